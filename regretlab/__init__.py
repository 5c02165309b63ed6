"""Spread k efforts over n projects for the most revenue, and watch how it is done.

Importing the package loads NumPy only. Widgets, charts and file formats load on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import examples
from .convolution import (
    is_concave,
    is_convex,
    is_oscillating_concave,
    maxplus,
    maxplus_oscillating,
    oscillation_properties,
)
from .errors import ProblemError, ReadingWarning
from .multisets import equal_parts, irreducible_pairs
from .problem import Problem, knapsack
from .solution import Answer, Solution, Trace
from .solvers import METHODS, solve, solve_one, trace
from .steps import Step

if TYPE_CHECKING:
    from .exercises.catalogue import exercise
    from .exercises.checking.solvers import check
    from .files.reading import read
    from .files.writing import write
    from .pictures.plot_revenue import plot_revenue
    from .player.exporting import export
    from .widgets import views
    from .widgets.editor import edit
    from .widgets.play import play

__version__ = "0.2.0"

__all__ = [
    "METHODS",
    "Answer",
    "Problem",
    "ProblemError",
    "ReadingWarning",
    "Solution",
    "Step",
    "Trace",
    "check",
    "edit",
    "equal_parts",
    "examples",
    "exercise",
    "export",
    "irreducible_pairs",
    "is_concave",
    "is_convex",
    "is_oscillating_concave",
    "knapsack",
    "maxplus",
    "maxplus_oscillating",
    "oscillation_properties",
    "play",
    "plot_revenue",
    "read",
    "solve",
    "solve_one",
    "trace",
    "views",
    "write",
]

_LOADED_ON_USE = {
    "check": "exercises.checking.solvers",
    "edit": "widgets.editor",
    "exercise": "exercises.catalogue",
    "export": "player.exporting",
    "play": "widgets.play",
    "plot_revenue": "pictures.plot_revenue",
    "read": "files.reading",
    "views": "widgets.views",
    "write": "files.writing",
}


def __getattr__(name: str) -> Any:
    if name not in _LOADED_ON_USE:
        raise AttributeError(f"module 'regretlab' has no attribute {name!r}")
    module = import_module(f".{_LOADED_ON_USE[name]}", __name__)
    return module if name == "views" else getattr(module, name)


def __dir__() -> list[str]:
    return __all__
