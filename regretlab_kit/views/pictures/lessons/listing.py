"""Source code that ran, with the running line lit and a count beside each line.

In a browser, player/js/interactions/code.js shows the listing as HTML, which scrolls and wraps by
itself. The panel that is drawn here is for stills.
"""

from collections.abc import Iterable, Sequence
from types import CodeType
from typing import Any

import numpy as np

from regretlab.text import printable, short_name
from regretlab_kit.running.values import LineRun

from ..animation import NARROW, Panel
from ..svg import Box, rect, text
from .tracing import source_of

WIDTH, NARROW_HEIGHT, TOP, ROW = 540, 340, 32, 15
LETTER = 7.25  # the width of a monospace letter
MOST_AHEAD = 500  # lines of a step that can be run one by one


class CodeListing:
    """Some functions, through a run. `steps[i]` are the lines that ran on the way to frame i."""

    def __init__(
        self, codes: Iterable[CodeType], steps: Iterable[Sequence[LineRun]], height: float
    ) -> None:
        source, self._card = source_of(codes), Box(0, 0, WIDTH, height)
        self.lines = [*map(printable, source.values())] or ["No line of yours ran."]
        index = {line: i for i, line in enumerate(source)}
        # Each frame's lines by their place in the listing, and no lines after the last frame.
        self._steps = [[line for line in step if line in index] for step in (*steps, ())]
        self._ran = [[index[line] for line in step] for step in self._steps]
        counts = [np.bincount(ran, minlength=len(self.lines)) for ran in self._ran]
        self._totals = np.cumsum(counts, axis=0, dtype=np.int64)
        self._running = [0] * len(self._ran)  # the line at which each frame stands
        for i, ran in enumerate(self._ran):
            self._running[i] = ran[-1] if ran else self._running[i - 1]

    def facts(self, i: int, title: str) -> dict[str, Any]:
        """What the interaction needs, to show frame i and to run on from it."""
        # The variables after this frame's last line, and after each line ahead. Each distinct
        # text is sent once, and one that has just changed starts with "*".
        last = self._steps[i][-1] if self._steps[i] else None
        texts: dict[str, int] = {}
        values = [
            [texts.setdefault(text, len(texts)) for text in _variables(line)]
            for line in [last, *self._steps[i + 1][:MOST_AHEAD]]
        ]
        return {
            "title": title,
            "totals": self._totals[i].tolist(),
            "counts": np.bincount(self._ran[i], minlength=len(self.lines)).tolist(),
            "running": self._running[i],
            "ahead": self._ran[i + 1][:MOST_AHEAD],
            "of": len(self._ran[i + 1]),
            "values": values,
            "texts": [*texts],
        }

    def panel(self, i: int, narrow: bool, title: str, option: str = "") -> Panel:
        """As many lines as fit around the one that is running at frame i."""
        if narrow:  # Only a browser shows the narrow layout.
            return Panel("Code", NARROW, NARROW_HEIGHT, [], option)
        card, running = self._card, self._running[i]
        shown = int((card.h - TOP) // ROW)
        first = max(0, min(running - shown // 2, len(self.lines) - shown))
        lit = Box(4, TOP + ROW * (running - first), WIDTH - 8, ROW)
        top = rect(card, "card", 10) + text(10, 16, title, bold=True) + rect(lit, "focus-soft", 3)
        source = ""
        for row, line in enumerate(self.lines[first : first + shown]):
            words = line.lstrip()
            x = min(10 + LETTER * (len(line) - len(words)), WIDTH / 2)
            y, room = TOP + ROW * (row + 0.5), WIDTH - 10 - x
            words = short_name(words, int(room / LETTER))
            source += text(x, y, words, 12, room=room, font_family="monospace")
        return Panel("Code", WIDTH, card.h, [top, source], option)


def _variables(line: LineRun | None) -> list[str]:
    if line is None:
        return []
    if line.values is None:
        return ["The variables are not kept this far into a run."]
    return [
        printable(f"{'*' if name in line.changed else ''}{name} = {value}")
        for name, value in line.values.items()
    ]
