"""Convex rows: fill the best projects completely, and at most one project in part.

Write k = qm + r, and rank the projects by R(m) - R(0). The partly filled project is either
- outside: the top q are full, and one project below them gets r; or
- inside: the top q + 1 are full, except that one of the top q is cut back to r.
These are the two *families* of profile, and the better of their best members is optimal.

Source: Cao, Zhu and Jin, section 4.
"""

from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from ..errors import ProblemError
from ..precision import running_totals
from ..problem import Problem
from ..solution import Solution
from ..steps import Hook
from .parts.cancellation import without_cancellation
from .parts.profile_finder import ProfileFinder


class Candidate(NamedTuple):
    """The best profile of one family: its partly filled project, and its revenue."""

    project: int
    revenue: float


@dataclass(frozen=True)
class ConvexStep:
    """Budget k as `full` whole projects and `rest` more efforts, with each family's best."""

    k: int
    full: int
    rest: int
    outside: Candidate | None
    inside: Candidate | None
    revenue: float
    ranking: tuple[int, ...] = field(repr=False)


def convex(problem: Problem, on_step: Hook | None = None) -> Solution:
    """Solve every budget in O(nm + n log n).

    Args:
        problem: The revenue table.
        on_step: Called with a `ConvexStep` for each k.

    Returns:
        The best revenue and a best profile for every budget.

    Raises:
        ProblemError: Unless all rows are convex and equally long, with no gaps.

    >>> convex(Problem([[0, 4, 8], [0, 1, 9]])).revenue.tolist()
    [0.0, 4.0, 9.0, 13.0, 17.0]
    """
    if reason := why_not_convex(problem):
        raise ProblemError(
            f"convex needs {reason}. Solve it with method 'auto', which takes any table."
        )
    rows = problem.above_floors
    ranking = np.argsort(rows[:, 0] - rows[:, -1], kind="stable")
    ranked = rows.take(ranking, axis=0)
    gains = ranked - ranked[:, :1]
    whole, part = gains[:, -1:], gains[:, 1:-1]
    filled = running_totals(whole[:, 0], problem.exact) + rows[:, 0].sum()  # with the top q full

    # Row q, column r - 1 of each array is the best of its family for k = qm + r.
    outside = filled[:-1, None] + np.maximum.accumulate(part[::-1])[::-1]
    inside = np.full_like(outside, -np.inf)
    inside[1:] = filled[2:, None] - np.minimum.accumulate(whole - part)[:-1]
    by_rest = np.hstack([np.maximum(outside, inside), filled[1:, None]])
    sums = np.concatenate([filled[:1], by_rest.ravel()])[: len(problem.budgets)]
    scores = without_cancellation(problem, sums)

    if on_step:
        order = tuple(ranking.tolist())
        for spare, k in enumerate(problem.budgets[1:], start=1):
            q, r = divmod(spare, rows.shape[1] - 1)
            best_outside = best_inside = None
            if r:
                j = order[q + int(gains[q:, r].argmax())]
                best_outside = Candidate(j, problem.from_score(outside[q, r - 1]))
            if r and q:
                j = order[int((gains[:q, -1] - gains[:q, r]).argmin())]
                best_inside = Candidate(j, problem.from_score(inside[q, r - 1]))
            on_step(
                ConvexStep(
                    k, q, r, best_outside, best_inside, problem.from_score(scores[spare]), order
                )
            )
    if scores is not sums:  # some sums lost their digits, so the ranking's profiles may be wrong
        return Solution(problem, "convex", scores, ProfileFinder(problem))
    return Solution(problem, "convex", scores, partial(convex_levels, problem))


def convex_levels(problem: Problem, k: int) -> np.ndarray:
    """Return an optimal profile for one budget in O(nm), by selecting instead of sorting."""
    if k == problem.budgets[-1]:
        return problem.caps
    rows = problem.above_floors
    m = rows.shape[1] - 1
    q, r = divmod(k - problem.budgets.start, m)
    whole = rows[:, m] - rows[:, 0]
    threshold = -np.partition(-whole, q)[q]  # what the best project outside the top q gains
    ranking = np.append(np.flatnonzero(whole > threshold), np.flatnonzero(whole == threshold))
    top, runner_up = ranking[:q], ranking[q]
    levels = np.zeros_like(problem.floors)
    levels[top] = m
    gains = np.where(levels == 0, rows[:, r] - rows[:, 0], -np.inf)  # from giving a project r
    losses = np.where(levels == m, rows[:, m] - rows[:, r], np.inf)  # from cutting one back to r
    outside, inside = gains.argmax(), losses.argmin()
    if gains[outside] >= threshold - losses[inside]:
        levels[outside] = r
    else:
        levels[runner_up], levels[inside] = m, r
    return levels + problem.floors


def why_not_convex(problem: Problem) -> str | None:
    """Say which precondition fails and where, or return None if the table suits `convex`."""
    # `auto` asks this of every table, and most fail in their first few rows. So try those first.
    for rows in (problem.above_floors[:8], problem.above_floors):
        if (missing := rows == -np.inf).any():
            j, x = np.argwhere(missing)[0]
            return (
                f"rows of one length with no gaps, but {problem.label(j)} lacks level "
                f"{x + problem.floors[j]}"
            )
        rounding = 0 if problem.exact else 4 * np.spacing(np.abs(rows[:, 1:-1]))
        increments = np.diff(rows)
        bends = increments[:, 1:] < increments[:, :-1] - rounding
        if bends.any():
            j, x = np.argwhere(bends)[0]
            shape = "convex revenues" if problem.sense == "max" else "concave costs"
            level = x + 1 + problem.floors[j]
            return f"{shape}, but {problem.label(j)} bends the other way at level {level}"
    return None
