"""The lessons' views, such as `rl.views.dp_table(problem)`.

Each function returns a widget. A `problem` is a Problem, or a table that `rl.Problem` accepts.
Where k is optional, it is the budget at which the view opens, and the default is the first frame.

Each raises ProblemError if the table is too large to draw legibly, if it does not meet the
condition that the function states, or if another argument is out of range.
"""

import re
from collections.abc import Callable, Sequence
from typing import Any

from IPython.display import display
from ipywidgets import HTML

from regretlab import ProblemError
from regretlab import race as racing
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
from ..pictures.lessons.stages import stage_tables
from ..pictures.lessons.walk import WalkAnimation
from ..player import forms
from .view import Actions, View


def by_hand(problem: ProblemLike, k: int) -> View:
    """Spend a budget of k by clicking tiles, and see how far you are from the best.

    The table may have up to 20 projects and 200 efforts.
    """
    return View(ByHandAnimation(as_problem(problem), k))


def dp_table(problem: ProblemLike, cell: int | None = None) -> View:
    """Fill DP's table one cell at a time, showing the cells that each one reads.

    It opens at `cell`, counted from 0 in the order of filling. The table may have up to 6 projects
    and 24 efforts. `stages` takes larger ones.
    """
    return View(FillAnimation(as_problem(problem)), cell)


def traceback(problem: ProblemLike, k: int) -> View:
    """Walk up DP's table to recover the profile for budget k. Click the last row for another k.

    The table may have up to 6 projects and 24 efforts, and some profile must spend exactly k.
    """
    return View(TracebackAnimation(as_problem(problem), k))


class StageTables(HTML):
    """A widget in a box, and plain HTML when it is shown by itself.

    A front end prefers a widget to HTML, even in a saved notebook, where it would show an error.
    """

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/html": self.value, "text/plain": repr(self)}

    def _ipython_display_(self) -> None:  # ipywidgets 7 has one of its own, which would win
        display(self._repr_mimebundle_(), raw=True)

    def __repr__(self) -> str:
        return "<Stage tables>"


def stages(problem: ProblemLike, k: int) -> StageTables:
    """Show DP as a textbook's stage tables, from the last project to the first.

    Each has a row for each budget that may be left, a column for each level, and then the best
    value and every level that gives it. Stars mark the way back, which takes the lowest such level.

    Some profile must spend exactly k. The tables may have 30,000 cells in all, which is enough for
    any 25 projects at k = 30.
    """
    return StageTables(
        stage_tables(as_problem(problem), k), layout={"width": "100%", "margin": "0"}
    )


def equal_parts(a: Sequence[int], b: Sequence[int]) -> View:
    """Type two multisets, and click their blocks to find parts of equal sum.

    `a` and `b` are the multisets to start with: positive integers that sum to at most 60 in each.
    """
    return _with_text_boxes(EqualPartsAnimation, A=a, B=b)


def pigeonhole(a: Sequence[int], b: Sequence[int]) -> View:
    """Step through the pigeonhole proof that two multisets hold parts of equal sum.

    `a` and `b` are as for `equal_parts`. If m is the largest amount, the multiset with the smaller
    sum must have at least m amounts.
    """
    return _with_text_boxes(PigeonholeAnimation, A=a, B=b)


def exchange(problem: ProblemLike, y: Sequence[int]) -> View:
    """Step through the exchange argument, which brings a profile y close to an optimal one.

    It compares y with the best profile that has one effort fewer, and cancels equal parts of
    their difference. The table may have up to 8 projects and 64 efforts.
    """
    p = as_problem(problem)
    return _with_text_boxes(lambda y: ExchangeAnimation(p, y), y=y)


def pairs(m: int = 3) -> View:
    """Show all the irreducible pairs, opening at m, which is from 1 to 5."""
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
    """Show the two candidate profiles at each budget.

    The table must have convex rows of equal length, and up to 12 projects and 96 efforts.
    """
    return View(ConvexAnimation(as_problem(problem)), k)


