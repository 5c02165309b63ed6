"""Which moves are enough."""

import itertools
from collections.abc import Iterator, Sequence
from random import Random

from regretlab import multisets
from regretlab.steps import Move, undo_and_do
from regretlab_kit.checker.authoring import (
    SOLVERS,
    Defeat,
    Mistake,
    Ordering,
    Prediction,
    Rows,
    equals,
    sloppy_greedy,
    task,
)

from .cases import below

Amounts = tuple[int, ...]


def _profiles(seed: int) -> Iterator[tuple[list[int], list[int]]]:
    rng = Random(seed)
    for n in [2] * 5 + [3] * 15 + [4, 5] * 20:
        x = y = [0] * n
        while sum(y) != sum(x) + 1:
            x, y = ([below(rng, 4) for _ in range(n)] for _ in range(2))
        yield x, y


def _pair(x: list[int], y: list[int]) -> multisets.Pair:
    return Move(*undo_and_do(enumerate(b - a for a, b in zip(x, y, strict=True))), 0).pair


@task(
    "difference",
    _profiles,
    equals(_pair),
    "Look at y[j] - x[j] for each project. Zeros belong to neither side.",
    "B holds positive amounts too: a change of -2 is a 2 in B. Keep repeats, and sort.",
    refuses=[*SOLVERS, Move],
    mistakes=[
        Mistake(
            "B has the wrong sign. It lists the amounts withdrawn, so a change of -2 is a 2 in B.",
            ("-d for d", "d for d"),
        ),
        Mistake(
            "A and B are multisets, so repeats count: +2 +2 is not the same move as +2.",
            ("(added), sorted(withdrawn)", "({*added}), sorted({*withdrawn})"),
        ),
        Mistake(
            "That is the move from y to x. A change is the new level minus the old.",
            ("new - old", "old - new"),
        ),
        Mistake(
            "A project that keeps its level is no part of the move, so leave out the zeros.",
            ("d > 0", "d >= 0"),
        ),
        Mistake(
            "The amounts are right. Sort each list, so that one pair is always written one way.",
            ("return sorted(added), sorted(withdrawn)", "return added, withdrawn"),
        ),
    ],
)
def difference(x: list[int], y: list[int]) -> tuple[list[int], list[int]]:
    changes = [new - old for old, new in zip(x, y, strict=True)]
    added = [d for d in changes if d > 0]
    withdrawn = [-d for d in changes if d < 0]
    return sorted(added), sorted(withdrawn)


Prediction(
    "largest-move",
    {
        "5, as for m = 4": "Larger amounts have more ways to miss each other's sums.",
        "Nearly 20: about two more for each m": "Nine projects can gain 9 each while eight give "
        "up 10 each, which makes 17. You are about to prove that 2m − 1 is never exceeded.",
        "Nearly 90: each count is the sum of the two before": "1, 2, 3, 5 does look like "
        "Fibonacci's sequence, but it goes on with 7.",
        "Thousands: it grows with n": "A hundred times the projects brought no new pair.",
    },
    right="Nearly 20: about two more for each m",
)


def _multisets(seed: int) -> Iterator[tuple[list[int], list[int]]]:
    yield from [([2], [2]), ([2], [1]), ([1], []), ([1, 2], [2]), ([1, 2], [3]), ([3], [1, 2])]
    yield from [([1, 2, 5], [3, 4]), ([2, 2], [4]), ([1, 3, 7], [8]), ([1, 2, 4, 20], [7, 30])]
    rng = Random(seed)
    for sizes in [*itertools.product((1, 2, 3), repeat=2)] * 10:
        a, b = (sorted(1 + below(rng, 9) for _ in range(size)) for size in sizes)
        yield a, b


def _judge_reducible(answer: object, a: list[int], b: list[int]) -> str | None:
    parts = multisets.equal_parts(a, b)
    if answer == (parts is not None):
        return None
    if parts is None:
        return "The right answer is False: no non-empty parts have equal sums."
    from_a, from_b = [a[i] for i in parts[0]], [b[i] for i in parts[1]]
    return f"The right answer is True: {from_a} and {from_b} both sum to {sum(from_a)}."


@task(
    "is-reducible",
    _multisets,
    _judge_reducible,
    "Build the set of all the sums that parts of a can make, and the same for b.",
    "Start from {0}. Each amount d adds s + d for every sum s so far. Leave out 0 at the end.",
    refuses=[*SOLVERS, multisets],
    mistakes=[
        Mistake(
            "Two empty parts both sum to 0, but they cancel nothing. Leave them out.",
            ("found - {0}", "found"),
        ),
        Mistake(
            "You compared only the whole of a with the whole of b. Any part of each may cancel.",
            lambda a, b: sum(a) == sum(b),
        ),
        Mistake(
            "You compared only single amounts. A part may hold several, as in 1 + 2 = 3.",
            lambda a, b: bool(set(a) & set(b)),
        ),
        Mistake(
            "A multiset has no order, so the amounts of a part need not be neighbours in the list.",
            ("found = {0}", "found, ending = {0}, {0}"),
            ("{s + d for s in found}", "(ending := {0} | {s + d for s in ending})"),
        ),
        Mistake(
            "Repeats count in a multiset: {2, 2} has a part that sums to 4.",
            ("for d in amounts", "for d in set(amounts)"),
        ),
    ],
)
def is_reducible(a: Sequence[int], b: Sequence[int]) -> bool:
    def sums(amounts: Sequence[int]) -> set[int]:
        found = {0}
        for d in amounts:
            found |= {s + d for s in found}
        return found - {0}

    return bool(sums(a) & sums(b))


