"""Read and write bytes, raising ProblemError with the file's name if that fails."""

import os
import shutil
import uuid
import warnings
import zlib
from collections.abc import Collection
from contextlib import suppress
from itertools import count
from pathlib import Path

from regretlab import ProblemError
from regretlab.text import listing

MAX_FILE_BYTES = 50_000_000

PathLike = str | os.PathLike[str]


def as_path(path: PathLike) -> Path:
    """Return a Path with ~ expanded. Raise ProblemError if the argument is not a path."""
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise ProblemError(f"Give the path of a file, not {path!r:.40}.")
    return Path(os.path.expanduser(path))


def suffix_of(path: PathLike, allowed: Collection[str]) -> str:
    """Return the path's suffix in lower case. Raise ProblemError if it is not one of `allowed`."""
    if (suffix := as_path(path).suffix.lower()) not in allowed:
        raise ProblemError(
            f"Cannot write {as_path(path).name!r}: the endings are {listing(allowed)}."
        )
    return suffix


def load(path: PathLike) -> bytes:
    """Read a file up to one byte past MAX_FILE_BYTES, so that the caller can tell it is too big."""
    try:
        with as_path(path).open("rb") as file:
            # read() allocates all that is asked for, so use the file's size. A pipe has none.
            size = os.fstat(file.fileno()).st_size or MAX_FILE_BYTES
            return file.read(min(size, MAX_FILE_BYTES) + 1)
    except OSError as error:
        raise ProblemError(f"Cannot read {path}: {error.strerror}.") from None


def save(path: PathLike, data: bytes) -> Path:
    """Write a file atomically, and return its path.

    Raises:
        ProblemError: The write failed. Any earlier file of that name is unchanged.
    """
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


def save_in_folders(path: Path, data: bytes) -> Path:
    """Save a file, first making any of its folders that are missing."""
    path.parent.mkdir(parents=True, exist_ok=True)
    return save(path, data)


def replace(path: PathLike, data: bytes) -> Path:
    """Save a file, first backing up any file of that name that we did not write or that was edited.

    CSV has no place for metadata, so we mark our files by setting the microseconds of the
    modification time to a checksum of the bytes. An edit removes the mark. So does a file system
    with coarse times, which only causes a needless backup.

    Returns:
        The path. If a backup was made, a warning says where it is.

    Raises:
        ProblemError: The backup or the write failed.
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
        marked_time = int(target.stat().st_mtime) * 10**9 + _mark(data)
        os.utime(target, ns=(marked_time, marked_time))
    if copy:
        warnings.warn(f"{target} is replaced. What it held is now in {copy}.", stacklevel=3)
    return target


def _mark(data: bytes) -> int:
    """Return the checksum in nanoseconds: an odd number of microseconds, so never a round time."""
    return (zlib.crc32(data) % 10**6 | 1) * 1000
