"""Seeded raw tables in the shapes that people have, for the benchmarks and the tests.

Each is an array, with -inf past a cap or at a gap. Those in COSTS are to be minimised.
"""

from collections.abc import Callable

import numpy as np


class Draw:
    """Random columns for n projects, and the levels x."""

    def __init__(self, n: int, m: int, seed: int) -> None:
        self.n, self.m, self.x = n, m, np.arange(m + 1.0)
        self.rng = np.random.default_rng(seed)

    def real(self, low: float, high: float, columns: int = 1) -> np.ndarray:
        return self.rng.uniform(low, high, (self.n, columns))

    def whole(self, low: int, high: int, columns: int = 1) -> np.ndarray:
        return self.rng.integers(low, high + 1, (self.n, columns), dtype=np.int64)

    def rising(self, most: int) -> np.ndarray:
        return totals(self.whole(0, most, self.m))

    def s_curve(self, a: np.ndarray | float, h: np.ndarray, s: np.ndarray | float) -> np.ndarray:
        return a * self.x**s / (h**s + self.x**s)

    def set_up(self, a: np.ndarray, c: np.ndarray | float) -> np.ndarray:
        return a * (np.sqrt(self.x) - c) * (self.x > 0)

    def lump(self, rate: np.ndarray, earliest: int = 1) -> np.ndarray:
        return (self.x >= self.whole(min(earliest, self.m), self.m)) * self.x * rate


def totals(increments: np.ndarray) -> np.ndarray:
    return np.pad(increments.cumsum(axis=1), ((0, 0), (1, 0)))


def _one_lump(d: Draw) -> np.ndarray:
    size = d.whole(1, d.m)
    return (d.x >= size) * (size * 1000 + d.whole(0, 20))


def _noisy_lump(d: Draw) -> np.ndarray:
    return (d.x >= d.whole(min(2, d.m), d.m)) * (d.x * 1000 + d.whole(0, 5, d.m + 1))


Shape = Callable[[Draw], np.ndarray]

ORDINARY: dict[str, Shape] = {
    "random integers": lambda d: d.rising(1000),
    "cents": lambda d: d.rising(100_000) / 100,
    "many ties": lambda d: d.rising(2),
    "random floats": lambda d: totals(d.real(0, 1, d.m)),
    "S-curves": lambda d: d.s_curve(d.real(10, 100), d.real(0.5, d.m), d.real(1.5, 4)),
    "lumpy": lambda d: d.lump(d.real(99, 101)),
    "set-up costs": lambda d: d.set_up(d.real(10, 100), d.real(0, 1)),
    "ragged caps": lambda d: np.where(d.x <= d.whole(1, d.m), d.rising(1000), -np.inf),
    "costs": lambda d: d.real(1, 100) * (1 / (1 + d.x) + d.real(0, 0.2, d.m + 1)),
}

VARIANTS: dict[str, Shape] = {
    "integers to 10": lambda d: d.rising(10),
    "integers to 1,000,000": lambda d: d.rising(10**6),
    "tenths, summed as floats": lambda d: totals(d.whole(0, 10, d.m) * 0.1),
    "gains and losses": lambda d: totals(d.real(-1, 1, d.m)),
    "gaps": lambda d: np.where(d.real(0, 1, d.m + 1) < 0.3 * (d.x > 0), -np.inf, d.rising(1000)),
    "S-curves, late": lambda d: d.s_curve(d.real(50, 150), d.m * d.real(0.5, 0.85), d.real(2, 5)),
    "S-curves, one height": lambda d: d.s_curve(100, d.m * d.real(0.4, 0.8), 4),
    "set-up costs, one c": lambda d: d.set_up(d.real(10, 100), 0.75),
    "set-up costs, heavy": lambda d: d.set_up(d.real(1, 100), d.real(0.5, 1.5)),
    "lumpy, then flat": _one_lump,
    "lumpy, with noise": _noisy_lump,
    "lumpy, nearly straight": lambda d: d.lump(d.real(1, 100)) * d.real(0.999, 1.001, d.m + 1),
    "lumpy, in cents": lambda d: d.lump(d.real(90, 110), earliest=2).round(2),
    "costs that fall to 0": lambda d: totals(d.real(0, 1, d.m))[:, ::-1],
}

# On these the sweep has the most to do, as its scans leave half of the budgets in doubt.
HARD: dict[str, Shape] = {
    "S-curves, all steep": lambda d: d.s_curve(
        d.real(90, 110), d.m * d.real(0.45, 0.6), d.real(6, 10)
    ),
    "lumpy, in cents, rates apart": lambda d: d.lump(d.real(50, 150), earliest=2).round(2),
    "lumpy, rates far apart, rounded": lambda d: d.lump(d.real(1, 20 * d.n)).round(),
    "lumpy costs, in cents": lambda d: d.lump(d.real(5000, 15_000)).round(2),
    "efforts in pairs": lambda d: totals(d.whole(0, 100, d.m) * (d.x[1:] % 2 == 0)),
}

SHAPES = ORDINARY | VARIANTS | HARD
COSTS = ("costs", "costs that fall to 0", "lumpy costs, in cents")


def table(shape: str, n: int, m: int, seed: int = 0) -> tuple[np.ndarray, str]:
    """A table of some shape, and its sense."""
    rows = np.ascontiguousarray(SHAPES[shape](Draw(n, m, seed)))
    return rows, "min" if shape in COSTS else "max"
