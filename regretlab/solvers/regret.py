"""The regret greedy: go from budget k to k + 1 by the best move, which may undo a few efforts.

Invariant: after each step the profile is optimal for its budget, and heap d holds the cost of
changing each project by d. From an optimal profile, some optimal profile for k + 1 is one
irreducible move away, so the best such move keeps the invariant.

Source: Cao, Zhu and Jin, "Discrete Effort Distribution via Regret-enabled Greedy Algorithm",
arXiv:2503.11107, sections 2 and 3.
"""

import numpy as np

from ..multisets import irreducible_pairs
from ..problem import Problem
from ..progress import watched
from ..solution import Solution
from ..steps import Hook, MoveLog, undo_and_do
from .heaps import Heap
from .large_moves import best_by_dp
from .limits import refuse_gaps
from .moves import best_by_enumeration, shape_of
from .regret_step import ENUMERATE_UP_TO, RegretStep, snapshot


def regret(problem: Problem, on_step: Hook | None = None) -> Solution:
    """Solve every budget in O(n log n) for fixed m. Reports a `RegretStep` for each effort.

    Raises ProblemError if a row has a gap: then k + 1 may be out of reach from k.

    >>> regret(Problem([[0, 4, 5], [0, 1, 9]])).profile(2)
    (0, 2)
    """
    refuse_gaps(problem, "regret")
    rows, unit = _whole_rows(problem)
    m, levels = max(map(len, rows)) - 1, [0] * problem.n  # levels count from the floors
    pairs = irreducible_pairs(m) if m <= ENUMERATE_UP_TO else []
    shapes = [shape_of(pair) for pair in pairs]
    depth = max(3, *map(len, shapes)) if shapes else 2 * m - 1
    heaps = {}
    for d in (*range(1, m + 1), *range(-1, -m - 1, -1)):
        items = [(row[0] - row[d], j) for j, row in enumerate(rows) if 0 < d < len(row)]
        heaps[d] = Heap(items, depth, problem.n)
    tops = {d: heap.top for d, heap in heaps.items()}

    def change(j: int, amount: int) -> None:
        row, old = rows[j], levels[j]
        cap = len(row) - 1
        x = levels[j] = old + amount
        low, high = (old, x) if amount > 0 else (x, old)
        for d in range(-high, cap - low + 1):  # the heaps that held j, or now must
            if d:
                heaps[d].update(j, row[x] - row[x + d] if 0 <= x + d <= cap else None)

    log, totals = MoveLog(problem), [sum(row[0] for row in rows)]
    for k in watched(problem.budgets[1:], "regret"):
        best = (
            best_by_enumeration(shapes, tops) if shapes else best_by_dp(problem, rows, levels, tops)
        )
        assert best  # below the last budget, some project can take one more effort
        cost, move = best
        log.record(move)
        totals.append(totals[-1] - cost)
        if on_step:
            gain, revenue = problem.from_score(-cost / unit), problem.from_score(totals[-1] / unit)
            on_step(RegretStep(*undo_and_do(move), gain, k, revenue, log, snapshot(tops), unit))
        for j, amount in move:
            change(j, amount)
    return Solution(problem, "regret", [total / unit for total in totals], log.levels)


def _whole_rows(problem: Problem) -> tuple[list[list[int]], int]:
    """Return the scores from floor to cap as Python ints, and the int that stands for a score of 1.

    Every float is a fraction over a power of two, so this is exact, and no running sum drifts.
    """
    scores, spans = problem.above_floors, (problem.caps - problem.floors).tolist()
    if problem.exact:
        whole = np.where(scores > -np.inf, scores, 0).astype(np.int64).tolist()
        return [row[: span + 1] for row, span in zip(whole, spans, strict=True)], 1
    ratios = [[v.as_integer_ratio() for v in row if v > -np.inf] for row in scores.tolist()]
    unit = max(below for row in ratios for _, below in row)
    return [[above * (unit // below) for above, below in row] for row in ratios], unit
