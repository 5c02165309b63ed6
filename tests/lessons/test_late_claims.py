"""What the prose of lessons 5 to 9 states, where no output of the lesson shows it."""

import ast
import json
import math
import random
from collections import Counter
from fractions import Fraction
from itertools import accumulate, pairwise, product
from pathlib import Path

import pytest

import regretlab as rl
from regretlab.race import operations
from regretlab_kit.checker.tasks import lesson5, lesson6, lesson7, lesson8, lesson9
from tests.oracles import best_by_budget

NOTEBOOKS = {
    int(path.name[:2]): {cell["id"]: cell for cell in json.loads(path.read_text("utf-8"))["cells"]}
    for path in (Path(__file__).parents[2] / "notebooks").glob("0[5-9]*.ipynb")
}


def run(lesson, *cells, **names):
    """Run some cells of a lesson, all but their views, and return the names that they define."""
    names["rl"] = rl
    for cell in cells:
        for statement in ast.parse("".join(NOTEBOOKS[lesson][cell]["source"])).body:
            if not (code := ast.unparse(statement)).startswith(("rl.views", "rl.play")):
                exec(code, names)
    return names


def curve(rows):
    return [best for _, best in sorted(best_by_budget(rows).items())]


def best_splits(f, g, k):
    sums = {i: f[i] + g[k - i] for i in range(len(f)) if 0 <= k - i < len(g)}
    return {i for i in sums if sums[i] == max(sums.values())}


def increments(values):
    return [b - a for a, b in pairwise(values)]


SCHEMES = run(5, "by-hand")["schemes"]
FARMS = run(6, "by-hand")["farms"].rows
FIVE = rl.examples.five_moves().rows


@pytest.mark.parametrize(
    ("lesson", "cells", "shapes"),
    [
        (5, ["by-hand", "convex-solver"], [(m, "convex") for m in (1, 4, 9)]),
        (6, ["by-hand", "two-level-solver"], [(2, shape) for shape in rl.examples.SHAPES]),
        (9, ["banded-solver"], list(product((3, 6), ("lumpy", "ties", "convex")))),
    ],
    ids=["convex", "two_level", "banded"],
)
@pytest.mark.slow
def test_the_answers_make_a_whole_solver(lesson, cells, shapes):
    names = run(lesson, *cells, **vars({5: lesson5, 6: lesson6, 9: lesson9}[lesson]))
    assert names["verdict"].passed
    solver = names[cells[-1].removesuffix("-solver").replace("-", "_")]
    for m, shape in shapes:
        rows = rl.examples.random(25, m, shape, scale=9).rows
        assert solver(rows) == curve(rows)


def test_5_plain_greedy_is_right_at_three_budgets():
    assert dict(zip(SCHEMES.names, SCHEMES.rows, strict=True)) == lesson5.SCHEMES
    greedy, best = rl.solve(SCHEMES, "greedy").revenue, curve(SCHEMES.rows)
    assert [k for k in range(1, 13) if greedy[k] == best[k]] == [1, 2, 12]


def test_5_the_worked_pours_and_families():
    start = SCHEMES.earns((2, 0, 0, 2))
    assert [SCHEMES.earns(x) - start for x in ((1, 0, 0, 3), (3, 0, 0, 1))] == [-1, 14]
    steps = {step.k: step for step in rl.trace(SCHEMES, "convex")}
    assert steps[5].outside.revenue > steps[5].inside.revenue
    assert (steps[8].outside, steps[8].inside) == ((3, 68), (1, 71))
    assert (
        min(k for k in range(5, 12) if steps[k].rest and steps[k].outside[1] < steps[k].revenue)
        == 8
    )
    assert lesson5.with_remainder(SCHEMES.rows, 2) == [17, 47, 71, 92]


def test_5_the_hasty_solver_on_show_is_the_one_to_defeat():
    shown, start = run(5, "outside-only")["outside_only"], rl.exercise("5e").start
    assert shown(start) == curve(start)
    for seed in range(20):
        rows = rl.examples.random(4, 3, "convex", seed).rows
        assert shown(rows) == lesson5.outside_only(rows)


