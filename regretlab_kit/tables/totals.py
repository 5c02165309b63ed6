"""Find the lines that only look like projects: totals, and lines that give each level's cost.

The evidence is a line's name and its numbers. If both point the same way, the line is left out with
a warning. If only one does, the table is refused, or the line is kept with a warning.
"""

import re

import numpy as np

from .labels import is_title, is_total, same_series
from .layouts.plan import Plan
from .roles import LIKELY, UNLIKELY, UNREAD, UNSURE, Reading
from .sheet import EMPTY
from .values import decimal_places

_UNIT = re.compile(r"[(\[].*[)\]]|[$€£¥]")
_MONEY = re.compile(r"[$€£¥₽₹]|\W(k|m|000|тыс|tsd|mil|EUR|USD)\b", re.IGNORECASE)
SPENDING = "what the levels cost"


def projects_by_name(r: Reading, plan: Plan) -> np.ndarray:
    """Judge the lines named such as 'Total' or 'Cost'. Return a mask of the projects that stay."""
    left_out = []
    applies = plan.layout != "long" and plan.levels.size  # long.py checks a long table's rows.
    if applies and (cells := named_like_totals(r, plan.names, "cost", "spending")):
        rough = np.nan_to_num(r.numbers[plan.values])
        sums = plan.names[_sums_among(rough)]
        for cell in cells:
            if total := is_total(r.content[cell]):
                what = "a total or a summary"
                likelihood = LIKELY if cell in sums else UNSURE
            else:
                j = int(np.argmax(plan.names == cell))
                what, likelihood = SPENDING, _spending_likelihood(r.content[cell], abs(rough), j)
            if r.saved_by_us:  # A project that we saved is never left out on a guess.
                likelihood = min(likelihood, UNSURE)
            if likelihood and r.suspect(cell, plan.axis, what, likelihood, total):
                left_out.append(cell)
    return _leave_out_projects(r, plan, left_out)


def projects_by_numbers(r: Reading, plan: Plan, values: np.ndarray) -> np.ndarray:
    """Judge the lines whose numbers look like sums, averages or spending, whatever their names.

    Returns:
        A mask of the projects that stay.
    """
    values, last = np.where(np.isfinite(values), values, 0), len(values) - 1
    if last < 1 or plan.names[0] < 0:
        return _leave_out_projects(r, plan, [])
    labels = r.content[plan.names]

    def stands_out(j: int) -> bool:
        """Is line j unnamed, or named unlike its neighbours in a table that we did not save?"""
        in_series = any(same_series(labels[j], labels[i]) for i in (j - 1, j + 1) if 0 <= i <= last)
        return r.kinds[plan.names[j]] == EMPTY or not (in_series or r.saved_by_us)

    suspects = {}  # For each suspect line: what it looks like, and the likelihood.
    if _ends_with_average(values):
        suspects[last] = "an average", UNLIKELY
    if plan.layout != "long" and not r.sheet.defaults:
        for j in (0, last):
            if likelihood := _unnamed_spending_likelihood(labels, values, j, plan.layout):
                suspects[j] = SPENDING, likelihood
    for j in (sums := _sums_among(values)):
        suspects[j] = "the sum of others", UNSURE if j in (0, last) and stands_out(j) else UNLIKELY

    left_out = []
    for j, (what, likelihood) in suspects.items():
        doubted = stands_out(j) or (j == last and j in sums and r.handmade)
        if doubted and r.suspect(
            plan.names[j], plan.axis, what, likelihood, total=what != SPENDING
        ):
            left_out.append(plan.names[j])
    return _leave_out_projects(r, plan, left_out)


def named_like_totals(r: Reading, cells: np.ndarray, *other_kinds: str) -> list[int]:
    """Return the cells that say 'Total' or the like, or are titles of the other kinds of word."""
    cells = cells[(cells >= 0) & r.is_text[cells]]
    return [x for x in cells if is_total(r.content[x]) or is_title(r.content[x], *other_kinds)]


def _leave_out_projects(r: Reading, plan: Plan, names: list[int]) -> np.ndarray:
    """Leave out every line of the projects with these names. Returns a mask of the others."""
    left_out = np.isin(plan.names, names)
    if left_out.all() or not plan.levels.size:
        r.refuse("The table has a header, but no projects follow it.")
    lines = {r.line(cell, plan.axis) for cell in plan.values[left_out].flat if cell >= 0}
    r.leave_out(lines - r.reasons.keys(), "a total")  # in a long table, a project has many
    for axis, index in lines:
        r.roles[:-1].reshape(-1, r.sheet.width).swapaxes(0, axis)[index] = UNREAD
    return ~left_out


