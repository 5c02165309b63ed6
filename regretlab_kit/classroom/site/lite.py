"""The folder live/ of the site: JupyterLite, with the lessons and their Python inside."""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import nbformat
from jupyter_core.paths import jupyter_path

from regretlab.errors import ProblemError
from regretlab_kit.views.pictures.theme import variables

from .. import lessons
from . import runtime
from .folder import digest
from .outputs import is_still

APPS = ("notebooks", "tree", "edit", "consoles")
KERNEL = "@jupyterlite/pyodide-kernel-extension"
EXTENSIONS = (KERNEL, "@jupyter-widgets/jupyterlab-manager", "anywidget")
KERNELSPEC = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
INSTALL = 'Run: pip install "regretlab[live]", or in a clone: python run.py site DIR --live'
BAR = b'<link rel="stylesheet" href="../bar.css"><script defer src="../bar.js"></script>'


def live_files(pyodide: str | None) -> dict[str, bytes]:
    """Every file of live/, by its path in the site."""
    address, copied = runtime.pyodide_source(pyodide)
    notebooks = {lesson.name: _for_the_browser(lesson) for lesson in lessons()}
    site = jupyterlite(notebooks, EXTENSIONS, _settings(offline=pyodide is not None)) | copied
    site |= {f"wheels/{name}": wheel for name, wheel in runtime.wheels().items()}
    editions = {name: notebook.metadata.regretlab_edition for name, notebook in notebooks.items()}
    course = {"pyodide": address, **runtime.packages_in(site), "editions": editions}
    site["course.json"] = json.dumps(course).encode()

    own = files(__package__) / "browser"
    site |= {name: (own / name).read_bytes() for name in ("python.js", "bar.js", "bar.css")}
    site["bar.css"] += variables().replace(".rl-view", "#rl-bar").encode()
    for page in ("notebooks/index.html", "tree/index.html"):
        site[page] = site[page].replace(b"</head>", BAR + b"</head>")
    return {f"live/{path}": data for path, data in site.items()}


def _settings(offline: bool) -> dict[str, Any]:
    kernel = {
        "pyodideUrl": "./python.js",
        "loadPyodideOptions": {"packages": runtime.KERNEL_WANTS},
        "disablePyPIFallback": offline,
    }
    return {
        "appUrl": "./tree",  # where live/ itself leads
        "exposeAppInBrowser": True,  # for bar.js
        "litePluginSettings": {f"{KERNEL}:kernel": kernel},
        "settingsOverrides": {
            "@jupyterlab/apputils-extension:themes": {"adaptive-theme": True},
            "@jupyterlab/notebook-extension:tracker": {"windowingMode": "defer"},
            "@jupyter-notebook/application-extension:top": {"visible": "no"},  # our bar is there
        },
    }


def _for_the_browser(lesson: Path) -> Any:
    """A lesson whose saved views play at once: JupyterLite trusts any cell that says it may."""
    notebook = nbformat.read(lesson, as_version=4)
    sources = json.dumps([cell.source for cell in notebook.cells])
    notebook.metadata.regretlab_edition = digest(sources.encode())[:12]
    notebook.metadata.kernelspec = KERNELSPEC
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.metadata.trusted = True
            for output in filter(is_still, cell.outputs):  # the player hides this box
                output.data, output.metadata = {"text/plain": output.data["text/plain"]}, {}
    return notebook


def jupyterlite(
    notebooks: Mapping[str, Any], extensions: Sequence[str], settings: Mapping[str, Any]
) -> dict[str, bytes]:
    """Run JupyterLite's own build, with these extensions and no others, and return its files."""
    if not find_spec("jupyterlite_core"):
        raise ProblemError(f"The live site needs JupyterLite. {INSTALL}")
    build = {
        "apps": APPS,
        "contents": ["lessons"],
        "federated_extensions": [str(_extension(name)) for name in extensions],
        "ignore_sys_prefix": True,
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "output_dir": "out",
    }
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "jupyter_lite_config.json").write_text(json.dumps({"LiteBuildConfig": build}))
        (folder / "jupyter-lite.json").write_text(json.dumps({"jupyter-config-data": settings}))
        (folder / "lessons").mkdir()
        for name, notebook in notebooks.items():
            (folder / "lessons" / name).write_text(json.dumps(notebook))
        command = [sys.executable, "-m", "jupyterlite_core", "build"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
        if done.returncode:
            last_words = " ".join((done.stdout + done.stderr).splitlines()[-5:])
            raise ProblemError(f"JupyterLite's build failed: {last_words}")
        built = (path for path in (folder / "out").rglob("*") if path.is_file())
        site = {path.relative_to(folder / "out").as_posix(): path.read_bytes() for path in built}
    return {
        path: _for_any_lab(data) if "/remoteEntry." in path else data for path, data in site.items()
    }


def _for_any_lab(loader: bytes) -> bytes:
    """Let an extension load in any JupyterLab 4, as its package.json says that it may.

    The bundle of jupyterlab_widgets 3.0.17 asks for the JupyterLab that it was built with, 4.6.
    The last JupyterLite for our Pyodide holds 4.4, and would show no widget.
    """
    asked = rb'(shareKey:"@jupyterlab/[\w-]+",import:null,requiredVersion:"\^\d+)\.\d+\.\d+"'
    return re.sub(asked, rb'\1.0.0"', loader)


def _extension(name: str) -> Path:
    """An installed JupyterLab extension. This environment's own matches its Python half."""
    for folder in (f"{sys.prefix}/share/jupyter/labextensions", *jupyter_path("labextensions")):
        if Path(folder, name, "package.json").is_file():
            return Path(folder, name)
    raise ProblemError(f"The live site needs the extension {name}. {INSTALL}")
