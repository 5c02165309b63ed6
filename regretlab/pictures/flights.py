"""Efforts on their way from one tile to another."""

from .svg import Box, coordinates, rect

MOST_FLIGHTS = 12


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
