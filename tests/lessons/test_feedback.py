"""Feedback names the slip that was made, and no other; and what it says agrees with its numbers."""

import json
import re
from pathlib import Path

import pytest

import regretlab as rl
from regretlab_kit.checker.catalogue import EXERCISES
from regretlab_kit.checker.checking.growth_chart import growth_table
from regretlab_kit.checker.checking.mistakes import PERHAPS, Sample, Symptom, recognise
from regretlab_kit.checker.checking.wrong_solvers import NEGATIVE_LEVEL, NOT_APPLIED
from regretlab_kit.checker.source import defined
from regretlab_kit.checker.tasks import lesson4, lesson6, lesson7, lesson8

LESSONS = sorted((Path(__file__).parents[2] / "notebooks").glob("0[1-9]*.ipynb"))

# Answers as the hints lead to them, which break ties and crash otherwise than the model answers.
START = """
def {name}(rows):
    n, m = len(rows), len(rows[0]) - 1
    x, ds = [0] * n, [d for d in range(-m, m + 1) if d]
    shapes = [[*a, *(-d for d in b)] for a, b in rl.irreducible_pairs(m)]
    def gain(move):
        return sum(rows[j][x[j] + d] - rows[j][x[j]] for j, d in move.items())
"""
ANSWERS = {
    "4c": START.format(name="regret_greedy")
    + """
    for _ in range(n * m):
        able = {d: [j for j in range(n) if 0 <= x[j] + d <= m] for d in ds}
        tops = {d: sorted([(gain({j: d}), j) for j in able[d]], reverse=True) for d in ds}
        move = max(filter(None, [best_move(shape, tops) for shape in shapes]), key=gain)
        for j, d in move.items():
            x[j] += d
        yield move
""",
    "4g": START.format(name="heap_greedy")
    + """
    stamps, heaps = [0] * n, {d: [] for d in ds}
    update(rows, x, stamps, heaps, dict.fromkeys(range(n), 0))
    for _ in range(n * m):
        tops = {d: live_tops(heaps[d], stamps, 2 * m - 1) for d in ds}
        move = max(filter(None, [best_move(shape, tops) for shape in shapes]), key=gain)
        update(rows, x, stamps, heaps, move)
        yield move
""",
    "4d": """
def live_tops(heap, stamps, how_many):
    rest, found = list(heap), []
    while rest and len(found) < how_many:
        negated, j, stamp = heapq.heappop(rest)
        found += [(-negated, j)] * (stamp == stamps[j])
    return found
""",
    "7f": """
def next_gain(rows, x):
    m, best = len(rows[0]) - 1, {0: 0}
    for row, level in zip(rows, x):
        for net, so_far in list(best.items()):
            for to in range(m + 1):
                if abs(new := net + to - level) <= m:
                    best[new] = max(best.get(new, -math.inf), so_far + row[to] - row[level])
    return best[1]
""",
}
TWICE_OVER = "for j, d in move.items(): x[j] += d\n        update(rows, x, stamps, heaps, move)"


def verdict_on(key, old="", new=""):
    exercise = EXERCISES[key]
    source = ANSWERS.get(key) or exercise.answer
    assert old in source
    return exercise.check(defined(source.replace(old, new), exercise.model))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "old", "new", "said"),
    [
        ("4c", "0 <= x[j]", "x[j]", NEGATIVE_LEVEL),
        ("4c", "x[j] += d", "pass", NOT_APPLIED),
        ("4d", "", "", "not from a copy"),
        ("4g", "{d: [] for d in ds}", "dict.fromkeys(ds, [])", "share one heap"),
        ("4g", "dict.fromkeys(range(n), 0)", "{}", "The heaps start empty"),
        ("4g", "update(rows, x, stamps, heaps, move)", TWICE_OVER, "applied twice"),
        ("7f", "", "", "held between −m and m"),
    ],
)
def test_a_likely_slip_is_named(key, old, new, said):
    verdict = verdict_on(key, old, new)
    assert said in verdict.advice
    assert "(row " not in verdict.message


@pytest.mark.parametrize("key", ["4c", "4g"])
def test_a_typing_error_is_no_known_mistake(key):
    assert verdict_on(key, "key=gain", "key=gian").advice == ""


@pytest.mark.parametrize(
    ("failures", "yours", "theirs", "said"),
    [
        (3, Symptom(2, 7), Symptom(2, 7), "Oops."),
        (2, Symptom(2, 7), Symptom(2, 7), f"{PERHAPS}Oops."),
        (9, Symptom(error="KeyError"), Symptom(error="KeyError"), f"{PERHAPS}Oops."),
        (9, Symptom(2, 7), Symptom(2, 8), ""),
    ],
)
def test_only_several_reproduced_outputs_make_a_diagnosis(failures, yours, theirs, said):
    samples = [Sample(case, yours) for case in range(failures)]
    assert recognise(samples, [("Oops.", lambda case: theirs)])[0] == said


def test_a_negative_index_in_the_walk_is_pointed_out():
    verdict = verdict_on("6c", "0 <= s <", "-(k > 0) <= s <")
    assert "Was an index negative?" in verdict.message


@pytest.mark.parametrize("read", [list, lambda top: top[:], lambda top: sorted(top)[::-1]])
def test_4e_may_not_read_whole_lists(read):
    def best_move(shape, tops):
        return lesson4.best_move(shape, {d: read(top) for d, top in tops.items()})

    message = rl.exercise("4e").check(best_move).message
    assert "Only the top len(shape)" in message
    assert "raise RuntimeError" not in message  # it quotes the student's line, and not ours


def test_8f_counts_a_target_that_is_met_exactly():
    assert lesson8.cheapest([(2, 0.5)], 0.75) == 4
    assert not verdict_on("8f", ">= math.log(target) - 1e-9", "> math.log(target)").passed
    assert verdict_on("8f", "best >= math.log(target) - 1e-9", "math.exp(best) >= target").passed


@pytest.mark.slow
def test_a_pass_that_outgrew_its_cost_says_why_it_passed():
    def a_little_over(f, g):
        for _ in range(40 * (len(f) + len(g)) - 400):
            pass
        return lesson6.walk(f, g)

    exercise = rl.exercise("6c")
    assert re.search(
        r"(?s)n  your work.*close enough.*For comp", exercise.check(a_little_over).message
    )
    assert "close enough" not in rl.exercise("7f").check(lesson7.next_gain).message


def test_large_factors_are_written_out():
    assert "n² grew 4,096×" in growth_table([32, 2048], {"your work": [1, 64]}, "n")


def test_no_prediction_repeats_itself():
    for exercise in (e for e in EXERCISES.values() if e.kind == "predict"):
        for letter in exercise.said:
            sentences = exercise.check(letter).advice.removesuffix(".").split(". ")
            assert len(set(sentences)) == len(sentences), (exercise, letter)


def test_a_refused_table_is_echoed_whole():
    rows = [[0, 30, 30, 30, 30]] * 3 + [[0, 0, 0, 0, 100]]
    assert f"Got {rows}. Give a table of 4 rows" in rl.exercise("3f").check(rows).message


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.name[:2])
def test_a_lesson_links_only_within_its_folder_and_states_its_limits(path):
    for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
        text, role = "".join(cell["source"]), cell["metadata"].get("regretlab", {})
        assert "](../" not in text
        if role.get("role") == "question" and EXERCISES[role["exercise"]].kind == "defeat":
            assert f" to {EXERCISES[role['exercise']].values[-1]}." in text
