"""A lesson's saved outputs, made ready for a reader who has no kernel."""

import re
from typing import Any

from regretlab_kit.checker.catalogue import EXERCISES
from regretlab_kit.checker.verdict import MIME

from .folder import digest

_PLAYER = re.compile(r'(<div class="rl-saved.*?)<script>(.*?)</script>', re.DOTALL)


def is_still(output: Any) -> bool:
    """Is this the first of a view's two outputs, which a working player replaces?"""
    data = output.get("data", {})
    return data.get("text/plain", "").startswith("<View:") and "text/html" not in data


def for_reading(notebook: Any) -> dict[str, bytes]:
    """Drop the stills, add the model answers, and take out each view's copy of the player.

    Returns each player's script once, by its path in the site.
    """
    scripts = {}

    def without_script(view: re.Match[str]) -> str:
        scripts[f"players/{digest(view[2].encode())[:12]}.js"] = view[2].encode()
        return view[1]

    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        cell.outputs = [output for output in cell.outputs if not is_still(output)]
        for data in (output.get("data", {}) for output in cell.outputs):
            if "text/html" in data:
                data["text/html"] = _PLAYER.sub(without_script, _with_model_answer(data))
    return scripts


def _with_model_answer(data: Any) -> str:
    """A notebook shows it after a try. On a page nobody can try, so it follows the last hint."""
    exercise = EXERCISES.get(data.get(MIME, {}).get("exercise"))
    if not exercise or exercise.kind not in ("write", "bug"):
        return data["text/html"]
    verdict = data["text/html"].replace(exercise.help("not attempted"), "").removesuffix("</div>")
    return f"{verdict}{exercise.help('failed')}</div>"
