"""Judge how a function's work grows, from its counts on larger and larger inputs.

Each line is judged by itself. In a total, a small quadratic part would hide behind the rest.
"""

import dis
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from regretlab_kit.running.counting import Counted
from regretlab_kit.running.meter import NOWHERE, Line, Meter, Tally

from ..verdict import Verdict
from .growth_chart import GROWTH, growth_chart, growth_table


class Rule(NamedTuple):
    """A line grows too fast if it outruns the cost by both factors."""

    sizes: Sequence[int]
    overall: float  # from the first size to the last
    lately: float  # from the last size but one


RULES = {
    "n": Rule((32, 128, 512, 2048), 1.35, 1.08),
    "n log n": Rule((32, 64, 128, 256), 1.8, 1.3),
    "n^2": Rule((8, 16, 32, 64), 2.2, 1.35),
}
LEAST_SHARE = 0.01  # of all the work, below which the lines that outrun the cost are noise

CLOSE_ENOUGH = (
    "That is more than {} grew, but close enough: at such small sizes, work follows its formula "
    "only roughly. To fail, a line must grow {} times as much as the formula, and still be "
    "pulling away at the last size."
)
DP = (
    "This is dynamic programming: it keeps a best total for every budget after every project. "
    "That table has about n² cells, however neatly it is filled."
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
    "This is a scan: it goes through about n candidates, and does so about n times. "
    "Keep what one pass has found, so that the next need look at only a few."
)
TOO_MUCH = (
    "Either the work grows very fast, or it tries a great many "
    "choices: skip those that cannot beat the best so far, or check with a smaller m."
)
TOO_OFTEN = "Look at the loops around that line, and at what it does each time that it runs."
FLOATS = (
    "The check hands you numbers that count their own uses. Yours turns them into floats, ints or "
    "a NumPy array, where the work is done out of sight. It is still done: DP in NumPy takes n² "
    "steps all the same. Use the revenues as they come, in lists."
)
UNCOUNTABLE = (
    "The check hands you numbers that count their own uses. They can be added, multiplied and "
    "compared, but they are not ints or floats, and a float array cannot hold them. "
    "Use the revenues as they come, in lists."
)


class Cost(NamedTuple):
    """The growth that is allowed, and `arguments(n, seed)`, with its revenues `counted`."""

    growth: str
    arguments: Callable[[int, int], tuple[Any, ...]]
    why: str = ""
    sizes: Sequence[int] | None = None
    drive: Callable[..., Any] | None = None  # (function, *arguments), to count many calls as one
    subject: str = "Its work"  # what is counted, as the verdict puts it


