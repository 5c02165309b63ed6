"""DP's table: filled cell by cell, and then walked backwards to recover a profile."""

import math
from functools import cache
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from regretlab.problem import Problem
from regretlab.solution import checked_budget, unreachable
from regretlab.solvers import trace
from regretlab.text import brief, count, short_name

from ..animation import NARROW, WIDTH, Animation, Frame, Panel, Variant, refuse_large
from ..svg import Box, heading, hotspot, label, rect, text, text_width
from ..tiles import styled_box
from .grid import Grid, elbow, numbered

Cell = tuple[int, int]  # (how many projects, budget)
MOST_OPTIONS = 7


class Option(NamedTuple):
    """Give x efforts to a row's project, and the rest to the projects before it."""

    x: int
    before: float
    own: float

    def written(self, width: int) -> str:
        """The sum, as in '45 + 20'."""
        sign = "−" if self.own < 0 else "+"
        return f"{brief(self.before, width)} {sign} {brief(abs(self.own), width)}"


class _Layout:
    """Where the cells lie. On a phone the table is turned, so that k runs downwards."""

    def __init__(self, problem: Problem, turned: bool) -> None:
        names = ["none" if turned else "no projects", *(f"+ {name}" for name in problem.names)]
        ks, self._turned = range(problem.budgets[-1] + 1), turned
        if turned:
            w, h = (NARROW - 14) / len(names), min(30, 560 / len(ks))
            self._grid = Grid(Box(22, 38, w - max(10, w / 5), h - 3), w, h)
            self.size, self.labels = (NARROW, 38 + h * len(ks)), heading(8, 28, "k")
            self.labels += "".join(label((18, self.box(0, k).centre[1]), k, "end") for k in ks)
            for j, name in enumerate(names):  # on two lines by turns, so each has two columns' room
                x = self.box(j, 0).centre[0]
                start, end = max(x - w + 2, 18), min(x + w - 2, NARROW)
                at = min(x, end - min(end - start, 12 * text_width(name)) / 2), 28 - 17 * (j % 2)
                self.labels += text(*at, name, 12, anchor="middle", room=end - start)
        else:
            left = 116 if len(ks) < 20 else 90
            w, h = min(64, (WIDTH - left - 6) / len(ks)), min(54, 320 / len(names))
            self._grid = Grid(Box(left + 7.5, 26, w - 3, h - 16), w, h)
            self.size = WIDTH, 14 + h * len(names)
            self.labels = heading(left - 60, 12, "budget k")
            self.labels += "".join(label((self.box(0, k).centre[0], 12), k) for k in ks)
            for j, name in enumerate(names):
                self.labels += text(left, self.box(j, 0).centre[1], name, anchor="end", room=left)

    def box(self, j: int, k: int) -> Box:
        """Where a cell is drawn."""
        return self._grid.box(k, j) if self._turned else self._grid.box(j, k)


