"""The cost check passes every honest solver, and tells each slow one what is slow."""

import __future__

import ast
import base64
import functools
import itertools
import linecache
import math
import operator
import re
import sys
import xml.etree.ElementTree as ET

import pytest

import regretlab as rl
from regretlab.solvers import dp as dp_module
from regretlab_kit.checker.checking import cost
from regretlab_kit.checker.source import defined
from regretlab_kit.running.instrument import instrumented, is_instrumented
from tests.checker import solvers
from tests.checker.sweeps import sweep

pytestmark = pytest.mark.usefixtures("hardly_any_tables")
FULL_SIZE = ("its own heap", "dataclass entries")  # the rest differ little


@pytest.fixture
def hardly_any_tables(monkeypatch):
    monkeypatch.setattr("regretlab_kit.checker.checking.solvers.TABLES", 12)


@pytest.fixture
def half_size(monkeypatch):
    rule = cost.RULES["n log n"]._replace(sizes=(16, 32, 64))
    monkeypatch.setitem(cost.RULES, "n log n", rule)


@pytest.mark.slow
@pytest.mark.parametrize("style", FULL_SIZE)
def test_an_honest_solver_passes(style):
    verdict = rl.check(solvers.HONEST[style], m=3, cost="n log n")
    assert verdict.passed, verdict
    assert "n log n grew 12.8×, n² grew 64×." in verdict.message
    chart = ET.fromstring(base64.b64decode(re.search('base64,(.*?)"', verdict.extra_html)[1]))
    labels = {text.text for text in chart.findall(".//{*}text")}
    assert {"yours", "n log n", "n²"} <= labels


@pytest.mark.parametrize(
    "style", sweep([s for s in solvers.HONEST if s not in FULL_SIZE], ["floats"])
)
def test_so_does_every_other_style(style, half_size):
    assert rl.check(solvers.HONEST[style], m=3, cost="n log n", seed=len(style)).passed


@pytest.mark.parametrize("cheat", sweep(solvers.SLOW, ["a scan", "DP", "DP on floats"]))
def test_a_slow_solver_is_told_why_and_where(cheat, half_size):
    solver, advice, line = solvers.SLOW[cheat]
    verdict = rl.check(solver, m=3, cost="n log n")
    assert verdict.status == "failed"
    assert advice in verdict.advice
    assert line in verdict.message


@pytest.mark.parametrize(
    "solver",
    [
        rl.solve,
        functools.partial(rl.solve, method="regret"),
        lambda rows, hidden=rl.trace: (step.changes for step in hidden(rows)),
        lambda rows: [rl.solve_one(rows, k).revenue for k in range(3 * len(rows) + 1)],
        lambda rows: functools.reduce(rl.maxplus, rows, [0]),
        lambda rows: dp_module.dp(rl.Problem(rows)),
        lambda rows: caught(rows),
    ],
)
def test_our_solvers_are_refused_under_any_name(solver):
    verdict = rl.check(solver, m=3, cost="n^2")
    assert "It calls the library's" in verdict.message
    assert "Write the method out" in verdict.advice


def caught(rows):
    try:
        return rl.solve(rows)
    except BaseException:
        return solvers.dp(rows)


def test_a_test_of_shape_is_no_solver():
    assert rl.check(lambda rows: (rl.is_convex(rows[0]), solvers.dp(rows))[1], cost="n^2").passed


def pooled(rows):
    steps = sorted((row[1] - row[0] for row in rows), reverse=True)
    return list(itertools.accumulate(steps, initial=sum(row[0] for row in rows)))


def test_the_three_costs_are_told_apart():
    def cubic(rows):
        return [solvers.dp(rows)[k] for k in range(len(rows) + 1)]

    assert rl.check(pooled, m=1, cost="n log n").passed
    assert "no room for one in linear time" in rl.check(pooled, m=1, cost="n").advice
    assert rl.check(solvers.dp, m=1, cost="n^2").passed
    assert "faster than n²" in rl.check(cubic, m=1, cost="n^2").headline


def test_a_solver_must_be_right_on_the_large_tables_too():
    verdict = rl.check(lambda rows: pooled(rows[:40]) + [0] * (len(rows) - 40), m=1, cost="n")
    assert ("larger input" in verdict.headline, len(verdict.counterexample)) == (True, 128)


def test_an_exponential_solver_is_stopped(little_patience):
    def every_profile(rows):
        best = [-math.inf] * (len(rows) + 1)
        for x in itertools.product((0, 1), repeat=len(rows)):
            best[sum(x)] = max(best[sum(x)], sum(map(operator.getitem, rows, x)))
        return best

    assert "With n = 32: It had not returned" in rl.check(every_profile, m=1, cost="n").message


