"""A course that d3a20e5 wrote still marks, with its own configuration and tests."""

import shutil
from pathlib import Path

import pytest

from tests.classroom.folders import Editing, lesson_in
from tests.classroom.marking import marks, nbgrader
from tests.released import stored

ANSWERS = stored("answers-d3a20e5")
WRONG = {"2a": "def fold(best, row):\n    return best", "2f": "def count_best(rows, k): ..."}


@pytest.mark.slow
def test_a_released_course_marks(tmp_path):
    pytest.importorskip("nbgrader")
    course = tmp_path / "course"
    for name, text in stored("course-d3a20e5").items():
        (course / name).parent.mkdir(parents=True, exist_ok=True)
        (course / name).write_text(text, "utf-8")
    nbgrader(course, "generate_assignment", "lesson*")
    due = {}
    for number in "12":
        folder = course / "submitted" / "ana" / f"lesson{number}"
        folder.mkdir(parents=True)
        handed_out = lesson_in(course / "release" / folder.name, number)
        with Editing(Path(shutil.copy(handed_out, folder))) as mine:
            for key in (key for key in ANSWERS if key[0] == number):
                points, model = ANSWERS[key]
                check = mine.cell(key).source.splitlines()[-1]
                mine.cell(key).source = f"{WRONG.get(key, model)}\n{check}"
                due[key] = 0 if key in WRONG else points
    nbgrader(course, "autograde", "lesson*", "--Execute.timeout=900")
    assert marks(course, "lesson1", "ana") | marks(course, "lesson2", "ana") == due
