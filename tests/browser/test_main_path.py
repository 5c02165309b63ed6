"""What a new student does first, with nothing else run; and the same views on other screens."""

import json
import os
import sys
from importlib.util import find_spec

import pytest
from playwright.sync_api import expect

import regretlab as rl
from regretlab_kit.views.player.packing import pack_frames
from regretlab_kit.views.player.page import MODULE, saved
from tests.browser.conftest import missing
from tests.browser.lab import caption, click, free_port, serving, tile, walk_through_a_regret

TEAMS = rl.examples.health_teams()


def type_over(notebook, key, source):
    cell = notebook.cell(f'exercise("{key}").check')
    cell.locator(".cm-content").click()
    notebook.page.keyboard.press("ControlOrMeta+a")
    notebook.page.keyboard.insert_text(rl.exercise(key).cell(source))
    notebook.page.keyboard.press("Shift+Enter")
    return notebook.cell(f'exercise("{key}").check').locator(".rl-verdict")


def test_from_a_cold_open_to_a_regret_and_a_pass(server, page):
    walk_through_a_regret(server.open(page, "00").view("rl.play"))
    notebook = server.open(page, "02")
    expect(page.locator(".jp-InputPrompt:visible", has_text="1")).to_have_count(0)
    early = type_over(notebook, "dp-curve", "def dp_curve(rows):\n    return fold([0], rows[0])")
    expect(early).to_contain_text("It needs fold: run the cell of exercise 2.2")
    expect(type_over(notebook, "fold", rl.exercise("fold").answer)).to_contain_text("✓")


def test_a_lessons_table_outlasts_a_restart_and_can_be_put_back(server, page):
    notebook = server.open(page, "08")
    for first_run in (True, False):
        notebook.cell("rl.edit")
        notebook.command("notebook:run-cell")
        notebook.has_run = True
        notebook.settle()
        view = notebook.view("rl.edit")
        if first_run:
            view.get_by_label("Paste").fill("farm,0,1\nHill's,0,4\nVale,0,7")
            click(view, "Read")
            expect(view).to_contain_text("Your table is kept in the cell")
            page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    expect(tile(view, "Hill's, effort 1")).to_be_visible()
    click(view, "Original table")
    expect(notebook.cell("rl.edit").locator(".cm-content")).to_contain_text("edited_table = ...")


def test_a_users_own_cell_is_changed_only_when_they_ask(server, page):
    notebook = server.scratch(page, code := "rl.edit(rl.examples.health_teams())")
    view, editor = notebook.view("rl.edit"), notebook.cell("rl.edit").locator(".cm-content")
    view.get_by_label("Project 1, level 1").fill("77")
    expect(view).to_contain_text("running the cell again would lose them")
    expect(editor).to_have_text(code)
    click(view, "Keep them in the cell")
    expect(editor).to_contain_text("'77'")
    expect(editor).to_contain_text("health_teams(), edited=edited_table)")


def test_forward_plays_every_beat_and_space_then_plays(exported, page):
    page.emulate_media(reduced_motion="reduce")
    view = exported(rl.play(TEAMS, k=4))
    page.clock.install()
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 60)
    click(view, "Forward")
    for words in ("Undo.", "The new effort joins", "net +30"):
        expect(caption(view)).to_contain_text(words)
        expect(view.get_by_role("slider")).to_have_value("5")
        assert view.evaluate("view => view.getAnimations({subtree: true}).length") == 0
        page.clock.run_for(1500)
    page.keyboard.press("Space")
    expect(view.get_by_role("button", name="Pause")).to_be_visible()


@pytest.mark.parametrize(
    ("panel", "name"), [((), "Chart against k"), ("heaps", "Heaps"), ("code", "Code")]
)
def test_a_phone_shows_the_controls_with_what_they_change(exported, page, panel, name):
    page.set_viewport_size({"width": 375, "height": 667})
    view = exported(rl.play(TEAMS, k=4, panels=panel))
    click(view, "Forward")
    for part in (view.get_by_role("button", name="Forward"), caption(view)):
        expect(part).to_be_in_viewport(ratio=1)
    expect(view.get_by_role("group", name=name)).to_be_in_viewport(ratio=0.9)


def test_full_screen_is_filled_and_its_sentence_is_the_largest_prose(exported, page):
    page.set_viewport_size({"width": 1920, "height": 1080})
    view = exported(rl.play(TEAMS, k=5))
    click(view, "Full screen")
    expect(view.get_by_role("button", name="Leave full screen")).to_be_visible()
    scene, controls = (view.locator(name).bounding_box() for name in (".rl-scene", ".rl-controls"))
    assert controls["y"] + controls["height"] - scene["y"] > 0.8 * 1080
    size = caption(view).evaluate("words => parseFloat(getComputedStyle(words).fontSize)")
    assert size > 1.3 * 12 * scene["width"] / 860  # an axis label is 12 in a picture of 860


def test_outputs_are_paired_by_identity_on_a_page_like_vs_codes(page):
    views = {"first": rl.play(TEAMS, k=2), "second": rl.play(TEAMS, k=7)}
    box = '<div class="output_container"><div class="output" id="{}">{}</div></div>'
    page.set_content(
        "".join(
            box.format(name, "<img alt='still'>")
            + box.format(
                "", saved(pack_frames(view.animation, view.position, 9), view.state, "", name)
            )
            for name, view in views.items()
        )
    )
    expect(page.locator(".rl-view:visible")).to_have_count(2)
    traits = views["second"].get_state() | {"_view_id": "second"}
    page.evaluate(
        """async ([source, traits]) => {
            const url = URL.createObjectURL(new Blob([source], {type: 'text/javascript'}))
            const model = {get: name => traits[name], on() {}, set() {}, save_changes() {}}
            ;(await import(url)).default.render({model, el: document.getElementById('second')})
        }""",
        [MODULE, json.loads(json.dumps(traits))],
    )
    expect(page.locator(".rl-live:visible")).to_have_count(1)
    expect(page.locator(".rl-readout:visible")).to_have_text(["k = 2", "k = 7"])


def test_tiles_have_their_colours_in_marimo(page, tmp_path):
    if not find_spec("marimo"):
        missing("marimo is not installed.")
    (tmp_path / "app.py").write_text(
        "import marimo\napp = marimo.App()\n\n@app.cell\ndef _():\n    import regretlab as rl\n"
        "    rl.play(rl.examples.health_teams(), k=4)\n    return\n"
    )
    port, env = free_port(), os.environ | {"MARIMO_SKIP_UPDATE_CHECK": "1"}
    command = [sys.executable, "-m", "marimo", "run", "--headless", f"--port={port}", "app.py"]
    page.route(lambda url: url.startswith("http") and "127.0.0.1" not in url, lambda r: r.abort())
    with serving(command, port, tmp_path / "log", cwd=tmp_path, env=env):
        page.goto(f"http://127.0.0.1:{port}")
        view = page.locator(".rl-view")
        expect(tile(view, "Country 2, effort 1")).to_have_css("fill", "rgb(255, 255, 255)")
        click(view, "Forward")
        expect(caption(view)).to_contain_text("net +30")
