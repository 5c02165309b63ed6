"""The player in real JupyterLab, with a kernel that is idle, busy or gone."""

import re
import subprocess
import sys

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.lab import Notebook, caption, centre, click, drag, tile

TEAMS = "teams = rl.examples.health_teams()"
SAMPLE = "tests/tables/samples/excel_europe.csv"


def test_python_stays_in_step_and_the_notebook_gets_no_keys(server, page):
    notebook = server.scratch(
        page,
        TEAMS,
        "player = rl.play(teams); player",
        "asker = rl.play(teams, k=3, predict=True); asker",
        "print(player.position, player.frame.caption, asker.right, asker.tried, asker.position)",
        "player.go(12); print('gone')",
        "long = rl.play(rl.examples.random(400, 3)); long",
    )
    view = notebook.view("player = ")
    cells = "jupyterapp.shell.currentWidget.content"
    where = f"[{cells}.activeCellIndex, {cells}.widgets.length, {cells}.activeCell.model.type]"
    caption(view).click()
    before = page.evaluate(where), view.bounding_box()
    for key in (
        "End",
        "Home",
        "n",
        "ArrowRight",
        "PageUp",
        "ArrowLeft",
        "ArrowDown",
        "m",
        "x",
        "b",
    ):
        page.keyboard.press(key)
    expect(caption(view)).to_contain_text("Back from k = 5")
    assert page.evaluate(where) == before[0]
    assert view.bounding_box()["height"] == before[1]["height"]

    asker = notebook.view("asker = ")
    tile(asker, "Country 1, effort 3").click()
    click(asker, "Check my move")
    said = "4 Back from k = 5. Take 3 from Country 2 (−75) and give 2 to Country 1 (+45): net −30."
    notebook.settle()
    assert notebook.printed("print(player") == f"{said} 1 1 4"
    notebook.printed("player.go")
    expect(notebook.view("player = ").get_by_role("slider")).to_have_value("12")

    view = notebook.view("long = ")  # the kernel supplies what lies beyond the saved window
    view.get_by_role("slider").press("End")
    expect(view.locator(".rl-scene")).to_contain_text("k = 1,200")
    page.keyboard.press("Shift+Enter")  # but this key is still the notebook's
    page.wait_for_function(f"{cells}.widgets.length === {before[0][1] + 1}")


def test_it_carries_on_while_busy_and_after_a_restart(server, page):
    notebook = server.scratch(page, TEAMS, "rl.edit(teams, k=4)", "pass")
    view = notebook.view("rl.edit")
    kernel = "jupyterapp.shell.currentWidget.sessionContext"
    page.evaluate(f"void {kernel}.session.kernel.requestExecute({{code: 'input()'}})")
    page.wait_for_function(f"{kernel}.session.kernel.status === 'busy'")
    click(view, "Forward")
    expect(caption(view)).to_contain_text("Take 2 from Country 1")
    view.get_by_label("Heaps").check()
    expect(view).to_contain_text("UNDO₂")

    page.evaluate(f"async () => {{ await {kernel}.restartKernel() }}")
    click(view, "Back")
    expect(caption(view)).to_contain_text("Back from k = 5")
    click(view, "Add project")
    expect(view.get_by_role("alert")).to_contain_text("restarted, run this cell")
    click(view, "Original table")  # another try does not clear the warning
    expect(view.get_by_role("alert")).to_contain_text("restarted, run this cell")
    notebook.run_all_from_the_menu()
    view = notebook.view("rl.edit")
    expect(caption(view)).to_contain_text("Give 1 to Country 1")
    click(view, "Add project")
    expect(view.get_by_label("Project 4, name")).to_have_value("P4")


def test_an_edited_table_has_every_panel_and_its_moves_in_reverse(server, page):
    view = server.scratch(page, "rl.edit([[0, 4, 5], [0, 1, 2]], k=1)").view("rl.edit")
    view.get_by_label("Project 1, level 1").fill("3")
    expect(caption(view)).to_contain_text("Give 1 to P1 (+3)")
    view.get_by_label("Heaps").check()
    expect(view.locator(".rl-scene")).to_contain_text("DO₁")
    click(view, "Forward")
    expect(caption(view)).to_contain_text("Give 1 to P1 (+2)")
    click(view, "Back")
    expect(caption(view)).to_contain_text("Back from k = 2")


