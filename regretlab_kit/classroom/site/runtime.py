"""The Python of the live site: Pyodide's files, and wheels made from what is installed here."""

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
from regretlab.errors import ProblemError
from regretlab_kit.tables.files.disk import as_path

from .folder import digest

VERSION = "0.27.7"
RELEASE = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
LOCK = "pyodide-lock.json"
# Pyodide's lock has the SHA-256 of each package, but not of the interpreter's own files.
INTERPRETER = {
    "pyodide.js": "b4cb23a53aba19c221659b9fb40a2f18281d685691dc06647fb0afd0681baf98",
    "pyodide.asm.js": "6b4c90de5b7172873f04f21884d0e9d2274e305fe32116558fe3e4fbe3618d51",
    "pyodide.asm.wasm": "a50dd1843f805a0b7c45b61037ee0d7b26dfe85efe0e18ef95a34ad24e401f5f",
    "python_stdlib.zip": "16611534726e5d8ac2bd8f926410b2dcb8d6f49aa24913463533b457a2115c16",
}

# Every lesson needs the first of each pair. The second is fetched when it is first imported.
PYODIDE_AT_START = ("ipython", "micropip", "numpy")
PYODIDE_ON_IMPORT = ("matplotlib", "pillow")
REPACKED_AT_START = ("anywidget", "comm", "ipywidgets", "psygnal", "typing-extensions")
REPACKED_ON_IMPORT = ("defusedxml", "et-xmlfile", "openpyxl")
KERNEL_WHEELS = ("ipykernel", "piplite", "pyodide_kernel")  # these come with JupyterLite's kernel
# The kernel installs these one by one, unless it is told that they are loaded already. python.js
# loads those that the lessons need, all at once, and so leaves out ssl and jedi.
KERNEL_WANTS = (*KERNEL_WHEELS, "comm", "ipython", "jedi", "micropip", "sqlite3", "ssl")

_LEFT_OUT = re.compile(
    r"\.(so|pyd|pyi|pyc)$"  # a compiled speed-up always has a plain Python twin
    r"|^\.\.|(^|/)(__pycache__|tests|labextension|nbextension)/"  # no kernel uses these
    r"|\.dist-info/(RECORD|WHEEL|INSTALLER|REQUESTED|direct_url\.json)$"  # true only of this copy
    r"|^regretlab_kit/(docs/|notebooks/(?!exercises/))"  # the site has its own copies
)


def pyodide_source(given: str | None) -> tuple[str, dict[str, bytes]]:
    """Where the browser finds Pyodide, and the files to copy into the site for that."""
    if given is None:
        return RELEASE, {}
    if re.match(r"https?://[^/]", given, re.IGNORECASE):
        return re.sub(r"/(pyodide\.m?js)?$", "", given) + "/", {}
    copied = _checked_files(as_path(given))
    return "pyodide/", {f"pyodide/{name}": data for name, data in copied.items()}


def _checked_files(folder: Path) -> dict[str, bytes]:
    """The files that the lessons need, with a lock that lists just those."""
    advice = f"Unpack the full release of Pyodide {VERSION}, and give --pyodide its folder."

    def read(name: str, expected: str | None = None) -> bytes:
        if not (folder / name).is_file():
            raise ProblemError(f"{folder / name} is missing. {advice}")
        data = (folder / name).read_bytes()
        if expected is not None and digest(data) != expected:
            raise ProblemError(f"{folder / name} is altered: its SHA-256 is wrong. {advice}")
        return data

    text = read(LOCK)
    try:
        lock = json.loads(text)
        version = lock["info"]["version"]
        if version == VERSION:
            needed = _with_dependencies(lock["packages"], PYODIDE_AT_START + PYODIDE_ON_IMPORT)
            hashes = {Path(entry["file_name"]).name: entry["sha256"] for entry in needed.values()}
    except (ValueError, KeyError, TypeError) as error:
        raise ProblemError(f"{folder / LOCK} is damaged ({error!r}). {advice}") from None
    if version != VERSION:
        raise ProblemError(f"{folder} holds Pyodide {version}. {advice}")
    files = {name: read(name, expected) for name, expected in (INTERPRETER | hashes).items()}
    return files | {LOCK: json.dumps(lock | {"packages": needed}).encode()}


def _with_dependencies(packages: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    waiting = list(names)
    while waiting:
        if (name := waiting.pop().lower().replace("_", "-")) not in found:
            found[name] = packages[name]
            waiting += found[name]["depends"]
    return found


def wheels() -> dict[str, bytes]:
    """regretlab's wheel and the pure-Python ones that it needs, by file name."""
    return dict([_own_wheel(), *map(_repacked, REPACKED_AT_START + REPACKED_ON_IMPORT)])


def packages_in(site: Mapping[str, bytes]) -> dict[str, Any]:
    """What python.js adds to Pyodide's lock, what it loads at the start, and what waits."""
    ours = ("wheels/", *(f"/{name}-" for name in KERNEL_WHEELS))
    paths = [path for path in site if path.endswith(".whl") and any(w in path for w in ours)]
    kernel = (name.replace("_", "-") for name in KERNEL_WHEELS)
    return {
        "packages": [lock_entry(path, site[path]) for path in paths],
        "atStart": ["regretlab", *PYODIDE_AT_START, *REPACKED_AT_START, *kernel],
        "onImport": PYODIDE_ON_IMPORT + REPACKED_ON_IMPORT,
    }


def lock_entry(path: str, wheel: bytes) -> dict[str, Any]:
    """A wheel as Pyodide's lock describes one."""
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


def _own_wheel() -> tuple[str, bytes]:
    """Both packages and the course's exercises, as they are here, in a clone or from a wheel."""
    folders = {
        "regretlab": Path(regretlab.__file__).parent,
        "regretlab_kit": Path(regretlab_kit.__file__).parent,
        "regretlab_kit/notebooks/exercises": regretlab_kit.COURSE / "exercises",
    }
    files = {
        f"{name}/{path.relative_to(folder).as_posix()}": path
        for name, folder in folders.items()
        for path in folder.rglob("*")
        if path.is_file()
    }
    return _wheel("regretlab", regretlab.__version__, files)


def _repacked(name: str) -> tuple[str, bytes]:
    """An installed library, with its licence, packed up again."""
    try:
        installed = metadata.distribution(name)
    except metadata.PackageNotFoundError:
        raise ProblemError(f"The live site needs {name}. Run: pip install {name}") from None
    if not installed.files:
        raise ProblemError(f"{name} has no list of its files. Install it again with pip.")
    files = {path.as_posix(): Path(path.locate()) for path in installed.files}
    return _wheel(name.replace("-", "_"), installed.version, files)


def _wheel(name: str, version: str, files: Mapping[str, Path]) -> tuple[str, bytes]:
    """Zip the files. The name holds their hash, so that no browser's cache serves an older one."""
    info = f"{name}-{version}.dist-info"
    kept = {path: file.read_bytes() for path, file in files.items() if not _LEFT_OUT.search(path)}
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
