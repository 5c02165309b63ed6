"""The header above the board: the budget, the revenue, and what a move loses and gains."""

from regretlab import Problem
from regretlab.solution import amount
from regretlab.text import brief, number, signed

from .efforts import token
from .narration import Changes, Levels, gain_of, withdrawn_and_added
from .svg import Box, Point, centred, label, rect, tag, text

HEIGHT = 64
WIDE = 400  # a board that is wider than this has room for larger and longer text


def new_effort_at(board: Box) -> Point:
    """The point at the top right of a board, from which each step's new effort starts."""
    return board.w - 12, 13


def new_effort(board: Box) -> str:
    """Draw the one effort that each step adds to the budget."""
    x, y = new_effort_at(board)
    words = label((x - 15, y), "new effort" if board.w > WIDE else "new", "end")
    return token((x, y), "do") + words


def hand_box(board: Box) -> Box:
    """The tray under the new effort, which holds efforts between an undo and a redo."""
    width = 124 if board.w > WIDE else 104
    return Box(board.w - width - 1, 28, width, 30)


def hand_places(board: Box, efforts: int) -> list[Point]:
    """Where some efforts lie in the hand. If there are many, they overlap."""
    box = hand_box(board)
    spacing = min(25, (box.w - 66) / max(efforts - 1, 1))
    return [(box.x + 51 + spacing * i, box.centre[1]) for i in range(efforts)]


def hand(board: Box, before: int, after: int) -> str:
    """Draw the hand with `after` efforts in it. Those beyond `before` are seen to arrive."""
    box = hand_box(board)
    drawn = rect(box, "card", 10) + label((box.x + 20, box.centre[1]), "hand")
    for i, place in enumerate(hand_places(board, after)):
        colour = "do" if i >= before > 0 else "held"  # the new effort keeps its colour
        drawn += token(place, colour, stroke="paper", class_="rl-arrives" if i >= before else None)
    return drawn


def summary(p: Problem, board: Box, k: int, revenue: float, badge: str) -> str:
    """Draw the budget and the revenue, and beside them any `badge`, such as "regret"."""
    budget = f"k = {k:,}" + ("" if p.unit == 1 else f" ({number(amount(p, k))})")
    words = f"{budget} · {p.word} {brief(revenue, 9)}"
    size, badge_offset, new_width = (19, 172, 90) if board.w > WIDE else (15, 72, 52)
    badge_box = Box(board.w - badge_offset, 3, 72, 20)
    room = board.w - 6 - (badge_offset if badge else new_width)
    drawn = text(
        2,
        13,
        words,
        size,
        bold=True,
        room=room,
        data_field="sum",
        data_counts="",
    )
    if badge:
        word = centred(badge_box.centre, badge, 12, "paper", room=68)
        drawn += tag("g", rect(badge_box, "undo", 10) + word, class_="rl-badge")
    return drawn


def help_text(board: Box, first: str, second: str) -> str:
    """Draw two lines on how to read the board. They take the place of the `move_bars`."""
    drawn = label((2, 35), first, None, board.w - 4)
    drawn += label((2, 51), second, None, board.w - 4)
    return tag("g", drawn, class_="rl-idle")


def move_bars(
    p: Problem, board: Box, before: Levels, changes: Changes, tallest: float, beside_hand: bool
) -> str:
    """Draw what a move undoes and what it does, as two bars on one scale.

    A bar of full length stands for `tallest`, unless the move gains or loses still more.
    With no changes the bars are hidden, and the browser can fill them in
    when the student makes a move.
    """
    sides = withdrawn_and_added(changes)
    gains = [gain_of(p, before, side) for side in sides]
    full_gain = max(tallest, *map(abs, gains)) or 1
    room, y, drawn = min(board.w - 116 - 108 * beside_hand, 300), 35, ""
    for kind, side, gain in zip(("undo", "do"), sides, gains, strict=True):
        bar = Box(108, y - 5, room * abs(gain) / full_gain, 10)
        words = signed(gain, 6) if side else "none"
        drawn += text(2, y, kind, 12, kind, bold=True)
        drawn += text(bar.x - 6, y, words, 12, kind, "end", bold=True, data_field=kind)
        fill, dashes = ("undo-soft", "4 3") if kind == "undo" else (kind, None)
        drawn += rect(bar, fill, 2, stroke=kind, stroke_dasharray=dashes, data_bar=kind)
        y += 16
    display = None if changes else "none"
    return tag(
        "g", drawn, class_="rl-trade", display=display, data_room=room, data_tallest=repr(tallest)
    )
