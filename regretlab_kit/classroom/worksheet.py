"""`regretlab worksheet`: a different trace-by-hand problem for each student, and the key."""

import random
from argparse import Namespace
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, islice, product

from regretlab import Problem, irreducible_pairs, solve, trace
from regretlab.errors import ProblemError, whole_number
from regretlab.multisets import pair_name
from regretlab.text import html_table, signed
from regretlab_kit.tables.files.disk import as_path, save_in_folders
from regretlab_kit.views.pictures.narration import narrate

NAMES = "ABC"  # of the projects
M = 3  # the most efforts that a project can take
MAX_GAIN = 12  # the most revenue that one more effort can add
MAX_COPIES = 1000
CSS = """
body { max-width: 44em; margin: auto; font: 11pt/1.35 system-ui, sans-serif; color: #000; }
section { padding: 1em 0; break-inside: avoid; }
section.sheet + section.sheet { break-before: page; }
h1, h2 { margin: 0 0 0.4em; font-size: 15pt; }
p { margin: 0.5em 0; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 2px 8px; border: 1px solid #777; text-align: center; }
th { background: #eee; }
.values table { width: 22em; }
.sheet .steps td { height: 1.9em; }
.steps td:nth-child(2) { width: 50%; text-align: left; }
.key { font-size: 9pt; }
.key .steps td:nth-child(2) { width: 66%; }
"""


def run(arguments: Namespace) -> None:
    """Write one HTML page with all of the students' sheets, and another with the answer key.

    Args:
        arguments: The command line's `seed`, `copies` and `out`.

    Raises:
        ProblemError: `copies` is out of range, or one of the files exists with other contents.
    """
    seed = arguments.seed
    copies = whole_number(arguments.copies, "--copies", 1)
    if copies > MAX_COPIES:
        raise ProblemError(f"--copies must be at most {MAX_COPIES}, not {copies}.")
    sheets, keys = "", ""
    for number, problem in enumerate(islice(problems(seed), copies), start=1):
        sheets += _sheet(f"{seed}-{number}", problem)
        keys += _key(f"{seed}-{number}", problem)
    folder = as_path(arguments.out)
    stem = f"worksheet-{seed}-for-{copies}"
    pages = {
        folder / f"{stem}.html": _page("Worksheet", sheets),
        folder / f"{stem}-key.html": _page("Answer key", keys),
    }
    for path, page in pages.items():
        if path.exists() and path.read_bytes() != page:
            raise ProblemError(f"{path} exists and differs. Move it, or choose another --out.")
    for path, page in pages.items():
        print(f"Wrote {save_in_folders(path, page)}")
    print("Open them in a browser to print.")


def problems(seed: int) -> Iterator[Problem]:
    """Yield random problems without end. The same seed always gives the same ones.

    No two are alike, even with their projects reordered. Each has only one best profile at every
    budget, so that every step has one right answer. Two to four of its steps undo an effort, so
    that all students have about as much to do.
    """
    rng = random.Random(f"worksheet {seed}")
    seen = set()
    while True:
        # Of Random's methods, only random() gives the same numbers in every version of Python.
        gains = [[1 + int(rng.random() * MAX_GAIN) for _ in range(M)] for _ in NAMES]
        rows = [(0, *accumulate(row)) for row in gains]
        sorted_rows = tuple(sorted(rows))
        if sorted_rows not in seen and _has_no_ties(rows):
            seen.add(sorted_rows)
            if 2 <= sum(bool(step.undo) for step in trace(rows)) <= 4:
                yield Problem(rows, list(NAMES))


def _has_no_ties(rows: list[tuple[int, ...]]) -> bool:
    """Check, by trying every profile, that each budget has only one best profile."""
    by_budget = defaultdict(list)
    for profile in product(range(M + 1), repeat=len(rows)):
        by_budget[sum(profile)].append(sum(row[x] for row, x in zip(rows, profile, strict=True)))
    return all(revenues.count(max(revenues)) == 1 for revenues in by_budget.values())


def _sheet(label: str, p: Problem) -> str:
    """Return the HTML of one student's sheet."""
    shapes = ", ".join(f"<b>({pair_name(pair)})</b>" for pair in irreducible_pairs(M))
    blanks = [[str(k), "", "", "", ""] for k in p.budgets[1:]]
    return (
        f'<section class="sheet"><h1>Trace the regret greedy: sheet {label}</h1>'
        f"<p>Name: {'_' * 40}</p>{_revenue_table(p)}"
        "<p><b>1.</b> Go from each budget k to the next by the best move. A move has one "
        f"of five shapes: {shapes}. Each number is a change to a different project. So (+2 −1) "
        "gives two efforts to one project, and takes one from another. There are no ties.</p>"
        f"{_steps_table([['0', 'start', '', '(0, 0, 0)', '0'], *blanks])}"
        "<p><b>2.</b> Plain greedy uses only (+1), and breaks ties for the earlier project. What "
        "is the first k at which it earns less than you did, and by how much?</p></section>"
    )


def _key(label: str, p: Problem) -> str:
    """Return the HTML of the answers to one sheet."""
    steps = trace(p)
    greedy = solve(p, "greedy").revenue
    lines = [
        [
            str(step.k),
            narrate(p, step.log.levels(step.k - 1), step.changes),
            signed(step.gain),
            str(step.profile),
            str(step.revenue),
        ]
        for step in steps
    ]
    lost = next(step for step in steps if greedy[step.k] < step.revenue)
    return (
        f'<section class="key"><h2>Key to sheet {label}</h2>'
        f"{_revenue_table(p)}{_steps_table(lines)}"
        f"<p>Plain greedy first loses at k = {lost.k}, by {lost.revenue - greedy[lost.k]:g}.</p>"
        "</section>"
    )


def _revenue_table(p: Problem) -> str:
    lines = ([name, *map(str, row)] for name, row in zip(p.names, p.rows, strict=True))
    table = html_table(
        "Each project's total revenue, by its number of efforts:",
        ["project", *map(str, range(M + 1))],
        lines,
    )
    return f'<div class="values">{table}</div>'


def _steps_table(lines: list[list[str]]) -> str:
    table = html_table("", ["k", "move", "gain", "(A, B, C)", "revenue"], lines)
    return f'<div class="steps">{table}</div>'


def _page(title: str, body: str) -> bytes:
    return (
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><title>{title}</title>'
        f"<style>{CSS}</style></head><body><main>{body}</main></body></html>\n"
    ).encode()
