"""Find the long pieces at which a relaxed repair may use a project's pieces out of turn.

Out of turn means that a piece has efforts while the one before it is not full. That is harmless if
the efforts can be moved at no loss, and impossible where it would lose more than the repair's gap.
"""

import numpy as np

from ...precision import EPSILON
from .pieces import Pieces


def risky_pairs(pieces: Pieces) -> np.ndarray:
    """List the pieces that are not known to be harmless together with the next in their row.

    Two units can swap. So can any two pieces with enough units between them in the order.
    """
    length, is_unit = pieces.length, pieces.length == 1
    first = np.flatnonzero(pieces.following < len(length))
    second = pieces.following.take(first).astype(np.intp)
    units = is_unit.cumsum(dtype=np.int32)
    between = units.take(second) - units.take(first) - is_unit.take(second)
    both = length.take(first) + length.take(second)
    return first.compress((between < both - 1) & (both > 2))


def share_at_risk(pieces: Pieces, risky: np.ndarray) -> float:
    """The share of the long pieces that lie within two units of a risky pair's first piece."""
    units = (pieces.length == 1).cumsum(dtype=np.int32)
    marked = np.zeros(units[-1] + 5, dtype=bool)
    for step in range(5):
        marked[step:][units.take(risky)] = True
    return marked[2:].take(units.take(pieces.long)).mean()


def in_doubt(pieces: Pieces, risky: np.ndarray, repairs: np.ndarray) -> np.ndarray:
    """List the long pieces whose gap is enough for some risky pair to be out of turn.

    With slopes high and low, that loses at least max(high, price) - min(low, price).
    """
    high, low = pieces.slope[risky], pieces.slope[pieces.following[risky]]
    # For a long piece that comes after i of the pairs' first pieces, and before the rest:
    last_high = np.append(np.inf, high)
    least_bend = np.append(np.inf, np.minimum.accumulate(high - low))
    most_low = np.append(np.maximum.accumulate(low[::-1])[::-1], -np.inf)

    long, price = pieces.long, pieces.slope.take(pieces.long)
    counts = np.diff(long.searchsorted(risky, "right"), prepend=0, append=len(long))
    behind = np.maximum(last_high.repeat(counts) - price, least_bend.repeat(counts))
    loss = np.minimum(behind, price - most_low.repeat(counts))
    return np.flatnonzero(loss <= gaps(pieces.length.take(long), price, repairs))


def gaps(length: np.ndarray, price: np.ndarray, repairs: np.ndarray) -> np.ndarray:
    """The most by which the repairs of each piece fall short of its chord, and a little more."""
    most = price - repairs[0]
    for r, gains in enumerate(repairs[1:], start=2):
        np.maximum(most, np.where(length > r, r * price - gains, 0), out=most)
    return most * (1 + 1e-9) + 128 * EPSILON * np.abs(price)  # for the rounding in the slopes
