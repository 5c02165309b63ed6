"""Read CSV, TSV and cells pasted as text, and write CSV."""

import csv
import io
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, islice, pairwise
from typing import Any

from regretlab import ProblemError

from ..labels import CORNERS, amounts_of, is_amount, is_title, is_total
from ..numerals import Verbatim, is_blank, is_forbidden, numeral
from ..sheet import Sheet, check_cells

DELIMITERS = "\t;|,"  # in order of preference. A comma is last, since it may be a decimal mark.
_PIECE = re.compile(r"\S+(?: \S+)*")  # words with single spaces between them
_NUMBERS = re.compile(r"[\d:] -?[\d.]+$")  # a number that follows another, or a colon
# The word and the number that end a row's name, as in 'Shop 1 45 70'.
_NUMBERED = re.compile(r"(?m)^[^\d\n]*\b([^\W\d]+) (\d+)(?=(?:[ \t]+-?[\d.,]+){2})")
# The name of a row that a program printed as 'East: 0, 6, 9'.
_LABELLED = re.compile(r"(?m)^([^,:\n]+): +(?=-?[\d.]+(, -?[\d.]+){2,}\s*$)")
_LIKE_VALUE = re.compile(r"(?i)\d(?!.*:$)|^(\W+|none|forbidden|n/a|-?inf)$")


def read_text(text: str) -> Sheet:
    """Split text into cells, detecting the delimiter.

    Raises:
        ProblemError: A quote is never closed, columns do not line up, or there are too many cells.
    """
    saved_by_us = text.startswith(tuple(f"{corner},0," for corner in CORNERS.values()))
    if saved_by_us:
        delimiter = ","
    elif declared := re.match(r'"?sep=(.)"?[\r\n]', text, re.IGNORECASE):  # Excel's convention
        delimiter = declared[1]
    else:
        if _LABELLED.match(text):
            text = _LABELLED.sub(r"\1,", text)
        delimiter = _delimiter(text)
    check_cells(text.count(delimiter[0]) + max(text.count("\n"), text.count("\r")))
    if delimiter in (" ", "  "):
        lines = _aligned_lines(text, wide_gaps=delimiter == "  ")
    else:
        lines = _lines(text, delimiter, saved_by_us)
    lines = [[*map(_unescaped, line)] for line in lines]
    added = _add_missing_corner(lines, delimiter)
    sheet = Sheet(lines)
    sheet.delimiter = delimiter
    if added and delimiter == ",":  # Or else each row has a number with a comma in it.
        sheet.warnings = ["The header is one cell short, and is taken to lack its corner."]
    return sheet


