"""The editor's controls for loading a table from an upload, a path or pasted cells."""

import re
from collections.abc import Callable
from typing import Any

from regretlab import Problem, ProblemError
from regretlab_kit.tables.files.reading import as_understood, examine, problem_of
from regretlab_kit.tables.options import CHOICES, TEXTS
from regretlab_kit.tables.sheet_picture import sheet_html

from ..player import forms
from .view import Actions

# The controls that upload a file, open a path and read pasted cells.
WAYS_IN = forms.row(
    '<button type="button" data-upload>Upload</button>',
    '<input type="file" name="upload" accept=".csv,.tsv,.txt,.json,.xlsx,.xls,.ods" hidden>',
    '<form name="open" class="rl-wide"><input aria-label="Path" placeholder="or a path: plan.xlsx">'
    '<button type="submit">Open</button></form>',
    '<form name="paste" class="rl-wide"><textarea aria-label="Paste" placeholder="or paste cells '
    'here"></textarea><button type="submit">Read</button></form>',
)
# What a click on a row's or a column's heading can be set to do, as {role: words in the menu}.
CLICKS = {"": "leaves it out, or uses it", "name": "makes it names", "level": "makes it levels"}
# Each option of the table reader is set by a menu or by a text box.
MENUS: dict[str, dict[Any, str]] = {
    name: {choice: choice for choice in choices} for name, (_, choices) in CHOICES.items()
}
MENUS["increments"] = {True: "yes", False: "no"}
OPTIONS = [*MENUS, "skip", *TEXTS]


class Loader:
    """Reads tables, and calls `loaded(problem, is_new)` with each.

    Changing an option, or the role of a row or a column, reads the same source again, and then
    `is_new` is false. `actions` holds the function that each of the controls calls.
    """

    def __init__(self, loaded: Callable[[Problem, bool], None]) -> None:
        self._loaded = loaded
        self._source: Any = None
        self._reading: Any = None
        self._summary, self._click_role, self._is_new = "", "", True
        self._offers: list[tuple[str, str, str]] = []  # each an option, its value and its meaning
        self.options: dict[str, Any] = {}
        self.actions: Actions = {
            "upload": self._start,
            "open": self._open,
            "paste": lambda cells: self._start(cells.encode(errors="replace")),
            "option": lambda typed, i: self._set_option(OPTIONS[i], typed.strip().strip('"')),
            "answer": self._answer,
            "click": lambda role: setattr(self, "_click_role", role),
            "row": lambda index: self._change_role(0, int(index)),
            "column": lambda index: self._change_role(1, int(index)),
        }

    def sheet(self) -> str:
        """HTML for the user's own sheet, with each cell coloured by its role in the table."""
        if not self._reading:
            return ""
        return forms.element("div", sheet_html(self._reading, buttons=True))

    def settings(self) -> str:
        """HTML for the reading options, folded away."""
        if self._source is None:
            return ""
        controls = []
        for i, name in enumerate(OPTIONS):
            value = self.options.get(name, "")
            if name in MENUS:
                control = forms.choice(f"option {i}", {"": "auto"} | MENUS[name], value)
            else:
                control = forms.field(f"option {i}", value, data_lazy=True, size=9)
            controls.append(forms.labelled(name, control))
        click = forms.labelled(
            "A click on a heading", forms.choice("click", CLICKS, self._click_role)
        )
        content = forms.element("summary", "Reading options") + forms.row(*controls, click)
        return forms.element("details", content)

    def answers(self) -> str:
        """HTML for a button for each answer to what the reader is in doubt about."""
        buttons = (
            forms.button(f"answer {i}", meaning.capitalize() or f"{name.capitalize()} {value}")
            for i, (name, value, meaning) in enumerate(self._offers)
        )
        return forms.element("div", "".join(buttons), class_="rl-row rl-answers")

    def findings(self) -> str:
        """HTML that says what was read, or warns of a guess that could change the answer."""
        if not self._summary:
            return ""
        if warnings := self._reading.warnings:
            return forms.note(f"Warning: {' '.join(warnings)}", "bad")
        return forms.note(f"Found {self._summary}", "good")

    def _open(self, typed: str) -> None:
        if not (path := typed.strip().strip("\"'")):
            raise ProblemError("Type the path of a CSV, TSV, JSON or workbook file first.")
        self._start(path)

    def _start(self, source: Any) -> None:
        """Read a new source. The options are reset, since the last table's could misread it."""
        self._source, self.options, self._is_new = source, {}, True
        self._read()

    def _set_option(self, name: str, value: str) -> None:
        """Set an option from its text, or with none, leave it to the reader. Then read again."""
        if not value:
            self.options.pop(name, None)
        elif name == "increments":
            self.options[name] = value == "True"
        else:
            self.options[name] = int(value) if name == "skip" and value.isdecimal() else value
        self._read()

    def _answer(self, _: str, i: int) -> None:
        if i < len(self._offers):  # or else it is a second click on a button that has gone
            name, value, _ = self._offers[i]
            self._set_option(name, value)

    def _change_role(self, axis: int, index: int) -> None:
        """Handle a click on the heading of a row (axis 0) or a column (axis 1)."""
        reading, role = self._reading, self._click_role
        self.options = (
            reading.with_role(axis, index, role) if role else reading.clicked(axis, index)
        )
        self._read()

    def _read(self) -> None:
        self._summary, self._reading, self._offers = "", None, []  # in case of a ProblemError
        reading = self._reading = examine(self._source, **self.options)
        doubt = reading.error or "".join(reading.warnings[:1])
        question, _, offers = doubt.rpartition(" Set ")
        self._offers = (
            re.findall(r'(\w+)="?((?<=")[^"]*|\w+)"?(?: \((.*?)\))?', offers) if question else []
        )
        if reading.error and self._offers:
            raise ProblemError(question)
        problem = problem_of(self._reading)
        self._loaded(problem, self._is_new)
        self._summary, self._is_new = as_understood(problem), False
