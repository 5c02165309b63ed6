"""Exercises whose answer is a function: one to write, or one with a bug to mend."""

import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from regretlab_kit.running.attempt import NOT_ATTEMPTED

from .checking.checker import Checker, Function
from .checking.functions import Cases, FunctionChecker, Judge
from .checking.solvers import SolverChecker
from .exercise import Exercise
from .outline import cell_defining
from .source import Edit, as_typed, defined, edited, is_same
from .verdict import Verdict


class Mistake:
    """A message, and the wrong solution that earns it: a function, or edits of the model answer."""

    def __init__(self, message: str, wrong: Function | Edit, *more: Edit) -> None:
        self.message, self._wrong, self._more = message, wrong, more

    def function(self, model: Function) -> Function:
        """The wrong solution, ready to run."""
        if callable(self._wrong):
            return self._wrong
        return defined(edited(as_typed(model), [self._wrong, *self._more]), model)


class Coding(Exercise):
    """A model answer, and a checker. A `bug` is the edit that makes the student's first version."""

    gap = "\n\n\n"

    def __init__(
        self,
        key: str,
        model: Function,
        hints: Sequence[str],
        make_checker: Callable[..., Checker],
        mistakes: Sequence[Mistake] = (),
        bug: Edit | None = None,
        hard: bool = False,
        **options: Any,
    ) -> None:
        super().__init__(key, hints, hard)
        self.model, self.name, self.kind = model, model.__name__, "bug" if bug else "write"
        self.checker, self.mistakes, self.bug = make_checker(**options), mistakes, bug

    @property
    def answer(self) -> str:  # type: ignore[override]
        return as_typed(self.model)

    @property
    def blank(self) -> str:  # type: ignore[override]
        if self.bug:
            return edited(self.answer, [self.bug])
        parameters = ", ".join(inspect.signature(self.model).parameters)
        return f"def {self.name}({parameters}):\n    # your code here\n    ..."

    def check(self, function: Any, seed: int | None = None) -> Verdict:
        """Try a function on the cases, smallest first. A `seed` gives other cases."""
        return super().check(function, seed)

    def _judge(self, answer: Any, seed: int) -> Verdict:
        unchanged = self.bug and is_same(answer, self.blank, self.model)
        mistakes = ((mistake.message, mistake.function(self.model)) for mistake in self.mistakes)
        verdict = self.checker.check(answer, seed, mistakes, helpful=not unchanged)
        missing = re.search(r"NameError: name '(\w+)' is not defined", verdict.message)
        if missing and (cell := cell_defining(missing[1], self.key)):
            said = f"Not checked yet. It needs {missing[1]}: run {cell}, and then this one again."
            return Verdict("not attempted", said)
        if unchanged and verdict.status == "failed":
            said = f"{NOT_ATTEMPTED} As it stands, it goes wrong."
            return replace(verdict, status="not attempted", headline=said)
        return verdict


def task(key: str, cases: Cases, judge: Judge, *hints: str, **options: Any) -> Callable[[Any], Any]:
    """Make the decorated function an exercise's model answer.

    The options are those of Coding and of FunctionChecker.
    """

    def declare(model: Function) -> Function:
        checker = partial(FunctionChecker, model.__name__, cases, judge)
        return Coding(key, model, hints, checker, **options).model

    return declare


def solver_task(key: str, *hints: str, **options: Any) -> Callable[[Any], Any]:
    """The same for a whole solver, with the options of Coding and of SolverChecker."""
    return lambda model: Coding(key, model, hints, SolverChecker, **options).model
