"""Measure the player in real JupyterLab and Chromium: python -m benchmarks.browser"""

import re
import sys
import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import Locator, expect

from tests.browser.lab import WINDOW, Notebook, caption, chromium, click, lab_server

from .report import Report

CELLS = [
    Path(__file__).with_name("baseline.py").read_text("utf-8"),
    "baseline(rl.examples.oats(), k=1)",
    "oats = rl.play(rl.examples.oats(), k=1); oats",
    "rl.play(rl.examples.random(20, 3), k=10)",
    "rl.play(rl.examples.random(10_000, 3), k=15_000)",
    "editor = rl.edit(rl.examples.oats()); editor",
    """import gc
from matplotlib.figure import Figure
gc.collect()
print("alive", sum(isinstance(thing, (w.Widget, Figure)) for thing in gc.get_objects()))""",
]

# Click, wait for a new picture (decoded, if it is an image), and then for the frame that paints it.
CLICK_TO_PAINT = """async cell => {
    const picture = () => cell.querySelector('.rl-scene, .widget-output img')
    const frame = () => new Promise(done => requestAnimationFrame(() => setTimeout(done)))
    const button = [...cell.querySelectorAll('button')].find(b => b.textContent.includes('Forward'))
    const old = picture(), start = performance.now()
    await new Promise(done => {
        const watch = new MutationObserver(() => {
            if (picture() && picture() !== old) { watch.disconnect(); done() }
        })
        watch.observe(cell, {childList: true, subtree: true})
        button.click()
    })
    await picture().decode?.()
    await frame()
    return (performance.now() - start) / 1000
}"""

# Note each picture that is on screen when the browser paints.
RECORD = """view => {
    const seen = window.seen = new Map()
    const look = () => {
        const k = view.querySelector('.rl-scene').textContent.match(/k = (\\d+)/)[1]
        if (!seen.has(k)) seen.set(k, performance.now())
        if (window.seen === seen) requestAnimationFrame(look)
    }
    look()
}"""

PAUSE = """async view => {
    const start = performance.now()
    view.querySelector('.rl-main').click()
    await new Promise(done => setTimeout(done, 1500))
    return [...seen.values()].filter(time => time > start).length
}"""


def click_to_paint(notebook: Notebook, *codes: str) -> list[float]:
    """The median for each cell, over rounds that take turns so that noise falls on all alike."""
    times: dict[str, list[float]] = {code: [] for code in codes}
    for _ in range(5):
        for code in codes:
            cell = notebook.cell(code)
            cell.locator(".jp-OutputArea").first.scroll_into_view_if_needed()
            for _ in range(8):
                notebook.page.wait_for_timeout(250)
                times[code].append(cell.evaluate(CLICK_TO_PAINT))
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

    late = []
    for _ in range(5):
        click(view, "Play")
        view.page.wait_for_timeout(200)
        view.evaluate(RECORD)
        view.page.wait_for_timeout(430)
        late.append(view.evaluate(PAUSE))
    report.row("New frames after Pause", max(late), "", "the worst of 5 pauses", most=1)


def leaks(notebook: Notebook, report: Report) -> None:
    """Count the kernel's widgets and figures around a thousand steps and fifty edits."""

    def alive() -> int:
        cell = notebook.cell("gc.collect")
        notebook.command("notebook:run-cell")
        expect(output := cell.locator(".jp-OutputArea")).to_contain_text("alive")
        return int(re.findall(r"alive (\d+)", output.text_content() or "")[0])

    before, cell = alive(), notebook.cell("10_000")
    for _ in range(1000):
        cell.evaluate(CLICK_TO_PAINT)
    editor = notebook.view("rl.edit")
    for value in range(50):
        editor.get_by_label("Project 1, level 0").fill(str(value))
        expect(caption(editor)).to_contain_text(str(1429 - 111 + value))
    report.row("Widgets and figures leaked", alive() - before, "", "1,000 steps, 50 edits", most=0)


if __name__ == "__main__":
    table = Report()
    with tempfile.TemporaryDirectory() as home, lab_server(home) as lab, chromium() as browser:
        opened = lab.scratch(browser.new_page(viewport=WINDOW), *CELLS)
        usual, ours = click_to_paint(opened, "baseline(rl", "oats = ")
        table.ratio("Click to paint, `interact` and matplotlib / the player", usual, ours, least=5)
        small, large = click_to_paint(opened, "random(20", "10_000")
        table.ratio("Click to paint, n = 10,000 / n = 20", large, small, most=2)
        play(opened.view("oats = "), table)
        leaks(opened, table)
    sys.exit(table.missed)
