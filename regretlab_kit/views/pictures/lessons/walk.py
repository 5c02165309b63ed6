"""For m = 2: how the best split between the two groups walks across the grid of f(i) + g(t).

The concave group gets i efforts and earns f(i). The convex group gets t and earns g(t).
"""

from collections.abc import Iterable
from itertools import pairwise, product
from types import MappingProxyType

import numpy as np

from regretlab import Problem, trace
from regretlab.solvers.two_level import groups
from regretlab.text import brief, listing

from ..animation import WIDTH, Animation, Frame, Panel, Variant, refuse_large
from ..svg import Box, heading, hotspot, label, text, text_width
from .grid import Grid, arrow, number_cell
from .labels import squeezed_number

TOP = 60  # the height of the labels above the grid
TRADE_STYLES = "held", "undo", "focus", "fixed"  # in the order of the cells of `_trade`

Cell = tuple[int, int]  # (i, t)


class WalkAnimation(Animation):
    """Budget k is a diagonal of the grid, and the best split is a path.

    The optional panel replaces the path by the trade which proves that no far split is needed.
    """

    title, counter, mark_name = "The walk of the split", "k", "regret"
    panels = MappingProxyType({"trade": "Trade"})

    def __init__(self, problem: Problem) -> None:
        refuse_large(problem, "The walk", 10, 20)
        self.positions, self._steps = problem.budgets, trace(problem, "two_level")
        _, _, self._f, self._g = groups(problem)
        splits = [0, *(step.split for step in self._steps)]
        self._path = [(i, spent - i) for spent, i in enumerate(splits)]  # a cell (i, t) for each k
        self.marks = [s.k for s, i in zip(self._steps, splits, strict=False) if s.split < i]
        gains = np.sign(problem.scale) * np.add.outer(self._f, self._g)
        self._totals = problem.earns(problem.floors) + gains
        self._column_width = 15 + 12 * max(
            text_width(brief(x, 4)) for x in (99, *self._totals.flat)
        )

    def draw(self, position: int, variant: Variant) -> Frame:
        k = position - self.positions.start
        path, tried = self._path[: k + 1], self._steps[k - 1].tried if k else {}
        grid, ts = self._window(path[max(k - 1, 0)][1], variant)
        styles = dict.fromkeys(path, "soft")
        styles |= {(i, k - i): "focus" if i in tried else "fixed" for i in range(k + 1)}
        styles[path[-1]] = "held"
        layers = self._layers(grid, ts, styles, pairwise(path))
        if k:
            options = listing(f"i = {i} gives {brief(value)}" for i, value in tried.items())
            move = {0: "stays at", 1: "rises to", -1: "falls to"}[path[-1][0] - path[-2][0]]
            caption = f"On the diagonal k = {position}, {options}. The split {move} {path[-1][0]}."
        else:
            total = f"k − {position}" if position else "k"  # i and t count from the floors
            caption = f"Budget k is the diagonal i + t = {total}. "
            caption += "The walk starts at the corner. Click any cell."
        height = TOP + grid.down * len(self._f)
        panel = Panel("The grid of f(i) + g(t)", variant.width(WIDTH), height, layers, "-trade")
        cells, lines = self._trade(k)
        styles = dict(zip(cells, TRADE_STYLES, strict=False))
        layers = self._layers(grid, ts, styles, zip(cells, cells[2:], strict=False))
        layers += [
            text(2, height + 10 + 20 * row, words, 15, room=panel.width - 4)
            for row, words in enumerate(lines)
        ]
        trade = Panel(" ".join(lines), panel.width, height + 82, layers, "trade")
        return Frame([panel, trade], caption)

    def _trade(self, k: int) -> tuple[list[Cell], list[str]]:
        """Trade efforts between the last best cell and the best far cell of diagonal k.

        Returns those two cells followed by the two that they become, and some lines of text.
        """
        i, t = self._path[max(k - 1, 0)]
        far = [
            (s, k - s) for s in range(len(self._f)) if abs(s - i) > 1 and 0 <= k - s < len(self._g)
        ]
        if not far:
            return [(i, t)], ["No split here is far from the last."]
        far_i, far_t = max(far, key=lambda cell: self._f[cell[0]] + self._g[cell[1]])
        di, dt = (1, 0) if far_i > i else (-1, 2)
        cells = [(i, t), (far_i, far_t), (i + di, t + dt), (far_i - di, far_t - dt)]
        best, rival, near, other = (brief(self._totals[cell]) for cell in cells)
        return cells, [
            f"The last best is {best}. A far rival is {rival}.",
            f"They trade, and become {near} and {other}.",
            "Together, those two are no worse.",
            f"{other} cannot beat {best}, so {rival} cannot beat {near}.",
        ]

    def _layers(
        self, grid: Grid, ts: range, styles: dict[Cell, str], arrows: Iterable[tuple[Cell, Cell]]
    ) -> list[str]:
        """Draw the labels, each cell in its style, and those arrows that are on screen."""
        layers = [self._labels(grid, ts)]
        for i, t in product(range(len(self._f)), ts):
            total = self._totals[i, t]
            drawn = number_cell(grid.box(i, t), styles.get((i, t), "empty"), total)
            spoken = f"i = {i}, t = {t}: {brief(total, 9)}"
            layers.append(hotspot(drawn, spoken, f"cell{i}.{t}", data_go=self.positions[i + t]))
        for old, new in arrows:
            if old[1] in ts and new[1] in ts:
                layers.append(_step_arrow(grid.box(*old), grid.box(*new)))
        return layers

    def _window(self, t: int, variant: Variant) -> tuple[Grid, range]:
        """The grid and the columns that fit on screen, which include those from t to t + 2.

        A step of the walk that starts in column t ends in one of those three.
        """
        (rows, columns), left = self._totals.shape, 66
        room = variant.width(WIDTH) - left
        shown = min(columns, max(3, int(room // self._column_width)))
        first = min(t - t % max(1, shown - 2), columns - shown)
        w, h = min(80, (room + 8) / shown), min(48, 400 / rows)
        corner = Box(left - first * w, TOP, w - max(9, w / 5), max(14, h * 0.72))
        return Grid(corner, w, h), range(first, first + shown)

    def _labels(self, grid: Grid, ts: range) -> str:
        title = "Down: i. Across: t, over g(t)"
        title += f" ({len(ts)} of {len(self._g)})" if len(ts) < len(self._g) else ""
        left = grid.box(0, ts[0]).x
        drawn = heading(2, 8, title) + label((9, 47), "i") + label((left / 2 + 7, 47), "f(i)")
        for t in ts:
            x, room = grid.box(0, t).centre[0], grid.first.w + 4
            drawn += label((x, 29), t) + squeezed_number((x, 47), self._g[t], room, 13, "ink", True)
        for i, value in enumerate(self._f):
            x, y = left / 2 + 8, grid.box(i, 0).centre[1]
            drawn += label((9, y), i) + squeezed_number((x, y), value, left - 22, 13, "ink", True)
        return drawn


def _step_arrow(old: Box, new: Box) -> str:
    """Draw one step, to the right or to a neighbouring row."""
    if new.y < old.y and new.x > old.x:  # It is moved aside, to keep clear of the arrows down.
        old, new = old._replace(x=old.x + old.w / 4), new._replace(x=new.x - new.w / 4)
    return arrow(old, new, sideways=old.y == new.y)
