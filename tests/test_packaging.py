"""The files around the package: its environment and its saved lessons."""

import re
import tomllib
from itertools import pairwise
from pathlib import Path

import nbformat
import pytest
import yaml

from regretlab_kit.checker.catalogue import EXERCISES
from regretlab_kit.classroom import lessons
from regretlab_kit.classroom.cells import answered_in
from regretlab_kit.classroom.site.outputs import is_still

ROOT = Path(__file__).parents[1]


def test_environment_is_in_step_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    wanted = [*project["dependencies"], *project["optional-dependencies"]["test"]]
    wanted += [f"python{project['requires-python']}", "pip", "-e ."]
    assert sorted(name.replace("_", "-") for name in conda + pip["pip"]) == sorted(wanted)


def test_the_notebooks_are_light():
    assert sum(path.stat().st_size for path in lessons()[0].parent.glob("*.ipynb")) <= 3_000_000


@pytest.mark.parametrize("path", lessons()[1:], ids=lambda path: path.stem)
def test_a_saved_lesson_is_complete(path):
    notebook = nbformat.read(path, as_version=4)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert "In this lesson you will" in prose
    assert "## Recap" in prose
    links = re.findall(r"\]\((\S+\.ipynb)\)", prose)
    assert links
    assert all((path.parent / link).exists() for link in links)
    for above, cell in pairwise(notebook.cells):
        if key := answered_in(cell):
            assert cell.source == EXERCISES[key].cell()
            assert re.match(rf"\*\*{re.escape(EXERCISES[key].label)}\b", above.source)
    assert not re.search("Run All|<script", str(notebook))

    assert "widgets" not in notebook.metadata
    assert path.stat().st_size < 500_000
    assert all(cell.execution_count for cell in code), (
        "Run: python -m regretlab_kit.classroom.refresh"
    )
    outputs = [output for cell in code for output in cell.outputs]
    assert "error" not in {output.output_type for output in outputs}
    views = [(still, player) for still, player in pairwise(outputs) if is_still(still)]
    assert views
    for still, player in views:
        assert "image/png" in still.data
        assert "rl-saved" in player.data["text/html"]
    assert not re.search(
        r"/(home|Users|root|tmp|work)/\w+/", re.sub(r"[\w+/=]{200,}", "", str(notebook))
    )
    for cell in code:
        if "nbval-ignore-output" in cell.metadata.get("tags", []):  # only a clock excuses that
            assert re.search(r"views\.race|timeit|\bseconds\(", cell.source), cell.source
