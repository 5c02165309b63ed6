"""The editor's cells: a fixed pool of text boxes, which is a window on a table of any size."""

from collections.abc import Callable
from functools import partial

import ipywidgets as w

from ..tables.draft import NAME, Draft, Faults
from ..text import number
from .parts import button, row, show, styled
from .playback import Playback

ROWS, LEVELS = 5, 8


class Grid(w.VBox):
    """Shows a draft. `typed` hears of every change to it, and `remove` of a project to drop."""

    def __init__(
        self, view: Playback, typed: Callable[[], None], remove: Callable[[int], None]
    ) -> None:
        self._view, self._typed, self.top, self.left = view, typed, 0, 0
        self.boxes = {(r, c): w.Text() for r in range(ROWS) for c in range(NAME, LEVELS)}
        for (r, c), box in self.boxes.items():
            view.watch(styled(box, *["rl-name"] * (c == NAME)), partial(self._changed, r, c))
        self.removers = [
            button(
                "✕",
                view.guarded(partial(lambda r: remove(self.top + r), r)),
                tooltip="Remove this project",
            )
            for r in range(ROWS)
        ]
        self._heads = [w.HTML() for _ in range(NAME, LEVELS + 1)]
        lines = [
            [*(self.boxes[r, c] for c in range(NAME, LEVELS)), self.removers[r]]
            for r in range(ROWS)
        ]
        self._cells = styled(
            w.GridBox([*self._heads, *(cell for line in lines for cell in line)]), "rl-cells"
        )
        turns = {
            "Earlier projects": (-ROWS, 0),
            "Later projects": (ROWS, 0),
            "Lower levels": (0, -LEVELS),
            "Higher levels": (0, LEVELS),
        }
        self.pagers = [
            button(label, view.guarded(partial(self._turn, *by))) for label, by in turns.items()
        ]
        self._where = w.HTML()
        super().__init__([self._cells, row(*self.pagers, self._where)])

    def present(self, draft: Draft, faults: Faults, fill: bool = True) -> None:
        """Show part of a draft. While the user types, `fill` is False and their text is let be."""
        self._draft, self._faults, n = draft, faults, len(draft.names)
        self.top = min(self.top, (n - 1) // ROWS * ROWS)
        self.left = min(self.left, draft.width // LEVELS * LEVELS)
        levels = min(LEVELS, draft.width + 1 - self.left)  # one spare, to type a new level into
        self._cells.layout.grid_template_columns = (
            f"minmax(90px, 170px) repeat({levels}, minmax(48px, 84px)) 28px"
        )
        for c, head in enumerate(self._heads[:-1], start=NAME):
            head.value = "project" if c == NAME else f"R({number((self.left + c) * draft.unit)})"
            show(head, c < levels)
        for (r, c), box in self.boxes.items():
            j, level = self._place(r, c)
            show(box, j < n and c < levels)
            (box.add_class if (j, level) in faults else box.remove_class)("rl-flag")
            if fill and j < n:
                label = f"Project {j + 1}, " + ("name" if c == NAME else f"level {level}")
                live = n * draft.width < 2000  # a larger table is solved when the cell is left
                self._view.quietly(
                    box, value=draft.get(j, level), description=label, continuous_update=live
                )
        for r, remover in enumerate(self.removers):
            show(remover, self.top + r < n)
        for i, pager in enumerate(self.pagers):
            show(pager, n > ROWS if i < 2 else draft.width >= LEVELS)
        self._where.value = f"Projects {self.top + 1} to {min(self.top + ROWS, n)} of {n:,}" * (
            n > ROWS
        )

    def _place(self, r: int, c: int) -> tuple[int, int]:
        return self.top + r, NAME if c == NAME else self.left + c

    def _changed(self, r: int, c: int) -> None:
        self._draft.put(*self._place(r, c), self.boxes[r, c].value)
        self._typed()

    def _turn(self, down: int, right: int) -> None:
        self.top, self.left = max(0, self.top + down), max(0, self.left + right)
        self.present(self._draft, self._faults)
