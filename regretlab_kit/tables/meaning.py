"""Settle what the numbers mean: blanks, increments, revenues or costs, and a missing level 0.

`values` has a row for each project, with the levels in order, and NaN where there is no number.
"""

import re

import numpy as np

from .labels import CORNERS, MARGINAL, is_title, name_of
from .layouts.plan import Plan
from .options import settings_for
from .roles import HEADING, LEVEL, Reading
from .sheet import ROW, all_zero
from .values import decimal_places


def without_blanks(r: Reading, plan: Plan, values: np.ndarray) -> np.ndarray:
    """Settle the blanks that come before a project's last number. Later blanks stay NaN.

    Raises:
        ProblemError: There is such a blank, and the option `blanks` is not set.
    """
    below_cap = np.logical_or.accumulate(~np.isnan(values)[:, ::-1], axis=1)[:, ::-1]
    gaps = below_cap & ((plan.values < 0) | ~r.is_filled[plan.values])
    if gaps.any() and not r.options.blanks and plan.layout != "pairs":
        j, x = np.argwhere(gaps)[0]
        level = f"Level {r.content[plan.levels[x]]} of {r.quote(plan.names[j])}"
        where = level if plan.values[j, x] < 0 else r.quote(plan.values[j, x])
        r.refuse(f"{where} has no number, but a higher level has.", *settings_for("blanks"))
    return np.where(gaps, 0, values) if r.options.blanks == "zero" else values


def as_totals(r: Reading, plan: Plan, values: np.ndarray) -> np.ndarray:
    """Return the values, added up along each row if the user said that they are increments.

    If the user did not say, and the sheet has a word such as 'marginal', this warns. It refuses if
    some values also fall, as increments usually do.
    """
    if r.options.increments:
        totals, places = values.cumsum(axis=1), decimal_places(values)
        stranded = plan.values[np.isnan(totals) & ~np.isnan(values)]
        r.reject_any(stranded, "is an increment after a forbidden level. Give totals instead")
        r.notes.append("The values are increments, and have been added up.")
        return totals.round(places) if places < 15 else totals
    if r.options.increments is None and (where := _mention_of_increments(r)):
        message = f"{where} suggests marginal values."
        remedies = "increments=True (add them up)", "increments=False (they are totals)"
        if (np.diff(values, axis=1) < 0).any():
            r.refuse(message, *remedies)
        r.warn(f"{message} They are taken for totals.", *remedies)
    return values


def _mention_of_increments(r: Reading) -> str | None:
    """Describe the heading, title, note or sheet name that mentions increments, if any does."""
    roles, left_out = r.roles[:-1], ~np.repeat(r.used[ROW], r.sheet.width)
    around = (roles == LEVEL) | (roles == HEADING) | left_out
    for cell in np.flatnonzero(around & r.is_text)[:2000]:
        if re.search(MARGINAL, name_of(r.content[cell]).casefold()):
            return r.quote(cell)
    return "Its name" if re.search(MARGINAL, " ".join(r.sheet.notes).casefold()) else None


def sense_of(r: Reading, plan: Plan, values: np.ndarray) -> str:
    """Return 'min' if the user or a heading says that the values are costs, and otherwise 'max'."""
    if r.options.sense:
        return r.options.sense
    for cell in np.flatnonzero(r.roles[:-1] == HEADING):
        heading, over_values = r.content[cell], [cell % r.sheet.width] == r.long_columns[2:]
        costs = over_values and is_title(heading, "cost") and not is_title(heading, "value")
        if costs or str(heading).casefold() == CORNERS["min"]:
            r.notes.append("The header calls the values costs.")
            return "min"
    in_doubt = r.handmade and r.options.increments is None and len(values) > 1
    if in_doubt and not (values < 0).any() and _all_fall(values):
        message = f"Up to {r.quote(plan.values.max())}, every project earns less with more effort."
        r.warn(
            message, 'sense="min" (costs)', "increments=True (marginal)", 'sense="max" (it is so)'
        )
    return "max"


def level_zero(r: Reading, plan: Plan, values: np.ndarray, sense: str) -> float:
    """Return R(0) for a table that has no level 0: either 0, or NaN to forbid that level."""
    # If costs fall as effort grows, a cost of 0 at level 0 is implausible.
    in_doubt = not r.options.level0 and sense == "min" and (np.diff(values, axis=1) < 0).any()
    forbidden = r.options.level0 == "forbid" or (in_doubt and _all_fall(values))
    message = f"There is no level 0, so {'it is forbidden' if forbidden else 'R(0) = 0'}."
    if in_doubt:
        r.warn(
            f"Costs fall, up to {r.quote(plan.values.max())}. {message}", *settings_for("level0")
        )
    r.notes.append(message)
    return np.nan if forbidden else 0


def _all_fall(values: np.ndarray) -> bool:
    """Does each project end lower than it starts, after any level that is worth 0?"""
    if values.shape[1] > 1 and all_zero(values[:, 0]):
        values = values[:, 1:]
    known = np.isfinite(values)
    rows = np.flatnonzero(known.sum(axis=1) > 1)
    first, last = known[rows].argmax(axis=1), -1 - known[rows, ::-1].argmax(axis=1)
    return rows.size > 0 and bool((values[rows, last] < values[rows, first]).all())
