"""What an assignment's hidden tests run: more cases, and models in place of failed helpers."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import combinations
from types import CodeType
from typing import Any

from regretlab_kit.checker.catalogue import exercise
from regretlab_kit.checker.coding import Coding
from regretlab_kit.checker.exercise import Exercise
from regretlab_kit.checker.verdict import Verdict

_failed: dict[str, Coding] = {}  # so far in this notebook, by the name of the function


class Marker:
    """Checks an answer with each of several seeds, so that an earlier slip does not count twice.

    Args:
        key: The exercise.
        names: The notebook's global names.
        seeds: For the cases.
    """

    def __init__(self, key: str, names: dict[str, Any], seeds: Sequence[int]) -> None:
        self.exercise: Exercise = exercise(key, marked=True)
        self.names, self.seeds = names, seeds
        if isinstance(self.exercise, Coding):  # until it passes; it may not even be defined
            _failed[self.exercise.name] = self.exercise

    def check(self, answer: Any) -> Verdict:
        """Try it with the student's own helpers, and then with models for those that failed."""
        verdict = self._with_each_seed(answer)
        helpers = sorted(_failed.keys() & self._used_by(answer) - {self.exercise.name})
        choices = (names for n in range(len(helpers)) for names in combinations(helpers, n + 1))
        for replaced in () if verdict else choices:
            with self._models_for(replaced):
                if retried := self._with_each_seed(answer):
                    return retried.advising(f"This is with our {' and '.join(replaced)}.")
        if verdict:
            _failed.pop(self.exercise.name, None)
        return verdict

    def _with_each_seed(self, answer: Any) -> Verdict:
        for seed in self.seeds:
            if not (verdict := self.exercise.check(answer, seed)):
                break
        return verdict

    def _used_by(self, answer: Any) -> set[str]:
        """The global names that a function uses, itself or through the notebook's functions."""
        used, waiting = set[str](), [answer]
        while waiting:
            thing = waiting.pop()
            if isinstance(thing, type):
                waiting += filter(callable, vars(thing).values())
            elif isinstance(code := getattr(thing, "__code__", thing), CodeType):
                waiting += [*code.co_consts, *map(self.names.get, set(code.co_names) - used)]
                used.update(code.co_names)
        return used

    @contextmanager
    def _models_for(self, helpers: Sequence[str]) -> Iterator[None]:
        own = {name: self.names[name] for name in helpers if name in self.names}
        self.names.update({name: _failed[name].model for name in helpers})
        try:
            yield
        finally:
            for name in helpers:
                del self.names[name]
            self.names.update(own)
