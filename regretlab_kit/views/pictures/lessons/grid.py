"""A grid of numbers, with gutters for the arrows between its cells."""

from typing import NamedTuple

from ..svg import Box, coordinates, line, tag
from ..tiles import STYLES, styled_box
from .labels import numeral


class Grid(NamedTuple):
    """The box of cell (0, 0), and the distances from one cell to the next."""

    first: Box
    across: float
    down: float

    def box(self, row: int, column: int) -> Box:
        """Where a cell is drawn."""
        x, y, w, h = self.first
        return Box(x + column * self.across, y + row * self.down, w, h)


def numbered(box: Box, kind: str, value: float) -> str:
    """A cell, with its number."""
    size, bold = min(17, 5.5 + box.h * 0.3, box.w / 2.6), kind in ("held", "focus")
    return styled_box(box, kind) + numeral(
        box.centre, value, box.w - 2, size, STYLES[kind][2], bold
    )


def elbow(start: Box, end: Box, sideways: bool = False) -> str:
    """An arrow between cells of neighbouring rows, or columns if `sideways`. It keeps to the
    gutter between them, and so crosses no cell."""
    a, b = complex(*start.centre), complex(*end.centre)
    ahead = complex((b - a).real, 0) if sideways else complex(0, (b - a).imag)
    way, size = ahead / abs(ahead), start.w if sideways else start.h
    a, b, gutter = a + way * size / 2, b - way * size / 2, abs(ahead) - size
    back = -way * min(6, 0.62 * gutter)
    shaft = [a, a + way * gutter / 3, b - 2 * way * gutter / 3, b + back]
    head = [b, b + back * (1 + 0.7j), b + back * (1 - 0.7j)]
    points, tip = ([(p.real, p.imag) for p in path] for path in (shaft, head))
    return line(points, "held", 1.8) + tag("polygon", points=coordinates(*tip), fill="held")
