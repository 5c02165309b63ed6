"""The board: a row for each project and a tile for each effort, which shows that effort's gain."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Any

import numpy as np

from regretlab import Problem
from regretlab.solution import amount
from regretlab.text import short_name, signed

from . import header
from .animation import Panel
from .axes import Limits
from .efforts import TILE_STYLES, height_of, moving_tokens, tile
from .narration import Changes, Levels, changed_efforts, gain_of, withdrawn_and_added
from .svg import SMALLEST, Box, drag_steps, fitted_number, hotspot, rect, tag, text, text_width

MOST_PROJECTS = 50  # beyond this, a board shows only the projects that matter to the step
NARROWEST_TILE = 15  # below this, a project's efforts are drawn as one strip of thin bars
LOWEST_ROW = 18


class Board:
    """Draws profiles of one problem. The rows are set in as many columns as reads best.

    Args:
        problem: The table to draw.
        box: Where to draw. If the rows do not fit, the attribute `box` is a taller box.
        rows: How many projects are shown at once. The default is all of them.
        use: What the student does with a tile: "look" at it, click it to "spend" an effort, or
            "drag" it to change the table.
        top: The height that is left free for the header.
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
        self._row = lru_cache(5000)(self._draw_row)  # Most rows are the same in the next frame.
        self._gain_limits = span_of_worths(problem)
        names = (*problem.names[:MOST_PROJECTS], problem.names[-1])
        self._name_ems = max(1, *(text_width(name[:40]) for name in names)) * 1.1
        most_columns = max(1, int(box.w // 170))
        self._arrange(max(range(1, most_columns + 1), key=self._legibility))
        self.box = box._replace(h=max(box.h, top + self._row_height * self._per_column))

    def _arrange(self, columns: int) -> None:
        """Set the sizes for this many columns. A row holds a name, m tiles, and maybe a total."""
        m = max(self.problem.m, 1)
        self._per_column = math.ceil(self.rows / columns)
        self._row_height = min(84, max(LOWEST_ROW, self._area.h / self._per_column))
        self._row_width = width = self._area.w / columns
        self._font_size = 15 if self._row_height > 40 and width > 400 else SMALLEST
        name_share = 0.26 if width > 300 or m > 3 else 0.42
        # Names get more room beside many tiles, which lose little by being thinner still.
        name_limit = max(width * name_share, 70 if m < 12 else 86)
        self._name_width = min(self._name_ems * self._font_size, name_limit) + 8
        room = width - self._name_width - 6
        if (room - 56) / m > 46:  # There is room to spare for the project's revenue.
            self._total_width = 56
        else:  # Tiles that are too thin to count are followed by the project's level.
            self._total_width = 26 if room / m < NARROWEST_TILE else 0
        self._tile_width = min(110, (room - self._total_width) / m)
        self._thin = self._tile_width < NARROWEST_TILE

    def _legibility(self, columns: int) -> float:
        """Arrange the rows in this many columns, and score the result.

        The score is the size of a tile, reduced if the rows overflow or the names are cut short.
        """
        self._arrange(columns)
        tile_size = 8 if self._thin else min(self._row_height, self._tile_width * 0.75, 40)
        rows_fit = min(1, self._area.h / (self._row_height * self._per_column))
        names_fit = min(1, self._name_width / (min(self._name_ems, 7) * SMALLEST))
        return tile_size * rows_fit * names_fit

    def panel(
        self,
        levels: Levels,
        changes: Changes | None = None,
        projects: Sequence[int] | None = None,
        fly: bool = False,
        badge: str = "",
        hand: tuple[int, int] = (0, 0),
        pending: Changes | None = None,
    ) -> Panel:
        """The board under its header. The first three arguments are those of `draw`.

        With `fly`, the changed efforts are seen to travel. `badge` is a word for the header, such
        as "regret". `hand` is how many efforts are in the hand before the move, and after it.
        `pending` is the rest of a move that is only half made.
        """
        p, box, changes = self.problem, self.box, changes or {}
        summary, detail = header.summary(p, box, int(np.sum(levels)), p.earns(levels), badge), ""
        if changes or self._use == "spend":
            before = np.array(levels)
            for j, d in changes.items():
                before[j] -= d
            tallest = max(*map(abs, self._gain_limits), abs(gain_of(p, before, pending or {})))
            detail = header.move_bars(p, box, before, changes, tallest, any(hand))
        if not changes:
            what = "A tile spans the efforts it needs." if p.first_gap else "A tile is one effort."
            if self.rows < p.n:
                what = f"{self.rows} of {p.n:,} projects are shown."
            detail += header.help_text(box, what, f"Its bar shows the {p.word} it adds.")
        *rows, tokens = self.draw(levels, changes, projects, changes if fly else {}, hand)
        layers = [*rows, summary, detail, header.hand(box, *hand) if any(hand) else "", tokens]
        # On a narrow board, a badge takes the place of the new effort.
        if fly and changes and (box.w > header.WIDE or not badge):
            layers.insert(-1, header.new_effort(box))
        return Panel("Projects and their efforts", box.w, box.h, layers)

    def draw(
        self,
        levels: Levels,
        changes: Changes,
        projects: Sequence[int] | None = None,
        move: Changes | None = None,
        hand: tuple[int, int] = (0, 0),
    ) -> list[str]:
        """Return a layer of SVG for each row, and a last one for the efforts that move.

        Args:
            levels: The profile to draw.
            changes: The move that led to it, whose tiles are marked as added or withdrawn.
            projects: The project to show in each row. The default is the first ones, in order.
            move: The changes that are seen to travel, from where they were.
            hand: As for `panel`. Efforts that were in the hand start from there.
        """
        move = move or {}
        row_of = {j: row for row, j in enumerate(projects or range(self.rows))}
        layers = [
            self._row(row, j, int(levels[j]), changes.get(j, 0), j in move)
            for j, row in row_of.items()
        ]
        reverse = {j: -d for j, d in move.items() if j in row_of}
        # The reverse move withdraws from the tiles that this one filled.
        ends, starts = (
            [self._box(row_of[j], x - 1, x).centre for j, x in changed_efforts(levels, side)]
            for side in withdrawn_and_added(reverse)
        )
        before, after = hand
        if before:
            starts = header.hand_places(self.box, before)[after:]
        if after:
            ends = header.hand_places(self.box, after)[before:]
        return [*layers, moving_tokens(starts, ends, header.new_effort_at(self.box))]

    def _box(self, row: int, low: int, high: int) -> Box:
        """Where the efforts from level `low` up to level `high` lie in a row."""
        column, place = divmod(row, self._per_column)
        width, height = self._tile_width, self._row_height
        left = self._area.x + column * self._row_width + self._name_width + low * width
        whole = Box(left, self._area.y + place * height, (high - low) * width, height)
        return whole.inset(0 if self._thin else min(2.5, width * 0.05), 1 + height / 22)

    def _draw_row(self, row: int, j: int, level: int, change: int, fly: bool) -> str:
        """Draw project j, which has just reached `level` by a `change`."""
        low, high = sorted((level, level - change))
        changed = "do" if change > 0 else "undo"

        def state_of(ends: tuple[int, int]) -> str:
            if ends[1] <= low:
                return "held"
            return changed if ends[0] < high else "empty"

        # A tile leads from one allowed level to the next, so it may span several efforts.
        allowed, drawn = np.flatnonzero(self.problem.scores[j] > -np.inf).tolist(), ""
        if floor := allowed[0]:
            box = self._box(row, 0, floor)
            drawn = rect(box, "dp", min(5, box.w / 5))
            if box.w > 36:
                drawn += text(*box.centre, "floor", anchor="middle")
        for state, tiles in groupby(pairwise(allowed), state_of):
            if self._thin and self._use == "look":
                drawn += self._strip(row, j, state, list(tiles))
            else:
                drawn += "".join(self._tile(row, j, *ends, state, fly) for ends in tiles)
        return drawn + self._name_and_total(row, j, level, changed if change else "ink")

    def _tile(self, row: int, j: int, low: int, high: int, state: str, fly: bool) -> str:
        gain, box = self._gain(j, low, high), self._box(row, low, high)
        more: dict[str, Any] = {"data_landing": ""} if fly and state == "do" else {}
        if self._use == "drag":
            more |= drag_pace(self.problem, self._gain_limits)
            more |= {"data_drag": f"tile {j} {high}", "data_value": repr(gain)}
        else:
            more["aria_pressed"] = str(state in ("held", "do")).lower()
        name = f"{short_name(self.problem.names[j], 80)}, effort {high}: {signed(gain)}"
        return tile(box, state, gain, self._gain_limits, name, f"{j}.{high}", **more)

    def _strip(self, row: int, j: int, state: str, tiles: list[tuple[int, int]]) -> str:
        """Draw many thin tiles in one state as a single button, with their bars as one path."""
        low, high = tiles[0][0], tiles[-1][1]
        box = self._box(row, low, high)
        y = base = height_of(0, self._gain_limits, box)
        path = f"M{box.x:.1f} {base:.1f}"
        for start, end in tiles:
            # Heights are rounded to half a pixel, so that bars of like height share one segment.
            top = round(2 * height_of(self._gain(j, start, end), self._gain_limits, box)) / 2
            if top != y:
                path += f"H{box.x + (start - low) * self._tile_width:.1f}V{top:g}"
                y = top
        path += f"H{box.right:.1f}V{base:.1f}Z"
        drawn = rect(box, None, None) + tag("path", d=path, fill="currentColor", stroke="none")
        style = TILE_STYLES[state] | {"stroke_width": 0.6 if state in ("held", "empty") else 1.5}
        name = f"{short_name(self.problem.names[j], 80)}, effort {low + 1} to {high}: {state}"
        return hotspot(drawn, name, f"{j}.{low + 1}", data_until=high, **style)

    def _name_and_total(self, row: int, j: int, level: int, colour: str) -> str:
        """Draw a project's name, and its revenue or, if the tiles are thin, its level."""
        p, size, width = self.problem, self._font_size, self._total_width
        tiles = self._box(row, 0, max(p.m, 1))
        y, bold = tiles.centre[1], colour != "ink"
        drawn = text(tiles.x - 7, y, p.names[j], size, colour, "end", bold, self._name_width - 8)
        if width:
            total = amount(p, level) if self._thin else p.values[j, level]
            field = f"{'level' if self._thin else 'total'} {j}" if self._use == "spend" else None
            at = tiles.right + width / 2 + 5, y
            drawn += fitted_number(
                at, total, width - 2, size, colour, data_field=field, data_counts=""
            )
        return drawn

    def _gain(self, j: int, low: int, high: int) -> float:
        score = self.problem.scores.item
        return self.problem.from_score(score(j, high) - score(j, low))


def span_of_worths(p: Problem) -> Limits:
    """The least and the greatest gain of any tile, widened to include 0."""
    allowed = p.scores > -np.inf
    projects, scores = allowed.nonzero()[0], p.scores[allowed]
    gains = np.diff(scores)[np.diff(projects) == 0] / p.scale  # only within a project
    return float(gains.min(initial=0)), float(gains.max(initial=0))


def drag_pace(p: Problem, gain_limits: Limits, rate: float = 0) -> dict[str, str]:
    """The `drag_steps` for a number of this table. `gain_limits` is its `span_of_worths`."""
    whole_numbers = p.exact and abs(p.scale) == 1
    return drag_steps(gain_limits[1] - gain_limits[0], whole_numbers, rate)
