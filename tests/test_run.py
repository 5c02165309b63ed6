"""run.py, on real folders and environments. Only the install from an index is left out."""

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from regretlab_kit.cli import parser

ROOT = Path(__file__).parents[1]
posix = pytest.mark.skipif(os.name == "nt", reason="It needs symbolic links.")


@pytest.fixture
def run(tmp_path, monkeypatch):
    """A copy of run.py in a folder of its own. It lists its installs, and starts nothing."""
    for name in ("run.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("launcher", tmp_path / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.installs, module.statuses, module.hand_over = [], [], lambda command: command[2:]
    really_call = subprocess.call

    def call(words, **options):
        if "install" not in words:
            return really_call(words, **options)
        module.installs.append(words)
        return module.statuses.pop() if module.statuses else 0

    monkeypatch.setattr(subprocess, "call", call)
    monkeypatch.delenv("REGRETLAB_PYODIDE", raising=False)
    monkeypatch.chdir(tmp_path)
    return module


def pretend(run, pip):
    """Answer for pip and ensurepip, which take seconds."""
    ask = run.succeeds
    run.succeeds = lambda *words: pip if words[1] == "-m" else ask(*words)


def environment(folder):
    """An environment with no pip, as uv makes them, and a file that must survive."""
    venv.create(folder, symlinks=os.name != "nt")
    (folder / "notes.txt").write_text("mine")


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_an_interrupted_install_is_repaired_and_a_finished_one_is_skipped(run):
    pretend(run, pip=True)
    run.statuses.append(1)
    with pytest.raises(SystemExit, match="Run this again"):
        run.main([])
    for words in ([], [], ["test"], ["test"], ["site", "x"], ["site", "x", "--live"], []):
        run.main(words)
    assert [("--ignore-installed" in words, words[-1]) for words in run.installs] == [
        (False, "."),
        (True, "."),
        (False, ".[test]"),
        (False, ".[live]"),
    ]
    (run.ROOT / "pyproject.toml").write_text("changed")
    run.main([])
    assert len(run.installs) == 5


def test_what_is_started(run, monkeypatch):
    pretend(run, pip=True)
    commands = next(action for action in parser()._actions if action.dest == "command").choices
    for command in commands:
        assert run.main([command, "x"]) == ["regretlab", command, "x"]
    assert run.main(["mine", "--port=9"]) == ["regretlab", "lab", "mine", "--port=9"]
    every_core = ["pytest", "-n", "logical", "--dist", "loadfile"]
    assert run.main(["test", "-x"]) == [*every_core, "-x"]
    assert run.main(["test", "--quick", "-x"]) == [*every_core, "-m", "not slow", "-x"]
    monkeypatch.setenv("REGRETLAB_PYODIDE", "somewhere")
    run.main(["test"])
    assert run.installs[-1][-1] == ".[test,live]"


@pytest.mark.slow
def test_the_quick_tests_hold_no_browser_test_and_no_notebook():
    folders = ["tests/browser", "notebooks", "tests/test_imports.py"]
    command = [sys.executable, "-m", "pytest", "--collect-only", "-q", "-m", "not slow", *folders]
    listed = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert {line.split("::")[0] for line in listed.splitlines() if "::" in line} == {folders[-1]}


@pytest.mark.slow
def test_an_environment_with_no_pip_gains_one_and_loses_nothing(run):
    environment(run.VENV)
    before = contents(run.VENV)
    run.main([])
    assert before.items() <= contents(run.VENV).items()
    assert run.succeeds(*run.installs[0][:3], "-V")


def test_uv_installs_where_pip_cannot_be_added(run, monkeypatch):
    environment(run.VENV)
    pretend(run, pip=False)
    before = contents(run.VENV)
    monkeypatch.setattr(shutil, "which", lambda _: None)
    with pytest.raises(SystemExit, match="no working pip"):
        run.main([])
    assert contents(run.VENV) == before
    monkeypatch.setattr(shutil, "which", lambda name: name)
    run.main([])
    assert run.installs == [["uv", "pip", "install", "--python", run.PYTHON, "-e", "."]]


@posix
@pytest.mark.parametrize("fill", [environment, Path.mkdir])
def test_a_link_to_an_environment_or_an_empty_folder_is_followed(run, tmp_path, fill):
    pretend(run, pip=True)
    fill(tmp_path / "elsewhere")
    run.VENV.symlink_to(tmp_path / "elsewhere")
    before = contents(tmp_path / "elsewhere")
    run.main([])
    assert run.VENV.is_symlink()
    assert run.is_environment()
    assert before.items() <= contents(tmp_path / "elsewhere").items()


def documents(folder):
    (folder / "bin").mkdir(parents=True)
    (folder / "thesis.tex").write_text("mine")


def lose_python(folder):
    (folder / "bin/python").unlink()
    (folder / "bin/python").symlink_to(folder / "uninstalled")


OTHER_THINGS = {
    "file": lambda path: path.write_text("the name of my environment"),
    "folder": documents,
    "broken link": lambda path: path.symlink_to("nowhere"),
    "link to a folder": lambda path: (documents(path.with_name("d")), path.symlink_to("d")),
    "broken environment": lambda path: (environment(path), lose_python(path)),
    "the system's Python": lambda path: (
        documents(path),
        (path / "bin/python").symlink_to(os.path.realpath(sys.executable)),
    ),
}


@posix
@pytest.mark.parametrize("thing", OTHER_THINGS)
def test_anything_else_is_refused_and_left_alone(run, tmp_path, thing):
    OTHER_THINGS[thing](run.VENV)
    before = contents(tmp_path)
    with pytest.raises(SystemExit, match=r"\.venv is .* left as it is\. Move it aside"):
        run.main([])
    assert contents(tmp_path) == before
    assert run.installs == []


@posix
def test_the_first_release_s_environment_is_kept_and_mended(run):
    pretend(run, pip=True)
    environment(run.VENV)
    made_for = (run.ROOT / "pyproject.toml").read_bytes() + os.fsencode(run.ROOT)
    for stamp in ("regretlab-installed", "regretlab-installed-test"):
        (run.VENV / stamp).write_text(hashlib.sha256(made_for).hexdigest())
    run.main(["test"])
    assert run.installs == []
    lose_python(run.VENV)
    run.main([])
    run.main(["test"])
    assert [words[-1] for words in run.installs] == [".", ".[test]"]
    assert run.is_environment()
    assert (run.VENV / "notes.txt").read_text() == "mine"
