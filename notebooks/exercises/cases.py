"""Inputs that several exercises share."""

from collections.abc import Iterator
from random import Random

from regretlab_kit.checker.authoring import Rows, tables


def below(rng: Random, limit: int) -> int:
    """Unlike `randrange`, this gives the same numbers in every version of Python."""
    return int(rng.random() * limit)


def some_tables(seed: int, m: int | None = None, shape: str = "any") -> list[tuple[Rows]]:
    """Small tables, as one-argument cases."""
    return [(rows,) for rows in tables(m, shape, seed, count=60)]


def with_budgets(seed: int, shape: str = "any") -> Iterator[tuple[Rows, int]]:
    """Small tables with each of their budgets."""
    for rows in tables(None, shape, seed, count=30):
        yield from ((rows, k) for k in range(len(rows) * (len(rows[0]) - 1) + 1))


def with_profiles(seed: int, shape: str = "any") -> Iterator[tuple[Rows, list[int]]]:
    """Small tables with a profile for each."""
    rng = Random(seed)
    for (rows,) in some_tables(seed, None, shape):
        yield rows, [below(rng, len(row)) for row in rows]
