"""The steps of every check: find a case that fails and name the mistake, or else count the work."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from regretlab import ReadingWarning, convolution, one_budget, race, solvers
from regretlab_kit.running.attempt import NOT_ATTEMPTED, Outcome, attempt, is_blank, unwritten
from regretlab_kit.running.inputs import copied
from regretlab_kit.running.instrument import instrumented
from regretlab_kit.running.meter import Meter

from ..verdict import Verdict
from .cost import Cost, Counts
from .mistakes import STOPPED, Sample, Suspect, Symptom, recognise

Arguments = tuple[Any, ...]
Function = Callable[..., Any]

MOST_FAILURES, MOST_PASSES = 25, 40  # the cases on which mistakes are compared
WORK_OF_A_MISTAKE = 1_000_000  # a known wrong solution may be an endless one
ALLOWED = "That is allowed here, but see if you can do better."
WRITE_IT_YOURSELF = (
    "The library does the very work that you are asked to do, so its answer would say nothing "
    "about yours. Write the method out. You may compare it with the library's in another cell."
)

# Everything of ours that finds an optimum. The tests of a curve's shape are not among them.
SOLVERS: tuple[Any, ...] = (
    solvers,
    one_budget,
    race,
    *(
        function
        for name, function in vars(convolution).items()
        if getattr(function, "__module__", "") == convolution.__name__
        and not name.startswith(("_", "is_", "oscillation"))
    ),
)


class Fault(NamedTuple):
    """What went wrong on one case."""

    kind: str  # "blank", "refused", "stopped", "raised", or a kind of wrong answer
    message: str
    symptom: Symptom = STOPPED  # as for the first three kinds, which end the check


@dataclass(frozen=True, kw_only=True)
class Checker(ABC):
    """How a function is tried. functions.py and solvers.py each fill in the abstract methods."""

    refuses: Sequence[Any] = SOLVERS  # the routines of ours that it may not call
    cost: Cost | None = None
    preferred_cost: Cost | None = None  # a right answer that exceeds it passes, with a remark

    @abstractmethod
    def cases(self, seed: int) -> list[Arguments]:
        """The arguments to try, from the smallest up."""

    @abstractmethod
    def run(self, function: Function, arguments: Arguments, meter: Meter) -> Outcome:
        """Call the function, and collect what it gives."""

    @abstractmethod
    def judge(self, outcome: Outcome, arguments: Arguments) -> Fault | None:
        """What is wrong with the outcome of a run that was not stopped, if anything is."""

    @abstractmethod
    def right(self, cases: int) -> str:
        """The headline for passing so many cases."""

    @abstractmethod
    def explain(self, function: Function, arguments: Arguments, fault: Fault) -> Verdict:
        """The verdict on a fault."""

    def check(
        self,
        function: Function,
        seed: int,
        mistakes: Iterable[tuple[str, Function]] = (),
        helpful: bool = True,
    ) -> Verdict:
        """Unless it is `helpful`, a failure shows its symptom, but names no mistake and no line."""
        if is_blank(function):
            return Verdict("not attempted", NOT_ATTEMPTED)
        # Our own tables need no warning about how they were read.
        with warnings.catch_warnings(action="ignore", category=ReadingWarning):
            cases = self.cases(seed)
            failed, passed, files = self._try(function, cases)
            if failed:
                arguments, fault = failed[0]
                if fault.kind in ("blank", "refused"):
                    return _turned_down(fault)
                if not helpful:
                    return self.explain(function, arguments, fault)
                suspects = [(said, partial(self.symptom, wrong)) for said, wrong in mistakes]
                advice, shown = self.diagnose(function, cases, _samples(failed, passed), suspects)
                arguments, fault = next((pair for pair in failed if pair[0] is shown), failed[0])
                return self.explain(function, arguments, fault).advising(advice)
            right = self.right(len(cases))
            verdict = Verdict("passed", right)
            for cost in filter(None, [self.cost, self.preferred_cost]):
                verdict = self._count(function, cost, seed, files, helpful)
                if not verdict.passed:
                    break
                verdict = replace(verdict, headline=f"{right} {verdict.headline}")
            return verdict

    def diagnose(
        self, function: Function, cases: list[Any], samples: list[Sample], known: Sequence[Suspect]
    ) -> tuple[str, Any]:
        """The mistake's message, if it is a known one, and a case that shows it."""
        return recognise(samples, known)

    def fault(self, function: Function, arguments: Arguments, meter: Meter) -> Fault | None:
        """Run the function on a copy of one case, and judge what it gives."""
        outcome = self.run(function, copied(arguments), meter)
        if meter.refused:
            return Fault("refused", outcome.failure)
        stopped = Fault("stopped", outcome.failure)
        fault = stopped if meter.stopped else self.judge(outcome, copied(arguments, rationed=False))
        if fault and (said := unwritten(outcome, meter)):
            return Fault("blank", said)
        if fault and outcome.printed:  # which helps them to debug it
            lines = [fault.message, "It printed:", *outcome.printed.splitlines()[:10]]
            return fault._replace(message="\n".join(lines))
        return fault

    def _try(
        self, function: Function, cases: list[Arguments]
    ) -> tuple[list[tuple[Arguments, Fault]], list[Arguments], set[str]]:
        """The cases that fail and those that pass, until enough have failed.

        It also returns the files of the student's code that ran. In a notebook, those are cells.
        """
        failed, passed, files = [], [], set[str]()
        for arguments in cases:
            meter = Meter(self.refuses)
            fault = self.fault(function, arguments, meter)
            files.update(code.co_filename for code in meter.codes)
            if fault:
                failed.append((arguments, fault))
                if len(failed) == MOST_FAILURES or fault.symptom is STOPPED:
                    break
            else:
                passed.append(arguments)
        return failed, passed, files

    def symptom(self, wrong: Function, arguments: Arguments) -> Symptom | None:
        """How a function that is known to be wrong fails on one case, if it does."""
        fault = self.fault(wrong, arguments, Meter(self.refuses, WORK_OF_A_MISTAKE))
        return fault.symptom if fault else None

    def _count(
        self, function: Function, cost: Cost, seed: int, files: set[str], helpful: bool
    ) -> Verdict:
        """Count the work at each size. The answers must be right there too."""

        def fault_on(arguments: Arguments, meter: Meter) -> Fault | None:
            if cost.drive is None:
                return self.fault(function, arguments, meter)
            failure = attempt(meter, cost.drive, function, *copied(arguments)).failure
            return Fault("refused" if meter.refused else "raised", failure) if failure else None

        with instrumented(files) as operations:
            counts = Counts(cost, operations)
            for n in counts.sizes:
                arguments, meter = cost.arguments(n, seed), counts.start(n, self.refuses)
                fault = fault_on(arguments, meter)
                if fault and fault.kind in ("blank", "refused"):
                    return _turned_down(fault)
                if fault and not meter.stopped:
                    return self.explain_large(arguments, fault, n)
                if counts.finish():
                    break
        verdict = counts.verdict(helpful)
        if cost is self.preferred_cost and not verdict.passed:
            return replace(verdict, status="passed", headline=f"{verdict.headline} {ALLOWED}")
        return verdict

    def explain_large(self, arguments: Arguments, fault: Fault, n: int) -> Verdict:
        """The verdict on a fault that shows only on an input too large to print."""
        said = f"With n = {n}: {fault.message}"
        return Verdict("failed", "It fails on a larger input.", said, arguments)


def _samples(failed: list[tuple[Arguments, Fault]], passed: list[Arguments]) -> list[Sample]:
    """The cases on which to compare mistakes: all the failures, and a spread of the passes."""
    samples = [Sample(case, fault.symptom) for case, fault in failed]
    return samples + [Sample(case, None) for case in passed[:: len(passed) // MOST_PASSES + 1]]


def _turned_down(fault: Fault) -> Verdict:
    if fault.kind == "blank":
        return Verdict("not attempted", fault.message)
    return Verdict("failed", "It calls the library.", fault.message).advising(WRITE_IT_YOURSELF)


def without_place(failure: str) -> str:
    """A failure's first words, which are the same for two functions that fail alike."""
    return failure.split("\n")[0].split(", at line")[0]
