"""The problem as a 0/1 program for HiGHS: an outside oracle, and a baseline."""

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_matrix

from regretlab import Problem


def highs(problem: Problem, k: int) -> float:
    """Choose one level of each project so that the levels sum to k, to a zero gap."""
    projects, levels = np.nonzero(~np.isnan(problem.values))
    sign = -1 if problem.sense == "max" else 1
    ones = np.ones(len(levels))
    one_each = csr_matrix((ones, (projects, np.arange(len(levels)))))
    result = milp(
        sign * problem.values[projects, levels],
        constraints=[LinearConstraint(one_each, 1, 1), LinearConstraint(levels[None], k, k)],
        integrality=ones,
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    if not result.success:
        raise RuntimeError(result.message)
    return sign * result.fun
