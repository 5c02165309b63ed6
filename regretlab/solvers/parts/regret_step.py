"""Keep the regret greedy's moves, and show a hook the heaps as they stood before each one."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

from ...multisets import Pair
from ...precision import whole_rows
from ...problem import Problem
from ...solution import Solution
from ...steps import (
    Entry,
    Heap,
    Heaps,
    Hook,
    Move,
    MoveLog,
    Priced,
    SignedPair,
    Step,
    signed_pair,
    undo_and_do,
)
from .heap import MinHeap, MinHeaps
from .large_moves import pairs_to_try

Top = Callable[[MinHeap, list[int], int], Heap]
BestOfPair = Callable[[SignedPair, Heaps, Priced], Priced]


class RegretRecorder:
    """Keeps a run's moves and revenues. `rows` are the scores from floor to cap, as exact ints.

    It is given the solver's own `top` and `best_of_pair`, so that a step's rival moves are found
    by the same code as the move that won.
    """

    def __init__(
        self, problem: Problem, on_step: Hook | None, top: Top, best_of_pair: BestOfPair
    ) -> None:
        self.rows, self._denominator = whole_rows(problem.above_floors)
        self.m = problem.above_floors.shape[1] - 1
        self._problem, self._on_step = problem, on_step
        self._top, self._best_of_pair = top, best_of_pair
        # A step keeps enough of each heap to find any pair's best move, and at least three to show.
        self._depth = max([3, *(len(a + b) for a, b in pairs_to_try(self.m))])
        self._log = MoveLog(problem)
        self._totals: list[float] = [sum(row[0] for row in self.rows)]

    def add(
        self, k: int, cost: float, move: dict[int, int], heaps: MinHeaps, stamps: list[int]
    ) -> None:
        """Keep the move to budget k, and tell the hook. Call it before changing the heaps."""
        self._log.record(move.items())
        self._totals.append(self._totals[-1] - cost)
        if self._on_step:
            gain = self._problem.from_score(-cost / self._denominator)
            revenue = self._problem.from_score(self._totals[-1] / self._denominator)
            tops = {d: self._top(heap, stamps, self._depth) for d, heap in heaps.items()}
            undo, do = undo_and_do(move.items())
            step = RegretStep(
                undo, do, gain, k, revenue, self._log, tops, self._denominator, self._best_of_pair
            )
            self._on_step(step)

    def solution(self) -> Solution:
        """The finished run."""
        scores = [total / self._denominator for total in self._totals]
        return Solution(self._problem, "regret", scores, self._log.levels)


class Collision(NamedTuple):
    """One project tops several heaps that a pair draws on. UNDO heaps are given as negative d."""

    pair: Pair
    project: int
    heaps: tuple[int, ...]


@dataclass(frozen=True, repr=False)
class RegretStep(Step):
    """A step, with the heaps as they stood before it."""

    _tops: Heaps = field(compare=False)
    _unit: int = field(compare=False)  # divide a cost in the heaps by this to get a score
    _best_of_pair: BestOfPair = field(compare=False)

    @property
    def m(self) -> int:
        """The largest change that a project can make, so there are 2m heaps."""
        return self.log.problem.above_floors.shape[1] - 1

    @property
    def do_heaps(self) -> dict[int, list[Entry]]:
        """The top of DO_d for each d, best first."""
        return {d: self._entries(d) for d in range(1, self.m + 1)}

    @property
    def undo_heaps(self) -> dict[int, list[Entry]]:
        """The top of UNDO_d for each d, best first. A loss shows as a negative gain."""
        return {d: self._entries(-d) for d in range(1, self.m + 1)}

    @property
    def rivals(self) -> dict[Pair, Move | None]:
        """The best move of each irreducible pair, or None where the pair has no legal move.

        Above m = 5 it lists only the pairs of one or two projects, and the winner.
        """
        moves = {pair: self._best_move(pair) for pair in pairs_to_try(self.m)}
        moves[self.pair] = Move(self.undo, self.do, self.gain)
        return moves

    @property
    def collisions(self) -> list[Collision]:
        """Each case where a pair cannot just take the top of every heap that it draws on."""
        found = []
        for pair in pairs_to_try(self.m):
            heaps = dict.fromkeys(signed_pair(pair))
            if all(self._tops[d] for d in heaps):
                heaps_by_top: dict[int, list[int]] = {}
                for d in heaps:
                    heaps_by_top.setdefault(self._tops[d][0][1], []).append(d)
                for j, shared in heaps_by_top.items():
                    if len(shared) > 1:
                        found.append(Collision(pair, j, tuple(shared)))
        return found

    def _entries(self, d: int) -> list[Entry]:
        return [Entry(j, self._gain(cost)) for cost, j, _ in self._tops[d]]

    def _best_move(self, pair: Pair) -> Move | None:
        cost, move = self._best_of_pair(signed_pair(pair), self._tops, (inf, {}))
        return Move(*undo_and_do(move.items()), self._gain(cost)) if move else None

    def _gain(self, cost: float) -> float:
        return self.log.problem.from_score(-cost / self._unit)
