"""Slow, plain answers and seeded tables that share no code with the package."""

import itertools
import math
import random
from fractions import Fraction
from functools import lru_cache


@lru_cache(maxsize=None, typed=True)
def exact(value):
    return Fraction(str(value))


def best_by_budget(rows, sense="max"):
    """A dictionary DP in exact fractions: {k: best total} for every reachable k."""
    pick = max if sense == "max" else min
    rows = [{x: exact(value) for x, value in enumerate(row) if value is not None} for row in rows]
    below = math.lcm(*(value.denominator for row in rows for value in row.values()))
    best = {0: 0}  # numerators, which add far more quickly than fractions do
    for row in rows:
        options = [(x, int(value * below)) for x, value in row.items()]
        new = {}
        for (k, total), (x, value) in itertools.product(best.items(), options):
            new[k + x] = pick(new.get(k + x, total + value), total + value)
        best = new
    return {k: Fraction(total, below) for k, total in best.items()}


def earned(rows, profile):
    assert all(0 <= x < len(row) for row, x in zip(rows, profile, strict=True))
    return sum(exact(row[x]) for row, x in zip(rows, profile, strict=True))


def close(got, wanted):
    return math.isclose(got, wanted, rel_tol=1e-12, abs_tol=1e-11)


def part_sums(amounts):
    sizes = range(1, len(amounts) + 1)
    return {sum(part) for size in sizes for part in itertools.combinations(amounts, size)}


def irreducible(a, b):
    return not part_sums(list(a)) & part_sums(list(b))


VALUES = {
    "integers": lambda rng: rng.randint(0, 40),
    "ties": lambda rng: rng.randint(0, 2),
    "negative": lambda rng: rng.randint(-20, 20),
    "decimal": lambda rng: rng.randint(-9, 30) / 10,
    "thirds": lambda rng: rng.randint(-3, 6) / 3,
    "floats": lambda rng: rng.uniform(-1, 1),
    "large": lambda rng: rng.randint(0, 3) * 10**12 + rng.randint(0, 3),
}


def table(seed, n=5, m=4, gaps=False, convex=False):
    """Rows and a sense, with ties, repeated rows, caps and floors mixed in by the seed."""
    rng = random.Random(seed)
    value = VALUES[list(VALUES)[seed % len(VALUES)]]
    sense = rng.choice(["max", "min"])
    n, m = rng.randint(1, n), rng.randint(1, m)
    ragged, floors, repeats = (rng.random() < 0.4 for _ in range(3))
    rows = []
    for _ in range(n):
        if rows and repeats and rng.random() < 0.7:
            rows.append(list(rng.choice(rows)))
            continue
        row = [value(rng) for _ in range(1 + (rng.randint(0, m) if ragged and not convex else m))]
        if convex:
            steps = sorted(row[1:], reverse=sense == "min")
            row = list(itertools.accumulate([row[0], *steps]))
        if gaps:
            row[1:-1] = [None if rng.random() < 0.5 else cell for cell in row[1:-1]]
        rows.append([None] * (rng.randint(0, 2) if floors else 0) + row)
    return rows, sense


def all_best(rows, sense="max"):
    """Every best profile by brute force, in exact fractions: {k: set of profiles}."""
    sign, best = 1 if sense == "max" else -1, {}
    options = [[(x, sign * exact(v)) for x, v in enumerate(row) if v is not None] for row in rows]
    for choice in itertools.product(*options):
        profile, values = zip(*choice, strict=True)
        best.setdefault(sum(profile), {}).setdefault(sum(values), set()).add(profile)
    return {k: by_total[max(by_total)] for k, by_total in best.items()}
