"""Two multisets as bars of blocks: their equal parts, and the pigeonhole proof."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from regretlab.errors import ProblemError, whole_number
from regretlab.multisets import equal_parts, parts_by_sum

from ..animation import WIDTH, Animation, Frame, Panel, Variant
from ..svg import Box, Point, dot, heading, hotspot, label, line, rect, tag, text
from ..tiles import styled_box

LONGEST = 60
SIDES = (("A", "do"), ("B", "undo"))


def written(amounts: Sequence[int]) -> str:
    """A multiset in braces."""
    return "{" + ", ".join(map(str, amounts)) + "}"


class _Scale:
    """Lengths run to the right, or downwards if a phone is too narrow for them."""

    def __init__(self, longest: int, variant: Variant, breadth: float) -> None:
        self.width = variant.width(WIDTH)
        self.unit = min(90, (self.width - 20) / longest)
        self.turned = self.unit < 13
        self.unit = 16 if self.turned else self.unit
        self.height = 40 + 16 * longest if self.turned else breadth
        self._side = (self.width - breadth) / 2

    def at(self, along: float, across: float) -> Point:
        """A point that is `along` units from the start."""
        if self.turned:
            return self._side + across, 30 + along * self.unit
        return 10 + along * self.unit, across

    def box(self, along: float, length: float, across: float, thick: float) -> Box:
        """A block that starts at that point."""
        if self.turned:
            return Box(*self.at(along, across), thick, length * self.unit).inset(0, 1)
        return Box(*self.at(along, across), length * self.unit, thick).inset(1, 0)

    def heading(self, lane: float, y: float, words: str, short: str, ink: str) -> str:
        """The name of a lane of blocks. It stands at y, or over a turned lane."""
        if self.turned:
            return text(self.at(0, lane + 22)[0], 12, short, 12, ink, "middle", True)
        return text(10, y, words, 13, ink, bold=True)


class _Bars(Animation):
    """Two multisets, each laid end to end on one scale."""

    def __init__(self, a: Sequence[int], b: Sequence[int]) -> None:
        self.sides = [[whole_number(d, "An amount", 1) for d in side] for side in (a, b)]
        self.longest = max(1, *map(sum, self.sides))
        if self.longest > LONGEST:
            raise ProblemError(f"Each multiset must sum to at most {LONGEST}, not {self.longest}.")

    def block(self, scale: _Scale, side: int, i: int, lane: float, starred: bool) -> str:
        """Block i of A (side 0) or B (side 1). A hidden star is there for the browser to show."""
        amount, kind = self.sides[side][i], SIDES[side][1]
        box = scale.box(sum(self.sides[side][:i]), amount, lane, 44)
        x, y = box.centre
        dashes = "4 3" if side else None
        drawn = rect(box, f"{kind}-soft", 4, stroke=kind, stroke_width=1.6, stroke_dasharray=dashes)
        star = (box.x + 8, y) if scale.turned else (x, box.y + 9)
        lit = rect(box, "focus-soft", 4, stroke="focus", stroke_width=2)
        lit += text(*star, "★", 12, "focus", "middle")
        drawn += tag("g", lit, class_="rl-picked", display=None if starred else "none")
        at, size = (x + 4, y) if scale.turned else (x, y + 4), 17 if min(box[2:]) > 24 else 12
        return drawn + text(*at, str(amount), size, "ink", "middle", True)


class EqualPartsAnimation(_Bars):
    """One frame: two multisets, the sums that their parts make, and a sum that they share.

    The student may pick other blocks. Then `variant.levels` has a 0 or 1 for each, A's first.
    """

    title, interaction = "Equal-sum parts", "parts"

    def facts(self) -> dict[str, Any]:
        return {"sides": self.sides}

    def draw(self, position: int, variant: Variant) -> Frame:
        (a, b), scale, layers = self.sides, _Scale(self.longest, variant, 272), []
        parts = equal_parts(a, b)
        answer = {*parts[0], *(len(a) + i for i in parts[1])} if parts else ()
        for side, (name, kind) in enumerate(SIDES):
            lane, total = 20 + 68 * side - 10 * scale.turned, 0
            title = f"{name}, {'withdrawn' if side else 'added'}"
            drawn = scale.heading(lane, lane - 11, title, name, kind)
            for i, amount in enumerate(self.sides[side]):
                number = side * len(a) + i
                picked = bool(variant.levels[number]) if variant.levels else number in answer
                does = {"data_block": number, "aria_pressed": str(picked).lower()}
                block = self.block(scale, side, i, lane, picked)
                drawn += hotspot(block, f"{name}, block {i}: {amount}", f"block{number}", **does)
                total += amount * picked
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
        """Every sum that a part of one side makes. Those that the other makes too are filled."""
        (name, kind), faces, numbers = SIDES[side], "", ""
        own, others = parts_by_sum(self.sides[side]), parts_by_sum(self.sides[not side])
        for total in range(1, self.longest + 1):
            box = scale.box(total - 1, 1, lane, 42)
            x, y = box.centre
            if total not in own:
                faces += dot((x, y), 2, "line")
                continue
            fill, edge = ("focus-soft", "focus") if total in others else ("card", "line")
            ring = {"data_sum": f"{side} {total}", "display": None if total == picked else "none"}
            faces += rect(box, fill, 4, stroke=edge)
            faces += rect(box, "none", 4, stroke=kind, stroke_width=3.5, **ring)
            roomy, size = box.w > 18, 15 if min(box.w, box.h) > 24 else 12
            y += 0 if roomy else 9 if total % 2 else -9  # on two lines by turns
            numbers += text(x, y, str(total), size, "ink", "middle", total in others and roomy)
        title = f"The sums of {name}'s parts"
        return scale.heading(lane, lane - 11, title, f"{name}'s sums", "muted") + faces + numbers


class PigeonholeAnimation(_Bars):
    """Why two multisets of amounts up to m hold equal parts, if the shorter has m amounts."""

    title = "The pigeonhole proof"

    def __init__(self, a: Sequence[int], b: Sequence[int]) -> None:
        super().__init__(a, b)
        self.m = max([*self.sides[0], *self.sides[1]], default=1)
        self._short = min((0, 1), key=lambda i: (sum(self.sides[i]), -len(self.sides[i])))
        if (amounts := len(self.sides[self._short])) < self.m:
            raise ProblemError(
                f"The largest amount is m = {self.m}, so the proof needs at least {self.m} amounts "
                f"in the shorter bar. That is {SIDES[self._short][0]}, which has {amounts}."
            )
        self._ends = [0, *accumulate(self.sides[self._short])]
        self._joints = [0, *accumulate(self.sides[not self._short])]
        # For each end, the number of the last joint at or before it, and how far past it hangs.
        self._behind = [bisect_right(self._joints, end) - 1 for end in self._ends]
        self._hang = [end - self._joints[self._behind[i]] for i, end in enumerate(self._ends)]
        self._clash = next(i for i, over in enumerate(self._hang) if over in self._hang[:i])
        self.positions = range(self._clash + 2)

    def draw(self, position: int, variant: Variant) -> Frame:
        short, long = SIDES[self._short][0], SIDES[not self._short][0]
        i, hang = min(position, self._clash), self._hang
        first, done = hang.index(hang[self._clash]), position > self._clash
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
                f"{self._joints[self._behind[i]]}: an overhang of {hang[i]}. That hole is "
                + ("taken!" if i == self._clash else "free.")
            )
        bars = self._bars(first if done else i, i, variant)
        return Frame([bars, self._holes(i, variant)], caption)

    def _bars(self, first: int, last: int, variant: Variant) -> Panel:
        """The two bars, with the overhangs of two ends, and stars on the blocks between them."""
        scale, layers = _Scale(self.longest, variant, 206), []
        starred = range(first, last), range(self._behind[first], self._behind[last])
        for place, (side, lane) in enumerate([(self._short, 40), (int(not self._short), 140)]):
            name, kind = SIDES[side]
            words = f"{name}, and its {('ends', 'joints')[place]}"
            drawn = scale.heading(lane, (8, 197)[place], words, name, kind)
            for i in range(len(self.sides[side])):
                block = self.block(scale, side, i, lane, i in starred[place])
                if place == 0 and i < self._clash:
                    block = hotspot(block, f"End {i + 1} of {name}", f"end{i + 1}", data_go=i + 1)
                drawn += block
            layers.append(drawn)
        drawn, roomy = "", scale.turned or scale.unit > 19
        for end in range(last + 1):
            along, over, now = self._ends[end], self._hang[end], end in (first, last)
            ink, back = "focus" if now else "muted", along - over
            drawn += line([scale.at(along, 34), scale.at(along, 116 if now else 92)], ink, 1 + now)
            if roomy or end < 10 or end == last or (now and last - end > 1):
                drawn += text(*scale.at(along, 24), str(end), 12, ink, "middle", now and roomy)
            if now:
                drawn += line([scale.at(back, 116), scale.at(back, 140)], ink, 2)
                drawn += line([scale.at(back, 116), scale.at(along, 116)], ink, 8)
            if now and over:
                drawn += text(*scale.at(back + over / 2, 101), str(over), 12, ink, "middle", True)
        return Panel("The two bars", scale.width, scale.height, [*layers, drawn])

    def _holes(self, last: int, variant: Variant) -> Panel:
        width = variant.width(WIDTH)
        across = min(self.m, 4 if variant.narrow else max(12, math.ceil(self.m / 4)))
        w, h = min(170, width / across), 62 if self.m <= 2 * across else 50
        drawn = heading(2, 10, "The holes: an overhang is less than m")
        word = "overhang" if w > 90 else "hang"
        for hole in range(self.m):
            box = Box(1 + hole % across * w, 24 + hole // across * h, w - 4, h - 4)
            ends = [end for end in range(last + 1) if self._hang[end] == hole]
            drawn += styled_box(box, "focus" if len(ends) > 1 else "quiet")
            drawn += label((box.centre[0], box.y + 10), f"{word} {hole}")
            for place, end in enumerate(ends):
                at = box.centre[0] + 30 * place - 15 * (len(ends) - 1), box.centre[1] + 8
                pigeon = dot(at, h / 4.2, "held") + text(*at, str(end), 13, "paper", "middle", True)
                drawn += hotspot(pigeon, f"End {end}: overhang {hole}", f"pigeon{end}", data_go=end)
        return Panel("The holes", width, 24 + h * math.ceil(self.m / across), [drawn])
