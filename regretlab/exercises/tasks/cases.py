"""Inputs that several exercises share."""

import random
from collections.abc import Iterator

from ..checker import Rows, tables


def some_tables(m: int | None = None, shape: str = "any") -> Iterator[tuple[Rows]]:
    """Small tables, as one-argument cases."""
    return ((rows,) for rows in tables(m, shape, count=60))


def with_budgets(shape: str = "any") -> Iterator[tuple[Rows, int]]:
    """Small tables with each of their budgets."""
    for rows in tables(None, shape, count=30):
        yield from ((rows, k) for k in range(len(rows) * (len(rows[0]) - 1) + 1))


def with_profiles(shape: str = "any") -> Iterator[tuple[Rows, list[int]]]:
    """Small tables with a profile for each."""
    rng = random.Random(0)
    for (rows,) in some_tables(None, shape):
        yield rows, [int(rng.random() * len(row)) for row in rows]
