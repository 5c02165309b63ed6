import json
import shutil

import pytest

from regretlab_kit import classroom as course
from regretlab_kit.checker.outline import labels
from regretlab_kit.cli import main

labels()  # they are cached, so read them before a test puts another course in place


@pytest.fixture
def run(capsys, monkeypatch, tmp_path_factory):
    """Run a command, with a store of signatures of its own. Gives the status, output and errors."""
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path_factory.mktemp("signatures")))

    def run(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return run


@pytest.fixture(scope="session")
def light_lessons(tmp_path_factory):
    """The shipped lessons less their saved pictures, which are nearly all of their size."""
    folder = tmp_path_factory.mktemp("light")
    for lesson in course.lessons():
        notebook = json.loads(lesson.read_bytes())
        for cell in notebook["cells"]:
            if "outputs" in cell:
                cell["outputs"] = [out for out in cell["outputs"] if len(str(out)) < 3000]
        (folder / lesson.name).write_text(json.dumps(notebook))
    return folder


@pytest.fixture
def package(light_lessons, tmp_path_factory, monkeypatch):
    """Ship a copy of those. A test may change it, to make a later release."""
    folder = shutil.copytree(light_lessons, tmp_path_factory.mktemp("package") / "notebooks")
    monkeypatch.setattr("regretlab_kit.checker.outline.COURSE", folder)
    return folder
