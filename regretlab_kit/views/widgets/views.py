"""The lessons' views. Each function returns a widget: `rl.views.dp_table(problem)`."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from regretlab import race as racing
from regretlab.errors import ProblemError
from regretlab.problem import Problem, ProblemLike, as_problem
from regretlab.text import plain

from ..pictures.animation import Animation
from ..pictures.budgets import BudgetsAnimation
from ..pictures.by_hand import ByHandAnimation
from ..pictures.lessons.band import BandAnimation
from ..pictures.lessons.convex import ConvexAnimation
from ..pictures.lessons.dp_table import FillAnimation, TracebackAnimation
from ..pictures.lessons.exchange import ExchangeAnimation
from ..pictures.lessons.heap import HeapAnimation
from ..pictures.lessons.hulls import HullsAnimation
from ..pictures.lessons.multisets import EqualPartsAnimation, PigeonholeAnimation
from ..pictures.lessons.oscillation import GroupsAnimation, OscillationAnimation
from ..pictures.lessons.pairs import PairsAnimation
from ..pictures.lessons.phases import PhasesAnimation
from ..pictures.lessons.race import RaceAnimation
from ..pictures.lessons.walk import WalkAnimation
from ..player import forms
from .view import View


def by_hand(problem: ProblemLike, k: int) -> View:
    """Spend a budget of k by clicking tiles, and see how far you are from the best."""
    return View(ByHandAnimation(as_problem(problem), k))


def dp_table(problem: ProblemLike, cell: int | None = None) -> View:
    """Fill DP's table, showing the cells that each cell reads."""
    return View(FillAnimation(as_problem(problem)), cell)


def traceback(problem: ProblemLike, k: int) -> View:
    """Walk up DP's table to recover the profile for budget k. Click the last row for another k."""
    animation = TracebackAnimation(as_problem(problem), k)
    view = View(animation)
    view.observe(lambda _: setattr(animation, "k", view.state.get("budget", animation.k)))
    return view


def equal_parts(a: Sequence[int], b: Sequence[int]) -> View:
    """Type two multisets, and click their blocks to find parts of equal sum."""
    return _typed(EqualPartsAnimation, A=a, B=b)


def pigeonhole(a: Sequence[int], b: Sequence[int]) -> View:
    """Step through the proof that two multisets hold equal parts, if the shorter has m amounts."""
    return _typed(PigeonholeAnimation, A=a, B=b)


def exchange(problem: ProblemLike, y: Sequence[int]) -> View:
    """Step through the cancelling of the difference between y and the best profile below it."""
    p = as_problem(problem)
    return _typed(lambda y: ExchangeAnimation(p, y), y=y)


def pairs(m: int = 3) -> View:
    """All the irreducible pairs, for m up to 5."""
    return View(PairsAnimation(), m)


def phases(problem: ProblemLike, k: int | None = None) -> View:
    """Follow each step in five phases, beside the solver's code. Opens at the step to k."""
    animation = PhasesAnimation(as_problem(problem))
    return View(animation, None if k is None else animation.start_of(k))


def heap(problem: ProblemLike, d: int = 1, k: int | None = None) -> View:
    """The solver's heap DO_d as a tree, or UNDO_|d| if d is negative. Opens at the move to k."""
    animation = HeapAnimation(as_problem(problem), d)
    return View(animation, animation.start_of(k))


def convex(problem: ProblemLike, k: int | None = None) -> View:
    """The two candidate profiles of a convex table, at each budget."""
    return View(ConvexAnimation(as_problem(problem)), k)


def groups(problem: ProblemLike) -> View:
    """The two groups of an m = 2 table, and their curves f and g."""
    return View(GroupsAnimation(as_problem(problem)))


def oscillation(g: Sequence[float]) -> View:
    """Type or drag a curve, and see the five oscillation properties checked."""
    return _typed(OscillationAnimation, g=g)


