"""`edit`: a table that can be changed, over a player that follows it."""

from copy import deepcopy

import ipywidgets as w

from .. import examples
from ..errors import ProblemError
from ..files.reading import as_understood
from ..pictures.film import Film
from ..pictures.lessons.budgets import BudgetsFilm
from ..pictures.run import run_film
from ..problem import Problem, ProblemLike, as_problem
from ..tables.draft import Draft
from .grid import Grid
from .loader import Loader
from .parts import button, note, row, show
from .playback import Playback

HEIGHT = 270
TIP = "Type in any cell. An empty end caps a project, and 'forbidden' rules out a level."


def edit(problem: ProblemLike = None, *, k: int | None = None, load: bool = False) -> "Editor":
    """Edit a table, with the player beneath it. With `load`, the file controls start open.

    The editor's `problem` is the last table in it that had no bad cell.

    >>> edit([[0, 4, 5], [0, 1, 9]]).problem
    Problem(n=2, m=2, sense='max')
    """
    return Editor(examples.health_teams() if problem is None else as_problem(problem), k, load)


class Editor(Playback):
    """See `edit`."""

    def __init__(self, problem: Problem, at: int | None, load: bool) -> None:
        super().__init__(_film(problem), at)
        self.problem, self.draft = problem, Draft.of(problem)
        self._history: list[Draft] = []
        self._seed = 0
        self.grid = Grid(self, lambda: self._follow(fill=False), self.remove)
        self.loader, self.status = Loader(self, self._loaded), w.HTML(note(TIP))
        self.add_button = button("Add project", self.guarded(self.add), "plus")
        self.undo_button = button(
            "Undo", self.guarded(self.undo), "undo", "Undo a load, a shape or a removal"
        )
        shapes = [
            ("pick one", ""),
            *((shape.replace("_", "-"), shape) for shape in examples.SHAPES),
        ]
        self.shape = w.Dropdown(description="Random shape", options=shapes)
        senses = {"revenues": "max", "costs": "min"}
        self.sense = w.Dropdown(description="Values are", options=senses, value=problem.sense)
        self.load_box = w.Checkbox(load, description="Load a table", indent=False)
        self.watch(self.shape, self._reshape)
        self.watch(self.sense, self._set_sense)
        self.watch(self.load_box, lambda: show(self.loader, self.load_box.value))
        show(self.loader, load)
        tools = row(self.add_button, self.undo_button, self.shape, self.sense, self.load_box)
        self.put_above(tools, self.loader, self.grid, self.status)
        self.grid.present(self.draft, {})

    def add(self) -> None:
        """Add a project, and turn to it."""
        self.draft.add()
        self.grid.top = len(self.draft.names)
        self._follow()

    def remove(self, j: int) -> None:
        """Remove project j."""
        if j >= len(self.draft.names):
            return  # a second click on a row that has just gone
        if len(self.draft.names) == 1:
            raise ProblemError("A table needs at least one project.")
        self._history.append(deepcopy(self.draft))
        del self.draft.names[j], self.draft.cells[j]
        self._follow()

    def undo(self) -> None:
        """Bring back the table as it was before the last load, shape or removal."""
        if not self._history:
            raise ProblemError("There is no load, shape or removal to undo.")
        self.draft = self._history.pop()
        self._follow()

    def _replace(self, problem: Problem) -> None:
        self._show(problem)  # first, so that a table which cannot be shown replaces nothing
        self._history.append(self.draft)
        self.draft, self.grid.top, self.grid.left = Draft.of(problem), 0, 0
        self.quietly(self.sense, value=problem.sense)
        self.grid.present(self.draft, {})

    def _loaded(self, problem: Problem) -> None:
        self.status.value = ""
        self._replace(problem)
        self.status.value = note(f"Found {as_understood(problem)}", "good")

    def _reshape(self) -> None:
        p, self._seed = self.problem, self._seed + 1
        rows = examples.random(p.n, max(p.m, 1), self.shape.value, self._seed).rows
        self.quietly(self.shape, value="")  # so that picking it again draws another
        self._replace(Problem(rows, p.names, p.sense, p.unit))

    def _set_sense(self) -> None:
        self.draft.sense = self.sense.value
        self._follow()

    def _follow(self, fill: bool = True) -> None:
        table, faults = self.draft.read()
        self.grid.present(self.draft, faults, fill)
        self.quietly(self.sense, value=self.draft.sense)
        self.status.value = ""
        try:
            if faults:
                raise ProblemError(next(iter(faults.values())))
            self._show(Problem(table))
        except ProblemError as error:
            raise ProblemError(f"{error} The picture shows the last good table.") from None

    def _show(self, problem: Problem) -> None:
        film = _film(problem)
        self.load(film, min(max(self.position, film.positions[0]), film.positions[-1]))
        self.problem = problem
        gaps = "This table has a gap, so no greedy can run. Here is the best profile at each k."
        self.status.value = note(gaps if problem.first_gap else TIP)


def _film(problem: Problem) -> Film:
    return BudgetsFilm(problem, HEIGHT) if problem.first_gap else run_film(problem, height=HEIGHT)
