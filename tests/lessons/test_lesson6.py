"""Lesson 6: what its prose states, and its exercises, tried with answers that students write."""

import ast
import heapq
import json
import math
import random
import re
from collections import Counter
from itertools import accumulate, pairwise, product

import numpy as np
import pytest

import regretlab as rl
from regretlab_kit import COURSE
from regretlab_kit.checker.checking.checker import ALLOWED, WRITE_IT_YOURSELF
from regretlab_kit.checker.source import defined
from regretlab_kit.checker.tasks import lesson6
from regretlab_kit.views.pictures.animation import Variant
from tests.lessons.test_lesson5 import carried_in_loops, curve, earns, every_split, plain_dp

NOTEBOOK = json.loads(next(COURSE.glob("06-*.ipynb")).read_text("utf-8"))
CELLS = {cell["id"]: "".join(cell["source"]) for cell in NOTEBOOK["cells"]}


def run(cell, **names):
    """Run a cell, all but its views, and return the names that it defines."""
    for statement in ast.parse(CELLS[cell]).body:
        if not (code := ast.unparse(statement)).startswith("rl.views"):
            exec(code, names)
    return names


def best_splits(f, g, k):
    sums = {i: f[i] + g[k - i] for i in range(len(f)) if 0 <= k - i < len(g)}
    return {i for i in sums if sums[i] == max(sums.values())}


def increments(values):
    return [b - a for a, b in pairwise(values)]


FARMS = run("by-hand")["farms"].rows


@pytest.mark.slow
def test_the_answers_make_a_whole_solver():
    names = run("two-level-solver", **vars(lesson6))
    assert names["verdict"].passed
    for shape in rl.examples.SHAPES:
        rows = rl.examples.random(25, 2, shape, scale=9).rows
        assert names["two_level"](rows) == curve(rows)


def test_the_farms():
    f, g = curve(FARMS[:2]), curve(FARMS[2:])
    assert (increments(f), increments(g)) == ([12, 9, 7, 3], [6, 14, 6, 10, 1, 10])
    assert [best_splits(f, g, k) for k in (5, 6)] == [{1, 3}, {2}]
    assert [step.split for step in rl.trace(FARMS, "two_level")[3:6]] == [2, 3, 2]
    assert (rl.trace(FARMS)[5].changes, rl.trace(FARMS)[5].gain) == ({0: -1, 3: 2}, 9)


@pytest.mark.parametrize(("t", "value", "broken"), [(5, 45, {2, 4}), (6, 48, {5})])
def test_the_properties_that_a_change_breaks(t, value, broken):
    g = [0, 6, 20, 26, 36, 37, 47]
    g[t] = value
    assert {number for number, at in rl.oscillation_properties(g).items() if at} == broken


def test_the_theorem_needs_only_the_lemma_and_holds_for_every_tie():
    rng = random.Random(0)

    def falling(length):
        return sorted(rng.choices(range(-3, 4), k=length), reverse=True)

    for _ in range(1000):
        zigzag = [0] * rng.randint(0, 8)
        zigzag[::2], zigzag[1::2] = falling(len(zigzag[::2])), falling(len(zigzag[1::2]))
        f, g = ([0, *accumulate(steps)] for steps in (falling(rng.randint(0, 6)), zigzag))
        for old, new in pairwise(best_splits(f, g, k) for k in range(len(f) + len(g) - 1)):
            assert all(new & {i - 1, i, i + 1} for i in old)


@pytest.mark.parametrize("seed", range(3))
def test_the_split_seldom_stays(seed):
    steps = rl.trace(rl.examples.random(2000, 2, seed=seed, scale=1000), "two_level")
    moves = Counter(increments([0, *(step.split for step in steps)]))
    assert moves[0] < 40
    assert 900 < moves[-1] < 1100


def test_the_profiles_to_swap_are_the_best_of_the_convex_group():
    rows = run("swap")["group"].rows
    assert rows == FARMS[2:]
    for profile in ((2, 0, 0), (2, 2, 1), (0, 1, 0), (2, 2, 0)):
        assert earns(rows, profile) == curve(rows)[sum(profile)]


