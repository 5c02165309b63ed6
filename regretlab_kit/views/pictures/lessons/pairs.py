"""All the irreducible pairs, as bars of blocks."""

from regretlab.multisets import Pair, irreducible_pairs
from regretlab.text import count

from ..animation import WIDTH, Animation, Frame, Panel, Variant
from ..panels import pair_name
from ..svg import Box, rect, text
from ..tiles import STYLES, styled_box

# For each m, the cards across and down: on a wide screen, and on a phone.
WIDE_GRID = {1: (1, 1), 2: (2, 1), 3: (3, 2), 4: (4, 3), 5: (5, 6)}
NARROW_GRID = {1: (1, 3), 2: (1, 3), 3: (1, 5), 4: (2, 6), 5: (2, 14)}


class PairsAnimation(Animation):
    """The irreducible pairs for m = 1 to 5."""

    title, counter, positions = "The irreducible pairs", "m", range(1, 6)

    def draw(self, position: int, variant: Variant) -> Frame:
        pairs, known = irreducible_pairs(position), irreducible_pairs(position - 1)
        across, down = (NARROW_GRID if variant.narrow else WIDE_GRID)[position]
        width, height, layers = variant.width(WIDTH), 560 if variant.narrow else 402, []
        w, h = min(width / across, 430), min(height / down, 220)
        left, top = (width - w * across) / 2, 0 if variant.narrow else (height - h * down) / 2
        longest = max(sum(a) for a, _ in pairs)
        for i, pair in enumerate(pairs):
            card = Box(left + i % across * w, top + i // across * h, w, h).inset(2, 2)
            back = rect(card, "card", 8, stroke=None if pair in known else "held")
            layers.append(back + _bars(pair, card.inset(6, min(8, h / 20)), longest))
        caption = (
            f"m = {position} has {count(len(pairs), 'irreducible pair')}, of which "
            f"{len(pairs) - len(known)} (outlined) cannot be made with smaller amounts. "
            "In each, the solid bar A is one longer than the dashed bar B."
        )
        return Frame([Panel(self.title, width, height, layers)], caption)


def _bars(pair: Pair, box: Box, longest: int) -> str:
    """A over B, under the pair's name if there is room. Small cards each take their own scale."""
    named = box.h > 50
    row = box.h / (2 + named)
    drawn = text(box.x, box.y + row / 2, pair_name(pair), min(20, row * 0.6), bold=row > 24) * named
    unit = min(row * 1.6, box.w / (longest if box.w > 14 * longest else max(sum(pair[0]), 8)))
    for side, kind in enumerate(("do", "undo")):
        x, y = box.x, box.y + row * (side + named)
        for amount in pair[side]:
            block = Box(x, y, amount * unit, row)
            x, size = block.right, min(20, row * 0.5, block.w * 0.8)
            drawn += styled_box(block.inset(1, 1), kind)
            drawn += text(*block.centre, str(amount), size, STYLES[kind][2], "middle", True)
    return drawn
