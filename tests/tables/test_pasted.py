"""Tables pasted from books, programs and judges; advice that is safe; and budgets as amounts."""

import json
import random
import warnings

import numpy as np
import pytest

import regretlab as rl
from regretlab_kit.cli import in_flags, main
from tests.oracles import best_by_budget
from tests.tables.advice import outcome, ways

ROWS = [[0, 6, 9, 17], [0, 3, 13, 14], [0, 8, 10, 12]]
FORMS = {
    "python": "p = [[0, 6, 9, 17],  # East\n     [0, 3, 13, 14],\n     [0, 8, 10, 12],\n]",
    "tuples": "((0, 6, 9, 17), (0, 3, 13, 14), (0, 8, 10, 12))",
    "typed": "rows: list[list[int]] = [[0, 6, 9, 17], [0, 3, 13, 14], [0, 8, 10, 12]]",
    "dict": "table = {'East': [0, 6, 9, 17], 'Quay': [0, 3, 13, 14], 'Mill': [0, 8, 10, 12]}",
    "one a line": "\n".join(map(str, ROWS)),
    "numpy str": str(np.array(ROWS)),
    "numpy floats": str(np.array(ROWS, float)),
    "numpy repr": repr(np.array(ROWS, np.int16)),
    "numpy source": f"import numpy as np\nR = np.array({ROWS}, dtype=float)",
    "numpy scalars": str([[*row] for row in np.array(ROWS)]),
    "c": "const int p[3][4] = {\n {0, 6, 9, 17}, // East\n {0, 3, 13, 14}, /* Q */\n {0,8,10,12}};",
    "c rows": "{0, 6, 9, 17},\n{0, 3, 13, 14},\n{0, 8, 10, 12},",
    "c++": "vector<vector<int>> p = {{0, 6, 9, 17}, {0, 3, 13, 14}, {0, 8, 10, 12}};",
    "java": "long[][] p = new long[][] {{0, 6L, 9, 17}, {0, 3, 13, 14}, {0, 8, 10, 12L}};",
    "matrix": "$$R = \\begin{pmatrix} 0&6&9&17 \\\\ 0&3&13&14 \\\\[2pt] 0&8&10&12 \\end{pmatrix}$$",
    "tabular": (
        "\\begin{table}\\caption{Vans}\\begin{tabular}{|l|*{3}{r}|}\\toprule\n"
        " & \\multicolumn{3}{c}{Depot} \\\\ \\cline{2-4}\n"
        "\\textbf{Teams} & East & R\\&D & Mill \\\\ \\midrule % names\n"
        "1 & $6$ & 3 & 8 \\\\\n2 & 9 & 13 & 10 \\\\\n3 & 17 & 14 & 12 \\\\ \\hline\n"
        "\\end{tabular}\\end{table}"
    ),
    "right-aligned": "     0  1  2  3\nEast 0  6  9 17\nQuay 0  3 13 14\nMill 0  8 10 12",
    "bare, aligned": " 0  6  9 17\n 0  3 13 14\n 0  8 10 12",
    "colons": " Hours:  0  1  2  3\nShop 1:  0  6  9 17\nShop 2:  0  3 13 14\nShop 3:  0  8 10 12",
    "two words": "teams 1 2 3\nNew York 6 9 17\nQuay 3 13 14\nOld Mill 8 10 12",
    "numbered names": "teams 1 2 3\nShop 1 6 9 17\nShop 2 3 13 14\nShop 3 8 10 12",
    "numbered, aligned": "teams   1  2  3\nShop 1  6  9 17\nShop 2  3 13 14\nShop 3  8 10 12",
    "numbered columns": "Teams Shop 1 Shop 2 Shop 3\n1 6 3 8\n2 9 13 10\n3 17 14 12",
    "lettered columns": "Teams Plant A Plant B Plant C\n1 6 3 8\n2 9 13 10\n3 17 14 12",
    "c#": "int[,] p = new int[,] {{0, 6, 9, 17}, {0, 3, 13, 14}, {0, 8, 10, 12}};",
    "prompt": f">>> R\n{np.array(ROWS)!r}",
    "styled": (
        r"\begin{tabular}{rrrr} 0 & \phantom{1}6 & 9 & \textcolor{red}{17} \\"
        r"0 & 3 & \cellcolor{gray!20}13 & 14 \\ 0 & 8 & \mathbf{10} & 12 \end{tabular}"
    ),
    "labelled": "Teams: 1, 2, 3\nEast: 6, 9, 17\nQuay: 3, 13, 14\nMill: 8, 10, 12",
    "units": "Plant 1 team 2 teams 3 teams\nA 6 9 17\nB 3 13 14\nC 8 10 12",
    "long corner": "Study days Course 1 Course 2 Course 3\n1 6 3 8\n2 9 13 10\n3 17 14 12",
    "long numbered names": (
        "Profit by area\nteams 1 2 3\n"
        "Sales area 1 6 9 17\nSales area 2 3 13 14\nSales area 3 8 10 12"
    ),
    "not LaTeX": "project,1,2,3,Notes\nR&D,6,9,17,\\\\share\nQuay,3,13,14,\nMill,8,10,12,",
    "no corner": "Vans sent today\nEast Quay Mill\n0 0 0 0\n1 6 3 8\n2 9 13 10\n3 17 14 12",
    "no corner, indented": "  East Quay Mill\n1    6    3    8\n2    9   13   10\n3   17   14   12",
    "sizes in words": "n = 3, m = 3\n0 6 9 17\n0 3 13 14\n0 8 10 12",
    "no corner, tabs": "East\tQuay\tMill\n0\t0\t0\t0\n1\t6\t3\t8\n2\t9\t13\t10\n3\t17\t14\t12",
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_with_nothing_said(form):
    p, said = outcome(FORMS[form])
    assert (p and p.rows, said) == (ROWS, [])


def test_a_literal_is_never_evaluated(tmp_path):
    p, said = outcome(f"rows = [[0, 1], [0, open({str(tmp_path / 'made')!r}, 'w')]]")
    assert (p, len(said), list(tmp_path.iterdir())) == (None, 1, [])


@pytest.mark.parametrize(
    "text",
    [
        "[[0, 6, 10 + 7], [0, 3, 13]]",
        "[[0, 6, 9(1)], [0, 3, 13]]",
        "[[0, 6, 34//2\n], [0, 3, 13]]",
        f"R = np.array({ROWS}).T",
        f"R = {ROWS}\nC = {ROWS}",
        repr(np.arange(4000).reshape(2, -1)),
        "{'East': [0, 6], 'East': [0, 3]}",
    ],
)
def test_code_that_is_not_one_plain_table_is_refused_with_no_option(text):
    p, (said,) = outcome(text)
    assert (p, ways(said)) == (None, [])


@pytest.mark.parametrize("cell", [r"\frac{1}{2}", r"2\cdot10", r"\sqrt{2}", r"7\footnote{2}"])
def test_the_digits_of_a_formula_are_no_number(cell):
    p, (said,) = outcome(rf"\begin{{array}}{{lrr}} x&1&2 \\ A&3&4 \\ B&5&{cell} \end{{array}}")
    assert (p, "C3" in said) == (None, True)


def test_two_latex_tables_are_refused():
    assert "several" in outcome(FORMS["matrix"] * 2)[1][0]


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("      1   2\nA    60 190\nB    90 150", [[0, 60, 190], [0, 90, 150]]),
        ("  0  60 190\n  0  90 150", [[0, 60, 190], [0, 90, 150]]),
        ("teams     1       2\nA     1 200   2 500", [[0, 1200, 2500]]),
        ("teams  1 000   2 000\nA      1 200   2 500", [[0, 1200, 2500]]),
    ],
)
def test_the_columns_show_whether_a_space_is_inside_a_number(text, rows):
    assert outcome(text, header="no" if text.startswith("  0") else None)[0].rows == rows


