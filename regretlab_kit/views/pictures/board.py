"""The board: a row of tiles for each project, one tile an effort, each showing what it adds."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from regretlab.problem import Problem
from regretlab.solution import amount
from regretlab.text import short_name, signed

from . import header
from .animation import Panel
from .efforts import EFFORTS, effort, flights, height_of
from .narration import Levels
from .svg import SMALLEST, Box, drag_steps, figure, hotspot, rect, tag, text, text_width

MOST_PROJECTS = 50  # beyond this, a board shows only the projects that matter to the step
NARROWEST_TILE = 15  # below this, a project's efforts are drawn as one strip of thin bars
LOWEST_ROW = 18


class Board:
    """Lays out `rows` projects in a box, under a header. It grows taller if it must: see `box`.

    `use` is what the student does with a tile: "look", "spend" or "drag". `top` is the room that
    is left for the header.
    """

    def __init__(
        self,
        problem: Problem,
        box: Box,
        rows: int | None = None,
        use: str = "look",
        top: float = header.HEIGHT,
    ) -> None:
        self.problem, self.rows, self._use = problem, rows or problem.n, use
        self._area = Box(box.x, box.y + top, box.w, box.h - top)
        self._drawn: dict[tuple[int, int, int, int, bool], str] = {}
        names = (*problem.names[:MOST_PROJECTS], problem.names[-1])
        self._name_ems = max(1, *(text_width(name[:40]) for name in names)) * 1.1
        self._span = span_of_worths(problem)

        def legibility(columns: int) -> float:
            self._arrange(columns)
            overflow = min(1, self._area.h / (self._pitch * self._per_column))
            size = min(self._pitch, self._cell * 0.75, 40) if self._cell >= NARROWEST_TILE else 8
            return size * overflow * min(1, self._name / (min(self._name_ems, 7) * SMALLEST))

        self._arrange(max(range(1, 1 + max(1, int(box.w // 170))), key=legibility))
        self.box = box._replace(h=max(box.h, top + self._pitch * self._per_column))

    def _arrange(self, columns: int) -> None:
        m = max(self.problem.m, 1)
        self._per_column = math.ceil(self.rows / columns)
        self._pitch = min(84, max(LOWEST_ROW, self._area.h / self._per_column))
        self._column = self._area.w / columns
        self._size = 15 if self._pitch > 40 and self._column > 400 else SMALLEST
        share = 0.26 if self._column > 300 or m > 3 else 0.42
        least = 70 if m < 12 else 86  # thin tiles lose little by being thinner
        self._name = min(self._name_ems * self._size, max(self._column * share, least)) + 8
        room = self._column - self._name - 6
        self._total = 56 if (room - 56) / m > 46 else 26 if room / m < NARROWEST_TILE else 0
        self._cell = min(110, (room - self._total) / m)

    @property
    def thin(self) -> bool:
        """Are there too many levels for each to have a tile with a number?"""
        return self._cell < NARROWEST_TILE

    def span(self, slot: int, low: int, high: int) -> Box:
        """Where the efforts from level `low` up to level `high` lie in a row."""
        column, row = divmod(slot, self._per_column)
        left = self._area.x + column * self._column + self._name + low * self._cell
        whole = Box(left, self._area.y + row * self._pitch, (high - low) * self._cell, self._pitch)
        return whole.inset(0 if self.thin else min(2.5, self._cell * 0.05), 1 + self._pitch / 22)

    def panel(
        self,
        levels: Levels,
        changes: Mapping[int, int] | None = None,
        projects: Sequence[int] | None = None,
        fly: bool = False,
        badge: str = "",
        revenue: float | None = None,
    ) -> Panel:
        """The board as `draw` draws it, under its header. A `revenue` saves adding it up."""
        revenue = self.problem.earns(levels) if revenue is None else revenue
        layers = self.draw(levels, changes, projects, fly)
        layers.append(header.standing(self.problem, self.box, int(np.sum(levels)), revenue, badge))
        layers.append(self._trade(levels, changes or {}))
        return Panel("Projects and their efforts", self.box.w, self.box.h, layers)

    def draw(
        self,
        levels: Levels,
        changes: Mapping[int, int] | None = None,
        projects: Sequence[int] | None = None,
        fly: bool = False,
    ) -> list[str]:
        """Draw the profile `levels`, marking the `changes` that led to it. One layer a row.

        With `fly`, the changed efforts travel from where they were.
        """
        changes = changes or {}
        slots = {j: slot for slot, j in enumerate(projects or range(self.rows))}
        layers = []
        for j, slot in slots.items():
            row = slot, j, int(levels[j]), changes.get(j, 0), fly and j in changes
            if row not in self._drawn:
                if len(self._drawn) > 5000:
                    self._drawn.clear()
                self._drawn[row] = self._tiles(*row) + self._margins(*row[:4])
            layers.append(self._drawn[row])
        left, reached = (
            [
                self.span(slots[j], x, x + 1)
                for j, d in changes.items()
                if fly and d * way > 0 and j in slots
                for x in range(*sorted((levels[j], levels[j] - d)))
            ]
            for way in (-1, 1)
        )
        return [*layers, flights(left, reached, header.purse(self.box))]

    def _trade(self, levels: Levels, changes: Mapping[int, int]) -> str:
        """The trade that `changes` made to reach `levels`, or with none, how to read the board."""
        p, box, drawn = self.problem, self.box, ""
        if changes or self._use == "spend":  # a move made by hand fills in an unseen one
            before = np.array(levels)
            before[list(changes)] -= np.array(list(changes.values()), before.dtype)
            drawn = header.trade(p, box, before, changes, max(map(abs, self._span)))
        if not changes:
            what = "A tile spans the efforts it needs." if p.first_gap else "A tile is one effort."
            if self.rows < p.n:
                what = f"{self.rows} of {p.n:,} projects are shown."
            drawn += header.note(box, what, f"Its bar shows the {p.word} it adds.")
        return drawn

    def _tiles(self, slot: int, j: int, level: int, change: int, fly: bool) -> str:
        p, (low, high) = self.problem, sorted((level, level - change))
        allowed = np.flatnonzero(p.scores[j] > -np.inf).tolist()
        drawn = self._floor(self.span(slot, 0, allowed[0])) if allowed[0] else ""
        strips: dict[str, list[tuple[int, int]]] = {}
        for a, b in pairwise(allowed):
            kind = "held" if b <= low else "empty" if a >= high else "do" if change > 0 else "undo"
            if self.thin and self._use == "look":
                strips.setdefault(kind, []).append((a, b))
            else:
                drawn += self._tile(slot, j, a, b, kind, fly)
        return drawn + "".join(self._strip(slot, j, *strip) for strip in strips.items())

    def _tile(self, slot: int, j: int, a: int, b: int, kind: str, fly: bool) -> str:
        worth, box = self._worth(j, a, b), self.span(slot, a, b)
        more: dict[str, Any] = {"data_landing": ""} if fly and kind == "do" else {}
        if self._use == "drag":
            more |= drag_pace(self.problem, self._span)
            more |= {"data_drag": f"tile {j} {b}", "data_value": repr(worth)}
        else:
            more["aria_pressed"] = str(kind in ("held", "do")).lower()
        label = f"{short_name(self.problem.names[j], 80)}, effort {b}: {signed(worth)}"
        return effort(box, kind, worth, self._span, label, f"{j}.{b}", **more)

    def _strip(self, slot: int, j: int, kind: str, tiles: list[tuple[int, int]]) -> str:
        """Many efforts in one state, as a single hotspot with a bar for each."""
        (low, _), (_, high) = tiles[0], tiles[-1]
        box = self.span(slot, low, high)
        base = height_of(0, self._span, box)
        outline, y = f"M{box.x:.1f} {base:.1f}", base
        for a, b in tiles:
            top = round(2 * height_of(self._worth(j, a, b), self._span, box)) / 2
            if top != y:
                outline, y = outline + f"H{box.x + (a - low) * self._cell:.1f}V{top:g}", top
        style = EFFORTS[kind] | {"stroke_width": 0.6 if kind in ("held", "empty") else 1.5}
        drawn = tag("rect", x=box.x, y=box.y, width=box.w, height=box.h)
        drawn += tag(
            "path", d=f"{outline}H{box.right:.1f}V{base:.1f}Z", fill="currentColor", stroke="none"
        )
        label = f"{short_name(self.problem.names[j], 80)}, effort {low + 1} to {high}: {kind}"
        return hotspot(drawn, label, f"{j}.{low + 1}", data_until=high, **style)

    def _floor(self, box: Box) -> str:
        words = text(*box.centre, "floor", anchor="middle") if box.w > 36 else ""
        return rect(box, "dp", min(5, box.w / 5)) + words

    def _margins(self, slot: int, j: int, level: int, change: int) -> str:
        """A project's name, and what it earns or, if the tiles are too thin to count, its level."""
        p, row = self.problem, self.span(slot, 0, max(self.problem.m, 1))
        y, ink = row.centre[1], "ink" if not change else "do" if change > 0 else "undo"
        name = p.names[j]
        drawn = text(row.x - 7, y, name, self._size, ink, "end", bool(change), self._name - 8)
        if self._total:
            total = amount(p, level) if self.thin else p.values[j, level]
            field = f"{'level' if self.thin else 'total'} {j}" if self._use == "spend" else None
            at = row.right + self._total / 2 + 5, y
            drawn += figure(at, total, self._total - 2, self._size, ink, data_field=field)
        return drawn

    def _worth(self, j: int, low: int, high: int) -> float:
        score = self.problem.scores.item
        return self.problem.from_score(score(j, high) - score(j, low))


def span_of_worths(p: Problem) -> tuple[float, float]:
    """The least and the greatest that a tile adds, with 0 between them."""
    allowed = p.scores > -np.inf
    projects, scores = allowed.nonzero()[0], p.scores[allowed]
    worths = np.diff(scores)[np.diff(projects) == 0] / p.scale
    return float(worths.min(initial=0)), float(worths.max(initial=0))


def drag_pace(p: Problem, span: tuple[float, float], rate: float = 0) -> dict[str, str]:
    """How a number of the table is dragged, given the `span_of_worths`."""
    return drag_steps(span[1] - span[0], p.exact and abs(p.scale) == 1, rate)
