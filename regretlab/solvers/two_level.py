"""m = 2: split the projects into two easy groups, and walk along the best split between them.

Let a and b be what a project's first and second efforts add. Group A has a > b, and its best
revenue f is concave. Group B has a <= b, and its best revenue g is oscillating concave.

Source: Cao, Zhu and Jin, section 5.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..convolution import walk
from ..errors import ProblemError
from ..limits import refuse_gaps
from ..precision import running_totals
from ..problem import Problem, ProblemLike, as_problem
from ..solution import Solution
from ..steps import Hook
from .parts.cancellation import without_cancellation
from .parts.profile_finder import ProfileFinder


class Groups(NamedTuple):
    """The projects of each group, and the best gain that each group makes from 0, 1, ... efforts.

    Gains are counted from the floors, and are savings when the problem is one of costs.
    """

    a: np.ndarray
    b: np.ndarray
    f: np.ndarray
    g: np.ndarray


@dataclass(frozen=True)
class SplitStep:
    """At budget k, group A gets `split` efforts. `tried` gives the revenue of each split seen."""

    k: int
    split: int
    tried: dict[int, float]
    revenue: float


def two_level(problem: Problem, on_step: Hook | None = None) -> Solution:
    """Solve every budget in O(n) after two sorts.

    Args:
        problem: The revenue table.
        on_step: Called with a `SplitStep` for each k.

    Returns:
        The best revenue and a best profile for every budget.

    Raises:
        ProblemError: If a project has a gap, or more than two levels above its floor.

    >>> two_level(Problem([[0, 4, 5], [0, 1, 9]])).revenue.tolist()
    [0.0, 4.0, 9.0, 13.0, 14.0]
    """
    _, _, f, g = _scored_groups(problem)
    base, previous = problem.above_floors[:, 0].sum(), 0

    def report(k: int, split: int) -> None:
        nonlocal previous
        near = [
            i
            for i in (previous - 1, previous, previous + 1)
            if 0 <= i < len(f) and 0 <= k - i < len(g)
        ]
        tried = {i: problem.from_score(base + f[i] + g[k - i]) for i in near}
        previous = split
        assert on_step
        on_step(SplitStep(problem.budgets[k], split, tried, tried[split]))

    scores = without_cancellation(problem, base + walk(f, g, report if on_step else None))
    return Solution(problem, "two_level", scores, ProfileFinder(problem))


def groups(problem: ProblemLike) -> Groups:
    """Split a table into groups A and B, and find their curves f and g.

    Raises ProblemError for the same tables as `two_level` does.

    >>> groups([[0, 4, 5], [0, 1, 9]]).g.tolist()
    [0.0, 1.0, 9.0]
    """
    p = as_problem(problem)
    a, b, f, g = _scored_groups(p)
    return Groups(a, b, f / abs(p.scale), g / abs(p.scale))


def _scored_groups(problem: Problem) -> Groups:
    refuse_gaps(problem, "two_level")
    spans = problem.caps - problem.floors
    j = int(spans.argmax())
    if spans[j] > 2:
        raise ProblemError(
            f"two_level needs m <= 2, but {problem.label(j)} can take {spans[j]} more efforts. "
            "Solve it with method 'auto' or 'regret'."
        )
    rows = np.full((problem.n, 3), -np.inf)
    rows[:, : spans[j] + 1] = problem.above_floors
    with np.errstate(invalid="ignore"):  # past a cap, -inf minus -inf is NaN
        first, second = rows[:, 1] - rows[:, 0], rows[:, 2] - rows[:, 1]
    in_b = first <= second
    a, b = np.flatnonzero(~in_b), np.flatnonzero(in_b)
    f = _concave_curve(first[a], second[a], problem.exact)
    return Groups(a, b, f, _oscillating_curve(rows[b], problem.exact))


def _concave_curve(first: np.ndarray, second: np.ndarray, exact: bool) -> np.ndarray:
    """f(k) is the sum of the k largest increments."""
    increments = np.concatenate([first, second])
    return running_totals(np.sort(increments[increments > -np.inf])[::-1], exact)


def _oscillating_curve(rows: np.ndarray, exact: bool) -> np.ndarray:
    """g(2q) fills the q best projects. g(2q + 1) adds a first effort, or drops a second one."""
    rows = rows[np.argsort(rows[:, 0] - rows[:, 2], kind="stable")]
    first, second = np.diff(rows).T
    g = np.zeros(2 * len(rows) + 1)
    g[::2] = running_totals(rows[:, 2] - rows[:, 0], exact)
    add_first = g[:-1:2] + np.maximum.accumulate(first[::-1])[::-1]
    drop_second = g[2::2] - np.minimum.accumulate(second)
    g[1::2] = np.maximum(add_first, drop_second)
    return g
