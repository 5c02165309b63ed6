"""Tables as people type them: each gives the right value, or names the cell and the option."""

import math

import pandas as pd
import pytest

import regretlab as rl
from regretlab.tables.numerals import numeral

ROWS = [[0, 4.5, 5], [0, 1, 9]]
WANTED = rl.Problem(ROWS, ["Ads", "Lab"])


def read(text, **options):
    return rl.read(text.encode(), **options)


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
        "project 1 2\nAds 4.5 5\nLab 1 9",
        "Teams,Ads,Lab\n0,0,0\n1,4.5,1\n2,5,9",
        "Ads,Lab,Teams\n0,0,0\n4.5,1,1\n5,9,2",
        "x\tAds\tLab\n2\t5\t9\n1\t4.5\t1",
        "project,effort,revenue\nAds,2,5\nLab,1,1\nads,1,4.5\nLab,2,9",
        "REVENUE;Year;PROJECT;EFFORT\n5;2020;Ads;2\n1;2020;Lab;1\n4,5;2020;Ads;1\n9;2020;Lab;2",
        "Ads,1,4.5\nAds,2,5\nLab,1,1\nLab,2,9",
        '{"Ads": [0, 4.5, 5], "Lab": [0, 1, 9]}',
    ],
)
def test_everyday_forms(text):
    assert read(text) == WANTED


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
        ("１２", 12),
    ],
)
def test_numerals(text, value):
    assert set(numeral(text).values.values()) == {value}


@pytest.mark.parametrize(
    "text", ["1,2,3", "12¹", "1_0", "nan", "inf", "1.2k", "5 kg", "--1", "1/2", "$"]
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
        ("project,1,2,Sum\nA,2,3,5", "D1.*totals=", {"totals": "drop"}, [[0, 2, 3]]),
        ("Teams,A\n1,2\n2,3\nTotal,5", "A4.*totals=", {"totals": "drop"}, [[0, 2, 3]]),
        (
            "project,1,2\nA,1,2\nB,3,5\nAll,4,7",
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
        ("0,4,3\n0,1,9", "A1.*layout=", {"layout": "rows"}, [[0, 4, 3], [0, 1, 9]]),
        ("From,2026,2027\nproject,1,2\nA,4,5", "A1", {"skip": 1}, [[0, 4, 5]]),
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
        ("project,1,2\nA,950,1,200", "D2.*needs quotes"),
        ("project;1;2\nA;4.5;3,5", "B2.*C2.*decimal marks"),
        ("project,1,2\nA,$4,€5", "currencies"),
        ("project,1,1\nA,4,5", "C1.*repeats the level"),
        ("project,-1,0\nA,4,5", "B1.*cannot be a level"),
        ("project,1\nA,4\nA,5", "A3.*repeats the name"),
        ("project,1\nA,4\n,5", "A3 is empty"),
        ("project,effort,revenue\nA,1,4\nA,1,5", "B3.*repeats"),
        ('project,1,2\n"A,4,5\nB,1,2\n', "Line 2.*quote"),
        ('{"A": [0], "A": [1]}', "twice"),
        ('{"format": "regretlab", "version": 2, "rows": []}', "version 2.*Upgrade"),
        ("[[0, 1", "JSON cannot be read"),
    ],
)
def test_bad_tables_name_the_cause(text, message):
    with pytest.raises(rl.ProblemError, match=message):
        read(text)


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


def test_dataframe_blanks():
    assert rl.Problem(pd.DataFrame([[0, 4, 5], [0, 1]])).rows == [[0, 4, 5], [0, 1]]
    frame = pd.DataFrame([[0, math.nan, 5]], index=["Ads"])
    with pytest.raises(rl.ProblemError, match="row Ads, column 1"):
        rl.Problem(frame)
    assert rl.read(frame, blanks="forbid").rows == [[0, None, 5]]
