"""A lesson's cells and saved outputs, made ready for a reader who has no kernel."""

from typing import Any

from regretlab_kit.checker.catalogue import exercise
from regretlab_kit.checker.questions import Question
from regretlab_kit.checker.released import RELEASED_KEYS
from regretlab_kit.checker.verdict import MIME, folded, preformatted
from regretlab_kit.views.player.page import without_script

from ..cells import answered_in


def is_still(output: Any) -> bool:
    """Is this the first of a view's two outputs, which a working player replaces?"""
    data = output.get("data", {})
    return data.get("text/plain", "").startswith("<View:") and "text/html" not in data


def for_reading(notebook: Any, live: bool) -> None:
    """Drop the stills and the views' scripts, and note each exercise in its cell's metadata.

    If the site is `live`, exercises are done in the notebook alone, so the page shows no verdict.
    """
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        cell.outputs = [output for output in cell.outputs if not is_still(output)]
        task = exercise(key) if (key := answered_in(cell)) else None
        if task:
            cell.metadata.label = task.label
            cell.metadata.exercise = f"{key},{RELEASED_KEYS.get(key, key)}"
        for data in (output.get("data", {}) for output in cell.outputs):
            if task and MIME in data and live:
                choices = task.lettered() if isinstance(task, Question) else ""
                data["text/html"] = preformatted(choices) + task.hints_before("")
            elif task and MIME in data and not isinstance(task, Question):
                # A notebook shows the model answer after a try. Here nobody can try.
                data["text/html"] = task.hints_before(
                    folded("Model answer", preformatted(task.answer))
                )
            elif "text/html" in data:
                # An answer that was given on an earlier site's page still shows.
                flag = " data-only-if-stored" if task and live else ""
                data["text/html"] = without_script(data["text/html"]).replace(" data-follows", flag)
