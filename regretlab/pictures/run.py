"""The player's film: a greedy run, one frame for each budget."""

from itertools import chain

from ..errors import ProblemError, one_of
from ..problem import Problem, ProblemLike, as_problem
from ..solution import Trace
from ..solvers import trace
from ..solvers.regret_step import RegretStep
from ..steps import Step
from ..text import brief
from .board import MOST_PROJECTS, Board
from .curves import Curve, RevenueChart, loss, optimum, plain_greedy
from .film import WIDTH, Film, Frame, Look, refuse_large
from .narration import Levels, narrate
from .panels import strip_of_panels
from .svg import Box

MOST_STEPS = 200_000
FOCUS_ROWS = 10
BOARD_WIDTH, STRIP_HEIGHT = 540, 168


def run_film(problem: ProblemLike, method: str = "regret", height: float = 370) -> "RunFilm":
    """Trace the regret greedy or plain greedy, and film it."""
    p = as_problem(problem)
    one_of(method, "The player's method", ("regret", "greedy"))
    refuse_unplayable(p)
    return RunFilm(trace(p, method), height=height)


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


class RunFilm(Film):
    """A run beside its revenue curve. `stopped` says why it ends early, if it does."""

    counter = "k"

    def __init__(self, run: Trace, stopped: str = "", height: float = 370) -> None:
        self.run, self.problem, self.stopped, self._height = run, run.problem, stopped, height
        method, first = run.solution.method, self.problem.budgets.start
        self.positions = range(first, first + len(run) + 1 + bool(stopped))
        self.best = optimum(self.problem)
        name = {"regret": "regret greedy", "greedy": "plain greedy"}.get(method, method)
        self._hero = Curve(name, "greedy" if method == "greedy" else "held", run.solution.revenue)
        self._lost = loss(self.problem, self.best, self._hero)
        self.title = name.capitalize()
        self._layouts: dict[bool, tuple[Board, RevenueChart]] = {}
        if method == "regret":
            self._loser = plain_greedy(self.problem)
            self.marks, self.mark_name = [step.k for step in run if step.undo], "regret"
            self.panels = {"heaps": "Heaps", "rivals": "Rival moves"} if run else {}
        else:
            self._loser, self.mark_name = self._hero, "mistake"
            self.marks = [first + i for i in self._lost.nonzero()[0].tolist()]
            self.marks += self.positions[-1:] if stopped else []

    def levels(self, k: int) -> Levels:
        """The profile at budget k."""
        return self.run[0].log.levels(k) if self.run else self.problem.floors

    def step_to(self, k: int) -> Step | None:
        """The step that reaches budget k, if there is one."""
        return self.run[i] if 0 <= (i := k - self.positions.start - 1) < len(self.run) else None

    def draw(self, position: int, look: Look) -> Frame:
        k = min(position, self.positions.start + len(self.run))
        step = self.step_to(position + look.backward)
        levels, changes, badge = self.levels(k), {}, ""
        if position > k:
            caption, badge = self.stopped, "stopped"
        elif step is None:
            caption = self._standing(k)
        elif look.backward:
            changes = {j: -d for j, d in reversed(step.changes.items())}
            caption = f"Back from k = {k + 1}. {narrate(self.problem, self.levels(k + 1), changes)}"
        else:
            changes, badge = step.changes, "regret" if step.undo else ""
            caption = narrate(self.problem, self.levels(k - 1), changes)
            if lost := self._lost[k - self.positions.start]:
                best, badge = brief(self.best.revenue[k], 9), "mistake"
                caption += f" Not optimal: it misses the best {self.problem.word}, {best}, by "
                caption += f"{brief(lost, 9)}."
        return self.scene(k, levels, changes, caption, look, badge, step)

    def scene(
        self,
        k: int,
        levels: Levels,
        changes: dict[int, int],
        caption: str,
        look: Look,
        badge: str = "",
        step: Step | None = None,
    ) -> Frame:
        """Draw any profile beside the chart at k. The changes fly only if they are a `step`."""
        shown = [name for name in self.panels if name in look.panels]
        board, chart = self._layout(bool(shown))
        projects = self._focus(k, step) if board.rows < self.problem.n else None
        revenue = self._hero.revenue[k] if step else self.problem.earns(levels)
        layers = [
            *chart.draw(k),
            board.header(k if step else int(sum(levels)), revenue, badge),
            *board.draw(levels, changes, projects, step is not None, look.moment),
        ]
        source = step or self.step_to(k + 1) or self.step_to(k)
        if shown and isinstance(source, RegretStep):
            strip = Box(0, board.box.bottom + 8, WIDTH, STRIP_HEIGHT)
            layers += strip_of_panels(source, strip, shown, chosen=step is not None)
        return Frame(layers, caption, board.box.bottom + (STRIP_HEIGHT + 8 if shown else 0))

    def _layout(self, with_panels: bool) -> tuple[Board, RevenueChart]:
        if with_panels not in self._layouts:
            p, height = self.problem, 260 if with_panels else self._height
            rows = p.n if p.n <= MOST_PROJECTS else FOCUS_ROWS
            chart = Box(BOARD_WIDTH + 10, 0, WIDTH - BOARD_WIDTH - 10, height)
            self._layouts[with_panels] = (
                Board(p, Box(0, 0, BOARD_WIDTH, height), rows),
                RevenueChart(p, chart, self.best, self._hero, self._loser),
            )
        return self._layouts[with_panels]

    def _standing(self, k: int) -> str:
        start = "Every project starts at its lowest level" if k else "No efforts are spent yet"
        return (
            f"{start if k == self.positions.start else f'At k = {k}'}, and the "
            f"{self.problem.word} is {brief(self._hero.revenue[k], 9)}."
        )

    def _focus(self, k: int, step: Step | None) -> list[int]:
        """The projects that move, then the tops of the heaps, then those of nearby steps."""
        heaps = (step.do_heaps, step.undo_heaps) if isinstance(step, RegretStep) else ()
        nearby = (self.step_to(k + way * i) for i in range(1, FOCUS_ROWS) for way in (1, -1))
        wanted = chain(
            step.changes if step else (),
            (top[0].project for side in heaps for top in side.values() if top),
            (j for other in nearby if other for j in other.changes),
            range(FOCUS_ROWS),
        )
        return sorted(list(dict.fromkeys(wanted))[:FOCUS_ROWS])
