"""The sweep, and each way in which it settles a doubt, against DP."""

from collections import Counter
from functools import reduce
from itertools import accumulate

import numpy as np
import pytest

import regretlab as rl
from regretlab.one_budget import window
from regretlab.solvers import banded
from regretlab.solvers.tuning import auto, scans, spans, stages, sweep
from tests.benchmarks.family import varied
from tests.benchmarks.shapes import ORDINARY, SHAPES, table

PAST_A_CHUNK = scans.CHUNK + 800  # projects, so that a scan carries over from one chunk to the next


@pytest.fixture
def routes(monkeypatch):
    """Counts the calls that tell which way the sweep went."""
    calls = Counter()

    def counting(name, function):
        return lambda *args: calls.update([name]) or function(*args)

    for module, name in (
        (sweep, "relaxed_repairs"),
        (sweep, "exact_repairs"),
        (stages, "_with_slopes"),
        (spans, "_join_equal"),
    ):
        monkeypatch.setattr(module, name, counting(name, getattr(module, name)))
    return calls


def assert_agrees(solution, method="dp"):
    p = solution.problem
    wanted = rl.solve(p, method).revenue
    if p.exact:
        assert np.array_equal(solution.revenue, wanted)
    else:
        size = np.nanmax(np.abs(p.values)) * p.n
        assert np.allclose(solution.revenue, wanted, rtol=1e-12, atol=1e-14 * size)


def dressed(seed):
    """A small table of any shape, perhaps coarsened, repeated, holed, mirrored or given floors."""
    rng = np.random.default_rng(seed)
    n, m = rng.choice([2, 5, 20, 60, 200]), rng.choice([2, 3, 3, 4, 6])
    rows = table(list(SHAPES)[seed % len(SHAPES)], n, m, seed)[0].astype(float)
    match rng.integers(7):
        case 0:
            rows = np.rint(rows / (rows.max() + 1e-9) * rng.choice([5, 20, 300]))
        case 1:
            rows = rows[rng.integers(0, min(n, 4), n)]
        case 2:
            rows[:, 1:][rng.random((n, m)) < 0.25] = -np.inf
        case 3:
            rows = rows[:, ::-1]
        case 4:
            rows[(rng.random(n) < 0.3) & (rows[:, 1] > -np.inf), 0] = -np.inf
    return rows


@pytest.mark.parametrize(
    "seeds", [range(40), pytest.param(range(40, 500), marks=pytest.mark.slow)], ids=["few", "many"]
)
def test_small_tables_by_every_route(seeds, routes, monkeypatch):
    monkeypatch.setattr(sweep, "BANDED_WORK", 10**9)
    monkeypatch.setattr(sweep, "SCAN_WORK", 10**9)
    monkeypatch.setattr(banded, "BLOCK", 90)
    monkeypatch.setattr(spans, "MANY", 3)
    for module in (scans, stages):
        monkeypatch.setattr(module, "CHUNK", 23)
    for seed in seeds:
        rng = np.random.default_rng(seed)
        monkeypatch.setattr(sweep, "MOST_AT_RISK", rng.choice([-1, 1]))
        monkeypatch.setattr(stages, "FEW", rng.choice([0, 2]))
        monkeypatch.setattr(stages, "STAGE", rng.choice([1, 3, 12]))
        monkeypatch.setattr(scans, "MAX_KEPT", rng.choice([0, 10**6]))
        rows, sense, _ = varied(seed, 120, 2 + seed % 3) if seed % 2 else (dressed(seed), "max", "")
        solution = rl.solve(rl.Problem(rows, sense=sense), "sweep")
        assert solution.method == "sweep"
        assert_agrees(solution)
    assert len(routes) == 4


def test_spans_against_joining_each_stage_by_itself(monkeypatch):
    monkeypatch.setattr(spans, "MANY", 3)
    rng = np.random.default_rng(0)
    for count in (1, 2, 7, 64, 65):
        ends = np.sort(rng.integers(0, count, (2, 60)), axis=0)
        gains = rng.integers(-99, 0, (3, 60)) * np.array([[1.0], [0], [1]])
        found = spans.covering(ends[0], ends[1] + 1, gains, count, 5)
        for stage in range(count):
            present = gains.T[(ends[0] <= stage) & (stage <= ends[1])]
            wanted = reduce(rl.maxplus, present, np.array([-np.inf, -np.inf, 0, -np.inf, -np.inf]))
            assert found[:, stage].tolist() == wanted[len(present) :][:5].tolist()


def test_the_running_maximum_orders_floats_of_either_sign():
    rng = np.random.default_rng(0)
    values = np.array([-np.inf, -1e200, -2.5, -1, -5e-324, -0.0, 0.0, 5e-324, 1, 2.5, 1e200])
    for _ in range(500):
        row = rng.choice(values[: rng.integers(1, 12)], rng.integers(1, 7))
        wanted = list(accumulate(row.tolist(), max))
        scans.running_maximum(row)
        assert row.tolist() == wanted


