"""Run a student's function so that a crash or an endless loop becomes a message."""

import dis
import io
import sys
import traceback
from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping
from contextlib import redirect_stderr, redirect_stdout
from functools import lru_cache
from types import CodeType
from typing import Any, NamedTuple

from regretlab import ProblemError

from .meter import Meter, set_tracer
from .ownership import is_own

MOST_PRINTED = 600  # characters
NOT_ATTEMPTED = "Not attempted yet."


class Outcome(NamedTuple):
    """What a call returned, or else how it failed; and what it printed."""

    value: Any = None
    failure: str = ""
    printed: str = ""
    left: Mapping[str, Any] = {}  # its variables, if it crashed


class _FirstWords(io.StringIO):
    def write(self, text: str) -> int:
        if self.tell() < MOST_PRINTED:
            super().write(text[: MOST_PRINTED - self.tell()])
        return len(text)


def attempt(meter: Meter, function: Callable[..., Any], *arguments: Any) -> Outcome:
    """Call a function under a meter. Nothing but the user's own interrupt gets out.

    Python code can be stopped anywhere. One long call into C, such as 9**9**9, cannot.
    """
    printed, tracer, hook = _FirstWords(), sys.gettrace(), sys.unraisablehook
    value: Any = None
    error: BaseException | None = None

    # A Stop can break into a handler half way, and leave its exception behind as "being handled".
    # A generator has a record of its own for that, which ends with it.
    def call() -> Iterator[None]:
        nonlocal value, error
        try:
            meter.start()
            value = function(*arguments)
        except BaseException as raised:
            # Letting go of a Stop closes the generators that it left, while the meter watches.
            error = raised if not meter.stopped or isinstance(raised, KeyboardInterrupt) else None
        yield from ()

    with redirect_stdout(printed), redirect_stderr(printed):
        try:
            sys.unraisablehook = id  # a generator that is stopped as it closes would be reported
            next(call(), None)
        finally:
            meter.watching = False
            set_tracer(tracer)
            sys.unraisablehook = hook
    meter.total_costs()
    if isinstance(error, KeyboardInterrupt):
        raise error
    if meter.stopped:
        return Outcome(None, meter.stopped + meter.place(meter.stopped_at), printed.getvalue())
    if error is None:
        return Outcome(value, "", printed.getvalue())
    if isinstance(error, NotImplementedError):
        return Outcome(None, NOT_ATTEMPTED)
    own = [step for step in traceback.walk_tb(error.__traceback__) if is_own(step[0].f_code)]
    said = f"{type(error).__name__}: {error}"[:300].removesuffix(": ")
    where = meter.place((own[-1][0].f_code.co_filename, own[-1][1])) if own else "."
    left = dict(ChainMap(*(frame.f_locals for frame, _ in own[:3])))
    return Outcome(None, f"It raised {said}{where}", printed.getvalue(), left)


def unwritten(outcome: Outcome, meter: Meter) -> str:
    """If a call that went wrong ran into code that is not written yet, a sentence to say so."""
    for code in () if meter.stopped else meter.codes:
        if code.co_qualname.isidentifier() and instructions(code) == _BLANK:
            return f"{NOT_ATTEMPTED} It needs {code.co_name}, which is still blank."
    return NOT_ATTEMPTED if outcome.failure == NOT_ATTEMPTED else ""


def is_blank(function: Any) -> bool:
    """Is the function's body still just `...`? Raises ProblemError if it is no function."""
    if not callable(function):
        raise ProblemError(
            f"Give the function itself, with no brackets after it, not {function!r:.40}."
        )
    return hasattr(function, "__code__") and instructions(function.__code__) == _BLANK


@lru_cache(256)
def instructions(code: CodeType) -> list[tuple[str, Any]]:
    """What a function does, whatever its comments and line numbers."""
    return [
        (step.opname, instructions(step.argval) if type(step.argval) is CodeType else step.argval)
        for step in dis.get_instructions(code)
        if step.opname != "NOP"
    ]


def _blank() -> None: ...


_BLANK = instructions(_blank.__code__)
