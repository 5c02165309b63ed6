"""`regretlab progress`: what is passed, failed and untried, for one student or for a class."""

import sys
from argparse import Namespace
from pathlib import Path

from regretlab.text import aligned, printable
from regretlab_kit.checker.outline import labels
from regretlab_kit.classroom.course import chosen_lessons, number_of
from regretlab_kit.classroom.progress import STATUSES, Progress, students_in
from regretlab_kit.tables.files.delimited import Verbatim, write_text
from regretlab_kit.tables.files.disk import as_path

MARKS = {"passed": "✓", "failed": "✗", "untried": "·", "recorded": "*", "unreadable": "?"}


def run(arguments: Namespace) -> None:
    """Print the report. Damaged files are named on standard error."""
    numbers = [*map(number_of, chosen_lessons(arguments.lessons))]
    found: dict[Path, Progress] = {}
    for folder in arguments.folders:
        found |= students_in(as_path(folder).resolve())
    chosen = (progress.only(numbers) for progress in found.values())
    students = dict(zip(_names(list(found)), chosen, strict=True))
    for progress in students.values():
        for message in progress.damaged:
            print(message, file=sys.stderr)
    if arguments.format == "csv":
        print(_csv(students).replace("\r\n", "\n"), end="")
    elif len(students) > 1:
        print(_class_table(students))
    else:
        for name, progress in students.items():
            lines = progress.lines()
            print(f"{printable(name)}: {progress.summary()}\n")
            print(aligned(lines, left=len(lines[0])))


def _names(folders: list[Path]) -> list[str]:
    """Each folder's name, with as many of its parents' as it takes to tell them all apart."""
    depth = 1
    while len({folder.parts[-depth:] for folder in folders}) < len(folders):
        depth += 1
    return ["/".join(folder.parts[-depth:]) for folder in folders]


def _totals(progress: Progress) -> list[str]:
    return [str(len(progress.having(status))) for status in STATUSES]


def _csv(students: dict[str, Progress]) -> str:
    """A column for each exercise under its first key, as programs expect, and then by its label."""
    anyone = next(iter(students.values()))
    columns = {key: key for key in anyone.statuses}
    for keys in anyone.by_lesson().values():
        columns |= {f"exercise {labels()[key]}": key for key in keys}
    lines = [
        [Verbatim(printable(name)), *_totals(each), *map(each.status, columns.values())]
        for name, each in students.items()
    ]
    return write_text([["student", *STATUSES, *columns], *lines])


def _class_table(students: dict[str, Progress]) -> str:
    lessons = next(iter(students.values())).by_lesson()
    places = ["".join(labels()[key][-1] for key in keys) for keys in lessons.values()]
    lines = [["", *[""] * len(STATUSES), *lessons], ["student", *STATUSES, *places]]
    for name, progress in students.items():
        marks = ("".join(MARKS[progress.status(k)] for k in keys) for keys in lessons.values())
        lines.append([printable(name), *_totals(progress), *marks])
    used = {status for progress in students.values() for status in progress.statuses.values()}
    legend = "   ".join(f"{mark} {status}" for status, mark in MARKS.items() if status in used)
    return f"{aligned(lines, left=len(lines[0]))}\n\n{legend}"
