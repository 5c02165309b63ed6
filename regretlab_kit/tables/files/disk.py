"""Bytes in and out, with errors that name the file."""

import os
import shutil
import uuid
import warnings
import zlib
from collections.abc import Collection
from contextlib import suppress
from itertools import count
from pathlib import Path

from regretlab.errors import ProblemError
from regretlab.text import listing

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


def replace(path: PathLike, data: bytes) -> Path:
    """Save a file, but first copy one of that name, unless it is just as we left it.

    CSV has no room for a mark, so ours is in the file's time: the microseconds are a checksum of
    the bytes. Any edit loses the mark, and so does a coarse clock, which only costs a copy.
    """
    target, copy = as_path(path), None
    try:
        old = target.read_bytes() if target.is_file() else data
        if old != data and target.stat().st_mtime_ns % 10**9 != _mark(old):
            names = (target.with_stem(f"{target.stem}.backup-{i}") for i in count(1))
            copy = save(next(name for name in names if not os.path.lexists(name)), old)
            shutil.copymode(target, copy)
    except OSError as error:
        raise ProblemError(f"Cannot keep a copy of {path}: {error.strerror}.") from None
    try:
        save(target, data)
    except ProblemError:
        if copy:
            copy.unlink()
        raise
    with suppress(OSError):
        os.utime(target, ns=(int(target.stat().st_mtime) * 10**9 + _mark(data),) * 2)
    if copy:
        warnings.warn(f"{target} is replaced. What it held is now in {copy}.", stacklevel=3)
    return target


def _mark(data: bytes) -> int:
    """In nanoseconds: an odd number of microseconds, which no coarser clock can show."""
    return (zlib.crc32(data) % 10**6 | 1) * 1000
