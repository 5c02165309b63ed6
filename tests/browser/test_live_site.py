"""The live site in Chromium, from a plain host under a sub-path, with no other host in reach.

REGRETLAB_PYODIDE names a folder that holds Pyodide's release. Python takes a while to start, so
each test makes the most of one start.
"""

import json
import os
import re
import shutil
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

import regretlab as rl
from regretlab_kit.classroom import lessons
from regretlab_kit.cli import main
from tests.browser.lab import walk_through_a_regret
from tests.browser.live import PATIENCE, Lesson, answer_cells, hosting, status, touch
from tests.sampling import sample_of_lessons

PYODIDE = os.environ.get("REGRETLAB_PYODIDE")
pytestmark = pytest.mark.skipif(not PYODIDE, reason="Set REGRETLAB_PYODIDE to Pyodide's folder.")
COURSE = "a class/2027"
ON_IMPORT = ("matplotlib-3", "pillow", "openpyxl")


def build(folder, pyodide=PYODIDE):
    assert main(["site", str(folder), "--live", "--pyodide", pyodide]) == 0


@pytest.fixture(scope="module")
def www(tmp_path_factory):
    folder = tmp_path_factory.mktemp("www")
    build(folder / COURSE)
    return folder


@pytest.fixture
def host(www):
    with hosting(www) as started:
        yield started
    assert started.outside == []


@pytest.fixture
def page(browser, host):
    context = host.visitor(browser)
    yield context.new_page()
    context.close()


def follow_the_link(page, host, lesson, course=COURSE):
    name = "index" if lesson == lessons()[0] else lesson.stem
    page.goto(f"{host.url}/{course}/{name}.html")
    page.get_by_role("link", name="Run this lesson").click()
    return Lesson(page)


def says(page, words):
    expect(page.locator("#rl-bar")).to_contain_text(words, use_inner_text=True, timeout=PATIENCE)


def test_one_click_leads_from_the_page_to_typing_and_a_pass(host, page):
    page.goto(f"{host.url}/{COURSE}/index.html")
    walk_through_a_regret(page.locator(".rl-view"))
    page.goto(f"{host.url}/{COURSE}/{lessons()[1].stem}.html")
    assert not re.search("not attempted|Run All", page.inner_text("main"))
    page.get_by_role("link", name="Do exercise 1.1").click()
    editor = page.locator(".jp-Cell.jp-mod-active .cm-content")
    expect(editor).to_be_focused(timeout=PATIENCE)
    says(page, "Python is ready")
    expect(editor).to_be_in_viewport()
    page.keyboard.insert_text("return sum(row[x] for row, x in zip(rows, profile))")
    page.keyboard.press("Shift+Enter")
    expect(page.get_by_text("✓ Exercise 1.1")).to_be_visible(timeout=PATIENCE)


def test_an_answer_that_the_released_site_stored_still_shows(host, page):
    cell = next(
        c
        for c in nbformat.read(lessons()[1], 4).cells
        if "letters" in c.metadata.get("regretlab", ())
    )
    work = {"position": 0, "shown": [], "answer": rl.exercise("1e").right, "status": "passed"}
    work |= {"draft": "", "caption": "✓ That order works."}
    stored = [f"regretlab {cell.metadata.regretlab.stored}", json.dumps(work)]
    page.goto(f"{host.url}/{COURSE}/{lessons()[1].stem}.html")
    page.evaluate("([key, work]) => localStorage.setItem(key, work)", stored)
    page.reload()
    view = page.locator(".rl-asking")
    expect(view).to_have_count(1)
    view.get_by_role("button", name="Check").click()
    expect(view).to_contain_text("That order works.")


