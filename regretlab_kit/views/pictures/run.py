"""The animation that `rl.play` shows: a greedy run, with one frame for each budget."""

from collections.abc import Sequence
from types import MappingProxyType

import numpy as np

from regretlab import Step, Trace, trace
from regretlab.errors import ProblemError, one_of
from regretlab.problem import Problem, ProblemLike, as_problem
from regretlab.solvers.parts.regret_step import RegretStep
from regretlab.text import brief

from .animation import Animation, Frame, Panel, Variant, refuse_large
from .board import Board
from .curves import Curve, RevenueChart, loss, optimum, plain_greedy
from .layout import HEIGHT, lay_out
from .narration import best_addition, narrate, narrate_beats, withdrawn_and_added
from .panels import heaps, rivals
from .svg import Box, Point

MOST_STEPS = 200_000
STEADY_STEPS = 5  # a board that shows only some projects keeps the same ones for so many steps


def traced(problem: ProblemLike, method: str = "regret") -> Trace:
    """Run the `method` "regret" or "greedy" on a problem, and return its steps.

    Raises ProblemError for any other method, and for a table that `refuse_unplayable` refuses.
    """
    p = as_problem(problem)
    one_of(method, "The player's method", ("regret", "greedy"))
    refuse_unplayable(p)
    return trace(p, method)


def run_animation(problem: ProblemLike, method: str = "regret") -> "RunAnimation":
    """Animate the regret greedy or plain greedy. The arguments and errors are those of `traced`."""
    return RunAnimation(traced(problem, method))


def rows_that_matter(steps: Sequence[Step], rows: int) -> list[int]:
    """Choose `rows` projects for a board that cannot show them all, and return them in order.

    The projects that the steps change have priority, from the first step on. Next come those on
    top of a heap at the last step, and then the first projects of the table.
    """
    wanted = [j for step in steps for j in step.changes]
    if steps and isinstance(last := steps[-1], RegretStep):
        heaps = [*last.do_heaps.values(), *last.undo_heaps.values()]
        wanted += [heap[0].project for heap in heaps if heap]
    return sorted([*dict.fromkeys([*wanted, *range(rows)])][:rows])


def refuse_unplayable(p: Problem) -> None:
    """Raise ProblemError if a table has too many steps, or a gap that no step can cross."""
    refuse_large(p, "The player", MOST_STEPS, MOST_STEPS)
    if p.first_gap:
        j, level = p.first_gap
        raise ProblemError(
            f"A greedy needs rows with no gaps, but {p.label(j)} forbids level {level} between "
            "allowed levels. Give that level a value, or see the best profiles with "
            "rl.views.budgets(problem)."
        )


