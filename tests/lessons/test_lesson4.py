"""Lesson 4: what its prose states, and its exercises as students might answer them."""

import heapq
import itertools
import re

import numpy as np
import pytest
from regretlab_kit.checker.tasks.heap_cases import ranked
from regretlab_kit.checker.tasks.lesson2 import dp_curve
from regretlab_kit.checker.tasks.lesson4 import best_move, heap_greedy, update

import regretlab as rl
from regretlab_kit.checker.checking import cost, solvers
from regretlab_kit.checker.checking.checker import WRITE_IT_YOURSELF
from regretlab_kit.checker.checking.wrong_solvers import (
    NEGATIVE_LEVEL,
    NOT_APPLIED,
    STALE,
    TOO_SHALLOW,
    TWICE,
    sloppy_greedy,
)
from regretlab_kit.checker.source import defined, edited
from regretlab_kit.checker.tasks import heap_cases

from .test_lesson3 import (
    FIVE,
    assert_changes_are_marked,
    assert_optimal_at_m_4,
    assert_well_formed,
    cells_of,
    defined_in,
    sums,
)

CELLS = cells_of(4)
TWO = [[0, 12, 19], [0, 9, 12], [0, 3, 20], [0, 6, 16]]


@pytest.fixture(autouse=True)
def few_tables(monkeypatch):
    """The tables that are made for a purpose stay. The random ones are fewer, and none shrinks."""
    monkeypatch.setattr(solvers, "TABLES", 60)
    monkeypatch.setattr(solvers, "SHRINK_TRIES", 0)


def failure(key, function):
    verdict = rl.exercise(key).check(function)
    assert verdict.status == "failed"
    return verdict.message


# The lesson.


def test_the_lesson_is_well_formed():
    assert_well_formed(4)


def test_the_marked_lines_are_those_that_changed():
    assert_changes_are_marked(cells_of(3)["every-move"], CELLS["scanning"])
    assert_changes_are_marked(CELLS["scanning"], CELLS["with-heaps"])


@pytest.mark.parametrize(
    ("cell", "key"), [("scanning", "regret-greedy"), ("with-heaps", "heap-greedy")]
)
def test_our_answers_are_folded_and_right_at_m_4(cell, key):
    assert CELLS[cell]["metadata"]["jupyter"]["source_hidden"]
    assert CELLS[cell]["source"].startswith(f"# One answer to {rl.exercise(key).label}.")
    assert_optimal_at_m_4(defined_in(CELLS[cell])[cell.replace("-", "_")])


def test_the_heaps_of_the_first_table():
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


def test_the_worked_example_needs_three_entries():
    entries = re.findall(r"(\w+) ([+−]\d+)\** \|", CELLS["depth"]["source"])
    entries = [(int(gain.replace("−", "-")), name) for name, gain in entries]
    tops = {3: entries[::2], -1: entries[1::2]}
    assert best_move([3, -1, -1], tops) == {"Lab": 3, "Shop": -1, "Web": -1}
    assert best_move([3, -1, -1], {d: tops[d][:2] for d in tops}) == {
        "Ads": 3,
        "Lab": -1,
        "Shop": -1,
    }


def test_a_heap_is_seen_not_to_be_sorted():
    names, printed = {}, []
    exec(CELLS["heapq-plain"]["source"], names | {"print": lambda _, got: printed.append(got[:])})
    assert printed[0] != printed[1] == sorted(row[1] for row in TWO)


@pytest.mark.slow
def test_two_deep_passes_at_m_3(monkeypatch):
    monkeypatch.undo()
    assert rl.check(lambda rows: (move for move, _ in sloppy_greedy(rows, depth=2)), m=3).passed


def race(capsys, **answers):
    """What the race prints, on a made-up clock by which each solve is slower than the last."""
    ticks = itertools.accumulate(itertools.count(0, 0.01))
    source = CELLS["own-race"]["source"].replace("from time import perf_counter", "")
    exec(source, answers | {"perf_counter": ticks.__next__})
    return capsys.readouterr().out


