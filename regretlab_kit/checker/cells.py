"""Read an exercise's cell in a saved notebook, with no code run."""

import ast
import re
from collections.abc import Mapping
from typing import Any

from .catalogue import exercise, is_known
from .outline import split
from .questions import Question
from .verdict import MIME, TONES

_TEXT_VERDICT = re.compile(r"(.) Exercise (\w+): ")
_STATUSES = {mark: status for status, (mark, _) in TONES.items()}


def saved_status(cell: Mapping[str, Any]) -> tuple[str, str] | None:
    """The key and status that a cell of a saved notebook holds, if it holds any.

    A click changes a cell's source and not its output, so a literal answer is judged from there.
    """
    source = "".join(cell.get("source", "")) if cell.get("cell_type") == "code" else ""
    key, answer = split(source) or ("", "")
    if is_known(key) and isinstance(question := exercise(key), Question):
        try:
            value = ast.literal_eval(answer.partition(f"{question.name} =")[2].strip())
        except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
            pass  # it was worked out by code, so only the output can tell
        else:
            return key, exercise(key, marked="marked=True" in source).check(value).status
    for output in reversed(cell.get("outputs", ())):
        data = output.get("data", {})
        saved = data.get(MIME)
        if isinstance(saved, dict) and saved.get("exercise") and saved.get("status") in [*TONES]:
            return str(saved["exercise"]), saved["status"]
        said = _TEXT_VERDICT.match("".join(data.get("text/plain", "")))  # as c5ae92e saved it
        if said and said[1] in _STATUSES:
            return said[2], _STATUSES[said[1]]
    return None