@pytest.mark.parametrize("handle", ["P2, effort 1:", "Project 2, level 1"])
def test_a_drag_keeps_its_pace_as_the_table_outgrows_it(server, page, handle):
    view = server.scratch(page, "rl.edit([[0, 80], [0, 10]], k=1)").view("rl.edit")
    x, y = centre(view.get_by_label(handle))
    page.mouse.move(x, y)
    page.mouse.down()
    for pixels in (100, 110, 120):  # at one a pixel; from 100 on, a new drag would step by ten
        page.mouse.move(x, y - pixels)
        expect(caption(view)).to_contain_text(f"Give 1 to P2 (+{10 + pixels})")
    page.mouse.up()


def test_keys_and_steps_stand_while_python_lags(server, page):
    gate = f"gate = Path({str(server.folder / 'gate')!r})"
    lagging = "while gate.exists(): time.sleep(0.01)\n    drag(*given)"
    notebook = server.scratch(
        page,
        f"import time; from pathlib import Path; {gate}",
        "e = rl.edit([[0, 4, 5, 6], [0, 1, 2]], k=1); e",
        f"drag = e.actions['tile']\ndef slow(*given):\n    {lagging}\ne.actions['tile'] = slow",
        "print(e.position, e.problem.rows[1])",
    )
    view = notebook.view("rl.edit")
    (server.folder / "gate").touch()
    for key in ("ArrowUp", "ArrowRight", "ArrowUp", "ArrowRight"):
        tile(view, "P2, effort 2").press(key)
    (server.folder / "gate").unlink()
    for _ in range(30):
        page.keyboard.press("ArrowUp")
    expect(view.get_by_label("Project 2, level 2")).to_have_value("34")
    notebook.settle()
    expect(view.locator(".rl-scene")).to_contain_text("k = 3")
    expect(view).to_have_class(re.compile("rl-still"))  # no flight is replayed
    assert notebook.printed("print(e") == "3 [0, 1, 34]"


def test_a_refused_change_is_forgotten_and_the_focus_stays(server, page):
    view = server.scratch(page, "rl.edit([[0, 4, 5, 12], [0, 1]])").view("rl.edit")
    view.get_by_label("Project 1, level 1").fill("x")
    expect(view.get_by_role("alert")).to_contain_text("not a number")
    tile(view, "P2, effort 1").press("Shift+ArrowUp")
    expect(view.get_by_role("alert")).to_contain_text("Mend that first")
    click(view, "Undo")
    expect(view.get_by_role("alert")).to_be_hidden()
    tile(view, "P2, effort 1").press("ArrowUp")
    expect(view.get_by_label("Project 2, level 1")).to_have_value("2")
    for level in (2, 3):
        view.get_by_label(f"Project 1, level {level}").fill("")
    expect(view.get_by_label("Project 1, level 3")).to_be_hidden()
    expect(view.get_by_label("Project 1, level 2")).to_be_focused()


def test_a_score_outlasts_a_reload_that_cuts_the_view_off_from_its_saved_copy(server, page):
    notebook = server.scratch(page, "rl.play([[0, 4, 5], [0, 1]], predict=True)")
    notebook.view("rl.play")
    notebook.command("docmanager:save")
    page.reload()
    view = (notebook := Notebook(page)).cell("rl.play").locator(".rl-live")
    tile(view, "P1, effort 1").click()
    click(view, "Check my move")
    notebook.settle()
    notebook.command("docmanager:save")
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    page.reload()
    expect(Notebook(page).view("rl.play")).to_contain_text("Score: 1 of 1")


def test_a_swipe_scrolls_and_a_finger_drags_only_the_tile_that_it_has_tapped(server, page):
    notebook = server.scratch(page, "e = rl.edit([[0, 40], [0, 10]]); e", "print(e.problem.rows)")
    for tapped in (False, True):
        part = tile(notebook.view("rl.edit"), "P2, effort 1")
        if tapped:
            part.tap()
        x, y = centre(part)
        drag(page, (x, y), (x, y - 80), finger=True)
        notebook.settle()
        assert (notebook.printed("print(e") != "[[0, 40], [0, 10]]") == tapped


