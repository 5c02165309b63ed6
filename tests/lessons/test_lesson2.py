"""Lesson 2: what its prose states, its exercises, and the stage tables."""

import ast
import difflib
import itertools
import math
import re
from functools import reduce
from xml.etree import ElementTree

import ipywidgets
import numpy as np
import pytest
from IPython.core.formatters import DisplayFormatter

import regretlab as rl
from regretlab_kit.checker.checking.checker import ALLOWED, WRITE_IT_YOURSELF
from regretlab_kit.checker.checking.wrong_solvers import FOLDED_TWICE
from tests.lessons.test_lesson1 import TEAMS, assert_well_formed, cells_of, failure
from tests.oracles import all_best, best_by_budget, close, earned, table

CELLS = cells_of(2)


def function_in(cell):
    """The source of the function that a cell defines."""
    source = CELLS[cell].source
    (function,) = (node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef))
    return "\n".join(source.splitlines()[function.lineno - 1 : function.end_lineno])


def test_the_lesson_is_well_formed():
    assert_well_formed(2, folded=["dp-revenues", "dp"])


def test_the_marked_lines_are_those_that_changed():
    before, after = (
        [line.strip() for line in function_in(cell).splitlines()[1:]]
        for cell in ("dp-revenues", "dp")
    )
    kept = [line for line in after if not line.endswith("# new")]
    assert not [line for line in difflib.ndiff(before, kept) if line[0] == "+"]
    assert not {f"{line}  # new" for line in before} & set(after)


def test_the_cells_that_the_prose_works_out():
    assert "gives 0 to Country 2: 70 + 0 = 70" in rl.views.dp_table(TEAMS, 9).frame.caption
    assert "gives 1 to Country 3: 120 + 50 = 170" in rl.views.dp_table(TEAMS, 23).frame.caption
    assert all_best(TEAMS.rows)[4] == {(1, 2, 1), (2, 0, 2), (2, 1, 1), (3, 0, 1)}


def test_only_the_last_row_of_dp_survives_a_reversal():
    forward, backward = (
        [best_by_budget(rows[:j]) for j in (1, 2, 3)] for rows in (TEAMS.rows, TEAMS.rows[::-1])
    )
    assert [a == b for a, b in zip(forward, backward, strict=True)] == [False, False, True]


@pytest.mark.slow
def test_the_size_of_dps_table():
    lengths = [len(step.revenue) for step in rl.trace(rl.examples.random(100, 3), "dp")]
    assert (sum(lengths), lengths[-1]) == (15_250, 301)
    assert 4 * sum(3 * j + 1 for j in range(10**6)) == pytest.approx(6e12, rel=0.01)
    exec(function_in("dp-revenues"), found := {})
    assert rl.check(found["dp_revenues"], m=3, cost="n^2").passed


def fold_from_zero(best, row):
    new = [0] * (len(best) + len(row) - 1)
    for i, level in itertools.product(range(len(best)), range(len(row))):
        new[i + level] = max(new[i + level], best[i] + row[level])
    return new


def one_list_by_level(rows):
    best = [sum(row[0] for row in rows)] + [-999] * sum(len(row) - 1 for row in rows)
    for row, k in itertools.product(rows, range(len(best))):
        for level in range(min(k + 1, len(row))):
            best[k] = max(best[k], best[k - level] + row[level] - row[0])
    return best


def profile_by_brute_force(rows, k):
    profiles = (x for x in itertools.product(*(range(len(row)) for row in rows)) if sum(x) == k)
    return max(profiles, key=lambda x: sum(map(list.__getitem__, rows, x)))


