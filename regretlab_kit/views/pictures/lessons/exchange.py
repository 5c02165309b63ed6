"""The exchange argument: equal parts of a difference can be cancelled with no loss of revenue."""

from collections.abc import Iterator, Sequence

from regretlab import Problem, ProblemError, equal_parts, solve_one
from regretlab.text import brief, listing, short_name, signed

from ..animation import Animation, Frame, Variant, refuse_large
from ..narration import difference, gain_of, withdrawn_and_added
from .boards import ProfileCard
from .multisets import written

Shown = tuple[str, list[int], dict[int, int]]  # a name, a profile, and the changes marked on it


class ExchangeAnimation(Animation):
    """Simplifies a profile y of k + 1 efforts until it is one irreducible move from x.

    Here x is the best profile of k efforts.
    """

    title = "The exchange argument"

    def __init__(self, problem: Problem, y: Sequence[int]) -> None:
        refuse_large(problem, "The exchange argument", 8, 64)
        problem.earns(y)  # This raises ProblemError if y is not a profile.
        if sum(y) == problem.budgets.start:
            raise ProblemError("y must spend at least one effort, so that x can have one fewer.")
        x = solve_one(problem, sum(y) - 1).profile
        self._frames = list(_argue(problem, list(x), list(y)))
        self.positions = range(len(self._frames))
        self.problem = problem

    def draw(self, position: int, variant: Variant) -> Frame:
        card = ProfileCard(self.problem, variant.narrow)
        profiles, caption = self._frames[position]
        earlier, _ = self._frames[max(position - 1, 0)]
        panels = [
            card.panel(f"{name}: k = {sum(x)}", x, marked, move=difference(before, x))
            for (name, x, marked), (_, before, _) in zip(profiles, earlier, strict=True)
        ]
        return Frame(panels, caption)


def _argue(p: Problem, x: list[int], y: list[int]) -> Iterator[tuple[list[Shown], str]]:
    """Yield each frame's two profiles and caption, until the move from x to y is irreducible."""
    best: Shown = "x, optimal", x, {}
    while True:
        changes = difference(x, y)
        withdrawn, added = withdrawn_and_added(changes)
        a, b = list(added.values()), [-d for d in withdrawn.values()]
        caption = f"From x to y, we add A = {written(a)} and withdraw B = {written(b)}."
        if not (parts := equal_parts(a, b)):
            caption += " That is irreducible, and y has lost nothing on the way."
            yield [best, ("y", y, changes)], caption
            return
        yield [best, ("y", y, changes)], f"{caption} Is there a part that cancels?"

        chosen = [list(added)[i] for i in parts[0]] + [list(withdrawn)[i] for i in parts[1]]
        part = {j: changes[j] for j in chosen}
        named = listing(f"{signed(d)} to {short_name(p.names[j], 12)}" for j, d in part.items())
        caption = f"Yes: {named} sum to zero. That part only shuffles efforts about."
        yield [best, ("y", y, part)], caption

        tried, gain = [level + part.get(j, 0) for j, level in enumerate(x)], gain_of(p, x, part)
        caption = f"Try that shuffle on x. The budget stays {sum(x)}, and the {p.word} changes by "
        caption += f"{signed(gain)}. It could not have improved, because x is optimal."
        yield [("x, shuffled", tried, part), ("y", y, part)], caption

        old, y = y, [level - part.get(j, 0) for j, level in enumerate(y)]
        caption = "So take the shuffle out of y. The same projects change the other way, by "
        caption += f"{signed(-gain)}: y goes from {brief(p.earns(old))} to {brief(p.earns(y))}."
        yield [best, ("y, unshuffled", y, difference(old, y))], caption
