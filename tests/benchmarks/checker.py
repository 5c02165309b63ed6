"""Time the check of the capstone against the last release's: python -m tests.benchmarks.checker"""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks import release
from tests.benchmarks.report import Report

CHECK = """
import time, regretlab as rl
exercise, start = rl.exercise("4g"), time.perf_counter()
assert exercise.check(exercise.model)
print(time.perf_counter() - start)
"""


def checking(package: Path) -> float:
    """The seconds that a new process takes, with the package in a folder."""
    command = [sys.executable, "-c", CHECK]
    return float(subprocess.run(command, cwd=package, check=True, capture_output=True).stdout)


if __name__ == "__main__":
    report = Report()
    with tempfile.TemporaryDirectory() as scratch:
        packages = Path(__file__).parents[2], release.unpack(Path(scratch))
        rounds = [[*map(checking, packages)] for _ in range(5)]
    now, then = map(min, zip(*rounds, strict=True))
    report.ratio(f"Checking the heap solver, now / {release.COMMIT}", now, then, most=1)
    sys.exit(report.missed)
