"""`exercise`: find an exercise by its key."""

from copy import copy
from importlib import import_module
from pkgutil import iter_modules

from regretlab import ProblemError
from regretlab_kit import COURSE

from . import tasks
from .exercise import EXERCISES, Exercise
from .released import lasting

for module in iter_modules(tasks.__path__):  # importing a file declares its exercises
    import_module(f"{tasks.__name__}.{module.name}")


def is_known(key: object) -> bool:
    """Does the installed course have an exercise with this key?"""
    return isinstance(key, str) and lasting(key) in EXERCISES


def exercise(key: str, *, marked: bool = False) -> Exercise:
    """Find an exercise.

    Args:
        key: Its lasting name, such as "live-tops", or its key in an earlier release, such as "4d".
        marked: Show no hints and no model answer.

    Returns:
        The exercise, which has `check(answer)`, `hints` and `answer`.

    Raises:
        ProblemError: The installed course has no such exercise.

    >>> exercise("revenue").check(lambda rows, x: sum(r[i] for r, i in zip(rows, x))).passed
    True
    """
    if not is_known(key):
        raise ProblemError(
            f"There is no exercise {key!r} in the course in {COURSE}. If a teacher has added it, "
            f"install regretlab from their copy. The keys here are {', '.join(EXERCISES)}."
        )
    found = copy(EXERCISES.get(key) or EXERCISES[lasting(key)])
    found.marked = marked
    if found.key != key:
        found.rename(key)
    return found
