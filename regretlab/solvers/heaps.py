"""The regret greedy's 2m heaps, each of which keeps its best few projects on show.

Heap d ranks the projects by the cost R(x) - R(x + d) of changing their efforts by d. For d > 0
that is DO_d, largest gain first. For d < 0 it is UNDO_|d|, smallest loss first.
"""

from bisect import insort
from heapq import heappop, heappush

Item = tuple[int, int]  # (cost, project), so ties go to the first project
Tops = dict[int, list[Item]]  # the top of each heap d


class Heap:
    """A min-heap with at most one live item for each of n projects.

    Invariant: `top` lists the best `depth` items in order. Each other item waits in `_rest`, packed
    as cost * n + project, which heapq compares twice as fast as a tuple. Stale entries stay there
    until they surface. `_waiting` says which entry is live, and is cleared when that one moves up,
    so a project that returns to an old level cannot appear twice.
    """

    def __init__(self, items: list[Item], depth: int, n: int) -> None:
        items.sort()  # a sorted list is a heap
        self.top, self._depth, self._n = items[:depth], depth, n
        self._rest = [cost * n + project for cost, project in items[depth:]]
        self._waiting: list[int | None] = [None] * n
        for entry in self._rest:
            self._waiting[entry % n] = entry
        self._shown = {item[1]: item for item in self.top}

    def update(self, project: int, cost: int | None) -> None:
        """Give a project a new cost, or take it out of the heap with None."""
        top, waiting = self.top, self._waiting
        waiting[project] = None
        if project in self._shown:
            top.remove(self._shown.pop(project))
            self._refill()
        if cost is None:
            return
        if len(top) < self._depth or (cost <= top[-1][0] and (cost, project) < top[-1]):
            self._shown[project] = item = (cost, project)
            insort(top, item)
            if len(top) <= self._depth:
                return
            cost, project = top.pop()
            del self._shown[project]
        waiting[project] = entry = cost * self._n + project
        heappush(self._rest, entry)
        if len(self._rest) > 2 * self._n:  # mostly stale: sweep
            self._rest = sorted(entry for entry in waiting if entry is not None)

    def _refill(self) -> None:
        rest, waiting, n = self._rest, self._waiting, self._n
        while rest:
            entry = heappop(rest)
            if waiting[project := entry % n] == entry:
                waiting[project] = None
                self._shown[project] = item = (entry // n, project)
                self.top.append(item)
                return
