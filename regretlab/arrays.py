"""Turn rows of Python values into one array, in which NaN marks a forbidden level."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from .errors import ProblemError

MAX_CELLS = 50_000_000

LEVELS_DOWN = (
    "The first row is all zeros, as if the levels ran down the table. Each row is taken for a "
    "project all the same."
)

Label = Callable[[int], str]  # how an error names project j


@dataclass(frozen=True)
class Table:
    """Rows that have not been checked yet, with whatever else their source says about them."""

    rows: Sequence[Any] | np.ndarray
    names: Sequence[Any] | None = None
    sense: str = "max"
    unit: float = 1
    notes: tuple[str, ...] = ()
    picture: Callable[[], str] | None = None  # draws the sheet that it was read from, as HTML


def is_frame(thing: Any) -> bool:
    """Is this a pandas DataFrame? Asking does not import pandas."""
    return hasattr(thing, "columns") and hasattr(thing, "index")


def is_listlike(thing: Any) -> bool:
    """Is this an ordered collection, and not text?"""
    if isinstance(thing, np.ndarray):
        return thing.ndim > 0
    return isinstance(thing, Iterable) and not isinstance(thing, str | bytes | Mapping | Set)


def levels_seem_to_run_down(values: np.ndarray) -> bool:
    """Is the first row all zeros, as R(0) usually is, while most of the first column is not?"""
    if min(values.shape) < 2 or len(values) < 3 or values[0].any():
        return False
    starts = np.nan_to_num(values[1:, 0])
    return bool(2 * np.count_nonzero(starts) > len(starts))


def check_size(rows: int, columns: int) -> None:
    """Refuse a table that would not fit into a laptop's memory."""
    if rows * columns > MAX_CELLS:
        raise ProblemError(
            f"A table of {rows:,} projects by {columns:,} levels is past the limit of "
            f"{MAX_CELLS:,} cells. Use a coarser unit of effort, or fewer projects."
        )


def to_array(rows: Sequence[Any] | np.ndarray, label: Label, forbidden: float) -> np.ndarray:
    """Copy the rows into a float array. None, and the infinity `forbidden`, become NaN.

    Raises ProblemError, naming the project by `label`, for any other cell that is not finite.
    """
    if type(rows) is np.ndarray and rows.ndim == 2 and rows.dtype.kind in "iuf":
        check_size(*rows.shape)
        values = rows.astype(float, order="C")
    else:
        values = _from_rows(rows, label, forbidden)
    bad = np.isnan(values) | (values == -forbidden)
    if bad.any():
        j, level = np.argwhere(bad)[0]
        raise ProblemError(
            f"{label(j)}, level {level} is {'NaN' if np.isnan(values[j, level]) else 'infinite'}. "
            "Give a number, or None to forbid that level. NumPy and pandas turn None into NaN, so "
            f"there write {'-' if forbidden < 0 else ''}math.inf."
        )
    values[values == forbidden] = np.nan
    return values


def _from_rows(rows: Iterable[Any], label: Label, forbidden: float) -> np.ndarray:
    """Check each row and cell. None, and the levels past the end of a row, become `forbidden`."""
    lists = []
    for j, row in enumerate(rows):
        if type(row) is not list:
            if not is_listlike(row):
                raise ProblemError(
                    f"{label(j)} is {row!r:.40}, not a row. A row lists R(0), R(1), ... for one "
                    "project, as in [[0, 4, 5], [0, 1, 9]]."
                )
            row = row.tolist() if isinstance(row, np.ndarray) else list(row)
        lists.append(row)
    width = max(map(len, lists))
    check_size(len(lists), width)
    cells: list[float] = []
    for j, row in enumerate(lists):
        for level, cell in enumerate(row):
            if cell is None:
                cells.append(forbidden)
            elif type(cell) is float or (type(cell) is int and abs(cell) < 2**63):
                cells.append(cell)  # nearly every cell, so spare it the slower checks
            else:
                cells.append(_number(cell, f"{label(j)}, level {level}"))
        cells += [forbidden] * (width - len(row))
    return np.array(cells, dtype=float).reshape(len(lists), width)


def _number(cell: Any, where: str) -> float:
    if isinstance(cell, bool) or not isinstance(cell, Real | Decimal):
        raise ProblemError(
            f"{where} is {cell!r:.40}, not a number. Give a number, or None to forbid that level."
        )
    try:
        return float(cell)
    except OverflowError:
        raise ProblemError(f"{where} is too large. To forbid a level, write None.") from None
    except ValueError:  # a signalling NaN
        return math.nan
