"""Whole solvers as students write them: honest ones in many styles, and slow or wrong ones."""

import bisect
import functools
import heapq
import inspect
import itertools
import linecache
import math
from dataclasses import dataclass, field

import numpy as np

import regretlab as rl


def shapes(m):
    return [[*a, *(-d for d in b)] for a, b in rl.irreducible_pairs(m)]


def lazy(rows):
    n, m = len(rows), len(rows[0]) - 1
    x, stamps, pairs = [0] * n, [0] * n, shapes(m)
    heaps = {d: [] for d in range(-m, m + 1) if d}

    def push(j):
        for d, heap in heaps.items():
            if 0 <= x[j] + d <= m:
                heapq.heappush(heap, (rows[j][x[j]] - rows[j][x[j] + d], j, stamps[j]))

    def tops(d):
        found, heap = [], heaps[d]
        while heap and len(found) < max(map(len, pairs)):
            entry = heapq.heappop(heap)
            if entry[2] == stamps[entry[1]]:
                found.append(entry)
        for entry in found:
            heapq.heappush(heap, entry)
        return found

    for j in range(n):
        push(j)
    revenue = [sum(row[0] for row in rows)]
    for _ in range(n * m):
        top, best, move = {d: tops(d) for d in heaps}, math.inf, None
        for shape in pairs:
            for choice in itertools.product(*[top[d][: len(shape)] for d in shape]):
                if len({entry[1] for entry in choice}) == len(shape):
                    cost = sum([entry[0] for entry in choice])
                    if cost < best:
                        best, move = cost, {e[1]: d for e, d in zip(choice, shape, strict=True)}
        for j, d in move.items():
            x[j] += d
            stamps[j] += 1
            push(j)
        revenue.append(revenue[-1] - best)
    return revenue


def variant(*edits):
    """`lazy`, with some of its text replaced."""
    source = inspect.getsource(lazy)
    for old, new in edits:
        assert old in source, old
        source = source.replace(old, new)
    file, names = f"<variant {len(linecache.cache)} {hash(source)}>", dict(globals())
    linecache.cache[file] = (len(source), None, source.splitlines(True), file)
    exec(compile(source, file, "exec"), names)
    return names["lazy"]


RECORD, RETURN = "revenue.append(revenue[-1] - best)", "    return revenue\n"
TOPS, PRICE = "found, heap = [], heaps[d]", "rows[j][x[j]] - rows[j][x[j] + d]"
MOVES = (RECORD, "yield move"), (RETURN, "")
PROFILES = (RECORD, "yield x"), (RETURN, "")


def stepper(ranking):
    """A regret greedy over any structure with `put(j, gain)`, `drop(j)` and `best(count)`."""

    def solver(rows):
        n, m = len(rows), len(rows[0]) - 1
        x, ranks = [0] * n, {d: ranking() for d in range(-m, m + 1) if d}

        def place(shape, used, gain):
            if not shape:
                return gain, used
            best = float("-inf"), None
            for value, j in tops[shape[0]]:
                if j not in used:
                    found = place(shape[1:], {**used, j: shape[0]}, gain + value)
                    best = found if found[0] > best[0] else best
            return best

        move = range(n)
        for _ in range(n * m):
            for j, (d, rank) in itertools.product(move, ranks.items()):
                rank.drop(j)
                if 0 <= x[j] + d <= m:
                    rank.put(j, rows[j][x[j] + d] - rows[j][x[j]])
            tops = {d: rank.best(m) for d, rank in ranks.items()}
            gain, move = max((place(shape, {}, 0) for shape in shapes(m)), key=lambda m: m[0])
            assert not math.isinf(gain)
            for j, d in move.items():
                x[j] += d
            yield move

    return solver


