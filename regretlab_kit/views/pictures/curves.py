"""The chart of revenue against the budget k, and the curves that it shows."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from regretlab import Problem, solve
from regretlab.solvers.dp import updates
from regretlab.text import brief

from .animation import Panel
from .axes import Axes, limits
from .efforts import travelling
from .svg import Box, Point, dot, label, line, rect, text

MOST_POINTS = 120  # a longer curve is sampled
MOST_DP_UPDATES = 3e9  # for a table that needs more, a faster exact method stands in for DP

STROKES = {"dp": (8, None), "held": (2.4, None), "greedy": (2, "5 3")}  # colour: width, dash


class Curve(NamedTuple):
    """A named revenue curve, indexed by k. It may end before the last budget."""

    name: str
    colour: str  # a key of STROKES
    revenue: np.ndarray


def optimum(problem: Problem) -> Curve:
    """The best revenue. It is found without the regret greedy, so that it is a check on it."""
    if updates(problem) <= MOST_DP_UPDATES:
        return Curve("DP (optimal)", "dp", solve(problem, "dp").revenue)
    return Curve("optimal (banded)", "dp", solve(problem, "banded").revenue)


def plain_greedy(problem: Problem) -> Curve:
    """The revenue that plain greedy earns."""
    return Curve("plain greedy", "greedy", solve(problem, "greedy").revenue)


def loss(problem: Problem, best: Curve, other: Curve) -> np.ndarray:
    """How far `other` falls short of `best`. Index 0 is the problem's smallest budget.

    A difference that floating-point rounding could explain counts as 0.
    """
    ks = slice(problem.budgets.start, len(other.revenue))
    shortfall = best.revenue[ks] - other.revenue[ks]
    if problem.exact:
        return np.rint(shortfall * problem.scale) / abs(problem.scale)
    return np.where(abs(shortfall) <= problem.rounding, 0, abs(shortfall))


class RevenueChart:
    """Up to three revenue curves, with a cursor at k. What does not depend on k is drawn once.

    Args:
        problem: The table whose budgets make the x-axis.
        box: The panel, which starts at (0, 0).
        best: The optimum, drawn as a broad line. Pass None to keep the answer from the student.
        growing: The curve of the run that is being played, drawn only as far as the cursor.
        compared: A curve whose loss against `best` is drawn as bars under the chart. It may be
            the same as `growing`.
    """

    def __init__(
        self,
        problem: Problem,
        box: Box,
        best: Curve | None,
        growing: Curve | None = None,
        compared: Curve | None = None,
    ) -> None:
        budgets = problem.budgets
        self._box, self._growing, self._first_k = box, growing, budgets.start
        self._curves = [c for c in (growing, best, None if compared is growing else compared) if c]
        if box.h < 200:  # A phone has no room for the losses.
            compared = None
        self._loss = loss(problem, best, compared) if best and compared else np.zeros(0)
        self._loss_colour = "greedy" if compared and compared.colour == "greedy" else "undo"
        stride = 1 + len(budgets) // MOST_POINTS
        self._ks = [*budgets[:-1:stride], budgets[-1]]

        # From the top: the legend, the curves, the strip of loss bars, and the x-axis.
        top, left = 32 + 17 * len(self._curves), 54
        self._strip = Box(left, box.h - 37 - box.h * 0.08, box.w - 72, box.h * 0.08)
        bottom = self._strip.y - 30 if compared else self._strip.bottom
        xs, ys = (budgets[0], budgets[-1]), limits(*(c.revenue for c in self._curves))
        self._axes = Axes(Box(left, top, self._strip.w, bottom - top), xs, ys)
        self._growing_points = self._sampled(growing) if growing else []

        drawn = rect(box, "card", 10) + self._axes.y_grid(max(2, int((bottom - top) // 30)))
        for curve in self._curves[1:] if growing else self._curves:
            if problem.first_gap:  # A line would pass through budgets that no profile can spend.
                drawn += "".join(dot(point, 4, curve.colour) for point in self._sampled(curve))
            else:
                drawn += _stroke(curve, self._sampled(curve))
        for i, curve in enumerate(self._curves):
            y = _legend_y(i)
            drawn += _stroke(curve, [(12, y), (36, y)])
            drawn += text(44, y, curve.name, 12, room=box.w - 126)
        if compared:
            drawn += self._loss_bars(f"{compared.name}'s loss", xs)
        self._strip_axes = Axes(self._strip, xs, ys)
        self._background = drawn + self._strip_axes.x_axis("budget k", 4)
        self._ruler = self._axes.ruler(*xs, top - 8, box.h - 18)

    def draw(self, k: int, path: Sequence[Point] = (), plain: Point | None = None) -> Panel:
        """The chart with its cursor at k. A click on the chart goes to another k.

        Args:
            k: The budget up to which the growing curve is drawn.
            path: Two or more points (budget, revenue) of a move. It travels to the last.
            plain: The point that the best plain addition would have reached.
        """
        box, strip, growing = self._box, self._strip, self._growing
        passed = self._growing_points[: bisect_right(self._ks, k)]
        k = int(path[-1][0]) if path else k
        cursor, dots, right = self._axes.cursor(k), "", box.w - 12
        for i, curve in enumerate(self._curves):
            value, css_class = curve.revenue[k] if k < len(curve.revenue) else np.nan, None
            if path and curve is growing:
                value, css_class = path[-1][1], "rl-arrives"
            y = _legend_y(i)
            cursor += text(right, y, brief(value, 9), anchor="end", bold=True, data_counts="")
            if np.isfinite(value):  # The first curve's dot is drawn last, and so lies on top.
                colour = curve.colour if growing else "held"
                dots = (
                    dot(self._at((k, value)), 4.5, colour, stroke="paper", class_=css_class) + dots
                )
        if k - self._first_k < len(self._loss):
            lost = brief(self._loss[k - self._first_k], 7)
            cursor += self._strip_axes.cursor(k)
            cursor += text(right, strip.y - 13, lost, 13, self._loss_colour, "end", bold=True)
        grown = _stroke(growing, passed) if growing else ""
        layers = [self._background, grown, cursor, self._move(path, plain) + dots, self._ruler]
        return Panel("Chart against k", box.w, box.h, layers)

    def _move(self, path: Sequence[Point], plain: Point | None) -> str:
        """Draw the point that travels and, for a regret, its trail and the `plain` mark."""
        points, drawn = [*map(self._at, path)], ""
        if plain or len(points) > 2:
            drawn += line(points, "undo", 1.5, "3 2")
        if plain:
            legend_y = _legend_y(len(self._curves))
            for x, y in self._at(plain), (24, legend_y):
                drawn += line([(x - 11, y), (x + 11, y)], "greedy", 2.5)
            words = f"best plain addition: {brief(plain[1], 7)}"
            drawn += text(44, legend_y, words, 12, "greedy", bold=True)
        if points and points[-2] != points[-1]:
            drawn += travelling(points[-2], points[-1], "held", (9, 9))
        return drawn

    def _at(self, point: Point) -> Point:
        """Where a point is drawn. Half way through a move, it may lie beyond every curve."""
        (x, y), plot = self._axes.at(*point), self._axes.box
        return x, min(max(y, plot.y), plot.bottom)

    def _sampled(self, curve: Curve) -> list[Point]:
        ks = [k for k in self._ks if k < len(curve.revenue)]
        return self._axes.points(ks, curve.revenue[ks])

    def _loss_bars(self, title: str, xs: tuple[int, int]) -> str:
        # A bar shows the worst loss up to the next sampled k, so that sampling hides no loss.
        starts = np.subtract(self._ks, self._first_k)
        worst = np.maximum.reduceat(self._loss, starts[starts < len(self._loss)])
        strip, axes = self._strip, Axes(self._strip, xs, (0, worst.max()))
        drawn = text(12, strip.y - 13, title, 12, self._loss_colour, bold=True)
        if not worst.any():
            return drawn + label(strip.centre, "none at any k")
        drawn += label((strip.x - 8, strip.y + 4), brief(worst.max(), 4), "end")
        heights = dict(zip(self._ks, worst, strict=False))
        return drawn + axes.bars(heights, self._loss_colour, len(self._ks))


def _legend_y(row: int) -> float:
    return 16 + 17 * row


def _stroke(curve: Curve, points: list[Point]) -> str:
    return line(points, curve.colour, *STROKES[curve.colour])
