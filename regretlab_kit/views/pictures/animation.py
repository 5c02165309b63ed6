"""An animation is a run of frames, which the live view, a saved notebook and a GIF all show."""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from types import MappingProxyType
from typing import Any, NamedTuple

from regretlab import Problem
from regretlab.errors import ProblemError, whole_number
from regretlab.text import listing, printable

from .svg import Box, tag
from .theme import in_light_colours

WIDTH = 860  # panels sit side by side up to this width, and then start a new row
GAP = 10  # between panels
NARROW = 280  # every panel's width on a phone, where they stack


class Variant(NamedTuple):
    """Which of a frame's drawings is wanted."""

    narrow: bool = False  # for a phone
    backward: bool = False  # reached by stepping back, so show the move in reverse
    levels: Sequence[int] | None = None  # a profile that the student is building
    budget: int | None = None  # one that the student has picked
    plain: bool = False  # no optional panel will be shown, so none need be drawn

    def width(self, wide: float) -> float:
        """The width of a panel that is `wide` on a large screen."""
        return NARROW if self.narrow else wide


class Panel(NamedTuple):
    """One part of a picture, as SVG from its own top left corner.

    A layer that recurs in other frames is stored once, and is not redrawn between them.
    """

    name: str  # read out by a screen reader
    width: float
    height: float
    layers: Sequence[str]
    option: str = ""  # shown only with this key of the animation's `panels` on, or with "-key", off


@dataclass(frozen=True)
class Frame:
    """A picture and its sentence. `facts` are for the animation's interaction.

    A move that is played in several beats passes through the pictures in `beats`, and ends here.
    """

    panels: Sequence[Panel]
    caption: str
    facts: Mapping[str, Any] = field(default_factory=dict)
    beats: Sequence["Frame"] = ()

    def showing(self, options: Iterable[str]) -> "Frame":
        """The frame with only these of its optional panels."""
        on = {"", *options}
        kept = [p for p in self.panels if (p.option.lstrip("-") in on) != p.option.startswith("-")]
        return Frame(kept, self.caption, self.facts, [beat.showing(on) for beat in self.beats])

    @property
    def boxes(self) -> list[Box]:
        """Where each panel lies, in rows as the player sets them on a large screen."""
        boxes: list[Box] = []
        for _, width, height, *_ in self.panels:
            x, y = (boxes[-1].right + GAP, boxes[-1].y) if boxes else (0, 0)
            if boxes and x + width > WIDTH:
                x, y = 0, max(box.bottom for box in boxes) + GAP
            boxes.append(Box(x, y, width, height))
        return boxes

    @property
    def height(self) -> float:
        return max((box.bottom for box in self.boxes), default=0)

    @property
    def layers(self) -> list[str]:
        """The panels as one picture, each moved to its place."""
        return [
            tag("g", "".join(panel.layers), transform=f"translate({box.x:g} {box.y:g})")
            for panel, box in zip(self.panels, self.boxes, strict=True)
        ]

    def html(self, seconds: float = 0) -> str:
        """The picture and its sentence, for a page of your own. `seconds` is ignored."""
        picture = tag("svg", "".join(self.layers), viewBox=f"0 0 {WIDTH} {self.height:g}")
        return f"{in_light_colours(picture)}<p>{escape(printable(self.caption))}</p>"


class Animation(ABC):
    """Frames numbered by `positions`. An animation of one frame is a picture with no playback."""

    title: str
    positions: range = range(1)
    counter = "step"  # what a position is called
    marks: Sequence[int] = ()  # positions worth jumping to, in order
    mark_name = ""
    panels: Mapping[str, str] = MappingProxyType({})  # key: label, of the optional panels
    # The other drawings of each frame. The player looks for "backward", or for a picked budget.
    variants: Mapping[str, Variant] = MappingProxyType({})
    interaction = ""  # the file in player/js/interactions that lets the student work on the picture

    @abstractmethod
    def draw(self, position: int, variant: Variant) -> Frame:
        """Draw one frame, with all of its panels."""

    def facts(self) -> dict[str, Any]:
        """What the interaction needs to know, as plain JSON values."""
        return {}

    def mark_after(self, position: int) -> int | None:
        """The next marked position, going round to the first."""
        marks = self.marks
        return marks[bisect_right(marks, position) % len(marks)] if marks else None

    def checked(self, position: int | None) -> int:
        """Return a position if the animation has it, or the first for None."""
        first, last = self.positions[0], self.positions[-1]
        position = first if position is None else whole_number(position, self.counter, None)
        if position not in self.positions:
            raise ProblemError(f"{self.counter} must be from {first} to {last}, not {position}.")
        return position

    def checked_panels(self, names: Iterable[str]) -> list[str]:
        """Return the names of some optional panels, if the animation has them all."""
        wanted = {names} if isinstance(names, str) else set(names)
        if unknown := wanted - self.panels.keys():
            has = listing(map(repr, self.panels)) if self.panels else "none"
            raise ProblemError(f"There is no panel {min(unknown)!r}. This view has {has}.")
        return sorted(wanted)


def refuse_stepless(problem: Problem) -> None:
    """Raise ProblemError if a table has only one budget, so that a view of steps would be empty."""
    if len(problem.budgets) == 1:
        raise ProblemError("This table has no steps: no project can take another effort.")


def refuse_large(
    problem: Problem, view: str, projects: int, efforts: int, instead: str = "rl.solve"
) -> None:
    """Raise ProblemError if a table is too large for a view to be legible."""
    if problem.n > projects or problem.budgets[-1] > efforts:
        raise ProblemError(
            f"{view} can draw up to {projects:,} projects and {efforts:,} efforts, but this table "
            f"has {problem.n:,} and {problem.budgets[-1]:,}. Use a part of it, or {instead}."
        )
