"""Brute force: try every profile, and keep the best one for each budget."""

import math
from itertools import product
from operator import getitem

import numpy as np

from ..errors import ProblemError
from ..problem import Problem
from ..progress import with_progress
from ..solution import Solution
from ..steps import Hook

MAX_PROFILES = 5_000_000


def brute_force(problem: Problem, on_step: Hook | None = None) -> Solution:
    """Solve every budget in O(n (m + 1)^n). Among equal profiles, the first in order wins.

    Args:
        problem: The revenue table.
        on_step: Must be None, since there are no steps to report.

    Returns:
        The best revenue and a best profile for every budget.

    Raises:
        ProblemError: If there are more than MAX_PROFILES profiles, or if given a hook.

    >>> brute_force(Problem([[0, 4, 5], [0, 1, 9]])).profile(2)
    (0, 2)
    """
    if on_step:
        raise ProblemError("brute_force has no steps to trace. Use method 'regret' or 'dp'.")
    digits = np.log10((problem.scores > -np.inf).sum(axis=1)).sum()
    if digits > math.log10(MAX_PROFILES):
        raise ProblemError(
            f"brute_force would try about 10^{digits:.0f} profiles, past the limit of "
            f"{MAX_PROFILES:,}. Solve it with method 'auto' or 'dp'."
        )
    rows = problem.scores.tolist()
    allowed = [[x for x, score in enumerate(row) if score > -math.inf] for row in rows]
    best = dict.fromkeys(problem.budgets, -math.inf)
    profiles = {}
    half = problem.n // 2  # split the loop in two, so that the progress bar can count the outer one
    for head in with_progress(list(product(*allowed[:half])), "brute_force"):
        for tail in product(*allowed[half:]):
            profile = head + tail
            k, score = sum(profile), sum(map(getitem, rows, profile))
            if score > best[k]:
                best[k], profiles[k] = score, np.array(profile)
    return Solution(problem, "brute_force", list(best.values()), profiles.__getitem__)
