"""Tables as people type them: each gives the right value, or names the cell and the option."""

import io
import math
import random

import pandas as pd
import pytest

import regretlab as rl
from regretlab_kit.tables.files.reading import examine, problem_of
from regretlab_kit.tables.numerals import numeral
from regretlab_kit.tables.options import CHOICES
from tests.tables.advice import outcome, quick_and_slow

ROWS = [[0, 4.5, 5], [0, 1, 9]]
WANTED = rl.Problem(ROWS, ["Ads", "Lab"])


def read(text, **options):
    return problem_of(examine(text.encode(), **options))


@pytest.mark.parametrize(
    "text",
    [
        "project,0,1,2\nAds,0,4.5,5\nLab,0,1,9",
        ",0,1,2\rAds,0,4.5,5\rLab,0,1,9\r",
        "PROJECT , 2, 1\r\n Ads , 5, 4.5\r\n\r\nLab, 9, 1\r\n",
        "Anything,0,1,2\nAds,0,4.5,5\nLab,0,1,9",
        "Year,2026\nproject,1,2\nAds,4.5,5\nLab,1,9",
        "Year,2026\nTeams,Ads,Lab\n1,4.5,1\n2,5,9",
        "name,R(0),R(1),R(2)\nAds,0,4.5,5\nLab,0,1,9",
        "name\t1 team\t2 teams\nAds\t4,5\t5\nLab\t1\t9",
        "sep=;\nproject;1;2\nAds;4,50 €;5 €\nLab;1 €;9 €",
        'project,0,1,2\nAds,$ -,"$4.50",$5\nLab,$ -,$1,$9',
        "Plan, final\nby us\n\n,,teams,\n,project,1,2\n,Ads,4.5,5\n,Lab,1,9\n\n,Source: us",
        "Plan;;\nExported;yesterday;noon\nproject;1;2\nAds;4.5;5\nproject;1;2\nLab;1;9",
        ",project,1,2\n0,Ads,4.5,5\n1,Lab,1,9",
        "project,1,2,Notes\nAds,4.5,5,checked\nLab,1,9,",
        "| project | 1 | 2 |\n|---|---|---|\n| Ads | 4.5 | 5 |\n| Lab | 1 | 9 |",
        "| project | 1 | 2 |\n|:---|---:|---:|\n| Ads | 4.5 | 5 |\n| Lab | 1 | 9 |",
        "     0    1  2\nAds  0  4.5  5\nLab  0    1  9",
        "Project;1;2\nAds;4,5;5,-\nLab;1,-;9,-",
        "project,1,2\nAds,4.5,5\nLab,1,9\n\nTeams available:,3",
        "Region,Project,1,2\nNorth,Ads,4.5,5\nSouth,Lab,1,9",
        "No.,Project,1,2\n1,Ads,4.5,5\n2,Lab,1,9",
        "Region,Project,1,2\nNorth,Ads,4.5,5\nNorth,Lab,1,9",
        ",project,1,2\n7,Ads,4.5,5\n0,Lab,1,9",
        ",Teams,Ads,Lab\n0,1,4.5,1\n1,2,5,9",
        "Teams,Ads,Lab,Notes\n(#),(hours),(hours),\n1,4.5,1,see p. 3\n2,5,9,\nSource:,us",
        "Teams,Ads,Lab,Notes\n1,4.5,1,\n2,5,9,",
        "Year,2024\n\nThing,1,2\nAds,4.5,5\nLab,1,9",
        "project,effort,revenue\nAds,1,4.5\n,2,5\nLab,1,1\n,2,9",
        "project,cost,profit\nAds,1,4.5\nAds,2,5\nLab,1,1\nLab,2,9",
        "project,effort,cost savings\nAds,1,4.5\nAds,2,5\nLab,1,1\nLab,2,9",
        "project 1 2\nAds 4.5 5\nLab 1 9",
        "Teams,Ads,Lab\n0,0,0\n1,4.5,1\n2,5,9",
        "Ads,Lab,Teams\n0,0,0\n4.5,1,1\n5,9,2",
        "x\tAds\tLab\n2\t5\t9\n1\t4.5\t1",
        "project,effort,revenue\nAds,2,5\nLab,1,1\nads,1,4.5\nLab,2,9",
        "REVENUE;Year;PROJECT;EFFORT\n5;2020;Ads;2\n1;2020;Lab;1\n4,5;2020;Ads;1\n9;2020;Lab;2",
        "farm,tons,kg\nAds,1,4.5\nAds,2,5\nLab,1,1\nLab,2,9",
        "Ads,1,4.5\nAds,2,5\nLab,1,1\nLab,2,9",
        '{"Ads": [0, 4.5, 5], "Lab": [0, 1, 9]}',
    ],
)
def test_everyday_forms(text):
    assert outcome(text) == (WANTED, [])


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("−3", -3),
        ("(45)", -45),
        ("45-", -45),
        ("-$1,200.50", -1200.5),
        ("1.200,5 €", 1200.5),
        ("1\u202f200", 1200),
        ("CHF 1’200", 1200),
        ("1,20,000", 120_000),
        ("0,125", 0.125),
        ("1.5E3", 1500),
        (".5", 0.5),
        ("12%", 0.12),
        ("$1.5M", 1_500_000),
        ("１２", 12),
    ],
)
def test_numerals(text, value):
    assert set(numeral(text).values.values()) == {value}


