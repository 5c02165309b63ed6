"""What a student is shown of a failure: the revenues, the move missed, and the table's tiles."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from regretlab import Problem, solve, trace
from regretlab.text import aligned
from regretlab_kit.views.pictures.animation import NARROW
from regretlab_kit.views.pictures.board import Board
from regretlab_kit.views.pictures.header import HEIGHT as HEADER
from regretlab_kit.views.pictures.narration import narrate
from regretlab_kit.views.pictures.stills import image
from regretlab_kit.views.pictures.svg import Box

from .tables import Rows

MOST_DRAWN = 8  # projects


def side_by_side(got: list[Any], best: list[int], k: int) -> str:
    """Two curves that first differ at k, as a small table."""

    def shown(value: float) -> str:
        return "huge" if abs(value) > 1e300 and abs(value) != math.inf else f"{value + 0.0:.6g}"

    budgets = range(min(len(got), len(best)))
    lines = [["k", *map(str, budgets)]]
    for name, curve in ("yours", got), ("optimum", best):
        lines.append([name, *(shown(curve[i]) for i in budgets)])
    said = f"{aligned(lines)}\nThe first difference is at k = {k}."
    too_high = " No profile with exactly that many efforts earns so much."
    return said + too_high if got[k] > best[k] else said


def _numbered(rows: Rows) -> Problem:
    return Problem(rows, [f"project {j}" for j in range(len(rows))])


def best_profile(rows: Rows, k: int) -> Sequence[int]:
    """The optimal profile that `missed_move` leads to."""
    return solve(rows, "regret").profile(k)


def missed_move(rows: Rows, k: int) -> str:
    """The best move to budget k, in words."""
    p = _numbered(rows)
    step = trace(p)[k - 1]
    before = tuple(step.log.levels(k - 1).tolist())
    move = narrate(p, before, step.changes)
    return f"The move that you missed, from ({', '.join(map(str, before))}): {move}"


def tiles(rows: Rows, profiles: Mapping[str, Sequence[int]]) -> str:
    """A table's tiles as HTML: once for each titled profile, side by side where there is room."""
    p, figures = _numbered(rows), ""
    board = Board(p, Box(0, 0, NARROW, HEADER + 46 * p.n))
    for title, profile in (profiles or {"The table": [0] * p.n}).items():
        picture = image(board.panel(tuple(profile)), f"{title}: the levels {list(profile)}")
        style = "display:inline-block;margin:4px 8px 4px 0"
        figures += f'<div style="{style}"><b>{title}</b><br>{picture}</div>'
    return f"<div>{figures}</div>"


def tiles_of_case(arguments: Sequence[Any], answer: Any, seeks_best: bool) -> str:
    """The picture for a function's case, if that starts with a small table.

    An answer that is a profile is drawn on it, and if it `seeks_best`, beside the best one.
    """
    rows, *rest = arguments or [None]
    is_table = isinstance(rows, list) and all(map(_is_ints, rows))
    if not (is_table and len({*map(len, rows)}) == 1 and len(rows) <= MOST_DRAWN and rows[0][1:]):
        return ""

    def is_profile(x: Any) -> bool:
        return _is_ints(x) and len(x) == len(rows) and 0 <= min(x) <= max(x) < len(rows[0])

    profiles = {"The profile given": rest[0]} if rest and is_profile(rest[0]) else {}
    if len(rest) == 1 and type(rest[0]) is int and is_profile(answer):
        profiles["Yours"] = answer
    if seeks_best:
        profiles["The best"] = best_profile(rows, rest[0])
    return tiles(rows, profiles)


def _is_ints(thing: Any) -> bool:
    return isinstance(thing, list) and all(type(item) is int for item in thing)
