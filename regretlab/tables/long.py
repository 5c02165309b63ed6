"""Tables in long form: a line for each project and level, in any order."""

import re
from functools import partial
from itertools import pairwise, product
from typing import Any, NamedTuple

from .arrays import Table
from .labels import name_of, says
from .levels import efforts_of
from .numerals import is_blank, is_forbidden, numbers_of, numeral
from .options import Options, unreadable
from .rows import Entry, is_total, project_row, refuse_repeats
from .sheet import Sheet, check_cells


class Columns(NamedTuple):
    """Which column holds what."""

    project: int
    level: int
    value: int


def looks_long(sheet: Sheet) -> bool:
    """Does the header name the three columns? Or is one of three columns text that repeats?"""
    text = _text_columns(sheet)

    def repeats(c: int) -> bool:
        return len({row[c] for row in sheet.cells[1:]}) < len(sheet.cells) - 1

    for way in _named_ways(sheet):
        if way.project in text or (repeats(way.project) and repeats(way.level)):
            return True
    if len(sheet.cells[0]) != 3 or len(text) != 1:
        return False
    lines, names = len(sheet.cells), {row[text[0]] for row in sheet.cells}
    return lines - len(names) >= max(2, lines // 3)


def _named_ways(sheet: Sheet) -> list[Columns]:
    """Every way to pick the three columns by the words in the header."""
    top = sheet.cells[0]
    if any(map(numeral, top)) or len(top) > 20:
        return []
    named = [[c for c, cell in enumerate(top) if says(cell, kind)] for kind in Columns._fields]
    text = _text_columns(sheet)
    named[0] = [c for c in named[0] if c in text] or named[0] or text
    return [Columns(*way) for way in product(*named) if len(set(way)) == 3]


def read_long(sheet: Sheet, options: Options, likely: str | None, notes: list[str]) -> Table:
    """Read a sheet of (project, level, value) lines. Names match in any letter case."""
    top, ways = sheet.cells[0], _named_ways(sheet)
    if len(ways) > 1 and len(top) > 3:
        a, b = next(pair for pair in zip(*ways[:2], strict=True) if pair[0] != pair[1])
        raise unreadable(
            f"{sheet.quote(0, a)} and {sheet.quote(0, b)} could play the same part. Set omit to "
            "the label of the one to leave out."
        )
    columns = ways[0] if len(ways) == 1 else _columns_by_place(sheet, notes)
    if len(top) > 3:
        notes.append(f"The values are in the column of {sheet.quote(0, columns.value)}.")
    costs = re.fullmatch(r"(total )?costs?( ?[(\[].*)?", str(top[columns.value]).casefold())
    lines = [
        r
        for r in range(not numeral(top[columns.level]), len(sheet.cells))
        if not any(
            is_total(sheet.cells[r][c], partial(sheet.quote, r, c), options, notes)
            for c in columns[:2]
        )
    ]
    sheet = sheet.part(lines, columns)
    values = numbers_of(sheet.part(columns=(1, 2)), options.decimal, likely, notes)

    for above, line in pairwise(sheet.cells):  # a name may be given once for its group
        if line[0] is None:
            line[0] = above[0]
    first: dict[Any, int] = {}  # the first line of each level
    for r, ((name, _, _), (level, _)) in enumerate(zip(sheet.cells, values, strict=True)):
        if name is None or level is None:
            raise unreadable(f"{sheet.quote(r, name is not None)} must give a project and a level.")
        first.setdefault(level, r)
    if not first:
        raise unreadable("The table has a header, but no projects follow it.")
    labels = list(first)
    efforts, unit = efforts_of(
        labels, options.levels, lambda i: sheet.quote(first[labels[i]], 1), notes
    )
    effort_of = dict(zip(labels, efforts, strict=True))

    keys = [
        (name_of(row[0]).casefold(), effort_of[level])
        for row, (level, _) in zip(sheet.cells, values, strict=True)
    ]
    refuse_repeats(keys, lambda r: sheet.quote(r, 1), "project and level")
    starts: dict[str, int] = {}
    entries: dict[str, dict[int, Entry]] = {}
    for r, (key, x) in enumerate(keys):
        starts.setdefault(key, r)
        entries.setdefault(key, {})[x] = sheet.cells[r][2], values[r][1]
    check_cells(len(starts) * max(efforts))

    def where(r: int, x: int) -> str:
        return f"Level {x * unit:g} of the project in {sheet.quote(r, 0)}"

    ordered = sorted(efforts)
    rows = [
        project_row(entries[key], ordered, options.blanks, partial(where, r))
        for key, r in starts.items()
    ]
    names = [name_of(sheet.cells[r][0]) for r in starts.values()]
    return Table(rows, names, "min" if costs else "max", unit)


def _text_columns(sheet: Sheet) -> list[int]:
    def is_text(cells: list[Any]) -> bool:
        return not all(map(is_blank, cells)) and not any(
            numeral(c) or is_forbidden(c) for c in cells
        )

    return [c for c in range(len(sheet.cells[0])) if is_text([row[c] for row in sheet.cells[1:50]])]


def _columns_by_place(sheet: Sheet, notes: list[str]) -> Columns:
    """With no telling header, the text is the project, and the levels come before the values."""
    if len(sheet.cells[0]) != 3:
        raise unreadable(
            f"{sheet.quote(0, 0)} starts {len(sheet.cells[0])} columns. Long form needs three, or "
            "a header that names project, effort and revenue."
        )
    project = next(iter(_text_columns(sheet)), 0)
    level, value = (c for c in range(3) if c != project)
    top = sheet.cells[0]
    if says(top[value], "level") or (says(top[level], "value") and not says(top[value], "value")):
        level, value = value, level
    notes.append(f"The levels are in the column of {sheet.quote(0, level)}.")
    return Columns(project, level, value)
