"""The lessons in real JupyterLab, as a new student meets them."""

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.lab import Notebook, caption, click, tile
from tests.sampling import sample_of_lessons


def test_lesson_1_is_alive_before_anything_is_run(server, page):
    assert page.request.get(f"{server.url}/api/contents").status == 403  # the token is on
    page.goto(f"{server.url}/?token={server.token}")
    notebook = Notebook(page)
    expect(page.locator("h1:visible")).to_contain_text("When greedy regrets")
    view = page.locator(".rl-view").first
    expect(tile(view, "Country 3, effort 5")).to_be_in_viewport(ratio=1)
    for name in ("Country 1, effort 1", "Country 2, effort 3", "Country 3, effort 1"):
        tile(view, name).click()
    expect(caption(view)).to_contain_text("170, and no profile")

    view = notebook.view("teams, k=4")
    view.focus()
    for key in ("Home", *["ArrowRight"] * 5):
        page.keyboard.press(key)
    said = "Take 2 from Country 1 (−45) and give 3 to Country 2 (+75): net +30."
    expect(caption(view)).to_have_text(said)

    asker = notebook.view("predict=True")
    asker.get_by_role("slider").press("Home")
    tile(asker, "Ads, effort 1").click()
    click(asker, "Check my move")
    click(asker, "Show the best")
    expect(asker).to_contain_text("the best makes +3. Goal: the best profile with k = 2.")
    history = "jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestExecute"
    reply = page.evaluate(f"async () => (await {history}({{code: 'pass'}}).done).content")
    assert reply["execution_count"] == 1  # so nothing had been run

    oats = notebook.run_all().view("oats")
    oats.get_by_label("Heaps").click()
    oats.get_by_label("Rival moves").click()
    expect(oats.locator(".rl-scene")).to_contain_text("★")
    notebook.painted()
    assert oats.bounding_box()["height"] < page.locator(".jp-Notebook").bounding_box()["height"]
    oats.get_by_label("Speed").select_option(label="10 a second")
    click(oats, "Play")
    expect(oats.locator(".rl-scene")).to_contain_text("k = 54 · revenue 2221")
    expect(oats.get_by_role("button", name="Play")).to_be_visible()
    expect(page.locator(".rl-view:not(.rl-live)")).to_have_count(0)


@pytest.mark.parametrize("lesson", sample_of_lessons(3, 9), ids=lambda path: path.name[:2])
def test_every_saved_view_is_awake_and_the_lesson_is_light(server, page, lesson):
    assert lesson.stat().st_size < 1_500_000
    cells = nbformat.read(lesson, 4).cells
    sources = [cell.source for cell in cells if "rl-saved" in str(cell.get("outputs"))]
    assert sources
    notebook = server.open(page, lesson.name[:2])
    for source in sources:
        view = notebook.view(source)
        expect(notebook.cell(source).locator("img:visible")).to_have_count(0)
        if (slider := view.locator(".rl-track input")).is_visible():
            slider.press("End")
            before = slider.input_value()
            slider.press("ArrowLeft")
            expect(slider).to_have_value(str(int(before) - 1))