def test_the_editor_follows_drags_keys_and_typing_and_is_saved(server, page, tmp_path):
    table = "{'Ads': [0, 40, 50], 'Lab': [0, 10, 20]}"
    notebook = server.scratch(page, f"e = rl.edit({table}, k=2); e", "print(e.problem.rows)")
    view = notebook.view("rl.edit")
    x, y = centre(tile(view, "Lab, effort 1"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, y - 100, steps=25)
    expect(caption(view)).to_contain_text("Give 1 to Ads (+40)")  # before the button is let go
    page.mouse.up()
    expect(view.get_by_label("Project 2, level 2")).to_have_value("70")
    tile(view, "Lab, effort 2").press("Shift+ArrowUp")
    expect(view.get_by_label("Project 2, level 2")).to_have_value("80")
    view.get_by_label("Project 1, level 1").press("ArrowDown")
    expect(caption(view)).to_contain_text("Give 1 to Ads (+39)")
    view.get_by_label("Project 1, name").fill("<b>$x$")
    expect(caption(view)).to_contain_text("Give 1 to <b>$x$ (+39)")
    assert notebook.printed("print(e") == "[[0, 39, 50], [0, 60, 80]]"

    click(notebook.view("rl.edit"), "Forward")
    expect(caption(view)).to_contain_text("Give 1 to Lab (+20)")
    notebook.settle()
    notebook.command("docmanager:save")
    path = server.folder / page.evaluate("jupyterapp.shell.currentWidget.context.path")
    page.evaluate("() => jupyterapp.serviceManager.sessions.shutdownAll()")
    reopened = server.open(page, path.stem)
    view = reopened.view("rl.edit")
    expect(view.get_by_label("Project 2, level 2")).to_have_value("80")
    expect(view).to_contain_text("needs Python. To start it, run this cell")
    expect(page.get_by_text("model not found")).to_be_hidden()

    convert = [sys.executable, "-m", "nbconvert", "--to=html", f"--output-dir={tmp_path}", path]
    subprocess.run(convert, check=True, capture_output=True)
    page.evaluate("() => jupyterapp.serviceManager.sessions.shutdownAll()")
    page.context.set_offline(True)
    page.goto((tmp_path / f"{path.stem}.html").as_uri())
    page.get_by_role("slider").press("Home")
    expect(caption(page)).to_contain_text("No efforts")
    expect(page.locator("img:visible")).to_have_count(0)
    page.context.set_offline(False)

    stranger = nbformat.read(path, 4)  # any change breaks the signature
    stranger.cells[0].source += " "
    nbformat.write(stranger, server.folder / "untrusted.ipynb")
    cell = server.open(page, "untrusted").cell("rl.edit")
    expect(cell.locator("img:visible")).to_have_count(1)
    expect(cell.locator(".rl-view")).to_have_count(0)


def test_uploads_and_the_reading(server, page, tmp_path):
    notebook = server.scratch(page, "rl.edit(load=True, k=1)")
    view = notebook.view("rl.edit")

    def upload(path):
        with page.expect_file_chooser() as chooser:
            click(view, "Upload")
        chooser.value.set_files(path)

    (tmp_path / "big.csv").write_bytes(b"1,2\n" * 3_000_000)
    upload(tmp_path / "big.csv")
    expect(view.get_by_role("alert")).to_contain_text("big.csv is too large to upload: 12.0 MB")
    upload(SAMPLE)
    expect(caption(view)).to_have_text("Give 1 to Depot (+6): net +6.")
    expect(view.get_by_role("alert")).to_have_count(0)
    expect(view.get_by_role("button", name="Keep them in the cell")).to_be_visible()
    notebook.painted()
    assert view.bounding_box()["height"] < page.locator(".jp-Notebook").bounding_box()["height"]
    view.get_by_role("row").filter(has_text="Depot").get_by_role("button").click()
    expect(caption(view)).not_to_contain_text("Depot")
    view.get_by_label("Project 2, level 1").fill("7x")
    expect(view.get_by_role("alert")).to_contain_text("Müller, level 1")
    view.get_by_label("Project 2, level 1").fill("7")
    expect(caption(view)).to_have_text("Give 1 to Müller (+7): net +7.")
