"""Files, JSON, DataFrames and dicts of Series take one path; and the reading can be shown."""

import io
import json
import pickle
import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import regretlab as rl
from regretlab_kit.tables.files.reading import examine, problem_of
from regretlab_kit.tables.sheet_picture import sheet_html
from tests.tables.advice import outcome, settled

ROWS = [[0, 4, 5], [0, 1, 9]]
LONG = "task,workers,cost,leads\nA,1,10,4\nA,2,20,5\nB,1,20,1\nB,2,30,9"
DRESSED = b"Plan\nproject,1,2,Owner\nAds,4,5,Sales\nLab,1,9,R&D\nOld,7,-,\nSource: us,2026"


def frame(text, **options):
    return pd.read_csv(io.StringIO(text), **options)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("table", "names"),
    [
        (pd.DataFrame(ROWS, index=[101, 102]), "101 102"),
        (pd.DataFrame(ROWS, index=[101, 102], columns=[0, 1, 2]), "101 102"),
        (pd.DataFrame([[4, 5], [1, 9]], index=[101, 102], columns=[1, 2]), "101 102"),
        (pd.DataFrame({101: ROWS[0], 102: ROWS[1]}), "101 102"),
        (pd.DataFrame({"Plant 1": ROWS[0], "Plant 2": ROWS[1]}), None),
        (pd.DataFrame({"A": [4, 5], "B": [1, 9]}, index=[1, 2]), "A B"),
        (frame("0 teams,1 team,2 teams\n0,4,5\n0,1,9"), "P1 P2"),
        (frame("Timu,A,B,Huom\n0,0,0,ok\n1,4,1,ok\n2,5,9,", index_col=0), "A B"),
        (frame("0,1,2\n0,4,5\n0,1,9"), "P1 P2"),
        (frame("group,weight,value\n1,1,4\n1,2,5\n2,1,1\n2,2,9"), "1 2"),
        (frame("group,weight,value\n1,1,4\n1,2,5\n2,1,1\n2,2,9").iloc[[1, 0, 3, 2]], "1 2"),
        (frame("p,x,y\nA,1,4\nA,2,5\nB,1,1\nB,2,9", index_col=[0, 1]), "A B"),
        (frame("project,1,2\nA,4,5\nC,7,7\nB,1,9").query("project != 'C'"), "A B"),
        (frame("project,1,2\nA,4,5\nB,1,9", header=None), "A B"),
        (frame("project,1,2\nA,4,5\nB,1,9").convert_dtypes(), "A B"),
        (frame("p,x,y\nA,1,4\nA,2,5\nB,1,1\nB,2,9").pivot(index="p", columns="x"), "A B"),
        (pd.DataFrame([["A", 0, 4, 5], ["B", 0, 1, 9]]), "A B"),
        ({"A": pd.Series([4, 5], [1, 2]), "B": pd.Series([9, 1], [2, 1])}, "A B"),
        ({"A": pd.Series([0, 4, 5, np.nan]), "B": [0, 1, 9]}, "A B"),
    ],
)
def test_python_tables(table, names):
    p = rl.Problem(table)
    assert (p.rows, p) == (ROWS, rl.read(table))
    assert names is None or p.names == tuple(names.split())
    assert rl.solve_one(table, 3).revenue == 13


@pytest.mark.parametrize(
    "odd", [10**400, Fraction(1, 3), Decimal("4.5"), pd.NaT, pd.NA, True, 1j, (1, 2), np.float32(2)]
)
def test_any_object_in_a_frame_gives_a_problem_or_a_clear_error(odd):
    table = pd.DataFrame([[0, 4, odd], [0, 1, 9]], index=["A", "B"], dtype=object)
    for source in (table, {"A": [0, 4, odd], "B": [0, 1, 9]}):
        p, said = outcome(source)
        assert "A" in said[0] if p is None else p.rows[1] == ROWS[1]


def test_a_linear_project_is_not_taken_for_the_levels():
    rows = {"Ads": [0, 1, 2], "Lab": [0, 3, 6]}
    assert outcome({name: pd.Series(row) for name, row in rows.items()}) == (rl.Problem(rows), [])
    assert outcome(json.dumps(rows)) == (rl.Problem(rows), [])


def test_a_frame_that_may_be_on_its_side():
    table = frame("nil,low,high\n0,4,5\n0,1,9")
    with pytest.raises(rl.ProblemError, match=r"layout=.*rl\.read"):
        rl.Problem(table)
    assert ROWS in [p.rows for p in settled(table, {})]


def test_a_saved_index_is_not_taken_for_the_levels_in_silence():
    table = frame(",Timu,Ads,Lab\n0,0,0,0\n1,25,4,1\n2,50,5,9")
    assert ROWS in [p.rows for p in settled(table, {})]


def test_the_advice_on_a_frame_s_blank_can_be_followed():
    table = pd.DataFrame({"A": [0, None, 5], "B": [0, 1, 9]})  # pandas makes this None a NaN
    assert [p.rows[0] for p in settled(table, {})] == [[0, None, 5], [0, 0, 5]]
    assert rl.Problem(table.fillna(-np.inf)).rows[0] == [0, None, 5]


def test_a_problem_warns_as_read_does():
    with pytest.warns(rl.ReadingWarning, match=r"level 0.*rl\.read"):
        p = rl.Problem(frame("task,1,2\nA,6,3\nB,4,2"), sense="min")
    assert p.rows == [[None, 6, 3], [None, 4, 2]]


