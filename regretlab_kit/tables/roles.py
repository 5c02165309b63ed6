"""A `Reading` records the role of each cell of a sheet, and the guesses that were made.

Every stage passes its guesses to `Reading.suspect` or `Reading.choose`. The strength of the
evidence decides whether the user gets a note, a warning or a refusal.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import asdict, replace
from typing import Any, NoReturn

import numpy as np

from regretlab import ProblemError
from regretlab.arrays import Table

from .labels import CORNERS, name_of
from .options import Options, advice, settings_for
from .sheet import AXES, COLUMN, DASH, EMPTY, ROW, TEXT, Sheet, SheetLine, address, index_of

ROLES = "name", "level", "value", "left out", "unread"
NAME, LEVEL, VALUE, HEADING, UNREAD = range(5)  # The user sees a heading as "left out".

# The likelihood that a suspect line does not belong to the table, and what is then done with it.
UNLIKELY = 1  # it is kept, with a warning
UNSURE = 2  # the table is refused
LIKELY = 3  # it is left out, with a warning
SURE = 4  # it is left out, with a note

CLEAR_LEAD = 2  # A candidate that leads by this many points is chosen with no warning.
MAX_MESSAGES = 12  # the limit on notes, and on warnings
_ADDRESS = re.compile(r"rows? (\d{1,7})(?:-(\d{1,7}))?|columns? ([A-Z]{1,4})(?:-([A-Z]{1,4}))?")


class Reading:
    """How a sheet is understood. When the pipeline ends, either `table` or `error` is set.

    A line is a row or a column, and a grid is a 2-D array of cell ids. The stages pass ids around
    and look them up in the arrays here, so `r.is_value[grid].sum(axis=1)` counts the values in each
    row of a grid.

    Attributes:
        given: The options that the user set. `options` adds the sheet's defaults to them.
        saved_by_us: Whether `rl.write` saved the sheet, as its first cell shows.
        handmade: Whether a person may have laid it out, so that it may have titles and notes. That
            is any sheet but one that we saved or one made from bare rows of numbers.
        used: For ROW and for COLUMN, a mask of the lines that are still part of the table.
        reasons: Why each line that was left out was left out.
        kept: The lines that the option `keep` names.
        long_columns: A long table's columns for the project, the level and the value.
    """

    table: Table | None = None
    error: str | None = None

    def __init__(self, sheet: Sheet, options: Options) -> None:
        self.sheet, self.quote = sheet, sheet.quote
        implied = {k: v for k, v in sheet.defaults.items() if getattr(options, k) is None}
        self.given, self.options = options, replace(options, **implied)
        self.notes, self.warnings = list(sheet.notes), list(sheet.warnings)

        self.content, self.kinds, self.numbers = sheet.content, sheet.kinds, sheet.numbers
        self.is_filled = sheet.kinds > DASH
        self.is_text = sheet.kinds == TEXT
        self.is_value = sheet.kinds > TEXT  # a number, or what stands in for one
        self.filled = self.is_filled.reshape(-1, sheet.width)  # by row and column
        # The id -1 means "no such cell". An extra entry lets a role be assigned to it harmlessly.
        self.roles = np.full(sheet.kinds.size + 1, UNREAD, np.int8)

        self.saved_by_us = any(
            str(corner).casefold() in CORNERS.values() for corner in self.content[:1]
        )
        self.handmade = not (self.saved_by_us or sheet.defaults)

        self.used: list[Any] = [self.filled.any(axis=1), self.filled.any(axis=0)]
        self.reasons: dict[SheetLine, str] = {}
        self.kept: set[SheetLine] = set()
        self.long_columns: list[int] = []

    # Where things are

    def grid(self) -> np.ndarray:
        """Return the ids of the cells still in use, by row and column. Refuse if there are none."""
        rows, columns = map(np.flatnonzero, self.used)
        if not (rows.size and columns.size):
            self.refuse("No numbers are left. Give a table of revenues by level.")
        return rows[:, None] * self.sheet.width + columns

    @property
    def has_default_index(self) -> bool:
        """Is the first column in use a DataFrame's default index?"""
        return self.sheet.has_default_index and bool(self.used[COLUMN][0])

    def line(self, cell: int, axis: int) -> SheetLine:
        """Return the row or the column that a cell is in."""
        return axis, divmod(int(cell), self.sheet.width)[axis]

    def lines_at(self, label: str | None) -> list[SheetLine]:
        """Return the lines at an address such as 'row 4', or none if some cell has that text."""
        if not (found := _ADDRESS.fullmatch(label or "")) or label in self.content:
            return []
        axis = ROW if found[1] else COLUMN
        ends = [index_of(end) for end in found.groups() if end]
        return [(axis, i) for i in range(len(self.used[axis]))[ends[0] : ends[-1] + 1]]

    def find(self, label: str) -> list[SheetLine]:
        """Return the lines with this address, heading or row label. Refuse if there are none."""
        if lines := self.lines_at(label):
            return lines
        grid, wanted = self.grid(), name_of(label).casefold()
        top, body = grid[0], grid[1:]
        side = np.union1d(body[:, 0], body[np.isnan(self.numbers[body])])
        for axis, cells in ((COLUMN, top), (ROW, side)):
            named = (x for x in cells if name_of(self.content[x]).casefold() == wanted)
            lines += [self.line(cell, axis) for cell in named]
        return lines or self.refuse(f"No row or column is labelled {label!r}, or stands there.")

    # Guesses

    def leave_out(self, lines: Iterable[SheetLine], reason: str) -> None:
        """Stop using these lines, and record the reason."""
        for axis, index in lines:
            self.used[axis][index], self.reasons[axis, index] = False, reason

    def suspect(
        self, cell: int, axis: int, what: str, likelihood: int, total: bool = False
    ) -> bool:
        """Keep, refuse or leave out a line that may not belong to the table.

        Args:
            cell: The cell that the message should quote.
            axis: Whether its ROW or its COLUMN is suspect.
            what: What the line looks like, such as 'a footnote'.
            likelihood: UNLIKELY, UNSURE, LIKELY or SURE.
            total: Whether the option `totals` settles it, instead of `omit` and `keep`.

        Returns:
            Whether the line is left out.

        Raises:
            ProblemError: The likelihood is UNSURE, and no option settles it.
        """
        line, chosen_by_user = self.line(cell, axis), total and self.options.totals
        if chosen_by_user == "keep" or line in self.kept:
            return False
        if chosen_by_user == "drop":
            likelihood = SURE
        elif self.saved_by_us and likelihood == UNSURE:  # A file that we saved must always open.
            likelihood = UNLIKELY

        which = f"{AXES[axis]} of {self.quote(cell)}"
        if total:
            remedies = settings_for("totals")
        else:
            remedies = [self.option_adding(option, address(*line)) for option in ("omit", "keep")]
        if likelihood == UNLIKELY:
            self.warn(f"The {which} looks like {what}, but is used.", *reversed(remedies))
            return False
        if likelihood == UNSURE:
            self.refuse(f"The {which} looks like {what}.", *remedies)
        if likelihood == LIKELY:
            self.warn(f"The {which} looks like {what}, and is left out.", *remedies)
        elif len(self.notes) < MAX_MESSAGES:
            self.notes.append(f"Left out the {which}.")
        self.leave_out([line], what)
        return True

    def choose(self, what: str, points: dict[int, int], option_for: Callable[[int], str]) -> int:
        """Return the candidate with the most points, with a warning if it has no clear lead.

        Args:
            what: What is being chosen, such as 'levels'.
            points: The score of each candidate, keyed by its first cell.
            option_for: Writes the option that would select a candidate.

        Raises:
            ProblemError: The best candidates tie.
        """
        best = max(points, key=points.__getitem__)
        if rivals := [x for x in points if x != best and points[x] > points[best] - CLEAR_LEAD][:3]:
            message = f"The {what} could start at {' or '.join(map(self.quote, [best, *rivals]))}."
            if any(points[x] == points[best] for x in rivals):
                self.refuse(message, *map(option_for, [best, *rivals]))
            self.warn(f"{message} The first is taken.", *map(option_for, [best, *rivals]))
        return best

    # What the user is told

    def warn(self, message: str, *options: str) -> None:
        """Record a warning about a guess, with the options that would confirm or change it."""
        if len(self.warnings) < MAX_MESSAGES:
            self.warnings.append(advice(message, *options))

    def refuse(self, message: str, *options: str) -> NoReturn:
        """Raise ProblemError with this message, and the options that would settle the matter."""
        raise ProblemError(advice(message, *options))

    def reject(self, cell: int, fault: str, *axes: int) -> NoReturn:
        """Refuse because of a bad cell.

        Omitting its line on one of these axes is advised only if that line holds no data.
        """
        sheet, row = self.sheet, self.line(cell, ROW)[1]
        message = f"{self.quote(cell)} {fault}."
        if sheet.delimiter:
            top_end, end = (
                np.flatnonzero(self.filled[i]).max(initial=0)
                for i in (self.used[ROW].argmax(), row)
            )
            if end > top_end:
                message += " The rows do not line up."
            cells = (f"{cell!r:.20}" for cell in sheet.cells[row, : end + 1][:12])
            message += f" Row {row + 1} was split into {', '.join(cells)}."
        grid, spare = self.grid(), []
        for axis in axes:
            line = grid.take(self.used[axis][: self.line(cell, axis)[1]].sum(), axis, mode="clip")
            if not re.search(r"\d", "".join(map(str, self.content[line[1:]]))):
                spare.append(axis)
        self.refuse(message, *(self.option_omitting(cell, axis) for axis in spare))

    def reject_any(self, cells: np.ndarray, fault: str, *axes: int) -> None:
        """Reject the first of these cells, if there are any."""
        if cells.size:
            self.reject(cells[0], fault, *axes)

    def reject_repeats(self, cells: np.ndarray, keys: list[Any], what: str, axis: int) -> None:
        """Reject the first cell whose key (a name or a level) is that of an earlier cell."""
        first: dict[Any, int] = {}
        for cell, key in zip(cells, keys, strict=True):
            if first.setdefault(key, cell) != cell:
                self.reject(cell, f"repeats the {what} of {self.quote(first[key])}", axis)

    def option_adding(self, option: str, *addresses: str) -> str:
        """Write the option `omit` or `keep`, with these addresses added to its present value."""
        return f'{option}="{",".join([*self.options.labels(option), *addresses])}"'

    def option_omitting(self, cell: int, axis: int) -> str:
        """Write the `omit` option that would also leave out a cell's row or column."""
        return self.option_adding("omit", address(*self.line(cell, axis)))

    # For the picture of the sheet, and for clicks on it

    def role(self, row: int, column: int) -> tuple[str, str]:
        """Return a cell's role, or '' if it is empty, and the reason if it is left out."""
        cell = row * self.sheet.width + column
        reason = self.reasons.get((ROW, row)) or self.reasons.get((COLUMN, column))
        if self.kinds[cell] == EMPTY:
            return "", ""
        if self.roles[cell] == HEADING:
            return "left out", reason or "a heading"
        if self.roles[cell] == UNREAD and (reason or self.table):
            return "left out", reason or "a dash"
        return ROLES[self.roles[cell]], ""

    def with_role(self, axis: int, index: int, role: str) -> dict[str, Any]:
        """Return the options for `rl.read` that give a line this role, keeping other settings."""
        line, new = (axis, index), asdict(self.given) | {"sense": None}
        omit = sorted(x for x, why in self.reasons.items() if why == "omitted" and x != line)
        keep = sorted(self.kept - {line})
        if role == "left out":
            omit.append(line)
        else:
            keep.append(line)
        new["omit"], new["keep"] = (",".join(address(*x) for x in lines) for lines in (omit, keep))
        new |= {x: None for x in ("names_in", "levels_in") if self.lines_at(new[x]) == [line]}

        long_columns = self.long_columns if axis == COLUMN else []
        if long_columns and role != "left out":  # Swap with the column that has the role.
            other = long_columns[ROLES.index(role)]
            swap = {other: index, index: other}
            new["columns"] = ",".join(address(COLUMN, swap.get(c, c)) for c in long_columns)
        elif role in ("name", "level") or index in long_columns:  # Work out the layout again.
            new |= dict.fromkeys(("names_in", "levels_in", "layout", "header", "columns"))
            if role != "left out":
                new[f"{role}s_in"] = address(*line)
        return {option: value for option, value in new.items() if value or value is False}

    def clicked(self, axis: int, index: int) -> dict[str, Any]:
        """Return the options that toggle a line between being used and being left out."""
        return self.with_role(axis, index, "left out" if self.used[axis][index] else "value")
