"""Proximity: the optimum lies a few changes from the profile that the hulls give."""

import math
from functools import cache, partial
from types import MappingProxyType

import numpy as np

from regretlab import Problem, solve, solve_one
from regretlab.limits import refuse_gaps
from regretlab.one_budget.hull import Segments, hull_curve, hull_profile, hull_segments
from regretlab.text import brief, count, short_name, signed

from ..animation import WIDTH, Animation, Frame, Panel, Variant, refuse_large
from ..axes import Axes, limits
from ..board import drag_pace, span_of_worths
from ..narration import Changes, difference, narrate, withdrawn_and_added
from ..svg import Box, centred, dot, heading, hotspot, line, rect, tag, text
from ..tiles import styled_box
from .chart import HULL_STYLE, Chart, ring
from .labels import key, line_sample, squeezed_number

LEGEND = {
    "the row": dot((0, 0), 3.5, "ink"),
    "its hull": line_sample(*HULL_STYLE),
    "segments taken": line_sample("held", 3.5),
    "the optimum": ring((0, 0)),
}


class HullsAnimation(Animation):
    """One frame for each k: every row under its concave hull, and all the rows together.

    The profile z takes the hulls' steepest segments, as many whole ones as k allows. If that
    leaves efforts over, a "repair" changes a few projects to reach the best profile x. The optional
    panels show the two proofs: that a repair is short, and that it keeps a split near the hulls'.
    """

    title, counter, mark_name = "Hulls and proximity", "k", "repair"
    panels = MappingProxyType({"sum": "Running sum", "stray": "Stray"})

    def __init__(self, problem: Problem) -> None:
        refuse_large(problem, "The hulls view", 9, 72)
        refuse_gaps(problem, "The hulls view")
        self.problem, self.positions = p, ks = problem, problem.budgets
        hull = hull_segments(p.above_floors)
        self._hull_profiles = {k: p.floors + hull_profile(hull, p.n, k - ks.start) for k in ks}
        self.marks = [k for k in ks if self._hull_profiles[k].sum() < k]
        self._bound = hull_curve(p.above_floors) / p.scale
        self._best = solve(p).revenue[ks.start :]
        steepest = np.argsort(-hull.slope, kind="stable")
        # The project to which the hulls give each effort in turn.
        self._turns = np.repeat(hull.project[steepest], hull.length[steepest])
        self._row_card = cache(partial(_RowCard, p, hull, self._turns))

    def draw(self, position: int, variant: Variant) -> Frame:
        p, z = self.problem, self._hull_profiles[position]
        x = z if z.sum() == position else np.array(solve_one(p, position).profile)
        columns = min(p.n, 2 if variant.narrow or p.n == 4 else 3)
        width, rows = variant.width(540), math.ceil(p.n / columns)
        legend, top = key(LEGEND, 2, 0, width - 2)
        height = top + max(140 * rows, 280)
        w, h, layers = (width + 6) / columns, (height - top) / rows, [legend]
        for j in range(p.n):
            card = Box(1, top + 6, w, h).cell(j, columns, 8, 7)
            layers += self._row_card(j, card).draw(z[j], x[j])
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
        cards = Panel("Each row and its hull", width, height, layers)
        side = Box(0, 0, variant.width(310), 280)
        panels = [
            self._stray(position, changes, variant)._replace(option="stray"),
            cards,
            self._total(position, side)._replace(option="-sum"),
            _running_sum(changes, p.m, side)._replace(option="sum"),
        ]
        return Frame(panels, caption)

    def _total(self, k: int, card: Box) -> Panel:
        """Chart the best revenue of all the projects together, under the hulls' bound."""
        ks, bound, best, i = self.positions, self._bound, self._best, k - self.positions.start
        xs, ys = (ks[0], ks[-1]), limits(bound, best)
        chart = Chart(card, "All the projects together", xs, ys, "budget k", top=48)
        chart.background += chart.plot(ks, bound, *HULL_STYLE) + chart.dots(ks, best, "ink")
        words = f"hulls' bound {brief(bound[i], 5)}, optimum {brief(best[i], 5)}"
        marks = text(12, 36, words, bold=True, room=card.w - 16) + ring(chart.at(k, best[i]))
        return chart.panel_at(k, ks, marks)

    def _stray(self, k: int, changes: Changes, variant: Variant) -> Panel:
        """Lay a repair's changes along the line of splits, on both sides of z's split.

        The left group is the first half of the projects. Wherever the changes fall, x's split
        lies between the two ends.
        """
        half, z = self.problem.n // 2, self._hull_profiles[k]
        start, spent = z[:half].sum(), z.sum() - self.positions.start
        suggested = start + np.sum(self._turns[spent : k - self.positions.start] < half)
        best = start + sum(d for j, d in changes.items() if j < half)
        down, up = withdrawn_and_added(changes)
        xs = start + sum(down.values()) - 0.5, start + sum(up.values()) + 0.5
        card, title = Box(0, 0, variant.width(WIDTH), 150), "The split: the left group's efforts"
        axes = Axes(Box(12, 52, card.w - 24, 72), xs, (0, 1))
        drawn = rect(card, "card", 10) + heading(12, 16, title) + axes.x_axis("", int(card.w // 30))
        for part, style in (down, "undo"), (up, "do"):
            split = start
            for j, d in part.items():
                left, right = sorted(axes.at(end, 0)[0] for end in (split, split + d))
                block, split = Box(left, 72, right - left, 32).inset(1, 0), split + d
                words = signed(d) if variant.narrow else f"{self.problem.names[j]} {signed(d)}"
                drawn += styled_box(block, style)
                drawn += centred(block.centre, words, 13, style, room=block.w)
        marks = {
            f"z: {start}": (start, line([(0, -8), (0, 8)], "held", 3.5)),
            f"suggestion: {suggested}": (suggested, dot((0, 0), 4, "focus")),
            f"x: {best}": (best, ring((0, 0))),
        }
        for split, mark in marks.values():
            drawn += tag("g", mark, transform=f"translate({axes.at(split, 0)[0]:.1f} 115)")
        drawn += key({words: mark for words, (_, mark) in marks.items()}, 10, 28, card.w - 2)[0]
        return Panel(title, card.w, card.h, [drawn])


def _running_sum(changes: Changes, m: int, card: Box) -> Panel:
    """Chart a repair's running sum, in the order that keeps it above −m and no higher than m."""
    down, up = (list(part.values()) for part in withdrawn_and_added(changes))
    title = f"The running sum, from {brief(1 - m)} to {m}"
    chart = Chart(card, title, (-0.5, len(changes) + 0.5), (1 - m, m), "changes made")
    sums, drawn = [0], ""
    for i in range(len(changes)):
        d = (up if up and (sums[i] <= 0 or not down) else down).pop(0)
        sums.append(sums[i] + d)
        colour, dash = ("do", None) if d > 0 else ("undo", "5 3")
        middle = chart.at(i + 0.5, sums[i] + d / 2)
        drawn += chart.plot((i, i + 1), sums[i:], colour, 2.5, dash)
        drawn += dot(middle, 10, "card") + centred(middle, signed(d), 12, colour)
    for i, total in enumerate(sums):
        at = chart.at(i, total)
        drawn += dot(at, 11, "ink") + centred(at, brief(total), 12, "paper")
    return chart.panel(drawn)


class _RowCard:
    """Project j's row on a card, under its hull. The `corners` are the levels on the hull.

    A click on a point goes to the k at which the hulls reach its level, and a drag changes it.
    """

    def __init__(self, p: Problem, hull: Segments, turns: np.ndarray, j: int, card: Box) -> None:
        self._values, self._card = p.values[j], card
        low, high = limits(*p.values)
        self._corners = corners = np.cumsum([p.floors[j], *hull.length[hull.project == j]])
        plot = Box(card.x + 18, card.y + 46, card.w - 36, card.h - 67)
        self._axes = axes = Axes(plot, (0, p.m), (low - 0.12 * (high - low), high))
        room = card.w - 74  # the rest is for a repair's levels
        self._background = rect(card, "card", 10) + axes.x_axis("", min(6, int(card.w // 32)))
        self._background += text(card.x + 8, card.y + 13, p.names[j], bold=True, room=room)
        self._background += axes.plot(corners, self._values[corners], *HULL_STYLE)

        # For each level from the floor up, the budget at which the hulls reach it.
        reached = p.budgets.start + np.array([0, *np.flatnonzero(turns == j) + 1])
        pace = drag_pace(p, span_of_worths(p), (high - low) / plot.h)
        # The values stand in a line above the plot. If they are crowded, some are left out.
        self._foreground, stride = "", math.ceil(30 * max(p.m, 1) / plot.w)
        for level in range(corners[-1], corners[0] - 1, -stride):
            at = axes.at(level, 0)[0], card.y + 31
            self._foreground += squeezed_number(at, self._values[level], 28, 12, "ink")
        radius = min(11, max(3, plot.w / max(p.m, 1) / 2))  # of the area that can be clicked
        for level, k in enumerate(reached.tolist(), start=corners[0]):
            at, value = axes.at(level, self._values[level]), float(self._values[level])
            point = dot(at, radius, "none", pointer_events="all")
            point += dot(at, min(3.5, radius * 0.6), "ink")
            spoken = f"{short_name(p.names[j], 80)}, level {level}: {brief(value, 9)}"
            drag = {"data_drag": f"point {j} {level}", "data_value": repr(value), **pace}
            self._foreground += hotspot(point, spoken, f"point{j}.{level}", data_go=k, **drag)

    def draw(self, z: int, x: int) -> list[str]:
        """Layers that show the segments taken up to level z, and the optimum at level x."""
        row, card, taken = self._values, self._card, self._corners[self._corners <= z]
        marks = self._axes.plot(taken, row[taken], "held", 3.5)
        marks += ring(self._axes.at(x, row[x]))
        if x != z:
            colour = "do" if x > z else "undo"
            marks += rect(card, "none", 10, stroke=colour)
            marks += text(card.right - 7, card.y + 13, f"{z} → {x}", 12, colour, "end", bold=True)
        return [self._background, marks, self._foreground]
