"""The solvers, one algorithm a file. Each is `solver(problem, on_step=None) -> Solution`."""

from collections.abc import Callable
from typing import Any

from ..errors import ProblemError, one_of
from ..problem import Problem, ProblemLike, as_problem
from ..progress import showing
from ..solution import Solution, Trace
from ..steps import Hook
from . import auto, banded, brute_force, convex, dp, greedy, regret, two_level
from .one_budget import solve_one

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


def trace(problem: ProblemLike, method: str = "regret") -> Trace:
    """Solve, and keep every step.

    >>> trace([[0, 4, 5, 12], [0, 1, 9]])[1]
    Step(k=2, undo={0: 1}, do={1: 2}, gain=5, revenue=9)
    """
    steps: list[Any] = []
    return Trace(solve(problem, method, steps.append), steps)
