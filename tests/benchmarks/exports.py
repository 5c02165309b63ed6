"""Measure exported GIFs and pages: python -m tests.benchmarks.exports"""

import subprocess
import sys
import tempfile
from pathlib import Path

import regretlab as rl
from tests.benchmarks import release
from tests.benchmarks.report import Report, seconds

ROOT = Path(__file__).parents[2]
TABLES = {"health teams": "health_teams()", "oats": "oats()"}


def gif_time(package: Path, table: str, out: Path) -> float:
    """A whole process that exports 15 steps, with the package in a folder."""
    code = f"import regretlab as rl; rl.export(rl.examples.{table}, {str(out)!r}, k=15)"
    command = [sys.executable, "-c", code]
    return seconds(lambda: subprocess.run(command, cwd=package, check=True, capture_output=True), 2)


if __name__ == "__main__":
    report = Report()
    with tempfile.TemporaryDirectory() as scratch:
        old, out = release.unpack(Path(scratch)), Path(scratch, "run.gif")
        for name, table in TABLES.items():
            times = gif_time(old, table, out), gif_time(ROOT, table, out)
            report.ratio(f"A GIF of 15 steps, {release.COMMIT} / now: {name}", *times, least=4)
        page = rl.export(rl.examples.us_house_2020(), out.with_suffix(".html"))
        report.row("The US House's page", page.stat().st_size / 1e6, " MB", most=1.5)
    size, name = max((path.stat().st_size, path.name) for path in ROOT.glob("notebooks/*.ipynb"))
    report.row("The largest saved lesson", size / 1e6, " MB", name, most=1.5)
    sys.exit(report.missed)
