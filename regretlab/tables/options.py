"""The options that settle a table which could be read in two ways."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import ProblemError, one_of, whole_number

# option: (what it settles, {choice: meaning}). The command line and the editor are built from this.
CHOICES = {
    "layout": (
        "where the projects are",
        {
            "rows": "a row for each project",
            "columns": "a column for each project",
            "long": "project, effort and revenue columns",
        },
    ),
    "header": (
        "whether the first row (or column) lists the levels",
        {"yes": "it lists the levels", "no": "it is a project"},
    ),
    "levels": (
        "what the levels are",
        {
            "amounts": "amounts, with those not listed forbidden",
            "from0": "0, 1, 2, ... in order",
            "from1": "1, 2, 3, ... in order",
        },
    ),
    "decimal": ("the decimal mark", {".": "1,200.5", ",": "1.200,5"}),
    "blanks": (
        "what a blank before the end of a row means",
        {"forbid": "that level is forbidden", "zero": "that level earns 0"},
    ),
    "totals": (
        "what a line that looks like a total or a summary is",
        {"drop": "a total, to be left out", "keep": "a project"},
    ),
}


@dataclass(frozen=True)
class Options:
    """None leaves an option to be worked out from the table. CHOICES explains the first six."""

    layout: str | None = None
    header: str | None = None
    levels: str | None = None
    decimal: str | None = None
    blanks: str | None = None
    totals: str | None = None
    skip: int = 0  # lines to pass over at the top
    omit: str | Sequence[str] = ()  # labels of rows or columns; in one string, with commas between
    sheet: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        whole_number(self.skip, "skip")
        for name, (_, choices) in CHOICES.items():
            if (value := getattr(self, name)) is not None:
                one_of(value, name, choices)

    @property
    def omitted(self) -> list[str]:
        """The labels in `omit`."""
        labels = self.omit.split(",") if isinstance(self.omit, str) else self.omit or ()
        return [str(label).strip() for label in labels]


def unreadable(message: str) -> ProblemError:
    """The error for a table that cannot be read. The message may start with a cell's name."""
    return ProblemError(message[0].upper() + message[1:])


def ambiguous(problem: str, option: str, *choices: str) -> ProblemError:
    """The error for something that an option must settle."""
    meanings = CHOICES[option][1]
    ways = (f'{option}="{choice}" ({meanings[choice]})' for choice in choices or meanings)
    return unreadable(f"{problem} Set {' or '.join(ways)}.")
