"""Two levels in linear time."""

import bisect
import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

import regretlab as rl
from regretlab.solvers.two_level import groups
from regretlab_kit.checker.authoring import (
    Cost,
    Defeat,
    Mistake,
    Prediction,
    Rationed,
    Rows,
    equals,
    optimum,
    table,
    task,
)

from .cases import some_tables

NO_ZERO = "The curve starts at no efforts, which earn 0. So it has 2n + 1 entries."
TOTAL_FOR_B = (
    "A total is taken for an increment. row[2] is a + b, so the second effort adds row[2] - row[1]."
)
WRAPS = (
    "A split has left its curve. Python reads index -1 as the last entry, and raises no error, so "
    "check that neither group gets fewer than 0 efforts."
)
MOST_READS = 400


def _members(rows: Rows, concave: bool) -> Rows:
    from_zero = ([value - row[0] for value in row] for row in rows)
    return [row for row in from_zero if (2 * row[1] > row[2]) == concave]


def _groups(seed: int, concave: bool) -> Iterator[tuple[Rows]]:
    for shape in ("any", "concave" if concave else "convex"):
        members = (_members(rows, concave) for (rows,) in some_tables(seed, 2, shape))
        yield from ((rows,) for rows in members if rows)


def _large_group(n: int, seed: int, concave: bool) -> tuple[Any]:
    return (_members(table(4 * n, 2, seed=seed), concave)[:n],)


@task(
    "f-curve",
    lambda seed: _groups(seed, concave=True),
    equals(optimum),
    "Pool the a and the b of every project, and sort them from the largest down.",
    "f is the running total of that list, starting with f(0) = 0.",
    cost=Cost(
        "n log n",
        lambda n, seed: _large_group(n, seed, concave=True),
        why="Concave rows need no DP, and no scan for each effort: sort the tiles once, and keep "
        "a running total.",
    ),
    mistakes=[
        Mistake(TOTAL_FOR_B, ("row[2] - row[1]", "row[2]")),
        Mistake(NO_ZERO, (", initial=0", "")),
        Mistake("The largest tiles go first. sorted() starts small.", (", reverse=True", "")),
        Mistake(
            "Those are f's increments. f itself is their running total.",
            ("list(itertools.accumulate(tiles, initial=0))", "[0, *tiles]"),
        ),
        Mistake(
            "One project's second tile can beat another's first. Sort them all together.",
            ("firsts + seconds,", "firsts, reverse=True) + sorted(seconds,"),
        ),
    ],
)
def f_curve(rows: Rows) -> list[int]:
    firsts = [row[1] for row in rows]
    seconds = [row[2] - row[1] for row in rows]
    tiles = sorted(firsts + seconds, reverse=True)
    return list(itertools.accumulate(tiles, initial=0))


@task(
    "g-curve",
    lambda seed: _groups(seed, concave=False),
    equals(optimum),
    "Sort by row[2], from the largest down. g(2q) fills the first q.",
    "g(2q + 1) either adds the largest a of ranked[q:], or fills one more project and withdraws "
    "the smallest b of ranked[: q + 1].",
    "Find those for every q before the loop: a running maximum from the end, and a running "
    "minimum from the start.",
    cost=Cost(
        "n log n",
        lambda n, seed: _large_group(n, seed, concave=False),
        why="A scan for each q is as slow as DP. After one sort, a running maximum and a running "
        "minimum serve every q.",
    ),
    mistakes=[
        Mistake(
            "Sorting the tiles suits concave rows only. Here it takes a project's second tile "
            "without its first.",
            f_curve,
        ),
        Mistake(
            "That is the outside family alone. An odd budget may also fill one more project, and "
            "withdraw the second effort of a full one.",
            ("max(outside, inside)", "outside"),
        ),
        Mistake(
            "That is the inside family alone. The odd effort may also start a project far down "
            "the ranking.",
            ("max(outside, inside)", "inside"),
        ),
        Mistake(
            "The same project is used twice. The odd effort can only start one that is not full.",
            ("largest_a[q]", "largest_a[0]"),
        ),
        Mistake(
            "Withdrawing has the wrong sign: it gains −b.", ("- smallest_b[q]", "+ smallest_b[q]")
        ),
        Mistake(TOTAL_FOR_B, ("row[2] - row[1]", "row[2]")),
        Mistake(NO_ZERO, ("return g", "return g[1:]")),
    ],
)
def g_curve(rows: Rows) -> list[int]:
    ranked = sorted(rows, key=lambda row: -row[2])
    largest_a = list(itertools.accumulate([row[1] for row in ranked[::-1]], max))[::-1]
    smallest_b = list(itertools.accumulate([row[2] - row[1] for row in ranked], min))
    g = [0]
    for q, row in enumerate(ranked):
        outside = g[-1] + largest_a[q]
        inside = g[-1] + row[2] - smallest_b[q]
        g += [max(outside, inside), g[-1] + row[2]]
    return g


def _curves(rows: Rows) -> tuple[list[int], list[int]]:
    _, _, f, g = groups(rows)
    return f.astype(np.int64).tolist(), g.astype(np.int64).tolist()


