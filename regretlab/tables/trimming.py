"""Cut a sheet down to its table: no titles, footnotes, comments or row numbers."""

from typing import Any

from .labels import edge_labels, says, surely_levels
from .numerals import is_blank, is_forbidden, numeral
from .options import unreadable
from .sheet import Sheet


def trimmed(sheet: Sheet, notes: list[str]) -> Sheet:
    """The table itself. The notes say what was left out."""
    return _without_side_columns(_without_remarks(sheet, notes), notes)


def _without_remarks(sheet: Sheet, notes: list[str]) -> Sheet:
    cells = sheet.cells
    start = next((r for r, row in enumerate(cells) if _has_values(row)), None)
    if start is None:
        raise unreadable("There are no numbers here. Give a table of revenues by level.")
    above = next((r for r in reversed(range(start)) if _filled(cells[r]) > 1), None)
    if above is not None and _heads(cells[above], cells[start]):
        start = above
    start = max(start, _header_below_titles(cells))

    def belongs(row: list[Any]) -> bool:
        repeats_header = row == cells[start] and not numeral(row[0])
        return (_has_values(row) or _filled(row) > 1) and not repeats_header

    kept = [start, *(r for r in range(start + 1, len(cells)) if belongs(cells[r]))]
    if skipped := [r for r in sorted(set(range(len(cells))) - set(kept)) if _filled(cells[r])]:
        column = next(c for c, cell in enumerate(cells[skipped[0]]) if not is_blank(cell))
        more = f" and {len(skipped) - 1} more" if skipped[1:] else ""
        notes.append(f"Left out the line of {sheet.quote(skipped[0], column)}{more}.")
    return sheet.part(kept)


def _without_side_columns(sheet: Sheet, notes: list[str]) -> Sheet:
    top, *body = sheet.cells
    columns = [c for c in range(len(top)) if any(row[c] is not None for row in sheet.cells)]
    if len(columns) > 2 and body:
        first, second = columns[:2]
        counts = [str(i) for i in range(len(body) + 1)]
        numbered = [str(row[first]) for row in body] in (counts[:-1], counts[1:])
        if numbered and top[first] in (None, "#") and not any(numeral(row[second]) for row in body):
            columns.remove(first)
    while len(columns) > 3 and _is_comments(top[columns[-1]], [row[columns[-1]] for row in body]):
        notes.append(f"Left out the column of {sheet.quote(0, columns.pop())}.")
    return sheet.part(columns=columns)


def _header_below_titles(cells: list[list[Any]]) -> int:
    """Find a header that is wider than every line above it, such as a title with a year in it."""
    sample = cells[:12]
    widest = max(range(len(sample)), key=lambda r: _filled(sample[r]))
    corner, *rest = (cell for cell in sample[widest] if cell is not None)
    names = not _has_values(sample[widest]) and not any(map(str.isdigit, str(rest[-1:])))
    titled = isinstance(corner, str) and not any(map(str.isdigit, corner))
    levels = [str(cell) for cell in rest[:2]] in (["0", "1"], ["1", "2"])
    if titled and (
        (says(corner, "project") and levels)
        or (names and (says(corner, "level") or says(corner, "project")))
    ):
        return widest if widest + 1 < len(cells) and _has_values(cells[widest + 1]) else 0
    return 0


def _filled(row: list[Any]) -> int:
    return sum(not is_blank(cell) for cell in row)


def _has_values(row: list[Any]) -> bool:
    return any(numeral(cell) or is_forbidden(cell) for cell in row)


def _heads(words: list[Any], first: list[Any]) -> bool:
    """Is a line of words the header of the first line with numbers, and not a title above it?"""
    named = says(first[0], "project") and not any(map(str.isdigit, first[0]))
    if named and surely_levels(edge_labels(first[1:])):
        return False
    return all(
        word is not None or cell is None for word, cell in zip(words[1:], first[1:], strict=True)
    )


def _is_comments(title: Any, cells: list[Any]) -> bool:
    """Is this a column of words alone, under a title that is no level and no project column?"""
    if not isinstance(title, str) or says(title, "project") or _filled(cells) == 0:
        return False
    written = [title, *(cell for cell in cells if cell is not None)]
    return not _has_values(written) and not any(
        c.isdigit() or c == "#" for cell in written for c in str(cell)
    )
