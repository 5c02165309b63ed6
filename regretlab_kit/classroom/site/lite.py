"""Build the site's live/ folder: JupyterLite, the lessons, and the packages that they import."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from importlib import metadata
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import nbformat
from jupyter_core.paths import jupyter_path

from regretlab import ProblemError
from regretlab_kit.tables.files.disk import save_in_folders
from regretlab_kit.views.pictures.theme import variables

from ..course import as_bytes, data_files, handed_out
from . import runtime
from .folder import digest

KERNEL = "@jupyterlite/pyodide-kernel-extension"
EXTENSIONS = (KERNEL, "@jupyter-widgets/jupyterlab-manager", "anywidget")
KERNELSPEC = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
# The `live` extra pins this release of jupyterlab_widgets, because it was built for JupyterLab 4.4,
# which JupyterLite 0.6 contains. With one built for a later JupyterLab, no widget is displayed.
WIDGETS_VERSION = "3.0.15"
INSTALL = 'Run: pip install "regretlab[live]", or in a clone: python run.py site DIR --live'
BAR_TAGS = b'<link rel="stylesheet" href="../bar.css"><script defer src="../bar.js"></script>'


def live_files(lessons: Sequence[Path], pyodide: str | None) -> dict[str, bytes]:
    """Build the live/ folder in memory.

    Args:
        lessons: The index, and the lessons to publish.
        pyodide: The value of --pyodide: a folder, a URL, or None for the official release.

    Returns:
        The contents of each file, by its path in the site.

    Raises:
        ProblemError: Something that the build needs is missing or damaged, or the build fails.
    """
    pyodide_url, pyodide_files = runtime.pyodide_source(pyodide)
    notebooks = {lesson.name: _live_notebook(lesson, lessons) for lesson in lessons}
    site = jupyterlite(notebooks, EXTENSIONS, _settings(offline=pyodide is not None))
    site |= {f"wheels/{name}": wheel for name, wheel in runtime.wheels().items()}

    # Pyodide's lock file needs our wheels and the kernel's. The kernel also comes with two
    # placeholders for widgetsnbextension, which nothing here imports.
    wheels = [path for path in site if path.endswith(".whl") and "widgetsnbextension" not in path]
    # python.js reads the address and the packages from course.json, and bar.js the editions.
    course = {
        "pyodide": pyodide_url,
        "packages": [runtime.lock_entry(path, site[path]) for path in wheels],
        "atStart": runtime.AT_START,
        "onImport": runtime.ON_IMPORT,
        "editions": {name: book.metadata.regretlab_edition for name, book in notebooks.items()},
    }
    site["course.json"] = json.dumps(course).encode()
    site |= pyodide_files

    for name in ("python.js", "bar.js", "bar.css"):
        site[name] = (files(__package__) / "browser" / name).read_bytes()
    site["bar.css"] += variables().replace(".rl-view", "#rl-bar").encode()  # the theme's colours
    # JupyterLite has no setting that adds a script to its pages, so edit their HTML.
    for page in ("notebooks/index.html", "tree/index.html"):
        site[page] = site[page].replace(b"</head>", BAR_TAGS + b"</head>")
    return {f"live/{path}": data for path, data in site.items()}


def _settings(offline: bool) -> dict[str, Any]:
    """Return the settings for jupyter-lite.json. If `offline`, %pip may not contact PyPI."""
    kernel = {
        "pyodideUrl": "./python.js",
        "loadPyodideOptions": {"packages": runtime.KERNEL_REQUIREMENTS},
        "disablePyPIFallback": offline,
    }
    return {
        "appUrl": "./tree",  # live/index.html redirects to the file list
        "exposeAppInBrowser": True,  # bar.js uses window.jupyterapp
        "litePluginSettings": {f"{KERNEL}:kernel": kernel},
        "settingsOverrides": {
            "@jupyterlab/apputils-extension:themes": {"adaptive-theme": True},
            "@jupyterlab/notebook-extension:tracker": {"windowingMode": "defer"},
            # Our bar takes the place of Jupyter's header.
            "@jupyter-notebook/application-extension:top": {"visible": "no"},
        },
    }


def _live_notebook(lesson: Path, among: Sequence[Path]) -> Any:
    """Read a lesson, and adapt it to JupyterLite."""
    notebook = nbformat.reads(as_bytes(handed_out(lesson, among)).decode(), as_version=4)
    # bar.js compares this hash with the one in a student's copy, to detect an updated lesson.
    sources = json.dumps([cell.source for cell in notebook.cells])
    notebook.metadata.regretlab_edition = digest(sources.encode())[:12]
    notebook.metadata.kernelspec = KERNELSPEC
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.metadata.trusted = True  # so that the saved views play before Python has loaded
    return notebook


def jupyterlite(
    notebooks: Mapping[str, Any], extensions: Sequence[str], settings: Mapping[str, Any]
) -> dict[str, bytes]:
    """Run `jupyter lite build` in a temporary folder.

    Args:
        notebooks: The notebooks to include, by file name.
        extensions: The names of the installed JupyterLab extensions to include. No other is.
        settings: The "jupyter-config-data" of jupyter-lite.json.

    Returns:
        The contents of each file that was built, by its relative path.

    Raises:
        ProblemError: The `live` extra is not installed, or the build fails.
    """
    if not find_spec("jupyterlite_core"):
        raise ProblemError(f"The live site needs JupyterLite. {INSTALL}")
    if metadata.version("jupyterlab_widgets") != WIDGETS_VERSION:
        raise ProblemError(f"The live site needs jupyterlab-widgets {WIDGETS_VERSION}. {INSTALL}")
    build = {
        "apps": ["notebooks", "tree", "edit", "consoles"],
        "contents": ["lessons"],
        "federated_extensions": [_extension_folder(name) for name in extensions],
        "ignore_sys_prefix": True,
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "output_dir": "out",
    }
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "jupyter_lite_config.json").write_text(json.dumps({"LiteBuildConfig": build}))
        (folder / "jupyter-lite.json").write_text(json.dumps({"jupyter-config-data": settings}))
        contents = {name: json.dumps(notebook).encode() for name, notebook in notebooks.items()}
        for name, data in (data_files() | contents).items():
            save_in_folders(folder / "lessons" / name, data)
        command = [sys.executable, "-m", "jupyterlite_core", "build"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
        if done.returncode:
            end_of_log = " ".join((done.stdout + done.stderr).splitlines()[-5:])
            raise ProblemError(f"JupyterLite's build failed: {end_of_log}")
        out = folder / "out"
        return {
            path.relative_to(out).as_posix(): path.read_bytes()
            for path in out.rglob("*")
            if path.is_file()
        }


def _extension_folder(name: str) -> str:
    """Find an installed JupyterLab extension.

    This environment is searched first, because its copy matches the installed Python package.
    """
    for folder in (f"{sys.prefix}/share/jupyter/labextensions", *jupyter_path("labextensions")):
        if Path(folder, name, "package.json").is_file():
            return str(Path(folder, name))
    raise ProblemError(f"The live site needs the extension {name}. {INSTALL}")
