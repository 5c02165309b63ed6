"""How nbgrader runs a submission. Only a course's nbgrader_config.py imports this."""

import ast
from typing import Any

from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbgrader.converters import Autograde
from nbgrader.preprocessors import Execute

from .cells import statements

STOPPED = 'raise RuntimeError("This cell ended the kernel, or ran out of time.")'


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
        isinstance(statement, ast.Expr) and ast.unparse(statement).startswith("rl.")
        for statement in body
    )


STEPS = [
    ExecuteAroundCrashes if step is Execute else step
    for step in Autograde.autograde_preprocessors.default()
]
