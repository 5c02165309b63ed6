"""The regret greedy's 2m heaps, each of which can show its best few projects.

Heap d ranks the projects by the cost R(x) - R(x + d) of changing their efforts by d. For d > 0
that is DO_d, largest gain first. For d < 0 it is UNDO_|d|, smallest loss first.
"""

from bisect import insort
from heapq import heapify, heappop, heappush

Item = tuple[float, int]  # (cost, project), so ties go to the first project


class Heap:
    """A min-heap with one live item for each project.

    Invariant: `_front` is sorted, holds only live items, and comes before every live item in
    `_rest`. Stale items stay in `_rest` until they surface. An item is live only if it is the very
    object in `_live`, so a project that returns to an old level does not revive its old item.
    """

    def __init__(self, items: list[Item], depth: int) -> None:
        self._live = {item[1]: item for item in items}
        self._front: list[Item] = []
        self._rest, self._depth = items, depth
        heapify(self._rest)

    def top(self, count: int) -> list[Item]:
        """The best items in order: at least `count` if there are so many. Do not change the list."""
        front, rest = self._front, self._rest
        while len(front) < count and rest:
            item = heappop(rest)
            if self._live.get(item[1]) is item:
                front.append(item)
        return front

    def update(self, project: int, cost: float | None) -> None:
        """Give a project a new cost, or take it out of the heap with None."""
        front, live = self._front, self._live
        old = live.pop(project, None)
        if old and front and old <= front[-1]:
            front.remove(old)
        if cost is None:
            return
        item = live[project] = (cost, project)
        if front and item < front[-1]:
            insort(front, item)
            if len(front) <= self._depth:
                return
            item = front.pop()
        heappush(self._rest, item)
        if len(self._rest) > 4 * len(live) + 64:  # mostly stale: sweep
            self._rest = [item for item in self._rest if live.get(item[1]) is item]
            heapify(self._rest)
