"""The polynomial step: find the best move by a small DP over the tops of the heaps.

For large m there are too many irreducible pairs to try. But such a move touches at most 2m - 1
projects, so the top 2m - 1 of each heap hold a best move, and a DP over them finds it.
"""

from functools import cache
from heapq import nlargest

import numpy as np

from ..multisets import Pair, equal_parts
from ..problem import Problem
from ..steps import Change
from .heaps import Tops
from .moves import Priced, Shape, best_by_enumeration, shape_of
from .window import best_in_window


def best_by_dp(problem: Problem, rows: list[list[int]], levels: list[int], tops: Tops) -> Priced:
    """Return a best move, and an irreducible one. `levels` count from the floors."""
    scores, m = problem.above_floors, len(tops) // 2
    simple = best_by_enumeration(simple_shapes(m), tops)
    assert simple
    chosen = _worth_trying(tops, simple[0])
    if len(chosen) < 3:
        return simple
    now = np.array([levels[j] for j in chosen])
    budget = int(now.sum()) + 1
    after = best_in_window(scores[chosen], range(budget, budget + 1), centre=now, reach=m * m)
    if after is None:
        return simple
    changes = reduced([(j, d) for j, d in zip(chosen, (after - now).tolist(), strict=True) if d])
    cost = sum(rows[j][levels[j]] - rows[j][levels[j] + d] for j, d in changes)
    return (cost, changes) if cost < simple[0] else simple


def simple_pairs(m: int) -> list[Pair]:
    """The irreducible pairs that touch one or two projects. Their best is the move to beat."""
    return [((1,), ()), *(((d + 1,), (d,)) for d in range(1, m))]


@cache
def simple_shapes(m: int) -> list[Shape]:
    """The shapes of the simple pairs."""
    return [shape_of(pair) for pair in simple_pairs(m)]


def _worth_trying(tops: Tops, to_beat: int) -> list[int]:
    """List the projects that could be in a move that costs less than `to_beat`.

    Charge a price for each effort added, and refund it for each one withdrawn. A move adds one
    effort in all, so it costs the price, less what its changes save against that price. Any price
    gives a true bound; the lowest cost per effort among the DO heaps gives a tight one.
    """
    price, per = min(((top[0][0], d) for d, top in tops.items() if d > 0 and top), key=_rate)
    savings: dict[int, int] = {}  # everything is multiplied by `per`, to stay whole
    for d, top in tops.items():
        for cost, j in top:
            if (saving := price * d - cost * per) <= 0:
                break
            savings[j] = max(saving, savings.get(j, 0))
    spare = sum(nlargest(len(tops), savings.values())) + (to_beat - 1) * per - price
    if spare < 0:
        return []
    chosen = set()
    for d, top in tops.items():
        for cost, j in top:
            if cost * per - price * d > spare:
                break
            chosen.add(j)
    return sorted(chosen)


def _rate(change: tuple[int, int]) -> int:
    return (change[0] << 32) // change[1]  # costs can be too large for a float


def reduced(changes: list[Change]) -> list[Change]:
    """Cancel equal-sum parts until the move is irreducible.

    From an optimal profile such a part cannot gain, so cancelling it loses nothing.

    >>> reduced([(0, 2), (1, 1), (2, -2)])
    [(1, 1)]
    """
    do, undo = [c for c in changes if c[1] > 0], [c for c in changes if c[1] < 0]
    while parts := equal_parts([d for _, d in do], [-d for _, d in undo]):
        do = [change for i, change in enumerate(do) if i not in parts[0]]
        undo = [change for i, change in enumerate(undo) if i not in parts[1]]
    return do + undo
