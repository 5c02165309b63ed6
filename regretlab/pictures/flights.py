"""Efforts on their way from one tile to another."""

from .svg import Box, arrow, coordinates, rect

MOST_FLIGHTS = 12


def flights(
    left: list[Box], reached: list[Box], purse: Box, moment: float | None
) -> tuple[str, str]:
    """Return the arrows, which stay, and the moving efforts, which are seen only in flight.

    The purse supplies the effort that a step adds, or takes it back when the step is reversed.
    """
    starts = [*left, purse] if len(left) < len(reached) else left
    ends = [*reached, purse] if len(reached) < len(left) else reached
    trips = list(zip(starts, ends, strict=False))
    arrows = tokens = ""
    for start, end in trips[:: -(1 + len(trips) // MOST_FLIGHTS)]:
        colour = "do" if start is purse else "undo"
        (x0, y0), (x1, y1) = start.centre, end.centre
        bend = (x0 + x1) / 2 + abs(y1 - y0) * 0.22, (y0 + y1) / 2 - abs(x1 - x0) * 0.1
        dash = None
        if purse in (start, end):  # drop clear of the header first
            x, y = start.centre if end is purse else end.centre
            bend, dash = (0.92 * purse.centre[0] + 0.08 * x, 0.4 * purse.bottom + 0.6 * y), "2 4"
        arrows += arrow(start.edge(bend), bend, end.edge(bend), colour, dash)

        size = start if end is purse else end
        w, h = max(0.8 * size.w, 4), 0.8 * size.h
        token = Box(-w / 2, -h / 2, w, h)
        if moment is None:
            path = f"M{coordinates(start.centre)}Q{coordinates(bend, end.centre)}"
            style = f"offset-path:path('{path}')"
            tokens += rect(token, colour, min(8, h / 4), class_="rl-fly", opacity=0, style=style)
        else:
            t, s = moment, 1 - moment
            x, y = (
                s * s * a + 2 * s * t * b + t * t * c
                for a, b, c in zip(start.centre, bend, end.centre, strict=True)
            )
            tokens += rect(Box(x + token.x, y + token.y, w, h), colour, min(8, h / 4))
    return arrows, tokens
