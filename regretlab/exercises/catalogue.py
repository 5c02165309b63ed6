"""`exercise`: find an exercise by its key."""

from copy import copy
from importlib import import_module

from ..errors import one_of
from .exercise import EXERCISES, Exercise

for lesson in range(1, 10):  # each adds its exercises
    import_module(f".tasks.lesson{lesson}", __package__)


def exercise(key: str, *, marked: bool = False) -> Exercise:
    """Return an exercise, such as "1a". It has `check(answer)`, `hints` and `answer`.

    A `marked` exercise shows no hints and no model answer.

    >>> exercise("1a").check(lambda rows, profile: sum(r[x] for r, x in zip(rows, profile))).passed
    True
    """
    found = EXERCISES[one_of(key, "The exercise", EXERCISES)]
    if marked:
        found = copy(found)
        found.marked = True
    return found
