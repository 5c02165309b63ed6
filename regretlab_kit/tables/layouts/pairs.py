"""Tables in which each project has a column of levels, and then a column of values."""

import re

import numpy as np

from ..labels import is_title, name_of
from ..options import settings_for
from ..roles import HEADING, Reading
from ..sheet import COLUMN, NUMBER
from .plan import Plan, gather


def pairs_plan(r: Reading) -> Plan | None:
    """Return the plan of a table headed such as c1, r1, c2, r2, or None unless layout is 'pairs'.

    Raises:
        ProblemError: The headings look paired, and the user has not chosen a layout.
    """
    grid, options = r.grid(), r.options
    start = grid.shape[1] % 2  # An extra first column only numbers the rows.
    headings = r.content[grid[0, :61]]
    if not options.layout and _are_paired(headings[start:][:60]):
        message = f"{r.quote(grid[0, start])} and {r.quote(grid[0, start + 1])} look like a pair."
        if not (start and is_title(headings[0], "level")):
            r.refuse(message, *settings_for("layout", "pairs", "columns"))
    if options.layout != "pairs":
        return None
    if start:
        r.leave_out([r.line(grid[0, 0], COLUMN)], "row numbers")
    if options.header == "yes" or (not options.header and NUMBER not in r.kinds[grid[0]]):
        r.roles[grid[0]], grid = HEADING, grid[1:]
    levels, values = grid[:, start::2], grid[:, start + 1 :: 2]
    given, n = r.is_filled[levels] | r.is_filled[values], levels.shape[1]
    projects = np.nonzero(given)[1]
    return Plan("pairs", np.full(n, -1), *gather(r, projects, levels[given], values[given], n))


def _are_paired(headings: np.ndarray) -> bool:
    """Do the two headings of every pair differ, and in the same words?"""
    words = [set(re.findall(r"[^\W\d_]+|\d+", name_of(heading))) for heading in headings]
    differences = [(a - b, b - a) for a, b in zip(words[::2], words[1::2], strict=True)]
    return len(words) > 3 and words[0] != words[1] and all(x == differences[0] for x in differences)
