"""For m = 2: the two groups' curves f and g, and the five properties of an oscillating curve."""

from collections.abc import Collection, Sequence

import numpy as np

from regretlab import Problem, ProblemError, oscillation_properties
from regretlab.solvers.two_level import groups
from regretlab.text import brief, count, listing

from ..animation import NARROW, Animation, Frame, Panel, Variant, refuse_large
from ..axes import Axes, limits
from ..board import Board
from ..svg import Box, dot, drag_steps, heading, hotspot, label, rect, text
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


def increments(
    curve: np.ndarray, name: str, card: Box, title: str, broken: Collection[int] = ()
) -> Panel:
    """A card with a row for each value of the curve f or g, and a bar for its increment.

    The `broken` bars, which break a property, are dashed.
    """
    x, steps = "i" if name == "f" else "t", np.diff(curve, prepend=curve[0])
    bars = Axes(Box(88, 0, card.w - 146, 1), limits(steps), (0, 1))
    drawn = rect(card, "card", 10) + heading(10, 14, title, card.w - 12)
    drawn += label((20, 36), x) + label((60, 36), f"{name}({x})")
    first_row = Box(4, 46, card.w - 8, (card.h - 54) / len(curve))
    for t, step in enumerate(steps):
        row = first_row.cell(t, 1)
        y = row.centre[1]
        drawn += label((20, y), t) + squeezed_number((60, y), curve[t], 46, 12, "ink", True)
        if t:
            left, right = sorted(bars.at(end, 0)[0] for end in (0, step))
            bar = Box(left, row.y, max(1, right - left), row.h).inset(0, row.h / 8)
            style = "fixed" if t % 2 and name == "g" else "held"
            drawn += styled_box(bar, "undo" if t in broken else style)
            drawn += squeezed_number((card.w - 30, y), step, 46, 12, "ink")
    return Panel(title, card.w, card.h, [drawn])


class GroupsAnimation(Animation):
    """One frame: each group's projects, beside the increments of its best curve."""

    title = "The two groups"

    def __init__(self, problem: Problem) -> None:
        refuse_large(problem, "The groups view", 10, 20)
        self.problem, self._groups = problem, groups(problem)

    def draw(self, position: int, variant: Variant) -> Frame:
        p, panels = self.problem, []
        a, b, f, g = self._groups
        for (name, title), members, curve in zip(GROUPS.items(), (a, b), (f, g), strict=True):
            rows = len(members)
            box = Box(0, 0, NARROW, 54 + len(curve) * min(24, 352 / (len(f) + len(g))))
            board = [text(2, 44, "No project is in it.", 13, "muted")]
            if rows:
                board = Board(p, box, rows, top=26).draw(p.caps, {}, members.tolist())
            panels.append(Panel(title, box.w, box.h, [text(2, 12, title, 15, bold=True), *board]))
            card = box._replace(w=variant.width(570))
            panels.append(increments(curve, name, card, f"What each effort adds to {name}"))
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
        card = Box(0, 0, NARROW, max(240, 54 + 16 * len(self._g)))
        bars = increments(self._g, "g", card, "Δ(t) = g(t) − g(t − 1)", wrong)
        panels = [self._curve(card, wrong), bars, self._properties(card.h)]
        if failed := [str(number) for number, ts in self._broken.items() if ts]:
            verdict = f"Not oscillating concave: the dashed bars break number {listing(failed)}."
            return Frame(panels, verdict)
        return Frame(panels, "All five properties hold: g is oscillating concave.")

    def _curve(self, card: Box, wrong: set[int]) -> Panel:
        g, ts, (low, high) = self._g, range(len(self._g)), limits(self._g)
        xs, ys = (-0.04 * ts[-1], ts[-1]), (low - 0.06 * (high - low), high)
        chart = Chart(card, "g(t): drag a point up or down", xs, ys, "t")
        drawn = chart.plot(ts, g, "held", 2) + chart.plot(ts[::2], g[::2], *HULL_STYLE)
        radius = min(13, chart.box.w / ts[-1] / 2 + 1)
        pace = drag_steps(abs(np.diff(g)).max(), not (g % 1).any(), (high - ys[0]) / chart.box.h)
        for t, at in enumerate(chart.points(ts, g)):
            colour, spoken = "undo" if t in wrong else "held", f"g({t}) = {brief(g[t], 9)}"
            fill = "paper" if t % 2 else colour
            point = dot(at, min(5, radius / 1.7), fill, stroke=colour, stroke_width=2)
            point += dot(at, radius, "none", pointer_events="all")
            drag = {"data_drag": f"point {t}", "data_value": repr(float(g[t])), **pace}
            drawn += hotspot(point, spoken, f"point{t}", **drag)
        return chart.panel(drawn)

    def _properties(self, height: float) -> Panel:
        drawn = ""
        for number, ts in self._broken.items():
            row = Box(1, 1, NARROW, height / len(PROPERTIES)).cell(number - 1, 1, 2, 4)
            mark, colour = ("✗", "undo") if ts else ("✓", "do")
            y = row.centre[1]
            verdict = f"fails at t = {', '.join(map(str, ts))}" if ts else "holds"
            rule = f"{number}. {PROPERTIES[number]}"
            card = styled_box(row, "undo" if ts else "quiet") + text(10, y, mark, 20, colour)
            card += text(34, y - 9, rule, bold=True)
            card += text(34, y + 9, verdict, 12, colour, room=240)
            spoken, lights = f"{rule}: {verdict}", " ".join(f"point{t}" for t in ts)
            drawn += hotspot(card, spoken, f"rule{number}", data_lights=lights) if ts else card
        return Panel("The five properties", NARROW, height, [drawn])
