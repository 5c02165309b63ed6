"""The solvers, one algorithm a file. Each is `solver(problem, on_step=None) -> Solution`."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from ..errors import ProblemError, ReadingWarning, one_of
from ..one_budget.proximity import best_levels, cut_dp_is_quicker
from ..problem import Problem, ProblemLike, as_problem
from ..progress import showing
from ..solution import Answer, Solution, Trace, amount_advice, checked_budget, efforts_in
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

    Args:
        problem: A `Problem`, or any table that `Problem` takes.
        method: One of METHODS. All are exact but "greedy", and "auto" picks the quickest.
        on_step: Called with each step that the solver takes.
        progress: Whether a long solve shows a bar. By default it does in a terminal or a notebook.

    Returns:
        A `Solution`, with `revenue[k]` and `profile(k)`.

    Raises:
        ProblemError: If the table does not suit the method. The message names one that it suits.

    >>> solve([[0, 4, 5, 12], [0, 1, 9]]).revenue.tolist()
    [0.0, 4.0, 9.0, 13.0, 14.0, 21.0]
    """
    solver = SOLVERS[one_of(method, "method", METHODS)]
    if on_step is not None and not callable(on_step):
        raise ProblemError(f"on_step must be a function of one step, not {on_step!r:.40}.")
    # Solvers test `if on_step`, and a callable such as an empty collection can be false. A plain
    # function never is, so wrap the hook in one.
    hook = None if on_step is None else lambda step: on_step(step)
    with showing(progress):
        return solver(as_problem(problem), hook)


def solve_one(
    problem: ProblemLike,
    k: int | None = None,
    at_most: bool = False,
    *,
    budget: float | None = None,
) -> Answer:
    """Find the best profile that spends exactly k efforts, or at most k.

    Args:
        problem: A `Problem`, or any table that `Problem` takes.
        k: The budget, in efforts.
        at_most: Whether efforts may be left unspent.
        budget: In place of k, the budget in the table's own amounts, such as 300 for three efforts
            of 100.

    Returns:
        An `Answer`, with the profile, its revenue, and the efforts that it spends.

    Raises:
        ProblemError: If there is no such profile.

    >>> solve_one([[0, 4, 5, 12], [0, 1, 9]], 3)
    Answer(k=3, revenue=13, profile=(1, 2))
    """
    p = as_problem(problem)
    if (k is None) == (budget is None):
        raise ProblemError("Give either k, in efforts, or budget, as an amount.")
    given = efforts_in(p, budget, at_most) if k is None else k
    k = checked_budget(p, given, at_most)
    if given > k and p.unit != 1:
        warnings.warn(amount_advice(p, given), ReadingWarning, stacklevel=2)

    def answer(levels: np.ndarray, method: str) -> Answer:
        return Answer(p, int(levels.sum()), p.earns(levels), tuple(levels.tolist()), method)

    if not at_most and convex.why_not_convex(p) is None:
        found = answer(convex.convex_levels(p, k), "convex")
        # `convex_levels` subtracts, so it can misjudge a revenue that is tiny beside the values.
        if p.exact or np.nanmax(np.abs(p.values)) <= MAX_SHRINK * abs(found.revenue):
            return found
    return answer(best_levels(p, k, at_most), "dp" if cut_dp_is_quicker(p, k) else "proximity")


def trace(problem: ProblemLike, method: str = "regret") -> Trace:
    """Solve, and keep every step.

    Args:
        problem: A `Problem`, or any table that `Problem` takes.
        method: One of METHODS, but not "brute_force", which has no steps.

    Returns:
        A `Trace`: the sequence of steps, with the `solution` that they led to.

    Raises:
        ProblemError: If the table does not suit the method.

    >>> trace([[0, 4, 5, 12], [0, 1, 9]])[1]
    Step(k=2, undo={0: 1}, do={1: 2}, gain=5, revenue=9)
    """
    steps: list[Any] = []
    return Trace(solve(problem, method, steps.append), steps)
