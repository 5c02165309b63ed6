"""Legends, and numbers that must fit into a small cell."""

from collections.abc import Mapping

from regretlab.text import brief

from ..svg import Box, Point, fitted_number, line, tag, text, text_width

SWATCH = Box(-9, -6, 18, 12)  # a legend's samples are drawn around (0, 0)


def squeezed_number(
    at: Point, value: float, room: float, size: float, colour: str, bold: bool = False
) -> str:
    """A centred number that is never left out, unlike a `fitted_number`.

    If it does not fit, it loses any bold weight and is rounded (12,345 to 12k), and at last has
    its digits squeezed together.
    """
    if drawn := fitted_number(at, value, room, size, colour, bold=bold):
        return drawn
    words = min((brief(float(f"{value:.{digits}g}"), 3) for digits in (3, 2)), key=len)
    length = min(room, 12 * text_width(words))
    return text(
        *at, words, 12, colour, "middle", textLength=length, lengthAdjust="spacingAndGlyphs"
    )


def line_sample(colour: str, width: float, dash: str | None = None) -> str:
    """A short line, as a sample for a legend."""
    return line([(-10, 0), (10, 0)], colour, width, dash)


def key(samples: Mapping[str, str], left: float, top: float, right: float) -> tuple[str, float]:
    """Draw a legend from {words: sample}, on as many lines as it needs.

    Returns the SVG and the y of its bottom edge.
    """
    x, y, drawn = left, top + 9, ""
    for words, sample in samples.items():
        length = 26 + 12 * text_width(words)
        if x + length > right:
            x, y = left, y + 18
        drawn += tag("g", sample, transform=f"translate({x + 10:.0f} {y:.0f})")
        drawn += text(x + 25, y, words, 12)
        x += length + 10
    return drawn, y + 9
