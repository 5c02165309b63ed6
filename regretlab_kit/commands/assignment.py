"""`regretlab assignment`: the lessons as an nbgrader course, with an assignment for each."""

import os
from argparse import Namespace
from importlib.util import find_spec

from regretlab.text import listing
from regretlab_kit.classroom.assignment import marked_lesson
from regretlab_kit.classroom.course import as_bytes, chosen_lessons, data_files, number_of
from regretlab_kit.tables.files.disk import as_path, save_in_folders

CONFIG = """\
# nbgrader reads this when it is run in this folder.
from regretlab_kit.classroom.autograding import HANDING_OUT, STEPS
from regretlab_kit.classroom.submissions import CLEANING, name_notebooks

c = get_config()
c.CourseDirectory.course_id = "regretlab"

# The text states the points that you set, and each exercise is handed out with its blank.
c.GenerateAssignment.preprocessors = HANDING_OUT

# A renamed file, or a cell that was split, duplicated or deleted, costs no marks.
c.Autograde.pre_convert_hook = name_notebooks
c.Autograde.sanitize_preprocessors = CLEANING

# A cell that ends the kernel, or takes more seconds than this, costs only its own exercise.
c.Execute.timeout = 120
c.Autograde.autograde_preprocessors = STEPS

# A right answer keeps its marks if it logs or warns. nbgrader would take that for an error.
c.IgnorePattern.enabled = True
c.IgnorePattern.pattern = "(?s)."
"""


def run(arguments: Namespace) -> None:
    """Write the files that the course lacks. A teacher's changes to the others are kept."""
    folder = as_path(arguments.folder)
    chosen = {f"lesson{number_of(path)}": path for path in chosen_lessons(arguments.lessons)[1:]}
    files = {folder / "nbgrader_config.py": CONFIG.encode()}
    for name, lesson in chosen.items():
        source = folder / "source" / name
        # A name of its own, so that it cannot replace the student's copy of the lesson.
        files[source / f"{lesson.stem}-marked.ipynb"] = as_bytes(marked_lesson(lesson))
        files |= {source / path: data for path, data in data_files().items()}
    for path, data in files.items():
        if not os.path.lexists(path):
            print(f"Wrote {save_in_folders(path, data)}")
        elif path.read_bytes() != data:
            print(f"Kept your {path}, which differs. Move it away to get ours.")
    print(
        f"source/ holds the answers to {listing(chosen)}. For the students' version, in release/:"
    )
    if not find_spec("nbgrader"):
        print("  pip install nbgrader")
    print(f'  cd "{folder}"\n  nbgrader generate_assignment "lesson*"')
    print("After a change in source/, add --force to that command, or it will skip the lesson.")
