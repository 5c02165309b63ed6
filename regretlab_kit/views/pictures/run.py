"""The animation that `rl.play` shows: a greedy run, with one frame for each budget."""

from collections.abc import Iterable
from functools import cached_property, lru_cache
from itertools import chain

import numpy as np

from regretlab.errors import ProblemError, one_of
from regretlab.problem import Problem, ProblemLike, as_problem
from regretlab.solution import Trace
from regretlab.solvers import trace
from regretlab.solvers.parts.regret_step import RegretStep
from regretlab.steps import Step
from regretlab.text import brief

from .animation import Animation, Frame, Panel, Variant, refuse_large
from .curves import Curve, RevenueChart, loss, optimum, plain_greedy
from .header import new_effort
from .layout import HEIGHT, Layouts, lay_out
from .narration import Changes, Levels, best_addition, narrate, narrate_beats, withdrawn_and_added
from .panels import heaps, rivals
from .svg import Box, Point

MOST_STEPS = 200_000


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


def rows_that_matter(step: Step | None, rows: int, others: Iterable[int] = ()) -> list[int]:
    """Choose `rows` projects for a board that cannot show them all, and return them in order.

    The projects that the step changes have priority. Next come those on top of a heap, then
    `others`, and then the first projects of the table.
    """
    sides = (step.do_heaps, step.undo_heaps) if isinstance(step, RegretStep) else ()
    tops = (heap[0].project for side in sides for heap in side.values() if heap)
    by_priority = dict.fromkeys(chain(step.changes if step else (), tops, others, range(rows)))
    return sorted(list(by_priority)[:rows])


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

    counter, reversible = "k", True

    def __init__(
        self, run: Trace, stopped: str = "", height: float = HEIGHT, use: str = "look"
    ) -> None:
        self.run, self.problem, self.stopped = run, run.problem, stopped
        self._height, self._use = height, use
        method, first = run.solution.method, self.problem.budgets.start
        self._last_k = first + len(run)
        self.positions = range(first, self._last_k + (2 if stopped else 1))
        self.best = optimum(self.problem)
        name = {"regret": "regret greedy", "greedy": "plain greedy"}.get(method, method)
        self.curve = Curve(name, "greedy" if method == "greedy" else "held", run.solution.revenue)
        self._loss = loss(self.problem, self.best, self.curve)
        self.title = name.capitalize()
        # A step is drawn twice in a row, forward and in reverse, with the same heaps and rivals.
        self._heaps_and_rivals = lru_cache(8)(self._draw_heaps_and_rivals)
        if method == "regret":
            self._compared = plain_greedy(self.problem)
            self.marks, self.mark_name = [step.k for step in run if step.undo], "regret"
            self.panels = {"heaps": "Heaps", "rivals": "Rival moves"} if run else {}
        else:
            self._compared, self.mark_name = self.curve, "mistake"
            self.marks = (first + np.flatnonzero(self._loss)).tolist()
            if stopped:
                self.marks.append(self.positions[-1])

    def levels(self, k: int) -> np.ndarray:
        """The profile at budget k."""
        return self.run[0].log.levels(k) if self.run else self.problem.floors

    def step_to(self, k: int) -> Step | None:
        """The step that reaches budget k, if there is one."""
        index = k - self.positions.start - 1
        return self.run[index] if 0 <= index < len(self.run) else None

    def draw(self, position: int, variant: Variant) -> Frame:
        k = min(position, self._last_k)
        step = self.step_to(position + 1 if variant.backward else position)
        levels, changes, badge = self.levels(k), {}, ""
        if position > k:
            caption, badge = self.stopped, "stopped"
        elif step is None:
            caption = self._caption_without_move(k)
        elif variant.backward:
            changes = {j: -d for j, d in reversed(step.changes.items())}
            caption = f"Back from k = {k + 1}. {narrate(self.problem, self.levels(k + 1), changes)}"
        else:
            changes, badge = step.changes, "regret" if step.undo else ""
            caption = narrate(self.problem, self.levels(k - 1), changes)
            if lost := self._loss[k - self.positions.start]:
                best, badge = brief(self.best.revenue[k], 9), "mistake"
                caption += f" Not optimal: it misses the best {self.problem.word}, {best}, by "
                caption += f"{brief(lost, 9)}."
        chart, plain, hand = self.layouts[variant.narrow][1], None, 0
        beats, path = list[Frame](), list[Point]()
        if step and changes:
            start = k + 1 if variant.backward else k - 1
            path = [(start, self.curve.revenue[start])]
            if step.undo:
                beats, path, plain = self._beats(step, start, changes, variant)
                hand = sum(d for d in changes.values() if d > 0)
            path.append((k, self.curve.revenue[k]))
        board = self.board(k, levels, changes, variant, badge, step, (hand, 0))
        panels = [board, chart.draw(k, path, plain), *self.optional_panels(k, step, variant)]
        return Frame(panels, caption, beats=beats)

    def _beats(
        self, step: Step, start: int, changes: Changes, variant: Variant
    ) -> tuple[list[Frame], list[Point], Point | None]:
        """The two beats before a regret lands, as it goes from budget `start` by `changes`.

        It also returns the chart's `path` so far, and its `plain` point.
        """
        p, before, revenue = self.problem, self.levels(start), self.curve.revenue[start]
        withdrawn, _ = withdrawn_and_added(changes)
        lifted, levels = -sum(withdrawn.values()), np.array(before)
        levels[list(withdrawn)] += list(withdrawn.values())
        held = lifted + sum(changes.values())
        path: list[Point] = [(start, revenue), (start - lifted, p.earns(levels))]
        gain = None if variant.backward else best_addition(p, before)
        plain = None if gain is None else (step.k, revenue + gain)
        captions = narrate_beats(p, before, changes, gain)
        chart, others = (
            self.layouts[variant.narrow][1],
            self.optional_panels(start, step, variant, not variant.backward),
        )
        beats = []
        for caption, hand, shown in zip(
            captions, [(0, lifted), (lifted, held)], [path, path + path[1:]], strict=True
        ):
            board = self.board(
                step.k - variant.backward, levels, withdrawn, variant, "", step, hand
            )
            beats.append(Frame([board, chart.draw(step.k - 1, shown, plain), *others], caption))
        return beats, path, plain

    def board(
        self,
        k: int,
        levels: Levels,
        changes: Changes,
        variant: Variant,
        badge: str = "",
        step: Step | None = None,
        hand: tuple[int, int] = (0, 0),
    ) -> Panel:
        """Draw the board with the profile `levels`, and mark the `changes` that led to it.

        If the changes are a `step` of the run, they are seen to move. If not all the projects fit,
        the board shows those that change near budget k.
        """
        board, projects = self.layouts[variant.narrow][0], None
        if board.rows < self.problem.n:
            nearby = (self.step_to(k + sign * i) for i in range(1, board.rows) for sign in (1, -1))
            movers = (j for other in nearby if other for j in other.changes)
            projects = rows_that_matter(step, board.rows, movers)
        revenue = self.curve.revenue[k] if step and not hand[1] else None
        panel = board.panel(levels, changes, projects, step is not None, badge, revenue, hand)
        # On a phone, the badge takes the place of the new effort.
        corner = "" if badge and variant.narrow else new_effort(board.box)
        return panel._replace(layers=[*panel.layers, corner])

    def optional_panels(
        self, k: int, step: Step | None, variant: Variant, undoing: bool = False
    ) -> list[Panel]:
        """The heaps and rival moves that `step` chose from, or with None, those at budget k."""
        source = step or self.step_to(k + 1) or self.step_to(k)
        if variant.plain or not isinstance(source, RegretStep):
            return []
        return self._heaps_and_rivals(source.k, Variant(variant.narrow), step is not None, undoing)

    def _draw_heaps_and_rivals(
        self, k: int, variant: Variant, chosen: bool, undoing: bool
    ) -> list[Panel]:
        step = self.step_to(k)
        assert isinstance(step, RegretStep)
        return [heaps(step, variant, chosen, undoing), rivals(step, variant, chosen)]

    def chart(self, box: Box) -> RevenueChart:
        """Make the revenue chart that fills a box."""
        return RevenueChart(self.problem, box, self.best, self.curve, self._compared)

    @cached_property
    def layouts(self) -> Layouts:
        """The board and the chart, for each width of screen."""
        return lay_out(self.problem, self.chart, self._height, self._use)

    def _caption_without_move(self, k: int) -> str:
        if k > self.positions.start:
            opening = f"At k = {k}"
        else:
            opening = (
                "Every project starts at its lowest level" if k else "No efforts are spent yet"
            )
        return f"{opening}, and the {self.problem.word} is {brief(self.curve.revenue[k], 9)}."
