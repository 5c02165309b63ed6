"""Two multisets as bars of blocks: their equal parts, and the pigeonhole proof."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from regretlab.errors import ProblemError, whole_number
from regretlab.multisets import equal_parts, parts_by_sum

from ..animation import WIDTH, Animation, Frame, Panel, Variant
from ..svg import Box, Point, centred, dot, heading, hotspot, label, line, rect, tag, text
from ..tiles import styled_box

LONGEST = 60  # the greatest sum that a multiset may have
SIDES = (("A", "do"), ("B", "undo"))  # the name and the colour of each multiset


def written(amounts: Sequence[int]) -> str:
    """A multiset in braces."""
    return "{" + ", ".join(map(str, amounts)) + "}"


class _Scale:
    """Places blocks in lanes, which run to the right, or downwards if the screen is too narrow.

    A distance `along` a lane is in efforts, and a distance `across` the lanes is in pixels.
    `breadth` is the room that all the lanes take together.
    """

    def __init__(self, longest: int, variant: Variant, breadth: float) -> None:
        self.width = variant.width(WIDTH)
        self.unit = min(90, (self.width - 20) / longest)
        self.vertical = self.unit < 13
        self.height = breadth
        if self.vertical:
            self.unit, self.height = 16, 40 + 16 * longest
        self._margin = (self.width - breadth) / 2

    def at(self, along: float, across: float) -> Point:
        """A point that is `along` units from the start."""
        if self.vertical:
            return self._margin + across, 30 + along * self.unit
        return 10 + along * self.unit, across

    def box(self, along: float, length: float, across: float, thick: float) -> Box:
        """The box of a block that starts at the point `at(along, across)`."""
        if self.vertical:
            return Box(*self.at(along, across), thick, length * self.unit).inset(0, 1)
        return Box(*self.at(along, across), length * self.unit, thick).inset(1, 0)

    def heading(self, lane: float, y: float, words: str, short: str, colour: str) -> str:
        """Draw the name of a lane at y, or its `short` name above a vertical lane."""
        if self.vertical:
            return centred((self.at(0, lane + 22)[0], 12), short, 12, colour)
        return text(10, y, words, 13, colour, bold=True)


class _Bars(Animation):
    """Two multisets, each laid end to end on one scale."""

    def __init__(self, a: Sequence[int], b: Sequence[int]) -> None:
        self.sides = [[whole_number(d, "An amount", 1) for d in side] for side in (a, b)]
        self.longest = max(1, *map(sum, self.sides))
        if self.longest > LONGEST:
            raise ProblemError(f"Each multiset must sum to at most {LONGEST}, not {self.longest}.")

    def block(self, scale: _Scale, side: int, i: int, lane: float, starred: bool) -> str:
        """Block i of A (side 0) or B (side 1). A hidden star is there for the browser to show."""
        amount, colour = self.sides[side][i], SIDES[side][1]
        box = scale.box(sum(self.sides[side][:i]), amount, lane, 44)
        x, y = box.centre
        dashes = "4 3" if side else None
        drawn = rect(
            box, f"{colour}-soft", 4, stroke=colour, stroke_width=1.6, stroke_dasharray=dashes
        )
        star = (box.x + 8, y) if scale.vertical else (x, box.y + 9)
        highlight = rect(box, "focus-soft", 4, stroke="focus", stroke_width=2)
        highlight += text(*star, "★", 12, "focus", "middle")
        drawn += tag("g", highlight, class_="rl-picked", display=None if starred else "none")
        at = (x + 4, y) if scale.vertical else (x, y + 4)
        return drawn + centred(at, amount, 17 if min(box.w, box.h) > 24 else 12)


class EqualPartsAnimation(_Bars):
    """One frame: two multisets, and the sums that their parts make.

    While the student picks blocks, `variant.levels` has a 0 or 1 for each, A's first, and nothing
    marks the answer. Otherwise two parts of equal sum are picked, if there are any.
    """

    title, interaction = "Equal-sum parts", "parts"

    def facts(self) -> dict[str, Any]:
        return {"sides": self.sides}

    def draw(self, position: int, variant: Variant) -> Frame:
        (a, b), scale, layers = self.sides, _Scale(self.longest, variant, 272), []
        parts = equal_parts(a, b)
        answer = {*parts[0], *(len(a) + i for i in parts[1])} if parts else ()
        for side, (name, colour) in enumerate(SIDES):
            lane, total = (10 if scale.vertical else 20) + 68 * side, 0
            title = f"{name}, {'withdrawn' if side else 'added'}"
            drawn = scale.heading(lane, lane - 11, title, name, colour)
            for i, amount in enumerate(self.sides[side]):
                number = side * len(a) + i
                picked = bool(variant.levels[number]) if variant.levels else number in answer
                pick = {"data_block": number, "aria_pressed": str(picked).lower()}
                block = self.block(scale, side, i, lane, picked)
                drawn += hotspot(block, f"{name}, block {i}: {amount}", f"block{number}", **pick)
                if picked:
                    total += amount
            layers += [drawn, self._sums(scale, side, lane + 138, total)]
        if parts:
            p, q = [a[i] for i in parts[0]], [b[i] for i in parts[1]]
            caption = f"Reducible: {written(p)} from A and {written(q)} from B"
            caption += f" both sum to {sum(p)}."
        else:
            caption = "Irreducible: no part of A has the same sum as a part of B."
        caption += f" In all, A adds {sum(a)} and B withdraws {sum(b)}. Click blocks to pick parts."
        return Frame([Panel("Blocks, and their sums", scale.width, scale.height, layers)], caption)

    def _sums(self, scale: _Scale, side: int, lane: float, picked: int) -> str:
        """Draw each sum that a part of one side makes, and outline that of the `picked` blocks."""
        (name, colour), boxes, numbers = SIDES[side], "", ""
        own = parts_by_sum(self.sides[side])
        for total in range(1, self.longest + 1):
            box = scale.box(total - 1, 1, lane, 42)
            x, y = box.centre
            if total not in own:
                boxes += dot((x, y), 2, "line")
                continue
            ring = {"data_sum": f"{side} {total}", "display": None if total == picked else "none"}
            boxes += rect(box, "card", 4, stroke="line")
            boxes += rect(box, "none", 4, stroke=colour, stroke_width=3.5, **ring)
            has_room, size = box.w > 18, 15 if min(box.w, box.h) > 24 else 12
            if not has_room:  # The numbers alternate between two lines.
                y += 9 if total % 2 else -9
            numbers += text(x, y, str(total), size, "ink", "middle")
        title = f"The sums of {name}'s parts"
        return scale.heading(lane, lane - 11, title, f"{name}'s sums", "muted") + boxes + numbers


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
        scale, layers = _Scale(self.longest, variant, 206), []
        starred = range(first, last), range(self._joint_before[first], self._joint_before[last])
        for place, (side, lane) in enumerate([(self._short, 40), (self._long, 140)]):
            name, colour = SIDES[side]
            words = f"{name}, and its {('ends', 'joints')[place]}"
            drawn = scale.heading(lane, (8, 197)[place], words, name, colour)
            for i in range(len(self.sides[side])):
                block = self.block(scale, side, i, lane, i in starred[place])
                if place == 0 and i < self._repeat:
                    block = hotspot(block, f"End {i + 1} of {name}", f"end{i + 1}", data_go=i + 1)
                drawn += block
            layers.append(drawn)
        drawn, has_room = "", scale.vertical or scale.unit > 19
        for end in range(last + 1):
            along, overhang, current = self._ends[end], self._overhangs[end], end in (first, last)
            colour, reach, width = ("focus", 116, 2) if current else ("muted", 92, 1)
            drawn += line([scale.at(along, 34), scale.at(along, reach)], colour, width)
            # Crowded numbers of two digits are left out, except at the two current ends.
            if has_room or end < 10 or end == last or (current and last - end > 1):
                bold = current and has_room
                drawn += text(*scale.at(along, 24), str(end), 12, colour, "middle", bold)
            if current:  # A thick line measures the overhang, back to the joint.
                joint = along - overhang
                drawn += line([scale.at(joint, 116), scale.at(joint, 140)], colour, 2)
                drawn += line([scale.at(joint, 116), scale.at(along, 116)], colour, 8)
                if overhang:
                    drawn += centred(scale.at(joint + overhang / 2, 101), overhang, 12, colour)
        return Panel("The two bars", scale.width, scale.height, [*layers, drawn])

    def _holes(self, last: int, variant: Variant) -> Panel:
        """Draw a pigeonhole for each overhang, holding the ends up to `last` that have it."""
        width = variant.width(WIDTH)
        columns = min(self.m, 4 if variant.narrow else max(12, math.ceil(self.m / 4)))
        w, h = min(170, width / columns), 62 if self.m <= 2 * columns else 50
        drawn = heading(2, 10, "The holes: an overhang is less than m")
        word = "overhang" if w > 90 else "hang"
        for hole in range(self.m):
            box = Box(1, 24, w, h).cell(hole, columns, 4, 4)
            ends = [end for end in range(last + 1) if self._overhangs[end] == hole]
            drawn += styled_box(box, "focus" if len(ends) > 1 else "quiet")
            drawn += label((box.centre[0], box.y + 10), f"{word} {hole}")
            for place, end in enumerate(ends):
                at = box.centre[0] + 30 * place - 15 * (len(ends) - 1), box.centre[1] + 8
                pigeon = dot(at, h / 4.2, "held") + centred(at, end, 13, "paper")
                drawn += hotspot(pigeon, f"End {end}: overhang {hole}", f"pigeon{end}", data_go=end)
        return Panel("The holes", width, 24 + h * math.ceil(self.m / columns), [drawn])
