"""`regretlab assignment`: the lessons as an nbgrader course, with an assignment for each."""

import json
import os
from argparse import Namespace
from importlib.util import find_spec
from pathlib import Path

from regretlab.errors import ProblemError
from regretlab.text import listing
from regretlab_kit.classroom import lessons
from regretlab_kit.classroom.assignment import marked_lesson
from regretlab_kit.tables.files.disk import as_path, save

CONFIG = """\
# nbgrader reads this when it is run in this folder.
from regretlab.course.autograding import STEPS

c = get_config()
c.CourseDirectory.course_id = "regretlab"

# Each exercise's blank stands outside its solution region, so the region needs no stub.
c.ClearSolutions.code_stub = {"python": ""}

# A cell that ends the kernel, or takes more seconds than this, costs only its own exercise.
c.Execute.timeout = 120
c.Autograde.autograde_preprocessors = STEPS

# A right answer keeps its marks if it logs or warns. nbgrader would take that for an error.
c.IgnorePattern.enabled = True
c.IgnorePattern.pattern = "(?s)."
"""


def run(arguments: Namespace) -> None:
    """Write the files that the course lacks. A teacher's changes to the others are kept."""
    folder, chosen = as_path(arguments.folder), _chosen(arguments.lessons)
    files = {folder / "nbgrader_config.py": CONFIG}
    for name, lesson in chosen.items():
        notebook = json.dumps(marked_lesson(lesson), indent=1, ensure_ascii=False)
        # A name of its own, so that it cannot replace the student's copy of the lesson.
        files[folder / "source" / name / f"{lesson.stem}-marked.ipynb"] = f"{notebook}\n"
    for path, text in files.items():
        if not os.path.lexists(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            print(f"Wrote {save(path, text.encode())}")
        elif path.read_bytes() != text.encode():
            print(f"Kept your {path}, which differs. Move it away to get ours.")
    print(
        f"source/ holds the answers to {listing(chosen)}. For the students' version, in release/:"
    )
    if not find_spec("nbgrader"):
        print("  pip install nbgrader")
    print(f'  cd "{folder}"\n  nbgrader generate_assignment "lesson*"')


def _chosen(numbers: str | None) -> dict[str, Path]:
    """Each assignment's name, and its lesson."""
    every = {str(int(lesson.name[:2])): lesson for lesson in lessons()[1:]}
    words = every if numbers is None else numbers.replace(",", " ").split()
    wanted = {word.lstrip("0") for word in words}
    if not wanted or not wanted <= every.keys():
        raise ProblemError(
            f"--lessons takes numbers from 1 to {len(every)}, such as 1,4; not {numbers!r}."
        )
    return {f"lesson{number}": lesson for number, lesson in every.items() if number in wanted}
