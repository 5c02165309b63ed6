"""A student's counts beside n log n and n², as a small table and a small chart."""

import math
from collections.abc import Callable

import numpy as np

from regretlab.text import aligned
from regretlab_kit.views.pictures.animation import NARROW
from regretlab_kit.views.pictures.lessons.chart import Chart
from regretlab_kit.views.pictures.lessons.labels import key, line_sample
from regretlab_kit.views.pictures.stills import image
from regretlab_kit.views.pictures.svg import Box

Columns = dict[str, list[int]]  # a heading, and the operations at each size

GROWTH: dict[str, Callable[[float], float]] = {
    "n": lambda n: n,
    "n log n": lambda n: n * math.log2(n),
    "n^2": lambda n: n * n,
}
STYLES = {  # each cost's colour, width and dash
    "n": ("muted", 1.5, "1.5 3"),
    "n log n": ("muted", 1.5, "5 3"),
    "n²": ("muted", 1.5, None),
}


def _rivals(allowed: str) -> dict[str, Callable[[float], float]]:
    """The costs to compare with, under the names that a student sees."""
    return {
        name.replace("^2", "²"): f for name, f in GROWTH.items() if name != "n" or allowed == "n"
    }


def _times(factor: float) -> str:
    return f"{factor:.3g}×" if factor < 100 else f"{factor:,.0f}×"


def growth_table(sizes: list[int], columns: Columns, allowed: str, note: str = "") -> str:
    """The counts, any note on them, and how much each cost would have grown."""
    rows = [["n", *columns]]
    rows += [
        [str(n), *(f"{work:,}" for work in works)]
        for n, *works in zip(sizes, *columns.values(), strict=True)
    ]
    rows += [["grew", *(_times(works[-1] / works[0]) for works in columns.values())]]
    rivals = (
        f"{name} grew {_times(f(sizes[-1]) / f(sizes[0]))}" for name, f in _rivals(allowed).items()
    )
    return "\n".join([aligned(rows), *note.splitlines(), f"For comparison: {', '.join(rivals)}."])


def growth_chart(sizes: list[int], columns: Columns, allowed: str, colour: str) -> str:
    """The last column as HTML, beside each cost, which is drawn from the same first count."""
    title, works = list(columns.items())[-1]
    first, last, most = sizes[0], sizes[-1], 1.5 * max(works)
    card = Box(0, 0, NARROW, 240)
    chart = Chart(card, f"Operations in {title}", (0, last), (0, most), "n", top=44)
    drawn, legend = "", {"yours": line_sample(colour, 2.5)}
    for name, growth in _rivals(allowed).items():
        ns = np.linspace(first, last, 80)
        curve = [works[0] * growth(n) / growth(first) for n in ns]
        drawn += chart.plot(ns, [work for work in curve if work <= most], *STYLES[name])
        legend[name] = line_sample(*STYLES[name])
    drawn += chart.plot(sizes, works, colour, 2.5) + chart.dots(sizes, works, colour)
    panel = chart.panel(drawn, key(legend, 12, 26, NARROW)[0])
    return image(panel, f"A chart of {title} against n, beside n log n and n²")
