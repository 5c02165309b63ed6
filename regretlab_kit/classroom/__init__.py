"""The notebooks that come with the package, and the three things that are done with them.

updates/        `regretlab lab` gives a student the lessons, and later the newer ones.
progress.py     `regretlab progress` reads the verdicts that a student has saved.
assignment.py   `regretlab assignment` makes a lesson markable. autograding.py helps to mark it.

All three read notebooks through cells.py, which runs none of their code.
"""

import sys
from collections.abc import Collection
from contextlib import closing
from pathlib import Path

from regretlab.text import printable
from regretlab_kit import COURSE

FOLDER = COURSE
LECTURE = FOLDER / "lecture.ipynb"
LESSON_NAMES = "[0-9][0-9]-*.ipynb"


def lessons() -> list[Path]:
    """The index, and then the lessons in order."""
    return sorted(FOLDER.glob(LESSON_NAMES))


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
            "Their views will wake when you run their cells.",
            file=sys.stderr,
        )
