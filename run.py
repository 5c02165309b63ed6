"""Set regretlab up in .venv, and start it.

python run.py                 open the lessons; a folder and JupyterLab's flags may follow
python run.py test            run every test, on all cores; pytest's arguments may follow
python run.py test --quick    leave out the slow tests
python run.py COMMAND ...     run a regretlab command: solve, export, worksheet, site,
                              assignment, progress, lecture, doctor

A .venv that you made yourself, with uv or otherwise, is used as it is. It is never cleared.
"""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
UNFINISHED = VENV / "regretlab-unfinished"  # this file exists while an install is under way
COMMANDS = (
    "lab",
    "solve",
    "export",
    "worksheet",
    "site",
    "assignment",
    "progress",
    "lecture",
    "doctor",
)
ADVICE = "Move it aside or delete it, and run this again."


def main(words: "list[str]") -> int:
    """Install what is missing, and then run regretlab or pytest with the command line's words."""
    # Annotations in this file are quoted, so that an old Python gets as far as this message.
    if sys.hexversion < 0x030B0000:
        sys.exit(f"regretlab needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    first = words[0] if words else ""
    if first in ("-h", "--help"):
        print(__doc__)
        return 0
    if first == "test":
        install(["test", "live"] if os.environ.get("REGRETLAB_PYODIDE") else ["test"])
        os.chdir(ROOT)
        return hand_over([PYTHON, "-m", "pytest", *pytest_arguments(words[1:])])
    # argparse accepts any prefix of a flag, so --l and --li also mean --live.
    live = first == "site" and any(word.startswith("--l") for word in words)
    install(["live"] if live else [])
    if first not in COMMANDS:
        words = ["lab", *words]
    return hand_over([PYTHON, "-m", "regretlab", *words])


def pytest_arguments(words: "list[str]") -> "list[str]":
    """Put our default arguments before the user's, which can then override them.

    `--dist loadfile` runs all the cells of a notebook in the same worker process.
    """
    quick = ["-m", "not slow"] if "--quick" in words else []
    return ["-n", "logical", "--dist", "loadfile", *quick, *(w for w in words if w != "--quick")]


def install(extras: "list[str]") -> None:
    """Install regretlab and the named extras into .venv, unless they are up to date.

    A finished install writes a stamp file for regretlab, and one for each extra. A stamp holds a
    hash of pyproject.toml and of this folder's path, so a change to either causes a new install.
    """
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamps = [VENV / "regretlab-installed"]
    stamps += [VENV / f"regretlab-installed-{extra}" for extra in extras]
    current = all(stamp.is_file() and stamp.read_text() == wanted for stamp in stamps)
    if current and os.path.exists(PYTHON) and not UNFINISHED.exists():
        return

    # After an interruption, a package may be half there and yet count as installed.
    repair = UNFINISHED.exists()
    if not is_environment():
        make_environment()
    if not succeeds(PYTHON, "-c", "import sys; sys.exit(sys.version_info < (3, 11))"):
        sys.exit(f"{VENV} holds a Python older than 3.11. {ADVICE}")
    command = installer(repair)
    UNFINISHED.touch()
    print("Installing regretlab and JupyterLab. This takes a minute or two, once ...", flush=True)
    requirement = f".[{','.join(extras)}]" if extras else "."
    if subprocess.call([*command, "-e", requirement], cwd=ROOT):
        sys.exit("The install failed; the reason is above. Run this again to carry on.")
    for stamp in stamps:
        stamp.write_text(wanted)
    UNFINISHED.unlink()


def is_environment() -> bool:
    """Does .venv hold a Python that starts, and that installs into .venv and nowhere else?"""
    check_prefix = "import os, sys; sys.exit(not os.path.samefile(sys.prefix, sys.argv[1]))"
    return succeeds(PYTHON, "-c", check_prefix, str(VENV))


def make_environment() -> None:
    """Create .venv, or repair one that this script installed into and whose Python has gone.

    If anything else is at that path, exit with a message and leave it as it is.
    """
    if os.path.lexists(VENV) and not VENV.is_dir():
        sys.exit(f"{VENV} is a file or a broken link, and was left as it is. {ADVICE}")
    VENV.mkdir(exist_ok=True)
    stamps = list(VENV.glob("regretlab-installed*"))
    if any(VENV.iterdir()) and not stamps and not UNFINISHED.exists():
        sys.exit(f"{VENV} is not a working Python environment, and was left as it is. {ADVICE}")
    print("Making the environment in .venv ...", flush=True)
    UNFINISHED.touch()
    # Invalidate the stamps, since another version of Python would not find the old packages.
    for stamp in stamps:
        stamp.write_text("")
    for link in VENV.glob("bin/python*"):
        if not link.exists():  # a broken link to the old Python
            link.unlink()
    if subprocess.call([sys.executable, "-m", "venv", "--without-pip", str(VENV.resolve())]):
        sys.exit("Could not make .venv. On Debian or Ubuntu, install python3-venv first.")
    if not is_environment():
        sys.exit(f"The Python in {VENV} does not start. {ADVICE}")


def installer(repair: bool) -> "list[str]":
    """Return the command that installs into .venv. With `repair`, it reinstalls every package.

    It uses the environment's pip, which is added if it is missing. If that fails, it uses uv.
    """
    pip = [PYTHON, "-m", "pip"]
    if succeeds(*pip, "-V") or (succeeds(PYTHON, "-m", "ensurepip") and succeeds(*pip, "-V")):
        flags = ["--ignore-installed"] if repair else []
        return [*pip, "install", "--disable-pip-version-check", *flags]
    if shutil.which("uv"):
        flags = ["--reinstall"] if repair else []
        return ["uv", "pip", "install", "--python", PYTHON, *flags]
    sys.exit(
        f"{VENV} has no working pip, and none could be added. Install uv, or on Debian or Ubuntu "
        "python3-venv, and run this again. If that fails too, move .venv aside."
    )


def succeeds(*command: str) -> bool:
    """Run a command without showing its output, and return whether it succeeded."""
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def hand_over(command: "list[str]") -> int:
    """Replace this process by a command, so that the command itself handles Ctrl+C.

    Windows cannot replace a process. There, ignore Ctrl+C, wait, and return the exit status.
    """
    if os.name != "nt":
        os.execv(command[0], command)
    child = subprocess.Popen(command)
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            continue


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except OSError as error:
        sys.exit(f"Could not set regretlab up: {error}")
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run this again to carry on.")
