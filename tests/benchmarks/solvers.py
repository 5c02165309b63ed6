"""Measure the solvers against their targets, as ratios within one run.

python -m tests.benchmarks.solvers [shapes] [family] [million] [taught] [auto] [FIRST_SEED]
"""

import sys
import tracemalloc
from contextlib import suppress

import numpy as np

import regretlab as rl
from regretlab.examples import random
from regretlab.solvers.dp import updates
from regretlab.solvers.tuning.sweep import MAX_M
from tests.benchmarks.family import varied
from tests.benchmarks.highs import highs
from tests.benchmarks.report import Report, seconds
from tests.benchmarks.shapes import HARD, ORDINARY, SHAPES, table


def solving(problem: rl.Problem, method: str, repeats: int = 3) -> float:
    """Time one method on one table."""
    return seconds(lambda: rl.solve(problem, method, progress=False), repeats)


def from_raw(rows: np.ndarray, sense: str, repeats: int = 3) -> float:
    """Time the default solver from an array, with the checks that make it a Problem."""
    return seconds(lambda: rl.solve(rl.Problem(rows, sense=sense), progress=False), repeats)


_dp_seconds: dict[tuple[int, int, float], float] = {}


def baseline(problem: rl.Problem) -> float:
    """Time DP. Its work depends only on which cells are allowed, so like tables share a time."""
    key = problem.n, problem.m, updates(problem)
    if key not in _dp_seconds:
        _dp_seconds[key] = solving(problem, "dp")
    return _dp_seconds[key]


def against_dp(shape: str, n: int, m: int) -> tuple[float, float]:
    """The times of DP and of the default solver on one shape."""
    rows, sense = table(shape, n, m)
    return baseline(rl.Problem(rows, sense=sense)), from_raw(rows, sense)


def shapes(report: Report) -> None:
    """The headline: the default solver against DP, on every shape of table."""
    for shape in SHAPES:
        work = f"DP / `auto`, n = 50,000, m = 3, {shape}"
        report.ratio(work, *against_dp(shape, 50_000, 3), least=100)
    for n, m, least in ((50_000, 5, 100), (20_000, 10, 20)):
        times = {shape: against_dp(shape, n, m) for shape in ORDINARY}
        ratios = {shape: dp / ours for shape, (dp, ours) in times.items()}
        detail = "; ".join(f"{shape} {ratio:.0f}×" for shape, ratio in ratios.items())
        work = f"DP / `auto`, n = {n:,}, m = {m}, the worst shape"
        report.row(work, min(ratios.values()), "×", detail, least=least)


def family(report: Report) -> None:
    """The slowest of many seeded tables. Those with caps are apart, as DP is quicker on them."""
    times: dict[bool, dict[int, float]] = {False: {}, True: {}}
    first = next((int(word) for word in sys.argv[1:] if word.isdigit()), 0)
    for seed in range(first, first + 200):
        rows, sense, _ = varied(seed, 50_000, 3)
        times[bool(np.isinf(rows).any())][seed] = from_raw(rows, sense, 2)
    for capped, took in times.items():
        slow = [varied(seed, 50_000, 3) for seed in sorted(took, key=took.__getitem__)[-8:]]
        again = [from_raw(rows, sense) for rows, sense, _ in slow]
        rows, sense, recipe = slow[np.argmax(again)]
        dp, ours = baseline(rl.Problem(rows, sense=sense)), max(again)
        work = f"DP / `auto`, n = 50,000, m = 3, the worst of {len(took)} varied tables"
        detail = f"{dp * 1000:,.1f} ms / {ours * 1000:.1f} ms: {recipe}"
        report.row(work + " with caps" * capped, dp / ours, "×", detail, least=100)


def megabytes(rows: np.ndarray, sense: str, method: str) -> float:
    """The peak memory of solving an array, which is itself included."""
    tracemalloc.start()
    rl.solve(rl.Problem(rows, sense=sense), method, progress=False)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return (peak + rows.nbytes) / 1e6


def million(report: Report) -> None:
    """A million projects: the peak memory, and the time on the slowest shape."""
    peaks, times = {}, []
    for shape in ORDINARY | HARD:
        rows, sense = table(shape, 10**6, 3)
        times.append(from_raw(rows, sense))
        peaks[shape] = megabytes(rows, sense, "auto")
    worst = max(peaks, key=peaks.__getitem__)
    detail = f"peak, table included, on the worst shape ({worst}); at most {max(times):.1f} s"
    report.row("`auto` memory, n = 1,000,000, m = 3", peaks[worst], " MB", detail, most=1000)

    # The sweep's memory grows quickly with m, so hold it to the band's at the largest m it takes.
    tables = {shape: table(shape, 50_000, MAX_M) for shape in SHAPES}
    ratios = {name: megabytes(*t, "auto") / megabytes(*t, "banded") for name, t in tables.items()}
    worst = max(ratios, key=ratios.__getitem__)
    report.row(f"Memory, `auto` / `banded`, m = {MAX_M}", ratios[worst], "×", worst, most=3)


def taught(report: Report) -> None:
    """The methods that the course teaches."""
    p = random(50_000, 3, scale=1000)
    regret, tenth = solving(p, "regret"), solving(random(5000, 3, scale=1000), "regret")
    report.ratio("DP / `regret`, n = 50,000, m = 3", baseline(p), regret, least=1)
    report.ratio("`regret`, n = 50,000 / n = 5,000", regret, tenth, most=20)

    p, found, k = random(10_000, 3, scale=1000), [], 15_001
    outside, ours = (
        seconds(lambda: found.append(highs(p, k)), 1),
        seconds(lambda: rl.solve_one(p, k), 1),
    )
    assert round(found[0]) == rl.solve_one(p, k).revenue
    report.ratio("HiGHS / `solve_one`, n = 10,000, m = 3", outside, ours, least=1000)


def auto(report: Report) -> None:
    """`auto` against the quickest named method, from few long rows to many short ones."""
    sizes = [(2, 1000), (20, 1000), (10, 3), (100, 3), (100, 30), (200, 100), (1000, 10)]
    for n, m in [*sizes, (1000, 50), (20_000, 8), (200_000, 2)]:
        results = []
        for shape in ("any", "concave", "convex", "lumpy"):
            p, times = random(n, m, shape, scale=1000), {}
            for method in ("convex", "two_level", "dp", "banded", "sweep"):
                if (method == "dp" and updates(p) > 2e9) or (method == "sweep" and m > MAX_M):
                    continue
                with suppress(rl.ProblemError):
                    times[method] = solving(p, method)
            best = min(times, key=times.__getitem__)
            took = solving(p, "auto")
            results.append((took / times[best], f"{shape}: {best}, {took / times[best]:.1f}×"))
        worst = max(ratio for ratio, _ in results)
        detail = "; ".join(detail for _, detail in results)
        report.row(f"`auto` / quickest, n = {n:,}, m = {m}", worst, "×", detail, most=3)


if __name__ == "__main__":
    report = Report()
    parts = [shapes, family, million, taught, auto]
    for part in [part for part in parts if part.__name__ in sys.argv] or parts:
        part(report)
    sys.exit(report.missed)
