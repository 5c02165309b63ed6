"""Functions that return SVG elements as strings.

Text is always escaped, and a colour is a name from `theme.COLOURS`. Where a function takes
`**more`, those are further attributes of the element, written as for `tag`.
"""

import math
import unicodedata
from functools import lru_cache
from html import escape
from typing import Any, NamedTuple

from regretlab.text import brief, printable, short_name

Point = tuple[float, float]

SMALLEST = 12  # the smallest font size, which comes to 11 pixels in JupyterLab on a phone


class Box(NamedTuple):
    """A rectangle: its top left corner, its width and its height."""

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

    def cell(self, i: int, columns: int, gap_x: float = 0, gap_y: float = 0) -> "Box":
        """Cell i, counted row by row, of a grid whose first cell is this box.

        The gaps are taken off the cell's right and bottom.
        """
        row, column = divmod(i, columns)
        return Box(self.x + column * self.w, self.y + row * self.h, self.w - gap_x, self.h - gap_y)

    def inset(self, dx: float, dy: float) -> "Box":
        """The box with a margin taken off each side."""
        return Box(self.x + dx, self.y + dy, self.w - 2 * dx, self.h - 2 * dy)


def tag(name: str, content: str = "", /, **attributes: Any) -> str:
    """Write an element around some `content`, which must already be escaped.

    `stroke_width=2` becomes stroke-width="2", and `class_="a"` becomes class="a". An attribute
    whose value is None is left out.
    """
    written = "".join([_attribute(key, value) for key, value in attributes.items()])
    return f"<{name}{written}>{content}</{name}>" if content else f"<{name}{written}/>"


@lru_cache(8192)  # Most attributes are the same in the next frame.
def _attribute(key: str, value: str | float | None) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        decimals = 2 if -3 < value < 3 else 1
        value = f"{round(float(value), decimals) + 0:g}"  # Adding 0 turns -0 into 0.
    elif key in ("fill", "stroke", "color") and value not in ("none", "currentColor"):
        value = f"var(--rl-{value})"
    return f' {key.rstrip("_").replace("_", "-")}="{escape(value)}"'


def hotspot(content: str, spoken: str, key: str, **more: Any) -> str:
    """Make part of a picture a button, for mouse, finger and keyboard.

    A screen reader reads out `spoken`. `key` identifies the button from one frame to the next.
    These attributes in `more` say what it does:

    data_go=7               A click goes to position 7.
    data_lights="0.1 0.2"   Pointing at it highlights the hotspots with those keys, and vice versa.
    data_send="name"        A click calls the view's Python action of that name with `data_value`.
    data_drag="name"        A drag up or down, or ↑ and ↓, changes `data_value` and calls the
                            action. `drag_steps` gives the attributes that set the speed.
    """
    button = {
        "class_": "rl-hotspot",
        "role": "button",
        "tabindex": 0,
        "aria_label": printable(spoken),
    }
    return tag("g", content, data_key=key, **(button | more))


def drag_steps(spread: float, whole: bool, rate: float = 0) -> dict[str, str]:
    """The attributes that set how fast a dragged number changes.

    The number moves in steps of a power of ten, chosen to suit values that differ by about
    `spread`, and at least 1 if they are `whole`. `rate` is the change for each pixel dragged. By
    default, it also follows from `spread`.
    """
    spread = spread or 10
    step = max(10.0 ** math.floor(math.log10(spread / 10)), int(whole))
    return {"data_step": repr(step), "data_rate": f"{max(rate or spread / 80, step / 8):.3g}"}


def rect(box: Box, fill: str | None, radius: float | None = 6, **more: Any) -> str:
    """A rounded rectangle. With no `fill`, it inherits that of its group."""
    return tag("rect", x=box.x, y=box.y, width=box.w, height=box.h, rx=radius, fill=fill, **more)


def dot(at: Point, radius: float, fill: str, **more: Any) -> str:
    """A disc."""
    return tag("circle", cx=at[0], cy=at[1], r=radius, fill=fill, **more)


def coordinates(*points: Point) -> str:
    """Write points in the form that a path or a polygon takes."""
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


@lru_cache(4096)
def text_width(words: str) -> float:
    """A generous estimate of the width of some text, in ems. Only the browser knows the font."""

    def width(letter: str) -> float:
        if letter in " .,:;'|!iljI()ftr":
            return 0.37
        # Scripts after Cyrillic, which ends at U+052F, and most symbols are taken to be wide.
        if letter in "mwMW@%…→" or (letter > "\u052f" and letter not in "−–"):
            return 1.25 if unicodedata.east_asian_width(letter) == "W" else 1
        return 0.76 if letter.isupper() or letter in "−+=<>&" else 0.63

    return sum(map(width, words))


def _shortened(words: str, room: float) -> str:
    """Cut text in the middle until it fits into `room` ems."""
    limit = min(len(words), int(room * 3) + 1)
    # U+200E is an invisible mark of direction, which takes no room.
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
    """One line of text, centred vertically on y.

    `anchor` says which part of it lies at x: "start" (the default), "middle" or "end". Text that
    is wider than `room` shrinks by up to a fifth. If that is not enough, it is cut short, and the
    whole text becomes its tooltip.
    """
    shown, tooltip, size = printable(words), "", max(size, SMALLEST)
    if room is not None and words:
        room /= 1.1 if bold else 1
        size = max(min(size, room / text_width(shown)), max(SMALLEST, 0.8 * size))
        if text_width(shown) * size > room + 0.01:
            shown, tooltip = _shortened(shown, room / size), tag("title", escape(shown[:200]))
    return tag(
        "text",
        (escape(shown) + tooltip) or " ",
        x=x,
        y=y + 0.35 * size,
        font_size=size,
        fill=fill,
        text_anchor=anchor,
        font_weight="600" if bold else None,
        **more,
    )


def fitted_number(at: Point, value: float, room: float, size: float, fill: str, **more: Any) -> str:
    """A centred number, rounded and shrunk until it fits. If it cannot fit, the result is ""."""
    size = max(size, SMALLEST)
    for digits in (7, 5, 4, 3, 2):
        words = brief(value, digits)
        fitting = min(size, room / text_width(words) / (1.1 if more.get("bold") else 1))
        # Rather than shrink a number below 70% of its size, drop digits while it has over three.
        if fitting >= max(0.7 * size if digits > 3 else 0, SMALLEST):
            return text(*at, words, fitting, fill, "middle", **more)
    return ""


def heading(x: float, y: float, words: str, room: float | None = None) -> str:
    """The title of a panel, or of a part of one."""
    return text(x, y, words, SMALLEST, "muted", bold=True, room=room)


def label(
    at: Point, words: object, anchor: str | None = "middle", room: float | None = None
) -> str:
    """Small grey text, such as a number on an axis. `anchor` and `room` are as for `text`."""
    return text(*at, str(words), SMALLEST, "muted", anchor, room=room)


def centred(at: Point, words: object, size: float, fill: str = "ink", **more: Any) -> str:
    """Bold text, centred on a point."""
    return text(*at, str(words), size, fill, "middle", bold=True, **more)
