"""The tile: a rounded box with a number in it, from which most scenes are built."""

from .svg import Box, dot, figure, rect, text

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
    """A tile's box. A withdrawn effort is hollow and dashed, so that it reads without colour."""
    fill, outline, _ = KINDS[kind]
    return rect(
        box,
        fill,
        min(8, box.h / 4, box.w / 4),
        stroke=outline,
        stroke_width=min(1.8, box.h / 14) if kind in ("undo", "focus") else None,
        stroke_dasharray="4 3" if kind == "undo" else None,
    )


def legend(box: Box, kind: str, value: float | str) -> str:
    """What is written on a tile."""
    size, ink, bold = min(19, 5.5 + box.h * 0.3), KINDS[kind][2], kind in ("do", "undo", "focus")
    if isinstance(value, str):
        return text(*box.centre, value, size, ink, "middle", bold, box.w - 4) if value else ""
    return figure(box.centre, value, box.w - 4, size, ink, bold=bold)


def tile(box: Box, kind: str, value: float | str = "") -> str:
    """A box with a number or a few words on it."""
    return face(box, kind) + legend(box, kind, value)


def sign(box: Box, kind: str) -> str:
    """The + or − on the corner of an effort that was just added or withdrawn."""
    radius = min(8, 2.5 + box.h / 7)
    at = box.right - 1, box.y + 1
    return dot(at, radius, kind, stroke="paper", stroke_width=1.5) + text(
        *at, "+" if kind == "do" else "−", radius * 1.7, "paper", "middle", True
    )
