"""The sweep against a plain DP, on tables of many shapes and sizes."""

import numpy as np
import pytest

import regretlab as rl
from tests.benchmarks.family import varied
from tests.benchmarks.shapes import ORDINARY, SHAPES, table


def plain_dp(rows: np.ndarray) -> np.ndarray:
    """The best revenue by budget, with -inf for a forbidden level. It uses none of regretlab."""
    best = np.zeros(1)
    for row in rows:
        new = np.full(len(best) + len(row) - 1, -np.inf)
        for x, value in enumerate(row):
            cells = new[x : x + len(best)]
            np.maximum(cells, best + value, out=cells)
        best = new
    return best[: np.flatnonzero(best > -np.inf)[-1] + 1]


def assert_optimal(solution: rl.Solution) -> None:
    p = solution.problem
    sign = 1 if p.sense == "max" else -1
    wanted = sign * plain_dp(np.nan_to_num(sign * p.values, nan=-np.inf))
    if p.exact and abs(p.scale) == 1:
        assert np.array_equal(solution.revenue, wanted)
    else:
        size = np.nanmax(np.abs(p.values)) * p.n
        assert np.allclose(solution.revenue, wanted, rtol=1e-12, atol=1e-14 * size)


def dressed(seed):
    """A small table of any shape, perhaps coarsened, repeated, holed, mirrored or given floors."""
    rng = np.random.default_rng(seed)
    n, m = rng.choice([2, 5, 20, 60, 200]), rng.choice([2, 3, 3, 4, 4])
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
def test_small_tables(seeds):
    for seed in seeds:
        rows, sense, _ = varied(seed, 120, 2 + seed % 3) if seed % 2 else (dressed(seed), "max", "")
        solution = rl.solve(rl.Problem(rows, sense=sense), "sweep")
        assert_optimal(solution)
        assert solution.method == "sweep" or len(solution.problem.budgets) == 1


def test_a_repair_may_swap_the_most_that_the_lemma_allows():
    for four, three in (401, 300), (400, 301):
        p = rl.knapsack([4] * 20 + [3] * 20, [four] * 20 + [three] * 20)
        assert_optimal(rl.solve(p, "sweep"))


def test_a_piece_is_never_used_before_its_turn():
    # Apart, the pieces would earn 4 at k = 1, from the third effort alone.
    assert rl.solve([[0, 0, 10, 14]], "sweep").revenue.tolist() == [0, 0, 10, 14]


def test_slopes_of_either_sign_and_any_size_are_sorted():
    gains = [2.5, -1e-300, 0.0, -np.pi, 1e-300, -0.0, 1e9 / 3, -1e9 / 3]
    revenue = rl.solve([[0, gain] for gain in gains], "sweep").revenue
    assert revenue == pytest.approx(np.cumsum([0, *sorted(gains, reverse=True)]), abs=1e-6)


def test_slopes_that_differ_only_in_their_last_bits_are_sorted():
    rows = np.zeros((3000, 2), np.int64)
    rows[:, 1] = np.random.default_rng(0).integers(0, 3, 3000)
    rows[:4, 1] = 2**48 + np.array([1, 0, 3, 2], np.int64)
    assert_optimal(rl.solve(rows, "sweep"))


@pytest.mark.parametrize(
    ("shape", "m"), [("cents", 2), *((shape, m) for shape in ORDINARY for m in (3, 4))]
)
def test_auto_sweeps_from_a_thousand_projects(shape, m):
    rows, sense = table(shape, 1000, m)
    solution = rl.solve(rl.Problem(rows, sense=sense))
    assert solution.method == "sweep"
    assert_optimal(solution)
    k = solution.problem.budgets[len(rows) // 2]
    assert solution.problem.earns(solution.profile(k)) == pytest.approx(solution.revenue[k], 1e-12)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("shape", "n"),
    [
        ("lumpy", 33_000),
        ("S-curves", 33_000),
        ("lumpy, rates far apart, rounded", 18_000),
        ("S-curves, all steep", 24_000),
        ("lumpy costs, in cents", 18_000),
    ],
)
def test_large_tables(shape, n):
    rows, sense = table(shape, n, 3)
    solution = rl.solve(rl.Problem(rows, sense=sense))
    assert solution.method == "sweep"
    assert_optimal(solution)


@pytest.mark.slow
@pytest.mark.parametrize("shape", ["many ties", "efforts in pairs"])
def test_a_table_whose_projects_have_pieces_far_apart_in_the_order(shape):
    assert_optimal(rl.solve(table(shape, 12_000, 4)[0], "sweep"))


@pytest.mark.slow
def test_a_table_too_large_for_dp_agrees_with_the_regret_greedy():
    rows = table("lumpy, rates far apart, rounded", 66_000, 3)[0]
    assert np.array_equal(rl.solve(rows, "sweep").revenue, rl.solve(rows, "regret").revenue)


@pytest.mark.slow
def test_a_large_knapsack_agrees_with_one_budget_at_a_time():
    rng = np.random.default_rng(0)
    weights = rng.integers(2, 5, 70_000)
    p = rl.knapsack(weights, weights * 10**6 + rng.integers(0, 10**6, len(weights)))
    solution = rl.solve(p, "sweep")
    assert solution.method == "sweep"
    for k in p.budgets[1001::100_003]:
        assert solution.revenue[k] == rl.solve_one(p, k).revenue


@pytest.mark.slow
def test_a_wide_family_of_tables():
    for seed in range(60):
        rows, sense, _ = varied(seed, 2000, 3 + seed % 5 // 2)
        assert_optimal(rl.solve(rl.Problem(rows, sense=sense)))


def test_costs_that_stay_at_nothing_keep_their_digits():
    lumps = table("lumpy, then flat", 1500, 3)[0] * np.pi
    costs = lumps[:, -1:] - lumps
    revenue = rl.solve(rl.Problem(costs, sense="min")).revenue
    assert revenue == pytest.approx(-plain_dp(-costs), 1e-12, 0)


def test_the_method_named_is_the_one_that_ran():
    assert rl.solve(rl.examples.random(1000, 5, scale=30)).method == "banded"
    assert rl.solve(rl.knapsack([40, 3], [7, 1]), "sweep").method == "banded"


def test_a_hook_hears_every_budget():
    steps = rl.trace([[0, 4, 5], [0, 1, 9]], "sweep")
    assert [(step.k, step.revenue) for step in steps] == [(1, 4), (2, 9), (3, 13), (4, 14)]
