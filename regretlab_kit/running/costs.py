"""The cost model: what a textbook would charge for the operations that Python does in C.

meter.py counts lines, at 1 each. But `sum(x)` is one line that reads all of x. So instrument.py
rewrites a student's code to pass such operations through the methods of `Operation`, which measure
the operands. docs/exercises.md has the table of costs.
"""

import functools
import itertools
import math
import operator
from collections import deque
from collections.abc import Iterable
from types import BuiltinFunctionType, MethodDescriptorType
from typing import Any

import numpy as np

LONG = 32  # entries. An unknown function that is given so many may hide work.

# Built-in functions and methods, by their cost.
# The length of each collection that they are given:
READS_ALL = {
    *("sum", "min", "max", "set", "frozenset", "dict", "deque", "Counter", "reduce", "countOf"),
    *("fsum", "prod", "fmean", "extend", "extendleft", "update", "fromkeys", "join"),
    *("heapify", "nlargest", "nsmallest", "insort_left", "insort_right"),
    *("product", "combinations", "permutations"),
}
# The entries that they really read, since they may stop early or skip some:
READS_SOME = {"any", "all", "filter", "filterfalse", "islice", "dropwhile", "compress"}
# The length of their result:
COPIES = {"list", "tuple", "bytes", "bytearray", "str", "repr", "copy", "union", "difference"}
# The length of the collection whose method they are:
SCANS = {"count", "index", "remove", "reverse", "total"}
LOGARITHMS = {"heappush", "heappop", "heappushpop", "heapreplace", "bisect_left", "bisect_right"}
SORTS = {"sort", "sorted", "argsort", "lexsort", "unique"}
# NumPy functions that go straight to some entries of their first array.
LOOKUPS = {
    *("item", "__getitem__", "shape", "ndim", "size"),
    *("take", "take_along_axis", "put", "at", "searchsorted"),
}
# Modules whose functions may be written in Python, but hand their work on to C.
WRAPPERS = {"collections", "copy", "heapq", "statistics"}
# Where all other functions take constant time, or are lazy and so charged to whoever reads them.
KNOWN_MODULES = {*WRAPPERS, "builtins", "_collections", "itertools", "math", "_operator"}


def size(thing: Any) -> int:
    """How many entries a collection has. Anything else has none."""
    if isinstance(thing, np.ndarray):
        return thing.size
    try:
        return len(thing) if hasattr(type(thing), "__len__") else 0
    except Exception:  # measuring must not raise an error that the student's code would not
        return 0


