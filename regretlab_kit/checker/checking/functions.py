"""Check a function that has cases and a judge of its own."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from regretlab import ProblemError
from regretlab.arrays import is_listlike
from regretlab_kit.running.attempt import Outcome, attempt
from regretlab_kit.running.meter import Meter

from ..verdict import Verdict, by_index, short
from .checker import Arguments, Checker, Fault, Function, without_place
from .evidence import tiles_of_case
from .mistakes import Symptom, same

Cases = Callable[[int], Iterable[Arguments]]  # from a seed
Judge = Callable[..., str | None]  # (answer, *arguments) to a complaint, or None if it is right

_MISSHAPEN = (TypeError, ValueError, LookupError, ArithmeticError, AttributeError)


@dataclass(frozen=True)
class FunctionChecker(Checker):
    """The judge is given the function's answer in plain lists and numbers."""

    name: str
    make_cases: Cases
    complain: Judge
    drive: Function | None = None  # (function, *arguments) to the answer, if not by one plain call
    gist: Function | None = None  # (answer, *arguments) to the part that tells mistakes apart
    seeks_best: bool = False  # it takes a table and a budget, and returns an optimal profile

    def cases(self, seed: int) -> list[Arguments]:
        return list(self.make_cases(seed))

    def run(self, function: Function, arguments: Arguments, meter: Meter) -> Outcome:
        call = partial(self.drive, function) if self.drive else function
        return attempt(meter, lambda: _plain(call(*arguments)))

    def judge(self, outcome: Outcome, arguments: Arguments) -> Fault | None:
        if outcome.failure:
            return Fault("raised", outcome.failure, Symptom(error=without_place(outcome.failure)))
        answer = gist = outcome.value
        try:
            complaint = self.complain(answer, *arguments)
        except ProblemError as error:
            complaint = by_index(error)
        except _MISSHAPEN:
            complaint = "That is not the kind of value that the task asks for."
        if not complaint:
            return None
        if answer is None:
            complaint = "It returned None. Is a return missing?"
        elif not self.drive:
            complaint = f"It returned {short(answer)}. {complaint}"
        with suppress(*_MISSHAPEN):
            gist = _plain(self.gist(answer, *arguments)) if self.gist else answer
        return Fault("wrong", complaint, Symptom(output=gist))

    def right(self, cases: int) -> str:
        return f"Right in all {cases} cases." if cases > 1 else "Right."

    def explain(self, function: Function, arguments: Arguments, fault: Fault) -> Verdict:
        call = f"{self.name}({', '.join(map(short, arguments))})"
        picture = tiles_of_case(arguments, fault.symptom.output, self.seeks_best)
        return Verdict("failed", "Not yet.", f"{call}\n{fault.message}", arguments, picture)


def equals(oracle: Function) -> Judge:
    """A judge that wants what the oracle returns. Lists, tuples and arrays count as the same."""

    def judge(answer: Any, *arguments: Any) -> str | None:
        wanted = _plain(oracle(*arguments))
        return None if same(answer, wanted) else f"The right answer is {short(wanted)}."

    return judge


def _plain(value: Any) -> Any:
    value = value.tolist() if isinstance(value, np.ndarray | np.generic) else value
    if is_listlike(value):
        return [item if type(item) is int else _plain(item) for item in value]
    if isinstance(value, dict):  # copied, since a generator may go on to change it
        return {key: _plain(item) for key, item in value.items()}
    value = float(value) if isinstance(value, Fraction | Decimal) else value
    return int(value) if isinstance(value, float) and value.is_integer() else value
