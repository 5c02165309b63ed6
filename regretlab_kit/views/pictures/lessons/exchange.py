"""The exchange argument: cancel equal parts of a difference, and lose nothing."""

from collections.abc import Iterator, Sequence

from regretlab.errors import ProblemError
from regretlab.multisets import equal_parts
from regretlab.problem import Problem
from regretlab.solvers import solve_one
from regretlab.text import brief, listing, short_name, signed

from ..animation import Animation, Frame, Variant, refuse_large
from ..narration import difference, gain_of
from .boards import ProfileCard
from .multisets import written

Side = tuple[str, list[int], dict[int, int]]  # a name, a profile, and the changes marked on it


class ExchangeAnimation(Animation):
    """From any profile y with k + 1 efforts to one that is an irreducible move from the best x."""

    title = "The exchange argument"

    def __init__(self, problem: Problem, y: Sequence[int]) -> None:
        refuse_large(problem, "The exchange argument", 8, 64)
        problem.earns(y)  # which refuses what is not a profile
        if sum(y) == problem.budgets.start:
            raise ProblemError("y must spend at least one effort, so that x can have one fewer.")
        x = solve_one(problem, sum(y) - 1).profile
        self._story = list(_argue(problem, list(x), list(y)))
        self.positions = range(len(self._story))
        self._cards = [ProfileCard(problem, narrow) for narrow in (False, True)]

    def draw(self, position: int, variant: Variant) -> Frame:
        card, (sides, caption) = self._cards[variant.narrow], self._story[position]
        return Frame([card.panel(f"{name}: k = {sum(x)}", x, d) for name, x, d in sides], caption)


def _argue(p: Problem, x: list[int], y: list[int]) -> Iterator[tuple[list[Side], str]]:
    """Each frame's two sides and its sentence, until the move from x to y is irreducible."""
    best: Side = "x, optimal", x, {}
    while True:
        changes = difference(x, y)
        movers = [[j for j, d in changes.items() if d * way > 0] for way in (1, -1)]
        a, b = ([abs(changes[j]) for j in side] for side in movers)
        said = f"From x to y, we add A = {written(a)} and withdraw B = {written(b)}."
        if not (parts := equal_parts(a, b)):
            said += " That is irreducible, and y has lost nothing on the way."
            yield [best, ("y", y, changes)], said
            return
        yield [best, ("y", y, changes)], f"{said} Is there a part that cancels?"

        chosen = [side[i] for side, places in zip(movers, parts, strict=True) for i in places]
        part = {j: changes[j] for j in chosen}
        named = listing(f"{signed(d)} to {short_name(p.names[j], 12)}" for j, d in part.items())
        said = f"Yes: {named} sum to zero. That part only shuffles efforts about."
        yield [best, ("y", y, part)], said

        tried, gain = [level + part.get(j, 0) for j, level in enumerate(x)], gain_of(p, x, part)
        said = f"Try that shuffle on x. The budget stays {sum(x)}, and the {p.word} changes by "
        said += f"{signed(gain)}. It could not have improved, because x is optimal."
        yield [("x, shuffled", tried, part), ("y", y, part)], said

        old, y = y, [level - part.get(j, 0) for j, level in enumerate(y)]
        said = "So take the shuffle out of y. The same projects change the other way, by "
        said += f"{signed(-gain)}: y goes from {brief(p.earns(old))} to {brief(p.earns(y))}."
        yield [best, ("y, unshuffled", y, difference(old, y))], said
