"""An exercise: its cases, its judge, its hints and its model answer."""

import reprlib
from collections.abc import Callable, Iterable, Sequence
from copy import deepcopy
from dataclasses import dataclass
from html import escape
from numbers import Real
from typing import Any

import numpy as np

from ..errors import ProblemError
from ..tables.arrays import is_listlike
from .answers import as_typed
from .running import attempt, is_untouched
from .verdict import Verdict, preformatted, with_printed

Judge = Callable[..., str | None]  # (answer, *arguments) to a complaint, or None if it is right

EXERCISES: dict[str, "Exercise"] = {}


class _Short(reprlib.Repr):
    def repr_float(self, value: float, level: int) -> str:
        return f"{value:.10g}"


_SHORT = _Short()
_SHORT.maxlist = _SHORT.maxtuple = 26


@dataclass(frozen=True, repr=False)
class Exercise:
    """One task of a lesson. `check` shows the verdict, with the hints and the answer folded up."""

    key: str
    model: Callable[..., Any]
    cases: Callable[[], Iterable[tuple[Any, ...]]]
    judge: Judge
    hints: Sequence[str]

    @property
    def answer(self) -> str:
        """The model answer's source."""
        return as_typed(self.model)

    def check(self, function: Callable[..., Any]) -> Verdict:
        """Try a function on the cases, smallest first."""
        title, tried = f"Exercise {self.key}", 0
        untouched = Verdict(
            "not attempted", f"{title}: not attempted yet.", extra_html=self._help()
        )
        if is_untouched(function):
            return untouched
        for arguments in self.cases():
            outcome = attempt(lambda given: _plain(function(*given)), deepcopy(arguments))
            if not tried and "NotImplementedError" in outcome.failure:
                return untouched
            if complaint := outcome.failure or self._complaint(outcome.value, arguments):
                call = f"{self.model.__name__}({', '.join(map(_SHORT.repr, arguments))})"
                message = with_printed(f"{call}\n{complaint}", outcome.printed)
                return Verdict("failed", f"{title}: not yet.", message, arguments, self._help())
            tried += 1
        passed = f"{title}: right" + (f" in all {tried} cases." if tried > 1 else ".")
        return Verdict(
            "passed", passed, extra_html=_folded("Model answer", preformatted(self.answer))
        )

    def _complaint(self, answer: Any, arguments: tuple[Any, ...]) -> str:
        if answer is None:
            return "It returned None. Is a return missing?"
        try:
            fault = self.judge(answer, *arguments)
        except ProblemError as error:
            fault = str(error)
        except (TypeError, ValueError, LookupError, ArithmeticError):
            fault = "That is not the kind of value that the task asks for."
        return f"It returned {_SHORT.repr(answer)}. {fault}" if fault else ""

    def _help(self) -> str:
        """Each hint holds the next, so that they open in order."""
        html = _folded("Model answer", preformatted(self.answer))
        for number, hint in reversed(list(enumerate(self.hints, start=1))):
            html = _folded(f"Hint {number} of {len(self.hints)}", f"<p>{escape(hint)}</p>{html}")
        return html

    def __repr__(self) -> str:
        return f"Exercise({self.key!r}, {self.model.__name__})"


def task(
    key: str, cases: Callable[[], Iterable[tuple[Any, ...]]], judge: Judge, *hints: str
) -> Callable[[Any], Any]:
    """Register the decorated function as the model answer of an exercise."""

    def register(model: Any) -> Any:
        EXERCISES[key] = Exercise(key, model, cases, judge, hints)
        return model

    return register


def equals(oracle: Callable[..., Any]) -> Judge:
    """A judge that wants what the oracle returns. Lists, tuples and arrays count as the same."""

    def judge(answer: Any, *arguments: Any) -> str | None:
        wanted = _plain(oracle(*arguments))
        return None if _same(answer, wanted) else f"The right answer is {_SHORT.repr(wanted)}."

    return judge


def _plain(value: Any) -> Any:
    if is_listlike(value):
        return [_plain(item) for item in value]
    value = value.item() if isinstance(value, np.generic) else value
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _same(a: Any, b: Any) -> bool:
    if isinstance(b, list):
        return isinstance(a, list) and len(a) == len(b) and all(map(_same, a, b))
    if isinstance(a, Real) and isinstance(b, int | float):
        return abs(b - float(a)) <= 1e-9 * max(1, abs(b))
    return bool(a == b)


def _folded(summary: str, html: str) -> str:
    summary = f'<summary style="cursor:pointer">{summary}</summary>'
    return f'<details style="margin-top:4px">{summary}{html}</details>'