@pytest.mark.parametrize(
    "text",
    ["teams A B C\n1 6 3 8\n2 9 13 10\n3 17 12", "Teams New York Quay\n0 0 0\n1 6 3\n2 9 13"],
)
def test_words_that_may_stand_over_the_wrong_numbers_get_a_warning(text):
    assert "wrong names" in outcome(text)[1][0]


@pytest.mark.parametrize(
    ("before", "after"),
    [("Sample input\n2 3", ""), ("2\n3\n4", ""), ("2 3", "0 0"), ("2 3", "4")],
)
def test_all_that_surrounds_a_judge_s_table_is_left_out(before, after):
    p, _ = outcome(f"{before}\n6 7 9\n5 6 8\n{after}", levels="from1", layout="rows")
    assert p.rows == [[0, 6, 7, 9], [0, 5, 6, 8]]


def test_a_short_first_project_in_a_csv_file_is_no_line_of_sizes():
    p, said = outcome("3,9\n3,13,14\n8,10,12", levels="from1", layout="rows")
    assert (p.rows[0], said) == ([0, 3, 9], [])


def test_a_dict_with_numbers_for_keys_is_refused():
    assert "levels or projects" in outcome("{1: [6, 3, 8], 2: [9, 13, 10]}")[1][0]


def test_a_literal_with_no_zeros_asks_where_the_levels_start():
    text = "int p[2][3] = {{6, 9, 17}, {3, 13, 14}};"
    assert {"levels": "from1"} in ways(outcome(text)[1][0])
    assert outcome(text, levels="from1")[0].rows == ROWS[:2]


