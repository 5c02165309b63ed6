"""The board: a row of tiles for each project, one tile an effort, each showing what it adds."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from ..problem import Problem
from ..solution import amount
from ..text import brief, number
from .flights import flights
from .narration import Levels
from .svg import Box, figure, rect, tag, text, text_width
from .tiles import face, legend, sign

MOST_PROJECTS = 50  # beyond this, a board shows only the projects that matter to the step
NARROWEST_TILE = 17  # below this, a project's efforts are drawn as one bar


class Board:
    """Lays out `rows` projects in a box, under a header of the budget and the revenue."""

    def __init__(self, problem: Problem, box: Box, rows: int | None = None) -> None:
        self.problem, self.box, self.rows = problem, box, rows or problem.n
        self.purse = Box(box.right - 34, box.y + 5, 26, 22)
        self._area = Box(box.x, box.y + 54, box.w, box.h - 54)
        names = (*problem.names[:MOST_PROJECTS], problem.names[-1])
        self._name_ems = max(1, *(text_width(name[:40]) for name in names)) * 1.1

        def legibility(columns: int) -> tuple[bool, float]:
            self._arrange(columns)
            roomy = self._pitch >= 15
            if self._cell < NARROWEST_TILE:
                return roomy, -columns if roomy else columns
            names_fit = self._name - 8 >= min(self._name_ems, 12) * self._name_size - 1
            return roomy, min(self._pitch, self._cell * 0.8, 30) * (1 if names_fit else 0.75)

        self._arrange(max(range(1, 5), key=legibility))

    def _arrange(self, columns: int) -> None:
        m = max(self.problem.m, 1)
        self._per_column = math.ceil(self.rows / columns)
        self._pitch = min(84, self._area.h / self._per_column)
        self._column = self._area.w / columns
        self._size = min(16, 6.5 + self._pitch * 0.2)
        share = 0.26 if columns == 1 else 0.42
        self._name = min(self._name_ems * self._size, self._column * share) + 8
        fitting = (self._name - 8) / self._name_ems
        self._name_size = min(self._size, max(fitting, 0.8 * self._size, 9))
        room = self._column - self._name - 10
        self._total = 62 if columns == 1 else 26 if room / m < NARROWEST_TILE else 0
        self._cell = min(110, (room - self._total) / m)

    def span(self, slot: int, low: int, high: int) -> Box:
        """Where the efforts from level `low` up to level `high` lie in a row."""
        column, row = divmod(slot, self._per_column)
        top = self._area.y + (self._area.h - self._per_column * self._pitch) / 2
        left = self._area.x + column * self._column + self._name
        whole = Box(
            left + low * self._cell, top + row * self._pitch, (high - low) * self._cell, self._pitch
        )
        gap = 0 if self._cell < NARROWEST_TILE else min(3.5, self._cell * 0.05)
        return whole.inset(gap, max(1.5, self._pitch * 0.17 - 2))

    def header(self, k: int, revenue: float, badge: str = "", purse: bool = True) -> str:
        """The budget, the revenue, a word on the step, and the purse that new efforts come from."""
        p, box = self.problem, self.box
        budget = f"k = {k:,}" + ("" if p.unit == 1 else f" ({number(amount(p, k))})")
        summary, y = f"{budget}  ·  {p.word} {brief(revenue, 9)}", box.y + 16
        drawn = text(box.x + 2, y, summary, 19, bold=True, room=box.w - 215)
        what = f"Each tile is one effort, and shows the {p.word} that it adds"
        if p.first_gap:
            what = f"A tile spans the efforts that it needs, and shows the {p.word} that it adds"
        if self._cell < NARROWEST_TILE:
            what = "Each bar shows a project's efforts"
        if self.rows < p.n:
            what = f"The {self.rows} of {p.n:,} projects that matter most to this step"
        drawn += text(box.x + 2, y + 24, what, 11.5, "muted", room=box.w - 40)
        if badge:
            pill = Box(box.right - 205, y - 11, 80, 22)
            drawn += rect(pill, "undo", 11) + text(*pill.centre, badge, 12, "paper", "middle", True)
        if purse:
            drawn += text(self.purse.x - 7, y, "new effort", 11.5, "muted", "end")
            drawn += rect(self.purse, "do-soft", 6, stroke="do")
            drawn += text(*self.purse.centre, "1", 12, "do", "middle", True)
        return drawn

    def draw(
        self,
        levels: Levels,
        changes: Mapping[int, int] | None = None,
        projects: Sequence[int] | None = None,
        fly: bool = False,
        moment: float | None = None,
    ) -> list[str]:
        """Draw the profile `levels`, marking the `changes` that led to it. One layer a row.

        With `fly`, the changed efforts travel from where they were. `moment` freezes them.
        """
        changes = changes or {}
        slots = {j: slot for slot, j in enumerate(projects or range(self.rows))}
        stage = "still" if not fly else "animated" if moment is None else "in flight"
        rows = [
            self._row(slot, j, int(levels[j]), changes.get(j, 0), stage)
            for j, slot in slots.items()
        ]
        arrows = tokens = ""
        if fly:
            left, reached = (
                [
                    self.span(slots[j], x, x + 1)
                    for j, d in changes.items()
                    if d * way > 0 and j in slots
                    for x in range(*sorted((levels[j], levels[j] - d)))
                ]
                for way in (-1, 1)
            )
            arrows, tokens = flights(left, reached, self.purse, moment)
        return [*(faces for faces, _ in rows), arrows, *(words for _, words in rows), tokens]

    def _row(self, slot: int, j: int, level: int, change: int, stage: str) -> tuple[str, str]:
        """A project's boxes and its words, apart, so that arrows can pass between the two."""
        p, faces, words = self.problem, "", ""
        low, high = sorted((level, level - change))
        bar = self._cell < NARROWEST_TILE
        allowed = np.flatnonzero(p.scores[j] > -np.inf).tolist()
        stops = sorted({0, allowed[0], low, high, allowed[-1]} if bar else {0, *allowed})
        for a, b in pairwise(stops):
            box = self.span(slot, a, b)
            kind = "held" if b <= low else "empty" if a >= high else "do" if change > 0 else "undo"
            kind = "fixed" if b <= allowed[0] else kind
            worth = "" if bar else "floor" if kind == "fixed" else self._worth(j, a, b)
            kind = "empty" if kind == "do" and stage == "in flight" else kind
            under = face(box, kind)
            over = legend(box, kind, worth) + (sign(box, kind) if kind in ("do", "undo") else "")
            if kind == "do" and stage == "animated":  # empty until its effort lands
                under = face(box, "empty") + tag("g", under, class_="rl-land")
                waiting = tag("g", legend(box, "empty", worth), class_="rl-await", opacity=0)
                over = waiting + tag("g", over, class_="rl-land")
            faces, words = faces + under, words + over

        return faces, words + self._margins(slot, j, level, change)

    def _margins(self, slot: int, j: int, level: int, change: int) -> str:
        """A project's name and its total, with a halo that keeps passing arrows off the letters."""
        p, bar = self.problem, self._cell < NARROWEST_TILE
        row = self.span(slot, 0, max(p.m, 1))
        y, ink = row.centre[1], "ink" if not change else "do" if change > 0 else "undo"
        drawn = text(
            row.x - 7, y, p.names[j], self._name_size, ink, "end", bool(change), self._name - 8
        )
        if self._total:
            total = amount(p, level) if bar else p.values[j, level]
            at = row.right + self._total / 2 + 5, y
            drawn += figure(at, total, self._total - 2, self._size, ink, bold=True)
            if slot == 0 and self._total > 30 and self._pitch > 40:
                drawn += text(
                    at[0], row.y - 3, "efforts" if bar else p.word, 10.5, "muted", "middle"
                )
        return tag(
            "g",
            drawn,
            stroke="paper",
            stroke_width=5,
            stroke_linejoin="round",
            paint_order="stroke",
        )

    def _worth(self, j: int, low: int, high: int) -> float:
        return self.problem.from_score(self.problem.scores[j, high] - self.problem.scores[j, low])
