"""The tables that solvers are tried on, and the simpler ones that a failure is shrunk to."""

from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any

import numpy as np

from regretlab import solve
from regretlab.examples import five_moves, random
from regretlab.multisets import Pair, irreducible_pairs

Rows = list[list[int]]

LARGEST_M = 4  # beyond it there are too many pairs to try


def table(n: int, m: int, shape: str = "any", seed: int = 0, scale: int = 1000) -> Rows:
    """The rows of one random table."""
    return random(n, m, shape, seed, scale).values.astype(np.int64).tolist()


def tables(m: int | None, shape: str, seed: int, count: int) -> list[Rows]:
    """Seeded tables, from the smallest up."""
    rng, found = np.random.RandomState(seed % 2**32), []
    famous: list[Any] = [five_moves().rows] if shape == "any" and m in (None, 3) else []
    for i in range(count - len(famous)):
        n, width = 1 + min(5, i // 4, 2 + i % 4), m or 1 + min(3, i // 2, i % 5 + 1)
        kind = ("any", "ties", "lumpy", "any", "convex", "s_curve", "lumpy")[i % 7]
        own_seed, scale = int(rng.randint(2**31, dtype=np.int64)), 3 if i % 9 == 4 else 20
        rows = random(n, width, kind if shape == "any" else shape, own_seed, scale).values
        if i % 3 == 1:  # a common tilt makes rows fall, and keeps their shape
            rows = rows - rng.randint(1, 12) * np.arange(width + 1)
        if i % 6 == 5:
            rows = rows + rng.randint(-5, 10, size=(n, 1))
        found.append(rows.astype(np.int64).tolist())
    return found + famous


def optimum(rows: Rows) -> list[int]:
    """The best revenue at every k. On a small table, plain DP is quicker than the library."""
    if len(rows) >= 8:
        return [*map(int, solve(rows, "dp", progress=False).revenue)]
    best = [0]
    for row in rows:
        new = [total + row[0] for total in best] + [best[-1] + value for value in row[1:]]
        for k, total in enumerate(best):
            for spent, value in enumerate(row, start=k):
                if total + value > new[spent]:
                    new[spent] = total + value
        best = new
    return best


def pair_tables(m: int) -> dict[Pair, Rows]:
    """For each pair that undoes, a table on which no other move is best.

    Each amount is a project that pays only at that level. Those of B pay a little more for each
    effort, so they are the best way to spend sum(B), and only those of A can spend one more.
    """
    found = {}
    for a, b in irreducible_pairs(m)[1:] if m <= LARGEST_M else ():
        lumps = [(d, 10 * d) for d in a] + [(d, 10 * d + 1) for d in b]
        found[a, b] = [[0] * d + [pays] * (m + 1 - d) for d, pays in lumps]
    return found


# Tables whose best move needs an entry from deep in a heap. With m = 4 it is
# +4 −1 −1 −1, which reads three entries of UNDO₁. With m = 5, the project that takes the 4 is
# itself on top of that heap, so the move reads four. The last table needs five.
DEEP_TABLES: list[Rows] = [
    [[0, 0, 0, 0, 20], *([0, 6, 6, 6, 6] for _ in range(3))],
    [[0, 2, 2, 2, 2, 20], *([0, 3, 3, 3, 3, 3] for _ in range(3))],
    [[0, 3, 0, 0, 0, 9], [0, 3, 0, 0, 0, 9], [0] * 6, [0, 4, 0, 0, 0, 0], [0, 0, 0, 0, 4, 7]],
]


def growing(m: int, shape: str = "any") -> Callable[[int, int], tuple[Any]]:
    """The arguments for counting the work of `f(rows)`, given n and a seed."""
    return lambda n, seed: (table(n, m, shape, seed + n),)


def simpler(rows: Rows, any_m: bool) -> Iterator[Rows]:
    """Tables with a project fewer, a level fewer, or smaller numbers."""
    if len(rows) > 1:
        yield from (rows[:j] + rows[j + 1 :] for j in range(len(rows)))
    if any_m and len(rows[0]) > 2:
        yield [row[:-1] for row in rows]
        yield [row[1:] for row in rows]
    whole = (
        [[v - row[0] for v in row] for row in rows],
        [[int(v / 2) for v in row] for row in rows],
    )
    cells = (
        [*rows[:j], [*row[:x], smaller, *row[x + 1 :]], *rows[j + 1 :]]
        for j, row in enumerate(rows)
        for x, value in enumerate(row)
        for smaller in dict.fromkeys((0, int(value / 2), value - (value > 0) + (value < 0)))
    )
    yield from (other for other in chain(whole, cells) if other != rows)
