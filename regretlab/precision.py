"""Decide how a table can be added up safely in floating point.

Whole numbers below 2**53 add exactly. So a table of short decimals is scaled to whole numbers,
and its ties stay ties: 0.1 + 0.2 equals 0.3. Other tables are added as they are, and each revenue
is within ERROR_BOUND of the best, relative to the sizes of the values that make it up.
"""

import numpy as np

from .arrays import Label
from .errors import ProblemError

ERROR_BOUND = 1e-9
EPSILON = 2.0**-52  # the relative spacing of floats
MAX_TOTAL = 2**51  # of an exact table; it leaves room for differences, and for comparing slopes
MAX_VALUE = 1e200  # of any table, so that no sum can overflow
MAX_JUMP = 2e6  # a huge value that is this many times the next largest probably means "forbidden"
MAX_DIGITS = 1e13  # a value with over six places is taken for a decimal only up to 13 digits


def whole_scale(values: np.ndarray, label: Label) -> int | None:
    """Return the power of ten that makes every value whole, or None if there is no safe one.

    Raises ProblemError if the table is too large to be exact, or if one value would swamp the rest.
    """
    largest = np.nanmax(np.abs(values))
    if largest <= MAX_VALUE:
        scale = _least_scale(values, largest)
        if scale and _fits(values, largest, MAX_TOTAL / scale):
            return scale
        if scale != 1 and not has_outlier(values, largest):
            return None
    raise too_large(values, label)


def too_large(values: np.ndarray, label: Label) -> ProblemError:
    """The error that names a table's largest value."""
    j, level = np.unravel_index(np.nanargmax(np.abs(values)), values.shape)
    return ProblemError(
        f"{label(int(j))}, level {level} is {values[j, level]:.6g}, too large for this table to "
        "be added up accurately. If it means 'forbidden', write None. Otherwise use a larger "
        "unit, or fewer decimal places."
    )


def is_whole(values: np.ndarray, scale: int = 1) -> bool:
    """Is every value the float nearest to a whole number over `scale`? NaN passes."""
    nearest = np.rint(values * float(scale)) / float(scale)
    return not ((nearest < values) | (nearest > values)).any()  # `!=` would be true of NaN


def has_outlier(values: np.ndarray, largest: float) -> bool:
    """Is there a huge value, such as -1e18, far above all the ordinary ones?"""
    if largest <= MAX_TOTAL:
        return False
    sizes = np.abs(values)
    sizes = np.unique(sizes[sizes > 0].clip(min=1))  # sorted, and without 0 or NaN
    return bool(((sizes[1:] > MAX_TOTAL) & (sizes[1:] > MAX_JUMP * sizes[:-1])).any())


def _least_scale(values: np.ndarray, largest: float) -> int | None:
    """The least power of ten that makes every value whole. A sample rules most out quickly."""
    sample = values[:: len(values) // 16 + 1, :: values.shape[1] // 16 + 1]
    for places in range(19):
        if places > 6 and largest * 10**places > MAX_DIGITS:
            break
        if is_whole(sample, 10**places) and is_whole(values, 10**places):
            return 10**places
    return None


def _fits(values: np.ndarray, largest: float, limit: float) -> bool:
    """Are m times the largest value, and the revenue of every profile, within the limit?"""
    n, m = values.shape[0], values.shape[1] - 1
    return largest * m <= limit and (
        largest * n <= limit or np.nanmax(np.abs(values), axis=1).sum() <= limit
    )


def running_totals(terms: np.ndarray, exact: bool) -> np.ndarray:
    """The sums of the first 0, 1, 2, ... terms, with a rounding error that does not pile up.

    >>> running_totals(np.full(10**6, 0.1), exact=False)[-1].item()
    100000.0
    """
    totals = np.zeros(len(terms) + 1)
    np.cumsum(terms, out=totals[1:])
    if not exact:  # add up what each addition dropped
        totals[1:] += (terms - np.diff(totals)).cumsum()
    return totals


def whole_rows(scores: np.ndarray) -> tuple[list[list[int]], int]:
    """Return the allowed scores as Python ints, and the denominator that they share.

    Every float is a fraction over a power of two, so this is exact, and no running sum drifts.
    """
    ratios = [[v.as_integer_ratio() for v in row if v > -np.inf] for row in scores.tolist()]
    common = max(denominator for row in ratios for _, denominator in row)
    return [
        [numerator * (common // denominator) for numerator, denominator in row] for row in ratios
    ], common
