"""`read`: a problem from a file, whichever way it was saved."""

import re
from dataclasses import fields
from typing import Any

from ..errors import ProblemError, one_of
from ..problem import Problem
from ..tables.arrays import Table, is_frame
from ..tables.frames import from_frame
from ..tables.layout import understand
from ..tables.options import Options
from ..text import count
from .decoding import decode
from .delimited import read_text
from .disk import MAX_FILE_BYTES, load
from .stored import read_json


def read(source: Any, sense: str | None = None, **options: Any) -> Problem:
    """Read a CSV, TSV, xlsx or JSON file, from its path or its bytes. A DataFrame works too.

    The problem's `notes` say how the table was understood. Where it could mean two things, this
    raises ProblemError, naming the cell and the option that settles it: layout, header, levels,
    decimal, blanks, totals, skip, omit, sheet or encoding. docs/formats.md explains them.

    >>> read(b"Teams;Ads;Lab\\n1;4,5;1\\n2;5;9").rows
    [[0, 4.5, 5], [0, 1, 9]]
    """
    for name in options:
        one_of(name, "An option", [field.name for field in fields(Options)])
    if isinstance(options.get("header"), bool):
        options["header"] = "yes" if options["header"] else "no"
    settled = Options(**options)
    if is_frame(source):
        return Problem(from_frame(source, settled), sense=sense)
    data = bytes(source) if isinstance(source, bytes | memoryview) else load(source)
    return Problem(_table(data, settled), sense=sense)


def as_understood(problem: Problem) -> str:
    """Say what was read, and how."""
    size = f"{count(problem.n, 'project')}, with up to {count(problem.m, 'effort')} each."
    return " ".join([size, *problem.notes])


def _table(data: bytes, options: Options) -> Table:
    """The content decides the format, since files are often misnamed."""
    if len(data) > MAX_FILE_BYTES:
        raise ProblemError(f"The file is past the limit of {MAX_FILE_BYTES // 10**6} MB.")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ProblemError(
            "This is an old xls workbook, or has a password. Save it as xlsx or CSV."
        )
    notes: list[str] = []
    if data.startswith(b"PK\x03\x04"):
        from .workbook import read_workbook  # openpyxl is slow to import

        return understand(
            read_workbook(data, options.sheet, options.skip, notes), options, None, notes
        )
    text = decode(data, options.encoding, notes)
    if re.match(r'\s*(\{\s*["}]|\[\s*[\[\]])', text):
        return read_json(text)
    sheet, likely = read_text(text, options.skip)
    return understand(sheet, options, likely, notes)
