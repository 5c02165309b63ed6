"""Real problems."""

import itertools
import math
from collections.abc import Iterator
from random import Random

import numpy as np

import regretlab as rl
from regretlab_kit.checker.authoring import SOLVERS, Mistake, Prediction, Rows, equals, task

from .cases import some_tables

Options = dict[int, float]  # {cost: the chance that the part works}
DEVICE = [{1: 0.6, 2: 0.8, 3: 0.9}, {3: 0.7, 5: 0.8, 6: 0.9}, {2: 0.5, 4: 0.7, 5: 0.9}]


@task(
    "best-budget",
    lambda seed: [
        (rows, price)
        for (rows,) in [*some_tables(seed, 3), (rl.examples.oats().rows,)]
        for price in (0, 7, 20)
    ],
    equals(lambda rows, price: (np.array(rows) - price * np.arange(4)).argmax(axis=1).sum()),
    "rl.solve(rows).revenue gives the best revenue for every k. Take off price * k.",
    "list.index finds the first, and so the smallest, k with the greatest profit.",
    refuses=(),
    mistakes=[
        Mistake(
            "That is the peak of the revenue. Each effort costs `price`.", (" - price * k", "")
        ),
        Mistake(
            "That is the profit. Return the budget that earns it.",
            ("profits.index(max(profits))", "max(profits)"),
        ),
        Mistake(
            "Several budgets tie, and the smallest is wanted.",
            ("profits.index(max(profits))", "max((p, k) for k, p in enumerate(profits))[1]"),
        ),
        Mistake(
            "That stops at the first effort that does not pay. The curve need not be concave, so "
            "later efforts can more than make up for it.",
            (
                "profits.index(max(profits))",
                "next(k for k, p in enumerate(profits) if p >= max(profits[k : k + 2]))",
            ),
        ),
    ],
)
def best_budget(rows: Rows, price: int) -> int:
    profits = [revenue - price * k for k, revenue in enumerate(rl.solve(rows).revenue)]
    return profits.index(max(profits))


@task(
    "state-row",
    lambda seed: [(6, 1), (6, 3), (1000, 5), (577_719 + seed % 1000, 8)],
    equals(lambda population, cap: [None, *(population**2 / np.arange(1.0, cap + 1))]),
    "Entry x of the row is the cost with x seats, and the last entry is for x = cap.",
    "No state may have 0 seats, so the row starts with None.",
    mistakes=[
        Mistake(
            "A cost of 0 for no seats would be the best bargain in the table. Forbid that level, "
            "with None.",
            ("[None]", "[0]"),
        ),
        Mistake(
            "Entry x must be the cost of x seats, so level 0 needs its place.", ("[None] + ", "")
        ),
        Mistake("No seats would divide by zero. That level is forbidden.", ("range(1, ", "range(")),
        Mistake("The cap itself is allowed, so the row ends with it.", ("cap + 1", "cap")),
        Mistake("That is a district's size. Square the population.", ("**2", "")),
        Mistake("// rounds down, and seats can turn on tiny margins. Use /.", (" / ", " // ")),
    ],
)
def state_row(population: int, cap: int) -> list[float | None]:
    return [None] + [population**2 / seats for seats in range(1, cap + 1)]


Prediction(
    "last-seat",
    {
        "About 90": "With 89 more people, out of 20 million, New York takes the last seat. With "
        "88 it does not. An exact optimum can hang on very little.",
        "About 9,000": "That is about 1% of a district, and it was closer still.",
        "About 400,000": "That is half a district, which is a fair guess for a state picked at "
        "random. But New York was next in line.",
    },
    right="About 90",
)


@task(
    "item-row",
    lambda seed: [(1, 4), (2, 5), (3, 7), (6 + seed % 5, 20 + seed % 7)],
    equals(lambda weight, profit: rl.knapsack([weight], [profit], gaps=False).rows[0]),
    "Think of a pack with this item alone. What is the best packing of at most k kilograms?",
    "Efforts short of the weight are space set aside and left empty, so they earn nothing.",
    "The row ends at the weight, so it has weight + 1 entries.",
    refuses=[*SOLVERS, rl.knapsack],
    mistakes=[
        Mistake(
            "Those are still gaps. Each level below the weight needs a revenue.",
            ("[0] * weight", "[0] + [None] * (weight - 1)"),
        ),
        Mistake(
            "That pays for a part of an item, which is another and easier problem. Half a tent "
            "is worth nothing.",
            lambda weight, profit: [profit * x / weight for x in range(weight + 1)],
        ),
        Mistake(
            "That pays the whole profit for the first kilogram.",
            lambda weight, profit: [0] + [profit] * weight,
        ),
        Mistake(
            "Levels count from 0, so the profit belongs at index `weight`.",
            ("[0] * weight", "[0] * (weight - 1)"),
        ),
    ],
)
def item_row(weight: int, profit: int) -> list[int]:
    return [0] * weight + [profit]


