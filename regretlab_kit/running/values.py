"""Record the lines that run, each with its function's variables as short texts.

No code of the student's is called to make a text: only the built-in types are looked into.
"""

from types import FrameType, FunctionType, ModuleType
from typing import Any

import numpy as np

MOST_LINES = 20_000  # whose variables are kept
WIDTH = 44  # characters for one value
BRACKETS = {list: "[]", tuple: "()", dict: "{}", set: "{}"}


class LineRun(tuple[str, int]):
    """A file's name and a line number, with the variables as they were once that line had run."""

    values: dict[str, str] | None = None
    changed: frozenset[str] = frozenset()


class LineRecorder:
    """Give it each "line" and "return" event of a tracer. It appends to `lines`."""

    def __init__(self) -> None:
        self.lines: list[LineRun] = []
        self._running: dict[FrameType, tuple[LineRun, dict[str, str]]] = {}  # and the values before
        self._count = 0

    def record(self, frame: FrameType, event: str) -> None:
        values = {}
        if self._count < MOST_LINES:
            values = {
                name: as_text(value)
                for name, value in frame.f_locals.items()
                if name.isidentifier() and type(value) not in (FunctionType, ModuleType)
            }
            if frame in self._running:
                line, before = self._running.pop(frame)
                line.values = values
                line.changed = frozenset(name for name, _ in values.items() - before.items())
        if event == "line":
            self._count += 1
            self.lines.append(LineRun((frame.f_code.co_filename, frame.f_lineno)))
            if self._count < MOST_LINES:
                self._running[frame] = self.lines[-1], values


def as_text(value: Any, room: int = WIDTH) -> str:
    """A value as it is typed, cut short at about `room` characters.

    >>> as_text({1: (3.5,)}), as_text([*range(99)], 8), as_text(object())
    ('{1: (3.5,)}', '[0, 1, 2, …]', '<object>')
    """
    kind = type(value)
    if kind is np.ndarray or issubclass(kind, np.generic):
        return as_text(value[:WIDTH].tolist() if value.ndim else value.item(), room)
    if kind is int and abs(value) > 1e40:
        return "<a huge int>"
    if kind in (int, float, bool, str, range, type(None)):
        return repr(value[:room] if kind is str else value)
    base: Any = next((base for base in BRACKETS if issubclass(kind, base)), None)
    if base is None:
        return f"<{kind.__name__}>"
    parts = []
    for item in dict.items(value) if base is dict else base.__iter__(value):
        if room <= 0:
            parts.append("…")
            break
        shown = item if base is dict else [item]
        parts.append(": ".join(as_text(part, room - 2) for part in shown))
        room -= len(parts[-1]) + 2
    if base is tuple and tuple.__len__(value) == 1:
        return f"({parts[0]},)"
    return ", ".join(parts).join(BRACKETS[base])
