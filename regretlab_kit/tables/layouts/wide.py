"""Wide tables, which have a row, or a column, for each project."""

import re

import numpy as np

from ..labels import (
    amounts_of,
    are_even,
    is_amount,
    is_count,
    is_numbering_heading,
    is_title,
    is_total,
    same_series,
)
from ..options import settings_for
from ..roles import HEADING, LIKELY, NAME, SURE, UNSURE, Reading
from ..sheet import COLUMN, EMPTY, ROW, address
from ..trimming.second_tables import check_for_second_table
from .direction import direction
from .plan import Plan


def wide_plan(r: Reading) -> Plan:
    """Find the line that lists the levels, and take the names from the other edge.

    Raises:
        ProblemError: The direction, the header or one of the levels is unclear.
    """
    grid = r.grid()
    text_columns = _columns_of_words(r, grid)
    layout, labels = direction(r, grid, text_columns)
    if r.sheet.delimiter == " " and layout == "columns":
        for row in grid[r.kinds[grid[:, -1]] == EMPTY][:1]:
            r.warn(
                f"The row of {r.quote(row[0])} is short, so numbers may be under the wrong names. "
                "Put commas between the cells."
            )
    _leave_out_spare_columns(r, grid, layout, labels, text_columns)

    # Arrange the grid to have the levels along its top, and the names down its side.
    corner, grid = grid[0, labels], r.grid()
    grid = grid[:, np.argsort(grid[0] != corner, kind="stable")]
    axis, grid = (ROW, grid) if layout == "rows" else (COLUMN, grid.T)
    if is_amount(r.content[corner]) and not r.is_text[grid[1:, 0]].any() and not r.options.names_in:
        grid = np.c_[np.full(len(grid), -1), grid]  # there are no names
    if grid.shape[1] < 2 or not _has_header(r, grid, axis):
        return Plan(layout, grid[:, 0], np.full(grid.shape[1] - 1, -1), grid[:, 1:])

    r.roles[grid[0, 0]], r.roles[grid[1:, 0]] = HEADING, NAME
    if axis == COLUMN:
        check_for_second_table(r, grid, COLUMN)
        grid = grid[[True, *_are_projects(r, grid[1:])]]
    level_axis = COLUMN if axis == ROW else ROW
    grid = grid[:, [True, *_are_levels(r, grid, level_axis)]]
    names = np.where(r.has_default_index and axis == ROW, -1, grid[1:, 0])
    return Plan(layout, names, grid[0, 1:], grid[1:, 1:])


def _are_projects(r: Reading, columns: np.ndarray) -> list[bool]:
    """Return a mask of the columns that are projects, and not a figure noted beside the table."""
    counts = r.is_value[columns[:, 1:]].sum(axis=1)
    starts_at_zero = r.numbers[columns[:, 1]] == 0
    mask = [True] * len(columns)
    for i in np.flatnonzero(2 * counts <= counts.max(initial=0)) if r.handmade else ():
        left = r.line(columns[i, 0], COLUMN)[1] - 1
        apart = not r.used[COLUMN][left]
        odd_start = counts[i] == 1 and starts_at_zero[:i].all() and not starts_at_zero[i]
        if i and counts[i] and (apart or odd_start):
            mask[i] = not r.suspect(columns[i, 0], COLUMN, "a note", LIKELY if apart else UNSURE)
    return mask


def _body(grid: np.ndarray) -> np.ndarray:
    """Return the rows under the header. A lone row is its own body."""
    return grid[1:] if len(grid) > 1 else grid


def _columns_of_words(r: Reading, grid: np.ndarray) -> list[int]:
    """Return the columns that could be names or notes. '1 team' counts as an amount, not a word."""
    headings, body = r.content[grid[0]], _body(grid)
    mostly_text = np.flatnonzero(r.is_text[body].sum(axis=0) > r.is_value[body].sum(axis=0))
    columns = [c for c in mostly_text.tolist() if c == 0 or not is_amount(headings[c])]
    return [c for c in columns if not all(map(is_amount, r.content[body[:2, c]]))]


def _leave_out_spare_columns(
    r: Reading, grid: np.ndarray, layout: str, labels: int, text_columns: list[int]
) -> None:
    """Leave out columns of notes, and row numbers that stand before the column of labels."""
    headings, body = r.content[grid[0]], _body(grid)
    has_values = r.is_value[body].any(axis=0)
    for c in np.flatnonzero(~has_values):
        remark, cells = is_title(headings[c], "remark"), grid[r.is_filled[grid[:, c]], c]
        empty = not r.is_text[body[:, c]].any()
        unused = empty and not is_amount(headings[c]) and 0 in r.numbers[body[:, labels]]
        # The corner, repeated over more levels, starts a second table. `_are_levels` refuses that.
        second_corner = headings[c] == headings[labels] != "" and layout == "rows"
        if c != labels and not second_corner and (c in text_columns or unused or remark):
            # A column of 'ca. 4' or '#REF!' may be a project.
            first = str(r.content[cells[1]]) if len(cells) > 1 else ""
            like_value = re.search(r"^#|^\D{,7}\d", first)
            in_doubt = like_value and not remark and layout == "columns"
            r.suspect(cells[0], COLUMN, "notes", LIKELY if in_doubt else SURE)
    if labels == 0:
        return
    numbering = is_numbering_heading(headings[0])
    counts = is_count(r.numbers[body[:, 0]].tolist()) and not is_amount(headings[0])
    if counts or (numbering and has_values[0]):
        sure = layout == "rows" or numbering or is_title(headings[0], "level")
        r.suspect(grid[0, 0], COLUMN, "row numbers", SURE if sure else LIKELY)


