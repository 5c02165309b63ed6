"""CSV, TSV, and cells pasted as text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from ..errors import ProblemError
from ..tables.labels import says
from ..tables.numerals import is_blank, is_forbidden, numeral
from ..tables.sheet import Sheet, Verbatim, check_cells

DELIMITERS = "\t;|,"  # in order of how surely each one, if it parts numbers, is the delimiter


def read_text(text: str, skip: int) -> tuple[Sheet, str | None]:
    """Split text into a sheet. Also return the decimal mark that the delimiter suggests."""
    if declared := re.match(r'"?sep=(.)"?[\r\n]', text, re.IGNORECASE):
        delimiter, skip = declared[1], max(skip, 1)
    else:
        delimiter = _delimiter(text)
    check_cells(text.count(delimiter or "\n"))
    lines = ([*map(_unescaped, line)] for line in _lines(text, delimiter))
    return Sheet.of(lines, skip), "." if delimiter == "," else None


def write_text(lines: Iterable[Sequence[Any]]) -> str:
    """Write CSV. A Verbatim that might not stay text gets a leading apostrophe."""
    csv.writer(text := io.StringIO()).writerows(
        [f"'{cell}" if isinstance(cell, Verbatim) and needs_escape(cell) else cell for cell in line]
        for line in lines
    )
    return text.getvalue()


def needs_escape(name: str) -> bool:
    """Might a spreadsheet take this name for a formula, or might we take it for something else?"""
    name = str(name).lstrip("'")
    return (
        name != name.strip()
        or name.startswith(tuple("=+-@＝＋－＠"))
        or bool(numeral(name) or is_blank(name) or is_forbidden(name) or says(name, "total"))
    )


def _unescaped(cell: str) -> str:
    return Verbatim(cell[1:]) if cell[:1] == "'" and needs_escape(cell) else cell


def _delimiter(text: str) -> str | None:
    """The first delimiter that parts numbers on about as many lines as any does."""

    def lines_with_numbers(delimiter: str) -> int:
        sample = islice(_lines(text[:100_000], delimiter, strict=False), 200)
        return sum(len(line) > 1 and any(numeral(cell.strip()) for cell in line) for line in sample)

    found = {delimiter: lines_with_numbers(delimiter) for delimiter in DELIMITERS}
    return next((d for d, lines in found.items() if 2 * lines > max(found.values())), None)


def _lines(text: str, delimiter: str | None, strict: bool = True) -> Iterator[list[str]]:
    source = io.StringIO(text, newline="")
    if delimiter is None:  # aligned with spaces, as when copied from a book
        yield from (
            re.split(r"\s{2,}" if "  " in line.strip() else r"\s+", line.strip()) for line in source
        )
        return
    reader, done = csv.reader(source, delimiter=delimiter, skipinitialspace=True), 0
    try:
        for line in reader:
            if (
                strict
                and reader.line_num > done + 1
                and line[-1].count(delimiter) > 1
                and "\n" in line[-1]
            ):
                raise csv.Error("a quote is opened and never closed")
            done = reader.line_num
            yield line
    except csv.Error as error:
        if strict:
            raise ProblemError(f"Line {done + 1} cannot be read: {error}.") from None
