"""CSV, TSV, and cells pasted as text."""

import csv
import io
import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from ..errors import ProblemError
from ..tables.labels import looks_like_total
from ..tables.numerals import is_blank, is_forbidden, numeral
from ..tables.sheet import Sheet, Verbatim, check_cells
from ..tables.wide import CORNERS

DELIMITERS = "\t;|,"  # in order of how surely each one, if it parts numbers, is the delimiter


def read_text(text: str, skip: int) -> tuple[Sheet, str | None]:
    """Split text into a sheet. Also return the decimal mark that the delimiter suggests."""
    if declared := re.match(r'"?sep=(.)"?[\r\n]', text, re.IGNORECASE):
        delimiter, skip = declared[1], max(skip, 1)
    else:
        delimiter = _delimiter(text)
    check_cells(text.count(delimiter or " ") + max(text.count("\n"), text.count("\r")))
    split = _lines(text, delimiter) if delimiter else _aligned_lines(text)
    lines = ([*map(_unescaped, line)] for line in split)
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
        or bool(numeral(name) or is_blank(name) or is_forbidden(name) or looks_like_total(name))
        or name.endswith(":")
        or name.casefold() in CORNERS.values()
    )


def _unescaped(cell: str) -> str:
    return Verbatim(cell[1:]) if cell[:1] == "'" and needs_escape(cell) else cell


def _delimiter(text: str) -> str | None:
    """The first delimiter that parts numbers on about as many lines as any does."""

    start = "\n".join(line[:2000].rstrip() for line in islice(io.StringIO(text, newline=""), 200))

    def lines_with_numbers(delimiter: str) -> int:
        sample = _lines(start, delimiter, strict=False)
        return sum(len(line) > 1 and any(numeral(cell.strip()) for cell in line) for line in sample)

    found = {delimiter: lines_with_numbers(delimiter) for delimiter in DELIMITERS}
    return next((d for d, lines in found.items() if 2 * lines > max(found.values())), None)


def _lines(text: str, delimiter: str, strict: bool = True) -> Iterator[list[str]]:
    source = io.StringIO(text, newline="")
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


def _aligned_lines(text: str) -> Iterator[list[str]]:
    """Split lines at spaces, as copied from a book. A short line's cells go by where they stand."""
    lines = text.splitlines()
    found = [
        list(re.finditer(r"\S+(?: \S+)*" if "  " in line.strip() else r"\S+", line))
        for line in lines
    ]
    full = max(found, key=len, default=[])
    ends = [cell.end() for cell in full]
    for number, (line, cells) in enumerate(zip(lines, found, strict=True), start=1):
        if not 1 < len(cells) < len(full) or "  " not in line.strip():
            yield [cell[0] for cell in cells]
            continue
        placed = {bisect_right(ends, cell.start()): cell for cell in cells}
        if len(placed) < len(cells) or any(
            c == len(full) or cell.end() <= full[c].start() for c, cell in placed.items()
        ):
            raise ProblemError(
                f"Line {number} is short, and its cells do not line up with the others. Put commas "
                "or tabs between the cells."
            )
        yield [placed[c][0] if c in placed else "" for c in range(max(placed) + 1)]
