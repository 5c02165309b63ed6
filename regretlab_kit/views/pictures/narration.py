"""Describe a move in one sentence, with its arithmetic.

A move is given as its `changes`: {project: efforts added}, where withdrawn efforts are negative.
"""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from regretlab import Problem
from regretlab.solution import amount
from regretlab.text import listing, number, short_name, signed

Levels = Sequence[int] | np.ndarray  # a profile: the number of efforts in each project
Changes = Mapping[int, int]


def gain_of(problem: Problem, before: Levels, changes: Changes) -> float:
    """How much a move adds to the revenue, or to the cost, of the profile `before`."""
    scores = problem.scores
    return problem.from_score(
        sum(scores[j, before[j] + d] - scores[j, before[j]] for j, d in changes.items())
    )


def withdrawn_and_added(changes: Changes) -> tuple[Changes, Changes]:
    """Split a move into its negative changes and its positive ones."""
    withdrawn = {j: d for j, d in changes.items() if d < 0}
    added = {j: d for j, d in changes.items() if d > 0}
    return withdrawn, added


def narrate(problem: Problem, before: Levels, changes: Changes) -> str:
    """Say what a move does to the profile `before`.

    >>> narrate(Problem({"Ads": [0, 4, 9], "Lab": [0, 1, 2, 14]}), (2, 0), {0: -2, 1: 3})
    'Take 2 from Ads (−9) and give 3 to Lab (+14): net +5.'
    """
    if not changes:
        return "Change nothing."

    def phrase(part: Changes, preposition: str, name: str) -> str:
        """For example, '2 from Ads (−9)'."""
        efforts = number(amount(problem, abs(sum(part.values()))))
        return f"{efforts} {preposition} {name} ({signed(gain_of(problem, before, part))})"

    clauses, longest_name = [], 24 if len(changes) < 4 else 16
    withdrawn, added = withdrawn_and_added(changes)
    for verb, preposition, side in ("take", "from", withdrawn), ("give", "to", added):
        if len(side) > 3:
            clauses.append(f"{verb} {phrase(side, preposition, f'{len(side)} projects')}")
        elif side:
            phrases = (
                phrase({j: d}, preposition, short_name(problem.names[j], longest_name))
                for j, d in side.items()
            )
            clauses.append(f"{verb} {listing(phrases)}")
    sentence = (" and " if len(changes) == 2 else ", then ").join(clauses)
    net = "net" if problem.sense == "max" else "net cost"
    gain = signed(gain_of(problem, before, changes))
    return f"{sentence[0].upper()}{sentence[1:]}: {net} {gain}."


def narrate_beats(p: Problem, before: Levels, changes: Changes, plain: float | None) -> list[str]:
    """The sentences for a regret's first two beats. `plain` is what `best_addition` gains.

    >>> narrate_beats(Problem({"Ads": [0, 4, 5], "Lab": [0, 1, 9]}), (1, 0), {0: -1, 1: 2}, 1)[0]
    'Undo. Take 1 from Ads (−4), and hold it.'
    """
    withdrawn, added = withdrawn_and_added(changes)
    lifted, held = -sum(withdrawn.values()), sum(added.values())
    take = narrate(p, before, withdrawn).rpartition(":")[0]
    hold = f"{take}, and hold {'it' if lifted == 1 else 'them'}."
    in_hand = number(amount(p, held))
    if held < lifted:
        return [f"Back. {hold}", f"The new effort leaves, and the hand keeps {in_hand}."]
    alone = "" if plain is None else f" By itself, the best it could do is {signed(plain)}."
    return [f"Undo. {hold}", f"The new effort joins, so the hand has {in_hand} to redo.{alone}"]


def best_addition(p: Problem, levels: Levels) -> float | None:
    """The gain of the best move that only adds one effort, if any project has room."""
    levels = np.asarray(levels)
    able = np.flatnonzero(levels < p.caps)
    gains = p.scores[able, levels[able] + 1] - p.scores[able, levels[able]]
    return p.from_score(gains.max()) if able.size else None


def difference(before: Levels, after: Levels) -> dict[int, int]:
    """The changes that lead from one profile to another."""
    change = np.subtract(after, before)
    return {j: int(change[j]) for j in np.flatnonzero(change).tolist()}


def changed_efforts(before: Levels, changes: Changes) -> Iterable[tuple[int, int]]:
    """Each effort that a move adds or withdraws, as (project, effort). Efforts count from 1."""
    for j, d in changes.items():
        for level in range(*sorted((before[j], before[j] + d))):
            yield j, level + 1
