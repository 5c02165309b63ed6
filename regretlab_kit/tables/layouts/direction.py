"""Which way round a wide table is: do the levels run along its top row, or down a column?

Unless an option says, the top row and each column get points for being like levels: for being
amounts, for counting up evenly, and for a level 0 that earns nothing. A lead of two wins outright.
"""

import numpy as np

from ..labels import (
    amounts_of,
    are_even,
    are_kin,
    heads_numbering,
    is_amount,
    is_count,
    is_title,
    is_total,
    says,
    split_levels,
)
from ..options import ways
from ..roles import Reading
from ..sheet import COLUMN, NUMBER, ROW, address

SAMPLE = 60  # labels on an edge that are enough to judge it by


def direction(r: Reading, grid: np.ndarray, wordy: list[int]) -> tuple[str, int]:
    """'rows' and the column of the names, or 'columns' and the column of the levels."""
    layout, column = _as_told(r, grid, wordy)
    if layout and column is not None:
        return layout, column

    heads = r.content[grid[0]]
    numeric = [c for c in range(len(heads))[:SAMPLE] if c not in wordy]
    names = _column_of_names(r, grid, wordy, numeric)
    if layout == "rows":
        return "rows", names
    if not layout and not wordy and split_levels(heads[:SAMPLE]):  # the top row is all amounts
        if len(grid) > 1 and all(r.kinds[grid[0]] == NUMBER) and not _starts_at_zero(r, grid):
            said = f"From {r.quote(grid[0, 0])}, the layout is not clear."
            r.refuse(said, *ways("layout", "rows", "columns"))
        return "rows", names

    across = [c for c in numeric if c > names or is_amount(heads[c])]
    points = _Contest(r, grid, across, wordy).points()
    top = grid[0, across[0]] if across and grid.size > 1 else 0
    if layout:
        points.pop(top, None)

    def way(cell: int) -> str:
        if cell == top:
            return ways("layout", "rows")[0]
        if top in points and points[top] + 2 > max(points.values()):  # the top row is a rival
            return ways("layout", "columns")[0]
        return f'levels_in="{address(*r.line(cell, COLUMN))}"'

    best = r.choose(f"levels near {r.quote(grid[0, 0])}", points, way) if points else top
    if best == top and not layout:
        return "rows", names
    return "columns", int((grid == best).argmax() % len(heads))


def _as_told(r: Reading, grid: np.ndarray, wordy: list[int]) -> tuple[str | None, int | None]:
    """The layout and the column of labels, as far as the options settle them."""
    options = r.options
    layout = options.layout or ("rows" if r.ours else None)
    for label, axis_if_rows in ((options.names_in, COLUMN), (options.levels_in, ROW)):
        if label:
            axis, index = r.find(label)[0]
            layout = "rows" if axis == axis_if_rows else "columns"
            if r.given.layout not in (None, layout) or not r.used[axis][index]:
                r.refuse(f"{label!r} is left out, or does not suit the layout.")
            if axis == COLUMN:
                return layout, int(r.used[COLUMN][:index].sum())
    if not layout and options.header == "no" and r.is_text[grid[0]].all() and not wordy:
        layout = "columns"  # with no levels listed, words along the top are names
    return layout, 0 if r.ours or options.header == "no" else None


def _column_of_names(r: Reading, grid: np.ndarray, wordy: list[int], numeric: list[int]) -> int:
    """Of the columns of words before the levels or headed 'project', the one that varies most."""
    heads = r.content[grid[0]]
    start = next((c for c in numeric if is_amount(heads[c])), 1) or len(heads)
    columns = [c for c in wordy if c <= start or is_title(heads[c], "project")]
    return max(
        (c for c in columns if not is_title(heads[c], "remark")),
        key=lambda c: (len(set(r.content[grid[:SAMPLE, c]])), heads[c] == "Project"),
        default=0,
    )


def _starts_at_zero(r: Reading, grid: np.ndarray) -> bool:
    """Is the first column all zeros, as R(0) usually is, and the first row not?"""
    zeros = np.nan_to_num(r.numbers[grid]) == 0
    return bool(len(zeros) > 1 and zeros.size and zeros[:, 0].all() and not zeros[0].all())