def write_text(lines: Iterable[Sequence[Any]]) -> str:
    """Return rows as CSV text. A Verbatim cell that `needs_escape` gets a leading apostrophe."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [f"'{cell}" if isinstance(cell, Verbatim) and needs_escape(cell) else cell for cell in line]
        for line in lines
    )
    return text.getvalue()


def needs_escape(name: str) -> bool:
    """Might a spreadsheet take this name for a formula, or might we take it for something else?

    This must stay true of every name that a release has escaped, such as 'Max R' and 'R&Sum'.
    """
    name = str(name).lstrip("'")
    loosely = re.sub("[&%％\u0300-\u036f]", " ", name.lower())
    return (
        name != name.strip()
        or name.startswith(tuple("=+-@＝＋－＠"))
        or any(numeral(text) or is_total(text) for text in (name, loosely))
        or is_blank(name)
        or is_forbidden(name)
        or is_title(name, "cost", "spending")
        or name.endswith(":")
        or name.casefold() in CORNERS.values()
    )


def _unescaped(cell: str) -> str:
    """Remove the apostrophe that `write_text` adds, and mark the cell as text."""
    return Verbatim(cell[1:]) if cell[:1] == "'" and needs_escape(cell) else cell


def _add_missing_corner(lines: list[Any], delimiter: str) -> bool:
    """Add a blank first cell to a header that lacks one, as in a book or in R's output.

    Returns whether that was a header of names.
    """
    width = max(map(len, lines[:500]), default=0)
    for i, (line, below) in enumerate(pairwise(lines[:21])):
        if len(line) == width - 1 > 1 and below:
            level_over_name = is_amount(line[0]) and not is_amount(below[0])
            is_name = not (is_amount(line[0]) or is_title(line[0], "project", "level"))
            both_numbered = (
                delimiter != "," and line[:3] == ["1", "2", "3"] and below[0] in ("0", "1")
            )
            side = amounts_of([row[0] for row in lines[i + 1 : i + 4] if len(row) == width])
            levels_below = len(below) == width and is_amount(below[0]) and side == sorted(set(side))
            if level_over_name or ((is_name or both_numbered) and levels_below):
                lines[i] = ["", *line]
                return not level_over_name
        if len(line) == width or sum(map(is_amount, line)) > 1:  # the titles have ended
            break
    return False


def _delimiter(text: str) -> str:
    """Detect the delimiter from the first 40 lines.

    Each delimiter is scored by the number of lines that it splits to give a number. The first one
    to score over half the best score is chosen. If none is, the result is two spaces for text in
    aligned columns, and otherwise one space.
    """
    start = [line[0][:2000].rstrip() for line in islice(re.finditer(r"[^\r\n]+", text), 40)]

    def numbers(delimiter: str) -> list[int]:
        """Count the numbers on each line that the delimiter splits."""
        lines = csv.reader(start, delimiter=delimiter, skipinitialspace=True)
        return [sum(bool(numeral(x.strip())) for x in line[:20]) for line in lines if len(line) > 1]

    found = {delimiter: sum(map(bool, numbers(delimiter))) for delimiter in DELIMITERS}
    best = next((d for d, lines in found.items() if 2 * lines > max(found.values())), None)
    # Commas may be inside numbers, as in 'Ads 1,200 2,500'.
    if best and not (best == "," and sum(numbers(" ")) > 1.5 * sum(numbers(","))):
        return best
    return "  " if sum("  " in line.strip() for line in start) > 1 else " "


def _lines(text: str, delimiter: str, saved_by_us: bool) -> list[Any]:
    """Split text with the csv module, and refuse a quote that is never closed."""
    # Add an empty line. It comes back as an empty row, unless an open quote has taken it in.
    source = chain(io.StringIO(text, newline=""), ["\n"])
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True)
    try:
        lines = list(reader)
    except csv.Error as error:
        raise ProblemError(f"Line {reader.line_num} cannot be read: {error}.") from None

    # A cell may span lines, but one with rows of numbers inside it comes from a stray quote.
    row = re.compile(rf"[\r\n].*(?:{re.escape(delimiter)} ?-?[\d.]+){{2}} *(?:[\r\n]|$)")
    for i, line in enumerate(lines):
        as_saved = saved_by_us and len(line) == len(lines[0])
        if (any(map(row.search, line)) and not as_saved) or (line and i == len(lines) - 1):
            raise ProblemError(f"Line {i + 1} cannot be read: a quote is opened and never closed.")
    return lines[:-1]


def _aligned_lines(text: str, wide_gaps: bool) -> list[list[str]]:
    """Split lines at spaces. The cells of a short line go in the columns that they stand under."""
    lines = text.expandtabs().splitlines()
    tight, series = _is_tight([line for line in lines if "  " in line.strip()]), _series_word(text)
    found = [_cells(line, wide_gaps, tight, series) for line in lines]
    full = max(found, key=len, default=[])
    ends, start = [cell.end() for cell in full], found.index(full) if found else 0
    split = [[cell[0] for cell in cells] for cells in found]
    for i, cells in enumerate(found):
        words = lines[i].split()
        if i == start - 1 and lines[i][:1] == " " and len(words) == len(full) - 1:
            split[i] = words  # names with single spaces, in a header with no corner
        elif re.fullmatch(r"\s*(\w+ ?= ?\d+[,; ]*)+", lines[i]):
            split[i] = [lines[i]]  # a title such as 'n = 3, m = 4'
        if not 1 < len(split[i]) == len(cells) < len(full) or "  " not in lines[i].strip():
            continue
        placed = {bisect_right(ends, cell.start()): cell for cell in cells}
        fits = all(c < len(full) and cell.end() > full[c].start() for c, cell in placed.items())
        if fits and len(placed) == len(cells):
            split[i] = [placed[c][0] if c in placed else "" for c in range(max(placed) + 1)]
        elif i > start and any(map(numeral, split[i])):
            message = f"Line {i + 1} is short, and its cells do not line up with the others."
            raise ProblemError(f"{message} Put commas or tabs between the cells.")
    return split


def _is_tight(lines: list[str]) -> bool:
    """Is this a right-aligned printout, in which wide numbers have only one space between them?

    '60 190' could also be one number. It is two if each part ends where a word of the top line
    does. A part such as '000' is no such word.
    """
    pieces = [x for line in lines for x in _PIECE.finditer(line) if _NUMBERS.search(x[0])]
    if not pieces:
        return False
    ends = {word.end() for word in re.finditer(r"(?<!\S)(?!0\d)\S+", lines[0])}
    lined_up = all({x.start() + x[0].index(" "), x.end()} <= ends for x in pieces)
    return lined_up or not all(numeral(x[0]) for x in pieces)


def _series_word(text: str) -> str:
    """Return 'Shop' if rows start with 'Shop 1', 'Shop 2', and so on. Otherwise return ''.

    A long table's rows can look the same, but there several names repeat.
    """
    rows = Counter(word for word, _ in set(_NUMBERED.findall(text)))
    repeated = [word for word in rows if rows[word] > 1]
    return repeated[0] if len(repeated) == 1 else ""


def _cells(line: str, wide_gaps: bool, tight: bool, series: str) -> list[re.Match[str]]:
    """Split one line at runs of two or more spaces, unless the numbers are `tight`.

    Otherwise it is split at every space, except that the words before its final numbers stay
    together as one name. That takes in the first number too, after the `series` word.
    """
    has_gaps = "  " in line.strip() or (wide_gaps and not re.search(r"\d\s+\d\S*\s*$", line))
    if has_gaps and not (tight and re.search(r"\d\s+-?\d\S*\s*$", line)):
        return list(_PIECE.finditer(line))
    if re.search(r"(?<!\S)([^\W\d]+) \w\w? \1 \w", line):  # a header such as 'Teams Shop 1 Shop 2'
        return list(re.finditer(r"[^\W\d]+ (?:\d+|[A-Z])\b|^\D+(?= \w+ 1\b)|\S+", line))
    if re.search(r"\d ([^\W\d]+) \d+ \1", line):  # a header such as 'Plant 1 team 2 teams'
        return list(re.finditer(r"\d+ [^\W\d]+|\S+", line))
    words = list(re.finditer(r"\S+", line))
    end = max((i for i, word in enumerate(words) if not _LIKE_VALUE.search(word[0])), default=0)
    end += bool(words) and words[end][0] == series
    if not 0 < end < len(words) - 1:
        return words
    return [*re.compile(r"\S.*").finditer(line, 0, words[end].end()), *words[end + 1 :]]