@pytest.mark.parametrize(
    "text", ["1,2,3", "12¹", "1_0", "nan", "info", "1.2x", "5 kg", "--1", "1/2", "$"]
)
def test_not_numerals(text):
    assert numeral(text) is None


@pytest.mark.parametrize(
    ("text", "message", "options", "rows"),
    [
        ('project,1\nA,"1,200"', "B2.*1200 or 1.2.*decimal=", {"decimal": "."}, [[0, 1200]]),
        ("project;1\nA;1.200", "B2.*decimal=", {"decimal": ","}, [[0, 1200]]),
        ("project,0,1,2\nA,0,,5", "C2.*blanks=", {"blanks": "forbid"}, [[0, None, 5]]),
        ("project,0,1,2\nA,-,3,5", "B2.*blanks=", {"blanks": "zero"}, [[0, 3, 5]]),
        (
            "name,effort,value\nA,2,5\nB,1,1",
            "Level 1.*A2.*blanks=",
            {"blanks": "zero"},
            [[0, 0, 5], [0, 1]],
        ),
        ("project,1\nA,2\nTOTAL,2", "A3.*totals=", {"totals": "drop"}, [[0, 2]]),
        ("project,1\nA,2\nTotal Oil,3", "A3.*totals=", {"totals": "keep"}, [[0, 2], [0, 3]]),
        ("project,1,2,Sum\nA,2,3,6", "D1.*totals=", {"totals": "drop"}, [[0, 2, 3]]),
        ("Teams,A\n1,2\n2,3\nTotal,6", "A4.*totals=", {"totals": "drop"}, [[0, 2, 3]]),
        (
            "project,1,2\nA,1,2\nB,3,5\nAll,4,8",
            "A4.*totals=",
            {"totals": "drop"},
            [[0, 1, 2], [0, 3, 5]],
        ),
        ("project,0,10,30\nA,0,1,2", "D1.*uneven", {"levels": "amounts"}, [[0, 1, None, 2]]),
        ("project,0,10,25\nA,0,1,2", "D1.*uneven", {"levels": "from0"}, [[0, 1, 2]]),
        ("project,low,high\nA,1,2", "B1.*levels=", {"levels": "from1"}, [[0, 1, 2]]),
        ("A,4,3\nB,5,1", "B1.*R\\(0\\) or R\\(1\\)", {"levels": "from1"}, [[0, 4, 3], [0, 5, 1]]),
        ("Ads,0,10,20\nLab,0,5,30", "A1.*header=", {"header": False}, [[0, 10, 20], [0, 5, 30]]),
        ("Zone,0,10,20\nLab,0,5,30", "A1.*header=", {"header": True}, [[0, 5, 30]]),
        ("Teams,1,2\n1,4,1\n2,5,9", "A1.*layout=", {"layout": "columns"}, [[0, 4, 5], [0, 1, 9]]),
        ("Store,1,2\n0,0,0\n1,5,6", "A1.*layout=", {"layout": "columns"}, [[0, 5], [0, 6]]),
        (
            "Project A,0,10,20\nProject B,0,1,9",
            "A1.*header=",
            {"header": "no"},
            [[0, 10, 20], [0, 1, 9]],
        ),
        ("R&D,0,5,10\nLab,0,1,9", "A1.*header=", {"header": "no"}, [[0, 5, 10], [0, 1, 9]]),
        ("project,0,1\nA,0,4\n\nBudget,3", "A4.*totals=", {"totals": "drop"}, [[0, 4]]),
        (
            "project,1\nTotal Oil,4\nTotal,4",
            "totals=",
            {"totals": "keep", "omit": "total"},
            [[0, 4]],
        ),
        ("name,effort,cost,leads\nA,1,3,4\nA,2,7,5", "C1.*D1", {"omit": ["cost"]}, [[0, 4, 5]]),
        ("3,4\n1,9", "A1.*layout=", {"layout": "rows", "levels": "from0"}, [[3, 4], [1, 9]]),
        ("From,2026,2027\nproject,1,2\nA,4,5", "A2", {"skip": 1}, [[0, 4, 5]]),
        ("Ads,0,4.5,5\nLab,0,1,9", "A1.*header=", {"header": "no"}, ROWS),
    ],
)
def test_ambiguity_is_refused_and_an_option_settles_it(text, message, options, rows):
    with pytest.raises(rl.ProblemError, match=message):
        read(text)
    assert read(text, **options).rows == rows


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no numbers"),
        ("project,0,1", "no projects"),
        ("project,1,2\nA,1,oops", "C2.*'oops'.*not a number"),
        ("project,1,2\nA,1,#N/A", "C2.*not a number"),
        ("project,1,2\nA,950,1,200", "D2.*put quotes"),
        ("project;1;2\nA;4.5;3,5", "B2.*C2.*decimal marks"),
        ("project,1,2\nA,$4,€5", "currencies"),
        ("project,1,1\nA,4,5", "C1.*repeats the level"),
        ("project,0,about 1,2\nA,0,4,5", "C1.*'about 1'.*not a level"),
        ("project,-1,0\nA,4,5", "B1.*cannot be a level"),
        ("project,1\nA,4\nA,5", "A3.*repeats the name"),
        ("project,1\nA,4\n,5", "A3.*empty.*no name"),
        ("project,effort,revenue\nA,1,4\nA,1,5", "B3.*repeats"),
        ('project,1,2\n"A,4,5\nB,1,2\n', "Line 2.*quote"),
        ('{"A": [0], "A": [1]}', "twice"),
        ('{"format": "regretlab", "version": 2, "rows": []}', "version 2.*Upgrade"),
        ("Teams,1,2\n0,0,0\n1,4,5\n2 or more,5,9", "A4.*not a level"),
        ("project,1,2\nA,4,5\n\nproject,10,20\nB,1,2", "A4.*second table"),
        ("[[0, 1", "JSON cannot be read"),
    ],
)
def test_bad_tables_name_the_cause(text, message):
    with pytest.raises(rl.ProblemError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "names", "rows", "unit"),
    [
        ("x,f1(x),f2(x)\n0,0,0\n1,4,1", "f1(x) f2(x)", [[0, 4], [0, 1]], 1),
        ("x,0,1\nf1(x),0,4\nf2(x),0,1", "f1(x) f2(x)", [[0, 4], [0, 1]], 1),
        ("Project,$0,$10k,$20k\nA,0,4,5", "A", [[0, 4, 5]], 10),
        ("Budget,A\n$2M,4\n$4M,5", "A", [[0, 4, 5]], 2),
        ("Level,Budget ($),A,B\n1,20,4,1\n2,40,5,9", "A B", [[0, 4, 5], [0, 1, 9]], 20),
        ("Project ID,0,1\n101,0,4\n102,0,1", "101 102", [[0, 4], [0, 1]], 1),
        ("Hours,Store,Sales\n1,4,1\n2,4,9", "Store Sales", [[0, 4, 4], [0, 1, 9]], 1),
        ("Teams  A   B\n1      4   1\n2          9", "A B", [[0, 4], [0, 1, 9]], 1),
        ("project_id,effort,revenue\n7,1,4\n7,2,5\n8,1,1", "7 8", [[0, 4, 5], [0, 1]], 1),
    ],
)
def test_labels_that_could_mislead(text, names, rows, unit):
    wanted = rl.Problem(rows, names.split(), unit=unit)
    assert read(text) == wanted
    if "," in text:
        assert rl.Problem(pd.read_csv(io.StringIO(text))) == wanted


