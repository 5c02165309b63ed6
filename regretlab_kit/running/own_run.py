"""Turn what a student's algorithm yields into steps that the player can show."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from inspect import isgenerator
from itertools import islice
from typing import Any

import numpy as np

from regretlab import Problem, Solution, Trace
from regretlab.arrays import is_listlike
from regretlab.errors import ProblemError, whole_number
from regretlab.steps import Move, MoveLog, Step, undo_and_do
from regretlab.text import count

from .attempt import NOT_ATTEMPTED, attempt, is_blank, unwritten
from .meter import Meter

WORK_PER_STEP = 2000  # what a long run may do, beyond the meter's own limit


def own_run(
    problem: Problem, algorithm: Callable[[Any], Iterable[Any]], meter: Meter | None = None
) -> tuple[Trace, str]:
    """Return the algorithm's legal steps, and why they end early, if they do.

    With `Meter(record=True)`, `meter.steps[i]` then lists the lines that were run for step i.
    """
    yielded: list[Any] = []
    meter = meter or Meter()
    meter.limit += WORK_PER_STEP * len(problem.budgets)

    def run(rows: Any) -> None:
        results = algorithm(rows)
        if not is_listlike(results):
            raise TypeError(
                f"it gave {results!r:.30}, but it must yield a profile or a move for each k"
            )
        collect(results, len(problem.budgets) + 1, yielded, meter)

    if is_blank(algorithm):
        return replay(problem, [])[0], NOT_ATTEMPTED
    outcome = attempt(meter, run, problem.rows)
    if _starts_with_start(problem, yielded):
        meter.steps[:2] = [[line for step in meter.steps[:2] for line in step]]
    trace, ended = replay(problem, yielded, outcome.failure)
    return trace, ended and (unwritten(outcome, meter) or ended)


def collect(results: Iterable[Any], most: int, into: list[Any], meter: Meter) -> None:
    """Take up to `most` results. Those that came before a crash are kept."""
    for result in islice(results, most):
        into.append(result if type(result) is int else _copied(result))
        meter.yielded.append(result)
        if meter.record:
            meter.next_step()
    if isgenerator(results):
        with suppress(RuntimeError):  # a bare `except` may refuse
            results.close()  # while the meter still watches


def _copied(result: Any) -> Any:
    """A generator often yields one list, and goes on changing it."""
    if isinstance(result, Mapping):
        return dict(result)
    if isinstance(result, np.ndarray):
        return result.tolist()
    return list(result) if is_listlike(result) else result


def replay(problem: Problem, yielded: list[Any], stopped: str = "") -> tuple[Trace, str]:
    """Follow profiles or moves for as long as they are legal, and say why they end early."""
    levels, log, steps = problem.floors.tolist(), MoveLog(problem), []
    revenues = [problem.earns(levels)]
    results = yielded[_starts_with_start(problem, yielded) :]
    for k, result in enumerate(results, start=problem.budgets.start + 1):
        try:
            after = _profile_after(levels, result)
            revenue = problem.earns(after)
            if sum(after) != k:
                raise ProblemError(f"That makes {count(sum(after), 'effort')} in all, and not {k}.")
        except ProblemError as error:
            stopped = f"Illegal step to k = {k}, {result!r:.60}. {error}"
            break
        changes = [(j, new - levels[j]) for j, new in enumerate(after) if new != levels[j]]
        levels = after
        log.record(changes)
        steps.append(Step(*undo_and_do(changes), revenue - revenues[-1], k, revenue, log))
        revenues.append(revenue)
    if not stopped and len(revenues) < len(problem.budgets):
        stopped = f"It ended at k = {sum(levels)}, but the budgets go on to {problem.budgets[-1]}."
    scores = [revenue * problem.scale for revenue in revenues]
    scores = [round(score) for score in scores] if problem.exact else scores
    return Trace(Solution(problem, "your algorithm", scores, log.levels), steps), stopped


def _starts_with_start(problem: Problem, yielded: list[Any]) -> bool:
    """Is the first result the starting profile, which may be given or left out?"""
    first = yielded[0] if yielded else None
    return isinstance(first, list | tuple) and [*map(str, first)] == [*map(str, problem.floors)]


def _profile_after(levels: list[int], result: Any) -> list[int]:
    if is_listlike(result):
        return [x if type(x) is int else whole_number(x, "A level", None) for x in result]
    changes = result.changes if isinstance(result, Move) else result
    if not isinstance(changes, Mapping):
        raise ProblemError("Yield a profile, such as [2, 0], or a move, such as {0: -1, 1: 2}.")
    after = list(levels)
    for j, amount in changes.items():
        if whole_number(j, "A project's index") >= len(levels):
            raise ProblemError(f"There is no project {j}: they count from 0 to {len(levels) - 1}.")
        after[int(j)] += whole_number(amount, "A change", None)
    return after
