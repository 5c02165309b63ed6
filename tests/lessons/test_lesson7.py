"""Lesson 7: what its prose states, and how its exercises judge students' answers."""

import json
import math
from functools import reduce
from itertools import product

import numpy as np
import pytest

import regretlab as rl
from regretlab.race import operations
from regretlab_kit import COURSE
from regretlab_kit.checker.checking.checker import WRITE_IT_YOURSELF
from regretlab_kit.checker.source import defined, edited
from regretlab_kit.checker.tasks import lesson7
from tests.oracles import best_by_budget

NOTEBOOK = json.loads((COURSE / "07-the-race.ipynb").read_text("utf-8"))
CELLS = {cell["id"]: "".join(cell["source"]) for cell in NOTEBOOK["cells"]}


def curve(rows):
    return [best for _, best in sorted(best_by_budget(rows).items())]


def earns(rows, x):
    return sum(row[level] for row, level in zip(rows, x, strict=True))


def verdict_on(key, *edits):
    """Check the model answer, with some of its text replaced."""
    exercise = rl.exercise(key)
    return exercise.check(defined(edited(exercise.answer, edits), exercise.model))


def test_the_counts():
    assert [lesson7.dp_additions(1000, 2), lesson7.dp_additions(100, 20)] == [3_000_000, 2_081_100]
    for method, growth in (("dp", 15), ("regret", 60)):
        first, last = (operations(rl.examples.random(200, m, scale=1000), method) for m in (1, 5))
        assert last / first == pytest.approx(growth, rel=0.05)


@pytest.mark.slow
def test_every_case_of_the_hard_problem_starts_from_an_optimum():
    for rows, x in rl.exercise("next-gain").checker.cases(0):
        assert rl.Problem(rows).earns(x) == curve(rows)[sum(x)]


def test_what_auto_runs_in_the_race():
    tables = (rl.examples.random(n, 2, scale=1000) for n in (16, 4096))
    assert [rl.solve(table).method for table in tables] == ["two_level", "sweep"]


def test_the_worked_sweep():
    rows = [[0, 9, 12], [0, 1, 14], [0, 2, 10]]
    assert str(rows) in CELLS["sweep-times"]
    assert rl.solve(rows, "sweep").revenue.tolist() == curve(rows) == [0, 9, 14, 23, 26, 33, 36]


def test_the_move_to_find_by_hand():
    rows, x = rl.examples.five_moves().rows, [0, 0, 3, 0]
    assert earns(rows, x) == curve(rows)[3]
    assert earns(rows, [2, 0, 0, 2]) == curve(rows)[4] == earns(rows, x) + 6


def dp_on_the_net_change(rows, x):
    best, reach = {0: 0}, (len(rows[0]) - 1) ** 2
    for row, level in zip(rows, x, strict=True):
        old, best = best, {}
        for (net, gain), (to, value) in product(old.items(), enumerate(row)):
            if abs(new := net + to - level) <= reach:
                best[new] = max(best.get(new, -math.inf), gain + value - row[level])
    return best[1]


def plain_dp_on_the_candidates(rows, x):
    m, kept = len(rows[0]) - 1, set()
    for d in [*range(-m, 0), *range(1, m + 1)]:
        able = [j for j in range(len(rows)) if 0 <= x[j] + d <= m]
        kept |= set(sorted(able, key=lambda j: rows[j][x[j]] - rows[j][x[j] + d])[: 2 * m - 1])
    rows, x = [rows[j] for j in kept], [x[j] for j in kept]
    return plain_dp(rows)[sum(x) + 1] - earns(rows, x)


def dp_on_everything(rows, x):
    return plain_dp(rows)[sum(x) + 1] - earns(rows, x)


def every_split(f, g, *_):
    splits = [range(max(0, k - len(g) + 1), min(k + 1, len(f))) for k in range(len(f + g) - 1)]
    return [max(f[i] + g[k - i] for i in near) for k, near in enumerate(splits)]


def plain_dp(rows):
    return reduce(every_split, rows, [0])


