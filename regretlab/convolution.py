"""(max,+) convolution, and the shapes of curve that make it quick.

If f(i) is the best revenue of one group of projects with i efforts, and g that of another, then
h(k) = max f(i) + g(k - i) is the best revenue of both groups together.
"""

from collections.abc import Callable, Sequence
from numbers import Integral
from typing import Any

import numpy as np

from .arrays import is_listlike, to_array
from .errors import ProblemError
from .precision import MAX_VALUE, has_outlier, is_whole, too_large

Curve = Sequence[float | None] | np.ndarray


def maxplus(f: Curve, g: Curve) -> np.ndarray:
    """Convolve any two curves, in O(len(f) len(g)).

    Args:
        f, g: Revenues by budget, from 0. None or -inf marks an unreachable budget.

    Returns:
        h, in which h[k] is the largest f[i] + g[k - i].

    Raises:
        ProblemError: If a value is not a number, or is too large to be added accurately.

    >>> maxplus([0, 4, 5], [0, 1, 9]).tolist()
    [0.0, 4.0, 9.0, 13.0, 14.0]
    """
    return convolve(*_as_curves(f, g))


def convolve(f: np.ndarray, g: np.ndarray) -> np.ndarray:
    """`maxplus` for float arrays, with no checks. Given two tables, it convolves each column."""
    if len(f) < len(g):
        f, g = g, f
    size, columns = len(f) + len(g) - 1, f.shape[1:]
    if f.size <= 512:
        # On small arrays, a Python loop would take most of the time. So put g[i] + f in row i, and
        # read the same memory as rows that are one cell shorter. That shifts row i right by i
        # places, and column k then holds every g[i] + f[k - i].
        sums = np.full((len(g), size + 1, *columns), -np.inf)
        np.add(g[:, None], f, out=sums[:, : len(f)])
        shifted = sums.reshape(-1, *columns)[: -len(g)].reshape(len(g), size, *columns)
        return shifted.max(axis=0)
    h, sums = np.empty((size, *columns)), np.empty(f.shape)
    np.add(f, g[0], out=h[: len(f)])  # i = 0
    h[len(f) :] = -np.inf
    reachable = g.reshape(len(g), -1).max(axis=1) > -np.inf
    for i in (1 + np.flatnonzero(reachable[1:])).tolist():
        cells = h[i : i + len(f)]
        np.maximum(cells, np.add(f, g[i], out=sums), out=cells)
    return h


def maxplus_oscillating(f: Curve, g: Curve) -> np.ndarray:
    """Convolve a concave f with an oscillating concave g, in O(len(f) + len(g)).

    The arguments and the result are as for `maxplus`. It also raises ProblemError if either curve
    lacks its shape.

    >>> maxplus_oscillating([0, 4, 5], [0, 1, 9]).tolist()
    [0.0, 4.0, 9.0, 13.0, 14.0]
    """
    f, g = _as_curves(f, g)
    if not is_concave(f):
        raise ProblemError("f is not concave. Use maxplus, which takes any curves.")
    for number, broken in oscillation_properties(g).items():
        if broken:
            raise ProblemError(
                f"g is not oscillating concave: property {number} fails at g({broken[0]}). "
                "Use maxplus, which takes any curves."
            )
    if not is_oscillating_concave(g):
        raise ProblemError("g has an unreachable budget. Use maxplus, which takes any curves.")
    return walk(f, g)


def walk(
    f: np.ndarray, g: np.ndarray, on_split: Callable[[int, int], None] | None = None
) -> np.ndarray:
    """`maxplus_oscillating` with no checks. From k to k + 1 the best split i moves by at most one.

    `on_split(k, i)` is called with each split. In a tie, i is preferred, then i + 1, then i - 1.
    """
    # Pad each curve with -inf, which is then what an index just past the end, or -1, reads.
    first, second = ([*curve.tolist(), -np.inf, -np.inf] for curve in (f, g))
    i, h = 0, [first[0] + second[0]]
    for k in range(1, len(f) + len(g) - 1):
        j = k - i
        best, move = first[i] + second[j], 0
        if (more := first[i + 1] + second[j - 1]) > best:
            best, move = more, 1
        if (fewer := first[i - 1] + second[j + 1]) > best:
            best, move = fewer, -1
        i += move
        h.append(best)
        if on_split:
            on_split(k, i)
    return np.array(h)


