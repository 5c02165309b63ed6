"""Decide whether a wide table has its levels along the top row, or down a column.

Unless an option settles it, the top row and the columns are scored by the rules below, and
`Reading.choose` takes the one with the most points. It refuses a tie, and warns of a lead of one
point. So a rule worth 1 is a hint, and a rule worth 2 or more can decide the matter alone.

In this module, `c` is a position among the grid's columns, and the corner is its top left cell.
"""

import numpy as np

from ..labels import (
    amounts_of,
    are_even,
    has_word,
    is_amount,
    is_count,
    is_numbering_heading,
    is_title,
    is_total,
    same_series,
    split_levels,
)
from ..options import settings_for
from ..roles import CLEAR_LEAD, Reading
from ..sheet import COLUMN, NUMBER, ROW, address, all_zero

SAMPLE = 60  # A row or column is judged by this many labels at most.

# Rules for any row or column.
AMOUNTS = 3  # Most labels are amounts, such as 2 or '$10k'.
REPEATED_AMOUNTS = 1  # This replaces AMOUNTS if most of them repeat, which levels do not.
PROJECT_WORD = -1  # 'V1', 'V2' could be levels, but 'Shop 1', 'Shop 2' are more likely projects.
ZERO_EARNS_NOTHING = 3  # One label is 0 and so are its values, as R(0) usually is.
EVEN_STEPS = 2  # The amounts go up in equal steps, or the user said how to read uneven ones.

# Rules for the top row.
PROJECTS_UNDER_CORNER = 2  # The corner says 'Project', so the levels are on the other edge.
NAMES_IN_SECOND_COLUMN = 2  # If names follow the first column, then that only numbers the rows.
TOP_HAS_ZERO = 1  # The top row has a 0, and the first column does not count 1, 2, 3.

# Rules for any column, if the top row is not mostly amounts.
LEVEL_HEADING = 3  # Its heading is a word for levels, such as 'Teams'.
BEFORE_SERIES = 2  # Levels come just before the projects, as in 'Teams, Shop 1, Shop 2'.
VETO_BY_CORNER = -9  # The corner says 'Project', so rows are projects. This outweighs the rest.

# Rules for the first column. Levels usually come first, but so do row numbers.
COMES_FIRST = 2  # The top row is not mostly amounts, so this is the usual place to look.
HEADED_PROJECT = -1  # The top row is amounts, and this column's heading says 'Project'.
HEADED_AS_ROW_NUMBERS = -3  # Its heading is such as 'No.'.
NO_HEADING = -1  # Row numbers often have a blank heading.
DEFAULT_INDEX = -2  # This replaces NO_HEADING for the 0, 1, 2 that pandas gives every DataFrame.

# Rules for a later column, which may instead be a project with linear revenue.
TOO_REGULAR = 1  # It counts 1, 2, 3, or is too long or too round to be even by chance.
IN_SERIES = -4  # Its heading goes with the next one, as 'Shop 1' goes with 'Shop 2'.
AFTER_NAMES = -5  # It has no level heading, and names in the first column make each row a project.
NEXT_TO_ROW_NUMBERS = 3  # It has a level heading, and directly follows row numbers.
FAR_FROM_ROW_NUMBERS = -2  # It has no level heading, and does not directly follow them.


def direction(r: Reading, grid: np.ndarray, text_columns: list[int]) -> tuple[str, int]:
    """Decide whether the projects are rows or columns.

    Args:
        r: The reading so far.
        grid: The cells in use.
        text_columns: The columns that hold mostly words.

    Returns:
        'rows' and the column of the names, or 'columns' and the column of the levels.

    Raises:
        ProblemError: Two directions are equally likely, or the options contradict each other.
    """
    layout, column = _from_options(r, grid, text_columns)
    if layout and column is not None:
        return layout, column

    headings = r.content[grid[0]]
    numeric = [c for c in range(len(headings))[:SAMPLE] if c not in text_columns]
    names = _column_of_names(r, grid, text_columns, numeric)
    if layout == "rows":
        return "rows", names
    if (
        not layout and not text_columns and split_levels(headings[:SAMPLE])
    ):  # the top row is all amounts
        if len(grid) > 1 and all(r.kinds[grid[0]] == NUMBER) and not _starts_at_zero(r, grid):
            message = f"From {r.quote(grid[0, 0])}, the layout is not clear. Is each row a project?"
            r.refuse(message, *settings_for("layout", "rows", "columns"))
        return "rows", names

    # Each candidate is known by its first cell. The top row's levels would be in these columns.
    across = [c for c in numeric if c > names or is_amount(headings[c])]
    points = _Scorer(r, grid, across, text_columns).points()
    top = grid[0, across[0]] if across and grid.size > 1 else 0
    if layout == "columns":
        points.pop(top, None)

    def option_for(cell: int) -> str:
        """Return the option that would select this candidate."""
        if cell == top:
            return settings_for("layout", "rows")[0]
        if top in points and points[top] + CLEAR_LEAD > max(points.values()):
            return settings_for("layout", "columns")[0]
        return f'levels_in="{address(*r.line(cell, COLUMN))}"'

    best = r.choose(f"levels near {r.quote(grid[0, 0])}", points, option_for) if points else top
    if best == top and not layout:
        return "rows", names
    return "columns", int((grid == best).argmax() % len(headings))


