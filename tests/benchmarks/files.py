"""Time reading against the bare parsers, and check that it is linear: python -m tests.benchmarks.files"""

import csv
import io
import sys
import tempfile
import tracemalloc
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import openpyxl
from python_calamine import CalamineWorkbook

import regretlab as rl
from tests.benchmarks.report import Report, seconds

N = 50_000


def tables(n: int) -> Iterator[tuple[str, list[list]]]:
    """Clean tables with m = 3, as their owners would lay them out."""
    cents = np.random.default_rng(0).integers(1, 100_000, (n, 3)).cumsum(axis=1)

    def by_rows(values: np.ndarray) -> list[list]:
        lines = ([f"Shop {j}", 0, *row] for j, row in enumerate(values.tolist()))
        return [["project", 0, 1, 2, 3], *lines]

    yield "whole numbers", by_rows(cents)
    yield "decimals", (lines := by_rows(cents / 100))
    yield "caps", [line[: 5 - (j % 3 == 1)] for j, line in enumerate(lines)]
    yield "by columns", [[*line] for line in zip(["teams", 0, 1, 2, 3], *lines[1:], strict=True)]
    long = ([name, x, value] for name, *row in lines[1:] for x, value in enumerate(row))
    yield "long form", [["project", "effort", "revenue"], *long]


def as_csv(lines: list[list]) -> bytes:
    csv.writer(text := io.StringIO()).writerows(lines)
    return text.getvalue().encode()


def as_xlsx(lines: list[list]) -> bytes:
    sheet = (book := openpyxl.Workbook(write_only=True)).create_sheet()
    for line in lines:
        sheet.append(line)
    book.save(data := io.BytesIO())
    return data.getvalue()


def bare_csv(data: bytes) -> None:
    """csv.reader, with float on each cell but the labels. It keeps nothing."""
    lines = csv.reader(io.StringIO(data.decode()))
    next(lines)
    for line in lines:
        for cell in line[1:]:
            float(cell)


def bare_calamine(data: bytes) -> list[list]:
    return CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0).to_python()


def measured(path: Path) -> tuple[float, float]:
    """The seconds and the peak megabytes that reading takes."""
    took = seconds(partial(rl.read, path))
    tracemalloc.start()
    rl.read(path)
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    return took, peak


if __name__ == "__main__":
    report = Report()
    for kind, lines in tables(N):
        formats = [("CSV", as_csv, bare_csv, "csv.reader", 5)]
        formats += [("xlsx", as_xlsx, bare_calamine, "calamine", 4)] * (kind == "decimals")
        for name, save, bare, parser, most in formats:
            data = save(lines)
            times = (seconds(partial(work, data), 5) for work in (rl.read, bare))
            report.ratio(f"Reading {name}, n = {N:,}, {kind} / {parser}", *times, most=most)
    with tempfile.TemporaryDirectory() as scratch:
        for ending in (".csv", ".xlsx", ".json"):
            small, large = (
                measured(rl.write(rl.examples.random(n, 3), Path(scratch, f"{n}{ending}")))
                for n in (N // 10, N)
            )
            work = f"Reading {ending}, n = {N:,} / n = {N // 10:,}"
            report.ratio(f"{work}: time", large[0], small[0], most=20)
            report.row(f"{work}: memory", large[1] / small[1], "×", f"{large[1]:.0f} MB", most=20)
    sys.exit(report.missed)
