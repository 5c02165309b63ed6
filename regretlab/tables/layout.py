"""Work out which way round a table is, and hand it to the reader for that layout."""

from dataclasses import replace

from .arrays import Table
from .labels import edge_labels, level_numerals, says, surely_levels
from .levels import are_even
from .long import looks_long, named_columns, read_long
from .numerals import numeral
from .options import CHOICES, Options, ambiguous
from .sheet import Sheet
from .trimming import trimmed
from .wide import read_wide


def understand(sheet: Sheet, options: Options, likely: str | None, notes: list[str]) -> Table:
    """Read a sheet in any layout. `likely` is the decimal mark that its source suggests."""
    sheet = trimmed(sheet, notes)
    layout = options.layout or ("long" if named_columns(sheet) or looks_long(sheet) else None)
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
    """If the header names just one column as the levels or the projects, put that one first."""
    top = sheet.cells[0]
    titled = [
        c
        for c, cell in enumerate(top)
        if (says(cell, "level") or says(cell, "project")) and not any(map(str.isdigit, cell))
    ]
    if len(titled) != 1 or titled == [0] or top[0] is None:
        return sheet
    c = titled[0]

    def counts_up(column: int) -> bool:
        below = [numeral(row[column]) for row in sheet.cells[1:]]
        return bool(below and all(below)) and are_even([min(n.values.values()) for n in below if n])

    names = not any(numeral(row[c]) for row in sheet.cells[1:])
    if not (names or (says(top[c], "level") and counts_up(c) and not counts_up(0))):
        return sheet  # a project with an unlucky name, such as "Shop"
    return sheet.part(columns=[c, *range(c), *range(c + 1, len(top))])


def _direction(sheet: Sheet) -> str:
    corner = sheet.cells[0][0]
    top, side = edge_labels(sheet.cells[0][1:]), edge_labels([row[0] for row in sheet.cells[1:]])
    across, down = surely_levels(top), surely_levels(side)
    by_project = says(corner, "project") and not says(corner, "level")
    if (across and not down) or (by_project and (across or not down)):
        return "rows"
    if down and not across and top and not (by_project and level_numerals(top)):
        return "columns"
    said = f"From {sheet.quote(0, 0)}, the projects could lie either way."
    raise ambiguous(said, "layout", "rows", "columns")
