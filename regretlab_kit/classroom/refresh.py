"""Run the notebooks and save their outputs: python -m tests.refresh_notebooks [01 lecture ...]"""

import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

WIDGET = "application/vnd.jupyter.widget-view+json"
FOLDER = Path(__file__).parents[1] / "notebooks"


def refresh(path):
    notebook = nbformat.read(path, 4)
    options = {"record_timing": False, "store_widget_state": False}
    NotebookClient(notebook, resources={"metadata": {"path": FOLDER}}, **options).execute()
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop(WIDGET, None)  # no kernel will ever know this widget
        if "outputs" in cell:  # a finished progress bar leaves an empty one
            cell.outputs = [output for output in cell.outputs if output.get("data") != {}]
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for path in sorted(FOLDER.glob("*.ipynb")):
        if path.name.startswith(tuple(sys.argv[1:]) or ""):
            start = time.perf_counter()
            refresh(path)
            print(
                f"{path.name}: {time.perf_counter() - start:.1f} s, {path.stat().st_size:,} bytes"
            )
