"""The player with a Code panel: a run beside the source that made it."""

from collections.abc import Iterable, Sequence
from types import CodeType

from ...problem import Problem
from ...solution import Trace
from ...steps import Step
from ..board import Board
from ..curves import RevenueChart
from ..film import GAP, WIDTH, Frame, Look, Panel, refuse_large
from ..run import FOCUS_ROWS, RunFilm
from ..svg import Box, tag
from . import listing
from .listing import Listing
from .tracing import Line

MOST_EFFORTS = 5000  # every line that runs is kept
BOARD, CHART, HEIGHT = 250, 210, 470


def refuse_long(problem: Problem) -> None:
    """Raise ProblemError if a run is too long for its lines to be kept."""
    refuse_large(problem, "The Code panel", MOST_EFFORTS, MOST_EFFORTS)


class CodeFilm(RunFilm):
    """`steps[i]` are the lines of `codes` that ran on the way to the film's frame i."""

    hand = "code"

    def __init__(
        self, run: Trace, stopped: str, codes: Iterable[CodeType], steps: Sequence[Sequence[Line]]
    ) -> None:
        super().__init__(run, stopped)
        self.panels = {**self.panels, "code": "Code"}
        steps = [*steps, *[()] * len(self.positions)][: len(self.positions)]
        self._listing = Listing(codes, steps, HEIGHT)
        self._column = _Column(run, stopped)

    def draw(self, position: int, look: Look) -> Frame:
        frame, i = super().draw(position, look), position - self.positions.start
        board, chart, *others = frame.panels
        title = "The solver's code" if self.run.solution.method == "regret" else "Your code"
        code = self._listing.panel(i, look.narrow, title, "code")
        panels = [board, code, chart]
        if not look.narrow:
            usual = (panel._replace(option="-code") for panel in (board, chart))
            panels = [*usual, self._column.panel(position, look), code]
        return Frame([*panels, *others], frame.caption, self._listing.facts(i))


class _Column(RunFilm):
    """The same run with its board over its chart, which leaves room for the code."""

    width = WIDTH - listing.WIDTH - GAP

    def panel(self, position: int, look: Look) -> Panel:
        board, chart = self.draw(position, look._replace(narrow=True)).panels
        lowered = (tag("g", x, transform=f"translate(0 {BOARD + GAP})") for x in chart.layers)
        return Panel("Projects, and chart", self.width, HEIGHT, [*board.layers, *lowered], "code")

    def choices(self, k: int, step: Step | None, look: Look) -> list[Panel]:
        return []

    def _layout(self, look: Look) -> tuple[Board, RevenueChart]:
        if not self._layouts:
            board = Board(
                self.problem, Box(0, 0, self.width, BOARD), min(self.problem.n, FOCUS_ROWS)
            )
            self._layouts[False] = board, self.chart(Box(0, 0, self.width, CHART))
        return self._layouts[False]
