"""Controls that need Python, as HTML. Using one calls the view's action of the same name.

A name may go on with whole numbers, as in "cell 2 1", which the action gets after the value.
"""

from collections.abc import Mapping
from html import escape
from typing import Any

from regretlab.text import printable


def element(name: str, content: str | None = "", /, **attributes: Any) -> str:
    """Write an element. True stands for a bare attribute, and None or False for none."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{"" if value is True else escape(str(value))}"'
        for key, value in attributes.items()
        if value is not None and value is not False
    )
    return f"<{name}{written}>" + ("" if content is None else f"{content}</{name}>")


def row(*controls: str) -> str:
    """Controls side by side, wrapping if they must."""
    return element("div", "".join(controls), class_="rl-row")


def button(name: str, words: str, **more: Any) -> str:
    """A button. It is never disabled, since that would drop the keyboard's focus."""
    return element("button", escape(words), type="button", name=name, **more)


def field(name: str, value: object = "", **more: Any) -> str:
    """A text box, which acts at each key, or with data_lazy=True when it is left."""
    return element("input", None, name=name, value=value, autocomplete="off", **more)


def choice(name: str, options: Mapping[Any, str], value: object, **more: Any) -> str:
    """A menu of {value: words}."""
    items = (
        element("option", escape(printable(words)), value=str(key), selected=key == value)
        for key, words in options.items()
    )
    return element("select", "".join(items), name=name, **more)


def labelled(words: str, control: str, **more: Any) -> str:
    """A control with its name before it."""
    return element("label", f"<span>{escape(words)}</span>{control}", **more)


def note(message: str, tone: str = "plain") -> str:
    """A message. `tone` is "plain", "good" or "bad"."""
    return element("p", escape(printable(message)), class_=f"rl-note rl-{tone}", role="status")