def test_the_race_says_what_it_needs(capsys):
    label, blank = rl.exercise("heap-greedy").label, defined_in(CELLS["own-dp"])["dp_curve"]
    assert race(capsys).splitlines() == [
        f"The race needs heap_greedy: run the cell of exercise {label}.",
        "The race needs dp_curve: run the cell just above.",
    ]
    said = race(capsys, heap_greedy=lambda rows: [{0: 1}], dp_curve=blank)
    assert "needs a right heap_greedy" in said and "needs dp_curve: finish" in said
    assert " ms" not in said
    assert " ms" not in str(CELLS["own-race"]["outputs"])


@pytest.mark.slow
def test_the_race_ends_after_a_long_lap(capsys):
    _, *laps = race(capsys, heap_greedy=heap_greedy, dp_curve=dp_curve).splitlines()
    times = [max(map(float, re.findall(r"([\d.]+) ms", lap))) for lap in laps]
    assert max(times[:-1]) <= 200 < times[-1]


# The parts.


def move_by_recursion(pair, tops):
    def extend(move, total):
        if len(move) == len(pair):
            yield float(total), move
            return
        d = pair[len(move)]
        for gain, j in itertools.islice(tops[d], len(pair)):
            if j not in move:
                yield from extend(move | {j: d}, total + gain)

    return max([*extend({}, 0)][::-1], key=lambda found: found[0], default=(0, {}))[1]


def move_by_permutations(pair, tops):
    gains = {(j, d): gain for d in tops for gain, j in tops[d][: len(pair)]}
    orders = itertools.permutations({j for j, _ in gains}, len(pair))
    moves = (dict(zip(order, pair, strict=True)) for order in orders)
    legal = (move for move in moves if move.items() <= gains.keys())
    return max(legal, key=lambda move: np.sum([gains[c] for c in move.items()]), default={})


def tops_by_recursion(heap, stamps, how_many):
    while heap and heap[0][2] != stamps[heap[0][1]]:
        heapq.heappop(heap)
    if not heap or not how_many:
        return []
    top = heapq.heappop(heap)
    rest = tops_by_recursion(heap, stamps, how_many - 1)
    heapq.heappush(heap, top)
    return [[-float(top[0]), top[1]], *rest]


def update_in_numpy(rows, x, stamps, heaps, move):
    for j in sorted(move, reverse=True):
        x[j], stamps[j] = x[j] + move[j], stamps[j] + 1
        for level, loss in enumerate(rows[j][x[j]] - np.array(rows[j], float)):
            if level != x[j]:
                heapq.heappush(heaps[level - x[j]], (loss, j, stamps[j]))


def regrets_by_a_list(rows):
    steps = []
    rl.solve(rows, "regret", on_step=steps.append)
    return np.array([step.k for step in steps if min(step.changes.values()) < 0])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("swap-gain", lambda do, undo: float(max(a + b for a, i in do for b, j in undo if i != j))),
        ("best-move", move_by_recursion),
        ("best-move", move_by_permutations),
        ("live-tops", tops_by_recursion),
        ("update", update_in_numpy),
        ("regrets", regrets_by_a_list),
    ],
)
def test_an_honest_part_in_another_style_passes(key, function):
    verdict = rl.exercise(key).check(function)
    assert verdict.passed, verdict


def test_the_released_swap_still_takes_losses():
    assert rl.exercise("4a").check(
        lambda do, undo: max(gain - loss for gain, i in do for loss, j in undo if i != j)
    )


def test_the_long_pairs_are_irreducible():
    for pair in heap_cases.LONG_PAIRS:
        assert sum(pair) == 1
        assert not sums([d for d in pair if d > 0]) & sums([-d for d in pair if d < 0])


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("depth", range(1, 7))
def test_no_fixed_depth_finds_the_best_move(depth, sign):
    """It is enough to read too little of the DO heaps, or of the UNDO heaps."""

    def shallow(pair, tops):
        return best_move(pair, {d: tops[d][: depth if d * sign > 0 else 7] for d in tops})

    cases = heap_cases.rankings(0)
    assert any(heap_cases.judge_move(shallow(*case), *case) for case in cases)


def test_a_best_so_far_may_not_start_from_a_small_loss():
    exercise = rl.exercise("best-move")
    source = edited(exercise.answer, [("-math.inf", "-100")])
    assert "can be made" in failure("best-move", defined(source, exercise.model))


@pytest.mark.parametrize("read", [list, lambda top: top[:], lambda top: sorted(top)[::-1]])
def test_best_move_may_not_read_whole_lists(read):
    def greedy_reader(pair, tops):
        return best_move(pair, {d: read(top) for d, top in tops.items()})

    message = failure("best-move", greedy_reader)
    assert "Only the top len(pair)" in message
    assert "raise RuntimeError" not in message  # it quotes the student's line, and not ours


