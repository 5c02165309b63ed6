"""The lessons' views at their largest, measured in a browser: nothing is clipped or crossed."""

import pytest

import regretlab as rl
from regretlab_kit.views.pictures.animation import Variant
from regretlab_kit.views.pictures.lessons.phases import PhasesAnimation

pytestmark = pytest.mark.slow
views = rl.views

FAULTS = """panels => panels.flatMap(([name, width, height, markup]) => {
    document.body.innerHTML = `<svg width=${width} height=${height} font-family=sans-serif
        style="overflow:visible;position:absolute;left:0;top:0">${markup}</svg>`
    const faults = [], labels = []
    for (const text of document.querySelectorAll('text')) {
        const box = text.getBoundingClientRect(), words = text.firstChild?.data?.trim()
        if (!box.width || !words) continue
        const size = parseFloat(getComputedStyle(text).fontSize), y = box.y + box.height / 2
        const ink = {
            words, x: box.x + 0.5, right: box.right - 0.5, y: y - 0.4 * size, bottom: y + 0.4 * size
        }
        if (size < 12) faults.push(`small: ${words}`)
        if (ink.x < -1 || ink.y < -1 || ink.right > width + 1 || ink.bottom > height + 1)
            faults.push(`clipped: ${words}`)
        for (const other of labels)
            if (ink.x < other.right && other.x < ink.right &&
                ink.y < other.bottom && other.y < ink.bottom)
                faults.push(`${words} over ${other.words}`)
        labels.push(ink)
    }
    for (const line of document.querySelectorAll('svg > polyline'))
        for (let at = 0, end = line.getTotalLength(); at <= end; at += 4) {
            const {x, y} = line.getPointAtLength(at)
            const hit = labels.find(b => b.x < x && x < b.right && b.y < y && y < b.bottom)
            if (hit) faults.push(`a line over ${hit.words}`)
        }
    return [...new Set(faults)].map(fault => `${name}: ${fault}`)
})"""


def table(n, m, shape="any", scale=300):
    names = [f"Wide and Winding Municipal Works {j}" for j in range(n)]
    return rl.Problem(rl.examples.random(n, m, shape, scale=scale).rows, names)


def two_groups(concave, convex):
    rows = [[0, 900 - 70 * j, 1300 - 150 * j] for j in range(concave)]
    return rows + [[0, 40 * j, 1500 - 90 * j] for j in range(convex)]


def in_many_lines(rows):
    for j, row in enumerate(rows):
        for _ in row[1:]:
            if all(level is not None for level in row) and len(row) > 0 and j >= 0 and j < 10**6:
                yield {j: 1}  # 一つずつ順番に与える一つずつ順番に与える一つずつ順番に


LARGEST = {
    "code": lambda: rl.play(table(18, 3), algorithm=in_many_lines),
    "dp_table": lambda: views.dp_table(table(6, 4)),
    "dp_table, one row": lambda: views.dp_table(table(1, 24)),
    "traceback": lambda: views.traceback(table(6, 4, scale=30_000), 13),
    "equal_parts": lambda: views.equal_parts([1] * 20 + [40], [12] * 5),
    "pigeonhole": lambda: views.pigeonhole([1] * 29 + [30], [30] + [1] * 30),
    "exchange": lambda: views.exchange(table(8, 8), [8, 0, 7, 1, 6, 2, 5, 3]),
    "pairs": views.pairs,
    "phases": lambda: views.phases(table(20, 4)),
    "heap": lambda: views.heap(table(12, 5), -1),
    "convex": lambda: views.convex(table(12, 8, "convex")),
    "groups": lambda: views.groups(two_groups(1, 9)),
    "oscillation": lambda: views.oscillation([t * 9973 % 1000 - 500 for t in range(21)]),
    "walk": lambda: views.walk(two_groups(5, 5)),
    "walk, tall": lambda: views.walk(two_groups(9, 1)),
    "walk, wide": lambda: views.walk(two_groups(0, 10)),
    "hulls": lambda: views.hulls(table(9, 8)),
    "band": lambda: views.band(table(200, 2)),
}


def layout_faults(page, animation, samples=4):
    panels, faults, positions = {}, [], animation.positions
    for narrow in (False, True):
        heights = set()
        for position in [*positions[:: 1 + len(positions) // samples], positions[-1]]:
            frame = animation.draw(position, Variant(narrow)).showing(
                {"code"} & animation.panels.keys()
            )
            panels |= {(*panel[:3], "".join(panel.layers)): None for panel in frame.panels}
            heights.add(sum(p.height for p in frame.panels) if narrow else frame.height)
            faults += [
                f"{p.name} is {p.width} wide" for p in frame.panels if narrow and p.width != 280
            ]
        tallest = 520 if isinstance(animation, PhasesAnimation) else 472  # its code has variables
        if len(heights) > 1 or (not narrow and max(heights) > tallest):
            faults.append(f"its heights are {heights}")
    return faults + page.evaluate(FAULTS, list(panels))


def test_nothing_is_clipped_or_crossed_at_the_largest_sizes(page):
    faults = {name: layout_faults(page, make().animation) for name, make in LARGEST.items()}
    assert {name: found for name, found in faults.items() if found} == {}
