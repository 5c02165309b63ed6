"""A view: the widget that shows an animation in the browser's player, and answers its messages."""

from base64 import b64encode
from collections.abc import Callable, Iterable
from dataclasses import replace
from importlib.util import find_spec
from typing import Any
from uuid import uuid4

from anywidget import AnyWidget
from IPython.display import display
from traitlets import Dict, Unicode, observe

from regretlab import ProblemError

from ..pictures.animation import Animation, Frame, Variant
from ..pictures.stills import png, still_svg
from ..player.packing import pack_frames
from ..player.page import MODULE, STYLE, saved

FETCHED_FRAMES = 80  # sent each time that the player runs short
FIRST_FRAMES = 8  # but only so many of a new animation, since the student may be waiting
SAVED_FRAMES, SAVED_SIZE = 300, 2.4e6  # kept in the notebook; the size is before compression
HINT = "A still picture of an interactive view. To use it, run this cell in Jupyter."

Actions = dict[str, Callable[..., object]]  # by the name of the control that calls each


class View(AnyWidget):
    """Shows an animation, paused at `at`. The browser plays it, and tells Python where it is.

    `form` gives the HTML of any controls that need Python, and `actions` says what each does.
    """

    _esm, _css = MODULE, STYLE
    _view_id = Unicode().tag(sync=True)  # shared with the saved copy
    _packed = Unicode().tag(sync=True)
    _state = Dict().tag(sync=True)
    _form = Unicode().tag(sync=True)
    _error = Unicode().tag(sync=True)

    def __init__(
        self,
        animation: Animation,
        at: int | None = None,
        panels: Iterable[str] = (),
        form: Callable[[], str] = str,
        actions: Actions | None = None,
    ) -> None:
        at = animation.checked(at)
        state = {"position": at, "shown": animation.checked_panels(panels)}
        self.animation, self.form, self.actions = animation, form, actions or {}
        self._animations, self._acting, self._unsaved = 0, False, False
        self._output: Any = None  # the saved player, once it is displayed
        first = self._numbered(pack_frames(animation, at, 1))
        super().__init__(_view_id=uuid4().hex, _packed=first, _state=state, _form=form())
        self.on_msg(type(self)._on_message)

    @property
    def film(self) -> Animation:
        """An earlier name of `animation`."""
        return self.animation

    @property
    def position(self) -> int:
        """The number of the frame on the page."""
        return int(self._state["position"])

    @position.setter
    def position(self, position: int) -> None:
        self.go(position)

    @property
    def frame(self) -> Frame:
        """The picture and the sentence on the page, once its move has ended."""
        state = self._state
        variant = Variant(**{name: state[name] for name in Variant._fields if name in state})
        frame = self.animation.draw(self.position, variant).showing(self.shown)
        return replace(frame, caption=state.get("caption") or frame.caption)

    @property
    def shown(self) -> list[str]:
        """The optional panels that are turned on."""
        return [name for name in self._state["shown"] if name in self.animation.panels]

    @property
    def state(self) -> dict[str, Any]:
        """All that the student has done on the page, including the interaction's work."""
        return dict(self._state)

    @property
    def playing(self) -> bool:
        """Is the animation running by itself?"""
        return bool(self._state.get("playing"))

    @property
    def error(self) -> str:
        """What went wrong in the last action, as the page shows it."""
        return str(self._error)

    def update(self, **changes: Any) -> None:
        """Change the page's state."""
        self._state = self._state | changes

    def go(self, position: int) -> None:
        """Pause, and show the frame at a position."""
        position = self.animation.checked(position)
        if position == self.position:
            return self.pause()
        with self.hold_sync():
            self._send_frames(position, 1)
            way = position - self.position
            self._arrive(position, backward=way == -1)
            if abs(way) == 1:  # play the move from its first beat
                self.update(beat=0, waiting=False)

    def forward(self) -> None:
        """Go one frame on."""
        self.go(min(self.position + 1, self.animation.positions[-1]))

    def back(self) -> None:
        """Go one frame back, showing the move in reverse."""
        self.go(max(self.position - 1, self.animation.positions[0]))

    def next_mark(self) -> None:
        """Go to the next marked frame, or round to the first."""
        if (mark := self.animation.mark_after(self.position)) is not None:
            self.go(mark)

    def toggle(self) -> None:
        """Play, from the start if the animation has ended. Or pause."""
        if self.playing:
            return self.pause()
        if self.position == self.animation.positions[-1]:
            self.go(self.animation.positions[0])
        self.update(playing=True)

    def pause(self) -> None:
        """Stop at the frame on the page."""
        self.update(playing=False)

    def load(self, animation: Animation, at: int | None = None) -> None:
        """Show another animation in the same player."""
        at = animation.checked(at)
        # A drag wants the picture soon. At rest, the player asks for it and its neighbours in full.
        needed = self._state["shown"] if len(animation.positions) > 1 else None
        frames = pack_frames(animation, at, 1, panels=needed, offer_all_panels=True)
        self.animation, self._animations, self._unsaved = animation, self._animations + 1, True
        with self.hold_sync():  # one message, and so one paint
            self._packed = self._numbered(frames)
            self._arrive(at)
            self.refresh()
        if not self._acting:
            self.save()

    def act(self, name: str, value: Any = "") -> None:
        """Do what using a control does. An error appears in the view, where it would not vanish."""
        action, *numbers = name.split()
        self._acting, error = True, ""
        try:
            self.actions[action](value, *map(int, numbers))
        except Exception as fault:
            error = _explained(fault)
        finally:
            self._acting = False
        with self.hold_sync():
            self._error = error
            self.refresh()

    def refresh(self) -> None:
        """Send the controls as they now stand."""
        self._form = self.form()

    def save(self) -> None:
        """Bring the copy in the notebook up to date, so that it shows this when reopened."""
        self._unsaved = False
        if self._output:
            self._output.update(self._saved_output(self._long_window()), raw=True)

    def close(self) -> None:
        """Close this view."""
        if getattr(self, "comm", None):
            self.layout.close()
        super().close()

    def _on_message(self, message: dict[str, Any], buffers: list[memoryview]) -> None:
        name = message["name"]
        try:
            if name != "frames":
                self._state = message["state"]
                self.act(name, bytes(buffers[0]) if buffers else message["value"])
            elif message["value"] in self.animation.positions:  # else, for an earlier animation
                count = FIRST_FRAMES if self._unsaved else FETCHED_FRAMES
                self._send_frames(message["value"], count)
        except Exception as fault:
            self._error = _explained(fault)
        self.send({"done": message["id"], "reset": name != "frames"})
        if self._unsaved and (name == "frames" or len(self.animation.positions) == 1):  # at rest
            self.save()

    @observe("_state")
    def _keep(self, change: Any) -> None:
        if isinstance(change.old, dict) and change.new.get("kept") != change.old.get("kept"):
            self.save()

    def _arrive(self, position: int, backward: bool = False) -> None:
        """Pause at a frame, and drop whatever was being built on the last one."""
        self.update(
            position=position, backward=backward, playing=False, caption="", levels=None, beat=None
        )

    def _send_frames(self, around: int, count: int) -> None:
        self._packed = self._numbered(pack_frames(self.animation, around, count))

    def _numbered(self, frames: str) -> str:
        return f'{{"animation":{self._animations},"packed":{frames}}}'

    def _long_window(self) -> str:
        return pack_frames(self.animation, self.position, SAVED_FRAMES, SAVED_SIZE)

    def _saved_output(self, frames: str) -> dict[str, str]:
        return {"text/html": saved(frames, self._state, self.form(), self._view_id)}

    def _ipython_display_(self) -> None:
        """Show the widget, which carries a still for a notebook that is not trusted. Then show
        the saved player, which takes the widget's place wherever that has no kernel."""
        (data, about), frame = self._repr_mimebundle_() or ({}, {}), self.frame
        if find_spec("resvg_py"):
            data["image/png"] = b64encode(png(still_svg(frame, HINT))).decode()
            about["image/png"] = {"alt": f"{frame.caption} {HINT}"}
        display(data, metadata=about, raw=True)
        frames = self._long_window()
        self._packed = self._numbered(frames)
        self._output = display(self._saved_output(frames), raw=True, display_id=True)

    def __repr__(self) -> str:
        return f"<View: {self.animation.title}>"


def _explained(fault: Exception) -> str:
    return str(fault) if isinstance(fault, ProblemError) else f"{type(fault).__name__}: {fault}"
