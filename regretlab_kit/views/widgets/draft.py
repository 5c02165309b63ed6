"""A table while it is being typed: text in every cell, so that a bad one loses nothing."""

from collections import Counter
from dataclasses import dataclass

from regretlab.arrays import Table
from regretlab.precision import MAX_TOTAL
from regretlab.problem import Problem
from regretlab.text import short_name
from regretlab_kit.tables.numerals import is_blank, is_forbidden, numeral

NAME = -1  # the level at which a project's name stands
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
        """Start from a Problem."""
        cells = [["forbidden" if v is None else str(v) for v in row] for row in problem.rows]
        return cls(list(problem.names), cells, problem.sense, problem.unit)

    @property
    def width(self) -> int:
        """The number of levels in the longest row."""
        return max(map(len, self.cells))

    def get(self, j: int, level: int) -> str:
        """The text of a cell or a name."""
        row = self.cells[j]
        return self.names[j] if level == NAME else row[level] if level < len(row) else ""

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
        number = next(
            i for i in range(len(taken) + 1, 2 * len(self.names) + 3) if f"P{i}" not in taken
        )
        self.cells.append(["0"] * max(self.width, 1))
        self.names.append(f"P{number}")

    def read(self) -> tuple[Table, Faults]:
        """The numbers, which make sense only if there are no faults."""
        faults: Faults = {}
        rows, uses = [], Counter(self.names)
        for j, (name, texts) in enumerate(zip(self.names, self.cells, strict=True)):
            if not name.strip() or uses[name] > 1:
                faults[j, NAME] = f"Project {j + 1} needs a name of its own."
            words = [text.strip() for text in texts]
            end = max((x for x, word in enumerate(words) if not is_blank(word)), default=0)
            row: list[float | None] = []
            for x, word in enumerate(words[: end + 1] or [""]):
                values = found.values if (found := numeral(word)) else {}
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
