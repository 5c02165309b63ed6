"""What teachers and students do with the course's notebooks.

lab.py, updates/   `regretlab lab` gives a student the lessons, and later the newer ones.
progress.py        `regretlab progress` reads the verdicts that a student has saved.
assignment.py      `regretlab assignment` makes a lesson markable. autograding.py helps to mark it.
site/              `regretlab site` publishes the lessons as web pages.
refresh.py         runs the lessons, and saves their outputs in the repository.

course.py chooses and copies the lessons for all of these. cells.py reads anybody's notebook, and
runs none of its code.
"""

import sys
from collections.abc import Collection
from contextlib import closing

from regretlab.text import printable
from regretlab_kit import COURSE
from regretlab_kit.checker.outline import LESSON_NAMES as LESSON_NAMES
from regretlab_kit.checker.outline import lessons as lessons

FOLDER = COURSE
LECTURE = FOLDER / "lecture.ipynb"


def trust(notebooks: Collection[bytes]) -> None:
    """Sign notebooks whose outputs are the package's own, so that their views play at once.

    It takes contents and not paths, so that no file on the disk can be signed by mistake.
    """
    if not notebooks:
        return
    try:
        import nbformat
        from jupyter_core.application import JupyterApp
        from nbformat.sign import NotebookNotary

        app = JupyterApp(config_file_name="jupyter_server_config")  # it may move the signatures
        app.load_config_file()
        notary = NotebookNotary(config=app.config, data_dir=app.data_dir)
        with closing(notary.store):
            for data in notebooks:
                notary.sign(nbformat.reads(data.decode(), as_version=4))
    except Exception as error:  # whatever it is, the notebooks still open, and show stills
        print(
            f"The notebooks could not be marked as trusted ({printable(str(error))}). "
            "Their views will play when you run their cells.",
            file=sys.stderr,
        )
