"""`check`: try a whole solver on many tables, and shrink the first that it gets wrong."""

import math
from collections.abc import Callable, Sequence, Sized
from dataclasses import dataclass, replace
from functools import partial
from itertools import takewhile
from numbers import Real
from typing import Any

import numpy as np

from regretlab import Problem, is_concave, is_convex
from regretlab.arrays import is_listlike
from regretlab.errors import one_of, whole_number
from regretlab_kit.running.attempt import Outcome, attempt
from regretlab_kit.running.inputs import copied
from regretlab_kit.running.meter import Meter
from regretlab_kit.running.own_run import collect, replay

from ..verdict import Verdict, by_index, short
from .checker import SOLVERS, Arguments, Checker, Fault, without_place
from .cost import RULES, Cost
from .evidence import best_profile, missed_move, side_by_side, tiles
from .mistakes import Sample, Suspect, Symptom, recognise
from .tables import DEEP_TABLES, LARGEST_M, Rows, growing, optimum, pair_tables, simpler, tables
from .wrong_solvers import symptom_of, wrong_solvers

Solver = Callable[[Rows], Any]

TABLES = 300
SHAPES: dict[str, Callable[[Any], bool]] = {
    "any": lambda row: True,
    "concave": is_concave,
    "convex": is_convex,
}
SHRINK_TRIES, SHRINK_WORK = 1500, 5_000_000
TWICE = "Is each move applied twice, once by a helper such as update, and once by your own loop?"
FAILS = "Your solver fails on this table."


def check(
    solver: Solver,
    *,
    m: int | None = None,
    shape: str = "any",
    seed: int = 0,
    cost: str | None = None,
) -> Verdict:
    """Test `solver(rows)`, which returns the best revenue for k = 0, 1, ..., n·m.

    It may yield each step's move, as {project: signed efforts}, or each profile, instead. The rows
    are equally long, and include ties, falling values and R(0) ≠ 0. Give `m`, or a `shape` of
    "concave" or "convex", if the solver takes only such tables.

    With a `cost` of "n", "n log n" or "n^2", its work is counted at growing n (with m = 3, unless
    m is given), and must grow no faster. It may then not call the library's solvers.

    >>> from regretlab import solve
    >>> check(lambda rows: solve(rows, "dp").revenue).passed
    True
    >>> check(lambda rows: solve(rows, "greedy").revenue).counterexample
    [[0, 0, 0], [0, 0, 1]]
    """
    m = m if m is None else whole_number(m, "m", 1)
    checker = SolverChecker([m], one_of(shape, "shape", SHAPES), refuses=())
    if cost is not None:
        allowed = Cost(one_of(cost, "cost", RULES), growing(m or 3, shape))
        checker = replace(checker, cost=allowed, refuses=SOLVERS)
    verdict = checker.check(solver, whole_number(seed, "seed"))
    if verdict.status == "failed" and verdict.headline != FAILS:
        return verdict.titled("Not yet")
    return verdict


