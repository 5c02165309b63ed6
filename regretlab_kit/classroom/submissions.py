"""Get a submission ready for nbgrader, whatever a student did to its name and its cells.

Only a course's nbgrader_config.py imports this.
"""

import atexit
import re
import shutil
import sys
from copy import deepcopy
from pathlib import Path
from typing import Any

import nbformat
from nbgrader.converters import Autograde
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import DeduplicateIds, NbGraderPreprocessor

from regretlab import ProblemError
from regretlab.text import printable
from regretlab_kit.checker.catalogue import exercise

from .cells import answered_in, notebooks_in, read_cells

NOTES = Path("marking-notes.txt")


def tell_teacher(note: str) -> None:
    """Say something after nbgrader's long log, and keep it in a file in the course's folder."""
    with NOTES.open("a", encoding="utf-8") as file:
        print(printable(note), file=file)
    atexit.register(print, f"{NOTES}: {printable(note)}", file=sys.stderr)


def _latest_first(folder: Path) -> list[Path]:
    """A folder's notebooks. A browser numbers its later downloads, as in "name (1).ipynb"."""

    def download(path: Path) -> int:
        number = re.search(r"\((\d+)\)$", path.stem)
        return int(number[1]) if number else 0

    return sorted(notebooks_in(folder), key=download, reverse=True)


def _versions(folder: Path, handed_out: Path) -> list[Path]:
    """The files that may be a student's work on a notebook: those named after it, or else any."""
    found = _latest_first(folder)
    return [path for path in found if path.stem.startswith(handed_out.stem)] or found


def name_notebooks(notebooks: list[str], **_: Any) -> None:
    """nbgrader's hook before each submission. It marks only files with the names it handed out.

    So a file with another name is copied to that name. Nothing of the student's is changed.
    """
    folder = Path(notebooks[0]).parent
    for handed_out in notebooks_in(folder.parents[2] / "release" / folder.name):
        expected = folder / handed_out.name
        if not expected.exists() and (versions := _versions(folder, handed_out)):
            shutil.copy(versions[0], expected)
            notebooks.append(str(expected))
            tell_teacher(f"Renamed: {versions[0]} is marked as {expected.name}.")
        try:
            read_cells(expected)
        except ProblemError as error:
            tell_teacher(f"NOT MARKED, so its 0 means nothing. {error}")


class RestoreCells(NbGraderPreprocessor):
    """Give a submission exactly one of each answer cell and test cell that was handed out."""

    def preprocess(self, nb: Any, resources: Any) -> Any:
        about, course = resources["nbgrader"], CourseDirectory(config=self.config)
        release = course.format_path(course.release_directory, ".", about["assignment"])
        folder = course.format_path(
            course.submitted_directory, about["student"], about["assignment"]
        )
        handed_out = Path(release, f"{about['notebook']}.ipynb")
        if not handed_out.exists():
            return nb, resources
        latest, *others = _versions(Path(folder), handed_out)
        try:
            nb = nbformat.read(latest, 4)
            if any(path.read_bytes() != latest.read_bytes() for path in others):
                tell_teacher(f"Several versions: {latest} is the one marked.")
            for name in restore(nb.cells, nbformat.read(handed_out, 4).cells):
                tell_teacher(
                    f"Several edited cells for {name}: they were run in order, in {latest}."
                )
        except Exception as error:
            tell_teacher(f"NOT MARKED, so its 0 means nothing. {latest}: {error}")
            raise
        return nb, resources


def restore(cells: list[Any], handed_out: list[Any]) -> list[str]:
    """Mend a submission's cells in place. Returns the ids of the answers that it has in parts.

    Raises:
        ProblemError: It is some other notebook, or the installed course lacks an exercise.
    """
    originals = {c.metadata.nbgrader.grade_id: c for c in handed_out if "nbgrader" in c.metadata}
    copies = _copies(cells, originals)
    if not any(copies.values()):
        raise ProblemError("It holds none of this assignment's cells.")

    def place_of(cell: Any) -> int:
        return next(place for place, other in enumerate(cells) if other is cell)

    in_parts, previous = [], None
    for name, original in originals.items():
        if key := answered_in(original):
            exercise(key)  # which raises if it is unknown, where the test would only fail
        is_answer = original.metadata.nbgrader.solution
        edited = [cell for cell in copies[name] if is_answer and cell.source != original.source]
        if edited:
            kept = edited[-1]
            kept.metadata.nbgrader = deepcopy(original.metadata.nbgrader)
            in_parts += [name] * (len(edited) > 1)
        else:
            kept = deepcopy(original)
            if is_answer and not copies[name]:
                kept.source = ""  # the work may be in a cell of the student's own
            start = 1 + max(map(place_of, filter(None, [previous, *copies[name]])), default=-1)
            if not copies[name]:  # it goes as late as it can, so that any such work runs first
                ahead = [place_of(cell) for others in copies.values() for cell in others]
                start = min((place for place in ahead if place >= start), default=len(cells))
            cells.insert(start, kept)
        # An untouched copy of a blank would run too, and replace the student's function.
        spare = {id(cell) for cell in copies[name]} - set(map(id, edited))
        cells[:] = [cell for cell in cells if id(cell) not in spare]
        copies[name], previous = [], kept
    return in_parts


def _copies(cells: list[Any], originals: dict[str, Any]) -> dict[str, list[Any]]:
    """The cells that came from each original. Their nbgrader metadata is removed.

    Some editors drop metadata, so a cell is also known by its text, or by the exercise it checks.
    """
    by_text = {cell.source: name for name, cell in originals.items()}
    by_key = {answered_in(c): name for name, c in originals.items() if c.metadata.nbgrader.solution}
    found: dict[str, list[Any]] = {name: [] for name in originals}
    for cell in cells:
        name = (cell.metadata.pop("nbgrader", None) or {}).get("grade_id")
        if name not in originals:
            name = by_text.get(cell.source) or by_key.get(answered_in(cell) or "no key")
        if name:
            found[name].append(cell)
    return found


CLEANING = [
    RestoreCells,
    *(step for step in Autograde.sanitize_preprocessors.default() if step is not DeduplicateIds),
]
