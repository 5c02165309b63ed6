"""An endless seeded family of raw tables: each shape of row, with any parameters and dressing.

A seed picks the same recipe at every size.
"""

from typing import Any

import numpy as np

from tests.benchmarks.shapes import Draw, totals


class Recipe(Draw):
    """Makes random choices, and keeps a note of them."""

    def __init__(self, n: int, m: int, seed: int) -> None:
        super().__init__(n, m, seed)
        self._chooser, self.notes = np.random.default_rng([seed, 1]), []

    def pick(self, name: str, *options: Any) -> Any:
        choice = options[self._chooser.integers(len(options))]
        if choice is not None:
            self.notes.append(f"{name} {choice}".strip())
        return choice

    def size(self) -> np.ndarray:
        middle = self.pick("size", 1, 10, 100, 1000, 10_000, 10**6)
        spread = self.pick("spread", 0, 0.001, 0.01, 0.1, 0.5, 0.99, "log", "whole")
        if spread == "log":
            return middle * self.rng.lognormal(0, 1, (self.n, 1))
        if spread == "whole":
            return middle * self.whole(1, self.pick("up to", 3, 10, 100, 1000))
        return middle * self.real(1 - spread, 1 + spread)

    def rows(self, kind: str) -> np.ndarray:
        x, m, pick = self.x, self.m, self.pick
        if kind == "S-curves":
            h = pick("h/m", (0.15, 1), (0.3, 0.7), (0.45, 0.6), (0.5, 0.5), (0.6, 1.2), (0.1, 0.4))
            s = pick("s", (1.5, 4), (2, 2), (2, 6), (4, 4), (6, 10), (1, 20))
            return self.s_curve(self.size(), m * self.real(*h), self.real(*s))
        if kind == "logistic":
            steep, middle = pick("steep", (1, 3), (3, 8)), pick("middle", (0, 1), (0.4, 0.6))
            return self.size() / (1 + np.exp(self.real(*steep) * (m * self.real(*middle) - x)))
        if kind == "lumpy":
            start = self.whole(*pick("from", (1, m), (2, m), (2, 2), (1, 2)))
            return (x >= start) * (x - pick("late", 0, 0, 0, 1) * (start - 1)) * self.size()
        if kind == "one lump":
            start = self.whole(pick("from", 1, 2), m)
            return (x >= start) * start * self.size()
        if kind == "set-up costs":
            power = pick("power", 0.5, 0.5, 0.8, 1)
            cost = pick("c", (0, 1), (0.5, 0.5), (0.5, 1.5), (0.7, 0.9), (0, 0.3), (0.9, 1))
            return self.size() * (x**power - self.real(*cost)) * (x > 0)
        if kind == "random":
            most = pick("increments to", 1, 2, 3, 10, 1000, "float")
            steps = self.real(-1, 1, m) if most == "float" else self.whole(0, most, m)
            return totals(steps) * pick("times", 1, 1, 0.1, 0.01)
        one = self.rows(pick("of", "S-curves", "lumpy", "set-up costs"))
        other = self.rows(pick("and", "S-curves", "lumpy", "one lump", "random"))
        return np.where(self.real(0, 1) < 0.5, one, other)


KINDS = 2 * ["S-curves", "set-up costs"] + 3 * ["lumpy"] + ["logistic", "one lump", "random", "mix"]


def varied(seed: int, n: int, m: int) -> tuple[np.ndarray, str, str]:
    """A table for m of at least 2, its sense, and its recipe in words."""
    r = Recipe(n, m, seed)
    rows = r.rows(r.pick("", *KINDS)).astype(float)
    match r.pick("noise", None, None, None, "times", "plus", "whole"):
        case "times":
            rows *= 1 + r.pick("of", 1e-5, 1e-4, 1e-3, 1e-2, 0.1) * r.real(-1, 1, m + 1)
        case "plus":
            rows += (rows != 0) * r.real(0, r.pick("to", 0.01, 1, 10), m + 1)
        case "whole":
            rows += (r.x > 0) * r.whole(0, r.pick("to", 1, 3, 20), m + 1)
    if (places := r.pick("places", None, None, 0, 2)) is not None:
        rows = rows.round(places)
    dress = r.pick("", None, None, None, None, "caps", "as costs", "falling costs", "a base")
    if dress == "caps":
        rows = np.where(r.x <= r.whole(1, m), rows, -np.inf)
    elif dress == "falling costs":
        rows = rows.max(axis=1, keepdims=True) - rows
    elif dress == "a base":
        rows += r.whole(0, 1000)
    return rows, "min" if dress in ("as costs", "falling costs") else "max", ", ".join(r.notes)
