"""All that the core knows of `regretlab_kit`: the names that it borrows, loaded on first use."""

from importlib import import_module
from typing import Any

BORROWED = {  # a name, and the kit's module that has it
    "check": "checker.checking.solvers",
    "edit": "views.widgets.editor",
    "exercise": "checker.catalogue",
    "export": "views.player.exporting",
    "from_frame": "tables.frames",  # for a DataFrame that is given to Problem
    "main": "cli",
    "play": "views.widgets.play",
    "plot_revenue": "views.pictures.plot_revenue",
    "read": "tables.files.reading",
    "views": "views.widgets.views",
    "write": "tables.files.writing",
}


def borrow(name: str) -> Any:
    """Import one of those names. `views` is a whole module, and the rest are functions."""
    module = import_module(f"regretlab_kit.{BORROWED[name]}")
    return module if name == "views" else getattr(module, name)
