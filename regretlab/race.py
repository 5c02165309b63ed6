"""Time the solvers on ever larger tables, and count what they do."""

import time
from typing import NamedTuple

from .errors import ProblemError, whole_number
from .examples import random
from .multisets import irreducible_pairs
from .problem import Problem
from .solvers import solve
from .solvers.dp import updates
from .solvers.parts.large_moves import ENUMERATE_UP_TO
from .steps import Step

RUNNERS = ("dp", "regret", "greedy", "auto")
SIZES = [2**power for power in range(3, 18)]
LEAST_LAPS = 4  # every method runs at least this many, however slow the machine is
SHORTEST = 0.002  # seconds that a timing must last, as a browser's clock ticks in milliseconds


class Lap(NamedTuple):
    """One timing of one method. `operations` is None for `auto`, which is several methods."""

    method: str
    n: int
    seconds: float
    operations: int | None


def race(m: int = 2, patience: float = 0.5) -> list[Lap]:
    """Time each of RUNNERS on random tables, doubling n each time.

    Args:
        m: The most efforts that a project can take.
        patience: A method drops out once a table takes it more than this many seconds.

    Returns:
        A `Lap` for each method on each table that it ran, in order of n.

    Raises:
        ProblemError: Unless m is a whole number from 1 to 5.
    """
    if whole_number(m, "m", 1) > ENUMERATE_UP_TO:
        raise ProblemError(f"The race counts irreducible pairs, so m is at most {ENUMERATE_UP_TO}.")
    laps, running = [], list(RUNNERS)
    for n in SIZES:
        problem = random(n, m, scale=1000)
        for method in list(running):
            took = min(_seconds(problem, method) for _ in range(3 if n < 1000 else 1))
            counted = None if method == "auto" else operations(problem, method)
            laps.append(Lap(method, n, took, counted))
            if took > patience and n >= SIZES[LEAST_LAPS - 1]:
                running.remove(method)
        if running in ([], ["auto"]):
            break
    return laps


def operations(problem: Problem, method: str) -> int:
    """Count DP's additions, plain greedy's heap operations, or regret's heap updates and pairs.

    `method` is "dp", "greedy" or "regret".

    >>> [operations(Problem([[0, 4, 5], [0, 1, 9]]), method) for method in RUNNERS[:3]]
    [12, 24, 8]
    """
    if method == "dp":
        return int(updates(problem))
    if method == "greedy":
        return 2 * (len(problem.budgets) - 1)  # each effort is pushed once and popped once
    total, pairs = 0, len(irreducible_pairs(problem.m))

    def tally(step: Step) -> None:
        nonlocal total
        # A change of d updates the m heaps that held the project, and adds it to |d| others.
        total += pairs + sum(problem.m + abs(d) for d in step.changes.values())

    solve(problem, method, tally, progress=False)
    return total


def _seconds(problem: Problem, method: str) -> float:
    """The time of one solve, averaged over as many as fill SHORTEST."""
    start, runs, took = time.perf_counter(), 0, 0.0
    while took < SHORTEST:
        solve(problem, method, progress=False)
        runs, took = runs + 1, time.perf_counter() - start
    return took / runs
