"""The FILE argument that `solve` and `export` share."""

import sys
from argparse import Namespace
from dataclasses import fields

from ..files.disk import MAX_FILE_BYTES
from ..files.reading import as_understood, read
from ..problem import Problem
from ..tables.options import Options
from ..text import printable


def problem_from(arguments: Namespace) -> Problem:
    """Read the file, and say on standard error how it was understood."""
    source = sys.stdin.buffer.read(MAX_FILE_BYTES + 1) if arguments.file == "-" else arguments.file
    options = {field.name: getattr(arguments, field.name) for field in fields(Options)}
    p = read(source, "min" if arguments.minimize else None, **options)
    print(printable(as_understood(p)), file=sys.stderr)
    return p