def within_m(rows, x):
    m, best = len(rows[0]) - 1, {0: 0}
    for row, level in zip(rows, x, strict=True):
        for (net, so_far), to in product(list(best.items()), range(m + 1)):
            if abs(new := net + to - level) <= m:
                best[new] = max(best.get(new, -math.inf), so_far + row[to] - row[level])
    return best[1]


def sorted_tiles(rows):
    return np.cumsum([sum(row[0] for row in rows), *np.sort(np.diff(rows).ravel())[::-1]])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("exponent", lambda n1, t1, n2, t2: np.log10(t2 / t1) / (np.log10(n2) - np.log10(n1))),
        ("dp-additions", lambda n, m: (m + 1) * (m * n * (n - 1) / 2 + n)),
        ("crossover", lambda a, b: next(2**p for p in range(1, 99) if a * 2**p > b * p)),
        ("concave-greedy", sorted_tiles),
        ("next-gain", dp_on_the_net_change),
        ("next-gain", plain_dp_on_the_candidates),
    ],
)
def test_an_honest_answer_passes(key, function):
    verdict = rl.exercise(key).check(function)
    assert verdict.passed, verdict


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function", "words"),
    [
        ("next-gain", dp_on_everything, "starts again from nothing"),
        ("next-gain", within_m, "held between −m and m"),
    ],
)
def test_a_wrong_or_slow_answer_is_told_why(key, function, words):
    verdict = rl.exercise(key).check(function)
    assert verdict.status == "failed"
    assert words in verdict.message


def with_total(total):
    """The verdict on `concave_greedy` if it keeps each project's revenue, and appends `total`."""
    return verdict_on(
        "concave-greedy",
        ("import heapq", "import functools, heapq, itertools, math, operator, numpy as np"),
        ("    while heap:", "    earned = [row[0] for row in rows]\n    while heap:"),
        ("x[j] += 1", "x[j] += 1; earned[j] = rows[j][x[j]]"),
        ("revenue[-1] + rows[j][x[j]] - rows[j][x[j] - 1]", total),
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "total",
    [
        "sum(earned)",
        "math.fsum(earned)",
        "np.array(earned).sum()",
        "functools.reduce(operator.add, earned)",
        "list(itertools.accumulate(earned))[-1]",
        "sum(map(operator.getitem, rows, x))",
    ],
)
def test_a_hidden_sum_is_refused(total):
    assert "grows faster than n log n" in with_total(total).headline


@pytest.mark.slow
@pytest.mark.parametrize(
    "total", ["float(revenue[-1]) - _", "sum([*revenue[-1:], np.diff(rows[j])[x[j] - 1]])"]
)
def test_a_running_total_passes_even_if_it_says_sum(total):
    assert with_total(total).passed


@pytest.mark.slow
def test_m_plus_one_candidates_for_each_change_are_too_few():
    assert verdict_on("next-gain", ("2 * m - 1", "m + 1")).status == "failed"


@pytest.mark.slow
def test_a_pass_well_within_its_cost_makes_no_excuse():
    assert "close enough" not in rl.exercise("next-gain").check(lesson7.next_gain).message


def test_the_prediction_does_not_repeat_itself():
    for letter in "ABC":
        sentences = rl.exercise("dp-work").check(letter).advice.removesuffix(".").split(". ")
        assert len(set(sentences)) == len(sentences)


@pytest.mark.slow
@pytest.mark.parametrize(
    "key", ["dp-additions", "exponent", "crossover", "concave-greedy", "next-gain"]
)
def test_a_model_answer_passes_on_a_markers_seed(key):
    exercise = rl.exercise(key)
    assert exercise.check(exercise.model, seed=987_654_321).passed


@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("dp-additions", lambda n, m: operations(rl.examples.random(n, m), "dp")),
        ("concave-greedy", lambda rows: rl.solve(rows, "greedy").revenue),
        ("next-gain", lambda rows, x: rl.trace(rows)[sum(x)].gain),
    ],
)
def test_the_library_is_refused(key, function):
    assert WRITE_IT_YOURSELF in rl.exercise(key).check(function).message