def judge_splits(h: list[int], f: list[int], g: list[int], *_: Any) -> str | None:
    """Wants the convolution of f and g. A sum that is too high cannot be that of a real split."""
    complaint, best = equals(rl.maxplus)(h, f, g), rl.maxplus(f, g)
    if complaint and len(h) == len(best) and any(over := best < h):
        complaint += f" No split of k = {over.argmax()} earns so much. Was an index negative?"
    return complaint


@task(
    "walk",
    lambda seed: (_curves(rows) for (rows,) in some_tables(seed, 2)),
    judge_splits,
    "Keep the last best split i. For the next k, look only at i - 1, i and i + 1.",
    "Skip a split s unless 0 <= s < len(f) and 0 <= k - s < len(g).",
    cost=Cost(
        "n",
        lambda n, seed: _curves(table(n, 2, seed=seed)),
        why="Trying every split of every budget is the plain convolution. The walk tries three.",
    ),
    mistakes=[
        Mistake(
            "The best split can also step back, when the concave group hands over an effort.",
            ("(i - 1, i, i + 1)", "(i, i + 1)"),
        ),
        Mistake(
            "The best split can also stay where it is.", ("(i - 1, i, i + 1)", "(i - 1, i + 1)")
        ),
        Mistake(WRAPS, ("0 <= s < len(f) and 0 <= k - s", "s < len(f) and k - s")),
        Mistake(WRAPS, ("0 <= s <", "s <")),
        Mistake(WRAPS, ("0 <= k - s <", "k - s <")),
        Mistake(
            "The budgets run from 0 to the sum of both curves' last budgets. That makes "
            "len(f) + len(g) - 1 of them.",
            ("len(g) - 1)", "len(g) - 2)"),
        ),
    ],
)
def walk(f: list[int], g: list[int]) -> list[int]:
    i, h = 0, []
    for k in range(len(f) + len(g) - 1):
        near = [s for s in (i - 1, i, i + 1) if 0 <= s < len(f) and 0 <= k - s < len(g)]
        best, i = max((f[s] + g[k - s], s) for s in near)
        h.append(best)
    return h


Prediction(
    "rarest-step",
    {
        "It rises": "That is the commonest: about three steps in four.",
        "It stays": "Fewer than one step in a hundred stay. The convex group wants its efforts in "
        "twos, so the concave group holds the odd one for a step, and then hands it over.",
        "It falls": "It looks the oddest, yet about one step in four falls.",
    },
    right="It stays",
)

Defeat(
    "walk-at-three",
    lambda rows: walk(*rows),
    "The split would have to fall by 2 or more in one step.",
    "Let Mill earn nothing until its third effort, and then more than all of Field.",
    start={"Field": [0, 8, 14, 18], "Mill": [0, 2, 5, 9]},
    right=[[0, 8, 14, 18], [0, 0, 0, 20]],
    title="the walk",
    keep={"Field": "concave", "Mill": "convex"},
)


def _single_budgets(seed: int) -> Iterator[tuple[Sequence[int], Sequence[int], int]]:
    for (rows,) in some_tables(seed, 2):
        f, g = _curves(rows)
        yield from ((f, g, k) for k in range(len(f) + len(g) - 1))
    f, g = _curves(table(3000, 2, seed=seed))
    why = "A scan or a walk reads too many: halve the range of splits at each look"
    for k in (1500, 3001, 4200):
        yield Rationed(f, MOST_READS, why), Rationed(g, MOST_READS, why), k


@task(
    "one-budget",
    _single_budgets,
    equals(lambda f, g, k: max(f[i] + g[k - i] for i in range(len(f)) if 0 <= k - i < len(g))),
    "Along a diagonal, f(i) + g(k - i) zigzags. What does it do at every second i?",
    "In strides of two, f is concave, and by the lemma so is g. So the sums at even i rise and "
    "then fall, and so do those at odd i.",
    "For each, bisect for the first i whose sum is at least that of i + 2. Keep the better peak.",
    hard=True,
    mistakes=[
        Mistake(
            "The sums zigzag, so a bisection over all the splits can stop on a false peak. Search "
            "the even and the odd splits apart.",
            ("range(first, high + 1, 2)", "range(low, high + 1)"),
            ("earns(i + 2)", "earns(i + 1)"),
        ),
        Mistake(
            "That searches every second split only. The best may be among the others.",
            ("(low, low + 1)", "(low,)"),
        ),
        Mistake(WRAPS, ("min(k, len(f) - 1)", "len(f) - 1")),
    ],
)
def one_budget(f: Sequence[int], g: Sequence[int], k: int) -> int:
    def earns(i: int) -> int:
        return f[i] + g[k - i]

    low, high = max(0, k - len(g) + 1), min(k, len(f) - 1)
    peaks = []
    for first in (low, low + 1):
        if splits := range(first, high + 1, 2):
            peak = bisect.bisect_left(splits[:-1], True, key=lambda i: earns(i) >= earns(i + 2))
            peaks.append(earns(splits[peak]))
    return max(peaks)
