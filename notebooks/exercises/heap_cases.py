"""Inputs and judges for the parts of the heap algorithm, which lesson 4 asks for one by one."""

import heapq
import itertools
from collections.abc import Callable, Iterator
from random import Random
from typing import Any

from regretlab_kit.checker.authoring import Rationed, Rows, signed_pairs, sloppy_greedy

from .cases import below, some_tables

Tops = list[tuple[int, int]]  # (gain, project)
Heap = list[tuple[int, int, int]]  # (-gain, project, stamp)
Heaps = dict[int, Heap]
Changes = dict[int, int]

MOST_READS = 10  # of a long ranking

# Irreducible pairs of up to seven changes, which is the most that m = 5 has. Their amounts seldom
# repeat, so that a search through every pick stays small.
LONG_PAIRS = ([3, 3, -1, -4], [5, 6, -1, -2, -7], [6, 7, -1, -1, -2, -8], [6, 7, 7, -1, -2, -8, -8])


def ranked(rows: Rows, x: list[int], d: int) -> Tops:
    """(gain, project) for each project that can change by d. Ties go to the earlier project."""
    able = [j for j, row in enumerate(rows) if 0 <= x[j] + d < len(row)]
    return sorted(((rows[j][x[j] + d] - rows[j][x[j]], j) for j in able), key=lambda e: -e[0])