Ordering(
    "moves-proof",
    [
        "Let k + 1 be the smallest budget at which the algorithm is wrong, if there is one. "
        "(It cannot be 0, which has only one profile.)",
        "The profile x that the algorithm holds at budget k is optimal.",
        "By Claim 1, some irreducible move leads from x to an optimal profile y.",
        "The algorithm's own move gains at least as much as the move from x to y.",
        "The algorithm's profile at k + 1 earns at least as much as y, and is optimal after all.",
    ],
    "This is a proof by contradiction. What does it suppose?",
    "Claim 1 says nothing unless x is optimal. Each line names something that the next one uses.",
    false=(
        "By Claim 1, every optimal profile for k + 1 is an irreducible move away from x.",
        "Claim 1 promises only one such profile. Another may tie with it, and lie far from x.",
    ),
    why={
        1: "Nothing says that x is optimal, until k + 1 is known to be the first failure.",
        2: "Claim 1 applies only to a profile that is known to be optimal.",
        3: "Which move is it compared with? That move must be found first.",
        4: "The conclusion needs the comparison of the two gains.",
    },
)


def _as_pairs(pairs: list[list[list[int]]], m: int) -> list[multisets.Pair]:
    return sorted((tuple(sorted(a)), tuple(sorted(b))) for a, b in pairs)


def _judge_pairs(pairs: list[list[list[int]]], m: int) -> str | None:
    got, wanted = _as_pairs(pairs, m), multisets.irreducible_pairs(m)
    if extra := [pair for pair in got if pair not in wanted]:
        return f"{extra[0]} is not an irreducible pair of amounts 1 to {m} with sums 1 apart."
    if missing := [pair for pair in wanted if pair not in got]:
        return f"{missing[0]} is missing."
    return "A pair comes twice." if len(got) > len(wanted) else None


@task(
    "all-pairs",
    lambda seed: [(m,) for m in range(1, 5)],
    _judge_pairs,
    "itertools.combinations_with_replacement(range(1, m + 1), size) lists each multiset once.",
    "By Claim 2, neither side has more than m amounts. B may be empty.",
    "Try every A with every B, and keep those whose sums differ by 1 and that are not reducible.",
    refuses=[*SOLVERS, multisets.irreducible_pairs],
    gist=_as_pairs,
    mistakes=[
        Mistake(
            "A move need not withdraw anything. With B empty, you get plain greedy's +1.",
            ("size in range(m + 1)", "size in range(1, m + 1)"),
        ),
        Mistake(
            "An amount may be repeated, as in +3 −1 −1, and you have left out such pairs.",
            ("combinations_with_replacement", "combinations"),
        ),
        Mistake(
            "Some of these have parts that cancel. Keep only the irreducible pairs.",
            (" and not is_reducible(a, b)", ""),
        ),
        Mistake(
            "Order does not count in a multiset, so (1, 2) and (2, 1) are the same side.",
            ("combinations_with_replacement(range(1, m + 1), ", "product(range(1, m + 1), repeat="),
        ),
        Mistake(
            "A side can need more than two amounts. Claim 2 allows up to m.",
            ("size in range(m + 1)", "size in range(3)"),
        ),
    ],
)
def all_pairs(m: int) -> list[tuple[Amounts, Amounts]]:
    sides = [
        side
        for size in range(m + 1)
        for side in itertools.combinations_with_replacement(range(1, m + 1), size)
    ]
    return [(a, b) for a in sides for b in sides if sum(a) == sum(b) + 1 and not is_reducible(a, b)]


Prediction(
    "move-count",
    {
        "2 times": "There are twice as many steps, but each step is longer too.",
        "4 times": "That is how DP grows, and this is worse.",
        "8 times": "That is the growth of a single step.",
        "16 times": "A pair with three changes has about n³ choices of projects, and there are "
        "3n steps. Doubling n multiplies that by 8 × 2 = 16. So far, our greedy is much slower "
        "than DP.",
        "32 times": "It is bad, but not that bad.",
    },
    right="16 times",
)


def _three_changes(rows: Rows) -> Iterator[dict[int, int]]:
    longer = [(a, b) for a, b in multisets.irreducible_pairs(len(rows[0]) - 1) if len(a + b) > 3]
    return (move for move, _ in sloppy_greedy(rows, missing=longer))


Defeat(
    "large-moves",
    _three_changes,
    "Look at the pairs for m = 4. Which have more than three changes? Pick one to force.",
    "To force +4 −1 −1 −1, make (1, 1, 1, 0) the only optimal profile for k = 3, and "
    "(0, 0, 0, 4) the only one for k = 4.",
    "Let three projects pay for their first effort only, and the fourth pay only when it is full.",
    start={
        "Ads": [0, 5, 9, 12, 14],
        "Shop": [0, 4, 7, 9, 10],
        "Lab": [0, 6, 8, 9, 10],
        "Web": [0, 3, 6, 9, 12],
    },
    right=[[0, 3, 3, 3, 3], [0, 3, 3, 3, 3], [0, 3, 3, 3, 3], [0, 0, 0, 0, 13]],
    title="your friend",
    hard=True,
)
