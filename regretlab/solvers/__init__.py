"""The solvers, one algorithm a file. Each is `solver(problem, on_step=None) -> Solution`."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..errors import ProblemError, one_of
from ..one_budget.proximity import best_levels, cut_dp_is_quicker
from ..problem import Problem, ProblemLike, as_problem
from ..progress import showing
from ..solution import Answer, Solution, Trace, checked_budget
from ..steps import Hook
from . import banded, brute_force, convex, dp, greedy, regret, two_level
from .parts.cancellation import MAX_SHRINK
from .tuning import auto, sweep

__all__ = ["METHODS", "solve", "solve_one", "trace"]

SOLVERS: dict[str, Callable[[Problem, Hook | None], Solution]] = {
    "auto": auto.auto,
    "regret": regret.regret,
    "dp": dp.dp,
    "greedy": greedy.greedy,
    "brute_force": brute_force.brute_force,
    "convex": convex.convex,
    "two_level": two_level.two_level,
    "banded": banded.banded,
    "sweep": sweep.sweep,
}
METHODS = tuple(SOLVERS)


def solve(
    problem: ProblemLike,
    method: str = "auto",
    on_step: Hook | None = None,
    progress: bool | None = None,
) -> Solution:
    """Find the best revenue for every budget k.

    Parameters
    ----------
    method : one of METHODS. All are exact but "greedy", and "auto" picks the quickest.
    on_step : called with each step that the solver takes.
    progress : whether a long solve shows a bar. By default it does in a terminal or a notebook.

    Raises ProblemError if the table does not suit the method, and names one that it does suit.

    >>> solve([[0, 4, 5, 12], [0, 1, 9]]).revenue.tolist()
    [0.0, 4.0, 9.0, 13.0, 14.0, 21.0]
    """
    solver = SOLVERS[one_of(method, "method", METHODS)]
    if on_step is not None and not callable(on_step):
        raise ProblemError(f"on_step must be a function of one step, not {on_step!r:.40}.")
    with showing(progress):
        return solver(as_problem(problem), None if on_step is None else lambda step: on_step(step))


def solve_one(problem: ProblemLike, k: int, at_most: bool = False) -> Answer:
    """Find the best profile that spends exactly k efforts, or at most k.

    Raises ProblemError if there is no such profile.

    >>> solve_one([[0, 4, 5, 12], [0, 1, 9]], 3)
    Answer(k=3, revenue=13, profile=(1, 2))
    """
    p = as_problem(problem)
    k = checked_budget(p, k, at_most)

    def answer(levels: np.ndarray, method: str) -> Answer:
        return Answer(p, int(levels.sum()), p.earns(levels), tuple(levels.tolist()), method)

    if not at_most and convex.why_not_convex(p) is None:
        found = answer(convex.convex_levels(p, k), "convex")
        # That compared differences, which lose a revenue that is tiny beside the other values.
        if p.exact or np.nanmax(np.abs(p.values)) <= MAX_SHRINK * abs(found.revenue):
            return found
    return answer(best_levels(p, k, at_most), "dp" if cut_dp_is_quicker(p, k) else "proximity")


def trace(problem: ProblemLike, method: str = "regret") -> Trace:
    """Solve, and keep every step.

    >>> trace([[0, 4, 5, 12], [0, 1, 9]])[1]
    Step(k=2, undo={0: 1}, do={1: 2}, gain=5, revenue=9)
    """
    steps: list[Any] = []
    return Trace(solve(problem, method, steps.append), steps)
