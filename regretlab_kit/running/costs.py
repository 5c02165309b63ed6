"""The cost model: what a textbook would charge for the operations that Python does in C.

meter.py counts lines, at 1 each. But `sum(x)` is one line that reads all of x. So instrument.py
rewrites a student's code to pass such operations through the methods of `Operation`, which measure
the operands. docs/exercises.md has the table of costs.
"""

import bisect
import copy
import functools
import heapq
import itertools
import math
import operator
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sized
from types import BuiltinFunctionType, MethodDescriptorType
from typing import Any

import numpy as np

Function = Callable[..., Any]

LONG = 32  # entries. An unknown function that is given so many may hide work.

# Functions and methods, by their cost. "Length" is that of the collections that they are given.
LENGTH = {
    *(sum, min, max, list, tuple, set, frozenset, dict, bytes, bytearray, str, repr, deque),
    *(Counter, copy.copy, functools.reduce, math.fsum, math.prod, operator.countOf),
    *(heapq.heapify, heapq.nlargest, heapq.nsmallest, bisect.insort, bisect.insort_left),
    *(itertools.product, itertools.combinations, itertools.permutations),
}
LOGARITHM = {
    *(heapq.heappush, heapq.heappop, heapq.heappushpop, heapq.heapreplace),
    *(bisect.bisect_left, bisect.bisect_right),
}
# These may stop early or skip entries, so they are charged for each entry that they really read.
AS_READ = {any, all, filter, itertools.filterfalse, itertools.islice, itertools.dropwhile}
SORTS = {"sort", "sorted", "argsort", "lexsort", "unique"}
SCANS = {"copy", "count", "index", "remove", "reverse", "union", "difference", "total"}  # methods
TAKES_IN = {"extend", "extendleft", "update", "fromkeys", "join", "fmean"}  # they read an argument
NUMPY_LOOKUPS = {"item", "shape", "ndim", "size", "take", "take_along_axis", "searchsorted"}
# Where all other functions take constant time, or are lazy and so charged to whoever reads them.
KNOWN_MODULES = {"builtins", "collections", "_collections", "itertools", "math", "_operator"}


def size(thing: Any) -> int:
    """How many entries a collection has. Anything else has none."""
    if isinstance(thing, np.ndarray):
        return thing.size
    return len(thing) if isinstance(thing, Sized) and not isinstance(thing, type) else 0


