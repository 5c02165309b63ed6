"""All budgets of a large table, in one sort and a few scans along the hulls' pieces.

Taking whole pieces in order of slope is optimal at each budget where a piece ends. A budget inside
a long piece needs a repair: a little taken from some projects, and a little more given to others.

- `pieces` cuts the rows and sorts the pieces.
- `scans` finds every repair quickly, by treating a project's pieces as separate projects.
- `doubts` finds where that could matter.
- `stages` repairs those with the projects whole, with the help of `spans`.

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
from ..parts.listing import ProfileFinder
from .doubts import in_doubt, risky_pairs, share_at_risk
from .pieces import Pieces, cut
from .scans import relaxed_repairs
from .stages import exact_repairs, work

LONGEST = 16  # a scan costs the cube of the longest piece, so past this the band is quicker
BANDED_WORK = 1000  # `banded` takes about as long as so many of DP's updates, for each cell
SCAN_WORK = 200  # exact repairs that take less than this are a match for the scans
MOST_AT_RISK = 0.8  # the share of the long pieces past which the scans would settle too few


@dataclass(frozen=True)
class BudgetStep:
    """The best revenue at budget k."""

    k: int
    revenue: float


def sweep(problem: Problem, on_step: Hook | None = None) -> Solution:
    """Solve every budget of any table. Reports a `BudgetStep` for each k, once all are known.

    It hands a table that does not suit it to `banded`, and the solution says so.

    >>> sweep(Problem([[0, 4, 5], [0, None, 9]])).revenue.tolist()
    [0.0, 4.0, 9.0, 13.0, 14.0]
    """
    solution = try_sweep(problem) or banded(problem)
    if on_step:
        for k in problem.budgets[1:]:
            on_step(BudgetStep(k, float(solution.revenue[k])))
    return solution


def try_sweep(problem: Problem) -> Solution | None:
    """Solve every budget, or return None if a piece is too long or the doubts cost too much."""
    rows = problem.above_floors
    if rows.shape[1] == 1 or (pieces := cut(rows, problem.exact)).length.max() > LONGEST:
        return None
    if (repairs := _repairs(pieces)) is None:
        return None

    totals, origin = _totals(problem, pieces)
    scores = np.empty(len(problem.budgets) + LONGEST)
    start, before = pieces.budget.take(pieces.long), totals.take(pieces.long)
    # Whatever is written past the end of a piece is written over, by a smaller r or a total.
    for r in range(len(repairs), 0, -1):
        scores[r:][start] = before + repairs[r - 1]
    scores[pieces.budget] = totals
    scores = without_cancellation(problem, scores[:-LONGEST], pieces.profile, origin)
    return Solution(problem, "sweep", scores, ProfileFinder(problem))


def _repairs(pieces: Pieces) -> np.ndarray | None:
    """The exact repairs of all the long pieces, unless `banded` would be quicker."""
    long, risky, cells = pieces.long, risky_pairs(pieces), len(pieces.scores)
    if len(risky) == 0:
        return relaxed_repairs(pieces)
    if work(pieces, long) < SCAN_WORK * cells and share_at_risk(pieces, risky) > MOST_AT_RISK:
        return exact_repairs(pieces, long)
    repairs = relaxed_repairs(pieces)
    if len(doubts := in_doubt(pieces, risky, repairs)):
        if work(pieces, long[doubts]) > BANDED_WORK * max(cells, 10_000):
            return None
        for row, exact in zip(repairs, exact_repairs(pieces, long[doubts]), strict=False):
            row[doubts] = exact
    return repairs


def _totals(problem: Problem, pieces: Pieces) -> tuple[np.ndarray, int]:
    """The score with the first 0, 1, 2, ... pieces taken, and the budget that they count from.

    That is the floors', unless the peak is far nearer to nothing, as when costs fall to 0.
    """
    rows, gains = problem.above_floors, pieces.slope * pieces.length
    start, peak = rows[:, 0].sum(), np.count_nonzero(gains > 0)
    if problem.exact:
        return start + running_totals(np.rint(gains, out=gains), exact=True), 0
    if 1000 * abs(start + gains[:peak].sum()) >= abs(start):
        return start + running_totals(gains, exact=False), 0
    origin = int(pieces.budget[peak])
    top = rows[np.arange(problem.n), pieces.profile(origin)].sum()
    before, after = (running_totals(part, False) for part in (gains[:peak][::-1], gains[peak:]))
    return np.concatenate([top - before[:0:-1], top + after]), origin
