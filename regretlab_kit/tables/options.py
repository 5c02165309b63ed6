"""The options that settle a table which could be read in two ways."""

from collections.abc import Sequence
from dataclasses import dataclass

from regretlab.errors import ProblemError, one_of, whole_number

# The command line's flags and the editor's controls are built from CHOICES and TEXTS. CHOICES has
# the options with fixed choices, as option: (what it settles, {choice: meaning}).
CHOICES = {
    "layout": (
        "where the projects are",
        {"rows": "a row for each project", "columns": "a column for each project"}
        | {"long": "project, effort and revenue columns", "pairs": "two columns for each project"},
    ),
    "header": ("the first row (or column)", {"yes": "it lists levels", "no": "it is a project"}),
    "levels": (
        "what the levels are",
        {"amounts": "those not listed are forbidden", "from0": "0, 1, 2", "from1": "1, 2, 3"},
    ),
    "level0": ("a missing level 0", {"zero": "it is worth 0", "forbid": "it is forbidden"}),
    "decimal": ("the decimal mark", {".": "1,200.5", ",": "1.200,5"}),
    "blanks": ("a blank in mid-row", {"forbid": "that level is forbidden", "zero": "it earns 0"}),
    "totals": ("a line like a total", {"drop": "it is left out", "keep": "it is a project"}),
    "merged": ("a merged value", {"fill": "it fills each cell", "first": "the rest are blank"}),
}
# The options that take free text, each with its help.
TEXTS = {
    "omit": "rows or columns to leave out, by label or place: Owner,row 7,columns F-H",
    "keep": "rows or columns to use, whatever they look like",
    "names_in": "the row or column that names the projects",
    "levels_in": "the row or column that lists the levels",
    "columns": "a long table's project, level and value columns: task,workers,npv",
    "sheet": "the sheet of a workbook",
    "encoding": "the encoding of a text file, such as cp1250",
}


@dataclass(frozen=True)
class Options:
    """The options of `rl.read`. None leaves an option to be worked out from the table.

    Raises:
        ProblemError: An option has a value that it does not allow.
    """

    sense: str | None = None
    layout: str | None = None
    header: str | None = None
    levels: str | None = None
    level0: str | None = None
    decimal: str | None = None
    blanks: str | None = None
    totals: str | None = None
    merged: str | None = None
    increments: bool | None = None  # is each value what its level adds to the one before?
    skip: int = 0  # lines to pass over at the top
    omit: str | Sequence[str] | None = None
    keep: str | Sequence[str] | None = None
    names_in: str | None = None
    levels_in: str | None = None
    columns: str | Sequence[str] | None = None
    sheet: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        whole_number(self.skip, "skip")
        for name, (_, choices) in {**CHOICES, "sense": ("", ("max", "min"))}.items():
            if (value := getattr(self, name)) is not None:
                one_of(value, name, choices)
        if self.increments not in (None, True, False):
            raise ProblemError(f"increments must be True or False, not {self.increments!r:.40}.")
        if self.columns and (len(self.labels("columns")) != 3 or self.layout not in (None, "long")):
            raise ProblemError("columns names three columns of a long table: project,level,value.")

    def labels(self, option: str) -> list[str]:
        """Return the labels in an option, which is a list or a comma-separated string."""
        given = getattr(self, option) or ()
        labels = str(given).split(",") if isinstance(given, str | int | float) else given
        return [str(label).strip() for label in labels]


def settings_for(option: str, *choices: str) -> list[str]:
    """Write the option with each of these choices and its meaning. The default is every choice.

    >>> settings_for("blanks", "zero")
    ['blanks="zero" (it earns 0)']
    """
    meanings = CHOICES[option][1]
    return [f'{option}="{choice}" ({meanings[choice]})' for choice in choices or meanings]


def advice(message: str, *options: str) -> str:
    """Capitalise a message, and end it with the options that the user could set."""
    return message[0].upper() + message[1:] + (f" Set {' or '.join(options)}." if options else "")
