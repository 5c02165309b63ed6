import csv
import io
import re
import shutil

import pytest
from IPython.core.formatters import DisplayFormatter
from nbformat.v4 import new_code_cell, new_output

import regretlab as rl
from regretlab_kit.checker.catalogue import EXERCISES
from regretlab_kit.checker.outline import labels
from regretlab_kit.checker.released import LASTING_KEYS, lasting
from regretlab_kit.classroom import lessons
from regretlab_kit.classroom.cells import answered_in, read_cells
from regretlab_kit.classroom.progress import my_progress
from tests.classroom.folders import (
    Editing,
    answer,
    last_value,
    lesson_in,
    released_folder,
    snapshot,
)

PASSED, FAILED = "✓ Exercise {}: right in all 60 cases.", "✗ Exercise {}: not yet.\nfold([0], [0])"


def attempt(folder, key, headline):
    answer(folder, key, f'def f(): pass\nrl.exercise("{key}").check(f)', headline.format(key))


def check(folder, key, source):
    """Type an answer, run its cell and save."""
    with Editing(lesson_in(folder, key[0])) as lesson:
        cell = lesson.cell(key)
        cell.source = rl.exercise(key).cell(source)
        data, _ = DisplayFormatter().format(last_value(cell.source))
        cell.outputs = [new_output("display_data", data)]


@pytest.fixture
def sheet(run, package):
    def sheet(*folders):
        status, out, err = run("progress", *folders, "--format", "csv")
        assert status == 0, err
        return {line.pop("student"): line for line in csv.DictReader(io.StringIO(out))}

    return sheet


def tried(line):
    assert all(line[f"exercise {labels()[lasting(key)]}"] == line[key] for key in LASTING_KEYS)
    return {key: line[key] for key in LASTING_KEYS if line[key] != "untried"}


def test_the_exercises_counted_are_those_in_the_lessons():
    shown = [key for path in lessons() for cell in read_cells(path) if (key := answered_in(cell))]
    assert sorted(shown) == sorted(EXERCISES.keys() - {"4a", "6b"})


def test_one_student(run, sheet, tmp_path):
    run("lab", mine := tmp_path / "mine", "--copy-only")
    assert tried(sheet(mine)["mine"]) == {}
    check(mine, "1a", rl.exercise("1a").answer)
    check(mine, "2a", "def fold(best, row):\n    return []")
    line = sheet(mine)["mine"]
    assert tried(line) == {"1a": "passed", "2a": "failed"}
    assert (line["passed"], line["failed"], line["untried"]) == ("1", "1", str(len(labels()) - 2))
    out = run("progress", mine)[1]
    assert re.search(r"lesson +passed +failed +untried\n1 +1.1 +– +1.2 .*\n2 +– +2.2 +2.1 2.3", out)


def test_a_committed_prediction_counts_without_a_run(run, sheet, tmp_path):
    run("lab", tmp_path, "--copy-only")
    first, second, *_ = (task for task in EXERCISES.values() if task.kind == "predict")
    wrong = f'{second.name} = "{"B" if "A" in second.answer else "A"}"'
    answer(tmp_path, first.key, first.cell(first.answer))
    answer(tmp_path, second.key, second.cell(wrong))
    assert tried(sheet(tmp_path)[tmp_path.name]) == {"1d": "passed", "2d": "failed"}


