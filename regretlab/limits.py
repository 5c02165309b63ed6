"""Refusals that several solvers share."""

from .errors import ProblemError
from .problem import Problem

MAX_UPDATES = 10**12  # cells that a DP may update: several minutes of work


def refuse_gaps(problem: Problem, method: str) -> None:
    """Raise ProblemError if a level is forbidden between allowed ones."""
    if problem.first_gap:
        j, level = problem.first_gap
        raise ProblemError(
            f"{method} needs rows with no gaps, but {problem.label(j)} forbids level {level} "
            "between allowed levels. Solve it with method 'auto', 'dp' or 'banded', or solve_one."
        )


def refuse_hopeless(updates: float, method: str, instead: str) -> None:
    """Raise ProblemError if a DP would run for too long."""
    if updates > MAX_UPDATES:
        raise ProblemError(
            f"{method} would update {updates:.1e} cells on this table, past the limit of "
            f"{MAX_UPDATES:.0e}. {instead}"
        )
