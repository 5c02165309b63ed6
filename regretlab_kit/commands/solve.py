"""`regretlab solve`: the best profiles, as a table, CSV or JSON."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from regretlab import Problem, ProblemError, solve, solve_one
from regretlab.solution import Answer, Solution, amount, amount_advice, checked_budget, efforts_in
from regretlab.text import aligned, count, listing, number, short_name
from regretlab_kit.cli import MOST_TIES, in_flags
from regretlab_kit.tables.files.delimited import write_text
from regretlab_kit.tables.files.writing import result_lines
from regretlab_kit.tables.sheet import MAX_SHEET_CELLS

from .table import problem_from

MOST_COLUMNS = 8  # projects side by side in a readable table
MOST_ROWS = 100  # With more projects, only those that get an effort are listed.
FEW_BUDGETS = 8  # Up to this many budgets are solved one at a time, rather than all at once.


def run(arguments: Namespace) -> None:
    """Solve the table and print the results. Raise ProblemError if it or an option is bad."""
    for flag, given in (("--at-most", arguments.at_most), ("--all", arguments.all)):
        if given and arguments.k is None and arguments.budget is None:
            raise ProblemError(f"{flag} needs a budget. Add -k K, or --budget AMOUNT.")
    if arguments.all and arguments.method == "greedy":
        raise ProblemError("--all lists the best profiles, which greedy may miss. Drop --method.")
    p = problem_from(arguments)
    k = _efforts(p, arguments)
    result = _result(p, k, arguments.method, arguments.at_most)
    results: list[Any] = [result]
    more = False
    if isinstance(result, Answer) and result.method != "greedy":
        most = max(1, min(MOST_TIES, MAX_SHEET_CELLS // p.n)) if arguments.all else 1
        tied = _ties(result, k if arguments.at_most else None)
        results = list(islice(tied, most))
        more = next(tied, None) is not None

    if arguments.format == "csv":
        sys.stdout.write(write_text(_lines(results)).replace("\r\n", "\n"))
    elif arguments.format == "json":
        ties = {"more_profiles": more} if isinstance(result, Answer) else {}
        print(json.dumps(_as_json(results) | ties))
    elif arguments.all:
        print(_tied_profiles(results, more))
    else:
        print(_one_budget(result) if isinstance(result, Answer) else _all_budgets(result))
    if more:
        message = "Other profiles are just as good. Add --all to list them."
        if arguments.all:
            message = (
                f"There are more best profiles than these {len(results):,}, which is the limit."
            )
        print(message, file=sys.stdout if arguments.format == "table" else sys.stderr)


def _efforts(p: Problem, arguments: Namespace) -> int | None:
    """The budget in efforts, if one is given. Warn of a -k that looks like an amount."""
    if arguments.budget is not None:
        return efforts_in(p, arguments.budget, arguments.at_most)
    if arguments.k is None:
        return None
    k = checked_budget(p, arguments.k, arguments.at_most)
    if p.unit != 1 and (k < arguments.k or (k >= p.unit > 1 and k % p.unit == 0)):
        print(f"warning: {in_flags(amount_advice(p, arguments.k))}", file=sys.stderr)
    return k


def _ties(answer: Answer, at_most: int | None) -> Iterator[Answer]:
    """Yield every answer that is as good, including those for larger budgets up to `at_most`."""
    p = answer.problem
    yield from (replace(answer, profile=profile) for profile in answer.profiles())
    # Of the budgets that tie, the answer has the smallest.
    larger: Sequence[int] = range(answer.k + 1, min(at_most or 0, p.budgets[-1]) + 1)
    if len(larger) > FEW_BUDGETS:
        revenue = solve(p).revenue[larger[0] : larger[-1] + 1]
        larger = (larger[0] + np.flatnonzero(abs(revenue - answer.revenue) <= p.rounding)).tolist()
    for k in larger:
        with suppress(ProblemError):  # Forbidden levels may make k impossible to spend.
            if abs((other := solve_one(p, k)).revenue - answer.revenue) <= p.rounding:
                yield from _ties(other, None)


def _lines(results: list[Any]) -> list[list[Any]]:
    """Return the rows of all the results, under one header."""
    first, *others = map(result_lines, results)
    return [*first, *(line for lines in others for line in islice(lines, 1, None))]


def _result(p: Problem, k: int | None, method: str, at_most: bool) -> Solution | Answer:
    """Solve for the budget k, or for every budget if k is None."""
    if k is None:
        return solve(p, method)
    if method == "auto":
        return solve_one(p, k, at_most)
    solution = solve(p, method)
    if at_most:
        k = int(np.argmax(solution.revenue[: k + 1] * p.scale))
    profile = solution.profile(k)
    return Answer(p, k, p.earns(profile), profile, method)


def _as_json(results: list[Any]) -> dict[str, Any]:
    p, (_, *lines) = results[0].problem, _lines(results)
    # A row is k, perhaps its amount, the revenue, and then an entry for each of the n projects.
    budgets = [
        {
            "k": line[0],
            "revenue": line[-p.n - 1],
            "profile": None if line[-1] is None else line[-p.n :],
        }
        for line in lines
    ]
    return {
        "names": p.names,
        "sense": p.sense,
        "unit": p.unit,
        "method": results[0].method,
        "budgets": budgets,
    }


def _one_budget(answer: Answer) -> str:
    p = answer.problem
    lines = [["project", "efforts" if p.unit == 1 else "amount", p.word]]
    for j, (x, given) in enumerate(zip(answer.profile, answer.amounts, strict=True)):
        if x or p.n <= MOST_ROWS:
            lines.append([short_name(p.names[j], 40), number(given), number(p.values[j, x])])
    left_out = p.n + 1 - len(lines)
    note = f"\nThe {count(left_out, 'project')} with no effort are not listed." if left_out else ""
    lines.append(["in all", number(amount(p, answer.k)), number(answer.revenue)])
    return f"{_title(answer)}, with {count(answer.k, 'effort')}\n{aligned(lines, left=1)}{note}"


def _tied_profiles(answers: list[Answer], more: bool) -> str:
    """Format tied profiles side by side or, with many projects, as changes from the first."""
    p, first = answers[0].problem, answers[0]
    over = "over " if more else ""
    title = f"{_title(first)}: {number(first.revenue)}, from {over}{count(len(answers), 'profile')}"
    if p.n <= MOST_COLUMNS:
        return f"{title}\n{_side_by_side(_lines(answers))}"

    def differences(answer: Answer) -> str:
        changed = np.flatnonzero(np.not_equal(answer.profile, first.profile))
        parts = (
            f"{short_name(p.names[j])} {number(amount(p, answer.profile[j]))}" for j in changed
        )
        return f"Or the same, but with {listing(parts)}."

    return "\n".join([title, _one_budget(first).partition("\n")[2], *map(differences, answers[1:])])


def _side_by_side(lines: Iterable[list[Any]]) -> str:
    header, *rows = lines
    return aligned([[short_name(word, 16) for word in header], *([*map(number, x)] for x in rows)])


def _all_budgets(solution: Solution) -> str:
    p = solution.problem
    if p.n > MOST_COLUMNS:
        lines = [["k", p.word], *([str(k), number(solution.revenue[k])] for k in p.budgets)]
        return f"{_title(solution)}\n{aligned(lines)}\nFor profiles, add -k K or --format csv."
    return f"{_title(solution)}\n{_side_by_side(result_lines(solution))}"


def _title(result: Solution | Answer) -> str:
    word = result.problem.word
    if result.method == "greedy":
        return f"Plain greedy's {word}, which may not be the best"
    return f"{'Least' if word == 'cost' else 'Best'} {word}, by {result.method}"