def _is_heap(heap: Heap) -> bool:
    return all(heap[(i - 1) // 2] <= heap[i] for i in range(1, len(heap)))


def _live(heap: Heap, stamps: list[int]) -> Tops:
    entries = sorted(map(tuple, heap))
    return [(-negated, j) for negated, j, stamp in entries if stamp == stamps[j]]


# The best move of one pair.


def rankings(seed: int) -> Iterator[tuple[list[int], dict[int, Any]]]:
    """Each pair up to m = 4, on rankings that tend to favour the same projects.

    Then come rankings in which a move needs the very last entry, and lastly long ones.
    """
    rng = Random(seed)
    for n in (2, 2, 3, 3, 3, 4, 4, 5, 5, 6):
        for pair in signed_pairs(3 if n == 2 else 4):
            merit = [below(rng, 10) for _ in range(n)]
            tops = {}
            for d in dict.fromkeys(pair):
                able = [j for j in range(n) if rng.random() < 0.85]
                gains = [(merit[j] + below(rng, 8) - (17 if d < 0 else 0), j) for j in able]
                tops[d] = sorted(gains, reverse=True)
            yield pair, tops
    yield [2, -1], {2: [(5, 0)], -1: [(-500, 1)]}  # a move that loses much is still a move
    for pair in LONG_PAIRS:
        for deep in dict.fromkeys(pair):
            # Project j must make change j, though all the others rank above it in tops[deep].
            tops = {d: [(d, j) for j, own in enumerate(pair) if own == d] for d in pair}
            tops[deep][:0] = [(deep + 1, j) for j, own in enumerate(pair) if own != deep]
            yield pair, tops
    why = "Only the top len(pair) of a list can matter, so do not copy, sort or scan the rest"
    for pair in ([1], [2, -1], [3, -1, -1]):
        long = {d: [(d * below(rng, 999), j) for j in range(100)] for d in pair}
        yield pair, {d: Rationed(sorted(long[d], reverse=True), MOST_READS, why) for d in long}


def _best_gain(pair: list[int], tops: dict[int, Tops]) -> int | None:
    """By trying every pick. Only the long lists are cut, and far below what can matter."""
    picks = itertools.product(*(tops[d][:MOST_READS] for d in pair))
    legal = (pick for pick in picks if len({j for _, j in pick}) == len(pair))
    return max((sum(gain for gain, _ in pick) for pick in legal), default=None)


def pair_and_gain(move: Changes, pair: list[int], tops: dict[int, Tops]) -> tuple[list[int], int]:
    gains = {(j, d): gain for d in tops for gain, j in tops[d]}
    return sorted(move.values()), sum(gains[change] for change in move.items())


def judge_move(move: Changes, pair: list[int], tops: dict[int, Tops]) -> str | None:
    if not isinstance(move, dict):
        return "Return the move alone, as a dictionary {project: change}."
    best = _best_gain(pair, tops)
    if not move:
        return None if best is None else f"But the pair can be made, for a gain of {best:+}."
    if sorted(move.values()) != sorted(pair):
        return f"Its changes are {list(move.values())}, and the pair is {pair}."
    for j, d in move.items():
        if all(j != listed for _, listed in tops[d]):
            return f"Project {j} is not in tops[{d}], so it cannot make that change."
    _, gain = pair_and_gain(move, pair, tops)
    return None if gain == best else f"That gains {gain:+}, and the best move gains {best:+}."


# The live tops of a lazy heap.


def lazy_heaps(seed: int) -> Iterator[tuple[Heap, list[int], int]]:
    """Heaps in which a stale entry may have the very gain of its project's live one."""
    rng = Random(seed)
    for i in range(80):
        heap: Heap = []
        stamps = [below(rng, 3) for _ in range(1 + i // 8)]
        for j, now in enumerate(stamps):
            gains = [below(rng, 30) - 10 for _ in range(2)]
            for stamp in range(now + (rng.random() < 0.85)):
                heapq.heappush(heap, (-gains[stamp % 2], j, stamp))
        yield heap, stamps, 1 + i % 4


def read_once(live_tops: Callable[..., Any], heap: Heap, stamps: list[int], how_many: int) -> Any:
    return live_tops(heap, stamps, how_many), heap


def tops_and_rest(result: Any, heap: Heap, stamps: list[int], how_many: int) -> Any:
    tops, after = result
    return [gain for gain, _ in tops], _live(after, stamps), _is_heap(after), len(after)


def judge_tops(result: Any, heap: Heap, stamps: list[int], how_many: int) -> str | None:
    (tops, after), live = result, _live(heap, stamps)
    if tops is None:
        return "It returned None. Is a return missing?"
    tops, wanted = [tuple(entry) for entry in tops], live[:how_many]
    gains = [entry[0] for entry in tops]
    if len(set(tops) & set(live)) != len(tops) or gains != [gain for gain, _ in wanted]:
        return f"It returned {tops}. The best live (gain, project) are {wanted}."
    if _live(after, stamps) != live:
        return f"Its answer is right, but it left the heap as {after}. Keep each live entry, once."
    if not _is_heap(after):
        return f"Its answer is right, but it left {after}, which is not in heap order."
    for negated, j, stamp in after:
        if stamp != stamps[j] and (len(live) < how_many or -negated > gains[-1]):
            return (
                f"Its answer is right, but the stale {(negated, j, stamp)} is still in the heap, "
                "so every later call must step over it again. Pop it, and do not push it back."
            )
    return None


def full_heap(n: int, seed: int) -> tuple[Heap, list[int]]:
    rng = Random(seed)
    negated = sorted(-below(rng, 10**6) for _ in range(n))
    return [(value, j, 0) for j, value in enumerate(negated)], [0] * n


def read_to_the_end(live_tops: Callable[..., Any], heap: Heap, stamps: list[int]) -> None:
    """Read the tops once for each project, and make the best one stale each time."""
    for _ in stamps:
        (_, j), *_ = live_tops(heap, stamps, 3)
        stamps[j] += 1


# The update after a move.


def _changes(rows: Rows) -> list[int]:
    return [d for d in range(1 - len(rows[0]), len(rows[0])) if d]


def states(seed: int) -> Iterator[tuple[Rows, list[int], list[int], Heaps, Changes]]:
    """The states of real runs, each with its next move. The first fills the empty heaps."""
    for m in (2, 3, 4):
        for (rows,) in some_tables(seed, m)[4:28:4]:
            x, stamps = [0] * len(rows), [0] * len(rows)
            heaps: Heaps = {d: [] for d in _changes(rows)}
            for move in [
                dict.fromkeys(range(len(rows)), 0),
                *(move for move, _ in sloppy_greedy(rows)),
            ]:
                yield rows, x[:], stamps[:], {d: heap[:] for d, heap in heaps.items()}, move
                x = [level + move.get(j, 0) for j, level in enumerate(x)]
                stamps = [stamp + (j in move) for j, stamp in enumerate(stamps)]
                for d in heaps:  # a sorted list is a heap
                    new = [(-gain, j, stamps[j]) for gain, j in ranked(rows, x, d) if j in move]
                    heaps[d] = sorted(heaps[d] + new)


def update_once(update: Callable[..., Any], *arguments: Any) -> Any:
    update(*arguments)
    _, x, stamps, heaps, _ = arguments
    return x, stamps, heaps


def live_state(result: Any, *arguments: Any) -> Any:
    x, stamps, heaps = result
    return x, [(_live(heap, stamps), _is_heap(heap)) for heap in heaps.values()]


def judge_update(
    result: Any, rows: Rows, before: list[int], _: list[int], __: Heaps, move: Changes
) -> str | None:
    x, stamps, heaps = result
    wanted = [level + move.get(j, 0) for j, level in enumerate(before)]
    if x != wanted:
        return f"It left x as {x}, but the move leads to {wanted}. Change x in place."
    for d in _changes(rows):
        if any(len(entry) != 3 for entry in heaps[d]):
            return f"It left heaps[{d}] as {heaps[d]}. An entry is (-gain, project, stamp)."
        if (live := _live(heaps[d], stamps)) != (right := ranked(rows, x, d)):
            return f"The live (gain, project) in heaps[{d}] are now {live}, and should be {right}."
        if not _is_heap(heaps[d]):
            return f"It left heaps[{d}] as {heaps[d]}, which is not in heap order."
    return None


def fill_up(update: Callable[..., Any], rows: Rows) -> None:
    """Fill the heaps, and then the projects, one effort at a time."""
    x, stamps = [0] * len(rows), [0] * len(rows)
    heaps: Heaps = {d: [] for d in _changes(rows)}
    for d in (0, 1, 1, 1):
        for j in range(len(rows)):
            update(rows, x, stamps, heaps, {j: d})
