"""Lesson 9: what its prose states, and how its exercises judge students' answers."""

import json
import math
import re
from functools import reduce
from itertools import accumulate, pairwise, permutations, product

import numpy as np
import pytest

import regretlab as rl
from regretlab_kit import COURSE
from regretlab_kit.checker.checking.checker import WRITE_IT_YOURSELF
from regretlab_kit.checker.tasks import lesson9
from regretlab_kit.views.pictures.animation import Variant
from tests.oracles import best_by_budget

NOTEBOOK = json.loads((COURSE / "09-the-open-question.ipynb").read_text("utf-8"))
CELLS = {cell["id"]: "".join(cell["source"]) for cell in NOTEBOOK["cells"]}


def run(cell, **names):
    """Run a cell, all but its views, and return the names that it defines."""
    names["rl"] = rl
    exec(re.split(r"^(?:view = )?rl\.(?:views|play)", CELLS[cell], flags=re.M)[0], names)
    return names


VENUES = list(run("venues")["venues"].values())


def curve(rows):
    return [best for _, best in sorted(best_by_budget(rows).items())]


def best_splits(f, g, k):
    sums = {i: f[i] + g[k - i] for i in range(len(f)) if 0 <= k - i < len(g)}
    return {i for i in sums if sums[i] == max(sums.values())}


def strays(rows):
    """For each budget, the distance from the suggestion to the nearest best split."""
    halves, scale = (rows[: len(rows) // 2], rows[len(rows) // 2 :]), math.factorial(len(rows[0]))
    bounds = (lesson9.hull_bound([[scale * v for v in row] for row in half]) for half in halves)
    f, g = ([int(best) for best in curve(half)] for half in halves)
    return [
        min(abs(i - s) for i in best_splits(f, g, k))
        for k, s in enumerate(lesson9.suggest(*bounds))
    ]


def words_of(rows, k, option):
    """The pieces of text in one optional panel of the hulls view."""
    panels = rl.views.hulls(rows).animation.draw(k, Variant()).panels
    (panel,) = (panel for panel in panels if panel.option == option)
    return re.findall(r">([^<>]+)</text>", "".join(panel.layers).replace("−", "-"))


def running_sums(rows, k):
    """The numbers on the dots, which are drawn after the last change's."""
    words = words_of(rows, k, "sum")
    steps_and_dots = [int(word) for word in words[words.index("changes made") + 1 :]]
    return steps_and_dots[len(steps_and_dots) // 2 :]


def test_the_examples_in_the_questions():
    assert lesson9.suggest([0, 7, 14], [0, 9, 10]) == [0, 0, 1, 2, 2]
    assert lesson9.hull([0, 1, 9, 10]) == [0, 4.5, 9, 10]


def test_the_venues_are_the_same_in_each_cell():
    for cell in ("running-sum-view", "stray-view"):
        assert list(run(cell)["venues"].values()) == VENUES


def test_the_worked_repair():
    slopes = np.diff(lesson9.hull_bound(VENUES))
    assert slopes[:17] == pytest.approx([41 / 4] * 4 + [10] * 4 + [29 / 3] * 9)
    assert curve(VENUES)[8:10] == [81, 87]
    assert list(rl.solve(VENUES, "dp").profiles(9)) == [(0, 0, 3, 3, 3, 0)]
    assert running_sums(VENUES, 9) == [0, 3, -1, 2, -2, 1]


def test_the_worked_stray():
    f, g = curve(VENUES[:3]), curve(VENUES[3:])
    earned = " | ".join(str(f[i] + g[9 - i]) for i in range(10))
    assert earned in CELLS["splits"].replace("*", "")
    assert strays(VENUES)[9] == 6
    assert {"0", "17", "z: 8", "suggestion: 9", "x: 3"} <= set(words_of(VENUES, 9, "stray"))


@pytest.mark.slow
@pytest.mark.parametrize(("m", "shape"), list(product((3, 4), ("lumpy", "ties", "convex"))))
def test_the_panels_bear_out_both_claims(m, shape):
    rows = rl.examples.random(6, m, shape, scale=9).rows
    f, g = curve(rows[:3]), curve(rows[3:])
    scaled = [[12 * value for value in row] for row in rows]
    bounds = lesson9.hull_bound(scaled[:3]), lesson9.hull_bound(scaled[3:])
    for k, suggested in enumerate(lesson9.suggest(*bounds)):
        sums = running_sums(rows, k)
        assert len(set(sums)) == len(sums)
        assert set(sums) <= set(range(1 - m, m + 1))
        *_, suggestion, x = words_of(rows, k, "stray")
        assert suggestion == f"suggestion: {suggested}"
        assert int(x.removeprefix("x: ")) in best_splits(f, g, k)


def test_the_count_of_the_work():
    assert round(19 * 3072 * 10, -5) == 600_000
    assert 6_000_000 < sum(4 * (3 * j + 1) for j in range(1024)) < 7_000_000


def test_how_far_the_best_split_strays():
    assert max(strays(rl.examples.random(32, 3, "s_curve", seed=7).rows)) == 3
    for m in range(3, 7):
        left = [[0] * (m - 1) + [100 * (m - 1) + 1] * 2] * (m - 1)
        assert strays(left + [[0] * m + [100 * m]] * (m - 1))[m * (m - 1)] == (m - 1) ** 2
    for m, shape, seed in product((2, 3, 4), ("lumpy", "ties", "convex"), range(5)):
        assert max(strays(rl.examples.random(10, m, shape, seed).rows)) < m * m


@pytest.mark.slow
def test_the_excess_of_the_bound_does_not_grow():
    tables = (rl.examples.random(n, 3) for n in (10, 10_000))
    small, large = (max(lesson9.hull_bound(p.rows) - rl.solve(p).revenue) for p in tables)
    assert small == pytest.approx(3)
    assert large < 1


@pytest.mark.slow
def test_the_answers_make_a_whole_solver():
    names = run("banded-solver", **vars(lesson9))
    assert names["verdict"].passed
    for m, shape in product((3, 6), ("lumpy", "ties", "convex")):
        rows = rl.examples.random(25, m, shape, scale=9).rows
        assert names["banded"](rows) == curve(rows)


def every_split(f, g, *_):
    splits = [range(max(0, k - len(g) + 1), min(k + 1, len(f))) for k in range(len(f + g) - 1)]
    return [max(f[i] + g[k - i] for i in near) for k, near in enumerate(splits)]


def monotone_chain(row):
    corners = []
    for x, y in enumerate(row):
        while len(corners) > 1:
            (a, low), (b, middle) = corners[-2:]
            if (middle - low) * (x - a) > (y - low) * (b - a):
                break
            corners.pop()
        corners.append((x, y))
    return np.interp(range(len(row)), *zip(*corners, strict=True))


def convolving_the_hulls(rows):
    return reduce(every_split, [list(monotone_chain(row)) for row in rows], [0])


def sorting_labelled_slopes(f_bound, g_bound):
    slopes = [(b - a, side) for side, c in ((1, f_bound), (0, g_bound)) for a, b in pairwise(c)]
    return list(accumulate((side for _, side in sorted(slopes, reverse=True)), initial=0))


def best_of_every_split(f, g):
    splits = [range(max(0, k - len(g) + 1), min(k + 1, len(f))) for k in range(len(f + g) - 1)]
    return [max((f[i] + g[k - i], i) for i in near)[1] for k, near in enumerate(splits)]


def one_offset_at_a_time(f, g, suggested, width):
    h = [-math.inf] * len(suggested)
    for offset, k in product(range(-width, width + 1), range(len(h))):
        i = min(max(suggested[k] + offset, 0, k - len(g) + 1), k, len(f) - 1)
        h[k] = max(h[k], f[i] + g[k - i])
    return h


def all_budgets_at_once(f, g, suggested, width):
    f, g, k = np.array(f), np.array(g), np.arange(len(suggested))
    band = np.array(suggested) + np.arange(-width, width + 1)[:, None]
    i = band.clip(np.maximum(0, k - len(g) + 1), np.minimum(k, len(f) - 1))
    return (f[i] + g[k - i]).max(axis=0)


def filtering_every_split(f, g, suggested, width):
    return [
        max(f[i] + g[k - i] for i in range(len(f)) if abs(i - s) <= width and 0 <= k - i < len(g))
        for k, s in enumerate(suggested)
    ]


def sorting_the_tiles(rows):
    return np.cumsum([sum(row[0] for row in rows), *np.sort(np.diff(rows).ravel())[::-1]])


def by_a_stable_argsort(f, g):
    order = np.argsort(-np.concatenate([np.diff(f), np.diff(g)]), kind="stable")
    return np.cumsum([0, *(order < len(f) - 1)])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("hull", monotone_chain),
        ("hull-bound", convolving_the_hulls),
        ("suggest", sorting_labelled_slopes),
        ("suggest", by_a_stable_argsort),
        ("merge", one_offset_at_a_time),
        ("merge", all_budgets_at_once),
    ],
)
def test_an_honest_answer_passes(key, function):
    verdict = rl.exercise(key).check(function)
    assert verdict.passed, verdict


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function", "words"),
    [
        ("hull-bound", sorting_the_tiles, "the rows' own increments"),
        ("suggest", best_of_every_split, "no need to try every split"),
        ("merge", every_split, "however long the curves are"),
        ("merge", filtering_every_split, "however long the curves are"),
    ],
)
def test_a_wrong_or_slow_answer_is_told_why(key, function, words):
    verdict = rl.exercise(key).check(function)
    assert verdict.status == "failed"
    assert words in verdict.message


