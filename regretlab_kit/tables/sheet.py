"""A sheet: the user's cells as they came, and what kind of thing each one holds."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from regretlab import ProblemError

from .labels import name_of
from .numerals import is_blank, is_digits, is_forbidden, numeral

MAX_SHEET_CELLS = 5_000_000
# The kinds of cell. Those after DASH count as filled, and those after TEXT count as values.
EMPTY, DASH, TEXT, FORBIDDEN, NUMBER, BROKEN = range(6)
ROW, COLUMN = 0, 1
AXES = "row", "column"
SheetLine = tuple[int, int]  # a row or a column: its axis, and its index from 0
CellRange = tuple[int, int, int, int]  # top, left, bottom and right, all inclusive


class Broken(str):
    """Stands for a workbook's cell that has no value. Its text is 'a formula' or 'an error'."""


def check_cells(cells: int) -> None:
    """Raise ProblemError if a sheet of this many cells is too large to read or write."""
    if cells > MAX_SHEET_CELLS:
        message = f"The table is past the limit of {MAX_SHEET_CELLS:,} cells for a file."
        raise ProblemError(f"{message} Keep it in a NumPy array, and give that to rl.Problem.")


def all_zero(numbers: np.ndarray) -> bool:
    """Is every number 0, missing (NaN) or forbidden (infinite)?"""
    return not numbers[np.isfinite(numbers)].any()


def label_of(axis: int, index: int) -> str:
    """Return a line's label in a spreadsheet: row 0 is '1', and column 27 is 'AB'."""
    if axis == ROW:
        return str(index + 1)
    return (label_of(axis, index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def index_of(label: str) -> int:
    """Return the index of the row or column with this label. This is the inverse of `label_of`."""
    if label.isdecimal():
        return int(label) - 1
    return sum(26**i * (ord(letter) - ord("A") + 1) for i, letter in enumerate(label[::-1])) - 1


def address(axis: int, first: int, last: int | None = None) -> str:
    """Name some lines as an option would, such as 'row 4' or 'column C-E'."""
    end = "" if last is None or last == first else f"-{label_of(axis, last)}"
    return f"{AXES[axis]} {label_of(axis, first)}{end}"


class Sheet:
    """A rectangle of cells. A cell's id is row * width + column.

    Args:
        rows: The cells, by row. Short rows are padded, and spaces around text are stripped.
        **defaults: Reading options that the source implies, unless the user sets them.

    Attributes:
        content: What each cell holds, by id. `cells` is the same array, by row and column.
        kinds: The kind of each cell, such as TEXT, by id.
        numbers: Each cell's number or NaN, by id. Text such as '1,200' has its smaller meaning
            until values.py has found the decimal mark.

    Raises:
        ProblemError: There are too many cells.
    """

    # The code that makes a sheet sets whichever of these it knows.
    delimiter = (
        ""  # Its lines were split at this, perhaps wrongly. Two spaces mean aligned columns.
    )
    from_dataframe = False  # It came from a DataFrame or the like, so its first row is the header.
    has_default_index = False  # Column A is a DataFrame's default index: 0, 1, 2, ...
    hidden: Sequence[SheetLine] = ()
    merged: Sequence[CellRange] = ()
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()

    def __init__(self, rows: Sequence[Sequence[Any]], **defaults: Any) -> None:
        self.defaults = defaults
        self.width = max(map(len, rows), default=0) or 1
        check_cells(len(rows) * self.width)
        padded = ([*row, *[""] * (self.width - len(row))] for row in rows)
        cells = [cell.strip() if type(cell) is str else cell for row in padded for cell in row]
        self.content = np.fromiter(cells, object)
        self.cells = self.content.reshape(-1, self.width)
        classified = np.fromiter(map(_kind_and_number, cells), "i1,f8")
        self.kinds, self.numbers = classified["f0"], classified["f1"]

    def quote(self, cell: int) -> str:
        """Describe a cell for a message, such as "cell B2 ('Ads')"."""
        row, column = divmod(int(cell), self.width)
        text = name_of(self.content[cell])
        shown = f"{text!r:.40}" if text else "empty"
        if self.from_dataframe and row and column:
            shown += f", at row {self.cells[row, 0]!s:.40}, column {self.cells[0, column]!s:.40}"
        return f"cell {label_of(COLUMN, column)}{row + 1} ({shown})"


def _kind_and_number(cell: Any) -> tuple[int, float]:
    if is_digits(cell):
        return NUMBER, float(cell)
    if found := numeral(cell):
        return NUMBER, min(found.values.values(), key=abs)
    if is_blank(cell):
        return DASH if cell else EMPTY, math.nan
    if is_forbidden(cell):
        return FORBIDDEN, math.nan
    return BROKEN if type(cell) is Broken else TEXT, math.nan
