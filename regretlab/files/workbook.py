"""xlsx workbooks, by way of openpyxl."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell

from ..errors import ProblemError
from ..tables.numerals import numeral
from ..tables.sheet import Sheet, Verbatim, a1, check_cells
from ..text import listing
from .delimited import needs_escape

MAX_UNPACKED_BYTES = 250_000_000
MAX_ROWS, MAX_COLUMNS = 2**20, 2**14  # the format's own limits


def read_workbook(data: bytes, name: str | None, skip: int, notes: list[str]) -> Sheet:
    """Read the named sheet, or the only one that holds numbers."""
    try:
        _check_size(data)
        with warnings.catch_warnings(), _open(data, True) as values, _open(data, False) as formulas:
            warnings.simplefilter("ignore")  # about styles and extensions that we do not need
            name = _choose(values, name)
            notes.append(f"The sheet is {name!r}.")
            return Sheet.of(_lines(values[name], formulas[name]), skip)
    except ProblemError:
        raise
    except Exception as error:  # a damaged file can make openpyxl raise almost anything
        raise ProblemError(
            f"This is not a readable xlsx workbook ({type(error).__name__}). "
            "Open it in a spreadsheet, and save it as xlsx or CSV."
        ) from None


def write_workbook(lines: Iterable[Sequence[Any]]) -> bytes:
    """Write one sheet, in which text is stored as text and so is never a formula."""
    lines = list(lines)
    if len(lines) > MAX_ROWS or max(map(len, lines)) > MAX_COLUMNS:
        raise ProblemError(
            f"A workbook holds {MAX_ROWS:,} rows by {MAX_COLUMNS:,} columns. Use CSV."
        )
    for cell in (cell for line in lines for cell in line if isinstance(cell, str)):
        if not 0 < len(cell) < 2**15 or re.search(
            "[\0-\b\v-\x1f\ud800-\udfff\ufffe\uffff]|_x[0-9A-Fa-f]{4}_", cell
        ):
            raise ProblemError(f"A workbook cannot hold the name {cell!r:.40}. Use JSON.")
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("regretlab")
    sheet.freeze_panes, sheet.column_dimensions["A"].width = "B2", 22

    def stored(value: Any) -> Any:
        if value is None:
            return None
        cell = WriteOnlyCell(sheet, str(value))  # openpyxl would round a float to 16 digits
        cell.data_type = "s" if isinstance(value, str) else "n"
        if isinstance(value, Verbatim) and needs_escape(value):
            cell.quotePrefix = True
        return cell

    for line in lines:
        sheet.append([stored(value) for value in line])
    book.save(data := io.BytesIO())
    return data.getvalue()


def _check_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise ProblemError(
                f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB. "
                "Save the one sheet that you need as CSV."
            )
        for part in archive.namelist():
            if "worksheets/" in part:  # counting tags takes a moment, where parsing takes minutes
                with archive.open(part) as xml:
                    check_cells(
                        sum(
                            chunk.count(b"<c ") + chunk.count(b"<c>")
                            for chunk in iter(lambda: xml.read(2**20), b"")
                        )
                    )


def _open(data: bytes, values: bool) -> closing[Any]:
    return closing(
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)
    )


def _choose(book: Any, name: str | None) -> str:
    names = [sheet.title for sheet in book.worksheets]
    if name is None:
        found = [sheet.title for sheet in book.worksheets if len(names) == 1 or _has_numbers(sheet)]
        if len(found) <= 1:
            return (found or names)[0]
        raise ProblemError(
            f"The sheets {listing(map(repr, found))} all hold numbers. Set sheet to one of them."
        )
    for title in names:
        if title.casefold() == str(name).casefold():
            return title
    raise ProblemError(f"There is no sheet {name!r}. The workbook has {listing(map(repr, names))}.")


def _has_numbers(sheet: Any) -> bool:
    sheet.reset_dimensions()
    return any(numeral(cell) for row in sheet.iter_rows(values_only=True) for cell in row)


def _lines(values: Any, formulas: Any) -> Iterator[list[Any]]:
    """The values, checked against the formulas: one with no saved result would pass for a cap."""
    values.reset_dimensions()  # some programs record the wrong size
    formulas.reset_dimensions()
    for r, (row, sources) in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True)):
        line = []
        for c, (cell, source) in enumerate(zip(row, sources, strict=True)):
            value = cell.value
            if value is None and source.data_type == "f" and cell.data_type == "n":
                raise ProblemError(
                    f"The formula in {a1(r, c)} has no saved result. Open the workbook in a "
                    "spreadsheet and save it again."
                )
            marked = isinstance(value, str) and cell.style_array.quotePrefix
            line.append(Verbatim(value) if marked and (c == 0 or not numeral(value)) else value)
        yield line
