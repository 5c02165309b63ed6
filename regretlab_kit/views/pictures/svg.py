"""SVG as strings. Text is always escaped, and colours are named as in `theme`."""

import math
import unicodedata
from functools import lru_cache
from html import escape
from typing import Any, NamedTuple

from regretlab.text import brief, printable, short_name

Point = tuple[float, float]

SMALLEST = 12  # no text is smaller, which makes 11 pixels in JupyterLab on a phone


class Box(NamedTuple):
    """A rectangle, from its top left corner."""

    x: float
    y: float
    w: float
    h: float

    @property
    def right(self) -> float:
        return self.x + self.w

    @property
    def bottom(self) -> float:
        return self.y + self.h

    @property
    def centre(self) -> Point:
        return self.x + self.w / 2, self.y + self.h / 2

    def edge(self, towards: Point) -> Point:
        """Where the line from the centre to a point leaves the box."""
        x, y = self.centre
        dx, dy = towards[0] - x, towards[1] - y
        part = 1 / max(abs(dx) / (self.w / 2 + 1), abs(dy) / (self.h / 2 + 1), 1.3)
        return x + dx * part, y + dy * part

    def inset(self, dx: float, dy: float) -> "Box":
        """The box with a margin taken off each side."""
        return Box(self.x + dx, self.y + dy, self.w - 2 * dx, self.h - 2 * dy)


def tag(name: str, content: str = "", /, **attributes: Any) -> str:
    """Write an element. `stroke_width=2` becomes stroke-width="2", and None is left out."""
    written = "".join([_attribute(key, value) for key, value in attributes.items()])
    return f"<{name}{written}>{content}</{name}>" if content else f"<{name}{written}/>"


@lru_cache(8192)  # from frame to frame, most are the same
def _attribute(key: str, value: str | float | None) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        value = f"{round(float(value), 2 if -3 < value < 3 else 1) + 0:g}"  # + 0 turns -0 into 0
    elif key in ("fill", "stroke", "color") and value not in ("none", "currentColor"):
        value = f"var(--rl-{value})"
    return f' {key.rstrip("_").replace("_", "-")}="{escape(value)}"'


def hotspot(content: str, label: str, key: str, **more: Any) -> str:
    """Make part of a picture a button, for mouse, finger and keyboard.

    `key` names it from frame to frame. What it does is set by these, in `more`:

    data_go=7                      a click goes to position 7
    data_lights="0.1 0.2"          pointing at it lights the hotspots with those keys, and they it
    data_send="name"               a click calls the view's Python action, with `data_value`
    data_drag="name"               a drag up or down, or ↑ and ↓, changes `data_value` in units of
                                   `data_step`, at `data_rate` a pixel, and calls the action
    """
    shown = {
        "class_": "rl-hotspot",
        "role": "button",
        "tabindex": 0,
        "aria_label": printable(label),
    }
    return tag("g", content, data_key=key, **shown | more)


def drag_steps(spread: float, whole: bool, rate: float = 0) -> dict[str, str]:
    """A round step for dragging numbers that differ by about `spread`, and the change per pixel."""
    spread = spread or 10
    step = max(10.0 ** math.floor(math.log10(spread / 10)), int(whole))
    return {"data_step": repr(step), "data_rate": f"{max(rate or spread / 80, step / 8):.3g}"}


def rect(box: Box, fill: str, radius: float = 6, **more: Any) -> str:
    """A rounded rectangle."""
    return tag("rect", x=box.x, y=box.y, width=box.w, height=box.h, rx=radius, fill=fill, **more)


def dot(at: Point, radius: float, fill: str, **more: Any) -> str:
    """A disc."""
    return tag("circle", cx=at[0], cy=at[1], r=radius, fill=fill, **more)


def coordinates(*points: Point) -> str:
    """Points as a path or a polygon lists them."""
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def line(points: list[Point], stroke: str, width: float = 1, dash: str | None = None) -> str:
    """A line through the points."""
    return tag(
        "polyline",
        points=coordinates(*points),
        fill="none",
        stroke=stroke,
        stroke_width=width,
        stroke_dasharray=dash,
        stroke_linejoin="round",
    )


def arrow(start: Point, bend: Point, end: Point, stroke: str, dash: str | None = None) -> str:
    """A curved arrow that is drawn towards `bend`."""
    tip = complex(*end)
    back = 8 * (complex(*bend) - tip) / (abs(complex(*bend) - tip) or 1)
    head = [(p.real, p.imag) for p in (tip, tip + back * (1 + 0.5j), tip + back * (1 - 0.5j))]
    shaft = f"M{coordinates(start)}Q{coordinates(bend, ((tip + back).real, (tip + back).imag))}"
    return tag(
        "path", d=shaft, fill="none", stroke=stroke, stroke_width=1.8, stroke_dasharray=dash
    ) + tag("polygon", points=coordinates(*head), fill=stroke)


@lru_cache(4096)
def text_width(words: str) -> float:
    """A generous estimate of the width of some text, in ems. The real font is the viewer's."""

    def width(letter: str) -> float:
        if letter in " .,:;'|!iljI()ftr":
            return 0.37
        if letter in "mwMW@%…→" or (letter > "\u052f" and letter not in "−–"):
            return 1.25 if unicodedata.east_asian_width(letter) == "W" else 1
        return 0.76 if letter.isupper() or letter in "−+=<>&" else 0.63

    return sum(map(width, words))


def fitted(words: str, room: float) -> str:
    """Cut text in the middle until it fits into `room` ems."""
    limit = min(len(words), int(room * 3) + 1)
    while limit > 2 and text_width(short_name(words, limit).strip("\u200e")) > room:
        limit -= 1
    return short_name(words, max(limit, 2))


def text(
    x: float,
    y: float,
    words: str,
    size: float = 13,
    fill: str = "ink",
    anchor: str | None = None,
    bold: bool = False,
    room: float | None = None,
    **more: Any,
) -> str:
    """One line of text, centred on y. If it is wider than `room`, it shrinks and then is cut."""
    shown, hover, size = printable(words), "", max(size, SMALLEST)
    if room is not None and words:
        room /= 1.1 if bold else 1
        size = max(min(size, room / text_width(shown)), max(SMALLEST, 0.8 * size))
        if text_width(shown) * size > room + 0.01:
            shown, hover = fitted(shown, room / size), tag("title", escape(shown[:200]))
    return tag(
        "text",
        (escape(shown) + hover) or " ",
        x=x,
        y=y + 0.35 * size,
        font_size=size,
        fill=fill,
        text_anchor=anchor,
        font_weight="600" if bold else None,
        **more,
    )


def figure(at: Point, value: float, room: float, size: float, fill: str, **more: Any) -> str:
    """A centred number, rounded and shrunk until it fits. It is left out if it cannot be read."""
    size = max(size, SMALLEST)
    for digits in (7, 5, 4, 3, 2):
        words = brief(value, digits)
        fitting = min(size, room / text_width(words) / (1.1 if more.get("bold") else 1))
        if fitting >= max(0.7 * size if digits > 3 else 0, SMALLEST):
            return text(*at, words, fitting, fill, "middle", **more)
    return ""


def heading(x: float, y: float, words: str, room: float | None = None) -> str:
    """The title of one part of a scene."""
    return text(x, y, words, SMALLEST, "muted", bold=True, room=room)
