"""`exercise`: find an exercise by its key."""

from copy import copy
from importlib import import_module
from pkgutil import iter_modules

from regretlab.errors import one_of

from . import tasks
from .exercise import EXERCISES, Exercise

for module in iter_modules(tasks.__path__):  # importing a file declares its exercises
    import_module(f"{tasks.__name__}.{module.name}")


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
