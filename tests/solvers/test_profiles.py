"""Listing profiles: one for every budget, and all the ties at one budget."""

import pickle
import random
from fractions import Fraction
from itertools import islice

import numpy as np
import pytest

import regretlab as rl
from tests.oracles import all_best, best_by_budget, close, earned, table


def solutions(problem):
    for method in rl.METHODS:
        try:
            yield rl.solve(problem, method)
        except rl.ProblemError:
            continue


@pytest.mark.parametrize("options", [{}, {"gaps": True}, {"n": 6, "m": 2}, {"convex": True}])
def test_profiles_are_all_the_best_ones(options):
    tied = 0
    for seed in range(42):
        rows, sense = table(seed, **{"n": 4, "m": 3, **options})
        p = rl.Problem(rows, sense=sense)
        if not p.exact:  # thirds tie as thirds do
            rows = [[v and Fraction(v).limit_denominator(10**9) for v in row] for row in rows]
        best = all_best(rows, sense)
        for solution in solutions(p):
            for k in list(best)[seed % 3 :: 3]:
                listed = list(solution.profiles(k))
                assert sorted(listed) == sorted(best[k]), (rows, sense, k, solution)
                assert listed[0] == solution.profile(k) or solution.profile(k) not in best[k]
                tied += len(listed) > 1
        for k, profiles in best.items():
            assert sorted(rl.solve_one(p, k).profiles()) == sorted(profiles)
    assert tied > 20


@pytest.mark.parametrize("shape", ["ties", "lumpy", "any"])
def test_longer_tables_list_as_many_ties_as_counting_finds(shape):
    p = rl.examples.random(22, 4, shape, scale=10)
    counts = {0: (0, 1)}
    for row in p.rows:
        new = {}
        for k, (total, ways) in counts.items():
            for x, value in enumerate(row):
                new.setdefault(k + x, []).append((total + value, ways))
        counts = {k: (max(o)[0], sum(w for t, w in o if t == max(o)[0])) for k, o in new.items()}
    solution = rl.solve(p)
    for k, (total, ways) in list(counts.items())[::4]:
        listed = list(islice(solution.profiles(k), 150))
        assert len(set(listed)) == len(listed) == min(ways, 150)
        assert {(sum(x), p.earns(x)) for x in listed} == {(k, total)}


def test_the_first_few_of_astronomically_many():
    rows = np.tile([0, 0, 0.2, 0.3], (20_000, 1))
    first = list(islice(rl.solve(rows).profiles(30_001), 20))
    assert len(set(first)) == 20
    assert all(sum(x) == 30_001 and 1 not in x for x in first)


def test_a_tie_may_need_many_projects_to_move():
    p = rl.knapsack([6] * 5 + [5] * 6, [60] * 5 + [50] * 6)
    assert sorted(rl.solve(p).profiles(30)) == [(0,) * 5 + (5,) * 6, (6,) * 5 + (0,) * 6]


@pytest.mark.parametrize("tenth", [0.1, 1e-7, 1e-12])
def test_decimals_tie_as_decimals(tenth):
    a, b, c, d = (float(Fraction(str(tenth)) * i) for i in (1, 2, 3, 4))
    assert len(list(rl.solve([[0, a, c], [0, b, c]]).profiles(2))) == 3
    assert list(rl.solve([[0, a, c], [0, b, d]]).profiles(2)) == [(0, 2)]


def test_a_bad_budget_is_refused_at_the_call():
    solution = rl.solve([[0, None, 5]])
    for k in (1, 3, -1, "2"):
        with pytest.raises(rl.ProblemError):
            solution.profiles(k)


@pytest.mark.parametrize(
    "options", [{"n": 12, "m": 9}, {"n": 250, "m": 3}, {"n": 120, "m": 5, "gaps": True}]
)
@pytest.mark.slow
def test_a_profile_is_optimal_and_the_same_however_it_is_asked_for(options):
    for seed in range(14):
        rows, sense = table(seed, **options)
        best, p = best_by_budget(rows, sense), rl.Problem(rows, sense=sense)
        solution = rl.solve(p, "dp")
        listed = {k: solution.profile(k) for k in sorted(best)}
        for k, profile in listed.items():
            assert sum(profile) == k
            assert close(p.earns(profile), best[k])
        for k in random.Random(seed).choices(sorted(best), k=4):
            assert rl.solve(p, "dp").profile(k) == solution.profile(k) == listed[k]
            assert close(earned(rows, listed[k]), best[k])


@pytest.mark.parametrize("shape", rl.examples.SHAPES)
@pytest.mark.parametrize(("n", "m"), [(8, 30), (250, 2)])
def test_every_method_lists_every_profile(shape, n, m):
    p = rl.examples.random(n, m, shape)
    for solution in solutions(p):
        for k in [*p.budgets, 7, 3]:
            profile = np.array(solution.profile(k))
            assert (profile.sum(), p.earns(profile)) == (k, solution.revenue[k])
        assert pickle.loads(pickle.dumps(solution)).profile(5) == solution.profile(5)
