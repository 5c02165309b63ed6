"""From a table's level labels to efforts 0, 1, 2, ... and the amount that one stands for."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

from ..text import number, plain
from .options import ambiguous, unreadable


def spacing(labels: Sequence[float]) -> tuple[Fraction, list[int]]:
    """The largest unit that measures every label, and each label in that unit."""
    least = min((label for label in labels if label > 0), default=1)
    steps = [label / least for label in labels]
    if all(abs(step) < 1e9 and abs(step - round(step)) <= 1e-11 * step for step in steps):
        return Fraction(least), [round(step) for step in steps]
    exact = [Fraction(f"{label:.12g}") for label in labels]
    below = math.lcm(*(label.denominator for label in exact))
    unit = Fraction(math.gcd(*(int(label * below) for label in exact)) or 1, below)
    return unit, [int(label / unit) for label in exact]


def are_even(labels: Sequence[float]) -> bool:
    """Do the labels, in any order, go up in equal steps from 0 or from one step?

    >>> are_even([0, 20, 40]), are_even([1, 2, 3]), are_even([0, 10, 25])
    (True, True, False)
    """
    if not all(map(math.isfinite, labels)):
        return False
    efforts = sorted(spacing(labels)[1])
    return efforts[0] in (0, 1) and efforts == list(range(efforts[0], efforts[0] + len(efforts)))


def efforts_of(
    labels: Sequence[float], how: str | None, quote: Callable[[int], str], notes: list[str]
) -> tuple[list[int], float]:
    """The efforts that each of some distinct labels stands for, and the amount of one effort."""
    order = sorted(range(len(labels)), key=labels.__getitem__)
    if how in ("from0", "from1"):
        ranks = {i: rank for rank, i in enumerate(order, start=int(how[-1]))}
        unit, efforts = Fraction(1), [ranks[i] for i in range(len(labels))]
    else:
        for i, label in enumerate(labels):
            if not 0 <= label < math.inf:
                raise unreadable(f"{quote(i)} cannot be a level. Levels count up from 0.")
        unit, efforts = spacing(labels)
        if how is None and not are_even(labels):
            step = min((effort for effort in efforts if effort), default=1)
            start = min(efforts) > 0
            odd = next(i for rank, i in enumerate(order, start) if efforts[i] != rank * step)
            raise ambiguous(f"{quote(odd)} makes the levels uneven.", "levels")
    if min(efforts) > 0:
        notes.append("There is no level 0, so R(0) = 0.")
    if unit != 1:
        notes.append(f"One effort stands for {number(float(unit))}.")
    return efforts, plain(float(unit))
