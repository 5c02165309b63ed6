"""Run the course's notebooks, and save their outputs as the repository keeps them.

    python -m regretlab_kit.classroom.refresh [01 lecture ...]

A saved view has no script, which course.py adds to each copy. Its still has few colours.
"""

import io
import re
import sys
from base64 import b64decode, b64encode
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from PIL import Image

from regretlab_kit import COURSE
from regretlab_kit.checker.outline import checked_in, labels
from regretlab_kit.views.player.page import without_script

from .course import warn_of_another_copy

WIDGET = "application/vnd.jupyter.widget-view+json"
COLOURS = 64


def refresh(path: Path) -> None:
    """Run one notebook and save it. If a cell raises an error, the file is left as it was."""
    notebook = nbformat.read(path, 4)
    options: Any = {"record_timing": False, "store_widget_state": False}
    NotebookClient(notebook, resources={"metadata": {"path": path.parent}}, **options).execute()
    notebook.metadata.language_info = {"name": "python"}
    notebook.metadata.pop("widgets", None)
    for above, cell in zip([None, *notebook.cells], notebook.cells, strict=False):
        if cell.cell_type != "code":
            continue
        # The question above an exercise starts with its label, which an insertion changes.
        label = labels().get(checked_in(cell.source))
        old = re.match(r"\*\*(\d+\.\d+)", above.source) if above else None
        if above and label and old and old[1] != label:
            above.source = above.source.replace(old[1], label, 1)
            print(f"{old[1]} is now {label}. Search the lessons for other mentions of it.")
        for output in cell.outputs:
            _shrink(output.get("data", {}))
        # A finished progress bar leaves an empty output.
        cell.outputs = [output for output in cell.outputs if output.get("data") != {}]
    nbformat.write(notebook, path)


def _shrink(data: dict[str, Any]) -> None:
    if "text/html" in data:
        data["text/html"] = without_script(data["text/html"])
    if data.pop(WIDGET, None) and "image/png" in data:  # no kernel will know that widget again
        image, file = Image.open(io.BytesIO(b64decode(data["image/png"]))), io.BytesIO()
        image.convert("RGBA").quantize(COLOURS).save(file, "png", optimize=True)
        data["image/png"] = b64encode(file.getvalue()).decode()


if __name__ == "__main__":
    warn_of_another_copy()
    for path in sorted(COURSE.glob("*.ipynb")):
        if not sys.argv[1:] or path.name.startswith(("00", *sys.argv[1:])):  # 00 counts exercises
            refresh(path)
            print(f"Saved {path.name} ({path.stat().st_size:,} bytes)")
