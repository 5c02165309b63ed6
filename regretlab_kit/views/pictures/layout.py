"""The usual layout: a board with a chart beside it, or under it on a phone."""

from collections.abc import Callable

from regretlab import Problem

from .animation import GAP, NARROW, WIDTH
from .board import MOST_PROJECTS, Board
from .curves import RevenueChart
from .header import HEIGHT as HEADER
from .svg import Box

BOARD_WIDTH, HEIGHT = 540, 300
FOCUS_ROWS = 10  # how many projects are shown of a table that is too long to show whole

Layouts = dict[bool, tuple[Board, RevenueChart]]  # the key is `Variant.narrow`


def boxes(narrow: bool, rows: int, height: float) -> tuple[Box, Box]:
    """The boxes of a board and of the panel beside it. On a phone, `rows` sets the height."""
    if narrow:
        return Box(0, 0, NARROW, HEADER + min(36 * rows, 440)), Box(0, 0, NARROW, 190)
    return Box(0, 0, BOARD_WIDTH, height), Box(0, 0, WIDTH - BOARD_WIDTH - GAP, height)


def lay_out(p: Problem, chart: Callable[[Box], RevenueChart], height: float, use: str) -> Layouts:
    """Make a board and a chart for a wide screen, and another of each for a phone.

    `chart` makes the chart that fills a box, and `use` is passed to `Board`.
    """
    rows = p.n if p.n <= MOST_PROJECTS else FOCUS_ROWS
    layouts = {}
    for narrow in (False, True):
        left, right = boxes(narrow, rows, height)
        layouts[narrow] = Board(p, left, rows, use), chart(right)
    return layouts
