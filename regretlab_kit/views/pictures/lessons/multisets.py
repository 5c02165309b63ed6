"""Two multisets as bars of blocks: their equal parts, and the pigeonhole proof."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from regretlab.errors import ProblemError, whole_number
from regretlab.multisets import equal_parts, parts_by_sum

from ..animation import WIDTH, Animation, Frame, Panel, Variant
from ..svg import Box, centred, dot, fitted_number, heading, hotspot, label, line, rect, tag, text
from ..tiles import styled_box

LONGEST = 60  # the greatest sum that a multiset may have
SIDES = (("A", "do"), ("B", "undo"))  # the name and the colour of each multiset


def written(amounts: Sequence[int]) -> str:
    """A multiset in braces."""
    return "{" + ", ".join(map(str, amounts)) + "}"


class _Bars(Animation):
    """Two multisets, each laid end to end on one scale."""

    def __init__(self, a: Sequence[int], b: Sequence[int]) -> None:
        self.sides = [[whole_number(d, "An amount", 1) for d in side] for side in (a, b)]
        self.longest = max(1, *map(sum, self.sides))
        if self.longest > LONGEST:
            raise ProblemError(f"Each multiset must sum to at most {LONGEST}, not {self.longest}.")

    def x(self, along: float, variant: Variant) -> float:
        """Where a point is drawn that lies `along` efforts from the start of a bar."""
        return 10 + along * min(90, (variant.width(WIDTH) - 20) / self.longest)

    def block(self, side: int, i: int, top: float, starred: bool, variant: Variant) -> str:
        """Block i of A (side 0) or B (side 1). A hidden star is there for the browser to show."""
        amounts, colour = self.sides[side], SIDES[side][1]
        left, right = (self.x(sum(amounts[:end]), variant) for end in (i, i + 1))
        box = Box(left, top, right - left, 44).inset(1, 0)
        x, y = box.centre
        drawn, highlight = styled_box(box, colour), styled_box(box, "focus")
        if box.w > 10:
            highlight += centred((x, top + 9), "★", 12, "focus")
        drawn += tag("g", highlight, class_="rl-picked", display=None if starred else "none")
        return drawn + fitted_number((x, y + 4), amounts[i], box.w, 17, "ink", bold=True)


class EqualPartsAnimation(_Bars):
    """One frame: two multisets, and the sums that their parts make.

    While the student picks blocks, `variant.levels` has a 0 or 1 for each, A's first, and nothing
    marks the answer. Otherwise two parts of equal sum are picked, if there are any.
    """

    title, interaction = "Equal-sum parts", "parts"

    def facts(self) -> dict[str, Any]:
        return {"sides": self.sides}

    def draw(self, position: int, variant: Variant) -> Frame:
        (a, b), width, layers = self.sides, variant.width(WIDTH), []
        columns = min(self.longest, int(width // 25))  # of the sums
        sums_height = 24 + 30 * math.ceil(self.longest / columns)
        parts = equal_parts(a, b)
        answer = {*parts[0], *(len(a) + i for i in parts[1])} if parts else ()
        for side, (name, colour) in enumerate(SIDES):
            top, total = 20 + 68 * side, 0
            title = f"{name}, {'withdrawn' if side else 'added'}"
            drawn = text(10, top - 11, title, 13, colour, bold=True)
            for i, amount in enumerate(self.sides[side]):
                number = side * len(a) + i
                picked = bool(variant.levels[number]) if variant.levels else number in answer
                pick = {"data_block": number, "aria_pressed": str(picked).lower()}
                block = self.block(side, i, top, picked, variant)
                drawn += hotspot(block, f"{name}, block {i}: {amount}", f"block{number}", **pick)
                if picked:
                    total += amount
            first_sum = Box(10, 162 + sums_height * side, min(90, (width - 20) / columns), 30)
            layers += [drawn, self._sums(side, first_sum, columns, total)]
        if parts:
            p, q = [a[i] for i in parts[0]], [b[i] for i in parts[1]]
            caption = f"Reducible: {written(p)} from A and {written(q)} from B"
            caption += f" both sum to {sum(p)}."
        else:
            caption = "Irreducible: no part of A has the same sum as a part of B."
        caption += f" In all, A adds {sum(a)} and B withdraws {sum(b)}. Click blocks to pick parts."
        return Frame(
            [Panel("Blocks, and their sums", width, 140 + 2 * sums_height, layers)], caption
        )

    def _sums(self, side: int, first: Box, columns: int, picked: int) -> str:
        """Draw each sum that a part of one side makes, and outline that of the `picked` blocks.

        The sums lie in a grid, in which 1 has the box `first`.
        """
        name, colour = SIDES[side]
        drawn = heading(10, first.y - 11, f"The sums of {name}'s parts")
        for total in sorted(parts_by_sum(self.sides[side]).keys() - {0}):
            box = first.cell(total - 1, columns, 2, 2)
            ring = {"data_sum": f"{side} {total}", "display": None if total == picked else "none"}
            drawn += rect(box, "card", 4, stroke="line") + centred(box.centre, total, 13)
            drawn += rect(box, "none", 4, stroke=colour, stroke_width=3.5, **ring)
        return drawn


class PigeonholeAnimation(_Bars):
    """Why two multisets of amounts up to m hold equal parts, if the shorter has m amounts.

    The boundaries between blocks are called ends in the shorter bar, and joints in the longer.
    An end's overhang is its distance past the last joint, which is less than m. There are more
    than m ends, so two have the same overhang, and the blocks between them make equal parts.
    """

    title = "The pigeonhole proof"

    def __init__(self, a: Sequence[int], b: Sequence[int]) -> None:
        super().__init__(a, b)
        self.m = max([*self.sides[0], *self.sides[1]], default=1)
        self._short = min((0, 1), key=lambda i: (sum(self.sides[i]), -len(self.sides[i])))
        self._long = 1 - self._short
        if (amounts := len(self.sides[self._short])) < self.m:
            raise ProblemError(
                f"The largest amount is m = {self.m}, so the proof needs at least {self.m} amounts "
                f"in the shorter bar. That is {SIDES[self._short][0]}, which has {amounts}."
            )
        self._ends = [0, *accumulate(self.sides[self._short])]
        self._joints = [0, *accumulate(self.sides[self._long])]
        # For each end, the number of the last joint at or before it, and how far past it hangs.
        self._joint_before = [bisect_right(self._joints, end) - 1 for end in self._ends]
        self._overhangs = [
            end - self._joints[self._joint_before[i]] for i, end in enumerate(self._ends)
        ]
        # The first end whose overhang has occurred before.
        self._repeat = next(i for i, d in enumerate(self._overhangs) if d in self._overhangs[:i])
        self.positions = range(self._repeat + 2)

    def draw(self, position: int, variant: Variant) -> Frame:
        short, long = SIDES[self._short][0], SIDES[self._long][0]
        i, overhangs = min(position, self._repeat), self._overhangs
        first, done = overhangs.index(overhangs[self._repeat]), position > self._repeat
        if position == 0:
            caption = (
                f"{short} is no longer than {long}. Measure how far each end in {short} hangs past "
                f"the last joint of {long}. The start, end 0, hangs 0."
            )
        elif done:
            caption = (
                f"Ends {first} and {i} hang equally far, so the starred blocks between them cover "
                f"the same length, {self._ends[i] - self._ends[first]}. The pair is reducible."
            )
        else:
            caption = (
                f"End {i} of {short} is at {self._ends[i]}, and the last joint of {long} is at "
                f"{self._joints[self._joint_before[i]]}: an overhang of {overhangs[i]}. "
                f"That hole is {'taken!' if i == self._repeat else 'free.'}"
            )
        bars = self._bars(first if done else i, i, variant)
        return Frame([bars, self._holes(i, variant)], caption)

    def _bars(self, first: int, last: int, variant: Variant) -> Panel:
        """The two bars, with the overhangs of two ends, and stars on the blocks between them."""
        starred = range(first, last), range(self._joint_before[first], self._joint_before[last])
        drawn = ""
        for place, (side, top) in enumerate([(self._short, 40), (self._long, 140)]):
            name, colour = SIDES[side]
            words = f"{name}, and its {('ends', 'joints')[place]}"
            drawn += text(10, (8, 197)[place], words, 13, colour, bold=True)
            for i in range(len(self.sides[side])):
                block = self.block(side, i, top, i in starred[place], variant)
                if place == 0 and i < self._repeat:
                    block = hotspot(block, f"End {i + 1} of {name}", f"end{i + 1}", data_go=i + 1)
                drawn += block
        unit = self.x(1, variant) - self.x(0, variant)
        for end in range(last + 1):
            drawn += fitted_number((self.x(self._ends[end], variant), 24), end, unit, 12, "focus")
        for end in {first, last}:  # A thick line measures the overhang, back to the joint.
            overhang = self._overhangs[end]
            x, joint = (self.x(self._ends[end] - back, variant) for back in (0, overhang))
            drawn += line([(x, 34), (x, 116), (joint, 116), (joint, 140)], "focus", 2)
            drawn += line([(joint, 116), (x, 116)], "focus", 8)
            drawn += fitted_number(((x + joint) / 2, 101), overhang, x - joint - 2, 12, "focus")
        return Panel("The two bars", variant.width(WIDTH), 206, [drawn])

    def _holes(self, last: int, variant: Variant) -> Panel:
        """Draw a pigeonhole for each overhang, holding the ends up to `last` that have it."""
        width = variant.width(WIDTH)
        columns = min(self.m, 4 if variant.narrow else max(12, math.ceil(self.m / 4)))
        w, h = min(170, width / columns), 54
        drawn = heading(2, 10, "A hole for each overhang below m")
        for hole in range(self.m):
            box = Box(1, 24, w, h).cell(hole, columns, 4, 4)
            ends = [end for end in range(last + 1) if self._overhangs[end] == hole]
            drawn += styled_box(box, "focus" if len(ends) > 1 else "quiet")
            drawn += label((box.centre[0], box.y + 10), f"hole {hole}")
            for place, end in enumerate(ends):
                at = box.centre[0] + 30 * place - 15 * (len(ends) - 1), box.centre[1] + 8
                drawn += dot(at, 13, "held") + centred(at, end, 13, "paper")
        return Panel("The holes", width, 24 + h * math.ceil(self.m / columns), [drawn])
