"""Measure the solvers against their targets, as ratios within one run.

python -m benchmarks.solvers [targets] [auto]
"""

import sys
import tracemalloc
from contextlib import suppress

import numpy as np

import regretlab as rl
from regretlab.examples import random
from regretlab.solvers.dp import updates

from .highs import highs
from .report import Report, seconds


def solving(problem: rl.Problem, method: str, repeats: int = 3) -> float:
    """Time one method on one table."""
    return seconds(lambda: rl.solve(problem, method, progress=False), repeats)


def argsorting(problem: rl.Problem) -> float:
    """Time one argsort of the table's n·m increments."""
    increments = np.diff(problem.values).ravel()
    return seconds(lambda: np.argsort(increments))


def targets(report: Report) -> None:
    """The headline ratios. Wide increments have few ties, which is the harder case for `banded`."""
    for scale in (1000, 10**6):
        rows = f"increments to {scale:,}"
        for m, least in ((3, 60), (5, 50)):
            p = random(50_000, m, scale=scale)
            dp = solving(p, "dp", 2)
            report.ratio(
                f"DP / `auto`, n = 50,000, m = {m}, {rows}", dp, solving(p, "auto"), least=least
            )
            if m == 3:
                regret, tenth = (
                    solving(p, "regret"),
                    solving(random(5000, 3, scale=scale), "regret"),
                )
                report.ratio(f"DP / `regret`, n = 50,000, m = 3, {rows}", dp, regret, least=2)
                report.ratio(f"`regret`, n = 50,000 / n = 5,000, {rows}", regret, tenth, most=20)

    for scale in (10, 30, 1000, 10**6):  # with only 11 distinct values, the sort is a special case
        p, most = random(10**6, 3, scale=scale), 10 if scale > 10 else np.inf
        work = f"`auto` / argsort, n = 1,000,000, m = 3, increments to {scale:,}"
        report.ratio(work, solving(p, "auto"), argsorting(p), most=most)

    tracemalloc.start()
    rl.solve(random(10**6, 3, scale=10**6), progress=False)
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    report.row(
        "`auto` memory, n = 1,000,000, m = 3", peak, " MB", "peak, table included", most=1000
    )

    usual = solving(random(300, 8, scale=1000), "regret")
    for shape in ("ties", "lumpy"):
        took = solving(random(300, 8, shape, scale=1000), "regret")
        report.ratio(f"`regret`, n = 300, m = 8, {shape} / random", took, usual, most=5)

    p = random(100_000, 2, scale=1000)
    report.ratio(
        "`regret` / `two_level`, n = 100,000",
        solving(p, "regret"),
        solving(p, "two_level"),
        least=8,
    )
    p = random(10**6, 3, "convex", scale=1000)
    report.ratio(
        "`convex` / argsort, n = 1,000,000, m = 3", solving(p, "convex"), argsorting(p), most=5
    )

    p, found = random(10_000, 3, scale=1000), []
    k = 15_001
    outside = seconds(lambda: found.append(highs(p, k)))
    assert round(found[0]) == rl.solve_one(p, k).revenue
    report.ratio(
        "HiGHS / `solve_one`, n = 10,000, m = 3",
        outside,
        seconds(lambda: rl.solve_one(p, k)),
        least=1000,
    )


def auto(report: Report) -> None:
    """`auto` against the quickest named method, from few long rows to many short ones."""
    sizes = [(2, 1000), (20, 1000), (10, 3), (100, 3), (100, 30), (200, 100), (1000, 10)]
    for n, m in [*sizes, (1000, 50), (20_000, 8), (10**6, 2)]:
        results = []
        for shape in ("any", "concave", "convex", "lumpy"):
            p, times = random(n, m, shape, scale=1000), {}
            for method in ("convex", "two_level", "banded", *(["dp"] * (updates(p) < 2e10))):
                with suppress(rl.ProblemError):
                    times[method] = solving(p, method)
            best = min(times, key=times.__getitem__)
            took = solving(p, "auto")
            results.append((took / times[best], f"{shape}: {best}, {took / times[best]:.1f}×"))
        worst = max(ratio for ratio, _ in results)
        detail = "; ".join(detail for _, detail in results)
        report.row(f"`auto` / quickest, n = {n:,}, m = {m}", worst, "×", detail, most=3)


if __name__ == "__main__":
    table = Report()
    for part in (targets, auto):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part(table)
    sys.exit(table.missed)
