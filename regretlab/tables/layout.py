"""Find the table in a sheet, and work out which way round it is."""

from dataclasses import replace
from itertools import takewhile
from typing import Any

from .arrays import Table
from .labels import level_numerals, says, surely_levels
from .long import looks_long, named_columns, read_long
from .numerals import is_blank, is_forbidden, numeral
from .options import CHOICES, Options, ambiguous, unreadable
from .sheet import Sheet
from .wide import read_wide


def understand(sheet: Sheet, options: Options, likely: str | None, notes: list[str]) -> Table:
    """Read a sheet in any layout. `likely` is the decimal mark that its source suggests."""
    sheet = _without_remarks(sheet, notes)
    layout = options.layout or _layout(sheet)
    notes.insert(0, f"Read with {CHOICES['layout'][1][layout]}.")
    if layout == "long":
        table = read_long(sheet, options, likely, notes)
    else:
        table = read_wide(
            sheet.transposed() if layout == "columns" else sheet, options, likely, notes
        )
    if table.sense == "min":
        notes.append("The header calls the values costs.")
    return replace(table, notes=tuple(notes))


def _without_remarks(sheet: Sheet, notes: list[str]) -> Sheet:
    """Leave out titles, footnotes, rules, repeated headers and a column of row numbers."""
    cells = sheet.cells

    def filled(row: list[Any]) -> int:
        return sum(not is_blank(cell) for cell in row)

    def has_values(row: list[Any]) -> bool:
        return any(numeral(cell) or is_forbidden(cell) for cell in row)

    start = next((r for r, row in enumerate(cells) if has_values(row)), None)
    if start is None:
        raise unreadable("There are no numbers here. Give a table of revenues by level.")
    above = next((r for r in reversed(range(start)) if filled(cells[r]) > 1), None)
    if above is not None and _heads(cells[above], cells[start]):
        start = above
    kept = [
        r
        for r in range(start, len(cells))
        if r == start
        or (
            (filled(cells[r]) > 1 or has_values(cells[r]))
            and not (cells[r] == cells[start] and not numeral(cells[r][0]))
        )
    ]
    if skipped := sorted({r for r, row in enumerate(cells) if filled(row)} - set(kept)):
        column = next(c for c, cell in enumerate(cells[skipped[0]]) if not is_blank(cell))
        more = f" and {len(skipped) - 1} more" if skipped[1:] else ""
        notes.append(f"Left out the line of {sheet.quote(skipped[0], column)}{more}.")

    columns = [c for c in range(len(cells[0])) if any(cells[r][c] is not None for r in kept)]
    top, *body = ([cells[r][c] for c in columns[:2]] for r in kept)
    counts = [str(i) for i in range(len(body) + 1)]
    numbered = [str(row[0]) for row in body] in (counts[:-1], counts[1:])
    if (
        numbered
        and len(columns) > 2
        and top[0] in (None, "#")
        and not any(numeral(row[1]) for row in body)
    ):
        columns = columns[1:]
    return sheet.part(kept, columns)


def _heads(words: list[Any], first: list[Any]) -> bool:
    """Is a line of words the header of the first line with numbers, and not a title above it?"""
    return all(
        word is not None
        for word, cell in zip(words[1:], first[1:], strict=True)
        if cell is not None
    ) and not (
        says(first[0], "project")
        and surely_levels(_labels(first[1:]))
        and not any(map(str.isdigit, first[0]))
    )


def _labels(line: list[Any]) -> list[Any]:
    """The labels on an edge, up to any blank or total."""
    return list(takewhile(lambda cell: cell is not None and not says(cell, "total"), line))


def _layout(sheet: Sheet) -> str:
    if named_columns(sheet) or looks_long(sheet):
        return "long"
    corner = sheet.cells[0][0]
    top, side = _labels(sheet.cells[0][1:]), _labels([row[0] for row in sheet.cells[1:]])
    across, down = surely_levels(top), surely_levels(side)
    by_project = says(corner, "project") and not says(corner, "level")
    if across and (not down or by_project):
        return "rows"
    if down and not across and top and not (by_project and level_numerals(top)):
        return "columns"
    if by_project and not down:
        return "rows"
    raise ambiguous(
        f"From {sheet.quote(0, 0)}, the projects could lie either way.",
        "layout",
        "rows",
        "columns",
    )
