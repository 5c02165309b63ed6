"""`regretlab doctor`: find the usual reasons why widgets do not show.

A widget needs anywidget and ipywidgets in the kernel's environment, and their extensions in the
environment of the server. Those are often not the same environment.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from regretlab import __version__

MANAGER = "@jupyter-widgets/jupyterlab-manager"
NEEDED = {"jupyterlab": "4", "ipywidgets": "7.7", "anywidget": "0.9", "ipykernel": "6"}
PROBE = f"""
import importlib.metadata as m, json, sys
found = {{"prefix": sys.prefix}}
for name in {[*NEEDED, "regretlab"]}:
    try:
        found[name] = m.version(name)
    except m.PackageNotFoundError:
        pass
print(json.dumps(found))
"""


class Finding(NamedTuple):
    """Something that was checked. It is a fault if there is a fix."""

    what: str
    fix: str = ""


def run(arguments: Namespace) -> int:
    """Print the findings. The status is 1 if any is a fault."""
    print(f"regretlab {__version__}, in {sys.prefix}")
    here = probe(sys.executable) or {}
    findings = list(packages(here))
    if "jupyterlab" in here:
        findings += [*extension(here.get("ipywidgets", "8")), *kernels(here), *server()]
    for what, fix in findings:
        print(f"PROBLEM  {what}\n    fix: {fix}" if fix else f"ok       {what}")
    if any(finding.fix for finding in findings):
        print("After a fix, restart JupyterLab and reload its page.")
        return 1
    print("Nothing is wrong here. If a view is still a picture, choose Run > Run All Cells.")
    return 0


def probe(python: str) -> dict[str, Any] | None:
    """Ask an interpreter for its versions. None means that it does not start."""
    try:
        done = subprocess.run([python, "-c", PROBE], capture_output=True, timeout=30, check=True)
        return dict(json.loads(done.stdout.splitlines()[-1]))
    except (OSError, ValueError, IndexError, subprocess.SubprocessError):
        return None


def packages(versions: dict[str, Any]) -> Iterator[Finding]:
    """Are this environment's Jupyter packages of generations that work together?"""
    for name, least in NEEDED.items():
        version = versions.get(name)
        if version and _release(version) >= _release(least):
            yield Finding(f"{name} {version}")
        else:
            what = f"{name} {version} is too old" if version else f"{name} is not installed"
            yield Finding(what, _python(f'-m pip install --upgrade "{name}>={least}"'))


def extension(ipywidgets: str) -> Iterator[Finding]:
    """Will JupyterLab load a widget manager for this ipywidgets? The first on its path wins."""
    from jupyter_core.paths import jupyter_config_path, jupyter_path

    old = _release(ipywidgets) < (8,)
    reinstall = _python(f'-m pip install --force-reinstall "jupyterlab_widgets{"<2" * old}"')
    manifests = (Path(folder, MANAGER, "package.json") for folder in jupyter_path("labextensions"))
    manifest = next((path for path in manifests if path.is_file()), None)
    if manifest is None:
        yield Finding("JupyterLab has no widget extension", reinstall)
    elif (_release(version := str(_json(manifest).get("version", "0"))) < (5,)) != old:
        fix = f"remove {manifest.parent}, and run {reinstall}"
        yield Finding(f"the widget extension {version} does not match ipywidgets {ipywidgets}", fix)
    else:
        yield Finding(f"widget extension {version}")
    if not any(Path(folder, "anywidget").is_dir() for folder in jupyter_path("labextensions")):
        fix = _python("-m pip install --force-reinstall --no-deps anywidget")
        yield Finding("JupyterLab has no anywidget extension", fix)
    for folder in jupyter_config_path():
        settings = Path(folder, "labconfig", "page_config.json")
        disabled = _json(settings).get("disabledExtensions", {})
        if isinstance(disabled, dict) and disabled.get(MANAGER):
            yield Finding("the widget extension is disabled", f"remove {MANAGER} from {settings}")


def kernels(here: dict[str, Any]) -> Iterator[Finding]:
    """Does the kernel that the lessons ask for, python3, have what they need?"""
    from jupyter_client.kernelspec import KernelSpecManager

    register = (
        _python("-m ipykernel install --sys-prefix")
        + ", and start with: "
        + _python("-m regretlab lab")
    )
    for name, found in KernelSpecManager().get_all_specs().items():
        python = (found["spec"]["argv"] or [""])[0]
        if found["spec"]["language"] != "python":
            continue
        own = python in ("python", "python3", "python{}.{}".format(*sys.version_info))
        there = here if own else probe(python)  # Jupyter runs a bare "python" as the server's own
        if there is None:
            fault = f"starts {python}, which does not run"
        elif "regretlab" not in there:
            fault = f"is in another environment, {there['prefix']}, which lacks regretlab"
        elif _release(there.get("ipywidgets", "0")) < _release(NEEDED["ipywidgets"]):
            fault = f"has ipywidgets {there.get('ipywidgets', 'missing')}, in {there['prefix']}"
        else:
            yield Finding(f"kernel {name} has regretlab and ipywidgets {there['ipywidgets']}")
            continue
        if name == "python3":
            yield Finding(f"kernel python3 {fault}", register)
        else:
            yield Finding(f"kernel {name} {fault}; do not choose it for the lessons")


def server() -> Iterator[Finding]:
    """Would typing `jupyter lab` start this environment's server?"""
    command = shutil.which("jupyter-lab")
    if command and not Path(os.path.realpath(command)).is_relative_to(os.path.realpath(sys.prefix)):
        yield Finding(
            f"'jupyter lab' starts {command}, from another environment",
            "start with: " + _python("-m regretlab lab"),
        )


def _python(arguments: str) -> str:
    return f'"{sys.executable}" {arguments}'


def _release(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", version)[:2]))


def _json(path: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}
