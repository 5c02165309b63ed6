"""The problem: a revenue table, checked once so that every solver can trust it."""

import math
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np

from .arrays import (
    LEVELS_DOWN,
    Label,
    Table,
    check_size,
    is_frame,
    is_listlike,
    levels_seem_to_run_down,
    to_array,
)
from .errors import ProblemError, ReadingWarning, one_of, whole_number
from .kit import borrow
from .precision import whole_scale
from .text import count, elided, html_table, number, plain, short_name

Row = list[float | None]
ProblemLike = Any  # a Problem, or anything that Problem() takes


class Problem:
    """An immutable table of R_j(x): what project j earns when it has x efforts.

    Args:
        table: A list of rows, a 2-D array, a dict of name to row, or a pandas DataFrame.
            A row lists R(0), R(1), ... A short row caps its project, and None forbids a level.
        names: One name for each project.
        sense: "max" for revenues, "min" for costs.
        unit: The amount that one effort stands for, such as 20 when the levels are 0, 20, 40.

    Raises:
        ProblemError: If the table is not usable. The message names the project and the level.

    >>> p = Problem([[0, 4, 5, 12], [0, 1, 9]], names=["Ads", "Lab"])
    >>> p.n, p.m, p.earns((1, 2))
    (2, 3, 13)
    """

    n: int
    m: int
    sense: str
    unit: float
    values: np.ndarray  # n by m + 1, as given; NaN where a level is forbidden
    floors: np.ndarray  # each project's lowest allowed level
    caps: np.ndarray  # and its highest
    scores: np.ndarray  # what solvers maximise: the values times `scale`, -inf where forbidden
    scale: int  # a power of ten; negative for costs
    exact: bool  # are the scores whole numbers, so that no sum is rounded?
    notes: tuple[str, ...]  # how a file or a DataFrame was understood
    _names: tuple[str, ...] | None
    _picture: Callable[[], str] | None = None

    def __init__(
        self,
        table: Any,
        names: Iterable[Any] | None = None,
        sense: str | None = None,
        unit: float | None = None,
    ) -> None:
        given = _unpack(table, sense)
        rows = given.rows
        fields = vars(self)  # write to this directly, since __setattr__ refuses
        sense = one_of(given.sense if sense is None else sense, "sense", ("max", "min"))
        fields.update(
            n=len(rows),
            sense=sense,
            unit=_checked_unit(given.unit if unit is None else unit),
            notes=given.notes,
            _picture=given.picture,
            _names=_checked_names(given.names if names is None else names, len(rows)),
        )

        sign = 1 if sense == "max" else -1
        values = to_array(rows, self.label, forbidden=-sign * math.inf)
        if is_listlike(table) and names is None and levels_seem_to_run_down(values):
            cure = "To turn the table, pass zip(*rows). If it is right as it is, give names."
            warnings.warn(f"{LEVELS_DOWN} {cure}", ReadingWarning, stacklevel=2)
        missing = np.isnan(values)
        floors, caps = _floors_and_caps(missing, self.label)
        values = values[:, : caps.max() + 1]

        whole = whole_scale(values, self.label)
        scale = sign * (whole or 1)
        scores = values if scale == 1 else values * float(scale)
        if abs(scale) > 1:
            np.rint(scores, out=scores)
        if missing.any():
            scores = np.fmax(scores, -np.inf)  # NaN becomes -inf
        fields.update(m=int(caps.max()), scale=scale, exact=bool(whole))
        self.__setstate__({"values": values, "floors": floors, "caps": caps, "scores": scores})

    def __setstate__(self, fields: dict[str, Any]) -> None:
        """Set fields, making the arrays read-only. Unpickling calls this too."""
        for value in fields.values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False
        vars(self).update(fields)

    def __setattr__(self, name: str, value: Any = None) -> None:
        raise AttributeError("A Problem is immutable. Change a copy of p.rows, and make a new one.")

    __delattr__ = __setattr__

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The projects' names: P1, P2, ... unless others were given."""
        return self._names or tuple(f"P{j + 1}" for j in range(self.n))

    @property
    def rows(self) -> list[Row]:
        """A fresh copy of the table as lists, each ending at its cap."""
        return [
            [None if math.isnan(value) else plain(value) for value in row[: cap + 1]]
            for row, cap in zip(self.values.tolist(), self.caps.tolist(), strict=True)
        ]

    @cached_property
    def budgets(self) -> range:
        """Every k from the sum of the floors to the sum of the caps."""
        return range(int(self.floors.sum()), int(self.caps.sum()) + 1)

    @cached_property
    def first_gap(self) -> tuple[int, int] | None:
        """The first (project, level) that is forbidden between allowed levels, if there is one."""
        allowed = self.scores > -np.inf
        if np.count_nonzero(allowed) == self.n + len(self.budgets) - 1:
            return None
        j = int((allowed.sum(axis=1) <= self.caps - self.floors).argmax())
        return j, int(self.floors[j] + allowed[j, self.floors[j] :].argmin())

    @cached_property
    def above_floors(self) -> np.ndarray:
        """The scores with each row moved left, so that column 0 is the project's floor."""
        if not self.floors.any():
            return self.scores
        levels = self.floors[:, None] + np.arange((self.caps - self.floors).max() + 1)
        shifted = np.take_along_axis(self.scores, np.minimum(levels, self.m), axis=1)
        shifted[levels > self.m] = -np.inf
        shifted.flags.writeable = False
        return shifted

    @cached_property
    def rounding(self) -> float:
        """How far apart rounding can put two equal revenues: not at all, in an exact table."""
        return 0 if self.exact else 1e-12 * float(np.nanmax(np.abs(self.values), axis=1).sum())

    @property
    def word(self) -> str:
        """What the values are called: 'revenue' or 'cost'."""
        return "revenue" if self.sense == "max" else "cost"

    def label(self, j: int) -> str:
        """How a message names project j."""
        if self._names:
            return f"Project {short_name(self._names[j], 80)!r}"
        return f"Project P{j + 1} (row {j})"

    def from_score(self, score: float) -> float:
        """Turn a solver's score back into the user's terms."""
        return plain(score / self.scale)

    def earns(self, profile: Sequence[int] | np.ndarray) -> float:
        """The revenue of a profile. Raises ProblemError if the profile is not allowed."""
        if len(profile) != self.n:
            raise ProblemError(f"A profile needs {count(self.n, 'level')}, not {len(profile)}.")
        levels = np.asarray(profile)
        if levels.dtype.kind not in "iu":
            levels = np.array([whole_number(x, "A level", None) for x in profile])
        scores = self.scores[np.arange(self.n), levels.clip(0, self.m).astype(np.intp)]
        if (bad := (levels < 0) | (levels > self.m) | (scores == -np.inf)).any():
            j = int(bad.argmax())
            raise ProblemError(f"{self.label(j)} cannot have {count(int(levels[j]), 'effort')}.")
        return self.from_score(scores.sum())

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Problem)
            and (self.names, self.sense, self.unit) == (other.names, other.sense, other.unit)
            and np.array_equal(self.values, other.values, equal_nan=True)
        )

    def __hash__(self) -> int:
        return hash((self.n, self.m, self.sense, self.unit))

    def __repr__(self) -> str:
        return f"Problem(n={self.n}, m={self.m}, sense={self.sense!r})"

    def preview(self, projects: int, levels: int) -> list[list[str]]:
        """A header and rows of text. The middle of a table that is any larger is left out."""
        xs = elided(self.m + 1, levels)

        def line(name: str, values: np.ndarray) -> list[str]:
            return [name, *("…" if x is None else number(values[x]) for x in xs)]

        rows = (
            ["⋮"] + ["…"] * len(xs)
            if j is None
            else line(short_name(self.names[j], 40), self.values[j])
            for j in elided(self.n, projects)
        )
        return [line("project", np.arange(self.m + 1.0) * self.unit), *rows]

    def _repr_html_(self) -> str:
        by = "number of efforts"
        if self.unit != 1:
            by = f"amount (one effort is {number(self.unit)})"
        caption = f"{self.word.capitalize()} of {count(self.n, 'project')}, by {by}."
        header, *rows = self.preview(20, 14)
        picture = self._picture() if self._picture else ""
        return picture + html_table(" ".join([caption, *self.notes]), header, rows)


