"""Our own JSON format. docs/formats.md describes it."""

import json
from typing import Any

from ..errors import ProblemError
from ..problem import Problem
from ..tables.arrays import Table
from ..tables.sheet import check_cells

VERSION = 1


def write_json(problem: Problem) -> str:
    """A problem as JSON, with a line for each row."""
    head = {"format": "regretlab", "version": VERSION, "sense": problem.sense, "unit": problem.unit}
    lines = [f'"{key}": {json.dumps(value)}' for key, value in head.items()]
    lines.append(f'"names": {json.dumps(problem.names, ensure_ascii=False)}')
    lines.append('"rows": [\n    ' + ",\n    ".join(map(json.dumps, problem.rows)) + "\n  ]")
    return "{\n  " + ",\n  ".join(lines) + "\n}\n"


def read_json(text: str) -> Table:
    """Read our format, or a bare list of rows, or an object of name to row."""
    check_cells(text.count(","))
    try:
        found = json.loads(text, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise ProblemError(f"The JSON cannot be read: {error}.") from None
    if isinstance(found, list):
        return Table(found)
    if all(isinstance(row, list) for row in found.values()) and "rows" not in found:
        return Table(list(found.values()), list(found))
    if found.get("format") != "regretlab" or not isinstance(found.get("rows"), list):
        raise ProblemError('This JSON is not a table: it needs "format": "regretlab" and "rows".')
    if found.get("version") != VERSION:
        raise ProblemError(
            f"The file has format version {found.get('version')!r:.20}, and this regretlab reads "
            f"version {VERSION}. Upgrade regretlab."
        )
    return Table(found["rows"], found.get("names"), found.get("sense", "max"), found.get("unit", 1))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"the key {key!r:.40} comes twice")
        found[key] = value
    return found
