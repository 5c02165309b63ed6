"""The exercises that are answered by touch. js/interactions/answer.js is their other half."""

from collections.abc import Callable
from dataclasses import replace
from string import ascii_uppercase as LETTERS
from typing import Any

import numpy as np
from IPython.display import display

from regretlab.problem import Problem
from regretlab.solvers import solve
from regretlab.text import brief
from regretlab_kit.views.pictures.animation import Animation, Frame, Variant
from regretlab_kit.views.pictures.curves import Curve, RevenueChart, optimum
from regretlab_kit.views.pictures.layout import lay_out
from regretlab_kit.views.widgets.view import View

from .checking.tables import Rows
from .questions import Defeat, Ordering, Prediction, Question
from .verdict import TONES, Verdict

HEIGHT = 260
CHOOSE = "Choose one, and commit to it before you read on."
ARRANGE = "Drag the lines into order, or move the one in focus with ↑ and ↓."


def sentence(verdict: Verdict) -> str:
    """A verdict as a caption."""
    said = verdict.headline.partition(": ")[2]
    return f"{TONES[verdict.status][0]} {said[0].upper()}{said[1:]} {verdict.advice}".strip()


class LetteredAnimation(Animation):
    """Choices or lines. Every verdict is worked out here, so that the page needs no kernel."""

    interaction = "answer"

    def __init__(self, question: Question) -> None:
        self.question, self.title = question, f"Exercise {question.key}"

    def draw(self, position: int, variant: Variant) -> Frame:
        return Frame([], ARRANGE if self.question.kind == "order" else CHOOSE)

    def facts(self) -> dict[str, Any]:
        q = self.question
        items = dict(zip(LETTERS, q.shown, strict=False))
        facts = {"kind": q.kind, "name": q.name, "items": items, "verb": "Commit"}
        facts["prompt"] = self.draw(0, Variant()).caption
        if isinstance(q, Prediction):
            verdicts = {letter: q.check(letter) for letter in items}
            more: dict[str, Any] = {"sequel": bool(q.then) and not q.marked}
        elif isinstance(q, Ordering):
            # A verdict for each line that can come too early, and under "" for any other order.
            needs = {} if q.marked else {x: before for x, (before, _) in q.rules.items() if before}
            verdicts = {x: q.check(x + q.right.replace(x, "")) for x in sorted(needs)}
            verdicts[""] = q.check(q.right)
            more = {"needs": dict(sorted(needs.items())), "code": q.code}
            more |= {} if q.marked else {"verb": "Check"}
        return (
            facts | more | {"verdicts": {x: [v.status, sentence(v)] for x, v in verdicts.items()}}
        )


class DefeatAnimation(Animation):
    """A table to drag, beside the best revenue and the wrong solver's."""

    interaction, counter, mark_name = "answer", "k", "mistake"

    def __init__(self, question: Defeat, rows: Rows, verdict: Verdict) -> None:
        self.question, self.rows, self.verdict = question, rows, verdict
        self.title, p = f"Exercise {question.key}", Problem(rows, question.names)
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
            caption = sentence(self.verdict)
        if k in self.marks:
            got = f"gives {brief(self._wrong[k])}" if k < len(self._wrong) else "has no answer"
            caption += f" At k = {k} it {got}, and the filled tiles earn the best, {brief(best)}."
        panel = board.panel(levels, badge="missed" if k in self.marks else "")
        return Frame([panel, chart.draw(k)], caption)

    def facts(self) -> dict[str, Any]:
        table, status = str(self.rows), self.verdict.status
        return {"kind": "defeat", "name": self.question.name, "table": table, "status": status}


class QuestionView(View):
    """An exercise's view, and below it the hints and the verdict as the notebook saves it."""

    def __init__(self, question: Question, answer: Any, verdict: Verdict) -> None:
        self.question, self.verdict, self._below = question, verdict, None
        value = question.read(answer)
        if isinstance(question, Defeat):
            animation = DefeatAnimation(question, value or question.start, verdict)
            actions: dict[str, Callable[..., object]] = {"tile": self._drag}
            super().__init__(animation, next(iter(animation.marks), 0), actions=actions)
        else:
            super().__init__(LetteredAnimation(question))
            if value:
                self.update(answer=value, status=verdict.status, caption=sentence(verdict))

    def save(self) -> None:
        super().save()
        animation = self.animation
        now = animation.verdict if isinstance(animation, DefeatAnimation) else self._judged()
        was, self.verdict = self.verdict, now
        if self._below and now.status != was.status:  # or else open hints would fold up
            self._below.update(self._beneath(), raw=True)

    def _judged(self) -> Verdict:
        return self.question.check(self.state.get("answer") or ...)

    def _drag(self, worth: float, j: int, level: int) -> None:
        """Make one effort worth so much. The later ones keep their worth, as far as they may."""
        assert isinstance(self.animation, DefeatAnimation)
        question, rows = self.animation.question, [list(row) for row in self.animation.rows]
        row, least, most = rows[j], question.values[0], question.values[-1]
        change = min(max(row[level - 1] + round(worth), least), most) - row[level]
        row[level:] = [min(max(total + change, least), most) for total in row[level:]]
        animation = DefeatAnimation(question, rows, question.check(rows))
        self.load(animation, next(iter(animation.marks), self.position))

    def _beneath(self) -> dict[str, Any]:
        """Where the view is awake it gives the verdict itself, and only the hints show here."""
        bare = replace(self.verdict, extra_html="")
        html = f'<div class="rl-until-hydrated">{bare._repr_html_()}</div>{self.verdict.extra_html}'
        return bare._repr_mimebundle_() | {"text/html": html}

    def _ipython_display_(self) -> None:
        super()._ipython_display_()
        self._below = display(self._beneath(), raw=True, display_id=True)
        question, committed = self.question, self.verdict.status in ("passed", "failed")
        if isinstance(question, Prediction) and question.then and committed and not question.marked:
            display(question.then())
