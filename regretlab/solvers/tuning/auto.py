"""`auto`: pick the quickest exact method from the table's size and shape.

The choice rests on counted work, never on a clock, so it is the same on every machine. The
costs are rough nanoseconds, fitted with benchmarks/solvers.py; only their ratios matter.
"""

import math

import numpy as np

from ...limits import MAX_UPDATES
from ...problem import Problem
from ...solution import Solution
from ...steps import Hook
from ..banded import banded
from ..convex import convex, why_not_convex
from ..dp import dp, updates
from ..regret import regret
from ..two_level import two_level
from .pieces import cut
from .sweep import try_sweep

DP_UPDATE, DP_LEVEL = 0.4, 1_100  # for one cell, and for one pass over a row
BAND_SPLIT, BAND_PASS = 7, 6_000  # for one split, and for one pass over the band
BAND_CELL, BAND_ROUND = 15, 60_000  # for one budget in a round of merges, and for a round
SWEEP_LEAST_N, SWEEP_MOST_M = 1000, 40
SWEEP_CUBES = 80  # a long piece costs the longest's length cubed; a budget in `banded` costs this


class _BandTooWide(Exception):
    """The banded search has cost half of what DP would."""


def auto(problem: Problem, on_step: Hook | None = None) -> Solution:
    """Solve every budget exactly. A hook hears the regret greedy, or DP if the table has gaps.

    >>> auto(Problem([[0, 4, 8], [0, 1, 9]])).method
    'convex'
    """
    if on_step:
        return (dp if problem.first_gap else regret)(problem, on_step)
    if why_not_convex(problem) is None:
        return convex(problem)
    if _suits_sweep(problem) and (solution := try_sweep(problem)):
        return solution
    if problem.above_floors.shape[1] <= 3 and not problem.first_gap:
        return two_level(problem)
    if (dp_updates := updates(problem)) > MAX_UPDATES:
        return banded(problem)
    rows = problem.above_floors
    dp_cost = DP_UPDATE * dp_updates + DP_LEVEL * np.count_nonzero(rows[1:] > -np.inf)
    least_band_cost = (math.log2(problem.n) + 3) * (BAND_ROUND + BAND_CELL * rows.size)
    if dp_cost < least_band_cost:
        return dp(problem)
    with np.errstate(invalid="ignore"):  # past a cap, -inf minus -inf is NaN
        if not problem.first_gap and not (np.diff(rows, 2) > 0).any():
            return banded(problem)  # concave rows are their own hulls, so there is no search
    allowance = (dp_cost - least_band_cost) / 2
    if allowance < least_band_cost:
        return dp(problem)

    # How wide the band gets depends on the values. So try it, and give way to DP if it drags on.
    def spend(splits: int) -> None:
        nonlocal allowance
        allowance -= BAND_PASS + BAND_SPLIT * splits
        if allowance < 0:
            raise _BandTooWide

    try:
        return banded(problem, on_work=spend)
    except _BandTooWide:
        return dp(problem)


def _suits_sweep(problem: Problem) -> bool:
    """Are there many projects, whose hulls have few long pieces or only fairly short ones?"""
    m = problem.above_floors.shape[1] - 1
    if problem.n < SWEEP_LEAST_N or not 0 < m <= SWEEP_MOST_M:
        return False
    if m <= 5:
        return True
    sample = cut(problem.above_floors[:: problem.n // 250], problem.exact)
    cubes = len(sample.long) * int(sample.length.max(initial=0)) ** 3
    return cubes <= SWEEP_CUBES * int(sample.length.sum())