def _has_header(r: Reading, grid: np.ndarray, axis: int) -> bool:
    """Does the first line list the levels, or is it a project?"""
    options, named, top = r.options, grid[0, 0] >= 0, grid[0, 1:]
    if r.saved_by_us or r.has_default_index:
        return True
    if options.header or options.levels_in:
        return options.header != "no"
    corner, *names = r.content[grid[:3, 0]] if named else [None]
    titled = named and (is_numbering_heading(corner) or is_title(corner, "project", "level"))
    if titled or r.is_text[top].any() or options.levels == "amounts":
        return True

    # The line is all numbers, and its label is not in words.toml. It can be a header only if its
    # numbers go up evenly, or if they rise and its label is unlike the next project's name.
    amounts = amounts_of(r.content[top])
    even, corner_differs = are_even(amounts), bool(names) and not same_series(corner, names[0])
    rising = amounts and (np.diff(amounts) > 0).all() and not options.levels
    if not (even or (rising and corner_differs)) or (named and not names):
        return False
    message = f"{r.quote(grid[0, 0 if named else 1])} could start the levels, or a project."
    if even and corner_differs and len(top) > 1:
        steps = np.count_nonzero(amounts)  # The more there are, the less likely it is chance.
        names_in_series = len(names) > 1 and same_series(*names)
        signs_differ = _signs(r.content[top]) != _signs(r.content[grid[1, 1:]])
        unlike_project = is_title(corner, "value", "cost") or names_in_series or signs_differ
        if is_count(amounts) or unlike_project or (axis == COLUMN and steps > 1):
            return True
        if steps > 1 and steps + len(names) > 3:
            r.warn(f"{message} It is taken for the levels.", *settings_for("header"))
            return True
    r.refuse(message, *settings_for("header"))


def _signs(cells: np.ndarray) -> set[str]:
    """Return the symbols that some numbers are written with, such as $ and k."""
    return set(re.sub(r"[\d\s.,-]", "", "".join(map(str, cells))))


def _are_levels(r: Reading, grid: np.ndarray, axis: int) -> list[bool]:
    """Return a mask of the header's cells that are levels. Leave out totals and other extras."""
    headings = r.content[grid[0, 1:]]
    amounts = [(is_amount(x) or str(x).lower() == "none") and not is_total(x) for x in headings]
    if all(amounts):
        return amounts
    first = amounts.index(True) if any(amounts) else -1
    sums = np.nansum(r.numbers[grid[1:, 1:][:, amounts]], axis=1) if sum(amounts) > 1 else np.nan

    def is_left_out(i: int) -> bool:
        heading, cells = grid[0, i + 1], grid[1:, i + 1]
        named_total, adds_up = is_total(headings[i]), np.allclose(sums, r.numbers[cells])
        if i > first and (named_total or adds_up):
            likelihood = LIKELY if named_total and adds_up else UNSURE
            return r.suspect(heading, axis, "a total", likelihood, total=True)
        if r.is_text[heading] and headings[i] == r.content[grid[0, 0]] and any(amounts[i:]):
            rest = address(*r.line(heading, axis), r.line(grid[0, -1], axis)[1])
            r.refuse(f"{r.quote(heading)} starts a second table.", r.option_adding("omit", rest))
        if any(amounts) and not r.is_value[cells].any():
            return r.suspect(heading, axis, "notes", SURE)
        beside = not r.used[axis][r.line(heading, axis)[1] - 1]
        if beside or i < first:  # past an empty line, or before the first level
            sure = not beside and is_numbering_heading(headings[i])
            return r.suspect(heading, axis, "figures of no level", SURE if sure else LIKELY)
        if r.kinds[heading] == EMPTY and r.options.levels not in ("from0", "from1"):
            fault = "has no level in the header. Write one there"
            if r.sheet.delimiter == "," and not any(amounts[i:]):
                fault += ", or put quotes around any number with a comma in it"
            r.reject(cells[r.is_filled[cells].argmax()], fault, axis)
        return False

    return [amount or not is_left_out(i) for i, amount in enumerate(amounts)]
