"""A whole film as HTML that plays with no kernel and no network."""

import json
from html import escape
from importlib.resources import files

from ..errors import ProblemError
from ..text import count
from .film import SPEEDS, Film, Look
from .svg import tag
from .theme import stylesheet

MOST_FRAMES = 5000


def reel(film: Film, panels: frozenset[str] = frozenset(), at: int | None = None) -> str:
    """The film's frames and controls. The page that holds it must be made by `page`."""
    if len(film.positions) > MOST_FRAMES:
        raise ProblemError(
            f"This run has {count(len(film.positions), 'frame')}, and a page holds up to "
            f"{MOST_FRAMES:,}. Export a smaller table, or one step as .svg or .png."
        )
    at = film.checked(at)
    first = film.draw(at, Look(panels)).html()
    if len(film.positions) == 1:
        return f'<div class="rl-view">{first}</div>'

    layers: dict[str, int] = {}

    def packed(position: int, backward: bool) -> list[object]:
        frame = film.draw(position, Look(panels, backward))
        numbers = [layers.setdefault(layer, len(layers)) for layer in frame.layers]
        return [frame.caption, numbers]

    frames = [[packed(position, way) for way in (False, True)] for position in film.positions]
    data = json.dumps(
        {"layers": list(layers), "frames": frames, "marks": list(film.marks)},
        ensure_ascii=False,
        separators=(",", ":"),
    )
    data = data.replace("</", "<\\/").replace("<!", "\\u003c!")  # these could end the script
    buttons = {"play": "Play", "back": "Back", "forward": "Forward"}
    buttons |= {"mark": f"Next {film.mark_name}"} if film.marks else {}
    speeds = "".join(
        tag("option", name, value=seconds, selected="" if name == "normal" else None)
        for name, seconds in SPEEDS.items()
    )
    scrubber = tag(
        "input",
        type="range",
        min=str(film.positions[0]),
        max=str(film.positions[-1]),
        value=str(at),
        aria_label=film.counter,
        autocomplete="off",
    )
    return (
        f'<section class="rl-view rl-reel" tabindex="0" role="group" '
        f'aria-label="{escape(film.title)}">{first}<div class="rl-scrub">'
        f"<span>{film.counter}</span><div>{scrubber}{film.marks_strip()}</div>"
        f'<span class="rl-at">{at}</span></div><div class="rl-buttons">'
        + "".join(tag("button", name, type="button", name=key) for key, name in buttons.items())
        + f"<label>Speed <select>{speeds}</select></label>"
        '<span class="rl-keys">Keys: ← → step, space play, N next tick, Home, End</span></div>'
        f'<script type="application/json">{data}</script></section>'
    )


def page(title: str, body: str, css: str = "") -> str:
    """A self-contained HTML page, with the styles and the script that reels need."""
    own = {
        end: files(__package__).joinpath(f"reel.{end}").read_text("utf-8") for end in ("css", "js")
    }
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<link rel="icon" href="data:,"><title>{escape(title)}</title>'
        f"<style>{stylesheet()}{own['css']}{css}</style></head>\n"
        f'<body class="rl-page"><main>{body}</main>\n<script>{own["js"]}</script></body></html>\n'
    )
