"""The player with a Code panel: a run beside the source that made it."""

from collections.abc import Iterable, Sequence
from types import CodeType
from typing import Any

from regretlab import Trace
from regretlab_kit.running.values import LineRun

from ..animation import GAP, Frame, Panel, Variant
from ..board import Board
from ..layout import FOCUS_ROWS
from ..run import RunAnimation
from ..svg import Box, tag
from .listing import CodeListing

BOARD, CHART, HEIGHT = Box(0, 0, 310, 250), Box(0, 0, 310, 210), 470


class CodeAnimation(RunAnimation):
    """`steps[i]` are the lines of `codes` that ran on the way to the animation's frame i."""

    interaction = "code"

    def __init__(
        self,
        run: Trace,
        stopped: str,
        codes: Iterable[CodeType],
        steps: Sequence[Sequence[LineRun]],
    ) -> None:
        super().__init__(run, stopped)
        self.panels, frames = {**self.panels, "code": "Code"}, len(self.positions)
        self._listing = CodeListing(codes, [*steps, *[()] * frames][:frames], HEIGHT)
        # The same run, drawn so as to leave room for the code.
        self._small = RunAnimation(run, stopped)
        board = Board(self.problem, BOARD, min(self.problem.n, FOCUS_ROWS))
        self._small.layouts = {True: (board, self.chart(CHART))}

    def facts(self) -> dict[str, Any]:
        return {"lines": self._listing.lines}

    def draw(self, position: int, variant: Variant) -> Frame:
        frame, i = super().draw(position, variant), position - self.positions.start
        small = self._small.draw(position, variant._replace(narrow=True, plain=True))
        title = "The solver's code" if self.run.solution.method == "regret" else "Your code"
        code, pictures = self._listing.panel(i, variant.narrow, title, "code"), []
        for usual, beside_code in zip([*frame.beats, frame], [*small.beats, small], strict=True):
            board, chart, *others = usual.panels
            panels = [board, code, chart]
            if not variant.narrow:
                without_code = (panel._replace(option="-code") for panel in (board, chart))
                panels = [*without_code, self._column(*beside_code.panels), code]
            pictures.append(Frame([*panels, *others], usual.caption))
        *beats, last = pictures
        return Frame(last.panels, last.caption, self._listing.facts(i, title), beats)

    def _column(self, board: Panel, chart: Panel) -> Panel:
        """The board over the chart, as one panel."""
        lowered = (tag("g", x, transform=f"translate(0 {BOARD.h + GAP})") for x in chart.layers)
        return Panel("Projects, and chart", BOARD.w, HEIGHT, [*board.layers, *lowered], "code")
