"""Recognise a common mistake, by running known wrong solutions beside the student's."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

PERHAPS = "One common cause is this, though it may not be yours. "

LEAST_LIKENESS, SURE_LIKENESS = 0.6, 0.9  # to mention a mistake, and to say that it was made
LEAST_REPRODUCED = 3  # wrong outputs, before we say so


class Symptom(NamedTuple):
    """How a function goes wrong on one case, in a form that can be compared."""

    k: int | None = None  # a solver's first wrong budget, if that is known
    output: Any = None  # a function's answer; a solver's revenue there, or what is illegal
    error: str = ""  # if there is no output


class Sample(NamedTuple):
    """A case, and how the student went wrong on it: None if they did not."""

    case: Any
    symptom: Symptom | None


STOPPED = Symptom(error="stopped")
Suspect = tuple[str, Callable[[Any], Symptom | None]]  # a message, and its symptom on any case


def recognise(samples: Sequence[Sample], suspects: Iterable[Suspect]) -> tuple[str, Any]:
    """The message of the suspect that goes wrong most as the student does, and a case to show it.

    A suspect is scored on the cases where either goes wrong. The message is only a suggestion
    unless it has reproduced several outputs, and is empty if no suspect comes close.
    """
    found, to_beat = ("", None), LEAST_LIKENESS
    failures = sum(sample.symptom is not None for sample in samples)
    for message, symptom_on in suspects:
        possible, compared, shown = float(failures), failures, []
        for case, yours in samples:
            theirs = symptom_on(case)
            if yours is None:
                compared += theirs is not None
            else:
                alike = 0 if theirs is None else _likeness(yours, theirs)
                possible -= 1 - alike
                shown.append((alike, case))
            only_theirs_stops = theirs is STOPPED and yours is not STOPPED
            if possible / compared <= to_beat or only_theirs_stops:
                break
        else:
            to_beat, reproduced = possible / compared, sum(alike == 1 for alike, _ in shown)
            sure = to_beat >= SURE_LIKENESS and reproduced >= LEAST_REPRODUCED
            found = PERHAPS * (not sure) + message, max(shown, key=lambda scored: scored[0])[1]
    return found


def _likeness(yours: Symptom, theirs: Symptom) -> float:
    if same(list(yours), list(theirs)):
        return 0.95 if yours.error else 1  # the same crash says less than the same output
    if "NameError" in yours.error or yours.k is None or yours.k != theirs.k:
        return 0
    both_end = isinstance(yours.output, str | None) and theirs == Symptom(yours.k)
    return 0.75 if both_end else 0.5  # they only go wrong at the same budget


def same(a: Any, b: Any) -> bool:
    """Are these equal, but for rounding?"""
    if isinstance(b, list):
        return isinstance(a, list) and len(a) == len(b) and all(map(same, a, b))
    if isinstance(a, int | float) and isinstance(b, int | float) and max(abs(a), abs(b)) < 1e300:
        return abs(b - a) <= 1e-9 * max(1, abs(b))
    return bool(a == b)
