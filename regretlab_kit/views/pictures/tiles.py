"""The tile: a rounded box in one of a few states, from which most scenes are built."""

from .svg import Box, rect

# kind: (fill, outline, text)
KINDS = {
    "empty": ("paper", "line", "muted"),
    "quiet": ("card", None, "ink"),
    "fixed": ("dp", None, "ink"),
    "held": ("held", None, "paper"),
    "soft": ("held-soft", None, "ink"),
    "do": ("do", None, "paper"),
    "undo": ("undo-soft", "undo", "undo"),
    "focus": ("focus-soft", "focus", "ink"),
}


def face(box: Box, kind: str) -> str:
    """A tile's box. What is withdrawn is hollow and dashed, so that it reads without colour."""
    fill, outline, _ = KINDS[kind]
    return rect(
        box,
        fill,
        min(8, box.h / 4, box.w / 4),
        stroke=outline,
        stroke_width=min(1.8, box.h / 14) if kind in ("undo", "focus") else None,
        stroke_dasharray="4 3" if kind == "undo" else None,
    )
