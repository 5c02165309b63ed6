"""Rounded boxes in a few named styles. The lessons' grids, blocks and cards are made of these."""

from .svg import Box, rect

# style: the colours of its fill, its outline and its text
STYLES = {
    "empty": ("paper", "line", "muted"),
    "quiet": ("card", None, "ink"),
    "fixed": ("dp", None, "ink"),
    "held": ("held", None, "paper"),
    "soft": ("held-soft", None, "ink"),
    "do": ("do", None, "paper"),
    "undo": ("undo-soft", "undo", "undo"),
    "focus": ("focus-soft", "focus", "ink"),
}


def styled_box(box: Box, style: str) -> str:
    """Draw a box in one of the STYLES. "undo" is dashed, so that it stands out without colour."""
    fill, outline, _ = STYLES[style]
    return rect(
        box,
        fill,
        min(8, box.h / 4, box.w / 4),
        stroke=outline,
        stroke_width=min(1.8, box.h / 14) if style in ("undo", "focus") else None,
        stroke_dasharray="4 3" if style == "undo" else None,
    )
