"""The exercises of lessons 1 to 4, tried with answers that students might write."""

import heapq
import itertools

import pytest
from regretlab_kit.checker.tasks.lesson2 import dp_curve
from regretlab_kit.checker.tasks.lesson4 import best_move, live_tops, update

import regretlab as rl
from regretlab_kit.checker.catalogue import EXERCISES
from regretlab_kit.checker.checking import cost
from regretlab_kit.checker.checking.checker import WRITE_IT_YOURSELF
from regretlab_kit.checker.checking.wrong_solvers import (
    AT_MOST,
    FOLDED_TWICE,
    INCREMENTS,
    STALE,
    TOO_SHALLOW,
    TWICE,
    shapes_for,
)


def failure(key, function):
    verdict = rl.exercise(key).check(function)
    assert verdict.status == "failed"
    return verdict.message


@pytest.mark.parametrize("lesson", "1234")
def test_each_lesson_has_three_kinds_and_a_hard_problem(lesson):
    own = [exercise for key, exercise in EXERCISES.items() if key[0] == lesson]
    assert len({exercise.kind for exercise in own}) >= 3
    assert any(exercise.hard for exercise in own)


LIBRARY_CALLS = {
    "1a": lambda rows, profile: rl.Problem(rows).earns(profile),
    "1b": lambda rows, k: rl.solve(rows, "greedy").profile(k),
    "2a": lambda best, row: rl.maxplus(best, row),
    "2b": lambda rows: rl.solve(rows).revenue,
    "2c": lambda rows, k: rl.solve_one(rows, k).profile,
    "2e": lambda rows: rl.solve(rows, "dp").revenue,
    "2f": lambda rows, k: len(list(rl.solve(rows).profiles(k))),
    "3b": lambda a, b: rl.equal_parts(a, b) is not None,
    "3c": lambda m: rl.irreducible_pairs(m),
    "4b": lambda rows: [step.k for step in rl.trace(rows) if step.undo],
    "4c": lambda rows: (step.changes for step in rl.trace(rows)),
    "4g": lambda rows: (step.changes for step in rl.trace(rows)),
}


@pytest.mark.parametrize("key", LIBRARY_CALLS)
def test_the_library_is_refused(key):
    assert WRITE_IT_YOURSELF in failure(key, LIBRARY_CALLS[key])


def assembled(live_tops=live_tops):
    """4g as its hints describe it, from the answers to the exercises before it."""

    def heap_greedy(rows):
        n, m = len(rows), len(rows[0]) - 1
        x, stamps, shapes = [0] * n, [0] * n, shapes_for(m)
        depth = max(map(len, shapes))
        heaps = {d: [] for d in range(-m, m + 1) if d != 0}

        def gain(move):
            return sum(rows[j][x[j] + d] - rows[j][x[j]] for j, d in move.items())

        update(rows, x, stamps, heaps, dict.fromkeys(range(n), 0))
        for _ in range(n * m):
            tops = {d: live_tops(heaps[d], stamps, depth) for d in heaps}
            move = max(filter(None, (best_move(shape, tops) for shape in shapes)), key=gain)
            update(rows, x, stamps, heaps, move)
            yield move

    return heap_greedy


@pytest.mark.slow
def test_the_parts_make_the_whole():
    assert rl.exercise("4g").check(assembled()).passed


def test_the_whole_is_under_sixty_lines():
    assert len(rl.exercise("4g").answer.splitlines()) < 60


def tops_by_sorting(heap, stamps, how_many):
    heap[:] = sorted(entry for entry in heap if entry[2] == stamps[entry[1]])
    return [(-negated, j) for negated, j, _ in heap[:how_many]]


def update_everyone(rows, x, stamps, heaps, move):
    update(rows, x, stamps, heaps, dict.fromkeys(range(len(rows)), 0) | move)


def update_and_heapify(rows, x, stamps, heaps, move):
    update(rows, x, stamps, heaps, move)
    for heap in heaps.values():
        heapq.heapify(heap)


def move_from_whole_lists(shape, tops):
    picks = itertools.product(*(tops[d] for d in shape))
    legal = (pick for pick in picks if len({j for _, j in pick}) == len(shape))
    best = max(legal, key=lambda pick: sum(gain for gain, _ in pick), default=())
    return {j: d for (_, j), d in zip(best, shape, strict=False)}


def profile_by_brute_force(rows, k):
    profiles = (x for x in itertools.product(*(range(len(row)) for row in rows)) if sum(x) == k)
    return max(profiles, key=lambda x: sum(map(list.__getitem__, rows, x)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function", "said"),
    [
        ("2c", profile_by_brute_force, "never lists the profiles"),
        ("4c", dp_curve, "from the rankings alone"),
        ("4d", tops_by_sorting, "may only pop and push a few"),
        ("4e", move_from_whole_lists, "Only the top len(shape)"),
        ("4f", update_everyone, "only push entries for the projects that moved"),
        ("4f", update_and_heapify, cost.HEAPIFY),
        ("4g", dp_curve, cost.DP),
    ],
)
def test_the_wrong_method_is_refused(key, function, said):
    assert said in failure(key, function)


def greedy_that_stops(rows, k):
    x = [0] * len(rows)
    while sum(x) < k:
        tiles = [(r[i] - r[i + 1], j) for j, r in enumerate(rows) if (i := x[j]) + 1 < len(r)]
        if min(tiles)[0] > 0:
            break
        x[min(tiles)[1]] += 1
    return x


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


def tops_without_stamps(heap, stamps, how_many):
    return [(-negated, j) for negated, j, _ in heapq.nsmallest(how_many, heap)]


def tops_that_keep_the_stale(heap, stamps, how_many):
    return live_tops(heap[:], stamps, how_many)


def update_the_takers(rows, x, stamps, heaps, move):
    for j, d in move.items():
        x[j] += d
        stamps[j] += 1
    update(rows, x, stamps, heaps, {j: 0 for j, d in move.items() if d >= 0})


@pytest.mark.parametrize(
    ("key", "function", "said"),
    [
        ("1a", lambda rows, x: sum(sum(r[: x[j] + 1]) for j, r in enumerate(rows)), INCREMENTS),
        ("1b", greedy_that_stops, AT_MOST),
        ("1c", lambda: [[0, 9, 1], [0, 1, 9]], "not increments"),
        ("1c", lambda: [[0, 4, 5], [0, 9, 10]], "nothing is hidden"),
        ("1c", lambda: [[0, 0, 0], [0, 1, 99]], "Nothing lures it"),
        ("1c", lambda: [[0, 4, 5], [0, 1, 9]], "not by enough"),
        ("2a", fold_from_zero, "starts from 0"),
        ("2e", one_list_by_level, FOLDED_TWICE),
        ("4a", lambda do2, undo1: max(do2)[0] - min(undo1)[0], TWICE),
        ("4d", tops_without_stamps, STALE),
        ("4d", tops_that_keep_the_stale, "is still in the heap"),
        ("4e", lambda shape, tops: {tops[d][0][1]: d for d in shape if tops[d]}, TWICE),
        ("4f", update_the_takers, "gives efforts up has moved too"),
    ],
)
def test_a_mistake_is_named_however_it_is_written(key, function, said):
    assert said in failure(key, function)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("part", "said"),
    [
        (tops_without_stamps, STALE),
        (lambda heap, stamps, _: live_tops(heap, stamps, 2), TOO_SHALLOW),
    ],
)
def test_a_wrong_part_is_named_in_the_whole(part, said):
    assert said in failure("4g", assembled(part))
