"""Upper concave hulls: the lowest concave curve that lies on or above each row."""

from typing import NamedTuple

import numpy as np


class Segments(NamedTuple):
    """Every hull segment of a table, project by project and left to right."""

    project: np.ndarray
    length: np.ndarray  # in efforts
    slope: np.ndarray  # score for each effort


def hull_segments(rows: np.ndarray) -> Segments:
    """Find all the hulls at once, by dropping the points that lie below their neighbours' chord.

    >>> hull = hull_segments(np.array([[0.0, 1, 9, 10]]))
    >>> hull.length.tolist(), hull.slope.tolist()
    ([2, 1], [4.5, 1.0])
    """
    cell = np.flatnonzero(rows > -np.inf)
    project, score = cell // rows.shape[1], rows.ravel()[cell]
    while True:
        length = np.diff(cell)
        slope = np.diff(score) / length
        slope[project[1:] != project[:-1]] = np.nan  # no segment joins two projects
        keep = np.ones(len(cell), dtype=bool)
        keep[1:-1] = ~(slope[:-1] < slope[1:])
        if keep.all():
            real = np.flatnonzero(~np.isnan(slope))
            return Segments(project[real], length[real], slope[real])
        kept = np.flatnonzero(keep)
        cell, project, score = cell[kept], project[kept], score[kept]


def hull_profile(hull: Segments, n: int, k: int) -> np.ndarray:
    """Take whole segments, steepest first and ties in order, until the next one would pass k.

    The profile reached is *the hulls' profile* at k, and is optimal for its own budget. Selection
    finds it with no sort. `n` is the number of projects.
    """
    slopes = np.repeat(hull.slope, hull.length)
    taken = np.ones(len(hull.slope), dtype=bool)
    if k < len(slopes):
        next_slope = -np.partition(-slopes, k)[k]
        taken = hull.slope > next_slope
        tied = np.flatnonzero(hull.slope == next_slope)
        taken[tied] = hull.length[tied].cumsum() <= k - hull.length @ taken
    return np.bincount(hull.project, hull.length * taken, n).astype(np.intp)


def hull_curve(rows: np.ndarray) -> np.ndarray:
    """The best score by budget if every row were its hull: a concave bound on the true curve.

    >>> hull_curve(np.array([[0.0, 1, 9], [0, 5, 6]])).tolist()
    [0.0, 5.0, 9.5, 14.0, 15.0]
    """
    hull = hull_segments(rows)
    slopes = np.sort(np.repeat(hull.slope, hull.length))[::-1]
    return np.cumsum([rows[:, 0].sum(), *slopes])
