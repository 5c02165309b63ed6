"""Keep the error bound for the methods that subtract.

They start from one profile and add up gains, so their rounding error follows the largest total on
the way. A revenue that is far smaller than that total loses its digits, which is known as
catastrophic cancellation. DP never subtracts, so it is used to find those revenues again.
"""

from functools import partial

import numpy as np

from ...one_budget.hull import hull_profile, hull_segments
from ...precision import EPSILON, ERROR_BOUND
from ...problem import Problem
from .profile_finder import HullProfile, stretch

# A score is trusted if it is at most this many times smaller than the totals that led to it. The
# figure is about 100,000, and allows for 90 roundings of half an EPSILON each.
MAX_SHRINK = ERROR_BOUND / (45 * EPSILON)
MAX_DISTANCE = 1000  # budgets that are at most this far apart are solved again by one DP


def without_cancellation(
    problem: Problem, scores: np.ndarray, hulls_at: HullProfile | None = None, origin: int = 0
) -> np.ndarray:
    """Solve again the budgets whose scores may have lost their digits.

    Args:
        problem: The revenue table.
        scores: The best score for each budget, counted from the floors.
        hulls_at: Gives the hulls' profile at a budget, if the caller has already found the hulls.
        origin: The budget from whose hull profile the gains were added up.

    Returns:
        `scores` itself if all can be trusted, and otherwise a corrected copy.
    """
    if problem.exact:
        return scores
    rows, projects = problem.above_floors, np.arange(problem.n)
    values = rows[projects, hulls_at(origin)] if hulls_at and origin else rows[:, 0]
    start = np.abs(values).sum()
    below = origin - _cancelled(problem, scores[origin::-1], start)
    above = origin + _cancelled(problem, scores[origin:], start)
    lost = np.append(below[::-1], above)
    if len(lost) == 0:
        return scores
    scores = scores.copy()
    hulls_at = hulls_at or partial(hull_profile, hull_segments(rows), problem.n)
    for run in np.split(lost, np.flatnonzero(np.diff(lost) > MAX_DISTANCE) + 1):
        budgets = range(run[0], run[-1] + 1)
        part = stretch(rows, hulls_at, budgets)
        window, _ = part.window(budgets)
        others = np.delete(rows[projects, part.low], part.chosen)
        scores[run[0] : run[-1] + 1] = others.sum() + window.scores
    return scores


def _cancelled(problem: Problem, scores: np.ndarray, start: float) -> np.ndarray:
    """List the indices of the scores that are too small to trust.

    Each score was found from those before it. The first is a plain sum, of values whose absolute
    values total `start`.
    """
    rows, sizes = problem.above_floors, np.abs(scores)
    sizes[sizes == np.inf] = np.nan  # an unreachable budget has no digits to lose
    # A score depends only on the totals up to the end of its hull segment, at most m further on.
    m, later = rows.shape[1] - 1, np.arange(1, len(sizes))
    largest = np.fmax.accumulate(sizes).take(later + m, mode="clip")
    # The error bound is never tighter than it is for the table's smallest non-zero value.
    smallest_value = np.abs(rows[rows != 0]).min()
    return later[np.maximum(sizes[1:], smallest_value) < (start + largest) / MAX_SHRINK]
