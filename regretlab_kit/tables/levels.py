"""Turn the levels' labels into efforts: '$20', '$40', '$60' are 1, 2 and 3 efforts of 20."""

import math
import re
from typing import Any

import numpy as np

from regretlab.text import number, plain

from .labels import amounts_of, are_even, is_amount, is_count, spacing, split_levels
from .layouts.plan import Plan
from .options import settings_for
from .roles import Reading
from .sheet import all_zero

COUNTED = "from0", "from1"  # the choices of `levels` that go by order, and not by amount


def level_parts(r: Reading, plan: Plan) -> list[tuple[Any, int]]:
    """Return each level's digits and power of ten, or an empty list if levels go by position.

    Raises:
        ProblemError: A label is not a level.
    """
    labels, counted = r.content[plan.levels].tolist(), r.options.levels in COUNTED
    if plan.levels[0] < 0 or (counted and plan.layout in ("rows", "columns")):
        return []
    parts = split_levels(labels)
    if not parts and not counted:
        odd, values = _odd_one_out(labels), r.numbers[plan.values]
        cell = plan.levels[odd]
        # The likelier start comes first, since users try the first advice.
        starts = COUNTED if all_zero(values[:, 0]) else COUNTED[::-1]
        options = settings_for("levels", *starts)
        # A word among amounts may head something else, unless its values rise as a level's would.
        is_word = r.is_filled[cell] and not re.search(r"\d", str(labels[odd]))
        rises = (values[:, odd] >= values[:, odd - 1]).all()
        if is_word and not rises and any(map(is_amount, labels)):
            options.insert(0, r.option_omitting(cell, plan.level_axis))
        r.refuse(f"{r.quote(cell)} is not a level.", *options)
    return parts or []


def _odd_one_out(labels: list[Any]) -> int:
    """Find the label to blame: the only one that is not an amount, or the first misfit."""
    words = [i for i, x in enumerate(labels) if not is_amount(x) and str(x).lower() != "none"]
    if len(words) == 1:
        return words[0]
    runs = (labels[max(i - 2, 0) : i + 1] for i in range(len(labels)))
    return next((i for i, run in enumerate(runs) if not split_levels(run)), 0)


def efforts_of(
    r: Reading, plan: Plan, amounts: list[float], values: np.ndarray
) -> tuple[list[int], float]:
    """Convert the levels to whole numbers of efforts.

    Args:
        r: The reading so far.
        plan: Where the levels are.
        amounts: The amount of each level, or an empty list if levels go by position.
        values: The values, by project and level.

    Returns:
        The efforts that each level stands for, and the amount of one effort.

    Raises:
        ProblemError: The levels are repeated, negative or uneven, or it is unclear where they
            start.
    """
    how, cells = r.options.levels, plan.levels
    earns_nothing = all_zero(values[:, 0])  # The first level earns nothing, so it may be level 0.
    if how in COUNTED or not amounts:
        if how not in COUNTED and not earns_nothing:
            message = f"With no header, {r.quote(plan.values[0, 0])} could be R(0) or R(1)."
            r.refuse(message, *settings_for("levels", *COUNTED))
        ranks = np.argsort(np.argsort(amounts or range(len(cells))))
        return (ranks + (how == "from1")).tolist(), 1

    r.reject_repeats(cells, amounts, "level", plan.level_axis)
    for cell, amount in zip(cells, amounts, strict=True):
        if not 0 <= amount < math.inf:
            r.reject(cell, "cannot be a level. Levels count up from 0", plan.level_axis)
    unit, efforts = spacing(amounts)
    if not how and not are_even(amounts):
        step = min(effort for effort in efforts if effort)
        ranked = enumerate(np.argsort(amounts), start=0 if 0 in efforts else 1)
        odd = next(i for rank, i in ranked if efforts[i] != rank * step)
        r.refuse(f"{r.quote(cells[odd])} makes the levels uneven.", *settings_for("levels"))
    if not how and min(amounts) == 1:
        _check_placeholder(r, plan, earns_nothing)
    if unit != 1:
        r.notes.append(f"One effort stands for {number(float(unit))}.")
    return efforts, plain(float(unit))


def _check_placeholder(r: Reading, plan: Plan, earns_nothing: bool) -> None:
    """Warn of or refuse a first level such as 'V1', a name that programs give even to level 0."""
    label = r.content[cell := plan.levels[0]]
    both_numbered = plan.names[0] >= 0 and is_count(amounts_of(r.content[plan.names[:60]]))
    if both_numbered and not is_amount(label) and not r.options.layout and plan.layout != "long":
        message = f"Both {r.quote(cell)} and {r.quote(plan.names[0])} could start the levels."
        other = "columns" if plan.layout == "rows" else "rows"
        r.warn(f"{message} The first is taken.", *settings_for("layout", plan.layout, other))
        return
    if not is_amount(label) or (earns_nothing and re.match(r"[^\W\d]\d", str(label))):
        message = f"{r.quote(cell)} may just number its line, which could be level 0 or level 1."
        if earns_nothing:
            r.refuse(message, *settings_for("levels", *COUNTED))
        r.warn(f"{message} It is taken for 1.", *settings_for("levels", *COUNTED))
