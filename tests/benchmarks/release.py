"""The package as it was before the present player, for benchmarks to race against."""

import io
import subprocess
import zipfile
from pathlib import Path

COMMIT = "c5ae92e"


def unpack(folder: Path) -> Path:
    """Write that commit's package into a folder, and return the folder."""
    command = ["git", "archive", "--format=zip", COMMIT, "regretlab"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, check=True)
    zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(folder)
    return folder