def move_from_whole_lists(pair, tops):
    picks = itertools.product(*(tops[d] for d in pair))
    legal = (pick for pick in picks if len({j for _, j in pick}) == len(pair))
    best = max(legal, key=lambda pick: sum(gain for gain, _ in pick), default=())
    return {j: d for (_, j), d in zip(best, pair, strict=False)}


def tops_by_sorting(heap, stamps, how_many):
    heap[:] = sorted(entry for entry in heap if entry[2] == stamps[entry[1]])
    return [(-negated, j) for negated, j, _ in heap[:how_many]]


def tops_without_stamps(heap, stamps, how_many):
    return [(-negated, j) for negated, j, _ in heapq.nsmallest(how_many, heap)]


def tops_from_a_copy(heap, stamps, how_many):
    rest, found = list(heap), []
    while rest and len(found) < how_many:
        negated, j, stamp = heapq.heappop(rest)
        found += [(-negated, j)] * (stamp == stamps[j])
    return found


def update_everyone(rows, x, stamps, heaps, move):
    update(rows, x, stamps, heaps, dict.fromkeys(range(len(rows)), 0) | move)


def update_and_heapify(rows, x, stamps, heaps, move):
    update(rows, x, stamps, heaps, move)
    for heap in heaps.values():
        heapq.heapify(heap)


def update_the_takers(rows, x, stamps, heaps, move):
    for j, d in move.items():
        x[j] += d
        stamps[j] += 1
    update(rows, x, stamps, heaps, {j: 0 for j, d in move.items() if d >= 0})


def moves_of_the_library(rows):
    return (step.changes for step in rl.trace(rows))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "function", "said"),
    [
        ("swap-gain", lambda do2, undo1: max(do2)[0] + max(undo1)[0], TWICE),
        ("best-move", lambda pair, tops: {tops[d][0][1]: d for d in pair if tops[d]}, TWICE),
        ("best-move", move_from_whole_lists, "Only the top len(pair)"),
        ("regret-greedy", dp_curve, "with no DP"),
        ("regret-greedy", moves_of_the_library, WRITE_IT_YOURSELF),
        ("live-tops", tops_by_sorting, "may only pop and push a few"),
        ("live-tops", tops_without_stamps, STALE),
        ("live-tops", tops_from_a_copy, "is still in the heap"),
        ("live-tops", tops_from_a_copy, "not from a copy"),
        ("update", update_everyone, "only push entries for the projects that moved"),
        ("update", update_and_heapify, cost.HEAPIFY),
        ("update", update_the_takers, "gives efforts up has moved too"),
        ("heap-greedy", dp_curve, cost.SCAN),
        ("heap-greedy", moves_of_the_library, WRITE_IT_YOURSELF),
        ("regrets", lambda rows: [s.k for s in rl.trace(rows) if s.undo], WRITE_IT_YOURSELF),
    ],
    ids=lambda value: getattr(value, "__name__", str(value)[:15]),
)
def test_a_wrong_answer_is_told_why(key, function, said):
    assert said in failure(key, function)


# The whole solvers, as the hints lead to them. They break ties and crash otherwise than ours.

START = """
def {name}(rows):
    n, m = len(rows), len(rows[0]) - 1
    x, ds, depth = [0] * n, [d for d in range(-m, m + 1) if d], 2 * m - 1
    pairs = [[*a, *(-d for d in b)] for a, b in rl.irreducible_pairs(m)]
    def gain(move):
        return sum(rows[j][x[j] + d] - rows[j][x[j]] for j, d in move.items())
"""
ANSWERS = {
    "regret-greedy": START.format(name="regret_greedy")
    + """
    for _ in range(n * m):
        able = {d: [j for j in range(n) if 0 <= x[j] + d <= m] for d in ds}
        tops = {d: sorted([(gain({j: d}), j) for j in able[d]], reverse=True)[:depth] for d in ds}
        move = max(filter(None, [best_move(pair, tops) for pair in pairs]), key=gain)
        for j, d in move.items():
            x[j] += d
        yield move
""",
    "heap-greedy": START.format(name="heap_greedy")
    + """
    stamps, heaps = [0] * n, {d: [] for d in ds}
    update(rows, x, stamps, heaps, dict.fromkeys(range(n), 0))
    for _ in range(n * m):
        tops = {d: live_tops(heaps[d], stamps, depth) for d in ds}
        move = max(filter(None, [best_move(pair, tops) for pair in pairs]), key=gain)
        update(rows, x, stamps, heaps, move)
        yield move
""",
}
UPDATE = "update(rows, x, stamps, heaps, move)"
OWN_LOOP = "for j, d in move.items(): x[j] += d"
THEN = "\n        "


