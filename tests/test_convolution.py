import random

import pytest

import regretlab as rl
from regretlab.solvers.two_level import groups
from tests.oracles import best_by_budget


def plain(f, g):
    best = best_by_budget([f, g])
    return [float(best.get(k, "-inf")) for k in range(len(f) + len(g) - 1)]


@pytest.mark.parametrize("longest", [6, 700])
def test_maxplus(longest):
    rng = random.Random(longest)
    for _ in range(600 // longest + 1):
        f, g = (
            [rng.choice([None, *range(-5, 5)]) for _ in range(size)]
            for size in (longest, rng.randint(1, 6))
        )
        assert rl.maxplus(f, g).tolist() == plain(f, g)


@pytest.mark.parametrize("curves", [800, pytest.param(4000, marks=pytest.mark.slow)])
def test_the_walk_needs_only_the_five_properties(curves):
    rng, tried = random.Random(0), 0
    for _ in range(curves):
        g = [0]
        for _ in range(rng.randint(1, 6)):
            g.append(g[-1] + rng.randint(0, 6 - len(g) // 2))
        if rl.is_oscillating_concave(g):
            f = groups(rl.examples.random(3, 2, "concave", tried, 6)).f.tolist()
            assert rl.maxplus_oscillating(f, g).tolist() == plain(f, g)
            tried += 1
    assert tried > curves / 8


def test_groups_have_their_shapes():
    for seed in range(100):
        _, _, f, g = groups(rl.examples.random(8, 2, seed=seed))
        assert rl.is_concave(f)
        assert rl.is_oscillating_concave(g)


def test_wrong_shapes_are_refused():
    assert rl.oscillation_properties([0, 6, 16, 17, 29]) == {1: [], 2: [], 3: [], 4: [], 5: [4]}
    with pytest.raises(rl.ProblemError, match="f is not concave"):
        rl.maxplus_oscillating([0, 1, 9], [0, 1])
    with pytest.raises(rl.ProblemError, match="property 2"):
        rl.maxplus_oscillating([0, 1], [0, 5, 6])
