"""Dynamic programming."""

import itertools
import math
from collections.abc import Iterator
from functools import cache

import regretlab as rl
from regretlab_kit.checker.authoring import (
    AT_MOST,
    FOLDED_TWICE,
    INCREMENTS,
    Cost,
    Mistake,
    Prediction,
    Rows,
    equals,
    growing,
    optimum,
    solver_task,
    table,
    task,
)

from .cases import some_tables, with_budgets

_QUADRATIC = Cost(
    "n^2",
    growing(3),
    why="DP keeps one number for each budget, and never lists the profiles.",
    sizes=(4, 6, 8, 16, 32, 64),  # brute force shows itself while it is still quick
)
_TEAMS = rl.examples.health_teams()

Prediction(
    "backwards",
    {
        "All of them": "The row for one country is just that country's revenues, and it is now "
        "another country. Only the last row is about the same projects as before.",
        "Only the last": "A row depends on which projects are in, but not on their order. The "
        "last row has all three either way, and the earlier rows have different ones.",
        "None of them": "The earlier rows do change. But the last is the optimum of the whole "
        "table, and that cannot depend on the order in which we list the countries.",
    },
    right="Only the last",
    then=lambda: rl.views.traceback(rl.Problem(_TEAMS.rows[::-1], _TEAMS.names[::-1]), k=5),
)


@task(
    "fold",
    lambda seed: [(optimum(rows[1:]), rows[0]) for (rows,) in some_tables(seed)],
    equals(rl.maxplus),
    "The new list has len(best) + len(row) - 1 cells. Cell k is the largest of "
    "best[k - level] + row[level].",
    "Use only the levels with 0 <= k - level < len(best). A negative index wraps round in silence.",
    "Revenues can be negative, so do not start a maximum from 0.",
    mistakes=[
        Mistake(
            "A maximum that starts from 0 can never be negative. But exactly k efforts must be "
            "spent, even at a loss.",
            ("max(options)", "max(0, *options)"),
        ),
        Mistake(AT_MOST, ("max(options)", "max(options + new)")),
        Mistake(INCREMENTS, ("row[level]", "sum(row[: level + 1])")),
        Mistake(
            "When level > k, the index k - level is negative, and Python reads from the end of "
            "the list. Skip those levels.",
            ("0 <= k - level", "-len(best) <= k - level"),
        ),
        Mistake(
            FOLDED_TWICE,
            ("k - level < len(best)", "k - level < max(k, len(best))"),
            ("best[k - level]", "(new + best[k:])[k - level]"),
        ),
        Mistake(
            "The new project can take efforts too, so the new row is longer than the old one.",
            ("len(best) + len(row) - 1", "len(best)"),
        ),
    ],
)
def fold(best: list[int], row: list[int]) -> list[int]:
    new = []
    for k in range(len(best) + len(row) - 1):
        levels = [level for level in range(len(row)) if 0 <= k - level < len(best)]
        options = [best[k - level] + row[level] for level in levels]
        new.append(max(options))
    return new


@task(
    "dp-curve",
    some_tables,
    equals(optimum),
    "What is the table's first row, before any project has been folded in?",
    "Start from [0], and bring in each row in turn with your fold.",
    cost=_QUADRATIC,
    mistakes=[
        Mistake(
            "The first project is used twice: you start from its row, and then fold it in again.",
            ("best = [0]", "best = rows[0]"),
        ),
        Mistake(
            "With no projects, the only budget is 0. A first row full of zeros lets efforts go "
            'unspent, which answers "at most k" and not "exactly k".',
            ("best = [0]", "best = [0] * (len(rows) * (len(rows[0]) - 1) + 1)"),
            ("fold(best, row)", "fold(best, row)[: len(best)]"),
        ),
        Mistake(
            "Your fold returns a new list, and leaves the old one alone. Keep what it returns.",
            ("best = fold", "fold"),
        ),
    ],
)
def dp_curve(rows: Rows) -> list[int]:
    best = [0]
    for row in rows:
        best = fold(best, row)
    return best


def _judge_profile(profile: list[int], rows: Rows, k: int) -> str | None:
    earned, best = rl.Problem(rows).earns(profile), rl.solve_one(rows, k)
    if sum(profile) != k:
        return f"That spends {sum(profile)} efforts, and not {k}."
    if earned < best.revenue:
        return f"That earns {earned}, but {list(best.profile)} earns {best.revenue}."
    return None


