"""Two scans along the pieces, which bound the best repair at every long piece at once.

A *repair* adds r efforts in all to the profile that takes every piece before a given one. Its
gain is kept in row r - 1, with -inf where r reaches the end of the piece.
"""

from functools import partial

import numpy as np

from ...convolution import convolve
from ...progress import with_progress
from .pieces import Pieces

CHUNK = 16384  # pieces scanned at once, so that the work stays in the cache
MAX_KEPT = 16_000_000  # cells of the backward scan; past this, it is run twice
FORBID = np.array([0, -np.inf])  # take from it with a mask, and add the result


def relaxed_repairs(pieces: Pieces) -> np.ndarray:
    """Repair each long piece as if all the pieces were separate projects: an upper bound."""
    long, longest = pieces.long, int(pieces.length.max())
    most_taken = (longest - 1) ** 2  # by a repair; it adds up to longest - 1 more
    chunks = [slice(start, start + CHUNK) for start in range(0, len(long), CHUNK)]
    d = np.arange(1, longest + 1)
    too_far = FORBID.take(d[:, None] > np.arange(longest + 1))  # by change, and by a piece's length

    def within_piece(cells: np.ndarray, sign: int, at: np.ndarray) -> np.ndarray:
        length = pieces.length.take(at)
        gains = pieces.gains_from(cells.take(at), sign * d[: length.max()])
        gains[length.min() :] += too_far[length.min() : len(gains)].take(length, axis=1)
        return gains

    # Backwards, the best ways to add efforts to the long pieces from each one on.
    ahead, best = [], nothing(most_taken + longest - 1)
    keep = len(best) * len(long) <= MAX_KEPT
    for chunk in with_progress(chunks[::-1], "sweep"):
        adds = within_piece(pieces.start, 1, long[chunk][::-1])
        takes = within_piece(pieces.end, -1, long[chunk])  # now, while they are in the cache
        add = scan(adds, best)
        ahead.append((add if keep else partial(scan, adds, best), takes))
        best = add[:, -1].copy()

    # Forwards, the best ways to take efforts from those before it. Then the units join in.
    padding = np.full(longest, -np.inf)
    units = pieces.slope.compress(pieces.length == 1)
    unit_adds, unit_takes = np.concatenate([units, padding]), np.concatenate([padding, -units])
    units_before = long - np.arange(len(long))
    repairs, best = np.empty((longest - 1, len(long))), nothing(most_taken)
    for chunk in with_progress(chunks, "sweep"):
        kept, takes = ahead.pop()
        add, take = kept() if callable(kept) else kept, scan(takes, best)
        best = take[:, -1].copy()
        add = _with_units(add[:, ::-1], unit_adds, units_before[chunk], d[:-1, None] - 1)
        take = _with_units(take, unit_takes, units_before[chunk], longest - d[:-1, None])
        for r in range(1, longest):
            repairs[r - 1, chunk] = (add[r : r + len(take)] + take).max(axis=0)
        repairs[1:, chunk] += too_far[2:].take(pieces.length.take(long[chunk]), axis=1)
    return repairs


def nothing(most: int) -> np.ndarray:
    """What no pieces at all gain from changes that total 0, 1, ..., most."""
    return np.append(0, np.full(most, -np.inf))


def scan(gains: np.ndarray, carried: np.ndarray) -> np.ndarray:
    """best[size, t] is the most gained by changes of that total size in the first t columns.

    Row d - 1 of `gains` is for a change of size d, and all the changes go the same way. This is
    DP's table with the loops exchanged: a running maximum along the columns, for each size.
    `carried` is its first column, left by earlier ones. If that never changes, it is the only one.
    """
    tops = gains.max(axis=1)
    if (convolve(carried, np.append(0, tops))[: len(carried)] <= carried).all():
        return carried[:, None]
    best = np.empty((len(carried), gains.shape[1] + 1))
    best[:] = carried[:, None]
    for size, row in enumerate(best):
        for d, top in enumerate(tops[:size].tolist(), start=1):
            if best[size - d, -1] + top > row[0]:  # or else no change of d can help
                np.maximum(row[1:], best[size - d, :-1] + gains[d - 1], out=row[1:])
        if size:
            running_maximum(row)
    return best


def running_maximum(row: np.ndarray) -> None:
    """Raise each float to the largest so far. NumPy is five times as quick on their bits.

    Read as whole numbers, the bits of positive floats keep their order, and those of negative
    floats reverse it. From the first positive float on, no negative one can win.
    """
    bits = row.view(np.int64)
    first = int((bits >= 0).argmax()) if bits[0] < 0 else 0
    negative, rest = (bits[:first], bits[first:]) if bits[first] >= 0 else (bits, bits[:0])
    np.fmin.accumulate(negative, out=negative)
    np.fmax.accumulate(rest, out=rest)


def _with_units(
    best: np.ndarray, units: np.ndarray, places: np.ndarray, offsets: np.ndarray
) -> np.ndarray:
    """Let the first 1, 2, ... of the units nearest to each place make up part of each size."""
    ends = units.take(places[[0, -1]] + offsets)  # sorted, so if these agree then all do
    nearest = ends[:, :1] if (ends[:, 0] == ends[:, 1]).all() else units.take(places + offsets)
    best = np.ascontiguousarray(best[:, : len(places)])
    joined, total = best + np.zeros(nearest.shape[1]), 0
    for count, gain in enumerate(nearest, start=1):
        total = total + gain
        np.maximum(joined[count:], best[:-count] + total, out=joined[count:])
    return joined
