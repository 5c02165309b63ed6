"""Decide whether a table is long, and which columns hold the project, the level and the value.

A table is long if two columns repeat their entries, and no two rows agree in both. Of those two,
the levels are the one that goes up evenly. Any other column of numbers could be the values.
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
    name_of,
)
from ..roles import Reading
from ..sheet import COLUMN, address

# The rules that score a column of numbers as the levels. `Reading.choose` compares the scores.
LEVEL_HEADING = 3  # Its heading has a word for levels, such as 'effort'.
OTHER_HEADING = -3  # Its heading has a word for values or projects.
REPEATS = 1  # Each level comes again for each project.
USUAL_PLACE = 1  # It is the first column of numbers after the names.
CONSTANT = -3  # It has the same entry in every row, as a year might.
EVEN_STEPS = 2  # Its distinct entries go up in equal steps.
EVEN_STEPS_FROM_ZERO = 3  # This replaces EVEN_STEPS if they start at 0, which ids seldom do.
TWICE_IN_A_PROJECT = -2  # It is in an unusual place, and a project would have a level twice.


def find_long_columns(r: Reading, grid: np.ndarray) -> None:
    """Set `r.long_columns` if the table is long, and otherwise leave it empty.

    Raises:
        ProblemError: Two columns suit a role equally, or the user wrongly said that it is long.
    """
    headings, asked = r.content[grid[0]], r.options.layout == "long"
    headed = not is_amount(headings[-1]) and not r.is_value[grid[0]].any()
    if not (asked or len(headings) == 3 or (headed and 3 < len(headings) <= 20)):
        return
    columns = _Columns(r, grid, headed)

    def allowed(label: str | None, choices: list[int]) -> list[int]:
        """Return the choices that an option's label permits: all of them, if it is not set."""
        return [c for c in choices if not label or r.line(grid[0, c], COLUMN) in r.find(label)]

    points = {c: columns.points_as_levels(c) for c in allowed(r.options.levels_in, columns.numeric)}
    level = max(points, key=points.__getitem__, default=-1)
    others = [c for c in allowed(r.options.names_in, [*columns.distinct]) if c != level and points]
    project = max(others, key=lambda c: columns.fitness_as_names(c, level), default=-1)
    value_columns = [c for c in columns.numeric if c not in (project, level)]
    if project < 0 or not value_columns:
        if asked:
            r.refuse(f"From {r.quote(grid[0, 0])}, this is no long table.")
        return
    if not asked and not columns.look_long(project, level, value_columns):
        return

    varied = [
        c for c in value_columns if columns.varies(c) or has_word(headings[c], "value")
    ] or value_columns
    value = max(varied, key=lambda c: has_word(headings[c], "value"))
    r.long_columns = [r.line(grid[0, c], COLUMN)[1] for c in (project, level, value)]

    def option_for(new_level: int, new_value: int) -> str:
        """Write the `columns` option for these choices. If two roles clash, swap their columns."""
        chosen = [level if new_level == project else project, new_level]
        chosen.append(level if new_value == new_level else new_value)
        labels = [name_of(headings[c]) for c in chosen]
        if not (
            headed and len(set(headings)) == len(headings) and all(map(str.isidentifier, labels))
        ):
            labels = [address(*r.line(grid[0, c], COLUMN)) for c in chosen]
        return f'columns="{",".join(labels)}"'

    # The columns are already chosen. These calls warn or refuse if a choice was close.
    column_of = list(grid[0]).index
    as_values = {grid[0, c]: int(has_word(headings[c], "value")) for c in varied}
    r.choose("values", as_values, lambda cell: option_for(level, column_of(cell)))
    as_levels = {grid[0, c]: points[c] for c in points}
    r.choose("levels", as_levels, lambda cell: option_for(column_of(cell), value))