class _Contest:
    """The top row and the columns vie to be the levels. `across` are the top row's columns."""

    def __init__(self, r: Reading, grid: np.ndarray, across: list[int], wordy: list[int]) -> None:
        self.r, self.across, self.wordy = r, across, wordy
        self.top, self.body = grid[0], grid[1:SAMPLE]
        self.heads = heads = r.content[grid[0]]
        self.top_is_amounts = 2 * sum(map(is_amount, heads[across])) > len(across)
        self.corner_is_project = is_title(heads[0], "project") and not is_title(heads[0], "level")
        self.side = amounts_of(r.content[self.body[:, 0]])  # the first column's amounts, if any
        self.side_counts = is_count(r.numbers[self.body[:, 0]].tolist())  # as row numbers do

    def points(self) -> dict[int, int]:
        """The points of each line that could be the levels, by its first cell."""
        body, across = self.body, self.across
        if lead := self._lead_under_project():
            return {body[0, 0]: lead, self.top[across[0]]: 0}
        top, columns = self._top_row(), {}
        if len(body):
            first = self._first_column()
            top = max(top, self._least_for_top_row(top, first))
            columns[body[0, 0]] = first = 0 if 0 in self.wordy else first
            if not self.top_is_amounts and self.r.options.header != "no":
                later = (c for c in across if c > 0 and self._could_be_levels(c))
                columns |= {body[0, c]: self._later_column(c, first) for c in later}
        return {self.top[across[0]]: top, **columns} if across else columns

    def _likeness(self, edge: np.ndarray, lines: np.ndarray) -> int:
        """Points for how much some labels are like levels. `lines` holds the cells under each."""
        r = self.r
        places = {x: i for i, x in enumerate(r.content[edge]) if x != "" and not is_total(x)}
        labels = [label for label in places if is_amount(label)]
        if labels and 2 * len(labels) >= len(places):
            points = 1 if 2 * len(places) <= len(edge) > 2 else 3  # levels do not repeat
            amounts = amounts_of(labels) or amounts_of(labels[:-1])  # the last may be '3 or more'
        else:  # 'V1', 'V2' could be levels, but hardly 'Shop 1', 'Shop 2'
            labels = list(places)
            points = -1 if labels and says(str(labels[0]), "project") else 0
            amounts = amounts_of(labels)
        if 0 in amounts and lines.size:
            earnings = r.numbers[lines[places[labels[amounts.index(0)]]]]
            points += 0 if np.nan_to_num(earnings).any() else 3
        if are_even(amounts) or (amounts and r.options.levels):
            points += 2
        return max(0, points)

    def _top_row(self) -> int:
        across = self.across
        points = self._likeness(self.top[across], self.body[:, across].T)
        if self.corner_is_project:
            points += 2
        if self.top_is_amounts and self.wordy[:1] == [1] and across[0] > 1:
            points += 2  # names stand before it, so the first column only numbers them
        if self.top_is_amounts and 0 in self.r.numbers[self.top] and not self.side_counts:
            points += 1
        return points

    def _column(self, c: int) -> int:
        """The points that any column can earn."""
        points = self._likeness(self.body[:, c], self.body[:, 1:])
        if self.top_is_amounts:
            return points
        # In 'Teams, Shop 1, Shop 2', the levels are titled, and come just before a series of names.
        points += 3 * is_title(self.heads[c], "level") + 2 * self._starts_series(c + 1)
        return points - 9 * self.corner_is_project

    def _first_column(self) -> int:
        """Levels usually come first, but so do row numbers."""
        r, corner = self.r, self.heads[0]
        points = self._column(0)
        if not self.top_is_amounts:
            points += 2
        elif self.corner_is_project:
            points -= 1
        if corner:
            return points - 3 * heads_numbering(corner)
        chosen_index = r.sheet.framed and not (self.side_counts and 0 in self.side)
        in_steps = are_even(self.side) and not self.side_counts  # as 20, 40, 60 are
        if heads_numbering(corner) and not (chosen_index or in_steps):
            points -= 2 if r.indexed else 1
        return points

    def _least_for_top_row(self, top: int, first_column: int) -> int:
        """A first column that only counts must not win outright, where the top row has a case."""
        r = self.r
        if r.indexed and _starts_at_zero(r, self.body[:, 1:]):
            return first_column
        clear = self.top_is_amounts or is_title(self.heads[0], "level") or 0 in self.side
        if self.side_counts and top > 1 and not (clear or r.sheet.framed):
            return first_column - 1  # 'Shop 1' could as well be 'Level 1'
        return 0

    def _could_be_levels(self, c: int) -> bool:
        amounts = amounts_of(self.r.content[self.body[:, c]])
        enough = np.count_nonzero(amounts) > 1 or is_title(self.heads[c], "level")
        return enough and are_even(amounts)

    def _later_column(self, c: int, first_column: int) -> int:
        """An even column that is not the first may just be a project with linear returns."""
        heads, amounts = self.heads, amounts_of(self.r.content[self.body[:, c]])
        titled, in_series = is_title(heads[c], "level"), self._starts_series(c)
        no_clue = not (titled or in_series or self._starts_series(c + 1))
        if c == 1 and amounts == self.side and no_clue and not is_title(heads[0], "level"):
            # Of twins, a file's first column is the likelier, but a frame's index is not.
            return first_column + (1 if self.r.indexed else -1)

        points = self._column(c)
        too_regular = c == 1 and heads[0] and (len(amounts) > 3 or max(amounts) % 5 == 0)
        if is_count(amounts) or too_regular:
            points += 1
        if in_series:
            points -= 4
        if 0 in self.wordy and not titled:  # the first column has the names
            points -= 5
        if self.side_counts and titled and c == 1 and len(heads) > 3:
            points += 3  # levels follow row numbers at once
        if self.side_counts and not titled and c > 1:
            points -= 2
        return points

    def _lead_under_project(self) -> int:
        """A corner such as 'Project' may head its row. The lead of the column under it, if any."""
        r, side, top = self.r, self.side, self.heads[self.across]
        if not (self.corner_is_project and self.across and are_even(side)) or self.top_is_amounts:
            return 0
        if side[0] == 0 and not np.nan_to_num(r.numbers[self.body[0]]).any():
            return 2
        numbered = bool(amounts_of(top)) and not says(top[0], "project")  # such as V1, V2
        if is_count(side):  # 1, 2, 3 could as well number the projects
            return 0 if numbered or _starts_at_zero(r, self.body[:, 1:]) else 1
        return 1 if numbered else 2

    def _starts_series(self, c: int) -> bool:
        """Is this column headed as the next one is, like 'Shop 1' before 'Shop 2'?"""
        return c + 1 < len(self.heads) and are_kin(*self.heads[c : c + 2])
