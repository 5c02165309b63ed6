"""The player as a JavaScript module, and as HTML that needs no kernel and no network."""

import gzip
import re
from base64 import b64encode
from collections.abc import Mapping
from hashlib import sha256
from html import escape
from pathlib import Path
from typing import Any

from regretlab.text import NOT_MATH

from ..pictures.theme import variables
from .packing import compact

FORMAT = 4  # of a saved player's data. Raise it if the script can no longer play earlier data.


def _joined(*patterns: str) -> str:
    """The text of the files beside this one that match each pattern, unchanged."""
    paths = [path for pattern in patterns for path in sorted(Path(__file__).parent.glob(pattern))]
    return "\n".join(path.read_text("utf-8") for path in paths)


# The files are plain scripts that share one scope, with no imports. So their top-level names must
# differ, and a class must be in an earlier file than one that extends it.
SOURCE = _joined("js/*.js", "js/interactions/*.js")
STYLE = variables() + _joined("style.css")
MODULE = f"{SOURCE}\nexport default {{render}};"  # what anywidget loads
SCRIPT = f'(() => {{"use strict";\n{SOURCE}\nhydrate({FORMAT}, {compact(STYLE)})}})()'


def saved(packed: str, state: Mapping[str, Any], form: str = "", view_id: str = "") -> str:
    """A view as HTML that plays by itself.

    Args:
        packed: The frames, from `pack_frames`.
        state: The position, the panels shown, and the student's work.
        form: The HTML of the controls that need Python.
        view_id: The id of the widget in the output before this one, if there is one.
    """
    paused = {**state, "playing": False, "beat": None}
    content = f'{{"packed":{packed},"state":{compact(paused)},"form":{compact(form)}}}'.encode()
    compressed = b64encode(gzip.compress(content, mtime=0)).decode()
    widget = f' data-follows data-view="{view_id}"' if view_id else ""
    return with_script(
        f'<div class="rl-saved {NOT_MATH}" data-format="{FORMAT}"{widget} '
        f'data-digest="{sha256(content).hexdigest()[:12]}" data-packed="{compressed}"></div>'
    )


def with_script(html: str) -> str:
    """Add the player's script to a saved view that lacks it. Other HTML is left as it is."""
    is_bare_view = html.startswith('<div class="rl-saved') and "<script>" not in html
    return f"{html}\n<script>{SCRIPT}</script>" if is_bare_view else html


def without_script(html: str) -> str:
    """The reverse of `with_script`. The id goes too, since no widget will ever have it again."""
    if not html.startswith('<div class="rl-saved'):
        return html
    return re.sub(r' data-view="\w+"', "", html.partition("\n<script>")[0])


def page(title: str, body: str) -> str:
    """A page that holds one saved player."""
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<link rel="icon" href="data:,"><title>{escape(title)}</title></head>\n'
        f'<body class="rl-page rl-alone"><main><h1>{escape(title)}</h1>{body}</main>'
        "</body></html>\n"
    )
