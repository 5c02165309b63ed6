"""A profile that the student is building, beside how well it does."""

from ...problem import Problem
from ...solution import checked_budget
from ...solvers import solve_one
from ...text import brief, count
from ..board import Board
from ..film import Film, Frame, Look, refuse_large
from ..narration import Levels
from ..svg import Box, heading, rect, text
from ..tiles import face


class ByHandFilm(Film):
    """One frame: the profile `levels`, judged against the best for budget k."""

    title = "Spend a budget by hand"

    def __init__(self, problem: Problem, k: int, levels: Levels) -> None:
        refuse_large(problem, "by_hand", 20, 200)
        self.problem, self.k, self.levels = problem, checked_budget(problem, k), levels

    def draw(self, position: int, look: Look) -> Frame:
        p, spent = self.problem, int(sum(self.levels))
        earned, best = p.earns(self.levels), solve_one(p, self.k).revenue
        short = abs(best - earned)
        if spent < self.k:
            verdict, ink = f"{self.k - spent} left", "ink"
            caption = f"You have {count(self.k - spent, 'effort')} left. Use the + and − buttons."
        elif spent > self.k:
            verdict, ink = f"{spent - self.k} too many", "undo"
            caption = f"That is {spent - self.k} over the budget of {self.k}. Take some back."
        elif short > p.rounding:
            verdict, ink = f"{brief(short)} from the best", "undo"
            caption = f"Your {p.word} is {brief(earned, 9)}. Another profile does better. Find it!"
        else:
            verdict, ink = "★ the best there is", "do"
            caption = (
                f"Your {p.word} is {brief(earned, 9)}, and no profile with k = {spent} beats it."
            )

        board, card = Board(p, Box(0, 0, 600, 270)), Box(620, 0, 240, 270)
        side = rect(card, "card", 10) + heading(card.x + 16, 22, f"Your budget: {self.k}")
        across = max(5, round((2.5 * self.k) ** 0.5) + 1)
        pitch = (card.w - 28) / across
        for i in range(self.k):
            row, column = divmod(i, across)
            coin = Box(card.x + 14 + column * pitch, 42 + row * pitch, pitch, pitch)
            side += face(
                coin.inset(pitch / 12, pitch / 12), "do" if i < self.k - spent else "empty"
            )
        x = card.centre[0]
        side += text(x, 160, f"your {p.word}", 12, "muted", "middle")
        side += text(x, 192, brief(earned, 7), 38, "held", "middle", True)
        side += text(x, 238, verdict, 17, ink, "middle", True, card.w - 16)
        return Frame(
            [board.header(spent, earned, purse=False), *board.draw(self.levels), side], caption, 270
        )
