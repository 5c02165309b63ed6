"""All budgets of a large table, in one sort and a few scans along the pieces of its rows.

Taking whole pieces in order of slope is optimal at each budget where a piece ends. A budget inside
a long piece needs a *repair*: a little taken from some projects, and a little more given to others.

- `pieces` cuts the rows at the corners of their hulls, and sorts the pieces.
- `scans` finds every repair quickly, by treating a project's pieces as separate projects.
- `doubts` finds the repairs that this relaxation may have got wrong.
- `stages` does those again with the projects whole, with the help of `spans`.

The proof is in docs/algorithms.md.
"""

from dataclasses import dataclass

import numpy as np

from ...precision import running_totals
from ...problem import Problem
from ...solution import Solution
from ...steps import Hook
from ..banded import banded
from ..parts.cancellation import without_cancellation
from ..parts.profile_finder import ProfileFinder
from .doubts import in_doubt, risky_pairs
from .pieces import Pieces, cut
from .scans import relaxed_repairs
from .stages import exact_repairs

MAX_M = 4  # past this, many tables leave so much in doubt that `banded` is quicker


@dataclass(frozen=True)
class BudgetStep:
    """The best revenue at budget k."""

    k: int
    revenue: float


def sweep(problem: Problem, on_step: Hook | None = None) -> Solution:
    """Solve every budget of any table.

    Args:
        problem: The revenue table.
        on_step: Called with a `BudgetStep` for each k, once all are known.

    Returns:
        The best revenue and a best profile for every budget. A table with m above MAX_M
        is handed to `banded`, and the solution's `method` says so.

    >>> sweep(Problem([[0, 4, 5], [0, None, 9]])).revenue.tolist()
    [0.0, 4.0, 9.0, 13.0, 14.0]
    """
    m = problem.above_floors.shape[1] - 1
    solution = _swept(problem) if 0 < m <= MAX_M else banded(problem)
    if on_step:
        for k in problem.budgets[1:]:
            on_step(BudgetStep(k, float(solution.revenue[k])))
    return solution


def _swept(problem: Problem) -> Solution:
    pieces = cut(problem.above_floors, problem.exact)
    repairs, risky = relaxed_repairs(pieces), risky_pairs(pieces)
    if len(risky) and len(doubts := in_doubt(pieces, risky, repairs)):
        exact = exact_repairs(pieces, pieces.long[doubts])
        repairs[: len(exact), doubts] = exact

    totals, origin = _totals(problem, pieces)
    scores = np.empty(len(problem.budgets) + MAX_M)
    start, before = pieces.budget.take(pieces.long), totals.take(pieces.long)
    # Where r reaches past the end of a piece, this writes to a budget of a later piece. The right
    # score replaces it, because smaller r are written afterwards, and the totals last of all.
    for r in range(len(repairs), 0, -1):
        scores[start + r] = before + repairs[r - 1]
    scores[pieces.budget] = totals
    scores = without_cancellation(problem, scores[:-MAX_M], pieces.profile, origin)
    return Solution(problem, "sweep", scores, ProfileFinder(problem))


def _totals(problem: Problem, pieces: Pieces) -> tuple[np.ndarray, int]:
    """The score with the first 0, 1, 2, ... pieces taken, and the budget that it is summed from.

    The sums usually start at the floors. But costs may fall to 0, and sums from the floors would
    then lose their digits near the best score. In that case, sum outwards from the best score.
    """
    rows, gains = problem.above_floors, pieces.slope * pieces.length
    at_floors, rising = rows[:, 0].sum(), np.count_nonzero(gains > 0)
    if problem.exact:
        return at_floors + running_totals(np.rint(gains), exact=True), 0
    if 1000 * abs(at_floors + gains[:rising].sum()) >= abs(at_floors):
        return at_floors + running_totals(gains, exact=False), 0
    origin = int(pieces.budget[rising])
    best = rows[np.arange(problem.n), pieces.profile(origin)].sum()
    before = best - running_totals(gains[:rising][::-1], exact=False)
    after = best + running_totals(gains[rising:], exact=False)
    return np.append(before[:0:-1], after), origin