def test_6_the_farms():
    f, g = curve(FARMS[:2]), curve(FARMS[2:])
    assert (increments(f), increments(g)) == ([12, 9, 7, 3], [6, 14, 6, 10, 1, 10])
    assert [best_splits(f, g, k) for k in (5, 6)] == [{1, 3}, {2}]
    assert [step.split for step in rl.trace(FARMS, "two_level")[3:6]] == [2, 3, 2]
    assert (rl.trace(FARMS)[5].changes, rl.trace(FARMS)[5].gain) == ({0: -1, 3: 2}, 9)


@pytest.mark.parametrize(("t", "value", "broken"), [(5, 45, {2, 4}), (6, 48, {5})])
def test_6_the_properties_that_a_change_breaks(t, value, broken):
    g = [0, 6, 20, 26, 36, 37, 47]
    g[t] = value
    assert {number for number, at in rl.oscillation_properties(g).items() if at} == broken


def test_6_the_table_of_offers_gives_the_increments_and_no_offer_rises():
    rng = random.Random(0)
    for _ in range(200):
        tiles = [sorted(rng.choices(range(-4, 6), k=2)) for _ in range(rng.randint(1, 5))]
        tiles.sort(key=sum, reverse=True)
        w, g = list(map(sum, tiles)), curve([[0, a, a + b] for a, b in tiles])
        odd = [[a if j >= q else w[q] - b for j, (a, b) in enumerate(tiles)] for q in range(len(w))]
        even = [[w[q] - offer for offer in offers] for q, offers in enumerate(odd)]
        assert increments(g)[::2] == list(map(max, odd))
        assert increments(g)[1::2] == list(map(min, even))
        for old, new in [*pairwise(odd), *pairwise(even)]:
            assert all(after <= before for before, after in zip(old, new, strict=True))
        assert rl.is_oscillating_concave(list(map(int, g)))


def test_6_the_theorem_needs_only_the_lemma_and_holds_for_every_tie():
    rng = random.Random(0)

    def falling(length):
        return sorted(rng.choices(range(-3, 4), k=length), reverse=True)

    for _ in range(1000):
        zigzag = [0] * rng.randint(0, 8)
        zigzag[::2], zigzag[1::2] = falling(len(zigzag[::2])), falling(len(zigzag[1::2]))
        f, g = ([0, *accumulate(steps)] for steps in (falling(rng.randint(0, 6)), zigzag))
        for old, new in pairwise(best_splits(f, g, k) for k in range(len(f) + len(g) - 1)):
            assert all(new & {i - 1, i, i + 1} for i in old)


@pytest.mark.parametrize("seed", range(3))
def test_6_the_split_seldom_stays(seed):
    steps = rl.trace(rl.examples.random(2000, 2, seed=seed, scale=1000), "two_level")
    moves = Counter(increments([0, *(step.split for step in steps)]))
    assert moves[0] < 40
    assert 900 < moves[-1] < 1100


def test_7_the_counts():
    assert [lesson7.dp_additions(1000, 2), lesson7.dp_additions(100, 20)] == [3_000_000, 2_081_100]
    for method, growth in (("dp", 15), ("regret", 60)):
        first, last = (operations(rl.examples.random(200, m, scale=1000), method) for m in (1, 5))
        assert last / first == pytest.approx(growth, rel=0.05)


def test_7_every_case_of_the_hard_problem_starts_from_an_optimum():
    for rows, x in rl.exercise("7f").checker.cases(0):
        assert rl.Problem(rows).earns(x) == curve(rows)[sum(x)]


def test_8_the_oats_and_the_knapsack():
    assert lesson8.best_budget(rl.examples.oats().rows, 10) == 35
    reachable = best_by_budget(run(8, "pack")["pack"].rows)
    assert set(range(12)) - set(reachable) == {1, 3, 8, 10}
    mended = run(8, "mended-run")["mended"]
    assert curve(mended.rows) == list(accumulate((reachable.get(k, 0) for k in range(12)), max))
    assert rl.trace(mended)[5].changes == {0: 2, 1: 4, 2: -5}


