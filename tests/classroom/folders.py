"""Students' folders, for the tests to work on."""

import json
import re
from contextlib import closing
from functools import cache

import nbformat
from nbformat.sign import NotebookNotary
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from regretlab_kit.checker.outline import lesson_of
from regretlab_kit.checker.released import LASTING_KEYS, lasting
from tests.released import stored

RELEASED = stored("lessons-c5ae92e")
KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}


def released_verdict(headline):
    data = {"text/plain": headline, "text/html": f'<div class="rl-verdict"><b>{headline}</b></div>'}
    return new_output("execute_result", data, execution_count=1)


@cache
def released_lesson(name):
    notebook = new_notebook(metadata={"kernelspec": KERNEL})
    for number, (kind, source) in enumerate(RELEASED[name]):
        make = new_code_cell if kind == "code" else new_markdown_cell
        notebook.cells.append(cell := make(source, id=f"cell-{number}"))
        if kind == "code" and (key := re.search(r'exercise\("(..)"', source)):
            cell.outputs = [released_verdict(f"○ Exercise {key[1]}: not attempted yet.")]
    return nbformat.writes(notebook)


def released_folder(folder):
    """What `regretlab lab` of the first release left in a folder, less the pictures."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in RELEASED:
        (folder / name).write_text(released_lesson(name), "utf-8")
    return folder


def lesson_in(folder, number):
    return next(folder.glob(f"{int(number):02}-*.ipynb"))


class Editing:
    """Change a notebook, and save it as the block ends."""

    def __init__(self, path):
        self.path, self.notebook = path, nbformat.read(path, 4)
        self.cells = self.notebook.cells

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.path.write_text(json.dumps(self.notebook), "utf-8")

    def place(self, key):
        """The index of an exercise's answer cell."""
        return next(
            i
            for i, cell in enumerate(self.cells)
            if cell.cell_type == "code"
            and any(f'exercise("{name}"' in cell.source for name in (key, lasting(key)))
        )

    def cell(self, key):
        return self.cells[self.place(key)]


def answer(folder, key, source, headline=None):
    """Type over an exercise's cell, and perhaps leave a verdict in the release's form."""
    with Editing(lesson_in(folder, lesson_of(key))) as lesson:
        lesson.cell(key).source = source
        lesson.cell(key).outputs = [released_verdict(headline)] if headline else []


def answer_in(folder, key):
    """An exercise's cell. Given a released key, it is put back into that release's form."""
    source = Editing(lesson_in(folder, lesson_of(key))).cell(key).source
    if key in LASTING_KEYS:
        source = re.sub(
            r"^import regretlab as rl\n+", "", source.replace(f'"{lasting(key)}"', f'"{key}"')
        )
    return source


def snapshot(folder):
    """Every file's contents and time."""
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in files}


def is_trusted(path):
    notary = NotebookNotary()
    with closing(notary.store):
        return notary.check_signature(nbformat.read(path, 4))


def last_value(*sources):
    """Run cells in order, and give the value of the last line."""
    *code, last = "\n".join(["import regretlab as rl", *sources]).rstrip().split("\n")
    exec("\n".join(code), names := {"__name__": "__main__"})
    return eval(last, names)
