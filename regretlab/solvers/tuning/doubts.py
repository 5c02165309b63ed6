"""Find the long pieces whose relaxed repair may not be a real profile. They are *in doubt*.

A relaxed repair treats pieces as separate projects, so it may use two pieces of one row *out of
order*: the second has efforts, although the first is not full. That does no harm if the efforts
can be moved at no loss. It cannot have happened if it would lose more than the repair did.
"""

import numpy as np

from ...precision import EPSILON
from .pieces import Pieces


def risky_pairs(pieces: Pieces) -> np.ndarray:
    """List each piece that might do harm if the next piece of its row were used before it.

    Two short pieces do no harm, because they can swap their efforts. Nor do two pieces with so
    many short pieces between them in the order that the efforts can be passed through those.
    """
    length, is_short = pieces.length, pieces.length == 1
    first = np.flatnonzero(pieces.following < len(length))
    second = pieces.following.take(first)
    short_so_far = is_short.cumsum()
    short_between = short_so_far.take(second) - short_so_far.take(first) - is_short.take(second)
    pair_length = length.take(first) + length.take(second)
    return first.compress((short_between < pair_length - 1) & (pair_length > 2))


def in_doubt(pieces: Pieces, risky: np.ndarray, repairs: np.ndarray) -> np.ndarray:
    """List the columns of `repairs` that lose enough to have used a risky pair out of order.

    Charge a price for each effort, equal to the slope of the piece being repaired. A pair with
    slopes high and low then loses at least max(high, price) - min(low, price) if it is out of
    order. This function finds a lower bound on that loss over all the risky pairs.
    """
    long = pieces.long
    high, low = pieces.slope[risky], pieces.slope[pieces.following[risky]]
    price = pieces.slope.take(long)

    # Entry i of these arrays is for a long piece that comes after the first i risky pieces.
    lowest_high_before = np.append(np.inf, high)
    least_drop_before = np.append(np.inf, np.minimum.accumulate(high - low))
    highest_low_after = np.append(np.maximum.accumulate(low[::-1])[::-1], -np.inf)
    counts = np.diff(long.searchsorted(risky, "right"), prepend=0, append=len(long))

    loss_before = np.maximum(
        lowest_high_before.repeat(counts) - price, least_drop_before.repeat(counts)
    )
    loss_after = price - highest_low_after.repeat(counts)
    shortfall = _shortfall(pieces.length.take(long), price, repairs)
    return np.flatnonzero(np.minimum(loss_before, loss_after) <= shortfall)


def _shortfall(length: np.ndarray, price: np.ndarray, repairs: np.ndarray) -> np.ndarray:
    """For each long piece, the most by which any of its repairs falls short of the hulls' bound."""
    most = price - repairs[0]
    for r, gains in enumerate(repairs[1:], start=2):
        np.maximum(most, np.where(length > r, r * price - gains, 0), out=most)
    # Err on the high side, because the slopes have been rounded.
    return most * (1 + 1e-9) + 128 * EPSILON * np.abs(price)