def test_a_student_fails_corrects_reloads_and_finds_the_work(
    www, host, page, tmp_path, monkeypatch
):
    shutil.copytree(www / COURSE, www / "rebuilt")
    host.python_allowed.clear()
    lesson = follow_the_link(page, host, lessons()[1], "rebuilt")
    touch(page)
    asked = next(i for i, e in answer_cells(lesson.cells()).items() if e.kind == "predict")
    lesson.show(asked).locator(".rl-item").nth(1).click()
    lesson.show(asked).get_by_role("button", name="Commit").click()
    says(page, "Python is loading")
    host.python_allowed.set()
    says(page, "Python is ready")

    cells = lesson.cells()
    at, exercise = next((i, e) for i, e in answer_cells(cells).items() if e.kind == "write")
    lesson.write(at, exercise.cell(f"def {exercise.name}(*_):\n    return -1"))
    lesson.run(*(i for i in range(at + 1) if cells[i]["cell_type"] == "code"))
    assert status(lesson.cells()[at]) == "failed"
    work = exercise.cell(f"# by Zoë\n{exercise.answer}")
    lesson.show(at).locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(work)
    page.keyboard.press("Shift+Enter")
    expect(lesson.show(at).locator(".rl-verdict")).to_contain_text("✓", timeout=PATIENCE)
    lesson.wait_until_saved()
    progress = "from regretlab.course.progress import my_progress\nprint(my_progress().statuses)"
    assert "'1a': 'passed'" in lesson.printed(progress)
    assert not any(map(host.has_sent, ON_IMPORT))

    def reload():
        lesson.wait_until_saved()
        page.reload()
        return Lesson(page).cells()[at]

    host.python_allowed.clear()  # nothing below needs it
    cell = reload()
    assert (cell["source"], status(cell)) == (work, "passed")
    assert '= "B"' in lesson.cells()[asked]["source"]
    expect(lesson.show(asked).locator(".rl-item").nth(1)).to_have_attribute("aria-pressed", "true")
    touch(page)
    page.get_by_text("Where is my work?").click()
    says(page, "kept in this browser")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download", exact=True).click()
    downloaded = nbformat.read(download.value.path(), 4)
    nbformat.validate(downloaded)
    assert downloaded.cells[at].source == work
    expect(page.locator("#rl-newer")).to_be_hidden()

    newer = shutil.copytree(lessons()[0].parent, tmp_path / "notebooks") / lessons()[1].name
    notebook = nbformat.read(newer, 4)
    notebook.cells[0].source += "\n\nA new sentence."
    nbformat.write(notebook, newer)
    monkeypatch.setattr("regretlab_kit.checker.outline.COURSE", newer.parent)
    build(www / "rebuilt")
    assert reload()["source"] == work
    with page.expect_event("load"):
        page.get_by_role("button", name="Keep my copy, and open the new one").click()
    assert "A new sentence." in Lesson(page).cells()[0]["source"]
    page.goto(page.url.replace(".ipynb", "-my-copy-1.ipynb"))
    assert Lesson(page).cells()[at]["source"] == work


@pytest.fixture(scope="module")
def running(browser, www):
    """One start of Python, for the index and then the lessons in turn."""
    with hosting(www) as host, host.visitor(browser) as context:
        yield host, follow_the_link(context.new_page(), host, lessons()[0]).wait_for_python()
    assert host.outside == []


