"""Proximity: the optimum lies a few changes from the profile that the hulls give."""

import math
from functools import cache, partial

import numpy as np

from regretlab.limits import refuse_gaps
from regretlab.one_budget.hull import Segments, hull_curve, hull_profile, hull_segments
from regretlab.problem import Problem
from regretlab.solvers import solve, solve_one
from regretlab.text import brief, count, short_name

from ..animation import Animation, Frame, Panel, Variant, refuse_large
from ..axes import Axes, limits
from ..board import drag_pace, span_of_worths
from ..narration import difference, narrate
from ..svg import Box, dot, hotspot, line, rect, text, text_width
from .chart import BOUND, Chart, ring
from .labels import key, stroke

KEY = {
    "the row": dot((0, 0), 3.5, "ink"),
    "its hull": stroke(*BOUND),
    "segments taken": stroke("held", 3.5),
    "the optimum": ring((0, 0)),
}


class HullsAnimation(Animation):
    """One frame for each k: every row under its hull, and all the rows together."""

    title, counter, mark_name = "Hulls and proximity", "k", "repair"

    def __init__(self, problem: Problem) -> None:
        refuse_large(problem, "The hulls view", 9, 72)
        refuse_gaps(problem, "The hulls view")
        self.problem, self.positions = p, ks = problem, problem.budgets
        hull = hull_segments(p.above_floors)
        self._z = {k: p.floors + hull_profile(hull, p.n, k - ks.start) for k in ks}
        self.marks = [k for k in ks if self._z[k].sum() < k]
        self._bound, self._best = hull_curve(p.above_floors) / p.scale, solve(p).revenue[ks.start :]
        self._height = 350 if p.n < 7 else 420
        self._row, self._chart = cache(partial(_Row, p, hull)), cache(self._draw_chart)

    def draw(self, position: int, variant: Variant) -> Frame:
        p, z = self.problem, self._z[position]
        x = z if z.sum() == position else np.array(solve_one(p, position).profile)
        across = min(p.n, 2 if variant.narrow or p.n == 4 else 3)
        width, down = variant.width(540), math.ceil(p.n / across)
        legend, top = key(KEY, 2, 0, width - 2)
        height = top + 140 * down if variant.narrow else self._height
        w, h, layers = (width + 6) / across, (height - top) / down, [legend]
        for j in range(p.n):
            card = Box(j % across * w + 1, top + 6 + j // across * h, w - 8, h - 7)
            layers += self._row(j, card).draw(z[j], x[j])
        if changes := difference(z, x):
            caption = (
                f"Whole segments spend only {z.sum()} of {position}. The repair changes "
                f"{count(len(changes), 'project')}. {narrate(p, z, changes)}"
            )
        else:
            caption = (
                f"Whole segments spend exactly k = {position}. This profile touches every hull, "
                f"so its {p.word}, {brief(p.earns(x))}, is optimal."
            )
        rows = Panel("Each row and its hull", width, height, layers)
        return Frame([rows, self._total(position, variant)], caption)

    def _total(self, k: int, variant: Variant) -> Panel:
        card = Box(0, 0, variant.width(310), 260 if variant.narrow else self._height)
        i, chart = k - self.positions.start, self._chart(card)
        said = f"hulls' bound {brief(self._bound[i], 5)}, optimum {brief(self._best[i], 5)}"
        marks = text(12, 36, said, bold=True, room=card.w - 16) + ring(chart.at(k, self._best[i]))
        return chart.panel_at(k, self.positions, marks)

    def _draw_chart(self, card: Box) -> Chart:
        ks, ys = self.positions, limits(self._bound, self._best)
        chart = Chart(card, "All the projects together", (ks[0], ks[-1]), ys, "budget k", top=48)
        chart.fixed += line(chart.points(ks, self._bound), *BOUND)
        chart.fixed += chart.dots(ks, self._best, "ink")
        return chart


class _Row:
    """Project j on a card, under its hull. A point leads to the k at which the hulls reach it."""

    def __init__(self, p: Problem, hull: Segments, j: int, card: Box) -> None:
        self._row, self._card, (low, high) = p.values[j], card, limits(*p.values)
        self._corners = corners = np.cumsum([p.floors[j], *hull.length[hull.project == j]])
        plot = Box(card.x + 14, card.y + 42, card.w - 28, card.h - 63)
        self._axes = axes = Axes(plot, (0, p.m), (low - 0.12 * (high - low), high))
        room = card.w - (58 if p.m < 10 else 74)  # the rest is for a repair's levels
        self._under = rect(card, "card", 10) + axes.x_axis(most=min(6, int(card.w // 32)))
        self._under += text(card.x + 8, card.y + 13, p.names[j], bold=True, room=room)
        self._under += line(axes.points(corners, self._row[corners]), *BOUND)

        steepest = np.argsort(-hull.slope, kind="stable")
        turns = np.repeat(hull.project[steepest], hull.length[steepest])  # who gets each effort
        reached = p.budgets.start + np.array([0, *np.flatnonzero(turns == j) + 1])
        pace = drag_pace(p, span_of_worths(p), (high - low) / plot.h)
        self._over, reach = self._values(), min(11, max(3, plot.w / max(p.m, 1) / 2))
        for level, k in enumerate(reached.tolist(), start=corners[0]):
            at, value = axes.at(level, self._row[level]), float(self._row[level])
            point = dot(at, reach, "none", pointer_events="all")
            point += dot(at, min(3.5, reach * 0.6), "ink")
            said = f"{short_name(p.names[j], 80)}, level {level}: {brief(value, 9)}"
            does = {"data_drag": f"point {j} {level}", "data_value": repr(value), **pace}
            self._over += hotspot(point, said, f"point{j}.{level}", data_go=k, **does)

    def draw(self, z: int, x: int) -> list[str]:
        """Layers that show the segments taken up to level z, and the optimum at level x."""
        row, card, taken = self._row, self._card, self._corners[self._corners <= z]
        marks = line(self._axes.points(taken, row[taken]), "held", 3.5)
        marks += ring(self._axes.at(x, row[x]))
        if x != z:
            marks += rect(card, "none", 10, stroke="do")
            marks += text(card.right - 7, card.y + 13, f"{z} → {x}", 12, "do", "end", True)
        return [self._under, marks, self._over]

    def _values(self) -> str:
        """Each value over its point and clear of the hull, as many as fit. Corners come first."""
        row, corners, drawn, taken = self._row, self._corners, "", list[tuple[float, float]]()
        hull = np.transpose(self._axes.points(corners, row[corners]))
        for level in [corners[-1], *corners, *range(corners[0], corners[-1])]:
            (x, y), said = self._axes.at(level, row[level]), brief(row[level], 5)
            half = 6 * text_width(said) + 2
            x = min(max(x, self._card.x + half + 2), self._card.right - half - 2)
            if all(abs(x - other) >= half + its_half for other, its_half in taken):
                taken.append((x, half))
                heights = np.interp(np.linspace(x - half, x + half, 9), *hull)
                crossed = heights.min() < y - 6 and heights.max() > y - 22
                y = heights.min() - 9 if crossed else y - 14
                drawn += text(x, y, said, 12, anchor="middle")
        return drawn
