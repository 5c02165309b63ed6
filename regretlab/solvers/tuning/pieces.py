"""Cut every row at the corners of its hull, and put the pieces in order of slope.

A *piece* is the part of a row between two neighbouring corners. Unlike a hull segment, it keeps
the row's own values, which may lie below the hull. A piece is *short* if it holds one effort, and
*long* otherwise.
"""

from typing import NamedTuple

import numpy as np

from ...precision import EPSILON
from ..banded import blocks


class Pieces(NamedTuple):
    """The pieces of a table, steepest first. A piece's *position* is its index in that order.

    A *cell* is one level of one project, numbered level * n + project. Pieces of equal slope are
    in the order of the cells where they start.
    """

    n: int
    m: int
    scores: np.ndarray  # each cell's score, with one -inf before the first and one after the last
    start: np.ndarray  # the cell where each piece starts
    end: np.ndarray  # the cell where each piece ends
    length: np.ndarray  # in efforts
    slope: np.ndarray
    budget: np.ndarray  # budget[t] is the total length of the first t pieces
    following: np.ndarray  # the position of the project's next piece, or past the end if none
    long: np.ndarray  # the positions of the long pieces

    def scores_from(self, cells: np.ndarray, changes: np.ndarray) -> np.ndarray:
        """Entry [i, c] is the score `changes[i]` levels above `cells[c]`, or -inf if none."""
        return self.scores.take(cells + (changes[:, None] * self.n + 1), mode="clip")

    def gains_from(self, cells: np.ndarray, changes: np.ndarray) -> np.ndarray:
        """Entry [i, c] is what a project at `cells[c]` gains from a change of `changes[i]`."""
        gains = self.scores_from(cells, changes)
        gains -= self.scores[1:].take(cells)
        return gains

    def profile(self, k: int) -> np.ndarray:
        """Each project's level when whole pieces are taken, as far as budget k allows."""
        count = self.budget.searchsorted(k, side="right") - 1
        projects = self.start[:count] % self.n
        return np.bincount(projects, self.length[:count], self.n).astype(np.intp)


def cut(rows: np.ndarray, exact: bool) -> Pieces:
    """Find the pieces of all the rows of scores. `exact` says that the scores are whole numbers.

    >>> pieces = cut(np.array([[0.0, 1, 9, 10], [0, 2, 4, 6]]), exact=True)
    >>> pieces.length.tolist(), pieces.slope.tolist()
    ([2, 3, 1], [4.5, 2.0, 1.0])
    """
    n, m = rows.shape[0], rows.shape[1] - 1
    scores = np.full(rows.size + 2, -np.inf)
    by_level = scores[1:-1].reshape(m + 1, n)  # a view, so writing to it fills `scores`
    lengths, slopes = np.empty((m, n), np.uint8), np.empty((m, n))
    for block in blocks(n, 2 * (m + 1)):
        by_level[:, block] = rows[block].T
        lengths[:, block], slopes[:, block] = _pieces_by_level(by_level[:, block], exact)

    start = np.flatnonzero(lengths != 0)
    start = start.take(_steepest_first(slopes.take(start), exact))
    length = lengths.take(start)
    end = start + length.astype(np.intp) * n
    position = np.full(rows.size, rows.size)  # of the piece that starts at each cell
    position[start] = np.arange(len(start))
    following, long = position.take(end), np.flatnonzero(length > 1)
    budget = np.append(0, length.cumsum(dtype=np.intp))
    return Pieces(n, m, scores, start, end, length, slopes.take(start), budget, following, long)


def _pieces_by_level(scores: np.ndarray, exact: bool) -> tuple[np.ndarray, np.ndarray]:
    """The length and slope of the piece that starts at each [level, project]; length 0 if none.

    A level is a corner if every chord into it is steeper than every chord out of it.
    """
    m = len(scores) - 1
    with np.errstate(invalid="ignore"):  # forbidden levels give NaN, which fmin and fmax ignore
        flattest_in = scores[1:] - scores[:-1]  # for levels 1 to m
        steepest_out = flattest_in.copy()  # for levels 0 to m - 1
        for d in range(2, m + 1):
            chords = (scores[d:] - scores[:-d]) / d
            np.fmin(flattest_in[d - 1 :], chords, out=flattest_in[d - 1 :])
            np.fmax(steepest_out[: 1 - d], chords, out=steepest_out[: 1 - d])
        if not exact:  # a bend so slight that rounding could have made it is not a corner
            flattest_in -= 8 * EPSILON * np.abs(scores[1:])
    corner = scores > -np.inf
    corner[1:-1] &= ~(flattest_in[:-1] <= steepest_out[1:])

    # Go down the levels, keeping the distance to the next corner above, or 0 if there is none.
    distance = np.zeros(corner.shape, np.uint8)
    for x in reversed(range(m)):
        one_further = distance[x + 1] + (distance[x + 1] > 0)
        distance[x] = one_further * ~corner[x + 1] + corner[x + 1]  # 1 just below a corner
    return (distance * corner)[:-1], steepest_out


def _steepest_first(slopes: np.ndarray, exact: bool) -> np.ndarray:
    """A stable argsort of `-slopes`, in which slopes that differ only by rounding count as equal.

    NumPy's stable sort is a radix sort for 16-bit integers, but a slower merge sort for floats.
    So read each float's bits as an integer in the same order, and sort by its four 16-bit digits.
    That saves the sweep from a fifth to two fifths of its time on most tables.
    """
    keys = (0.0 - slopes).view(np.int64)  # subtracting, unlike negating, never gives -0.0
    if not exact:
        keys = (keys + 8) & -16  # round away the last four bits
    # Flip the sign bit of a positive float, and every bit of a negative one. Read as unsigned
    # integers, the results are in the same order as the floats.
    keys ^= (keys >> 63) | -(2**63)
    digits = keys.astype("<i8", copy=False).view("<u2").reshape(-1, 4)  # the lowest comes first
    return np.lexsort(digits.T.copy())
