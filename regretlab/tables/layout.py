"""Work out which way round a table is, and hand it to the reader for that layout."""

from dataclasses import replace

from .arrays import Table
from .labels import counts_up, edge_labels, is_title, name_of, starts_with_number, surely_levels
from .long import looks_long, read_long
from .numerals import numeral
from .options import CHOICES, Options, ambiguous
from .sheet import Sheet
from .trimming import trimmed
from .wide import CORNERS, read_wide


def understand(sheet: Sheet, options: Options, likely: str | None, notes: list[str]) -> Table:
    """Read a sheet in any layout. `likely` is the decimal mark that its source suggests."""
    sheet = trimmed(sheet, options.omitted, notes)
    layout = options.layout or ("long" if looks_long(sheet) else None)
    if layout == "long":
        table = read_long(sheet, options, likely, notes)
    else:
        sheet = sheet if options.header == "no" else _labels_first(sheet)
        layout = layout or _direction(sheet)
        table = read_wide(
            sheet.transposed() if layout == "columns" else sheet, options, likely, notes
        )
    if table.sense == "min":
        notes.append("The header calls the values costs.")
    return replace(table, notes=(f"Read with {CHOICES['layout'][1][layout]}.", *notes))


def _labels_first(sheet: Sheet) -> Sheet:
    """If a later column plainly holds the levels or the names, put it first."""
    top, *body = sheet.cells
    if not body or top[0] is None or is_title(top[0], "level", "project"):
        return sheet
    for c in (c for c, cell in enumerate(top) if is_title(cell, "level", "project")):
        below = [row[c] for row in body]
        levels = (
            is_title(top[c], "level") and counts_up(below) and not counts_up([r[0] for r in body])
        )
        if levels or not any(map(numeral, below)):
            return sheet.part(columns=[c, *range(c), *range(c + 1, len(top))])
    return sheet


def _direction(sheet: Sheet) -> str:
    corner = sheet.cells[0][0]
    top, side = edge_labels(sheet.cells[0][1:]), edge_labels([row[0] for row in sheet.cells[1:]])
    across, down = surely_levels(top), surely_levels(side)
    by_project = is_title(corner, "project") and not is_title(corner, "level")
    by_level = is_title(corner, "level") and not is_title(corner, "project")
    numbered = 2 * sum(map(starts_with_number, side)) >= max(len(side), 1)
    repeated = len(set(side)) < len(side)

    if str(corner).casefold() in CORNERS.values():
        return "rows"
    if not numbered and (by_project or (across and (numeral(top[0]) or not down))):
        return "rows"
    if by_project and across:  # numbered projects, unless the numbers could as well be levels
        from_zero = [name_of(edge[0]) == "0" for edge in (top, side)]
        if len(side) == 1 or not counts_up(side) or from_zero == [True, False]:
            return "rows"
    named_across = not across or (by_level and not starts_with_number(top[0]))
    doubtful = repeated or not top or (by_project and any(map(str.isdigit, str(top[0]))))
    if down and named_across and not doubtful:
        return "columns"
    ways = ("rows", "columns", *["long"] * (repeated and len(top) == 2))
    raise ambiguous(f"From {sheet.quote(0, 0)}, the layout is not clear.", "layout", *ways)
