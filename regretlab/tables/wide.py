"""Tables with a line for each project. One with a column for each is transposed first."""

from functools import partial
from typing import Any

from .arrays import Table
from .labels import counts_up, is_title, level_numerals, name_of, rough_numbers
from .levels import are_even, efforts_of
from .numerals import is_blank, is_forbidden, numbers_of, numeral
from .options import Options, ambiguous, unreadable
from .rows import drop_total, is_total, project_row, refuse_repeats, sums_the_rest
from .sheet import Sheet, check_cells

CORNERS = {"max": "project (revenue)", "min": "project (cost)"}  # as `rl.write` labels a table


def read_wide(sheet: Sheet, options: Options, likely: str | None, notes: list[str]) -> Table:
    """Read a sheet whose rows are projects, with or without names and a header of levels."""
    corner = str(sheet.cells[0][0]).casefold()
    if not any(_is_text(row[0]) for row in sheet.cells) and sheet.cells[0][0] is not None:
        sheet, headed = _with_names(sheet, options)
    else:
        headed = _has_header(sheet, options, notes)
    sheet = _without_totals(sheet, headed, options, notes)
    if len(sheet.cells) <= headed or len(sheet.cells[0]) < 2:
        raise unreadable(f"{sheet.quote(0, 0)} starts a header, but no projects follow it.")

    body = sheet.part(columns=range(1, len(sheet.cells[0])))
    counted = options.levels in ("from0", "from1")
    if headed:
        body.cells[0] = [None] * len(body.cells[0]) if counted else _level_cells(body)
    values = numbers_of(body, options.decimal, likely, notes)
    labels: list[Any] = values[0] if headed and not counted else list(range(len(values[0])))
    refuse_repeats(labels, partial(body.quote, 0), "level")
    if not headed and not counted and any(row[0] for row in values):
        said = f"No header gives the levels, and {body.quote(0, 0)} could be R(0) or R(1)."
        raise ambiguous(said, "levels", "from0", "from1")
    efforts, unit = efforts_of(labels, options.levels, partial(body.quote, 0), notes)

    projects = list(range(headed, len(values)))
    last = sheet.quote(projects[-1], 0)
    unnamed = sheet.cells[-1][0] is None
    if (unnamed or corner not in CORNERS.values()) and sums_the_rest(values[headed:]):
        projects = projects[: -1 if drop_total(last, options, notes) else None]
    check_cells(len(projects) * max(efforts))
    names, rows, ordered = [], [], sorted(efforts)
    for r in projects:
        if sheet.cells[r][0] is None:
            raise unreadable(f"{sheet.place(r, 0)} is empty. Give that project a name.")
        if headed and type(sheet.cells[r][0]) is str and sheet.cells[r][0] == sheet.cells[0][0]:
            raise unreadable(f"{sheet.quote(r, 0)} starts a second table. Give each its own file.")
        names.append(name_of(sheet.cells[r][0]))
        entries = dict(zip(efforts, zip(body.cells[r], values[r], strict=True), strict=True))
        rows.append(
            project_row(entries, ordered, options.blanks, partial(_where, body, r, efforts))
        )
    refuse_repeats(names, lambda j: sheet.quote(projects[j], 0), "name")
    return Table(rows, names, "min" if corner == CORNERS["min"] else "max", unit)


def _where(body: Sheet, row: int, efforts: list[int], x: int) -> str:
    return body.quote(row, efforts.index(x))


def _is_text(cell: Any) -> bool:
    return not (numeral(cell) or is_blank(cell) or is_forbidden(cell))


def _with_names(bare: Sheet, options: Options) -> tuple[Sheet, bool]:
    """Give a grid of numbers a column of names. Also say whether it has a header."""
    if options.header is None and counts_up(bare.cells[0]):
        raise ambiguous(f"{bare.quote(0, 0)} could start the levels, or a project.", "header")
    headed = options.header == "yes"
    cells = [[f"P{j + 1 - headed}", *row] for j, row in enumerate(bare.cells)]
    return Sheet(cells, lambda r, c: bare.place(r, max(c - 1, 0))), headed


def _has_header(sheet: Sheet, options: Options, notes: list[str]) -> bool:
    corner, *top = sheet.cells[0]
    if options.header:
        return options.header == "yes"
    titled = corner is None or is_title(corner, "project", "level")
    if titled or any(map(_is_text, top)) or options.levels == "amounts":
        return True
    numbers = rough_numbers(top)
    if len(numbers) < len(top) or not numbers or len(sheet.cells) == 1:
        return False
    first_words = {str(row[0]).split(" ")[0].rstrip("0123456789") for row in sheet.cells[:2]}
    if numbers in (list(range(len(top))), list(range(1, len(top) + 1))) and len(top) > 1:
        if len(first_words) == 2:  # unlike "Plant 1" over "Plant 2"
            notes.append(f"The line of {sheet.quote(0, 0)} gives the levels.")
            return True
    elif not are_even(numbers) and (
        numbers != sorted(set(numbers)) or options.levels or len(first_words) == 1
    ):
        return False
    raise ambiguous(f"{sheet.quote(0, 0)} could start the levels, or a project.", "header")


def _without_totals(sheet: Sheet, headed: bool, options: Options, notes: list[str]) -> Sheet:
    def wanted(r: int, c: int) -> bool:
        return not is_total(sheet.cells[r][c], partial(sheet.quote, r, c), options, notes)

    rows = [r for r in range(len(sheet.cells)) if r < headed or wanted(r, 0)]
    columns = [c for c in range(len(sheet.cells[0])) if not (c and headed) or wanted(0, c)]
    return sheet.part(rows, columns) if rows else sheet


def _level_cells(body: Sheet) -> list[Any]:
    """The header's levels, as cells that hold only their numbers."""
    top = body.cells[0]
    if None in top:
        c = top.index(None)
        r = next(
            r for r, row in enumerate(body.cells) if row[c] is not None or r == len(body.cells) - 1
        )
        raise unreadable(
            f"{body.quote(r, c)} has no level in the header. Add one. In a CSV file, a number "
            "with a comma in it needs quotes. To pass over title lines, set skip."
        )
    if found := level_numerals(top):
        return found
    odd = next(c for c, cell in enumerate(top) if not numeral(cell))
    raise ambiguous(
        f"{body.quote(0, odd)} is not a level. You could set omit or set skip to leave it out.",
        "levels",
        "from0",
        "from1",
    )
