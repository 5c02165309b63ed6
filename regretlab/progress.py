"""A progress bar that appears only when a solve turns out to be long.

Whether it appears depends on the clock, so it must leave a notebook's outputs as they would be
without it. There it is a widget with no text form, which is emptied when the work ends.
"""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Draw = Callable[[float], None]  # shows the share of the work that is done

DELAY = 2.0  # seconds before the bar appears
REDRAW = 0.2  # seconds between one drawing and the next

_wanted: ContextVar[bool | None] = ContextVar("progress", default=None)


@contextmanager
def showing(wanted: bool | None) -> Iterator[None]:
    """Turn the bar on or off for a block. None means: in a terminal or a notebook."""
    token = _wanted.set(wanted)
    try:
        yield
    finally:
        _wanted.reset(token)


def with_progress(items: Sequence[T], label: str) -> Iterator[T]:
    """Yield the items, showing a bar once that has taken a while."""
    due, draw = time.monotonic() + DELAY, None
    with ExitStack() as cleanup:
        for done, item in enumerate(items):
            if done and time.monotonic() > due:
                if not draw and _should_show():
                    bar = _widget_bar if _in_notebook() else _text_bar
                    draw = cleanup.enter_context(bar(label))
                if draw:
                    draw(done / len(items))
                due = time.monotonic() + REDRAW
            yield item


def _in_notebook() -> bool:
    """Is there a Jupyter kernel, be it ipykernel or Pyodide's? Asking does not import IPython."""
    return "IPython" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel")


def _should_show() -> bool:
    if (wanted := _wanted.get()) is not None:
        return wanted and (_in_notebook() or sys.stderr is not None)
    return _in_notebook() or (sys.stderr is not None and sys.stderr.isatty())


@contextmanager
def _text_bar(label: str) -> Iterator[Draw]:
    def text(share: float) -> str:
        return f"{label}: [{'#' * int(30 * share):30}] {share:4.0%}"

    try:
        yield lambda share: print(f"\r{text(share)}", end="", file=sys.stderr, flush=True)
    finally:
        print(f"\r{' ' * len(text(1))}\r", end="", file=sys.stderr, flush=True)


@contextmanager
def _widget_bar(label: str) -> Iterator[Draw]:
    from IPython.display import display
    from ipywidgets import FloatProgress

    bar = FloatProgress(max=1, description=f"{label}:", style={"description_width": "initial"})
    view = {"version_major": 2, "version_minor": 0, "model_id": bar.model_id}
    output = display({"application/vnd.jupyter.widget-view+json": view}, raw=True, display_id=True)
    try:
        yield lambda share: setattr(bar, "value", share)
    finally:
        output.update({}, raw=True)
        for widget in (bar.layout, bar.style, bar):
            widget.close()
