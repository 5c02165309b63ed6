"""Read anybody's notebook, and see what its cells do, without running them.

This uses json and not nbformat, which is absent in the browser and refuses notebooks that
JupyterLab opens happily.
"""

import ast
import json
import re
import symtable
import warnings
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from regretlab import ProblemError
from regretlab.text import printable
from regretlab_kit.checker.outline import checked_in

Cell = dict[str, Any]  # as in the file, but its "source" is always one string

_NOT_PYTHON = (SyntaxError, ValueError, RecursionError, MemoryError)


def read_cells(path: Path) -> list[Cell]:
    """A notebook's cells. If it is damaged, the error says how."""
    try:
        if path.is_file():
            return _checked(json.loads(path.read_bytes())["cells"])
        reason = "it is not a file"
    except OSError as error:
        reason = str(error.strerror)
    except (ValueError, RecursionError):
        reason = "it is cut short, or is not JSON"
    except (LookupError, TypeError, AttributeError):
        reason = "it does not hold a notebook's cells"
    raise ProblemError(printable(f"Cannot read {path}: {reason}."))


def _checked(cells: Any) -> list[Cell]:
    """Try each part that is read later, so that a wrong type fails here."""
    if not isinstance(cells, list):
        raise TypeError
    for cell in cells:
        cell.update(cell_type=str(cell["cell_type"]), source="".join(cell["source"]))
        for output in cell.get("outputs", ()):
            "".join(output.get("data", {}).get("text/plain", ""))
    return cells


def read_all(paths: Iterable[Path]) -> tuple[dict[Path, list[Cell]], dict[Path, str]]:
    """The cells of each notebook that can be read, and a message for each that cannot."""
    notebooks, damaged = {}, {}
    for path in paths:
        try:
            notebooks[path] = read_cells(path)
        except ProblemError as error:
            damaged[path] = str(error)
    return notebooks, damaged


def notebooks_in(folder: Path) -> list[Path]:
    """The notebooks directly in a folder, less the hidden ones that macOS leaves in archives."""
    return sorted(path for path in folder.glob("*.ipynb") if not path.name.startswith("."))


def code_in(cell: Cell) -> str:
    """A cell's source, or nothing if the cell is prose."""
    return "".join(cell["source"]) if cell["cell_type"] == "code" else ""


def answered_in(cell: Cell) -> str:
    """The key of the exercise whose answer goes into this shipped cell, if any."""
    return checked_in(code_in(cell))


def statements(code: str) -> list[ast.stmt]:
    """The top-level statements of a cell, or none if it is not valid Python."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(_without_magics(code)).body
    except _NOT_PYTHON:
        return []


class Names(NamedTuple):
    """The global names that a cell defines, and those that it needs from other cells."""

    defined: set[str]
    needed: set[str]


@cache
def names(code: str) -> Names:
    """Find a cell's names. If the work in it is unfinished, they are a guess.

    >>> names("def top(heap): return heap[best]")
    Names(defined={'top'}, needed={'best'})
    """
    try:
        with warnings.catch_warnings(action="ignore"):
            top = symtable.symtable(_without_magics(code), "cell", "exec")
    except _NOT_PYTHON:
        defined = set(re.findall(r"(?m)^(?:def |class |import |(?=\w+ *=))(\w+)", code))
        return Names(defined, set(re.findall(r"(?<![.\w])(\w+)[(.]", code)) - defined)
    defined = {s.get_name() for s in top.get_symbols() if s.is_assigned() or s.is_imported()}
    needed, scopes = set(), [top]
    for scope in scopes:
        scopes += scope.get_children()
        used = (s for s in scope.get_symbols() if s.is_referenced() and not s.is_local())
        needed |= {s.get_name() for s in used if s.is_global()}
    return Names(defined, needed - defined)


def _without_magics(code: str) -> str:
    return re.sub(r"(?m)^([ \t]*)(?:%+[a-z]|![a-z]).*", r"\1pass", code)
