"""Source code that ran, with the running line lit and a count beside each line.

The panel is a window on the rows. player/js/interactions/code.js scrolls it, draws the counts, and
runs it line by line.
"""

import textwrap
import unicodedata
from collections.abc import Iterable, Sequence
from html import escape
from types import CodeType
from typing import Any

import numpy as np

from regretlab.text import printable
from regretlab_kit.running.values import LineRun

from ..animation import NARROW, Panel
from ..svg import Box, hotspot, rect, tag, text
from .tracing import source_of

WIDTH, TOP, ROW = 540, 44, 15
BASE = 11  # of a row's text, from its top
LETTER = 7.25  # the width of a monospace letter
MOST_WRAPS = 12  # rows for one line
MOST_AHEAD = 500  # lines of a step that can be run one by one

# What stands on the rows, in groups that the interaction knows by name.
GROUPS: dict[str, dict[str, Any]] = {
    "ran": {"fill": "focus-soft", "opacity": 0.5},
    "lit": {"fill": "focus-soft", "stroke": "focus"},
    "mark": {"fill": "focus"},
    "bars": {"fill": "idle", "opacity": 0.5},
    "totals": {"fill": "ink", "text_anchor": "end"},
    "counts": {"fill": "muted", "text_anchor": "end"},
    "source": {"fill": "ink", "font_family": "monospace"},
}


class CodeListing:
    """Some functions, through a run. `steps[i]` are the lines that ran on the way to frame i."""

    def __init__(
        self, codes: Iterable[CodeType], steps: Iterable[Sequence[LineRun]], height: float
    ) -> None:
        source = source_of(codes)
        index, lines = {line: i for i, line in enumerate(source)}, list(source.values())
        # Each frame's lines by their place in the listing, and no lines after the last frame.
        self._steps = [[line for line in step if line in index] for step in (*steps, ())]
        self._ran = [[index[line] for line in step] for step in self._steps]
        self._counts = np.array([np.bincount(ran, minlength=len(index)) for ran in self._ran])
        self._totals = self._counts.cumsum(axis=0, dtype=np.int64)
        self._running = [0] * len(self._ran)  # the line at which each frame stands
        for i, ran in enumerate(self._ran):
            self._running[i] = ran[-1] if ran else self._running[i - 1]
        self._pages = _Page(lines, False, height), _Page(lines, True, 300)

    def facts(self, i: int) -> dict[str, Any]:
        """What the interaction needs, to scroll frame i and to run on from it."""
        facts = {"totals": self._totals[i].tolist(), "counts": self._counts[i].tolist()}
        coming = {"ahead": self._ran[i + 1][:MOST_AHEAD], "of": len(self._ran[i + 1])}
        # The variables after this frame's last line, and after each line ahead. Each distinct
        # text is sent once, and one that has just changed starts with "*".
        last = self._steps[i][-1] if self._steps[i] else None
        texts: dict[str, int] = {}
        values = [
            [texts.setdefault(text, len(texts)) for text in _variables(line)]
            for line in [last, *self._steps[i + 1][:MOST_AHEAD]]
        ]
        return facts | coming | {"running": self._running[i], "values": values, "texts": [*texts]}

    def panel(self, i: int, narrow: bool, title: str, option: str = "") -> Panel:
        """The code at frame i."""
        page, totals = self._pages[narrow], self._totals[i]
        said = f"Lines run: {len(self._ran[i]):,} now, {totals.sum():,} in all"
        said = said if len(totals) else "No line of yours ran."
        top = text(10, 14, title, bold=True, room=page.box.w - 80)
        top += text(10, 32, said, 12, "muted", room=page.box.w - 20, class_="rl-tally")
        layers = page.draw(self._running[i]) if len(totals) else []
        return Panel("Code", page.box.w, page.box.h, [page.card, top, *layers], option)


def _variables(line: LineRun | None) -> list[str]:
    if line is None:
        return []
    if line.values is None:
        return ["The variables are not kept this far into a run."]
    return [
        printable(f"{'*' if name in line.changed else ''}{name} = {value}")
        for name, value in line.values.items()
    ]


class _Page:
    """A listing's lines, wrapped into rows. On a phone it is no taller than they are."""

    def __init__(self, lines: list[str], narrow: bool, height: float) -> None:
        self._narrow, width = narrow, NARROW if narrow else WIDTH
        left = 54 if narrow else 96  # of the source
        self._xs = {"ran": 4, "lit": 4, "mark": left - 11, "bars": left - 13, "totals": left - 14}
        self._xs |= {"source": left} if narrow else {"counts": left - 55, "source": left}
        self._source: list[str] = []  # a <text> for each row
        self._starts = [0]  # each line's first row
        for line in lines:
            self._source += self._wrapped(line, width - left - 12)
            self._starts.append(len(self._source))
        self._shown = min(int((height - TOP - 4) // ROW), len(self._source))
        self.box = Box(0, 0, width, TOP + ROW * self._shown + 6 if narrow else height)
        about = {"data_starts": " ".join(map(str, self._starts)), "data_shown": self._shown}
        self.card = rect(self.box, "card", 10, class_="rl-code", **about)
        if self._shown < len(self._source):
            for x, way, sign in ((width - 64, "up", "▲"), (width - 34, "down", "▼")):
                button = rect(Box(x, 3, 26, 22), "paper", stroke="line")
                button += text(x + 13, 14, sign, 12, anchor="middle")
                self.card += hotspot(button, f"Scroll the code {way}", way)

    def draw(self, running: int) -> list[str]:
        """Layers for the light and the source, scrolled so that the running line is central."""
        first = max(
            0, min(self._starts[running] - self._shown // 2, len(self._source) - self._shown)
        )
        window, drawn = range(first, first + self._shown), dict.fromkeys(GROUPS, "")
        # A still picture lights the running line. The browser draws the other groups.
        band = Box(0, ROW * self._starts[running], self.box.w - 14, ROW)
        drawn["lit"] = rect(band, None, 0)
        drawn["source"] = "".join(
            words if row in window else words.replace("<text", '<text display="none"', 1)
            for row, words in enumerate(self._source)
        )
        layers = []
        for name, x in self._xs.items():
            moved = f"translate({x} {TOP - ROW * first})"
            style = GROUPS[name] | {"font_size": 12}
            layers.append(tag("g", drawn[name], data_rows=name, transform=moved, **style))
        if self._shown < len(self._source):  # A scrollbar's thumb shows where the window is.
            each = ROW * self._shown / len(self._source)
            thumb = Box(self.box.w - 8, TOP + each * first, 5, each * self._shown)
            layers.append(rect(thumb, "line", 2, class_="rl-thumb"))
        return layers

    def _wrapped(self, line: str, room: float) -> list[str]:
        """The next line's rows. A phone has narrower indents."""
        words = printable(line.lstrip())
        x = min(round((len(line) - len(words)) * (2.5 if self._narrow else LETTER)), int(room / 2))
        broad = any(unicodedata.east_asian_width(letter) in "WF" for letter in words)
        letters = int((room - x) / LETTER / (1 + broad))
        rows = textwrap.wrap(
            words, letters, subsequent_indent="↳ ", max_lines=MOST_WRAPS, placeholder="…"
        )
        style = {
            "fill": "muted" if words.startswith(("#", '"""')) else None,
            "font_weight": 600 if words.startswith("def ") else None,
            "style": "white-space:pre" if "  " in words else None,
        }
        return [
            tag("text", escape(row, quote=False), y=ROW * i + BASE, x=x, **style)
            for i, row in enumerate(rows or [""], start=len(self._source))
        ]
