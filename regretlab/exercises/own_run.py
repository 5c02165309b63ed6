"""Turn what a student's algorithm yields into steps that the player can show."""

from collections.abc import Callable, Iterable, Mapping
from copy import copy
from itertools import islice
from typing import Any

import numpy as np

from ..errors import ProblemError, whole_number
from ..pictures.narration import difference
from ..problem import Problem
from ..solution import Solution, Trace
from ..steps import Move, MoveLog, Step, undo_and_do
from ..tables.arrays import is_listlike
from ..text import count
from .running import attempt, is_untouched


def own_run(problem: Problem, algorithm: Callable[[Any], Iterable[Any]]) -> tuple[Trace, str]:
    """Return the algorithm's legal steps, and why they end early, if they do."""
    yielded: list[Any] = []

    def collect() -> None:
        results = algorithm(problem.rows)
        if not is_listlike(results):
            raise TypeError(
                f"it gave {results!r:.30}, but it must yield a profile or a move for each k"
            )
        for result in islice(results, len(problem.budgets) + 1):
            # Copy at once: a generator often yields one list, and goes on changing it.
            yielded.append(result.tolist() if isinstance(result, np.ndarray) else copy(result))

    stopped = "Not attempted yet." if is_untouched(algorithm) else attempt(collect).failure
    levels, log, steps = problem.floors.tolist(), MoveLog(problem), []
    revenues = [problem.earns(levels)]
    if yielded and is_listlike(yielded[0]) and list(map(str, yielded[0])) == list(map(str, levels)):
        del yielded[0]  # the starting profile
    for k, result in enumerate(yielded, start=problem.budgets.start + 1):
        try:
            after = _profile_after(levels, result)
            revenues.append(_revenue(problem, after, k))
        except ProblemError as error:
            stopped = f"Illegal step to k = {k}, {result!r:.60}. {error}"
            break
        changes, levels = difference(levels, after).items(), after
        log.record(changes)
        steps.append(Step(*undo_and_do(changes), revenues[-1] - revenues[-2], k, revenues[-1], log))
    if not stopped and len(revenues) < len(problem.budgets):
        stopped = f"It ended at k = {sum(levels)}, but the budgets go on to {problem.budgets[-1]}."
    scores = [revenue * problem.scale for revenue in revenues]
    scores = [round(score) for score in scores] if problem.exact else scores
    return Trace(Solution(problem, "your algorithm", scores, log.levels), steps), stopped


def _profile_after(levels: list[int], result: Any) -> list[int]:
    if is_listlike(result):
        return [whole_number(x, "A level", None) for x in result]
    changes = result.changes if isinstance(result, Move) else result
    if not isinstance(changes, Mapping):
        raise ProblemError("Yield a profile, such as [2, 0], or a move, such as {0: -1, 1: 2}.")
    after = list(levels)
    for j, amount in changes.items():
        if whole_number(j, "A project's index") >= len(levels):
            raise ProblemError(f"There is no project {j}: they count from 0 to {len(levels) - 1}.")
        after[int(j)] += whole_number(amount, "A change", None)
    return after


def _revenue(problem: Problem, levels: list[int], k: int) -> float:
    revenue = problem.earns(levels)
    if sum(levels) != k:
        raise ProblemError(f"That makes {count(sum(levels), 'effort')} in all, and not {k}.")
    return revenue
