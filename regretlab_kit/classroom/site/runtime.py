"""Collect the live site's Python: Pyodide's files, and wheels made from installed packages.

Pyodide finds packages through its lock file, which gives the file name, SHA-256 and dependencies
of each. In the browser, python.js adds our wheels to that lock file.
"""

import io
import json
import re
import zipfile
from collections.abc import Iterable, Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

import regretlab
import regretlab_kit
from regretlab import ProblemError
from regretlab_kit.tables.files.disk import as_path

from .. import lessons
from ..cells import code_in, read_cells
from .folder import digest

VERSION = "0.27.7"
RELEASE = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
LOCK = "pyodide-lock.json"
# The lock file has the SHA-256 of each package, but not of the interpreter's own files.
INTERPRETER_HASHES = {
    "pyodide.js": "b4cb23a53aba19c221659b9fb40a2f18281d685691dc06647fb0afd0681baf98",
    "pyodide.asm.js": "6b4c90de5b7172873f04f21884d0e9d2274e305fe32116558fe3e4fbe3618d51",
    "pyodide.asm.wasm": "a50dd1843f805a0b7c45b61037ee0d7b26dfe85efe0e18ef95a34ad24e401f5f",
    "python_stdlib.zip": "16611534726e5d8ac2bd8f926410b2dcb8d6f49aa24913463533b457a2115c16",
}

# PYODIDE_ packages are part of Pyodide's release. REPACKED_ ones are zipped from this environment.
# _AT_START packages are loaded with the interpreter. _ON_IMPORT ones are downloaded when they are
# first imported, by browser/on_import.py.
PYODIDE_AT_START = ("ipython", "micropip", "numpy")
PYODIDE_ON_IMPORT = ("matplotlib", "pillow")
REPACKED_AT_START = ("anywidget", "comm", "ipywidgets", "psygnal", "typing-extensions")
REPACKED_ON_IMPORT = ("defusedxml", "et-xmlfile", "openpyxl")
KERNEL_WHEELS = ("ipykernel", "piplite", "pyodide-kernel")  # these come with JupyterLite's kernel
AT_START = ("regretlab", *PYODIDE_AT_START, *REPACKED_AT_START, *KERNEL_WHEELS)
ON_IMPORT = PYODIDE_ON_IMPORT + REPACKED_ON_IMPORT

# JupyterLite's kernel installs each of these in turn, unless its settings list it as preloaded. We
# list them all. python.js loads AT_START in parallel instead, and never loads jedi or ssl.
KERNEL_REQUIREMENTS = (
    "comm",
    "ipykernel",
    "ipython",
    "jedi",
    "micropip",
    "piplite",
    "pyodide_kernel",
    "sqlite3",
    "ssl",
)

# The files that are left out of a wheel.
_EXCLUDED = re.compile(
    # Compiled files and type stubs. These packages have a Python source for each compiled module.
    r"\.(so|pyd|pyi|pyc)$"
    # Files outside site-packages, and folders that a kernel never reads.
    r"|^\.\.|(^|/)(__pycache__|tests|labextension|nbextension)/"
    # Metadata that describes only the local installation.
    r"|\.dist-info/(RECORD|WHEEL|INSTALLER|REQUESTED|direct_url\.json)$"
)


def pyodide_source(given: str | None) -> tuple[str, dict[str, bytes]]:
    """Decide where the browser loads Pyodide from.

    Args:
        given: The value of --pyodide: a folder, a URL, or None for the official release.

    Returns:
        The URL of Pyodide's folder, and the files to copy into live/, by path. Files are copied
        only from a folder, and the URL is then relative to live/.

    Raises:
        ProblemError: The folder holds another version, or a file in it is missing or altered.
    """
    if given is None:
        return RELEASE, {}
    if re.match(r"https?://[^/]", given, re.IGNORECASE):
        return re.sub(r"/(pyodide\.m?js)?$", "", given) + "/", {}
    copied = _verified_files(as_path(given))
    return "pyodide/", {f"pyodide/{name}": data for name, data in copied.items()}


