"""Lesson 8: what its prose states, and how its exercises judge students' answers."""

import bisect
import json
import math
import re
from fractions import Fraction
from itertools import accumulate, product

import numpy as np
import pytest

import regretlab as rl
from regretlab_kit import COURSE
from regretlab_kit.checker.checking.checker import WRITE_IT_YOURSELF
from regretlab_kit.checker.source import defined, edited
from regretlab_kit.checker.tasks import lesson8
from tests.oracles import best_by_budget

NOTEBOOK = json.loads((COURSE / "08-real-problems.ipynb").read_text("utf-8"))
CELLS = {cell["id"]: "".join(cell["source"]) for cell in NOTEBOOK["cells"]}


def run(cell, **names):
    """Run a cell, all but its views, and return the names that it defines."""
    names["rl"] = rl
    exec(re.split(r"^(?:view = )?rl\.(?:views|play)", CELLS[cell], flags=re.M)[0], names)
    return names


def curve(rows):
    return [best for _, best in sorted(best_by_budget(rows).items())]


def verdict_on(key, *edits):
    """Check the model answer, with some of its text replaced."""
    exercise = rl.exercise(key)
    return exercise.check(defined(edited(exercise.answer, edits), exercise.model))


def test_the_oats_and_the_knapsack():
    assert lesson8.best_budget(rl.examples.oats().rows, 10) == 35
    reachable = best_by_budget(run("pack")["pack"].rows)
    assert set(range(12)) - set(reachable) == {1, 3, 8, 10}
    mended = run("mended-run")["mended"]
    assert curve(mended.rows) == list(accumulate((reachable.get(k, 0) for k in range(12)), max))
    assert rl.trace(mended)[5].changes == {0: 2, 1: 4, 2: -5}


@pytest.mark.parametrize(("extra", "seats"), [(88, 26), (89, 27)])
def test_new_york_was_89_people_short(extra, seats):
    house = rl.examples.us_house_2020()
    people = {name: round(row[1] ** 0.5) for name, row in zip(house.names, house.rows, strict=True)}
    assert round(people["New York"], -6) == 20_000_000
    people["New York"] += extra
    savings = [(Fraction(people[s] ** 2, x * (x + 1)), s) for s in people for x in range(1, 60)]
    assert 1 + [state for _, state in sorted(savings)[-385:]].count("New York") == seats
    table = rl.Problem([lesson8.state_row(people[state], 60) for state in people], sense="min")
    assert rl.solve_one(table, 435).profile[house.names.index("New York")] == seats


def test_the_machine():
    designs = run("device-solved")["designs"]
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


def test_cheapest_counts_a_target_that_is_met_exactly():
    assert lesson8.cheapest([(2, 0.5)], 0.75) == 4
    assert not verdict_on("cheapest", (">= math.log(target) - 1e-9", "> math.log(target)")).passed
    assert verdict_on(
        "cheapest", ("best >= math.log(target) - 1e-9", "math.exp(best) >= target")
    ).passed


def test_the_cells_that_show_an_answer_are_folded():
    tagged = [c for c in NOTEBOOK["cells"] if "shows-answer" in c["metadata"].get("tags", ())]
    assert [cell["metadata"]["jupyter"]["source_hidden"] for cell in tagged] == [True, True]


def with_minus_infinity(parts, budget):
    rows = [[math.log(p[c]) if c in p else -math.inf for c in range(max(p) + 1)] for p in parts]
    return np.exp(rl.solve(rows).revenue[: budget + 1].max())


def by_bisecting_the_budget(units, target):
    offers = [{u * price: math.log2(1 - (1 - p) ** u) for u in range(1, 6)} for price, p in units]
    table = rl.Problem([[offer.get(x) for x in range(max(offer) + 1)] for offer in offers])
    found = bisect.bisect_left(
        table.budgets, target, key=lambda k: 2 ** rl.solve_one(table, k, at_most=True).revenue
    )
    return table.budgets[found]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("best-budget", lambda rows, p: np.argmax([v - p * k for k, v in enumerate(curve(rows))])),
        (
            "state-row",
            lambda size, cap: [Fraction(size**2, x) if x else None for x in range(cap + 1)],
        ),
        (
            "item-row",
            lambda weight, profit: tuple(profit * (x == weight) for x in range(weight + 1)),
        ),
        ("reliability", with_minus_infinity),
        ("cheapest", by_bisecting_the_budget),
    ],
)
def test_an_honest_answer_passes(key, function):
    verdict = rl.exercise(key).check(function)
    assert verdict.passed, verdict


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function", "words"),
    [
        ("best-budget", lambda rows, price: rl.solve(rows).revenue.argmax(), "peak of the revenue"),
        ("state-row", lambda size, cap: [size**2 / x for x in range(cap + 1)], "divide by zero"),
    ],
)
def test_a_wrong_or_slow_answer_is_told_why(key, function, words):
    verdict = rl.exercise(key).check(function)
    assert verdict.status == "failed"
    assert words in verdict.message


def test_the_prediction_does_not_repeat_itself():
    for letter in "ABC":
        sentences = rl.exercise("last-seat").check(letter).advice.removesuffix(".").split(". ")
        assert len(set(sentences)) == len(sentences)


@pytest.mark.slow
@pytest.mark.parametrize("key", ["best-budget", "state-row", "item-row", "reliability", "cheapest"])
def test_a_model_answer_passes_on_a_markers_seed(key):
    exercise = rl.exercise(key)
    assert exercise.check(exercise.model, seed=987_654_321).passed


@pytest.mark.parametrize(
    ("key", "function"),
    [("item-row", lambda w, profit: rl.knapsack([w], [profit], gaps=False).rows[0])],
)
def test_the_library_is_refused(key, function):
    assert WRITE_IT_YOURSELF in rl.exercise(key).check(function).message
