"""One budget by proximity: start from the hulls' profile z, and repair it with a small DP.

Some optimal profile differs from z in at most 2m - 1 projects, whose increases total less than
m². So for each change d, only the 2m - 1 projects that gain most from d can matter.
The proof is in docs/algorithms.md.
"""

import numpy as np

from ..errors import unreachable
from ..problem import Problem
from .hull import hull_profile, hull_segments
from .window import Window


def best_levels(problem: Problem, k: int, at_most: bool = False) -> np.ndarray:
    """Return an optimal profile for budget k of any table, in O(nm² + m⁵).

    Raises ProblemError if no profile uses exactly k, unless `at_most` allows fewer.

    >>> best_levels(Problem([[0, 4, 5], [0, 1, 9]]), 3).tolist()
    [1, 2]
    """
    rows, spare = problem.above_floors, k - problem.budgets.start
    if cut_dp_is_quicker(problem, k):
        levels = Window(rows, range(0 if at_most else spare, spare + 1)).best_levels()
    else:
        levels = _repair_hull_profile(rows, spare, at_most)
    if levels is None:
        raise unreachable(k)
    return levels + problem.floors


def cut_dp_is_quicker(problem: Problem, k: int) -> bool:
    """Is DP on all the projects, cut off at k, less work than finding hulls and candidates?"""
    n, m = problem.n, problem.above_floors.shape[1] - 1
    return n <= 12 or (n <= 2 * m and k - problem.budgets.start <= m * m)


def _repair_hull_profile(rows: np.ndarray, k: int, at_most: bool) -> np.ndarray | None:
    """The best levels for k efforts above the floors, or None if gaps put k out of reach."""
    n, m = rows.shape[0], rows.shape[1] - 1
    hull = hull_segments(rows)
    if at_most:
        k = min(k, int(hull.length @ (hull.slope > 0)))  # past the hulls' peak nothing is gained
    z = hull_profile(hull, n, k)
    unspent = k - int(z.sum())
    if unspent == 0:
        return z
    chosen = candidates(rows, z)
    budget = int(z[chosen].sum()) + unspent
    budgets = range(budget - unspent if at_most else budget, budget + 1)
    repaired = Window(rows[chosen], budgets, (z[chosen], z[chosen]), reach=m * m).best_levels()
    if repaired is None:
        return None
    z[chosen] = repaired
    return z


def candidates(rows: np.ndarray, z: np.ndarray, among: np.ndarray | bool = True) -> np.ndarray:
    """List the projects that are among the best 2m - 1 for some change d to the profile z.

    Ties go to the first project. Only the projects marked in `among` are considered.
    """
    n, m = rows.shape[0], rows.shape[1] - 1
    wanted, chosen = 2 * m - 1, np.zeros(n, dtype=bool)
    if n <= wanted:
        return np.flatnonzero(np.broadcast_to(among, n))
    scores, cells = rows.ravel(), np.arange(n) * (m + 1) + z
    now = scores.take(cells)
    for d in (*range(-m, 0), *range(1, m + 1)):
        able = np.flatnonzero(among & (z <= m - d if d > 0 else z >= -d))
        cost = now.take(able) - scores.take(cells.take(able) + d)
        if len(able) > wanted:  # select before sorting, so that this takes linear time
            near = cost <= np.partition(cost, wanted - 1)[wanted - 1]
            able, cost = able[near], cost[near]
        best = cost.argsort(kind="stable")[:wanted]
        chosen[able[best[cost[best] < np.inf]]] = True
    return np.flatnonzero(chosen)
