"""`rl.read`, which makes a problem from a file or a DataFrame."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import fields, replace
from functools import partial
from json import JSONDecodeError
from typing import Any

from regretlab import Problem
from regretlab.arrays import is_frame
from regretlab.errors import ProblemError, ReadingWarning, one_of
from regretlab.text import count

from ..frames import sheet_of
from ..options import Options, advice
from ..pipeline import understand
from ..roles import Reading
from ..sheet import Sheet, check_cells
from ..sheet_picture import sheet_html
from .decoding import decode
from .delimited import read_text
from .disk import MAX_FILE_BYTES, load
from .pasted import latex, literal
from .stored import read_json
from .workbook import read_workbook


def read(source: Any, sense: str | None = None, **options: Any) -> Problem:
    """Read a problem from a table, working out how the table is laid out.

    Args:
        source: A CSV, TSV, JSON, xlsx, xls or ods file, as a path or as bytes. It can also be a
            DataFrame, a dict or a list.
        sense: 'max' for revenues or 'min' for costs. By default the table's headings decide.
        **options: Settings that overrule a guess, such as `layout="columns"` or `omit="row 7"`.
            docs/formats.md explains them all.

    Returns:
        The problem. A notebook shows it with the sheet, coloured by how each cell was read.

    Raises:
        ProblemError: The source cannot be read, or could mean two things. The message names the
            cell, and the option that settles it.

    Warns:
        ReadingWarning: The table could mean two things, and the much likelier one was taken.

    >>> read(b"Teams;Ads;Lab\\n1;4,5;1\\n2;5;9").rows
    [[0, 4.5, 5], [0, 1, 9]]
    """
    reading = examine(source, sense, **options)
    problem = problem_of(reading)
    for message in reading.warnings:
        warnings.warn(message, ReadingWarning, stacklevel=2)
    return problem


def examine(source: Any, sense: str | None = None, **options: Any) -> Reading:
    """Take the same arguments as `read`, and return the role of each cell, even if it is refused.

    Raises:
        ProblemError: An option is invalid, or the source cannot be split into cells.
    """
    for name in options:
        one_of(name, "An option", [field.name for field in fields(Options)])
    if isinstance(options.get("header"), bool):
        options["header"] = "yes" if options["header"] else "no"
    settled = Options(sense, **options)
    return understand(_sheet(source, settled), settled)


def problem_of(reading: Reading) -> Problem:
    """Return the problem that a reading found. Raise ProblemError if the table was refused."""
    if reading.table is None:
        raise ProblemError(reading.error)
    # Draw the sheet now, so that the problem does not keep all its cells in memory.
    picture = partial(str, sheet_html(reading))
    return Problem(replace(reading.table, picture=picture))


def as_understood(problem: Problem) -> str:
    """Return a few sentences that give the problem's size, and say how its table was read."""
    size = f"{count(problem.n, 'project')}, with up to {count(problem.m, 'effort')} each."
    return " ".join([size, *problem.notes])


def _sheet(source: Any, options: Options) -> Sheet:
    """Split the source into cells. The content decides the format, as files are often misnamed."""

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
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):  # a zip (xlsx, ods) or an xls file
        refuse("a workbook", "encoding")
        return read_workbook(data, options.sheet)
    refuse("a text file", "sheet")
    text, pages = decode(data, options.encoding)
    sheet = _sheet_of_text(text, options)
    if pages:
        sheet.notes = [f"The text is taken to be {pages[0]}."]
    if len(pages) > 1:
        message = f"The code page is unclear. It is taken to be {pages[0]}, so check the names."
        choices = (f'encoding="{page}"' for page in pages[:4])
        sheet.warnings = [advice(message, *choices), *sheet.warnings]
    return sheet


def _sheet_of_text(text: str, options: Options) -> Sheet:
    """Read JSON, a literal from a program, LaTeX, or else lines of delimited cells."""
    fault = ""
    check_cells(text.count(","))
    if re.match(r'\s*(\{\s*["}]|\[\s*[\[\]{])', text):
        try:
            return read_json(text, options)
        except JSONDecodeError as error:
            fault = f" The JSON cannot be read: {error}."
    if (table := literal(text)) is not None:
        if isinstance(table, dict) and all(key.isdecimal() for key in table):
            raise ProblemError("Its keys could be levels or projects. Key each row by a name.")
        sheet = sheet_of(table, options)
        sheet.defaults.pop("levels", None)  # a program's table may well start at level 1
        return sheet
    if rows := latex(text):
        return Sheet(rows)
    if fault or re.search(r"[=(\[{]\s*[\[{]\s*-?\d+\.?\d*[,\s]+-?\d", text):
        raise ProblemError(
            "This looks like code, but is not just one table in nested brackets, such as [[0, 4], "
            f"[0, 1]]. Paste only that, with every number written out.{fault}"
        )
    return read_text(text)
