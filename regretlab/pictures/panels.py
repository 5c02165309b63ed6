"""What a regret step was chosen from: the tops of the heaps, and the rival moves."""

from ..multisets import Pair
from ..problem import Problem
from ..solvers.regret_step import RegretStep
from ..steps import Move
from ..text import short_name, signed
from .svg import Box, heading, rect, text
from .tiles import face

HEAPS_ACROSS, ENTRIES, RIVALS = 5, 3, 6
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def heap_name(d: int) -> str:
    """DO₂ for 2, and UNDO₁ for -1."""
    return ("DO" if d > 0 else "UNDO") + str(abs(d)).translate(_SUBSCRIPTS)


def pair_name(pair: Pair) -> str:
    """A pair as its signed changes: '+3 −1 −1'."""
    return " ".join([*(f"+{d}" for d in pair[0]), *(f"−{d}" for d in pair[1])])


def heaps(problem: Problem, step: RegretStep, box: Box, chosen: bool = True) -> str:
    """The heaps before a step. A ✓ marks what its move takes, and a ⚠ marks a collision."""
    changes = step.changes if chosen else {}
    clashes = {(c.project, d) for c in step.collisions if c.pair == step.pair for d in c.heaps}
    sizes = sorted(range(1, step.m + 1), key=lambda d: {d, -d}.isdisjoint(changes.values()))
    sizes = sorted(sizes[:HEAPS_ACROSS])
    title = "Heaps before the move, best first" if chosen else "Heaps, best first"
    if len(sizes) < step.m:
        title += f" ({2 * len(sizes)} of {2 * step.m})"
    drawn = heading(box.x + 2, box.y + 8, title)
    if chosen:
        key = "✓ taken" + ("   ⚠ collision" if clashes else "")
        drawn += text(box.right - 6, box.y + 8, key, 11, "muted", "end")
    w, h = min(260, box.w / len(sizes)), (box.h - 18) / 2
    for row, (way, tops) in enumerate([(1, step.do_heaps), (-1, step.undo_heaps)]):
        for column, size in enumerate(sizes):
            d, cell = way * size, Box(box.x + column * w, box.y + 19 + row * h, w - 5, h - 4)
            colour, pitch = "do" if d > 0 else "undo", (cell.h - 3) / (ENTRIES + 1)
            drawn += rect(cell, "card")
            drawn += text(cell.x + 7, cell.y + pitch * 0.6, heap_name(d), 12, colour, bold=True)
            ranked = list(enumerate(tops[size]))
            shown = sorted(ranked, key=lambda item: changes.get(item[1].project) != d)[:ENTRIES]
            if not shown:
                drawn += text(cell.x + 7, cell.y + pitch * 1.6, "empty", 11.5, "muted")
            for i, (_, (j, gain)) in enumerate(sorted(shown), start=1):
                entry = Box(cell.x + 3, cell.y + pitch * i + 1, cell.w - 6, pitch - 1)
                taken, y, value = changes.get(j) == d, entry.centre[1], signed(gain, 4)
                mark = "✓ " if taken else "⚠ " if chosen and (j, d) in clashes else ""
                if mark:
                    drawn += rect(entry, f"{colour if taken else 'focus'}-soft", 4)
                room = entry.w - 12 - 7.5 * len(value)
                drawn += text(entry.x + 4, y, mark + problem.names[j], 11.5, bold=taken, room=room)
                drawn += text(entry.right - 3, y, value, 11.5, anchor="end", bold=taken)
    return drawn


def rivals(problem: Problem, step: RegretStep, box: Box, chosen: bool = True) -> str:
    """The best move of each irreducible pair. A ★ marks the winner."""
    found = step.rivals

    def weakness(pair: Pair) -> tuple[bool, bool, float]:
        move = found[pair]
        return pair != step.pair, move is None, -problem.scale * move.gain if move else 0

    best = sorted(found, key=weakness)[:RIVALS]
    title = "Rival moves: the best of each shape"
    if len(best) < len(found):
        title = f"Rival moves: the best {len(best)} of {len(found)} shapes"
    drawn, pitch = heading(box.x + 2, box.y + 8, title), (box.h - 19) / max(len(best), 5)
    for i, pair in enumerate(pair for pair in found if pair in best):
        row = Box(box.x, box.y + 19 + i * pitch, box.w, pitch - 4)
        move, won, y = found[pair], chosen and pair == step.pair, row.centre[1]
        ink = "ink" if move else "muted"
        drawn += face(row, "focus" if won else "quiet")
        drawn += text(row.x + 7, y, pair_name(pair), 11.5, ink, bold=True, room=86)
        route = _route(problem, move) if move else "no legal move"
        drawn += text(row.x + 98, y, route, 11.5, ink, room=row.w - 170)
        if move:
            value = ("★ " if won else "") + signed(move.gain, 4)
            drawn += text(row.right - 7, y, value, 12, anchor="end", bold=won)
    return drawn


def strip_of_panels(
    step: RegretStep, box: Box, names: list[str], chosen: bool, fixed: bool = False
) -> list[str]:
    """The heaps, the rival moves or both. One alone fills the box, unless places are `fixed`."""
    places = {"heaps": box._replace(w=500), "rivals": box._replace(x=506, w=box.w - 507)}
    draw, shared = {"heaps": heaps, "rivals": rivals}, fixed or len(names) > 1
    return [
        draw[name](step.log.problem, step, places[name] if shared else box, chosen)
        for name in names
    ]


def _route(problem: Problem, move: Move) -> str:
    sides = (
        ", ".join(short_name(problem.names[j], 16) for j in side) for side in (move.undo, move.do)
    )
    return " → ".join(sides).strip()
