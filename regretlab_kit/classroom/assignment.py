"""A lesson as the teacher's version of an nbgrader assignment."""

import json
import re
from pathlib import Path
from typing import Any

from regretlab.text import count
from regretlab_kit.checker.catalogue import EXERCISES, exercise

from .cells import Cell, answered_in, code_in, names, read_cells

SHOWS_ANSWER = "shows-answer"  # the tag of a lesson's cell that gives an exercise away
HIDDEN_SEEDS = (1009, 2027)  # the lessons use 0

NOTICE = (
    "> **This copy is marked, out of {points} points.** Hints and model answers are off, and so "
    "are the cells that show an answer. Keep each answer in its own cell, and keep the file's "
    "name. The test under an exercise fails until you have done it. Your code will also be tried "
    "on cases that you cannot see."
)
LEFT_OUT = "*The lesson shows an answer here, so this copy leaves that part out.*"
STAND_IN = """\
try:
    for seed in {seeds}:
        {check}
except Exception:  # later answers build on this one, so they get the model in its place
    exec(rl.exercise("{key}").answer)
    raise"""


def marked_lesson(lesson: Path) -> dict[str, Any]:
    """The lesson with no outputs and no answers on show, and with a test after each exercise."""
    cells: list[Cell] = []
    defined: set[str] = set()  # by the cells that are kept
    missing: set[str] = set()  # the names that only cells left out define
    original = read_cells(lesson)
    for place, cell in enumerate(original, start=1):
        own = names(code_in(cell))
        if key := answered_in(cell):
            cells += [_solution(cell, key), _test(key, original[place:])]
        elif SHOWS_ANSWER in cell["metadata"].get("tags", ()) or own.needed & missing:
            missing |= own.defined - defined
            if not cells or cells[-1]["source"] != LEFT_OUT:
                cells.append(_cell("markdown", cell["id"], LEFT_OUT))
            continue
        else:
            cells.append(_kept(cell))
        defined |= own.defined
        missing -= own.defined
    points = sum(EXERCISES[key].points for key in map(answered_in, original) if key)
    notice = _cell("markdown", "marked-notice", NOTICE.format(points=points))
    return json.loads(lesson.read_bytes()) | {"cells": [notice, *cells]}


def _kept(cell: Cell) -> Cell:
    """Code loses its hints and outputs, and prose its links, whose files are not beside it."""
    if cell["cell_type"] == "code":
        code = re.sub(r'(exercise\("\w+")\)', r"\1, marked=True)", cell["source"])
        return cell | {"source": code, "outputs": [], "execution_count": None}
    text = re.sub(r"\[([^][]*)\]\([\w./-]+\.(ipynb|md)[^()]*\)", r"\1", cell["source"])
    return cell | {"source": text}


def _solution(cell: Cell, key: str) -> Cell:
    """The blank, and then the model in a region that nbgrader cuts out of the student's version.

    nbgrader's own stub would lose the given lines of an exercise, and a bug that is to be found.
    """
    task = exercise(key, marked=True)
    source = task.cell(
        f"{task.blank}\n### BEGIN SOLUTION\n{EXERCISES[key].answer}\n### END SOLUTION"
    )
    source = source.replace("### END SOLUTION\n\n", "### END SOLUTION\n")  # it leaves a blank line
    return _cell("code", cell["id"], source, **cell["metadata"], nbgrader=_role(f"answer-{key}"))


def _test(key: str, later: list[Cell]) -> Cell:
    task = EXERCISES[key]
    check = f'rl.exercise("{key}", marked=True).check({task.name}{{}}).require()'
    hidden, visible = check.format(", seed=seed"), check.format("")
    if task.kind in ("predict", "order"):  # a visible test would let students try every choice
        hidden, visible = check.format(f", seed={HIDDEN_SEEDS[0]}"), ""
    elif any(_builds_on(task.name, cell) for cell in later):
        hidden = STAND_IN.format(seeds=(0, *HIDDEN_SEEDS), check=hidden, key=key)
    else:
        hidden = f"for seed in {HIDDEN_SEEDS}:\n    {hidden}"
    lines = [
        f"# The test of {key}, for {count(task.points, 'point')}.",
        "import regretlab as rl\n",
        f"### BEGIN HIDDEN TESTS\n{hidden}\n### END HIDDEN TESTS",
        visible,
    ]
    role = _role(f"test-{key}", task.points)
    tags = ["raises-exception"]  # so that Run All Cells goes on past a failed test
    return _cell("code", f"ex-{key}-test", "\n".join(lines).strip(), nbgrader=role, tags=tags)


def _builds_on(name: str, cell: Cell) -> bool:
    """Is this a question that says to use a function, or an exercise whose model uses it?"""
    if key := answered_in(cell):
        return name in names(EXERCISES[key].answer).needed
    return "regretlab" in cell["metadata"] and f"`{name}`" in cell["source"]


def _role(name: str, points: int | None = None) -> dict[str, Any]:
    """nbgrader's metadata: for a locked test if there are points, and else for an answer."""
    test = points is not None
    role = {"grade_id": name, "grade": test, "locked": test, "solution": not test, "task": False}
    return role | {"schema_version": 3} | ({"points": points} if test else {})


def _cell(kind: str, name: str, source: str, **metadata: Any) -> Cell:
    cell: Cell = {"cell_type": kind, "id": name, "metadata": metadata, "source": source}
    return cell | {"outputs": [], "execution_count": None} if kind == "code" else cell
