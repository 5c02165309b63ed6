"""Every view for every student: keyboard, reduced motion, axe-core, and awkward names."""

from pathlib import Path

from playwright.sync_api import expect

from tests.browser.lab import caption, serious_violations

FILMS = Path(__file__).parents[1] / "pictures" / "films.py"
CLIPPED = """scenes => scenes.flatMap(scene => {
    const box = scene.viewBox.baseVal
    return [...scene.querySelectorAll('text')].filter(text => {
        const b = text.getBBox()
        const beyond = b.x + b.width > box.width + 1 || b.y + b.height > box.height + 2
        return b.width && (b.x < -1 || beyond)
    }).map(text => text.textContent)
})"""


def test_every_view_passes_axe_and_keeps_names_as_text(server, page):
    shown = [
        "display(*every_view())",
        "display(rl.Problem([[0, 1]] * 4, NAMES), rl.exercise('1a').check(lambda *_: NAMES))",
    ]
    notebook = server.scratch(page, FILMS.read_text("utf-8"), "\n".join(shown))
    cell = notebook.cell("display(")
    expect(cell.locator(".rl-view .rl-scene")).to_have_count(20)
    expect(cell.locator("img[src=x], mjx-container")).to_have_count(0)
    assert cell.locator(".rl-scene").evaluate_all(CLIPPED) == []
    for theme in ("Dark", "Light"):
        notebook.theme(theme)
        assert serious_violations(page, ".rl-view, .rl-verdict") == []


def test_keyboard_and_reduced_motion(server, page):
    view = server.scratch(page, "rl.play(rl.examples.health_teams(), k=3)").view("rl.play")
    view.get_by_role("slider").focus()
    page.keyboard.press("ArrowRight")
    expect(view.locator(".rl-scene")).to_contain_text("revenue 140")
    forward = view.get_by_role("button", name="Forward")
    for _ in range(6):
        if not forward.evaluate("button => button === document.activeElement"):
            page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(caption(view)).to_contain_text("Take 2")
    expect(view.get_by_role("img")).to_have_attribute("aria-label", caption(view).text_content())

    motion = "token => getComputedStyle(token).animationName"
    assert view.locator(".rl-fly").first.evaluate(motion) == "rl-fly"
    page.emulate_media(reduced_motion="reduce")
    assert view.locator(".rl-fly").first.evaluate(motion) == "none"
    page.keyboard.press("Space")
    expect(view.locator(".rl-scene")).to_contain_text("revenue 205")