def test_a_class_with_released_nested_empty_and_damaged_work(run, sheet, tmp_path):
    attempt(released_folder(tmp_path / "ana"), "1a", PASSED)
    attempt(bo := released_folder(tmp_path / "bo" / "my-lessons"), "2a", FAILED)
    attempt(released_folder(tmp_path / "ana" / "old copy"), "1a", FAILED)
    lesson_in(bo, 1).write_text('{"cells": [')
    (tmp_path / "cy").mkdir()
    shutil.copytree(tmp_path / "ana", bo / ".ipynb_checkpoints")
    before, lines = snapshot(tmp_path), sheet(tmp_path)
    lost = {key: "unreadable" for key in LASTING_KEYS if key[0] == "1"}
    assert {name: tried(line) for name, line in lines.items()} == {
        "ana": {"1a": "passed"},
        "bo": {"2a": "failed"} | lost,
        "cy": {},
    }
    status, out, err = run("progress", tmp_path)
    assert (status, err.count("Cannot read"), str(lesson_in(bo, 1)) in err) == (0, 1, True)
    assert re.search(r"\nana +1 +0 +\d+ +✓·+ .*\nbo +0 +1 +\d+ +\?+ +·✗·", out)
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize(
    "part",
    [
        {"outputs": 7},
        {"outputs": [None, {"data": []}, {"data": {"text/plain": 3}}]},
        {"outputs": [{"data": {"application/vnd.regretlab.verdict+json": {"exercise": []}}}]},
        {"outputs": [{"data": {"application/vnd.regretlab.verdict+json": "passed"}}]},
        {"metadata": None},
        {"metadata": {"regretlab": 1}},
        {"source": None},
    ],
)
def test_a_malformed_cell_does_not_stop_the_report_or_an_update(run, sheet, tmp_path, part):
    attempt(released_folder(tmp_path), "2a", PASSED)
    with Editing(lesson_in(tmp_path, 1)) as lesson:
        lesson.cell("1a").update(part)
    assert sheet(tmp_path)[tmp_path.name]["2a"] == "passed"
    assert run("lab", tmp_path, "--copy-only")[0] == 0


def test_an_updated_folder_is_one_student_whose_latest_attempt_counts(run, sheet, tmp_path):
    mine = released_folder(tmp_path / "mine")
    for key, headline in {"1a": FAILED, "1b": PASSED, "2a": PASSED}.items():
        attempt(mine, key, headline)
    run("lab", mine, "--copy-only")
    check(mine / "update-1", "1a", rl.exercise("1a").answer)
    check(mine / "update-1", "2a", "def fold(best, row):\n    return []")
    for folder in (mine, tmp_path):
        found = {name: tried(line) for name, line in sheet(folder).items()}
        assert found == {"mine": {"1a": "passed", "1b": "passed", "2a": "failed"}}
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(mine / "update-1")
        assert my_progress().having("passed") == ["1a", "1b"]
        assert my_progress().status("plain-greedy") == "passed"


def test_it_runs_no_code(sheet, tmp_path):
    code = f"open({str(tmp_path / 'ran')!r}, 'w')"
    task = next(task for task in EXERCISES.values() if task.kind == "predict")
    with Editing(lesson_in(released_folder(tmp_path), 1)) as lesson:
        lesson.cells += [new_code_cell(code), new_code_cell(task.cell(f"{task.name} = {code}"))]
    assert sheet(tmp_path)[tmp_path.name]["passed"] == "0"
    assert not (tmp_path / "ran").exists()


def test_names_stay_text_and_stay_apart(sheet, tmp_path):
    released_folder(tmp_path / "Zoë, B")
    for name in ("=1+1", "@x", "007"):
        (tmp_path / name).mkdir()
    assert set(sheet(tmp_path)) == {"'=1+1", "'@x", "'007", "Zoë, B"}
    folders = [released_folder(tmp_path / name / "my-lessons") for name in ("ana", "bo")]
    assert list(sheet(*folders)) == ["ana/my-lessons", "bo/my-lessons"]


def test_a_wrong_folder_is_an_error(run, tmp_path):
    for folder, message in ((tmp_path / "none", "not a folder"), (tmp_path, "no notebook")):
        status, out, err = run("progress", folder)
        assert (status, out, message in err) == (1, "", True)


def test_the_index_shows_the_students_own_progress(tmp_path, monkeypatch):
    attempt(released_folder(tmp_path), "3b", PASSED)
    (tmp_path / "a&b.ipynb").write_text("")
    monkeypatch.chdir(tmp_path)
    code = [cell["source"] for cell in read_cells(lessons()[0]) if cell["cell_type"] == "code"]
    html = last_value(code[-1])._repr_html_()
    assert "1 passed, 0 failed" in html
    assert "<th>3</th><td>3.3</td>" in html
    assert "a&amp;b.ipynb" in html
    earlier_index = ["from regretlab.course.standing import my_progress", "my_progress()"]
    assert last_value(*earlier_index)._repr_html_() == html
