"""`solve_one`: the quickest exact route to a single budget."""

from ..problem import ProblemLike, as_problem
from ..solution import Answer, checked_budget
from .convex import convex_levels, why_not_convex
from .proximity import best_levels, cut_dp_is_quicker


def solve_one(problem: ProblemLike, k: int, at_most: bool = False) -> Answer:
    """Find the best profile that spends exactly k efforts, or at most k.

    Raises ProblemError if there is no such profile.

    >>> solve_one([[0, 4, 5, 12], [0, 1, 9]], 3)
    Answer(k=3, revenue=13, profile=(1, 2))
    """
    p = as_problem(problem)
    k = checked_budget(p, k, at_most)
    if not at_most and why_not_convex(p) is None:
        method, levels = "convex", convex_levels(p, k)
    else:
        method = "dp" if cut_dp_is_quicker(p, k) else "proximity"
        levels = best_levels(p, k, at_most)
    return Answer(p, int(levels.sum()), p.earns(levels), tuple(levels.tolist()), method)
