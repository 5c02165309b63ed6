"""An update, as a student meets it in JupyterLab."""

import pytest
from playwright.sync_api import expect

import regretlab as rl
from regretlab_kit.classroom.progress import progress_in
from tests.browser.conftest import browser, page, playwright  # noqa: F401 (fixtures)
from tests.browser.lab import Notebook, click, lab_server
from tests.classroom.folders import answer, is_trusted, lesson_in, released_folder

SAVE = "() => jupyterapp.shell.currentWidget.context.save()"


@pytest.mark.slow
def test_the_update_opens_alive_and_stays_trusted_when_partly_run(page, tmp_path, monkeypatch):  # noqa: F811
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "data"))
    folder, task = released_folder(tmp_path / "lessons"), rl.exercise("1a")
    answer(folder, "1a", task.cell(task.answer))
    with lab_server(tmp_path, env={"JUPYTERLAB_SETTINGS_DIR": str(tmp_path / "none")}) as server:
        page.goto(f"{server.url}/?token={server.token}")
        Notebook(page)
        expect(page.get_by_role("blockquote")).to_contain_text("Your work on 1.1 is carried over")

        page.get_by_role("link", name="1. When greedy regrets").click()
        expect(page.locator(".rl-caption:visible").first).to_be_in_viewport(ratio=1)
        lesson = Notebook(page)
        expect(page.get_by_text("Jupyter news")).to_have_count(0)
        for code in ("by_hand", '"revenue"'):
            lesson.cell(code)
            lesson.command("notebook:run-cell")
            lesson.settle()
        prediction = lesson.view('"eight-teams"')
        prediction.get_by_role("button").first.click()
        click(prediction, "Commit")
        expect(lesson.cell('"eight-teams"').locator(".cm-content")).to_contain_text(
            'answer_eight_teams = "A"'
        )
        page.evaluate(SAVE)
        page.goto("about:blank")

    assert is_trusted(lesson_in(folder / "update-1", 1))
    statuses = progress_in(folder).statuses
    assert (statuses["1a"], statuses["1d"]) == ("passed", rl.exercise("1d").check("A").status)
