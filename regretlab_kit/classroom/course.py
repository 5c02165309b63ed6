"""The course as it is handed out: the chosen lessons, and the files that go with them."""

import json
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from regretlab import ProblemError
from regretlab.text import listing
from regretlab_kit import COURSE
from regretlab_kit.views.player.page import with_script

from . import lessons

Notebook = dict[str, Any]

EARLIER = ("stored", "letters")  # in a cell's metadata; `storedWork` in start.js reads them
_LINK = re.compile(r"\[([^][]*)\]\((\d\d-[^()#]*\.ipynb)[^()]*\)")  # to a lesson


def number_of(lesson: Path) -> int:
    """A lesson's number. The index has 0."""
    return int(lesson.name[:2])


def chosen_lessons(numbers: str | None = None) -> list[Path]:
    """The index, and then the lessons that `--lessons` names: by default, all.

    Raises:
        ProblemError: There is no lesson with one of those numbers.
    """
    warn_of_another_copy()
    index, *rest = lessons()
    if numbers is None:
        return [index, *rest]
    wanted = {word.lstrip("0") for word in numbers.replace(",", " ").split()}
    there = [str(number_of(lesson)) for lesson in rest]
    if not wanted or not wanted <= set(there):
        raise ProblemError(
            f"--lessons takes numbers such as 1,4; not {numbers!r}. There are {listing(there)}."
        )
    return [index, *(lesson for lesson in rest if str(number_of(lesson)) in wanted)]


def warn_of_another_copy() -> None:
    """A teacher who works in a clone expects its lessons, which a plain `pip install` ignores."""
    for folder in (Path.cwd(), *Path.cwd().parents):
        here = folder / "notebooks"
        if (here / "exercises").is_dir() and here.resolve() != COURSE.resolve():
            print(
                f"This uses the course in {COURSE}, and not the one in {here}. To use that one, "
                f'run: pip install -e "{folder}"',
                file=sys.stderr,
            )
            return


def data_files() -> dict[str, bytes]:
    """Everything in the course's folder but its notebooks and exercises, by its path in there."""
    files = {}
    for path in sorted(COURSE.rglob("*")):
        parts = path.relative_to(COURSE).parts
        is_hidden = any(part.startswith((".", "__pycache__")) for part in parts)
        if path.is_file() and path.suffix != ".ipynb" and parts[0] != "exercises" and not is_hidden:
            files["/".join(parts)] = path.read_bytes()
    return files


def handed_out(lesson: Path, among: Sequence[Path] | None = None) -> Notebook:
    """A notebook as a student gets it.

    Its views have the player's script, and no cell looks as if it had been run. If it is one
    `among` a few lessons, it links to no others.
    """
    notebook: Notebook = json.loads(lesson.read_bytes())
    absent = {path.name for path in lessons() if among and path not in among}
    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown":
            text = "".join(cell["source"])
            if lesson == lessons()[0]:
                text = _with_every_lesson(text)
            cell["source"] = _without_links(text, absent)
        outputs = cell.get("outputs", [])
        for part in (cell, *outputs):
            if "execution_count" in part:
                part["execution_count"] = None
        for data in (output.get("data", {}) for output in outputs):
            if "text/html" in data:
                html = "".join(data["text/html"])
                data["text/html"] = with_script(
                    html.replace(" data-digest", _stored(cell) + " data-digest", 1)
                )
    return notebook


def _stored(cell: dict[str, Any]) -> str:
    """The attributes by which a view finds work that the released site left in the browser."""
    earlier = cell["metadata"].get("regretlab", {})
    return "".join(f' data-{name}="{value}"' for name, value in earlier.items() if name in EARLIER)


def _with_every_lesson(text: str) -> str:
    """Add a row to the index's table for each lesson that it does not list."""
    if not (rows := list(re.finditer(rf"(?m)^\| *{_LINK.pattern}.*", text))):
        return text
    added = ""
    for lesson in (path for path in lessons()[1:] if path.name not in text):
        title = re.search(r'"# ([^"\\]+)', lesson.read_text("utf-8"))
        added += f"\n| [{title[1] if title else lesson.stem}]({quote(lesson.name)}) | |"
    return text[: rows[-1].end()] + added + text[rows[-1].end() :]


def _without_links(text: str, absent: set[str]) -> str:
    """Drop the index's rows and the "Next:" that lead to absent lessons. Make other links text."""

    def is_absent(pattern: str, line: str) -> bool:
        found = re.search(pattern + _LINK.pattern, line)
        return bool(found and found[2] in absent)

    lines = [line for line in text.split("\n") if not is_absent(r"^\| *", line)]
    lines = [line.partition("Next: ")[0] if is_absent("Next: ", line) else line for line in lines]
    return _LINK.sub(lambda link: link[1] if link[2] in absent else link[0], "\n".join(lines))


def as_bytes(notebook: Notebook) -> bytes:
    """A notebook's file."""
    return f"{json.dumps(notebook, indent=1, ensure_ascii=False)}\n".encode()
