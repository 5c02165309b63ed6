"""Lesson 5: what its prose states, and its exercises, tried with answers that students write."""

import ast
import heapq
import json
import math
import re
from functools import reduce
from itertools import combinations, permutations

import numpy as np
import pytest

import regretlab as rl
from regretlab_kit import COURSE
from regretlab_kit.checker.checking.checker import WRITE_IT_YOURSELF
from regretlab_kit.checker.question_views import DefeatView
from regretlab_kit.checker.source import defined
from regretlab_kit.checker.tasks import lesson5
from tests.oracles import best_by_budget

NOTEBOOK = json.loads(next(COURSE.glob("05-*.ipynb")).read_text("utf-8"))
CELLS = {cell["id"]: "".join(cell["source"]) for cell in NOTEBOOK["cells"]}


def run(cell, **names):
    """Run a cell, all but its views, and return the names that it defines."""
    for statement in ast.parse(CELLS[cell]).body:
        if not (code := ast.unparse(statement)).startswith("rl.views"):
            exec(code, names)
    return names


def curve(rows):
    return [best for _, best in sorted(best_by_budget(rows).items())]


def earns(rows, x):
    return sum(row[level] for row, level in zip(rows, x, strict=True))


def every_split(f, g):
    splits = [range(max(0, k - len(g) + 1), min(k + 1, len(f))) for k in range(len(f + g) - 1)]
    return [max(f[i] + g[k - i] for i in near) for k, near in enumerate(splits)]


def plain_dp(rows):
    return reduce(every_split, rows, [0])


SCHEMES = run("by-hand")["schemes"]


@pytest.mark.slow
def test_the_answers_make_a_whole_solver():
    names = run("convex-solver", with_remainder=lesson5.with_remainder)
    assert names["verdict"].passed
    for m in (1, 4, 9):
        rows = rl.examples.random(25, m, "convex", scale=9).rows
        assert names["convex"](rows) == curve(rows)


def test_plain_greedy_is_right_at_three_budgets():
    assert dict(zip(SCHEMES.names, SCHEMES.rows, strict=True)) == lesson5.SCHEMES
    greedy, best = rl.solve(SCHEMES, "greedy").revenue, curve(SCHEMES.rows)
    assert [k for k in range(1, 13) if greedy[k] == best[k]] == [1, 2, 12]
    assert (greedy[3], best[3]) == (27, 30)


def test_the_worked_pours_and_families():
    start = SCHEMES.earns((2, 0, 0, 2))
    assert [SCHEMES.earns(x) - start for x in ((1, 0, 0, 3), (3, 0, 0, 1))] == [-1, 14]
    steps = {step.k: step for step in rl.trace(SCHEMES, "convex")}
    assert steps[5].outside.revenue > steps[5].inside.revenue
    assert (steps[8].outside, steps[8].inside) == ((3, 68), (1, 71))
    assert (
        min(k for k in range(5, 12) if steps[k].rest and steps[k].outside[1] < steps[k].revenue)
        == 8
    )
    assert lesson5.with_remainder(SCHEMES.rows, 2) == [17, 47, 71, 92]


def test_the_hasty_solver_on_show_is_the_one_to_defeat():
    shown, start = run("outside-only")["outside_only"], rl.exercise("one-family").start
    assert shown(start) == curve(start)
    for seed in range(20):
        rows = rl.examples.random(4, 3, "convex", seed).rows
        assert shown(rows) == lesson5.outside_only(rows)


def test_the_running_maximum_is_of_the_schemes():
    names = run("running-maximum")
    assert names["fills"] == [row[3] - row[0] for row in SCHEMES.rows]
    assert names["cuts"] == [row[2] - row[3] for row in SCHEMES.rows]


def test_the_lesson_links_only_within_its_folder_and_states_its_limits():
    assert not any("](../" in source for source in CELLS.values())
    assert f" to {rl.exercise('one-family').values[-1]}." in CELLS["ex-one-family-question"]


@pytest.mark.parametrize("letter", "ABC")
def test_the_prediction_does_not_repeat_itself(letter):
    sentences = rl.exercise("greedy-on-convex").check(letter).advice.split(". ")
    assert len(set(sentences)) == len(sentences)


@pytest.mark.parametrize("key", ["pouring-proof", "5d"])
def test_the_proof_has_one_order_and_no_cues(key):
    proof = rl.exercise(key)
    assert sum(proof.check(order).passed for order in permutations(proof.right)) == 1
    assert not any(re.match(r"(So|Then|Hence|First|This|That)\b", line) for line in proof.shown)


def test_pouring_the_wrong_way_is_refuted():
    proof = rl.exercise("pouring-proof")
    verdict = proof.check(proof.right[:3] + proof.left_out + proof.right[4])
    assert "gives up 8 to gain 7" in verdict.advice


