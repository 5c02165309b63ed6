"""Judge how a function's work grows, from its counts on larger and larger inputs.

Each line and each operation is judged by itself. In a total, a small quadratic part would hide
behind the rest.
"""

import linecache
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from regretlab.text import count
from regretlab_kit.running.costs import SORTS, Operation
from regretlab_kit.running.instrument import is_instrumented
from regretlab_kit.running.meter import Line, Meter

from ..verdict import Verdict
from .growth_chart import GROWTH, growth_chart, growth_table


class Rule(NamedTuple):
    """A line fails if its count grows faster than the claimed cost, by both of these factors."""

    sizes: Sequence[int]
    overall: float  # from the first size to the last
    lately: float  # from the last size but one


RULES = {
    "n": Rule((32, 128, 512, 2048), 1.35, 1.08),
    "n log n": Rule((32, 64, 128, 256), 1.8, 1.3),
    "n^2": Rule((8, 16, 32, 64), 2.2, 1.35),
}
LEAST_SHARE = 0.01  # of all the work, below which the lines that grow too fast are noise

CLOSE_ENOUGH = (
    "That is more than {} grew, but close enough: at such small sizes, work follows its formula "
    "only roughly. To fail, a line must grow {} times as much as the formula, and still be "
    "pulling away at the last size."
)
HEAPIFY = (
    "It builds a heap afresh many times, and heapify reads every entry. Build each heap once. "
    "After a move, push new entries for the projects that moved, and no others."
)
RESORT = (
    "It sorts again and again, and a sort reads every entry even when few have changed. "
    "Sort once, or keep a heap, which mends its order in about log n comparisons."
)
SORT = "A sort makes about n log n comparisons, so there is no room for one in linear time."
SCAN = (
    "This line runs about n² times, as it would in a scan at every step, or in DP. "
    "Keep what one pass has found, so that the next need look at only a few."
)
KEEP_IT = "Keep what you need from it up to date, in place of working it out afresh."
TOO_MUCH = (
    "Either the work grows very fast, or it tries a great many "
    "choices: skip those that cannot beat the best so far, or check with a smaller m."
)
TOO_OFTEN = "Look at the loops around that line, and at what it does each time that it runs."
UNCOUNTED = (
    "The check cannot see the work in {}, so it has charged nothing for that. Look there yourself "
    "for anything that reads or copies a long list."
)


class Cost(NamedTuple):
    """The growth that is allowed, and `arguments(n, seed)`, which makes an input of size n."""

    growth: str
    arguments: Callable[[int, int], tuple[Any, ...]]
    why: str = ""
    sizes: Sequence[int] | None = None
    drive: Callable[..., Any] | None = None  # (function, *arguments), to count many calls as one
    subject: str = "Its work"  # what is counted, as the verdict puts it
    why_alone: bool = False  # leave out the general advice, which may not suit the exercise


class Part(NamedTuple):
    """Something whose work is counted: a line, or one operation in it."""

    line: Line
    operation: Operation | None = None


