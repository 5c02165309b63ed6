"""The FILE argument that `solve` and `export` share."""

import sys
from argparse import Namespace
from dataclasses import fields
from textwrap import indent

from regretlab import Problem
from regretlab.text import aligned, printable
from regretlab_kit.cli import in_flags
from regretlab_kit.tables.files.disk import MAX_FILE_BYTES
from regretlab_kit.tables.files.reading import as_understood, examine, problem_of
from regretlab_kit.tables.options import Options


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
    lines = p.preview(9, 9)  # so that the user can check how the rows were read
    lines[0][0] = p.word
    print(
        printable(as_understood(p)),
        indent(aligned(lines, left=1), "  "),
        *warnings,
        "",
        sep="\n",
        file=sys.stderr,
    )
    return p
