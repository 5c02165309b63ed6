"""The lessons in real JupyterLab."""

import pytest
from playwright.sync_api import expect

from tests.browser.lab import Notebook, caption, click


def test_lab_opens_lesson_1_and_the_player_runs(server, page):
    assert page.request.get(f"{server.url}/api/contents").status == 403  # the token is on
    page.goto(f"{server.url}/?token={server.token}")
    notebook = Notebook(page)
    expect(page.locator("h1:visible")).to_contain_text("When greedy regrets")
    expect(notebook.cell("by_hand").locator("img:visible")).to_have_count(1)
    notebook.run_all()

    view = notebook.view("by_hand")
    for country in (0, 1, 1, 1, 2):
        view.get_by_role("button", name="+").nth(country).click()
    expect(caption(view)).to_contain_text("170, and no profile")

    view = notebook.view("teams, k=4")
    height = view.bounding_box()["height"]
    click(view, "Forward")
    expect(caption(view)).to_have_text(
        "Take 2 from Country 1 (−45) and give 3 to Country 2 (+75): net +30."
    )
    expect(view.locator(".rl-fly")).to_have_count(3)
    expect(view.locator("rect[stroke-dasharray]")).to_have_count(2)
    assert view.bounding_box()["height"] == height
    click(view, "Back")
    expect(caption(view)).to_contain_text("Back from k = 5")

    oats = notebook.view("oats, k=29")
    expect(oats.locator(".rl-scene")).to_contain_text("revenue 2154")
    assert oats.locator(".rl-scene text").all_text_contents().count("2154") == 2  # and DP's
    oats.get_by_label("Heaps").click()
    oats.get_by_label("Rival moves").click()
    expect(oats.locator(".rl-scene")).to_contain_text("★")
    assert oats.bounding_box()["height"] < page.locator(".jp-Notebook").bounding_box()["height"]
    oats.get_by_label("Speed").select_option(index=3)  # 10 a second
    click(oats, "Play")
    expect(oats.locator(".rl-scene")).to_contain_text("revenue 2221")
    expect(oats.get_by_role("button", name="Play")).to_be_visible()
    expect(caption(view)).to_contain_text("Back from k = 5")  # the other player is undisturbed

    notebook.cell("teams, k=4")
    notebook.command("notebook:run-cell")
    expect(caption(view)).to_contain_text("Give 1 to Country 1")
    click(notebook.view("teams, k=4"), "Next regret")
    expect(caption(view)).to_contain_text("Take 2")
    expect(page.locator(".rl-still:visible")).to_have_count(0)


@pytest.mark.parametrize(
    ("lesson", "code", "button", "said"),
    [
        ("02", "dp_table", "Forward", "Read 4 cells"),
        ("03", "pigeonhole", "Forward", "an overhang of 3"),
        ("04", "phases", "Forward", "Collision: Lab tops DO₂ and UNDO₁"),
        ("05", "views.convex", "Next inside win", "Tram is cut back: 71"),
        ("06", "views.walk", "Forward", "i = 3 gives 64"),
        ("07", "views.race", "Play", "At n = 8:"),
        ("08", "play(house", "Forward", "New York"),
        ("09", "views.hulls", "Next repair", "give 3 to Lab"),
    ],
)
def test_each_lesson_s_main_view(server, page, lesson, code, button, said):
    view = server.open(page, lesson).run_all().view(code)
    click(view, button)
    expect(caption(view)).to_contain_text(said)


def test_a_reopened_notebook_shows_its_pictures(server, page):
    notebook = server.scratch(page, "rl.play(rl.examples.oats(), k=29)")
    notebook.view("rl.play")
    notebook.command("docmanager:save")
    page.evaluate("() => jupyterapp.serviceManager.sessions.shutdownAll()")
    name = page.evaluate("() => jupyterapp.shell.currentWidget.context.path").removesuffix(".ipynb")
    cell = server.open(page, name).cell("rl.play")
    expect(cell.locator(".rl-still img")).to_be_visible()
    assert "Run the cell" in cell.locator("img:visible").get_attribute("alt")
    expect(cell.get_by_text("model not found")).to_be_hidden()


def test_upload_a_file_and_see_it_in_the_player(server, page):
    view = server.scratch(page, "rl.edit(load=True, k=1)").view("rl.edit")
    with page.expect_file_chooser() as chooser:
        click(view, "Upload")
    chooser.value.set_files("tests/files/samples/excel_europe.csv")
    expect(caption(view)).to_have_text("Give 1 to Depot (+6): net +6.")
    expect(view).to_contain_text("The decimal mark is a comma")
    view.get_by_label("Project 2, level 1").fill("7x")
    expect(view.get_by_role("alert")).to_contain_text("Müller, level 1")
    view.get_by_label("Project 2, level 1").fill("7")
    expect(caption(view)).to_have_text("Give 1 to Müller (+7): net +7.")