def as_problem(table: ProblemLike) -> Problem:
    """Return `table` itself if it is a Problem, or else make one from it."""
    return table if isinstance(table, Problem) else Problem(table)


def knapsack(
    weights: Iterable[int],
    profits: Iterable[float],
    names: Iterable[Any] | None = None,
    gaps: bool = True,
) -> Problem:
    """Make a 0/1 knapsack into a Problem. Solve it with `solve_one(p, capacity, at_most=True)`.

    An item is a project that earns its profit at its weight.

    Args:
        weights: Each item's weight, a whole number of at least 1.
        profits: Each item's profit.
        names: One name for each item.
        gaps: Whether the levels between 0 and an item's weight are forbidden. If not, they earn
            0, so that the regret greedy can run.

    Raises:
        ProblemError: If a weight or a profit is not usable, or their numbers differ.

    >>> knapsack([2, 3], [5, 7]).rows
    [[0, None, 5], [0, None, None, 7]]
    """
    sizes = [whole_number(w, f"The weight of item {j + 1}", 1) for j, w in enumerate(weights)]
    gains = list(profits)
    if len(sizes) != len(gains):
        raise ProblemError(f"Got {count(len(sizes), 'weight')} but {count(len(gains), 'profit')}.")
    check_size(len(sizes), max(sizes, default=0) + 1)
    between = None if gaps else 0
    return Problem([[0, *[between] * (w - 1), p] for w, p in zip(sizes, gains, strict=True)], names)


