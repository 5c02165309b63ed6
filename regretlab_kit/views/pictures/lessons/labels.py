"""Small print, numbers in tight places, and keys."""

from collections.abc import Mapping

from regretlab.text import brief

from ..svg import Box, Point, fitted_number, line, tag, text, text_width
from ..svg import label as label

SWATCH = Box(-9, -6, 18, 12)  # a key's samples are drawn around (0, 0)


def numeral(at: Point, value: float, room: float, size: float, ink: str, bold: bool = False) -> str:
    """A centred number. In a tight place it is rounded, 12,345 to 12k, and then squeezed."""
    if drawn := fitted_number(at, value, room, size, ink, bold=bold) or fitted_number(
        at, value, room, size, ink
    ):
        return drawn
    words = min((brief(float(f"{value:.{digits}g}"), 3) for digits in (3, 2)), key=len)
    length = min(room, 12 * text_width(words))
    return text(*at, words, 12, ink, "middle", textLength=length, lengthAdjust="spacingAndGlyphs")


def stroke(colour: str, width: float, dash: str | None = None) -> str:
    """A piece of line, for a key."""
    return line([(-10, 0), (10, 0)], colour, width, dash)


def key(samples: Mapping[str, str], left: float, top: float, right: float) -> tuple[str, float]:
    """Words beside their samples, on as many lines as they need. Returns the key and its bottom."""
    x, y, drawn = left, top + 9, ""
    for words, sample in samples.items():
        length = 26 + 12 * text_width(words)
        if x + length > right:
            x, y = left, y + 18
        drawn += tag("g", sample, transform=f"translate({x + 10:.0f} {y:.0f})")
        drawn += text(x + 25, y, words, 12)
        x += length + 10
    return drawn, y + 9
