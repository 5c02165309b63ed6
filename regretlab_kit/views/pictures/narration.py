"""A move in one sentence, with its arithmetic."""

from collections.abc import Mapping, Sequence

import numpy as np

from regretlab.problem import Problem
from regretlab.solution import amount
from regretlab.text import listing, number, short_name, signed

Levels = Sequence[int] | np.ndarray


def gain_of(problem: Problem, before: Levels, changes: Mapping[int, int]) -> float:
    """How a move changes the revenue, or the cost, of the profile `before`."""
    scores = problem.scores
    return problem.from_score(
        sum(scores[j, before[j] + d] - scores[j, before[j]] for j, d in changes.items())
    )


def narrate(problem: Problem, before: Levels, changes: Mapping[int, int]) -> str:
    """Say what a move does to the profile `before`.

    >>> narrate(Problem({"Ads": [0, 4, 9], "Lab": [0, 1, 2, 14]}), (2, 0), {0: -2, 1: 3})
    'Take 2 from Ads (−9) and give 3 to Lab (+14): net +5.'
    """

    def gain(projects: list[int]) -> str:
        return signed(gain_of(problem, before, {j: changes[j] for j in projects}))

    def clause(verb: str, link: str, projects: list[int]) -> list[str]:
        def part(group: list[int], name: str) -> str:
            efforts = number(amount(problem, sum(abs(changes[j]) for j in group)))
            return f"{efforts} {link} {name} ({gain(group)})"

        if len(projects) > 3:
            return [f"{verb} {part(projects, f'{len(projects)} projects')}"]
        parts = [
            part([j], short_name(problem.names[j], 24 if len(changes) < 4 else 16))
            for j in projects
        ]
        return [f"{verb} {listing(parts)}"] if parts else []

    if not changes:
        return "Change nothing."
    taken, given = [j for j in changes if changes[j] < 0], [j for j in changes if changes[j] > 0]
    clauses = clause("take", "from", taken) + clause("give", "to", given)
    said = (" and " if len(changes) == 2 else ", then ").join(clauses)
    net = "net" if problem.sense == "max" else "net cost"
    return f"{said[0].upper()}{said[1:]}: {net} {gain(list(changes))}."


def difference(before: Levels, after: Levels) -> dict[int, int]:
    """The move from one profile to another, as {project: signed efforts}."""
    change = np.subtract(after, before)
    return {j: int(change[j]) for j in np.flatnonzero(change).tolist()}
