"""Convert DataFrames, dicts and lists of records to sheets, without importing pandas."""

import warnings
from collections.abc import Mapping
from typing import Any

from regretlab import ProblemError, ReadingWarning
from regretlab.arrays import LEVELS_DOWN, Table, is_frame, is_listlike, levels_seem_to_run_down

from .labels import amounts_of, are_even, is_title
from .numerals import Verbatim, numeral
from .options import Options, advice, settings_for
from .pipeline import understand
from .sheet import TEXT, Sheet, check_cells

# Rows that hold only numbers are read as `Problem` reads them: each is R(0), R(1), ...
BARE = {"layout": "rows", "header": "no", "levels": "from0"}


def from_frame(frame: Any, sense: str | None = None) -> Table:
    """Read a DataFrame, a dict or a list of records that was given to `Problem`.

    Args:
        frame: The table.
        sense: 'max', 'min', or None to work it out from the table.

    Raises:
        ProblemError: The table is refused. `Problem` takes no reading options, so any advice to set
            one points to `rl.read`.
    """
    reading = understand(sheet_of(frame, Options()), Options(sense))
    hint = " Give it to rl.read(table, ...)."
    if reading.table is None:
        error = str(reading.error)
        raise ProblemError(error + hint if " Set " in error else error)
    for message in reading.warnings:
        warnings.warn(message + hint, ReadingWarning, stacklevel=4)
    return reading.table


def sheet_of(table: Any, options: Options) -> Sheet:
    """Lay out a DataFrame, a dict or a list as a sheet. NaN becomes a blank, and None 'forbidden'.

    Raises:
        ProblemError: An item is not a row, a Series repeats a label, or the table is too large.
    """
    if is_frame(table):
        check_cells(table.size)
        table = table.reset_index() if table.index.nlevels > 1 else table
        body, absent = table.to_numpy(object, copy=True), table.isna().to_numpy(bool)
        body[absent] = ["forbidden" if cell is None else "" for cell in body[absent]]
        return _frame_sheet(
            list(table.columns), body.tolist(), options, table.index, table.index.name
        )

    names = list(table) if isinstance(table, Mapping) else None
    lines = list(table if names is None else table.values())
    for line in lines:
        if not (is_listlike(line) or isinstance(line, Mapping)):
            raise ProblemError(f"{line!r:.40} is not a row. A row lists R(0), R(1), ...")
    if any(hasattr(line, "items") for line in lines):
        keys, rows = _by_key(lines)
        if names is None:  # records
            return _frame_sheet(keys, rows, options)
        return _frame_sheet(names, _transposed(rows), options, keys, "effort")  # a dict of Series

    rows = [[*map(_cell, line)] for line in lines]
    has_text = TEXT in Sheet([row[:50] for row in rows[:50]]).kinds
    if names is None:
        sheet = Sheet(rows) if has_text else Sheet(rows, **BARE)
        if not options.layout and levels_seem_to_run_down(sheet.numbers.reshape(-1, sheet.width)):
            sheet.warnings = [advice(LEVELS_DOWN, *settings_for("layout", "columns", "rows"))]
        return sheet
    named = [[Verbatim(name), *row] for name, row in zip(names, rows, strict=True)]
    titled = (row for name, *row in named[:9] if is_title(str(name), "level"))
    has_levels = any(are_even([*set(amounts_of(row))]) for row in titled)
    if has_text or has_levels or options.columns or options.layout == "long":
        return _frame_sheet(names, _transposed(rows), options)  # a dict of columns
    return Sheet(named, **BARE)


def _cell(cell: Any) -> Any:
    """Convert a Python value to what a spreadsheet's cell would hold."""
    if cell is None:
        return "forbidden"
    if isinstance(cell, list | dict):
        return str(cell)
    return "" if type(cell) is not int and str(cell) in ("nan", "<NA>") else cell


def _by_key(lines: list[Any]) -> tuple[list[Any], list[list[Any]]]:
    """Return all the keys of some dicts or Series, and a row of values for each dict or Series."""
    dicts = [dict(line.items() if hasattr(line, "items") else enumerate(line)) for line in lines]
    if list(map(len, dicts)) != list(map(len, lines)):
        raise ProblemError("The index of a Series has a label twice. Give each level once.")
    keys = list(dict.fromkeys(key for line in dicts for key in line))
    check_cells(len(keys) * len(lines))
    return keys, [[_cell(line.get(key, "")) for key in keys] for line in dicts]


def _transposed(rows: list[list[Any]]) -> list[Any]:
    """Transpose rows of unequal length, padding them with blanks."""
    return Sheet(rows).cells.T.tolist()


def _heading(label: Any) -> Any:
    """Undo what pandas does to a column's heading."""
    if isinstance(label, tuple):  # as from pivot
        return label[-1] if numeral(label[-1]) else str(label)
    return "" if str(label).startswith("Unnamed: ") else label  # as from read_csv


def _frame_sheet(
    headings: Any, body: Any, options: Options, index: Any = (), corner: Any = None
) -> Sheet:
    """Make a sheet from the parts of a DataFrame.

    Args:
        headings: The columns' headings. pandas' default of 0, 1, 2, ... may be dropped.
        body: The rows of cells.
        options: The user's options.
        index: The rows' labels. The default of 0, 1, 2, ... may be dropped here too.
        corner: The name of the index.
    """
    headings, index = [*map(_heading, headings)], list(index) or list(range(len(body)))
    index_counts, heads_count = (
        index == list(range(len(body))),
        headings == list(range(len(headings))),
    )
    start = Sheet([line[:50] for line in body[:3]])
    has_text = TEXT in start.kinds
    if index_counts and heads_count and has_text:  # as from read_csv with header=None
        # The body is the whole table if it has its own header, or a column of zeros for R(0).
        headed = TEXT in start.kinds[1 : start.width] or is_title(body[0][0], "project")
        if headed or not start.numbers[1 :: start.width].any():
            return Sheet(body)

    # An index that counts is dropped, if the body has labels of its own.
    if corner:
        labelled = TEXT in start.kinds[:: start.width]
    else:
        labelled = has_text or headings[:1] == [""] or (options.header == "yes" and not heads_count)
    if index_counts and labelled:
        sheet = Sheet([headings, *body])
    else:
        lines = [
            [corner or "", *headings],
            *([x, *line] for x, line in zip(index, body, strict=True)),
        ]
        like_array = heads_count and not (corner or has_text)
        sheet = Sheet(lines, layout="rows") if like_array else Sheet(lines)
        sheet.has_default_index = index_counts and not corner
    sheet.from_dataframe = True
    return sheet
