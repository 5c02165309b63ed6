"""Taking a course through the real nbgrader."""

import os
import subprocess
import sys


def nbgrader(course, *words, status=0):
    """Run one of its commands, which must end with that status. Gives what it logged."""
    private = {name: str(course.parent / name) for name in ("JUPYTER_DATA_DIR", "IPYTHONDIR")}
    done = subprocess.run(
        [sys.executable, "-m", "nbgrader", *words],
        cwd=course,
        env=os.environ | private,
        capture_output=True,
        text=True,
    )
    assert done.returncode == status, done.stderr
    return done.stderr


def marks(course, assignment, student):
    """Each exercise's automatic score, by its key."""
    from nbgrader.api import Gradebook

    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as book:
        (notebook,) = book.find_submission(assignment, student).notebooks
        return {grade.name.removeprefix("test-"): grade.auto_score for grade in notebook.grades}
