"""Write a site into a folder that may hold an earlier site, and other people's files.

A list in the folder records each file that a build wrote, with its SHA-256. A file is replaced or
removed only if it is on that list and unchanged. A page that bears MARKER is replaced too, since
the first release kept no list.
"""

import json
import os
from collections.abc import Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from regretlab import ProblemError
from regretlab_kit.tables.files.disk import save_in_folders

MARKER = "<!-- regretlab site -->"
LIST = "regretlab-site.json"


def digest(data: bytes) -> str:
    """The SHA-256, in hexadecimal."""
    return sha256(data).hexdigest()


def publish(folder: Path, files: Mapping[str, bytes]) -> int:
    """Write every file, or refuse before writing any. Returns how many old files were removed."""
    listed = _listed(folder)
    wanted = {(name, digest(data)) for name, data in files.items()}
    present = {name: _found(folder, name) for name in files}
    for name, old in present.items():
        if old is None or old == files[name] or (name, digest(old)) in listed:
            continue
        if not (name.endswith(".html") and MARKER.encode() in old):
            raise _in_the_way(folder / name)

    _write_list(folder, listed | wanted)  # so that a build cut short can be run again
    for name, data in files.items():
        if present[name] != data:
            save_in_folders(folder / name, data)
    removed = sum(_remove(folder, name, made) for name, made in listed if name not in files)
    _write_list(folder, wanted)
    return removed


def _found(folder: Path, name: str) -> bytes | None:
    """What is at a name now. A link could lead out of the site, so none is followed."""
    for parent in Path(name).parents[:-1]:
        path = folder / parent
        if path.is_symlink() or (path.exists() and not path.is_dir()):
            raise _in_the_way(path)
    path = folder / name
    if not os.path.lexists(path):
        return None
    if path.is_symlink() or not path.is_file():
        raise _in_the_way(path)
    return path.read_bytes()


def _remove(folder: Path, name: str, made: str) -> bool:
    """Remove a file of an earlier build if it is unchanged, and any folders that this empties."""
    path = folder / name
    if not path.resolve().is_relative_to(folder.resolve()) or path.is_symlink():
        return False
    if not path.is_file() or digest(path.read_bytes()) != made:
        return False
    path.unlink()
    with suppress(OSError):
        for parent in Path(name).parents[:-1]:
            (folder / parent).rmdir()
    return True


def _listed(folder: Path) -> set[tuple[str, str]]:
    data = _found(folder, LIST)
    try:
        return set() if data is None else {(str(a), str(b)) for a, b in json.loads(data)["files"]}
    except (ValueError, KeyError, TypeError):
        raise _in_the_way(folder / LIST) from None


def _write_list(folder: Path, entries: set[tuple[str, str]]) -> None:
    save_in_folders(folder / LIST, json.dumps({"files": sorted(entries)}, indent=0).encode())


def _in_the_way(path: Path) -> ProblemError:
    return ProblemError(
        f"{path} exists, and is not as an earlier build of this site left it. Nothing was "
        "written. Move it aside, or choose another folder."
    )
