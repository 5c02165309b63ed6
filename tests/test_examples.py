"""The built-in examples against their published answers."""

import pytest

import regretlab as rl


def test_health_teams():
    p = rl.examples.health_teams()
    assert rl.solve(p, "regret").revenue[:8].tolist() == [0, 50, 95, 120, 140, 170, 205, 245]
    assert rl.solve(p, "regret").profile(5) == (1, 3, 1)
    assert rl.solve(p, "greedy").revenue[5] == 160


def test_oats():
    revenue = rl.solve(rl.examples.oats(), "regret").revenue
    assert revenue[[0, 29, 47, 54]].tolist() == [1429, 2154, 2296, 2221]
    assert revenue.argmax() == 47


@pytest.mark.parametrize("method", ["regret", "auto"])
def test_us_house(method):
    p = rl.examples.us_house_2020()
    seats = dict(zip(p.names, rl.solve(p, method).profile(435), strict=True))
    assert seats == rl.examples.us_house_2020_seats()


def test_five_moves_uses_every_pair():
    assert {step.pair for step in rl.trace(rl.examples.five_moves())} == set(
        rl.irreducible_pairs(3)
    )


def test_random_tables_are_seeded_and_have_their_shape():
    random = rl.examples.random
    assert random(5, 4, seed=3) == random(5, 4, seed=3) != random(5, 4, seed=4)
    assert all(map(rl.is_concave, random(30, 5, "concave").rows))
    assert all(map(rl.is_convex, random(30, 5, "convex").rows))
    assert not all(map(rl.is_concave, random(30, 5, "s_curve").rows))
