"""Predictions, orderings and tables to defeat, by mouse, finger and keyboard."""

import re
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from regretlab_kit.checker.cells import saved_status
from regretlab_kit.checker.exercise import EXERCISES
from tests.browser.lab import caption, centre, click, violations
from tests.checker.samples import SAMPLES
from tests.checker.views import view_of

pytestmark = pytest.mark.slow
ORDER = SAMPLES["0b"].right
SET_UP = f"""import sys
sys.path.insert(0, {str(Path(__file__).parents[2])!r})
from tests.checker import samples
samples.EXERCISES.update(samples.SAMPLES)"""


def blank(key):
    return view_of(SAMPLES[key])


def letters(view):
    return "".join(view.locator(".rl-item > b").all_inner_texts())


def line(view, letter):
    return view.get_by_role("listitem").filter(has=view.page.get_by_text(letter, exact=True))


def arrange(view, order):
    """By the keyboard."""
    for place, letter in enumerate(order):
        line(view, letter).focus()
        for _ in range(letters(view).index(letter) - place):
            view.page.keyboard.press("ArrowUp")
    click(view, "Check")


def test_a_prediction_shows_nothing_until_it_is_committed_and_then_stands(exported, page):
    view = exported(blank("0a"))
    click(view, "Commit")
    expect(caption(view)).to_have_text("Choose one first.")
    click(view, "<b>Lab</b> pays $9 & more")
    page.keyboard.press("ArrowUp")
    page.keyboard.press("Space")
    assert not re.search("✓|✗|prize", view.inner_text())
    click(view, "Commit")
    expect(caption(view)).to_contain_text("You predicted A, which is not right")
    page.reload()
    view.get_by_role("button", name="It falls behind").click(force=True)
    expect(view.get_by_role("button", pressed=True)).to_contain_text("It stays best")
    expect(caption(view)).to_contain_text("The answer is B.")
    expect(view.get_by_role("button", name="Commit")).to_be_hidden()
    assert violations(page, ".rl-view") == []


def test_lines_move_by_mouse_finger_and_key_on_a_dark_phone(exported, page):
    page.set_viewport_size({"width": 375, "height": 700})
    page.emulate_media(color_scheme="dark")
    view = exported(blank("0b"))
    line(view, "A").drag_to(line(view, "C"), target_position={"x": 60, "y": 36})
    assert letters(view) == "BCADE"
    (x, y), (_, top) = centre(line(view, "E").locator("b")), centre(line(view, "B"))
    finger = page.context.new_cdp_session(page)
    for kind, points in (("Start", [y]), ("Move", [y - 30]), ("Move", [top - 9]), ("End", [])):
        touches = [{"x": x, "y": at} for at in points]
        finger.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    expect(view.locator(".rl-item > b")).to_have_text([*"EBCAD"])
    click(view, "Move line E down")
    assert letters(view) == "BECAD"

    for order in (ORDER[::-1], ORDER[:2] + ORDER[3] + ORDER[2] + ORDER[4]):
        arrange(view, order)
        expect(caption(view)).to_contain_text(SAMPLES["0b"].check(order).advice)
    assert violations(page, ".rl-view") == []
    arrange(view, ORDER[1] + ORDER[0] + ORDER[2:])
    expect(caption(view)).to_have_text("✓ That order works.")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_answers_are_written_into_their_cells_and_survive_reopening(server, page, monkeypatch):
    def saved():
        notebook.command("docmanager:save")
        cells = nbformat.read(next(server.folder.glob("scratch*")), 4).cells[2:]
        return [cell.source for cell in cells], [saved_status(cell)[1] for cell in cells], cells

    for key, exercise in SAMPLES.items():
        monkeypatch.setitem(EXERCISES, key, exercise)
    own_code = SAMPLES["0a"].cell("answer_0a = ... if True else 'mine'")
    notebook = server.scratch(page, SET_UP, *(SAMPLES[f"0{x}"].cell() for x in "abc"), own_code)

    view = notebook.view("0c")
    view.get_by_role("button", name="Lab, effort 2").focus()
    page.keyboard.press("Shift+ArrowUp")
    expect(caption(view)).to_contain_text("That defeats plain greedy")
    view = notebook.view("'mine'")
    click(view, "It fails")
    click(view, "Commit")
    expect(view).to_contain_text('make the cell say answer_0a = "C"')
    notebook.settle()
    sources, statuses, cells = saved()
    assert sources[2:] == [SAMPLES["0c"].cell("answer_0c = [[0, 4, 6], [0, 3, 15]]"), own_code]
    assert statuses == ["not attempted", "not attempted", "passed", "failed"]
    assert saved_status({"outputs": cells[2].outputs}) == ("0c", "passed")

    # Reopened with a new kernel, which has run nothing.
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
    notebook = server.open(page, "scratch")
    expect(caption(notebook.view("0c"))).to_contain_text("That defeats plain greedy")
    click(view := notebook.view("0a"), "It falls behind")
    click(view, "Commit")
    arrange(notebook.view("0b"), ORDER)
    sources, statuses, _ = saved()
    assert sources[:2] == [SAMPLES[key].cell(SAMPLES[key].answer) for key in ("0a", "0b")]
    assert statuses[:3] == ["passed"] * 3

    page.evaluate("localStorage.clear()")  # as on another computer
    notebook = server.open(page, "scratch")
    expect(caption(notebook.view("0a"))).to_contain_text("You predicted B, which is right")
    expect(caption(notebook.view("0b"))).to_have_text("✓ That order works.")
