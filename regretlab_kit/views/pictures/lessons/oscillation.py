"""For m = 2: the two groups' curves f and g, and the five properties of an oscillating curve."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from regretlab.convolution import oscillation_properties
from regretlab.errors import ProblemError
from regretlab.problem import Problem
from regretlab.solvers.two_level import groups
from regretlab.text import brief, count, listing, signed

from ..animation import NARROW, Animation, Frame, Panel, Variant, refuse_large
from ..axes import limits
from ..board import Board
from ..svg import Box, dot, drag_steps, heading, hotspot, label, rect, text, text_width
from ..tiles import styled_box
from .chart import HULL_STYLE, Chart
from .labels import squeezed_number

PROPERTIES = {
    1: "g is concave on the even t",
    2: "even t: Δ(t) ≥ Δ(t − 1)",
    3: "odd t: Δ(t) ≤ Δ(t − 1)",
    4: "odd t: Δ(t) ≤ Δ(t − 2)",
    5: "even t: Δ(t) ≤ Δ(t − 2)",
}
GROUPS = {"f": "Concave group: a > b", "g": "Convex group: a ≤ b"}


class IncrementChart:
    """A card with a bar for each increment of the curve f or g, beside the curve's own values.

    The bars are vertical, unless that leaves no room for the numbers.
    """

    def __init__(self, curve: np.ndarray, name: str, width: float) -> None:
        self._curve, self._name, self._width = curve, name, width
        self._increments = np.diff(curve, prepend=curve[0])
        self._column_width = min(64, (width - 46) / len(curve))
        widest = max(text_width(brief(value, 3)) for value in (*curve, *self._increments))
        self.horizontal = self._column_width < max(12 * widest + 3, 19)

    def height(self, vertical_height: float) -> float:
        """The height that horizontal bars need, or `vertical_height` if the bars are vertical."""
        return 54 + 16 * len(self._curve) if self.horizontal else vertical_height

    def panel(
        self, height: float, title: str, broken: Collection[int] = (), drag: bool = False
    ) -> Panel:
        """Draw the card. The `broken` bars, which break a property, are dashed.

        With `drag`, dragging a bar changes the curve's value at that place.
        """
        card, x = Box(0, 0, self._width, height), "i" if self._name == "f" else "t"
        headings = (
            [(20, 36), (60, 36)] if self.horizontal else [(24, height - 32), (24, height - 13)]
        )
        drawn = rect(card, "card", 10) + heading(10, 14, title, card.w - 12)
        drawn += label(headings[0], x) + label(headings[1], f"{self._name}({x})")
        room, rate = (
            46 if self.horizontal else self._column_width - 1,
            np.ptp(self._increments) / 200,
        )
        for t, (value, increment) in enumerate(zip(self._curve, self._increments, strict=True)):
            lane, bar, (t_at, value_at, step_at) = self._places(t, card)
            shown = label(t_at, t) + squeezed_number(value_at, value, room, 12, "ink", True)
            if t:
                fill = "held-soft" if t % 2 and self._name == "g" else "held"
                shown += (
                    styled_box(bar, "undo") if t in broken else rect(bar, fill, 3, stroke="held")
                )
                shown += squeezed_number(step_at, increment, room, 12, "ink")
            if t and drag:
                spoken, action = f"Δ({t}) = {signed(increment)}", _drag(self._curve, t, rate)
                shown = hotspot(rect(lane, "card", 4) + shown, spoken, f"bar{t}", **action)
            drawn += shown
        return Panel(title, card.w, card.h, [drawn])

    def _places(self, t: int, card: Box) -> tuple[Box, Box, list[tuple[float, float]]]:
        """The row or column of effort t, its bar, and where to write t, g(t) and Δ(t)."""
        (low, high), increment = limits(self._increments), self._increments[t]
        # Both are fractions of the room that the bars have.
        start, length = np.array([min(0, increment) - low, abs(increment)]) / (high - low or 1)
        if self.horizontal:
            row_height, room = (card.h - 54) / len(self._curve), card.w - 146
            lane = Box(4, 46 + t * row_height, card.w - 8, row_height)
            bar = Box(88 + start * room, lane.y + 2, max(1, length * room), row_height - 4)
            return lane, bar, [(x, lane.centre[1]) for x in (20, 60, card.w - 30)]
        lane, room = (
            Box(42 + t * self._column_width, 26, self._column_width, card.h - 29),
            card.h - 90,
        )
        bar = Box(lane.x, 46 + (1 - start - length) * room, lane.w, max(1, length * room))
        places = [(lane.centre[0], y) for y in (card.h - 32, card.h - 13, bar.y - 9)]
        return lane, bar.inset(lane.w / 10, 0), places


class GroupsAnimation(Animation):
    """One frame: each group's projects, beside the increments of its best curve."""

    title = "The two groups"

    def __init__(self, problem: Problem) -> None:
        refuse_large(problem, "The groups view", 10, 20)
        self.problem, self._groups = problem, groups(problem)

    def draw(self, position: int, variant: Variant) -> Frame:
        p, panels = self.problem, []
        a, b, f, g = self._groups
        charts = (
            IncrementChart(f, "f", variant.width(570)),
            IncrementChart(g, "g", variant.width(570)),
        )
        # On a wide screen both charts must fit at once, which they may not if only one is turned.
        if not variant.narrow and any(chart.horizontal for chart in charts):
            charts[0].horizontal = charts[1].horizontal = True
        for (name, title), members, bars in zip(GROUPS.items(), (a, b), charts, strict=True):
            rows = len(members)
            height = bars.height(180 if variant.narrow else 160 + 110 * rows / p.n)
            box = Box(0, 0, NARROW, 28 + min(48 * max(rows, 1), 230) if variant.narrow else height)
            board = [text(2, 44, "No project is in it.", 13, "muted")]
            if rows:
                board = Board(p, box, rows, top=26).draw(p.caps, {}, members.tolist())
            panels.append(Panel(title, box.w, box.h, [text(2, 12, title, 15, bold=True), *board]))
            panels.append(bars.panel(height, f"What each effort adds to {name}"))
        caption = (
            f"The concave group ({count(len(a), 'project')}) gives f, whose increments never rise. "
            f"The convex group ({count(len(b), 'project')}) gives g, whose increments go down and "
            "up in turn."
        )
        return Frame(panels, caption)