def test_a_repair_may_swap_the_most_that_the_lemma_allows():
    p = rl.knapsack([6] * 20 + [5] * 20, [601] * 20 + [500] * 20)
    assert_agrees(rl.solve(p, "sweep"))
    assert_agrees(rl.solve(rl.knapsack([6] * 20 + [5] * 20, [600] * 20 + [501] * 20), "sweep"))


def test_a_piece_is_never_used_before_its_turn():
    # Apart, the pieces would earn 4 at k = 1, from the third effort alone.
    assert rl.solve([[0, 0, 10, 14]], "sweep").revenue.tolist() == [0, 0, 10, 14]


def test_slopes_that_differ_only_in_their_last_bits_are_sorted():
    rows = np.zeros((3000, 2), np.int64)
    rows[:, 1] = np.random.default_rng(0).integers(0, 3, 3000)
    rows[:4, 1] = 2**48 + np.array([1, 0, 3, 2], np.int64)
    assert_agrees(rl.solve(rows, "sweep"))


@pytest.mark.parametrize(
    ("shape", "m"), [("cents", 2), *((shape, m) for shape in ORDINARY for m in (3, 5))]
)
def test_auto_sweeps_from_the_size_at_which_it_switches(shape, m):
    rows, sense = table(shape, auto.SWEEP_LEAST_N, m)
    solution = rl.solve(rl.Problem(rows, sense=sense))
    assert solution.method == "sweep"
    assert_agrees(solution)
    k = solution.problem.budgets[len(rows) // 2]
    assert solution.problem.earns(solution.profile(k)) == pytest.approx(solution.revenue[k], 1e-12)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("shape", "n", "route"),
    [
        ("lumpy", 2 * scans.CHUNK, {"relaxed_repairs"}),
        ("S-curves", 2 * scans.CHUNK, {"relaxed_repairs", "exact_repairs", "_with_slopes"}),
        ("lumpy, rates far apart, rounded", PAST_A_CHUNK, {"exact_repairs"}),
        ("S-curves, all steep", 24_000, {"exact_repairs", "_join_equal"}),
        (
            "lumpy costs, in cents",
            PAST_A_CHUNK,
            {"relaxed_repairs", "exact_repairs", "_join_equal"},
        ),
    ],
)
def test_each_route_at_the_size_where_it_switches_on(shape, n, route, routes):
    rows, sense = table(shape, n, 3)
    solution = rl.solve(rl.Problem(rows, sense=sense))
    assert solution.method == "sweep"
    assert route <= set(routes)
    assert ("relaxed_repairs" in route) == ("relaxed_repairs" in routes)
    assert_agrees(solution)


@pytest.mark.slow
def test_more_stages_than_fit_into_one_block():
    rows = table("lumpy, rates far apart, rounded", banded.BLOCK, 3)[0]
    assert_agrees(rl.solve(rows, "sweep"), "banded")


@pytest.mark.slow
def test_a_wide_family_of_tables():
    for seed in range(60):
        rows, sense, _ = varied(seed, 2000, 3 + seed % 5 // 2)
        assert_agrees(rl.solve(rl.Problem(rows, sense=sense)))


def test_costs_that_stay_at_nothing_need_no_second_solve(monkeypatch):
    monkeypatch.setattr(window.Window, "__init__", None)
    lumps = table("lumpy, then flat", 1500, 3)[0] * np.pi
    p = rl.Problem(lumps[:, -1:] - lumps, sense="min")
    assert rl.solve(p).revenue == pytest.approx(rl.solve(p, "dp").revenue, 1e-12, 0)


def test_the_method_named_is_the_one_that_ran():
    long_pieces = rl.examples.random(auto.SWEEP_LEAST_N, 12, scale=1000)
    assert rl.solve(long_pieces).method == "banded"
    assert rl.solve(rl.knapsack([40, 3], [7, 1]), "sweep").method == "banded"
    assert (
        rl.solve(rl.examples.random(auto.SWEEP_LEAST_N, 12, "concave", scale=999)).method == "sweep"
    )


def test_a_table_with_too_many_doubts_goes_to_banded():
    solution = rl.solve(table("lumpy, in cents, rates apart", 300, 10)[0], "sweep")
    assert solution.method == "banded"
    assert_agrees(solution)


def test_a_hook_hears_every_budget():
    steps = rl.trace([[0, 4, 5], [0, 1, 9]], "sweep")
    assert [(step.k, step.revenue) for step in steps] == [(1, 4), (2, 9), (3, 13), (4, 14)]
