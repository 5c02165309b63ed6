"""The player as a JavaScript module, and as HTML that needs no kernel and no network."""

import gzip
import re
from base64 import b64encode
from collections.abc import Mapping
from functools import cache
from hashlib import sha256
from html import escape
from pathlib import Path
from typing import Any

from regretlab.text import NOT_MATH

from ..pictures.theme import variables
from .packing import compact

_HERE = Path(__file__).parent
_IMPORT = re.compile(r'^import [^;]* from "(.+)";', re.M)
_ONLY_FOR_READERS = re.compile(r"/\*.*?\*/|^ *//[^\n]*|^import [^;]*;|^export |^ +", re.S | re.M)


@cache
def source(interaction: str = "") -> str:
    """The player and one interaction, with their styles, in one scope. Top-level names must differ."""
    code: dict[Path, str] = {}

    def include(path: Path) -> None:
        """Add a file, after those that it imports."""
        if path not in code:
            text = path.read_text("utf-8")
            for name in _IMPORT.findall(text):
                include((path.parent / name).resolve())
            code[path] = text

    for name in ("start", f"interactions/{interaction}") if interaction else ("start",):
        include((_HERE / "js" / f"{name}.js").resolve())
    sheets = _HERE / "style.css", _HERE / "js" / "interactions" / f"{interaction}.css"
    styles = [variables(), *(_bare(s.read_text("utf-8")) for s in sheets if s.exists())]
    return "\n".join([*map(_bare, code.values()), f"const STYLES={compact(styles)};"])


def module(interaction: str = "") -> str:
    """The module that anywidget loads."""
    return source(interaction) + "\nexport default {render: context => render(context, STYLES)};"


def saved(script: str, state: Mapping[str, Any], interaction: str = "", form: str = "") -> str:
    """A player that wakes itself. Where scripts do not run, it says how to wake it."""
    content = f'{{"script":{script},"state":{compact(state)},"form":{compact(form)}}}'.encode()
    packed = b64encode(gzip.compress(content, 6, mtime=0)).decode()
    # A page may hold players from several releases, and each wakes only its own.
    edition, digest = (
        sha256(data).hexdigest()[:12] for data in (source(interaction).encode(), content)
    )
    return (
        f'<div class="rl-saved {NOT_MATH}" data-edition="{edition}" data-digest="{digest}" '
        f'data-packed="{packed}"><p>To wake this view, choose Run ▸ Run All Cells.</p></div>\n'
        f'<script>(() => {{"use strict";\n{source(interaction)}\nwake("{edition}", STYLES)}})()</script>'
    )


def digest_of(html: str) -> str:
    """What tells one `saved` player from another."""
    return re.findall(r'data-digest="(\w+)"', html)[0]


def page(title: str, body: str) -> str:
    """A page that holds one saved player."""
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<link rel="icon" href="data:,"><title>{escape(title)}</title></head>\n'
        f'<body class="rl-page rl-alone"><main><h1>{escape(title)}</h1>{body}</main>'
        "</body></html>\n"
    )


def _bare(code: str) -> str:
    """Drop comments, indents, imports and exports, since every saved view carries a copy."""
    return re.sub(r"\n+", "\n", _ONLY_FOR_READERS.sub("", code)).strip()
