"""Read and write workbooks.

calamine reads xlsx, xls and ods. openpyxl writes xlsx, and reads it if calamine is missing or
fails.
"""

import io
import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from regretlab import ProblemError
from regretlab.text import listing

from ..numerals import Verbatim, numeral
from ..sheet import NUMBER, Sheet, check_cells
from .delimited import needs_escape
from .survey import MAX_COLUMNS, MAX_ROWS, Survey, survey

Rows = list[list[Any]]
# Characters that XML forbids, and text that a spreadsheet would take for an escaped character.
_UNSTORABLE = re.compile("[\0-\b\v-\x1f\ud800-\udfff\ufffe\uffff]|_x[0-9A-Fa-f]{4}_")


def read_workbook(data: bytes, name: str | None) -> Sheet:
    """Read the sheet with this name or, if `name` is None, the only one that holds numbers.

    Raises:
        ProblemError: The workbook is damaged or too large, or there is not exactly one such sheet.
    """
    try:
        surveys = survey(data)  # this comes first, since it checks the size
        titles, rows_of = _open(data)
        wanted = [t for t in titles if name is None or t.casefold() == str(name).casefold()]
        sheets = {t: _sheet(surveys[titles.index(t)], rows_of(t)) for t in wanted}
    except (ProblemError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # damage can raise anything, even a panic from calamine's Rust
        raise ProblemError(
            f"This is not a readable xlsx, xls or ods workbook ({type(error).__name__}). Open it "
            "in a spreadsheet, and save it as xlsx or CSV, with no password."
        ) from None
    if not sheets:
        raise ProblemError(f"There is no sheet {name!r}, only {listing(map(repr, titles))}.")
    found = [title for title, sheet in sheets.items() if NUMBER in sheet.kinds] or wanted[:1]
    if found[1:]:
        choices = " or ".join(f'sheet="{title}"' for title in found)
        raise ProblemError(
            f"The sheets {listing(map(repr, found))} all hold numbers. Set {choices}."
        )
    sheets[found[0]].notes = [f"The sheet is {found[0]!r}."]
    return sheets[found[0]]


def _open(data: bytes) -> tuple[list[str], Callable[[str], Rows]]:
    """Return the worksheets' titles, and a function that reads the rows of one by its title."""
    is_xlsx = b"xl/workbook.xml" in data
    try:
        from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum
    except ImportError:  # as in a browser
        if not is_xlsx:
            raise ProblemError("Only xlsx workbooks open here. Save it as xlsx or CSV.") from None
        return _open_with_openpyxl(data)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def rows_of(title: str) -> Rows:
        try:
            sheet = book.get_sheet_by_name(title)
        except CalamineError:  # Older versions fail on a sheet with #SPILL! or #CALC! in it.
            if not is_xlsx:
                raise
            return _open_with_openpyxl(data)[1](title)
        last_row, last_column = sheet.end or (0, 0)
        check_cells((last_row + 1) * (last_column + 1))
        return sheet.to_python(skip_empty_area=False)

    return [x.name for x in book.sheets_metadata if x.typ == SheetTypeEnum.WorkSheet], rows_of


def _open_with_openpyxl(data: bytes) -> tuple[list[str], Callable[[str], Rows]]:
    import openpyxl

    def rows_of(title: str) -> Rows:
        sheet = book[title]
        sheet.reset_dimensions()  # some programs record the wrong size
        with warnings.catch_warnings(action="ignore"):
            rows = sheet.iter_rows(values_only=True)
            return _stripped([_stripped(["" if x is None else x for x in row]) for row in rows])

    with warnings.catch_warnings(action="ignore"):  # about styles and features that we do not need
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    return [sheet.title for sheet in book.worksheets], rows_of


def _stripped(items: list[Any]) -> list[Any]:
    """Remove empty cells or rows from the end. openpyxl reports every cell that has a style."""
    while items and items[-1] in ("", []):
        items.pop()
    return items


def _sheet(found: Survey, rows: Rows) -> Sheet:
    """Combine the rows that were read with what the survey found."""
    for row, column in found.quoted | found.lost.keys():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        cell = rows[row][column]
        if (row, column) in found.lost:
            rows[row][column] = found.lost[row, column]
        elif isinstance(cell, str) and cell and (column == 0 or not numeral(cell)):
            # Outside the column of names, a number that was typed as text still counts as a number.
            rows[row][column] = Verbatim(cell)
    sheet = Sheet(rows)
    sheet.hidden, sheet.merged = sorted(found.hidden), found.merged
    return sheet


def write_workbook(rows: Iterable[Sequence[Any]]) -> bytes:
    """Return the bytes of an xlsx file with one sheet. Text is stored as text, never as a formula.

    Raises:
        ProblemError: A workbook cannot hold the table or one of its names, or the disk is full.
    """
    import openpyxl  # it is slow to import
    from openpyxl.cell import WriteOnlyCell

    rows = list(rows)
    if len(rows) > MAX_ROWS or max(map(len, rows)) > MAX_COLUMNS:
        raise ProblemError(f"A sheet holds {MAX_ROWS:,} rows by {MAX_COLUMNS:,} columns. Use CSV.")
    for cell in (cell for row in rows for cell in row if isinstance(cell, Verbatim)):
        if not 0 < len(cell) < 2**15 or _UNSTORABLE.search(cell):
            raise ProblemError(f"A workbook cannot hold the name {cell!r:.40}. Use JSON.")
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("regretlab")
    sheet.freeze_panes, sheet.column_dimensions["A"].width = "B2", 22

    def stored(value: Any) -> Any:
        if value in (None, ""):
            return None
        cell = WriteOnlyCell(sheet, str(value))  # openpyxl would round a float to 16 digits
        cell.data_type = "s" if isinstance(value, str) else "n"
        if isinstance(value, Verbatim) and needs_escape(value):
            cell.quotePrefix = True
        return cell

    try:  # openpyxl writes to a temporary file, on a disk that may be full
        for row in rows:
            sheet.append([stored(value) for value in row])
        book.save(data := io.BytesIO())
    except Exception as error:
        raise ProblemError(f"Cannot make the workbook: {error}. No file was changed.") from None
    return data.getvalue()
