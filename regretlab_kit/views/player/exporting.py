"""`export`: a run as a web page or a GIF, or one step of it as a picture."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from regretlab_kit.tables.files.disk import PathLike, save, suffix_of

from ..pictures.animation import Animation, Variant
from ..pictures.run import run_animation
from ..pictures.stills import png, still_svg
from .packing import pack_frames
from .page import page, saved

MOST_PAGE_FRAMES, MOST_PAGE_BYTES = 3000, 1_400_000


def export(
    problem: Any,
    path: PathLike,
    *,
    k: int | None = None,
    method: str = "regret",
    panels: Iterable[str] = (),
) -> Path:
    """Save the player for a problem, or any view, in the form that the path's ending names.

    .html        one page with the player, which needs no kernel and no network; it opens at k
    .gif         the run as an animation, up to k
    .svg, .png   the step to k; by default the first regret

    `method` and `panels` are as for `play`. The write is atomic. Returns the path.
    """
    suffix = suffix_of(path, (".html", ".gif", ".svg", ".png"))
    animation = getattr(problem, "animation", None)
    state: dict[str, Any] = {}
    if isinstance(animation, Animation):  # a view: export what it shows
        panels = panels or problem.shown
        state = problem.state if k is None else {}
        k = problem.position if k is None and suffix != ".gif" else k
    else:
        animation = run_animation(problem, method)
    shown = animation.checked_panels(panels)

    if suffix == ".html":
        opening = {"position": animation.checked(k), "shown": shown}
        return save(path, _page(animation, state | opening))
    if suffix == ".gif":
        from .gif import gif

        return save(
            path,
            gif(animation, shown, animation.positions[-1] if k is None else animation.checked(k)),
        )
    at = next(iter(animation.marks), animation.positions[-1]) if k is None else animation.checked(k)
    variant = Variant(levels=state.get("levels"), budget=state.get("budget"))
    frame = animation.draw(at, variant).showing(shown)
    svg = still_svg(replace(frame, caption=state.get("caption") or frame.caption))
    return save(path, svg.encode() if suffix == ".svg" else png(svg, zoom=2))


def _page(animation: Animation, state: dict[str, Any]) -> bytes:
    """The whole run if it fits, and otherwise a window. A long run has only the panels shown."""
    frames = min(len(animation.positions), MOST_PAGE_FRAMES)
    panels = state["shown"] if len(animation.positions) > 300 else None
    while True:
        window = pack_frames(animation, state["position"], frames, 3e7, panels)
        data = page(animation.title, saved(window, state)).encode()
        if len(data) <= MOST_PAGE_BYTES or frames == 1:
            return data
        frames = max(1, int(0.9 * frames * MOST_PAGE_BYTES / len(data)))
