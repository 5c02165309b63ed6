"""All budgets of any table: merge the projects in pairs, searching only a band of each merge.

Invariant: each group of projects has its exact curve, and the concave hull curve above it. When
two groups merge, the hulls suggest how to split each budget k, and the best split lies within m²
of that. The search widens from the suggestion only while the hulls promise more than it has found.
The proof is in docs/algorithms.md.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import reduce
from typing import NamedTuple

import numpy as np

from ..convolution import convolve
from ..one_budget.hull import hull_segments
from ..problem import Problem
from ..progress import with_progress
from ..solution import Solution, revenue_curve
from ..steps import Hook
from .parts.cancellation import without_cancellation
from .parts.profile_finder import ProfileFinder

BLOCK = 1 << 16  # budgets handled at once, so that the work stays in the cache
STARTING_EFFORTS = 96  # in a starting group; on fewer, plain DP is quicker than merging
MIN_GROUPS = 32  # so a table of at most this many projects starts from single projects


class Groups(NamedTuple):
    """One row for each group of projects. The last column of each array is padding."""

    curve: np.ndarray  # the best score by budget, then -inf
    hull: np.ndarray  # the hulls' bound on it, then -inf
    drops: np.ndarray  # the hull curve's slopes, negated so that they are sorted; no padding


@dataclass(frozen=True, eq=False)
class MergeStep:
    """Two groups of projects become one. `hull_split[k]` is the hulls' share of k for the left."""

    left: range
    right: range
    left_revenue: np.ndarray = field(repr=False)
    right_revenue: np.ndarray = field(repr=False)
    revenue: np.ndarray = field(repr=False)
    hull_split: np.ndarray = field(repr=False)


def banded(
    problem: Problem, on_step: Hook | None = None, on_work: Callable[[int], None] | None = None
) -> Solution:
    """Solve every budget of any table in O(n m³ log n).

    Args:
        problem: The revenue table.
        on_step: Called with a `MergeStep` for each merge.
        on_work: Called with the number of splits that each pass of the search tries. `auto` raises
            from it to abandon a search that is too slow.

    Returns:
        The best revenue and a best profile for every budget.

    >>> banded(Problem([[0, 4, 5], [0, None, 9]])).revenue.tolist()
    [0.0, 4.0, 9.0, 13.0, 14.0]
    """
    rows, margin = problem.above_floors, _safe_margin(problem)
    n, m = len(rows), rows.shape[1] - 1
    group_count = max(min(n, MIN_GROUPS), n * m / max(STARTING_EFFORTS, m))
    rounds = math.ceil(math.log2(group_count))
    size = math.ceil(n / 2**rounds)
    groups = _starting_groups(rows, 2**rounds, size)
    for _ in with_progress(range(rounds), "banded"):
        merged, splits = _merge(groups, m * m, margin, on_work)
        if on_step:
            _report(problem, on_step, groups, merged, splits, size)
        groups, size = merged, 2 * size
    scores = without_cancellation(problem, groups.curve[0, : len(problem.budgets)])
    return Solution(problem, "banded", scores, ProfileFinder(problem))


def _safe_margin(problem: Problem) -> float:
    """How far the hulls' bound must exceed the best score for the search to go on.

    Whole scores can improve only by 1 or more. So for them it is 1, less the most by which
    rounding can have changed the bound.
    """
    if not problem.exact:
        return 0
    largest = max(np.nanmax(problem.values), -np.nanmin(problem.values)) * abs(problem.scale)
    return 1 - (STARTING_EFFORTS + 2 * problem.m + 64) * np.spacing(2 * problem.n * largest)


def _starting_groups(rows: np.ndarray, count: int, size: int) -> Groups:
    """Deal the projects into `count` groups of `size`, and solve all the groups by plain DP."""
    m = rows.shape[1] - 1
    padded = np.full((count * size, m + 1), -np.inf)
    padded[: len(rows)], padded[len(rows) :, 0] = rows, 0  # spare projects take no efforts
    curve, hull = np.full((2, count, size * m + 2), -np.inf)
    drops = np.full((count, size * m), np.inf)
    for block in blocks(count, size * m):
        table = padded[block.start * size : block.stop * size]
        by_project = table.reshape(-1, size, m + 1).transpose(1, 2, 0).copy()
        curve[block, :-1] = reduce(convolve, by_project).T

        segments = hull_segments(table)
        spans = np.bincount(segments.project, segments.length, len(table))
        within_cap = (np.arange(m) < spans[:, None]).reshape(drops[block].shape)
        drops[block][within_cap] = -np.repeat(segments.slope, segments.length)
    drops.sort(axis=1)
    hull[:, 0], hull[:, 1:-1] = curve[:, 0], curve[:, :1] - drops.cumsum(axis=1)
    return Groups(curve, hull, drops)