class OscillationAnimation(Animation):
    """One frame: a curve, its increments Δ, and which of the five properties hold."""

    title = "The five properties"

    def __init__(self, g: Sequence[float]) -> None:
        self._broken, self._g = oscillation_properties(g), np.array(g, dtype=float)
        if not 2 <= len(g) <= 21 or not np.isfinite(self._g).all():
            raise ProblemError("Give g as 2 to 21 numbers, such as 0, 6, 20, 25, 36.")

    def draw(self, position: int, variant: Variant) -> Frame:
        wrong = {t for ts in self._broken.values() for t in ts}
        bars = IncrementChart(self._g, "g", NARROW)
        height = max(bars.height(0), 210 if variant.narrow else 290)
        panels = [
            self._curve(210 if variant.narrow else height, wrong),
            bars.panel(height, "Δ(t) = g(t) − g(t − 1)", wrong, drag=True),
            self._properties(240 if variant.narrow else height),
        ]
        if failed := [str(number) for number, ts in self._broken.items() if ts]:
            verdict = f"Not oscillating concave: the dashed bars break number {listing(failed)}."
            return Frame(panels, verdict)
        return Frame(panels, "All five properties hold: g is oscillating concave.")

    def _curve(self, height: float, wrong: set[int]) -> Panel:
        g, ts, (low, high) = self._g, range(len(self._g)), limits(self._g)
        xs, ys = (-0.04 * ts[-1], ts[-1]), (low - 0.06 * (high - low), high)
        chart = Chart(Box(0, 0, NARROW, height), "g(t): drag a point up or down", xs, ys, "t")
        drawn = chart.plot(ts, g, "held", 2) + chart.plot(ts[::2], g[::2], *HULL_STYLE)
        radius = min(13, chart.box.w / ts[-1] / 2 + 1)
        for t, at in enumerate(chart.points(ts, g)):
            colour, spoken = "undo" if t in wrong else "held", f"g({t}) = {brief(g[t], 9)}"
            fill = "paper" if t % 2 else colour
            point = dot(at, min(5, radius / 1.7), fill, stroke=colour, stroke_width=2)
            point += dot(at, radius, "none", pointer_events="all")
            action = _drag(g, t, (high - ys[0]) / chart.box.h)
            drawn += hotspot(point, spoken, f"point{t}", data_lights=f"bar{t}", **action)
        return chart.panel(drawn)

    def _properties(self, height: float) -> Panel:
        drawn, row_height = "", (height + 4) / len(PROPERTIES)
        for number, ts in self._broken.items():
            row = Box(1, 1 + row_height * (number - 1), NARROW - 2, row_height - 6)
            mark, colour = ("✗", "undo") if ts else ("✓", "do")
            y = row.centre[1]
            verdict = f"fails at t = {', '.join(map(str, ts))}" if ts else "holds"
            rule = f"{number}. {PROPERTIES[number]}"
            card = styled_box(row, "undo" if ts else "quiet") + text(10, y, mark, 20, colour)
            card += text(34, y - 9, rule, bold=True) + text(
                34, y + 9, verdict, 12, colour, room=240
            )
            spoken, lights = f"{rule}: {verdict}", " ".join(f"bar{t} point{t}" for t in ts)
            drawn += hotspot(card, spoken, f"rule{number}", data_lights=lights) if ts else card
        return Panel("The five properties", NARROW, height, [drawn])


def _drag(g: np.ndarray, t: int, rate: float) -> dict[str, Any]:
    """The hotspot attributes that let g(t) be dragged, by `rate` for each pixel."""
    pace = drag_steps(float(np.abs(np.diff(g)).max()), bool((g % 1 == 0).all()), rate)
    return {"data_drag": f"point {t}", "data_value": repr(float(g[t])), **pace}
