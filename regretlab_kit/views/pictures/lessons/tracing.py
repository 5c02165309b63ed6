"""Find the source of functions, and watch the real regret solver run line by line."""

import linecache
import re
import sys
from collections.abc import Iterable
from itertools import pairwise
from types import CodeType, FrameType
from typing import Any

from regretlab import Problem
from regretlab.progress import showing
from regretlab.solvers.regret import regret
from regretlab_kit.running.meter import Line, set_tracer
from regretlab_kit.running.values import LineRecorder, LineRun

PHASES = READ, COMPARE, UNDO, DO, UPDATE = "read the heaps", "compare moves", "undo", "do", "update"

_LONG_DOCSTRING = re.compile(r'( *def [^"]*?:\n) *"""(?:(?!""").)*\n(?s:.*?)"""\n')


def source_of(codes: Iterable[CodeType]) -> dict[Line, str]:
    """The lines of some functions, with a blank between two. An inner function is listed once."""
    found: dict[Line, str] = {}
    for code in sorted(codes, key=lambda code: "<locals>" in code.co_qualname):
        file, lines = code.co_filename, _lines_of(code)
        if found and (file, min(lines)) not in found:
            found[file, -min(lines)] = ""
        for number, line in lines.items():
            found.setdefault((file, number), line.rstrip())
    return found


def _lines_of(code: CodeType) -> dict[int, str]:
    """A function from the left margin, less any long docstring. Where Python has no source, as
    for `exec`, a line is known only by its number."""
    first = max(code.co_firstlineno, 1)
    last = max([first, *(end for _, end, *_ in code.co_positions() if end)])
    source = [line.expandtabs(4) for line in linecache.getlines(code.co_filename)[first - 1 : last]]
    if len(source) <= last - first:
        numbers = sorted({number for *_, number in code.co_lines() if number} - {first})
        return {first: f"{code.co_name}: no source found"} | {i: f"    line {i}" for i in numbers}
    margin, doc = len(source[0]) - len(source[0].lstrip()), _LONG_DOCSTRING.match("".join(source))
    skipped = range(doc[1].count("\n"), doc[0].count("\n")) if doc else ()
    kept = ((i, line) for i, line in enumerate(source) if i not in skipped)
    return {first + i: re.sub(f"^ {{0,{margin}}}", "", line) for i, line in kept}


def solver_lines(problem: Problem) -> tuple[list[CodeType], list[list[LineRun]]]:
    """Run the regret solver under a tracer, and cut its lines into phases at its events.

    Returns the functions of solvers/regret.py that ran, and lists of lines: one for the set-up,
    and then one for each of the PHASES of each step. There is no `on_step` hook, since its look
    at the heaps would add work.
    """
    file, earlier_tracer = regret.__code__.co_filename, sys.gettrace()
    codes: set[CodeType] = set()
    recorder = LineRecorder()
    lines = recorder.lines
    ends = [0]  # where in `lines` the set-up ends, and then each phase

    def on_trace(frame: FrameType, event: str, arg: Any) -> Any:
        if frame.f_code.co_filename != file:
            return None
        codes.add(frame.f_code)
        recorder.record(frame, event)
        return on_trace

    def on_event(event: str, *details: Any) -> None:
        done = len(lines) - 1  # a phase ends on the line before the one that reports it
        if event == "read":
            ends.append(done)
        elif event == "compare":  # undo, do and update are empty until their events come
            ends.extend([done] * 4)
        elif event == "change" and details[1] < 0:
            ends[-3:] = done, done, done
        elif event == "change":
            ends[-2:] = done, done
        elif event == "push" and len(ends) % len(PHASES) == 1:  # in the set-up, or in the update
            ends[-1] = len(lines)

    with showing(False):
        set_tracer(on_trace)
        try:
            regret(problem, on_event=on_event)
        finally:
            set_tracer(earlier_tracer)
    phases = [lines[start:stop] for start, stop in pairwise([0, *ends])]
    return sorted(codes, key=lambda code: code.co_firstlineno), phases
