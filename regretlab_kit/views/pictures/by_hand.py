"""Pictures in which the student moves the efforts. The browser adds up the revenue."""

from typing import Any

import numpy as np

from regretlab import Problem, Step, solve_one
from regretlab.solution import Trace, checked_budget
from regretlab.text import brief, count, short_name

from .animation import Animation, Frame, Panel, Variant, refuse_large
from .board import MOST_PROJECTS, Board
from .curves import RevenueChart
from .efforts import SIGNS, TILE_STYLES
from .layout import boxes
from .narration import difference
from .run import MOST_STEPS, RunAnimation
from .svg import Box, centred, heading, rect, tag, text


def table_facts(p: Problem) -> dict[str, Any]:
    """What the browser needs to redraw the board: the table, and a tile's look in each state."""
    scores = np.where(p.scores > -np.inf, p.scores, None)  # type: ignore[call-overload]
    return {
        "names": [short_name(name) for name in p.names],
        "scores": scores.tolist(),
        "scale": p.scale,
        "unit": p.unit,
        "word": p.word,
        "rounding": p.rounding,
        "kinds": {
            kind: tag("g", SIGNS.get(kind, " "), **style) for kind, style in TILE_STYLES.items()
        },
    }


class ByHandAnimation(Animation):
    """One frame, in which the student builds a profile and compares it with the best for k."""

    title, interaction = "Spend a budget by hand", "spend"

    def __init__(self, problem: Problem, k: int) -> None:
        refuse_large(problem, "by_hand", 20, 200)
        self.problem, self.k = problem, checked_budget(problem, k)
        self._best = solve_one(problem, self.k).revenue

    def facts(self) -> dict[str, Any]:
        return table_facts(self.problem) | {"budget": self.k, "best": self._best}

    def draw(self, position: int, variant: Variant) -> Frame:
        p, floors = self.problem, self.problem.floors.tolist()
        levels = variant.levels or floors
        spent, earned = sum(levels), p.earns(levels)
        left, right = boxes(variant.narrow, p.n, min(300, 64 + 70 * max(p.n, 2)))
        projects = Board(p, left, use="spend").panel(levels)
        card = self._card(right, spent, earned)
        caption = f"You have {count(self.k - spent, 'effort')} left. Click a tile to spend them."
        return Frame([projects, card], caption, {"levels": floors})

    def _card(self, card: Box, spent: int, earned: float) -> Panel:
        """Draw the budget as k coins, which are hollow once spent, above the revenue so far."""
        drawn = rect(card, "card", 10) + heading(14, 18, f"Your budget: {self.k}")
        columns = max(7, round((4 * self.k) ** 0.5) + 1)
        size, left = (card.w - 24) / columns, self.k - spent
        for i in range(self.k):
            coin = Box(12, 30, size, size).cell(i, columns).inset(size / 10, size / 10)
            drawn += rect(coin, "do", size, stroke="do", fill_opacity=int(i < left), data_coin=i)
        x, y = card.centre[0], card.bottom / 2 + 50
        drawn += text(x, y - 31, f"your {self.problem.word}", 13, "muted", "middle")
        drawn += centred((x, y - 2), brief(earned, 7), 36, "held", data_field="earned")
        drawn += centred((x, y + 30), f"{left} left" if left > 0 else "", 16, data_field="verdict")
        return Panel("Your budget", card.w, card.h, [drawn])


class PredictAnimation(RunAnimation):
    """The regret greedy's run, drawn so that no frame reveals the next move."""

    interaction, in_beats = "predict", False

    def __init__(self, run: Trace) -> None:
        refuse_large(run.problem, "Predict mode", MOST_PROJECTS, MOST_STEPS)
        super().__init__(run, height=264, use="spend")
        self.marks = ()

    def facts(self) -> dict[str, Any]:
        return table_facts(self.problem)

    def draw(self, position: int, variant: Variant) -> Frame:
        frame, levels = super().draw(position, variant), self.levels(position)
        board, *others = frame.panels
        if variant.levels:
            changes = difference(levels, variant.levels)
            board = self.layouts[variant.narrow][0].panel(variant.levels, changes)
        facts = {"levels": levels.tolist()}
        if self.step_to(position + 1):
            facts["answer"] = self.levels(position + 1).tolist()
        return Frame([board, *others], frame.caption, facts)

    def optional_panels(
        self, k: int, step: Step | None, variant: Variant, undoing: bool = False
    ) -> list[Panel]:
        if step and not variant.backward:
            return super().optional_panels(k, step, variant, undoing)
        return [  # The rivals of the next move would reveal it.
            panel._replace(layers=[heading(2, 8, "Rival moves: shown after your move")])
            if panel.option == "rivals"
            else panel
            for panel in super().optional_panels(k, None, variant)
        ]

    def chart(self, box: Box) -> RevenueChart:
        return RevenueChart(self.problem, box, None, self.curve)