class Counts:
    """One function's work at each size so far."""

    def __init__(self, cost: Cost) -> None:
        self.cost, self.rule, self.growth = cost, RULES[cost.growth], GROWTH[cost.growth]
        self.sizes = cost.sizes or self.rule.sizes
        self.meters: dict[int, Meter] = {}
        self.built_on: list[int] = []
        self.slow: list[Line] = []  # the lines that outrun the cost, the busiest first

    def start(self, n: int, refuses: Sequence[Any]) -> Meter:
        """A meter for the next size."""
        meter = Meter(refuses)
        if before := max(self.meters, default=0):  # a large constant factor is no fault
            expected = self.meters[before].work * self.growth(n) / self.growth(before)
            meter.limit += round(2 * expected)
        self.meters[n], Counted.built_on[0] = meter, 0
        Counted.tickets.clear()
        return meter

    def finish(self) -> bool:
        """Take in the run at that size. Has it settled that the work grows too fast?"""
        *_, last = self.meters.values()
        self.built_on.append(Counted.built_on[0])
        if last.stopped:
            self.slow = [max(last.tallies.values(), key=lambda tally: tally.work).line]
        elif len(self.meters) > 2:
            self.slow = self._too_fast(last)
        return bool(self.slow)

    def _tallies(self, line: Line) -> list[Tally]:
        return [meter.tallies.get(line, Tally()) for meter in self.meters.values()]

    def _too_fast(self, last: Meter) -> list[Line]:
        """The lines that outrun the cost, in their own runs or in their calls.

        While the total keeps within the cost, a line must outrun it at every size. Otherwise an
        honest heap could fail for a clearing out that only starts at some size.
        """
        n, allowed = max(self.meters), [*map(self.growth, self.meters)]

        def outruns(works: list[int], steadily: bool = False) -> bool:
            rates = [work / share for work, share in zip(works, allowed, strict=True)]
            rising = all(0 < a < b for a, b in pairwise(rates))
            if steadily and not (rising and n == self.sizes[-1]):
                return False
            return rates[-1] > max(self.rule.overall * rates[0], self.rule.lately * rates[-2])

        within = not outruns([meter.work for meter in self.meters.values()])
        found: dict[Line, int] = {}
        for line in last.tallies:
            tallies = self._tallies(line)
            for works in ([tally.runs for tally in tallies], [tally.inside for tally in tallies]):
                if works[-1] >= 2 * n and outruns(works, steadily=within):
                    found[line] = found.get(line, 0) + works[-1]
        if sum(found.values()) < LEAST_SHARE * last.work:
            return []
        return sorted(found, key=lambda line: -found[line])

    def verdict(self, helpful: bool) -> Verdict:
        """The counts as a table and a chart. A `helpful` failure points at a line, and says why."""
        cost, n = self.cost, max(self.meters)
        last, name = self.meters[n], cost.growth.replace("^2", "²")
        sizes = [size for size, meter in self.meters.items() if not meter.stopped]
        totals = [self.meters[size].work for size in sizes]
        columns = {"your work": totals}
        if not self.slow:
            over = totals[-1] / totals[0] > self.growth(n) / self.growth(sizes[0])
            note = CLOSE_ENOUGH.format(name, self.rule.overall) if over else ""
            headline = f"{cost.subject} grows no faster than {name}."
            table = growth_table(sizes, columns, cost.growth, note)
            chart = growth_chart(sizes, columns, cost.growth)
            return Verdict("passed", headline, table, None, chart)
        line, advice = self._cause(n, last) if helpful else (NOWHERE, "")
        works = [tally.work for tally in self._tallies(line)[: len(sizes)]]
        if line != NOWHERE and all(works):
            columns[f"line {line[1]}"] = works
        said = "The work grows too fast"
        if last.stopped:
            said = f"With n = {n}: {last.stopped}" + (". It did the most work" if helpful else "")
        message = f"{growth_table(sizes, columns, cost.growth)}\n{said}{last.place(line)}"
        chart = growth_chart(sizes, columns, cost.growth, "#e0662b")
        how = f"grows faster than {name}" if len(self.meters) > 1 else "is too much to count"
        verdict = Verdict("failed", f"{cost.subject} {how}.", message, None, chart)
        return verdict.advising(f"{advice} {cost.why}".strip() if helpful else "")

    def _cause(self, n: int, last: Meter) -> tuple[Line, str]:
        """The line to point at, and what it is doing wrong."""
        busiest = self.slow[0]
        if len(self.meters) == 1:
            return busiest, TOO_MUCH
        if self.cost.growth == "n^2":
            return busiest, TOO_OFTEN
        square = (n / self.sizes[0]) ** 1.6  # what only quadratic work outgrows
        if self.built_on[-1] > max(square * self.built_on[0], n**1.5):
            return busiest, DP

        def is_quadratic(line: Line) -> bool:
            first, *_, latest = self._tallies(line)
            return self.cost.growth == "n log n" or latest.work > square * first.work

        for line in self.slow:
            names = _names(line, last)
            if "heapify" in names:
                return line, HEAPIFY
            if names & {"sort", "sorted", "argsort"}:
                return line, RESORT if is_quadratic(line) else SORT
        return busiest, SCAN if is_quadratic(busiest) else TOO_OFTEN


def _names(line: Line, meter: Meter) -> set[str]:
    """The names that a line uses. Its text may not be at hand."""
    return {
        step.argval
        for code in meter.codes
        for step in dis.get_instructions(code)
        if step.positions and (code.co_filename, step.positions.lineno) == line
        if isinstance(step.argval, str)
    }
