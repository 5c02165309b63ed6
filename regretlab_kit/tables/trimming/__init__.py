"""Leave out what surrounds the table, so that only its header and the rows under it are in use.

Lines that the user omitted or hid go first. Then titles.py, second_tables.py and footnotes.py work
from the top of the sheet to the bottom. Columns of row numbers go last.
"""

import numpy as np

from ..labels import amounts_of, are_even, is_amount, is_numbering_heading, is_title
from ..roles import LIKELY, SURE, UNLIKELY, UNSURE, Reading
from ..sheet import COLUMN, ROW, address, all_zero
from .footnotes import leave_out_footnotes
from .second_tables import check_for_second_table
from .titles import leave_out_titles


def trim(r: Reading) -> None:
    """Leave out all but the header and the rows under it.

    Raises:
        ProblemError: There are no numbers, or it is unclear whether a line belongs to the table.
    """
    if not r.is_value.any():
        r.refuse("There are no numbers here. Give a table of revenues by level.")
    options, omit = r.options, r.options.labels("omit")
    r.kept = {line for label in options.labels("keep") for line in r.find(label)}
    r.leave_out(
        {(ROW, i) for i in range(min(len(r.filled), int(options.skip)))} - r.kept, "skipped"
    )
    r.leave_out([line for label in omit for line in r.lines_at(label)], "omitted")
    _leave_out_hidden(r)
    if r.handmade and not r.sheet.from_dataframe:
        _leave_out_sizes(r)
        leave_out_titles(r)
    # Only now that the header is the top row can a column be found by its heading.
    r.leave_out([line for label in omit for line in r.find(label)], "omitted")
    check_for_second_table(r, r.grid(), ROW)
    leave_out_footnotes(r)
    r.used[COLUMN] &= r.filled[r.used[ROW]].any(axis=0)

    chosen_by_user = (
        options.levels_in or options.names_in or (r.has_default_index and options.header == "no")
    )
    while r.handmade and not chosen_by_user and _starts_with_row_numbers(r, grid := r.grid()):
        if not r.suspect(grid[0, 0], COLUMN, "row numbers", SURE):
            break


def _leave_out_sizes(r: Reading) -> None:
    """A judge's input is all numbers, and starts with up to three lines that give its size."""
    grid = r.grid()
    has_title = r.is_text[grid].any()  # such as 'Sample input'
    grid = grid[r.is_value[grid].any(axis=1)]
    if len(grid) < 2 or r.is_text[grid].any() or r.options.header == "yes" or r.options.levels_in:
        return
    counts = r.is_value[grid].sum(axis=1)
    width = counts[1:].max()
    short = counts < width
    lines = max(1, short[:4].argmin())
    sizes = r.numbers[grid[:lines]][r.is_value[grid[:lines]]]
    if len(sizes) > 4 or not all(sizes > 0) or not r.is_value[grid[0, 0]]:
        return
    height = np.count_nonzero(~short[lines:])
    exact, spaced = {height, width} <= set(sizes), r.sheet.delimiter in (" ", "  ")
    # A size may or may not count level 0, or a header.
    close = spaced and {height, height - 1, width, width - 1} & set(sizes)
    if short[0] and (exact or close):
        for i in np.flatnonzero(short):
            # The input may end with the budget, or with zeros. Any other short line may start a
            # second case, or be a project with a cap.
            ends_input = i == len(grid) - 1 and (counts[i] == 1 or all_zero(r.numbers[grid[i]]))
            likelihood = LIKELY if i < lines or ends_input else UNLIKELY
            r.suspect(grid[i, 0], ROW, "a line of sizes", likelihood)
    elif not has_title and height > 1 and (exact or (spaced and height in sizes)):
        r.suspect(grid[0, 0], ROW, "a line of sizes", UNSURE if exact and spaced else UNLIKELY)


def _leave_out_hidden(r: Reading) -> None:
    """Leave out a workbook's hidden lines, with a warning that lists them as ranges."""
    # The slice allows for hidden lines beyond the sheet's last cell.
    hidden = {(axis, i) for axis, i in r.sheet.hidden if r.used[axis][i : i + 1].any()} - r.kept
    if not hidden:
        return
    r.leave_out(hidden, "hidden")
    firsts = sorted((axis, i) for axis, i in hidden if (axis, i - 1) not in hidden)
    lasts = sorted((axis, i) for axis, i in hidden if (axis, i + 1) not in hidden)
    spans = [address(*first, last) for first, (_, last) in zip(firsts, lasts, strict=True)][:99]
    message = f"Lines that are hidden or filtered are left out, such as {spans[0]}."
    r.warn(message, r.option_adding("omit", *spans), r.option_adding("keep", *spans))


def _starts_with_row_numbers(r: Reading, grid: np.ndarray) -> bool:
    """Is the first column headed as row numbers are, with a column of labels next to it?"""
    (first, *others), numbers = r.content[grid[0, :9]], r.numbers[grid[1:, 0]]
    if not is_numbering_heading(first) or len(others) < 2 or np.isnan(numbers).any():
        return False
    names = is_title(others[0], "project") and any(map(is_amount, others))
    # Under a blank corner, the first column may be the levels, and 'Staff' may be a project.
    levels = is_title(others[0], "level") and (
        first or r.has_default_index or are_even(amounts_of(r.content[grid[1:60, 1]]))
    )
    distinct = 0 < len(set(numbers)) == len(numbers)
    return distinct and bool(names or levels or is_numbering_heading(others[0]))
