"""The lessons' views. Each function returns a widget: `rl.views.dp_table(problem)`."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as w

from .. import race as racing
from ..errors import ProblemError
from ..pictures.film import Film
from ..pictures.lessons.band import BandFilm
from ..pictures.lessons.budgets import BudgetsFilm
from ..pictures.lessons.by_hand import ByHandFilm
from ..pictures.lessons.convex import ConvexFilm
from ..pictures.lessons.dp_table import FillFilm, TracebackFilm
from ..pictures.lessons.exchange import ExchangeFilm
from ..pictures.lessons.hulls import HullsFilm
from ..pictures.lessons.pairs import EqualPartsFilm, PairsFilm, PigeonholeFilm
from ..pictures.lessons.phases import PhasesFilm
from ..pictures.lessons.race import RaceFilm
from ..pictures.lessons.two_level import GroupsFilm, OscillationFilm, WalkFilm
from ..problem import ProblemLike, as_problem
from ..text import plain
from .parts import button, note, row, styled
from .playback import Playback
from .steppers import Steppers


def by_hand(problem: ProblemLike, k: int) -> Playback:
    """Spend a budget of k with − and + buttons, and see how far you are from the best."""
    p = as_problem(problem)
    view = Playback(ByHandFilm(p, k, p.floors))
    steppers: Steppers = Steppers(view, p, lambda: view.load(ByHandFilm(p, k, steppers.levels)))
    view.below.children = [row(steppers)]
    return view


def dp_table(problem: ProblemLike, cell: int | None = None) -> Playback:
    """Fill DP's table, showing the cells that each cell reads."""
    return Playback(FillFilm(as_problem(problem)), cell)


def traceback(problem: ProblemLike, k: int) -> Playback:
    """Walk up DP's table to recover the profile for a budget that you choose."""
    p = as_problem(problem)
    TracebackFilm(p, k)  # check k, which a slider would clip in silence
    budget = w.IntSlider(k, min=p.budgets[0], max=p.budgets[-1], description="Budget k")
    return _following(lambda: TracebackFilm(p, budget.value), budget, to_end=True)


def equal_parts(a: Sequence[int], b: Sequence[int]) -> Playback:
    """Type two multisets, and see their parts of equal sum."""
    return _typed(EqualPartsFilm, A=a, B=b)


def pigeonhole(a: Sequence[int], b: Sequence[int]) -> Playback:
    """Step through the proof that m amounts on each side hold equal parts."""
    return _typed(PigeonholeFilm, A=a, B=b)


def exchange(problem: ProblemLike, y: Sequence[int]) -> Playback:
    """Step through the cancelling of the difference between y and the best profile below it."""
    p = as_problem(problem)
    return _typed(lambda y: ExchangeFilm(p, y), y=y)


def pairs(m: int = 3) -> Playback:
    """All the irreducible pairs, for m up to 5."""
    return Playback(PairsFilm(), m)


def phases(problem: ProblemLike, k: int | None = None) -> Playback:
    """Follow each regret step in five phases, beside its pseudocode. Opens at the step to k."""
    film = PhasesFilm(as_problem(problem))
    return Playback(film, None if k is None else film.start_of(k))


def convex(problem: ProblemLike, k: int | None = None) -> Playback:
    """The two candidate profiles of a convex table, at each budget."""
    return Playback(ConvexFilm(as_problem(problem)), k)


def groups(problem: ProblemLike) -> Playback:
    """The two groups of an m = 2 table, and their curves f and g."""
    return Playback(GroupsFilm(as_problem(problem)))


def oscillation(g: Sequence[float]) -> Playback:
    """Type a curve, and see the five oscillation properties checked."""
    return _typed(OscillationFilm, g=g)


def walk(problem: ProblemLike, k: int | None = None) -> Playback:
    """The best split of an m = 2 table, walking across the convolution grid."""
    return Playback(WalkFilm(as_problem(problem)), k)


def race(m: int = 2, patience: float = 0.5) -> Playback:
    """Time the solvers on this machine, until each takes more than `patience` seconds for a lap."""
    film = RaceFilm(racing.race(m, patience))
    view, status = Playback(film, film.positions[-1]), w.HTML()
    size = w.Dropdown(description="m", options=range(1, 6), value=m)
    laps = {f"{seconds:g} s": seconds for seconds in sorted({0.05, 0.5, 2, 5, patience})}
    limit = w.Dropdown(description="Retire after a lap of", options=laps, value=patience)

    def again() -> None:
        status.value = note("Racing. This takes about twenty times the lap limit.")
        try:
            film = RaceFilm(racing.race(size.value, limit.value))
        finally:
            status.value = ""
        view.load(film, film.positions[-1])

    start = styled(button("Race again", view.guarded(again), "flag-checkered"), "rl-main")
    view.put_above(row(size, limit, start, status))
    return view


def budgets(problem: ProblemLike, k: int | None = None) -> Playback:
    """The best profile at each budget of any table, gaps included."""
    return Playback(BudgetsFilm(as_problem(problem)), k)


def hulls(problem: ProblemLike, k: int | None = None) -> Playback:
    """Each row's concave hull, and the small repair from the hulls' profile to the best."""
    return Playback(HullsFilm(as_problem(problem)), k)


def band(problem: ProblemLike, k: int | None = None) -> Playback:
    """The band in which the best split between two groups of projects stays."""
    return Playback(BandFilm(as_problem(problem)), k)


def _following(make: Callable[[], Film], *controls: w.Widget, to_end: bool = False) -> Playback:
    """A view whose film is made anew whenever one of its controls changes."""
    view = Playback(make())
    view.put_above(row(*controls))

    def remake() -> None:
        film = make()
        view.load(film, film.positions[-1] if to_end and view.position else None)

    for control in controls:
        view.watch(control, remake)
    return view


def _typed(make: Callable[..., Film], **lists: Sequence[float]) -> Playback:
    """A view with a text box for each list of numbers that its film takes."""
    boxes = [
        w.Text(", ".join(str(plain(x)) for x in values), description=f"{name} =")
        for name, values in lists.items()
    ]
    return _following(lambda: make(*map(_numbers, boxes)), *boxes)


def _numbers(box: w.Text) -> list[Any]:
    found = []
    for word in re.findall(r"[^\s,;(){}\[\]]+", box.value.replace("−", "-")):
        try:
            found.append(plain(float(word)))
        except ValueError:
            raise ProblemError(
                f"{box.description[0]} has {word!r:.30}, which is not a number. Type numbers "
                "with commas between them."
            ) from None
    return found
