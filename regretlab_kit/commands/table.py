"""The FILE argument that `solve` and `export` share."""

import sys
from argparse import Namespace
from dataclasses import fields
from textwrap import indent

from regretlab import Problem
from regretlab.solution import amount
from regretlab.text import aligned, elided, number, printable, short_name
from regretlab_kit.cli import in_flags
from regretlab_kit.tables.files.disk import MAX_FILE_BYTES
from regretlab_kit.tables.files.reading import as_understood, examine, problem_of
from regretlab_kit.tables.options import Options

FIRST_ROWS = 5


def problem_from(arguments: Namespace) -> Problem:
    """Read the file, and print its warnings and how it was understood to standard error.

    Args:
        arguments: The parsed command line. Its `file` is a path, or '-' for standard input.

    Raises:
        ProblemError: The file cannot be read, or the table is refused.
    """
    source = sys.stdin.buffer.read(MAX_FILE_BYTES + 1) if arguments.file == "-" else arguments.file
    reading = examine(source, **{x.name: getattr(arguments, x.name) for x in fields(Options)})
    p = problem_of(reading)
    warnings = (f"warning: {in_flags(printable(message))}" for message in reading.warnings)
    print(printable(as_understood(p)), _first_rows(p), *warnings, "", sep="\n", file=sys.stderr)
    return p


def _first_rows(p: Problem) -> str:
    """Format the first few projects, so that the user can check how they were read."""
    levels = elided(p.m + 1, 9)
    lines = [[p.word, *("…" if x is None else number(amount(p, x)) for x in levels)]]
    for name, row in zip(p.names[:FIRST_ROWS], p.values, strict=False):
        lines.append([short_name(name), *("…" if x is None else number(row[x]) for x in levels)])
    if p.n > FIRST_ROWS:
        lines.append(["…", *[""] * len(levels)])
    return indent(aligned(lines, left=1), "  ")
