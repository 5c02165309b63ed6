"""The course that `regretlab assignment` writes, taken through the real nbgrader.

The suite marks lesson 2. To mark the model answers of every lesson, set REGRETLAB_FULL=1.
"""

import ast
import csv
import json
import re
import shutil
import sys
from pathlib import Path

import nbformat
import pytest

import regretlab as rl
from regretlab_kit.checker.catalogue import EXERCISES
from regretlab_kit.checker.outline import labels, lesson_of
from regretlab_kit.classroom.assignment import marked_lesson
from regretlab_kit.classroom.cells import answered_in, names, read_cells
from regretlab_kit.classroom.marker import Marker
from regretlab_kit.cli import main
from tests.classroom.folders import Editing, lesson_in, snapshot
from tests.classroom.marking import marks, nbgrader
from tests.sampling import FULL

MARKED = range(1, 10) if FULL else [2]

# Each of these students has the model answers to lesson 2, but for the ones given here, and for
# count-best, which is slow to mark and is left blank. dp-curve and best-profile call `fold`.
FAULTS = {
    "wrong": {
        "fold": "def fold(best, row):\n    return best",
        "best-profile": "def best_profile(rows, k):\n    return rl.solve(rows).profile(k)",
    },
    "looping": {
        "fold": "def fold(best, row):\n    while True:\n        pass",
        "best-profile": "def best_profile(rows, k:",
    },
    "crashing": {
        "fold": "import os\n\ndef fold(best, row):\n    os._exit(1)",
        "best-profile": "exit()",
    },
}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    pytest.importorskip("nbgrader")
    folder = tmp_path_factory.mktemp("marks") / "my course"
    assert main(["assignment", str(folder)]) == 0
    nbgrader(folder, "generate_assignment", "lesson*")
    return folder


def keys_of(number):
    return [key for key in labels() if lesson_of(key) == number]


def released(course, number):
    return lesson_in(course / "release" / f"lesson{number}", number)


def submit(course, student, number, answers):
    folder = course / "submitted" / student / f"lesson{number}"
    folder.mkdir(parents=True)
    with Editing(Path(shutil.copy(released(course, number), folder))) as mine:
        for key, source in answers.items():
            mine.cell(key).source = rl.exercise(key, marked=True).cell(source)
        if student == "blank":  # nbclient would skip such a cell, and nbgrader then pass it
            mine.cells[mine.place(keys_of(number)[0]) + 1].metadata.tags.append("skip-execution")


def models(number):
    return {key: EXERCISES[key].answer for key in keys_of(number)}


@pytest.mark.slow
def test_each_fault_costs_its_own_exercise_and_the_models_score_in_full(course):
    from nbgrader.api import Gradebook

    lost = {(student, 2): {*faults, "count-best"} for student, faults in FAULTS.items()}
    noisy = models(2)["one-list"].replace("):\n", '):\n    print("a note", file=stderr)\n', 1)
    right = models(2) | {"one-list": f"from sys import stderr\n{noisy}", "count-best": None}
    for student, faults in FAULTS.items():
        submit(course, student, 2, right | faults)
    for number in MARKED:
        submit(course, "model", number, models(number))
        submit(course, "blank", number, {})
        lost |= {("model", number): set(), ("blank", number): set(keys_of(number))}
    for number in MARKED:
        nbgrader(course, "autograde", f"lesson{number}", "--Execute.timeout=900")
    nbgrader(course, "export")

    with (course / "grades.csv").open() as file:
        sheet = {(line["student_id"], line["assignment"]): line for line in csv.DictReader(file)}
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as book:
        for (student, number), keys in lost.items():
            points = {key: EXERCISES[key].points for key in keys_of(number)}
            due = points | dict.fromkeys(keys, 0)
            (notebook,) = book.find_submission(f"lesson{number}", student).notebooks
            assert {
                grade.name.removeprefix("test-"): grade.auto_score for grade in notebook.grades
            } == due, student
            line = sheet[student, f"lesson{number}"]
            assert float(line["score"]) == sum(due.values())
            assert float(line["max_score"]) == sum(points.values())


