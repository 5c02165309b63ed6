"""Find the source of functions, and watch the real regret solver run line by line."""

import linecache
import re
import sys
from collections.abc import Callable, Iterable
from itertools import pairwise
from types import CodeType, FrameType
from typing import Any

from regretlab.problem import Problem
from regretlab.progress import showing
from regretlab.solvers.regret import push, regret

Line = tuple[str, int]  # a file's name, and a line number

MOVING = "levels[j] += d"  # the solver's line that changes a level
_LONG_DOCSTRING = re.compile(r'( *def [^"]*?:\n) *"""[^"\n]*\n[^"]*"""\n')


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


def lines_with(words: str, function: Callable[..., object] = regret) -> set[Line]:
    """The lines of one of the solver's functions that hold these words."""
    return {line for line, source in source_of([function.__code__]).items() if words in source}


def watch(problem: Problem, on_line: Callable[[Line, FrameType], object]) -> None:
    """Call `on_line` before each line of solvers/regret.py runs.

    No hook listens, since a hook's look at the heaps would add work and drop stale entries.
    """
    file, tracer = regret.__code__.co_filename, sys.gettrace()

    def on_event(frame: FrameType, event: str, arg: Any) -> Any:
        if event == "line":
            on_line((file, frame.f_lineno), frame)
        return on_event if frame.f_code.co_filename == file else None

    with showing(False):
        sys.settrace(on_event)
        try:
            regret(problem)
        finally:
            sys.settrace(tracer)


def solver_lines(problem: Problem) -> tuple[list[CodeType], list[list[Line]]]:
    """The solver's functions that ran, and its lines: those of the set-up, then of each step.

    A step ends on its last push, which says more than the loops that then run out.
    """
    codes: dict[CodeType, None] = {}
    steps: list[list[Line]] = [[]]
    loop, pushing = lines_with("for k in"), lines_with("heappush(", push)

    def keep(line: Line, frame: FrameType) -> None:
        codes[frame.f_code] = None
        if line in loop and len(steps) < len(problem.budgets):
            steps.append([])
        steps[-1].append(line)

    watch(problem, keep)
    for lines, following in pairwise(steps):
        while lines[-1] not in pushing and pushing.intersection(lines):
            following.insert(0, lines.pop())
    return sorted(codes, key=lambda code: code.co_firstlineno), steps
