"""Students' copies of every released lesson still run."""

import nbformat
import pytest
from nbclient import NotebookClient

from tests.released import RELEASES, stored


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES)
def test_the_released_lessons_run(release, tmp_path):
    lessons = stored(f"lessons-{release}")
    assert len(lessons) == 10  # the index, and nine lessons
    notebook = nbformat.v4.new_notebook()
    for cells in lessons.values():  # in one kernel, emptied between them
        sources = ["%reset -f", *(source for kind, source in cells if kind == "code")]
        notebook.cells += map(nbformat.v4.new_code_cell, sources)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    blanks = [cell for cell in notebook.cells if "# your code here" in cell.source]
    assert len(blanks) >= 25
    assert all("not attempted" in str(cell.outputs) for cell in blanks)
