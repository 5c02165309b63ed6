"""Detect a second table, which would otherwise be read as more projects of the first.

The sign of one is a second header: a line of levels or of words that follows a gap or a title, or
that starts with a word such as 'Project'. The first table's own header may also be repeated, as on
each page of a printout.
"""

import numpy as np

from ..labels import is_title, name_of, same_series
from ..roles import SURE, Reading
from ..sheet import ROW, address
from .lines import filled_cells, is_remark, lists_levels


def check_for_second_table(r: Reading, grid: np.ndarray, axis: int) -> None:
    """Warn of a possible second table, and leave out repeats of the header.

    Args:
        r: The reading so far.
        grid: The cells in use, transposed if `axis` is COLUMN.
        axis: ROW to look for a table below the first, or COLUMN for one beside it.

    Raises:
        ProblemError: There is very likely a second table.
    """
    if not r.handmade:
        return
    places = np.divmod(grid[:, 0], r.sheet.width)[axis]  # where each line is in the sheet
    labels, values = r.content[grid[:, 0]], r.is_value[grid].sum(axis=1)
    gaps = _after_gaps(r, grid, places, axis)
    same_corner = (labels == labels[0]) & r.is_text[grid[:, 0]]
    starts = r.numbers[grid[:, 1:3]]
    like_levels = ((starts <= 2) | (starts == starts[0])).all(axis=1) & (values[0] > 0)
    levels_on_top = lists_levels(r, grid[0])
    corners = ("value", "cost") if levels_on_top else ("project",)
    enough = min(2, values[:99].max())  # A line with this many values is part of some table.

    for i in np.flatnonzero((gaps | same_corner | like_levels)[1:])[:500] + 1:
        line = grid[i]
        copy = axis == ROW and (r.content[line] == r.content[grid[0]]).all()
        followed = (values[i + 1 : i + 4] >= enough).any()
        if copy and same_corner[i] and not (gaps[i] and followed):
            r.suspect(line[0], ROW, "the header again", SURE)
            continue
        if not followed or (axis, places[i]) in r.kept:
            continue

        titled = values[0] and (same_corner[i] or is_title(labels[i], *corners))
        if values[i]:
            set_off = titled or (gaps[i] and levels_on_top)
            is_header = set_off and i > (1 if levels_on_top else 0) and lists_levels(r, line)
        else:
            is_header = gaps[i] and not is_remark(r, line)
        if not is_header and not _changes_scale(r, grid, i):
            continue

        # It may yet be one table, if no title comes before this line, and a new name follows.
        goes_on = values[i - 1] and labels[i + 1] not in labels[:i]
        in_groups = gaps[2:].sum() > 2 or same_series(labels[i - 1], labels[i])
        project = values[i] and not titled and (in_groups or _equals_levels_by_chance(r, grid, i))
        message = f"{r.quote(filled_cells(r, line)[0])} seems to start a second table"
        # The user can omit the second table, omit the first, or read the two as one.
        options = [
            r.option_adding("omit", address(axis, places[i], places[-1])),
            r.option_adding("omit", address(axis, places[0], places[i] - 1)),
            r.option_adding("keep" if values[i] and not copy else "omit", address(axis, places[i])),
        ]
        if is_header and not (goes_on and (copy or project)):
            r.refuse(f"{message}.", *options)
        r.warn(f"{message}, but they are read as one.", *options)
        if copy:
            r.leave_out([(axis, places[i])], "the header again")


def _after_gaps(r: Reading, grid: np.ndarray, places: np.ndarray, axis: int) -> np.ndarray:
    """Return a mask of the lines that come after an empty line or a title."""
    empty_so_far = np.cumsum(~r.filled.any(axis=1 - axis))[places]
    gaps = np.diff(empty_so_far) > 0
    if len(gaps) > 2 and gaps[1:].all():  # the table is double-spaced
        gaps[:] = False
    titles = r.is_filled[grid[:-1]].sum(axis=1) == 1
    return np.append(False, gaps | titles)


def _repeats_levels(r: Reading, grid: np.ndarray, i: int) -> bool:
    """Is line i the same as the header, apart from its label?"""
    return i > 1 and r.content[grid[i, 1:]].tolist() == r.content[grid[0, 1:]].tolist()


def _equals_levels_by_chance(r: Reading, grid: np.ndarray, i: int) -> bool:
    """Could line i be a project that earns just what its levels say, as in 'Lab, 0, 1, 2'?"""
    corner, *names, label = map(name_of, r.content[grid[: i + 1, 0]])
    if not _repeats_levels(r, grid, i) or _changes_scale(r, grid, i):
        return False
    # A corner such as 'This year' names its table, and 'Last year' would name another.
    like_a_name = len(label.split()) <= max(len(name.split()) for name in names)
    return like_a_name and (not corner or is_title(corner, "project"))


def _changes_scale(r: Reading, grid: np.ndarray, i: int) -> bool:
    """Does line i repeat the levels, between projects of quite different sizes?"""
    if not _repeats_levels(r, grid, i):
        return False
    sides = grid[1:i, 1:][-30:], grid[i + 1 :, 1:][:30]
    sizes = [np.nan_to_num(abs(r.numbers[side])).max(axis=1, initial=0) for side in sides]
    small, large = sorted(sizes, key=max)
    return 0 < 3 * small.max() < large.min() and not same_series(*r.content[grid[i - 1 : i + 1, 0]])
