"""Cut every row at the corners of its hull, and put the pieces in order of slope."""

import math
from typing import NamedTuple

import numpy as np

from ...precision import EPSILON
from ..banded import blocks


class Pieces(NamedTuple):
    """The pieces of a table, steepest first. A piece of length 1 is a *unit*.

    A *cell* is level * n + project. Equal slopes are in the order of the cells where they start.
    """

    n: int
    m: int
    scores: np.ndarray  # by cell, with a -inf before the first and after the last
    start: np.ndarray  # the cell where each piece starts
    end: np.ndarray  # and where it ends
    length: np.ndarray
    slope: np.ndarray
    budget: np.ndarray  # the efforts in the pieces before each, and then in all
    following: np.ndarray  # the position of the project's next piece; past the last if none
    long: np.ndarray  # the positions of the pieces that are not units

    def scores_from(self, cells: np.ndarray, changes: np.ndarray) -> np.ndarray:
        """A column for each cell: the scores that those changes lead to, or -inf."""
        return self.scores.take(cells + (changes[:, None] * self.n + 1), mode="clip")

    def gains_from(self, cells: np.ndarray, changes: np.ndarray) -> np.ndarray:
        """The same, less the cells' own scores."""
        gains = self.scores_from(cells, changes)
        gains -= self.scores[1:].take(cells)
        return gains

    def profile(self, k: int) -> np.ndarray:
        """Each project's level when whole pieces are taken, as far as budget k allows."""
        count = self.budget.searchsorted(k, side="right") - 1
        reached = np.zeros(self.n * (self.m + 1), np.min_scalar_type(self.m))
        reached[self.start[:count]] = self.length[:count]
        return reached.reshape(-1, self.n).sum(axis=0, dtype=reached.dtype).astype(np.intp)


def cut(rows: np.ndarray, exact: bool) -> Pieces:
    """Find the pieces of all the rows.

    >>> pieces = cut(np.array([[0.0, 1, 9, 10], [0, 2, 4, 6]]), exact=True)
    >>> pieces.length.tolist(), pieces.slope.tolist()
    ([2, 3, 1], [4.5, 2.0, 1.0])
    """
    n, m = rows.shape[0], rows.shape[1] - 1
    scores = np.empty(rows.size + 2)
    scores[[0, -1]], by_level = -np.inf, scores[1:-1].reshape(m + 1, n)
    lengths, slopes = np.empty((m, n), np.min_scalar_type(m)), np.empty((m, n))
    for block in blocks(n, min(m + 1, 64) * 2):
        by_level[:, block] = rows[block].T
        _hulls(by_level[:, block], exact, lengths[:, block], slopes[:, block])

    start = np.flatnonzero(lengths != 0)
    start = start.take(_steepest_first(slopes.take(start), exact, m))
    length = lengths.take(start)
    end = start + length.astype(np.intp) * n
    position = np.full(rows.size, 2**31 - 1, np.int32)
    position[start] = np.arange(len(start), dtype=np.int32)
    following, long = position.take(end), np.flatnonzero(length > 1)
    budget = np.zeros(len(start) + 1, np.intp)
    np.cumsum(length, dtype=np.intp, out=budget[1:])
    return Pieces(n, m, scores, start, end, length, slopes.take(start), budget, following, long)


def _hulls(levels: np.ndarray, exact: bool, lengths: np.ndarray, out: np.ndarray) -> None:
    """Write the length and slope of the piece that starts at each level, for a block of projects.

    A level is a corner if every chord into it is steeper than every chord out of it.
    """
    m = len(levels) - 1
    with np.errstate(invalid="ignore"):  # forbidden levels give NaN, which fmin and fmax pass over
        into = levels[1:] - levels[:-1]
        out[:] = into
        for d in range(2, m + 1):
            chords = levels[d:] - levels[:-d]
            chords /= d
            np.fmin(into[d - 1 :], chords, out=into[d - 1 :])
            np.fmax(out[: 1 - d], chords, out=out[: 1 - d])
        if not exact:  # a bend that rounding could have made is no corner
            into -= 8 * EPSILON * np.abs(levels[1:])
    corner = levels > -np.inf
    corner[1:-1] &= ~(into[:-1] <= out[1:])
    ahead = np.zeros_like(lengths[0])  # the distance to the next corner, if there is one
    for x in range(m - 1, -1, -1):
        ahead = (ahead + (ahead > 0)) * ~corner[x + 1] + corner[x + 1]
        np.multiply(ahead, corner[x], out=lengths[x])


def _steepest_first(slopes: np.ndarray, exact: bool, m: int) -> np.ndarray:
    """A stable order, in which slopes that differ only by rounding count as equal.

    NumPy sorts 16-bit numbers by radix, several times as quickly as floats. So turn the slopes
    into whole numbers, as small as can be, and sort by their 16-bit digits.
    """
    scale = math.lcm(*range(1, m + 1)) if exact and m <= 20 else None
    if scale and max(slopes.max(), -slopes.min()) * scale < 2**48:
        keys = np.rint(slopes * -float(scale)).astype(np.int64)
    else:
        keys = (0.0 - slopes).view(np.int64)
        if not exact:
            keys += 8
            keys &= -16
        keys ^= (keys >> 63) & (2**63 - 1)  # negative floats run backwards
    keys -= keys.min()
    digits = keys.astype("<i8", copy=False).view("<u2").reshape(-1, 4).T
    return np.lexsort(digits[: int(keys.view(np.uint64).max()).bit_length() // 16 + 1].copy())