class Sifted:
    """A heap written out by hand, which knows where each project is."""

    def __init__(self):
        self.items, self.at = [], {}

    def swap(self, a, b):
        items = self.items
        items[a], items[b] = items[b], items[a]
        self.at[items[a][1]], self.at[items[b][1]] = a, b

    def mend(self, i):
        items = self.items
        while i and items[i][0] > items[(i - 1) // 2][0]:
            self.swap(i, (i - 1) // 2)
            i = (i - 1) // 2
        while (child := 2 * i + 1) < len(items):
            if child + 1 < len(items) and items[child + 1][0] > items[child][0]:
                child += 1
            if items[child][0] <= items[i][0]:
                break
            self.swap(i, child)
            i = child

    def put(self, j, gain):
        self.at[j] = len(self.items)
        self.items.append((gain, j))
        self.mend(self.at[j])

    def drop(self, j):
        if j in self.at:
            self.swap(i := self.at[j], len(self.items) - 1)
            del self.items[-1], self.at[j]
            if i < len(self.items):
                self.mend(i)

    def best(self, count):
        return sorted(self.items[: 2**count - 1], reverse=True)[:count]


class Bisected:
    def __init__(self):
        self.items, self.gains = [], {}

    def put(self, j, gain):
        self.gains[j] = gain
        bisect.insort(self.items, (gain, j))

    def drop(self, j):
        if j in self.gains:
            del self.items[bisect.bisect_left(self.items, (self.gains.pop(j), j))]

    def best(self, count):
        return self.items[-count:]


@dataclass(order=True)
class Entry:
    cost: int
    project: int = field(compare=False)
    live: bool = field(default=True, compare=False)


class Flagged:
    """Entries are marked dead, and the heap is rebuilt when many are, as only large ones get."""

    spare = 40

    def __init__(self):
        self.heap, self.entries = [], {}

    def put(self, j, gain):
        self.entries[j] = Entry(-gain, j)
        heapq.heappush(self.heap, self.entries[j])

    def drop(self, j):
        if j in self.entries:
            self.entries.pop(j).live = False
        if len(self.heap) > 2 * len(self.entries) + self.spare:
            self.heap = [entry for entry in self.heap if entry.live]
            heapq.heapify(self.heap)

    def best(self, count):
        found = []
        while self.heap and len(found) < count:
            if (entry := heapq.heappop(self.heap)).live:
                found.append(entry)
        for entry in found:
            heapq.heappush(self.heap, entry)
        return [(-entry.cost, entry.project) for entry in found]


class Scanned:
    def __init__(self):
        self.gains = {}

    def put(self, j, gain):
        self.gains[j] = gain

    def drop(self, j):
        self.gains.pop(j, None)

    def best(self, count):
        return heapq.nlargest(count, zip(self.gains.values(), self.gains, strict=True))


class Removed(Bisected):
    def drop(self, j):
        if j in self.gains:
            self.items.remove((self.gains.pop(j), j))


def dp(rows):
    best = [0]
    for row in rows:
        new = [-math.inf] * (len(best) + len(row) - 1)
        for k, total in enumerate(best):
            for x, value in enumerate(row):
                new[k + x] = max(new[k + x], total + value)
        best = new
    return best


def dp_memoised(rows):
    m = len(rows[0]) - 1

    @functools.cache
    def best(j, k):
        if j == 0:
            return 0
        levels = range(max(0, k - (j - 1) * m), min(m, k) + 1)
        return max(best(j - 1, k - x) + rows[j - 1][x] for x in levels)

    return [[best(j, k) for k in range(j * m + 1)] for j in range(len(rows) + 1)][-1]


def dp_by_halves(rows):
    if len(rows) == 1:
        return rows[0]
    f, g = dp_by_halves(rows[: len(rows) // 2]), dp_by_halves(rows[len(rows) // 2 :])
    return [
        max(f[i] + g[k - i] for i in range(max(0, k - len(g) + 1), min(k + 1, len(f))))
        for k in range(len(f) + len(g) - 1)
    ]


def dp_numpy(rows, dtype=float):
    best = np.zeros(1, dtype)
    for row in np.array(rows, dtype):
        new = np.full(len(best) + len(row) - 1, -(10**9), dtype)
        for x, value in enumerate(row):
            new[x : x + len(best)] = np.maximum(new[x : x + len(best)], best + value)
        best = new
    return best


HONEST = {
    "tuples and stamps": lazy,
    "moves": variant(*MOVES),
    "one profile, changed in place": variant(*PROFILES),
    "copied profiles": variant((RECORD, "yield list(x)"), (RETURN, "")),
    "a float array for the result": variant(
        ("revenue = [", "revenue = np.zeros(n * m + 1)\n    revenue[:1] = ["),
        (RECORD, "revenue[_ + 1] = revenue[_] - best"),
    ),
    "an array of rows": variant(("    x, stamps,", "    rows = np.array(rows)\n    x, stamps,")),
    "a large number for infinity": variant(
        ("math.inf", "10**9"), (RETURN, "    return [int(value) for value in revenue]\n")
    ),
    "its own heap": stepper(Sifted),
    "floats": variant((PRICE, f"float({PRICE})")),
    "a profile copied before it is yielded": variant(
        (RECORD, "copy = x[:]\n        yield copy"), (RETURN, "")
    ),
    "a sort that never runs": variant((TOPS, f"{TOPS}\n        if n < 0: heap.sort()")),
    "dataclass entries": stepper(Flagged),
}
SLOW = {  # each with the start of its advice, and a part of the line that it points at
    "a scan": (stepper(Scanned), "", "nlargest"),
    "a sorted list": (stepper(Bisected), "goes through all of its entries", ""),
    "list.remove": (stepper(Removed), "goes through all", ""),
    "a scan of one heap": (
        variant((TOPS, f"{TOPS}\n        d == 1 and min(heap, default=0)")),
        "`min(heap, default=0)` goes through all",
        "min(heap",
    ),
    "a loop that touches no revenue": (
        variant((RECORD, "yield [level for level in x]"), (RETURN, "")),
        "about n² times",
        "for level in x",
    ),
    "a sort at each step": (
        variant((TOPS, f"{TOPS}\n        heap.sort()")),
        "It sorts again",
        "heap.sort()",
    ),
    "heapify at each step": (
        variant((TOPS, f"{TOPS}\n        heapq.heapify(heap)")),
        "It builds a heap afresh",
        "heapify",
    ),
    "DP": (dp, "about n² times", "new[k + x] ="),
    "memoised DP": (dp_memoised, "about n² times", "return max("),
    "DP by halves": (dp_by_halves, "about n² times", "f[i] + g[k - i]"),
    "DP on objects": (functools.partial(dp_numpy, dtype=object), "goes through all", "np.maximum"),
    "DP on floats": (dp_numpy, "goes through all", ""),
    "DP on ints": (functools.partial(dp_numpy, dtype=np.int64), "goes through all", ""),
}


def dp_variant(start=-math.inf, entry=lambda row, x: row[x]):
    def solver(rows):
        best = [0] + [start] * (len(rows) * (len(rows[0]) - 1))
        for row in rows:
            best = [
                max(best[k - x] + entry(row, x) for x in range(min(len(row), k + 1)))
                for k in range(len(best))
            ]
        return best

    return solver


def unbounded(rows):
    best = [sum(row[0] for row in rows)] + [-math.inf] * (len(rows) * (len(rows[0]) - 1))
    for row, k in itertools.product(rows, range(1, len(best))):
        options = (best[k - x] + row[x] - row[0] for x in range(1, min(len(row), k + 1)))
        best[k] = max(best[k], *options)
    return best


DISTINCT = "len({entry[1] for entry in choice}) == len(shape)"
LIVE = "entry[2] == stamps[entry[1]]"
SLIPS = {  # each with a part of its advice
    "totals": ("increments", (PRICE, "-rows[j][x[j] + d]")),
    "stops at a loss": ("at most k", ("math.inf, None", "0, {}")),
    "no check for a collision": ("used twice", (DISTINCT, "True")),
    "no check of the stamps": ("stale entry", (LIVE, "True")),
    "stamps never raised": ("stale entry", ("stamps[j] += 1", "pass")),
    "no 2 + 2 - 3": ("never plays +2 +2 −3", ("shapes(m)", "shapes(m)[:4]")),
    "no 3 - 2": ("never plays +3 −2.", ("shapes(m)", "[s for s in shapes(m) if s != [3, -2]]")),
    "only two projects": ("pair is missing", ("shapes(m)", "shapes(m)[:3]")),
    "never undoes": ("plain greedy", ("shapes(m)", "[[1]]")),
    "only the tops": ("tops collide", ("[: len(shape)]", "[:1]")),
    "adds the loss": ("wrong sign", (PRICE, f"({PRICE}) * (1 if d > 0 else -1)")),
    "keys not negated": ("wrong sign", (PRICE, f"-({PRICE})")),
}
WRONG_DP = {
    "sums its row": ("increments", dp_variant(entry=lambda row, x: sum(row[: x + 1]))),
    "takes differences": ("increments", dp_variant(entry=lambda r, x: r[x] - (x and r[x - 1]))),
    "starts from zeros": ("at most k", dp_variant(start=0)),
    "drops R(0)": ("R(0)", dp_variant(entry=lambda row, x: row[x] - row[0])),
    "works in place": ("used twice", unbounded),
}