class Counts:
    """One function's work at each size so far."""

    def __init__(self, cost: Cost, operations: Sequence[Operation]) -> None:
        self.cost, self.rule, self.growth = cost, RULES[cost.growth], GROWTH[cost.growth]
        self.sizes, self.operations = cost.sizes or self.rule.sizes, operations
        self.work: dict[int, dict[Part, int]] = {}  # at each size
        self.too_fast: list[Part] = []  # the parts whose work grows too fast, the busiest first
        self.n, self.meter = 0, Meter()  # of the latest run

    def start(self, n: int, refuses: Sequence[Any]) -> Meter:
        """A meter for the next size."""
        meter = Meter(refuses, operations=self.operations)
        if self.n:  # a large constant factor is no fault
            meter.limit += round(2 * self.meter.work * self.growth(n) / self.growth(self.n))
        self.n, self.meter = n, meter
        return meter

    def finish(self) -> bool:
        """Take in the run at that size. Has it settled that the work grows too fast?"""
        work = {Part(line): tally.work for line, tally in self.meter.tallies.items()}
        for operation, cost in self.meter.costs.items():
            work[Part(operation.line, operation)] = cost
        self.work[self.n] = work
        if self.meter.stopped:
            self.too_fast = [max(work, key=work.__getitem__)]
        elif len(self.work) > 2:
            self.too_fast = self._growing_too_fast(work)
        return bool(self.too_fast)

    def _of(self, part: Part) -> list[int]:
        return [work.get(part, 0) for work in self.work.values()]

    def _totals(self) -> list[int]:
        return [sum(work.values()) for work in self.work.values()]

    def _growing_too_fast(self, latest: dict[Part, int]) -> list[Part]:
        """While the total keeps within the cost, a part fails only if it exceeds it at every size.

        Otherwise an honest heap could fail for a clearing out that only starts at some size.
        """

        def exceeds(counts: list[int], steadily: bool = False) -> bool:
            rates = [work / self.growth(n) for work, n in zip(counts, self.work, strict=True)]
            rising = all(0 < a < b for a, b in pairwise(rates))
            if steadily and not (rising and self.n == self.sizes[-1]):
                return False
            return rates[-1] > max(self.rule.overall * rates[0], self.rule.lately * rates[-2])

        total_is_within = not exceeds(self._totals())
        found = [
            part
            for part, work in latest.items()
            if work >= 2 * self.n and exceeds(self._of(part), steadily=total_is_within)
        ]
        if sum(latest[part] for part in found) < LEAST_SHARE * sum(latest.values()):
            return []
        return sorted(found, key=lambda part: -latest[part])

    def verdict(self, helpful: bool) -> Verdict:
        """The counts as a table and a chart. A `helpful` failure points at a line, and says why."""
        cost, meter, name = self.cost, self.meter, self.cost.growth.replace("^2", "²")
        if not self.too_fast:
            return self._pass(name)
        said = f"With n = {self.n}: {meter.stopped}" if meter.stopped else "The work grows too fast"
        part, place, advice = None, ".", ""
        if helpful:
            part, cause = self._cause()
            advice = cost.why if cost.why_alone else f"{cause} {cost.why}".strip()
            place = ". It did the most work" * bool(meter.stopped) + meter.place(part.line)
        table, chart = self._evidence("undo", part)
        how = f"grows faster than {name}" if len(self.work) > 1 else "is too much to count"
        verdict = Verdict(
            "failed", f"{cost.subject} {how}.", f"{table}\n{said}{place}", None, chart
        )
        return verdict.advising(advice)

    def _pass(self, name: str) -> Verdict:
        first, *_, last = self._totals()
        over = last / first > self.growth(self.n) / self.growth(self.sizes[0])
        note = CLOSE_ENOUGH.format(name, self.rule.overall) if over else ""
        table, chart = self._evidence("do", note=note)
        unseen = [f"`{operation.text}`" for operation in self.operations if operation.uncounted]
        unseen += [
            f"the built-in calls of {code.co_name}, whose source is not at hand"
            for code in self.meter.codes
            if code.co_qualname.isidentifier() and not is_instrumented(code)
        ]
        caveat = " could not all be counted. The rest" if unseen else ""
        headline = f"{self.cost.subject}{caveat} grows no faster than {name}."
        verdict = Verdict("passed", headline, table, None, chart)
        return verdict.advising(UNCOUNTED.format(" or ".join(unseen[:3])) if unseen else "")

    def _evidence(self, colour: str, part: Part | None = None, note: str = "") -> tuple[str, str]:
        """A table and a chart of the runs that finished, with a column for any part to blame."""
        sizes = list(self.work)[:-1] if self.meter.stopped else list(self.work)
        if len(sizes) < 2:
            return "", ""
        columns, allowed = {"your work": self._totals()[: len(sizes)]}, self.cost.growth
        if part and all(counts := self._of(part)[: len(sizes)]):
            columns[f"line {part.line[1]}"] = counts
        table = growth_table(sizes, columns, allowed, note)
        return table, growth_chart(sizes, columns, allowed, colour)

    def _cause(self) -> tuple[Part, str]:
        """The part to point at, and what it is doing wrong."""
        busiest = self.too_fast[0]
        file, number = busiest.line
        is_loop = linecache.getline(file, number).lstrip().startswith("for ")
        if is_loop and (body := Part((file, number + 1))) in self.too_fast:
            busiest = body  # a `for` runs once more than its body, but says less
        if len(self.work) == 1:
            return busiest, TOO_MUCH
        if self.cost.growth == "n^2":
            return busiest, TOO_OFTEN
        for part in self.too_fast:
            # A short operation that runs very often is only a sign of the loop around it.
            work, operation = self._of(part)[-1], part.operation
            if operation and work > max(self.n / 3 * operation.runs, self._of(busiest)[-1] / 3):
                return part, self._about(part, operation)
        return busiest, SCAN if self._is_quadratic(busiest) else TOO_OFTEN

    def _is_quadratic(self, part: Part) -> bool:
        first, *_, latest = self._of(part)
        return self.cost.growth == "n log n" or latest > (self.n / self.sizes[0]) ** 1.6 * first

    def _about(self, part: Part, operation: Operation) -> str:
        """Quote an operation that works on a long list, and say what it costs."""
        if operation.name in SORTS:
            return f"`{operation.text}`: {RESORT if self._is_quadratic(part) else SORT}"
        length = round(self._of(part)[-1] / max(operation.runs, 1))
        return (
            f"`{operation.text}` goes through all of its entries each time that it runs. With "
            f"n = {self.n}, that is about {length:,} entries, {count(operation.runs, 'time')}. "
            f"{HEAPIFY if operation.name == 'heapify' else KEEP_IT}"
        )
