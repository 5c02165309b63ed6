"""The regret greedy: go from budget k to k + 1 by the best move, which may
undo a few efforts.

Invariant: after each step the profile is optimal for its budget. From an
optimal profile, some optimal profile for k + 1 is one irreducible move away,
so the best such move keeps the invariant.

heaps[d] ranks the projects by the cost R(x) - R(x + d) of a change of d. For
d > 0 that is the paper's DO_d, largest gain first. For d < 0 it is UNDO_|d|,
smallest loss first. No entry is ever searched for. When a project moves, its
stamp goes up, and its old entries are stale: they are dropped as they surface.

Source: Cao, Zhu and Jin, "Discrete Effort Distribution via Regret-enabled
Greedy Algorithm", arXiv:2503.11107, sections 2 and 3.
"""

from math import inf
from operator import itemgetter

from ..limits import refuse_gaps
from ..problem import Problem
from ..progress import with_progress
from ..solution import Solution
from ..steps import Heap, Heaps, Hook, Priced, SignedPair, signed_pair
from .parts.heap import EventHook, MinHeap, MinHeaps, empty_heaps, ignore
from .parts.large_moves import ENUMERATE_UP_TO, better_move, pairs_to_try
from .parts.regret_step import RegretRecorder


def regret(problem: Problem, on_step: Hook | None = None, on_event: EventHook = ignore) -> Solution:
    """Solve every budget, in O(n log n) for fixed m.

    Args:
        problem: The revenue table.
        on_step: Called with a `RegretStep` for each effort.
        on_event: Called inside a step, with "read" once the tops are live, "compare"
            once the move is chosen, and "change" as each level changes. The heaps
            call it with "push" and "pop" (see parts/heap.py).

    Returns:
        The best revenue and a best profile for every budget.

    Raises:
        ProblemError: If a row has a gap. Then k + 1 may be out of reach from k.

    >>> regret(Problem([[0, 4, 5], [0, 1, 9]])).profile(2)
    (0, 2)
    """
    refuse_gaps(problem, "regret")
    record = RegretRecorder(problem, on_step, top, best_of_pair)
    rows, m = record.rows, record.m
    pairs = [signed_pair(pair) for pair in pairs_to_try(m)]
    levels, stamps = [0] * len(rows), [0] * len(rows)
    heaps = empty_heaps(m, on_event)
    for j, row in enumerate(rows):
        push(heaps, row, j, 0, 0)

    for k in with_progress(problem.budgets[1:], "regret"):
        drop_stale(heaps, stamps)
        on_event("read")
        best = best_move(pairs, heaps, stamps)
        if m > ENUMERATE_UP_TO:  # too many pairs to try them all
            best = better_move(best, problem, rows, levels, heaps, stamps)
        cost, move = best
        on_event("compare")
        record.add(k, cost, move, heaps, stamps)
        for j, d in sorted(move.items(), key=itemgetter(1)):  # undo first
            levels[j] += d
            on_event("change", j, d)
        for j in move:
            stamps[j] += 1
            push(heaps, rows[j], j, levels[j], stamps[j])
    return record.solution()


def push(heaps: MinHeaps, row: list[int], j: int, x: int, stamp: int) -> None:
    """Offer every change that project j can make from level x."""
    now = row[x]
    for d, revenue in enumerate(row, start=-x):
        if d:
            heaps[d].push((now - revenue, j, stamp))


def best_move(pairs: list[SignedPair], heaps: MinHeaps, stamps: list[int]) -> Priced:
    """Try each irreducible pair. Among equal moves the earliest pair wins."""
    best: Priced = (inf, {})
    for pair in pairs:
        cost = 0  # of the tops, even if that uses one project twice
        for d in pair:
            if not heaps[d]:
                break
            cost += heaps[d][0][0]
        else:
            if cost >= best[0]:
                continue
            move = {}
            for d in pair:
                move[heaps[d][0][1]] = d
            if len(move) == len(pair):
                best = cost, move
            else:  # a project is wanted twice, so look below the tops
                tops = read_tops(pair, heaps, stamps)
                best = best_of_pair(pair, tops, best)
    return best


def drop_stale(heaps: MinHeaps, stamps: list[int]) -> None:
    """Pop each heap until its top entry is live."""
    for heap in heaps.values():
        while heap and heap[0][2] != stamps[heap[0][1]]:
            heap.pop_top()


def read_tops(pair: SignedPair, heaps: MinHeaps, stamps: list[int]) -> Heaps:
    """A move of t changes needs only the top t of each of its heaps: the other
    changes take at most t - 1 of those projects, so one of them is free."""
    return {d: top(heaps[d], stamps, len(pair)) for d in set(pair)}


def top(heap: MinHeap, stamps: list[int], count: int) -> Heap:
    """Return the best `count` live entries, and leave them in the heap."""
    lifted: Heap = []
    while heap:
        _, j, stamp = heap[0]
        if stamp != stamps[j]:
            heap.pop_top()
        elif len(lifted) < count - 1:
            lifted.append(heap.pop_top())
        else:
            break  # the last can be read where it is
    live = lifted + heap[:1]
    for entry in lifted:
        heap.push(entry)
    return live


def best_of_pair(pair: SignedPair, tops: Heaps, best: Priced) -> Priced:
    """Give each change its own project. Return the move if it beats `best`."""
    if any(pair.count(d) > len(tops[d]) for d in pair):
        return best
    return choose(pair, tops, best, (0, {}), 0)


def choose(pair: SignedPair, tops: Heaps, best: Priced, begun: Priced, first: int) -> Priced:
    """Finish a move in each way that could beat `best`. Return the best."""
    spent, move = begun
    i = len(move)  # the next change to place
    if i == len(pair):
        return begun
    d = pair[i]
    still = 0  # the least that the later changes can cost
    for later in range(i + 1, len(pair)):
        # The second change of one size gets at best the second entry, and so on.
        rank = pair[:later].count(pair[later])
        still += tops[pair[later]][rank][0]
    # Equal changes take their projects in order of rank.
    for rank in range(first if d in pair[:i] else 0, len(tops[d])):
        cost, j, _ = tops[d][rank]
        if spent + cost + still >= best[0]:
            break
        if j not in move:
            longer = spent + cost, {**move, j: d}
            best = choose(pair, tops, best, longer, rank + 1)
    return best
