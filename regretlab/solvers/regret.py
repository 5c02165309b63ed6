"""The regret greedy: go from budget k to k + 1 by the best move, which may undo a few efforts.

Invariant: after each step the profile is optimal for its budget, and heap d holds the cost of
changing each project by d. From an optimal profile, some optimal profile for k + 1 is one
irreducible move away, so the best such move keeps the invariant.

Source: Cao, Zhu and Jin, "Discrete Effort Distribution via Regret-enabled Greedy Algorithm",
arXiv:2503.11107, sections 2 and 3.
"""

from ..multisets import irreducible_pairs
from ..problem import Problem
from ..progress import watched
from ..solution import Solution
from ..steps import Hook, MoveLog, undo_and_do
from .heaps import Heap
from .limits import refuse_gaps
from .moves import best_by_dp, best_by_enumeration, shape_of
from .regret_step import ENUMERATE_UP_TO, RegretStep, snapshot


def regret(problem: Problem, on_step: Hook | None = None) -> Solution:
    """Solve every budget in O(n log n) for fixed m. Reports a `RegretStep` for each effort.

    Raises ProblemError if a row has a gap: then k + 1 may be out of reach from k.

    >>> regret(Problem([[0, 4, 5], [0, 1, 9]])).profile(2)
    (0, 2)
    """
    refuse_gaps(problem, "regret")
    scores = problem.above_floors  # levels count from the floors
    m, caps = scores.shape[1] - 1, (problem.caps - problem.floors).tolist()
    rows, levels = scores.tolist(), [0] * problem.n
    heaps = {
        d: Heap([(row[0] - row[d], j) for j, row in enumerate(rows) if 0 < d <= caps[j]], 2 * m - 1)
        for d in (*range(1, m + 1), *range(-1, -m - 1, -1))
    }
    shapes = [shape_of(pair) for pair in irreducible_pairs(m)] if m <= ENUMERATE_UP_TO else None

    def change(j: int, amount: int) -> None:
        row, cap, old = rows[j], caps[j], levels[j]
        x = levels[j] = old + amount
        low, high = (old, x) if amount > 0 else (x, old)
        for d in range(-high, cap - low + 1):  # the heaps that held j, or now must
            if d:
                heaps[d].update(j, row[x] - row[x + d] if 0 <= x + d <= cap else None)

    log, totals = MoveLog(problem), [float(scores[:, 0].sum())]
    for k in watched(problem.budgets[1:], "regret"):
        cost, move = (
            best_by_enumeration(shapes, heaps) if shapes else best_by_dp(scores, levels, heaps)
        )
        log.record(move)
        totals.append(totals[-1] - cost)
        if on_step:
            gain, revenue = problem.from_score(-cost), problem.from_score(totals[-1])
            on_step(RegretStep(*undo_and_do(move), gain, k, revenue, log, snapshot(heaps)))
        for j, amount in move:
            change(j, amount)
    return Solution(problem, "regret", totals, log.levels)
