"""`edit`: a table that can be changed, over a player that follows it."""

from copy import deepcopy
from decimal import Decimal
from typing import Any

from regretlab import ProblemError, examples
from regretlab.problem import Problem, ProblemLike, as_problem
from regretlab.text import plain

from ..pictures.animation import Animation
from ..pictures.board import drag_pace, span_of_worths
from ..pictures.budgets import BudgetsAnimation
from ..pictures.run import RunAnimation, traced
from ..player import forms
from .draft import Draft, Faults
from .grid import LEVELS, ROWS, TURNS, grid, pagers
from .loader import WAYS_IN, Loader
from .view import Actions, View

HEIGHT = 250
MOST_KEPT = 20_000  # cells of a table that is kept in the notebook's code
TIP = "Drag a tile or a number up or down, or type. An empty end is a cap; 'forbidden' is a gap."
GAPS = "This table has a gap, so no greedy can run. Here is the best profile at each k."


def edit(
    problem: ProblemLike = None, *, k: int | None = None, load: bool = False, edited: Any = ...
) -> "Editor":
    """Edit a table, with the player beneath it.

    Args:
        problem: The table to start from, and to go back to. By default, the health teams.
        k: The budget to open at.
        load: Start with the file controls open.
        edited: The table as an earlier editor left it. If the cell says `edited_table = ...` and
            passes that, the editor writes each change there, so that it outlasts the kernel.

    Returns:
        The editor. Its `problem` is the last table in it that had no bad cell.

    Raises:
        ProblemError: The table is not valid, or `edited` is not what an editor wrote.

    >>> edit([[0, 4, 5], [0, 1, 9]]).problem
    Problem(n=2, m=2, sense='max')
    """
    editor = Editor(examples.health_teams() if problem is None else as_problem(problem), k, load)
    if edited is not ...:
        try:
            Draft(**edited).read()
        except (TypeError, ValueError, AttributeError):
            raise ProblemError("edited must be ..., or a table as the editor wrote it.") from None
        editor.act("restore", edited)
    return editor


