"""The common mistakes in a whole solver: a message for each, and solvers that make it."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from itertools import accumulate, pairwise, product, zip_longest
from typing import Any

from regretlab.multisets import Pair, irreducible_pairs, pair_name
from regretlab.steps import signed_pair

from .mistakes import Symptom
from .tables import LARGEST_M, Rows, optimum

Price = Callable[[list[int], int, int], int]  # (row, x, d) to the supposed gain
Wrong = Callable[[Rows], Iterable[int]]  # the revenues, up to any illegal step

INCREMENTS = (
    "Totals and increments are mixed up. row[x] is the total that x efforts earn, so a change of "
    "d efforts gains row[x + d] - row[x], and a profile earns one entry of each row."
)
AT_MOST = (
    'That is the best for "at most k" efforts. Exactly k must be spent, even when the last of '
    "them lose revenue, so a best-so-far cannot start from 0."
)
TWICE = (
    "The same project is used twice. Each price holds only from the level that the project has "
    "now, so a project may take part only once in a move, or in a profile."
)
FOLDED_TWICE = (
    "The same project is used twice. A new cell must be made from the old row alone, and yours "
    "reads cells that already hold this project's efforts."
)
NOT_APPLIED = (
    "It makes the same move again and again, as if nothing had moved. Apply each move to the "
    "profile, with x[j] += d, and work the gains out afresh from the new levels."
)
NEGATIVE_LEVEL = (
    "A project cannot give up more efforts than it has, so test 0 <= x[j] + d as well. A negative "
    "level reads from the end of its row, in silence."
)
STALE = (
    "A stale entry is trusted. Once a project has moved, its old prices are wrong in every heap: "
    "skip those entries, and push new ones."
)
MISSING_PAIR = (
    "A pair is missing. Every irreducible pair is the only best move on some table, so each "
    "must be tried at every step."
)
WRONG_SIGN = (
    "A loss has the wrong sign. Taking d efforts away changes the revenue by row[x - d] - row[x]. "
    "A move's net gain is its gains less its losses, and the best loss is the smallest."
)
NO_REGRETS = (
    "That is plain greedy: it only ever adds an effort. Sometimes the best next profile takes "
    "efforts back, so it must also try moves that undo."
)
TOO_SHALLOW = (
    "It does not look deep enough into the heaps. In a move of c changes, the best c − 1 entries "
    "of a heap may all belong to projects that are used already, so read c live entries."
)
GIVES_UP = (
    "It drops a pair when the tops collide. The same project may not be used twice, but the next "
    "entry of either heap can take its place, and may still give the best move."
)
NO_START = "R(0) is left out. A project earns row[0] with no efforts, and that need not be 0."


def dp_from_zero(rows: Rows) -> list[int]:
    """DP in which each maximum starts from 0."""
    best = [0]
    for row in rows:
        best = [max(0, total) for total in optimum([best, row])]
    return best


def dp_in_place(rows: Rows, by_level: bool) -> list[int]:
    """DP that reads cells which it has already changed for this project."""
    budgets = range(len(rows) * (len(rows[0]) - 1) + 1)
    best = [sum(row[0] for row in rows)] + [-(10**9)] * budgets[-1]
    for row in rows:
        levels = range(1, len(row))
        cells = ((k, x) for x in levels for k in budgets[::-1])
        for k, x in cells if by_level else product(budgets, levels):
            if x <= k:
                best[k] = max(best[k], best[k - x] + row[x] - row[0])
    return best


def gain(row: list[int], x: int, d: int) -> int:
    return row[x + d] - row[x]


def signed_pairs(m: int, missing: Collection[Pair] = ()) -> list[list[int]]:
    """Each irreducible pair as a list of signed changes."""
    return [list(signed_pair(pair)) for pair in irreducible_pairs(m) if pair not in missing]


def sloppy_greedy(
    rows: Rows,
    *,
    price: Price = gain,
    missing: Collection[Pair] = (),  # the pairs that it never tries
    depth: int | None = None,  # how many entries of a heap it reads
    twice: str = "",  # of two changes to one project, it makes "both" or the "last"
    least: float = -math.inf,  # it stands still unless a move gains so much
    stale: str = "",  # old entries are "kept", dropped once "used", or "never" replaced
    lowest: int = 0,  # the lowest level that it allows
    backward: Callable[[int], bool] = lambda d: False,  # has heap d its worst on top?
) -> Iterator[tuple[dict[int, int], int]]:
    """The regret greedy, with room for mistakes. Yields each move, and the gain that it claims."""
    n, m = len(rows), len(rows[0]) - 1
    x, pairs, moved = [0] * n, signed_pairs(m, missing), list(range(n))
    heaps: dict[int, list[tuple[int, int]]] = {d: [] for d in range(-m, m + 1) if d}
    for k in range(n * m):
        for d, heap in heaps.items():
            if not stale:
                heap[:] = [entry for entry in heap if entry[1] not in moved]
            if stale != "never" or k == 0:
                heap += [(price(rows[j], x[j], d), j) for j in moved if lowest <= x[j] + d <= m]
            heap.sort(key=lambda entry: (entry[0] if backward(d) else -entry[0], entry[1]))
        moves = [
            (sum([value for value, _ in choice]), pair, choice)
            for pair in pairs
            for choice in product(*(heaps[d][: depth or len(pair)] for d in pair))
            if twice or len({j for _, j in choice}) == len(pair)
        ]
        if not moves:
            return
        value, pair, choice = max(moves, key=lambda move: move[0])
        if value < least:
            value, pair, choice = 0, [], ()
        move: dict[int, int] = {}
        for d, (priced, j) in zip(pair, choice, strict=True):
            move[j] = d if twice == "last" else move.get(j, 0) + d
            if stale == "used":
                heaps[d].remove((priced, j))
        x, moved = [level + move.get(j, 0) for j, level in enumerate(x)], sorted(move)
        yield move, value
        if min(x) < -m or max(x) > m:  # such a level cannot be looked up
            return


def _claimed(rows: Rows, **slips: Any) -> Iterator[int]:
    """The revenues of a sloppy greedy that adds up its gains."""
    gains = (value for _, value in sloppy_greedy(rows, **slips))
    return accumulate(gains, initial=sum(row[0] for row in rows))


def _earned(rows: Rows, **slips: Any) -> Iterator[int]:
    """The revenues of one that yields its moves."""
    x = [0] * len(rows)
    yield sum(row[0] for row in rows)
    for move, _ in sloppy_greedy(rows, **slips):
        x = [level + move.get(j, 0) for j, level in enumerate(x)]
        if sum(move.values()) != 1 or not 0 <= min(x) <= max(x) < len(rows[0]):
            return
        yield sum(row[level] for row, level in zip(rows, x, strict=True))


def symptom_of(wrong: Wrong, case: tuple[Rows]) -> Symptom | None:
    """Where one of these solvers first goes wrong. They all end, and so need no meter."""
    for k, (value, right) in enumerate(zip_longest(wrong(*case), optimum(*case))):
        if value != right:
            return Symptom(k, value)
    return None


def wrong_solvers(m: int, missed: dict[Pair, bool]) -> Iterator[tuple[str, Wrong]]:
    """Each message with a solver that earns it, for tables with up to m efforts a project.

    `missed` has the pairs whose own tables the student fails: True if at that very move, and False
    if before it. Of solvers that fit equally well, the first is meant.
    """
    yield NO_START, lambda rows: optimum([[value - row[0] for value in row] for row in rows])
    yield AT_MOST, lambda rows: accumulate(optimum(rows), max)
    yield AT_MOST, dp_from_zero
    yield INCREMENTS, lambda rows: optimum([list(accumulate(row)) for row in rows])
    yield INCREMENTS, lambda rows: optimum([_increments(row) for row in rows])
    yield INCREMENTS, lambda rows: _increments(optimum(rows))
    yield FOLDED_TWICE, partial(dp_in_place, by_level=False)
    yield FOLDED_TWICE, partial(dp_in_place, by_level=True)
    yield WRONG_SIGN, lambda rows: [-value for value in optimum(rows)]
    if m > LARGEST_M:
        return

    yield NO_REGRETS, partial(_earned, missing=irreducible_pairs(m)[1:])
    yield GIVES_UP, partial(_earned, depth=1)
    yield from ((TOO_SHALLOW, partial(_earned, depth=depth)) for depth in (2, 3, 4))
    if surely := [pair for pair in missed if missed[pair]]:
        said = f"{MISSING_PAIR} Yours never plays {', nor '.join(map(pair_name, surely))}."
        yield from ((said, partial(_earned, missing=pairs)) for pairs in (surely, missed))
    yield WRONG_SIGN, partial(_earned, backward=lambda d: d < 0)
    yield WRONG_SIGN, partial(_earned, backward=lambda d: True)
    prices: list[tuple[str, Price]] = [
        (INCREMENTS, lambda row, x, d: row[x + d]),
        (INCREMENTS, lambda row, x, d: row[x + d] if d > 0 else -row[x]),
        (INCREMENTS, lambda row, x, d: row[x + d] if d > 0 else gain(row, x, d)),
        (INCREMENTS, lambda row, x, d: row[d] if d > 0 else -row[-d]),
        (INCREMENTS, lambda row, x, d: row[x + d] - row[x + d - (1 if d > 0 else -1)]),
        (WRONG_SIGN, lambda row, x, d: gain(row, x, d) if d > 0 else -gain(row, x, d)),
        (WRONG_SIGN, lambda row, x, d: gain(row, x, d) if d > 0 else abs(gain(row, x, d))),
        (WRONG_SIGN, lambda row, x, d: gain(row, x, d) if d > 0 else -abs(gain(row, x, d))),
        (WRONG_SIGN, lambda row, x, d: -gain(row, x, d)),
    ]
    for wrong in (_claimed, _earned):
        yield from ((AT_MOST, partial(wrong, least=least)) for least in (0, 1))
        yield from ((TWICE, partial(wrong, twice=how, depth=1)) for how in ("both", "last"))
        yield NOT_APPLIED, partial(wrong, stale="never")
        yield from ((STALE, partial(wrong, stale=how)) for how in ("kept", "used"))
        yield NEGATIVE_LEVEL, partial(wrong, lowest=-m)
        yield from ((message, partial(wrong, price=price)) for message, price in prices)
        yield WRONG_SIGN, partial(wrong, price=prices[5][1], backward=lambda d: d < 0)


def _increments(totals: list[int]) -> list[int]:
    return [totals[0], *(b - a for a, b in pairwise(totals))]
