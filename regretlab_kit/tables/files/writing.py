"""`rl.write`, which saves a problem or its results as CSV, xlsx or JSON."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from regretlab import ProblemError
from regretlab.problem import as_problem
from regretlab.progress import with_progress
from regretlab.solution import Answer, Solution, Trace, amount
from regretlab.text import plain

from ..numerals import Verbatim
from ..sheet import check_cells
from .delimited import write_text
from .disk import PathLike, replace, suffix_of
from .stored import problem_lines, write_json
from .workbook import write_workbook


def write(thing: Any, path: PathLike) -> Path:
    """Save a problem or its results.

    The write is atomic, and replaces any file of that name. Unless regretlab wrote that file, it is
    copied first, and a warning says where.

    Args:
        thing: A Problem or anything that `Problem` accepts, or a Solution, Trace or Answer.
        path: Where to save it. The suffix chooses the format: .csv, .xlsx, or for a problem .json.

    Returns:
        The path.

    Raises:
        ProblemError: The suffix is unknown, the format cannot hold the table, or the write failed.
    """
    lines: Iterator[Sequence[Any]]
    if isinstance(thing, Solution | Answer | Trace):
        suffix = suffix_of(path, (".csv", ".xlsx"))
        lines = result_lines(thing.solution if isinstance(thing, Trace) else thing)
    else:
        problem, suffix = as_problem(thing), suffix_of(path, (".csv", ".xlsx", ".json"))
        check_cells((problem.n + 1) * (problem.m + 2))
        if suffix == ".json":
            return replace(path, write_json(problem).encode("utf-8", "backslashreplace"))
        lines = problem_lines(problem)
    if suffix == ".xlsx":
        return replace(path, write_workbook(lines))
    text = write_text(lines)
    if any(letter == "\0" or "\ud800" <= letter <= "\udfff" for letter in set(text)):
        raise ProblemError("A name holds a character that CSV cannot. Use JSON.")
    return replace(path, text.encode("utf-8-sig"))  # Excel needs the byte order mark.


def result_lines(result: Solution | Answer) -> Iterator[list[Any]]:
    """Yield a header, and then k, the revenue and the profile (in amounts) for each budget.

    Raises:
        ProblemError: The profiles would fill too many cells.
    """
    p = result.problem
    budgets = p.budgets if isinstance(result, Solution) else [result.k]
    if len(budgets) > 1:
        try:
            check_cells(len(budgets) * p.n)
        except ProblemError:
            raise ProblemError(
                f"{len(budgets):,} profiles of {p.n:,} projects are too many to list. Choose one k."
            ) from None
    has_unit = p.unit != 1
    headings = ["k", "amount"] if has_unit else ["k"]
    yield [*headings, p.word, *map(Verbatim, p.names)]
    for k in with_progress(budgets, "profiles"):
        line: list[Any] = [k, amount(p, k)] if has_unit else [k]
        if isinstance(result, Answer):
            yield [*line, result.revenue, *result.amounts]
        elif math.isfinite(result.revenue[k]):
            yield [*line, plain(result.revenue[k]), *(amount(p, x) for x in result.profile(k))]
        else:
            yield line + [None] * (p.n + 1)