def test_a_table_that_defeats_nothing_is_told_why():
    exercise = rl.exercise("narrow-band")
    assert f" to {exercise.values[-1]}." in CELLS["ex-narrow-band-question"]
    for rows in exercise.start, [[0, 0, 10, 10]] * 2 + [[0, 0, 0, 16], [0, 0, 0, 0]]:
        verdict = exercise.check(rows)
        assert verdict.status == "failed"
        assert "finds the best revenue" in verdict.message


def test_every_sound_order_of_the_proof_passes_and_the_false_line_does_not():
    exercise = rl.exercise("outward-search")
    assert sum(exercise.check(order).passed for order in permutations(exercise.right)) == 15
    assert "only of the bound" in exercise.check(exercise.left_out + exercise.right[1:]).advice


def test_the_prediction_does_not_repeat_itself():
    for letter in "ABC":
        sentences = rl.exercise("hull-gap").check(letter).advice.removesuffix(".").split(". ")
        assert len(set(sentences)) == len(sentences)


@pytest.mark.slow
@pytest.mark.parametrize("key", ["hull", "hull-bound", "suggest", "merge"])
def test_a_model_answer_passes_on_a_markers_seed(key):
    exercise = rl.exercise(key)
    assert exercise.check(exercise.model, seed=987_654_321).passed


@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("hull", lambda row: lesson9.hull_curve(np.array([row], dtype=float))),
        ("merge", lambda f, g, suggested, width: rl.maxplus(f, g)),
    ],
)
def test_the_library_is_refused(key, function):
    assert WRITE_IT_YOURSELF in rl.exercise(key).check(function).message
