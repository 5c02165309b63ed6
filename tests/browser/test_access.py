"""Every view in JupyterLab, with awkward names: axe-core, a phone, and a small projector."""

from pathlib import Path

from playwright.sync_api import expect

from tests.browser.lab import violations
from tests.views.animations import every_view

ANIMATIONS = Path(__file__).parents[1] / "views" / "animations.py"

# What is wrong with the words in some views: too small, cut off, or on top of each other.
FAULTS = """views => views.flatMap(view => {
    const faults = [], name = view.ariaLabel
    if (view.scrollWidth > view.clientWidth + 1) faults.push([name, 'scrolls sideways'])
    for (const svg of view.querySelectorAll('.rl-scene > svg')) {
        const frame = svg.getBoundingClientRect(), zoom = frame.width / svg.viewBox.baseVal.width
        const texts = [...svg.querySelectorAll('text')]
            .map(x => ({text: x, words: x.textContent.trim(), box: x.getBoundingClientRect()}))
            .filter(({words, box}) => words && box.width)
        texts.forEach(({text, words, box}, i) => {
            const size = zoom * parseFloat(getComputedStyle(text).fontSize)
            if (size < 11 && view.matches('.rl-narrow')) faults.push([name, words, 'small'])
            if (box.left < frame.left - 2 || box.right > frame.right + 2
                || box.bottom > frame.bottom + 3) faults.push([name, words, 'clipped'])
            for (const {words: other, box: b} of texts.slice(0, i)) {
                const across = Math.min(box.right, b.right) - Math.max(box.left, b.left)
                const down = Math.min(box.bottom, b.bottom) - Math.max(box.top, b.top)
                if (across > 1 && down > 0.3 * size) faults.push([name, words, 'crosses', other])
            }
        })
    }
    return faults
})"""
TOO_TALL = """views => views
    .filter(view => view.offsetHeight > view.closest('.jp-Notebook').offsetHeight)
    .map(view => [view.ariaLabel, view.offsetHeight])"""


def test_every_view_on_any_screen_for_any_student(server, page):
    shown = [
        "display(*every_view())",
        "display(rl.Problem([[0, 1]] * 4, NAMES), rl.exercise('1a').check(lambda *_: NAMES))",
    ]
    notebook = server.scratch(page, ANIMATIONS.read_text("utf-8"), "\n".join(shown))
    cell = notebook.cell("display(")
    views, count = cell.locator(".rl-view"), len(every_view())
    expect(cell.locator(".rl-live .rl-caption")).to_have_count(count)
    expect(cell.locator("img[src=x], mjx-container")).to_have_count(0)
    page.add_style_tag(content=".rl-view * {animation: none !important}")
    notebook.painted()
    assert views.evaluate_all(FAULTS) == []
    assert views.evaluate_all(TOO_TALL) == []
    for theme in ("Dark", "Light"):
        notebook.theme(theme)
        assert violations(page, ".rl-view, .rl-verdict") == []

    notebook.command("application:toggle-left-area")
    page.set_viewport_size({"width": 375, "height": 700})
    expect(cell.locator(".rl-narrow")).to_have_count(count)
    notebook.painted()
    assert views.evaluate_all(FAULTS) == []
