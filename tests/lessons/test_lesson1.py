"""Lesson 1: what its prose states, and its exercises tried with likely answers."""

import heapq
import itertools
from functools import cache

import nbformat
import numpy as np
import pytest

import regretlab as rl
from regretlab_kit.checker.catalogue import EXERCISES
from regretlab_kit.checker.checking.checker import WRITE_IT_YOURSELF
from regretlab_kit.checker.checking.wrong_solvers import AT_MOST, INCREMENTS
from regretlab_kit.checker.outline import checked_in, lessons
from regretlab_kit.classroom.cells import names
from tests.oracles import all_best, best_by_budget

TEAMS, OATS = rl.examples.health_teams(), rl.examples.oats()


def cells_of(lesson):
    return {cell.id: cell for cell in nbformat.read(lessons()[lesson], 4).cells}


def defined_in(cell):
    exec(cell.source, found := {})
    return found


def failure(key, answer):
    verdict = rl.exercise(key).check(answer)
    assert verdict.status == "failed"
    return verdict.message


def assert_well_formed(lesson, folded):
    """Check a lesson's exercises, its links, and that these cells alone are folded."""
    cells, exercises = list(cells_of(lesson).values()), []
    for above, cell in itertools.pairwise(cells):
        if key := checked_in(cell.source):
            exercises.append(EXERCISES[key])
            assert cell.source == EXERCISES[key].cell()
            assert above.source.startswith(f"**{lesson}.{len(exercises)}")
    assert len({exercise.kind for exercise in exercises}) >= 3
    assert any(exercise.hard for exercise in exercises)
    for exercise in (e for e in exercises if e.kind == "predict"):
        for letter in exercise.said:
            sentences = exercise.check(letter).advice.removesuffix(".").split(". ")
            assert len(set(sentences)) == len(sentences)

    hidden = [cell for cell in cells if cell.metadata.get("jupyter", {}).get("source_hidden")]
    assert [cell.id for cell in hidden] == folded
    assert all("shows-answer" in cell.metadata.tags for cell in hidden)
    for cell in cells:
        assert not any(words in cell.source for words in ("](../", "Run All", "pair", "panels="))
        if "rl-saved" in str(cell.get("outputs")) and "algorithm=" not in cell.source:
            assert not names(cell.source).needed  # so that the view's cell runs by itself


def test_the_lesson_is_well_formed():
    assert_well_formed(1, folded=["greedy"])


def test_plain_greedy_on_the_health_teams():
    run, best = rl.solve(TEAMS, "greedy"), all_best(TEAMS.rows)
    moves = defined_in(cells_of(1)["greedy"])["greedy"](TEAMS.rows)
    assert list(moves) == [step.changes for step in rl.trace(TEAMS, "greedy")]
    assert TEAMS.earns((2, 2, 1)) == 165
    assert [run.profile(k) for k in (4, 5, 8)] == [(3, 0, 1), (3, 1, 1), (3, 4, 1)]
    assert [best_by_budget(TEAMS.rows)[k] - run.revenue[k] for k in range(6)] == [0] * 5 + [10]
    assert list(run.revenue[4:6]) == [140, 160]
    assert (best[5], best[8]) == ({(1, 3, 1)}, {(2, 5, 1)})


def test_the_regrets_of_the_health_teams():
    steps, best = rl.trace(TEAMS), all_best(TEAMS.rows)
    assert [step.k for step in steps if step.undo] == [5, 12]
    assert (steps[3].profile, steps[4].changes, steps[4].gain) == ((3, 0, 1), {0: -2, 1: 3}, 30)
    assert all(step.profile in best[step.k] for step in steps)
    assert not rl.exercise("without-regret").checker.complain(4, TEAMS.rows)


def test_the_oats():
    assert (OATS.n, sum(map(rl.is_concave, OATS.rows))) == (18, 4)
    revenue = [total for _, total in sorted(best_by_budget(OATS.rows).items())]
    assert revenue[47:] == sorted(revenue[47:], reverse=True)
    assert revenue[:48] == sorted(revenue[:48])


def editors_table(lab=9):
    return [[0, 9, 15, 18], [0, 5, lab, 12], [0, 7, 13, 14]]


@pytest.mark.parametrize("lab", [9, 10, 11, 12, 18])
def test_twelve_is_the_least_that_causes_a_regret(lab):
    rows = editors_table(lab)
    greedy, regrets = rl.solve(rows, "greedy"), [step.k for step in rl.trace(rows) if step.undo]
    assert all(greedy.profile(k) in best for k, best in all_best(rows).items()) == (lab < 12)
    assert bool(regrets) == (lab >= 12)
    assert lab != 12 or regrets == [5]
    assert lab != 11 or not rl.is_concave(rows[1])


