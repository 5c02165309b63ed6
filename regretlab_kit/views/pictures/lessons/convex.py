"""Convex rows: the two candidate profiles for each budget, side by side."""

import numpy as np

from regretlab import Problem, trace
from regretlab.text import brief, count, short_name

from ..animation import (
    WIDTH,
    Animation,
    Frame,
    Panel,
    Variant,
    refuse_large,
    refuse_stepless,
)
from ..axes import limits
from ..narration import difference
from ..svg import Box
from .boards import ProfileCard
from .chart import Chart


class ConvexAnimation(Animation):
    """One frame for each k, with the projects in order of what they earn when full.

    With k = q·m + r, the "outside" family fills the top q projects and gives r efforts to another.
    The "inside" family fills the top q + 1 and cuts one of them back to r. The inside family's
    lead is its revenue minus that of the outside one.
    """

    title, counter, mark_name = "The two families", "k", "inside win"

    def __init__(self, problem: Problem) -> None:
        refuse_large(problem, "The convex view", 12, 96)
        self.problem, self._steps = problem, {step.k: step for step in trace(problem, "convex")}
        refuse_stepless(problem)
        self.positions = problem.budgets[1:]
        both = [step for step in self._steps.values() if step.inside]
        self.marks = [step.k for step in both if step.outside.revenue != step.revenue]
        self._leads = {step.k: step.inside.revenue - step.outside.revenue for step in both}

    def draw(self, position: int, variant: Variant) -> Frame:
        p, step = self.problem, self._steps[position]
        card = ProfileCard(p, variant.narrow)
        q, r = step.full, step.rest

        def family(title: str, inside: bool, best: bool) -> Panel:
            """Draw one family's profile, as it comes from that family's last one."""
            levels, marked = self._profile(position, inside)
            move = difference(self._profile(position - 1, inside)[0], levels)
            return card.panel(title, levels, marked, step.ranking, best, move)

        caption = f"k = {position} fills {count(q, 'project')} with {r} over. "
        if step.outside:
            j, revenue = step.outside
            title = f"Outside: top {q} full, another gets {r}"
            left = family(title, False, position not in self.marks)
            right = card.blank("No full project can be cut back yet.")
            caption += f"Outside, {short_name(p.names[j])} takes them: {brief(revenue)}."
        else:
            left = family(f"The top {q}, all full", False, True)
            right = card.blank("No project is partly filled.")
            caption += f"The top {q} earn {brief(step.revenue)}."
        if step.inside:
            j, revenue = step.inside
            title = f"Inside: top {q + 1} full, one cut to {r}"
            right = family(title, True, position in self.marks)
            caption += f" Inside, {short_name(p.names[j])} is cut back: {brief(revenue)}."
        return Frame([left, right, self._chart(position, variant)], caption)

    def _profile(self, k: int, inside: bool) -> tuple[list[int], dict[int, int]]:
        """A family's profile at k, and how it differs from filling the top q projects."""
        p, marked = self.problem, {}
        levels = p.floors.tolist()
        if step := self._steps.get(k):
            m = int(p.caps[0] - p.floors[0])
            if inside and step.inside:
                marked = {step.ranking[step.full]: m, step.inside[0]: step.rest - m}
            elif step.outside:
                marked = {step.outside[0]: step.rest}
            for j in range(p.n):
                levels[j] += m * (j in step.ranking[: step.full]) + marked.get(j, 0)
        return levels, marked

    def _chart(self, k: int, variant: Variant) -> Panel:
        """Chart the inside family's lead at each k where both families have a profile."""
        ks, ys = self.positions, limits(np.array([0, *self._leads.values()]))
        xs = ks[0] - 0.5, ks[-1] + 0.5
        chart = Chart(Box(0, 0, variant.width(WIDTH), 124), "Inside minus outside, by k", xs, ys)
        zero = chart.plot(xs, (0, 0), "muted", 0.8)
        return chart.panel_at(k, ks, zero + chart.bars(self._leads, "focus", len(ks)))
