"""A sheet: the user's cells as they came, and what kind of thing each one holds."""

import math
import re
from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np

from regretlab.errors import ProblemError

from .labels import name_of
from .numerals import NOT_ALL_WORDS, is_blank, is_forbidden, numeral

MAX_SHEET_CELLS = 5_000_000
EMPTY, DASH, TEXT, FORBIDDEN, NUMBER, BROKEN = range(6)  # kinds; those after TEXT can be values
ROW, COLUMN = 0, 1
AXES = "row", "column"
Line = tuple[int, int]  # ROW or COLUMN, and which one, from 0
FIRST_CELLS, RUN = 16, 1024  # a line's first cells are sorted out singly, and the rest in runs


class Broken(str):
    """Stands for a workbook's cell that should hold a value, and says what it holds instead."""


def check_cells(cells: int) -> None:
    """Refuse a sheet that is too large to read or write in reasonable time."""
    if cells > MAX_SHEET_CELLS:
        said = f"The table is past the limit of {MAX_SHEET_CELLS:,} cells for a file."
        raise ProblemError(f"{said} Keep it in a NumPy array, and give that to rl.Problem.")


def label_of(axis: int, index: int) -> str:
    """A line's label in a spreadsheet: row 0 is '1', and column 27 is 'AB'."""
    if axis == ROW:
        return str(index + 1)
    return (label_of(axis, index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def index_of(label: str) -> int:
    """The line that has this label."""
    if label.isdecimal():
        return int(label) - 1
    return sum(26**i * (ord(letter) - ord("A") + 1) for i, letter in enumerate(label[::-1])) - 1


def address(axis: int, first: int, last: int | None = None) -> str:
    """How an option names lines: 'row 4' or 'column C-E'."""
    end = "" if last is None or last == first else f"-{label_of(axis, last)}"
    return f"{AXES[axis]} {label_of(axis, first)}{end}"


class Sheet:
    """A cell's id is row * width + column. `content`, `kinds` and `numbers` are indexed by it.

    `defaults` are options that the source implies, unless the user says otherwise.
    """

    # What else the source knows.
    commas = False  # do commas part the cells?
    framed = False  # is it a DataFrame, whose first row is surely the header?
    indexed = False  # and is column A an index that only counts?
    hidden: Sequence[Line] = ()
    merged: Sequence[tuple[int, int, int, int]] = ()  # top, left, bottom and right
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()

    def __init__(self, lines: Sequence[Sequence[Any]], **defaults: Any) -> None:
        self.defaults, lengths = defaults, set(map(len, lines))
        self.width = width = max(lengths, default=0) or 1
        check_cells(size := len(lines) * width if any(lengths) else 0)
        if len(lengths) > 1:
            lines = [x if len(x) == width else (*x, *[""] * (width - len(x))) for x in lines]
        self.content = np.fromiter(chain.from_iterable(lines), object, size)
        self.cells = self.content.reshape(-1, width)  # by row and column
        self.kinds = np.full(size, NUMBER, np.int8)
        self.numbers = np.full(size, math.nan)  # rough, until the decimal mark is known
        self.settled = np.zeros(size, bool)  # numbers that need no second look for that mark

        ids = np.arange(size).reshape(-1, width)
        ids = ids.T if len(ids) > width else ids  # cells are most alike along the longer side
        self._sort_out(ids[:, :FIRST_CELLS].ravel())
        for start in range(FIRST_CELLS, ids.shape[1], RUN):
            for run in ids[:, start : start + RUN]:
                if not self._sort_out_alike(run):
                    self._sort_out(run)

    def quote(self, cell: int) -> str:
        """A cell's name, and what it holds."""
        (r, c), held = divmod(int(cell), self.width), name_of(self.content[cell])
        said = f"{held!r:.40}" if held else "empty"
        if self.framed and r and c:
            said += f", at row {self.cells[r, 0]!s:.40}, column {self.cells[0, c]!s:.40}"
        return f"cell {label_of(COLUMN, c)}{r + 1} ({said})"

    def _sort_out(self, ids: np.ndarray) -> None:
        """Strip some cells, and fill in their kinds and numbers, one by one."""
        cells = [cell.strip() if type(cell) is str else cell for cell in self.content[ids].tolist()]
        if cells:
            self.content[ids] = np.fromiter(cells, object, len(cells))
            self.kinds[ids], self.numbers[ids] = zip(*map(_kind_and_number, cells), strict=True)

    def _sort_out_alike(self, run: np.ndarray) -> bool:
        """Do the same at one go, for speed, if the cells are all plain numbers or all words."""
        cells = self.content[run].tolist()
        types = set(map(type, cells))
        text = "\n".join(cells) if types == {str} else ""
        if text and not NOT_ALL_WORDS(f"\n{text}\n"):
            self.kinds[run] = TEXT
            return True
        if text and re.fullmatch(r"[-0-9.\n]*|[-0-9,\n]*", text):
            if text.count("\n") >= len(cells):  # some cell has several lines
                return False
            cells = text.replace(",", ".").split("\n") if "," in text else cells
            cells = [cell or "nan" for cell in cells] if "" in cells else cells
        elif not types <= {int, float}:
            return False
        try:
            self.numbers[run] = numbers = np.fromiter(map(float, cells), float, len(run))
        except (ValueError, OverflowError):
            return False
        self.kinds[run[np.isnan(numbers)]], self.settled[run] = EMPTY, True
        if "." in text or "," in text:  # one cell speaks for all: if possible, not such as 1,200
            mark = re.search(r"[.,](?!\d{3}\b)", text) or re.search(r"[.,]", text)
            self.settled[run[text.count("\n", 0, mark.start() if mark else 0)]] = False
        return True


def _kind_and_number(cell: Any) -> tuple[int, float]:
    if type(cell) is float:
        return NUMBER, cell
    if is_blank(cell):
        return DASH if cell else EMPTY, math.nan
    if found := numeral(cell):
        return NUMBER, min(found.values.values(), key=abs)
    if is_forbidden(cell):
        return FORBIDDEN, math.nan
    return BROKEN if type(cell) is Broken else TEXT, math.nan