def test_every_swap_of_the_lemma_lands_on_the_two_budgets_between():
    for small, large in product(product(range(3), repeat=3), repeat=2):
        if sum(large) == sum(small) + 3:
            more = {b - a for a, b in zip(small, large, strict=True) if b > a}
            assert more and all({d, 3 - d} == {1, 2} for d in more)


def test_the_lemma_and_the_bounds_behind_the_other_properties():
    rng = random.Random(0)
    for _ in range(200):
        tiles = [sorted(rng.choices(range(-4, 6), k=2)) for _ in range(rng.randint(1, 5))]
        g = curve([[0, a, a + b] for a, b in tiles])
        odd, even = increments(g)[::2], increments(g)[1::2]
        assert [odd, even] == [sorted(odd, reverse=True), sorted(even, reverse=True)]
        for first, second, w in zip(odd, even, sorted(map(sum, tiles))[::-1], strict=True):
            assert first <= w / 2 <= second == w - first
        assert rl.is_oscillating_concave(list(map(int, g)))


def test_every_cell_that_the_trades_name_has_its_value():
    f, g = curve(FARMS[:2]), curve(FARMS[2:])
    named = re.findall(r"\((\d), (\d)\) = \**(\d+)", CELLS["cases"])
    assert len(named) == 12
    assert all(f[int(i)] + g[int(t)] == int(value) for i, t, value in named)


def trade_on_show(rows, k):
    """The last best, the rival and the two that they become, or nothing if no split is far."""
    (panel,) = rl.views.walk(rows, k).animation.draw(k, Variant()).showing(["trade"]).panels
    return [int(x) for x in re.findall(r"-?\d+", panel.name.replace("−", "-"))[:4]]


def test_the_view_shows_the_trades_of_the_prose():
    shown = [trade_on_show(FARMS, k) for k in (1, 4, 6, 7)]
    assert shown == [[], [32, 34, 41, 27], [48, 49, 57, 47], [57, 57, 64, 54]]


@pytest.mark.parametrize("seed", range(4))
def test_what_the_view_says_of_a_trade_is_true(seed):
    rows = rl.examples.random(6, 2, seed=seed).rows
    for k in range(1, 13):
        if shown := trade_on_show(rows, k):
            best, rival, near, other = shown
            assert other <= best == curve(rows)[k - 1]
            assert near + other >= best + rival


def test_the_lesson_links_only_within_its_folder_and_states_its_limits():
    assert not any("](../" in source for source in CELLS.values())
    assert f" to {rl.exercise('walk-at-three').values[-1]}." in CELLS["ex-walk-at-three-question"]


@pytest.mark.parametrize("letter", "ABC")
def test_the_prediction_gives_each_fact_once(letter):
    facts = re.findall(r"\w+ steps? in \w+", rl.exercise("rarest-step").check(letter).advice)
    assert len(set(facts)) == len(facts) > 0


@pytest.mark.parametrize(
    ("rows", "words", "tile"),
    [
        ([[0, 8, 14, 18], [0, 2, 5, 9]], "finds the best revenue", None),
        ([[0, 0, 0, 19], [0, 5, 10, 15]], "Field concave: its effort 3 adds 19, which is", (0, 3)),
        ([[0, 5, 10, 15], [0, 5, 6, 20]], "Mill convex: its effort 2 adds 1, which is", (1, 2)),
    ],
)
def test_a_table_that_defeats_nothing_is_told_why(rows, words, tile):
    puzzle = rl.exercise("walk-at-three")
    assert puzzle.check(rows).status == "failed"
    assert words in puzzle.check(rows).message
    assert puzzle.offending_tile(rows) == tile


def greedy_with_a_heap(rows):
    heap, f = [(-row[1], row[2] - row[1]) for row in rows], [0]
    heapq.heapify(heap)
    while heap:
        first, *second = heapq.heappop(heap)
        f.append(f[-1] - first)
        if second:
            heapq.heappush(heap, (-second[0],))
    return f


def cumsum_of_sorted(rows):
    return np.concatenate([[0], np.sort(np.diff(rows).ravel())[::-1].cumsum()])


def summing_each_prefix(rows):
    tiles = sorted((b - a for row in rows for a, b in pairwise(row)), reverse=True)
    return [sum(tiles[:i]) for i in range(len(tiles) + 1)]