def _unpack(table: Any, sense: str | None) -> Table:
    """Find the rows, and the names, sense and unit that the table itself carries."""
    if isinstance(table, Problem):
        table = Table(table.rows, table._names, table.sense, table.unit, table.notes)
    elif is_frame(table) or (
        isinstance(table, Mapping) and any(hasattr(row, "iloc") for row in table.values())
    ):
        table = borrow("from_frame")(table, sense=sense)  # the kit's reader does any guessing
    elif isinstance(table, Mapping):
        table = Table(list(table.values()), tuple(table))
    elif isinstance(table, np.matrix):
        table = Table(np.asarray(table))
    elif is_listlike(table):
        table = Table(table if isinstance(table, np.ndarray) else list(table))
    elif not isinstance(table, Table):
        raise ProblemError(
            f"A table is a list of rows, an array, a dict or a DataFrame, not {table!r:.40}. "
            "To load a file, use rl.read(path)."
        )
    if len(table.rows) == 0:
        raise ProblemError("The table has no projects. Give at least one row.")
    return table


def _floors_and_caps(missing: np.ndarray, label: Label) -> tuple[np.ndarray, np.ndarray]:
    """Each project's lowest and highest allowed level."""
    n, width = missing.shape
    if width and not missing.any():
        return np.zeros(n, np.intp), np.full(n, width - 1, np.intp)
    if (unusable := missing.all(axis=1)).any():
        raise ProblemError(
            f"{label(int(unusable.argmax()))} has no allowed level. Give it at least R(0)."
        )
    return missing.argmin(axis=1), width - 1 - missing[:, ::-1].argmin(axis=1)


def _checked_names(names: Iterable[Any] | None, n: int) -> tuple[str, ...] | None:
    if names is None:
        return None
    if not is_listlike(names):
        raise ProblemError(
            f"names must be a list with one name for each project, not {names!r:.40}."
        )
    texts = tuple(map(str, names))
    if len(texts) != n:
        raise ProblemError(f"Got {count(len(texts), 'name')} for {count(n, 'project')}.")
    if len(set(texts)) < n:
        repeated = Counter(texts).most_common(1)[0][0]
        raise ProblemError(f"Two projects are named {repeated!r:.80}. Give each its own name.")
    return texts


def _checked_unit(unit: Any) -> float:
    if isinstance(unit, bool) or not isinstance(unit, Real) or not 0 < float(unit) < math.inf:
        raise ProblemError(f"unit must be a positive number, not {unit!r}.")
    return plain(float(unit))
