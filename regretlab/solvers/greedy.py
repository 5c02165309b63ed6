"""Plain greedy: give each new effort to the project that gains most, and never take one back.

It is exact when every row is concave, and can lose otherwise. The course starts from that loss.
"""

from heapq import heapify, heappop, heappush

from ..limits import refuse_gaps
from ..precision import whole_rows
from ..problem import Problem
from ..progress import with_progress
from ..solution import Solution
from ..steps import Hook, MoveLog, Step


def greedy(problem: Problem, on_step: Hook | None = None) -> Solution:
    """Spend every budget greedily, in O(nm log n). Ties go to the first project.

    Args:
        problem: The revenue table.
        on_step: Called with a `Step` for each effort.

    Returns:
        Greedy's revenue and profile for every budget. They need not be the best.

    Raises:
        ProblemError: If a row has a gap.

    >>> greedy(Problem([[0, 4, 5], [0, 1, 9]])).profile(2)   # (0, 2) would earn more
    (2, 0)
    """
    refuse_gaps(problem, "greedy")
    rows, caps = problem.above_floors.tolist(), (problem.caps - problem.floors).tolist()

    def offer(j: int, x: int) -> tuple[float, int, int]:
        return rows[j][x] - rows[j][x + 1], j, x  # heapq pops the smallest, so negate the gain

    offers = [offer(j, 0) for j, cap in enumerate(caps) if cap]
    heapify(offers)
    # Keep the total in exact ints, so that rounding errors do not pile up.
    whole, denominator = whole_rows(problem.above_floors)
    log, total = MoveLog(problem), sum(row[0] for row in whole)
    scores = [total / denominator]
    for k in with_progress(problem.budgets[1:], "greedy"):
        cost, j, x = heappop(offers)
        if x + 1 < caps[j]:
            heappush(offers, offer(j, x + 1))
        log.record([(j, 1)])
        total += whole[j][x + 1] - whole[j][x]
        scores.append(total / denominator)
        if on_step:
            gain, revenue = problem.from_score(-cost), problem.from_score(scores[-1])
            on_step(Step({}, {j: 1}, gain, k, revenue, log))
    return Solution(problem, "greedy", scores, log.levels)