@dataclass(frozen=True)
class SolverChecker(Checker):
    """A case is one table. The first wrong budget says how a solver goes wrong on it."""

    m: Sequence[int | None] = (None,)  # each m to try; None is any from 1 to 4
    shape: str = "any"
    deep: bool = False  # also try the tables of DEEP_TABLES whose m is larger than those

    def cases(self, seed: int) -> list[Arguments]:
        found = []
        for m in self.m:
            special = pair_tables(m or 4).values() if self.shape == "any" else ()
            found += tables(m, self.shape, seed, TABLES // len(self.m) - len(special))
            found += special
        if self.shape == "any":
            found += [rows for rows in DEEP_TABLES if self.deep or len(rows[0]) - 1 in self.m]
        return [(rows,) for rows in found]

    def run(self, solver: Solver, arguments: Arguments, meter: Meter) -> Outcome:
        """The value is a list of what it returned, or of what it yielded before any failure."""
        (rows,), got = arguments, list[Any]()
        most = len(rows) * (len(rows[0]) - 1) + 2

        def call() -> Any:
            answer: Any = solver(rows)
            answer = answer.revenue if hasattr(answer, "revenue") else answer
            if not is_listlike(answer):
                return answer
            collect(answer, len(answer) if isinstance(answer, Sized) else most, got, meter)
            return got

        outcome = attempt(meter, call)
        return outcome._replace(value=got) if outcome.failure else outcome

    def revenues(self, solver: Solver, rows: Rows, meter: Meter) -> list[float]:
        """A solver's revenues, up to the first that is not a finite number."""
        got, _ = _as_revenues(self.run(solver, ([row[:] for row in rows],), meter), rows)
        values = got[: len(optimum(rows))] if isinstance(got, list) else []
        return [*takewhile(lambda value: isinstance(value, Real) and math.isfinite(value), values)]

    def judge(self, outcome: Outcome, arguments: Arguments) -> Fault | None:
        (got, ended), best = _as_revenues(outcome, *arguments), optimum(*arguments)
        if "IndexError" in ended:
            ended += _overshoot(outcome, *arguments)
        if ended and not got:
            return Fault("raised", ended, _crash(outcome, best))
        if not isinstance(got, list) or not all(isinstance(value, Real) for value in got):
            said = f"It returned {short(got)}, but it must return a list of numbers, one for each "
            said += "k, or yield a move for each step."
            return Fault("form", said, Symptom(error=said))
        if len(got) != len(best) and not ended:
            said = (
                f"It returned {len(got)} revenues, but k = 0 to {len(best) - 1} needs {len(best)}."
            )
            return Fault("form", said, Symptom(error=said))
        if (k := _first_difference(got, best)) < min(len(got), len(best)):
            return Fault("revenue", side_by_side(got, best, k), Symptom(k, got[k]))
        if ended.startswith("Illegal"):  # to whichever project it happens
            return Fault("step", ended, Symptom(k, without_place(ended).rpartition(" cannot ")[2]))
        return Fault("step", ended, Symptom(k, error=without_place(ended))) if ended else None

    def right(self, cases: int) -> str:
        return f"Your solver is right at every k of all {cases} tables."

    def diagnose(
        self, solver: Solver, cases: list[Any], samples: list[Sample], known: Sequence[Suspect]
    ) -> tuple[str, Any]:
        """An exercise's own mistakes come first, and then those of any solver."""
        # A crash before the first step says nothing of those, so they are judged without it.
        telling = [s for s in samples if s.symptom is None or s.symptom.k is not None]
        if len(samples) - len(telling) > sum(sample.symptom is not None for sample in telling):
            return recognise(samples, known)
        m, missed = max(m or LARGEST_M for m in self.m), {}
        for pair, rows in pair_tables(m).items():
            if (rows,) in cases and (symptom := self.symptom(solver, (rows,))):
                missed[pair] = symptom.k == sum(pair[0])
        general = [(said, partial(symptom_of, wrong)) for said, wrong in wrong_solvers(m, missed)]
        return recognise(telling, [*known, *general])

    def explain(self, solver: Solver, arguments: Arguments, fault: Fault) -> Verdict:
        rows, fault = self._shrunk(solver, arguments[0], fault)
        message, (k, revenue, _) = f"rows = {rows}\n{fault.message}", fault.symptom
        if fault.kind == "revenue" and k and revenue < optimum(rows)[k]:
            message += f"\n{missed_move(rows, k)}"
        profiles = {}
        if k is not None and k < len(optimum(rows)):
            if yours := self._profile(solver, rows, k):
                profiles["Yours"] = yours
            profiles["The best"] = best_profile(rows, k)
        picture = tiles(rows, profiles)
        return Verdict("failed", FAILS, message, rows, picture)

    def _profile(self, solver: Solver, rows: Rows, k: int) -> Sequence[int] | None:
        """The solver's profile at a budget, if it gives profiles or moves and gets so far."""
        got = self.run(solver, (copied(rows),), Meter(self.refuses, SHRINK_WORK)).value
        run = replay(Problem(rows), got)[0] if _has_steps(got) else ()
        return run[k - 1].profile if 0 < k <= len(run) else None

    def explain_large(self, arguments: Arguments, fault: Fault, n: int) -> Verdict:
        if fault.kind == "revenue":
            k, revenue, _ = fault.symptom
            fault = Fault("revenue", f"Its revenue at k = {k} is {revenue}, which is not the best.")
        return super().explain_large(arguments[0], fault, n)

    def _shrunk(self, solver: Solver, rows: Rows, fault: Fault) -> tuple[Rows, Fault]:
        """Take any simpler table that fails in the same way, until there is none."""
        tries, work, shrinking = 0, 0, fault.kind != "stopped"
        while shrinking:
            shrinking = False
            for table in simpler(rows, any_m=None in self.m):
                if tries > SHRINK_TRIES or work > SHRINK_WORK:
                    break
                meter, suits = Meter(self.refuses, SHRINK_WORK), all(map(SHAPES[self.shape], table))
                found = self.fault(solver, (table,), meter) if suits else None
                tries, work = tries + 1, work + meter.work
                if found and found.kind == fault.kind:
                    rows, fault, shrinking = table, found, True
                    break
        return rows, fault


def _has_steps(got: Any) -> bool:
    """Is this a list of moves or profiles, and not of revenues?"""
    return isinstance(got, list) and bool(got) and not isinstance(got[0], Real | str | None)


def _as_revenues(outcome: Outcome, rows: Rows) -> tuple[Any, str]:
    """What moves or profiles earn, or else the value as it is; and why it ends early."""
    got = outcome.value
    if not _has_steps(got):
        return got, outcome.failure
    run, ended = replay(Problem(rows), got, outcome.failure)
    return [sum(row[0] for row in rows), *(step.revenue for step in run)], by_index(ended)


def _first_difference(got: list[Any], best: list[int]) -> int:
    pairs = enumerate(zip(got, best, strict=False))
    wrong = (k for k, (value, right) in pairs if not right - 1e-6 <= value <= right + 1e-6)
    return next(wrong, min(len(got), len(best)))


def _overshoot(outcome: Outcome, rows: Rows) -> str:
    """If a run that crashed left a list of levels beyond the table, a sentence to say so."""
    n, m = len(rows), len(rows[0]) - 1
    for name, levels in outcome.left.items():
        levels = levels.tolist() if isinstance(levels, np.ndarray) else levels
        is_named_so = name in ("x", "levels", "level", "profile")
        is_profile = is_named_so and type(levels) is list and len(levels) == n
        if is_profile and any(type(level) is int and not 0 <= level <= m for level in levels):
            return f"\nBy then {name} was {levels}, and levels go from 0 to {m}. {TWICE}"
    return ""


def _crash(outcome: Outcome, best: list[int]) -> Symptom:
    """Where a run that crashed first went wrong, going by the list of revenues that it left."""
    lists = [
        v
        for v in outcome.left.values()
        if type(v) is list and all(type(x) in (int, float) for x in v)
    ]
    curve = max(lists, key=lambda values: _first_difference(values, best), default=[])
    k = _first_difference(curve, best)
    if 2 <= k < len(curve):
        return Symptom(k, curve[k])
    return Symptom(k if k >= 2 else None, error=without_place(outcome.failure))