def is_concave(curve: Curve) -> bool:
    """Is every value finite, and each increment at most the one before it?"""
    values = _as_curve(curve, "The curve")
    return bool(np.isfinite(values).all() and (np.diff(values, 2) <= _rounding(values)).all())


def is_convex(curve: Curve) -> bool:
    """Is every value finite, and each increment at least the one before it?"""
    values = _as_curve(curve, "The curve")
    return bool(np.isfinite(values).all()) and is_concave(-values)


def is_oscillating_concave(curve: Curve) -> bool:
    """Is every value finite, and do all five `oscillation_properties` hold?"""
    values = _as_curve(curve, "The curve")
    return bool(np.isfinite(values).all()) and not any(oscillation_properties(values).values())


def oscillation_properties(curve: Curve) -> dict[int, list[int]]:
    """For each of the paper's five properties, list the k at which g breaks it.

    With d(k) = g(k) - g(k - 1):
    1. g is concave on the even budgets.      4. d(k) <= d(k - 2) for odd k.
    2. d(k) >= d(k - 1) for even k.           5. d(k) <= d(k - 2) for even k.
    3. d(k) <= d(k - 1) for odd k.

    >>> oscillation_properties([0, 5, 6])
    {1: [], 2: [2], 3: [], 4: [], 5: []}
    """
    g = _as_curve(curve, "The curve")
    g = np.where(np.isfinite(g), g, np.nan)
    d, slack = np.diff(g, prepend=g[0]), _rounding(g)

    def broken(first: int, excess: Callable[[np.ndarray], np.ndarray]) -> list[int]:
        k = np.arange(first, len(g), 2)
        return k[excess(k) > slack].tolist()

    return {
        1: broken(4, lambda k: d[k] + d[k - 1] - d[k - 2] - d[k - 3]),
        2: broken(2, lambda k: d[k - 1] - d[k]),
        3: broken(3, lambda k: d[k] - d[k - 1]),
        4: broken(3, lambda k: d[k] - d[k - 2]),
        5: broken(4, lambda k: d[k] - d[k - 2]),
    }


def _rounding(values: np.ndarray) -> float:
    """How far a difference of these values can be off: not at all, if they are whole."""
    values = values[np.isfinite(values)]
    return 0 if (values % 1 == 0).all() else 8 * np.spacing(np.abs(values).max())


def _as_curves(f: Any, g: Any) -> tuple[np.ndarray, np.ndarray]:
    """Check two curves as `Problem` checks its rows, so that their sums can be trusted."""
    curves = _as_curve(f, "f"), _as_curve(g, "g")
    both = np.zeros((2, max(map(len, curves))))
    for row, curve in zip(both, curves, strict=True):
        row[: len(curve)] = np.where(curve > -np.inf, curve, 0)
    largest = np.abs(both).max(axis=1).tolist()
    limit = 2**53 - 1 if is_whole(both) else MAX_VALUE
    if sum(largest) > limit or has_outlier(both, max(largest)):
        raise too_large(both, lambda j: "fg"[j])
    return curves


def _as_curve(curve: Any, name: str) -> np.ndarray:
    """Check one curve, and return it as floats, with -inf at each unreachable budget."""
    cells = list(curve) if is_listlike(curve) and type(curve) is not np.ndarray else curve
    if not is_listlike(cells) or len(cells) == 0:
        raise ProblemError(f"{name} must be a non-empty list of numbers, with None for a gap.")
    rows = cells[None] if isinstance(cells, np.ndarray) else [cells]
    values = to_array(rows, lambda _: name, forbidden=-np.inf)
    for level in np.flatnonzero(np.abs(values) >= 2**53):  # a float may have rounded such an int
        if isinstance(cells[level], Integral) and int(cells[level]) != int(values[0, level]):
            raise too_large(values, lambda _: name)
    return np.fmax(values[0], -np.inf)
