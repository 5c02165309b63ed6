"""Moves, and the steps that the two greedy solvers report."""

from array import array
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .multisets import Pair
from .problem import Problem

Profile = tuple[int, ...]
Change = tuple[int, int]  # (project, efforts added); negative when efforts are withdrawn
Hook = Callable[[Any], object]

SignedPair = tuple[int, ...]  # a pair as signed changes: ((3,), (1, 1)) is (3, -1, -1)
Priced = tuple[float, dict[int, int]]  # a move's cost, which is minus its gain, and its changes
HeapEntry = tuple[int, int, int]  # (cost, project, stamp), so ties go to the first project
Heap = list[HeapEntry]
Heaps = dict[int, Heap]  # DO_d under d, and UNDO_d under -d


def signed_pair(pair: Pair) -> SignedPair:
    """Write a pair as signed changes."""
    return (*pair[0], *(-d for d in pair[1]))


class MoveLog:
    """A run's moves, from which the profile at any budget is rebuilt with no solving."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        # The changes of all the moves, end to end. The first i moves take up _ends[i] of them.
        self._projects, self._amounts, self._ends = array("q"), array("q"), array("q", [0])
        # Where the latest replay stopped, so that a loop over k replays each move only once.
        self._last = 0, problem.floors

    def record(self, changes: Iterable[Change]) -> None:
        """Add the move to the next budget."""
        for project, amount in changes:
            self._projects.append(project)
            self._amounts.append(amount)
        self._ends.append(len(self._projects))

    def levels(self, k: int) -> np.ndarray:
        """Each project's efforts at budget k."""
        end = self._ends[k - self.problem.budgets.start]
        start, levels = self._last if self._last[0] <= end else (0, self.problem.floors)
        levels = levels.copy()
        projects = np.array(self._projects[start:end], np.intp)
        np.add.at(levels, projects, np.array(self._amounts[start:end], levels.dtype))
        self._last = end, levels
        return levels.copy()


@dataclass(frozen=True)
class Move:
    """Efforts withdrawn and added, each as {project: efforts}, and the change in revenue."""

    undo: dict[int, int]
    do: dict[int, int]
    gain: float

    @property
    def pair(self) -> Pair:
        """The move's pair (A, B): the amounts added, and the amounts withdrawn."""
        return tuple(sorted(self.do.values())), tuple(sorted(self.undo.values()))

    @property
    def changes(self) -> dict[int, int]:
        """The move as {project: signed efforts}, withdrawals first."""
        return {j: -d for j, d in self.undo.items()} | self.do


def undo_and_do(changes: Iterable[Change]) -> tuple[dict[int, int], dict[int, int]]:
    """Split signed changes into the efforts withdrawn and the efforts added."""
    ordered = sorted(changes)
    return {j: -d for j, d in ordered if d < 0}, {j: d for j, d in ordered if d > 0}


class Entry(NamedTuple):
    """A project in a heap, and how the revenue changes if that heap's change is made to it."""

    project: int
    gain: float


@dataclass(frozen=True, repr=False)
class Step(Move):
    """The move that brought the budget to k."""

    k: int
    revenue: float
    log: MoveLog = field(compare=False)

    @cached_property
    def profile(self) -> Profile:
        """Each project's efforts after the move."""
        return tuple(self.log.levels(self.k).tolist())

    def __repr__(self) -> str:
        return (
            f"Step(k={self.k}, undo={self.undo}, do={self.do}, gain={self.gain}, "
            f"revenue={self.revenue})"
        )
