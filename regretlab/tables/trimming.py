"""Cut a sheet down to its table: no titles, footnotes, comments or row numbers."""

import re
from typing import Any

from .labels import counts_up, edge_labels, is_title, name_of, surely_levels
from .numerals import is_blank, is_forbidden, numeral
from .options import unreadable
from .sheet import Sheet

_ROW_NUMBERS = re.compile(r"None|#|no\.?|nr\.?|index|unnamed: 0", re.IGNORECASE)
_REMARK = re.compile(r"(source|note|comment|remark|description)s?\b.*|.*:", re.IGNORECASE)


def trimmed(sheet: Sheet, omit: list[str], notes: list[str]) -> Sheet:
    """The table itself, less the lines labelled as in `omit`. The notes say what was left out."""
    sheet = _without_remarks(sheet, notes)
    for label in omit:
        sheet = _without(sheet, label)
    if any(re.search("marginal", str(cell), re.IGNORECASE) for cell in sheet.cells[0]):
        notes.append("The values are read as totals, although the header calls them marginal.")
    top = sheet.cells[0]
    columns = [c for c in range(len(top)) if any(row[c] is not None for row in sheet.cells)]
    sheet = sheet.part(columns=columns)
    spare = _spare_columns(sheet) if len(sheet.cells) > 1 else []
    notes += [f"Left out the column of {sheet.quote(0, c)}." for c in spare[:5]]
    sheet = sheet.part(columns=sorted(set(range(len(columns))) - set(spare)))
    if not any(map(_has_values, sheet.cells)):
        raise unreadable("No numbers are left once the omitted lines are gone.")
    return sheet


def _without_remarks(sheet: Sheet, notes: list[str]) -> Sheet:
    cells = sheet.cells
    start = next((r for r, row in enumerate(cells) if _has_values(row)), None)
    if start is None:
        raise unreadable("There are no numbers here. Give a table of revenues by level.")
    above = next((r for r in reversed(range(start)) if not _is_remark(cells[r])), None)
    if above is not None and _heads(cells[above], cells[start]):
        start = above
    start = max(start, _header_below_titles(cells))
    width = len(_filled(cells[start]))

    def belongs(row: list[Any]) -> bool:
        repeats_header = row == cells[start] and not numeral(row[0])
        aside = type(row[0]) is str and row[0].endswith(":") and len(_filled(row)) == 2 < width
        return (_has_values(row) or not _is_remark(row)) and not (repeats_header or aside)

    kept = [start, *(r for r in range(start + 1, len(cells)) if belongs(cells[r]))]
    if skipped := [r for r in sorted(set(range(len(cells))) - set(kept)) if _filled(cells[r])]:
        column = next(c for c, cell in enumerate(cells[skipped[0]]) if not is_blank(cell))
        more = f" and {len(skipped) - 1} more" if skipped[1:] else ""
        notes.append(f"Left out the line of {sheet.quote(skipped[0], column)}{more}.")
    return sheet.part(kept)


def _is_remark(row: list[Any]) -> bool:
    """Is a line with no numbers just a title, a footnote, a rule or a row of (units)?"""
    words = [str(cell) for cell in _filled(row)]
    return (
        len(words) < 2
        or bool(_REMARK.fullmatch(words[0]))
        or all(w[:1] + w[-1:] in ("()", "[]") for w in words)
    )


def _heads(words: list[Any], first: list[Any]) -> bool:
    """Is a line of words the header of the first line with numbers, and not a title above it?"""
    if is_title(first[0], "project") and surely_levels(edge_labels(first[1:])):
        return False
    return all(
        word is not None or cell is None for word, cell in zip(words[1:], first[1:], strict=True)
    )


def _header_below_titles(cells: list[list[Any]]) -> int:
    """Find a header under short lines that hold a number, such as 'Year, 2026'."""
    r = next((r for r, row in enumerate(cells[:12]) if len(_filled(row)) > 2), 0)
    if r == 0 or r + 1 == len(cells) or not _has_values(cells[r + 1]):
        return 0
    corner, *rest = _filled(cells[r])
    levels = not numeral(corner) and counts_up(rest) and "1" in map(name_of, rest)
    return r if levels or (is_title(corner, "project", "level") and not _has_values(rest)) else 0


def _without(sheet: Sheet, label: str) -> Sheet:
    def others(line: list[Any]) -> list[int]:
        return [i for i, cell in enumerate(line) if name_of(cell).casefold() != label.casefold()]

    columns = others(sheet.cells[0])
    rows = [0, *(r + 1 for r in others([row[0] for row in sheet.cells[1:]]))]
    if not columns or (len(rows), len(columns)) == (len(sheet.cells), len(sheet.cells[0])):
        raise unreadable(f"No row or column is labelled {label!r}, so it cannot be omitted.")
    return sheet.part(rows, columns)


def _spare_columns(sheet: Sheet) -> list[int]:
    """The columns of row numbers, of further labels beside the names, and of comments."""
    top, *body = sheet.cells

    def below(c: int) -> list[Any]:
        return [row[c] for row in body]

    def holds_words(c: int) -> bool:
        return bool(_filled(below(c))) and not _has_values(below(c))

    end = len(top)
    while (
        end > 2 and type(title := top[end - 1]) is str and not _has_values([title, *below(end - 1)])
    ):
        wordy = holds_words(end - 1) and not re.search(r"[\d#]", str([title, *below(end - 1)]))
        if not (_REMARK.fullmatch(title) or (wordy and end > 3 and not is_title(title, "project"))):
            break
        end -= 1
    spare = list(range(end, len(top)))

    first_level = next((c for c in range(1, end) if numeral(top[c])), 0)
    names = [c for c in range(first_level) if holds_words(c)]
    if names and surely_levels(edge_labels(top[first_level:end])):
        name = max(names, key=lambda c: (len(set(below(c))), str(top[c]).casefold() == "project"))
        return [*(c for c in range(first_level) if c != name), *spare]
    if end > 2 and _ROW_NUMBERS.fullmatch(str(top[0])) and all(map(numeral, below(0))):
        if holds_words(1) or is_title(top[1], "level", "project"):
            return [0, *spare]
    elif end > 3 and all(is_title(top[c], "level") and counts_up(below(c)) for c in (0, 1)):
        return [0, *spare]  # the same levels, counted and then as amounts
    return spare


def _filled(row: list[Any]) -> list[Any]:
    return [cell for cell in row if not is_blank(cell)]


def _has_values(row: list[Any]) -> bool:
    return any(numeral(cell) or is_forbidden(cell) for cell in row)
