"""An animation as a GIF. Each beat is rendered once, and what moves is painted over it."""

import io
import re
from collections.abc import Iterator
from xml.etree import ElementTree

from PIL import Image, ImageDraw

from regretlab import ProblemError
from regretlab.progress import with_progress

from ..pictures.animation import Animation, Frame, Variant
from ..pictures.stills import MARGIN, png, still_svg, wrapped
from ..pictures.theme import in_light_colours

MOST_STEPS, MOST_WITH_BEATS = 200, 60
COLOURS = 128  # in each picture
MOMENTS = (0.05, 0.2, 0.4, 0.6, 0.8, 0.95)  # of a move, eased at both ends


def gif(animation: Animation, panels: list[str], last: int) -> bytes:
    """The animation from its start to position `last`."""
    positions = range(animation.positions[0], last + 1)
    if len(positions) > MOST_STEPS + 1:
        raise ProblemError(
            f"A GIF holds up to {MOST_STEPS} steps, and this run has {len(positions) - 1:,}. "
            f"Stop it at k = {positions[MOST_STEPS]} or less, or export .html."
        )
    frames = [
        animation.draw(position, Variant(plain=not panels)).showing(panels)
        for position in positions
    ]
    if len(positions) <= MOST_WITH_BEATS:
        frames = [beat for frame in frames for beat in (*frame.beats, frame)]
    lines = max(2, *(len(wrapped(frame.caption)) for frame in frames))
    moments = MOMENTS if len(positions) <= MOST_WITH_BEATS else MOMENTS[2:3]

    def images() -> Iterator[Image.Image]:
        before = None
        for frame in with_progress(frames, "GIF"):
            rest = Image.open(io.BytesIO(png(still_svg(frame, lines=lines)))).convert("RGB")
            rest = rest.quantize(COLOURS)
            flights = list(_flights(frame))
            for moment in moments if flights else ():
                image = (before if before and moment < 0.5 else rest).copy()
                for flight in flights:
                    _paint(ImageDraw.Draw(image), *flight, moment)
                image.info["duration"] = 420 // len(moments)
                yield image
            rest.info["duration"] = 1400
            yield (before := rest)

    rendered, data = images(), io.BytesIO()
    next(rendered).save(data, "GIF", save_all=True, append_images=rendered, loop=0)
    return data.getvalue()


def _flights(frame: Frame) -> Iterator[tuple[dict[str, str], list[complex]]]:
    """Each moving effort, and the three points of its curve as x + yj."""
    for panel, box in zip(frame.panels, frame.boxes, strict=True):
        drawn = ElementTree.fromstring(in_light_colours(f"<g>{''.join(panel.layers)}</g>"))
        shift = complex(box.x, box.y) + complex(*MARGIN)
        for token in drawn.iterfind(".//*[@class='rl-fly']"):
            points = re.findall(r"(-?[\d.]+),(-?[\d.]+)", token.attrib["style"])
            yield token.attrib, [shift + complex(float(x), float(y)) for x, y in points]


def _paint(
    canvas: ImageDraw.ImageDraw, token: dict[str, str], curve: list[complex], t: float
) -> None:
    """Paint an effort at the fraction t of the way along its quadratic Bézier curve."""
    start, bend, end = curve
    centre = (1 - t) ** 2 * start + 2 * (1 - t) * t * bend + t**2 * end
    half = complex(float(token["width"]), float(token["height"])) / 2
    box = [(corner.real, corner.imag) for corner in (centre - half, centre + half)]
    canvas.rounded_rectangle(box, float(token["rx"]), token["fill"])