def groups(problem: ProblemLike) -> View:
    """Show the concave and the convex group of projects, and their curves f and g.

    The table must have m ≤ 2, and up to 10 projects.
    """
    return View(GroupsAnimation(as_problem(problem)))


def oscillation(g: Sequence[float]) -> View:
    """Type or drag a curve, and see the five oscillation properties checked.

    `g` is the curve to start with, as 2 to 21 numbers.
    """
    return _with_text_boxes(OscillationAnimation, g=g)


def walk(problem: ProblemLike, k: int | None = None) -> View:
    """Show how the best split between the two groups walks across the convolution grid.

    The table must have m ≤ 2, and up to 10 projects.
    """
    return View(WalkAnimation(as_problem(problem)), k)


def race(m: int = 2, patience: float = 0.5) -> View:
    """Time the solvers on this machine, on random tables whose number of projects doubles.

    Each project takes up to m efforts. A solver drops out once a table has taken it more than
    `patience` seconds.
    """
    chosen: dict[str, Any] = {"m": m, "patience": patience, "status": ""}
    limits = {seconds: f"{seconds:g} s" for seconds in sorted({0.05, 0.5, 2, 5, patience})}

    def form() -> str:
        sizes = forms.choice("m", {size: str(size) for size in range(1, 6)}, chosen["m"])
        limit = forms.choice("patience", limits, chosen["patience"])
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

    actions: Actions = {
        "m": lambda value: chosen.update(m=int(value)),
        "patience": lambda value: chosen.update(patience=float(value)),
        "again": again,
    }
    animation = RaceAnimation(racing.race(m, patience))
    view = View(animation, animation.positions[-1], form=form, actions=actions)
    return view


def budgets(problem: ProblemLike, k: int | None = None) -> View:
    """Show the best profile at each budget.

    The table may have gaps, and up to 50 projects and 20,000 efforts.
    """
    return View(BudgetsAnimation(as_problem(problem)), k)


def hulls(problem: ProblemLike, k: int | None = None) -> View:
    """Each row's concave hull, and the small repair from the hulls' profile to the best.

    Click a point to go to the budget at which the hulls reach it, or drag it to change the table.
    The table must have no gaps, and up to 9 projects and 72 efforts.
    """
    animation = HullsAnimation(as_problem(problem))

    def drag(value: float, j: int, level: int) -> None:
        nonlocal animation
        p = animation.problem
        rows = p.rows
        rows[j][level] = value
        animation = HullsAnimation(Problem(rows, p.names, p.sense, p.unit))
        view.load(animation, view.position)

    view = View(animation, k, actions={"point": drag})
    return view


def band(problem: ProblemLike, k: int | None = None) -> View:
    """Show the band in which the best split between two groups of projects stays.

    The table must hold revenues with no floors or gaps, for 2 to 200 projects and up to 400
    efforts.
    """
    return View(BandAnimation(as_problem(problem)), k)


def _with_text_boxes(make: Callable[..., Animation], **lists: Sequence[float]) -> View:
    """A view with a text box for each list of numbers that its animation takes.

    `make` builds the animation from the lists. A point that is dragged in the picture changes a
    number of the first list.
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
        return make(*(_parsed(*box) for box in typed.items()))

    def retype(words: str, i: int) -> None:
        typed[list(typed)[i]] = words
        view.load(animation())

    def drag(value: float, place: int) -> None:
        values = _parsed(*next(iter(typed.items())))
        values[place : place + 1] = [value]  # The typed list may be shorter than the one drawn.
        retype(_written(values), 0)

    view = View(animation(), form=form, actions={"list": retype, "point": drag})
    return view


def _written(values: Sequence[float]) -> str:
    return ", ".join(str(plain(x)) for x in values)


def _parsed(name: str, words: str) -> list[Any]:
    """Read the numbers in the text box `name`. Brackets are ignored."""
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
