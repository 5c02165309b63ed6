"""The error that bad input raises, and checks on plain arguments."""

from collections.abc import Collection
from numbers import Real
from typing import Any


class ProblemError(ValueError):
    """Bad input. The message names the project, level, cell or budget, and says what to do."""


class ReadingWarning(UserWarning):
    """A table was read by a guess that is likely, but that could change the optimum."""


def unreachable(k: int) -> ProblemError:
    """The error for a budget that the gaps rule out."""
    return ProblemError(
        f"No profile uses exactly k = {k} efforts, because of the forbidden levels. "
        "To leave efforts unspent, use solve_one with at_most=True."
    )


def whole_number(value: Any, what: str, least: int | None = 0) -> int:
    """Return `value` as an int, or raise an error that calls it `what`."""
    number: Any = value
    if isinstance(value, bool) or not isinstance(value, Real) or number % 1 != 0:
        raise ProblemError(f"{what} must be a whole number, not {value!r}.")
    if least is not None and number < least:
        raise ProblemError(f"{what} must be at least {least}, not {value}.")
    return int(number)


def one_of(value: Any, what: str, choices: Collection[str]) -> str:
    """Return `value` if it is among the choices, or raise an error that lists them."""
    if not isinstance(value, str) or value not in choices:
        raise ProblemError(f"{what} must be one of {', '.join(choices)}; not {value!r}.")
    return value