class _Table(Animation):
    """The cells that `dp` reports, and how to draw them."""

    def __init__(self, problem: Problem) -> None:
        refuse_large(problem, "The DP table", 6, 24)
        self.problem, self.cells = problem, {(0, 0): 0.0}
        for step in trace(problem, "dp"):
            row = enumerate(step.revenue.tolist())
            self.cells |= {(step.project + 1, k): v for k, v in row if math.isfinite(v)}
        self._layouts = [_Layout(problem, narrow) for narrow in (False, True)]
        self._cell, self._working = cache(self._draw_cell), cache(self._draw_working)

    def click(self, cell: Cell) -> dict[str, Any]:
        """What a click on a cell does, as a hotspot's attributes. With none, it is no button."""
        return {}

    def options(self, cell: Cell) -> dict[Cell, Option]:
        """The ways to reach a cell, by the cell above that each reads."""
        j, k = cell
        return {
            (j - 1, k - x): Option(x, self.cells[j - 1, k - x], own)
            for x, own in enumerate(self.problem.values[j - 1].tolist())
            if (j - 1, k - x) in self.cells and not math.isnan(own)
        }

    def winner(self, cell: Cell) -> Option:
        """The option that gave a cell its value. Among equals, the fewest efforts."""
        options = self.options(cell).values()
        return min(options, key=lambda o: abs(o.before + o.own - self.cells[cell]))

    def panels_of(
        self, kinds: dict[Cell, str], path: list[Cell], now: Cell, narrow: bool
    ) -> list[Panel]:
        """Draw the cells in `kinds`, arrows along a path, and the working for the cell `now`."""
        layout = self._layouts[narrow]
        cells = (self._cell(cell, kinds.get(cell, "empty"), narrow) for cell in self.cells)
        arrows = "".join(elbow(layout.box(*a), layout.box(*b), narrow) for a, b in pairwise(path))
        table = Panel("DP's table", *layout.size, [layout.labels, *cells, arrows])
        return [table, self._working(now, narrow)]

    def _draw_cell(self, cell: Cell, kind: str, narrow: bool) -> str:
        (j, k), box, value = cell, self._layouts[narrow].box(*cell), self.cells[cell]
        drawn = styled_box(box, kind) if kind == "empty" else numbered(box, kind, value)
        said = f"{count(j, 'project')}, k = {k}: "
        said += "not filled" if kind == "empty" else brief(value, 9)
        return hotspot(drawn, said, f"cell{j}.{k}", **does) if (does := self.click(cell)) else drawn

    def _draw_working(self, cell: Cell, narrow: bool) -> Panel:
        """A card for each option. Its bars are the cell that it reads, and what x efforts add."""
        most, width = min(self.problem.m + 1, MOST_OPTIONS), Variant(narrow).width(WIDTH)
        across = 2 if narrow else max(most, 5)
        w, height = width / across, 22 + 58 * math.ceil(most / across)
        if not (options := list(self.options(cell).values())):
            waiting = heading(2, 10, "A cell's working will show here")
            return Panel("Working", width, height, [waiting])
        won, name, k = self.winner(cell), self.problem.names[cell[0] - 1], cell[1]
        shown = sorted(sorted(options, key=lambda o: abs(o.x - won.x))[:MOST_OPTIONS])
        title = f"Each way to reach k = {k}: an earlier cell + x efforts in {short_name(name)}"
        title = f"k = {k}, with x in {short_name(name, 12)}" if narrow else title
        title += "" if shown == options else f" ({len(shown)} of {len(options)})"
        ends = [0, *(end for _, before, own in shown for end in (before, before + own))]
        drawn, scale = heading(2, 10, title, width), (w - 18) / (max(ends) - min(ends) or 1)
        for i, option in enumerate(shown):
            (x, before, own), best = option, option == won
            box = Box(1 + i % across * w, 22 + i // across * 58, w - 6, 54)
            drawn += rect(box, "held-soft" if best else "card", stroke="held" if best else None)
            drawn += label((box.x + 6, box.y + 12), f"x = {x}", "start")
            total = brief(before + own, 5) + " ★" * best
            drawn += text(box.right - 5, box.y + 12, total, 14, "ink", "end", True, box.w - 54)
            drawn += text(box.x + 6, box.y + 29, option.written(5), room=box.w - 10)
            for y, start, length, colour in ((40, 0, before, "focus"), (45, before, own, "held")):
                left = box.x + 6 + scale * (min(start, start + length) - min(ends))
                drawn += rect(Box(left, box.y + y, max(1, scale * abs(length)), 5), colour, 1)
        return Panel("Working", width, height, [drawn])


class FillAnimation(_Table):
    """One frame for each cell, with the cells that it reads."""

    title, counter, mark_name = "The DP table", "cell", "project"

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._order = order = list(self.cells)
        self.positions = range(len(order))
        self.marks = [i for i in self.positions[1:] if order[i][0] != order[i - 1][0]]
        self._work = list(accumulate(len(self.options(cell)) for cell in order))

    def click(self, cell: Cell) -> dict[str, Any]:
        return {"data_go": self._order.index(cell)}

    def draw(self, position: int, variant: Variant) -> Frame:
        j, k = cell = self._order[position]
        kinds = dict.fromkeys(self._order[:position], "soft") | {cell: "held"}
        if position == 0:
            caption = "With no projects, the only budget is 0, and it earns 0. Click any cell."
            return Frame(self.panels_of(kinds, [], cell, variant.narrow), caption)
        read, won = dict.fromkeys(self.options(cell), "focus"), self.winner(cell)
        caption = (
            f"Read {count(len(read), 'cell')} of the earlier projects. The best gives {won.x} to "
            f"{short_name(self.problem.names[j - 1])}: {won.written(6)} = "
            f"{brief(self.cells[cell])}. So far, {count(self._work[position], 'addition')}."
        )
        path = [(j - 1, k - won.x), cell]
        return Frame(self.panels_of(kinds | read, path, cell, variant.narrow), caption)


class TracebackAnimation(_Table):
    """From the last row at budget `k`, one row up at a time.

    Its facts hold the frames of every budget, so that the page can choose another by itself.
    """

    title, interaction = "The DP traceback", "traceback"

    def __init__(self, problem: Problem, k: int) -> None:
        super().__init__(problem)
        self.k, self.positions = checked_budget(problem, k), range(problem.n + 1)
        if (problem.n, self.k) not in self.cells:
            raise unreachable(self.k)
        self._facts = cache(self._every_walk)

    def click(self, cell: Cell) -> dict[str, Any]:
        return {"data_budget": cell[1]} if cell[0] == self.problem.n else {}

    def draw(self, position: int, variant: Variant) -> Frame:
        return self._walk(self.k, position, variant.narrow)

    def facts(self) -> dict[str, Any]:
        return self._facts()

    def _every_walk(self) -> dict[str, Any]:
        texts: dict[str, int] = {}  # each distinct layer, and its number

        def packed(panel: Panel) -> list[Any]:
            return [*panel[:3], [texts.setdefault(layer, len(texts)) for layer in panel.layers]]

        def both_ways(k: int, position: int) -> list[Any]:
            wide, narrow = (self._walk(k, position, way) for way in (False, True))
            return [wide.caption, [*map(packed, wide.panels)], [*map(packed, narrow.panels)]]

        budgets = (k for j, k in self.cells if j == self.problem.n)
        walks = {k: [both_ways(k, position) for position in self.positions] for k in budgets}
        return {"walks": walks, "texts": list(texts)}

    def _walk(self, budget: int, position: int, narrow: bool) -> Frame:
        p, path, given = self.problem, [(self.problem.n, budget)], []
        for j in reversed(range(p.n - position, p.n)):
            given.append(self.winner(path[-1]).x)
            path.append((j, budget - sum(given)))
        now, (j, left) = path[-2] if position else (0, 0), path[-1]
        if position:
            caption = (
                f"{brief(self.cells[now])} came from giving {given[-1]} to "
                f"{short_name(p.names[j])}, which leaves {left} for those before it."
            )
        else:
            caption = (
                f"The best {p.word} at k = {budget} is {brief(self.cells[path[0]])}. Which profile "
                "gives it? Step forward, or click another of the last project's cells."
            )
        if position == p.n:
            caption += f" The profile is ({', '.join(map(str, reversed(given)))})."
        kinds = dict.fromkeys(self.cells, "quiet") | dict.fromkeys(self.options(now), "focus")
        kinds |= dict.fromkeys(path, "held")
        return Frame(self.panels_of(kinds, path, now, narrow), caption)
