"""A rectangle of cells that remembers where each came from, so that errors can name it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ..errors import ProblemError

MAX_SHEET_CELLS = 5_000_000


class Verbatim(str):
    """Text that was marked as text: it is a name, whatever it looks like."""


def check_cells(cells: int) -> None:
    """Refuse a sheet that is too large to read or write in reasonable time."""
    if cells > MAX_SHEET_CELLS:
        raise ProblemError(
            f"The table is past the limit of {MAX_SHEET_CELLS:,} cells for a file. "
            "Keep a larger one in a NumPy array, and give that to rl.Problem."
        )


def a1(row: int, column: int) -> str:
    """A cell's name in a spreadsheet.

    >>> a1(0, 0), a1(4, 27)
    ('cell A1', 'cell AB5')
    """
    letters, column = "", column + 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"cell {letters}{row + 1}"


@dataclass(frozen=True)
class Sheet:
    """Rows of equal length, in which None is an empty cell."""

    cells: list[list[Any]]
    place: Callable[[int, int], str]  # names the cell at a row and column

    @classmethod
    def of(cls, lines: Iterable[Sequence[Any]], skip: int = 0) -> "Sheet":
        """Trim the text, and leave out the empty rows and columns."""
        rows, numbers, used, seen = [], [], set[int](), 0
        for number, line in enumerate(lines):
            row = [cell.strip() or None if type(cell) is str else cell for cell in line]
            filled = [column for column, cell in enumerate(row) if cell is not None]
            if filled and number >= skip:
                rows.append(row)
                numbers.append(number)
                used.update(filled)
            check_cells(max(seen := seen + len(row), len(rows) * len(used)))
        columns = sorted(used)
        cells = [[row[c] if c < len(row) else None for c in columns] for row in rows]
        return cls(cells, lambda r, c: a1(numbers[r], columns[c]))

    def quote(self, row: int, column: int) -> str:
        """A cell's name and what it holds."""
        cell = self.cells[row][column]
        return f"{self.place(row, column)} ({'empty' if cell is None else f'{str(cell)!r:.40}'})"

    def part(
        self, rows: Sequence[int] | None = None, columns: Sequence[int] | None = None
    ) -> "Sheet":
        """Some of the rows and columns."""
        rs = range(len(self.cells)) if rows is None else rows
        if columns is None:
            return Sheet([self.cells[r] for r in rs], lambda r, c: self.place(rs[r], c))
        cells = [[self.cells[r][c] for c in columns] for r in rs]
        return Sheet(cells, lambda r, c: self.place(rs[r], columns[c]))

    def transposed(self) -> "Sheet":
        """The sheet with its columns as rows."""
        return Sheet([*map(list, zip(*self.cells, strict=True))], lambda r, c: self.place(c, r))
