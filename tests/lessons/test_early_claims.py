"""What the prose of lessons 1 to 4 states, where no output of the lesson shows it."""

import ast
import difflib
import heapq
import itertools
import json
import math
from pathlib import Path

import pytest
from regretlab_kit.checker.tasks.heap_cases import ranked

import regretlab as rl
from regretlab_kit.checker.catalogue import EXERCISES
from regretlab_kit.checker.checking.wrong_solvers import shapes_for, sloppy_greedy
from tests.oracles import best_by_budget

TEAMS, OATS, FIVE = rl.examples.health_teams(), rl.examples.oats(), rl.examples.five_moves()
TWO = [[0, 12, 19], [0, 9, 12], [0, 3, 20], [0, 6, 16]]
CELLS = {
    cell["id"]: "".join(cell["source"])
    for path in (Path(__file__).parents[2] / "notebooks").glob("0[1-4]*.ipynb")
    for cell in json.loads(path.read_text("utf-8"))["cells"]
}


def source(cell):
    (function,) = (n for n in ast.parse(CELLS[cell]).body if isinstance(n, ast.FunctionDef))
    return ast.get_source_segment(CELLS[cell] + "\n", function), function


def visible(cell, **names):
    """The function that a lesson's cell defines."""
    text, function = source(cell)
    names = {"rl": rl, "heapq": heapq, "itertools": itertools, **names}
    exec(text, names)
    return names[function.name]


def optimal_profiles(p, k):
    profiles = [x for x in itertools.product(range(p.m + 1), repeat=p.n) if sum(x) == k]
    best = max(map(p.earns, profiles))
    return [x for x in profiles if p.earns(x) == best]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("greedy", "every-move"),
        ("every-move", "scanning"),
        ("scanning", "with-heaps"),
        ("dp-revenues", "dp"),
    ],
)
def test_the_marked_lines_are_those_that_changed(old, new):
    def body(cell):
        function = source(cell)[1]
        return [
            line.strip() for line in CELLS[cell].splitlines()[function.lineno : function.end_lineno]
        ]

    before = [line.removesuffix("  # new") for line in body(old)]
    kept = [line for line in body(new) if line and not line.endswith("# new")]
    assert not [line for line in difflib.ndiff(before, kept) if line[0] == "+"]
    assert not [
        line
        for line in body(new)
        if line.removesuffix("# new").strip() in before and line.endswith("# new")
    ]


def test_each_exercise_has_its_blank_cell():
    wanted = {f"ex-{key}-answer": e.cell() for key, e in EXERCISES.items() if key[0] in "1234"}
    assert {name: text for name, text in CELLS.items() if name.endswith("-answer")} == wanted


def test_plain_greedy_on_the_health_teams():
    run = rl.solve(TEAMS, "greedy")
    assert list(visible("greedy")(TEAMS.rows)) == [s.changes for s in rl.trace(TEAMS, "greedy")]
    assert TEAMS.earns((2, 2, 1)) == 165
    assert [run.profile(k) for k in (4, 5, 8)] == [(3, 0, 1), (3, 1, 1), (3, 4, 1)]
    assert list(rl.solve(TEAMS).revenue[:6] - run.revenue[:6]) == [0, 0, 0, 0, 0, 10]
    assert list(run.revenue[4:6]) == [140, 160]
    assert optimal_profiles(TEAMS, 5) == [(1, 3, 1)]
    assert optimal_profiles(TEAMS, 8) == [(2, 5, 1)]


def test_the_regrets_of_the_health_teams():
    steps = rl.trace(TEAMS)
    assert [step.k for step in steps if step.undo] == [5, 12]
    assert (steps[3].profile, steps[4].changes, steps[4].gain) == ((3, 0, 1), {0: -2, 1: 3}, 30)
    assert len(optimal_profiles(TEAMS, 4)) == 4
    assert {(1, 2, 1), (3, 0, 1)} < set(optimal_profiles(TEAMS, 4))
    assert not rl.exercise("1f").checker.complain(4, TEAMS.rows)


def test_the_oats():
    assert (OATS.n, sum(map(rl.is_concave, OATS.rows))) == (18, 4)
    revenue = rl.solve(OATS, "dp").revenue.tolist()
    assert revenue[47:] == sorted(revenue[47:], reverse=True)
    assert revenue[:48] == sorted(revenue[:48])


@pytest.mark.parametrize(("lab", "regrets"), [(9, False), (18, True)])
def test_the_editors_table(lab, regrets):
    rows = [[0, 9, 15, 18], [0, 5, lab, 12], [0, 7, 13, 14]]
    assert any(step.undo for step in rl.trace(rows)) == regrets
    assert any(rl.solve(rows, "greedy").revenue < rl.solve(rows).revenue) == regrets


