import json
import re
import subprocess
import sys
from itertools import islice, product
from pathlib import Path

import pytest

import regretlab as rl
from regretlab.cli import main
from regretlab.commands import doctor, lab, worksheet
from tests.oracles import earned

SAMPLES = Path(__file__).parents[1] / "files" / "samples"
CLEAN = SAMPLES / "clean.csv"


@pytest.fixture
def run(capsys):
    def run(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return run


def test_solve_prints_a_table_csv_or_json(run):
    status, out, err = run("solve", SAMPLES / "amounts.csv", "-k", 4)
    assert status == 0
    assert re.search(r"Müller +40 +9.25\n", out)
    assert "One effort stands for 20" in err
    assert re.search(r"\n6 +27.25 +3 +2 +1\n", run("solve", CLEAN)[1])
    assert run("solve", CLEAN, "--format", "csv")[1].splitlines()[:3] == [
        "k,revenue,Café,Müller,Depot",
        "0,0,0,0,0",
        "1,6,0,0,1",
    ]
    found = json.loads(run("solve", CLEAN, "-k", 4, "--format", "json", "--method", "regret")[1])
    assert found["budgets"] == [{"k": 4, "revenue": 19.75, "profile": [1, 2, 1]}]


@pytest.mark.parametrize("method", ["auto", "dp"])
def test_minimize_and_at_most(run, method, tmp_path):
    path = rl.write([[0, -4, 5], [0, 1, -2]], tmp_path / "costs.json")
    words = ["-k", 99, "--at-most", "--minimize", "--method", method, "--format", "json"]
    assert json.loads(run("solve", path, *words)[1])["budgets"] == [
        {"k": 3, "revenue": -6, "profile": [1, 2]}
    ]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["solve", "missing.csv"], "Cannot read missing.csv"),
        (["solve", CLEAN, "-k", 99], "use --at-most"),
        (["solve", CLEAN, "--at-most"], "Add -k"),
        (["solve", CLEAN, "--method", "convex"], "convex needs"),
        (["solve", CLEAN, "--encoding", "klingon"], "klingon"),
        (["export", CLEAN, "talk.pptx"], ".html"),
        (["worksheet", "--copies", 0], "at least 1"),
        (["lab", CLEAN], "clean.csv"),
    ],
)
def test_bad_input_exits_with_1(run, words, message):
    status, out, err = run(*words)
    assert (status, out) == (1, "")
    assert message in err


def test_as_a_process():
    def regretlab(*words, given=b""):
        return subprocess.run(
            [sys.executable, "-m", "regretlab", *words], input=given, capture_output=True
        )

    done = regretlab("solve", "-", given=b"project;1\nA;1,200")
    assert (done.returncode, b"--decimal" in done.stderr, b"Traceback" in done.stderr) == (
        1,
        True,
        False,
    )
    assert regretlab("solve").returncode == 2
    assert b"--no-browser" in regretlab("lab", "--help").stdout


def test_export(run, tmp_path):
    assert run("export", CLEAN, tmp_path / "a.svg", "-k", 3, "--panel", "heaps")[0] == 0
    assert "UNDO₁" in (tmp_path / "a.svg").read_text("utf-8")


def test_lab_copies_only_what_is_missing(run, tmp_path):
    (mine := tmp_path / lab.lessons()[1].name).write_text("my work")
    assert "9 notebooks copied" in run("lab", tmp_path, "--copy-only")[1]
    assert "0 notebooks copied" in run("lab", tmp_path, "--copy-only")[1]
    assert mine.read_text() == "my work"


def test_lab_flags(tmp_path):
    flags = lab.jupyter_flags(tmp_path, ["--port", "9000"])
    assert "--ServerApp.ip=127.0.0.1" in flags
    assert flags[-2:] == ["--port", "9000"]
    assert "token" not in " ".join(flags[1:])
    assert "--ServerApp.ip=127.0.0.1" not in lab.jupyter_flags(tmp_path, ["--ip=::1"])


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


def test_site_overwrites_no_other_page(run, tmp_path):
    (tmp_path / "index.html").write_text("my home page")
    assert run("site", tmp_path)[0] == 1
    assert [path.read_text() for path in tmp_path.iterdir()] == ["my home page"]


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
    jupyter(f"labextensions/{doctor.MANAGER}/package.json", {"version": "3.1.0"})
    jupyter("labconfig/page_config.json", {"disabledExtensions": {doctor.MANAGER: True}})
    status, out, _ = run("doctor")
    assert (status, "3.1.0 does not match" in out, "is disabled" in out) == (1, True, True)
    fixes = dict(doctor.packages({"ipywidgets": "7.8.1"}))
    assert "ipywidgets>=8" in fixes["ipywidgets 7.8.1 is too old"]
