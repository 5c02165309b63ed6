"""Keep the error bound for the methods that subtract.

They add gains up from one profile, so their rounding error follows the largest total on the way.
Where a revenue is far smaller than that, its digits are lost. DP never subtracts, so it finds
those revenues again.
"""

from functools import partial

import numpy as np

from ...one_budget.hull import hull_profile, hull_segments
from ...precision import EPSILON, ERROR_BOUND
from ...problem import Problem
from .listing import HullProfile, stretch

MAX_SHRINK = ERROR_BOUND / (45 * EPSILON)  # about 100,000, which allows for 90 roundings


def without_cancellation(
    problem: Problem, scores: np.ndarray, hulls_at: HullProfile | None = None, origin: int = 0
) -> np.ndarray:
    """Return the scores by budget, or a copy in which those that cancelled are put right.

    The gains were added up from `hulls_at(origin)`, which by default is the floors.
    """
    if problem.exact:
        return scores
    rows, each = problem.above_floors, np.arange(problem.n)
    values = rows[each, hulls_at(origin)] if hulls_at and origin else rows[:, 0]
    start = np.abs(values).sum()
    below, above = (_cancelled(problem, scores[origin::step], start) for step in (-1, 1))
    if len(lost := np.concatenate([origin - below[::-1], origin + above])) == 0:
        return scores
    scores = scores.copy()
    hulls_at = hulls_at or partial(hull_profile, hull_segments(rows), problem.n)
    for run in np.split(lost, np.flatnonzero(np.diff(lost) > 1000) + 1):
        budgets = range(run[0], run[-1] + 1)
        part = stretch(rows, hulls_at, budgets)
        others = np.delete(rows[each, part.low], part.chosen)
        scores[run[0] : run[-1] + 1] = others.sum() + part.window(budgets)[0].scores
    return scores


def _cancelled(problem: Problem, scores: np.ndarray, start: float) -> np.ndarray:
    """List the lost scores. The first is a plain sum, of values whose sizes total `start`."""
    rows, sizes = problem.above_floors, np.abs(scores)
    if problem.first_gap:
        sizes[sizes == np.inf] = np.nan
    small = 1 + np.flatnonzero(sizes[1:] < (start + np.fmax.reduce(sizes)) / MAX_SHRINK)
    if len(small) == 0:
        return small
    m = rows.shape[1] - 1  # a budget draws on the totals up to the end of its hull segment
    so_far = start + np.fmax.accumulate(sizes[: small[-1] + m + 1]).take(small + m, mode="clip")
    lost = sizes[small] < so_far / MAX_SHRINK
    if lost.any():  # the bound is never tighter than for the table's smallest value
        lost &= np.abs(rows.compress(rows.ravel() != 0)).min() < so_far / MAX_SHRINK
    return small[lost]