class Operation:
    """One expression of a student's code, and what it has cost so far."""

    def __init__(self, line: tuple[str, int], text: str) -> None:
        self.line, self.text, self.name = line, text, ""
        self._callee: Any = None  # the function that it called last
        self._stand_in: Any = None  # and what is called in its place
        self.reset()

    def reset(self) -> None:
        """Start a new count."""
        self.runs, self.uncounted = 0, False
        self.results: dict[int, tuple[Any, float]] = {}  # by id(): what it made, and the cost
        self._cost = 0.0
        # An iterator has no length. It is passed through `compress(iterator, self._reads)`, which
        # gives the same items, and takes a number from this counter for each one that is read.
        self._reads = itertools.count(1)

    def total(self, yielded: Iterable[Any]) -> int:
        """The total cost. A copy that was yielded as a profile is free."""
        copies = self.results.keys() & map(id, yielded) if self.results else ()
        excused, self.results = sum(self.results[copy_id][1] for copy_id in copies), {}
        return round(self._cost + next(self._reads) - 1 - excused)

    def charge(self, cost: float, result: Any = None) -> Any:
        """Count one run, and return its result."""
        self.runs += 1
        self._cost += cost
        if cost > 8 and isinstance(result, list | tuple | np.ndarray):
            self.results[id(result)] = result, cost  # holding it keeps its id from being reused
        return result

    def made(self, result: Any) -> Any:
        """The result of an operator, a slice or a `*`. A view of a NumPy array is no copy."""
        if type(result) in (int, float, range):
            return result
        if isinstance(result, Iterator):  # as in `first, *rest = iterator`
            return itertools.compress(result, self._reads)
        is_view = isinstance(result, np.ndarray) and result.base is not None
        return self.charge(0 if is_view else size(result), result)

    def changed(self, target: Any) -> None:
        """`target += ...` changes every entry of an array, and copies a tuple."""
        if isinstance(target, np.ndarray | tuple):
            self.charge(size(target))

    def compared(self, name: str, left: Any, right: Any) -> Any:
        """A comparison, given the name of its function in `operator`."""
        result = getattr(operator, name)(left, right)
        if type(left) is int and type(right) is int:
            return result
        if isinstance(result, np.ndarray):
            self.charge(result.size)
        elif isinstance(left, list | tuple | set) and size(left) == size(right):
            self.charge(len(left))
        return result

    def searched(self, items: Any) -> Any:
        """The right side of `in`, or the left of `@`. Sets, dicts and ranges need no search."""
        if isinstance(items, list | tuple | deque | np.ndarray | type({}.values())):
            self.charge(size(items))
        return items

    def written(self, items: Any) -> "_Written":
        """A collection in which a slice is assigned to, or an entry is deleted."""
        return _Written(self, items)

    def called(self, function: Any) -> Any:
        """The function to call in place of this one: the same, unless it hides work."""
        if function is not self._callee:
            self._callee, self._stand_in = function, self._priced(function)
        return self._stand_in

    def _priced(self, function: Any) -> Any:
        name, owner = getattr(function, "__name__", ""), getattr(function, "__self__", None)
        module = getattr(function, "__module__", None) or type(owner).__module__
        if isinstance(function, MethodDescriptorType):  # as in `list.copy(x)`
            return lambda owner, *args, **kw: self._priced(getattr(owner, name))(*args, **kw)
        if function in (map, itertools.starmap, functools.partial):  # as in `map(sorted, heaps)`
            return lambda first, *args, **kw: function(self._priced(first), *args, **kw)
        if isinstance(function, np.ufunc) or isinstance(owner, np.ufunc) or module[:5] == "numpy":
            price = self._numpy
        elif not isinstance(function, BuiltinFunctionType | type) and module not in _WRAP_C:
            return function  # it is written in Python, so its lines are counted
        elif name in SORTS:
            price = self._sort
        elif name in SCANS and size(owner):
            price = self._scan
        elif name in TAKES_IN or function in LENGTH:
            price = self._whole
        elif function in LOGARITHM:
            price = self._logarithm
        elif function in AS_READ:
            price = self._as_read
        elif name in ("insert", "pop") and isinstance(owner, list):
            price = self._shift
        elif module in KNOWN_MODULES | _WRAP_C or isinstance(function, type):
            return function
        else:
            price = self._unknown
        self.name = name
        return functools.partial(price, function)

    def _whole(self, function: Any, /, *args: Any, **kw: Any) -> Any:
        """A function that reads all of each collection that it is given."""
        length, given = 0, list(args)
        if len(args) > 1 and function in (min, max):
            return function(*args, **kw)
        for place, argument in enumerate(args):
            if hasattr(argument, "__next__"):
                given[place] = itertools.compress(argument, self._reads)
            elif hasattr(type(argument), "__len__"):
                length += argument.size if type(argument) is np.ndarray else len(argument)
        return self.charge(length, function(*given, **kw))

    def _scan(self, method: Any, /, *args: Any) -> Any:
        """A method that reads all of its own collection."""
        return self.charge(size(method.__self__), method(*args))

    def _sort(self, function: Any, /, *args: Any, **kw: Any) -> Any:
        result = function(*args, **kw)
        length = size(function.__self__ if result is None else result)
        self.charge(length * math.log2(length + 1))
        return result

    def _logarithm(self, function: Function, items: Any, /, *args: Any, **kw: Any) -> Any:
        self.charge(math.log2(len(items) + 1))
        return function(items, *args, **kw)

    def _as_read(self, function: Function, /, *args: Any) -> Any:
        self.charge(0)
        given = [itertools.compress(a, self._reads) if isinstance(a, Iterable) else a for a in args]
        return function(*given)

    def _shift(self, method: Any, /, *args: Any) -> Any:
        """`insert` and `pop` move all the entries after their index."""
        if args:
            self.charge(len(range(len(method.__self__))[args[0] :]))
        return method(*args)

    def _numpy(self, function: Any, /, *args: Any, **kw: Any) -> Any:
        result = function(*args, **kw)
        operands = [getattr(function, "__self__", None), *args]
        arrays = [array for array in operands if isinstance(array, np.ndarray)]
        if self.name in NUMPY_LOOKUPS and arrays:
            operands = []
        may_be_view = isinstance(result, np.ndarray) and not isinstance(function, np.ufunc)
        if may_be_view and arrays and "out" not in kw and np.may_share_memory(result, arrays[0]):
            return result  # as from `reshape` or `asarray`
        length = max(map(size, [result, *operands]))
        if self.name in ("convolve", "correlate"):
            length = size(args[0]) * size(args[1])
        return self.charge(length * math.log2(length + 1) if self.name in SORTS else length, result)

    def _unknown(self, function: Function, /, *args: Any, **kw: Any) -> Any:
        self.uncounted |= any(size(argument) >= LONG for argument in args)
        return function(*args, **kw)


_WRAP_C = {
    "collections",
    "copy",
    "heapq",
    "statistics",
}  # modules whose Python functions hand their work on to C


class _Written:
    """Stands for a collection in `x[a:b] = y`, `x[a:b] += y` and `del x[i]`."""

    def __init__(self, operation: Operation, items: Any) -> None:
        self.operation, self.items = operation, items

    def __getitem__(self, index: Any) -> Any:
        return self.items[index]

    def __setitem__(self, index: Any, value: Any) -> None:
        before, cost = size(self.items), size(self.items[index])
        self.items[index] = value
        self.operation.charge(cost if size(self.items) == before else self._after(index))

    def __delitem__(self, index: Any) -> None:
        self.operation.charge(self._after(index))
        del self.items[index]

    def _after(self, index: Any) -> int:
        """How many entries of a list stand at an index or after it, and so have to move."""
        start = index.start if isinstance(index, slice) else index
        return len(range(len(self.items))[start:]) if isinstance(self.items, list) else 0
