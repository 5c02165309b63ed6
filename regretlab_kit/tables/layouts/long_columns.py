"""Is a table long, and which of its columns hold the project, the level and the value?

It is long if two columns repeat their entries, and together tell the rows apart. Of those two, the
levels are the one that counts up evenly. Any other column of numbers could be the values.
"""

import numpy as np

from ..labels import (
    amounts_of,
    are_even,
    heads_numbering,
    is_amount,
    is_count,
    is_title,
    name_of,
    says,
)
from ..roles import Reading
from ..sheet import COLUMN, address


def find_long_columns(r: Reading, grid: np.ndarray) -> None:
    """Set `r.long_columns`, if the table is long."""
    heads, asked = r.content[grid[0]], r.options.layout == "long"
    headed = not is_amount(heads[-1]) and not r.is_value[grid[0]].any()
    if not (asked or len(heads) == 3 or (headed and 3 < len(heads) <= 20)):
        return
    columns = _Columns(r, grid, headed)

    def allowed(label: str | None, choices: list[int]) -> list[int]:
        return [c for c in choices if not label or r.line(grid[0, c], COLUMN) in r.find(label)]

    points = {c: columns.points_as_levels(c) for c in allowed(r.options.levels_in, columns.numeric)}
    level = max(points, key=points.__getitem__, default=-1)
    others = [c for c in allowed(r.options.names_in, [*columns.distinct]) if c != level and points]
    project = max(others, key=lambda c: columns.fitness_as_names(c, level), default=-1)
    figures = [c for c in columns.numeric if c not in (project, level)]
    if project < 0 or not figures:
        if asked:
            r.refuse(f"From {r.quote(grid[0, 0])}, this is no long table.")
        return
    if not asked and not columns.look_long(project, level, figures):
        return

    varied = [c for c in figures if columns.varies(c) or says(heads[c], "value")] or figures
    value = max(varied, key=lambda c: says(heads[c], "value"))
    r.long_columns = [r.line(grid[0, c], COLUMN)[1] for c in (project, level, value)]

    def way(new_level: int, new_value: int) -> str:
        """Advice to use these columns. One that had another role swaps it with the levels."""
        chosen = [level if new_level == project else project, new_level]
        chosen.append(level if new_value == new_level else new_value)
        labels = [name_of(heads[c]) for c in chosen]
        if not (headed and len(set(heads)) == len(heads) and all(map(str.isidentifier, labels))):
            labels = [address(*r.line(grid[0, c], COLUMN)) for c in chosen]
        return f'columns="{",".join(labels)}"'

    # The choices are made. These warn or refuse if either was close.
    column_of = list(grid[0]).index
    as_values = {grid[0, c]: int(says(heads[c], "value")) for c in varied}
    r.choose("values", as_values, lambda cell: way(level, column_of(cell)))
    as_levels = {grid[0, c]: points[c] for c in points}
    r.choose("levels", as_levels, lambda cell: way(column_of(cell), value))


class _Columns:
    """What each column of a grid holds, and the evidence that it gives. Columns count from 0."""

    def __init__(self, r: Reading, grid: np.ndarray, headed: bool) -> None:
        heads, body = r.content[grid[0]], grid[1:] if headed else grid
        filled_down = np.maximum.accumulate(np.where(r.is_filled[body], body, body[:1]))
        self.heads, self.height, self.cells = heads, len(body), r.content[filled_down].T.tolist()

        # The different entries of each column that could play a part.
        self.distinct = distinct = {
            c: list(dict.fromkeys(cells))
            for c, cells in enumerate(self.cells)
            if (heads[c] or c < 3) and not is_title(heads[c], "remark")
        }
        counts = heads_numbering(heads[0]) or is_count(r.numbers[body[:, 0]].tolist())
        if counts and len(heads) > 3 and len(distinct.get(0, ())) == len(body):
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
        """How much a column of numbers is like the levels."""
        head, entries = self.heads[c], len(self.distinct[c])
        points = 3 * (says(head, "level") - says(head, "value", "project"))
        points += (entries < self.height) + (c == self.usual_levels)
        if entries == 1 < self.height:
            points -= 3
        if c in self.even:
            points += 3 if 0 in self.amounts[c] else 2
            in_place = c in (self.usual_names, self.usual_levels)
            if not in_place and not self.tell_rows_apart(self.usual_names, c):
                points -= 2  # a project has each level once
        return points

    def fitness_as_names(self, c: int, level: int) -> tuple[bool, bool, bool, bool]:
        """In order of weight: does it hold names, tell rows apart, repeat, and say 'project'?"""
        words, repeats = c not in self.numeric, c in self.repeating
        may_be_ids = level in self.repeating and (repeats or len(self.heads) == 3)
        titled = says(self.heads[c], "project") and (words or may_be_ids)
        return words or titled, self.tell_rows_apart(c, level), repeats, titled

    def look_long(self, project: int, level: int, figures: list[int]) -> bool:
        """With these as its columns, is the table more likely long than wide?"""
        heads, distinct = self.heads, self.distinct
        if project in self.numeric and 0 not in distinct and not heads_numbering(heads[0]):
            return False  # the first column, which counts, is more likely a wide table's levels
        named, unique, repeats, titled = self.fitness_as_names(project, level)
        names_lead = named and (titled or project < level)
        values_titled = any(says(heads[c], "value", "cost") for c in figures)
        if names_lead and says(heads[level], "level") and values_titled:
            return True
        if names_lead and repeats and (len(distinct[level]) < self.height or len(heads) == 3):
            return True
        # With no words to go by, most projects must have most levels.
        crossed = unique and repeats and level in self.repeating and level in self.even
        dense = len(distinct[project]) * len(distinct[level]) < 2 * self.height
        return crossed and dense and (named or len(figures) < 3)
