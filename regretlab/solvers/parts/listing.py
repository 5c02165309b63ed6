"""Profiles for the methods that keep no choices, found a stretch of budgets at a time.

Across a stretch, the hulls' profile changes in few projects, and proximity lets few others move.
One small DP over those projects answers the whole stretch.
"""

from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from ...one_budget.hull import Segments, hull_profile, hull_segments
from ...one_budget.proximity import best_levels, candidates
from ...one_budget.window import Window
from ...problem import Problem

HullProfile = Callable[[int], np.ndarray]  # whole hull segments, as far as a budget allows

SMALL = 200  # efforts up to which `solve_one` is quick enough for each budget in turn
MAX_STRETCH, MAX_OPTIONS = 4096, 2_000_000  # budgets, and budgets times levels


class Stretch(NamedTuple):
    """Some best profile at each budget of a stretch differs from `low` only in the `chosen`."""

    rows: np.ndarray
    low: np.ndarray  # the hulls' profile at the first budget
    high: np.ndarray  # and just past the last
    chosen: np.ndarray

    def window(self, budgets: range) -> tuple[Window, int]:
        """DP over the chosen projects, and the efforts that the others hold."""
        between = self.low[self.chosen], self.high[self.chosen]
        held, m = int(self.low.sum() - between[0].sum()), self.rows.shape[1] - 1
        own = range(budgets.start - held, budgets.stop - held)
        return Window(self.rows[self.chosen], own, between, reach=m * m), held


def stretch(rows: np.ndarray, hulls_at: HullProfile, budgets: range) -> Stretch:
    """Choose the projects that matter at some budgets, which count from the floors."""
    low, high = hulls_at(budgets[0]), hulls_at(budgets[-1] + rows.shape[1] - 1)
    chosen = low != high
    chosen[candidates(rows, low, ~chosen)] = True
    return Stretch(rows, low, high, np.flatnonzero(chosen))


class ProfileFinder:
    """Call it with a reachable k for an optimal profile, which depends on nothing but k.

    The first call in a stretch traces one budget back. A second call traces them all.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._last: tuple[range, Stretch, dict[int, np.ndarray]] | None = None

    def __call__(self, k: int) -> np.ndarray:
        p, rows = self._problem, self._problem.above_floors
        m, spare = rows.shape[1] - 1, k - p.budgets.start
        few = p.n <= max(12, 2 * m)  # so that no project could be ruled out
        if m == 0 or (len(p.budgets) <= SMALL and not few):
            return best_levels(p, k)
        if self._concave_order is not None and (p.exact or not few):
            return p.floors + np.bincount(self._concave_order[:spare], minlength=p.n)

        size = max(1, min(4 * m * m + 96, MAX_STRETCH, MAX_OPTIONS // m))
        budgets = range(len(p.budgets))[spare - spare % size :][:size]
        if (last := self._last) and last[0] == budgets:
            _, part, found = last
            if not found:
                window, held = part.window(budgets)
                found.update({held + i: levels for i, levels in window.all_levels().items()})
            own: np.ndarray | None = found[spare]
        else:
            whole = Stretch(rows, 0 * p.caps, p.caps - p.floors, np.arange(p.n))
            part = whole if few else stretch(rows, partial(hull_profile, self._hull, p.n), budgets)
            self._last = budgets, part, {}
            own = part.window(range(spare, spare + 1))[0].best_levels()
        levels = part.low.copy()
        levels[part.chosen] = own
        return levels + p.floors

    @cached_property
    def _hull(self) -> Segments:
        return hull_segments(self._problem.above_floors)

    @cached_property
    def _concave_order(self) -> np.ndarray | None:
        """If every row is its own hull, the project that takes each effort in turn."""
        if len(self._hull.slope) < len(self._problem.budgets) - 1:
            return None
        return self._hull.project[np.argsort(-self._hull.slope, kind="stable")]
