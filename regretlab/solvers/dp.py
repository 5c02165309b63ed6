"""Dynamic programming: fold in one project at a time.

Invariant: after j projects, best[k] is the most that those j can earn with exactly k efforts.
Only that one row of the table is kept, so memory is O(nm).
"""

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from ..problem import Problem
from ..progress import watched
from ..solution import Solution, revenue_curve
from ..steps import Hook
from .limits import refuse_hopeless
from .proximity import best_levels


@dataclass(frozen=True, eq=False)
class RowStep:
    """A finished row of the table: the best revenue by k of projects 0..project."""

    project: int
    revenue: np.ndarray = field(repr=False)


def dp(problem: Problem, on_step: Hook | None = None) -> Solution:
    """Solve every budget of any table, in O(n²m²). Reports a `RowStep` for each project.

    Raises ProblemError if that would take more than MAX_UPDATES.

    >>> dp(Problem([[0, 4, 5], [0, None, 9]])).revenue.tolist()
    [0.0, 4.0, 9.0, 13.0, 14.0]
    """
    refuse_hopeless(updates(problem), "dp", "Use method 'auto' or 'banded', or solve_one.")
    best, new, sums = np.zeros((3, len(problem.budgets)))
    spans, size, start = (problem.caps - problem.floors).tolist(), 1, 0
    for j in watched(range(problem.n), "dp"):
        row = problem.above_floors[j, : spans[j] + 1]
        # The roles are symmetric, so loop over the shorter curve and vectorise over the longer.
        long, short = (best[:size], row) if size >= len(row) else (row, best[:size])
        width, size, shifted = len(long), size + spans[j], sums[: len(long)]
        np.add(long, short[0], out=new[:width])
        new[width:size] = -np.inf
        for x, score in enumerate(short.tolist()):
            if x and score > -np.inf:
                cells = new[x : x + width]
                np.maximum(cells, np.add(long, score, out=shifted), out=cells)
        best, new = new, best
        if on_step:
            start += int(problem.floors[j])
            on_step(RowStep(j, revenue_curve(problem, best[:size], start)))
    return Solution(problem, "dp", best, partial(best_levels, problem))


def updates(problem: Problem) -> float:
    """Count the (cell, level) combinations that `dp` tries."""
    spans = problem.caps - problem.floors
    return float((problem.scores > -np.inf).sum(axis=1) @ (1.0 + spans.cumsum() - spans))
