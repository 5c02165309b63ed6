"""An animation's frames as JSON, for the browser. js/player.js declares the same types.

Each distinct layer of SVG is stored once, and frames refer to layers by index. The layers are
sorted, which puts similar ones next to each other, so that they compress well.
"""

import json
from collections.abc import Iterator
from typing import Any

from regretlab.text import printable

from ..pictures.animation import Animation, Frame, Variant

MOST_TICKS = 400  # under the scrubber


def pack_frames(
    animation: Animation,
    at: int,
    frames: int,
    size: float = 3e6,
    panels: list[str] | None = None,
    offer_all_panels: bool = False,
) -> str:
    """Pack a window of frames around one position.

    Args:
        animation: What to draw.
        at: The position around which to draw.
        frames: The most frames to pack.
        size: No more frames are added once the layers have this many characters.
        panels: Pack only these optional panels, and no moves in reverse. By default, everything.
        offer_all_panels: Show a checkbox even for the panels left out, since they will follow.
    """
    options = {
        key: name for key, name in animation.panels.items() if panels is None or key in panels
    }
    variants = {"usual": Variant(), **animation.variants}
    if panels is not None:
        variants.pop("backward", None)
    layers: set[str] = set()
    drawn: list[dict[str, Any]] = []  # every panel of every frame
    window: dict[int, Any] = {}
    stored = 0  # characters in `layers`

    def panels_of(frame: Frame) -> list[dict[str, Any]]:
        nonlocal stored
        kept = [
            panel._asdict()
            for panel in frame.panels
            if panel.option in ("", *options) or panel.option.startswith("-")
        ]
        drawn.extend(kept)
        new = {layer for panel in kept for layer in panel["layers"]} - layers
        layers.update(new)
        stored += sum(map(len, new))
        return kept

    def beat(wide: Frame, narrow: Frame) -> dict[str, Any]:
        caption = printable(wide.caption)
        return {"caption": caption, "wide": panels_of(wide), "narrow": panels_of(narrow)}

    for position in _outwards(animation.positions, at):
        moves = {}
        for name, variant in variants.items():
            wide, narrow = (
                animation.draw(position, variant._replace(narrow=on_phone, plain=not options))
                for on_phone in (False, True)
            )
            moves[name] = [*map(beat, wide.beats, narrow.beats), beat(wide, narrow)]
        next_mark = animation.mark_after(position)
        window[position] = {"nextMark": next_mark, "facts": wide.facts, "moves": moves}
        if len(window) >= frames or stored > size:
            break

    index = {layer: i for i, layer in enumerate(sorted(layers))}
    for panel in drawn:
        panel["layers"] = [index[layer] for layer in panel["layers"]]

    first, last = animation.positions[0], animation.positions[-1]
    ticks = {round(MOST_TICKS * (mark - first) / (last - first or 1)) for mark in animation.marks}
    about = {
        "title": animation.title,
        "counter": animation.counter,
        "first": first,
        "last": last,
        "markName": animation.mark_name if animation.marks else "",
        "ticks": [100 * tick / MOST_TICKS for tick in sorted(ticks)],
        "options": dict(animation.panels) if offer_all_panels else options,
        "interaction": animation.interaction,
        "facts": animation.facts(),
    }
    return compact({"about": about, "layers": list(index), "frames": window})


def compact(value: Any) -> str:
    """JSON with no spaces."""
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def _outwards(positions: range, at: int) -> Iterator[int]:
    """The positions, nearest first, with three ahead for each one behind."""
    for i in range(len(positions)):
        ahead, behind = range(at + 3 * i, at + 3 * i + 3), at - i - 1
        yield from (position for position in (*ahead, behind) if position in positions)