def verdict_on(key, *edits):
    exercise = rl.exercise(key)
    return exercise.check(defined(edited(ANSWERS[key], edits), exercise.model))


@pytest.mark.slow
@pytest.mark.parametrize("key", ANSWERS)
def test_the_parts_make_the_whole(key):
    assert verdict_on(key).passed


def test_the_whole_is_under_sixty_lines():
    assert len(rl.exercise("heap-greedy").answer.splitlines()) < 60


@pytest.mark.slow
@pytest.mark.parametrize("key", ANSWERS)
@pytest.mark.parametrize(
    "edit", [("2 * m - 1", "2"), ("2 * m - 1", "3"), ("pairs(m)", "pairs(min(m, 3))")], ids=str
)
def test_a_shallow_solver_is_refused(key, edit):
    verdict = verdict_on(key, edit)
    assert "fails on this table" in verdict.headline
    assert len(verdict.counterexample[0]) - 1 in (4, 5)
    if (key, edit[1]) == ("heap-greedy", "2"):
        assert TOO_SHALLOW in verdict.advice


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kept", "instead"),
    [
        ("out.append(move)", "return out"),
        ("out.append(x)", "return out"),
        ("return move", ""),
        ("pass", "return x"),
    ],
)
def test_a_return_is_advised_to_yield(kept, instead):
    edits = ("    for _ in", "    out = []\n    for _ in"), ("yield move", f"{kept}\n    {instead}")
    advice = verdict_on("regret-greedy", *edits).advice
    assert "Yield each move" in advice and "heap" not in advice


@pytest.mark.slow
@pytest.mark.parametrize(
    "edits",
    [
        [(UPDATE, OWN_LOOP + THEN + UPDATE)],
        [(UPDATE, UPDATE + THEN + OWN_LOOP)],
        [(UPDATE, UPDATE + THEN + UPDATE)],
        [(UPDATE, f"{UPDATE}{THEN}x = [v + move.get(j, 0) for j, v in enumerate(x)]")],
        [(UPDATE, f"for j in move: {UPDATE}")],
        [("yield move", f"yield move{THEN}{OWN_LOOP}")],
        [("yield move", f"{OWN_LOOP}{THEN}yield list(x)")],
        [
            ("yield move", f"{OWN_LOOP}{THEN}yield move"),
            (
                "move = max",
                f"price = {{(j, d): g for d in ds for g, j in tops[d]}}{THEN}move = max",
            ),
            ("key=gain", "key=lambda move: sum(map(price.get, move.items()))"),
        ],
    ],
)
def test_a_move_that_is_applied_twice_is_named(edits):
    assert "applied twice" in verdict_on("heap-greedy", *edits).message


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "old", "new", "said"),
    [
        ("regret-greedy", "0 <= x[j]", "x[j]", NEGATIVE_LEVEL),
        ("regret-greedy", "x[j] += d", "pass", NOT_APPLIED),
        ("heap-greedy", "{d: [] for d in ds}", "dict.fromkeys(ds, [])", "share one heap"),
        ("heap-greedy", "dict.fromkeys(range(n), 0)", "{}", "The heaps start empty"),
        (
            "heap-greedy",
            "live_tops(heaps[d], stamps, depth)",
            "[(-g, j) for g, j, _ in heapq.nsmallest(depth, heaps[d])]",
            STALE,
        ),
    ],
    ids=lambda text: text[:15],
)
def test_a_likely_slip_is_named(key, old, new, said):
    verdict = verdict_on(key, (old, new))
    assert said in verdict.advice
    assert "(row " not in verdict.message


@pytest.mark.parametrize("key", ANSWERS)
def test_a_typing_error_is_no_known_mistake(key):
    assert verdict_on(key, ("key=gain", "key=gian")).advice == ""
