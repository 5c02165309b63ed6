"""A table that is being edited. Its cells hold text, so that a typing error loses nothing."""

from collections import Counter
from dataclasses import dataclass
from itertools import count

from regretlab import Problem
from regretlab.arrays import Table
from regretlab.precision import MAX_TOTAL
from regretlab.text import short_name
from regretlab_kit.tables.numerals import is_blank, is_forbidden, numeral

NAME = -1  # the level that stands for a project's name, in `get`, `put` and Faults
Faults = dict[tuple[int, int], str]  # (project, level): what is wrong there


@dataclass
class Draft:
    """Names and cells as the user typed them."""

    names: list[str]
    cells: list[list[str]]
    sense: str = "max"
    unit: float = 1

    @classmethod
    def of(cls, problem: Problem) -> "Draft":
        """Write a Problem's numbers as text."""
        cells = [["forbidden" if v is None else str(v) for v in row] for row in problem.rows]
        return cls(list(problem.names), cells, problem.sense, problem.unit)

    @property
    def width(self) -> int:
        """The number of levels in the longest row."""
        return max(map(len, self.cells))

    def get(self, j: int, level: int) -> str:
        """The text of a cell or a name."""
        if level == NAME:
            return self.names[j]
        row = self.cells[j]
        return row[level] if level < len(row) else ""

    def put(self, j: int, level: int, text: str) -> None:
        """Change a cell or a name. The row grows or shrinks to end at its last entry."""
        if level == NAME:
            self.names[j] = text
            return
        row = self.cells[j]
        row += [""] * (level + 1 - len(row))
        row[level] = text
        while row and not row[-1]:
            row.pop()

    def add(self) -> None:
        """Add a project that earns nothing yet."""
        taken = set(self.names)
        number = next(i for i in count(len(taken) + 1) if f"P{i}" not in taken)
        self.cells.append(["0"] * max(self.width, 1))
        self.names.append(f"P{number}")

    def read(self) -> tuple[Table, Faults]:
        """Parse the cells. Returns the table and its faults. It is valid only if there are none."""
        faults: Faults = {}
        rows, uses = [], Counter(self.names)
        for j, (name, texts) in enumerate(zip(self.names, self.cells, strict=True)):
            if not name.strip() or uses[name] > 1:
                faults[j, NAME] = f"Project {j + 1} needs a name of its own."
            words = [text.strip() for text in texts]
            # Blank cells at the end are dropped, but a row needs at least one cell.
            end = max((x for x, word in enumerate(words) if not is_blank(word)), default=0)
            row: list[float | None] = []
            for x, word in enumerate(words[: end + 1] or [""]):
                # The value of the word with each possible decimal mark, as {mark: value}.
                found = numeral(word)
                values = found.values if found else {}
                row.append(next(iter(values.values()), None))
                if "," in word and len(set(values.values())) > 1:
                    fault = (
                        f"{word!r} could be {values['.']:g} or {values[',']:g}. Type one of those"
                    )
                elif abs(row[-1] or 0) > MAX_TOTAL:
                    fault = f"{word!r:.30} is too large. To rule a level out, type 'forbidden'"
                elif not values and not is_forbidden(word):
                    fault = f"{word!r:.30} is not a number. Type a number, or 'forbidden'"
                else:
                    continue
                faults[j, x] = f"{short_name(name)}, level {x * self.unit:g}: {fault}."
            rows.append(row)
        return Table(rows, self.names, self.sense, self.unit), faults