def duplicated(mine, at):
    mine.cells.insert(at, mine.cells[at].copy() | {"id": "again"})


def with_a_spare_blank(mine, at):
    blank = rl.exercise("revenue", marked=True).cell()
    mine.cells.insert(at + 1, mine.cells[at].copy() | {"id": "spare", "source": blank})


def split(mine, at):
    duplicated(mine, at)
    mine.cells[at]["source"], mine.cells[at + 1]["source"] = mine.cells[at]["source"].rsplit(
        "\n", 1
    )


def without_its_test(mine, at):
    del mine.cells[at + 1]


def retyped(mine, at):
    mine.cells[at : at + 2] = [nbformat.v4.new_code_cell(EXERCISES["revenue"].answer)]


def without_metadata(mine, at):
    for cell in mine.cells:
        cell.metadata = {}


@pytest.mark.slow
def test_a_messy_class_gets_fair_marks(course):
    right = {"revenue": EXERCISES["revenue"].answer}
    slips = [duplicated, with_a_spare_blank, split, without_its_test, retyped, without_metadata]
    files = {}
    for name in ["a-damaged", "renamed", "twice", *(slip.__name__ for slip in slips)]:
        submit(course, f"messy-{name}", 1, right)
        files[name] = lesson_in(course / "submitted" / f"messy-{name}" / "lesson1", 1)
    for slip in slips:
        with Editing(files[slip.__name__]) as mine:
            slip(mine, mine.place("revenue"))
    files.pop("a-damaged").write_text('{"cells": [')
    for name in ("renamed", "twice"):
        files[name].rename(files[name].with_stem(f"{files[name].stem} (1)"))
    shutil.copy(released(course, 1), files["twice"])  # the first download, before any work
    before = snapshot(course / "submitted")

    log = nbgrader(course, "autograde", "lesson1", "--student=messy-*", status=1)
    for name in files:
        assert marks(course, "lesson1", f"messy-{name}")["revenue"] == 1, name
    notes = (course / "marking-notes.txt").read_text("utf-8")
    assert re.search("NOT MARKED.*messy-a-damaged", notes) and "NOT MARKED" in log
    assert before.items() <= snapshot(course / "submitted").items()
    nbgrader(course, "generate_feedback", "lesson1", "--student=messy-split")
    (page,) = (course / "feedback" / "messy-split").rglob("*.html")
    text = re.sub("<[^>]*>", "", page.read_text("utf-8"))
    assert "Marker(" in text and ").answer" not in text


def test_a_students_own_helper_is_tried_before_the_model(monkeypatch):
    monkeypatch.setattr("regretlab_kit.classroom.marker._failed", {})
    swapped = EXERCISES["fold"].answer.replace("def fold(best, row)", "def fold(row, best, _)")
    curve = "def dp_curve(rows):\n    best = [0]\n    for row in rows:\n"
    curve += "        best = fold({})\n    return best"
    for call in ("row, best, 0", "best, row"):  # it suits their own fold; it suits only ours
        exec(f"{swapped}\n{curve.format(call)}", notebook := {})
        own = notebook["fold"]
        assert not Marker("fold", notebook, [0]).check(own)
        assert Marker("dp-curve", notebook, [0]).check(notebook["dp_curve"])
        assert notebook["fold"] is own


def test_only_views_are_skipped():
    autograding = pytest.importorskip("regretlab_kit.classroom.autograding")
    assert autograding._only_shows("rl.play(table)\nrl.views.race()")
    assert not autograding._only_shows('rl.write(table, "plan.csv")')


@pytest.mark.slow
def test_a_cell_that_ignores_interrupts_is_stopped_and_the_rest_run():
    autograding = pytest.importorskip("regretlab_kit.classroom.autograding")
    endless = "import time\nwhile True:\n    try: time.sleep(1)\n    except BaseException: pass"
    sources = ["x = 6", endless, "rl.views.race()", "x * 7"]
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, sources)])
    step = autograding.ExecuteAroundCrashes(
        timeout_func=lambda cell: 1 if cell.source == endless else 120
    )
    step.preprocess(notebook, {})
    _, stopped, view, last = notebook.cells
    assert [cell.source for cell in notebook.cells] == sources
    assert "ran out of time" in stopped.outputs[0].evalue
    assert (view.outputs, last.outputs[0].data["text/plain"]) == ([], "42")


