# ruff: noqa: F811 (each test takes the imported fixture)
import json
import re
import subprocess
import sys
from itertools import islice, product
from pathlib import Path

import ipywidgets
import nbformat
import pytest

import regretlab as rl
from regretlab_kit.classroom import doctor, lab, lessons, worksheet
from tests.classroom.conftest import light_lessons, package, run  # noqa: F401
from tests.classroom.folders import is_trusted
from tests.oracles import earned

SAMPLES = Path(__file__).parents[1] / "tables" / "samples"
CLEAN = SAMPLES / "clean.csv"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["worksheet", "--copies", 0], "at least 1"),
        (["lab", CLEAN], "clean.csv"),
    ],
)
def test_bad_input_exits_with_1(run, words, message):
    status, out, err = run(*words)
    assert (status, out) == (1, "")
    assert message in err


def test_lab_copies_only_what_is_missing(run, package, tmp_path):
    (mine := tmp_path / lessons()[1].name).write_text("my work")
    assert "9 notebooks copied" in run("lab", tmp_path, "--copy-only")[1]
    assert "0 notebooks copied" in run("lab", tmp_path, "--copy-only")[1]
    assert mine.read_text() == "my work"


def test_lab_trusts_its_own_copies_and_no_other_file(run, package, tmp_path):
    mine, *others = (tmp_path / lesson.name for lesson in lessons())
    notebook = nbformat.read(lessons()[0], 4)
    notebook.cells[0].source = "Mine"
    nbformat.write(notebook, mine)
    run("lab", tmp_path, "--copy-only")
    assert not is_trusted(mine)
    assert all(map(is_trusted, others))


def test_lab_carries_on_if_it_cannot_sign(run, package, tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(CLEAN / "under a file"))
    status, out, err = run("lab", tmp_path, "--copy-only")
    assert (status, "10 notebooks copied" in out, "run their cells" in err) == (0, True, True)


def test_lab_flags(tmp_path):
    start = tmp_path / "lesson.ipynb"
    flags = lab.jupyter_flags(tmp_path, ["--port", "9000"], start)
    assert "--ServerApp.ip=127.0.0.1" in flags
    assert flags[-2:] == ["--port", "9000"]
    assert "token" not in " ".join(flags[1:])
    assert "--ServerApp.ip=127.0.0.1" not in lab.jupyter_flags(tmp_path, ["--ip=::1"], start)


def test_worksheet_problems_differ_and_have_one_best_move():
    problems = [p.rows for p in islice(worksheet.problems(7), 60)]
    assert len({str(sorted(rows)) for rows in problems}) == 60
    assert problems[0] == next(worksheet.problems(7)).rows != next(worksheet.problems(8)).rows
    for rows in problems:
        run = rl.trace(rows)
        assert max(map(max, rows)) <= 36
        assert any(step.undo for step in run)
        for step in run:
            rivals = [x for x in product(range(4), repeat=3) if sum(x) == step.k]
            assert [x for x in rivals if earned(rows, x) >= step.revenue] == [step.profile]


def test_worksheet_keeps_the_key_apart_and_overwrites_nothing(run, tmp_path):
    words = ["worksheet", "--seed", 1, "--copies", 30, "--out", tmp_path]
    assert run(*words)[0] == run(*words)[0] == 0
    key, sheets = (path.read_text("utf-8") for path in sorted(tmp_path.iterdir()))
    assert key.count("Key to sheet") == sheets.count("Name:") == 30
    assert "net +" in key
    assert "net +" not in sheets
    (tmp_path / "worksheet-1-for-30.html").write_text("edited")
    assert run(*words)[0] == 1


@pytest.fixture
def jupyter(tmp_path, monkeypatch):
    """Put files at the front of Jupyter's search path."""
    for name in ("JUPYTER_PATH", "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent))

    def put(name, content):
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text(json.dumps(content))

    return put


def test_doctor_finds_nothing_wrong_here(run, jupyter):
    status, out, _ = run("doctor")
    assert (status, "PROBLEM" in out) == (0, False)


def test_doctor_finds_a_kernel_in_another_environment(run, jupyter, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "other"], check=True)
    python = next(path for path in (tmp_path / "other").glob("*/python*") if path.is_file())
    jupyter(
        "kernels/python3/kernel.json",
        {"argv": [str(python)], "language": "python", "display_name": "x"},
    )
    status, out, _ = run("doctor")
    assert status == 1
    assert re.search("another environment.*other.*\n.*ipykernel install", out)


def test_doctor_finds_mismatched_versions(run, jupyter):
    wrong = "5.0.0" if ipywidgets.__version__.startswith("7.") else "3.1.0"
    jupyter(f"labextensions/{doctor.MANAGER}/package.json", {"version": wrong})
    jupyter("labconfig/page_config.json", {"disabledExtensions": {doctor.MANAGER: True}})
    status, out, _ = run("doctor")
    assert (status, f"{wrong} does not match" in out, "is disabled" in out) == (1, True, True)
    fixes = dict(doctor.packages({"ipywidgets": "7.6.5"}))
    assert "ipywidgets>=7.7" in fixes["ipywidgets 7.6.5 is too old"]


def test_doctor_knows_which_extension_suits_ipywidgets_7(jupyter):
    jupyter(f"labextensions/{doctor.MANAGER}/package.json", {"version": "5.0.13"})
    assert "jupyterlab_widgets<2" in str(dict(doctor.extension("7.7.1")))
