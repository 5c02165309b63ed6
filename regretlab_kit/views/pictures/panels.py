"""The player's optional panels: the heaps and the rival moves that a regret step chose from."""

import numpy as np

from regretlab.multisets import Pair, pair_name
from regretlab.solvers.parts.regret_step import RegretStep
from regretlab.steps import Move
from regretlab.text import brief, short_name, signed

from .animation import Panel, Variant
from .narration import Changes, Levels, changed_efforts
from .svg import Box, heading, hotspot, label, rect, text, text_width
from .tiles import styled_box

SIZES_SHOWN, ENTRIES_SHOWN, RIVALS_SHOWN = 4, 3, 6
RIVALS_HEIGHT, CARD_HEIGHT = 168, 74
BOLD_EM = 13.2  # the width of an em in bold text of size 12
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def heap_name(d: int) -> str:
    """DO₂ for 2, and UNDO₁ for -1."""
    return ("DO" if d > 0 else "UNDO") + str(abs(d)).translate(_SUBSCRIPTS)


def tiles_of(before: Levels, changes: Changes) -> str:
    """The keys of the tiles that a move would change, for a hotspot's `data_lights`."""
    return " ".join(f"{j}.{effort}" for j, effort in changed_efforts(before, changes))


def heaps(step: RegretStep, variant: Variant, chosen: bool = True, undoing: bool = False) -> Panel:
    """Draw the first entries of the heaps as they are before a step, with a card for each heap.

    If the step's move is already `chosen`, a ✓ marks each entry that it takes, and a ⚠ marks a
    collision: a project that is on top of two heaps that the move needs. While the move is only
    `undoing`, no entry of a DO heap is taken yet.
    """
    width, changes, marks = variant.width(540), {}, {}  # marks are by (project, d)
    if chosen:
        changes = step.changes
        collisions = [c for c in step.collisions if c.pair == step.pair]
        marks = {(c.project, d): "⚠" for c in collisions for d in c.heaps}
        marks |= {(j, d): "✓" for j, d in changes.items() if d < 0 or not undoing}
    # If not all the heaps fit, those that the move uses have priority.
    used_first = sorted(range(1, step.m + 1), key=lambda d: d not in map(abs, changes.values()))
    sizes = sorted(used_first[:SIZES_SHOWN])
    title = "Heaps"
    if not variant.narrow:
        title += " before the move" if chosen else " now"
    title += f" ({2 * len(sizes)} of {2 * step.m})" if len(sizes) < step.m else ", best first"
    legend = "✓ taken" if chosen else ""
    if "⚠" in marks.values():
        legend += "  ⚠ collision"
    layers = [heading(2, 8, title) + label((width - 4, 8), legend, "end")]
    p, before = step.log.problem, step.log.levels(step.k - 1)

    def draw_heap(card: Box, d: int) -> str:
        colour, entries = ("do", step.do_heaps[d]) if d > 0 else ("undo", step.undo_heaps[-d])
        drawn = rect(card, "card")
        drawn += text(card.x + 6, card.y + 9, heap_name(d), 12, colour, bold=True)
        # The heap holds every project whose level can change by d.
        heap_size = int(np.count_nonzero((p.floors <= before + d) & (before + d <= p.caps)))
        if heap_size > ENTRIES_SHOWN:
            more = f"{brief(heap_size - ENTRIES_SHOWN, 3)} more"
            drawn += label((card.right - 5, card.y + 9), more, "end", card.w - 60)
        if not entries:
            return drawn + text(card.x + 6, card.y + 27, "empty", 12)
        # The entries that the move takes are always shown, in their order in the heap.
        taken_first = sorted(entries, key=lambda entry: changes.get(entry.project) != d)
        for i, (j, gain) in enumerate(sorted(taken_first[:ENTRIES_SHOWN], key=entries.index)):
            box, mark = Box(card.x + 2, card.y + 18 + 17 * i, card.w - 4, 17), marks.get((j, d))
            fill = {"✓": f"{colour}-soft", "⚠": "focus-soft", None: "card"}[mark]
            name = short_name(p.names[j], 80)
            row = rect(box, fill, 4)
            row += _words_and_value(box, f"{mark} {name}" if mark else name, signed(gain, 4))
            spoken = f"{heap_name(d)}: {name}, {signed(gain)}"
            drawn += hotspot(row, spoken, f"heap{d}.{j}", data_lights=tiles_of(before, {j: d}))
        return drawn

    # The DO heaps make one row and the UNDO heaps another. On a phone they make two columns.
    order, columns = [*sizes, *(-d for d in sizes)], len(sizes)
    if variant.narrow:
        order, columns = sorted(order, key=abs), 2
    for i, d in enumerate(order):
        card = Box(0, 19, width / columns, CARD_HEIGHT).cell(i, columns, 4, 4)
        layers.append(draw_heap(card, d))
    return Panel("Heaps", width, card.bottom + 5, layers, "heaps")


