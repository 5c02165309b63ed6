"""What the regret greedy tells a hook: the move, and the heap tops that it was chosen from."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..multisets import Pair, irreducible_pairs
from ..steps import Entry, Move, Step, undo_and_do
from .heaps import Tops
from .large_moves import simple_pairs
from .moves import best_by_enumeration, shape_of

ENUMERATE_UP_TO = 5  # above this m, there are too many pairs to try each one


def snapshot(tops: Tops) -> Tops:
    """Copy as much of each heap as the rival moves need."""
    depth = None if len(tops) <= 2 * ENUMERATE_UP_TO else 3
    return {d: top[:depth] for d, top in tops.items()}


class Collision(NamedTuple):
    """One project tops several heaps that a pair draws on. UNDO heaps are given as negative d."""

    pair: Pair
    project: int
    heaps: tuple[int, ...]


@dataclass(frozen=True, repr=False)
class RegretStep(Step):
    """A step, with the heaps as they stood before it."""

    _tops: Tops = field(compare=False)
    _unit: int = field(compare=False)  # the heaps' cost for a score of 1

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
        return {pair: self._best_move(pair) for pair in self._pairs()} | {
            self.pair: Move(self.undo, self.do, self.gain)
        }

    @property
    def collisions(self) -> list[Collision]:
        """Each case where a pair cannot just take the top of every heap that it draws on."""
        found = []
        for pair in self._pairs():
            heaps = [d for d, repeats in shape_of(pair) if not repeats]
            if all(self._tops[d] for d in heaps):
                topped: dict[int, list[int]] = {}
                for d in heaps:
                    topped.setdefault(self._tops[d][0][1], []).append(d)
                found += [Collision(pair, j, tuple(ds)) for j, ds in topped.items() if len(ds) > 1]
        return found

    def _pairs(self) -> list[Pair]:
        return (irreducible_pairs if self.m <= ENUMERATE_UP_TO else simple_pairs)(self.m)

    def _entries(self, d: int) -> list[Entry]:
        return [Entry(j, self._gain(cost)) for cost, j in self._tops[d]]

    def _best_move(self, pair: Pair) -> Move | None:
        best = best_by_enumeration([shape_of(pair)], self._tops)
        return Move(*undo_and_do(best[1]), self._gain(best[0])) if best else None

    def _gain(self, cost: int) -> float:
        return self.log.problem.from_score(-cost / self._unit)
