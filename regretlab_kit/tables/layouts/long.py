"""Long tables, which have a row for each project and level."""

import numpy as np

from ..labels import name_of
from ..roles import HEADING, NAME, UNSURE, Reading
from ..sheet import COLUMN, ROW
from ..totals import named_like_totals
from .long_columns import find_long_columns
from .plan import Plan, gather, group


def long_plan(r: Reading) -> Plan | None:
    """Return the plan of a long table, or None if the table is not long.

    Raises:
        ProblemError: The columns are unclear, or a row lacks or repeats a project and level.
    """
    grid, options, width = r.grid(), r.options, r.sheet.width
    if options.columns:
        lines = [r.find(label)[0] for label in options.labels("columns")]
        if len({c for axis, c in lines if axis == COLUMN and r.used[COLUMN][c]}) < 3:
            r.refuse("columns must name three different columns of the table.")
        r.long_columns = [c for _, c in lines]
    elif options.layout == "long" or not (options.layout or r.saved_by_us):
        find_long_columns(r, grid)
    if not r.long_columns:
        return None

    r.leave_out(
        [(COLUMN, c) for c in (grid[0] % width).tolist() if c not in r.long_columns], "unused"
    )
    row_starts = grid[:, :1] // width * width
    grid = row_starts + r.long_columns  # Its columns are now the project, level and value.
    if options.header == "yes" or (not options.header and not r.is_value[grid[0, 2]]):
        r.roles[grid[0]], grid = HEADING, grid[1:]
    for cell in named_like_totals(r, grid[:, :2].ravel()):
        r.suspect(cell, ROW, "a total", UNSURE, total=True)

    names = _names_by_row(r)[grid[:, 0] // width]
    # Omitting a project by name omits all its rows, including those where the name is left blank.
    if omit := {name_of(label).casefold() for label in options.labels("omit")}:
        left_out = [
            cell for cell in np.unique(names) if name_of(r.content[cell]).casefold() in omit
        ]
        r.leave_out([r.line(cell, ROW) for cell in grid[np.isin(names, left_out), 0]], "omitted")
    staying = r.used[ROW][grid[:, 0] // width]
    grid, names = grid[staying], names[staying]

    lacking = (names < 0) | (r.roles[names] == HEADING) | ~r.is_filled[grid[:, 1]]
    r.reject_any(grid[lacking, 0], "is in a row that must give a project and a level", ROW)
    r.roles[names] = NAME
    projects, firsts = group(r, names)
    return Plan("long", names[firsts], *gather(r, projects, grid[:, 1], grid[:, 2], len(firsts)))


def _names_by_row(r: Reading) -> np.ndarray:
    """Return the cell that names each row's project, or -1. A blank repeats the name above it."""
    column = np.arange(r.long_columns[0], r.content.size, r.sheet.width)
    return np.maximum.accumulate(np.where(r.is_filled[column], column, -1))
