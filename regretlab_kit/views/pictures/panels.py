"""What a regret step was chosen from: the tops of the heaps, and the rival moves."""

from collections.abc import Mapping

import numpy as np

from regretlab.multisets import Pair
from regretlab.problem import Problem
from regretlab.solvers.parts.regret_step import RegretStep
from regretlab.steps import Move
from regretlab.text import brief, short_name, signed

from .animation import Panel, Variant
from .narration import Levels
from .svg import Box, heading, hotspot, rect, text, text_width
from .tiles import face

HEAPS_SHOWN, ENTRIES, RIVALS = 4, 3, 6
HEIGHT, CARD = 168, 74
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def heap_name(d: int) -> str:
    """DO₂ for 2, and UNDO₁ for -1."""
    return ("DO" if d > 0 else "UNDO") + str(abs(d)).translate(_SUBSCRIPTS)


def pair_name(pair: Pair) -> str:
    """A pair as its signed changes: '+3 −1 −1'."""
    return " ".join([*(f"+{d}" for d in pair[0]), *(f"−{d}" for d in pair[1])])


def tiles_of(before: Levels, changes: Mapping[int, int]) -> str:
    """The keys of the tiles that a move would change, for a hotspot's `data_lights`."""
    spans = {j: sorted((before[j], before[j] + d)) for j, d in changes.items()}
    return " ".join(f"{j}.{x + 1}" for j, span in spans.items() for x in range(*span))


def heaps(step: RegretStep, variant: Variant, chosen: bool = True, width: float = 540) -> Panel:
    """The heaps before a step. A ✓ marks what its move takes, and a ⚠ marks a collision."""
    width, changes = variant.width(width), step.changes if chosen else {}
    clashes = {(c.project, d) for c in step.collisions if c.pair == step.pair for d in c.heaps}
    marks = dict.fromkeys(clashes if chosen else (), "⚠") | dict.fromkeys(changes.items(), "✓")
    sizes = sorted(range(1, step.m + 1), key=lambda d: {d, -d}.isdisjoint(changes.values()))
    sizes = sorted(sizes[:HEAPS_SHOWN])
    title = "Heaps" if variant.narrow else "Heaps before the move" if chosen else "Heaps now"
    title += f" ({2 * len(sizes)} of {2 * step.m})" if len(sizes) < step.m else ", best first"
    key = "✓ taken" * chosen + "  ⚠ collision" * ("⚠" in marks.values())
    layers = [heading(2, 8, title) + text(width - 4, 8, key, 12, "muted", "end")]
    before, w = step.log.levels(step.k - 1), width / 2 if variant.narrow else width / len(sizes)
    for side, (way, tops) in enumerate([(1, step.do_heaps), (-1, step.undo_heaps)]):
        for place, size in enumerate(sizes):
            column, row = (side, place) if variant.narrow else (place, side)
            d, card = way * size, Box(column * w, 19 + row * CARD, w - 4, CARD - 4)
            colour = "do" if d > 0 else "undo"
            drawn = rect(card, "card")
            drawn += text(card.x + 6, card.y + 9, heap_name(d), 12, colour, bold=True)
            if (unseen := _able(step.log.problem, before + d) - ENTRIES) > 0:
                more = f"{brief(unseen, 3)} more"
                drawn += text(
                    card.right - 5, card.y + 9, more, 12, "muted", "end", room=card.w - 60
                )
            ranked = sorted(enumerate(tops[size]), key=lambda e: changes.get(e[1].project) != d)
            for i, (_, (j, gain)) in enumerate(sorted(ranked[:ENTRIES]), start=1):
                box, mark = Box(card.x + 2, card.y + 17 * i + 1, card.w - 4, 17), marks.get((j, d))
                fill = {"✓": f"{colour}-soft", "⚠": "focus-soft", None: "card"}[mark]
                name = short_name(step.log.problem.names[j], 80)
                words = _line(box, f"{mark} {name}" if mark else name, signed(gain, 4))
                label, tiles = f"{heap_name(d)}: {name}, {signed(gain)}", tiles_of(before, {j: d})
                drawn += hotspot(
                    rect(box, fill, 4) + words, label, f"heap{d}.{j}", data_lights=tiles
                )
            layers.append(drawn if ranked else drawn + text(card.x + 6, card.y + 27, "empty", 12))
    return Panel("Heaps", width, 20 + CARD * (len(sizes) if variant.narrow else 2), layers, "heaps")


def rivals(step: RegretStep, variant: Variant, chosen: bool = True) -> Panel:
    """The best move of each irreducible pair. A ★ marks the winner."""
    p, found, width = step.log.problem, step.rivals, variant.width(310)

    def weakness(pair: Pair) -> tuple[bool, bool, float]:
        move = found[pair]
        return pair != step.pair, move is None, -p.scale * move.gain if move else 0

    best, before = sorted(found, key=weakness)[:RIVALS], step.log.levels(step.k - 1)
    some = f"{len(best)} of {len(found)} pairs" if len(best) < len(found) else "each pair's best"
    layers, pitch = [heading(2, 8, f"Rival moves: {some}")], (HEIGHT - 19) / max(len(best), 5)
    for i, pair in enumerate(pair for pair in found if pair in best):
        row, move = Box(1, 19 + i * pitch, width - 2, pitch - 4), found[pair]
        won, name = chosen and pair == step.pair, pair_name(pair)
        gain = "★ " * won + signed(move.gain, 4) if move else ""
        left = min(80, 13.2 * max(text_width(pair_name(pair)) for pair in best)) + 4
        room = (width - left - 18) / 12 - 1.1 * text_width(gain)
        route = _route(p.names, move, room) if move else "no legal move"
        drawn = face(row, "focus" if won else "quiet")
        drawn += text(row.x + 6, row.centre[1], name, 12, bold=True, room=left)
        drawn += _line(row._replace(x=row.x + left + 2, w=row.w - left - 4), route, gain)
        if move:
            tiles = tiles_of(before, move.changes)
            label = f"Rival {name}: {_route(p.names, move, 200)}, {gain}"
            drawn = hotspot(drawn, label, f"rival{i}", data_lights=tiles)
        layers.append(drawn)
    return Panel("Rival moves", width, HEIGHT, layers, "rivals")


def _able(p: Problem, levels: np.ndarray) -> int:
    """How many projects may stand at their level in a profile."""
    return int(np.count_nonzero((p.floors <= levels) & (levels <= p.caps)))


def _line(box: Box, words: str, value: str) -> str:
    """Words at the left of a box, and a value at its right."""
    room, y = box.w - 11 - 13.2 * text_width(value), box.centre[1]
    drawn = text(box.x + 4, y, words, 12, room=room)
    return drawn + (text(box.right - 3, y, value, 12, anchor="end", bold=True) if value else "")


def _route(names: tuple[str, ...], move: Move, room: float) -> str:
    """Who gives to whom, with each name cut alike until the whole fits into `room` ems."""
    for limit in (40, 16, 12, 9, 7, 5, 4, 3):
        sides = ([short_name(names[j], limit) for j in side] for side in (move.undo, move.do))
        if text_width(route := " → ".join(map(", ".join, sides)).strip()) <= room:
            break
    return route
