from itertools import combinations_with_replacement, product

import pytest

import regretlab as rl
from tests.oracles import irreducible


def multisets(m, most):
    return [
        s for size in range(most + 1) for s in combinations_with_replacement(range(1, m + 1), size)
    ]


def test_known_counts():
    counts = [len(rl.irreducible_pairs(m)) for m in range(1, 11)]
    assert counts == [1, 2, 5, 11, 27, 56, 128, 257, 525, 1007]


@pytest.mark.parametrize("m", [1, 2, 3, 4])
def test_pairs_against_brute_force(m):
    sides = multisets(m, m + 2)
    wanted = {
        (a, b) for a, b in product(sides, sides) if sum(a) == sum(b) + 1 and irreducible(a, b)
    }
    assert set(rl.irreducible_pairs(m)) == wanted


def test_equal_parts():
    for a, b in product(multisets(5, 3), repeat=2):
        parts = rl.equal_parts(a, b)
        assert (parts is None) == irreducible(a, b)
        if parts:
            assert sum(a[i] for i in parts[0]) == sum(b[i] for i in parts[1]) > 0
