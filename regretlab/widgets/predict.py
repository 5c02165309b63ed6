"""Predict mode: the student chooses each move before the regret greedy shows its own."""

from collections.abc import Iterable

import ipywidgets as w

from ..pictures.board import MOST_PROJECTS
from ..pictures.film import refuse_large
from ..pictures.narration import difference, narrate
from ..pictures.run import MOST_STEPS, RunFilm
from ..text import count, signed
from .parts import button, note, row, show, styled
from .playback import Playback
from .steppers import Steppers


class Predictor(Playback):
    """A player that asks first. `right` of `tried` predictions were optimal, ties included."""

    film: RunFilm

    def __init__(self, film: RunFilm, at: int | None = None, panels: Iterable[str] = ()) -> None:
        refuse_large(film.problem, "Predict mode", MOST_PROJECTS, MOST_STEPS)
        film.marks, self._seen = (), set[int]()  # the marks would give the regrets away
        self.right = self.tried = 0
        self.steppers = Steppers(self, film.problem, self._draft)
        self.feedback = w.HTML(layout={"flex": "1 1 400px"})
        super().__init__(film, at, panels)
        self.check_button = styled(
            button("Check my move", self.guarded(self.check), "check"), "rl-main"
        )
        self.below.children = self.steppers, row(self.check_button, self.feedback)
        for control in (self.play_button, self.speed):
            show(control, False)
        self.add_class("rl-tall")

    def redraw(self, backward: bool = False) -> None:
        super().redraw(backward)
        self._seen.add(self.position)
        self.steppers.set(self.film.levels(self.position))
        self._say(self._prompt())

    def check(self) -> None:
        """Judge the student's move, and then show the greedy's."""
        p, k, guess = self.film.problem, self.position + 1, self.steppers.levels
        step = self.film.step_to(k)
        if step is None:
            return self._say(self._prompt())
        if sum(guess) != k:
            return self._say(
                f"Your profile has {count(sum(guess), 'effort')}, and it needs {k}.", "bad"
            )
        earned = p.earns(guess)
        gain = signed(earned - self.film.run.solution.revenue[k - 1])
        right, scored = abs(earned - step.revenue) <= p.rounding, k not in self._seen
        if not right:
            verdict = f"✗ Your move makes {gain}, and the best makes {signed(step.gain)}."
        elif tuple(guess) == step.profile:
            verdict = f"✓ Right: {gain} is the best."
        else:
            verdict = f"✓ Right: your {gain} ties with the greedy's own move."
        self.right, self.tried = self.right + (right and scored), self.tried + scored
        self.go(k)
        seen = "" if scored else " You had seen that step, so it is not scored."
        self._say(f"{verdict}{seen} {self._prompt(brief=True)}", "good" if right else "bad")

    def _draft(self) -> None:
        p, k, guess = self.film.problem, self.position, self.steppers.levels
        before = self.film.levels(k)
        changes = difference(before, guess)
        caption = f"Your move so far. {narrate(p, before, changes)}"
        self.frame = self.film.scene(k, guess, changes, caption, self.look())
        self.picture.value = self.frame.html()
        self._say(self._prompt())

    def _prompt(self, brief: bool = False) -> str:
        if self.position == self.film.positions[-1]:
            return "That was the last step."
        k = self.position + 1
        return f"Now k = {k}." if brief else f"Use − and + to make the best profile with k = {k}."

    def _say(self, message: str, tone: str = "") -> None:
        self.feedback.value = note(f"{message} Score: {self.right} of {self.tried}.", tone)
