"""DP's table: filled cell by cell, and then walked backwards to recover a profile."""

import math
from abc import abstractmethod
from functools import cache
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from regretlab import Problem, trace
from regretlab.solution import checked_budget, unreachable
from regretlab.text import brief, count, short_name

from ..animation import NARROW, WIDTH, Animation, Frame, Panel, Variant, refuse_large
from ..svg import Box, heading, hotspot, label, text
from ..tiles import styled_box
from .grid import Grid, arrow, number_cell

Cell = tuple[int, int]  # (how many projects, budget)


class Option(NamedTuple):
    """One way to reach a cell: x efforts for its project, and the rest for the earlier ones.

    `before` is the best revenue of the earlier projects, and `added` that of the x efforts.
    """

    x: int
    before: float
    added: float

    def written(self, width: int) -> str:
        """Write the sum, as in '45 + 20', with each number in about `width` characters."""
        sign = "−" if self.added < 0 else "+"
        return f"{brief(self.before, width)} {sign} {brief(abs(self.added), width)}"


class _Layout:
    """Where the cells lie. On a phone the table is transposed, so that k runs downwards."""

    def __init__(self, problem: Problem, transposed: bool) -> None:
        names = ["none", *(f"+ {name}" for name in problem.names)]
        ks, self._transposed = range(problem.budgets[-1] + 1), transposed
        if transposed:
            w, h = (NARROW - 22) / len(names), min(30, 560 / len(ks))
            self._grid = Grid(Box(22, 26, w - 10, h - 3), w, h)
            self.size, self.labels = (NARROW, 26 + h * len(ks)), heading(8, 12, "k")
        else:
            w, h = min(64, (WIDTH - 106) / len(ks)), min(54, 320 / len(names))
            self._grid = Grid(Box(107, 26, w - 3, h - 16), w, h)
            self.size, self.labels = (WIDTH, 14 + h * len(names)), heading(40, 12, "budget k")
        across, down = (names, ks) if transposed else (ks, names)
        for column, words in enumerate(across):
            self.labels += label((self._grid.box(0, column).centre[0], 12), words, room=w - 2)
        for row, words in enumerate(down):
            first = self._grid.box(row, 0)
            self.labels += label((first.x - 5, first.centre[1]), words, "end", first.x - 5)

    def box(self, j: int, k: int) -> Box:
        """Where a cell is drawn."""
        return self._grid.box(k, j) if self._transposed else self._grid.box(j, k)


class _TableAnimation(Animation):
    """What the two animations share: the cells that `dp` reports, and how to draw them."""

    def __init__(self, problem: Problem) -> None:
        refuse_large(problem, "The DP table", 6, 24, "rl.views.stages(p, k)")
        self.problem, self.cells = problem, {(0, 0): 0.0}
        for step in trace(problem, "dp"):
            row = enumerate(step.revenue.tolist())
            self.cells |= {(step.project + 1, k): v for k, v in row if math.isfinite(v)}
        self._layouts = [_Layout(problem, narrow) for narrow in (False, True)]
        self._cell = cache(self._draw_cell)
        self._most_options = max(len(self.options(cell)) for cell in self.cells)

    @abstractmethod
    def click(self, cell: Cell) -> dict[str, Any]:
        """The hotspot attributes that say what a click on a cell does. Empty if it does nothing."""

    def options(self, cell: Cell) -> dict[Cell, Option]:
        """The ways to reach a cell. The key of each is the cell of the row above that it reads."""
        j, k = cell
        return {
            (j - 1, k - x): Option(x, self.cells[j - 1, k - x], added)
            for x, added in enumerate(self.problem.values[j - 1].tolist())
            if (j - 1, k - x) in self.cells and not math.isnan(added)
        }

    def winner(self, cell: Cell) -> Option:
        """The option that gave a cell its value. Among equals, the fewest efforts."""
        options = self.options(cell).values()
        return min(options, key=lambda o: abs(o.before + o.added - self.cells[cell]))

    def panels_of(
        self, styles: dict[Cell, str], path: list[Cell], current: Cell, narrow: bool
    ) -> list[Panel]:
        """Draw the table with arrows along a `path`, and the options of the `current` cell.

        A cell that has no entry in `styles` is drawn empty.
        """
        layout = self._layouts[narrow]
        cells = (self._cell(cell, styles.get(cell, "empty"), narrow) for cell in self.cells)
        arrows = "".join(arrow(layout.box(*a), layout.box(*b), narrow) for a, b in pairwise(path))
        table = Panel("DP's table", *layout.size, [layout.labels, *cells, arrows])
        return [table, self._working(current, narrow)]

    def _draw_cell(self, cell: Cell, style: str, narrow: bool) -> str:
        (j, k), box, value = cell, self._layouts[narrow].box(*cell), self.cells[cell]
        drawn = styled_box(box, style) if style == "empty" else number_cell(box, style, value)
        spoken = f"{count(j, 'project')}, k = {k}: "
        spoken += "not filled" if style == "empty" else brief(value, 9)
        click = self.click(cell)
        return hotspot(drawn, spoken, f"cell{j}.{k}", **click) if click else drawn

    def _working(self, cell: Cell, narrow: bool) -> Panel:
        """Draw a card for each option of a cell, with its sum."""
        width, columns = Variant(narrow).width(WIDTH), 2 if narrow else 7
        drawn = heading(2, 10, "A cell's working will show here")
        if options := self.options(cell).values():
            won, name = self.winner(cell), short_name(self.problem.names[cell[0] - 1])
            drawn = heading(2, 10, f"k = {cell[1]}, with x efforts in {name}", width)
            for i, option in enumerate(options):
                box = Box(1, 22, width / columns, 46).cell(i, columns, 6, 4)
                total = brief(option.before + option.added, 5) + (" ★" if option == won else "")
                drawn += styled_box(box, "soft" if option == won else "quiet")
                drawn += label((box.x + 6, box.y + 12), f"x = {option.x}", "start")
                drawn += text(
                    box.right - 5, box.y + 12, total, anchor="end", bold=True, room=box.w - 54
                )
                drawn += text(box.x + 6, box.y + 30, option.written(5), room=box.w - 10)
        return Panel("Working", width, 22 + 46 * math.ceil(self._most_options / columns), [drawn])


