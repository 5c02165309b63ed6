"""A still is one frame as a picture that needs no player: an SVG document, or a PNG."""

import re
from base64 import b64encode
from html import escape
from importlib.util import find_spec
from pathlib import Path

from regretlab import ProblemError
from regretlab.text import printable

from .animation import WIDTH, Frame, Panel
from .svg import Box, centred, rect, tag, text, text_width
from .theme import in_light_colours

FONTS = "Helvetica Neue, Segoe UI, Arial, DejaVu Sans, sans-serif"
MARGIN = 10, 8
# Scripts that the DejaVu fonts lack, for which a PNG must use the system's fonts.
_BEYOND_DEJAVU = re.compile("[\u0700-\u1dff\u2e80-\U0010ffff]")


def still_svg(frame: Frame, hint: str = "", lines: int = 2) -> str:
    """Return an SVG document of the frame and its caption, in the light colours.

    The caption has room for at least `lines` lines, and any `hint` is written under it.
    """
    rows, panels = wrapped(frame.caption), "".join(frame.layers)
    caption_box = Box(0, frame.height + 6, WIDTH, 19 * max(lines, len(rows)) + 12)
    top = caption_box.centre[1] - 9.5 * (len(rows) - 1)
    words = "".join(text(12, top + 19 * i, row, 14) for i, row in enumerate(rows))
    if hint:
        words += centred((WIDTH / 2, caption_box.bottom + 15), hint, 12, "held")
    page = Box(
        -MARGIN[0], -MARGIN[1], WIDTH + 2 * MARGIN[0], caption_box.bottom + (36 if hint else 16)
    )
    title = tag("title", escape(printable(frame.caption)))
    return _document(page, panels + rect(caption_box, "card", 8) + words, title)


def image(panel: Panel, alt: str) -> str:
    """One panel as an HTML image, which survives the sanitising of an untrusted notebook."""
    svg = _document(Box(-6, -6, panel.width + 12, panel.height + 12), "".join(panel.layers))
    source = f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
    return f'<img src="{source}" alt="{escape(alt)}" style="max-width:100%">'


def _document(page: Box, drawn: str, title: str = "") -> str:
    return in_light_colours(
        tag(
            "svg",
            title + rect(page, "paper", 0) + drawn,
            xmlns="http://www.w3.org/2000/svg",
            viewBox=" ".join(f"{side:g}" for side in page),
            width=page.w,
            height=page.h,
            font_family=FONTS,
        )
    )


def wrapped(caption: str) -> list[str]:
    """Break a caption into lines that fit a still."""
    rows = [""]
    for word in caption.split():
        if rows[-1] and text_width(f"{rows[-1]} {word}") * 14 > WIDTH - 24:
            rows.append("")
        rows[-1] = f"{rows[-1]} {word}".lstrip()
    return rows


def png(svg: str, zoom: float = 1) -> bytes:
    """Render a still in matplotlib's DejaVu fonts, so that it looks the same on every machine.

    Raises ProblemError if resvg-py is not installed.
    """
    try:
        import resvg_py
    except ImportError:
        raise ProblemError(
            "PNG and GIF need resvg-py, which a browser's Python lacks. Export .html or .svg."
        ) from None

    spec = find_spec("matplotlib")
    assert spec and spec.origin
    folder = Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"
    faces = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSansMono.ttf")
    return bytes(
        resvg_py.svg_to_bytes(
            svg_string=svg.replace(f'font-family="{FONTS}"', 'font-family="DejaVu Sans"', 1),
            zoom=zoom,
            font_files=[str(folder / face) for face in faces],
            monospace_family="DejaVu Sans Mono",
            skip_system_fonts=not _BEYOND_DEJAVU.search(svg),
        )
    )
