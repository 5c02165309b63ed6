"""What a view leaves in a saved notebook, for a reader who has no kernel.

A view displays two outputs. The first is the widget, with a PNG that an untrusted notebook shows
in its place. A trusted notebook would show "model not found" there instead, so the second output
is a still, which hides the first and appears whenever the first holds no live view.
"""

import os
from base64 import b64encode
from typing import Any

from ..pictures.film import Frame
from ..pictures.stills import image_tag, png, still_svg

HINT = "This is a still picture. Run the cell (Shift+Enter) to use it."
STATIC = "REGRETLAB_STATIC"  # set by `regretlab site`: views then display as exported players

_OUTPUT, _STILL = ".jp-OutputArea-child", ".jp-OutputArea-child .rl-still"
_DEAD = f"{_OUTPUT}:not(:has(.rl-view, img))"
_CSS = (
    f"{_OUTPUT}:has(.rl-still),{_DEAD}:has(+ {_STILL}){{display:none}}"
    f"{_DEAD} + {_OUTPUT}:has(.rl-still){{display:flex;animation:rl-wait 1s}}"
    f"{_STILL}{{display:block!important}}"
    "@keyframes rl-wait{from,to{opacity:0}}"  # so that it does not flash while a view loads
)


def is_static() -> bool:
    """Is this notebook being run to make a page of the static site?"""
    return bool(os.environ.get(STATIC))


def outputs(widget: dict[str, Any], frame: Frame) -> list[tuple[dict[str, Any], dict[str, Any]]]:
    """The (data, metadata) of both outputs, given the widget's own mime bundle."""
    svg, alt = still_svg(frame, HINT), f"{frame.caption} {HINT}"
    still = f'<div class="rl-still" style="display:none"><style>{_CSS}</style>'
    still += f"{image_tag(svg, alt)}</div>"
    return [
        (widget | {"image/png": b64encode(png(svg)).decode()}, {"image/png": {"alt": alt}}),
        ({"text/html": still}, {}),
    ]
