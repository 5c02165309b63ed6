"""`rl.check`, on answers alone, and `rl.play(algorithm=)`."""

import itertools
import linecache

import pytest

import regretlab as rl
from regretlab_kit.checker.checking.tables import pair_tables
from regretlab_kit.running.meter import Meter
from regretlab_kit.running.own_run import own_run
from tests.checker import solvers
from tests.checker.sweeps import sweep
from tests.oracles import best_by_budget

FIVE = rl.examples.five_moves()


def untouched(*arguments):
    """Some help."""
    ...


def unimplemented(*arguments):
    raise NotImplementedError


def test_a_right_solver_passes_even_if_it_eats_its_input():
    def solver(rows):
        best = solvers.dp(rows)
        rows.clear()
        return best

    verdict = rl.check(solver)
    assert (verdict.passed, verdict.counterexample) == (True, None)
    assert "all 300 tables" in verdict.headline


def test_the_library_and_every_form_of_answer_pass(few_tables):
    assert rl.check(lambda rows: rl.solve(rows, "two_level"), m=2).passed
    assert rl.check(lambda rows: rl.solve(rows, "convex"), shape="convex").passed
    assert rl.check(lambda rows: iter(solvers.dp(rows))).passed
    assert rl.check(lambda rows: [*rl.trace(rows)], m=2).passed
    assert rl.check(same_list, m=2).passed


def test_a_blank_is_not_attempted_nor_is_a_solver_built_on_one():
    assert rl.check(untouched).status == rl.check(unimplemented).status == "not attempted"
    for solver in (lambda rows: untouched(rows), lambda rows: untouched(rows)[0]):
        verdict = rl.check(solver, cost="n")
        assert (verdict.status, "needs untouched" in verdict.headline) == ("not attempted", True)


@pytest.mark.parametrize("m", [2, 3, 4])
def test_each_pair_has_a_table_that_needs_it(m):
    for (a, b), rows in pair_tables(m).items():
        for k, profile in ((sum(b), (0,) * len(a) + b), (sum(a), a + (0,) * len(b))):
            spent = (x for x in itertools.product(range(m + 1), repeat=len(rows)) if sum(x) == k)
            earned = {x: sum(row[i] for row, i in zip(rows, x, strict=True)) for x in spent}
            assert [x for x in earned if earned[x] == max(earned.values())] == [profile]


@pytest.mark.parametrize("form", [(), solvers.MOVES], ids=["revenues", "moves"])
@pytest.mark.parametrize(
    "slip", sweep(solvers.SLIPS, ["totals", "no check of the stamps", "no 3 - 2"])
)
def test_each_slip_in_a_regret_greedy_gets_its_own_advice(slip, form, few_tables):
    advice, edit = solvers.SLIPS[slip]
    assert advice in rl.check(solvers.variant(edit, *form), m=3).advice


@pytest.mark.parametrize("slip", solvers.WRONG_DP)
def test_each_slip_in_dp_gets_its_own_advice_and_a_small_table(slip):
    advice, solver = solvers.WRONG_DP[slip]
    verdict = rl.check(solver)
    assert advice in verdict.advice
    assert len(rows := verdict.counterexample) <= 2
    assert solver(rows) != list(best_by_budget(rows).values())


@pytest.mark.slow
def test_reading_two_entries_deep_fails_only_at_four(few_tables):
    solver = solvers.variant(("[: len(shape)]", "[:2]"))
    assert rl.check(solver, m=3).passed
    verdict = rl.check(solver, m=4)
    assert "deep enough" in verdict.advice
    assert "The move that you missed" in verdict.message


@pytest.mark.parametrize(
    "solver",
    [
        lambda rows: [value + 1 for value in solvers.dp(rows)],
        lambda rows: solvers.dp(rows)[::-1],
        lambda rows: solvers.dp([*rows[:-1], rows[0]]),
        lambda rows: ({j: 1} for j, row in enumerate(rows) for _ in row[1:]),
    ],
)
def test_an_unknown_mistake_gets_no_guess(solver, few_tables):
    verdict = rl.check(solver)
    assert (verdict.status, verdict.advice) == ("failed", "")


