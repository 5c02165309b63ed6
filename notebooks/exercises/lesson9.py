"""The open question."""

import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np

from regretlab.one_budget.hull import hull_curve
from regretlab_kit.checker.authoring import (
    Cost,
    Defeat,
    Mistake,
    Ordering,
    Prediction,
    Rows,
    equals,
    optimum,
    table,
    task,
)

from .cases import some_tables
from .lesson6 import WRAPS, judge_splits

WHOLE = 12  # every segment's length divides it, up to m = 4, so that scaled hulls are whole


def _bound(rows: Rows) -> np.ndarray:
    return hull_curve(np.array(rows, dtype=float))


@task(
    "hull",
    lambda seed: ((row,) for (rows,) in some_tables(seed) for row in rows[:2]),
    equals(lambda row: _bound([row])),
    "The hull at x is the highest that any chord, from a level a < x to a level b > x, passes.",
    "That chord's height is row[a] + (row[b] - row[a]) * (x - a) / (b - a). Count row[x] too.",
    mistakes=[
        Mistake(
            "Only neighbours are joined. A segment can pass over several levels.",
            ("range(x), range(x + 1, len(row))", "range(x)[-1:], range(x + 1, len(row))[:1]"),
        ),
        Mistake(
            "That joins the two ends. The hull also bends at each point that stands above it.",
            ("range(x), range(x + 1, len(row))", "range(x)[:1], range(x + 1, len(row))[-1:]"),
        ),
        Mistake(
            "Sorting the increments makes a concave row, but too high a one: it takes a late tile "
            "without paying for those before it.",
            lambda row: np.cumsum([row[0], *sorted(np.diff(row), reverse=True)]),
        ),
        Mistake("That is the lower hull. The string goes over the top.", ("max(", "min(")),
        Mistake("A hull's height need not be whole. Divide with /.", (" / ", " // ")),
    ],
)
def hull(row: list[int]) -> list[float]:
    def chords(x: int) -> Iterator[float]:
        for a, b in itertools.product(range(x), range(x + 1, len(row))):
            yield row[a] + (row[b] - row[a]) * (x - a) / (b - a)

    return [max([row[x], *chords(x)]) for x in range(len(row))]


@task(
    "hull-bound",
    some_tables,
    equals(_bound),
    "The hulls are concave rows, and plain greedy is exact on those.",
    "Sort all the hulls' increments, and add them up, starting from the sum of the R(0).",
    mistakes=[
        Mistake("Those are the rows' own increments. Take each hull's.", ("hull(row)", "row")),
        Mistake("An empty project still earns its R(0).", ("initial=start", "initial=0")),
        Mistake("The steepest slopes go first. sorted() starts small.", (", reverse=True", "")),
        Mistake(
            "That is the true optimum. The bound lets a project stop part of the way along a "
            "segment, and earn the segment's height there.",
            optimum,
        ),
    ],
)
def hull_bound(rows: Rows) -> list[float]:
    slopes = [b - a for row in rows for a, b in itertools.pairwise(hull(row))]
    start = sum(row[0] for row in rows)
    return list(itertools.accumulate(sorted(slopes, reverse=True), initial=start))


Prediction(
    "hull-gap",
    {
        "About 1,000 times as large": "The revenue grows about that much, but the excess does not.",
        "About 30 times as large": "That is how it would grow if each project added an error.",
        "No larger": "It is 3 for the small table, and under 1 for the large. Only one project "
        "stops inside a segment, so the excess is at most one row's distance below its hull.",
    },
    right="No larger",
)


