"""For large m, find the regret greedy's best move by a small DP over the tops of the heaps.

For large m there are too many irreducible pairs to try. But an irreducible move touches at most
2m - 1 projects, so the top 2m - 1 of each heap hold a best move, and a DP over them finds it.
"""

from fractions import Fraction
from heapq import heappop, heappush, nlargest

import numpy as np

from ...multisets import Pair, equal_parts, irreducible_pairs
from ...one_budget.window import Window
from ...problem import Problem
from ...steps import Change, Heap, Priced
from .heap import MinHeaps

ENUMERATE_UP_TO = 5  # above this m, there are too many pairs to try each one


def pairs_to_try(m: int) -> list[Pair]:
    """Every irreducible pair, or for large m just those that touch one or two projects."""
    if m <= ENUMERATE_UP_TO:
        return irreducible_pairs(m)
    return [((1,), ()), *(((d + 1,), (d,)) for d in range(1, m))]


def better_move(
    simple: Priced,
    problem: Problem,
    rows: list[list[int]],
    levels: list[int],
    heaps: MinHeaps,
    stamps: list[int],
) -> Priced:
    """Return a move that is both best and irreducible.

    Args:
        simple: The best move that touches one or two projects. It wins a tie.
        problem: The revenue table.
        rows: Its scores from floor to cap, as exact ints.
        levels: The present profile, counted from the floors.
        heaps: The DO and UNDO heaps, each with a live entry on top.
        stamps: Each project's stamp. A heap entry with any other stamp is stale.
    """
    m = len(heaps) // 2
    for heap in heaps.values():
        if len(heap) > 3 * len(rows):  # most of its entries are stale, so drop those
            heap[:] = sorted(entry for entry in heap if entry[2] == stamps[entry[1]])
    chosen = _worth_trying(heaps, stamps, int(simple[0]))
    if len(chosen) < 3:
        return simple
    now = np.array([levels[j] for j in chosen])
    budget = int(now.sum()) + 1
    scores = problem.above_floors[chosen]
    after = Window(scores, range(budget, budget + 1), (now, now), reach=m * m).best_levels()
    if after is None:
        return simple
    changes = reduced([(j, d) for j, d in zip(chosen, (after - now).tolist(), strict=True) if d])
    cost = sum(rows[j][levels[j]] - rows[j][levels[j] + d] for j, d in changes)
    return (cost, dict(changes)) if cost < simple[0] else simple


def _worth_trying(heaps: MinHeaps, stamps: list[int], to_beat: int) -> list[int]:
    """List the projects that could be in a move that costs less than `to_beat`.

    Charge a price for each effort added, and refund it for each one withdrawn. A move adds one
    effort in all, so it costs the price, less what its changes save against that price. Any price
    gives a true bound; the lowest cost per effort among the DO heaps gives a tight one.
    """
    most_projects = len(heaps) - 1  # in an irreducible move: 2m - 1
    # The price is the fraction price / per. The sums below are multiplied by `per`, to stay whole.
    do_tops = [(heap[0][0], d) for d, heap in heaps.items() if d > 0 and heap]
    price, per = min(do_tops, key=lambda top: Fraction(*top))

    def savings_within(excess: int) -> list[tuple[int, int]]:
        """(saving, project) for the changes that cost at most `excess` more than their price."""
        return [
            (price * d - cost * per, j)
            for d, heap in heaps.items()
            if heap and heap[0][0] * per - price * d <= excess
            for cost, j, _ in _cheapest(heap, stamps, most_projects, (excess + price * d) // per)
        ]

    # Sorting puts each project's greatest saving last, so that is the one that the dict keeps.
    savings = {j: saving for saving, j in sorted(savings_within(-1))}
    # A change that exceeds its price by more than this cannot be part of a cheaper move.
    spare = sum(nlargest(most_projects + 1, savings.values())) + (to_beat - 1) * per - price
    return sorted({j for _, j in savings_within(spare)}) if spare >= 0 else []


def _cheapest(heap: Heap, stamps: list[int], count: int, most: int) -> Heap:
    """Up to `count` of the best live entries, so long as they cost at most `most`.

    Unlike `regret.top`, this stops at the first entry that costs too much, and so pops far fewer.
    """
    live: Heap = []
    while heap and heap[0][0] <= most and len(live) < count:
        _, j, stamp = entry = heappop(heap)
        if stamp == stamps[j]:
            live.append(entry)
    for entry in live:
        heappush(heap, entry)
    return live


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
