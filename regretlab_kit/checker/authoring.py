"""All that a file of exercises needs, in one place. docs/exercises.md shows how to write one.

task, solver_task               declare an exercise whose answer is a function
Prediction, Ordering, Defeat    declare one that is answered by touch
equals                          make a judge from a function that gives the right answer
Cost, growing, Rationed         limit an answer's work, or how much of a list it reads
SOLVERS                         the routines that an answer may not call, by default
Rows, table, tables, optimum    make tables, and find their best revenues
Mistake                         name a common mistake; AT_MOST and the like are messages for it
sloppy_greedy, signed_pairs     make a solver that is wrong on purpose
"""

# ruff: noqa: F401

from regretlab_kit.running.inputs import Rationed

from .checking.checker import SOLVERS
from .checking.cost import Cost
from .checking.functions import equals
from .checking.tables import Rows, growing, optimum, table, tables
from .checking.wrong_solvers import (
    AT_MOST,
    FOLDED_TWICE,
    INCREMENTS,
    NEGATIVE_LEVEL,
    NOT_APPLIED,
    STALE,
    TWICE,
    signed_pairs,
    sloppy_greedy,
)
from .coding import Mistake, solver_task, task
from .questions import Defeat, Ordering, Prediction
