"""The last stage of reading, which all layouts share: blanks, caps and totals."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from .labels import looks_like_total
from .numerals import is_forbidden
from .options import Options, ambiguous, unreadable

Entry = tuple[Any, float | None]  # a cell, and the number in it


def project_row(
    entries: dict[int, Entry],
    efforts: Sequence[int],
    blanks: str | None,
    where: Callable[[int], str],
) -> list[float | None]:
    """One project's R(0), R(1), ... from its entries. `efforts` are the whole table's, sorted."""
    cap = max((x for x, (_, value) in entries.items() if value is not None), default=0)
    row: list[float | None] = [None if efforts[0] == 0 else 0, *[None] * cap]
    for x in efforts:
        if x > cap:
            break
        cell, row[x] = entries.get(x, (None, None))
        if row[x] is None and not is_forbidden(cell):
            if blanks is None:
                raise ambiguous(f"{where(x)} has no number, but a higher level has.", "blanks")
            row[x] = 0 if blanks == "zero" else None
    return row


def is_total(label: Any, quoted: Callable[[], str], options: Options, notes: list[str]) -> bool:
    """Is the line with this label a total, to be left out? Only the user can say."""
    return looks_like_total(label) and drop_total(quoted(), options, notes)


def drop_total(quoted: str, options: Options, notes: list[str]) -> bool:
    """Ask about a line that looks like a total, unless the options already answer."""
    if options.totals is None:
        raise ambiguous(f"{quoted} looks like a total or a summary.", "totals")
    if options.totals == "drop" and len(notes) < 20:
        notes.append(f"Left out the total at {quoted}.")
    return options.totals == "drop"


def sums_the_rest(rows: Sequence[Sequence[float | None]]) -> bool:
    """Is the last row the sum of the others, in more places than chance would explain?"""
    if len(rows) < 3:
        return False
    telling = 0
    for *parts, last in zip(*rows, strict=True):
        if not math.isclose(sum(part or 0 for part in parts), last or 0, rel_tol=1e-9):
            return False
        telling += sum(map(bool, parts)) > 1
    return telling > 1


def refuse_repeats(keys: Sequence[Any], quote: Callable[[int], str], what: str) -> None:
    """Raise ProblemError, naming both cells, if a key comes twice."""
    first: dict[Any, int] = {}
    for i, key in enumerate(keys):
        if first.setdefault(key, i) != i:
            raise unreadable(f"{quote(i)} repeats the {what} of {quote(first[key])}.")
