"""A student's counts beside n log n and n², as a small table and a small chart."""

import math
from collections.abc import Callable

Columns = dict[str, list[int]]  # a heading, and the operations at each size

GROWTH: dict[str, Callable[[float], float]] = {
    "n": lambda n: n,
    "n log n": lambda n: n * math.log2(n),
    "n^2": lambda n: n * n,
}
WIDTH, HEIGHT = 280, 190  # narrow enough for a phone, so that the text is never scaled down
LEFT, RIGHT, TOP, BOTTOM = 6, 222, 26, 166


def _rivals(allowed: str) -> dict[str, Callable[[float], float]]:
    shown = dict.fromkeys((allowed, "n log n", "n^2"))
    return {name.replace("^2", "²"): GROWTH[name] for name in GROWTH if name in shown}


def _times(factor: float) -> str:
    return f"{factor:.3g}×" if factor < 100 else f"{factor:,.0f}×"


def growth_table(sizes: list[int], columns: Columns, allowed: str, note: str = "") -> str:
    """The counts, any note on them, and how much each cost would have grown."""
    if len(sizes) < 2:
        return ""
    rows = [("n", *columns)]
    rows += [
        (str(n), *(f"{works[i]:,}" for works in columns.values())) for i, n in enumerate(sizes)
    ]
    rows += [("grew", *(_times(works[-1] / works[0]) for works in columns.values()))]
    lines = [f"{row[0]:>4}" + "".join(f"{cell:>11}" for cell in row[1:]) for row in rows]
    rivals = (
        f"{name} grew {_times(f(sizes[-1]) / f(sizes[0]))}" for name, f in _rivals(allowed).items()
    )
    return "\n".join([*lines, *note.splitlines(), f"For comparison: {', '.join(rivals)}."])


def growth_chart(sizes: list[int], columns: Columns, allowed: str, colour: str = "#14a37f") -> str:
    """The last column, with each cost drawn from its first count, in the notebook's own ink."""
    if len(sizes) < 2:
        return ""
    title, works = list(columns.items())[-1]
    points = list(zip(sizes, works, strict=True))
    (n0, work0), (n1, work1) = points[0], points[-1]
    between = [n0 + (n1 - n0) * i / 40 for i in range(41)]
    curves = {
        name: [(n, work0 * f(n) / f(n0)) for n in between] for name, f in _rivals(allowed).items()
    }
    most = max(work1, min(curves["n²"][-1][1], 3 * max(work1, curves["n log n"][-1][1])))

    def at(n: float, work: float) -> tuple[float, float]:
        x, y = LEFT + (RIGHT - LEFT) * n / n1, BOTTOM - (BOTTOM - TOP) * work / most
        return round(x, 1), round(y, 1)

    def line(spots: list[tuple[float, float]], style: str) -> str:
        return f'<polyline points="{" ".join(f"{x},{y}" for x, y in spots)}" fill="none" {style}/>'

    def text(x: float, y: float, words: str, style: str = "") -> str:
        return f'<text x="{x:g}" y="{y:g}" fill="currentColor" {style}>{words}</text>'

    yours = [at(*point) for point in points]
    parts = [text(LEFT, 13, f"Operations in {title}")]
    parts.append(line([(LEFT, TOP), (LEFT, BOTTOM), (RIGHT, BOTTOM)], 'stroke="#8793a8"'))
    ends = [(yours[-1][1], "yours")]
    for name, curve in curves.items():
        spots = [at(n, work) for n, work in curve if work <= most * 1.001]
        parts.append(line(spots, 'stroke="#8793a8" stroke-width="1.5" stroke-dasharray="4 3"'))
        if spots[-1][0] < RIGHT - 40:  # it leaves by the top
            parts.append(text(spots[-1][0] + 6, TOP + 12, name))
        else:
            ends.append((spots[-1][1], name))
    parts.append(line(yours, f'stroke="{colour}" stroke-width="2.5"'))
    parts += [f'<circle cx="{x}" cy="{y}" r="3.5" fill="{colour}"/>' for x, y in yours]
    below = BOTTOM + 14.0
    for y, name in sorted(ends, reverse=True):  # from the bottom up, each clear of the last
        below = min(y + 4, below - 14)
        parts.append(text(RIGHT + 8, below, name, 'font-weight="bold"' * (name == "yours")))
    parts.append(text(yours[0][0] - 4, BOTTOM + 16, str(n0)))
    parts.append(text(RIGHT, BOTTOM + 16, f"n = {n1}", 'text-anchor="middle"'))
    label = f"A chart of {title} against n, beside n log n and n²"
    return (
        f'<svg role="img" aria-label="{label}" viewBox="0 0 {WIDTH} {HEIGHT}" font-size="13" '
        f'style="display:block;width:{WIDTH}px;max-width:100%">{"".join(parts)}</svg>'
    )
