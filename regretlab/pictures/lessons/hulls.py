"""Proximity: the optimum lies a few changes from the profile that the hulls give."""

import math
from functools import cache

import numpy as np

from ...problem import Problem
from ...solvers import solve, solve_one
from ...solvers.parts.hull import hull_curve, hull_profile, hull_segments
from ...solvers.parts.limits import refuse_gaps
from ...text import brief, count, short_name
from ..axes import Axes, limits
from ..board import drag_pace, span_of_worths
from ..film import Film, Frame, Look, Panel, refuse_large
from ..narration import difference, narrate
from ..svg import Box, dot, line, rect, spot, text, text_width
from .chart import BOUND, Chart, ring
from .labels import key, stroke

KEY = {
    "the row": dot((0, 0), 3.5, "ink"),
    "its hull": stroke(*BOUND),
    "segments taken": stroke("held", 3.5),
    "the optimum": ring((0, 0)),
}


class HullsFilm(Film):
    """One frame for each k: every row under its hull, and all the rows together."""

    title, counter, mark_name = "Hulls and proximity", "k", "repair"

    def __init__(self, problem: Problem) -> None:
        refuse_large(problem, "The hulls view", 9, 72)
        refuse_gaps(problem, "The hulls view")
        p = self.problem = problem
        ks = self.positions = p.budgets
        hull = hull_segments(p.above_floors)
        self._z = {k: p.floors + hull_profile(hull, p.n, k - ks.start) for k in ks}
        self.marks = [k for k in ks if self._z[k].sum() < k]
        self._corners = [
            np.cumsum([p.floors[j], *hull.length[hull.project == j]]) for j in range(p.n)
        ]
        # The project that gets each effort, steepest first.
        steepest = np.argsort(-hull.slope, kind="stable")
        self._turns = np.repeat(hull.project[steepest], hull.length[steepest])
        self._bound, self._best = hull_curve(p.above_floors) / p.scale, solve(p).revenue[ks.start :]
        self._height = 350 if p.n < 7 else 420
        self._row, self._charts = (
            cache(self._draw_row),
            [self._chart(Look(x)) for x in (False, True)],
        )

    def draw(self, position: int, look: Look) -> Frame:
        p, z = self.problem, self._z[position]
        x = z if z.sum() == position else np.array(solve_one(p, position).profile)
        across = min(p.n, 2 if look.narrow or p.n == 4 else 3)
        width, down = look.width(540), math.ceil(p.n / across)
        legend, top = key(KEY, 2, 0, width - 2)
        height = top + 140 * down if look.narrow else self._height
        w, h, layers = (width + 6) / across, (height - top) / down, [legend]
        for j, (row, corners) in enumerate(zip(p.values, self._corners, strict=True)):
            card = Box(j % across * w + 1, top + 6 + j // across * h, w - 8, h - 7)
            (axes, under, points), taken = self._row(j, card), corners[corners <= z[j]]
            marks = line(axes.points(taken, row[taken]), "held", 3.5) + ring(
                axes.at(x[j], row[x[j]])
            )
            if x[j] != z[j]:
                marks += rect(card, "none", 10, stroke="do")
                marks += text(
                    card.right - 7, card.y + 13, f"{z[j]} → {x[j]}", 12, "do", "end", True
                )
            layers += [under, marks, points]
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
        return Frame([rows, self._total(position, look)], caption)

    def _draw_row(self, j: int, card: Box) -> tuple[Axes, str, str]:
        """A row's axes, its card, and its points, which are its buttons."""
        p, row, corners = self.problem, self.problem.values[j], self._corners[j]
        plot, (low, high) = (
            Box(card.x + 14, card.y + 42, card.w - 28, card.h - 63),
            limits(*p.values),
        )
        axes = Axes(plot, (0, p.m), (low - 0.12 * (high - low), high))
        under = rect(card, "card", 10) + axes.x_axis(most=min(6, int(card.w // 32)))
        room = card.w - (58 if p.m < 10 else 74)  # or it would run into a repair's levels
        under += text(card.x + 8, card.y + 13, p.names[j], bold=True, room=room)
        under += line(axes.points(corners, row[corners]), *BOUND)
        pace = drag_pace(p, span_of_worths(p), (high - low) / plot.h)
        points = _values(row, corners, axes, card)
        reach = min(11, max(3, plot.w / max(p.m, 1) / 2))
        reached = self.positions.start + np.array([0, *np.flatnonzero(self._turns == j) + 1])
        for level, k in enumerate(reached.tolist(), start=p.floors[j]):
            at, value = axes.at(level, row[level]), float(row[level])
            point = dot(at, reach, "none", pointer_events="all")
            point += dot(at, min(3.5, reach * 0.6), "ink")
            said = f"{short_name(p.names[j], 80)}, level {level}: {brief(value, 9)}"
            does = {"data_drag": f"point {j} {level}", "data_value": repr(value), **pace}
            points += spot(point, said, f"point{j}.{level}", data_go=k, **does)
        return axes, under, points

    def _chart(self, look: Look) -> Chart:
        ks, card = self.positions, Box(0, 0, look.width(310), 260 if look.narrow else self._height)
        xs, ys = (ks[0], ks[-1]), limits(self._bound, self._best)
        chart = Chart(card, "All the projects together", xs, ys, "budget k", top=48)
        chart.fixed += line(chart.points(ks, self._bound), *BOUND) + chart.dots(
            ks, self._best, "ink"
        )
        return chart

    def _total(self, k: int, look: Look) -> Panel:
        i, chart = k - self.positions.start, self._charts[look.narrow]
        said = f"hulls' bound {brief(self._bound[i], 5)}, optimum {brief(self._best[i], 5)}"
        marks = text(12, 36, said, bold=True, room=look.width(310) - 16)
        return chart.panel_at(k, self.positions, marks + ring(chart.at(k, self._best[i])))


def _values(row: np.ndarray, corners: np.ndarray, axes: Axes, card: Box) -> str:
    """Each value over its point and clear of the hull, as many as fit. The corners come first."""
    drawn, taken = "", list[tuple[float, float]]()
    hull = np.transpose(axes.points(corners, row[corners]))
    for level in [corners[-1], *corners, *range(corners[0], corners[-1])]:
        (x, y), said = axes.at(level, row[level]), brief(row[level], 5)
        half = 6 * text_width(said) + 2
        x = min(max(x, card.x + half + 2), card.right - half - 2)
        if all(abs(x - other) >= half + its_half for other, its_half in taken):
            taken.append((x, half))
            heights = np.interp(np.linspace(x - half, x + half, 9), *hull)
            crossed = heights.min() < y - 6 and heights.max() > y - 22
            drawn += text(x, heights.min() - 9 if crossed else y - 14, said, 12, anchor="middle")
    return drawn
