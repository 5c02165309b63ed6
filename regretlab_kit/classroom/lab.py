"""`regretlab lab`: a working copy of the lessons, opened in JupyterLab."""

import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from regretlab_kit.tables.files.disk import as_path

from . import lessons as lessons  # scripts written for the first release find it here
from .course import chosen_lessons
from .updates import bring_up_to_date


def run(arguments: Namespace) -> None:
    """Bring the folder up to date, and become JupyterLab."""
    folder = as_path(arguments.folder).resolve()
    chosen = chosen_lessons(getattr(arguments, "lessons", None))
    folder.mkdir(parents=True, exist_ok=True)
    start = bring_up_to_date(folder, chosen)
    sys.stdout.flush()
    if arguments.copy_only:
        return
    # Kernels and `!` commands must find this environment, even if it was never activated.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    os.environ["PATH"] = os.pathsep.join(
        [str(Path(sys.executable).parent), os.environ.get("PATH", "")]
    )
    # labconfig/ turns off JupyterLab's offer of news, which would cover part of the first view.
    paths = [os.environ.get("JUPYTER_CONFIG_PATH"), str(Path(__file__).parent)]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, paths))
    os.chdir(folder)

    from jupyterlab.labapp import main

    main(jupyter_flags(folder, arguments.flags, start))


def jupyter_flags(folder: Path, given: Sequence[str], start: Path) -> list[str]:
    """Our settings, less any that the user's own flags replace. The token is left on."""
    first = start.relative_to(folder).as_posix()
    ours = {
        "ServerApp.root_dir": (str(folder), "notebook-dir"),
        "ServerApp.ip": ("127.0.0.1", "ip"),
        "LabApp.default_url": (f"/lab/tree/{quote(first)}", "ServerApp.default_url"),
    }
    named = {flag.lstrip("-").split("=")[0] for flag in given}
    flags = [
        f"--{name}={value}" for name, (value, alias) in ours.items() if not {name, alias} & named
    ]
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    return [*flags, *["--allow-root"] * as_root, *given]