def _half_budget(shape: str) -> Cost:
    return _QUADRATIC._replace(arguments=lambda n, seed: (table(n, 3, shape, seed, 30), 3 * n // 2))


@task(
    "best-profile",
    with_budgets,
    _judge_profile,
    "Keep every row of the table, and not just the last.",
    "From the last project back, find the level with the largest above[k - level] + row[level].",
    "Take that level off k before you move up. The levels come out last project first.",
    # Brute force fails: when n grows by one at a time, only exponential work pulls away fast
    # enough. Keeping a whole profile in each cell is cubic but fair, so it passes with a remark.
    cost=_half_budget("any")._replace(sizes=range(4, 13)),
    preferred_cost=_half_budget("any"),
    seeks_best=True,
    mistakes=[
        Mistake(
            "The walk meets the last project first, so your profile is back to front.",
            ("return x", "return x[::-1]"),
        ),
        Mistake(
            "Each project has spent from the whole budget. Take its level off k before you move "
            "up a row.",
            ("k -= x[j]", "k = min(k, len(above) - 1)"),
        ),
        Mistake(
            "You chose the level at which this project earns most. Add what the earlier projects "
            "earn from the rest of the budget.",
            ("above[k - level] + row[level]", "row[level]"),
        ),
        Mistake(
            AT_MOST,
            ("    x = [0]", "    k = max(range(k + 1), key=table[-1].__getitem__)\n    x = [0]"),
        ),
    ],
)
def best_profile(rows: Rows, k: int) -> list[int]:
    table = [[0]]
    for row in rows:
        table.append(fold(table[-1], row))
    x = [0] * len(rows)
    for j in reversed(range(len(rows))):
        above, row = table[j], rows[j]
        levels = [level for level in range(len(row)) if 0 <= k - level < len(above)]
        _, x[j] = max((above[k - level] + row[level], level) for level in levels)
        k -= x[j]
    return x


@solver_task(
    "one-list",
    "When best[k] is worked out, which of the cells that it reads have been overwritten already?",
    "A cell reads only itself and cells to its left. In which order are those still the old row?",
    bug=("reversed(range(len(best)))", "range(len(best))"),
    mistakes=[
        Mistake(FOLDED_TWICE, ("reversed(range(len(best)))", "sorted(range(len(best)))")),
        Mistake(
            "The -inf marks a budget that the earlier projects cannot spend. A 0 there lets "
            "efforts vanish.",
            ("-math.inf", "0"),
        ),
    ],
)
def one_list(rows: Rows) -> list[float]:
    best: list[float] = [sum(row[0] for row in rows)]  # and from here on, add only gains
    for row in rows:
        best += [-math.inf] * (len(row) - 1)  # budgets that were out of reach
        for k in reversed(range(len(best))):
            levels = range(min(k + 1, len(row)))
            best[k] = max(best[k - level] + row[level] - row[0] for level in levels)
    return best


def _with_ties(seed: int) -> Iterator[tuple[Rows, int]]:
    yield from with_budgets(seed)
    for n in range(3, 9):
        yield from ((table(n, 2, "ties", seed + n), k) for k in range(2 * n + 1))
    yield [[0, 1] for _ in range(40)], 20


def _optimal_paths(rows: Rows, k: int) -> int:
    table = list(itertools.accumulate(rows, rl.maxplus, initial=[0]))  # type: ignore[arg-type]

    @cache
    def paths(j: int, left: int) -> int:
        if j == 0:
            return 1
        above = table[j - 1]
        return sum(
            paths(j - 1, left - level)
            for level, earned in enumerate(rows[j - 1])
            if 0 <= left - level < len(above) and above[left - level] + earned == table[j][left]
        )

    return paths(len(rows), k)


@task(
    "count-best",
    _with_ties,
    equals(_optimal_paths),
    "Beside each row of best revenues, keep a row that says in how many ways each is earned.",
    "With no projects, there is one way to spend 0. Which cells above add to a cell's count?",
    "Add up the counts of the cells above, but only for the levels that tie for the best.",
    hard=True,
    cost=_half_budget("ties"),
    mistakes=[
        Mistake(
            "That counts the levels that tie in the last cell. Each of them may be reached in "
            "several ways, through ties further up.",
            ("ways[spent - level] for", "1 for"),
        ),
        Mistake(
            "That counts every profile with this budget. Count only the levels that reach the "
            "cell's best revenue.",
            ("in winners", "in levels"),
        ),
        Mistake(
            "Levels that tie lead to different profiles, so their counts add up. You kept only "
            "one of them.",
            ("sum(ways", "max(ways"),
        ),
    ],
)
def count_best(rows: Rows, k: int) -> int:
    best, ways = [0], [1]
    for row in rows:
        new_best, new_ways = fold(best, row), []
        for spent, most in enumerate(new_best):
            levels = [level for level in range(len(row)) if 0 <= spent - level < len(best)]
            winners = [level for level in levels if best[spent - level] + row[level] == most]
            new_ways.append(sum(ways[spent - level] for level in winners))
        best, ways = new_best, new_ways
    return ways[k]
