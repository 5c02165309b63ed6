import csv
import os
import tempfile
from pathlib import Path

import openpyxl
import pytest

import regretlab as rl
from tests.oracles import best_by_budget, table
from tests.tables.advice import outcome, quick_and_slow, settled

pytestmark = pytest.mark.filterwarnings("error")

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
    "Cost",
    "Cafe\u0301",
    "Source: us",
    "500k",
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
    assert outcome(data)[0].names == rl.read(data, encoding=encoding).names == names


@pytest.mark.parametrize(
    ("page", "words"),
    [
        (
            "cp1252",
            "Café Crème Hôtel Müller Straße Año Málaga São Conceição Città Ålborg Køge Œuvre",
        ),
        ("cp1250", "Łódź Gdańsk Poznań Dvořák Plzeň Český Győr Kočka Šibenik Braşov Piteşti"),
        ("cp1251", "Реклама Склад Юг Київ цех"),
        ("cp1254", "Eskişehir İzmir Muğla Diyarbakır"),
        ("mac_roman", "Café Müller Año Crème Århus"),
        ("cp850", "Café Müller Año Köln"),
        ("cp1253", "Αθήνα Πάτρα"),
        ("cp932", "東京 広告 マーケティング"),
        ("gbk", "北京 广告 研究所"),
        ("cp949", "서울 광고"),
        ("big5", "台北 廣告"),
    ],
)
def test_one_short_name_is_read_rightly_or_with_a_warning(page, words):
    for word in words.split():
        data = f"project,1\n{word},4\nLab,5\n".encode(page)
        assert (word, "Lab") in [p.names for p in settled(data, {})], outcome(data)


def test_western_names_need_no_warning():
    for word in ["Café", "Müller", "Straße", "Año", "São Paulo", "Crème", "Hôtel", "Ålborg"]:
        p, said = outcome(f"project;1\n{word};4 €".encode("cp1252"))
        assert (p.names, said) == ((word,), [])


def test_an_accent_is_joined_to_its_letter():
    p = rl.read("E\u0301quipes,Cafe\u0301,Mu\u0308ller\n1,4,5".encode(), omit="Müller")
    assert p.names == ("Café",)


def test_a_damaged_byte_is_not_taken_for_a_code_page():
    with pytest.raises(rl.ProblemError, match="Line 3"):
        rl.read("project,1\nCafé Müller,4\nB".encode() + b"\xff,5")


def test_format_version_1_still_opens():
    wanted = rl.Problem({"Café": [0, 4.5], "=1+1": [None, 1, None, 9]}, sense="min", unit=20)
    assert rl.read(SAMPLES / "version1.json") == wanted


@pytest.mark.parametrize(
    ("cells", "names"),
    [
        (["'Max R", "'R&Sum"], ["Max R", "R&Sum"]),
        (["'5.%", "'Suma\u0301"], ["5.%", "Suma\u0301"]),
        (["500k", "'t Hof"], ["500k", "'t Hof"]),
        (["a;1;2", "b;3;4"], ["a;1;2", "b;3;4"]),
        (['"x\ny,1,2"', "'"], ["x\ny,1,2", ""]),
    ],
)
def test_csv_as_the_first_release_wrote_it(cells, names):
    text = "\ufeffproject (revenue),0,1\r\n{},0,4\r\n{},0,5\r\n".format(*cells)
    assert rl.read(text.encode()) == rl.Problem([[0, 4], [0, 5]], names)


@pytest.mark.parametrize("name", ["Cost", "Spend ($k)", "Итого"])
@pytest.mark.parametrize("row", [[0, 10, 20], [0, 5, 14], [0, 70, 99]])
def test_a_saved_project_is_kept_whatever_it_looks_like(name, row):
    text = "project (revenue),0,1,2\nAds,0,4,5\nLab,0,1,9\n{},{},{},{}".format(name, *row)
    p, said = outcome(text)
    assert (p.names[2], p.rows[2]) == (name, row)
    assert "but is used" in said[0]  # it may have been added to the file since


@quick_and_slow(4, 45)
@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".json"])
def test_round_trip(suffix, tries, tmp_path):
    path = tmp_path / f"plan{suffix}"
    problems = [
        rl.Problem([[0, 1, 2], [0, 2, 3], [0, 3, 5]]),  # the last row looks like a total
        rl.Problem([[0, 1.234], [0, 2]], ["1", "2"], unit=0.125),
        rl.Problem([[0, 1, 2, 4]], unit=2**0.5),
        rl.Problem([[0, 1], [0, 2]], [" ", "\t\n"]),
        rl.Problem([[0, j] for j in range(len(AWKWARD))], AWKWARD),
        rl.examples.us_house_2020(),
    ]
    for seed in range(tries):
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


@pytest.mark.parametrize("name", ["plan.csv", "plan.xlsx", "plan.json"])
def test_a_file_of_the_user_s_is_copied_before_it_is_replaced(name, tmp_path):
    (path := tmp_path / name).write_bytes(b"my work")
    first, second = (path.with_stem(f"plan.backup-{i}") for i in (1, 2))
    with pytest.warns(UserWarning, match=first.name):
        assert rl.write([[0, 1]], path) == path
    rl.write([[0, 2]], path)  # this one was ours
    assert sorted(tmp_path.iterdir()) == [first, path]

    path.write_bytes(edited := path.read_bytes().replace(b"P1", b"Q1") + b" ")
    with pytest.warns(UserWarning, match=second.name):
        rl.write([[0, 3]], path)
    assert (first.read_bytes(), second.read_bytes()) == (b"my work", edited)
    assert rl.read(path).rows == [[0, 3]]


@pytest.mark.parametrize("tick", [10**6, 10**7, 10**9, 2 * 10**9])
def test_a_coarse_clock_only_costs_a_copy(tick, tmp_path):
    path = rl.write([[0, 1]], tmp_path / "plan.csv")
    before, stamp = path.read_bytes(), path.stat().st_mtime_ns
    os.utime(path, ns=(stamp // tick * tick,) * 2)
    with pytest.warns(UserWarning, match="backup-1"):
        rl.write([[0, 2]], path)
    assert (tmp_path / "plan.backup-1.csv").read_bytes() == before


def test_an_edit_that_keeps_the_time_is_still_copied(tmp_path):
    path = rl.write([[0, 1]], tmp_path / "plan.csv")
    stamp = path.stat().st_mtime_ns
    path.write_text("my work")
    os.utime(path, ns=(stamp, stamp))
    with pytest.warns(UserWarning, match="backup-1"):
        rl.write([[0, 2]], path)
    assert (tmp_path / "plan.backup-1.csv").read_text() == "my work"


def test_a_failed_workbook_is_a_clear_error(tmp_path, monkeypatch):
    (path := tmp_path / "plan.xlsx").write_text("my work")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "gone"))
    with pytest.raises(rl.ProblemError, match="Cannot make the workbook"):
        rl.write([[0, 1]], path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["my work"]
