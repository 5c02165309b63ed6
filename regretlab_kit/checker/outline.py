"""Where each exercise stands in the course, as read from the lessons' notebooks.

An exercise belongs to the lesson that has a cell to check it. Its label, such as 4.2, is the
lesson's number and its place in that lesson.
"""

import json
import re
from functools import cache
from pathlib import Path

from regretlab_kit import COURSE

from .released import RELEASED_KEYS, lasting

LESSON_NAMES = "[0-9][0-9]-*.ipynb"

_CHECK = re.compile(
    r"""^(?:rl|regretlab)\.exercise\(\s*["']([\w-]+)["'][^()\n]*\)\.check\(.*""", re.M
)


def lessons() -> list[Path]:
    """The index, and then the lessons in order."""
    return sorted(COURSE.glob(LESSON_NAMES))


def split(source: str) -> tuple[str, str] | None:
    """The key that a cell checks, and everything in the cell but that line.

    >>> split('answer_1d = "B"\\nrl.exercise("1d").check(answer_1d)')
    ('1d', 'answer_1d = "B"')
    """
    if not (checks := list(_CHECK.finditer(source))):
        return None
    check, end = checks[-1], checks[-1].end()
    while source.count("(", check.start(), end) > source.count(")", check.start(), end):
        if not (end := source.find(")", end) + 1):  # the call goes on over several lines
            return None
    before, after = source[: check.start()].rstrip(), source[end:].strip("\n")
    return check[1], f"{before}\n\n{after}".strip("\n").rstrip()


def checked_in(code: str) -> str:
    """The key that a cell of code checks, or "" if it checks none."""
    found = split(code)
    return found[0] if found else ""


@cache
def _code_cells() -> dict[int, list[str]]:
    """The code of each lesson, by its number."""
    return {
        int(path.name[:2]): [
            "".join(cell["source"])
            for cell in json.loads(path.read_bytes())["cells"]
            if cell["cell_type"] == "code"
        ]
        for path in lessons()
    }


@cache
def labels() -> dict[str, str]:
    """Each exercise's key and label, in the order that a student meets them."""
    found: dict[str, str] = {}
    for lesson, cells in _code_cells().items():
        keys = dict.fromkeys(filter(None, map(checked_in, cells)))
        for place, key in enumerate(keys, start=1):
            found.setdefault(key, f"{lesson}.{place}")
    return found


def lesson_of(key: str) -> int:
    """The number of an exercise's lesson, or 0 if no lesson has it."""
    return int(labels().get(lasting(key), "0").partition(".")[0])


def cell_defining(name: str, key: str) -> str:
    """Words that point to the cell which defines a name, before the exercise with this key.

    They are empty if its lesson has no such cell.
    """
    defines = re.compile(rf"^(def {name}\(|{name} = |(from \S+ )?import .*\b{name}\b).*", re.M)
    for code in _code_cells().get(lesson_of(key), ()):
        other = checked_in(code)
        if other == lasting(key):
            break
        if line := defines.search(code):
            if not other:
                return f"the cell above that says `{line[0]}`"
            label = labels()[other] if key == lasting(key) else RELEASED_KEYS.get(other, other)
            return f"the cell of exercise {label}"
    return ""
