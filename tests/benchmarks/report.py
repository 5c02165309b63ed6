"""Timing and reporting that the benchmarks share."""

import math
import os
import platform
import time
from collections.abc import Callable

import numpy as np


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The quickest of a few runs. Give both sides of a ratio the same number."""
    best = math.inf
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        best = min(best, time.perf_counter() - start)
    return best


class Report:
    """Prints a Markdown table of measures against targets, and remembers any miss."""

    def __init__(self) -> None:
        self.missed = False
        print(
            f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, "
            f"Python {platform.python_version()}, NumPy {np.__version__}\n"
        )
        print("| Work | Measured | Target | Detail |\n|---|---|---|---|")

    def row(
        self,
        work: str,
        value: float,
        unit: str,
        detail: str = "",
        least: float = -math.inf,
        most: float = math.inf,
    ) -> None:
        """Print one measure against its target. A measure with no target counts as a miss."""
        target = f"≥ {least:g}" if least > -math.inf else f"≤ {most:g}" if most < math.inf else ""
        if not (target and least <= value <= most):
            self.missed, target = True, f"{target} **missed**"
        figure = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
        print(f"| {work} | {figure}{unit} | {target} | {detail} |", flush=True)

    def ratio(self, work: str, top: float, bottom: float, **target: float) -> None:
        """Print the ratio of two times."""
        detail = f"{top * 1000:,.1f} ms / {bottom * 1000:,.1f} ms"
        self.row(work, top / bottom, "×", detail, **target)
