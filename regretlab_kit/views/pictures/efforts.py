"""How one effort is drawn: as a tile with a bar, and as a token that moves between tiles."""

from itertools import zip_longest
from typing import Any

from .axes import Limits
from .svg import Box, Point, coordinates, dot, fitted_number, hotspot, rect, tag

# The attributes of a tile in each state. The tile's shapes inherit them, so the browser can change
# its state by setting only these. A withdrawn effort is dashed, and both it and an added effort
# carry a sign, so the states can be told apart without colour.
TILE_STYLES: dict[str, dict[str, Any]] = {
    "empty": {"fill": "paper", "stroke": "line", "color": "idle", "stroke_width": 1},
    "held": {"fill": "held-soft", "stroke": "held", "color": "held", "stroke_width": 1.6},
    "do": {"fill": "do-soft", "stroke": "do", "color": "do", "stroke_width": 2.2},
    "undo": {
        "fill": "undo-soft",
        "stroke": "undo",
        "color": "undo",
        "stroke_width": 1.8,
        "stroke_dasharray": "4 3",
    },
}
SIGNS = {  # a plus or a minus on a disc
    state: dot((0, 0), 6, state, stroke="none")
    + tag("path", d=path, stroke="paper", stroke_width=1.8, stroke_dasharray="none")
    for state, path in (("do", "M-3.5 0h7M0 -3.5v7"), ("undo", "M-3.5 0h7"))
}
TALL, WIDE = 42, 39  # a tile of this height or width has room for both its bar and its number
TOKEN, MOST_TOKENS = (22, 18), 12


def tile(
    box: Box, state: str, gain: float, gain_limits: Limits, name: str, key: str, **more: Any
) -> str:
    """Draw an effort as a button, with a bar as high as its gain. A negative gain hangs down.

    `state` is a key of TILE_STYLES. `gain_limits` are the least and the greatest gain on the
    board, with 0 between them. `name`, `key` and `more` are passed to `hotspot`.
    """
    has_losses, size, overlaid = gain_limits[0] < 0, 12, False
    plot = number_box = box.inset(min(3, box.w / 8), 2.5)
    if box.h >= TALL:  # The bar stands above the number.
        number_box = plot._replace(y=box.bottom - 19, h=18)
        plot, size = plot._replace(h=box.h - 22), 14
    elif box.w >= WIDE:  # The bar stands to the right of the number.
        number_box = box._replace(x=box.x + 1.5, w=max(28 if has_losses else 25, 0.55 * box.w))
        plot = plot._replace(x=number_box.right + 1, w=plot.right - number_box.right - 1)
    else:  # The number lies over a faint bar, unless the tile is too narrow for any number.
        overlaid = box.w > 15
    base, top = height_of(0, gain_limits, plot), height_of(gain, gain_limits, plot)
    bar = Box(plot.x, min(base, top), plot.w, max(abs(base - top), 1))
    drawn = rect(box, None, min(5, box.w / 5))
    drawn += rect(bar, "currentColor", 1, stroke="none", fill_opacity=0.35 if overlaid else None)
    if has_losses and not overlaid:
        zero_line = f"M{plot.x - 1:.1f} {base:.1f}h{plot.w + 2:.1f}"
        drawn += tag("path", d=zero_line, stroke="ink", stroke_width=0.7, stroke_dasharray="none")
    room = box.w - 2 if overlaid else number_box.w
    drawn += fitted_number(number_box.centre, gain, room, size, "ink", stroke="none")
    to_corner = f"translate({box.right - 2:.1f} {box.y + 2:.1f})"
    if min(box.w, box.h) < 26:
        to_corner += " scale(.7)"
    drawn += tag("g", SIGNS.get(state, ""), class_="rl-sign", transform=to_corner)
    return hotspot(drawn, name, key, data_kind=state, **TILE_STYLES[state], **more)


def height_of(value: float, limits: Limits, plot: Box) -> float:
    """The y of a value, in a box whose bottom and top stand for the two `limits`."""
    low, high = limits
    return plot.bottom - plot.h * (value - low) / (high - low or 1)


def token(centre: Point, colour: str, size: Point = TOKEN, **more: Any) -> str:
    """Draw an effort that is in no tile."""
    (x, y), (w, h) = centre, size
    return rect(Box(x - w / 2, y - h / 2, w, h), colour, h / 4, **more)


def travelling(start: Point, end: Point, colour: str, size: Point = TOKEN) -> str:
    """Draw a token that is visible only while the CSS moves it along a curve."""
    (x0, y0), (x1, y1) = start, end
    bend = (x0 + x1) / 2 + abs(y1 - y0) * 0.15, (y0 + y1) / 2
    style = f"offset-path:path('M{coordinates(start)}Q{coordinates(bend, end)}')"
    return token((0, 0), colour, size, class_="rl-fly", fill_opacity=0, style=style)


def moving_tokens(starts: list[Point], ends: list[Point], new_effort: Point) -> str:
    """Draw a token for each effort that moves.

    The effort that a step adds starts from `new_effort`, and returns there in the reverse step.
    """
    trips = list(zip_longest(starts, ends, fillvalue=new_effort))
    stride = 1 + len(trips) // MOST_TOKENS
    return "".join(
        travelling(start, end, "do" if start is new_effort else "held")
        for start, end in trips[::-stride]  # from the last, so that the new effort is never skipped
    )
