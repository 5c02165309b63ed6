"""The best profile at each budget, for any table. With gaps, some budgets have no profile."""

from functools import lru_cache, partial

import numpy as np

from regretlab import Problem, solve_one
from regretlab.text import brief, count

from .animation import Animation, Frame, Variant, refuse_large
from .board import MOST_PROJECTS
from .curves import RevenueChart, optimum
from .layout import HEIGHT, lay_out
from .narration import difference, narrate


class BudgetsAnimation(Animation):
    """One frame for each k: its best profile, and how that differs from the one before."""

    title, counter, mark_name = "The best profile at each budget", "k", "gap"

    def __init__(self, problem: Problem, height: float = HEIGHT, use: str = "look") -> None:
        refuse_large(problem, "The budgets view", MOST_PROJECTS, 20_000)
        self.problem, self.positions = problem, problem.budgets
        best = optimum(problem)
        self._reachable = np.flatnonzero(np.isfinite(best.revenue))
        self.marks = np.setdiff1d(self.positions, self._reachable).tolist()
        self._solve = lru_cache(8)(partial(solve_one, problem))
        self._layouts = lay_out(problem, lambda box: RevenueChart(problem, box, best), height, use)

    def draw(self, position: int, variant: Variant) -> Frame:
        p, reachable = self.problem, self._reachable[self._reachable <= position].tolist()
        answer, changes, badge = self._solve(reachable[-1]), {}, ""
        if answer.k < position:
            badge = "gap"
            caption = (
                f"No profile uses exactly {count(position, 'effort')}, so no step leads here. "
                f"The board still shows k = {answer.k}."
            )
        elif len(reachable) == 1:
            caption = f"At k = {position} the {p.word} is {brief(answer.revenue, 9)}."
        else:
            before = self._solve(reachable[-2]).profile
            changes = difference(before, answer.profile)
            caption = f"From k = {reachable[-2]} to {position}. {narrate(p, before, changes)}"
        board, chart = self._layouts[variant.narrow]
        projects = board.panel(answer.profile, changes, fly=True, badge=badge)
        return Frame([projects, chart.draw(position)], caption)
