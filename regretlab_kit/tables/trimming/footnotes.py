"""Leave out the notes among and below a table's rows.

A row with no numbers is clearly not a project. The hard case is 'Source: planning office, 2026',
which splits into a name and a number, just as a project with only one level does.
"""

import re

import numpy as np

from ..labels import has_word, is_amount, is_total
from ..roles import LIKELY, SURE, UNLIKELY, Reading
from ..sheet import NUMBER, ROW
from .lines import filled_cells, is_remark

# The points for each sign of a footnote. Their sum is read as a likelihood, so a weak sign alone
# gives a warning (UNLIKELY), and a strong sign alone gives a refusal (UNSURE).
WEAK_SIGN, STRONG_SIGN = 1, 2


def leave_out_footnotes(r: Reading) -> None:
    """Examine the rows with no values and, in a handmade table, the short rows and the last six."""
    body = r.grid()[1:]
    values = r.is_value[body].sum(axis=1)
    most = values.max(initial=0)
    usual, few = body[values == most][:30], min(2, most)
    doubted = set(np.flatnonzero(values == 0))
    if r.handmade and not r.sheet.has_default_index:
        doubted |= {*np.flatnonzero(values < few)[:100], *range(len(body))[-6:]}

    for i in sorted(doubted):
        row, cells = body[i], filled_cells(r, body[i])
        last = values[i + 1 : i + 50].max(initial=0) < few  # No more projects follow.
        # A row is set apart if the sheet's row above it is empty, left out or without values.
        apart = i > 0 and (row[0] - body[i - 1, 0] > r.sheet.width or not values[i - 1])
        if not cells.size:
            r.used[ROW][row[0] // r.sheet.width] = False
        elif (not values[i] or (len(cells) == 2 and len(row) > 2)) and is_remark(r, row):
            r.suspect(cells[0], ROW, "a note", SURE)
        elif not values[i]:  # 'ca. 4' or '#REF!' may be a value, which is refused later.
            has_digits = any(re.search(r"[\d#]", str(text)) for text in r.content[cells[1:]])
            if last and (apart or not has_digits):
                r.suspect(cells[0], ROW, "a note", SURE if apart else LIKELY)
        elif likelihood := _footnote_likelihood(
            r, row, usual[usual[:, 0] != row[0]], last, bool(apart)
        ):
            r.suspect(cells[0], ROW, "a footnote", likelihood)


def _footnote_likelihood(
    r: Reading, row: np.ndarray, usual: np.ndarray, last: bool, apart: bool
) -> int:
    """Return the likelihood that a row with a label and some numbers is a footnote, or 0.

    Args:
        r: The reading so far.
        row: The row's cells.
        usual: Some other rows, which have the full number of values.
        last: Whether no project follows the row.
        apart: Whether a gap or a note comes before it.
    """
    c = int(r.is_filled[row].argmax())
    if not r.is_text[row[c]] or not usual.size:
        return 0
    label, *others = [str(text) for text in r.content[[row[c], *usual[:, c]]]]
    numbers, count = abs(r.numbers[row]), r.is_value[row].sum()
    largest = np.nan_to_num(abs(r.numbers[usual])).max(axis=0)  # in each column
    large, years = numbers > 5 * largest, _could_be_years(numbers) & (numbers % 1 == 0)
    stray_year, short = (large & years).any(), count < r.is_value[usual[0, c + 1 :]].sum()
    if not (stray_year or short) or is_amount(label) or is_total(label):
        return 0

    worded_as_note = _starts_as_note(label) and not any(map(_starts_as_note, others))
    among_levels = (r.kinds[usual[:, c]] == NUMBER).all()
    # A number is misplaced if it is a year among small values, or stands in a column of zeros.
    misplaced = (stray_year or 0 in largest[large]) and (count == 1 or worded_as_note)
    points = STRONG_SIGN * sum(map(bool, [worded_as_note, among_levels, misplaced]))
    # The weak signs count only below the last project.
    dated = years.any() and _could_be_years(r.numbers[usual]).mean() < 0.3
    if last and count == 1:
        long_label = label.count(" ") > 1 + max(other.count(" ") for other in others)
        odd_number = (dated or large.any()) and not misplaced
        points += WEAK_SIGN * sum(map(bool, [odd_number, apart, long_label]))
    elif last and dated:
        points += WEAK_SIGN
    # A row with several ordinary numbers may well be a project, so it gets a warning at most.
    return min(points, LIKELY if count == 1 or stray_year or among_levels else UNLIKELY)


def _could_be_years(numbers: np.ndarray) -> np.ndarray:
    """Return a mask of the numbers that could be a recent or coming year."""
    return (numbers > 1990) & (numbers < 2100)


def _starts_as_note(label: str) -> bool:
    """Does the label have a colon, or start with a footnote mark or a word such as 'Source'?"""
    return bool(re.search(r"[:：]|^[*†(\[]", label)) or has_word(
        " ".join(label.split()[:1]), "remark"
    )
