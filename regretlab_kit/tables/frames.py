"""Python's tables as sheets: DataFrames, dicts and records. pandas itself is never imported."""

import warnings
from collections.abc import Mapping
from typing import Any

from regretlab.arrays import Table, is_frame, is_listlike
from regretlab.errors import ProblemError, ReadingWarning

from .labels import amounts_of, are_even, is_title
from .numerals import Verbatim, numeral
from .options import Options
from .pipeline import understand
from .sheet import TEXT, Sheet, check_cells

BARE = {"layout": "rows", "header": "no", "levels": "from0"}  # as Problem takes rows of numbers


def from_frame(frame: Any, sense: str | None = None) -> Table:
    """Read what was given to `Problem`, which takes no reading options."""
    reading = understand(sheet_of(frame, Options()), Options(sense))
    hint = " Give it to rl.read(table, ...)."
    if reading.table is None:
        raise ProblemError(f"{reading.error}{hint * (' Set ' in str(reading.error))}")
    for said in reading.warnings:
        warnings.warn(said + hint, ReadingWarning, stacklevel=4)
    return reading.table


def sheet_of(table: Any, options: Options) -> Sheet:
    """Lay out a frame, a dict or a list. NaN is how pandas writes a blank, and None forbids."""
    if is_frame(table):
        check_cells(table.size)
        table = table.reset_index() if table.index.nlevels > 1 else table
        body, absent = table.to_numpy(object, copy=True), table.isna().to_numpy(bool)
        body[absent] = ["forbidden" if cell is None else "" for cell in body[absent]]
        return _framed(list(table.columns), body.tolist(), options, table.index, table.index.name)

    names = list(table) if isinstance(table, Mapping) else None
    lines = list(table if names is None else table.values())
    for line in lines:
        if not (is_listlike(line) or isinstance(line, Mapping)):
            raise ProblemError(f"{line!r:.40} is not a row. A row lists R(0), R(1), ...")
    if any(hasattr(line, "items") for line in lines):
        keys, rows = _by_key(lines)
        if names is None:  # records
            return _framed(keys, rows, options)
        return _framed(names, _transposed(rows), options, keys, "effort")  # a dict of Series

    rows = [[*map(_cell, line)] for line in lines]
    worded = TEXT in Sheet([row[:50] for row in rows[:50]]).kinds
    if names is None:
        return Sheet(rows) if worded else Sheet(rows, **BARE)
    named = [[Verbatim(name), *row] for name, row in zip(names, rows, strict=True)]
    titled = (row for name, *row in named[:9] if is_title(str(name), "level"))
    has_levels = any(are_even([*set(amounts_of(row))]) for row in titled)
    if worded or has_levels or options.columns or options.layout == "long":
        return _framed(names, _transposed(rows), options)  # a dict of columns
    return Sheet(named, **BARE)


def _cell(cell: Any) -> Any:
    if cell is None:
        return "forbidden"
    if isinstance(cell, list | dict):
        return str(cell)
    return "" if type(cell) is not int and str(cell) in ("nan", "<NA>") else cell


def _by_key(lines: list[Any]) -> tuple[list[Any], list[list[Any]]]:
    """Every key of some dicts or Series, and what each of them holds under those keys."""
    dicts = [dict(line.items() if hasattr(line, "items") else enumerate(line)) for line in lines]
    if list(map(len, dicts)) != list(map(len, lines)):
        raise ProblemError("The index of a Series has a label twice. Give each level once.")
    keys = list(dict.fromkeys(key for line in dicts for key in line))
    check_cells(len(keys) * len(lines))
    return keys, [[_cell(line.get(key, "")) for key in keys] for line in dicts]


def _transposed(rows: list[list[Any]]) -> list[Any]:
    return Sheet(rows).cells.T.tolist()


def _heading(label: Any) -> Any:
    if isinstance(label, tuple):  # as from pivot
        return label[-1] if numeral(label[-1]) else str(label)
    return "" if str(label).startswith("Unnamed: ") else label  # as from read_csv


def _framed(heads: Any, body: Any, options: Options, index: Any = (), corner: Any = None) -> Sheet:
    """A sheet with labels on two edges, either of which may do no more than count 0, 1, 2, ..."""
    heads, index = [*map(_heading, heads)], list(index) or list(range(len(body)))
    index_counts, heads_count = index == list(range(len(body))), heads == list(range(len(heads)))
    start = Sheet([line[:50] for line in body[:3]])
    worded = TEXT in start.kinds
    if index_counts and heads_count and worded:  # as from read_csv with header=None
        headed = TEXT in start.kinds[1 : start.width] or is_title(body[0][0], "project")
        if headed or not start.numbers[1 :: start.width].any():
            return Sheet(body)

    # An index that counts is dropped, if the body has labels of its own.
    if corner:
        labelled = TEXT in start.kinds[:: start.width]
    else:
        labelled = worded or heads[:1] == [""] or (options.header == "yes" and not heads_count)
    if index_counts and labelled:
        sheet = Sheet([heads, *body])
    else:
        lines = [[corner or "", *heads], *([x, *line] for x, line in zip(index, body, strict=True))]
        like_array = heads_count and not (corner or worded)
        sheet = Sheet(lines, layout="rows") if like_array else Sheet(lines)
        sheet.indexed = index_counts and not corner
    sheet.framed = True
    return sheet
