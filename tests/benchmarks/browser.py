"""Measure the player in real JupyterLab and Chromium: python -m tests.benchmarks.browser"""

import random
import re
import sys
import tempfile
import time
from itertools import product
from pathlib import Path
from statistics import mean, median

from playwright.sync_api import Browser, Locator, expect

from tests.benchmarks import release
from tests.benchmarks.report import Report
from tests.browser.lab import (
    WINDOW,
    Notebook,
    Server,
    caption,
    centre,
    chromium,
    click,
    lab_server,
    tile,
)

PLAY = "rl.play(rl.examples.oats())"
PAUSES = random.Random(0)
CELLS = [
    Path(__file__).with_name("baseline.py").read_text("utf-8"),
    "baseline(rl.examples.oats(), k=1)",
    "oats = rl.play(rl.examples.oats(), k=1); oats",
    "rl.play(rl.examples.random(20, 3), k=10)",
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

# Click, wait for the picture to change or its preview to be revealed, and then for that frame.
CLICK_TO_PAINT = """async cell => {
    const button = [...cell.querySelectorAll('button')].find(b => b.textContent.includes('Forward'))
    const shown = () => cell.querySelector('[data-field=sum], .alone').textContent
    const old = shown(), start = performance.now()
    button.click()
    const changed = () => shown() !== old || cell.querySelector('.rl-revealed')
    while (!changed()) await new Promise(done => setTimeout(done))
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)))
    return (performance.now() - start) / 1000
}"""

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

FIRST_PICTURE = """async cell => {
    const old = cell.querySelector('.rl-scene'), start = performance.now()
    jupyterapp.commands.execute('notebook:run-cell')
    const scene = () => cell.querySelector('.rl-scene')
    const drawn = () => scene() !== old && scene()?.querySelector('text')
    while (!drawn()) await new Promise(requestAnimationFrame)
    await new Promise(done => setTimeout(done))
    return (performance.now() - start) / 1000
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
                notebook.page.wait_for_timeout(PAUSES.uniform(900, 1000))  # at any point of a frame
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


def first_pictures(lab: Server, browser: Browser, old: Path, report: Report) -> None:
    """From running `rl.play` to its picture: in a new kernel and page, and then once more."""
    times: dict[tuple[bool, int], list[float]] = {}
    for _, is_old in product(range(5), (True, False)):
        page = browser.new_page(viewport=WINDOW)
        path = f"import sys; sys.path.insert(0, {str(old)!r})\n" * is_old
        notebook = lab.new(page, f"{path}import regretlab as rl; print('ready')", PLAY)
        notebook.printed("ready")
        for again in range(2):
            page.wait_for_timeout(2000)
            times.setdefault((is_old, again), []).append(
                notebook.cell(PLAY).evaluate(FIRST_PICTURE)
            )
        page.evaluate("() => jupyterapp.serviceManager.sessions.shutdownAll()")
        page.close()
    for again, when in enumerate(("a kernel's first", "a later one")):
        now, then = (median(times[is_old, again]) for is_old in (False, True))
        report.ratio(f"First picture, now / {release.COMMIT}: {when}", now, then, most=1)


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
        ours, bare = click_to_paint(opened, "oats = ", "HTML(")
        table.ratio("Click to paint, the player / a bare button", ours, bare, most=1.25)
        small, large = click_to_paint(opened, "random(20", "10_000")
        table.ratio("Click to paint, n = 10,000 / n = 20", large, small, most=2)
        play(opened.view("oats = "), table)
        drags(opened, table)
        leaks(opened, table)
        opened.page.close()
        first_pictures(lab, browser, release.unpack(Path(home, "old")), table)
    sys.exit(table.missed)
