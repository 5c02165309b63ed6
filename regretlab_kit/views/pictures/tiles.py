"""Rounded boxes in a few named styles. The lessons' grids, blocks and cards are made of these."""

from .svg import Box, rect

# style: the colours of its fill, its outline and its text
STYLES = {
    "empty": ("paper", "line", "muted"),
    "quiet": ("card", None, "ink"),
    "fixed": ("dp", None, "ink"),
    "held": ("held", None, "paper"),
    "soft": ("held-soft", None, "ink"),
    "do": ("do-soft", "do", "do"),
    "undo": ("undo-soft", "undo", "undo"),
    "focus": ("focus-soft", "focus", "ink"),
    # The states of a heap's entry:
    "live": ("held-soft", "held", "ink"),
    "stale": ("card", "muted", "muted"),
    "just pushed": ("focus-soft", "focus", "ink"),
}


def styled_box(box: Box, style: str) -> str:
    """Draw a box in one of the STYLES. Two are dashed, so that they stand out without colour."""
    fill, outline, _ = STYLES[style]
    return rect(
        box,
        fill,
        min(8, box.h / 4, box.w / 4),
        stroke=outline,
        stroke_width=1 if style == "empty" else 1.8,
        stroke_dasharray="4 3" if style in ("undo", "stale") else None,
    )
