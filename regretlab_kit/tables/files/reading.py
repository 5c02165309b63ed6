"""`read`: a problem from a file, whichever way it was saved."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import fields, replace
from functools import partial
from typing import Any

from regretlab.arrays import is_frame
from regretlab.errors import ProblemError, ReadingWarning, one_of
from regretlab.problem import Problem
from regretlab.text import count

from ..frames import sheet_of
from ..options import Options, advice
from ..pipeline import understand
from ..roles import Reading
from ..sheet import Sheet
from ..sheet_picture import sheet_html
from .decoding import decode
from .delimited import read_text
from .disk import MAX_FILE_BYTES, load
from .stored import read_json
from .workbook import read_workbook


def read(source: Any, sense: str | None = None, **options: Any) -> Problem:
    """Read a CSV, TSV, JSON, xlsx, xls or ods file, from its path or its bytes, or a DataFrame.

    A notebook shows the sheet, coloured by how it was understood. Where it could mean two things,
    this raises ProblemError, naming the cell and the option that settles it. Where one is much
    likelier, it goes on with a ReadingWarning. docs/formats.md explains the options.

    >>> read(b"Teams;Ads;Lab\\n1;4,5;1\\n2;5;9").rows
    [[0, 4.5, 5], [0, 1, 9]]
    """
    reading = examine(source, sense, **options)
    problem = problem_of(reading)
    for said in reading.warnings:
        warnings.warn(said, ReadingWarning, stacklevel=2)
    return problem


def examine(source: Any, sense: str | None = None, **options: Any) -> Reading:
    """What `read` makes of each cell, even in a table that it would refuse."""
    for name in options:
        one_of(name, "An option", [field.name for field in fields(Options)])
    if isinstance(options.get("header"), bool):
        options["header"] = "yes" if options["header"] else "no"
    settled = Options(sense, **options)
    return understand(_sheet(source, settled), settled)


def problem_of(reading: Reading) -> Problem:
    """The problem that a reading found. Raises ProblemError if the table was refused."""
    if reading.table is None:
        raise ProblemError(reading.error)
    picture = partial(str, sheet_html(reading))  # drawn now, so that the sheet can be let go
    return Problem(replace(reading.table, picture=picture))


def as_understood(problem: Problem) -> str:
    """Say what was read, and how."""
    size = f"{count(problem.n, 'project')}, with up to {count(problem.m, 'effort')} each."
    return " ".join([size, *problem.notes])


def _sheet(source: Any, options: Options) -> Sheet:
    """The content decides the format, since files are often misnamed."""

    def refuse(what: str, *names: str) -> None:
        for name in names:
            if getattr(options, name) is not None:
                raise ProblemError(f"The option {name} does not apply to {what}. Leave it out.")

    if is_frame(source) or isinstance(source, Mapping | list):
        refuse("a table in Python", "sheet", "encoding")
        return sheet_of(source, options)
    data = bytes(source) if isinstance(source, bytes | bytearray | memoryview) else load(source)
    if len(data) > MAX_FILE_BYTES:
        raise ProblemError(f"The file is past the limit of {MAX_FILE_BYTES // 10**6} MB.")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        refuse("a workbook", "encoding")
        return read_workbook(data, options.sheet)
    refuse("a text file", "sheet")
    text, pages = decode(data, options.encoding)
    is_json = re.match(r'\s*(\{\s*["}]|\[\s*[\[\]{])', text)
    sheet = read_json(text, options) if is_json else read_text(text)
    if pages:
        sheet.notes = [f"The text is taken to be {pages[0]}."]
    if len(pages) > 1:
        said = f"The code page is unclear. It is taken to be {pages[0]}, so check the names."
        sheet.warnings = [advice(said, *(f'encoding="{page}"' for page in pages[:4]))]
    return sheet
