"""Which exercises a student has passed, from the verdicts saved in their notebooks."""

import os
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path

from regretlab import ProblemError
from regretlab.text import html_table, printable
from regretlab_kit.checker.cells import saved_status
from regretlab_kit.checker.outline import labels, lesson_of
from regretlab_kit.checker.released import RELEASED_KEYS

from . import LESSON_NAMES
from .cells import notebooks_in, read_all
from .updates.editions import subfolders, update_number, with_updates

STATUSES = ("passed", "failed", "untried")
# A marked copy only records a choice or an order. An unreadable exercise's notebook is damaged.
RARE = ("recorded", "unreadable")


def by_lesson(numbers: Collection[int] = ()) -> dict[str, list[str]]:
    """Each lesson's number, and the keys of its exercises in order. By default, every lesson's."""
    keys = [key for key in labels() if not numbers or lesson_of(key) in numbers]
    return {str(lesson): [*own] for lesson, own in groupby(keys, lesson_of)}


def _first_key(key: str) -> str:
    """An exercise's key in the releases, by which programs know it; or else its only key."""
    return RELEASED_KEYS.get(key, key)


def _untried(lessons: Collection[int] = ()) -> dict[str, str]:
    """The statuses of a student who has tried nothing in these lessons, or by default in any."""
    keys = (_first_key(key) for own in by_lesson(lessons).values() for key in own)
    return dict.fromkeys(sorted(keys), "untried")


@dataclass(repr=False)
class Progress:
    """One student's status in each exercise, and a message for each file that is damaged."""

    statuses: dict[str, str] = field(default_factory=_untried)  # by first key
    damaged: list[str] = field(default_factory=list)

    def only(self, lessons: Collection[int]) -> "Progress":
        """The same, for the lessons with these numbers."""
        return Progress({key: self.statuses[key] for key in _untried(lessons)}, self.damaged)

    def status(self, key: str) -> str:
        """The status of an exercise, by its first key or its lasting key."""
        return self.statuses[_first_key(key)]

    def by_lesson(self) -> dict[str, list[str]]:
        """The lessons that it covers, each with the lasting keys of its exercises."""
        return by_lesson({*map(lesson_of, self.statuses)})

    def read(self, paths: Iterable[Path]) -> None:
        """Take in some notebooks. Their attempts replace earlier ones, and a pass beats a fail."""
        notebooks, damaged = read_all(paths)
        saved = (saved_status(cell) for cells in notebooks.values() for cell in cells)
        verdicts = [(_first_key(key), status) for key, status in filter(None, saved)]
        for status in ("recorded", "failed", "passed"):
            self.statuses.update(
                {key: status for key in self.statuses if (key, status) in verdicts}
            )
        self.damaged += damaged.values()
        for key in self.having("untried"):
            if any(path.name.startswith(f"{lesson_of(key):02}-") for path in damaged):
                self.statuses[key] = "unreadable"

    def having(self, status: str) -> list[str]:
        """The keys of the exercises with this status."""
        return [key for key in self.statuses if self.statuses[key] == status]

    def _shown(self) -> list[str]:
        return [*STATUSES, *filter(self.having, RARE)]

    def summary(self) -> str:
        """How many exercises have each status."""
        return ", ".join(f"{len(self.having(status))} {status}" for status in self._shown()) + "."

    def lines(self) -> list[list[str]]:
        """A header, and then each lesson's exercises under their status."""
        shown = self._shown()
        lines = [["lesson", *shown]]
        for lesson, keys in self.by_lesson().items():
            groups = ([labels()[k] for k in keys if self.status(k) == status] for status in shown)
            lines.append([lesson, *(" ".join(group) or "–" for group in groups)])
        return lines

    def __repr__(self) -> str:
        return "\n".join([self.summary(), *self.damaged])

    def _repr_html_(self) -> str:
        header, *lines = self.lines()
        return html_table(" ".join([self.summary(), *self.damaged]), header, lines)


def my_progress() -> Progress:
    """The progress in the folder that the notebook runs in, and in its older and newer sets."""
    here = Path.cwd()
    progress = progress_in(here.parent if update_number(here) else here)
    return progress.only({int(path.name[:2]) for path in here.glob(LESSON_NAMES)} - {0})


def progress_in(folder: Path, *, deep: bool = False) -> Progress:
    """One student's progress. With `deep`, their notebooks may be in any of its subfolders."""
    folders = sorted(_all_folders(folder) if deep else with_updates(folder), key=update_number)
    progress = Progress()
    for _, same_age in groupby(folders, update_number):
        progress.read(path for each in same_age for path in notebooks_in(each))
    shut = (each for each in folders if not os.access(each, os.R_OK | os.X_OK))
    progress.damaged += (printable(f"Cannot read {each}: permission denied.") for each in shut)
    return progress


def students_in(path: Path) -> dict[Path, Progress]:
    """The one student whose lessons are in a folder, or else a student for each subfolder."""
    if path.is_file() and path.suffix == ".ipynb":
        progress = Progress()
        progress.read([path])
        return {path: progress}
    if not path.is_dir():
        raise ProblemError(f"{path} is not a folder. Give the one that holds the lessons.")
    if not any(notebooks_in(folder) for folder in _all_folders(path)):
        raise ProblemError(f"There is no notebook in {path}, or in its subfolders.")
    own = with_updates(path)
    others = [sub for sub in subfolders(path) if sub not in own]
    if others and all(re.fullmatch(r"lesson\d+", sub.name) for sub in others):
        return {path: progress_in(path, deep=True)}  # what one student handed to nbgrader
    mine, students = progress_in(path), {sub: progress_in(sub, deep=True) for sub in others}
    if mine != Progress() or any(any(folder.glob(LESSON_NAMES)) for folder in own):
        # The folder is a student's, so a subfolder is listed only if there is work in it.
        return {path: mine} | {sub: found for sub, found in students.items() if found != Progress()}
    return students or {path: mine}


def _all_folders(folder: Path, depth: int = 4) -> Iterator[Path]:
    """A folder and those in it, but not the insides of a Python environment."""
    yield folder
    if depth and not os.path.exists(folder / "pyvenv.cfg"):
        for sub in subfolders(folder):
            yield from _all_folders(sub, depth - 1)
