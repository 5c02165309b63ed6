"""Every best profile for one budget, found lazily from one of them.

Any other best profile has a last project j in which it differs. The projects before j then make
up the difference in efforts, at no net loss. By proximity they can do so with running totals that
stay within m² of the known profile's, so a narrow DP finds each such j in turn.
"""

from collections.abc import Iterator

import numpy as np

from ..convolution import convolve
from ..precision import EPSILON
from ..problem import Problem
from ..steps import Profile
from .proximity import best_levels, candidates
from .window import Window

ROUNDING = 4 * EPSILON  # values that are not exact tie if they differ by this share of their size


def best_profiles(problem: Problem, known: Profile) -> Iterator[Profile]:
    """Yield each best profile that spends as much as `known`, itself first if it is among them."""
    rows, levels = problem.above_floors, np.array(known) - problem.floors
    slack = 0 if problem.exact else ROUNDING
    best = best_levels(problem, sum(known)) - problem.floors
    moved = np.flatnonzero(best != levels)
    best_scores, known_scores = rows[moved, best[moved]], rows[moved, levels[moved]]
    # Plain greedy's profile may not be a best one. If not, start from one that is.
    if best_scores.sum() - known_scores.sum() > slack * (
        np.abs(best_scores).sum() + np.abs(known_scores).sum()
    ):
        levels = best
    yield tuple((levels + problem.floors).tolist())

    possible = _possible_levels(_gains(rows, levels, 2 * slack), levels)
    free = _free_projects(possible, levels)
    if len(free) == 0:
        return
    # Keep only those projects, each moved left to its lowest possible level.
    j, x = np.nonzero(possible[free])
    lowest = possible[free].argmax(axis=1)
    narrow = np.full((len(free), (x - lowest[j]).max() + 1), -np.inf)
    narrow[j, x - lowest[j]] = rows[free[j], x]

    # Search depth first. From each profile found, only the projects before `changed` may vary.
    stack = [_neighbours(narrow, levels[free] - lowest, slack)]
    while stack:
        if (found := next(stack[-1], None)) is None:
            stack.pop()
            continue
        profile, changed = found
        levels[free] = profile + lowest
        yield tuple((levels + problem.floors).tolist())
        stack.append(_neighbours(narrow[:changed], profile, slack))


def _gains(rows: np.ndarray, levels: np.ndarray, slack: float) -> np.ndarray:
    """What each level earns over the project's present one, raised by any possible rounding."""
    each = np.arange(len(rows))
    now = rows[each, levels][:, None]
    gains = rows - now
    if slack:
        gains += slack * (np.abs(np.where(rows > -np.inf, rows, 0)) + np.abs(now))
        gains[each, levels] = 0
    return gains


def _possible_levels(gains: np.ndarray, levels: np.ndarray) -> np.ndarray:
    """Mark each [project, level] whose loss the best opposite change could make up."""
    m, chosen = gains.shape[1] - 1, candidates(gains, levels)
    now = levels[chosen]
    total = int(now.sum())
    window = Window(gains[chosen], range(max(0, total - m), total + m + 1), (now, now), m * m)
    opposite = np.full(2 * m + 1, -np.inf)  # for net changes of -m to m
    opposite[window.first - total + m :][: len(window.scores)] = window.scores
    return gains + opposite[levels[:, None] - np.arange(m + 1) + m] >= 0


def _free_projects(possible: np.ndarray, levels: np.ndarray) -> np.ndarray:
    """List the projects that have another possible level.

    The first project for each size of change comes first, then the second for each, and so on.
    A tie needs changes that cancel, so in this order the search finds its first ties early.
    """
    j, x = np.nonzero(possible)
    change = x - levels[j]
    order = np.flatnonzero(change)[np.argsort(change[change != 0], kind="stable")]
    turn = np.arange(len(order)) - np.searchsorted(change[order], change[order])
    first = np.full(len(levels), len(order))
    np.minimum.at(first, j[order], turn)
    free = np.flatnonzero(first < len(order))
    return free[np.argsort(first[free], kind="stable")]


def _neighbours(
    rows: np.ndarray, profile: np.ndarray, slack: float
) -> Iterator[tuple[np.ndarray, int]]:
    """Yield (other, j) for each project j and each other level that it can take at no loss.

    `other` is a best profile that has that level at j, and agrees with `profile` after j.
    """
    m, now = rows.shape[1] - 1, profile[: len(rows)]
    gains, reach = _gains(rows, now, slack), m * m
    # table[j] = (low, best): best[i] is the most gained before j by a net change of low + i.
    table = [(0, np.zeros(1))]
    for j, (gain, x) in enumerate(zip(gains, now.tolist(), strict=True)):
        low, best = table[j]
        for y in range(max(0, x - low - len(best) + 1), min(m, x - low) + 1):
            if y != x and gain[y] + best[x - y - low] >= 0:
                other, change, i = profile.copy(), x - y, j
                other[j] = y
                while change:  # trace back how the earlier projects make up the difference
                    i -= 1
                    other[i] = _best_level(gains[i], profile[i], change, *table[i])
                    change -= other[i] - profile[i]
                yield other, j
        cut = max(0, x - low - reach)
        table.append((low - x + cut, convolve(best, gain)[cut : x - low + reach + 1]))


def _best_level(gain: np.ndarray, x: int, change: int, low: int, best: np.ndarray) -> int:
    """One step of the traceback: the best new level for a project that was at x.

    It and the projects before it must make a net `change`. (low, best) is their row of the table.
    """
    levels = np.arange(len(gain))
    cells = change - (levels - x) - low
    fits = (cells >= 0) & (cells < len(best))
    return int(levels[fits][(gain[fits] + best[cells[fits]]).argmax()])