class Operation:
    """One expression of a student's code, and what it has cost so far."""

    def __init__(self, line: tuple[str, int], text: str) -> None:
        self.line, self.text, self.name = line, text, ""
        self._callee: Any = None  # the function that it called last
        self._stand_in: Any = None  # and what is called in its place
        self.reset()

    def reset(self) -> None:
        """Start a new count."""
        self.runs, self.uncounted, self._cost = 0, False, 0.0
        self._copies: dict[int, Any] = {}  # by id(). Holding each keeps its id from being reused.
        # An iterator has no length. It is passed through `compress(iterator, self._reads)`, which
        # gives the same items, and takes a number from this counter for each one that is read.
        self._reads = itertools.count(1)

    def total(self, yielded: Iterable[Any]) -> int:
        """End the count, and return the cost. A copy that was yielded as a profile is free."""
        excused = sum(size(self._copies[key]) for key in self._copies.keys() & map(id, yielded))
        self._copies.clear()
        return round(self._cost + next(self._reads) - 1 - excused)

    def charge(self, cost: float) -> None:
        """Count one run."""
        self.runs += 1
        self._cost += cost

    def made(self, result: Any) -> Any:
        """The result of an operator, a slice or a copy. A view of a NumPy array is no copy."""
        if type(result) in (int, float, range):
            return result
        if not isinstance(result, np.ndarray) or result.base is None:
            self.charge(length := size(result))
            if length > 8:
                self._copies[id(result)] = result
        return result

    def read(self, items: Any) -> Any:
        """A collection or an iterator that is read to its end, as after a `*`."""
        return self._read_all(lambda given: given, items)

    def augmented(self, target: Any, value: Any) -> Any:
        """The value in `target += value`. That changes all of an array, and copies a tuple."""
        if isinstance(target, np.ndarray | tuple):
            self.charge(size(target))
        return self.read(value) if isinstance(target, list | set | dict | deque) else value

    def compared(self, name: str, left: Any, right: Any) -> Any:
        """A comparison, given the name of its function in `operator`."""
        result = getattr(operator, name)(left, right)
        if type(left) is int and type(right) is int:
            return result
        if isinstance(result, np.ndarray):
            self.charge(result.size)
        elif isinstance(left, list | tuple | set) and size(left) == size(right):
            self.charge(size(left))
        return result

    def searched(self, items: Any) -> Any:
        """The right side of `in`, or the left of `@`. Sets, dicts and ranges need no search."""
        if isinstance(items, list | tuple | deque | np.ndarray | type({}.values())):
            self.charge(size(items))
        return items

    def written(self, items: Any) -> Any:
        """A collection in which a slice is assigned to, or an entry is deleted."""
        return _Written(self, items) if isinstance(items, list | np.ndarray) else items

    def called(self, function: Any) -> Any:
        """The function to call in place of this one: the same, unless it hides work."""
        if function is not self._callee:
            self._callee, self._stand_in = function, self._priced(function)
        return self._stand_in

    def _priced(self, function: Any) -> Any:
        name, owner = getattr(function, "__name__", ""), getattr(function, "__self__", None)
        module = getattr(function, "__module__", None) or type(owner).__module__
        price: Any
        if isinstance(function, MethodDescriptorType):  # as in `list.copy(x)`
            price = self._unbound
        elif isinstance(function, np.ufunc) or module.partition(".")[0] == "numpy":
            price = self._numpy
        elif not isinstance(function, BuiltinFunctionType | type) and module not in WRAPPERS:
            return function  # it is written in Python, so its lines are counted
        elif name in ("map", "starmap", "partial"):  # as in `map(sorted, heaps)`
            price = self._higher_order
        elif name in READS_ALL:
            price = self._read_all
        elif name in READS_SOME:
            price = self._read_some
        elif name in COPIES:
            price = self._copy
        elif name in SCANS and size(owner) and not isinstance(owner, set | range):
            price = self._scan
        elif name in LOGARITHMS:
            price = self._logarithm
        elif name in SORTS:
            price = self._sort
        elif name in ("insert", "pop") and isinstance(owner, list):
            price = self._shift
        elif module in KNOWN_MODULES or isinstance(function, type):
            return function
        else:
            price = self._unknown
        self.name = name
        return functools.partial(price, function)

    # Each of the methods below calls a function, and charges for it.

    def _unbound(self, method: Any, owner: Any, /, *args: Any, **kw: Any) -> Any:
        return self._priced(method.__get__(owner))(*args, **kw)

    def _higher_order(self, function: Any, applied: Any, /, *args: Any, **kw: Any) -> Any:
        return function(self._priced(applied), *args, **kw)

    def _read_all(self, function: Any, /, *args: Any, **kw: Any) -> Any:
        if len(args) > 1 and function in (min, max):  # which only compare their arguments
            return function(*args, **kw)
        self.runs += 1
        given = list(args)
        for place, items in enumerate(args):
            if hasattr(type(items), "__next__"):
                given[place] = itertools.compress(items, self._reads)
            else:
                self._cost += size(items)
        return function(*given, **kw)

    def _read_some(self, function: Any, /, *args: Any, **kw: Any) -> Any:
        self.charge(0)
        counted = [
            itertools.compress(given, self._reads) if hasattr(type(given), "__iter__") else given
            for given in args
        ]
        return function(*counted, **kw)

    def _copy(self, function: Any, /, *args: Any, **kw: Any) -> Any:
        return self.made(function(*args, **kw))

    def _scan(self, method: Any, /, *args: Any, **kw: Any) -> Any:
        self.charge(size(method.__self__))
        return method(*args, **kw)

    def _logarithm(self, function: Any, /, *args: Any, **kw: Any) -> Any:
        # This runs more than any other price, and calls of `charge` and `size` would slow it down.
        self.runs += 1
        if args and isinstance(args[0], list):
            self._cost += math.log2(len(args[0]) + 1)
        return function(*args, **kw)

    def _sort(self, function: Any, /, *args: Any, **kw: Any) -> Any:
        result = function(*args, **kw)
        length = size(function.__self__ if result is None else result)
        self.charge(length * math.log2(length + 1))
        return result

    def _shift(self, method: Any, /, *args: Any) -> Any:
        if args:
            self.charge(_entries_from(method.__self__, args[0]))
        return method(*args)

    def _numpy(self, function: Any, /, *args: Any, **kw: Any) -> Any:
        result = function(*args, **kw)
        operands = [getattr(function, "__self__", None), *args]
        first = next((array for array in operands if isinstance(array, np.ndarray)), None)
        if self.name in LOOKUPS:
            operands = [operand for operand in operands if operand is not first]
        may_be_view = isinstance(result, np.ndarray) and not isinstance(function, np.ufunc)
        if may_be_view and "out" not in kw and np.may_share_memory(result, first):
            return result  # as from `reshape` or `asarray`
        length = max(map(size, [result, *operands]))
        if self.name in ("convolve", "correlate"):
            length = math.prod(map(size, args[:2]))
        self.charge(length * math.log2(length + 1) if self.name in SORTS else length)
        self._copies[id(result)] = result
        return result

    def _unknown(self, function: Any, /, *args: Any, **kw: Any) -> Any:
        self.uncounted |= any(size(argument) >= LONG for argument in args)
        return function(*args, **kw)


class _Written:
    """Stands for a list or an array in `x[a:b] = y`, `x[a:b] += y` and `del x[i]`."""

    def __init__(self, operation: Operation, items: Any) -> None:
        self.operation, self.items = operation, items

    def __getitem__(self, index: Any) -> Any:
        return self.items[index]

    def __setitem__(self, index: Any, value: Any) -> None:
        before, replaced = size(self.items), size(self.items[index])
        self.items[index] = value
        resized = size(self.items) != before
        self.operation.charge(_entries_from(self.items, index) if resized else replaced)

    def __delitem__(self, index: Any) -> None:
        self.operation.charge(_entries_from(self.items, index))
        del self.items[index]


def _entries_from(items: list[Any], index: Any) -> int:
    """How many entries stand at an index or after it, and so move if one is added or removed."""
    start = index.start if isinstance(index, slice) else index
    return len(range(len(items))[start:])
