"""A short cut to `banded` for many short rows: merge whole classes of hull segments at once.

A level's sharpness is how much the hull bends there, or how far below the hull it lies. A project
whose levels are all sharp only ever takes whole segments, in order. So its segments can stand as
separate items, and all the items of one length are solved by a sort. That leaves m merges, where
`banded` has log n rounds. The answer is checked afterwards; the proof is in docs/algorithms.md.
"""

from functools import partial, reduce
from itertools import combinations

import numpy as np

from ..problem import Problem
from ..solution import Solution
from .banded import Groups, blocks, merge_all, safe_margin, search
from .proximity import best_levels

LEAST_N, MOST_M = 10_000, 6  # where the short cut pays
BLUNT_SHARE = 1 / 50  # of the projects, which are merged in full


def sifted(problem: Problem) -> Solution | None:
    """Solve every budget, or return None if the table does not suit or the check fails."""
    rows = problem.above_floors
    n, m = rows.shape[0], rows.shape[1] - 1
    if n < LEAST_N or m > MOST_M or not problem.exact:
        return None
    sample, _ = _segments(rows[:: 1 + n // 4096], np.inf)
    threshold = max(0.9, float(np.quantile(sample, BLUNT_SHARE, method="lower")))
    if (sample <= threshold).mean() > 0.5:
        return None

    parts = [_segments(rows[block], threshold) for block in blocks(n, 2 * m)]
    blunt = np.concatenate([sharpness for sharpness, _ in parts]) <= threshold
    margin = safe_margin(problem)
    groups = [
        _items(np.concatenate([gains[length] for _, gains in parts]), length)
        for length in range(1, m + 1)
    ]
    if blunt.any():
        size = int((problem.caps - problem.floors)[blunt].sum())
        curve, hull, drops = merge_all(rows[blunt], margin)
        groups.insert(0, Groups(curve[0, : size + 2], hull[0, : size + 2], drops[0, :size]))
    whole = reduce(partial(_merge_two, band=m * m, margin=margin), groups)

    if (whole.hull[:-1] - whole.curve[:-1]).max() + (1 - margin) > threshold:
        return None
    scores = whole.curve[:-1] + rows[:, 0] @ ~blunt
    return Solution(problem, "banded", scores, partial(best_levels, problem))


def _segments(rows: np.ndarray, threshold: float) -> tuple[np.ndarray, dict[int, np.ndarray]]:
    """Return each row's least sharpness, and the gains of the sharp rows' segments by length."""
    levels, m = rows.T.copy(), rows.shape[1] - 1
    into, out = np.full_like(levels, np.inf), np.full_like(levels, -np.inf)
    with np.errstate(invalid="ignore"):  # forbidden levels give NaN, which fmin and fmax pass over
        gains = {(a, b): levels[b] - levels[a] for a, b in combinations(range(m + 1), 2)}
        slopes = {(a, b): gain / (b - a) for (a, b), gain in gains.items()}
        for (a, b), slope in slopes.items():
            np.fmin(into[b], slope, out=into[b])
            np.fmax(out[a], slope, out=out[a])
        bend = into - out  # positive at the hull's corners
    sharpness = np.fmin.reduce(np.where(bend >= 0, bend, 1 - bend / 2), axis=0)
    corner = (bend > 0) & (sharpness > threshold)
    found: dict[int, list[np.ndarray]] = {length: [] for length in range(1, m + 1)}
    for (a, b), slope in slopes.items():
        found[b - a].append(gains[a, b].compress(corner[a] & corner[b] & (slope == out[a])))
    return sharpness, {length: np.concatenate(part) for length, part in found.items()}


def _items(gains: np.ndarray, length: int) -> Groups:
    """Items of one length, best first. Only the multiples of that length can be reached."""
    losses = np.sort(-gains)
    curve, hull = np.full((2, len(losses) * length + 2), -np.inf)
    totals = curve[:-1:length] = hull[:-1:length] = np.concatenate([[0], -losses.cumsum()])
    for part in range(1, length):
        hull[part:-1:length] = totals[:-1] - losses * (part / length)
    return Groups(curve, hull, np.repeat(losses / length, length))


def _merge_two(left: Groups, right: Groups, band: int, margin: float) -> Groups:
    """Merge two groups of any sizes, each given as flat arrays."""
    both = Groups(*map(np.concatenate, zip(left, right, strict=True)))
    order = both.drops.argsort(kind="stable")  # two sorted runs: linear time
    splits = np.zeros(len(order) + 1, dtype=np.intp)
    np.cumsum(order < len(left.drops), out=splits[1:])
    curve, hull = np.empty((2, len(order) + 2))
    curve[-1] = hull[-1] = -np.inf
    for ks in blocks(len(splits), 1):
        others = np.arange(ks.start + len(left.curve), ks.stop + len(left.curve)) - splits[ks]
        hull[ks], curve[ks] = search(both, splits[ks], others, band, margin, None)
    return Groups(curve, hull, both.drops.take(order))
