"""Exact repairs, with every project whole, for the long pieces that are in doubt.

The order of the pieces is cut into *stages* of equal size. A project with a piece in a stage is
*active* there, and plain DP solves those few, in all the stages side by side. Any other project is
*inactive*: the hulls keep it at one level throughout the stage. A repair adds at most (m - 1)²
efforts to the inactive projects, and removes at most as many, so one short column holds the best
that they can do.
"""

from functools import reduce

import numpy as np

from ...convolution import convolve
from ..banded import blocks
from .pieces import Pieces
from .scans import scan
from .spans import join_by_stage, trimmed

STAGE = 12  # pieces in a stage


def exact_repairs(pieces: Pieces, positions: np.ndarray) -> np.ndarray:
    """Repair the long pieces at these positions. Row r - 1 is for r more efforts, as in `scans`."""
    is_new_stage = np.diff(positions // STAGE, prepend=-1) > 0
    stages, column = positions[is_new_stage] // STAGE, is_new_stage.cumsum() - 1
    inactive = _inactive_gains(pieces, stages)

    # Entry [i, s] of `curves` is the best score at budget first_budget[s] + i, plus a constant.
    curves = np.empty((STAGE * pieces.m + 1, len(stages)))
    first_budget = np.empty_like(stages)
    for block in blocks(len(stages), STAGE):
        active, first_budget[block] = _active_curves(pieces, stages[block])
        curves[:, block] = trimmed(convolve(active, inactive[:, block]), len(curves))

    # Read each piece's repairs from its stage's column, by their indices in the flattened array.
    length = pieces.length.take(positions)
    r = np.arange(1, int(length.max()))[:, None]
    start = (pieces.budget.take(positions) - first_budget.take(column)) * len(stages) + column
    gains = curves.take(start + r * len(stages), mode="clip") - curves.take(start)
    return np.where(r < length, gains, -np.inf)


def _active_curves(pieces: Pieces, stages: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each stage, its active projects' best scores, and the budget at which those start."""
    stop = np.minimum(STAGE * (stages + 1), len(pieces.slope))
    positions = stop - np.arange(1, STAGE + 1)[:, None]
    # Count a project once, at its last piece in the stage. Every other place gets a stand-in
    # project that takes no efforts. Its cells lie past the table, so their scores read as -inf.
    counted = (pieces.following.take(positions, mode="clip") >= stop) & (
        positions >= STAGE * stages
    )
    end = pieces.end.take(positions, mode="clip")
    level = end // pieces.n
    project = np.where(counted, end - level * pieces.n, len(pieces.scores))
    rows = pieces.scores_from(project.ravel(), np.arange(pieces.m + 1))
    rows = rows.reshape(-1, *positions.shape)  # by level, place in the stage, and stage
    rows[0][~counted] = 0
    inactive_efforts = pieces.budget[stop] - (level * counted).sum(axis=0)
    return reduce(convolve, rows.swapaxes(0, 1)), inactive_efforts


def _inactive_gains(pieces: Pieces, stages: np.ndarray) -> np.ndarray:
    """A column for each stage: the most that its inactive projects gain from each net change."""
    m, following = pieces.m, pieces.following
    height, is_last = 2 * (m - 1) ** 2 + 1, following >= len(following)

    # A project whose first piece comes after the stage is at its floor, and can only go up.
    firsts = np.flatnonzero(pieces.start < pieces.n)
    later = len(firsts) - firsts.searchsorted(STAGE * (stages + 1))
    add = _one_way_gains(pieces, pieces.start.take(firsts)[::-1], 1, later)

    # A project whose last piece comes before the stage is at its cap, and can only go down.
    lasts = np.flatnonzero(is_last)
    earlier = lasts.searchsorted(STAGE * stages)
    remove = _one_way_gains(pieces, pieces.end.take(lasts), -1, earlier)

    # A project can go either way in the span of stages between two of its pieces.
    inner = np.flatnonzero(~is_last)
    stages_before = np.bincount(stages + 1, minlength=len(following) // STAGE + 2).cumsum()
    first = stages_before.take(inner // STAGE + 1)
    stop = stages_before.take(following.take(inner) // STAGE)
    spans = np.flatnonzero(first < stop)
    gains = pieces.gains_from(pieces.end.take(inner.take(spans)), np.arange(1 - m, m))
    either = join_by_stage(first.take(spans), stop.take(spans), gains, len(stages), height)
    return trimmed(convolve(convolve(remove[::-1], add), either), height)


def _one_way_gains(pieces: Pieces, cells: np.ndarray, sign: int, counts: np.ndarray) -> np.ndarray:
    """Entry [size, i] is the most that the projects at the first `counts[i]` cells can gain.

    They all go up (sign 1) or all go down (sign -1), by `size` efforts in all.
    """
    gains = pieces.gains_from(cells, sign * np.arange(1, pieces.m + 1))
    return scan(gains, (pieces.m - 1) ** 2).take(counts, axis=1)