def test_a_very_wide_header():
    names = ",".join(f"Shop {j}" for j in range(12_000))
    assert read(f"Teams,{names}\n1{',4' * 12_000}").n == 12_000


def test_caps_amounts_and_notes():
    p = read("Budget,A,B\n20,4,1\n40,–,9\n60,,10")
    assert (p.rows, p.unit) == ([[0, 4], [0, 1, 9, 10]], 20)
    assert rl.solve_one(p, 3).amounts == (20, 40)
    assert "a column for each project" in p._repr_html_()
    assert read("project;1;2\nA;1.200;3,5").rows == [[0, 1200, 3.5]]
    assert read("name,effort,cost\nA,1,4").sense == "min"


@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame(ROWS, index=["Ads", "Lab"]),
        pd.DataFrame({"Ads": ROWS[0], "Lab": ROWS[1]}),
        pd.DataFrame({"Teams": [1, 2], "Ads": [4.5, 5], "Lab": [1, 9]}),
        pd.DataFrame({"Teams": [1, 2], "Ads": [4.5, 5], "Lab": [1, 9]}).set_index("Teams"),
        pd.DataFrame({"project": ["Ads", "Lab"], "1": [4.5, 1], "2": [5, 9]}),
        pd.DataFrame(
            {"project": ["Ads", "Lab"] * 2, "effort": [1, 1, 2, 2], "revenue": [4.5, 1, 5, 9]}
        ),
    ],
)
def test_dataframes(frame):
    assert rl.Problem(frame) == WANTED


