"""Turn a sheet into a table, by the same stages whatever the sheet came from.

Each stage relies on the sheet's structure first, and uses known words only to break ties.
"""

import numpy as np

from regretlab import ProblemError
from regretlab.arrays import Table

from . import meaning, totals
from .labels import name_of
from .layouts.long import long_plan
from .layouts.pairs import pairs_plan
from .layouts.plan import Plan
from .layouts.wide import wide_plan
from .levels import efforts_of
from .options import CHOICES, Options
from .roles import LEVEL, NAME, VALUE, Reading
from .sheet import BROKEN, EMPTY, Sheet, check_cells
from .trimming import trim
from .values import numbers_of, unmerged


def understand(sheet: Sheet, options: Options) -> Reading:
    """Read a sheet in any layout.

    Returns:
        The reading. If the table is refused, nothing is raised: the reading has the message as its
            `error`, and keeps the roles found so far, so that they can be shown.
    """
    r = Reading(sheet, options)
    try:
        with np.errstate(all="ignore"):  # Problem will name a number that is too large
            r.table = _table(r)
    except ProblemError as error:
        r.error = str(error)
    return r


def _table(r: Reading) -> Table:
    """Run the stages in order."""
    trim(r)
    plan = long_plan(r) or pairs_plan(r) or wide_plan(r)
    r.roles[plan.names], r.roles[plan.levels], r.roles[plan.values] = NAME, LEVEL, VALUE
    plan = plan._replace(values=unmerged(r, plan.values))

    # A line named 'Total' goes before the numbers are read, since it may hold anything.
    plan = plan.with_projects(totals.projects_by_name(r, plan))
    amounts, values = numbers_of(r, plan)
    projects = totals.projects_by_numbers(r, plan, values)
    plan, values = plan.with_projects(projects), values[projects]

    efforts, unit = efforts_of(r, plan, amounts, values)
    check_cells(len(values) * max(efforts))
    order = np.argsort(efforts)
    plan = plan._replace(levels=plan.levels[order], values=plan.values[:, order])
    values = meaning.without_blanks(r, plan, values[:, order])
    values = meaning.as_totals(r, plan, values)
    sense = meaning.sense_of(r, plan, values)

    if (wrong := plan.values[values == (np.inf if sense == "max" else -np.inf)]).size:
        message = (
            f"{r.quote(wrong[0])} is infinite. A forbidden level is ∞ in costs, or -∞ in revenues."
        )
        r.refuse(message, *['sense="min" (they are costs)'] * (r.given.sense is None))
    rows = np.full((len(values), max(efforts) + 1), np.nan)
    rows[:, sorted(efforts)] = values
    if min(efforts) > 0:
        rows[:, 0] = meaning.level_zero(r, plan, values, sense)
    names = _names(r, plan, rows)
    rows[np.isnan(rows)] = -np.inf if sense == "max" else np.inf
    _, layouts = CHOICES["layout"]
    notes = (f"Read with {layouts[plan.layout]}.", *r.notes)
    return Table(rows, names, sense, unit, notes)


def _names(r: Reading, plan: Plan, rows: np.ndarray) -> list[str]:
    """Return the projects' names. Refuse a missing or repeated name, or a project with no level."""
    # If projects have no names, a message quotes one of their values instead.
    cells = np.where(plan.names < 0, plan.values.max(axis=1), plan.names)
    r.reject_any(cells[np.isnan(rows).all(axis=1)], "has no allowed level", plan.axis)
    if plan.names[0] < 0:
        return [f"P{j + 1}" for j in range(len(cells))]
    nameless = (r.kinds[cells] == EMPTY) | (r.kinds[cells] == BROKEN)
    r.reject_any(cells[nameless], "gives no name for its project", plan.axis)
    # Names that `rl.write` saved must read back unchanged, so their accents are not normalised.
    names = [x if r.saved_by_us and type(x) is str else name_of(x) for x in r.content[cells]]
    r.reject_repeats(cells, names, "name", plan.axis)
    return names