def from_lesson_5(rows):
    rows.sort(key=lambda row: row[2], reverse=True)
    odd, even = (carried_in_loops(rows, r) for r in (1, 2))
    return [0, *(value for pair in zip(odd, even, strict=True) for value in pair)]


def with_a_heap_of_starts(rows):
    ranked, g, least = sorted(rows, key=lambda row: -row[2]), [0], math.inf
    starts = sorted((-row[1], j) for j, row in enumerate(ranked))
    for q, (_, a, w) in enumerate(ranked):
        while starts[0][1] < q:
            heapq.heappop(starts)
        least = min(least, w - a)
        g += [g[-1] + max(-starts[0][0], w - least), g[-1] + w]
    return g


def scanning_for_each_q(rows):
    ranked, g = sorted(rows, key=lambda row: -row[2]), [0]
    for q, row in enumerate(ranked):
        start = max(other[1] for other in ranked[q:])
        cut = min(other[2] - other[1] for other in ranked[: q + 1])
        g += [g[-1] + max(start, row[2] - cut), g[-1] + row[2]]
    return g


def two_pointers_that_prefer_to_fall(f, g):
    i, t, h = 0, 0, [f[0] + g[0]]
    while (i, t) != (len(f) - 1, len(g) - 1):
        ways = [(i - 1, t + 2), (i, t + 1), (i + 1, t)]
        able = [(i, t) for i, t in ways if i in range(len(f)) and t in range(len(g))]
        i, t = max(able, key=lambda way: f[way[0]] + g[way[1]])
        h.append(f[i] + g[t])
    return h


def padded_with_infinity(f, g):
    size, i = len(f) + len(g) - 1, 0
    f, g, h = f + [-math.inf] * 3, g + [-math.inf] * 3, np.zeros(size)
    for k in range(size):
        h[k], i = max((f[s] + g[k - s], s) for s in (i - 1, i, i + 1))
    return h


def merging_increments(f, g):
    i, t, h = 0, 0, [0]
    for _ in range(len(f) + len(g) - 2):
        if t + 1 == len(g) or (i + 1 < len(f) and f[i + 1] + g[t] >= f[i] + g[t + 1]):
            i += 1
        else:
            t += 1
        h.append(f[i] + g[t])
    return h


def ternary_search(f, g, k):
    found, splits = [], range(max(0, k - len(g) + 1), min(k + 1, len(f)))
    for near in (splits[::2], splits[1::2]):
        while len(near) > 3:
            a, b = len(near) // 3, 2 * len(near) // 3
            rising = f[near[a]] + g[k - near[a]] < f[near[b]] + g[k - near[b]]
            near = near[a + 1 :] if rising else near[:b]
        found += [f[i] + g[k - i] for i in near]
    return max(found)


def walking_there(f, g, k):
    return lesson6.walk(f, g)[k]


def scanning_the_diagonal(f, g, k):
    return max(value + g[k - i] for i, value in enumerate(f) if 0 <= k - i < len(g))


def merging_two_sorted_lists(rows):
    firsts = sorted(float(row[1]) for row in rows)
    seconds = sorted(float(row[2] - row[1]) for row in rows)
    f = [0.0]
    while firsts or seconds:
        f.append(f[-1] + max(firsts, seconds, key=lambda tiles: tiles[-1:]).pop())
    return f


def with_array_accumulations(rows):
    _, a, w = np.array(sorted(rows, key=lambda row: row[2])[::-1]).T
    g = np.zeros(2 * len(rows) + 1)
    g[2::2] = w.cumsum()
    outside = g[:-1:2] + np.maximum.accumulate(a[::-1])[::-1]
    g[1::2] = np.maximum(outside, g[2::2] - np.minimum.accumulate(w - a))
    return g


def looking_two_either_way(f, g):
    f, g, i = np.array(f), np.array(g), 0
    for k in range(len(f) + len(g) - 1):
        near = np.arange(max(i - 2, 0, k - len(g) + 1), min(i + 2, k, len(f) - 1) + 1)
        i = int(near[np.argmax(f[near] + g[k - near])])
        yield f[i] + g[k - i]


