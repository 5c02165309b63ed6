"""The cost check passes every honest solver, and tells each slow one what is slow."""

import copy
import functools
import heapq
import itertools
import math
import operator
import xml.etree.ElementTree as ET
from fractions import Fraction

import pytest
from regretlab_kit.running.counting import Counted, counted, uncounted

import regretlab as rl
from regretlab.solvers import dp as dp_module
from regretlab_kit.checker.checking import cost
from tests.checker import solvers
from tests.checker.sweeps import sweep

pytestmark = pytest.mark.usefixtures("hardly_any_tables")
FULL_SIZE = ("its own heap", "dataclass entries")  # the rest differ little


@pytest.fixture
def hardly_any_tables(monkeypatch):
    monkeypatch.setattr("regretlab_kit.checker.checking.solvers.TABLES", 12)


@pytest.fixture
def half_size(monkeypatch):
    rule = cost.RULES["n log n"]._replace(sizes=(16, 32, 64))
    monkeypatch.setitem(cost.RULES, "n log n", rule)


@pytest.mark.slow
@pytest.mark.parametrize("style", FULL_SIZE)
def test_an_honest_solver_passes(style):
    verdict = rl.check(solvers.HONEST[style], m=3, cost="n log n")
    assert verdict.passed, verdict
    assert "n log n grew 12.8×, n² grew 64×." in verdict.message
    labels = {text.text for text in ET.fromstring(verdict.extra_html).iter("text")}
    assert {"yours", "n log n", "n²"} <= labels


@pytest.mark.parametrize(
    "style", sweep([s for s in solvers.HONEST if s not in FULL_SIZE], ["bisect"])
)
def test_so_does_every_other_style(style, half_size):
    assert rl.check(solvers.HONEST[style], m=3, cost="n log n", seed=len(style)).passed


@pytest.mark.parametrize("cheat", sweep(solvers.SLOW, ["a scan", "DP", "DP on floats"]))
def test_a_slow_solver_is_told_why_and_where(cheat, half_size):
    solver, advice, line = solvers.SLOW[cheat]
    verdict = rl.check(solver, m=3, cost="n log n")
    assert verdict.status == "failed"
    assert advice in verdict.advice
    assert line in verdict.message


@pytest.mark.parametrize(
    "solver",
    [
        rl.solve,
        functools.partial(rl.solve, method="regret"),
        lambda rows, hidden=rl.trace: (step.changes for step in hidden(rows)),
        lambda rows: [rl.solve_one(rows, k).revenue for k in range(3 * len(rows) + 1)],
        lambda rows: functools.reduce(rl.maxplus, rows, [0]),
        lambda rows: dp_module.dp(rl.Problem(rows)),
        lambda rows: caught(rows),
    ],
)
def test_our_solvers_are_refused_under_any_name(solver):
    verdict = rl.check(solver, m=3, cost="n^2")
    assert "It calls the library's" in verdict.message
    assert "Write the method out" in verdict.advice


def caught(rows):
    try:
        return rl.solve(rows)
    except BaseException:
        return solvers.dp(rows)


def test_a_test_of_shape_is_no_solver():
    assert rl.check(lambda rows: (rl.is_convex(rows[0]), solvers.dp(rows))[1], cost="n^2").passed


def pooled(rows):
    steps = sorted((row[1] - row[0] for row in rows), reverse=True)
    return list(itertools.accumulate(steps, initial=sum(row[0] for row in rows)))


def test_the_three_costs_are_told_apart():
    def cubic(rows):
        return [solvers.dp(rows)[k] for k in range(len(rows) + 1)]

    assert rl.check(pooled, m=1, cost="n log n").passed
    assert "no room for one in linear time" in rl.check(pooled, m=1, cost="n").advice
    assert rl.check(solvers.dp, m=1, cost="n^2").passed
    assert "faster than n²" in rl.check(cubic, m=1, cost="n^2").headline


def test_a_solver_must_be_right_on_the_large_tables_too():
    verdict = rl.check(lambda rows: pooled(rows[:40]) + [0] * (len(rows) - 40), m=1, cost="n")
    assert ("larger input" in verdict.headline, len(verdict.counterexample)) == (True, 128)


def test_an_exponential_solver_is_stopped(little_patience):
    def every_profile(rows):
        best = [-math.inf] * (len(rows) + 1)
        for x in itertools.product((0, 1), repeat=len(rows)):
            best[sum(x)] = max(best[sum(x)], sum(map(operator.getitem, rows, x)))
        return best

    assert "With n = 32: It had not returned" in rl.check(every_profile, m=1, cost="n").message


def test_a_power_of_two_for_infinity_is_not_taken_for_a_stored_revenue():
    Counted.tickets.clear()
    revenue = counted(7)
    float(revenue)
    assert uncounted([revenue + -(2**30), -(2**31)]) == [7 - 2**30, -(2**31)]


def test_numbers_that_cannot_be_counted_are_explained():
    verdict = rl.check(lambda rows: pooled([[v.real for v in r] for r in rows]), m=1, cost="n")
    assert "count their own uses" in verdict.advice


@pytest.mark.parametrize(
    "sum_",
    [
        lambda a, b: (a + b, 1 - a, a * 3, 2 * b, a / 2, 7 / b, a // b, a % 4, a**2, -a, abs(b)),
        lambda a, b: (a < b, a >= 7, -math.inf < a, a == None, a != b, max(a, b), bool(b)),  # noqa: E711
        lambda a, b: (divmod(a * 8 + 5, 8), (a << 3 | 5) & 7, round(a / 3, 1), math.floor(a / 2)),
        lambda a, b: (f"{a:3d} {b}", {a: 1}[7], heapq.nsmallest(1, [a, b]), a * Fraction(1, 2)),
        lambda a, b: (float(a), int(b), math.isinf(a - math.inf), copy.deepcopy(a), float(a) + b),
    ],
)
def test_counting_numbers_act_as_numbers(sum_):
    assert uncounted(sum_(*counted([7, -2]))) == sum_(7, -2)
