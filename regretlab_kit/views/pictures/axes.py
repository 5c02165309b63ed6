"""A pair of axes for the charts inside a scene."""

import math
from collections.abc import Iterable

import numpy as np

from regretlab.text import brief

from .svg import SMALLEST, Box, Point, line, rect, text

Limits = tuple[float, float]


def limits(*values: np.ndarray) -> Limits:
    """The least and the greatest finite value."""
    joined = np.concatenate(values)
    finite = joined[np.isfinite(joined)]
    return float(finite.min()), float(finite.max())


def ticks(low: float, high: float, most: int, whole: bool = False) -> list[float]:
    """Up to about `most` round values between low and high."""
    rough = (high - low) / most
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * times for times in (1, 2, 5, 10) if power * times >= rough)
    step = max(step, 1) if whole else step
    return [i * step for i in range(math.ceil(low / step), math.floor(high / step) + 1)]


class Axes:
    """Maps values to points in a box. With log=True both scales are logarithmic."""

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

    def y_grid(self, most: int = 5) -> str:
        """Level lines, with their values at the left."""
        box, drawn, values = self.box, "", self._ticks(self._ys, most)
        labels = [brief(value, 5 if abs(value) >= 1 else 7) for value in values]
        for i, value in enumerate(values):
            y = self.at(1, value)[1]
            drawn += line([(box.x, y), (box.right, y)], "line", 0.6)
            if labels[i] not in labels[:i]:
                drawn += text(box.x - 6, y, labels[i], SMALLEST, "muted", "end")
        return drawn

    def x_axis(self, title: str = "", most: int = 6) -> str:
        """The base line, with whole values and a title under it."""
        box = self.box
        drawn = line([(box.x, box.bottom), (box.right, box.bottom)], "muted", 0.8)
        for value in self._ticks(self._xs, most, whole=True):
            x = self.at(value, 1)[0]
            drawn += text(x, box.bottom + 11, brief(value, 4), SMALLEST, "muted", "middle")
        if title:
            drawn += text(box.centre[0], box.bottom + 26, title, SMALLEST, "muted", "middle")
        return drawn

    def cursor(self, x: float) -> str:
        """A dotted upright line at a value."""
        across = self.at(x, 1)[0]
        return line([(across, self.box.y - 4), (across, self.box.bottom)], "ink", 1, "2 3")

    def ruler(self, first: int, last: int, top: float, bottom: float) -> str:
        """An unseen sheet, on which a click or a drag goes to the position under the pointer."""
        sheet = Box(self.box.x - 8, top, self.box.w + 16, bottom - top)
        ends = f"{self.at(first, 0)[0]:.1f} {self.at(last, 0)[0]:.1f} {first} {last}"
        return rect(sheet, "none", 0, data_ruler=ends, pointer_events="all")

    def _scaled(self, span: Limits) -> Limits:
        low, high = map(math.log10, span) if self._log else span
        return low, high if high - low > 1e-12 * abs(low) + 1e-300 else low + max(1, abs(low))

    def _ticks(self, span: Limits, most: int, whole: bool = False) -> list[float]:
        values = ticks(*span, most, whole or self._log)
        return [10.0**value for value in values] if self._log else values