@pytest.mark.parametrize(
    "source",
    [LONG, frame(LONG), frame(LONG).to_json(orient="records"), frame(LONG).to_dict("list")],
)
def test_options_apply_to_every_source(source):
    def rows(**options):
        p, said = outcome(source, **options)
        assert not said
        return p.rows

    assert rows(columns=("task", "workers", "leads")) == rows(omit="cost") == ROWS
    assert rows(columns="Task,Workers,Leads", increments=True) == [[0, 4, 9], [0, 1, 10]]
    assert rows(omit=["cost", "B"], level0="forbid") == [[None, 4, 5]]
    for wrong in ({"sheet": "Plan"}, {"omit": "owner"}, {"columns": ("task", "task", "leads")}):
        assert outcome(source, **wrong)[0] is None


def test_options_apply_to_bare_and_stored_json(tmp_path):
    assert rl.read(b"[[4, 5], [1, 9]]", levels="from1").rows == ROWS
    assert rl.read(b"[[0, 0], [4, 1], [5, 9]]", layout="columns").rows == ROWS
    assert rl.read(b'{"A": [0, 4, 1], "B": [0, 1, 8]}', increments=True).rows == ROWS
    path = rl.write({"A": ROWS[0], "B": ROWS[1], "C": [0, 1]}, tmp_path / "p.json")
    assert rl.read(path, omit="C", header=False).rows == ROWS
    for wrong in ({"layout": "columns"}, {"layout": "long"}):
        assert outcome(path, **wrong)[0] is None


def test_increments_cannot_cross_a_gap():
    with pytest.raises(rl.ProblemError, match=r"D2.*after a forbidden"):
        rl.read(b"project,1,2,3\nA,4,forbidden,1", increments=True)


@pytest.mark.parametrize(
    ("cell", "options", "scale"),
    [
        ("{}.{:03}", {}, 1),
        ("{}.{:03}", {"decimal": ","}, 1000),
        ('"{},{:03}"', {"decimal": ","}, 1),
    ],
)
def test_a_long_column_is_read_as_a_short_one_is(cell, options, scale):
    text = "project,1\n" + "\n".join(f"P{j},{cell.format(j, 125)}" for j in range(1, 99))
    p, said = outcome(text + "\nUSD 5 ,\n", **options)
    assert (p.rows[:98], said) == ([[0, (j + 0.125) * scale] for j in range(1, 99)], [])


def test_a_cell_of_two_lines_does_not_shift_a_long_column():
    lines = ["project;1", *(f"P{j};{j},5" for j in range(40))]
    lines[21] = 'P20;"20,5\n"'
    assert rl.read("\n".join(lines).encode()).rows == [[0, j + 0.5] for j in range(40)]
    lines[21] = 'P20;"20,5\n7"'
    with pytest.raises(rl.ProblemError, match=r"B22.*not a number"):
        rl.read("\n".join(lines).encode())


def test_every_cell_has_a_role():
    reading = examine(DRESSED)
    roles = [" ".join(reading.role(r, c)[0][:3] or "." for c in range(4)) for r in range(6)]
    assert roles == [
        "lef . . .",
        "lef lev lev lef",
        "nam val val lef",
        "nam val val lef",
        "nam val val .",
        "lef lef . .",
    ]
    reasons = [reading.role(r, c)[1] for r, c in [(0, 0), (1, 0), (2, 3), (5, 1)]]
    assert reasons == ["a title", "a heading", "notes", "a footnote"]


def test_a_click_leaves_a_line_out_or_brings_it_back():
    reading = examine(DRESSED, blanks="zero")
    without = examine(DRESSED, **reading.clicked(0, 4))
    assert (problem_of(without).rows, without.given.blanks) == (ROWS, "zero")
    assert without.role(4, 0) == ("left out", "omitted")
    assert problem_of(examine(DRESSED, **without.clicked(0, 4))) == problem_of(reading)
    assert problem_of(examine(DRESSED, **reading.clicked(0, 5))).rows[-1] == [0, 2026]
    named = examine(DRESSED, **without.with_role(1, 3, "name"))
    assert problem_of(named).names == ("Sales", "R&D")


def test_a_role_settles_a_refusal():
    for text, axis, index, role in [
        (LONG, 1, 3, "value"),
        ("Piiri,1,2\n1,4,5\n2,1,9", 0, 0, "level"),
        ("Piiri,1,2\n1,4,1\n2,5,9", 1, 0, "level"),
        ("Piiri,1,2\n1,4,1\n2,5,9", 0, 0, "name"),
    ]:
        refused = examine(text.encode())
        assert refused.error
        assert "rl-as-unread" in sheet_html(refused)
        assert rl.read(text.encode(), **refused.with_role(axis, index, role)).rows == ROWS


def test_a_notebook_shows_the_sheet_as_text():
    p = rl.read(b'<i>Plan</i>\nproject,1\n"<b>""A&",4')
    html = pickle.loads(pickle.dumps(p))._repr_html_()
    assert re.search(r'rl-as-left" title="left out: a title">&lt;i&gt;Plan', html)
    assert "<b>" not in html


def test_a_big_sheet_shows_a_window_with_what_was_left_out():
    text = "project,1\n" + "\n".join(f"P{j},{j}" for j in range(500))
    html = sheet_html(examine(text.encode(), omit="P250"), buttons=True)
    assert html.count("<tr>") < 30
    assert 'name="row" value="251" aria-label="Use row 252"' in html