@pytest.mark.parametrize(
    ("rows", "words", "tile"),
    [
        ([[0, 2, 6, 12], [0, 3, 6, 10]], "finds the best revenue", None),
        ([[0, 9, 10, 11], [0, 9, 10, 11]], "Road convex: its effort 2 adds 1, which is", (0, 2)),
        ([[0, 4, 8, 12], [0, 0, 5, 4]], "effort 3 adds −1, which is less than the 5 of", (1, 3)),
    ],
)
def test_a_table_that_defeats_nothing_is_told_why_and_its_tile_is_marked(rows, words, tile):
    puzzle = rl.exercise("one-family")
    verdict = puzzle.check(rows)
    frame = DefeatView(puzzle, rows, verdict).frame
    assert verdict.status == "failed"
    assert words in frame.caption
    assert puzzle.offending_tile(rows) == tile
    *board, last = frame.panels[0].layers
    assert ("✗" in last) == bool(tile)
    if tile:
        drawn = "".join(board).partition(f'data-key="{tile[0]}.{tile[1]}"')[2]
        assert re.search(r"<rect (x=\S+ y=\S+ width=\S+)", drawn)[1] in last


def one_effort_at_a_time(rows, profile):
    m = len(rows[0]) - 1
    while len(partly := [j for j, x in enumerate(profile) if 0 < x < m]) > 1:
        *_, low, high = sorted(partly, key=lambda j: rows[j][profile[j]] - rows[j][profile[j] - 1])
        while profile[high] < m and profile[low] > 0:
            profile[high] += 1
            profile[low] -= 1
    return tuple(profile)


def recursively_by_whole_revenue(rows, profile):
    m = len(rows[0]) - 1
    for i, j in combinations(range(len(rows)), 2):
        if 0 < profile[i] < m and 0 < profile[j] < m:
            ways = []
            for giver, taker in ((i, j), (j, i)):
                x, amount = np.array(profile), min(profile[giver], m - profile[taker])
                x[[giver, taker]] += -amount, amount
                ways.append(x)
            return recursively_by_whole_revenue(rows, max(ways, key=lambda x: earns(rows, x)))
    return profile


def dp_with_traceback(rows, profile):
    k, x = sum(profile), []
    for j in reversed(range(len(rows))):
        best = plain_dp(rows[:j])
        able = [level for level in range(len(rows[j])) if 0 <= k - level < len(best)]
        x.append(max((best[k - level] + rows[j][level], level) for level in able)[1])
        k -= x[-1]
    return x[::-1]


def each_candidate_from_a_heap(rows, k):
    m = len(rows[0]) - 1
    q, r = divmod(k, m)
    top = heapq.nlargest(q + 1, range(len(rows)), key=lambda j: rows[j][m] - rows[j][0])
    whole = {j: rows[j][m] - rows[j][0] for j in top[:q]}
    total, best = sum(row[0] for row in rows) + sum(whole.values()), -math.inf
    if r == 0:
        return total
    for j, row in enumerate(rows):
        swap = rows[top[q]][m] - rows[top[q]][0] - whole[j] if j in whole else 0
        best = max(best, total + swap + row[r] - row[0])
    return best


def with_arrays(rows, k):
    table = np.array(rows)
    q, r = divmod(k, table.shape[1] - 1)
    gains = table - table[:, :1]
    gains = gains[np.argsort(-gains[:, -1])]
    total = table[:, 0].sum() + gains[:q, -1].sum()
    if r == 0:
        return total
    return total + np.concatenate([gains[q:, r], gains[q, -1] + gains[:q, r] - gains[:q, -1]]).max()


def dp_for_one_budget(rows, k):
    return plain_dp(rows)[k]


def summing_for_each_candidate(rows, k):
    m = len(rows[0]) - 1
    q, r = divmod(k, m)
    ranked = sorted(rows, key=lambda row: row[0] - row[m])
    totals = []
    for j, part in enumerate(ranked):
        others = ranked[:j] + ranked[j + 1 :]
        totals.append(part[r] + sum(row[m if i < q else 0] for i, row in enumerate(others)))
    return max(totals) if r else earns(ranked, [m] * q + [0] * (len(rows) - q))


def hasty(rows, k):
    return lesson5.outside_only(rows)[k]


def carried_in_loops(ranked, r):
    below = [float("-inf")] * (len(ranked) + 1)
    for q in reversed(range(len(ranked))):
        below[q] = max(below[q + 1], ranked[q][r] - ranked[q][0])
    total, cut = sum(row[0] for row in ranked), float("-inf")
    for q, row in enumerate(ranked):
        yield max(total + below[q], total + row[-1] - row[0] + cut)
        total, cut = total + row[-1] - row[0], max(cut, row[r] - row[-1])


