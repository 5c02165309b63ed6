"""Find the header, and leave out the titles above it.

Two rows could be the header: the first wide row of numbers, as in 'project, 0, 1, 2', or a row of
words that spans it, as in 'teams, Ads, Lab'.
"""

import numpy as np

from ..labels import is_amount, is_title, split_levels
from ..roles import LIKELY, SURE, Reading
from ..sheet import ROW
from .lines import filled_cells, is_remark, lists_levels


def leave_out_titles(r: Reading) -> None:
    """Leave out the rows above the header, with a warning for any that might be the table's."""
    grid = r.grid()
    filled, values = r.is_filled[grid], r.is_value[grid].sum(axis=1)
    numbers = _first_row_of_numbers(filled, values)
    words = _row_of_words_over(r, grid, numbers)
    likelihood = _header_likelihood(r, grid, numbers, words)
    if likelihood:
        header = numbers
    elif words is not None:
        header = words
    else:
        header = int((values > 0).argmax())
    for axis, index in r.lines_at(r.options.names_in) + r.lines_at(r.options.levels_in):
        if axis == ROW:
            header = int(np.searchsorted(grid[:-1, 0], index * r.sheet.width))

    # A row above the header is in doubt if it has several numbers, or was the other candidate.
    rival = numbers if words is None else words
    for i in np.flatnonzero(filled[:header].any(axis=1)):
        like_header = i == rival and likelihood != SURE and all(filled[i] == filled[header])
        in_doubt = like_header or values[i] > 1
        r.suspect(filled_cells(r, grid[i])[0], ROW, "a title", LIKELY if in_doubt else SURE)


def _first_row_of_numbers(filled: np.ndarray, values: np.ndarray) -> int:
    """Find the first wide row with several numbers, or else with one, or else any with a number.

    Narrow rows come last because they may be titles, such as 'Year, 2026'.
    """
    wide = (filled.sum(axis=1) > 2) | ((values > 1) & ~filled[:, 0])  # the corner may be blank
    choices = wide & (values > 1), wide & (values > 0), values > 0
    return next((int(rows.argmax()) for rows in choices if rows.any()), 0)


def _row_of_words_over(r: Reading, grid: np.ndarray, numbers: int) -> int | None:
    """Find the nearest row above row `numbers` that has words over most of it, and no numbers."""
    filled = r.is_filled[grid[numbers]]
    # Adjacent columns share a block. Numbers past an empty column are not part of the table.
    blocks = grid[0] - np.arange(grid.shape[1])
    columns = np.flatnonzero(filled & (blocks == blocks[filled.argmax()]))[1:]
    for i in reversed(range(numbers)[-30:]):
        spans = 2 * r.is_filled[grid[i, columns]].sum() > len(columns)
        if spans and not r.is_value[grid[i]].any() and not is_remark(r, grid[i]):
            return i
    return None


def _header_likelihood(r: Reading, grid: np.ndarray, numbers: int, words: int | None) -> int:
    """Return SURE or LIKELY if the row of numbers is the header, or 0 if it is like a project."""
    row, upper = grid[numbers], grid[numbers if words is None else words]
    corner, *side = r.content[grid[numbers:, r.is_filled[upper].argmax()]].tolist()
    repeated = (r.content[grid[numbers + 1 : numbers + 99, :9]] == r.content[row[:9]]).all(axis=1)
    # In a long table, a project's name is repeated further down. A header's first cell is not,
    # unless the whole header is repeated.
    is_corner = corner not in side or repeated.any()
    levels = lists_levels(r, row)
    says_project = is_title(corner, "project") and any(map(is_amount, r.content[row[-2:]]))
    upper_titled = is_title(r.content[upper[0]], "project", "level")

    if (is_corner and says_project and not upper_titled) or (corner == "" and levels):
        return SURE
    words_head = words is not None and (
        upper_titled or r.options.levels or split_levels(r.content[upper[1:50]])
    )
    return LIKELY if is_corner and (levels or says_project) and not words_head else 0