def _best_by_cost(parts: list[Options]) -> Options:
    """The best chance at each total cost, by multiplying, with no logarithms."""
    best = {0: 1.0}
    for options in parts:
        pairs = itertools.product(best.items(), options.items())
        best = dict(sorted((spent + cost, p * q) for (spent, p), (cost, q) in pairs))
    return best


def _devices(seed: int) -> Iterator[tuple[list[Options], int]]:
    rng = Random(seed)
    yield from ((DEVICE, budget) for budget in (10, 13, 20))
    for n in (1, 2, 2, 3, 3, 4, 5):
        costs = [sorted(rng.sample(range(1, 9), 3)) for _ in range(n)]
        chances = [
            sorted(percent / 100 for percent in rng.sample(range(40, 100), 3)) for _ in costs
        ]
        parts = [dict(zip(*part, strict=True)) for part in zip(costs, chances, strict=True)]
        yield from ((parts, sum(map(min, parts)) + spare) for spare in (0, 1, 3, 6))


@task(
    "reliability",
    _devices,
    equals(lambda parts, budget: max(p for c, p in _best_by_cost(parts).items() if c <= budget)),
    "Print a row, and turn each entry back into a chance with math.exp.",
    "A revenue of 0 was harmless in the knapsack. What chance has a logarithm of 0?",
    refuses=(),
    bug=("[None] *", "[0] *"),
    mistakes=[
        Mistake(
            "A logarithm of 0 is a chance of 1, so level 0 is still a perfect part for nothing. "
            "Every level that is not on offer must be forbidden.",
            ("[None] * (max(options) + 1)", "[0] + [None] * max(options)"),
        ),
        Mistake(
            "The budget is a limit. There may be no design that spends exactly so much.",
            (", at_most=True", ""),
        ),
        Mistake(
            "That is the logarithm of the chance. math.exp turns it back.",
            ("math.exp(best.revenue)", "best.revenue"),
        ),
    ],
)
def reliability(parts: list[Options], budget: int) -> float:
    rows = []
    for options in parts:
        row: list[float | None] = [None] * (max(options) + 1)
        for cost, chance in options.items():
            row[cost] = math.log(chance)
        rows.append(row)
    best = rl.solve_one(rows, budget, at_most=True)
    return math.exp(best.revenue)


def _with_spares(units: list[tuple[int, float]]) -> Options:
    return _best_by_cost([{u * c: 1 - (1 - p) ** u for u in range(1, 6)} for c, p in units])


def _targets(seed: int) -> Iterator[tuple[list[tuple[int, float]], float]]:
    rng = Random(seed)
    yield [(2, 0.5)], 0.8
    yield from [([(2, 0.5)], 0.75), ([(3, 0.5)], 0.5), ([(1, 0.75)], 0.9375)]  # met exactly
    for n in (1, 2, 2, 3, 3, 4, 6, 25):
        units = [(rng.randint(1, 6), rng.randint(60, 95) / 100) for _ in range(n)]
        limit = max(_with_spares(units).values())
        yield from ((units, round(limit * share, 7)) for share in (0.31, 0.83, 0.99))


@task(
    "cheapest",
    _targets,
    equals(lambda units, target: min(c for c, p in _with_spares(units).items() if p >= target)),
    "A part fails only if all its units fail. With u units, it works with 1 - (1 - chance)**u.",
    "Let an effort be one unit of money. A part's row is None, except at u * price for u = 1 to 5.",
    "Solve every budget at once, and find the first whose revenue reaches math.log(target).",
    "The last case has 25 parts, which is too many for trying every design.",
    hard=True,
    refuses=(),
    mistakes=[
        Mistake(
            "That is the chance that every unit works. One working unit is enough.",
            ("1 - (1 - chance) ** u", "chance**u"),
        ),
        Mistake(
            "That counts units, which differ in price. An effort is one unit of money.",
            ("in units:", "in [(1, chance) for _, chance in units]:"),
        ),
        Mistake(
            "A logarithm of 0 is a chance of 1. Forbid the levels that buy nothing, with None.",
            ("[None] *", "[0] *"),
        ),
        Mistake(
            "A machine that meets the target exactly will do. Allow for rounding too, since a sum "
            "of logarithms can fall short by a hair.",
            ("- 1e-9", "+ 1e-9"),
        ),
        Mistake("A part may have as many as five units.", ("range(1, 6)", "range(1, 5)")),
        Mistake(
            "The revenues are logarithms, so compare them with the target's logarithm.",
            ("math.log(target)", "target"),
        ),
    ],
)
def cheapest(units: list[tuple[int, float]], target: float) -> int:
    rows = []
    for price, chance in units:
        row: list[float | None] = [None] * (5 * price + 1)
        for u in range(1, 6):
            row[u * price] = math.log(1 - (1 - chance) ** u)
        rows.append(row)
    revenue = rl.solve(rows).revenue  # -inf where no design costs exactly k
    return min(k for k, best in enumerate(revenue) if best >= math.log(target) - 1e-9)