class RunAnimation(Animation):
    """The board of a run, beside the chart of its revenue. A frame's position is its budget k.

    Args:
        run: The steps to show.
        stopped: Why the run ended early, if it did. This is the caption of one extra frame.
        height: The height of the board and the chart on a wide screen.
        use: What the student does with a tile, as for `Board`.
    """

    counter, variants = "k", MappingProxyType({"backward": Variant(backward=True)})
    in_beats = True  # or else a regret is one move, as any other step is

    def __init__(
        self, run: Trace, stopped: str = "", height: float = HEIGHT, use: str = "look"
    ) -> None:
        self.run, self.problem, self.stopped = run, run.problem, stopped
        method, first = run.solution.method, self.problem.budgets.start
        self._last_k = first + len(run)
        self.positions = range(first, self._last_k + (2 if stopped else 1))
        self.best = optimum(self.problem)
        name = {"regret": "regret greedy", "greedy": "plain greedy"}.get(method, method)
        self.curve = Curve(name, "greedy" if method == "greedy" else "held", run.solution.revenue)
        self._loss = loss(self.problem, self.best, self.curve)
        self.title = name.capitalize()
        if method == "regret":
            self._compared = plain_greedy(self.problem)
            self.marks, self.mark_name = [step.k for step in run if step.undo], "regret"
            self.panels = {"heaps": "Heaps", "rivals": "Rival moves"} if run else {}
        else:
            self._compared, self.mark_name = self.curve, "mistake"
            self.marks = (first + np.flatnonzero(self._loss)).tolist()
            if stopped:
                self.marks.append(self.positions[-1])
        self.layouts = lay_out(self.problem, self.chart, height, use)

    def levels(self, k: int) -> np.ndarray:
        """The profile at budget k."""
        return self.run[0].log.levels(k) if self.run else self.problem.floors

    def step_to(self, k: int) -> Step | None:
        """The step that reaches budget k, if there is one."""
        index = k - self.positions.start - 1
        return self.run[index] if 0 <= index < len(self.run) else None

    def draw(self, position: int, variant: Variant) -> Frame:
        if step := self.step_to(position + 1 if variant.backward else position):
            return self._draw_move(step, variant)
        k, badge = min(position, self._last_k), ""
        if position > k:
            caption, badge = self.stopped, "stopped"
        else:
            opening = f"At k = {k}" if k else "No efforts are spent yet, and"
            caption = f"{opening} the {self.problem.word} is {brief(self.curve.revenue[k], 9)}."
        board, chart = self.layouts[variant.narrow]
        projects = board.panel(self.levels(k), {}, self._projects(board, k), badge=badge)
        return Frame([projects, chart.draw(k), *self.optional_panels(k, None, variant)], caption)

    def _draw_move(self, step: Step, variant: Variant) -> Frame:
        """Draw a step, or its reverse. A regret has two beats before the efforts land."""
        p, (board, chart) = self.problem, self.layouts[variant.narrow]
        start, end = (step.k, step.k - 1) if variant.backward else (step.k - 1, step.k)
        before, after = self.levels(start), self.levels(end)
        changes = step.changes
        if variant.backward:
            changes = {j: -d for j, d in reversed(changes.items())}
        caption, badge = narrate(p, before, changes), ""
        if variant.backward:
            caption = f"Back from k = {start}. {caption}"
        elif lost := self._loss[end - self.positions.start]:
            best, badge = brief(self.best.revenue[end], 9), "mistake"
            caption += f" Not optimal: it misses the best {p.word}, {best}, by {brief(lost, 9)}."
        elif step.undo:
            badge = "regret"

        projects = self._projects(board, step.k)
        path: list[Point] = [(start, self.curve.revenue[start])]  # of the chart's point
        beats, held, plain = [], 0, None
        if step.undo and self.in_beats:
            withdrawn, added = withdrawn_and_added(changes)
            lifted, held = -sum(withdrawn.values()), sum(added.values())
            lowered = np.minimum(before, after)
            gain = None if variant.backward else best_addition(p, before)
            plain = None if gain is None else (end, self.curve.revenue[start] + gain)
            others = self.optional_panels(start, step, variant, undoing=not variant.backward)
            hands = (0, lifted), (lifted, held)
            for hand, words in zip(hands, narrate_beats(p, before, changes, gain), strict=True):
                path.append((start - lifted, p.earns(lowered)))
                tiles = board.panel(lowered, withdrawn, projects, True, hand=hand, pending=added)
                beats.append(Frame([tiles, chart.draw(step.k - 1, path, plain), *others], words))
        path.append((end, self.curve.revenue[end]))
        tiles = board.panel(after, changes, projects, True, badge, (held, 0))
        panels = [tiles, chart.draw(end, path, plain), *self.optional_panels(end, step, variant)]
        return Frame(panels, caption, beats=beats)

    def _projects(self, board: Board, k: int) -> list[int] | None:
        """If not all the projects fit on the board, choose those for the steps around budget k."""
        if board.rows == self.problem.n:
            return None
        first = k - k % STEADY_STEPS
        steps = map(self.step_to, [k, *range(first, first + STEADY_STEPS)])
        return rows_that_matter([step for step in steps if step], board.rows)

    def optional_panels(
        self, k: int, step: Step | None, variant: Variant, undoing: bool = False
    ) -> list[Panel]:
        """The heaps and rival moves that `step` chose from, or with None, those at budget k."""
        source = step or self.step_to(k + 1) or self.step_to(k)
        if variant.plain or not isinstance(source, RegretStep):
            return []
        chosen = step is not None
        return [heaps(source, variant, chosen, undoing), rivals(source, variant, chosen)]

    def chart(self, box: Box) -> RevenueChart:
        """Make the revenue chart that fills a box."""
        return RevenueChart(self.problem, box, self.best, self.curve, self._compared)