def _merge(
    groups: Groups, band: int, margin: float, on_work: Callable[[int], None] | None
) -> tuple[Groups, np.ndarray]:
    """Merge groups 0 and 1, 2 and 3, and so on. Also return the hulls' split of every budget."""
    pairs, length = len(groups.drops) // 2, groups.drops.shape[1]
    both = groups.drops.reshape(pairs, 2 * length)
    curve, hull = np.empty((2, pairs, 2 * length + 2))
    curve[:, -1] = hull[:, -1] = -np.inf
    drops, splits = np.empty_like(both), np.zeros((pairs, 2 * length + 1), dtype=np.intp)
    for block in blocks(pairs, 2 * length):
        order = both[block].argsort(axis=1, kind="stable")  # two sorted runs: linear time
        np.cumsum(order < length, axis=1, out=splits[block, 1:])
        pair = np.arange(block.start, block.stop)[:, None]
        drops[block] = both.take(order + pair * 2 * length)
        for ks in blocks(2 * length + 1, 1):
            # Positions in the flattened arrays, where padding separates the rows.
            left = 2 * pair * (length + 2) + splits[block, ks]
            right = (4 * pair + 1) * (length + 2) + np.arange(ks.start, ks.stop) - left
            hull[block, ks], curve[block, ks] = search(groups, left, right, band, margin, on_work)
    return Groups(curve, hull, drops), splits


def search(
    groups: Groups,
    left: np.ndarray,
    right: np.ndarray,
    band: int,
    margin: float,
    on_work: Callable[[int], None] | None,
) -> tuple[np.ndarray, np.ndarray]:
    """Return the bound at the suggested splits, and the best score in the band around them.

    `left` and `right` hold the two sides of each split, as indices into the flattened curves.
    """
    curve, hull, shape = groups.curve.ravel(), groups.hull.ravel(), left.shape
    left, right = left.ravel(), right.ravel()
    bound, best = hull.take(left) + hull.take(right), curve.take(left) + curve.take(right)
    unsure = np.flatnonzero(bound > best + margin)
    sides = {1: unsure, -1: unsure}  # the budgets still worth searching in each direction
    for distance in range(1, band + 1):
        for side, ks in list(sides.items()):
            i, j = left.take(ks) + side * distance, right.take(ks) - side * distance
            found = best[ks] = np.maximum(best.take(ks), curve.take(i) + curve.take(j))
            # The bound is concave in the split, so once it is too low it stays so.
            sides[side] = ks.compress(hull.take(i) + hull.take(j) > found + margin)
            if on_work:
                on_work(len(ks))
            if len(sides[side]) == 0:
                del sides[side]
        if not sides:
            break
    return bound.reshape(shape), best.reshape(shape)


def blocks(count: int, cells_each: int) -> list[slice]:
    """Cut `count` things into slices that fit into the cache."""
    step = max(1, BLOCK // max(1, cells_each))
    return [slice(start, min(start + step, count)) for start in range(0, count, step)]


def _report(
    problem: Problem, on_step: Hook, old: Groups, new: Groups, splits: np.ndarray, size: int
) -> None:
    """Call the hook for each merge of one round, in which the old groups had `size` projects."""

    def revenue(projects: range, scores: np.ndarray) -> np.ndarray:
        floor, cap = int(problem.floors[projects].sum()), int(problem.caps[projects].sum())
        return revenue_curve(problem, scores[: cap - floor + 1], floor)

    for pair, split in enumerate(splits):
        both = range(problem.n)[2 * pair * size : (2 * pair + 2) * size]
        left, right = both[:size], both[size:]
        if right:  # or else that group was only padding
            curves = revenue(left, old.curve[2 * pair]), revenue(right, old.curve[2 * pair + 1])
            merged = revenue(both, new.curve[pair])
            split = np.pad(split, (problem.floors[both].sum(), 0)) + problem.floors[left].sum()
            on_step(MergeStep(left, right, *curves, merged, split[: len(merged)]))
