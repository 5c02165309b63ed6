"""Count the lines that a student's function runs, and stop it when it has run too many.

It rests on `sys.settrace`, so it needs no thread or signal, and works in the browser. The budget is
one of work, so a slow machine gives the same verdict as a quick one.
"""

import inspect
import io
import linecache
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from dis import get_instructions
from functools import lru_cache
from pathlib import Path
from types import CodeType, FrameType
from typing import Any

from . import costs
from .ownership import CORE, is_in, is_own
from .values import LineRecorder, LineRun

Line = tuple[str, int]  # a file's name, and a line number
Tracer = Callable[[FrameType, str, Any], Any]

MOST_WORK = 10_000_000  # lines
PATIENCE = 20.0  # seconds, for a loop that waits and so runs few lines; work earns more time
DEEPEST = 120 if sys.platform == "emscripten" else 10**6  # calls; a browser's stack is small
NOWHERE: Line = ("", 0)

_COSTS_FILE = costs.size.__code__.co_filename


def set_tracer(tracer: Any) -> None:
    """Call `sys.settrace`. JupyterLab's debugger would print a warning, as if the student had."""
    stderr, sys.stderr = sys.stderr, io.StringIO()
    sys.settrace(tracer)
    sys.stderr = stderr


class Stop(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it pass."""


@dataclass(slots=True)
class Tally:
    """The work of one line of the student's: its runs, and the lines that it ran in libraries."""

    line: Line = NOWHERE
    work: int = 0


class Meter:
    """Watches one call.

    Parameters
    ----------
    refuses : functions, classes and modules of ours that stop the call if they run.
    limit : the most work to allow, if not MOST_WORK.
    record : keep every line in `steps`, one list for each call of `next_step`.
    operations : those of instrumented code, whose costs go into `costs`.
    """

    def __init__(
        self,
        refuses: Sequence[Any] = (),
        limit: int = 0,
        record: bool = False,
        operations: Sequence[costs.Operation] = (),
    ) -> None:
        self.costs = dict.fromkeys(operations, 0)
        self.refuses, self.limit, self.record = refuses, limit or MOST_WORK, record
        self.work, self.now = 0, Tally()  # in all; and of the line that is running
        self.tallies = {NOWHERE: self.now}
        self.codes: list[CodeType] = []  # the student's functions that have run
        self.yielded: list[Any] = []  # the very objects, and not copies of them
        self.steps: list[list[LineRun]] = []
        self.watching, self.refused = False, False
        self.stopped, self.stopped_at = "", NOWHERE  # why, and where
        self._recorder = LineRecorder()
        self._callers: list[Tally] = []
        # Each function's tracer, by the id() of its code. Holding the code keeps its id unique.
        self._tracers: dict[int, tuple[Tracer, CodeType]] = {}
        self._next_check, self._began = 0, 0.0

    def start(self) -> None:
        """Watch every call from now on. To end, clear `watching` and put the old tracer back."""
        for operation in self.costs:
            operation.reset()
        self._began, self.watching = time.monotonic(), True
        set_tracer(self._on_call)

    def total_costs(self) -> None:
        """Read each operation's cost as soon as the call ends, before a judge can add to it."""
        self.costs = {operation: operation.total(self.yielded) for operation in self.costs}

    def next_step(self) -> None:
        """Close the list of lines for one step, and start the next."""
        self.steps.append(self._recorder.lines)
        self._recorder.lines = []

    def place(self, line: Line) -> str:
        """The end of a sentence, which names a line of the student's and quotes it."""
        names = [
            code.co_name
            for code in self.codes
            if any((code.co_filename, number) == line for *_, number in code.co_lines())
        ]
        if not names:
            return "."
        name = next((name for name in reversed(names) if name.isidentifier()), names[-1])
        text = linecache.getline(*line).strip()
        return f", at line {line[1]} in {name}" + (f":\n    {text}" if text else ".")

    def _on_call(self, frame: FrameType, event: str, arg: Any) -> Tracer | None:
        code = frame.f_code
        if code.co_filename == _COSTS_FILE:
            return None
        tracer, _ = self._tracers.get(id(code)) or self._first_call(frame)
        self._callers.append(self.now)
        depth = len(self._callers)
        if depth > 100 and (not _has_room(30) or (depth > DEEPEST and is_own(code))):
            self._stop(frame, "Its calls went too deep (RecursionError), and it was stopped")
        return tracer

    def _first_call(self, frame: FrameType) -> tuple[Tracer, CodeType]:
        code = frame.f_code
        tracer: Tracer = self._in_library
        if is_own(code):
            self.codes.append(code)
            tracer = self._own_tracer(code)
        elif _is_refused(code.co_filename, code, tuple(self.refuses)):
            if not (name := self._called(frame)):
                return tracer, code
            self._stop(frame, f"It calls the library's {name}", refused=True)
        self._tracers[id(code)] = tracer, code
        return tracer, code

    def _called(self, frame: FrameType) -> str:
        """The routine of ours that the student's line called; none if it was only an import."""
        name = frame.f_code.co_qualname
        while (caller := frame.f_back) and caller.f_trace == self._in_library:
            file, frame = caller.f_code.co_filename, caller
            if file.startswith("<frozen importlib"):
                return ""
            if is_in(file, CORE):
                name = caller.f_code.co_qualname
        return name

    def _own_tracer(self, code: CodeType) -> Tracer:
        by_number: dict[int, Tally] = {}  # quicker than a look in `tallies`

        def on_line(frame: FrameType, event: str, arg: Any) -> None:
            if self.record and not self.stopped:
                self._recorder.record(frame, event)
            if event == "line":
                if (tally := by_number.get(frame.f_lineno)) is None:
                    line = code.co_filename, frame.f_lineno
                    tally = by_number[frame.f_lineno] = self.tallies.setdefault(line, Tally(line))
                self.now = tally
                tally.work += 1
                self.work += 1
                if self.work >= self._next_check:
                    self._check_limits(frame)
            elif event == "return" and self._callers:
                self.now = self._callers.pop()

        def on_instruction(frame: FrameType, event: str, arg: Any) -> None:
            """`while True: pass` on one line jumps to itself, and so never starts a line."""
            frame.f_trace_opcodes = True
            on_line(frame, "line" if event == "opcode" else event, arg)

        return on_instruction if _jumps_to_itself(code) else on_line

    def _in_library(self, frame: FrameType, event: str, arg: Any) -> None:
        if event == "line":
            self.now.work += 1
            self.work += 1
            if self.work >= self._next_check:
                self._check_limits(frame)
        elif event == "return" and self._callers:
            self._callers.pop()

    def _check_limits(self, frame: FrameType) -> None:
        if self.stopped or self.work > self.limit:
            said = f"It had not returned after {self.limit:,} operations, and was stopped"
            self._stop(frame, said)
        if time.monotonic() - self._began > PATIENCE + self.work / 10_000:
            self._stop(frame, f"It had not returned after {PATIENCE:g} seconds, and was stopped")
        self._next_check = self.work + min(1 + self.work // 8, 200)

    def _stop(self, frame: FrameType, reason: str, refused: bool = False) -> None:
        if self.watching:
            if not self.stopped:
                self.stopped, self.stopped_at, self.refused = reason, self.now.line, refused
            self._next_check, frame.f_trace = 0, _Resume(self, frame)
            raise Stop


class _Resume:
    """Python drops a tracer that raises, so a loop with a bare `except` would run on unwatched.

    This stands in for the frame's tracer at that moment. When it is dropped it turns tracing on
    again, so the first line of every handler raises afresh, and none can hold the Stop.
    """

    def __init__(self, meter: Meter, frame: FrameType) -> None:
        self.meter, self.frame = meter, frame

    def __call__(self, frame: FrameType, event: str, arg: Any) -> None:
        pass

    def __del__(self) -> None:
        if self.meter.watching:
            set_tracer(self.meter._on_call)
            self.frame.f_trace = self.meter._in_library


@lru_cache(256)
def _jumps_to_itself(code: CodeType) -> bool:
    return any(
        step.argval == step.offset for step in get_instructions(code) if "JUMP" in step.opname
    )


def _has_room(calls: int) -> bool:
    """With no room for another call the tracer itself would fail, and be dropped."""
    try:
        return calls == 0 or _has_room(calls - 1)
    except RecursionError:
        return False


@lru_cache(1024)
def _is_refused(file: str, code: CodeType, refuses: tuple[Any, ...]) -> bool:
    """Is the code part of one of these packages, modules, classes or functions?"""

    def holds(thing: Any) -> bool:
        if inspect.ismodule(thing):
            path = Path(inspect.getfile(thing)).resolve()
            return is_in(file, path.parent if hasattr(thing, "__path__") else path)
        if inspect.isclass(thing):
            return any(map(holds, filter(callable, vars(thing).values())))
        return getattr(inspect.unwrap(thing), "__code__", None) is code

    return any(map(holds, refuses))