@pytest.mark.parametrize(
    "text",
    [
        "∞,9,6\n∞,8,3",
        "task,0,1,2\nA,inf,9,6\nB,Infinity,8,3",
        "[[math.inf, 9, 6], [float('inf'), 8, 3]]",
        "\\begin{bmatrix} \\infty & 9 & 6 \\\\ +\\infty & 8 & 3 \\end{bmatrix}",
    ],
)
def test_infinity_forbids_a_level_of_costs(text):
    assert outcome(text, sense="min")[0].rows == [[None, 9, 6], [None, 8, 3]]
    assert ways(outcome(text)[1][0]) == [{"sense": "min"}]


@pytest.mark.parametrize("sizes", ["2 3", "3 2", "2", "2\n3", "5 2"])
def test_a_line_of_sizes_is_no_project(sizes):
    p, said = outcome(f"{sizes}\n6 7 9\n5 6 8\n", levels="from1", layout="rows")
    assert (p.rows, "line of sizes" in said[0]) == ([[0, 6, 7, 9], [0, 5, 6, 8]], True)


def test_sizes_as_wide_as_the_table_are_asked_about():
    p, said = outcome("3 2\n6 7\n5 6\n1 4", levels="from1", layout="rows")
    assert (p, ways(said[0])) == (None, [{"omit": "row 1"}, {"keep": "row 1"}])


@pytest.mark.parametrize(
    "text",
    [
        "teams,Ads,Lab,,Teams available\n0,0,0,,3\n1,4,1\n2,5,9",
        "teams,Ads,Lab,,Stock\n1,4,1,,3\n2,5,9",
        "teams,Ads,Lab,On hand\n0,0,0,3\n1,4,1\n2,5,9",
        "project,0,1,2,,On hand\nAds,0,4,5,,3\nLab,0,1,9",
    ],
)
def test_a_figure_beside_the_table_is_no_project(text):
    _, said = outcome(text)
    assert outcome(text, **ways(said[0])[0])[0].rows == [[0, 4, 5], [0, 1, 9]]


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_a_matrix_is_an_array():
    assert rl.Problem(np.matrix(ROWS)).rows == ROWS


def test_levels_that_run_down_get_a_warning_and_the_released_result():
    down = [*map(list, zip(*ROWS, strict=True))]
    for table in (down, np.array(down)):
        with pytest.warns(rl.ReadingWarning, match=r"zip\(\*rows\)"):
            assert rl.Problem(table).rows == down
    assert rl.Problem(zip(*down, strict=True)).rows == ROWS
    assert outcome(down, **ways(outcome(down)[1][0])[0])[0].rows == ROWS
    with warnings.catch_warnings(action="error"):
        rl.Problem([[0, 0, 0], [0, 4, 5], [0, 1, 9]])
        assert rl.check(lambda rows: rl.solve(rows).revenue)


def test_two_numbered_axes_are_a_question_of_layout():
    text = ",Depot 1,Depot 2,Depot 3\nSent 1,6,3,8\nSent 2,9,13,10\nSent 3,17,14,12"
    assert {"layout": "columns"} in ways(outcome(text)[1][0])
    assert outcome(text, layout="columns")[0].rows == ROWS


def test_the_encoding_is_found_from_the_end_of_a_long_file():
    lines = ["project,0,1", *(f"Shop number {j},0,{j}" for j in range(12_000)), "Восток,0,5"]
    assert outcome("\n".join(lines).encode("cp1251"))[0].names[-1] == "Восток"


def spoilt(rng, lines):
    """Make one slip in a table's cells, in a way that keeps all of its data."""
    i, j = rng.randrange(1, len(lines)), rng.randrange(1, len(lines[0]))
    match rng.choice(["run together", "unit", "no level", "no name", "same name", "extra"]):
        case "run together":
            lines[i][1:3] = [f"{lines[i][1]} {lines[i][2]}"]
        case "unit":
            lines[i][j] = f"about {lines[i][j]}"
        case "no level":
            lines[0][j] = ""
        case "no name":
            lines[i][0] = ""
        case "same name":
            lines[1][0] = lines[2][0]
        case "extra":
            lines[i][0] = f"{lines[i][0]},Ltd"
    return "\n".join(",".join(map(str, line)) for line in lines)


