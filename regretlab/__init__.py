"""Spread k efforts over n projects for the most revenue, and watch how it is done.

This package is the paper: the problem, the solvers and their steps. It needs NumPy alone. Views,
exercises and file formats are in `regretlab_kit`, which loads when one is first used.
"""

import sys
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
from .kit import borrow
from .moved import MovedModules
from .multisets import equal_parts, irreducible_pairs
from .problem import Problem, knapsack
from .solution import Answer, Solution, Trace
from .solvers import METHODS, solve, solve_one, trace
from .steps import Step

if TYPE_CHECKING:
    from regretlab_kit.checker.catalogue import exercise
    from regretlab_kit.checker.checking.solvers import check
    from regretlab_kit.tables.files.reading import read
    from regretlab_kit.tables.files.writing import write
    from regretlab_kit.views.pictures.plot_revenue import plot_revenue
    from regretlab_kit.views.player.exporting import export
    from regretlab_kit.views.widgets import views
    from regretlab_kit.views.widgets.editor import edit
    from regretlab_kit.views.widgets.play import play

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

sys.meta_path.append(MovedModules())


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'regretlab' has no attribute {name!r}")
    return borrow(name)


def __dir__() -> list[str]:
    return __all__
