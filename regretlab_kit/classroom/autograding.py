"""How nbgrader hands out and runs a notebook. Only a course's nbgrader_config.py imports this."""

import ast
import re
from typing import Any

from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbgrader.converters import Autograde, GenerateAssignment
from nbgrader.preprocessors import ClearSolutions, Execute, NbGraderPreprocessor

from .cells import answered_in, statements
from .submissions import tell_teacher

STOPPED = 'raise RuntimeError("This cell ended the kernel, or ran out of time.")'


VIEWS = ("rl.play(", "rl.edit(", "rl.plot_revenue(", "rl.views.")


class StatePoints(NbGraderPreprocessor):
    """Bring the points that the text states into line with those that the teacher has set."""

    def preprocess(self, nb: Any, resources: Any) -> Any:
        points = [cell.metadata.get("nbgrader", {}).get("points", 0) for cell in nb.cells]
        for cell, worth in zip(nb.cells, points, strict=True):
            stated = r"^(> \*\*This copy is marked, out of|# The test of .*, for) [\d.]+ points?"
            number = worth if cell.cell_type == "code" else sum(points)
            cell.source = re.sub(stated, rf"\1 {number:g} point{'s' * (number != 1)}", cell.source)
        return nb, resources


class ClearAnswers(ClearSolutions):
    """An exercise's blank stands outside its solution region, so that region needs no stub."""

    def preprocess_cell(self, cell: Any, resources: Any, index: int) -> Any:
        usual = self.code_stub
        if answered_in(cell) and "\n### BEGIN SOLUTION" in cell.source:
            self.code_stub: dict[str, str] = {"python": ""}
        try:
            return super().preprocess_cell(cell, resources, index)
        finally:
            self.code_stub = usual


class ExecuteAroundCrashes(Execute):
    """Run a notebook, and start again without any cell that kills the kernel or never ends.

    nbgrader's own step gives up on the whole submission if the kernel dies or ignores an interrupt.
    """

    def preprocess(self, nb: Any, resources: Any = None, km: Any = None) -> Any:
        self.interrupt_on_timeout, self.shutdown_kernel = False, "immediate"
        self.iopub_timeout = 60  # a busy machine must not cost a student a mark
        self.skip_cells_with_tag = ""  # a test that is skipped would count as passed
        self.stopped: set[int] = set()
        while True:
            self.running = -1
            try:
                return super().preprocess(nb, resources, km)
            except (CellTimeoutError, DeadKernelError):
                if self.running < 0 or self.running in self.stopped:
                    raise  # no code of the student's is to blame
                self.stopped.add(self.running)
                if about := (resources or {}).get("nbgrader"):
                    where = f"{about['student']}, {about['assignment']}, cell {self.running + 1}"
                    tell_teacher(f"Left out, as it ended the kernel or ran out of time: {where}.")

    def preprocess_cell(self, cell: Any, resources: Any, index: int) -> Any:
        source = cell.source
        if cell.cell_type != "code" or ("nbgrader" not in cell.metadata and _only_shows(source)):
            return cell, resources
        self.running = index
        cell.source = STOPPED if index in self.stopped else source
        try:
            return super().preprocess_cell(cell, resources, index)
        finally:
            cell.source = source

    def on_cell_executed(self, **event: Any) -> None:
        super().on_cell_executed(**event)
        payloads = event["execute_reply"]["content"].get("payload", ())
        if any(payload.get("source") == "ask_exit" for payload in payloads):
            raise DeadKernelError("exit() was called")  # or else a later cell would get the blame


def _only_shows(source: str) -> bool:
    """Is this just a view or a race, which takes time and cannot change a mark?"""
    body = statements(source)
    return bool(body) and all(
        isinstance(statement, ast.Expr) and ast.unparse(statement).startswith(VIEWS)
        for statement in body
    )


HANDING_OUT = [
    StatePoints,
    *(
        ClearAnswers if step is ClearSolutions else step
        for step in GenerateAssignment.preprocessors.default()
    ),
]
STEPS = [
    ExecuteAroundCrashes if step is Execute else step
    for step in Autograde.autograde_preprocessors.default()
]