def test_the_first_advice_gives_the_right_optimum_or_another_refusal():
    refusals = 0
    for seed in range(400):
        rng = random.Random(seed)
        m, names = rng.randint(2, 4), ["Ads", "Lab", "Shop", "Web"][: rng.randint(2, 4)]
        rows = [[0, *sorted(rng.sample(range(5, 90), m))] for _ in names]
        lines = [["project", *range(m + 1)], *([x, *y] for x, y in zip(names, rows, strict=True))]
        if seed % 2:
            lines = [*map(list, zip(["teams", *lines[0][1:]], *lines[1:], strict=True))]
        text = spoilt(rng, lines)
        p, said = outcome(text)
        if p is None:
            refusals += 1
            p = outcome(text, **ways(said[0])[0])[0] if ways(said[0]) else None
            assert p is None or [*rl.solve(p).revenue] == [*best_by_budget(rows)], (text, said)
    assert refusals > 300


def test_a_refusal_shows_how_the_line_was_split():
    _, (said,) = outcome("project,0,1\nAds,0,4\nLab,Ltd,0,1")
    assert "do not line up. Row 3 was split into 'Lab', 'Ltd', '0', '1'." in said
    assert "comma" not in outcome("project,0,,2\nAds,0,4,5\nLab,0,1,9")[1][0]


@pytest.mark.parametrize("name", ["solve_one", "rl.solve", "it's or solve_one", "increments=True"])
def test_a_name_is_not_put_into_flags(name):
    said = in_flags(f"Project {name!r} has a gap. Use dp, or solve_one.")
    assert said == f"Project {name!r} has a gap. Use dp, or -k."


def test_a_budget_is_an_amount():
    p = rl.Problem(ROWS, unit=0.1)
    assert rl.solve_one(p, budget=0.3) == rl.solve_one(p, 3)
    assert rl.solve_one(p, budget=0.39, at_most=True).k == 3
    for bad in ({"budget": 0.35}, {"budget": 5}, {"budget": "3"}, {}, {"k": 3, "budget": 0.3}):
        with pytest.raises(rl.ProblemError, match="budget"):
            rl.solve_one(p, **bad)
    with pytest.warns(rl.ReadingWarning, match="budget=300"):
        rl.solve_one(rl.Problem(ROWS, unit=100), 300, at_most=True)


def test_the_command_points_from_k_to_budget(tmp_path, capsys):
    rl.write(rl.Problem(ROWS, unit=100), path := str(tmp_path / "plan.csv"))
    for more in ([], ["--at-most"]):
        main(["solve", path, "-k", "300", *more])
        assert "--budget 300" in capsys.readouterr().err
    assert main(["solve", path, "--budget", "300", "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["budgets"][0]["revenue"] == 21


def test_a_long_table_lists_only_the_projects_that_get_an_effort(tmp_path, capsys):
    rl.write(rl.Problem([[0, j] for j in range(2000)]), path := str(tmp_path / "plan.csv"))
    main(["solve", path, "-k", "2"])
    *lines, note = capsys.readouterr().out.splitlines()
    assert [line.split()[0] for line in lines[2:]] == ["P1999", "P2000", "in"]
    assert note == "The 1,998 projects with no effort are not listed."


def test_the_editor_asks_one_question_at_a_time():
    editor = rl.edit(load=True)
    editor.act("paste", "6\t9\t17\n3\t13\t14")
    assert editor.error.endswith("Is each row a project?")
    assert "A row for each project" in editor.form() and "<details open" not in editor.form()
    editor.act("answer 0")
    assert "R(0) or R(1)" in editor.error
    editor.act("answer 1")
    assert (editor.problem.rows, editor.error) == (ROWS[:2], "")


@pytest.mark.parametrize("last", ["three", "3 or more"])
def test_a_level_in_words_is_not_to_be_omitted(last):
    text = f"project,1,2,{last}\nEast,6,9,17\nQuay,3,13,14\nMill,8,10,12"
    assert outcome(text, **ways(outcome(text)[1][0])[0])[0].rows == ROWS


@pytest.mark.parametrize(
    "text", ["Year 2026,draft\n5,6,7\n9,10,11\n2,3,4", "Shop 1,4,6\nShop 2,7,9,10\nShop 3,1,2"]
)
def test_a_short_top_row_gets_a_corner_only_over_levels(text):
    p, said = outcome(text, header="no", levels="from1", layout="rows")
    assert (p.n, said) == (3, [])


def test_a_title_may_end_with_the_word_of_the_numbered_names():
    assert outcome(f"Profit of each Shop\n{FORMS['numbered names']}")[0].rows == ROWS
