"""Lesson 3: what its prose states, and its exercises as students might answer them."""

import ast
import difflib
import itertools
import json
import math
import re
from collections import Counter

import numpy as np
import pytest

import regretlab as rl
from regretlab_kit import COURSE
from regretlab_kit.checker.checking.checker import WRITE_IT_YOURSELF
from regretlab_kit.checker.checking.wrong_solvers import signed_pairs
from regretlab_kit.checker.outline import checked_in, labels
from tests.oracles import best_by_budget

FIVE = rl.examples.five_moves()


def cells_of(lesson):
    (path,) = COURSE.glob(f"0{lesson}-*.ipynb")
    cells = json.loads(path.read_bytes())["cells"]
    return {cell["id"]: cell | {"source": "".join(cell["source"])} for cell in cells}


CELLS = cells_of(3)


def defined_in(cell):
    """What a cell's imports and functions define. The rest of it is not run."""
    tree, names = ast.parse(cell["source"]), {"rl": rl, "itertools": itertools}
    kinds = ast.FunctionDef | ast.Import | ast.ImportFrom
    tree.body = [node for node in tree.body if isinstance(node, kinds)]
    exec(compile(tree, "<cell>", "exec"), names)
    return names


def assert_changes_are_marked(old, new):
    def body(cell):
        (function,) = (n for n in ast.parse(cell["source"]).body if isinstance(n, ast.FunctionDef))
        lines = cell["source"].splitlines()[function.lineno : function.end_lineno]
        return [line.strip() for line in lines]

    before = [line.removesuffix("  # new") for line in body(old)]
    kept = [line for line in body(new) if line and not line.endswith("# new")]
    marked = [line.removesuffix("  # new") for line in body(new) if line.endswith("# new")]
    assert not [line for line in difflib.ndiff(before, kept) if line[0] == "+"]
    assert not set(marked) & set(before)


def assert_optimal_at_m_4(solver):
    for rows in rl.examples.SHAPES:
        p = rl.examples.random(5, 4, rows, seed=1)
        x, best = [0] * p.n, best_by_budget(p.rows)
        for k, move in zip(p.budgets[1:], solver(p.rows), strict=True):
            x = [level + move.get(j, 0) for j, level in enumerate(x)]
            assert (sum(x), p.earns(x)) == (k, best[k])


def assert_well_formed(lesson):
    """Its answer cells are blank, its exercises are varied, and it says pair for a pair."""
    cells = cells_of(lesson)
    own = [rl.exercise(key) for key, label in labels().items() if label.startswith(f"{lesson}.")]
    answers = [cell["source"] for cell in cells.values() if checked_in(cell["source"])]
    assert answers == [exercise.cell() for exercise in own]
    assert len({exercise.kind for exercise in own}) >= 3
    assert any(exercise.hard for exercise in own)
    prose = " ".join(cell["source"] for cell in cells.values())
    assert not re.search(r"\bshapes?\b|\]\(\.\./|Run All", prose)
    for exercise in own:
        if exercise.kind == "defeat":
            assert f" to {exercise.values[-1]}." in cells[f"ex-{exercise.key}-question"]["source"]
        for letter in getattr(exercise, "said", ()):
            sentences = exercise.check(letter).advice.removesuffix(".").split(". ")
            assert len(set(sentences)) == len(sentences)


def optimal_profiles(p, k):
    profiles = [x for x in itertools.product(range(p.m + 1), repeat=p.n) if sum(x) == k]
    best = max(map(p.earns, profiles))
    return [x for x in profiles if p.earns(x) == best]


def arguments_in(cell):
    """Those of the first view that a cell makes."""
    written = re.search(r"rl\.views\.\w+(\(.*\))", CELLS[cell]["source"])[1]
    return ast.literal_eval(written)


def sums(amounts):
    parts = (itertools.combinations(amounts, size + 1) for size in range(len(amounts)))
    return set(map(sum, itertools.chain(*parts)))


def test_the_lesson_is_well_formed():
    assert_well_formed(3)


def test_the_marked_lines_are_those_that_changed():
    assert_changes_are_marked(cells_of(1)["greedy"], CELLS["every-move"])


def test_every_move_is_right_at_m_4():
    assert_optimal_at_m_4(defined_in(CELLS["every-move"])["every_move"])


@pytest.mark.slow
def test_dps_optima_make_the_moves_that_the_prose_names():
    collect = defined_in(CELLS["collect"])["collect"]
    five = {tuple(sorted(pair, reverse=True)) for pair in signed_pairs(3)}
    assert all(set(collect(n, 3)) == five for n in (4, 40, 400))
    assert [max(map(len, collect(20, m))) for m in (1, 2, 3, 4)] == [1, 2, 3, 5]
    assert max(map(len, signed_pairs(5))) == 7


def test_a_move_can_touch_seventeen_projects_at_m_10():
    nines, tens = [[0] * 9 + [900] * 2] * 9, [[0] * 10 + [1001]] * 8
    best = rl.solve(nines + tens, "dp")
    assert [*best.profiles(80)] == [(0,) * 9 + (10,) * 8]
    assert [*best.profiles(81)] == [(9,) * 9 + (0,) * 8]


def test_none_of_the_five_pairs_can_be_spared():
    assert all(len(optimal_profiles(FIVE, k)) == 1 for k in FIVE.budgets)
    steps = rl.trace(FIVE)
    assert {step.pair for step in steps} == set(rl.irreducible_pairs(3))
    assert steps[3].pair == ((2, 2), (3,))


