"""Every exact method against independent oracles, for revenues and for profiles."""

import math
import random

import numpy as np
import pytest

import regretlab as rl
from tests.benchmarks.highs import highs
from tests.oracles import best_by_budget, close, earned, table


def assert_optimal(rows, sense, method):
    best = best_by_budget(rows, sense)
    solution = rl.solve(rl.Problem(rows, sense=sense), method)
    assert len(solution.revenue) == max(best) + 1
    for k, got in enumerate(solution.revenue):
        assert close(got, best[k]) if k in best else not math.isfinite(got), (rows, sense, k)
        if solution.problem.exact and k in best:
            assert got == float(best[k])
    for k in random.Random(0).sample(sorted(best), min(len(best), 8)):
        profile = solution.profile(k)
        assert sum(profile) == k
        assert close(earned(rows, profile), best[k]), (rows, sense, k)


@pytest.mark.parametrize(
    ("method", "tables", "options"),
    [
        ("brute_force", 200, {"gaps": True}),
        ("dp", 200, {"gaps": True}),
        ("dp", 60, {"n": 40, "gaps": True}),
        ("regret", 400, {}),
        ("regret", 100, {"n": 25, "m": 5}),
        ("regret", 100, {"n": 7, "m": 11}),
        ("regret", 14, {"n": 40, "m": 7}),
        ("banded", 300, {"gaps": True}),
        ("banded", 100, {"n": 30, "m": 7}),
        ("banded", 50, {"n": 90, "m": 4, "gaps": True}),
        ("sweep", 200, {"gaps": True}),
        ("sweep", 60, {"n": 30, "m": 4}),
        ("sweep", 60, {"n": 30, "m": 6}),  # which it hands to the band
        ("convex", 300, {"n": 10, "m": 6, "convex": True}),
        ("two_level", 400, {"n": 20, "m": 2}),
        ("auto", 200, {"n": 9, "gaps": True}),
        ("auto", 200, {"n": 9}),
    ],
)
@pytest.mark.parametrize("part", ["first", pytest.param("rest", marks=pytest.mark.slow)])
def test_method_is_optimal(method, tables, options, part):
    for seed in range(tables // 3) if part == "first" else range(tables // 3, tables):
        assert_optimal(*table(seed, **options), method)


@pytest.mark.parametrize("method", rl.METHODS)
@pytest.mark.parametrize("rows", [[[7]], [[1], [None, 2]], [[3, -1]], [[0, 1], [0, 5], [2, 2]]])
def test_degenerate_tables(method, rows):
    assert_optimal(rows, "max", method)
    assert_optimal(rows, "min", method)


@pytest.mark.parametrize("shape", rl.examples.SHAPES)
@pytest.mark.parametrize(("n", "m"), [(1500, 2), (700, 3), (300, 5), (40, 12), (3, 200)])
@pytest.mark.slow
def test_methods_agree_with_dp_on_larger_tables(shape, n, m):
    p = rl.examples.random(n, m, shape, seed=n, scale=1000)
    wanted = rl.solve(p, "dp").revenue
    for method in ("auto", "banded", "regret", "sweep"):
        assert np.array_equal(rl.solve(p, method).revenue, wanted), method
    for k in range(0, n * m, n * m // 7):
        assert rl.solve_one(p, k).revenue == wanted[k]


@pytest.mark.slow
def test_banded_on_a_table_too_large_to_merge_at_once():
    p = rl.examples.random(25_000, 3, scale=1000)
    assert np.array_equal(rl.solve(p, "banded").revenue, rl.solve(p, "regret").revenue)


def test_band_reaches_the_farthest_repair():
    # With only sizes m and m - 1, adding one effort swaps m - 1 projects for m - 2 others.
    m = 6
    p = rl.knapsack([m] * 20 + [m - 1] * 20, [100 * m + 1] * 20 + [100 * (m - 1)] * 20)
    assert_optimal(p.rows, "max", "banded")


@pytest.mark.parametrize(
    "options", [{}, {"n": 45, "m": 3}, {"n": 30, "m": 5, "gaps": True}, {"convex": True}]
)
@pytest.mark.slow
def test_solve_one(options):
    for seed in range(70):
        rows, sense = table(seed, **options)
        best, p = best_by_budget(rows, sense), rl.Problem(rows, sense=sense)
        for k in range(min(best), max(best) + 3, 1 + len(rows) // 10):
            if k in best:
                answer = rl.solve_one(p, k)
                assert sum(answer.profile) == k
                assert close(answer.revenue, best[k])
                assert close(earned(rows, answer.profile), best[k])
            else:
                with pytest.raises(rl.ProblemError, match=f"k = {k}"):
                    rl.solve_one(p, k)
            answer = rl.solve_one(p, k, at_most=True)
            wanted = (max if sense == "max" else min)(v for i, v in best.items() if i <= k)
            assert sum(answer.profile) == answer.k <= k
            assert close(earned(rows, answer.profile), wanted)


@pytest.mark.slow
def test_a_knapsack_whose_dp_table_would_not_fit_into_memory():
    rng, capacity = np.random.default_rng(0), 120_000
    weights, profits = rng.integers(1, 1000, (2, 400)).tolist()
    best = np.zeros(capacity + 1)
    for weight, profit in zip(weights, profits, strict=True):
        best[weight:] = np.maximum(best[weight:], best[:-weight] + profit)
    p = rl.knapsack(weights, profits)
    profile = rl.solve_one(p, capacity, at_most=True).profile
    assert sum(profile) <= capacity
    assert earned(p.rows, profile) == best[capacity]


@pytest.mark.parametrize("seed", range(8))
def test_against_highs(seed):
    rng = np.random.default_rng(seed)
    rows = rng.integers(-50, 200, (60, 3 + seed % 3)).astype(object)
    rows[:, 1][rng.random(60) < 0.3 * (seed % 2)] = None
    p = rl.Problem(rows, sense="min" if seed % 4 < 2 else "max")
    for k in (7, 61, 110):
        wanted = highs(p, k)
        assert rl.solve_one(p, k).revenue == pytest.approx(wanted)
        for method in ("banded", "dp", *([] if p.first_gap else ["regret"])):
            assert rl.solve(p, method).revenue[k] == pytest.approx(wanted)
