"""The axes of a chart: its scales, its ticks and its cursor."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from regretlab.text import brief

from .svg import Box, Point, coordinates, label, line, rect, tag

Limits = tuple[float, float]


def limits(*values: np.ndarray) -> Limits:
    """The least and the greatest finite value."""
    joined = np.concatenate(values)
    finite = joined[np.isfinite(joined)]
    return float(finite.min()), float(finite.max())


class Axes:
    """Maps values within the limits `xs` and `ys` to points in a box.

    With log=True, both scales are logarithmic.
    """

    def __init__(self, box: Box, xs: Limits, ys: Limits, log: bool = False) -> None:
        self.box, self._log = box, log
        self._xs, self._ys = self._scaled(xs), self._scaled(ys)

    def at(self, x: float, y: float) -> Point:
        """Where a pair of values is drawn."""
        x, y = (math.log10(x), math.log10(y)) if self._log else (x, y)
        (x0, x1), (y0, y1), box = self._xs, self._ys, self.box
        return box.x + box.w * (x - x0) / (x1 - x0), box.bottom - box.h * (y - y0) / (y1 - y0)

    def points(self, xs: Iterable[float], ys: Iterable[float]) -> list[Point]:
        """Where a curve is drawn, skipping the values that are not finite."""
        return [self.at(x, y) for x, y in zip(xs, ys, strict=False) if math.isfinite(y)]

    def plot(self, xs: Iterable[float], ys: Iterable[float], *style: Any) -> str:
        """Draw a curve. `style` is its colour, width and dash, as for `svg.line`."""
        return line(self.points(xs, ys), *style)

    def bars(self, heights: Mapping[int, float], colour: str, places: int) -> str:
        """Draw {x: y} as bars, so thin that `places` of them fit. Only 0 is too short to see."""
        path = ""
        for x, y in heights.items():
            if y:
                base = self.at(x, 0)
                length = max(1, abs(self.at(x, y)[1] - base[1]))
                path += f"M{coordinates(base)}v{math.copysign(length, -y):.1f}"
        return tag("path", d=path, stroke=colour, stroke_width=min(12, 0.75 * self.box.w / places))

    def y_grid(self, most: int) -> str:
        """Draw up to about `most` horizontal lines, with their values at the left."""
        box, drawn, previous = self.box, "", ""
        for value in self._ticks(self._ys, most):
            y, words = self.at(1, value)[1], brief(value, 5 if abs(value) >= 1 else 7)
            drawn += line([(box.x, y), (box.right, y)], "line", 0.6)
            if words != previous:  # Close values may be rounded to the same text.
                drawn += label((box.x - 6, y), words, "end")
            previous = words
        return drawn

    def x_axis(self, title: str, most: int) -> str:
        """Draw the x-axis, with up to about `most` whole values and any title under it."""
        box = self.box
        drawn = line([(box.x, box.bottom), (box.right, box.bottom)], "muted", 0.8)
        for value in self._ticks(self._xs, most, whole=True):
            drawn += label((self.at(value, 1)[0], box.bottom + 11), brief(value, 4))
        if title:
            drawn += label((box.centre[0], box.bottom + 26), title)
        return drawn

    def cursor(self, x: float) -> str:
        """Draw a dotted vertical line at x."""
        across = self.at(x, 1)[0]
        return line([(across, self.box.y - 4), (across, self.box.bottom)], "ink", 1, "2 3")

    def ruler(self, first: int, last: int, top: float, bottom: float) -> str:
        """An invisible area on which a click or a drag goes to the position under the pointer.

        The animation's positions from `first` to `last` are values on the x-axis.
        """
        area = Box(self.box.x - 8, top, self.box.w + 16, bottom - top)
        ends = f"{self.at(first, 0)[0]:.1f} {self.at(last, 0)[0]:.1f} {first} {last}"
        return rect(area, "none", 0, data_ruler=ends, pointer_events="all")

    def _scaled(self, span: Limits) -> Limits:
        """The limits on this scale. Limits that are all but equal are moved apart."""
        low, high = map(math.log10, span) if self._log else span
        return low, high if high - low > 1e-12 * abs(low) + 1e-300 else low + max(1, abs(low))

    def _ticks(self, span: Limits, most: int, whole: bool = False) -> list[float]:
        """Up to about `most` round values within some scaled limits."""
        low, high = span
        least_step = (high - low) / most
        power = 10.0 ** math.floor(math.log10(least_step))
        step = next(power * times for times in (1, 2, 5, 10) if power * times >= least_step)
        if whole or self._log:
            step = max(step, 1)
        multiples = range(math.ceil(low / step), math.floor(high / step) + 1)
        return [10.0 ** (i * step) if self._log else i * step for i in multiples]
