"""A chart on a card, and the marks that charts share."""

from collections.abc import Collection

from ..animation import Panel
from ..axes import Axes, Limits
from ..svg import Box, Point, coordinates, dot, heading, rect, tag

HULL_STYLE = "muted", 1.2, "4 3"  # the colour, width and dash of a concave hull


class Chart(Axes):
    """Axes on a card, under a title. The plot starts below `top`, which leaves room for a legend.

    Add to `background` whatever is the same in every frame, and pass the rest to `panel`.
    """

    def __init__(
        self,
        card: Box,
        title: str,
        xs: Limits,
        ys: Limits,
        x_title: str = "",
        top: float = 26,
        log: bool = False,
    ) -> None:
        self._card, self._title = card, title
        plot = Box(58, top + 12, card.w - 76, card.h - top - (52 if x_title else 34))
        super().__init__(plot, xs, ys, log)
        self.background = rect(card, "card", 10) + heading(12, 16, title, card.w - 16)
        self.background += self.y_grid(8 if log else max(3, int(plot.h // 28)))
        self.background += self.x_axis(x_title, max(7, int(card.w // 50)))

    def dots(self, xs: Collection[float], ys: Collection[float], colour: str) -> str:
        """Draw a disc at each point. They make one path, which keeps the SVG small."""
        path = "".join(f"M{coordinates(point)}h.01" for point in self.points(xs, ys))
        width = min(max(self.box.w / len(xs), 3), 6.4)
        return tag("path", d=path, stroke=colour, stroke_width=width, stroke_linecap="round")

    def panel(self, *layers: str) -> Panel:
        """The chart, with some layers over it."""
        return Panel(self._title, self._card.w, self._card.h, [self.background, *layers])

    def panel_at(self, k: int, ks: range, marks: str) -> Panel:
        """The chart with some `marks` and a cursor at k. A click on it goes to another of `ks`."""
        ruler = self.ruler(ks[0], ks[-1], self.box.y - 8, self.box.bottom + 18)
        return self.panel(self.cursor(k) + marks, ruler)


def ring(at: Point) -> str:
    """Draw the ring that marks an optimum."""
    return dot(at, 7, "none", stroke="do", stroke_width=2.5, pointer_events="none")