def profile_in_each_cell(rows, k):
    best = {0: (0, ())}
    for row in rows:
        above, best = best, {}
        for spent, (total, x) in above.items():
            for level, value in enumerate(row):
                if spent + level not in best or total + value >= best[spent + level][0]:
                    best[spent + level] = total + value, (*x, level)
    return best[k][1]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function", "said"),
    [
        ("fold", lambda best, row: rl.maxplus(best, row), WRITE_IT_YOURSELF),
        ("dp-curve", lambda rows: rl.solve(rows).revenue, WRITE_IT_YOURSELF),
        ("best-profile", lambda rows, k: rl.solve_one(rows, k).profile, WRITE_IT_YOURSELF),
        ("one-list", lambda rows: rl.solve(rows, "dp").revenue, WRITE_IT_YOURSELF),
        ("count-best", lambda rows, k: len([*rl.solve(rows).profiles(k)]), WRITE_IT_YOURSELF),
        ("fold", fold_from_zero, "starts from 0"),
        ("one-list", one_list_by_level, FOLDED_TWICE),
        ("best-profile", profile_by_brute_force, "never lists the profiles"),
        ("best-profile", lambda rows, k: profile_in_each_cell(rows[:14], k), "With n = 16"),
    ],
)
def test_a_mistake_is_named_however_it_is_written(key, function, said):
    assert said in failure(key, function)


def textbook_dp(rows):
    """The tables of best revenues, of winning levels, and of the ways to earn the best."""
    n, m = len(rows), len(rows[0]) - 1
    best = np.full((n + 1, n * m + 1), -np.inf)
    choice, ways = np.zeros((2, n + 1, n * m + 1), int)
    best[0, 0], ways[0, 0] = 0, 1
    for j in range(n):
        for k in range((j + 1) * m + 1):
            for x in range(min(m, k) + 1):
                total = best[j][k - x] + float(rows[j][x])
                if total > best[j + 1, k]:
                    best[j + 1, k], choice[j + 1, k], ways[j + 1, k] = total, x, 0
                if total == best[j + 1, k]:
                    ways[j + 1, k] += ways[j, k - x]
    return best, choice, ways


def textbook_profile(rows, k):
    x = []
    for choices in textbook_dp(rows)[1][:0:-1]:
        x.insert(0, choices[k - sum(x)])
    return x


def fold_in_numpy(best, row):
    new = np.full(len(best) + len(row) - 1, -np.inf)
    for x, value in enumerate(row):
        new[x : x + len(best)] = np.maximum(new[x : x + len(best)], np.add(best, value))
    return new


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("fold", fold_in_numpy),
        ("dp-curve", lambda rows: reduce(fold_in_numpy, rows)),
        ("dp-curve", lambda rows: textbook_dp(rows)[0][-1]),
        ("best-profile", textbook_profile),
        ("one-list", lambda rows: textbook_dp(rows)[0][-1]),
        ("count-best", lambda rows, k: textbook_dp(rows)[2][-1, k]),
    ],
)
def test_a_dp_in_numpy_passes(key, function):
    verdict = rl.exercise(key).check(function)
    assert verdict.passed and ALLOWED not in verdict.headline, verdict


@pytest.mark.slow
@pytest.mark.parametrize("key", ["best-profile", "2c"])
def test_a_profile_in_each_cell_passes_with_a_remark(key):
    verdict = rl.exercise(key).check(profile_in_each_cell)
    assert verdict.passed and ALLOWED in verdict.headline


def read_stages(problem, k):
    """The stage tables in the order shown, each as rows of text under its levels. Also the page."""
    html = re.sub(r"(?s)<style>.*?</style>", "", rl.views.stages(problem, k).value)
    page = ElementTree.fromstring(html.replace("<br>", " "))
    tables = [
        [["".join(cell.itertext()) for cell in row] for row in list(stage.iter("tr"))[1:]]
        for stage in page.iter("table")
    ]
    return tables, page


def test_the_stage_tables_are_those_of_hillier_and_lieberman():
    (third, second, first), page = read_stages(TEAMS, 5)
    assert [row[-2:] for row in third[1:]] == [
        [best, str(x)] for x, best in enumerate(["0", "50", "70", "80", "100", "130"])
    ]
    assert second == [
        ["0", "1", "2", "3", "4", "5"],
        ["0", "0", "", "", "", "", "", "0", "0"],
        ["1", "50", "20", "", "", "", "", "50", "0"],
        ["2", "70", "70", "45", "", "", "", "70", "0, 1"],
        ["3", "80", "90", "95", "75", "", "", "95", "2"],
        ["4", "100", "100", "115", "★ 125", "110", "", "125", "3"],
        ["5", "130", "120", "125", "145", "160", "150", "160", "4"],
    ]
    assert first[1:] == [["5", "160", "★ 170", "165", "160", "155", "120", "170", "1"]]
    assert "Country 2 gets 3 of 4 and Country 3 gets 1 of 1" in "".join(page.itertext())