def halving_recursively(f, g, k):
    def peak(splits):
        if len(splits) < 3:
            return max((float(f[i] + g[k - i]) for i in splits), default=-math.inf)
        middle = len(splits) // 2
        i, j = splits[middle - 1], splits[middle]
        return peak(splits[middle:] if f[i] + g[k - i] <= f[j] + g[k - j] else splits[:middle])

    splits = range(max(0, k - len(g) + 1), min(k + 1, len(f)))
    return max(peak(splits[::2]), peak(splits[1::2]))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("f-curve", greedy_with_a_heap),
        ("f-curve", cumsum_of_sorted),
        ("g-curve", from_lesson_5),
        ("g-curve", with_a_heap_of_starts),
        ("walk", two_pointers_that_prefer_to_fall),
        ("walk", padded_with_infinity),
        ("one-budget", ternary_search),
        ("f-curve", merging_two_sorted_lists),
        ("g-curve", with_array_accumulations),
        ("walk", looking_two_either_way),
        ("one-budget", halving_recursively),
    ],
)
def test_an_honest_answer_passes(key, function):
    verdict = rl.exercise(key).check(function)
    assert verdict.passed, verdict


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function", "words"),
    [
        ("f-curve", summing_each_prefix, "keep a running total"),
        ("g-curve", scanning_for_each_q, "a running maximum and a running minimum"),
        ("walk", merging_increments, "can also step back"),
        ("one-budget", walking_there, "halve the range"),
        ("one-budget", scanning_the_diagonal, "halve the range"),
        ("f-curve", plain_dp, "DP"),
        ("g-curve", plain_dp, "DP"),
        ("g-curve", cumsum_of_sorted, "second tile without its first"),
        ("6b", cumsum_of_sorted, "second tile without its first"),
        ("walk", every_split, "The walk tries three"),
    ],
)
def test_a_wrong_or_slow_answer_is_told_why(key, function, words):
    verdict = rl.exercise(key).check(function)
    assert verdict.status == "failed"
    assert words in verdict.message


@pytest.mark.slow
def test_under_its_released_key_a_scan_passes_with_a_remark():
    scan, quick = map(rl.exercise("6b").check, (scanning_for_each_q, lesson6.g_curve))
    assert scan.passed and quick.passed
    assert ALLOWED in scan.headline
    assert "a running maximum and a running minimum" in scan.message
    assert ALLOWED not in quick.headline
    assert not rl.exercise("g-curve").check(scanning_for_each_q).passed


def test_a_negative_index_in_the_walk_is_pointed_out():
    exercise = rl.exercise("walk")
    source = exercise.answer.replace("0 <= s <", "-(k > 0) <= s <")
    assert "Was an index negative?" in exercise.check(defined(source, exercise.model)).message


@pytest.mark.slow
def test_a_pass_that_outgrew_its_cost_says_why_it_passed():
    def a_little_over(f, g):
        for _ in range(40 * (len(f) + len(g)) - 400):
            pass
        return lesson6.walk(f, g)

    message = rl.exercise("walk").check(a_little_over).message
    assert re.search(r"(?s)n  your work.*close enough.*For comp", message)


@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("f-curve", lambda rows: rl.solve(rows, "greedy").revenue),
        ("g-curve", lambda rows: lesson6.groups(rows).g),
        ("walk", lambda f, g: rl.maxplus_oscillating(f, g)),
        ("one-budget", lambda f, g, k: rl.maxplus(f, g)[k]),
    ],
)
def test_the_library_is_refused(key, function):
    assert WRITE_IT_YOURSELF in rl.exercise(key).check(function).message


@pytest.mark.slow
@pytest.mark.parametrize("key", ["f-curve", "g-curve", "walk", "one-budget"])
def test_a_model_answer_passes_on_a_markers_seed(key):
    exercise = rl.exercise(key)
    assert exercise.mistakes
    assert exercise.check(exercise.model, seed=987_654_321).passed


def test_the_lesson_has_three_kinds_and_a_hard_problem():
    own = [rl.exercise(cell[3:-7]) for cell in CELLS if cell.endswith("-answer")]
    assert len({exercise.kind for exercise in own}) >= 3
    assert any(exercise.hard for exercise in own)
