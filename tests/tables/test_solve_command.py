"""`regretlab solve`: its formats, ties, warnings and exit statuses."""

import json
import re
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

import regretlab as rl
from regretlab_kit.cli import main

SAMPLES = Path(__file__).parents[1] / "tables" / "samples"
CLEAN = SAMPLES / "clean.csv"
TIED = [[0, 0.1, 0.3], [0, 0.2, 0.3], [0, 0.1, 0.1]]


@pytest.fixture
def solve(capsys):
    def run(*words):
        return main(["solve", *map(str, words)]), *capsys.readouterr()

    return run


def test_a_table_csv_or_json(solve):
    status, out, err = solve(SAMPLES / "amounts.csv", "-k", 4)
    assert status == 0
    assert re.search(r"Müller +40 +9.25\n", out)
    assert "Other" not in out
    assert re.search(r"One effort stands for 20.*\n.* 40 +60\n +Café +0 +4.5 +5 +12\n", err)
    assert "warning" not in err
    assert re.search(r"\n6 +27.25 +3 +2 +1\n", solve(CLEAN)[1])
    lines = solve(CLEAN, "--format", "csv")[1].splitlines()
    assert lines[:3] == ["k,revenue,Café,Müller,Depot", "0,0,0,0,0", "1,6,0,0,1"]
    found = json.loads(solve(CLEAN, "-k", 4, "--format", "json", "--method", "regret")[1])
    assert found["budgets"] == [{"k": 4, "revenue": 19.75, "profile": [1, 2, 1]}]


@pytest.mark.parametrize("method", ["auto", "dp"])
def test_minimize_and_at_most(solve, method, tmp_path):
    path = rl.write([[0, -4, 5], [0, 1, -2]], tmp_path / "costs.json")
    words = ["-k", 99, "--at-most", "--minimize", "--method", method, "--format", "json"]
    budgets = json.loads(solve(path, *words)[1])["budgets"]
    assert budgets == [{"k": 3, "revenue": -6, "profile": [1, 2]}]


@pytest.mark.parametrize("method", ["auto", "regret"])
@pytest.mark.parametrize(("k", "flags"), [(2, []), (6, ["--at-most"])])
def test_ties(solve, tmp_path, method, k, flags):
    earned = {
        x: sum(round(10 * row[level]) for row, level in zip(TIED, x, strict=True))
        for x in product(range(3), repeat=3)
        if sum(x) == k or flags
    }
    best = sorted(list(x) for x in earned if earned[x] == max(earned.values()))
    words = [rl.write(TIED, tmp_path / "tied.csv"), "-k", k, "--method", method, *flags]
    assert "Add --all" in solve(*words)[1]
    assert "Add --all" in solve(*words, "--format", "csv")[2]
    assert json.loads(solve(*words, "--format", "json")[1])["more_profiles"]

    found = json.loads(solve(*words, "--all", "--format", "json")[1])
    assert (sorted(x["profile"] for x in found["budgets"]), found["more_profiles"]) == (best, False)
    for form, header in (("csv", 1), ("table", 2)):
        lines = solve(*words, "--all", "--format", form)[1].splitlines()[header:]
        assert sorted([*map(int, re.split("[ ,]+", line)[-3:])] for line in lines) == best


def test_astronomically_many_ties(solve, tmp_path):
    status, out, _ = solve(rl.write([[0, 1]] * 60, tmp_path / "a.csv"), "-k", 30, "--all")
    assert (status, out.count("Or the same, but with")) == (0, 999)
    assert "more best profiles than these 1,000" in out


def test_a_warning_is_a_line_of_its_own(solve, tmp_path):
    (path := tmp_path / "a.csv").write_text("project,0,1\nA,0,4\nB,0,5\nSource: us,2026")
    status, _, err = solve(path)
    assert status == 0
    assert re.search(r'^warning: .*A4.* --omit "row 4" or --keep "row 4"\.$', err, re.MULTILINE)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["missing.csv"], "Cannot read missing.csv"),
        ([CLEAN, "-k", 99], "use --at-most"),
        ([CLEAN, "--at-most"], "Add -k"),
        ([CLEAN, "--all"], "Add -k"),
        ([CLEAN, "-k", 2, "--all", "--method", "greedy"], "greedy may miss"),
        ([CLEAN, "--method", "convex"], "convex needs"),
        ([CLEAN, "--encoding", "klingon"], "klingon"),
        ([CLEAN, "--sheet", "Plan"], "--sheet does not apply"),
    ],
)
def test_bad_input_exits_with_1(solve, words, message):
    status, out, err = solve(*words)
    assert (status, out) == (1, "")
    assert message in err


@pytest.mark.slow
def test_as_a_process():
    def regretlab(*words, given=b""):
        command = [sys.executable, "-m", "regretlab", *words]
        return subprocess.run(command, input=given, capture_output=True)

    done = regretlab("solve", "-", given=b"project;1\nA;1,200")
    assert (done.returncode, b"--decimal" in done.stderr) == (1, True)
    assert b"Traceback" not in done.stderr
    assert regretlab("solve").returncode == 2
    assert b"--no-browser" in regretlab("lab", "--help").stdout
