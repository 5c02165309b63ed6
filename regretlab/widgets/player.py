"""`play`: the step player."""

from collections.abc import Callable, Iterable
from typing import Any

from ..errors import ProblemError
from ..pictures.run import RunFilm, refuse_unplayable, run_film
from ..problem import ProblemLike, as_problem
from .playback import Playback
from .predict import Predictor


def play(
    problem: ProblemLike,
    method: str = "regret",
    *,
    k: int | None = None,
    panels: Iterable[str] = (),
    predict: bool = False,
    algorithm: Callable[[Any], Iterable[Any]] | None = None,
) -> Playback:
    """Animate a greedy step by step, beside its revenue curve and DP's.

    Parameters
    ----------
    method : "regret", or "greedy" for plain greedy.
    k : the budget to open at.
    panels : any of "heaps" and "rivals", to start with them turned on.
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
    if algorithm is None:
        return (Predictor if predict else Playback)(run_film(problem, method), k, panels)

    from ..exercises.own_run import own_run

    refuse_unplayable(p := as_problem(problem))
    film = RunFilm(*own_run(p, algorithm))
    return Playback(film, next(iter(film.marks), None) if k is None else k, panels)
