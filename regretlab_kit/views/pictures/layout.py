"""The usual scene: a board, with a chart beside it, or on a phone under it."""

from collections.abc import Callable

from regretlab.problem import Problem

from .animation import GAP, NARROW, WIDTH
from .board import MOST_PROJECTS, Board
from .curves import RevenueChart
from .header import HEIGHT as HEADER
from .svg import Box

BOARD_WIDTH, HEIGHT = 540, 300
FOCUS_ROWS = 10  # of a table that is too long to show whole

Layouts = dict[bool, tuple[Board, RevenueChart]]  # by whether the screen is narrow


def boxes(narrow: bool, rows: int, height: float) -> tuple[Box, Box]:
    """Where a board of so many rows is drawn, and the panel beside it."""
    if narrow:
        return Box(0, 0, NARROW, HEADER + min(52 * rows, 440)), Box(0, 0, NARROW, 250)
    return Box(0, 0, BOARD_WIDTH, height), Box(0, 0, WIDTH - BOARD_WIDTH - GAP, height)


def lay_out(p: Problem, chart: Callable[[Box], RevenueChart], height: float, use: str) -> Layouts:
    """A board and a chart for each width of screen. `use` is the board's."""
    rows, layouts = p.n if p.n <= MOST_PROJECTS else FOCUS_ROWS, {}
    for narrow in (False, True):
        left, right = boxes(narrow, rows, height)
        layouts[narrow] = Board(p, left, rows, use), chart(right)
    return layouts
