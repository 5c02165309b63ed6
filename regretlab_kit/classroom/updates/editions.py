"""Which edition of the lessons a folder holds, and where its updates are.

An edition is the fingerprints of each notebook's cells, so saved outputs and ids are no part of
it. `regretlab lab` records the edition in each folder that it fills. The first release kept no
record, and a record can be lost, so the releases' editions are in released.json.
"""

import hashlib
import json
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from regretlab import __version__
from regretlab_kit.tables.files.disk import save

from .. import LESSON_NAMES, lessons
from ..cells import Cell, read_cells

Edition = dict[str, list[str]]  # a file's name, and the fingerprints of its cells

RECORD = ".regretlab.json"


def fingerprint(source: str) -> str:
    """A short name for a cell's text. Blank lines, and spaces at a line's end, do not count.

    >>> fingerprint("x = 1\\n\\ny = 2") == fingerprint("x = 1 \\r\\ny = 2\\n")
    True
    """
    text = "\n".join(line.rstrip() for line in source.splitlines() if line.strip())
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:10]


def shipped() -> Edition:
    """The edition that comes with the package."""
    return {path.name: [fingerprint(c["source"]) for c in read_cells(path)] for path in lessons()}


def released() -> list[Edition]:
    """The editions of both releases that were called 0.1.0."""
    saved = json.loads(Path(__file__).with_name("released.json").read_bytes())
    return [{name: cells.split() for name, cells in each.items()} for each in saved.values()]


@dataclass
class Record:
    """What was put into a folder."""

    edition: Edition = field(default_factory=dict)
    version: str = __version__
    update: int = 0  # 1 for the first update's subfolder, and so on
    seen: list[str] = field(default_factory=list)  # cells handed out, or already carried over

    def write(self, folder: Path) -> None:
        save(folder / RECORD, json.dumps(vars(self)).encode())


def record_of(folder: Path) -> Record:
    """A folder's record. It is empty if there is none, or if it is damaged."""
    try:
        saved = json.loads((folder / RECORD).read_bytes())
        edition = {name: [*map(str, cells)] for name, cells in saved["edition"].items()}
        seen = [*map(str, saved["seen"])]
        return Record(edition, str(saved["version"]), int(saved["update"]), seen)
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return Record()


def original(cells: list[Cell], editions: Iterable[Edition]) -> tuple[str, list[str]] | None:
    """The lesson that these cells began as, by name and fingerprints. The first wins a tie."""
    have = {fingerprint(cell["source"]) for cell in cells}
    alike = [
        (name, theirs)
        for edition in editions
        for name, theirs in edition.items()
        if len(have.intersection(theirs)) >= len(theirs) / 4
    ]
    return min(alike, key=lambda lesson: len(have.symmetric_difference(lesson[1])), default=None)


def is_outdated(folder: Path, notebooks: Mapping[Path, list[Cell]], ours: Edition) -> bool:
    """Did any of a folder's lessons come from an earlier edition than ours?"""
    record = record_of(folder)
    if _numbers(record.version) > _numbers(__version__):
        return False
    editions = [record.edition, ours, *released()]
    for path, cells in notebooks.items():
        if record.edition and path.name not in record.edition:
            continue  # something that the student has brought in since
        name, began_as = original(cells, editions) or (path.name, record.edition.get(path.name))
        if began_as and began_as != ours.get(name):
            return True
    return False


def _numbers(version: str) -> list[int]:
    return [*map(int, re.findall(r"[0-9]+", version)[:3])]


def update_number(folder: Path) -> int:
    """Which update made this folder, or 0. It may have been renamed, or have lost its record."""
    named = re.fullmatch(r"update-([0-9]+)", folder.name)
    by_name = int(named[1]) if named and any(folder.glob(LESSON_NAMES)) else 0
    return record_of(folder).update or by_name


def with_updates(folder: Path) -> list[Path]:
    """A student's folder, and then the subfolders that updates made, from old to new."""
    updates = [sub for sub in subfolders(folder) if update_number(sub)]
    # An update comes after any copy of it that the student has made.
    updates.sort(key=lambda sub: (n := update_number(sub), sub.name == f"update-{n}"))
    return [folder, *(each for sub in updates for each in with_updates(sub))]


def subfolders(folder: Path) -> list[Path]:
    """The folders directly in a folder, less the hidden ones and those of tools."""
    shown = (path for path in folder.glob("*") if not path.name.startswith((".", "__")))
    return sorted(filter(os.path.isdir, shown))
