"""Irreducible pairs: the only shapes of move that the regret greedy needs.

A move adds the amounts in a multiset A to some projects, and withdraws those in B from others.
The pair (A, B) is reducible if a non-empty part of A has the same sum as a part of B.
"""

from collections.abc import Iterator, Sequence
from functools import cache

from .errors import ProblemError, whole_number

Multiset = tuple[int, ...]
Pair = tuple[Multiset, Multiset]

MAX_M = 12


def irreducible_pairs(m: int) -> list[Pair]:
    """List the irreducible pairs (A, B) of amounts 1..m with sum(A) - sum(B) = 1, smallest first.

    Raises ProblemError unless m is a whole number from 0 to MAX_M.

    >>> irreducible_pairs(3)
    [((1,), ()), ((2,), (1,)), ((3,), (2,)), ((3,), (1, 1)), ((2, 2), (3,))]
    """
    m = whole_number(m, "m")
    if m > MAX_M:
        raise ProblemError(
            f"m = {m} has too many irreducible pairs to list; the limit is {MAX_M}. "
            "The regret solver does not need the list for such m."
        )
    return list(_pairs(m))


@cache
def _pairs(m: int) -> list[Pair]:
    # Grow A while it is behind and B otherwise, each in falling order, so that every pair is met
    # once. Bit s of `a_sums` says that some part of A sums to s; bit 0 is the empty part.
    def grow(a: Multiset, b: Multiset, a_sums: int, b_sums: int) -> Iterator[Pair]:
        lead = sum(a) - sum(b)
        if a_sums & b_sums != 1:  # two non-empty parts have the same sum
            return
        if lead == 1:
            yield a, b
        elif lead < 1:
            for d in range(1, (a[-1] if a else m) + 1):
                yield from grow((*a, d), b, a_sums | a_sums << d, b_sums)
        else:
            for d in range(1, (b[-1] if b else m) + 1):
                yield from grow(a, (*b, d), a_sums, b_sums | b_sums << d)

    pairs = [(a[::-1], b[::-1]) for a, b in grow((), (), 1, 1)]
    return sorted(pairs, key=lambda pair: (len(pair[0] + pair[1]), len(pair[0]), pair))


def pair_name(pair: Pair) -> str:
    """Write a pair as its signed changes, such as '+3 −1 −1'."""
    return " ".join([f"+{d}" for d in pair[0]] + [f"−{d}" for d in pair[1]])


def equal_parts(a: Sequence[int], b: Sequence[int]) -> Pair | None:
    """Find non-empty parts of `a` and `b` with the least equal sum, as positions in each.

    Returns None if there are none, that is, if the pair is irreducible. Raises ProblemError unless
    every amount is a whole number of at least 1.

    >>> equal_parts([1, 2, 2, 2], [3, 3])
    ((0, 1), (0,))
    >>> equal_parts([2, 2], [3]) is None
    True
    """
    in_a, in_b = parts_by_sum(a), parts_by_sum(b)
    shared = min((in_a.keys() & in_b.keys()) - {0}, default=None)
    return None if shared is None else (in_a[shared], in_b[shared])


def parts_by_sum(amounts: Sequence[int]) -> dict[int, tuple[int, ...]]:
    """For each sum that some part of the amounts makes, the positions of one such part."""
    parts: dict[int, tuple[int, ...]] = {0: ()}
    for position, amount in enumerate(amounts):
        amount = whole_number(amount, "An amount", 1)
        for total, part in list(parts.items()):
            parts.setdefault(total + amount, (*part, position))
    return parts
