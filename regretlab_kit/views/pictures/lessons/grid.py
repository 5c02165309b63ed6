"""A grid of numbers, with room between its cells for arrows."""

from typing import NamedTuple

from ..svg import Box, coordinates, line, tag
from ..tiles import STYLES, styled_box
from .labels import squeezed_number


class Grid(NamedTuple):
    """The box of cell (0, 0), and the distances from one cell to the next."""

    first: Box
    across: float
    down: float

    def box(self, row: int, column: int) -> Box:
        """Where a cell is drawn."""
        x, y, w, h = self.first
        return Box(x + column * self.across, y + row * self.down, w, h)


def number_cell(box: Box, style: str, value: float) -> str:
    """Draw a cell with its number. `style` is one of `tiles.STYLES`."""
    _, _, colour = STYLES[style]
    number = squeezed_number(box.centre, value, box.w - 2, min(16, box.h / 2), colour)
    return styled_box(box, style) + number


def arrow(start: Box, end: Box, sideways: bool = False) -> str:
    """Draw an arrow between cells of neighbouring rows, or of neighbouring columns if `sideways`.

    It bends within the gap between them, and so crosses no cell.
    """
    # Points are complex numbers here, so that they can be added, scaled and turned.
    tail, tip = complex(*start.centre), complex(*end.centre)
    ahead = complex((tip - tail).real, 0) if sideways else complex(0, (tip - tail).imag)
    direction, cell_size = ahead / abs(ahead), start.w if sideways else start.h
    tail += direction * cell_size / 2
    tip -= direction * cell_size / 2
    gap = abs(ahead) - cell_size
    back = -direction * min(6, 0.62 * gap)  # from the tip to the base of the arrowhead
    shaft = [tail, tail + direction * gap / 3, tip - 2 * direction * gap / 3, tip + back]
    head = [tip, tip + back * (1 + 0.7j), tip + back * (1 - 0.7j)]
    drawn = line([(z.real, z.imag) for z in shaft], "held", 1.8)
    return drawn + tag(
        "polygon", points=coordinates(*((z.real, z.imag) for z in head)), fill="held"
    )
