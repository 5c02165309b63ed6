"""`play`: the step player."""

from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any

from regretlab import ProblemError
from regretlab.problem import Problem, ProblemLike, as_problem
from regretlab_kit.running.meter import Meter
from regretlab_kit.running.own_run import own_run

from ..pictures.animation import refuse_large
from ..pictures.by_hand import PredictAnimation
from ..pictures.lessons.code import CodeAnimation
from ..pictures.lessons.tracing import PHASES, solver_lines
from ..pictures.run import RunAnimation, refuse_unplayable, run_animation, traced
from .view import View

MOST_EFFORTS = 5000  # for the Code panel, which keeps every line that runs


class Predictor(View):
    """A player that asks first. `right` of `tried` predictions were optimal, ties included."""

    @property
    def right(self) -> int:
        return int(self.state.get("right", 0))

    @property
    def tried(self) -> int:
        return int(self.state.get("tried", 0))

    def _arrive(self, position: int, backward: bool = False) -> None:
        """A step that has been seen is not scored."""
        seen = {*self.state.get("seen", ()), self.position, position}
        self.update(seen=sorted(seen), verdict="")
        super()._arrive(position, backward)


def play(
    problem: ProblemLike,
    method: str = "regret",
    *,
    k: int | None = None,
    panels: Iterable[str] = (),
    predict: bool = False,
    algorithm: Callable[[Any], Iterable[Any]] | None = None,
) -> View:
    """Animate a greedy step by step, beside its revenue curve and DP's.

    Parameters
    ----------
    method : "regret", or "greedy" for plain greedy.
    k : the budget to open at.
    panels : any of "heaps", "rivals" and "code", to start with them turned on. The code is the
        source that ran, yours or the regret solver's, with a count beside each line.
    predict : ask for each move before showing it, and keep a score.
    algorithm : your own function of the rows, to animate instead. For each budget in turn it
        yields a profile, or a move as {project: signed efforts}. It opens at its first mistake.

    Raises ProblemError if the table has a gap, or more than 200,000 steps.

    >>> player = play([[0, 4, 5], [0, 1, 9]], k=2)
    >>> player.frame.caption
    'Take 1 from P1 (−4) and give 2 to P2 (+9): net +5.'
    """
    if predict and (algorithm is not None or method != "regret"):
        raise ProblemError(
            "Predict mode follows the regret greedy. Leave out method and algorithm."
        )
    if predict:
        return Predictor(PredictAnimation(traced(problem)), k, panels)
    panels = [panels] if isinstance(panels, str) else list(panels)
    p = as_problem(problem)
    if "code" in panels:
        refuse_large(p, "The Code panel", MOST_EFFORTS, MOST_EFFORTS)
    if algorithm is not None:
        animation = _own_animation(p, algorithm)
        return View(animation, next(iter(animation.marks), None) if k is None else k, panels)
    if "code" in panels and method == "regret":
        run = traced(p)
        codes, (setup, *phases) = solver_lines(p)
        steps = ([*chain(*phases[i : i + len(PHASES)])] for i in range(0, len(phases), len(PHASES)))
        return View(CodeAnimation(run, "", codes, [setup, *steps]), k, panels)
    return View(run_animation(p, method), k, panels)


def _own_animation(p: Problem, algorithm: Callable[[Any], Iterable[Any]]) -> RunAnimation:
    """Animate a student's function, with its code if the run is short enough."""
    refuse_unplayable(p)
    if max(p.n, p.budgets[-1]) > MOST_EFFORTS:
        return RunAnimation(*own_run(p, algorithm))
    meter = Meter(record=True)
    run, stopped = own_run(p, algorithm, meter)
    meter.next_step()  # the lines since the last yield, which a crash is among
    return CodeAnimation(run, stopped, meter.codes, [[], *meter.steps])
