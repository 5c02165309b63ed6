"""Two scans along the pieces, which bound the best repair at every long piece at once.

A *repair* adds r efforts in all to the profile that takes every piece before a given long one. It
may remove efforts from the earlier pieces, and add efforts to the others. A table of repairs has
a column for each long piece. Row r - 1 holds the gain, or -inf if r is not inside the piece.
"""

import numpy as np

from .pieces import Pieces


def relaxed_repairs(pieces: Pieces) -> np.ndarray:
    """Repair each long piece as if all the pieces were separate projects: an upper bound."""
    long, longest = pieces.long, int(pieces.length.max())
    most_removed = (longest - 1) ** 2  # by a best repair, as docs/algorithms.md proves
    d = np.arange(1, longest + 1)
    # Adding too_far[d - 1, length] to a gain rules out a change of d in a piece that is shorter.
    too_far = np.where(d[:, None] > np.arange(longest + 1), -np.inf, 0)

    def gains_within(cells: np.ndarray, sign: int) -> np.ndarray:
        """What the long pieces gain by going 1, 2, ... levels up or down from their `cells`."""
        gains = pieces.gains_from(cells.take(long), sign * d)
        return gains + too_far.take(pieces.length.take(long), axis=1)

    # The best ways to add efforts to the long pieces from each one on, and to remove efforts from
    # those before it.
    add = scan(gains_within(pieces.start, 1)[:, ::-1], most_removed + longest - 1)[:, ::-1]
    remove = scan(gains_within(pieces.end, -1), most_removed)

    # Short pieces need no scan: they are sorted, so the nearest ones are the best ones to change.
    padding = np.full(longest, -np.inf)
    short = pieces.slope.compress(pieces.length == 1)
    short_adds, short_removes = np.append(short, padding), np.append(padding, -short)
    short_before = long - np.arange(len(long))
    add = _with_short(add, short_adds.take(short_before + d[:-1, None] - 1))
    remove = _with_short(remove, short_removes.take(short_before + longest - d[:-1, None]))

    repairs = np.empty((longest - 1, len(long)))
    for r in range(1, longest):  # remove s efforts and add s + r, for the best s
        repairs[r - 1] = (add[r : r + len(remove)] + remove).max(axis=0)
    return repairs + too_far[1:].take(pieces.length.take(long), axis=1)


def scan(gains: np.ndarray, most: int) -> np.ndarray:
    """Return a table whose entry [size, t] is the most gained by changing the first t columns.

    Row d - 1 of `gains` is for a change of d efforts. All the changes go the same way, and they
    total `size`, which is at most `most`.

    This is DP with its loops exchanged: for each size, a running maximum along the columns.
    """
    best = np.full((most + 1, gains.shape[1] + 1), -np.inf)
    best[0] = 0
    for size, row in enumerate(best[1:], start=1):
        for d, gain in enumerate(gains[:size], start=1):
            np.maximum(row[1:], best[size - d, :-1] + gain, out=row[1:])
        np.fmax.accumulate(row, out=row)
    return best


def _with_short(table: np.ndarray, nearest: np.ndarray) -> np.ndarray:
    """Improve a scan's table by letting short pieces make up part of each size.

    Entry [i, t] of `nearest` is the gain from changing the (i + 1)th nearest to long piece t.
    """
    table = np.ascontiguousarray(table[:, :-1])  # the last column is past the last long piece
    best, total = table.copy(), 0
    for count, gain in enumerate(nearest, start=1):
        total = total + gain
        np.maximum(best[count:], table[:-count] + total, out=best[count:])
    return best
