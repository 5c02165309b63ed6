"""An effort on the board: at rest as a tile with a bar, and in flight from one tile to another."""

from typing import Any

from .svg import Box, coordinates, dot, figure, hotspot, rect, tag

# An effort's parts inherit these, so the player changes its state by changing only these.
# A withdrawn effort is dashed, and both it and an added one are signed, so no colour is needed.
EFFORTS: dict[str, dict[str, Any]] = {
    "empty": {"fill": "paper", "stroke": "line", "color": "idle", "stroke_width": 1},
    "held": {"fill": "held-soft", "stroke": "held", "color": "held", "stroke_width": 1.6},
    "do": {"fill": "do-soft", "stroke": "do", "color": "do", "stroke_width": 2.2},
    "undo": {"fill": "undo-soft", "stroke": "undo", "color": "undo", "stroke_width": 1.8},
}
EFFORTS["undo"]["stroke_dasharray"] = "4 3"
SIGNS = {
    kind: dot((0, 0), 6, kind, stroke="none")
    + tag("path", d=path, stroke="paper", stroke_width=1.8, stroke_dasharray="none")
    for kind, path in (("do", "M-3.5 0h7M0 -3.5v7"), ("undo", "M-3.5 0h7"))
}
TALL, WIDE = 42, 39  # an effort of this height or width has room for both a bar and a numeral
MOST_FLIGHTS = 12


def effort(
    box: Box, kind: str, worth: float, span: tuple[float, float], label: str, key: str, **more: Any
) -> str:
    """An effort as a button, with a bar as high as what it adds. A loss hangs below the base.

    `span` is the least and the greatest worth on the board, with 0 between them.
    """
    plot = words = box.inset(min(3, box.w / 8), 2.5)
    if box.h >= TALL:  # the bar stands over the numeral,
        plot, words = plot._replace(h=box.h - 22), words._replace(y=box.bottom - 19, h=18)
    elif box.w >= WIDE:  # or beside it, or failing that, faintly behind it
        words = box._replace(x=box.x + 1.5, w=max(28 if span[0] < 0 else 25, 0.55 * box.w))
        plot = plot._replace(x=words.right + 1, w=plot.right - words.right - 1)
    base, top = (height_of(value, span, plot) for value in (0, worth))
    bar = Box(plot.x, min(base, top), plot.w, max(abs(base - top), 1))
    behind = plot is words and box.w > 15
    drawn = tag("rect", x=box.x, y=box.y, width=box.w, height=box.h, rx=min(5, box.w / 5))
    drawn += rect(bar, "currentColor", 1, stroke="none", fill_opacity=0.35 if behind else None)
    if span[0] < 0 and not behind:
        level = f"M{plot.x - 1:.1f} {base:.1f}h{plot.w + 2:.1f}"
        drawn += tag("path", d=level, stroke="ink", stroke_width=0.7, stroke_dasharray="none")
    room = max(words.w, box.w - 2) if behind else words.w
    drawn += figure(words.centre, worth, room, 14 if box.h >= TALL else 12, "ink", stroke="none")
    corner = f"translate({box.right - 2:.1f} {box.y + 2:.1f})"
    corner += "" if min(box.w, box.h) >= 26 else " scale(.7)"
    drawn += tag("g", SIGNS.get(kind, ""), class_="rl-sign", transform=corner)
    return hotspot(drawn, label, key, data_kind=kind, **EFFORTS[kind], **more)


def height_of(value: float, span: tuple[float, float], plot: Box) -> float:
    """Where a value lies in a box whose bottom and top stand for the two ends of `span`."""
    return plot.bottom - plot.h * (value - span[0]) / (span[1] - span[0] or 1)


def flights(left: list[Box], reached: list[Box], purse: Box) -> str:
    """The moving efforts, which are seen only in flight.

    The purse supplies the effort that a step adds, or takes it back when the step is reversed.
    """
    starts = [*left, purse] if len(left) < len(reached) else left
    ends = [*reached, purse] if len(reached) < len(left) else reached
    trips, drawn = list(zip(starts, ends, strict=False)), ""
    for start, end in trips[:: -(1 + len(trips) // MOST_FLIGHTS)]:
        (x0, y0), (x1, y1) = start.centre, end.centre
        bend = (x0 + x1) / 2 + abs(y1 - y0) * 0.15, (y0 + y1) / 2
        size = start if end is purse else end
        w, h = min(max(0.6 * size.w, 4), 40), min(0.6 * size.h, 30)
        colour, token = "do" if start is purse else "undo", Box(-w / 2, -h / 2, w, h)
        path = f"M{coordinates(start.centre)}Q{coordinates(bend, end.centre)}"
        style = f"offset-path:path('{path}')"
        drawn += rect(token, colour, h / 4, class_="rl-fly", fill_opacity=0, style=style)
    return drawn