def test_the_stage_tables_show_the_four_ways_to_send_four_teams():
    (_, second, first), _ = read_stages(TEAMS, 4)
    assert first[1][-1] == "1, 2, 3"
    assert [row[-1] for row in second[2:5]] == ["0", "0, 1", "2"]


def value_of(text):
    return float(text.removeprefix("★ ").replace("−", "-"))


def assert_stages_match_brute_force(rows, sense, k):
    tables, _ = read_stages(rl.Problem(rows, sense=sense), k)
    way_back = []
    for j, (levels, *lines) in enumerate(reversed(tables)):
        best, later = (
            all_best(rows[j:], sense),
            all_best(rows[j + 1 :], sense) if rows[j + 1 :] else {0: [()]},
        )
        budgets = [left for left in sorted(best) if left <= k] if j else [k]
        assert [int(line[0]) for line in lines] == budgets
        for left, (_, *cells, value, choices) in zip(budgets, lines, strict=True):
            shown = {int(x): cell for x, cell in zip(levels, cells, strict=True) if cell}
            allowed = [x for x, v in enumerate(rows[j]) if v is not None and left - x in later]
            assert list(shown) == allowed
            totals = {x: earned(rows[j:], (x, *min(later[left - x]))) for x in allowed}
            assert all(math.isclose(value_of(shown[x]), totals[x], abs_tol=1e-9) for x in allowed)
            optimum = earned(rows[j:], min(best[left]))
            assert math.isclose(value_of(value), optimum, abs_tol=1e-9)
            tied = [x for x in allowed if abs(totals[x] - optimum) < 1e-12]  # thirds are rounded
            assert choices == ", ".join(map(str, tied))
            for x in (x for x in allowed if "★" in shown[x]):
                assert left == k - sum(way_back)
                way_back.append(x)
    assert sum(way_back) == k
    assert close(earned(rows, way_back), best_by_budget(rows, sense)[k])


def test_the_health_teams_stages_match_brute_force():
    assert_stages_match_brute_force(TEAMS.rows, "max", 5)


@pytest.mark.parametrize("seed", range(42))
def test_stages_match_brute_force_on_odd_tables(seed):
    rows, sense = table(seed, n=4, gaps=seed % 2)
    reachable = best_by_budget(rows, sense)
    for k in range(-1, max(reachable) + 2):
        if k in reachable:
            assert_stages_match_brute_force(rows, sense, k)
        else:
            with pytest.raises(rl.ProblemError, match=r"\bk\b"):
                rl.views.stages(rl.Problem(rows, sense=sense), k)


def test_stages_are_in_the_users_terms():
    p = rl.Problem({"A": [0.5, 0.1], "B": [0.3, 0.2, 0.1]}, sense="min", unit=0.1)
    (_, first), page = read_stages(p, 3)
    assert first == [["0.1"], ["0.3", "★ 0.2", "0.2", "0.1"]]
    words = "".join(page.itertext())
    assert "best cost" in words and "amount left" in words and "revenue" not in words


def test_stages_keep_names_as_text():
    names = ['<img src="x"> & co', "$5 to $10"]
    _, page = read_stages(rl.Problem([[0, 1], [0, 2]], names), 1)
    assert all("".join(page.itertext()).count(name) == 2 for name in names)
    assert "mathjax_ignore" in page.get("class")


def test_stages_take_what_dp_table_refuses_and_have_a_limit_of_their_own():
    p = rl.examples.random(25, 30)
    with pytest.raises(rl.ProblemError, match=r"rl\.views\.stages"):
        rl.views.dp_table(p)
    assert rl.views.stages(p, 30).value.count("<table>") == 25
    with pytest.raises(rl.ProblemError, match="up to 30,000 cells"):
        rl.views.stages(p, 300)


def test_stages_fit_in_a_box_and_are_saved_as_html(monkeypatch):
    view, shown = rl.views.stages(TEAMS, 5), []
    assert ipywidgets.VBox([view]).children == (view,)
    monkeypatch.setattr(rl.views, "display", lambda data, raw: shown.append(data))
    DisplayFormatter().format(view)
    assert shown == [{"text/html": view.value, "text/plain": "<Stage tables>"}]