def walk(problem: ProblemLike, k: int | None = None) -> View:
    """The best split of an m = 2 table, walking across the convolution grid."""
    return View(WalkAnimation(as_problem(problem)), k)


def race(m: int = 2, patience: float = 0.5) -> View:
    """Time the solvers on this machine, until each takes more than `patience` seconds for a lap."""
    chosen: dict[str, Any] = {"m": m, "patience": patience, "status": ""}
    laps = {seconds: f"{seconds:g} s" for seconds in sorted({0.05, 0.5, 2, 5, patience})}

    def form() -> str:
        sizes = forms.choice("m", {size: str(size) for size in range(1, 6)}, chosen["m"])
        limit = forms.choice("patience", laps, chosen["patience"])
        return forms.row(
            forms.labelled("m", sizes),
            forms.labelled("Retire after a lap of", limit),
            forms.button("again", "Race again", class_="rl-main"),
            forms.note(chosen["status"]) if chosen["status"] else "",
        )

    def again(_: object) -> None:
        chosen["status"] = "Racing. This takes about twenty times the lap limit."
        view.refresh()
        try:
            animation = RaceAnimation(racing.race(chosen["m"], chosen["patience"]))
        finally:
            chosen["status"] = ""
        view.load(animation, animation.positions[-1])

    actions: dict[str, Callable[..., object]] = {
        "m": lambda value: chosen.update(m=int(value)),
        "patience": lambda value: chosen.update(patience=float(value)),
        "again": again,
    }
    animation = RaceAnimation(racing.race(m, patience))
    view = View(animation, animation.positions[-1], form=form, actions=actions)
    return view


def budgets(problem: ProblemLike, k: int | None = None) -> View:
    """The best profile at each budget of any table, gaps included."""
    return View(BudgetsAnimation(as_problem(problem)), k)


def hulls(problem: ProblemLike, k: int | None = None) -> View:
    """Each row's concave hull, and the small repair from the hulls' profile to the best.

    Click a point to go to the budget at which the hulls reach it, or drag it to change the table.
    """
    p = as_problem(problem)

    def drag(value: float, j: int, level: int) -> None:
        nonlocal p
        rows = p.rows
        rows[j][level] = value
        animation = HullsAnimation(Problem(rows, p.names, p.sense, p.unit))
        p = animation.problem
        view.load(animation, view.position)

    view = View(HullsAnimation(p), k, actions={"point": drag})
    return view


def band(problem: ProblemLike, k: int | None = None) -> View:
    """The band in which the best split between two groups of projects stays."""
    return View(BandAnimation(as_problem(problem)), k)


def _typed(make: Callable[..., Animation], **lists: Sequence[float]) -> View:
    """A view with a text box for each list of numbers that its animation takes.

    The animation may let the numbers of the first list be dragged.
    """
    typed = {name: _written(values) for name, values in lists.items()}

    def form() -> str:
        return forms.row(
            *(
                forms.labelled(f"{name} =", forms.field(f"list {i}", words), class_="rl-wide")
                for i, (name, words) in enumerate(typed.items())
            )
        )

    def animation() -> Animation:
        return make(*(_numbers(*box) for box in typed.items()))

    def retype(words: str, i: int) -> None:
        typed[list(typed)[i]] = words
        view.load(animation())

    def drag(value: float, place: int) -> None:
        values = _numbers(*next(iter(typed.items())))
        values[place : place + 1] = [value]
        retype(_written(values), 0)

    view = View(animation(), form=form, actions={"list": retype, "point": drag})
    return view


def _written(values: Sequence[float]) -> str:
    return ", ".join(str(plain(x)) for x in values)


def _numbers(name: str, words: str) -> list[Any]:
    found = []
    for word in re.findall(r"[^\s,;(){}\[\]]+", words.replace("−", "-")):
        try:
            found.append(plain(float(word)))
        except ValueError:
            raise ProblemError(
                f"{name} has {word!r:.30}, which is not a number. Type numbers "
                "with commas between them."
            ) from None
    return found
