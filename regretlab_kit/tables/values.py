"""Read the numbers in the cells that a plan points to, with one decimal mark and one currency."""

import re
from typing import Any

import numpy as np

from .layouts.plan import Plan
from .levels import level_parts
from .numerals import Numeral, is_digits, numeral
from .options import settings_for
from .roles import Reading
from .sheet import BROKEN, COLUMN, EMPTY, NUMBER, ROW, TEXT


def unmerged(r: Reading, cells: np.ndarray) -> np.ndarray:
    """Replace the id of each empty cell in a merged range by the id of the cell with its value."""
    if not r.sheet.merged or r.options.merged == "first":
        return cells
    holder = np.arange(r.content.size).reshape(-1, r.sheet.width)
    for top, left, bottom, right in r.sheet.merged:
        holder[top : bottom + 1, left : right + 1] = top * r.sheet.width + left
    holders = holder.ravel()[cells]
    moved = (cells >= 0) & (holders != cells) & r.is_value[holders]
    if moved.any() and not r.options.merged:
        r.warn(
            f"{r.quote(holders[moved][0])} is merged, and fills each cell.", *settings_for("merged")
        )
    return np.where(moved, holders, cells)


def numbers_of(r: Reading, plan: Plan) -> tuple[list[float], np.ndarray]:
    """Read the levels and the values as numbers.

    Returns:
        The amount of each level, and the values by project and level, with NaN for no number.

    Raises:
        ProblemError: A value is not a number, or the currency or decimal mark is mixed or unclear.
    """
    kinds = np.where(plan.values < 0, EMPTY, r.kinds[plan.values])
    fault = "has no saved result. Mend it in a spreadsheet, and save again"
    r.reject_any(plan.values[kinds == BROKEN], fault, plan.axis)
    fault = "is not a number. Write a number or 'forbidden'"
    axes = [ROW] if plan.layout == "long" else [ROW, COLUMN]
    r.reject_any(plan.values[kinds == TEXT], fault, *axes)

    parts = level_parts(r, plan)
    cells = plan.values[kinds == NUMBER]
    texts = zip(cells.tolist(), r.content[cells].tolist(), strict=True)
    values = [(cell, text) for cell, text in texts if not is_digits(text)]
    levels = [(cell, digits) for cell, (digits, _) in zip(plan.levels, parts, strict=False)]
    # For each distinct text, find the first cell that holds it, and parse it once.
    cell_of = {text: cell for cell, text in reversed(values + levels)}
    found = {text: x for text in sorted(cell_of, key=cell_of.__getitem__) if (x := numeral(text))}

    currencies = {found[text].currency: cell for cell, text in values if found[text].currency}
    _refuse_mixed(r, "currencies", currencies)
    mark = _shown_mark(r, found, cell_of) or _guessed_mark(r, found, cell_of, cells)
    if mark == ",":
        r.notes.append("The decimal mark is a comma.")
    r.numbers[[cell for cell, _ in values]] = [found[text].values[mark] for _, text in values]
    amounts = [found[digits].values[mark] * 10**power for digits, power in parts]
    return amounts, np.where(kinds == NUMBER, r.numbers[plan.values], np.nan)


def decimal_places(values: np.ndarray) -> int:
    """Return the number of decimal places that the values need, or 15 if it is more than 9."""
    known = values[np.isfinite(values)]
    return next((d for d in range(10) if (known == known.round(d)).all()), 15)


def _refuse_mixed(r: Reading, what: str, examples: dict[str, int]) -> None:
    """Refuse a table with two currencies or decimal marks. `examples` has a cell for each."""
    if len(examples) > 1:
        first, second, *_ = map(r.quote, sorted(examples.values()))
        r.refuse(f"{first} and {second} use different {what}. Make them agree.")


def _shown_mark(r: Reading, found: dict[Any, Numeral], cell_of: dict[Any, int]) -> str | None:
    """Return the decimal mark that a cell such as '4,5' proves, or else the user's, or None."""
    shown = {min(x.values): cell_of[text] for text, x in found.items() if len(x.values) == 1}
    _refuse_mixed(r, "decimal marks", shown)
    for mark, cell in shown.items():
        if r.options.decimal not in (None, mark):
            r.reject(cell, f"is not a number if the decimal mark is {r.options.decimal!r}")
        return mark
    return r.options.decimal


def _guessed_mark(
    r: Reading, found: dict[Any, Numeral], cell_of: dict[Any, int], cells: np.ndarray
) -> str:
    """Guess the decimal mark when every mark is followed by three digits, as in '1,200'."""
    unsure = [text for text, x in found.items() if len(set(x.values.values())) > 1]
    if not unsure:
        return "."
    (readings, currency), text = found[unsure[0]], " ".join(unsure)
    message = (
        f"{r.quote(cell_of[unsure[0]])} could be {readings['.']:.12g} or {readings[',']:.12g}."
    )
    both_ways = (x.values for x in map(numeral, r.content[cells]) if x)
    largest_whole = max((abs(x["."]) for x in both_ways if x["."] == x[","]), default=0)
    padded = re.search(r"\.\d\d0", text)  # a program would write 1.25, and not 1.250

    if "," in text and "." not in text and (currency or ",000" in text):
        # '$1,200' and '5,000' have commas between thousands.
        mark, sure = ".", currency and (r.sheet.delimiter == "," or currency[-1] in "$£¥₹")
    elif "," not in text and currency:
        # '1.200 €' has a point between thousands, since money seldom has three decimal places.
        mark, sure = ",", False
    elif (
        "," not in text
        and r.sheet.delimiter == ","
        and (r.saved_by_us or not (padded and largest_whole))
    ):
        # A comma-separated file usually has decimal points, but large whole numbers raise a doubt.
        mark, sure = ".", r.saved_by_us or not (padded or largest_whole >= 100)
    else:
        r.refuse(message, *settings_for("decimal"))
    if not sure:
        r.warn(f"{message} It is taken for {readings[mark]:.12g}.", *settings_for("decimal"))
    return mark