@pytest.mark.parametrize(("extra", "seats"), [(88, 26), (89, 27)])
def test_8_new_york_was_89_people_short(extra, seats):
    house = rl.examples.us_house_2020()
    people = {name: round(row[1] ** 0.5) for name, row in zip(house.names, house.rows, strict=True)}
    assert round(people["New York"], -6) == 20_000_000
    people["New York"] += extra
    savings = [(Fraction(people[s] ** 2, x * (x + 1)), s) for s in people for x in range(1, 60)]
    assert 1 + [state for _, state in sorted(savings)[-385:]].count("New York") == seats
    table = rl.Problem([lesson8.state_row(people[state], 60) for state in people], sense="min")
    assert rl.solve_one(table, 435).profile[house.names.index("New York")] == seats


def test_8_the_machine():
    designs = run(8, "device-solved")["designs"]
    chances = {
        costs: math.prod(
            Fraction(str(part[c])) for part, c in zip(lesson8.DEVICE, costs, strict=True)
        )
        for costs in product(*lesson8.DEVICE)
    }
    for k in range(6, 15):
        best = max(chance for costs, chance in chances.items() if sum(costs) <= k)
        assert math.exp(designs.revenue[k]) == pytest.approx(best)
        tied = {costs for costs in chances if sum(costs) == k and chances[costs] == best}
        assert set(designs.profiles(k)) == tied
        assert len(tied) == 1 + (k == 13)
    assert [designs.profile(k) for k in (8, 9, 10)] == [(3, 3, 2), (2, 3, 4), (2, 3, 5)]
    assert chances[2, 3, 5] == Fraction("0.504")
    assert lesson8.cheapest([(2, 0.5)], 0.8) == 6


def strays(rows):
    """For each budget, the distance from the suggestion to the nearest best split."""
    halves, scale = (rows[: len(rows) // 2], rows[len(rows) // 2 :]), math.factorial(len(rows[0]))
    bounds = (lesson9.hull_bound([[scale * v for v in row] for row in half]) for half in halves)
    f, g = ([int(best) for best in curve(half)] for half in halves)
    return [
        min(abs(i - s) for i in best_splits(f, g, k))
        for k, s in enumerate(lesson9.suggest(*bounds))
    ]


def test_7_what_auto_runs_in_the_race():
    tables = (rl.examples.random(n, 2, scale=1000) for n in (16, 4096))
    assert [rl.solve(table).method for table in tables] == ["two_level", "sweep"]


def test_9_the_worked_band():
    f, g = curve(FIVE[:2]), curve(FIVE[2:])
    f_bound, g_bound = lesson9.hull_bound(FIVE[:2]), lesson9.hull_bound(FIVE[2:])
    assert [(f[i], g[3 - i]) for i in range(4)] == [(0, 19), (1, 11), (14, 3), (17, 0)]
    assert [3 * (f_bound[i] + g_bound[3 - i]) for i in range(4)] == pytest.approx([57, 59, 61, 51])
    assert strays(FIVE)[2:6] == [0, 2, 0, 0]
    assert lesson9.suggest([0, 7, 14], [0, 9, 10]) == [0, 0, 1, 2, 2]
    assert lesson9.hull([0, 1, 9, 10]) == [0, 4.5, 9, 10]


def test_9_how_far_the_best_split_strays():
    assert max(strays(rl.examples.random(32, 3, "s_curve", seed=7).rows)) == 3
    for m in range(3, 7):
        left = [[0] * (m - 1) + [100 * (m - 1) + 1] * 2] * (m - 1)
        assert strays(left + [[0] * m + [100 * m]] * (m - 1))[m * (m - 1)] == (m - 1) ** 2
    for m, shape, seed in product((2, 3, 4), ("lumpy", "ties", "convex"), range(5)):
        assert max(strays(rl.examples.random(10, m, shape, seed).rows)) < m * m


def test_9_the_excess_of_the_bound_does_not_grow():
    tables = (rl.examples.random(n, 3) for n in (10, 10_000))
    small, large = (max(lesson9.hull_bound(p.rows) - rl.solve(p).revenue) for p in tables)
    assert small == pytest.approx(3)
    assert large < 1