def _sums_among(values: np.ndarray) -> list[int]:
    """Find the rows that are the sum of the run of rows just above them, or of all the others."""
    step, sums, start = 10.0 ** -decimal_places(values[:200]), [], 0
    # The search for subtotals can take quadratic time, so a large table is spared it.
    while len(values) <= 2000 and (run := values[start:]).size:
        given = run != 0
        hits = _add_up(run, run.cumsum(axis=0) - run, given.cumsum(axis=0) - given, step)
        if not hits.any():
            break
        sums.append(start + int(hits.argmax()))
        start = sums[-1] + 1
    rest, given = np.delete(np.arange(len(values)), sums), values != 0
    j = int(rest[abs(values[rest]).sum(axis=1).argmax()])  # a grand total is the largest row
    if _add_up(values[j], values[rest].sum(0) - values[j], given[rest].sum(0) - given[j], step):
        sums.append(j)
    return sums


def _add_up(wholes: np.ndarray, sums: np.ndarray, parts: np.ndarray, step: float) -> np.ndarray:
    """Does each row of `wholes` equal its row of `sums`, in too many places to be chance?

    `parts` counts the terms of each sum, and each term may have been rounded to a multiple of
    `step`. A match needs two sums of several terms, or one sum of four or more.
    """
    # Allow half a step for each rounded number, but at most 4% of a whole sum, or else 10%.
    slack = np.minimum(step * (parts + 1) / 2, abs(sums) / (25 if step == 1 else 10))
    close = abs(wholes - sums) <= slack * (parts > 1) + 1e-9 * abs(sums)
    return close.all(axis=-1) & (((parts > 1).sum(axis=-1) > 1) | (parts.max(axis=-1) > 3))


def _ends_with_average(values: np.ndarray) -> bool:
    """Is the last row the rounded mean of the others, which differ in at least two columns?"""
    others, last = values[:-1], values[-1]
    close = abs(others.mean(axis=0) - last) <= 0.51 * 0.1 ** max(decimal_places(last), 1)
    return bool(close.all() and (others != values[0]).any(axis=0).sum() > 1)


def _is_linear(row: np.ndarray) -> bool:
    """Does the row rise from 0 in at least two equal steps?"""
    steps = np.diff(row) if row[0] == 0 else np.diff(row, prepend=0)
    return len(steps) > 1 and steps[0] > 0 and np.allclose(steps, steps[0])


def _spending_likelihood(label: str, sizes: np.ndarray, j: int) -> int:
    """Return the likelihood that row j, named such as 'Cost', is spending and not a project."""
    row, others = sizes[j], np.delete(sizes, j, axis=0)
    if _is_linear(row):
        return LIKELY
    if not others.size:
        return 0
    steps = np.diff(row[row > 0])
    steady = (steps >= 0).all() or (steps <= 0).all()
    # Some project has to be the best or the worst, so it takes a wide margin to set a row apart.
    far_above = (row >= others).all() and row.max() > 2 * others.max()
    far_below = (row <= others).all() and 2 * row.max() < others.max(axis=1).min()
    if _UNIT.search(label) or (steady and (far_above or far_below)):
        return UNSURE
    return UNLIKELY if steady else 0


def _unnamed_spending_likelihood(
    labels: np.ndarray, values: np.ndarray, j: int, layout: str
) -> int:
    """Return the likelihood that row j is spending: it is linear, and its label or place is odd."""
    if not _is_linear(values[j]):
        return 0
    alone_has_unit = [i for i, x in enumerate(labels[:50]) if _UNIT.search(str(x))] == [j]
    if alone_has_unit and _MONEY.search(str(labels[j])):
        return UNSURE
    leads = j == 0 and layout == "rows" and _leads_like_spending(values)
    return UNLIKELY if alone_has_unit or leads or is_title(labels[j], "level") else 0


def _leads_like_spending(values: np.ndarray) -> bool:
    """Would a linear first row be too large, or too round, to be so by chance?"""
    first, rest = values[0], values[1:]
    if (first > rest.max(axis=0)).any():
        return len(first) > 3 or first[-1] % 5 == 0
    return bool(np.count_nonzero(first) > 2 and not (first % 5).any() and (rest % 5).any())
