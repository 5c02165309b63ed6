"""`check`: try a student's solver on many tables, and shrink the first that it gets wrong."""

import math
import time
from collections.abc import Callable, Iterator
from copy import deepcopy
from itertools import chain
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from ..convolution import is_concave, is_convex
from ..errors import one_of, whole_number
from ..examples import five_moves, random
from ..pictures.film import Look
from ..pictures.run import run_film
from ..pictures.stills import image_tag, still_svg
from ..solvers import solve
from ..tables.arrays import is_listlike
from .running import attempt, is_untouched
from .verdict import Verdict, with_printed

Rows = list[list[int]]
SHAPES: dict[str, Callable[[Any], bool]] = {
    "any": lambda row: True,
    "concave": is_concave,
    "convex": is_convex,
}
TABLES, SHRINK_SECONDS = 300, 4


class Mistake(NamedTuple):
    """What went wrong on one table, and the first k with too low a revenue, if that was it."""

    message: str
    k: int = 0
    timed_out: bool = False


def check(
    solver: Callable[[Rows], Any], *, m: int | None = None, shape: str = "any", seed: int = 0
) -> Verdict:
    """Test `solver(rows)`, which returns the best revenue for k = 0, 1, ..., n·m.

    The rows are equally long, and include ties, falling values and R(0) ≠ 0. Give `m`, or a `shape`
    of "concave" or "convex", if the solver takes only such tables.

    >>> check(lambda rows: solve(rows, "dp").revenue).passed
    True
    >>> check(lambda rows: solve(rows, "greedy").revenue).counterexample
    [[0, 0, 0], [0, 0, 1]]
    """
    suits = SHAPES[one_of(shape, "shape", SHAPES)]
    if is_untouched(solver):
        return Verdict("not attempted", "Not attempted yet.")
    tried = 0
    for rows in tables(
        m if m is None else whole_number(m, "m", 1), shape, whole_number(seed, "seed")
    ):
        tried += 1
        if mistake := _mistake(solver, rows):
            if "NotImplementedError" in mistake.message and tried == 1:
                return Verdict("not attempted", "Not attempted yet.")
            return _explain(*_shrunk(solver, rows, mistake, m is None, suits))
    return Verdict("passed", f"Your solver is right at every k of all {tried} tables.")


def tables(
    m: int | None = None, shape: str = "any", seed: int = 0, count: int = TABLES
) -> Iterator[Rows]:
    """Seeded tables, from the smallest up."""
    rng = np.random.RandomState(seed % 2**32)
    if shape == "any" and m in (None, 3):
        famous: list[Any] = [five_moves().rows]
    else:
        famous = []
    for i in range(count - len(famous)):
        n, width = 1 + min(5, i // 4, 2 + i % 4), m or 1 + min(3, i // 2, i % 5 + 1)
        kind = ("any", "ties", "lumpy", "any", "convex", "s_curve", "lumpy")[i % 7]
        rows = random(
            n, width, kind if shape == "any" else shape, rng.randint(2**31), 3 if i % 9 == 4 else 20
        ).values
        if i % 3 == 1:  # a common tilt makes rows fall, and keeps their shape
            rows = rows - rng.randint(1, 12) * np.arange(width + 1)
        if i % 6 == 5:
            rows = rows + rng.randint(-5, 10, size=(n, 1))
        yield rows.astype(int).tolist()
    yield from famous


def _mistake(solver: Callable[[Rows], Any], rows: Rows) -> Mistake | None:
    def run(copy: Rows) -> Any:
        answer = solver(copy)
        answer = getattr(answer, "revenue", answer)
        return list(answer) if is_listlike(answer) else answer

    outcome, best = attempt(run, deepcopy(rows)), solve(rows, "dp").revenue.tolist()
    got, k = outcome.value, 0
    if outcome.failure:
        said = outcome.failure
    elif not isinstance(got, list) or not all(isinstance(value, Real) for value in got):
        said = f"It returned {got!r:.80}, but it must return a list of numbers, one for each k."
    elif len(got) != len(best):
        said = f"It returned {len(got)} revenues, but k = 0 to {len(best) - 1} needs {len(best)}."
    elif wrong := [
        k for k, value in enumerate(got) if not best[k] - 1e-6 <= value <= best[k] + 1e-6
    ]:
        lines = {"k": range(len(best)), "yours": got, "optimum": best}
        said = "\n".join(
            f"{name:>8}" + "".join(f"{_shown(v):>6}" for v in line) for name, line in lines.items()
        )
        said += f"\nThe first difference is at k = {wrong[0]}."
        if got[wrong[0]] > best[wrong[0]]:
            said += " No profile with exactly that many efforts earns so much."
        else:
            k = wrong[0]
    else:
        return None
    return Mistake(with_printed(said, outcome.printed), k, outcome.timed_out)


def _shown(value: float) -> str:
    return "huge" if abs(value) > 1e300 and abs(value) != math.inf else f" {value + 0.0:.6g}"


def _shrunk(
    solver: Callable[[Rows], Any],
    rows: Rows,
    mistake: Mistake,
    any_m: bool,
    suits: Callable[[Any], bool],
) -> tuple[Rows, Mistake]:
    """Take any simpler table that fails in the same way, until there is none."""
    deadline, shrinking = time.monotonic() + SHRINK_SECONDS, not mistake.timed_out
    while shrinking:
        shrinking = False
        for simpler in _simpler(rows, any_m):
            if time.monotonic() > deadline:
                break
            found = _mistake(solver, simpler) if all(map(suits, simpler)) else None
            if found and found.message[:9] == mistake.message[:9]:
                rows, mistake, shrinking = simpler, found, True
                break
    return rows, mistake


def _simpler(rows: Rows, any_m: bool) -> Iterator[Rows]:
    """Tables with a project fewer, a level fewer, or smaller numbers."""
    if len(rows) > 1:
        yield from (rows[:j] + rows[j + 1 :] for j in range(len(rows)))
    if any_m and len(rows[0]) > 2:
        yield [row[:-1] for row in rows]
        yield [row[1:] for row in rows]
    whole = (
        [[v - row[0] for v in row] for row in rows],
        [[int(v / 2) for v in row] for row in rows],
    )
    cells = (
        [*rows[:j], [*row[:x], smaller, *row[x + 1 :]], *rows[j + 1 :]]
        for j, row in enumerate(rows)
        for x, value in enumerate(row)
        for smaller in dict.fromkeys((0, int(value / 2), value - (value > 0) + (value < 0)))
    )
    yield from (table for table in chain(whole, cells) if table != rows)


def _explain(rows: Rows, mistake: Mistake) -> Verdict:
    message, picture = f"rows = {rows}\n{mistake.message}", ""
    if mistake.k:
        film = run_film(rows, height=250)
        frame, before = film.draw(mistake.k, Look()), tuple(film.levels(mistake.k - 1))
        message += (
            f"\nThe move that you missed, from ({', '.join(map(str, before))}): {frame.caption}"
        )
        picture = image_tag(still_svg(frame, lines=1), frame.caption)
    return Verdict("failed", "Your solver fails on this table.", message, rows, picture)
