"""All the irreducible pairs, as bars of blocks."""

import math

from regretlab.multisets import Pair, irreducible_pairs
from regretlab.text import count

from ..animation import WIDTH, Animation, Frame, Panel, Variant
from ..svg import Box, centred, rect
from ..tiles import styled_box


class PairsAnimation(Animation):
    """The irreducible pairs for m = 1 to 5."""

    title, counter, positions = "The irreducible pairs", "m", range(1, 6)

    def draw(self, position: int, variant: Variant) -> Frame:
        pairs, smaller = irreducible_pairs(position), irreducible_pairs(position - 1)
        width, height, layers = variant.width(WIDTH), 560 if variant.narrow else 402, []
        # The cards are about four times as wide as they are tall.
        columns = math.ceil(math.sqrt(len(pairs) * width / height / 4))
        first = Box(0, 0, width / columns, min(160, height / math.ceil(len(pairs) / columns)))
        for i, pair in enumerate(pairs):
            card = first.cell(i, columns).inset(2, 2)
            drawn = rect(card, "card", 8, stroke=None if pair in smaller else "held")
            layers.append(drawn + _bars(pair, card.inset(6, card.h / 12)))
        caption = (
            f"m = {position} has {count(len(pairs), 'irreducible pair')}, of which "
            f"{len(pairs) - len(smaller)} (outlined) cannot be made with smaller amounts. "
            "In each, the solid bar A is one longer than the dashed bar B."
        )
        return Frame([Panel(self.title, width, height, layers)], caption)


def _bars(pair: Pair, box: Box) -> str:
    """Draw bar A over bar B. Each amount has its sign, if there is room for that."""
    unit, drawn = box.w / max(sum(pair[0]), 5), ""
    for row, (sign, style) in enumerate([("+", "do"), ("−", "undo")]):
        x = box.x
        for amount in pair[row]:
            block = Box(x, box.y + row * box.h / 2, amount * unit, box.h / 2)
            words = f"{sign}{amount}" if block.w > 20 else amount
            drawn += styled_box(block.inset(1, 1), style)
            drawn += centred(block.centre, words, min(20, block.h / 2, unit / 2), style)
            x = block.right
    return drawn
