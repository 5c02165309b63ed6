"""Small pieces that the views share."""

from collections.abc import Callable
from html import escape

import ipywidgets as w

from ..text import NOT_MATH


def styled(widget: w.DOMWidget, *classes: str) -> w.DOMWidget:
    """Give a widget some CSS classes from widgets.css."""
    for name in classes:
        widget.add_class(name)
    return widget


def row(*children: w.Widget) -> w.HBox:
    """Controls side by side, wrapping if they must."""
    return styled(w.HBox(children), "rl-row")


def button(label: str, act: Callable[..., object], icon: str = "", tooltip: str = "") -> w.Button:
    """A button. It is never disabled, since that would drop the keyboard's focus."""
    made = w.Button(description=label, icon=icon, tooltip=tooltip or None)
    made.on_click(act)
    return made


def show(widget: w.DOMWidget, shown: object) -> None:
    """Show or hide a widget."""
    widget.layout.display = None if shown else "none"


def note(message: str, tone: str = "") -> str:
    """A message as HTML. `tone` is "good", "bad", or nothing."""
    if not message:
        return ""
    role = "alert" if tone == "bad" else "status"
    return f'<p class="rl-note rl-{tone or "plain"} {NOT_MATH}" role="{role}">{escape(message)}</p>'
