"""`regretlab lab`: a working copy of the lessons, opened in JupyterLab."""

import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from ..files.disk import as_path, save
from ..text import count


def lessons() -> list[Path]:
    """The index and the lessons: inside an installed package, or beside a checkout's."""
    package = Path(__file__).resolve().parent.parent
    folder = (
        package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    )
    return sorted(folder.glob("[0-9][0-9]-*.ipynb"))


def run(arguments: Namespace) -> None:
    """Copy the missing lessons, and become JupyterLab."""
    folder = as_path(arguments.folder).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    missing = [lesson for lesson in lessons() if not os.path.lexists(folder / lesson.name)]
    for lesson in missing:
        save(folder / lesson.name, lesson.read_bytes())
    print(f"Your lessons are in {folder} ({count(len(missing), 'notebook')} copied).", flush=True)
    if arguments.copy_only:
        return
    # Kernels and `!` commands must find this environment, even if it was never activated.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    os.environ["PATH"] = os.pathsep.join(
        [str(Path(sys.executable).parent), os.environ.get("PATH", "")]
    )
    os.chdir(folder)

    from jupyterlab.labapp import main

    main(jupyter_flags(folder, arguments.flags))


def jupyter_flags(folder: Path, given: Sequence[str]) -> list[str]:
    """Our settings, less any that the user's own flags replace. The token is left on."""
    ours = {
        "ServerApp.root_dir": (str(folder), "notebook-dir"),
        "ServerApp.ip": ("127.0.0.1", "ip"),
        "LabApp.default_url": (f"/lab/tree/{lessons()[1].name}", "ServerApp.default_url"),
    }
    named = {flag.lstrip("-").split("=")[0] for flag in given}
    flags = [
        f"--{name}={value}" for name, (value, alias) in ours.items() if not {name, alias} & named
    ]
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    return [*flags, *["--allow-root"] * as_root, *given]
