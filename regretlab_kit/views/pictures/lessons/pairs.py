"""All the irreducible pairs, as bars of blocks."""

from regretlab.multisets import Pair, irreducible_pairs
from regretlab.text import count

from ..animation import WIDTH, Animation, Frame, Panel, Variant
from ..panels import pair_name
from ..svg import Box, centred, rect, text
from ..tiles import STYLES, styled_box

# For each m, the numbers of columns and rows of cards: on a wide screen, and on a phone.
WIDE_GRID = {1: (1, 1), 2: (2, 1), 3: (3, 2), 4: (4, 3), 5: (5, 6)}
NARROW_GRID = {1: (1, 3), 2: (1, 3), 3: (1, 5), 4: (2, 6), 5: (2, 14)}


class PairsAnimation(Animation):
    """The irreducible pairs for m = 1 to 5."""

    title, counter, positions = "The irreducible pairs", "m", range(1, 6)

    def draw(self, position: int, variant: Variant) -> Frame:
        pairs, smaller = irreducible_pairs(position), irreducible_pairs(position - 1)
        columns, rows = (NARROW_GRID if variant.narrow else WIDE_GRID)[position]
        width, height, layers = variant.width(WIDTH), 560 if variant.narrow else 402, []
        w, h = min(width / columns, 430), min(height / rows, 220)
        left, top = (width - w * columns) / 2, 0 if variant.narrow else (height - h * rows) / 2
        longest = max(sum(a) for a, _ in pairs)
        for i, pair in enumerate(pairs):
            card = Box(left, top, w, h).cell(i, columns).inset(2, 2)
            drawn = rect(card, "card", 8, stroke=None if pair in smaller else "held")
            layers.append(drawn + _bars(pair, card.inset(6, min(8, h / 20)), longest))
        caption = (
            f"m = {position} has {count(len(pairs), 'irreducible pair')}, of which "
            f"{len(pairs) - len(smaller)} (outlined) cannot be made with smaller amounts. "
            "In each, the solid bar A is one longer than the dashed bar B."
        )
        return Frame([Panel(self.title, width, height, layers)], caption)


def _bars(pair: Pair, box: Box, longest: int) -> str:
    """Draw bar A over bar B, under the pair's name if there is room for it.

    The cards share one scale, which fits the `longest` bar, unless they are too small for that.
    """
    row, y, drawn = box.h / 2, box.y, ""
    if box.h > 50:
        row = box.h / 3
        drawn = text(box.x, y + row / 2, pair_name(pair), min(20, row * 0.6), bold=row > 24)
        y += row
    if box.w <= 14 * longest:
        longest = max(sum(pair[0]), 8)
    unit = min(row * 1.6, box.w / longest)
    for amounts, style in zip(pair, ("do", "undo"), strict=True):
        x = box.x
        for amount in amounts:
            block = Box(x, y, amount * unit, row)
            size = min(20, row * 0.5, block.w * 0.8)
            drawn += styled_box(block.inset(1, 1), style)
            drawn += centred(block.centre, amount, size, STYLES[style][2])
            x = block.right
        y += row
    return drawn