def _from_options(
    r: Reading, grid: np.ndarray, text_columns: list[int]
) -> tuple[str | None, int | None]:
    """Return the layout and the column of labels, or None for what the options leave open."""
    options = r.options
    layout = options.layout or ("rows" if r.saved_by_us else None)
    for label, axis_if_rows in ((options.names_in, COLUMN), (options.levels_in, ROW)):
        if label:
            axis, index = r.find(label)[0]
            layout = "rows" if axis == axis_if_rows else "columns"
            if r.given.layout not in (None, layout) or not r.used[axis][index]:
                r.refuse(f"{label!r} is left out, or does not suit the layout.")
            if axis == COLUMN:
                return layout, int(r.used[COLUMN][:index].sum())
    if not layout and options.header == "no" and r.is_text[grid[0]].all() and not text_columns:
        layout = "columns"  # With no levels listed, words along the top are names.
    return layout, 0 if r.saved_by_us or options.header == "no" else None


def _column_of_names(
    r: Reading, grid: np.ndarray, text_columns: list[int], numeric: list[int]
) -> int:
    """Choose the column of names, or else the first column.

    The candidates are the columns of words that come before the levels or are headed 'project'. The
    one with the most distinct entries wins, since the others may be categories.
    """
    headings = r.content[grid[0]]
    start = next((c for c in numeric if is_amount(headings[c])), 1) or len(headings)
    columns = [c for c in text_columns if c <= start or is_title(headings[c], "project")]
    return max(
        (c for c in columns if not is_title(headings[c], "remark")),
        key=lambda c: (len(set(r.content[grid[:SAMPLE, c]])), headings[c] == "Project"),
        default=0,
    )


def _starts_at_zero(r: Reading, grid: np.ndarray) -> bool:
    """Is the first column all zeros or forbidden, as R(0) usually is, and the first row not?"""
    zeros = np.nan_to_num(r.numbers[grid], posinf=0, neginf=0) == 0
    return bool(len(zeros) > 1 and zeros.size and zeros[:, 0].all() and not zeros[0].all())


