import csv
import io
import os
import zipfile
from pathlib import Path

import openpyxl
import pytest

import regretlab as rl
from regretlab.files import reading, workbook
from regretlab.tables import sheet
from tests.oracles import best_by_budget, table

SAMPLES = Path(__file__).parent / "samples"
AWKWARD = [
    "=1+1",
    "+x",
    "@a",
    "-",
    "'=q",
    "'t Hof",
    " pad ",
    "Total",
    "7",
    "1,5",
    "a;b\tc",
    'a,"b"\nc',
    "none",
    "Note:",
    "Budget",
    "שלום",
    "project",
]


@pytest.mark.parametrize(
    "name",
    [
        "amounts.csv",
        "clean.csv",
        "excel_europe.csv",
        "levels_down.csv",
        "long.csv",
        "no_zero_level.txt",
    ],
)
def test_one_table_saved_six_ways(name):
    p = rl.read(SAMPLES / name)
    assert p.names == ("Café", "Müller", "Depot")
    assert rl.solve(p).revenue.tolist() == [0, 6, 10.5, 15.25, 19.75, 21.25, 27.25, 28.25, 29, 29.5]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *(
            (form, ("Café", "東京"))
            for form in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32")
        ),
        *((page, ("Café", "Müller")) for page in ("cp1252", "mac_roman", "cp850")),
        ("cp1250", ("Łódź", "Kraków")),
        ("cp1251", ("Реклама на радио", "Новая лаборатория")),
        ("cp932", ("東京の広告", "大阪の研究所")),
    ],
)
def test_encodings(encoding, names):
    data = "project,1\n{},4\n{},5\n".format(*names).encode(encoding)
    assert rl.read(data).names == rl.read(data, encoding=encoding).names == names


def test_a_damaged_byte_is_not_taken_for_a_code_page():
    with pytest.raises(rl.ProblemError, match="Line 3"):
        rl.read("project,1\nCafé Müller,4\nB".encode() + b"\xff,5")


def test_format_version_1_still_opens():
    wanted = rl.Problem({"Café": [0, 4.5], "=1+1": [None, 1, None, 9]}, sense="min", unit=20)
    assert rl.read(SAMPLES / "version1.json") == wanted


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".json"])
def test_round_trip(suffix, tmp_path):
    path = tmp_path / f"plan{suffix}"
    problems = [
        rl.Problem([[0, 1, 2], [0, 2, 3], [0, 3, 5]]),  # the last row looks like a total
        rl.Problem([[0, 1.234], [0, 2]], ["1", "2"], unit=0.125),
        rl.Problem([[0, 1, 2, 4]], unit=2**0.5),
        rl.examples.us_house_2020(),
    ]
    for seed in range(45):
        rows, sense = table(seed, gaps=True)
        names = [AWKWARD[(seed + j) % len(AWKWARD)] for j in range(len(rows))]
        problems.append(rl.Problem(rows, names, sense, unit=(1, 20, 0.2)[seed % 3]))
    for p in problems:
        assert rl.read(rl.write(p, path)) == p, (p.names, p.rows)


def test_names_stay_text_in_spreadsheets(tmp_path):
    p = rl.Problem({"=1+1": [0, -1]})
    for thing in (p, rl.solve(p)):
        cells = [
            c
            for row in openpyxl.load_workbook(rl.write(thing, tmp_path / "a.xlsx")).active
            for c in row
        ]
        assert [cell.data_type for cell in cells if cell.value == "=1+1"] == ["s"]
        assert "'=1+1" in rl.write(thing, tmp_path / "a.csv").read_text("utf-8-sig")


def test_results(tmp_path):
    p = rl.Problem({"A": [0, None, 5], "B": [0, None, None, 7]}, unit=10)
    path = rl.write(rl.solve(p), tmp_path / "results.csv")
    header, *lines = csv.reader(path.read_text("utf-8-sig").splitlines())
    assert header == ["k", "amount", "revenue", "A", "B"]
    assert {int(k): int(revenue) for k, _, revenue, *_ in lines if revenue} == best_by_budget(
        p.rows
    )
    assert (lines[1], lines[5]) == (["1", "10", "", "", ""], ["5", "50", "12", "20", "30"])


def test_a_failed_write_loses_nothing(tmp_path, monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "plan.csv").write_text("my work")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(rl.ProblemError, match="No space"):
        rl.write([[0, 1]], path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["my work"]


def book(**sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for name, rows in sheets.items():
        made.create_sheet(name)
        for row in rows:
            made[name].append(row)
    made.save(data := io.BytesIO())
    return data.getvalue()


def test_workbooks():
    plan = [["Our plan"], [], [None, "project", 1, 2], [None, 7, 4.5, "5"]]
    assert rl.read(book(Notes=[["Read me"]], Plan=plan)) == rl.Problem({"7": [0, 4.5, 5]})
    two = book(Old=plan, New=[["project", 1], ["A", 3]])
    with pytest.raises(rl.ProblemError, match="'Old' and 'New'"):
        rl.read(two)
    assert rl.read(two, sheet="new").rows == [[0, 3]]
    with pytest.raises(rl.ProblemError, match="C2 has no saved result"):
        rl.read(book(Plan=[["project", 1, 2], ["A", 3, "=B2*2"]]))
    with pytest.raises(rl.ProblemError, match="not a readable xlsx"):
        rl.read(two[:-40])


def test_limits(monkeypatch, tmp_path):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", " " * 2_000_000)
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", 1_000_000)
    monkeypatch.setattr(reading, "MAX_FILE_BYTES", 100_000)
    monkeypatch.setattr(sheet, "MAX_SHEET_CELLS", 100)
    ragged = "project," + ",".join(map(str, range(30))) + "".join(f"\nP{j},0" for j in range(30))
    sparse = b"project,0,1,1000000000\nA,0,1,2"
    for data, message in [
        (packed.getvalue(), "unpacks"),
        (b"1," * 60_000, "MB"),
        (book(Plan=[[1] * 20] * 20), "cells"),
        (ragged.encode(), "cells"),
        (sparse, "cells"),
    ]:
        with pytest.raises(rl.ProblemError, match=message):
            rl.read(data, levels="amounts")
    with pytest.raises(rl.ProblemError, match="Cannot read"):
        rl.read(tmp_path / "missing.csv")
