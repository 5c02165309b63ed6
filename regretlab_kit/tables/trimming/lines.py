"""Tests of a single row or column, which is given as an array of cell ids."""

import numpy as np

from ..labels import amounts_of, are_even, is_amount, is_title
from ..roles import Reading
from ..sheet import NUMBER


def filled_cells(r: Reading, line: np.ndarray) -> np.ndarray:
    """Return the cells that hold more than a blank or a dash."""
    return line[r.is_filled[line]]


def is_remark(r: Reading, line: np.ndarray) -> bool:
    """Is a line of words just a title, a note or a row of (units)?"""
    words = [str(cell) for cell in r.content[filled_cells(r, line)[:20]]]
    bracketed = all(word[:1] + word[-1:] in ("()", "[]") for word in words)
    return len(words) < 2 or bracketed or words[0].endswith(":") or is_title(words[0], "remark")


def lists_levels(r: Reading, line: np.ndarray) -> bool:
    """Is this a label, or a blank, and then evenly spaced levels?"""
    amounts = amounts_of([cell for cell in r.content[line[1:60]] if is_amount(cell)])
    return r.kinds[line[0]] != NUMBER and len(amounts) > 1 and are_even(amounts)