def one_budget_at_a_time(ranked, r):
    m = len(ranked[0]) - 1
    return [lesson5.convex_best(ranked, q * m + r) for q in range(len(ranked))]


def every_partly_filled_project_in_turn(rows, profile):
    m, x, open_one = len(rows[0]) - 1, list(profile), None
    for j in range(len(x)):
        if 0 < x[j] < m and open_one is not None:
            i, both = open_one, x[open_one] + x[j]
            ends = min(both, m), max(both - m, 0)
            x[i] = max(ends, key=lambda level: float(rows[i][level] + rows[j][both - level]))
            x[j] = both - x[i]
            open_one = i if 0 < x[i] < m else None
        if 0 < x[j] < m:
            open_one = j
    return x


def accumulating_arrays(ranked, r):
    table = np.array(ranked, dtype=float)
    filled = table[:, 0].sum() + np.r_[0, np.cumsum(table[:, -1] - table[:, 0])]
    starts = np.maximum.accumulate((table[:, r] - table[:, 0])[::-1])[::-1]
    cuts = np.maximum.accumulate(table[:, r] - table[:, -1])
    return np.maximum(filled[:-1] + starts, filled[1:] + cuts)


def by_selection(rows, k):
    table = np.array(rows)
    q, r = divmod(k, table.shape[1] - 1)
    if q == len(rows):
        return int(table[:, -1].sum())
    table = table[np.argpartition(table[:, 0] - table[:, -1], q)]
    total = int(table[:q, -1].sum() + table[q:, 0].sum())
    gains = [int(row[r] - row[0]) for row in table[q:]]
    if r:
        gains += [int(table[q, -1] - table[q, 0] + row[r] - row[-1]) for row in table[:q]]
    return total + max(gains)


def with_a_slice_for_each_q(ranked, r):
    starts, cuts = ([row[r] - row[end] for row in ranked] for end in (0, -1))
    total, best = sum(row[0] for row in ranked), []
    for q, row in enumerate(ranked):
        whole = row[-1] - row[0]
        best.append(total + max(max(starts[q:]), whole + max(cuts[: q + 1])))
        total += whole
    return best


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("polarise", one_effort_at_a_time),
        ("polarise", recursively_by_whole_revenue),
        ("convex-best", each_candidate_from_a_heap),
        ("convex-best", with_arrays),
        ("with-remainder", carried_in_loops),
        ("polarise", every_partly_filled_project_in_turn),
        ("convex-best", by_selection),
        ("with-remainder", accumulating_arrays),
    ],
)
def test_an_honest_answer_passes(key, function):
    verdict = rl.exercise(key).check(function)
    assert verdict.passed, verdict


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function", "words"),
    [
        ("polarise", dp_with_traceback, "Solving the table afresh, by DP"),
        ("convex-best", dp_for_one_budget, "DP"),
        ("convex-best", summing_for_each_candidate, "Add up the top q once"),
        ("convex-best", hasty, "outside family alone"),
        ("with-remainder", one_budget_at_a_time, "carry it along"),
        ("with-remainder", with_a_slice_for_each_q, "carry it along"),
    ],
)
def test_a_wrong_or_slow_answer_is_told_why(key, function, words):
    verdict = rl.exercise(key).check(function)
    assert verdict.status == "failed"
    assert words in verdict.message


def test_a_pour_must_count_what_is_left_behind():
    exercise = rl.exercise("polarise")
    source = exercise.answer.replace("+ rows[j][low] >=", "- rows[j][low] >=")
    assert "less than" in exercise.check(defined(source, exercise.model)).message


@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("polarise", lambda rows, profile: rl.solve_one(rows, sum(profile)).profile),
        ("convex-best", lambda rows, k: rl.solve_one(rows, k).revenue),
        ("with-remainder", lambda rows, r: rl.solve(rows).revenue[r :: len(rows[0]) - 1]),
    ],
)
def test_the_library_is_refused(key, function):
    assert WRITE_IT_YOURSELF in rl.exercise(key).check(function).message


@pytest.mark.slow
@pytest.mark.parametrize("key", ["polarise", "convex-best", "with-remainder"])
def test_a_model_answer_passes_on_a_markers_seed(key):
    exercise = rl.exercise(key)
    assert exercise.mistakes
    assert exercise.check(exercise.model, seed=987_654_321).passed


def test_the_lesson_has_three_kinds_and_a_hard_problem():
    own = [rl.exercise(cell[3:-7]) for cell in CELLS if cell.endswith("-answer")]
    assert len({exercise.kind for exercise in own}) >= 3
    assert any(exercise.hard for exercise in own)