class FillAnimation(_TableAnimation):
    """One frame for each cell, with the cells that it reads."""

    title, counter, mark_name = "The DP table", "cell", "project"

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._order = order = list(self.cells)
        self.positions = range(len(order))
        self.marks = [i for i in self.positions[1:] if order[i][0] != order[i - 1][0]]
        self._additions = list(accumulate(len(self.options(cell)) for cell in order))

    def click(self, cell: Cell) -> dict[str, Any]:
        return {"data_go": self._order.index(cell)}

    def draw(self, position: int, variant: Variant) -> Frame:
        j, k = cell = self._order[position]
        styles = dict.fromkeys(self._order[:position], "soft") | {cell: "held"}
        if position == 0:
            caption = "With no projects, the only budget is 0, and it earns 0. Click any cell."
            return Frame(self.panels_of(styles, [], cell, variant.narrow), caption)
        read, won = dict.fromkeys(self.options(cell), "focus"), self.winner(cell)
        caption = (
            f"Read {count(len(read), 'cell')} of the earlier projects. The best gives {won.x} to "
            f"{short_name(self.problem.names[j - 1])}: {won.written(6)} = "
            f"{brief(self.cells[cell])}. So far, {count(self._additions[position], 'addition')}."
        )
        path = [(j - 1, k - won.x), cell]
        return Frame(self.panels_of(styles | read, path, cell, variant.narrow), caption)


class TracebackAnimation(_TableAnimation):
    """Walks from the last row's cell at budget `k` up to the first row, one row in each frame.

    Every budget is a variant, so that the browser can show another k with no Python behind it.
    """

    title, interaction = "The DP traceback", "traceback"

    def __init__(self, problem: Problem, k: int) -> None:
        super().__init__(problem)
        self.k, self.positions = checked_budget(problem, k), range(problem.n + 1)
        if (problem.n, self.k) not in self.cells:
            raise unreachable(self.k)
        self.variants = {str(k): Variant(budget=k) for j, k in self.cells if j == problem.n}

    def click(self, cell: Cell) -> dict[str, Any]:
        return {"data_budget": cell[1]} if cell[0] == self.problem.n else {}

    def draw(self, position: int, variant: Variant) -> Frame:
        budget = self.k if variant.budget is None else variant.budget
        p, path, given = self.problem, [(self.problem.n, budget)], []
        for j in reversed(range(p.n - position, p.n)):
            given.append(self.winner(path[-1]).x)
            path.append((j, budget - sum(given)))
        current = path[-2] if position else (0, 0)
        j, left = path[-1]
        if position:
            caption = (
                f"{brief(self.cells[current])} came from giving {given[-1]} to "
                f"{short_name(p.names[j])}, which leaves {left} for those before it."
            )
        else:
            caption = (
                f"The best {p.word} at k = {budget} is {brief(self.cells[path[0]])}. Which profile "
                "gives it? Step forward, or click another of the last project's cells."
            )
        if position == p.n:
            caption += f" The profile is ({', '.join(map(str, reversed(given)))})."
        styles = dict.fromkeys(self.cells, "quiet") | dict.fromkeys(self.options(current), "focus")
        styles |= dict.fromkeys(path, "held")
        return Frame(self.panels_of(styles, path, current, variant.narrow), caption)