def test_a_student_s_own_cells(running):
    """This comes before the lessons, since they fetch the libraries that should wait."""
    host, lesson = running
    page = lesson.page
    lesson.run()
    lesson.add("import regretlab as rl\np = rl.Problem([[0, 4, 6], [0, 1, 9]], ['Café', 'Lab'])")

    lesson.show(0)
    lesson.write(0, "[formats](../docs/formats.md#top) and [next](01-when-greedy-regrets.ipynb)")
    for name, address in [("formats", "docs/formats.html#top"), ("next", "path=01-")]:
        link = page.get_by_role("link", name=name, exact=True)
        expect(link).to_have_attribute("data-commandlinker-command", re.compile("."))
        with page.context.expect_page() as opened:
            link.click()
        expect(opened.value).to_have_url(re.compile(address))
        expect(opened.value.get_by_role("heading", level=1).first).to_be_visible(timeout=PATIENCE)
        opened.value.close()

    tests = (Path(__file__).parents[1] / "solvers/test_wide_ints.py").read_text("utf-8")
    bits = lesson.printed(f"{tests}\nrun_all()\nimport numpy\nprint(numpy.array(1).itemsize * 8)")
    assert bits.split()[-1] == "32"

    checks = """
def endless(rows):
    while True:
        pass

def quadratic(rows):
    best = [0]
    for row in rows:
        best = [
            max(best[k - x] + row[x] for x in range(len(row)) if 0 <= k - x < len(best))
            for k in range(len(best) + len(row) - 1)
        ]
    return best

def bottomless(rows):
    return max(bottomless(rows) for _ in rows)

print(rl.check(endless).status, rl.check(bottomless).status)
print(*(rl.check(quadratic, m=2, cost=cost).status for cost in ("n^2", "n log n")))"""
    assert lesson.printed(checks).split() == ["failed", "failed", "passed", "failed"]

    long_run = lesson.add("view = rl.play(rl.examples.random(300, 3))\nview")
    long_run.locator(".rl-live").press("End")
    expect(long_run.locator(".rl-live")).to_contain_text("900", timeout=PATIENCE)
    assert any(lesson.printed("print(view.position)") == "900\n" for _ in range(20))

    assert not any(map(host.has_sent, ON_IMPORT))
    host.withheld.append("openpyxl")
    save = "try:\n    rl.write(p, 'plan.xlsx')\nexcept Exception as error:\n    print(error)"
    assert "Could not download openpyxl" in lesson.printed(save)
    host.withheld.clear()
    assert lesson.printed(save) == ""
    assert lesson.printed("print(*rl.read('plan.xlsx').names)") == "Café Lab\n"
    expect(lesson.add("rl.plot_revenue(p)").locator(".jp-OutputArea img")).to_be_visible()

    with page.context.new_page() as files:
        files.goto(f"{host.url}/{COURSE}/live/tree/index.html")
        expect(files.get_by_text("plan.xlsx")).to_be_visible(timeout=PATIENCE)


# Lesson 4 has the cost checks, and lesson 8 the editor and its files.
@pytest.mark.parametrize("path", sample_of_lessons(4, 8), ids=lambda path: path.stem)
def test_a_lesson_runs_and_its_model_answers_pass(running, path):
    _, lesson = running
    lesson.replace_with(path.name)
    exercises = answer_cells(lesson.cells())
    assert exercises
    for at, exercise in exercises.items():
        lesson.write(at, exercise.cell(exercise.answer))
    lesson.run()
    cells = lesson.cells()
    assert {e.key: status(cells[at]) for at, e in exercises.items()} == {
        e.key: "passed" for e in exercises.values()
    }
    for at, cell in enumerate(cells):
        if views := json.dumps(cell.get("outputs")).count('"<View:'):
            expect(lesson.show(at).locator(".rl-live")).to_have_count(views, timeout=PATIENCE)


def test_pyodide_from_another_host_and_what_is_said_when_that_fails(www, host, page):
    with hosting(PYODIDE) as elsewhere:
        build(www / "small", elsewhere.url)
        assert not (www / "small/live/pyodide").exists()
        elsewhere.withheld.append(".wasm")
        follow_the_link(page, host, lessons()[0], "small")
        says(page, "Python did not load: pyodide.asm.wasm")
        elsewhere.withheld.clear()
        with page.expect_event("load"):  # as with Shift held, which bypasses the service worker
            page.context.new_cdp_session(page).send("Page.reload", {"ignoreCache": True})
        page.wait_for_function("navigator.serviceWorker.controller")
        lesson = Lesson(page).wait_for_python()
        assert lessons()[1].name in lesson.printed("import os\nprint(os.listdir())")
        code = "import regretlab as rl, PIL\nprint(rl.solve_one([[0, 4, 6], [0, 1, 9]], 2).revenue)"
        assert float(lesson.printed(code)) == 9
        assert elsewhere.has_sent("pillow")
