"""Workbooks: the same sheets as xlsx, ods and xls, and as xlsx where calamine is missing."""

import io
import sys
import zipfile
from functools import cache
from pathlib import Path

import openpyxl
import pytest

import regretlab as rl
from regretlab_kit.tables import sheet
from regretlab_kit.tables.files import reading, survey
from tests.tables.advice import outcome, settled

PLAN = [["project", 1, 2, 3], ["Ads", 4, 6], ["Lab", 1, 9, 8], ["Old", 50, 60, 70]]
ROWS = [[0, 4, 6], [0, 1, 9, 8], [0, 50, 60, 70]]
XLS = (Path(__file__).parent / "samples" / "plans.xls").read_bytes()  # a sheet for each twist


def book(change=lambda sheet: None, **sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for name, rows in sheets.items():
        made.create_sheet(name)
        for row in rows:
            made[name].append(row)
        change(made[name])
    made.save(data := io.BytesIO())
    return data.getvalue()


def zipped(parts):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def patched(data, old, new):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return zipped({name: archive.read(name).replace(old, new) for name in archive.namelist()})


@cache
def xlsx(twist):
    def change(made):
        made.row_dimensions[4].hidden = twist == "row"
        made.column_dimensions["D"].hidden = twist == "column"
        made["D3"] = {"error": "#DIV/0!", "formula": "=C3*2"}.get(twist, 8)
        if twist == "merged":
            made.merge_cells("C2:D2")

    return book(change, **{twist: PLAN})


def ods(twist):
    def cell(x):
        if isinstance(x, str):
            text = f"<text:p>{x}</text:p>"
            return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'
        special = {
            ("error", 8): 'table:formula="of:=1/0" office:value-type="string" '
            'office:string-value="" calcext:value-type="error"',
            ("formula", 8): 'table:formula="of:=[.C3]*2"',
            ("merged", 6): 'office:value-type="float" office:value="6" '
            'table:number-columns-spanned="2"',
            ("vast", 70): 'office:value-type="float" office:value="1" '
            'table:number-columns-repeated="9000000"',
        }.get((twist, x), f'office:value-type="float" office:value="{x}"')
        return f"<table:table-cell {special}/>"

    hide = ' table:visibility="collapse"'
    rows = "".join(
        f"<table:table-row{hide * (twist == 'row' and row[0] == 'Old')}>{''.join(map(cell, row))}"
        '<table:table-cell table:number-columns-repeated="1000"/></table:table-row>'
        for row in PLAN
    )
    spaces = " ".join(f'xmlns:{x}="urn:{x}"' for x in ("office", "table", "text", "calcext"))
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="{twist}"><table:table-column table:number-columns-repeated="3"/>'
        f"<table:table-column{hide * (twist == 'column')}/>{rows}</table:table>"
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<a/>", "content.xml": content})


@pytest.fixture(params=["xlsx", "ods", "xls", "xlsx without calamine"])
def saved(request, monkeypatch):
    if "without" in request.param:
        monkeypatch.setitem(sys.modules, "python_calamine", None)
    return {"ods": ods, "xls": lambda twist: XLS}.get(request.param, xlsx)


def test_a_plain_sheet(saved):
    assert outcome(saved("plain"), sheet="plain") == (rl.Problem(ROWS, ["Ads", "Lab", "Old"]), [])


@pytest.mark.parametrize(
    ("twist", "words", "rows"),
    [
        ("row", "hidden or filtered are left out, such as row 4", ROWS[:2]),
        ("column", "such as column D", [row[:3] for row in ROWS]),
        ("merged", "C2 ('6') is merged", [[0, 4, 6, 6], *ROWS[1:]]),
    ],
)
def test_what_the_eye_sees_is_read_with_a_warning(saved, twist, words, rows):
    p, (said,) = outcome(saved(twist), sheet=twist)
    assert p.rows == rows
    assert words in said
    assert [p.rows for p in settled(saved(twist), {"sheet": twist})] == [rows, ROWS]


@pytest.mark.parametrize("twist", ["error", "formula"])
def test_a_cell_with_no_result_is_not_taken_for_a_cap(saved, twist):
    with pytest.raises(rl.ProblemError, match=f"D3.*{twist}"):
        rl.read(saved(twist), sheet=twist)
    assert [
        p.rows for p in settled(saved(twist), {"sheet": twist})
    ] == []  # omitting loses a project


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b'hidden="1"', b"hidden = 'true'"),
        (b'<row r="4"', b"<row"),
        (b"<sheetData>", b'<sheetData><!-- <row r="2" hidden="1"/> -->'),
    ],
)
def test_any_valid_spelling_of_the_xml_is_understood(old, new):
    data = patched(xlsx("row"), old, new)
    assert new in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")
    assert outcome(data)[0].rows == ROWS[:2]


