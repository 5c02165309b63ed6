"""Measure the player in real JupyterLab and Chromium: python -m tests.benchmarks.browser"""

import json
import random
import re
import sys
import tempfile
import time
from itertools import product
from pathlib import Path
from statistics import mean, median

from playwright.sync_api import Browser, Locator, expect

from tests.benchmarks.report import Report
from tests.browser.lab import (
    WINDOW,
    Notebook,
    caption,
    centre,
    chromium,
    click,
    lab_server,
    tile,
)

PAUSES = random.Random(0)
CELLS = [
    Path(__file__).with_name("baseline.py").read_text("utf-8"),
    "baseline(rl.examples.oats(), k=1)",
    "oats = rl.play(rl.examples.oats(), k=1); oats",
    "rl.play(rl.examples.random(10_000, 3), k=15_000)",
    """from IPython.display import HTML
HTML('<button class=alone onclick="this.innerText = `Forward ${Math.random()}`">Forward</button>')
""",
    "editor = rl.edit(rl.examples.oats()); editor",
    """import gc
from matplotlib.figure import Figure
gc.collect()
print("alive", sum(isinstance(thing, (w.Widget, Figure)) for thing in gc.get_objects()))""",
]

# Chromium's Event Timing runs from the click until its frame is presented. A page is told only of
# events that take 16 ms or more, in steps of 8, so the exact times are read from a trace.
TRACED = ["devtools.timeline"]

# Note the time of each new picture in a cell.
REDRAWS = """cell => {
    const times = window.times = []
    let last
    const look = () => {
        const now = cell.querySelector('.widget-output img')?.src
            ?? cell.querySelector('.rl-scene')?.textContent
        if (now && last && now !== last) times.push(performance.now())
        last = now ?? last
        if (window.times === times) requestAnimationFrame(look)
    }
    look()
}"""

# Note each picture that is on screen when the browser paints.
RECORD = """view => {
    const seen = window.seen = new Map()
    const look = () => {
        const k = view.querySelector('[data-field=sum]').textContent.match(/k = (\\d+)/)[1]
        if (!seen.has(k)) seen.set(k, performance.now())
        if (window.seen === seen) requestAnimationFrame(look)
    }
    look()
}"""


def click_to_paint(notebook: Notebook, browser: Browser, *codes: str) -> list[float]:
    """The median for each cell, over rounds that take turns so that noise falls on all alike.

    The clicks are real, and go forward or back at random.
    """
    times: dict[str, list[float]] = {code: [] for code in codes}
    for _, code in product(range(5), codes):
        cell, page = notebook.cell(code), notebook.page
        cell.locator(".jp-OutputArea").first.scroll_into_view_if_needed()
        browser.start_tracing(page=page, categories=TRACED)
        for _ in range(8):
            name = "Forward" if "HTML" in code or PAUSES.random() < 0.75 else "Back"
            page.mouse.move(*centre(cell.get_by_role("button", name=name)))
            page.wait_for_timeout(PAUSES.uniform(900, 1000))  # at any point of a frame
            page.mouse.down()
            page.wait_for_timeout(80)
            page.mouse.up()
        page.wait_for_timeout(500)
        events = json.loads(browser.stop_tracing())["traceEvents"]
        data = (event["args"].get("data", {}) for event in events if event["name"] == "EventTiming")
        times[code] += [event["duration"] / 1000 for event in data if event.get("type") == "click"]
    return [median(taken) for taken in times.values()]


def play(view: Locator, report: Report) -> None:
    """Play the oats from the start at ten steps a second. Then play again, and pause."""
    view.get_by_label("Speed").select_option(label="10 a second")
    view.get_by_role("slider").press("Home")
    expect(caption(view)).to_contain_text("No efforts")
    view.evaluate(RECORD)
    click(view, "Play")
    view.page.wait_for_function("seen.has('54')")
    times = view.page.evaluate("[...seen.values()]")[1:]
    pace = f"{len(times)} of 54, at {53_000 / (times[-1] - times[0]):.1f} a second"
    report.row("Frames shown at ten steps a second", len(times) / 0.54, "%", pace, least=90)


def drag(cell: Locator, handle: Locator, way: tuple[int, int]) -> tuple[float, int]:
    """Drag for four seconds. Return the redraws a second, and how many came after letting go."""
    handle.scroll_into_view_if_needed()
    page, (x, y) = cell.page, centre(handle)
    page.mouse.move(x, y)
    page.mouse.down()
    cell.evaluate(REDRAWS)
    start = time.perf_counter()
    while (passed := time.perf_counter() - start) < 4:
        reach = 1 - abs(passed % 2 - 1)  # out and back, twice
        page.mouse.move(x + reach * way[0], y + reach * way[1])
    page.mouse.up()
    during = page.evaluate("times.length")
    page.wait_for_timeout(3000)
    return during / passed, page.evaluate("times.length") - during


def drags(notebook: Notebook, report: Report) -> None:
    """Drag the baseline's slider, and a tile of the editor, which must also solve anew.

    They take turns, since one drag of the baseline is only a handful of redraws.
    """
    rounds = []
    for _ in range(5):
        cell = notebook.cell("baseline(rl")
        usual, _ = drag(cell, cell.locator(".noUi-handle"), (150, 0))
        cell = notebook.cell("rl.edit")
        rounds.append((usual, *drag(cell, tile(cell, "III Victory, effort 2"), (0, -150))))
    usuals, each, lates = zip(*rounds, strict=True)
    usual, ours, late = mean(usuals), mean(each), max(lates)
    rates = f"{ours:.1f} / {usual:.1f} a second"
    report.row("Redraws in a drag, the editor / `interact`", ours / usual, "×", rates, least=5)
    report.row("Redraws after letting go", late, "", "one on its way, and the newest", most=2)


def leaks(notebook: Notebook, report: Report) -> None:
    """Count the kernel's widgets and figures around a thousand steps and fifty edits."""

    def alive() -> int:
        cell = notebook.cell("gc.collect")
        notebook.command("notebook:run-cell")
        expect(output := cell.locator(".jp-OutputArea")).to_contain_text("alive")
        return int(re.findall(r"alive (\d+)", output.text_content() or "")[0])

    before, cell = alive(), notebook.cell("10_000")
    for _ in range(1000):
        cell.get_by_role("button", name="Forward").dispatch_event("click")
    editor = notebook.view("rl.edit")
    for value in range(50):
        editor.get_by_label("Project 1, level 0").fill(str(value))
        expect(caption(editor)).to_contain_text(str(1429 - 111 + value))
    report.row("Widgets and figures leaked", alive() - before, "", "1,000 steps, 50 edits", most=0)


if __name__ == "__main__":
    table = Report()
    with tempfile.TemporaryDirectory() as home, lab_server(home) as lab, chromium() as browser:
        opened = lab.scratch(browser.new_page(viewport=WINDOW), *CELLS)
        ours, large, bare = click_to_paint(opened, browser, "oats = ", "10_000", "HTML(")
        table.ratio("Click to paint, the player / a bare button", ours, bare, most=2.5)
        table.ratio("Click to paint, n = 10,000 / a bare button", large, bare, most=2.5)
        play(opened.view("oats = "), table)
        drags(opened, table)
        leaks(opened, table)
    sys.exit(table.missed)
