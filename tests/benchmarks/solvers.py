"""Measure the solvers against their targets, as ratios within one run.

python -m tests.benchmarks.solvers [shapes] [family] [million] [listing] [taught] [auto] [FIRST_SEED]
"""

import sys
import tracemalloc
from contextlib import suppress

import numpy as np

import regretlab as rl
from regretlab.examples import random
from regretlab.solvers.dp import updates
from tests.benchmarks.family import varied
from tests.benchmarks.highs import highs
from tests.benchmarks.report import Report, seconds
from tests.benchmarks.shapes import HARD, ORDINARY, SHAPES, table


def solving(problem: rl.Problem, method: str, repeats: int = 3) -> float:
    """Time one method on one table."""
    return seconds(lambda: rl.solve(problem, method, progress=False), repeats)


def argsorting(rows: np.ndarray) -> float:
    """Time one argsort of the table's increments."""
    with np.errstate(invalid="ignore"):
        increments = np.diff(rows.astype(float)).ravel()
    return seconds(increments[np.isfinite(increments)].argsort, 2)


def from_raw(rows: np.ndarray, sense: str, repeats: int) -> float:
    """Time the default solver from an array, with the checks that make it a Problem."""
    return seconds(lambda: rl.solve(rl.Problem(rows, sense=sense), progress=False), repeats)


_dp_seconds: dict[tuple[int, int, float], float] = {}


def baseline(problem: rl.Problem) -> float:
    """Time DP. Its work depends only on which cells are allowed, so like tables share a time."""
    key = problem.n, problem.m, updates(problem)
    if key not in _dp_seconds:
        _dp_seconds[key] = solving(problem, "dp", 2 if problem.m == 3 else 1)
    return _dp_seconds[key]


def against_dp(shape: str, n: int, m: int) -> tuple[float, float]:
    """The times of DP and of the default solver on one shape."""
    rows, sense = table(shape, n, m)
    return baseline(rl.Problem(rows, sense=sense)), from_raw(rows, sense, 15 if m == 3 else 2)


def shapes(report: Report) -> None:
    """The headline: the default solver against DP, on every shape of table."""
    for shape in SHAPES:
        work = f"DP / `auto`, n = 50,000, m = 3, {shape}"
        report.ratio(work, *against_dp(shape, 50_000, 3), least=150)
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
        again = [from_raw(rows, sense, 15) for rows, sense, _ in slow]
        rows, sense, recipe = slow[np.argmax(again)]
        dp, ours = baseline(rl.Problem(rows, sense=sense)), max(again)
        work = f"DP / `auto`, n = 50,000, m = 3, the worst of {len(took)} varied tables"
        detail = f"{dp * 1000:,.1f} ms / {ours * 1000:.1f} ms: {recipe}"
        report.row(work + " with caps" * capped, dp / ours, "×", detail, least=150)


def million(report: Report) -> None:
    """A million projects: time against one argsort, and memory."""
    peaks = {}
    for shape in ORDINARY | HARD:
        rows, sense = table(shape, 10**6, 3)
        work = f"`auto` / argsort, n = 1,000,000, m = 3, {shape}"
        report.ratio(work, from_raw(rows, sense, 2), argsorting(rows), most=10)
        tracemalloc.start()
        from_raw(rows, sense, 1)
        peaks[shape] = (tracemalloc.get_traced_memory()[1] + rows.nbytes) / 1e6
        tracemalloc.stop()
    worst = max(peaks, key=peaks.__getitem__)
    detail = f"peak, table included, on the worst shape ({worst})"
    report.row("`auto` memory, n = 1,000,000, m = 3", peaks[worst], " MB", detail, most=1000)


def listing(report: Report) -> None:
    """Every profile of a table, by a plain loop, against one DP."""
    for n, m in ((30, 100), (100, 30), (1000, 3)):
        ratios = {}
        for method in ("auto", "dp", "banded", "sweep", "convex", "greedy", "regret"):
            shape = {"convex": "convex", "regret": "concave"}.get(method, "any")  # quick to solve
            p = random(n, m, shape)
            took = min(_listing(rl.solve(p, method, progress=False)) for _ in range(2))
            ratios[method] = took / solving(p, "dp")
        detail = "; ".join(f"{method} {ratio:.0f}×" for method, ratio in ratios.items())
        work = f"Every profile / DP, n = {n:,}, m = {m}, the worst method"
        report.row(work, max(ratios.values()), "×", detail, most=30)
    p = random(30, 100)
    one = seconds(lambda: rl.solve(p, "dp").profile(1500))
    report.ratio("DP and one profile / DP, n = 30, m = 100", one, solving(p, "dp"), most=3)


def _listing(solution: rl.Solution) -> float:
    return seconds(lambda: [solution.profile(k) for k in solution.problem.budgets], 1)


def taught(report: Report) -> None:
    """The methods that the course teaches."""
    for scale in (1000, 10**6):
        rows, p = f"increments to {scale:,}", random(50_000, 3, scale=scale)
        regret, tenth = solving(p, "regret"), solving(random(5000, 3, scale=scale), "regret")
        report.ratio(f"DP / `regret`, n = 50,000, m = 3, {rows}", baseline(p), regret, least=2)
        report.ratio(f"`regret`, n = 50,000 / n = 5,000, {rows}", regret, tenth, most=20)

    usual = solving(random(300, 8, scale=1000), "regret")
    for shape in ("ties", "lumpy"):
        took = solving(random(300, 8, shape, scale=1000), "regret")
        report.ratio(f"`regret`, n = 300, m = 8, {shape} / random", took, usual, most=5)

    p = random(100_000, 2, scale=1000)
    report.ratio(
        "`regret` / `two_level`, n = 100,000",
        solving(p, "regret", 1),
        solving(p, "two_level"),
        least=8,
    )
    p = random(10**6, 3, "convex", scale=1000)
    report.ratio(
        "`convex` / argsort, n = 1,000,000, m = 3",
        solving(p, "convex"),
        argsorting(p.values),
        most=5,
    )

    p, found = random(10_000, 3, scale=1000), []
    k = 15_001
    outside = seconds(lambda: found.append(highs(p, k)), 1)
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
    for n, m in [*sizes, (1000, 50), (20_000, 8), (200_000, 2)]:
        results = []
        for shape in ("any", "concave", "convex", "lumpy"):
            p, times = random(n, m, shape, scale=1000), {}
            for method in ("convex", "two_level", "dp", "banded", "sweep"):
                if (method == "dp" and updates(p) > 2e9) or (method == "sweep" and m > 50):
                    continue
                with suppress(rl.ProblemError):
                    once = solving(p, method, 1)
                    times[method] = once if once > 0.3 else min(once, solving(p, method, 2))
            best = min(times, key=times.__getitem__)
            took = solving(p, "auto")
            results.append((took / times[best], f"{shape}: {best}, {took / times[best]:.1f}×"))
        worst = max(ratio for ratio, _ in results)
        detail = "; ".join(detail for _, detail in results)
        report.row(f"`auto` / quickest, n = {n:,}, m = {m}", worst, "×", detail, most=3)


if __name__ == "__main__":
    report = Report()
    parts = [shapes, family, million, listing, taught, auto]
    for part in [part for part in parts if part.__name__ in sys.argv] or parts:
        part(report)
    sys.exit(report.missed)
