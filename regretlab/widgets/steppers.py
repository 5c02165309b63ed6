"""A − and a + button for each project, with which a student builds a profile."""

from collections.abc import Callable
from functools import partial
from html import escape

import ipywidgets as w
import numpy as np

from ..pictures.narration import Levels
from ..problem import Problem
from ..text import NOT_MATH, short_name
from .parts import button, styled
from .playback import Playback


class Steppers(w.HBox):
    """Holds a profile in `levels`, and calls `changed` when the student alters it."""

    def __init__(self, view: Playback, problem: Problem, changed: Callable[[], None]) -> None:
        self._problem, self._changed = problem, changed
        self._names = [short_name(name, 16) for name in problem.names]
        self._labels = [w.HTML() for _ in self._names]
        self.fewer, self.more = (
            [
                button(sign, view.guarded(partial(self._step, j, way)), tooltip=f"{verb} {name}")
                for j, name in enumerate(self._names)
            ]
            for sign, way, verb in (("−", -1, "Take from"), ("+", 1, "Give to"))
        )
        groups = zip(self._labels, self.fewer, self.more, strict=True)
        super().__init__([w.HBox(group) for group in groups])
        styled(self, "rl-steppers")
        self.set(problem.floors)

    def set(self, levels: Levels) -> None:
        """Show a profile."""
        self.levels = [int(x) for x in levels]
        for label, name, x in zip(self._labels, self._names, self.levels, strict=True):
            label.value = f'<bdi class="{NOT_MATH}">{escape(name)}</bdi>: <b>{x}</b>'

    def _step(self, j: int, way: int) -> None:
        """Move project j to its next allowed level, if it has one."""
        allowed = np.flatnonzero(self._problem.scores[j] > -np.inf).tolist()
        if 0 <= (i := allowed.index(self.levels[j]) + way) < len(allowed):
            self.set([*self.levels[:j], allowed[i], *self.levels[j + 1 :]])
            self._changed()
