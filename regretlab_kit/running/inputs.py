"""Inputs that count how they are used: numbers, and long lists.

Every use of a counting number is a Python call, which the meter sees. So the work that `heapq`,
`sorted` and `max` do on them in C is counted too. Turned into a float or an int, such a number
would escape the count. It gives a ticket instead: a meaningless number that can be stored and
handed back, as in `revenue[k] = total`, but is of no use in finding an optimum.
"""

import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from numbers import Real
from typing import Any, ClassVar

import numpy as np

MANY = 12  # terms: more than the price of a move has
_PLAIN = (int, float, np.number, Fraction)


class Counted:
    """A revenue that acts as the number in `value`."""

    __slots__ = ("compared", "terms", "value")
    value: Any
    compared: bool  # since it was last added to
    terms: int  # how many entries of the table went into it

    tickets: ClassVar[dict[Any, Any]] = {}  # ticket: value
    # The mark of DP: sums that build on a comparison's winner, or join two long sums.
    built_on: ClassVar[list[int]] = [0]

    def __float__(self) -> float:
        return float(self.__int__() if math.isfinite(self.value) else self.value)

    def __int__(self) -> int:
        ticket = -(2**30) - (len(self.tickets) + 1) * 2654435761 % 2**30  # unordered, in 32 bits
        self.tickets[ticket] = self.value
        return ticket

    def __bool__(self) -> bool:
        return bool(self.value)

    def __hash__(self) -> int:
        return hash(self.value)

    def __repr__(self) -> str:
        return repr(self.value)

    def __format__(self, style: str) -> str:
        return format(self.value, style)

    def __divmod__(self, other: Any) -> tuple[Any, Any]:
        return operator.floordiv(self, other), operator.mod(self, other)


def _comparison(action: Callable[[Any, Any], bool]) -> Callable[..., Any]:
    def method(self: Counted, other: Any) -> Any:
        self.compared = True
        if type(other) is Counted:
            other.compared = True
            return action(self.value, other.value)
        return action(self.value, other)

    return method


def _arithmetic(action: Callable[[Any, Any], Any], swapped: bool) -> Callable[..., Any]:
    adds = action is operator.add
    plain = action in (operator.mod, operator.and_)  # which take an index out of a packed key

    def method(self: Counted, other: Any) -> Any:
        if type(other) is Counted:
            value, terms = other.value, self.terms + other.terms
            if adds and (self.compared or other.compared or self.terms > MANY < other.terms):
                self.compared = other.compared = False
                Counted.built_on[0] += 1
        elif isinstance(other, _PLAIN):
            value, terms = Counted.tickets.get(other, other), self.terms
        else:
            return NotImplemented
        made = Counted()
        made.value = action(value, self.value) if swapped else action(self.value, value)
        made.compared, made.terms = False, terms if terms < 1000 else 1000
        return made.value if plain else made

    return method


def _unary(action: Callable[..., Any]) -> Callable[..., Counted]:
    def method(self: Counted, *digits: int) -> Counted:
        made = Counted()
        made.value, made.compared, made.terms = action(self.value, *digits), False, self.terms
        return made

    return method


for _name in ("lt", "le", "gt", "ge", "eq", "ne"):
    setattr(Counted, f"__{_name}__", _comparison(getattr(operator, _name)))
for _name in "add sub mul truediv floordiv mod pow lshift rshift and or".split():  # noqa: SIM905
    setattr(Counted, f"__{_name}__", _arithmetic(getattr(operator, f"__{_name}__"), False))
    setattr(Counted, f"__r{_name}__", _arithmetic(getattr(operator, f"__{_name}__"), True))
for _action in (operator.neg, operator.pos, abs, round, math.floor, math.ceil):
    setattr(Counted, f"__{_action.__name__}__", _unary(_action))
Real.register(Counted)

FILE = Counted.__bool__.__code__.co_filename


class Rationed(Sequence[Any]):
    """A long list, which raises an error that says `why` if more than `most` entries are read."""

    def __init__(self, values: list[Any], most: int, why: str) -> None:
        self.values, self.most, self.why = values, most, why
        self._read: set[int] = set()

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, index: Any) -> Any:
        places = range(len(self.values))[index]
        self._read.update(places if isinstance(index, slice) else [places])
        if len(self._read) > self.most:
            raise RuntimeError(f"more than {self.most} entries of one list were read. {self.why}")
        return self.values[index]

    def __repr__(self) -> str:
        return f"<{len(self):,} entries>"


def copied(thing: Any, change: Callable[[Any], Any] = lambda item: item) -> Any:
    """A copy of nested lists, tuples and dicts, with a change made to each item in them."""
    if type(thing) in (list, tuple):
        return type(thing)([copied(item, change) for item in thing])
    if type(thing) is dict:
        return {key: copied(item, change) for key, item in thing.items()}
    return change(
        Rationed(thing.values, thing.most, thing.why) if type(thing) is Rationed else thing
    )


def counted(numbers: Any) -> Any:
    """The same nested lists of numbers, as counting numbers."""

    def counting(number: Any) -> Counted:
        made = Counted()
        made.value, made.compared, made.terms = number, False, 1
        return made

    return copied(numbers, counting)


def uncounted(thing: Any) -> Any:
    """A copy for a judge: with plain numbers, whole lists, and any tickets handed back."""

    def plain(item: Any) -> Any:
        if isinstance(item, _PLAIN):
            return Counted.tickets.get(item, item)
        if type(item) is Rationed:
            return item.values
        return item.value if type(item) is Counted else item

    return copied(thing, plain)
