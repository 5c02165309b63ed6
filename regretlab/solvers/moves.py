"""The paper's step: find the best move of each irreducible pair, from the tops of the heaps.

A move that touches t projects needs only the top t of each heap: at most t - 1 of them are taken
by its other changes, so one is free, and it is no worse than any project further down.
"""

from collections.abc import Sequence
from math import inf

from ..multisets import Pair
from ..steps import Change
from .heaps import Tops

# A pair as (signed change, how many equal changes come before it): ((3,), (1, 1)) is
# ((3, 0), (-1, 0), (-1, 1)). With no collision, each change takes that rank of its heap.
Shape = tuple[tuple[int, int], ...]
Priced = tuple[int, list[Change]]  # a move's cost, which is minus its gain, and its changes


def shape_of(pair: Pair) -> Shape:
    """Write a pair as a Shape."""
    changes = [*pair[0], *(-d for d in pair[1])]
    return tuple((d, changes[:i].count(d)) for i, d in enumerate(changes))


def best_by_enumeration(shapes: Sequence[Shape], tops: Tops) -> Priced | None:
    """Return the best move of any of the shapes. Among equal moves the earliest shape wins."""
    best: Priced | None = None
    to_beat = inf
    for shape in shapes:
        cost = 0  # of taking the tops, even if that uses one project twice
        for d, rank in shape:
            if rank >= len(top := tops[d]):
                break
            cost += top[rank][0]
        else:
            if cost < to_beat and (move := _take_tops(shape, tops, cost, to_beat)):
                best, to_beat = move, move[0]
    return best


def _take_tops(shape: Shape, tops: Tops, cost: int, to_beat: float) -> Priced | None:
    changes = {}
    for d, rank in shape:
        changes[tops[d][rank][1]] = d
    if len(changes) == len(shape):
        return cost, list(changes.items())
    return _resolve_collision(shape, tops, to_beat)


def _resolve_collision(shape: Shape, tops: Tops, to_beat: float) -> Priced | None:
    """Try each way to give the changes distinct projects, skipping those that cannot win."""
    best: Priced | None = None
    size = len(shape)
    least = [tops[d][rank][0] for d, rank in shape]

    def choose(chosen: dict[int, int], spent: int, last_rank: int) -> None:
        nonlocal best, to_beat
        if (i := len(chosen)) == size:
            best, to_beat = (spent, list(chosen.items())), spent
            return
        d, repeats = shape[i]
        still = sum(least[i + 1 :])
        # Equal changes are interchangeable, so they take their projects in order of rank.
        for rank in range(last_rank + 1 if repeats else 0, min(size, len(tops[d]))):
            cost, project = tops[d][rank]
            if spent + cost + still >= to_beat:
                return
            if project not in chosen:
                choose({**chosen, project: d}, spent + cost, rank)

    choose({}, 0, 0)
    return best
