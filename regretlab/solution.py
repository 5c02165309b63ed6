"""What solvers return: a Solution for every budget, an Answer for one, a Trace of the steps."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from math import inf
from numbers import Real
from typing import Any

import numpy as np

from .errors import ProblemError, unreachable, whole_number
from .one_budget.ties import best_profiles
from .problem import Problem
from .steps import Profile
from .text import count, elided, html_table, number, short_name


def checked_budget(problem: Problem, k: Any, at_most: bool = False) -> int:
    """Return k as an int, if it lies between the floors and the caps. With at_most, clip it."""
    k, budgets = whole_number(k, "The budget k"), problem.budgets
    if k < budgets[0]:
        raise ProblemError(f"Budget k = {k} is too small: the floors alone need {budgets[0]}.")
    if k > budgets[-1] and not at_most:
        advice = "To leave efforts unspent, use solve_one with at_most=True."
        if problem.unit != 1:
            advice = amount_advice(problem, k)
        raise ProblemError(
            f"Budget k = {k} is too large: the projects can take {budgets[-1]} in all. {advice}"
        )
    return min(k, budgets[-1])


def amount_advice(problem: Problem, k: int) -> str:
    """What to say when k may have been meant as an amount."""
    unit = number(problem.unit)
    return f"k counts efforts of {unit} each, not amounts. For an amount, give budget={k}."


def efforts_in(problem: Problem, budget: Any, at_most: bool = False) -> int:
    """Convert an amount to efforts. With at_most, what is less than one effort is left over."""
    if isinstance(budget, bool) or not isinstance(budget, Real) or not 0 <= float(budget) < inf:
        raise ProblemError(f"The budget must be an amount of 0 or more, not {budget!r}.")
    efforts = round(float(budget) / problem.unit, 9)
    least, most = (amount(problem, problem.budgets[end]) for end in (0, -1))
    fits = efforts % 1 == 0 and efforts <= problem.budgets[-1]
    if efforts < problem.budgets[0] or not (fits or at_most):
        raise ProblemError(
            f"A budget of {number(float(budget))} cannot be spent. The projects take from "
            f"{number(least)} to {number(most)}, in steps of {number(problem.unit)}."
            + " To leave some unspent, use solve_one with at_most=True."
            * (float(budget) > least)
        )
    return min(int(efforts), problem.budgets[-1])


def revenue_curve(problem: Problem, scores: Sequence[float] | np.ndarray, start: int) -> np.ndarray:
    """Turn the scores for budgets start, start + 1, ... into read-only revenues indexed by k."""
    curve = np.append(np.full(start, -np.inf), scores)
    curve /= problem.scale
    curve += 0.0  # -0.0 becomes 0.0
    curve.flags.writeable = False
    return curve


class Solution:
    """The revenue at every budget, and a profile that earns it.

    `revenue[k]` is not finite where no profile uses exactly k. `method` is the solver that ran.

    A solver makes one from its `scores`, one for each of `problem.budgets`, and a function
    `levels_at` that gives the profile at a reachable budget as an array.
    """

    def __init__(
        self,
        problem: Problem,
        method: str,
        scores: Sequence[float] | np.ndarray,
        levels_at: Callable[[int], np.ndarray],
    ) -> None:
        self.problem, self.method, self._levels_at = problem, method, levels_at
        self.revenue = revenue_curve(problem, scores, problem.budgets.start)

    def profile(self, k: int) -> Profile:
        """Each project's efforts at budget k. Raises ProblemError if no profile uses exactly k."""
        k = checked_budget(self.problem, k)
        if not math.isfinite(self.revenue[k]):
            raise unreachable(k)
        return tuple(self._levels_at(k).tolist())

    def profiles(self, k: int) -> Iterator[Profile]:
        """Every best profile at budget k, lazily, starting with `profile(k)`.

        Where plain greedy's profile is not a best one, it is left out.

        >>> from regretlab import solve
        >>> list(solve([[0, 0.1, 0.3], [0, 0.2, 0.3]]).profiles(2))
        [(2, 0), (1, 1), (0, 2)]
        """
        return best_profiles(self.problem, self.profile(k))

    def __repr__(self) -> str:
        budgets = self.problem.budgets
        return f"Solution(method={self.method!r}, k={budgets[0]}..{budgets[-1]})"

    def _repr_html_(self) -> str:
        budgets = self.problem.budgets
        shown = [None if i is None else budgets[i] for i in elided(len(budgets), 16)]

        def table_row(name: str, value: Callable[[int], float]) -> list[str]:
            return [name, *("…" if k is None else number(value(k)) for k in shown)]

        rows = [table_row(self.problem.word, lambda k: self.revenue[k])]
        if self.problem.unit != 1:
            rows.insert(0, table_row("amount", lambda k: k * self.problem.unit))
        caption = f"{self.problem.word.capitalize()} at each budget k, by {self.method}"
        return html_table(caption, table_row("k", lambda k: k), rows)


@dataclass(frozen=True)
class Answer:
    """The best profile for one budget. `k` is the number of efforts that it spends."""

    problem: Problem = field(repr=False)
    k: int
    revenue: float
    profile: Profile
    method: str

    @property
    def amounts(self) -> tuple[float, ...]:
        """The profile in the table's own amounts: efforts times the problem's unit."""
        return tuple(amount(self.problem, x) for x in self.profile)

    def profiles(self) -> Iterator[Profile]:
        """Every best profile that spends these k efforts, lazily, starting with `profile`."""
        return best_profiles(self.problem, self.profile)

    def __repr__(self) -> str:
        shown = ("..." if j is None else str(self.profile[j]) for j in elided(self.problem.n, 20))
        levels = ", ".join(shown)
        if self.problem.n == 1:
            levels += ","  # as Python writes a tuple of one
        return f"Answer(k={self.k}, revenue={self.revenue}, profile=({levels}))"

    def _repr_html_(self) -> str:
        p = self.problem

        def table_row(j: int | None) -> list[str]:
            if j is None:
                return ["⋮", "…", "…"]
            x = self.profile[j]
            return [short_name(p.names[j], 40), number(amount(p, x)), number(p.values[j, x])]

        return html_table(
            f"Best {p.word} with {count(self.k, 'effort')}: {number(self.revenue)}",
            ["project", "efforts" if p.unit == 1 else "amount", p.word],
            map(table_row, elided(p.n, 20)),
        )


def amount(problem: Problem, efforts: int) -> float:
    """Efforts in the table's own amounts, rounded so that 3 times 0.2 is exactly 0.6."""
    total = efforts * problem.unit
    return total if problem.unit % 1 == 0 else float(f"{total:.14g}")


class Trace(Sequence[Any]):
    """A solver's steps in order, with the `solution` that they led to."""

    def __init__(self, solution: Solution, steps: list[Any]) -> None:
        self.problem, self.solution, self._steps = solution.problem, solution, steps

    def __len__(self) -> int:
        return len(self._steps)

    def __getitem__(self, index: Any) -> Any:
        return self._steps[index]

    def __repr__(self) -> str:
        return f"Trace(method={self.solution.method!r}, {count(len(self), 'step')})"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        lines = ("..." if i is None else repr(self[i]) for i in elided(len(self), 20))
        printer.text("\n  ".join([repr(self), *lines]))
