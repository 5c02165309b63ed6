"""Run a student's function so that a crash or an endless loop becomes a message."""

import ctypes
import dis
import io
import threading
import traceback
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import ProblemError

TIME_LIMIT = 3.0  # seconds for one call
MOST_PRINTED = 600  # characters
_PACKAGE = str(Path(__file__).parent.parent)


class Outcome(NamedTuple):
    """What a call returned, or else how it failed; and what it printed."""

    value: Any = None
    failure: str = ""
    printed: str = ""
    timed_out: bool = False


class _OutOfTime(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it pass."""


class _FirstWords(io.StringIO):
    def write(self, text: str) -> int:
        super().write(text[: max(0, MOST_PRINTED - self.tell())])
        return len(text)


def is_untouched(function: Any) -> bool:
    """Is the function's body still just `...`? Raises ProblemError if it is no function."""
    if not callable(function):
        raise ProblemError(
            f"Give the function itself, with no brackets after it, not {function!r:.40}."
        )

    def empty() -> None: ...

    def steps(code: Any) -> list[tuple[str, Any]]:
        return [(s.opname, s.argval) for s in dis.get_instructions(code) if s.opname != "NOP"]

    return hasattr(function, "__code__") and steps(function) == steps(empty)


def attempt(function: Callable[..., Any], *arguments: Any) -> Outcome:
    """Call a function on another thread, and stop it after TIME_LIMIT.

    Python code can be stopped anywhere. One long call into C, such as 9**9**9, cannot.
    """
    outcomes: list[Outcome] = []

    def run() -> None:
        try:
            outcomes.append(Outcome(function(*arguments)))
        except _OutOfTime as stop:
            outcomes.append(Outcome(failure=_own_line(stop)))
        except BaseException as error:
            said = f"{type(error).__name__}: {error}"[:300].removesuffix(": ")
            outcomes.append(Outcome(failure=f"It raised {said}{_own_line(error) or '.'}"))

    thread = threading.Thread(target=run, daemon=True)
    with redirect_stdout(_FirstWords()) as printed:
        thread.start()
        try:
            thread.join(TIME_LIMIT)
        finally:  # also when the student interrupts the kernel
            late = not outcomes
            for _ in range(20 if late else 0):
                if not outcomes:
                    ident, stop = ctypes.c_ulong(thread.ident or 0), ctypes.py_object(_OutOfTime)
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(ident, stop)
                    thread.join(0.05)
    if late:
        where = outcomes[0].failure if outcomes else ""
        failure = f"It had not returned after {TIME_LIMIT:g} seconds, and was stopped{where or '.'}"
        return Outcome(None, failure, printed.getvalue(), timed_out=True)
    return outcomes[0]._replace(printed=printed.getvalue())


def _own_line(error: BaseException) -> str:
    """The deepest line of the traceback that is in the same file or notebook as the function."""
    frames = [
        f for f in traceback.extract_tb(error.__traceback__) if not f.filename.startswith(_PACKAGE)
    ]
    own = [f for f in frames if Path(f.filename).parent == Path(frames[0].filename).parent]
    if not own:
        return ""
    return f", at line {own[-1].lineno} in {own[-1].name}:\n    {own[-1].line or ''}".rstrip()