def telling_lines(source):
    """The lines of code that are long enough to say something, less comments and spacing."""
    lines = {"".join(line.split("#")[0].split()) for line in source.splitlines()}
    return {line for line in lines if len(line) > 16 and not line.startswith(("def", "import"))}


@pytest.mark.slow
@pytest.mark.parametrize("number", range(1, 10))
def test_the_students_version_has_the_blanks_and_none_of_the_answers(course, number):
    nbformat.validate(json.loads(text := released(course, number).read_text("utf-8")))
    cells = read_cells(released(course, number))
    assert not any(cell.get("outputs") for cell in cells)
    assert not any(word in text for word in ("SOLUTION", "HIDDEN", "seeds=", ".answer", ".ipynb"))
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    assert all("marked=True" in cell["source"] for cell in code if "exercise(" in cell["source"])
    blanks = {answered_in(cell): cell["source"] for cell in code if answered_in(cell)}
    assert blanks.keys() == set(keys_of(number))
    for key, source in blanks.items():
        assert ast.dump(ast.parse(source)) == ast.dump(
            ast.parse(rl.exercise(key, marked=True).cell())
        )

    given = [cell["source"] for cell in cells if not answered_in(cell)]
    for task in EXERCISES.values():
        if task.kind == "write" and (
            secret := telling_lines(task.answer) - telling_lines(task.blank)
        ):
            for source in given:
                assert len(secret & telling_lines(source)) <= len(secret) * 2 / 3, (
                    task.key,
                    source,
                )
        if task.key in blanks:  # or else a deleted answer would pass
            assert not any(task.name in names(source).defined for source in given)


def test_what_shows_an_answer_is_left_out_with_what_needs_it(tmp_path):
    code, text = nbformat.v4.new_code_cell, nbformat.v4.new_markdown_cell
    tagged = {"metadata": {"tags": ["shows-answer"]}}
    cells = [
        code("import heapq"),
        code("import heapq\ndef solver(rows): ...", **tagged),
        text("It is B.", **tagged),
        code("curve = solver([])"),
        text("See [lesson 2](02-dynamic-programming.ipynb)."),
        code("print(curve)"),
        code("heapq.heapify([])"),
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "lesson.ipynb")
    _, *kept = (cell["source"] for cell in marked_lesson(tmp_path / "lesson.ipynb")["cells"])
    assert "leaves that part out" in (gap := kept[1])
    assert kept == ["import heapq", gap, "See lesson 2.", gap, "heapq.heapify([])"]


def test_lessons_are_chosen_and_added_and_no_file_is_overwritten(run, tmp_path):
    assert run("assignment", tmp_path, "--lessons", "4, 01")[0] == 0
    assert sorted(path.name for path in (tmp_path / "source").iterdir()) == ["lesson1", "lesson4"]
    lesson_in(tmp_path / "source" / "lesson1", 1).write_text("mine")
    before = snapshot(tmp_path)
    status, out, _ = run("assignment", tmp_path, "--lessons", "1,2,4")
    assert (status, out.count("Wrote"), out.count("Kept your")) == (0, 1, 1)
    assert before.items() < snapshot(tmp_path).items()


@pytest.mark.parametrize("numbers", ["0", "10", "1,x", "", "1.5"])
def test_a_wrong_lesson_is_an_error_and_writes_nothing(run, tmp_path, numbers):
    status, _, err = run("assignment", tmp_path, "--lessons", numbers)
    assert (status, "There are 1, 2, " in err, snapshot(tmp_path)) == (1, True, {})


def test_nbgrader_is_not_needed_to_write_the_course(run, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "nbgrader", None)
    status, out, _ = run("assignment", tmp_path, "--lessons", "1")
    assert (status, "pip install nbgrader" in out) == (0, True)
