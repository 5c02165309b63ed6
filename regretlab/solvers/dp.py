"""Dynamic programming: fold in one project at a time.

Invariant: after j projects, best[k] is the most that those j can earn with exactly k efforts.
Only that one row of the table is kept, so memory is O(nm).
"""

from dataclasses import dataclass, field

import numpy as np

from ..limits import refuse_hopeless
from ..problem import Problem
from ..progress import with_progress
from ..solution import Solution, revenue_curve
from ..steps import Hook
from .parts.profile_finder import ProfileFinder


@dataclass(frozen=True, eq=False)
class RowStep:
    """A finished row of the table: the best revenue by k of projects 0..project."""

    project: int
    revenue: np.ndarray = field(repr=False)


def dp(problem: Problem, on_step: Hook | None = None) -> Solution:
    """Solve every budget of any table, in O(n²m²).

    Args:
        problem: The revenue table.
        on_step: Called with a `RowStep` for each project.

    Returns:
        The best revenue and a best profile for every budget.

    Raises:
        ProblemError: If the table needs more than MAX_UPDATES updates.

    >>> dp(Problem([[0, 4, 5], [0, None, 9]])).revenue.tolist()
    [0.0, 4.0, 9.0, 13.0, 14.0]
    """
    refuse_hopeless(
        updates(problem), "dp", "Solve it with method 'auto' or 'banded', or solve_one."
    )
    best, floor = np.zeros(1), 0  # no projects earn nothing, with no efforts
    spans = (problem.caps - problem.floors).tolist()
    # Rows are written to `even` and `odd` in turn, because allocating each one would be slow.
    even, odd, sums = np.empty((3, len(problem.budgets)))
    for j in with_progress(range(problem.n), "dp"):
        row = problem.above_floors[j, : spans[j] + 1]
        best = fold(best, row, odd if j % 2 else even, sums)
        if on_step:
            floor += int(problem.floors[j])
            on_step(RowStep(j, revenue_curve(problem, best, floor)))
    return Solution(problem, "dp", best, ProfileFinder(problem))


def fold(best: np.ndarray, row: np.ndarray, new: np.ndarray, sums: np.ndarray) -> np.ndarray:
    """The recurrence, for every k at once: new[k] is the largest best[k - x] + row[x].

    `new` and `sums` are buffers, which are overwritten. The result is the start of `new`.
    """
    if len(row) > len(best):
        best, row = row, best  # their roles are the same, so loop over the shorter
    size = len(best)
    new, sums = new[: size + len(row) - 1], sums[:size]
    np.add(best, row[0], out=new[:size])  # x = 0
    new[size:] = -np.inf
    for x, revenue in enumerate(row.tolist()):
        if x and revenue > -np.inf:
            cells = new[x : x + size]
            np.add(best, revenue, out=sums)  # best[k - x] + row[x]
            np.maximum(cells, sums, out=cells)  # new[k] = max(new[k], that)
    return new


def updates(problem: Problem) -> float:
    """Count the (cell, level) combinations that `dp` tries."""
    spans = problem.caps - problem.floors
    return float((problem.scores > -np.inf).sum(axis=1) @ (1.0 + spans.cumsum() - spans))
