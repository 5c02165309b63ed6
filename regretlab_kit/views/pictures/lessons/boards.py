"""Smaller boards: one that stands beside a wider panel, or two that stand side by side."""

from collections.abc import Sequence
from functools import lru_cache

from regretlab import Problem
from regretlab.text import brief

from ..animation import NARROW, Panel
from ..board import Board
from ..narration import Changes
from ..svg import Box, label, rect, text


@lru_cache(4)  # A board that is used again redraws only the rows that change.
def side_board(problem: Problem, height: float, rows: int, narrow: bool) -> Board:
    """A board to stand beside a wider panel."""
    return Board(problem, Box(0, 0, NARROW if narrow else 310, height), rows)


class ProfileCard:
    """A card of half the view's width, for one of two profiles that are compared."""

    def __init__(self, problem: Problem, narrow: bool) -> None:
        height = 62 + min(250, 50 * problem.n)
        self._problem, self._card = problem, Box(1, 1, NARROW - 2 if narrow else 423, height)
        self._board = Board(problem, self._card.inset(6, 6), top=42)

    def panel(
        self,
        title: str,
        levels: Sequence[int],
        marked: Changes,
        order: Sequence[int] | None = None,
        best: bool = False,
        move: Changes | None = None,
    ) -> Panel:
        """Draw a profile under its title and its revenue, with the `marked` changes.

        `order` is the order of the projects. If the profile is the `best`, it gets a star. The
        efforts of the `move` that led to it are seen to travel.
        """
        p, card = self._problem, self._card
        result = f"{p.word} {brief(p.earns(levels))}" + ("  ★ best" if best else "")
        colour = "focus" if best else "muted"
        top = rect(card, "paper", 10, stroke="focus" if best else "line")
        top += text(10, 17, title, 15, bold=True, room=card.w - 16)
        top += text(10, 36, result, 14, colour, bold=best)
        return Panel(
            title, card.w + 2, card.h + 2, [top, *self._board.draw(levels, marked, order, move)]
        )

    def blank(self, why: str) -> Panel:
        """The card with no profile, and the reason."""
        card = self._card
        return Panel(why, card.w + 2, card.h + 2, [rect(card, "card", 10), label(card.centre, why)])