class _Columns:
    """The evidence in each column of a grid. Columns are known by their position in the grid.

    Attributes:
        cells: The entries of each column. A blank repeats the entry above it.
        distinct: The distinct entries of each column, apart from remarks and row numbers.
        repeating: The columns in which at least a third of the entries are repeats.
        numeric: The columns that hold mostly amounts.
        even: The numeric columns whose distinct amounts go up in equal steps.
    """

    def __init__(self, r: Reading, grid: np.ndarray, headed: bool) -> None:
        headings, body = r.content[grid[0]], grid[1:] if headed else grid
        filled_down = np.maximum.accumulate(np.where(r.is_filled[body], body, body[:1]))
        self.headings, self.height, self.cells = (
            headings,
            len(body),
            r.content[filled_down].T.tolist(),
        )

        self.distinct = distinct = {
            c: list(dict.fromkeys(cells))
            for c, cells in enumerate(self.cells)
            if (headings[c] or c < 3) and not is_title(headings[c], "remark")
        }
        counts = is_numbering_heading(headings[0]) or is_count(r.numbers[body[:, 0]].tolist())
        if counts and len(headings) > 3 and len(distinct.get(0, ())) == len(body):
            distinct.pop(0, None)  # row numbers

        least = max(1 if headed else 2, len(body) // 3)
        self.repeating = [c for c in distinct if len(body) - len(distinct[c]) >= least]
        self.numeric = [
            c for c, x in distinct.items() if 2 * sum(map(is_amount, x[:20])) > len(x[:20])
        ]
        self.amounts = {
            c: amounts_of([*filter(is_amount, distinct[c][:300])]) for c in self.numeric
        }
        self.even = [c for c in self.numeric if are_even(self.amounts[c])]
        # The usual places: the names come first, and the levels are the next numbers.
        like_names = (c for c in distinct if c in self.repeating or c not in self.numeric)
        self.usual_names = min(like_names, default=0)
        self.usual_levels = next((c for c in self.numeric if c > self.usual_names), None)

    def varies(self, c: int) -> bool:
        """Does the column have several entries, or too few rows to tell?"""
        return len(self.distinct[c]) > 1 or self.height < 3

    def tell_rows_apart(self, a: int, b: int) -> bool:
        """Do no two rows agree in both columns?"""
        return len(set(zip(self.cells[a], self.cells[b], strict=True))) == self.height

    def points_as_levels(self, c: int) -> int:
        """Score a numeric column by the rules at the top of this module."""
        heading, entries = self.headings[c], len(self.distinct[c])
        points = 0
        if has_word(heading, "level"):
            points += LEVEL_HEADING
        if has_word(heading, "value", "project"):
            points += OTHER_HEADING
        if entries < self.height:
            points += REPEATS
        if c == self.usual_levels:
            points += USUAL_PLACE
        if entries == 1 and self.height > 1:
            points += CONSTANT
        if c in self.even:
            points += EVEN_STEPS_FROM_ZERO if 0 in self.amounts[c] else EVEN_STEPS
            in_place = c in (self.usual_names, self.usual_levels)
            if not in_place and not self.tell_rows_apart(self.usual_names, c):
                points += TWICE_IN_A_PROJECT
        return points

    def fitness_as_names(self, c: int, level: int) -> tuple[bool, bool, bool, bool]:
        """Return a sort key for how well a column would serve as the projects' names.

        From most to least important: it holds words or ids, it identifies each row together with
        the column `level`, it repeats, and its heading has a word for projects.
        """
        words, repeats = c not in self.numeric, c in self.repeating
        may_be_ids = level in self.repeating and (repeats or len(self.headings) == 3)
        titled = has_word(self.headings[c], "project") and (words or may_be_ids)
        return words or titled, self.tell_rows_apart(c, level), repeats, titled

    def look_long(self, project: int, level: int, value_columns: list[int]) -> bool:
        """With these as its columns, is the table more likely long than wide?"""
        headings, distinct = self.headings, self.distinct
        if project in self.numeric and 0 not in distinct and not is_numbering_heading(headings[0]):
            return False  # The first column counts up, so it is more likely a wide table's levels.
        named, unique, repeats, titled = self.fitness_as_names(project, level)
        names_lead = named and (titled or project < level)
        values_titled = any(has_word(headings[c], "value", "cost") for c in value_columns)
        if names_lead and has_word(headings[level], "level") and values_titled:
            return True
        if names_lead and repeats and (len(distinct[level]) < self.height or len(headings) == 3):
            return True
        # With no words to go by, most projects must have most levels.
        crossed = unique and repeats and level in self.repeating and level in self.even
        dense = len(distinct[project]) * len(distinct[level]) < 2 * self.height
        return crossed and dense and (named or len(value_columns) < 3)
