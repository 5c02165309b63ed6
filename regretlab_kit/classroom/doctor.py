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

PYTHON = f'"{sys.executable}"'  # quoted, for the commands that a fix suggests
START_LAB = f"start with: {PYTHON} -m regretlab lab"
MANAGER = "@jupyter-widgets/jupyterlab-manager"  # the JupyterLab extension that displays widgets
MINIMUM_VERSIONS = {"jupyterlab": "4", "ipywidgets": "7.7", "anywidget": "0.9", "ipykernel": "6"}
# A script that any interpreter can run, to print its prefix and its packages' versions as JSON.
PROBE = f"""
import importlib.metadata as m, json, sys
found = {{"prefix": sys.prefix}}
for name in {[*MINIMUM_VERSIONS, "regretlab"]}:
    try:
        found[name] = m.version(name)
    except m.PackageNotFoundError:
        pass
print(json.dumps(found))
"""


class Finding(NamedTuple):
    """The result of one check. `fix` says how to mend a problem, and is empty if there is none."""

    what: str
    fix: str = ""


def run(arguments: Namespace) -> int:
    """Print the findings, and return the exit status: 1 if there is a problem, and otherwise 0."""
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
    print("Nothing is wrong here. If a view is still a picture, run its cell.")
    return 0


def probe(python: str) -> dict[str, Any] | None:
    """Run PROBE with the interpreter at the path `python`.

    Returns:
        Each installed package's version by its name, and the environment's folder under "prefix".
        None if the interpreter does not run.
    """
    try:
        done = subprocess.run([python, "-c", PROBE], capture_output=True, timeout=30, check=True)
        return dict(json.loads(done.stdout.splitlines()[-1]))
    except (OSError, ValueError, IndexError, subprocess.SubprocessError):
        return None


def packages(versions: dict[str, Any]) -> Iterator[Finding]:
    """Check that `versions`, a result of `probe`, has a recent enough release of each package."""
    for name, minimum in MINIMUM_VERSIONS.items():
        version = versions.get(name)
        if version and _release(version) >= _release(minimum):
            yield Finding(f"{name} {version}")
        else:
            what = f"{name} {version} is too old" if version else f"{name} is not installed"
            yield Finding(what, f'{PYTHON} -m pip install --upgrade "{name}>={minimum}"')


def extension(ipywidgets: str) -> Iterator[Finding]:
    """Check that JupyterLab has both extensions, enabled and suited to this ipywidgets version."""
    from jupyter_core.paths import jupyter_config_path, jupyter_path

    # ipywidgets 8 needs version 5 or later of the extension. ipywidgets 7 needs an earlier one,
    # which comes in jupyterlab_widgets 1.
    needs_old = _release(ipywidgets) < (8,)
    requirement = "jupyterlab_widgets<2" if needs_old else "jupyterlab_widgets"
    reinstall = f'{PYTHON} -m pip install --force-reinstall "{requirement}"'
    # JupyterLab loads the first copy on its search path.
    manifests = (Path(folder, MANAGER, "package.json") for folder in jupyter_path("labextensions"))
    manifest = next(filter(Path.is_file, manifests), None)
    version = str(_json(manifest).get("version", "0")) if manifest else "0"
    is_old = _release(version) < (5,)
    if manifest is None:
        yield Finding("JupyterLab has no widget extension", reinstall)
    elif is_old != needs_old:
        fix = f"remove {manifest.parent}, and run {reinstall}"
        yield Finding(f"the widget extension {version} does not match ipywidgets {ipywidgets}", fix)
    else:
        yield Finding(f"widget extension {version}")
    if not any(Path(folder, "anywidget").is_dir() for folder in jupyter_path("labextensions")):
        fix = f"{PYTHON} -m pip install --force-reinstall --no-deps anywidget"
        yield Finding("JupyterLab has no anywidget extension", fix)
    for folder in jupyter_config_path():
        settings = Path(folder, "labconfig", "page_config.json")
        disabled = _json(settings).get("disabledExtensions", {})
        if isinstance(disabled, dict) and disabled.get(MANAGER):
            yield Finding("the widget extension is disabled", f"remove {MANAGER} from {settings}")


def kernels(here: dict[str, Any]) -> Iterator[Finding]:
    """Check that each Python kernel has regretlab and ipywidgets.

    The lessons ask for the kernel named python3, so a fault in any other is only mentioned.

    Args:
        here: The result of `probe` for this environment.
    """
    from jupyter_client.kernelspec import KernelSpecManager

    register = f"{PYTHON} -m ipykernel install --sys-prefix, and {START_LAB}"
    # Jupyter replaces each of these commands by the server's own interpreter.
    aliases = ("python", "python3", "python{}.{}".format(*sys.version_info))
    for name, kernel in KernelSpecManager().get_all_specs().items():
        if kernel["spec"]["language"] != "python":
            continue
        python = (kernel["spec"]["argv"] or [""])[0]
        there = here if python in aliases else probe(python)
        if there is None:
            fault = f"starts {python}, which does not run"
        elif "regretlab" not in there:
            fault = f"is in another environment, {there['prefix']}, which lacks regretlab"
        elif _release(there.get("ipywidgets", "0")) < _release(MINIMUM_VERSIONS["ipywidgets"]):
            fault = f"has ipywidgets {there.get('ipywidgets', 'missing')}, in {there['prefix']}"
        else:
            yield Finding(f"kernel {name} has regretlab and ipywidgets {there['ipywidgets']}")
            continue
        if name == "python3":
            yield Finding(f"kernel python3 {fault}", register)
        else:
            yield Finding(f"kernel {name} {fault}; do not choose it for the lessons")


def server() -> Iterator[Finding]:
    """Check that the command `jupyter lab` starts this environment's server."""
    command = shutil.which("jupyter-lab")
    if command and not Path(os.path.realpath(command)).is_relative_to(os.path.realpath(sys.prefix)):
        yield Finding(f"'jupyter lab' starts {command}, from another environment", START_LAB)


def _release(version: str) -> tuple[int, ...]:
    """Return the major and minor numbers of a version, so that versions can be compared."""
    return tuple(map(int, re.findall(r"\d+", version)[:2]))


def _json(path: Path) -> dict[str, Any]:
    """Read a JSON object. A missing or damaged file counts as an empty one."""
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}
