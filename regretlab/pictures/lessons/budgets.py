"""The best profile at each budget, for any table. Gaps may put a budget out of reach."""

import numpy as np

from ...problem import Problem
from ...solvers import solve_one
from ...text import brief, count
from ..board import MOST_PROJECTS, Board
from ..curves import RevenueChart, optimum
from ..film import Film, Frame, Look, refuse_large
from ..narration import difference, narrate
from ..svg import Box


class BudgetsFilm(Film):
    """One frame for each k, solved afresh, with its difference from the last budget in reach."""

    title, counter, mark_name = "The best profile at each budget", "k", "gap"

    def __init__(self, problem: Problem, height: float = 330) -> None:
        refuse_large(problem, "The budgets view", MOST_PROJECTS, 20_000)
        self.problem, self.positions, self._height = problem, problem.budgets, height
        best = optimum(problem)
        self._reachable = np.flatnonzero(np.isfinite(best.revenue))
        self.marks = np.setdiff1d(self.positions, self._reachable).tolist()
        self._board = Board(problem, Box(0, 0, 540, height))
        self._chart = RevenueChart(problem, Box(550, 0, 310, height), best)

    def draw(self, position: int, look: Look) -> Frame:
        p, below = self.problem, self._reachable[self._reachable <= position].tolist()
        answer, changes = solve_one(p, below[-1]), {}
        if answer.k < position:
            caption = (
                f"No profile uses exactly {count(position, 'effort')}, so no step leads here. "
                f"The board still shows k = {answer.k}."
            )
        elif len(below) == 1:
            caption = f"At k = {position} the {p.word} is {brief(answer.revenue, 9)}."
        else:
            before = solve_one(p, below[-2]).profile
            changes = difference(before, answer.profile)
            caption = f"From k = {below[-2]} to {position}. {narrate(p, before, changes)}"
        badge = f"gap at {position}" if answer.k < position else ""
        layers = [
            *self._chart.draw(position),
            self._board.header(answer.k, answer.revenue, badge, purse=False),
            *self._board.draw(answer.profile, changes),
        ]
        return Frame(layers, caption, self._height)
