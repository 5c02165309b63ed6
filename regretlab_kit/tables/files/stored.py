"""The formats in which a problem is saved: JSON, or the rows of a sheet. See docs/formats.md."""

import json
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from regretlab import Problem, ProblemError
from regretlab.solution import amount
from regretlab.text import plain

from ..frames import sheet_of
from ..labels import CORNERS
from ..numerals import Verbatim
from ..options import Options
from ..sheet import Sheet

VERSION = 1


def problem_lines(p: Problem) -> Iterator[Sequence[Any]]:
    """Yield a header of levels, and then a row for each project."""
    yield CORNERS[p.sense], 0, p.unit, *(amount(p, x) for x in range(2, p.m + 1))
    for name, row, cap in zip(p.names, p.values, p.caps.tolist(), strict=True):
        cells = ["forbidden" if math.isnan(x) else plain(x) for x in row.tolist()[: cap + 1]]
        yield Verbatim(name), *cells, *[""] * (max(p.m, 1) - cap)


def write_json(problem: Problem) -> str:
    """Return a problem as JSON text, with one line for each project's row."""
    head = {"format": "regretlab", "version": VERSION, "sense": problem.sense, "unit": problem.unit}
    lines = [f'"{key}": {json.dumps(value)}' for key, value in head.items()]
    lines.append(f'"names": {json.dumps(problem.names, ensure_ascii=False)}')
    lines.append('"rows": [\n    ' + ",\n    ".join(map(json.dumps, problem.rows)) + "\n  ]")
    return "{\n  " + ",\n  ".join(lines) + "\n}\n"


def read_json(text: str, options: Options) -> Sheet:
    """Read our own format, a list of rows or of records, or an object that maps names to rows.

    Raises:
        JSONDecodeError: The text is not JSON.
        ProblemError: The JSON is not a table, or has another format version.
    """
    try:
        found = json.loads(text, object_pairs_hook=without_repeats)
    except json.JSONDecodeError:
        raise
    except (ValueError, RecursionError) as error:
        raise ProblemError(f"The JSON cannot be read: {error}.") from None
    if isinstance(found, list) or not {"rows", "format"} & found.keys():
        return sheet_of(found, options)
    if found.get("format") != "regretlab" or not isinstance(found.get("rows"), list):
        raise ProblemError('This JSON is not a table: it needs "format": "regretlab" and "rows".')
    if found.get("version") != VERSION:
        raise ProblemError(
            f"The file has format version {found.get('version')!r:.20}, and this regretlab reads "
            f"version {VERSION}. Upgrade regretlab."
        )
    p = Problem(found.pop("rows"), found.get("names"), found.get("sense"), found.get("unit"))
    return Sheet(list(problem_lines(p)))


def without_repeats(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """Build a dict. `dict` alone would silently keep only the last of a repeated key."""
    found = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"the key {key!r:.40} comes twice")
        found[key] = value
    return found
