"""A plan: where a table's parts are, in one form for every layout."""

from typing import NamedTuple

import numpy as np

from ..labels import amounts_of, name_of
from ..roles import LEVEL, VALUE, Reading
from ..sheet import COLUMN, ROW, check_cells


class Plan(NamedTuple):
    """The parts are arrays of cell ids, with -1 where the sheet has no such cell."""

    layout: str
    names: np.ndarray
    levels: np.ndarray
    values: np.ndarray  # projects by levels

    @property
    def axis(self) -> int:
        """Which line of the sheet to leave out, to be rid of a value's project."""
        return COLUMN if self.layout == "columns" else ROW

    @property
    def level_axis(self) -> int:
        """And which, to be rid of its level."""
        return COLUMN if self.layout == "rows" else ROW

    def with_projects(self, mask: np.ndarray) -> "Plan":
        """The plan of only some of the projects."""
        return self._replace(names=self.names[mask], values=self.values[mask])


def gather(
    r: Reading, projects: np.ndarray, levels: np.ndarray, values: np.ndarray, n: int
) -> tuple[np.ndarray, np.ndarray]:
    """A plan's levels and values, from a list of each value's project, level cell and own cell."""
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
