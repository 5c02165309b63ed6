"""Check that reading grows linearly with a file's size: python -m benchmarks.files"""

import sys
import tempfile
import tracemalloc
from pathlib import Path

import regretlab as rl

from .report import Report, seconds


def measured(folder: Path, n: int, suffix: str) -> tuple[float, float]:
    """The seconds and the peak megabytes that reading n projects takes."""
    path = rl.write(rl.examples.random(n, 3), folder / f"{n}{suffix}")
    took = seconds(lambda: rl.read(path))
    tracemalloc.start()
    rl.read(path)
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    return took, peak


if __name__ == "__main__":
    table = Report()
    with tempfile.TemporaryDirectory() as scratch:
        for ending in (".csv", ".xlsx", ".json"):
            small, large = (measured(Path(scratch), n, ending) for n in (5000, 50_000))
            work = f"Reading {ending}, n = 50,000 / n = 5,000"
            table.ratio(f"{work}: time", large[0], small[0], most=20)
            table.row(f"{work}: memory", large[1] / small[1], "×", f"{large[1]:.0f} MB", most=20)
    sys.exit(table.missed)
