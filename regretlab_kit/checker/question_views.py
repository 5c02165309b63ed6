"""The views in which exercises are answered. js/interactions/answer.js is their other half."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Protocol

import numpy as np
from IPython.display import display

from regretlab import Problem, solve
from regretlab.text import brief
from regretlab_kit.views.pictures.animation import Animation, Frame, Variant
from regretlab_kit.views.pictures.curves import Curve, RevenueChart, optimum
from regretlab_kit.views.pictures.layout import lay_out
from regretlab_kit.views.pictures.svg import Box, centred, dot, rect, tag
from regretlab_kit.views.widgets.view import View

from .checking.tables import Rows
from .verdict import Verdict

HEIGHT = 260


class Puzzle(Protocol):
    """What the view needs of an exercise that asks for a table to defeat a solver."""

    title: str  # of the wrong solver
    names: list[str]  # of the projects
    values: range  # that a revenue may take

    @property
    def name(self) -> str:
        """The variable that holds the table."""

    def check(self, answer: Any) -> Verdict: ...

    def revenues(self, rows: Rows) -> list[float]: ...

    def offending_tile(self, rows: Rows) -> tuple[int, int] | None: ...


class LetteredAnimation(Animation):
    """Choices or lines. The facts hold every verdict, so that the page needs no kernel."""

    interaction = "answer"

    def __init__(self, title: str, facts: dict[str, Any]) -> None:
        self.title, self._facts = title, facts

    def draw(self, position: int, variant: Variant) -> Frame:
        return Frame([], self._facts["prompt"])

    def facts(self) -> dict[str, Any]:
        return self._facts


class DefeatAnimation(Animation):
    """A table to drag, beside the best revenue and the wrong solver's."""

    interaction, counter, mark_name = "answer", "k", "mistake"

    def __init__(self, question: Puzzle, rows: Rows, verdict: Verdict) -> None:
        self.question, self.rows, self.verdict = question, rows, verdict
        self.title, p = verdict.title, Problem(rows, question.names)
        self.positions, self._best = p.budgets, solve(p, "dp")
        self._wrong = wrong = np.array(question.revenues(rows), float)
        best = self._best.revenue
        self.marks = [k for k in p.budgets if k >= len(wrong) or abs(wrong[k] - best[k]) > 1e-6]
        # A loser's shortfall is drawn under the chart. One that claims too much has none.
        curve, boasts = Curve(question.title, "greedy", wrong), (wrong > best[: len(wrong)]).any()
        rivals = (curve, None) if boasts else (None, curve if len(wrong) else None)
        top = optimum(p)
        self._layouts = lay_out(p, lambda box: RevenueChart(p, box, top, *rivals), HEIGHT, "drag")

    def draw(self, position: int, variant: Variant) -> Frame:
        board, chart = self._layouts[variant.narrow]
        k, levels, best = position, self._best.profile(position), self._best.revenue[position]
        name, values = self.question.title, self.question.values
        if self.verdict.status == "not attempted":
            caption = (
                f"Drag tiles up or down until {name} misses the best revenue at some k. "
                f"Totals stay from {values[0]} to {values[-1]}."
            )
        else:
            caption = self.verdict.sentence
        offending = self.question.offending_tile(self.rows)
        missed = k in self.marks and not offending  # A miss on a forbidden table does not count.
        if missed:
            got = f"gives {brief(self._wrong[k])}" if k < len(self._wrong) else "has no answer"
            caption += f" At k = {k} it {got}, and the filled tiles earn the best, {brief(best)}."
        panel = board.panel(levels, badge="missed" if missed else "")
        if offending:
            j, x = offending
            panel = panel._replace(layers=[*panel.layers, _crossed(board._box(j, x - 1, x))])
        return Frame([panel, chart.draw(k)], caption)

    def facts(self) -> dict[str, Any]:
        table, status = str(self.rows), self.verdict.status
        return {"kind": "defeat", "name": self.question.name, "table": table, "status": status}


def _crossed(tile: Box) -> str:
    """Draw a ring round a tile, and a cross on its corner. The tile can still be dragged."""
    ring, corner = rect(tile, "none", stroke="undo", stroke_width=3.5), (tile.x + 2, tile.y + 2)
    cross = dot(corner, 9, "undo") + centred(corner, "✗", 13, "paper")
    return tag("g", ring + cross, pointer_events="none")


class QuestionView(View):
    """An exercise's view, and below it the hints and the verdict as the notebook saves it."""

    verdict: Verdict
    _below: Any = None  # the handle of that second output

    def record(self, verdict: Verdict) -> None:
        """Save a new verdict below the view."""
        changed, self.verdict = verdict.status != self.verdict.status, verdict
        if self._below and changed:  # a needless update would fold up the hints that are open
            self._below.update(self._beneath(), raw=True)

    def _beneath(self) -> dict[str, Any]:
        """Where the view plays, it gives the verdict itself, and only the hints show here."""
        bare = replace(self.verdict, extra_html="")
        html = f'<div class="rl-until-hydrated">{bare._repr_html_()}</div>{self.verdict.extra_html}'
        return bare._repr_mimebundle_() | {"text/html": html}

    def _ipython_display_(self) -> None:
        super()._ipython_display_()
        self._below = display(self._beneath(), raw=True, display_id=True)


class LetteredView(QuestionView):
    """A choice to make, or lines to put in order. `answer` is the letters given so far, if any."""

    def __init__(
        self, facts: dict[str, Any], check: Callable[..., Verdict], answer: str, verdict: Verdict
    ) -> None:
        self.check, self.verdict = check, verdict
        super().__init__(LetteredAnimation(verdict.title, facts))
        if answer:
            self.update(answer=answer, status=verdict.status, caption=verdict.sentence)

    def save(self) -> None:
        super().save()
        self.record(self.check(self.state.get("answer") or ...))


class DefeatView(QuestionView):
    """A table to drag until a wrong solver misses an optimum."""

    animation: DefeatAnimation

    def __init__(self, question: Puzzle, rows: Rows, verdict: Verdict) -> None:
        self.verdict, animation = verdict, DefeatAnimation(question, rows, verdict)
        super().__init__(animation, next(iter(animation.marks), 0), actions={"tile": self._drag})

    def save(self) -> None:
        super().save()
        self.record(self.animation.verdict)

    def _drag(self, worth: float, j: int, level: int) -> None:
        """Make one effort worth so much. The later ones keep their worth, as far as they may."""
        question, rows = self.animation.question, [list(row) for row in self.animation.rows]
        row, least, most = rows[j], question.values[0], question.values[-1]
        change = min(max(row[level - 1] + round(worth), least), most) - row[level]
        row[level:] = [min(max(total + change, least), most) for total in row[level:]]
        animation = DefeatAnimation(question, rows, question.check(rows))
        self.load(animation, next(iter(animation.marks), self.position))
