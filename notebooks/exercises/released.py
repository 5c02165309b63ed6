"""The two exercises whose task has changed, as the notebooks of earlier releases ask for them."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace

from regretlab_kit.checker.authoring import equals, task
from regretlab_kit.checker.coding import Coding
from regretlab_kit.checker.exercise import EXERCISES

from . import lesson4, lesson6  # noqa: F401  (it declares "g-curve")
from .heap_cases import Tops


def _with_losses(seed: int) -> Iterator[tuple[Tops, Tops]]:
    for do2, undo1 in lesson4.swaps(seed):
        yield do2, [(-gain, j) for gain, j in undo1]


@task(
    "4a",
    _with_losses,
    equals(lambda do, undo: max(gain - loss for gain, i in do for loss, j in undo if i != j)),
    "The two tops are best, unless they are the same project.",
    "In a collision, either heap may give way. Try the top two of each, in all four ways.",
)
def best_swap(do2: Tops, undo1: Tops) -> int:
    gains = [gain - loss for gain, i in do2[:2] for loss, j in undo1[:2] if i != j]
    return max(gains)


# The first release said "You may scan", so under its key a slow answer passes, with a remark.
_lenient = EXERCISES["6b"] = copy(EXERCISES["g-curve"])
assert isinstance(_lenient, Coding)
_lenient.key = "6b"
_lenient.checker = replace(_lenient.checker, cost=None, preferred_cost=_lenient.checker.cost)
