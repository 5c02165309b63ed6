"""The player's animation: a greedy run, one frame for each budget."""

from collections.abc import Iterable, Mapping
from functools import cached_property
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
from .narration import Levels, narrate
from .panels import heaps, rivals
from .svg import Box

MOST_STEPS = 200_000


def traced(problem: ProblemLike, method: str = "regret") -> Trace:
    """Trace the regret greedy or plain greedy, if the player can show the run."""
    p = as_problem(problem)
    one_of(method, "The player's method", ("regret", "greedy"))
    refuse_unplayable(p)
    return trace(p, method)


def run_animation(
    problem: ProblemLike, method: str = "regret", height: float = HEIGHT
) -> "RunAnimation":
    """Animate the regret greedy or plain greedy."""
    return RunAnimation(traced(problem, method), height=height)


def rows_that_matter(step: Step | None, rows: int, others: Iterable[int] = ()) -> list[int]:
    """The projects to show if not all fit: those that move, the heaps' tops, and then `others`."""
    sides = (step.do_heaps, step.undo_heaps) if isinstance(step, RegretStep) else ()
    tops = (top[0].project for side in sides for top in side.values() if top)
    wanted = dict.fromkeys(chain(step.changes if step else (), tops, others, range(rows)))
    return sorted(list(wanted)[:rows])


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
    """A run beside its revenue curve. `stopped` says why it ends early, if it does.

    `use` is the board's: what the student does with a tile.
    """

    counter, reversible = "k", True

    def __init__(
        self, run: Trace, stopped: str = "", height: float = HEIGHT, use: str = "look"
    ) -> None:
        self.run, self.problem, self.stopped = run, run.problem, stopped
        self._height, self._use = height, use
        method, first = run.solution.method, self.problem.budgets.start
        self.positions = range(first, first + len(run) + 1 + bool(stopped))
        self.best = optimum(self.problem)
        name = {"regret": "regret greedy", "greedy": "plain greedy"}.get(method, method)
        self._hero = Curve(name, "greedy" if method == "greedy" else "held", run.solution.revenue)
        self._lost = loss(self.problem, self.best, self._hero)
        self.title = name.capitalize()
        self._strips: dict[tuple[int, bool, bool], list[Panel]] = {}
        if method == "regret":
            self._loser = plain_greedy(self.problem)
            self.marks, self.mark_name = [step.k for step in run if step.undo], "regret"
            self.panels = {"heaps": "Heaps", "rivals": "Rival moves"} if run else {}
        else:
            self._loser, self.mark_name = self._hero, "mistake"
            self.marks = [first + i for i in self._lost.nonzero()[0].tolist()]
            self.marks += self.positions[-1:] if stopped else []

    def levels(self, k: int) -> np.ndarray:
        """The profile at budget k."""
        return self.run[0].log.levels(k) if self.run else self.problem.floors

    def step_to(self, k: int) -> Step | None:
        """The step that reaches budget k, if there is one."""
        return self.run[i] if 0 <= (i := k - self.positions.start - 1) < len(self.run) else None

    def draw(self, position: int, variant: Variant) -> Frame:
        k = min(position, self.positions.start + len(self.run))
        step = self.step_to(position + variant.backward)
        levels, changes, badge = self.levels(k), {}, ""
        if position > k:
            caption, badge = self.stopped, "stopped"
        elif step is None:
            caption = self._standing(k)
        elif variant.backward:
            changes = {j: -d for j, d in reversed(step.changes.items())}
            caption = f"Back from k = {k + 1}. {narrate(self.problem, self.levels(k + 1), changes)}"
        else:
            changes, badge = step.changes, "regret" if step.undo else ""
            caption = narrate(self.problem, self.levels(k - 1), changes)
            if lost := self._lost[k - self.positions.start]:
                best, badge = brief(self.best.revenue[k], 9), "mistake"
                caption += f" Not optimal: it misses the best {self.problem.word}, {best}, by "
                caption += f"{brief(lost, 9)}."
        board, chart = (
            self.board(k, levels, changes, variant, badge, step),
            self.layouts[variant.narrow][1],
        )
        return Frame([board, chart.draw(k), *self.choices(k, step, variant)], caption)

    def board(
        self,
        k: int,
        levels: Levels,
        changes: Mapping[int, int],
        variant: Variant,
        badge: str = "",
        step: Step | None = None,
    ) -> Panel:
        """Draw any profile near budget k. The changes fly only if they are a `step`."""
        board, projects = self.layouts[variant.narrow][0], None
        if board.rows < self.problem.n:
            nearby = (self.step_to(k + way * i) for i in range(1, board.rows) for way in (1, -1))
            movers = (j for other in nearby if other for j in other.changes)
            projects = rows_that_matter(step, board.rows, movers)
        revenue = self._hero.revenue[k] if step else None
        panel = board.panel(levels, changes, projects, step is not None, badge, revenue)
        purse = "" if badge and variant.narrow else new_effort(board.box)
        return panel._replace(layers=[*panel.layers, purse])

    def choices(self, k: int, step: Step | None, variant: Variant) -> list[Panel]:
        """The heaps and the rivals that `step` was chosen from, or that the next one will be."""
        source, chosen = step or self.step_to(k + 1) or self.step_to(k), step is not None
        if variant.plain or not isinstance(source, RegretStep):
            return []
        if (key := (source.k, chosen, variant.narrow)) not in self._strips:
            if len(self._strips) > 8:  # a step is drawn twice running: forward, and in reverse
                self._strips.clear()
            self._strips[key] = [heaps(source, variant, chosen), rivals(source, variant, chosen)]
        return self._strips[key]

    def chart(self, box: Box) -> RevenueChart:
        """The chart, for a box of this size."""
        return RevenueChart(self.problem, box, self.best, self._hero, self._loser)

    @cached_property
    def layouts(self) -> Layouts:
        """The board and the chart, for each width of screen."""
        return lay_out(self.problem, self.chart, self._height, self._use)

    def _standing(self, k: int) -> str:
        start = "Every project starts at its lowest level" if k else "No efforts are spent yet"
        return (
            f"{start if k == self.positions.start else f'At k = {k}'}, and the "
            f"{self.problem.word} is {brief(self._hero.revenue[k], 9)}."
        )
