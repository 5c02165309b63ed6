"""The playback shell: a film on screen, with the controls that every view shares."""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from importlib.resources import files
from typing import Any

import ipywidgets as w
from IPython.display import display

from ..errors import ProblemError
from ..pictures.film import SPEEDS, Film, Look
from ..pictures.reel import reel
from ..pictures.theme import stylesheet
from . import saved
from .parts import button, note, row, show, styled


class Playback(w.VBox):
    """Shows a film, paused at position `at`. Other widgets go in `above` and `below`."""

    def __init__(self, film: Film, at: int | None = None, panels: Iterable[str] = ()) -> None:
        super().__init__()
        self._quiet = False  # true while the code, and not the user, moves a control
        self.picture, self.error, self._marks = w.HTML(), w.HTML(), styled(w.HTML(), "rl-under")
        self.scrubber = styled(w.IntSlider(), "rl-scrubber")
        self.play_button = styled(button("Play", self.guarded(self.toggle), "play"), "rl-main")
        self.back_button = button("Back", self.guarded(self.back), "step-backward")
        self.forward_button = button("Forward", self.guarded(self.forward), "step-forward")
        self.mark_button = button("", self.guarded(self.next_mark), "fast-forward")
        self.speed = w.Dropdown(description="Speed", options=SPEEDS, label="normal")
        self.panels: dict[str, w.Checkbox] = {}
        # The browser keeps time, so that no thread runs here and a slow kernel builds no backlog.
        self._metronome = w.Play(max=10**9, layout={"display": "none"})

        buttons = self.play_button, self.back_button, self.forward_button, self.mark_button
        self._buttons = row(*buttons, self.speed, self._metronome)
        self._transport = w.VBox([self.scrubber, self._marks, self._buttons])
        self.above, self.below = w.VBox(), w.VBox()
        css = stylesheet() + files(__package__).joinpath("widgets.css").read_text("utf-8")
        style = w.HTML(f"<style>{css}</style>", layout={"display": "none"})
        self.children = [style, self.above, self.picture, self.below, self._transport, self.error]
        self.add_class("rl-view")

        self.load(film, at, panels)
        self.watch(self.scrubber, lambda: self.go(self.scrubber.value))
        self.watch(self.speed, self._set_pace)
        self.watch(self._metronome, self._tick)

    @property
    def playing(self) -> bool:
        """Is the film running by itself?"""
        return bool(self._metronome.playing)

    def load(self, film: Film, at: int | None = None, panels: Iterable[str] = ()) -> None:
        """Show another film in the same widgets."""
        at = film.checked(at)
        wanted = film.checked_panels(panels)
        self.pause()
        self.film, self.position = film, at
        for key, label in film.panels.items():
            if key not in self.panels:
                self.panels[key] = w.Checkbox(key in wanted, description=label, indent=False)
                self.watch(self.panels[key], self.redraw)
                self._buttons.children += (self.panels[key],)
        for key, checkbox in self.panels.items():
            show(checkbox, key in film.panels)
        first, last = film.positions[0], film.positions[-1]
        self.quietly(self.scrubber, min=first, max=last, value=at, description=film.counter)
        self._marks.value = film.marks_strip()
        self.mark_button.description = f"Next {film.mark_name}"
        show(self.mark_button, film.marks)
        show(self._transport, last > first)
        self.redraw()

    def put_above(self, *controls: w.Widget) -> None:
        """Put controls over the picture. Errors then appear there too, next to their cause."""
        self.children = [child for child in self.children if child is not self.error]
        self.above.children = *controls, self.error

    def go(self, position: int) -> None:
        """Pause, and show the frame at a position."""
        self.pause()
        self._move(self.film.checked(position))

    def forward(self) -> None:
        """Go one frame on."""
        self.go(min(self.position + 1, self.film.positions[-1]))

    def back(self) -> None:
        """Go one frame back, showing the move in reverse."""
        self.go(max(self.position - 1, self.film.positions[0]))

    def next_mark(self) -> None:
        """Go to the next marked frame, or round to the first."""
        if marks := self.film.marks:
            self.go(marks[bisect_right(marks, self.position) % len(marks)])

    def toggle(self) -> None:
        """Play, from the start if the film has ended. Or pause."""
        if self.playing:
            return self.pause()
        self._set_pace()
        if self.position == self.film.positions[-1]:
            self._move(self.film.positions[0])
        self._set_playing(True)

    def pause(self) -> None:
        """Stop at the frame on screen."""
        self._set_playing(False)

    def look(self, backward: bool = False) -> Look:
        """How to draw, given the panels that are turned on."""
        shown = (key for key in self.film.panels if self.panels[key].value)
        return Look(frozenset(shown), backward)

    def redraw(self, backward: bool = False) -> None:
        """Draw the current position."""
        self.frame = self.film.draw(self.position, self.look(backward))
        self.picture.value = self.frame.html(self.speed.value)

    def guarded(self, act: Callable[[], object]) -> Callable[..., None]:
        """Make a callback whose errors appear in the widget, where otherwise they would vanish."""

        def callback(*_: object) -> None:
            if self._quiet:
                return
            try:
                self.error.value = ""
                act()
            except Exception as error:
                self.pause()
                kind = "" if isinstance(error, ProblemError) else f"{type(error).__name__}: "
                self.error.value = note(f"{kind}{error}", "bad")

        return callback

    def watch(self, control: w.Widget, act: Callable[[], object]) -> None:
        """Act whenever the user changes a control."""
        control.observe(self.guarded(act), "value")

    def quietly(self, control: w.Widget, **traits: Any) -> None:
        """Set a control without setting off its callback."""
        was, self._quiet = self._quiet, True
        try:
            with control.hold_sync(), control.hold_trait_notifications():
                for name, value in traits.items():
                    setattr(control, name, value)
        finally:
            self._quiet = was

    def close(self) -> None:
        """Close this view and every widget in it."""
        for child in self.children if self.comm else ():
            _close_tree(child)
        self.layout.close()
        super().close()

    def _move(self, position: int) -> None:
        if position != self.position:
            backward, self.position = position == self.position - 1, position
            self.redraw(backward)
            self.quietly(self.scrubber, value=position)

    def _tick(self) -> None:
        if self.playing:  # a tick may already have been on its way when the user paused
            self._move(min(self.position + 1, self.film.positions[-1]))
            self._set_playing(self.position < self.film.positions[-1])

    def _set_pace(self) -> None:
        self._metronome.interval = round(1000 * self.speed.value)

    def _set_playing(self, playing: bool) -> None:
        self._metronome.playing = playing
        with self.play_button.hold_sync():
            self.play_button.description = "Pause" if playing else "Play"
            self.play_button.icon = self.play_button.description.lower()

    def __repr__(self) -> str:
        return f"<View: {self.film.title}>"

    def _ipython_display_(self) -> None:
        if saved.is_static():
            html = reel(self.film, self.look().panels, self.position)
            if self.above.children or self.below.children:
                html += "<p><small>In the notebook, this view also takes your input.</small></p>"
            display({"text/html": html}, raw=True)
            return
        for data, metadata in saved.outputs(self._repr_mimebundle_(), self.frame):
            display(data, metadata=metadata, raw=True)


def _close_tree(widget: w.Widget) -> None:
    for child in getattr(widget, "children", ()):
        _close_tree(child)
    for part in (getattr(widget, "layout", None), getattr(widget, "style", None), widget):
        if part is not None:
            part.close()