def test_the_proof_in_numbers():
    p = rl.Problem(editors_table())
    assert np.diff(p.rows).tolist() == [[9, 6, 3], [5, 4, 3], [7, 6, 1]]
    assert rl.solve(p, "greedy").profile(4) == (2, 0, 2)
    assert (p.earns((2, 0, 2)), p.earns((1, 2, 1))) == (28, 25)


def test_the_proof_takes_every_right_order_and_no_other():
    proof = rl.exercise("concave-proof")
    concave, uncovered, largest, any_profile, conclusion = proof.right
    chain = [concave, uncovered, largest]
    right = {(*chain[:i], any_profile, *chain[i:], conclusion) for i in range(4)}
    orders = itertools.permutations(proof.right + proof.left_out, 5)
    assert {order for order in orders if proof.check(order).passed} == right
    assert not any(line.startswith(("So ", "Then ", "Hence ")) for line in proof.shown)


def greedy_that_stops(rows, k):
    x = [0] * len(rows)
    while sum(x) < k:
        tiles = [(r[i] - r[i + 1], j) for j, r in enumerate(rows) if (i := x[j]) + 1 < len(r)]
        if min(tiles)[0] > 0:
            break
        x[min(tiles)[1]] += 1
    return x


@pytest.mark.parametrize(
    ("key", "function", "said"),
    [
        ("revenue", lambda rows, x: rl.Problem(rows).earns(x), WRITE_IT_YOURSELF),
        (
            "revenue",
            lambda rows, x: sum(sum(r[: x[j] + 1]) for j, r in enumerate(rows)),
            INCREMENTS,
        ),
        ("plain-greedy", lambda rows, k: rl.solve(rows, "greedy").profile(k), WRITE_IT_YOURSELF),
        ("plain-greedy", greedy_that_stops, AT_MOST),
        ("trap", lambda: {"Ads": [0, 1, 2], "Lab": [0, 0, 99]}, "a list of two rows"),
        ("trap", lambda: [[0, 1], [0, 0, 99]], "a list of two rows"),
        ("trap", lambda: [[0, 1, None], [0, 0, 99]], "not the kind of value"),
        ("trap", lambda: [[0, 9, 1], [0, 1, 9]], "not increments"),
        ("trap", lambda: [[0, 4, 5], [0, 9, 10]], "nothing is hidden"),
        ("trap", lambda: [[0, 0, 0], [0, 1, 99]], "Nothing lures it"),
        ("trap", lambda: [[0, 4, 5], [0, 1, 9]], "not by enough"),
        ("trap", lambda: [[0, 1, 2], [0, 0, 20]], "not by enough"),
        ("trap", lambda: [[0, 0.01, 0.47], [0, 0, 4.7]], "not by enough"),
    ],
)
def test_a_mistake_is_named_however_it_is_written(key, function, said):
    assert said in failure(key, function)


def greedy_with_a_heap(rows, k):
    heap, x = sorted((row[0] - row[1], j) for j, row in enumerate(rows)), np.zeros(len(rows), int)
    for _ in range(k):
        _, j = heapq.heappop(heap)
        x[j] += 1
        if x[j] + 1 < len(rows[j]):
            heapq.heappush(heap, (float(rows[j][x[j]] - rows[j][x[j] + 1]), j))
    return x


def deepest_run(rows):
    best = rl.solve(rows).revenue

    @cache
    def reach(*x):
        if sum(row[level] for row, level in zip(rows, x, strict=True)) < best[sum(x)]:
            return sum(x) - 1
        able = [j for j, row in enumerate(rows) if x[j] + 1 < len(row)]
        return max((reach(*x[:j], x[j] + 1, *x[j + 1 :]) for j in able), default=sum(x))

    return reach(*[0] * len(rows))


@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("revenue", lambda rows, x: np.array(rows, float)[range(len(rows)), x].sum()),
        ("plain-greedy", greedy_with_a_heap),
        ("trap", lambda: np.array([[0, 0.5, 0.5], [0, 0, 5.5]])),
        ("trap", lambda: ((0, 0, 0), (0, 0, 1))),
        ("trap", lambda: [[0, 1, 1], [0, 0, 10**100]]),
        ("without-regret", deepest_run),
    ],
)
def test_an_honest_answer_passes_in_another_style(key, function):
    assert rl.exercise(key).check(function).passed
