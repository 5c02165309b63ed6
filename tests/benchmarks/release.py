"""The package of the last release, for benchmarks to race against."""

import io
import subprocess
import zipfile
from pathlib import Path

COMMIT = "d3a20e5"


def unpack(folder: Path) -> Path:
    """Write that commit's package into a folder, and return the folder."""
    command = ["git", "archive", "--format=zip", COMMIT, "regretlab"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, check=True)
    zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(folder)
    return folder
