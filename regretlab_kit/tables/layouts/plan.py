"""A plan says where a table's names, levels and values are, in the same form for every layout."""

from typing import NamedTuple

import numpy as np

from ..labels import amounts_of, name_of
from ..roles import LEVEL, VALUE, Reading
from ..sheet import COLUMN, ROW, check_cells


class Plan(NamedTuple):
    """The layout's name, and arrays of cell ids, with -1 where the sheet has no such cell."""

    layout: str
    names: np.ndarray
    levels: np.ndarray
    values: np.ndarray  # projects by levels

    @property
    def axis(self) -> int:
        """ROW or COLUMN: the kind of line to leave out in order to remove a project."""
        return COLUMN if self.layout == "columns" else ROW

    @property
    def level_axis(self) -> int:
        """ROW or COLUMN: the kind of line to leave out in order to remove a level."""
        return COLUMN if self.layout == "rows" else ROW

    def with_projects(self, mask: np.ndarray) -> "Plan":
        """Return the plan of the projects that the mask selects."""
        return self._replace(names=self.names[mask], values=self.values[mask])


def gather(
    r: Reading, projects: np.ndarray, levels: np.ndarray, values: np.ndarray, n: int
) -> tuple[np.ndarray, np.ndarray]:
    """Arrange a flat list of values as a table of projects by levels.

    Args:
        r: The reading so far.
        projects: The index of each value's project.
        levels: The cell that holds each value's level.
        values: The cell that holds each value.
        n: The number of projects.

    Returns:
        The `levels` and `values` of a Plan.

    Raises:
        ProblemError: A project has the same level twice.
    """
    r.roles[levels], r.roles[values] = LEVEL, VALUE
    columns, firsts = group(r, levels)
    if amounts := amounts_of(r.content[levels[firsts]]):  # '1' and '1.0' are one level
        columns = np.unique(amounts, return_inverse=True)[1][columns]
        firsts = np.unique(columns, return_index=True)[1]
    check_cells(n * len(firsts))
    table = np.full((n, len(firsts)), -1)
    places, earliest = np.unique(projects * len(firsts) + columns, return_index=True)
    table.flat[places] = values[earliest]
    for i in np.flatnonzero(table[projects, columns] != values):
        first = levels[values == table[projects[i], columns[i]]][0]
        r.reject(levels[i], f"repeats the project and level of {r.quote(first)}", ROW)
    return levels[firsts], table


def group(r: Reading, cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Group the cells that hold the same text, ignoring case.

    Returns:
        The group of each cell, and the position in `cells` of each group's first cell. Groups are
        numbered in order of first appearance.
    """
    first: dict[str, int] = {}
    texts = (name_of(cell).casefold() for cell in r.content[cells])
    positions = np.fromiter((first.setdefault(text, i) for i, text in enumerate(texts)), int)
    firsts, groups = np.unique(positions, return_inverse=True)
    return groups, firsts
