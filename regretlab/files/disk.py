"""Bytes in and out, with errors that name the file."""

import os
import shutil
import uuid
from collections.abc import Collection
from pathlib import Path

from ..errors import ProblemError
from ..text import listing

MAX_FILE_BYTES = 50_000_000

PathLike = str | os.PathLike[str]


def as_path(path: PathLike) -> Path:
    """A path, with ~ expanded."""
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise ProblemError(f"Give the path of a file, not {path!r:.40}.")
    return Path(os.path.expanduser(path))


def suffix_of(path: PathLike, allowed: Collection[str]) -> str:
    """The path's ending in lower case, which must be one that is allowed."""
    if (suffix := as_path(path).suffix.lower()) not in allowed:
        raise ProblemError(
            f"Cannot write {as_path(path).name!r}: the endings are {listing(allowed)}."
        )
    return suffix


def load(path: PathLike) -> bytes:
    """Read a file, but no more than one byte past the limit."""
    try:
        with as_path(path).open("rb") as file:
            size = os.fstat(file.fileno()).st_size or MAX_FILE_BYTES  # a pipe has no size
            return file.read(min(size, MAX_FILE_BYTES) + 1)
    except OSError as error:
        raise ProblemError(f"Cannot read {path}: {error.strerror}.") from None


def save(path: PathLike, data: bytes) -> Path:
    """Write a file atomically: if anything fails, what was there before is still there."""
    target = Path(os.path.realpath(as_path(path)))
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ProblemError(f"Cannot write {path}: {error.strerror}.") from None
    return as_path(path)
