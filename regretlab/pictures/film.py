"""A film is a run of frames. The widget, the saved still and the exported page all show these."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from types import MappingProxyType

from ..errors import ProblemError, whole_number
from ..problem import Problem
from ..text import NOT_MATH, listing, printable
from .svg import tag

WIDTH = 860
SPEEDS = {"slow": 3.0, "normal": 1.5, "fast": 0.5, "10 a second": 0.1}  # seconds for each frame


@dataclass(frozen=True)
class Look:
    """How a frame is to be drawn."""

    panels: frozenset[str] = frozenset()
    backward: bool = False  # reached by stepping back, so show the move in reverse
    moment: float | None = None  # freeze the move part way, from 0 to 1, as a GIF must


@dataclass(frozen=True)
class Frame:
    """A picture and its sentence. It is kept in layers so that an export stores each only once."""

    layers: Sequence[str]
    caption: str
    height: float

    def html(self, seconds: float = SPEEDS["normal"]) -> str:
        """The picture and its caption. The move takes a part of the frame's `seconds`."""
        caption = printable(self.caption)
        scene = tag(
            "svg",
            "".join(self.layers),
            class_="rl-scene",
            viewBox=f"0 0 {WIDTH} {self.height:g}",
            role="img",
            aria_label=caption,
            style=f"--rl-time:{0.6 * seconds:g}s",
        )
        return f'{scene}<p class="rl-caption {NOT_MATH}" role="status">{escape(caption)}</p>'


class Film(ABC):
    """Frames numbered by `positions`. A film of one frame is a picture with no playback."""

    title: str
    positions: range = range(1)
    counter = "step"  # what a position is called
    marks: Sequence[int] = ()  # positions worth jumping to, in order
    mark_name = ""
    panels: Mapping[str, str] = MappingProxyType({})  # key: label, of the optional parts

    @abstractmethod
    def draw(self, position: int, look: Look) -> Frame:
        """Draw one frame."""

    def checked(self, position: int | None) -> int:
        """Return a position if the film has it, or the first for None."""
        first, last = self.positions[0], self.positions[-1]
        position = first if position is None else whole_number(position, self.counter, None)
        if position not in self.positions:
            raise ProblemError(f"{self.counter} must be from {first} to {last}, not {position}.")
        return position

    def checked_panels(self, names: Iterable[str]) -> frozenset[str]:
        """Return the names of some panels, if the film has them all."""
        wanted = frozenset([names] if isinstance(names, str) else names)
        if unknown := wanted - self.panels.keys():
            has = listing(map(repr, self.panels)) if self.panels else "none"
            raise ProblemError(f"There is no panel {min(unknown)!r}. This view has {has}.")
        return wanted

    def marks_strip(self) -> str:
        """A tick for each mark, to lie under a scrubber."""
        first, span = self.positions[0], max(len(self.positions) - 1, 1)
        places = sorted({round(400 * (mark - first) / span) / 4 for mark in self.marks})
        width = 5 if span <= 100 else 1.5
        colour = "undo" if self.mark_name in ("regret", "mistake", "gap") else "focus"
        ticks = (
            tag("line", x1=f"{x:g}%", x2=f"{x:g}%", y1=1, y2=8, stroke=colour, stroke_width=width)
            for x in places
        )
        return tag("svg", "".join(ticks) or " ", class_="rl-marks", aria_hidden="true")


def refuse_stepless(problem: Problem) -> None:
    """Raise ProblemError if a table has only one budget, so that a view of steps would be empty."""
    if len(problem.budgets) == 1:
        raise ProblemError("This table has no steps: no project can take another effort.")


def refuse_large(problem: Problem, view: str, projects: int, efforts: int) -> None:
    """Raise ProblemError if a table is too large for a view to be legible."""
    if problem.n > projects or problem.budgets[-1] > efforts:
        raise ProblemError(
            f"{view} can draw up to {projects:,} projects and {efforts:,} efforts, but this table "
            f"has {problem.n:,} and {problem.budgets[-1]:,}. Use a part of it, or rl.solve."
        )
