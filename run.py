"""Set regretlab up in .venv, and start it.

python run.py                 open the lessons; a folder and JupyterLab's flags may follow
python run.py test            run every test; pytest's arguments may follow
python run.py COMMAND ...     run a regretlab command: solve, export, worksheet, site, doctor
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
UNFINISHED = VENV / "regretlab-unfinished"
COMMANDS = ("lab", "solve", "export", "worksheet", "site", "doctor")


def main(words: "list[str]") -> int:
    """Install if need be, and then hand over to regretlab or pytest."""
    if sys.hexversion < 0x030B0000:
        sys.exit(f"regretlab needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    first = words[0] if words else ""
    if first in ("-h", "--help"):
        print(__doc__)
        return 0
    install("test" if first == "test" else "")
    if first == "test":
        os.chdir(ROOT)
        return hand_over([PYTHON, "-m", "pytest", *words[1:]])
    return hand_over([PYTHON, "-m", "regretlab", *([] if first in COMMANDS else ["lab"]), *words])


def install(extra: str) -> None:
    """Bring .venv up to date. A stamp, written last, records what a finished install was for."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamps = [VENV / f"regretlab-installed{end}" for end in {"", extra and f"-{extra}"}]
    current = all(stamp.is_file() and stamp.read_text() == wanted for stamp in stamps)
    if current and os.path.exists(PYTHON) and not UNFINISHED.exists():
        return

    if not has_pip():
        print("Making the environment in .venv ...", flush=True)
        if subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)]):
            sys.exit("Could not make .venv. On Debian or Ubuntu, install python3-venv first.")
    # After an interruption, a package may be half there and yet count as installed.
    repair = ["--ignore-installed"] if UNFINISHED.exists() else []
    UNFINISHED.touch()
    print("Installing regretlab and JupyterLab. This takes a minute or two, once ...", flush=True)
    target = f".[{extra}]" if extra else "."
    pip = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check", *repair, "-e", target]
    if subprocess.call(pip, cwd=ROOT):
        sys.exit("The install failed; pip's reason is above. Run this again to carry on.")
    for stamp in stamps:
        stamp.write_text(wanted)
    UNFINISHED.unlink()


def has_pip() -> bool:
    """Is there an environment whose pip starts?"""
    try:
        return subprocess.run([PYTHON, "-m", "pip", "-V"], capture_output=True).returncode == 0
    except OSError:
        return False


def hand_over(command: "list[str]") -> int:
    """Run a command in our place, so that Ctrl+C is its to answer."""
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
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run this again to carry on.")