class Editor(View):
    """See `edit`."""

    def __init__(self, problem: Problem, at: int | None, load: bool) -> None:
        self.problem, self.draft = problem, Draft.of(problem)
        self.loader, self._loading = Loader(self._loaded), load
        self._original = vars(Draft.of(problem))
        self._history: list[Draft] = []
        self._faults: Faults = {}
        self._top = self._left = self._seed = 0
        self._last_edit: object = None
        self._sense = ""  # as the user last chose it
        self._behind = False  # is the picture of an earlier table than the cells?
        self._moved_from: dict[int, int] = {}  # a k that the table lost, to go back to if it can
        actions: Actions = {
            "cell": self._type,
            "tile": self._drag,
            "add": lambda _: self.add(),
            "remove": lambda _, j: self.remove(j),
            "undo": lambda _: self.undo(),
            "restore": self._restore,
            "shape": self._reshape,
            "sense": self._set_sense,
            "turn": self._turn,
            "loading": lambda shown: setattr(self, "_loading", shown),
        }
        super().__init__(_animation(problem), at, (), self._controls, actions | self.loader.actions)

    def add(self) -> None:
        """Add a project, and turn to it."""
        self._remember()
        self.draft.add()
        self._top = len(self.draft.names)
        self._follow()

    def remove(self, j: int) -> None:
        """Remove project j."""
        if j >= len(self.draft.names):
            return  # a second click on a row that has just gone
        if len(self.draft.names) == 1:
            raise ProblemError("A table needs at least one project.")
        self._remember()
        del self.draft.names[j], self.draft.cells[j]
        self._follow()

    def undo(self) -> None:
        """Bring back the table as it was before the last change."""
        if not self._history:
            raise ProblemError("There is no change to undo.")
        self.draft, self._last_edit = self._history.pop(), None
        self._follow()

    def _restore(self, table: Any) -> None:
        """Go to a table that was kept in the cell, or with none given, to the original."""
        self._remember()
        self.draft = Draft(**deepcopy(table or self._original))
        self._follow()

    def _remember(self, edit: object = None) -> None:
        """Keep the table for Undo. A run of changes to one value counts as one."""
        if edit is None or edit != self._last_edit:
            self._history = [*self._history[-49:], deepcopy(self.draft)]
        self._last_edit = edit

    def _type(self, value: str | float, j: int, level: int) -> None:
        self._remember(("cell", j, level))
        self.draft.put(j, level, value if isinstance(value, str) else str(plain(value)))
        self._follow()

    def _drag(self, worth: float, j: int, level: int) -> None:
        """Make one effort worth so much. The later ones keep their worth, so their totals move."""
        if self._behind:
            raise ProblemError("The picture is not of the table above. Mend that first, or Undo.")
        self._remember(("tile", j, level))
        row = {x: Decimal(repr(v)) for x, v in enumerate(self.problem.rows[j]) if v is not None}
        change = Decimal(repr(worth)) - (row[level] - row[max(x for x in row if x < level)])
        for x in (x for x in row if x >= level):
            self.draft.put(j, x, str(plain(float(row[x] + change))))
        self._follow()

    def _replace(self, problem: Problem) -> None:
        # This comes first, so that a table which cannot be shown replaces nothing.
        animation = _animation(problem)
        self._remember()
        self.draft, self._faults, self._top, self._left = Draft.of(problem), {}, 0, 0
        self._show(problem, animation)

    def _loaded(self, problem: Problem, new: bool) -> None:
        """Take a table from the loader. "Values are" stays, unless a new file says costs itself."""
        self._sense = self.loader.options.get("sense", self._sense)  # an answer to its question
        keep = not new or problem.sense == "max"
        self._replace(Problem(problem, sense=self._sense) if keep and self._sense else problem)

    def _reshape(self, shape: str) -> None:
        p, self._seed = self.problem, self._seed + 1
        rows = examples.random(p.n, max(p.m, 1), shape, self._seed).rows
        self._replace(Problem(rows, p.names, p.sense, p.unit))

    def _set_sense(self, sense: str) -> None:
        self._remember()
        self.draft.sense = self._sense = sense
        self.loader.options.pop("sense", None)
        self._follow()

    def _turn(self, words: str) -> None:
        down, right = TURNS[words]
        self._top, self._left = max(0, self._top + down), max(0, self._left + right)

    def _follow(self) -> None:
        """Show the table as it is typed, if it can be shown."""
        table, self._faults = self.draft.read()
        try:
            if self._faults:
                raise ProblemError(next(iter(self._faults.values())))
            animation = _animation(problem := Problem(table))
        except ProblemError as error:
            self._behind = True
            self.refresh()
            raise ProblemError(f"{error} The picture shows the last good table.") from None
        self._show(problem, animation)

    def _show(self, problem: Problem, animation: Animation) -> None:
        self.problem, self._behind = problem, False
        wanted = self._moved_from.get(self.position, self.position)
        at = min(max(wanted, animation.positions[0]), animation.positions[-1])
        self._moved_from = {at: wanted}
        self.load(animation, at)

    def _literal(self) -> str:
        """The table as js/interactions/table.js writes it into the cell, unless it is too large."""
        if vars(self.draft) == self._original:
            return "..."
        return (
            repr(vars(self.draft)) if len(self.draft.names) * self.draft.width <= MOST_KEPT else ""
        )

    def _controls(self) -> str:
        draft = self.draft
        self._top = min(self._top, len(draft.names) - 1) // ROWS * ROWS
        self._left = min(self._left, draft.width) // LEVELS * LEVELS
        shapes = {"": "pick one"} | {shape: shape.replace("_", "-") for shape in examples.SHAPES}
        senses = forms.choice("sense", {"max": "revenues", "min": "costs"}, draft.sense)
        box = forms.field("loading", "", type="checkbox", checked=self._loading)
        tools = forms.row(
            forms.button("add", "Add project"),
            forms.button("undo", "Undo"),
            forms.button("restore", "Original table", data_table=self._literal()),
            forms.labelled("Random shape", forms.choice("shape", shapes, "")),
            forms.labelled("Values are", senses),
            forms.element("label", f"{box}Load a table"),
            pagers(draft, self._top),
        )
        pace = drag_pace(self.problem, span_of_worths(self.problem))
        cells = grid(draft, self._faults, self._top, self._left, pace)
        said = forms.note(GAPS if self.problem.first_gap else TIP)
        opening, settings, sheet = forms.row(), "", ""
        if self._loading:
            opening, settings = WAYS_IN, self.loader.settings()
            sheet = self.loader.sheet()
            said = self.loader.findings() + (said if self.problem.first_gap else "")
        tables = forms.element(
            "div", forms.element("div", settings + cells) + sheet, class_="rl-tables"
        )
        return self.loader.answers() + tools + opening + tables + said


def _animation(problem: Problem) -> Animation:
    if problem.first_gap:
        return BudgetsAnimation(problem, HEIGHT, "drag")
    return RunAnimation(traced(problem), height=HEIGHT, use="drag")
