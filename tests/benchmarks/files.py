"""Check that reading a file takes linear time: python -m tests.benchmarks.files"""

import sys
import tempfile
from functools import partial
from pathlib import Path

import regretlab as rl
from tests.benchmarks.report import Report, seconds

N = 50_000

if __name__ == "__main__":
    report = Report()
    with tempfile.TemporaryDirectory() as scratch:
        for ending in (".csv", ".xlsx", ".json"):
            paths = (
                rl.write(
                    rl.Problem(rl.examples.random(n, 3, scale=10**5).values / 100),
                    Path(scratch, f"{n}{ending}"),
                )
                for n in (N, N // 10)
            )
            times = (seconds(partial(rl.read, path)) for path in paths)
            report.ratio(f"Reading {ending}, n = {N:,} / n = {N // 10:,}", *times, most=20)
    sys.exit(report.missed)