def test_only_the_last_row_of_dp_survives_a_reversal():
    forward, backward = (
        [list(step.revenue) for step in rl.trace(rows, "dp")]
        for rows in (TEAMS.rows, TEAMS.rows[::-1])
    )
    assert [a == b for a, b in zip(forward, backward, strict=True)] == [False, False, True]


@pytest.mark.slow
def test_the_size_of_dps_table():
    n = 100
    lengths = [len(step.revenue) for step in rl.trace(rl.examples.random(n, 3), "dp")]
    assert sum(lengths) / lengths[-1] == pytest.approx(n / 2, rel=0.02)
    assert 4 * sum(3 * j + 1 for j in range(10**6)) == pytest.approx(6e12, rel=0.01)
    assert rl.check(visible("dp-revenues"), m=3, cost="n^2").passed


def test_none_of_the_five_shapes_can_be_spared():
    assert all(len(optimal_profiles(FIVE, k)) == 1 for k in FIVE.budgets)
    steps = rl.trace(FIVE)
    assert {step.pair for step in steps} == set(rl.irreducible_pairs(3))
    assert steps[3].pair == ((2, 2), (3,))


def test_the_exchange_example():
    x, y, unshuffled = rl.solve(FIVE).profile(5), (0, 2, 1, 3), (2, 0, 1, 3)
    assert x == (2, 0, 3, 0)
    assert FIVE.earns(unshuffled) - FIVE.earns(y) == 12


@pytest.mark.parametrize("m", range(1, 6))
def test_irreducible_pairs_are_small(m):
    """Search past the bound, in the plainest way."""
    by_sum = {}
    for size in range(m + 3):
        for side in itertools.combinations_with_replacement(range(1, m + 1), size):
            sums = {0}
            for d in side:
                sums |= {s + d for s in sums}
            by_sum.setdefault(sum(side), []).append((side, sums))
    pairs = [
        (a, b)
        for total, sides in by_sum.items()
        for (a, in_a), (b, in_b) in itertools.product(by_sum.get(total + 1, []), sides)
        if in_a & in_b == {0}
    ]
    assert sorted(pairs) == sorted(rl.irreducible_pairs(m))
    assert all(len(a) <= m and len(b) <= m - 1 for a, b in pairs)


def test_the_pigeonhole_example_is_a_move():
    call = ast.parse(CELLS["pigeonhole"]).body[0].value
    a, b = map(ast.literal_eval, call.args)
    assert sum(a) - sum(b) == 1
    joints = [0, *itertools.accumulate(a)]
    overhangs = {
        end: min(end - j for j in joints if j <= end) for end in (0, *itertools.accumulate(b))
    }
    assert overhangs == {0: 0, 3: 3, 6: 2, 9: 1, 12: 2}


def test_the_count_of_pairs_at_least_doubles():
    counts = [len(rl.irreducible_pairs(m)) for m in range(1, 9)]
    assert all(after >= 2 * before for before, after in itertools.pairwise(counts))


def test_every_move_lists_sixteen_times_as_many():
    def listed(n):
        return 3 * n * sum(math.perm(n, len(shape)) for shape in shapes_for(3))

    assert round(listed(200) / listed(100)) == 16


@pytest.mark.parametrize("cell", ["every-move", "scanning", "with-heaps"])
@pytest.mark.parametrize("shape", rl.examples.SHAPES)
def test_the_visible_solvers_are_right_at_m_4(cell, shape):
    p = rl.examples.random(5, 4, shape, seed=1)
    x, best = [0] * p.n, best_by_budget(p.rows)
    for k, move in zip(p.budgets[1:], visible(cell)(p.rows), strict=True):
        x = [level + move.get(j, 0) for j, level in enumerate(x)]
        assert (sum(x), p.earns(x)) == (k, best[k])


def test_the_heaps_of_lesson_4():
    before, move = rl.trace(TWO)[1:3]
    x = list(before.profile)
    assert [ranked(TWO, x, d)[0] for d in (1, 2, -1)] == [(7, 0), (20, 2), (-9, 1)]
    assert (move.changes, move.gain) == ({1: -1, 2: 2}, 11)
    assert ranked(TWO, list(move.profile), 1) == [(9, 1), (7, 0), (6, 3)]


def test_the_collision():
    x = [0, 0, 1, 0]
    assert ranked(FIVE.rows, x, 2)[:2] == [(16, 2), (14, 0)]
    assert ranked(FIVE.rows, x, -1) == [(-3, 2)]
    assert rl.trace(FIVE)[1].gain == 11


@pytest.mark.slow
def test_two_deep_passes_at_m_3():
    assert rl.check(lambda rows: (move for move, _ in sloppy_greedy(rows, depth=2)), m=3).passed
