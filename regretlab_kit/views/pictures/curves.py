"""Revenue against k, with a cursor. Everything but the cursor is drawn once."""

from bisect import bisect_right
from typing import NamedTuple

import numpy as np

from regretlab.problem import Problem
from regretlab.solvers import solve
from regretlab.solvers.dp import updates
from regretlab.text import brief

from .animation import Panel
from .axes import Axes, limits
from .svg import Box, Point, coordinates, dot, line, rect, tag, text

MOST_POINTS = 120
QUICK_DP = 3e9  # updates; for a larger table, a faster exact method stands in for DP

STROKES = {"dp": (8, None), "held": (2.4, None), "greedy": (2, "5 3")}  # colour: width, dash


class Curve(NamedTuple):
    """A named revenue curve, indexed by k. It may stop early."""

    name: str
    colour: str
    revenue: np.ndarray


def optimum(problem: Problem) -> Curve:
    """The true best revenue, found with no help from the regret greedy."""
    if updates(problem) <= QUICK_DP:
        return Curve("DP (optimal)", "dp", solve(problem, "dp").revenue)
    return Curve("optimal (banded)", "dp", solve(problem, "banded").revenue)


def plain_greedy(problem: Problem) -> Curve:
    """What plain greedy earns."""
    return Curve("plain greedy", "greedy", solve(problem, "greedy").revenue)


def loss(problem: Problem, best: Curve, other: Curve) -> np.ndarray:
    """How far a curve falls short of the best, from the first budget on. Rounding is no loss."""
    ks = slice(problem.budgets.start, len(other.revenue))
    wanted, got = best.revenue[ks], other.revenue[ks]
    if problem.exact:
        return np.rint((wanted - got) * problem.scale) / abs(problem.scale)
    return np.where(np.abs(wanted - got) <= problem.rounding, 0, np.abs(wanted - got))


class RevenueChart:
    """The best curve as a broad band, the hero's growing along it, and a loser's shortfall.

    With no `best`, it shows nothing beyond the cursor, so that it gives no answer away.
    """

    def __init__(
        self,
        problem: Problem,
        box: Box,
        best: Curve | None,
        hero: Curve | None = None,
        loser: Curve | None = None,
    ) -> None:
        self._box, self._hero, self._first = box, hero, problem.budgets.start
        self._curves = [c for c in (hero, best, None if loser is hero else loser) if c]
        self._loss = loss(problem, best, loser) if best and loser else None
        self._loss_colour = "greedy" if loser and loser.colour == "greedy" else "undo"
        budgets = problem.budgets
        self._ks = [*budgets[: -1 : 1 + len(budgets) // MOST_POINTS], budgets[-1]]

        top, left = box.y + 22 + 17 * len(self._curves), box.x + 54
        self._strip = Box(left, box.bottom - 37 - box.h * 0.08, box.w - 72, box.h * 0.08)
        bottom = self._strip.y - 30 if loser else self._strip.bottom
        xs, ys = (budgets[0], budgets[-1]), limits(*(c.revenue for c in self._curves))
        self._axes = Axes(Box(left, top, self._strip.w, bottom - top), xs, ys)
        self._points = self._sampled(hero) if hero else []

        drawn = rect(box, "card", 10) + self._axes.y_grid(max(2, int((bottom - top) // 30)))
        for curve in self._curves[bool(hero) :]:
            drawn += self._stroke(curve, self._sampled(curve), broken=bool(problem.first_gap))
        for i, curve in enumerate(self._curves):
            y = box.y + 16 + 17 * i
            drawn += self._stroke(curve, [(box.x + 12, y), (box.x + 36, y)])
            drawn += text(box.x + 44, y, curve.name, 12, room=box.w - 126)
        if loser:
            drawn += self._loss_bars(loser, xs)
        most = 5 if budgets[-1] < 1000 else 3
        self._fixed = drawn + Axes(self._strip, xs, ys).x_axis("budget k", most)
        self._ruler = self._axes.ruler(*xs, top - 8, box.bottom - 18)

    def draw(self, k: int) -> Panel:
        """The chart, with the cursor at k. A click on it goes to another k."""
        box, (x, _) = self._box, self._axes.at(k, 0)
        cursor = self._axes.cursor(k)
        values = [c.revenue[k] if k < len(c.revenue) else np.nan for c in self._curves]
        for i, value in enumerate(values):
            y = box.y + 16 + 17 * i
            cursor += text(box.right - 12, y, brief(value, 9), 12.5, anchor="end", bold=True)
        if self._loss is not None and k - self._first < len(self._loss):
            lost, strip = self._loss[k - self._first], self._strip
            cursor += line([(x, strip.y - 2), (x, strip.bottom)], "ink", 1, "2 3")
            cursor += text(
                box.right - 12, strip.y - 13, brief(lost, 7), 12.5, self._loss_colour, "end", True
            )
        for curve, value in reversed(list(zip(self._curves, values, strict=True))):
            if np.isfinite(value):
                colour = "held" if self._hero is None else curve.colour
                cursor += dot(self._axes.at(k, value), 4.5, colour, stroke="paper")
        passed = self._points[: bisect_right(self._ks, k)]
        grown = self._stroke(self._hero, passed) if self._hero else ""
        return Panel("Chart against k", box.w, box.h, [self._fixed, grown, cursor, self._ruler])

    def _sampled(self, curve: Curve) -> list[Point]:
        ks = [k for k in self._ks if k < len(curve.revenue)]
        return self._axes.points(ks, curve.revenue[ks])

    def _stroke(self, curve: Curve, points: list[Point], broken: bool = False) -> str:
        if broken:
            return "".join(dot(point, 4, curve.colour) for point in points)
        return line(points, curve.colour, *STROKES[curve.colour])

    def _loss_bars(self, loser: Curve, xs: tuple[int, int]) -> str:
        assert self._loss is not None
        starts = [k - self._first for k in self._ks if k - self._first < len(self._loss)]
        worst = np.maximum.reduceat(self._loss, starts)  # so that sampling hides no loss
        strip, axes = self._strip, Axes(self._strip, xs, (0, worst.max()))
        drawn = text(
            self._box.x + 12, strip.y - 13, f"{loser.name}'s loss", 12, self._loss_colour, bold=True
        )
        if not worst.any():
            return drawn + text(*strip.centre, "none at any k", 12, "muted", "middle")
        bars = "".join(
            f"M{coordinates((x, strip.bottom))}V{min(y, strip.bottom - 1):.1f}"
            for (x, y), lost in zip(axes.points(self._ks, worst), worst, strict=True)
            if lost
        )
        width = min(12, 0.75 * strip.w / len(self._ks))
        drawn += text(strip.x - 8, strip.y + 4, brief(worst.max(), 4), 12, "muted", "end")
        return drawn + tag("path", d=bars, stroke=self._loss_colour, stroke_width=width)