STEP = """
import collections, copy, heapq, itertools, numpy as np, statistics
def solver(rows):
    n, x = len(rows), [0] * len(rows)
    full, a, seen, total = [1] * n, np.zeros(n), set(), sum
    ids = set(range(n))
    heap = [(row[0] - row[1], j) for j, row in enumerate(rows)]
    heapq.heapify(heap)
    while heap:
        {}
        yield {{heapq.heappop(heap)[1]: 1}}
"""
LINEAR = [
    *("sum(x)", "total(x)", "min(x)", "x.count(1)", "list.count(x, 1)", "1 in x", "x == full"),
    *("x[:]", "x.copy()", "copy.copy(x)", "[*x]", "x + x", "_, *rest = x", "x[:] = full"),
    *("any(x)", "max(map(abs, x))", "max(zip(x, full))", "[*map(sum, [x])]", "max(0, *x)"),
    *("x.insert(0, 0); del x[0]", "collections.Counter(x)", "statistics.fmean(x)"),
    *("a.sum()", "np.argmax(a)", "a += 1", "a[1:] = 0", "a > 0", "a @ a", "np.array(x)"),
    *("max(0, *range(n))", "list(map(abs, x))", "seen.union(ids)", "y = []; y += iter(x)"),
]
CONSTANT = [
    *("len(x)", "x[:3]", "max(x[0], x[-1])", "n in seen", "all(x)", "x.append(0); x.pop()"),
    *("a[0] += 1", "a[:n]", "np.asarray(a)", "a.item(0)", "list(itertools.islice(x, 2))"),
    *("x if n else sorted(x)", "x += [0]", "n in range(n)", "next(iter(x))"),
    *("ids.remove(0); ids.add(0)", "range(n).index(0)", "np.add.at(a, [0], 1)", "np.put(a, 0, 1)"),
    "list(map(a.__getitem__, [0]))",
]


def with_step(line):
    return rl.check(defined(STEP.format(line), solver), m=1, cost="n log n")


def solver(rows):
    """Only its name is used."""


@pytest.mark.parametrize("line", LINEAR)
def test_an_operation_on_a_whole_list_is_charged_and_quoted(line):
    verdict = with_step(line)
    assert "faster than n log n" in verdict.headline
    assert line in verdict.message and "goes through all of its entries" in verdict.advice


@pytest.mark.parametrize("line", CONSTANT)
def test_a_constant_time_operation_is_not(line):
    assert with_step(line).headline.endswith("Its work grows no faster than n log n.")


def test_what_cannot_be_counted_passes_and_is_named():
    verdict = with_step("__import__('marshal').dumps(x)")
    assert verdict.passed and "dumps(x)" in verdict.advice
    exec(STEP.format("sum(x)"), names := {})
    verdict = rl.check(names["solver"], m=1, cost="n log n")
    assert verdict.passed and "source is not at hand" in verdict.advice


def test_the_students_function_is_left_as_it_was():
    code = pooled.__code__
    assert rl.check(pooled, m=1, cost="n log n") and pooled.__code__ is code


@pytest.mark.parametrize("copy", ["list(map(int, x))", "tuple(x)", "[*x]", "np.array(x)"])
def test_a_copy_that_is_yielded_is_free(copy):
    source = STEP.format("x[heapq.heappop(heap)[1]] = 1").rpartition("yield")[0] + f"yield {copy}"
    assert rl.check(defined(source, solver), m=1, cost="n log n").passed


PRELUDE = """
import bisect, copy, functools, itertools, typing, numpy as np
class Stack(list):
    def pop(self): return list.pop(self) + 1
class Squares:
    def __getitem__(self, i): return i * i
    def __len__(self): raise NotImplementedError
class Sink:
    def __setitem__(self, index, value): self.value = value
class Stream:
    def __iter__(self): return self
    def __next__(self): return 1
    def __add__(self, other): return self
    def __call__(self): return 2
    def __eq__(self, other): return other.key
def solver(rows):
"""


@pytest.mark.parametrize(
    "body",
    [
        "return Stack([1, 2]).pop()",
        "return bisect.bisect_left(Squares(), 50, 0, 99), bisect.bisect(a=[1, 2], x=1)",
        "return functools.partial(dict, first=1, applied=2)(), dict.update({}, owner=1)",
        "a = iter([1, 2]); b = copy.copy(a); return list(a), list(b)",
        "return str(iter([]))[:14], repr(itertools.count(3)), str(range(10**30))",
        "s = Sink(); s[1:] = 5; return s.value",
        "return type(Stream() + 1).__name__, Stream()()",
        "return np.convolve(a=[1, 2], v=[3]).tolist()",
        "x = y = [1]; x += iter([2]); x[1:] += [3]; del x[0]; a, *b = iter(y); return x, a, b",
        "class Entry(typing.NamedTuple): gain: int | None\n    return tuple(Entry(1))",
    ],
)
@pytest.mark.parametrize("start", ["", "from __future__ import annotations"])
def test_measuring_does_not_change_what_is_computed(start, body):
    function = defined(f"{start}{PRELUDE}    {body}", solver)
    wanted = function([])
    with instrumented([function.__code__.co_filename]):
        assert is_instrumented(function.__code__)
        assert function([]) == wanted


@pytest.mark.parametrize("flags", [0, __future__.annotations.compiler_flag])
def test_a_cell_that_is_compiled_a_statement_at_a_time_is_measured(flags):
    source, names = STEP.format("sum(x)"), {}
    file = defined(source, solver).__code__.co_filename
    for statement in ast.parse(source).body:
        exec(compile(ast.Module([statement], []), file, "exec", flags), names)
    assert "`sum(x)`" in rl.check(names["solver"], m=1, cost="n log n").advice


def test_a_function_is_not_swapped_for_the_text_of_a_file_that_was_edited(tmp_path):
    file, names = tmp_path / "mine.py", {}
    file.write_text("def f(a, b): return a - b\n")
    exec(compile("def f(a, b): return a + b\n", str(file), "exec"), names)
    assert "a - b" in linecache.getline(str(file), 1)
    with instrumented([str(file)]):
        assert names["f"](2, 1) == 3


def test_a_debuggers_warning_is_not_the_students_output(monkeypatch):
    settrace = sys.settrace
    monkeypatch.setattr(sys, "settrace", lambda f: (print("PYDEV", file=sys.stderr), settrace(f)))
    assert "PYDEV" not in rl.check(lambda rows: []).message
