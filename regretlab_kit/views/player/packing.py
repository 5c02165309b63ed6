"""An animation's frames as JSON, for the browser.

Each distinct layer is stored once, on a shelf with the others that were drawn in its place. Those
differ little, so that once they are compressed, only the differences take room.
"""

import json
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from regretlab.text import printable

from ..pictures.animation import Animation, Frame, Variant

MOST_TICKS = 400  # under the scrubber


def script(
    animation: Animation,
    at: int,
    frames: int,
    size: float = 3e6,
    panels: list[str] | None = None,
    stopgap: bool = False,
) -> str:
    """A window on an animation: up to so many `frames` around `at`, whose layers come to about `size`.

    With `panels` it is kept lean: no other optional panel, and no move in reverse. A `stopgap`
    still offers the other panels, since full frames will follow it.
    """
    shelves: dict[str, dict[int, dict[str, int]]] = defaultdict(lambda: defaultdict(dict))
    options = {
        key: name for key, name in animation.panels.items() if panels is None or key in panels
    }
    stored = 0

    def numbered(layer: str, shelf: dict[str, int]) -> int:
        nonlocal stored
        stored += 0 if layer in shelf else len(layer)
        return shelf.setdefault(layer, len(shelf))

    def packed(frame: Frame) -> list[Any]:
        kept = []
        for name, width, height, layers, option in frame.panels:
            if option in ("", *options) or option.startswith("-"):
                own = shelves[f"{width:g} {name}"]
                numbers = [numbered(layer, own[depth]) for depth, layer in enumerate(layers)]
                kept.append([name, float(f"{width:g}"), round(height, 1), option, numbers])
        return kept

    window: dict[int, Any] = {}
    for position in _outwards(animation.positions, at):
        if window and (len(window) >= frames or stored > size):
            break
        ways = []
        for backward in (False, True)[: 1 + (animation.reversible and panels is None)]:
            wide, narrow = (
                animation.draw(position, Variant(way, backward, plain=not options))
                for way in (False, True)
            )
            ways.append([printable(wide.caption), packed(wide), packed(narrow)])
        window[position] = [animation.mark_after(position), wide.facts, ways]

    first, last = animation.positions[0], animation.positions[-1]
    ticks = {round(MOST_TICKS * (mark - first) / (last - first or 1)) for mark in animation.marks}
    about = {
        "title": animation.title,
        "counter": animation.counter,
        "first": first,
        "last": last,
        "markName": animation.mark_name if animation.marks else "",
        "ticks": [100 * tick / MOST_TICKS for tick in sorted(ticks)],
        "options": dict(animation.panels) if stopgap else options,
        "interaction": animation.interaction,
        "facts": animation.facts(),
    }
    layers = {key: [*map(list, own.values())] for key, own in shelves.items()}
    return compact({"about": about, "shelves": layers, "frames": window})


def compact(value: Any) -> str:
    """JSON with no spaces."""
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def _outwards(positions: range, at: int) -> Iterator[int]:
    """The positions, nearest first, with three ahead for each one behind."""
    for i in range(len(positions)):
        yield from (p for p in (*range(at + 3 * i, at + 3 * i + 3), at - i - 1) if p in positions)
