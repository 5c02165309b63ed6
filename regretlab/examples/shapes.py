"""Seeded random tables of whole numbers, in several shapes."""

import numpy as np

from ..arrays import check_size
from ..errors import one_of, whole_number
from ..problem import Problem

SHAPES = ("any", "concave", "convex", "s_curve", "lumpy", "ties")


def random(n: int, m: int, shape: str = "any", seed: int = 0, scale: int = 30) -> Problem:
    """Make n rows that start at R(0) = 0, with increments from 0 to about `scale`.

    Each row has m increments, and the same `seed` always gives the same table. `shape` is one of:

    any       independent increments
    concave   falling increments
    convex    rising increments
    s_curve   increments that rise and then fall
    lumpy     nearly all the revenue comes in one jump, worth about the same for each effort
    ties      increments of 0, 1 or 2

    Raises ProblemError for any other shape, or unless n, m and `scale` are positive whole numbers.

    >>> random(2, 3, "concave", seed=1).n
    2
    """
    n, m, scale = whole_number(n, "n", 1), whole_number(m, "m", 1), whole_number(scale, "scale", 1)
    one_of(shape, "shape", SHAPES)
    check_size(n, m + 1)
    # NumPy freezes RandomState's stream, so a seed gives the same table in every version.
    rng = np.random.RandomState(whole_number(seed, "seed") % 2**32)
    increments = rng.randint(0, 3 if shape == "ties" else scale + 1, size=(n, m), dtype=np.int64)
    if shape == "concave":
        increments = np.sort(increments)[:, ::-1]
    elif shape == "convex":
        increments = np.sort(increments)
    elif shape == "s_curve":
        rising = np.sort(increments)
        increments = np.hstack([rising[:, ::2], rising[:, 1::2][:, ::-1]])
    elif shape == "lumpy":
        jump = rng.randint(0, m, size=n, dtype=np.int64)
        increments = increments // 10
        increments[np.arange(n), jump] += (jump + 1) * scale
    return Problem(np.pad(increments.cumsum(axis=1), ((0, 0), (1, 0))))
