"""Tell a student's code from a library's, by the folder that its file is really in."""

import inspect
import site
from functools import cache
from pathlib import Path
from types import CodeType

import numpy

import regretlab
import regretlab_kit


def _folder_of(module: object) -> Path:
    return Path(inspect.getfile(module)).resolve().parent  # type: ignore[arg-type]


CORE, KIT = _folder_of(regretlab), _folder_of(regretlab_kit)
EXERCISES = regretlab_kit.COURSE.resolve() / "exercises"
# The browser's Python has no folder for the user, and Windows lists the environment's root too.
_SITES = [
    Path(folder) for folder in [*site.getsitepackages(), site.getusersitepackages()] if folder
]
LIBRARIES = [
    CORE,
    KIT,
    _folder_of(inspect),  # the standard library
    _folder_of(numpy),
    *(folder.resolve() for folder in _SITES if folder.name.endswith("packages")),
]


@cache
def is_in(file: str, folder: Path) -> bool:
    """Is a file in a folder? A name such as "<stdin>" is in none."""
    return not file.startswith("<") and Path(file).resolve().is_relative_to(folder)


def is_own(code: CodeType) -> bool:
    """Is this the student's code, or a model answer, and not a library's?"""
    file = code.co_filename
    if file.startswith("<frozen ") or code.co_qualname.startswith("__create_fn__"):
        return False  # built into Python, or written by @dataclass
    return is_in(file, EXERCISES) or not any(is_in(file, folder) for folder in LIBRARIES)