def test_a_crash_shows_the_students_own_line(few_tables):
    def solver(rows):
        print("debugging")
        return rl.solve(rows, rows[0][99])

    message = rl.check(solver).message
    assert "IndexError" in message
    assert "return rl.solve(rows, rows[0][99])" in message
    assert "debugging" in message


@pytest.mark.parametrize(
    "answer",
    [None, "abc", [], [1], [float("nan")] * 2, [10**400] * 2, {0: 0}, [None, 1], [[[0]]], [{}], 1j],
)
def test_any_answer_is_survived(answer, few_tables):
    assert rl.check(lambda rows: answer).status == "failed"


def test_a_list_that_holds_itself_is_survived(few_tables):
    knot = []
    knot.append(knot)
    assert rl.check(lambda rows: knot).status == "failed"
    assert rl.exercise("2b").check(lambda rows: knot).status == "failed"


def test_changing_a_counterexample_does_not_change_the_next_check(few_tables):
    rl.exercise("2b").check(lambda rows: []).counterexample[0].clear()
    assert rl.exercise("2b").check(lambda rows: []).counterexample[0]


@pytest.mark.parametrize("bad", [{"cost": "n^3"}, {"m": 0}, {"shape": "round"}, {"seed": -1}])
def test_a_bad_argument_is_named_even_for_a_blank(bad):
    with pytest.raises(rl.ProblemError, match=next(iter(bad))):
        rl.check(untouched, **bad)


def same_list(rows):
    profile = [0] * len(rows)
    yield profile
    for step in rl.trace(rows):
        profile[:] = step.profile
        yield profile


@pytest.mark.parametrize(
    "algorithm", [same_list, rl.trace, lambda rows: (s.changes for s in rl.trace(rows))]
)
def test_a_right_algorithm_has_no_mark(algorithm):
    animation = rl.play(FIVE, algorithm=algorithm).animation
    assert (animation.marks, animation.positions) == ([], range(13))


@pytest.mark.parametrize(
    ("algorithm", "k", "message"),
    [
        (lambda rows: rl.trace(rows, "greedy"), 2, "misses the best revenue, 14, by 5"),
        (lambda rows: [{2: 1}, {2: 3}], 2, "'Lab' cannot have 4 efforts"),
        (lambda rows: [{2: 2}], 1, "2 efforts in all, and not 1"),
        (lambda rows: [{7: 1}], 1, "no project 7"),
        (lambda rows: [[1]], 1, "needs 4 levels"),
        (lambda rows: [FIVE.values], 1, "whole number"),
        (lambda rows: [3], 1, "Yield a profile"),
        (lambda rows: [{2: 1}], 2, "ended at k = 1"),
        (lambda rows: ({2: 1 // x} for x in (1, 0)), 2, "ZeroDivisionError"),
        (lambda rows: itertools.repeat([0] * 4), 1, "Illegal"),
        (untouched, 1, "Not attempted"),
        (lambda rows: (untouched() for _ in rows), 1, "needs untouched"),
    ],
)
def test_the_player_opens_at_the_first_mistake(algorithm, k, message):
    player = rl.play(FIVE, algorithm=algorithm)
    assert player.position == player.animation.marks[0] == k
    assert message in player.frame.caption


def test_the_lines_of_each_step_are_recorded():
    def fill(rows):
        yield [0]
        for _ in rl.examples.five_moves().rows[0][2:]:
            yield {0: 1}

    trace, stopped = own_run(rl.Problem([[0, 1, 2]]), fill, meter := Meter(record=True))
    words = [[linecache.getline(*line).split()[0] for line in step] for step in meter.steps]
    assert (len(trace), stopped) == (2, "")
    assert words == [["yield", "for", "yield"], ["for", "yield"]]
    first, loop, last = (meter.tallies[line].work for line in meter.steps[0])
    assert (first, last) == (1, 2) and loop > 3  # the loop's line is charged for the library's
