"""A lesson as the teacher's version of an nbgrader assignment."""

import json
import re
from pathlib import Path
from typing import Any

from nbformat.v4 import new_code_cell, new_markdown_cell

from regretlab.text import count
from regretlab_kit.checker.catalogue import exercise
from regretlab_kit.checker.outline import split

from .cells import Cell, answered_in, code_in, names, read_cells

SHOWS_ANSWER = "shows-answer"  # the tag of a lesson's cell that gives an exercise away
SEEDS = (0, 1009, 2027)  # students see the cases of the first

NOTICE = (
    "> **This copy is marked, out of {points} points.** Hints and model answers are off, and so "
    "are the cells that show an answer. Keep each answer in its own cell. "
    "The test under an exercise fails until you have done it. Your code will also be tried "
    "on cases that you cannot see."
)
LEFT_OUT = "*The lesson shows an answer here, so this copy leaves that part out.*"
TEST = """\
# The test of exercise {label}, for {points}.
import regretlab as rl

marker = rl.exercise("{key}", marked=True)
### BEGIN HIDDEN TESTS
from regretlab_kit.classroom.marker import Marker

marker = Marker("{key}", globals(), seeds={seeds})
"""


def marked_lesson(lesson: Path) -> dict[str, Any]:
    """The lesson with no outputs and no answers on show, and with a test after each exercise."""
    cells: list[Cell] = []
    defined: set[str] = set()  # by the cells that are kept
    missing: set[str] = set()  # the names that only cells left out define
    original = read_cells(lesson)
    for cell in original:
        own = names(code_in(cell))
        if key := answered_in(cell):
            cells += [_solution(cell, key), _test(key)]
        elif SHOWS_ANSWER in cell["metadata"].get("tags", ()) or own.needed & missing:
            missing |= own.defined - defined
            if not cells or cells[-1]["source"] != LEFT_OUT:
                cells.append(new_markdown_cell(LEFT_OUT, id=f"left-out-{len(cells)}"))
            continue
        else:
            cells.append(_kept(cell))
        defined |= own.defined
        missing -= own.defined
    points = sum(exercise(key).points for key in map(answered_in, original) if key)
    notice = new_markdown_cell(NOTICE.format(points=points), id="marked-notice")
    return json.loads(lesson.read_bytes()) | {"cells": [notice, *cells]}


def _kept(cell: Cell) -> Cell:
    """Code loses its hints and outputs, and prose its links, whose files are not beside it."""
    if cell["cell_type"] == "code":
        code = re.sub(r'(exercise\("[\w-]+")\)', r"\1, marked=True)", cell["source"])
        return cell | {"source": code, "outputs": [], "execution_count": None}
    text = re.sub(r"\[([^][]*)\]\([\w./-]+\.(ipynb|md)[^()]*\)", r"\1", cell["source"])
    return cell | {"source": text}


def _solution(cell: Cell, key: str) -> Cell:
    """The blank, and then the model in a region that nbgrader cuts out of the student's version.

    nbgrader's own stub would lose the given lines of an exercise, and a bug that is to be found.
    """
    task = exercise(key, marked=True)
    given = (split(cell["source"]) or ("", task.blank))[1]  # as the teacher may have changed it
    source = task.cell(f"{given}\n### BEGIN SOLUTION\n{task.answer}\n### END SOLUTION")
    source = source.replace("### END SOLUTION\n\n", "### END SOLUTION\n")  # it leaves a blank line
    return new_code_cell(
        source, id=f"ex-{key}-answer", metadata={"nbgrader": _role(f"answer-{key}")}
    )


def _test(key: str) -> Cell:
    task = exercise(key)
    seeds = SEEDS if task.kind in ("write", "bug") else SEEDS[1:2]
    source = TEST.format(label=task.label, points=count(task.points, "point"), key=key, seeds=seeds)
    lines = ["### END HIDDEN TESTS", f"marker.check({task.name}).require()"]
    if task.kind in ("predict", "order"):  # a visible test would let students try every choice
        lines.reverse()
    # The tag lets Run All Cells go on past a failed test.
    metadata = {"nbgrader": _role(f"test-{key}", task.points), "tags": ["raises-exception"]}
    return new_code_cell(source + "\n".join(lines), id=f"ex-{key}-test", metadata=metadata)


def _role(name: str, points: int | None = None) -> dict[str, Any]:
    """nbgrader's metadata: for a locked test if there are points, and else for an answer."""
    test = points is not None
    role = {"grade_id": name, "grade": test, "locked": test, "solution": not test, "task": False}
    return role | {"schema_version": 3} | ({"points": points} if test else {})
