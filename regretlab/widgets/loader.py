"""The editor's three ways to bring in a table: an upload, a path, or pasted cells."""

from collections.abc import Callable
from typing import Any

import ipywidgets as w

from ..errors import ProblemError
from ..files.reading import read
from ..problem import Problem
from ..tables.options import CHOICES
from .parts import button, row, show
from .playback import Playback


class Loader(w.VBox):
    """Calls `loaded` with each table that it reads. Changing an option reads the table again."""

    def __init__(self, view: Playback, loaded: Callable[[Problem], None]) -> None:
        self._view, self._loaded = view, loaded
        self.upload = w.FileUpload(accept=".csv,.tsv,.txt,.xlsx,.json", description="Upload")
        self.path = w.Text(
            description="or a path", placeholder="plan.xlsx (use this for a file over 5 MB)"
        )
        self.pasted = w.Textarea(
            description="or paste", rows=2, placeholder="cells copied from a spreadsheet"
        )
        self.open_button = button("Open", view.guarded(self._open))
        self.paste_button = button("Read", view.guarded(self._paste))
        self.options = {
            name: w.Dropdown(
                description=name,
                options=[("auto", ""), *zip(choices, choices, strict=True)],
                tooltip=what,
            )
            for name, (what, choices) in CHOICES.items()
        }
        for name in ("skip", "omit", "sheet", "encoding"):
            self.options[name] = w.Text(
                description=name, continuous_update=False, layout={"width": "170px", "flex": "none"}
            )
        self._settings = row(*self.options.values())
        show(self._settings, False)
        view.watch(self.upload, self._uploaded)
        for option in self.options.values():
            view.watch(option, self._read)
        super().__init__(
            [
                row(self.upload, self.path, self.open_button),
                row(self.pasted, self.paste_button),
                self._settings,
            ]
        )

    def _uploaded(self) -> None:
        if self.upload.value:
            data = bytes(self.upload.value[0]["content"])
            self._view.quietly(self.upload, value=())  # so that the same file can be sent again
            self._start(data)

    def _open(self) -> None:
        if not (path := self.path.value.strip().strip("\"'")):
            raise ProblemError("Type the path of a CSV, TSV, xlsx or JSON file first.")
        self._start(path)

    def _paste(self) -> None:
        self._start(self.pasted.value.encode(errors="replace"))

    def _start(self, source: Any) -> None:
        """Options that suited the last table could misread this one, so they start afresh."""
        self._source = source
        for option in self.options.values():
            self._view.quietly(option, value="")
        show(self._settings, True)
        self._read()

    def _read(self) -> None:
        options = {name: option.value for name, option in self.options.items() if option.value}
        if options.get("skip", "").isdecimal():
            options["skip"] = int(options["skip"])
        self._loaded(read(self._source, **options))
