"""What a student is shown of a solver's wrong revenue."""

import math
from typing import Any

from regretlab.problem import Problem
from regretlab.solvers import trace
from regretlab_kit.views.pictures.animation import NARROW
from regretlab_kit.views.pictures.board import Board
from regretlab_kit.views.pictures.header import HEIGHT as HEADER
from regretlab_kit.views.pictures.narration import narrate
from regretlab_kit.views.pictures.stills import FONTS, image_tag
from regretlab_kit.views.pictures.svg import Box, rect, tag
from regretlab_kit.views.pictures.theme import in_light_colours

from .tables import Rows


def side_by_side(got: list[Any], best: list[int], k: int) -> str:
    """Two curves that first differ at k, as a small table."""

    def shown(value: float) -> str:
        return "huge" if abs(value) > 1e300 and abs(value) != math.inf else f"{value + 0.0:.6g}"

    columns: list[tuple[str, ...]] = [("k", "yours", "optimum")]
    columns += [(str(i), *map(shown, pair)) for i, pair in enumerate(zip(got, best, strict=False))]
    lines = (" ".join(c[i].rjust(max(2, *map(len, c))) for c in columns) for i in range(3))
    said = "\n".join([*lines, f"The first difference is at k = {k}."])
    too_high = " No profile with exactly that many efforts earns so much."
    return said + too_high if got[k] > best[k] else said


def missed_move(rows: Rows, k: int) -> tuple[str, str]:
    """The best move to budget k, in words and as a picture that is narrow enough for a phone."""
    p = Problem(rows, [f"project {j}" for j in range(len(rows))])
    step = trace(p)[k - 1]
    before = tuple(step.log.levels(k - 1).tolist())
    move = narrate(p, before, step.changes)
    board = Board(p, Box(0, 0, NARROW, HEADER + 46 * p.n))
    layers = board.panel(step.profile, step.changes).layers
    page = board.box.inset(-6, -6)
    svg = tag(
        "svg",
        rect(page, "paper", 8) + "".join(layers),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=" ".join(f"{side:g}" for side in page),
        width=1.2 * page.w,
        font_family=FONTS,
    )
    said = f"The move that you missed, from ({', '.join(map(str, before))}): {move}"
    return said, image_tag(in_light_colours(svg), move)
