"""Profiles for the methods that keep no choices, which find only the revenues.

Across a *stretch* of consecutive budgets, the hulls' profile changes in few projects. By proximity
(see one_budget/proximity.py), few other projects need to differ from it. So one small DP over those
projects gives a profile for every budget in the stretch.
"""

from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from ...one_budget.hull import Segments, hull_profile, hull_segments
from ...one_budget.proximity import best_levels, candidates
from ...one_budget.window import Window
from ...problem import Problem

HullProfile = Callable[[int], np.ndarray]  # from a budget to the hulls' profile at that budget

FEW_BUDGETS = 200  # up to this many, it is quick enough to solve each budget by itself
MAX_STRETCH = 4096  # budgets in a stretch
MAX_OPTIONS = 2_000_000  # budgets in a stretch, times m


class Stretch(NamedTuple):
    """Some best profile at each budget of a stretch differs from `low` only in the `chosen`."""

    rows: np.ndarray
    low: np.ndarray  # the hulls' profile at the first budget
    high: np.ndarray  # the hulls' profile just past the last budget
    chosen: np.ndarray  # indices of projects

    def window(self, budgets: range) -> tuple[Window, int]:
        """Run DP over the chosen projects. Also return the efforts that the others hold."""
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

    The first call in a stretch traces back only its own budget. A second call suggests that the
    caller is looping over k, so it traces back the whole stretch, and keeps the profiles.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        # The latest stretch: its budgets, its projects, and their levels at each budget if known.
        self._last: tuple[range, Stretch, dict[int, np.ndarray]] | None = None

    def __call__(self, k: int) -> np.ndarray:
        p, rows = self._problem, self._problem.above_floors
        m, spare = rows.shape[1] - 1, k - p.budgets.start
        if len(p.budgets) <= FEW_BUDGETS:
            return best_levels(p, k)
        if self._concave_order is not None:
            return p.floors + np.bincount(self._concave_order[:spare], minlength=p.n)

        size = max(1, min(4 * m * m + 96, MAX_STRETCH, MAX_OPTIONS // m))
        first = spare - spare % size
        budgets = range(first, min(first + size, len(p.budgets)))
        if self._last and self._last[0] == budgets:
            _, part, found = self._last
            if not found:
                window, held = part.window(budgets)
                found.update({held + i: levels for i, levels in window.all_levels().items()})
            chosen_levels: np.ndarray | None = found[spare]
        else:
            part = stretch(rows, partial(hull_profile, self._hull, p.n), budgets)
            self._last = budgets, part, {}
            window, _ = part.window(range(spare, spare + 1))
            chosen_levels = window.best_levels()
        levels = part.low.copy()
        levels[part.chosen] = chosen_levels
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
