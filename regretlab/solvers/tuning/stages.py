"""Exact repairs, with every project whole, for the long pieces that are in doubt.

The order of the pieces is cut into *stages*. A project with a piece in a stage is *active* there,
and plain DP solves those few, in all the stages side by side. Any other project *rests* at one
level throughout the stage. A repair adds at most (m - 1)² efforts to the resting ones, and takes
at most as many, so one short column holds the best that they can do.
"""

from functools import reduce

import numpy as np

from ...convolution import convolve
from ..banded import blocks
from .doubts import gaps
from .pieces import Pieces
from .scans import CHUNK, FORBID, nothing, scan
from .spans import covering, trimmed

STAGE = 12  # pieces
FEW = 1 / 32  # of the pieces: doubts for which it pays to rule out the projects that lose too much


def exact_repairs(pieces: Pieces, at: np.ndarray) -> np.ndarray:
    """Repair the long pieces `at`. Row r - 1 is for r more efforts, as in `relaxed_repairs`."""
    opens = np.diff(at // STAGE, prepend=-1) > 0
    stages, column = at[opens] // STAGE, opens.cumsum() - 1
    parts = blocks(len(stages), STAGE)
    curves = np.empty((STAGE * pieces.m + 1, len(stages)))
    first_budget = np.empty_like(stages)
    for part in parts:
        curves[:, part], first_budget[part] = _active(pieces, stages[part])

    # Where in `curves` each piece starts, and where its repairs are.
    length = pieces.length.take(at)
    r = np.arange(1, int(length.max()))[:, None]
    start = (pieces.budget.take(at) - first_budget.take(column)) * len(stages) + column
    inside, before = start + r * len(stages), curves.take(start)

    near = np.ones(len(pieces.slope), dtype=bool)
    if len(at) < FEW * len(near):  # to beat the active projects, a change must lose less than they
        price = pieces.slope.take(at)
        gap = gaps(length, price, curves.take(inside, mode="clip") - before)
        near = _with_slopes(pieces, price - gap, price + gap)
    resting = _resting(pieces, stages, near)
    for part in parts:
        curves[:, part] = trimmed(convolve(curves[:, part], resting[:, part]), len(curves))
    return curves.take(inside, mode="clip") - before + FORBID.take(r >= length)


def work(pieces: Pieces, at: np.ndarray) -> int:
    """About how many of DP's updates take as long as the exact repairs of the pieces `at`."""
    stages = 1 + int(np.count_nonzero(np.diff(at // STAGE)))
    return 20 * stages * (2 * (pieces.m - 1) ** 2 + 1) ** 2


def _active(pieces: Pieces, stages: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A column for each stage, with its active projects' curve; and that curve's first budget."""
    stop = np.minimum(STAGE * (stages + 1), len(pieces.slope))
    at = stop - np.arange(1, STAGE + 1)[:, None]
    # A project enters once, at its last piece in the stage. Other places get a row of just 0.
    enters = (pieces.following.take(at, mode="clip") >= stop) & (at >= STAGE * stages)
    end = pieces.end.take(at, mode="clip")
    level = end // pieces.n
    project = np.where(enters, end - level * pieces.n, len(pieces.scores))
    rows = pieces.scores_from(project.ravel(), np.arange(pieces.m + 1)).reshape(-1, *at.shape)
    rows[0][~enters] = 0
    return reduce(convolve, rows.swapaxes(0, 1)), pieces.budget[stop] - (level * enters).sum(axis=0)


def _with_slopes(pieces: Pieces, low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """Mark the pieces whose slope lies in any of these ranges."""
    rising, opened = -pieces.slope, np.zeros(len(pieces.slope) + 1, np.int32)
    np.add.at(opened, rising.searchsorted(-high), np.int32(1))
    np.add.at(opened, rising.searchsorted(-low, "right"), np.int32(-1))
    return opened[:-1].cumsum(dtype=np.int32) > 0


def _resting(pieces: Pieces, stages: np.ndarray, near: np.ndarray) -> np.ndarray:
    """A column for each stage: the most that its resting projects gain from each net change.

    A project counts only where the piece before its level, or the one after it, is `near`.
    """
    m, following = pieces.m, pieces.following
    height, is_last = 2 * (m - 1) ** 2 + 1, following >= len(following)

    # Those that have yet to start can only go up, and those that have finished only down.
    waiting = np.flatnonzero(near & (pieces.start < pieces.n))
    later = len(waiting) - waiting.searchsorted(STAGE * (stages + 1))
    add = _one_way(pieces, pieces.start.take(waiting)[::-1], 1, later[::-1])[:, ::-1]
    finished = np.flatnonzero(near & is_last)
    take = _one_way(pieces, pieces.end.take(finished), -1, finished.searchsorted(STAGE * stages))

    # The others can go either way, in the span of stages between two of their pieces.
    halfway = np.flatnonzero(~is_last & (near | near.take(following, mode="clip")))
    stages_before = np.bincount(stages + 1, minlength=len(following) // STAGE + 2).cumsum()
    first = stages_before.take(halfway // STAGE + 1)
    stop = stages_before.take(following.take(halfway) // STAGE)
    some = np.flatnonzero(first < stop)
    gains = pieces.gains_from(pieces.end.take(halfway.take(some)), np.arange(1 - m, m))
    either = covering(first.take(some), stop.take(some), gains, len(stages), height)
    return trimmed(convolve(convolve(take[::-1], add), either), height)


def _one_way(pieces: Pieces, cells: np.ndarray, sign: int, counts: np.ndarray) -> np.ndarray:
    """For each of the rising counts, what so many of the first cells gain from each total size."""
    best, changes = nothing((pieces.m - 1) ** 2), sign * np.arange(1, pieces.m + 1)
    found = np.tile(best[:, None], len(counts))
    # Those that every count takes in go nearest first, so that the farther ones change nothing.
    cells = np.concatenate([cells[: counts[0]][::-1], cells[counts[0] : counts[-1]]])
    for start in range(0, len(cells), CHUNK):
        table = scan(pieces.gains_from(cells[start : start + CHUNK], changes), best)
        here = slice(*counts.searchsorted([start, start + CHUNK], "right"))
        found[:, here], best = table.take(counts[here] - start, axis=1, mode="clip"), table[:, -1]
    return found
