"""`auto`: pick the quickest exact method from the table's size and shape.

The choice rests on counted work, never on a clock, so it is the same on every machine.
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
from .sweep import MAX_M, sweep

# Costs in rough nanoseconds, fitted with tests/benchmarks/solvers.py. Only their ratios matter.
DP_UPDATE = 0.4  # `dp` tries one level at one budget
DP_LEVEL = 1_100  # `dp` starts on one level of one project
BAND_SPLIT = 7  # `banded` tries one split of one budget
BAND_PASS = 6_000  # `banded` widens the band by one
BAND_CELL = 15  # `banded` handles one budget in one round of merges
BAND_ROUND = 60_000  # `banded` starts a round of merges

SWEEP_MIN_N = 1000


class _BandTooWide(Exception):
    """The banded search has cost half of what DP would."""


def auto(problem: Problem, on_step: Hook | None = None) -> Solution:
    """Solve every budget of any table exactly, by the method that should be quickest.

    Args:
        problem: The revenue table.
        on_step: If given, the method is `regret`, or `dp` if the table has gaps, and this is
            called with each of its steps.

    Returns:
        The best revenue and a best profile for every budget. Its `method` names the choice.

    >>> auto(Problem([[0, 4, 8], [0, 1, 9]])).method
    'convex'
    """
    if on_step:
        return (dp if problem.first_gap else regret)(problem, on_step)
    if why_not_convex(problem) is None:
        return convex(problem)
    rows = problem.above_floors
    m = rows.shape[1] - 1
    if problem.n >= SWEEP_MIN_N and m <= MAX_M:
        return sweep(problem)
    if m <= 2 and not problem.first_gap:
        return two_level(problem)
    if (dp_updates := updates(problem)) > MAX_UPDATES:
        return banded(problem)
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

    # How wide the band gets depends on the values. So try it, and switch to DP if it is slow.
    def spend(splits: int) -> None:
        nonlocal allowance
        allowance -= BAND_PASS + BAND_SPLIT * splits
        if allowance < 0:
            raise _BandTooWide

    try:
        return banded(problem, on_work=spend)
    except _BandTooWide:
        return dp(problem)
