"""`exercise`: find an exercise by its key."""

from ..errors import one_of
from . import tasks  # noqa: F401 (importing them registers them)
from .task import EXERCISES, Exercise


def exercise(key: str) -> Exercise:
    """Return an exercise, such as "1a". It has `check(function)`, `hints` and `answer`.

    >>> exercise("1a").check(lambda rows, profile: sum(r[x] for r, x in zip(rows, profile))).passed
    True
    """
    return EXERCISES[one_of(key, "The exercise", EXERCISES)]