def test_formulas_are_read_by_their_results_unless_those_are_placeholders():
    def with_result(result):
        return patched(xlsx("formula"), b"<v></v>" if openpyxl.LXML else b"<v />", result)

    assert outcome(with_result(b"<v>18</v>"))[0].rows[1] == [0, 1, 9, 18]
    with pytest.raises(rl.ProblemError, match=r"D3.*formula"):
        rl.read(with_result(b"<v>0</v>"))
    calculated = patched(with_result(b"<v>0</v>"), b'fullCalcOnLoad="1"', b"")
    assert outcome(calculated)[0].rows[1] == [0, 1, 9, 0]


@pytest.mark.parametrize("error", [b"#SPILL!", b"#CALC!"])
def test_a_new_kind_of_error_spoils_only_its_own_cell(error):
    data = patched(xlsx("error"), b"#DIV/0!", error)
    assert "D3" in outcome(data)[1][0]
    assert outcome(data, omit="row 3")[0].rows == ROWS[::2]


@pytest.mark.parametrize("saved", ["xlsx", "xlsx without calamine"], indirect=True)
def test_a_style_far_away_is_no_cell(saved):
    made = openpyxl.load_workbook(io.BytesIO(saved("plain")))
    made.active.cell(2000, 3000).number_format = "0.00"
    made.save(data := io.BytesIO())
    assert rl.read(data.getvalue()).rows == ROWS


def test_choosing_a_sheet():
    plan = [["Our plan"], [], [None, "project", 1, 2], [None, 7, 4.5, "5"]]
    assert rl.read(book(Notes=[["Read me"]], Plan=plan)) == rl.Problem({"7": [0, 4.5, 5]})
    two = book(Old=plan, New=[["project", 1], ["A", 3]])
    assert [p.rows for p in settled(two, {})] == [[[0, 4.5, 5]], [[0, 3]]]
    with pytest.raises(rl.ProblemError, match="'Old' and 'New'"):
        rl.read(two, sheet="Newer")


@pytest.mark.parametrize("saved", ["xlsx", "xlsx without calamine"], indirect=True)
def test_a_chart_is_no_sheet(saved):
    made = openpyxl.load_workbook(io.BytesIO(saved("row")))
    made.create_chartsheet("Chart", 0).add_chart(openpyxl.chart.BarChart())
    made.save(data := io.BytesIO())
    assert outcome(data.getvalue())[0].rows == ROWS[:2]


def test_without_calamine_other_formats_are_refused_clearly(monkeypatch):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    for data in (XLS, ods("plain")):
        with pytest.raises(rl.ProblemError, match="Save it as xlsx"):
            rl.read(data)


def test_damage():
    for data in (xlsx("plain")[:-40], XLS[:700], XLS[:3000], zipped({"a.txt": "1,2"})):
        with pytest.raises(rl.ProblemError, match="not a readable"):
            rl.read(data)


def test_two_cells_far_apart_would_abort_calamine():
    for data in (book(lambda made: made.cell(2**20, 2**14, 1), Plan=PLAN), ods("vast")):
        with pytest.raises(rl.ProblemError, match="limit of 5,000,000 cells"):
            rl.read(data)


def test_limits(monkeypatch, tmp_path):
    monkeypatch.setattr(survey, "MAX_UNPACKED_BYTES", 1_000_000)
    monkeypatch.setattr(reading, "MAX_FILE_BYTES", 100_000)
    monkeypatch.setattr(sheet, "MAX_SHEET_CELLS", 15)
    for data, message in [
        (zipped({"xl/worksheets/sheet1.xml": " " * 2_000_000}), "unpacks"),
        (zipped({"content.xml": " " * 2_000_000}), "unpacks"),
        (b"1," * 60_000, "MB"),
        *((data, "cells") for data in (xlsx("plain"), ods("plain"), XLS)),
        (b"project,0,1,2,3,4\nA,0\nB,0", "cells"),
        (b"project,0,1,1000000000\nA,0,1,2", "cells"),
        (b'[{"a": 1}, {"b": 1}, {"c": 1}, {"d": 1}]', "cells"),
    ]:
        with pytest.raises(rl.ProblemError, match=message):
            rl.read(data, levels="amounts")
    with pytest.raises(rl.ProblemError, match="Cannot read"):
        rl.read(tmp_path / "missing.csv")