def rivals(step: RegretStep, variant: Variant, chosen: bool = True) -> Panel:
    """Draw the best move of each irreducible pair. If one is already `chosen`, a ★ marks it."""
    p, moves, width = step.log.problem, step.rivals, variant.width(310)

    def rank(pair: Pair) -> tuple[bool, bool, float]:
        """The winner comes first, then the other moves from best to worst, then pairs with none."""
        move = moves[pair]
        return pair != step.pair, move is None, -p.scale * move.gain if move else 0

    shown, before = sorted(moves, key=rank)[:RIVALS_SHOWN], step.log.levels(step.k - 1)
    which = f"{len(shown)} of {len(moves)} pairs" if len(shown) < len(moves) else "each pair's best"
    layers = [heading(2, 8, f"Rival moves: {which}")]
    name_width = min(80, BOLD_EM * max(text_width(pair_name(pair)) for pair in shown)) + 4
    for i, pair in enumerate(pair for pair in moves if pair in shown):
        row, move = Box(1, 19 + 25 * i, width - 2, 21), moves[pair]
        won, name = chosen and pair == step.pair, pair_name(pair)
        route, gain = "no legal move", ""
        if move:
            gain = ("★ " if won else "") + signed(move.gain, 4)
            route = _route(p.names, move, (width - name_width - 18) / 12 - 1.1 * text_width(gain))
        drawn = styled_box(row, "focus" if won else "quiet")
        drawn += text(row.x + 6, row.centre[1], name, 12, bold=True, room=name_width)
        after_name = row._replace(x=row.x + name_width + 2, w=row.w - name_width - 4)
        drawn += _words_and_value(after_name, route, gain)
        if move:
            spoken = f"Rival {name}: {_route(p.names, move, 200)}, {gain}"
            drawn = hotspot(drawn, spoken, f"rival{i}", data_lights=tiles_of(before, move.changes))
        layers.append(drawn)
    return Panel("Rival moves", width, RIVALS_HEIGHT, layers, "rivals")


def _words_and_value(box: Box, words: str, value: str) -> str:
    """Draw words at the left of a box, and a value at its right."""
    room, y = box.w - 11 - BOLD_EM * text_width(value), box.centre[1]
    drawn = text(box.x + 4, y, words, 12, room=room)
    return drawn + text(box.right - 3, y, value, 12, anchor="end", bold=True)


def _route(names: tuple[str, ...], move: Move, room: float) -> str:
    """Write who gives to whom, as 'Ads → Lab'. Names are shortened until it fits in `room` ems."""
    for limit in (40, 16, 12, 9, 7, 5, 4, 3):
        sides = ([short_name(names[j], limit) for j in side] for side in (move.undo, move.do))
        route = " → ".join(map(", ".join, sides)).strip()
        if text_width(route) <= room:
            break
    return route
