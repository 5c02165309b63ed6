"""Run the lessons and save their outputs: python -m tests.refresh_notebooks [01 02 ...]"""

import sys
import time

import nbformat

from regretlab.commands.lab import lessons
from regretlab.commands.site import executed

WIDGET = "application/vnd.jupyter.widget-view+json"

if __name__ == "__main__":
    for lesson in lessons():
        if sys.argv[1:] and lesson.name[:2] not in sys.argv[1:]:
            continue
        start, notebook = time.perf_counter(), executed(lesson)
        notebook.metadata.language_info = {"name": "python"}
        for cell in notebook.cells:
            for output in cell.get("outputs", ()):
                if WIDGET in output.get("data", {}):  # a fresh id would change the file every time
                    output.data[WIDGET]["model_id"] = "0" * 32
        nbformat.write(notebook, lesson)
        print(f"{lesson.name}: {time.perf_counter() - start:.1f} s")
