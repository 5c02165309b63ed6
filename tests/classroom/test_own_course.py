"""A teacher changes the course in a clone, as docs/teaching.md says, and it reaches the class."""

import base64
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tests.classroom.folders import KERNEL, Editing, lesson_in
from tests.classroom.marking import marks, nbgrader

ROOT = Path(__file__).parents[2]
PICTURE = (ROOT / "docs" / "images" / "lesson.png").read_bytes()
EXERCISE = """
from regretlab_kit.checker.checking.functions import equals
from regretlab_kit.checker.coding import task


CASES = [([0, 4, 5],), ([0, 1, 9],)]


@task("best-tile", lambda seed: CASES, equals(lambda r: max(r[1], r[2] - r[1])))
def best_tile(row):
    return max(b - a for a, b in zip(row, row[1:]))
"""
CELL = 'def best_tile(row):\n    ...\n\n\nrl.exercise("best-tile").check(best_tile)'
STANDARD = "def double(x):\n    ### BEGIN SOLUTION\n    return 2 * x\n    ### END SOLUTION"


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """A clone with lesson 1 reworded and a tenth lesson, which Python imports as if installed."""
    clone = tmp_path / "clone"
    for name in ("regretlab", "regretlab_kit", "notebooks", "docs"):
        shutil.copytree(ROOT / name, clone / name)
    monkeypatch.setenv("PYTHONPATH", str(clone))
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "signatures"))
    course = clone / "notebooks"
    with Editing(lesson_in(course, 1)) as lesson:
        lesson.cells[0].source += "\n\nIn our own words."
    (course / "images").mkdir()
    (course / "images" / "farm.png").write_bytes(PICTURE)
    (course / "farms.csv").write_text("farm,0,1,2\nHill,0,4,5\nVale,0,1,9\n")
    (course / "exercises" / "farms.py").write_text(EXERCISE)
    pasted = {"p.png": {"image/png": base64.b64encode(PICTURE).decode()}}
    cells = [
        new_markdown_cell("# 10. Farms\n\n![A farm](images/farm.png)"),
        new_markdown_cell("![Pasted](attachment:p.png)", attachments=pasted),
        new_code_cell('import regretlab as rl\n\nrl.play(rl.read("farms.csv"))'),
        new_markdown_cell("**0.0.** Return a row's best tile."),
        new_code_cell(f"import regretlab as rl\n\n\n{CELL}"),
    ]
    notebook = new_notebook(cells=cells, metadata={"kernelspec": KERNEL})
    nbformat.write(notebook, course / "10-farms.ipynb")
    return clone


def python(folder, *words, **env):
    command = [sys.executable, "-m", *map(str, words)]
    done = subprocess.run(command, cwd=folder, env=os.environ | env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


@pytest.mark.slow
def test_a_changed_course_is_published_copied_and_marked(clone, tmp_path):
    pytest.importorskip("nbgrader")
    python(clone, "regretlab_kit.classroom.refresh", "10")
    for command in (["site", "public"], ["lab", "mine", "--copy-only"], ["assignment", "marks"]):
        python(tmp_path, "regretlab", *command, "--lessons", "1,4,10")

    site = {path.name: path.read_text("utf-8") for path in (tmp_path / "public").glob("*.html")}
    assert sorted(name[:2] for name in site) == ["01", "04", "10", "in"]
    assert "In our own words." in site["01-when-greedy-regrets.html"]
    links = {link for page in site.values() for link in re.findall(r'href="(\d\d-[^"#]*)', page)}
    assert links == site.keys() - {"index.html"}
    assert "10. Farms" in site["index.html"].partition("<main>")[2].partition("</main>")[0]
    for part in ('src="images/farm.png"', 'src="data:image/png', "10.1.", "rl-saved"):
        assert part in site["10-farms.html"]
    for folder in ("public", "mine", "marks/source/lesson10"):
        assert (tmp_path / folder / "images" / "farm.png").read_bytes() == PICTURE
        assert (tmp_path / folder / "farms.csv").exists()

    index = lesson_in(tmp_path / "mine", 0)
    assert "02-dyn" not in index.read_text("utf-8")
    python(tmp_path, "regretlab", "lab", "mine", "--copy-only", "--lessons", "2")
    assert "02-dyn" in index.read_text("utf-8") and not any((tmp_path / "mine").glob("update-*"))
    assert "10.1" in python(tmp_path, "regretlab", "progress", "mine", "--lessons", "10")

    course = tmp_path / "marks"
    with Editing(lesson_in(course / "source" / "lesson10", 10)) as source:
        source.cells[-1].metadata.nbgrader.points = 5
        role = source.cell("best-tile").metadata.nbgrader | {"grade_id": "double"}
        source.cells.append(new_code_cell(STANDARD, metadata={"nbgrader": role}))
    nbgrader(course, "generate_assignment", "lesson10")
    folder = shutil.copytree(course / "release" / "lesson10", course / "submitted/ana/lesson10")
    with Editing(lesson_in(folder, 10)) as mine:
        text = json.dumps(mine.notebook)
        assert "out of 5 points" in text and "for 5 points" in text
        assert "raise NotImplementedError" in mine.cells[-1].source
        cell = mine.cell("best-tile")
        cell.source = cell.source.replace("...", "return max(row[1], row[2] - row[1])")
    nbgrader(course, "autograde", "lesson10")
    assert marks(course, "lesson10", "ana") == {"best-tile": 5}


def test_a_command_says_when_it_uses_another_copy(run, tmp_path, monkeypatch):
    (tmp_path / "notebooks" / "exercises").mkdir(parents=True)
    monkeypatch.chdir(tmp_path)
    assert "pip install -e" in run("assignment", "marks", "--lessons", "1")[2]
