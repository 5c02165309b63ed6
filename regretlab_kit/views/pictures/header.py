"""What stands over the board: the budget, the revenue, and a move's trade drawn to scale."""

from collections.abc import Mapping

from regretlab.problem import Problem
from regretlab.solution import amount
from regretlab.text import brief, number, signed

from .narration import Levels, gain_of
from .svg import Box, rect, tag, text

HEIGHT = 64


def purse(box: Box) -> Box:
    """Where a new effort comes from."""
    return Box(box.right - (width := 82 if box.w > 400 else 38) - 1, box.y + 3, width, 20)


def standing(p: Problem, box: Box, k: int, revenue: float, badge: str = "") -> str:
    """The budget and the revenue, and a word on the step."""
    budget = f"k = {k:,}" + ("" if p.unit == 1 else f" ({number(amount(p, k))})")
    y, wide = box.y + 13, box.w > 400
    pill = Box(box.right - (164 if wide else 72), y - 10, 72, 20)
    room = (pill.x if badge else purse(box).x) - box.x - 6
    words = f"{budget} · {p.word} {brief(revenue, 9)}"
    drawn = text(box.x + 2, y, words, 19 if wide else 15, bold=True, room=room, data_field="sum")
    if badge:
        word = text(*pill.centre, badge, 12, "paper", "middle", True, 68)
        drawn += tag("g", rect(pill, "undo", 10) + word, class_="rl-badge")
    return drawn


def new_effort(box: Box) -> str:
    """The purse, with the one effort that each step adds."""
    at = purse(box)
    words = "new effort" if at.w > 40 else "new"
    face = rect(at, "do-soft", 6, stroke="do") + text(*at.centre, words, 12, "do", "middle")
    return tag("g", tag("title", "Each step adds one effort") + face)


def note(box: Box, *lines: str) -> str:
    """Up to two lines on how to read the board, where the trade would be."""
    drawn = (
        text(box.x + 2, box.y + 35 + 16 * i, words, 12, "muted", room=box.w - 4)
        for i, words in enumerate(lines)
    )
    return tag("g", "".join(drawn), class_="rl-idle")


def trade(p: Problem, box: Box, before: Levels, changes: Mapping[int, int], tallest: float) -> str:
    """What a move undoes and what it does, as two bars on one scale. Unseen if there is no move.

    A bar is full length at the worth of the `tallest` tile, unless the move is larger still.
    """
    sides = {
        kind: {j: d for j, d in changes.items() if d * way > 0}
        for kind, way in (("undo", -1), ("do", 1))
    }
    gains = {kind: gain_of(p, before, side) for kind, side in sides.items()}
    longest, room, drawn = max(tallest, *map(abs, gains.values())) or 1, min(box.w - 116, 300), ""
    for y, (kind, gain) in zip((box.y + 35, box.y + 51), gains.items(), strict=True):
        bar = Box(box.x + 108, y - 5, room * abs(gain) / longest, 10)
        words = signed(gain, 6) if sides[kind] else "none"
        drawn += text(box.x + 2, y, kind, 12, kind, bold=True)
        drawn += text(bar.x - 6, y, words, 12, kind, "end", True, data_field=kind)
        fill, dashes = ("undo-soft", "4 3") if kind == "undo" else (kind, None)
        drawn += rect(bar, fill, 2, stroke=kind, stroke_dasharray=dashes, data_bar=kind)
    scale = {"data_room": room, "data_tallest": repr(tallest)}
    return tag("g", drawn, class_="rl-trade", display=None if changes else "none", **scale)