class _Scorer:
    """Scores the top row and the columns as candidates for the line that lists the levels.

    Attributes:
        across: The columns in which the top row would have its levels.
        side: The amounts in the first column, or an empty list if it holds anything else.
        side_counts: Whether the first column counts 0, 1, 2 or 1, 2, 3, as row numbers do.
    """

    def __init__(
        self, r: Reading, grid: np.ndarray, across: list[int], text_columns: list[int]
    ) -> None:
        self.r, self.across, self.text_columns = r, across, text_columns
        self.top, self.body = grid[0], grid[1:SAMPLE]
        self.headings = headings = r.content[grid[0]]
        self.top_is_amounts = 2 * sum(map(is_amount, headings[across])) > len(across)
        self.corner_is_project = is_title(headings[0], "project") and not is_title(
            headings[0], "level"
        )
        self.side = amounts_of(r.content[self.body[:, 0]])
        self.side_counts = is_count(r.numbers[self.body[:, 0]].tolist())

    def points(self) -> dict[int, int]:
        """Return the points of each candidate, keyed by its first cell."""
        body, across = self.body, self.across
        if lead := self._lead_under_project():
            return {body[0, 0]: lead, self.top[across[0]]: 0}
        top, columns = self._top_row(), {}
        if len(body):
            first = self._first_column()
            top = max(top, self._least_for_top_row(top, first))
            if 0 in self.text_columns:  # A column of words does not list levels.
                first = 0
            columns[body[0, 0]] = first
            if not self.top_is_amounts and self.r.options.header != "no":
                later = (c for c in across if c > 0 and self._could_be_levels(c))
                columns |= {body[0, c]: self._later_column(c, first) for c in later}
        return {self.top[across[0]]: top, **columns} if across else columns

    def _any_line(self, edge: np.ndarray, lines: np.ndarray) -> int:
        """Apply the rules for any row or column. `lines` has the values for each cell of `edge`."""
        r = self.r
        places = {x: i for i, x in enumerate(r.content[edge]) if x != "" and not is_total(x)}
        labels = [label for label in places if is_amount(label)]
        if labels and 2 * len(labels) >= len(places):
            mostly_repeats = len(edge) > 2 and 2 * len(places) <= len(edge)
            points = REPEATED_AMOUNTS if mostly_repeats else AMOUNTS
            amounts = amounts_of(labels) or amounts_of(labels[:-1])  # The last may be '3 or more'.
        else:
            labels = list(places)
            points = PROJECT_WORD if labels and has_word(str(labels[0]), "project") else 0
            amounts = amounts_of(labels)
        if 0 in amounts and lines.size:
            zero_label = labels[amounts.index(0)]
            if all_zero(r.numbers[lines[places[zero_label]]]):
                points += ZERO_EARNS_NOTHING
        if are_even(amounts) or (amounts and r.options.levels):
            points += EVEN_STEPS
        return max(0, points)

    def _top_row(self) -> int:
        """Score the top row."""
        across = self.across
        points = self._any_line(self.top[across], self.body[:, across].T)
        if self.corner_is_project:
            points += PROJECTS_UNDER_CORNER
        if self.top_is_amounts and self.text_columns[:1] == [1] and across[0] > 1:
            points += NAMES_IN_SECOND_COLUMN
        if self.top_is_amounts and 0 in self.r.numbers[self.top] and not self.side_counts:
            points += TOP_HAS_ZERO
        return points

    def _column(self, c: int) -> int:
        """Apply the rules for any column."""
        points = self._any_line(self.body[:, c], self.body[:, 1:])
        if self.top_is_amounts:
            return points
        if is_title(self.headings[c], "level"):
            points += LEVEL_HEADING
        if self._starts_series(c + 1):
            points += BEFORE_SERIES
        if self.corner_is_project:
            points += VETO_BY_CORNER
        return points

    def _first_column(self) -> int:
        """Score the first column."""
        r, corner = self.r, self.headings[0]
        points = self._column(0)
        if not self.top_is_amounts:
            points += COMES_FIRST
        elif self.corner_is_project:
            points += HEADED_PROJECT
        if not is_numbering_heading(corner):
            return points
        if corner:
            return points + HEADED_AS_ROW_NUMBERS
        # The heading is blank. That is no fault if the numbers are clearly not row numbers.
        chosen_index = r.sheet.from_dataframe and not (self.side_counts and 0 in self.side)
        in_steps = are_even(self.side) and not self.side_counts  # such as 20, 40, 60
        if not (chosen_index or in_steps):
            points += DEFAULT_INDEX if r.has_default_index else NO_HEADING
        return points

    def _least_for_top_row(self, top: int, first_column: int) -> int:
        """Return the least score that the top row gets when the first column may be row numbers.

        A tie with the first column makes the reader refuse, and one point less makes it warn.
        """
        r = self.r
        if r.has_default_index and _starts_at_zero(r, self.body[:, 1:]):
            return first_column
        clear = self.top_is_amounts or is_title(self.headings[0], "level") or 0 in self.side
        if self.side_counts and top > 1 and not (clear or r.sheet.from_dataframe):
            return first_column - 1  # Headings such as 'Shop 1' might mean 'Level 1'.
        return 0

    def _could_be_levels(self, c: int) -> bool:
        """Does the column go up evenly, with a level heading or at least two amounts above 0?"""
        amounts = amounts_of(self.r.content[self.body[:, c]])
        enough = np.count_nonzero(amounts) > 1 or is_title(self.headings[c], "level")
        return enough and are_even(amounts)

    def _later_column(self, c: int, first_column: int) -> int:
        """Score a column other than the first, whose score is `first_column`."""
        headings, amounts = self.headings, amounts_of(self.r.content[self.body[:, c]])
        titled, in_series = is_title(headings[c], "level"), self._starts_series(c)
        no_clue = not (titled or in_series or self._starts_series(c + 1))
        if c == 1 and amounts == self.side and no_clue and not is_title(headings[0], "level"):
            # The first two columns are equal. Prefer the first, unless pandas added it as an index.
            # The lead is one point, so that the user is warned.
            return first_column + (1 if self.r.has_default_index else -1)

        points = self._column(c)
        long_or_round = c == 1 and headings[0] and (len(amounts) > 3 or max(amounts) % 5 == 0)
        if is_count(amounts) or long_or_round:
            points += TOO_REGULAR
        if in_series:
            points += IN_SERIES
        if 0 in self.text_columns and not titled:
            points += AFTER_NAMES
        if self.side_counts and titled and c == 1 and len(headings) > 3:
            points += NEXT_TO_ROW_NUMBERS
        if self.side_counts and not titled and c > 1:
            points += FAR_FROM_ROW_NUMBERS
        return points

    def _lead_under_project(self) -> int:
        """Handle a corner such as 'Project' that labels the names to its right, with levels below.

        Returns:
            The first column's lead over the top row: CLEAR_LEAD, or 1 so that the user is warned.
                It is 0 if the table is not of this kind, and then the usual rules apply.
        """
        r, side, top = self.r, self.side, self.headings[self.across]
        if not (self.corner_is_project and self.across and are_even(side)) or self.top_is_amounts:
            return 0
        if side[0] == 0 and all_zero(r.numbers[self.body[0]]):
            return CLEAR_LEAD
        numbered = bool(amounts_of(top)) and not has_word(top[0], "project")  # such as V1, V2
        if is_count(side):  # 1, 2, 3 may only number the projects.
            return 0 if numbered or _starts_at_zero(r, self.body[:, 1:]) else 1
        return 1 if numbered else CLEAR_LEAD

    def _starts_series(self, c: int) -> bool:
        """Is this column headed as the next one is, like 'Shop 1' before 'Shop 2'?"""
        return c + 1 < len(self.headings) and same_series(*self.headings[c : c + 2])
