"""A film's frames as JSON, for the browser.

Each distinct layer is stored once, on a shelf with the others that were drawn in its place. Those
differ little, so that once they are compressed, only the differences take room.
"""

import json
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ..pictures.film import Film, Frame, Variant
from ..text import printable

MOST_TICKS = 400  # under the scrubber


def script(
    film: Film,
    at: int,
    frames: int,
    size: float = 3e6,
    panels: list[str] | None = None,
    stopgap: bool = False,
) -> str:
    """A window on a film: up to so many `frames` around `at`, whose layers come to about `size`.

    With `panels` it is kept lean: no other optional panel, and no move in reverse. A `stopgap`
    still offers the other panels, since full frames will follow it.
    """
    shelves: dict[str, dict[int, dict[str, int]]] = defaultdict(lambda: defaultdict(dict))
    options = {key: name for key, name in film.panels.items() if panels is None or key in panels}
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
    for position in _outwards(film.positions, at):
        if window and (len(window) >= frames or stored > size):
            break
        ways = []
        for backward in (False, True)[: 1 + (film.reversible and panels is None)]:
            wide, narrow = (
                film.draw(position, Variant(way, backward, plain=not options))
                for way in (False, True)
            )
            ways.append([printable(wide.caption), packed(wide), packed(narrow)])
        window[position] = [film.mark_after(position), wide.facts, ways]

    first, last = film.positions[0], film.positions[-1]
    ticks = {round(MOST_TICKS * (mark - first) / (last - first or 1)) for mark in film.marks}
    about = {
        "title": film.title,
        "counter": film.counter,
        "first": first,
        "last": last,
        "markName": film.mark_name if film.marks else "",
        "ticks": [100 * tick / MOST_TICKS for tick in sorted(ticks)],
        "options": dict(film.panels) if stopgap else options,
        "hand": film.hand,
        "facts": film.facts(),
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