def _verified_files(folder: Path) -> dict[str, bytes]:
    """Read and verify the files that the lessons need, and cut the lock file down to those."""
    advice = f"Unpack the full release of Pyodide {VERSION}, and give --pyodide its folder."

    def read(name: str, sha256: str | None = None) -> bytes:
        path = folder / name
        if not path.is_file():
            raise ProblemError(f"{path} is missing. {advice}")
        data = path.read_bytes()
        if sha256 is not None and digest(data) != sha256:
            raise ProblemError(f"{path} is altered: its SHA-256 is wrong. {advice}")
        return data

    text = read(LOCK)
    try:
        lock = json.loads(text)
        version = lock["info"]["version"]
        needed = _with_dependencies(lock["packages"], PYODIDE_AT_START + PYODIDE_ON_IMPORT)
        hashes = {Path(package["file_name"]).name: package["sha256"] for package in needed.values()}
    except (ValueError, KeyError, TypeError) as error:
        raise ProblemError(f"{folder / LOCK} is damaged ({error!r}). {advice}") from None
    if version != VERSION:
        raise ProblemError(f"{folder} holds Pyodide {version}. {advice}")
    files = {name: read(name, sha256) for name, sha256 in (INTERPRETER_HASHES | hashes).items()}
    return files | {LOCK: json.dumps(lock | {"packages": needed}).encode()}


def _with_dependencies(packages: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
    """Select the named packages of a lock file, and all that they depend on."""
    found: dict[str, Any] = {}
    waiting = list(names)
    while waiting:
        name = waiting.pop().lower().replace("_", "-")
        if name not in found:
            found[name] = packages[name]
            waiting += found[name]["depends"]
    return found


def wheels() -> dict[str, bytes]:
    """Make wheels of regretlab, and of the pure-Python packages that it needs.

    Returns:
        The contents of each wheel, by its file name.

    Raises:
        ProblemError: One of the packages is not installed, or has no list of its files.
    """
    return dict([_regretlab_wheel(), *map(_repack, REPACKED_AT_START + REPACKED_ON_IMPORT)])


def lock_entry(path: str, wheel: bytes) -> dict[str, Any]:
    """Describe a wheel for Pyodide's lock file, given its path in live/ and its contents."""
    name, version = Path(path).name.split("-")[:2]
    return {
        "name": name.replace("_", "-"),
        "version": version,
        "file_name": path,
        "sha256": digest(wheel),
        "imports": [name],
        "depends": [],
        "install_dir": "site",
        "package_type": "package",
    }


def _regretlab_wheel() -> tuple[str, bytes]:
    """Pack the core, the kit and the exercises, whether they are installed or in a clone."""
    folders = {
        "regretlab": Path(regretlab.__file__).parent,
        "regretlab_kit": Path(regretlab_kit.__file__).parent,
        "regretlab_kit/notebooks/exercises": regretlab_kit.COURSE / "exercises",
    }
    files = {
        f"{name}/{path.relative_to(folder).as_posix()}": path.read_bytes()
        for name, folder in folders.items()
        for path in folder.rglob("*")
        # The docs and the lessons are elsewhere in the site.
        if path.is_file() and path.relative_to(folder).parts[0] not in ("docs", "notebooks")
    }
    for lesson in lessons():  # but the checker reads their code, to number the exercises
        cells = [{"cell_type": "code", "source": code_in(cell)} for cell in read_cells(lesson)]
        files[f"regretlab_kit/notebooks/{lesson.name}"] = json.dumps({"cells": cells}).encode()
    return _wheel("regretlab", regretlab.__version__, files)


def _repack(name: str) -> tuple[str, bytes]:
    """Pack an installed package into a wheel again, with its licence."""
    try:
        installed = metadata.distribution(name)
    except metadata.PackageNotFoundError:
        raise ProblemError(f"The live site needs {name}. Run: pip install {name}") from None
    if not installed.files:
        raise ProblemError(f"{name} has no list of its files. Install it again with pip.")
    files = {
        path.as_posix(): path.read_binary()
        for path in installed.files
        if not _EXCLUDED.search(path.as_posix())
    }
    return _wheel(name.replace("-", "_"), installed.version, files)


def _wheel(name: str, version: str, files: Mapping[str, bytes]) -> tuple[str, bytes]:
    """Zip files into a wheel, and return its file name and its contents.

    The same files always give the same bytes. The file name has their hash as its build tag, so
    that a browser never uses an older wheel from its cache.
    """
    info = f"{name}-{version}.dist-info"
    kept = {path: data for path, data in files.items() if not _EXCLUDED.search(path)}
    about = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
    kept.setdefault(f"{info}/METADATA", about.encode())
    kept[f"{info}/WHEEL"] = b"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    kept[f"{info}/RECORD"] = "".join(f"{path},,\n" for path in sorted(kept)).encode()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for path, data in sorted(kept.items()):
            archive.writestr(zipfile.ZipInfo(path), data, zipfile.ZIP_DEFLATED)
    wheel = packed.getvalue()
    return f"{name}-{version}-0{digest(wheel)[:8]}-py3-none-any.whl", wheel