def test_the_equal_parts_open_unsolved():
    names = {}
    exec(CELLS["equal-parts"]["source"], names)
    frame = names["blocks"].frame
    assert frame.caption.startswith("Pick blocks")
    assert 'aria-pressed="true"' not in frame.html()
    assert 'aria-pressed="true"' in rl.views.equal_parts([2], [2]).frame.html()
    a, b = arguments_in("equal-parts")
    assert sum(a) - sum(b) == 1
    assert sums(a) & sums(b) and not set(a) & set(b)
    assert not sums([3, 3]) & sums([1, 4]) and sums([3, 3]) & sums([1, 2, 2])


def test_the_exchange_example():
    x, y, unshuffled = rl.solve(FIVE).profile(5), (0, 2, 1, 3), (2, 0, 1, 3)
    assert x == (2, 0, 3, 0)
    assert FIVE.earns(unshuffled) - FIVE.earns(y) == 12


def test_the_proof_has_one_order_and_a_false_line():
    proof = rl.exercise("moves-proof")
    orders = itertools.permutations(proof.right + proof.left_out, len(proof.right))
    assert ["".join(order) for order in orders if proof.check(order)] == [proof.right]
    assert not any(line.split()[0] in ("So", "Then", "Hence", "This") for line in proof.shown)
    # The false line: with ties, an optimal profile can be a reducible move away.
    assert (0, 1, 1) in optimal_profiles(rl.Problem([[0, 1]] * 3), 2)
    assert (1, 0, 0) in optimal_profiles(rl.Problem([[0, 1]] * 3), 1)


@pytest.mark.parametrize("m", range(1, 6))
def test_irreducible_pairs_are_small(m):
    """Search past the bound, in the plainest way."""
    by_sum = {}
    for size in range(m + 3):
        for side in itertools.combinations_with_replacement(range(1, m + 1), size):
            by_sum.setdefault(sum(side), []).append((side, sums(side)))
    pairs = [
        (a, b)
        for total, sides in by_sum.items()
        for (a, in_a), (b, in_b) in itertools.product(by_sum.get(total + 1, []), sides)
        if not in_a & in_b
    ]
    assert sorted(pairs) == sorted(rl.irreducible_pairs(m))
    assert all(len(a) <= m and len(b) <= m - 1 for a, b in pairs)


def test_the_pigeonhole_examples_are_moves():
    def overhangs(short, long):
        joints = [0, *itertools.accumulate(long)]
        ends = (0, *itertools.accumulate(short))
        return {end: min(end - joint for joint in joints if joint <= end) for end in ends}

    a, b = arguments_in("pigeonhole")
    assert sum(a) - sum(b) == 1
    assert overhangs(b, a) == {0: 0, 3: 3, 6: 2, 9: 1, 12: 2}
    a, b = arguments_in("pigeonhole-a")
    assert sum(a) + 2 - sum(b) == 1
    assert overhangs(a, b) == {0: 0, 2: 2, 4: 1, 6: 0}


def test_the_count_of_pairs_at_least_doubles():
    counts = [len(rl.irreducible_pairs(m)) for m in range(1, 9)]
    assert all(after >= 2 * before for before, after in itertools.pairwise(counts))


def test_every_move_lists_sixteen_times_as_many():
    def listed(n):
        return 3 * n * sum(math.perm(n, len(pair)) for pair in signed_pairs(3))

    assert round(listed(200) / listed(100)) == 16


def difference_in_numpy(x, y):
    d = np.array(y, float) - x
    return np.sort(d[d > 0]), np.sort(-d[d < 0])


def difference_by_counting(x, y):
    counts = Counter(map(int.__sub__, y, x))
    return [[d for d in range(1, 99) for _ in range(counts[sign * d])] for sign in (1, -1)]


def cancels(a, b, balance=0, used=False):
    if a:
        return cancels(a[1:], b, balance, used) or cancels(a[1:], b, balance + a[0], True)
    if b:
        return cancels(a, b[1:], balance, used) or cancels(a, b[1:], balance - b[0], used)
    return used and balance == 0


def pairs_by_partition(m):
    def partitions(total, most):
        if total == 0:
            yield []
        for first in range(1, min(total, most) + 1):
            yield from ([first, *rest] for rest in partitions(total - first, first))

    for total in range(m * (m - 1) + 1):
        for a, b in itertools.product(partitions(total + 1, m), partitions(total, m)):
            if not sums(set(a)) & set(b) and len(a + b) < 2 * m and not sums(a) & sums(b):
                yield a, b


@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("difference", difference_in_numpy),
        ("difference", difference_by_counting),
        ("is-reducible", cancels),
        ("is-reducible", lambda a, b: np.isin([*sums(a)], [*sums(b)]).any()),
        ("all-pairs", pairs_by_partition),
        ("all-pairs", lambda m: {(tuple(a), tuple(b)) for a, b in pairs_by_partition(m)}),
    ],
)
def test_an_honest_answer_in_another_style_passes(key, function):
    verdict = rl.exercise(key).check(function)
    assert verdict.passed, verdict


@pytest.mark.parametrize(
    ("key", "function"),
    [
        ("is-reducible", lambda a, b: rl.equal_parts(a, b) is not None),
        ("all-pairs", lambda m: rl.irreducible_pairs(m)),
    ],
)
def test_the_library_is_refused(key, function):
    assert WRITE_IT_YOURSELF in rl.exercise(key).check(function).message


def test_a_refused_table_is_echoed_whole():
    rows = [[0, 30, 30, 30, 30]] * 3 + [[0, 0, 0, 0, 100]]
    assert f"Got {rows}. Give a table of 4 rows" in rl.exercise("large-moves").check(rows).message