def test_a_dataframe_s_first_column_may_be_unclear():
    frame = pd.DataFrame({"Summa": [10, 20], "Ads": [4, 5]})
    with pytest.raises(rl.ProblemError, match=r"levels_in=.*rl\.read"):
        rl.Problem(frame)
    assert rl.read(frame, header=True).rows == [[0, 4, 5]]
    assert rl.read(frame, header=False).rows == [[10, 20], [4, 5]]


def test_a_frame_of_bare_numbers_is_read_as_an_array_is():
    rows = [[0, 1, 2], [0, 2, 3], [0, 3, 5]]  # the last row happens to be the sum
    assert rl.Problem(pd.DataFrame(rows)) == rl.Problem(rows)


@quick_and_slow(200, 1500)
def test_any_jumble_gives_a_problem_or_a_clear_error(tries):
    words = ["", "", "-", "project", "Teams", "effort", "revenue", "cost", "Total", "Ads", "Lab"]
    words += [
        "Notes",
        "x:",
        "(a)",
        "none",
        "'7",
        "1 team",
        "$2k",
        "1.200",
        "-1",
        "1e999",
        *"0011223",
    ]
    rng, outcomes = random.Random(0), set()
    for _ in range(tries):
        grid = [rng.choices(words, k=rng.randint(1, 4)) for _ in range(rng.randint(1, 4))]
        options = {
            name: rng.choice(list(choices))
            for name, (_, choices) in CHOICES.items()
            if rng.random() < 0.4
        }
        try:
            outcomes.add(
                type(read("\n".join(map(rng.choice([",", "\t", "  "]).join, grid)), **options))
            )
        except rl.ProblemError as error:
            outcomes.add(type(error))
    assert outcomes == {rl.Problem, rl.ProblemError}


def test_nothing_left_to_read():
    with pytest.raises(rl.ProblemError, match=r"no projects|No numbers"):
        read("Notes  Ads\n1\n3", omit="1")


def test_dataframe_blanks():
    assert rl.Problem(pd.DataFrame([[0, 4, 5], [0, 1, math.nan]])).rows == [[0, 4, 5], [0, 1]]
    frame = pd.DataFrame([[0, math.nan, 5]], index=["Ads"])
    with pytest.raises(rl.ProblemError, match="row Ads, column 1"):
        rl.Problem(frame)
    assert rl.read(frame, blanks="forbid").rows == [[0, None, 5]]
