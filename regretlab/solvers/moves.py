"""Find the best move from the tops of the heaps.

A move that touches t projects needs only the top t of each heap: at most t - 1 of them are taken
by its other changes, so one is free, and it is no worse than any project further down.
"""

from collections.abc import Mapping, Sequence
from math import inf

import numpy as np

from ..multisets import Pair, equal_parts
from ..steps import Change
from .heaps import Heap, Item
from .window import best_in_window

Shape = tuple[int, ...]  # a pair (A, B) as signed changes: ((3,), (1, 1)) is (3, -1, -1)
Priced = tuple[float, list[Change]]  # a move's cost, which is minus its gain, and its changes


def shape_of(pair: Pair) -> Shape:
    """Write a pair as signed changes."""
    return (*pair[0], *[-d for d in pair[1]])


def best_by_enumeration(shapes: Sequence[Shape], heaps: Mapping[int, Heap]) -> Priced:
    """The paper's step: find each irreducible pair's best move. The earliest best pair wins."""
    least = {d: top[0][0] if (top := heap.top(1)) else inf for d, heap in heaps.items()}
    best: Priced = (inf, [])
    for shape in shapes:
        bound = 0.0
        for d in shape:
            bound += least[d]
        if bound < best[0]:
            tops = [heaps[d].top(len(shape)) for d in shape]
            best = best_of_shape(shape, tops, best[0]) or best
    return best


def best_of_shape(shape: Shape, tops: Sequence[list[Item]], to_beat: float = inf) -> Priced | None:
    """Give each change of `shape` its own project from its list in `tops`, at the least cost.

    Returns None if no such move costs less than `to_beat`. No list may be empty.
    """
    size, best = len(shape), None
    still = [0.0] * size  # the least that the changes after the i-th can cost
    for i in range(size - 1, 0, -1):
        still[i - 1] = still[i] + tops[i][0][0]

    # A depth-first search. An entry holds the projects chosen, their cost, and the next rank to try.
    stack: list[tuple[tuple[int, ...], float, int]] = [((), 0.0, 0)]
    while stack:
        used, spent, rank = stack.pop()
        i = len(used)
        if rank == size or rank == len(tops[i]):
            continue
        cost, project = tops[i][rank]
        if spent + cost + still[i] >= to_beat:
            continue
        if project in used:
            stack.append((used, spent, rank + 1))
        elif i + 1 == size:
            to_beat, best = spent + cost, (*used, project)
        else:
            stack.append((used, spent, rank + 1))
            # Equal changes are interchangeable, so take their projects in order of rank.
            stack.append(
                ((*used, project), spent + cost, rank + 1 if shape[i + 1] == shape[i] else 0)
            )
    return None if best is None else (to_beat, list(zip(best, shape, strict=True)))


def best_by_dp(scores: np.ndarray, levels: list[int], heaps: Mapping[int, Heap]) -> Priced:
    """The polynomial step: run a small DP over the projects at the tops of the heaps."""
    m = len(heaps) // 2
    cost, project = heaps[1].top(1)[0]
    single: Priced = (cost, [(project, 1)])
    # A move adds one effort in all. So if no change costs less for each effort, no move does.
    if all(top[0][0] >= cost * d for d, heap in heaps.items() if (top := heap.top(1))):
        return single

    chosen = sorted({j for heap in heaps.values() for _, j in heap.top(2 * m - 1)})
    now, rows = np.array([levels[j] for j in chosen]), scores[chosen]
    budget = int(now.sum()) + 1
    after = best_in_window(rows, range(budget, budget + 1), centre=now, reach=m * m)
    assert after is not None
    changes = reduced([(j, d) for j, d in zip(chosen, (after - now).tolist(), strict=True) if d])
    cost = float(sum(scores[j, levels[j]] - scores[j, levels[j] + d] for j, d in changes))
    return (cost, changes) if cost < single[0] else single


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