def _halves(rows: Rows) -> tuple[Rows, Rows]:
    return rows[: len(rows) // 2], rows[len(rows) // 2 :]


def _whole_bounds(rows: Rows) -> list[list[int]]:
    return [[round(WHOLE * height) for height in _bound(half)] for half in _halves(rows)]


def _largest_best_splits(f: list[int], g: list[int]) -> list[int]:
    sums = np.add.outer(np.array(f, dtype=np.int64), g)[:, ::-1]  # a budget on each diagonal
    return [
        min(k, len(f) - 1) - int(sums.diagonal(len(g) - 1 - k)[::-1].argmax())
        for k in range(len(f) + len(g) - 1)
    ]


def _two_or_more(seed: int) -> Iterator[Rows]:
    return (rows for (rows,) in some_tables(seed) if len(rows) > 1)


@task(
    "suggest",
    lambda seed: (tuple(_whole_bounds(rows)) for rows in _two_or_more(seed)),
    equals(_largest_best_splits),
    "Both curves are concave, so this is plain greedy with two projects.",
    "Give each new effort to the side whose next increment is larger, unless that side is full. "
    "Note the left side's count after each.",
    cost=Cost(
        "n log n",
        lambda n, seed: tuple(_whole_bounds(table(n, 2, seed=seed))),
        why="There is no need to try every split. With two concave curves, each budget's split "
        "is the last one, or one more.",
    ),
    mistakes=[
        Mistake(
            "On a tie, the left group goes first. One fixed rule keeps each segment in one piece.",
            (">= right[", "> right["),
        ),
        Mistake(
            "Totals are compared in place of increments. What counts is what the next effort adds.",
            ("left[i] >= right[t]", "f_bound[i + 1] >= g_bound[t + 1]"),
        ),
        Mistake("Budget 0 has a split too, which is 0.", ("splits = [0]", "splits = []")),
        Mistake(
            "Those are the right group's efforts. A split counts the left group's.",
            ("splits.append(i)", "splits.append(t)"),
        ),
    ],
)
def suggest(f_bound: list[int], g_bound: list[int]) -> list[int]:
    left = [b - a for a, b in itertools.pairwise(f_bound)]
    right = [b - a for a, b in itertools.pairwise(g_bound)]
    i = t = 0  # the efforts of the left group, and of the right
    splits = [0]
    for _ in range(len(left) + len(right)):
        if t == len(right) or (i < len(left) and left[i] >= right[t]):
            i += 1
        else:
            t += 1
        splits.append(i)
    return splits


def _merge_of(rows: Rows) -> tuple[list[int], list[int], list[int]]:
    f, g = map(optimum, _halves(rows))
    return f, g, _largest_best_splits(*_whole_bounds(rows))


def _merges(seed: int) -> Iterator[tuple[list[int], list[int], list[int], int]]:
    for f, g, suggested in map(_merge_of, _two_or_more(seed)):
        strays = np.abs(np.subtract(_largest_best_splits(f, g), suggested))
        yield f, g, suggested, int(strays.max())  # a band with no room to spare
    f, g = [0, 0, 0, 0, 50, 0, 0, 0, 0], [0] * 9  # a spike, to be found at an edge of the band
    for edge in (-1, 1, -3, 3):
        yield f, g, [max(0, k - 8, min(k, 4 + edge)) for k in range(17)], abs(edge)


def _large_merge(n: int, seed: int) -> tuple[Any, ...]:
    f, g, suggested = _merge_of(table(n, 2, seed=seed))
    return f, g, suggested, 4


@task(
    "merge",
    _merges,
    judge_splits,
    "For each k, try the splits i from suggested[k] - width to suggested[k] + width.",
    "Skip a split unless 0 <= i < len(f) and 0 <= k - i < len(g).",
    cost=Cost(
        "n",
        _large_merge,
        why="Trying every split of every budget is the plain convolution. The band holds "
        "2 * width + 1 splits, however long the curves are.",
        sizes=(32, 64, 128, 256, 512),
    ),
    mistakes=[
        Mistake(
            "The suggestion is only the middle of the band. The best split may be to either side.",
            lambda f, g, suggested, width: [f[i] + g[k - i] for k, i in enumerate(suggested)],
        ),
        Mistake(
            "The band includes its upper edge, and range() stops one short.",
            ("s + width + 1", "s + width"),
        ),
        Mistake("The band reaches below the suggestion too.", ("s - width", "s")),
        Mistake(WRAPS, ("0 <= i < len(f) and 0 <= k - i", "i < len(f) and k - i")),
    ],
)
def merge(f: list[int], g: list[int], suggested: list[int], width: int) -> list[int]:
    h = []
    for k, s in enumerate(suggested):
        band = range(s - width, s + width + 1)
        h.append(max(f[i] + g[k - i] for i in band if 0 <= i < len(f) and 0 <= k - i < len(g)))
    return h


Ordering(
    "outward-search",
    [
        "A split's bound, as the sum of two concave bounds, is concave in the split.",
        "The bound peaks at the suggestion, and never rises on the way outwards.",
        "Let i be a split whose bound is no more than the best revenue found.",
        "Every split beyond i has a bound of no more than the best revenue found.",
        "No split earns more than its bound.",
        "No split beyond i can do better, and the search on that side may stop.",
    ],
    "Find how the bound bends first, and then use that.",
    "The last step needs two facts: the bound is low further out, and revenues are below it.",
    needs={1: [0], 2: [], 3: [1, 2], 4: [], 5: [3, 4]},
    why={
        1: "Why could the bound not rise again? That needs it to be concave.",
        3: "That needs to know what i is, and that the bound never rises.",
        5: "That needs a low bound further out, and the link from bounds to revenues.",
    },
    false=(
        "Once a split's revenue has fallen on the way outwards, it never rises again.",
        "That is true only of the bound. For the venues at k = 9, the revenue falls to 78 at "
        "split 5, and then rises to 87 at split 3.",
    ),
)


Defeat(
    "narrow-band",
    lambda rows: merge(*_merge_of(rows), width=3),
    "The repair must move 4 or more efforts across the middle, in parts that do not cancel.",
    "Try +3 +3 −2 −2: from two projects with 2 efforts each, to two with 3 each.",
    "Let Ash and Elm earn everything at 2 efforts, and Fir and Oak at 3, with slightly less slope. "
    "Look at k = 6.",
    hard=True,
    start={"Ash": [0, 5, 9, 12], "Elm": [0, 4, 8, 10], "Fir": [0, 6, 9, 11], "Oak": [0, 3, 7, 12]},
    right=[[0, 0, 11, 11], [0, 0, 11, 11], [0, 0, 0, 15], [0, 0, 0, 15]],
    title="the narrow band",
)
