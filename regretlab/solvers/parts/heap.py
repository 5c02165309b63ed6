"""The regret greedy's heaps, and the hook that hears what happens inside a step."""

from collections.abc import Callable
from heapq import heappop, heappush

from ...steps import HeapEntry

EventHook = Callable[..., object]  # called with the event's name, and then its details


def ignore(event: str, *details: object) -> None:
    """The event hook to use when nobody listens."""


class MinHeap(list[HeapEntry]):
    """A list in `heapq`'s order: `heap[0]` is the cheapest entry."""

    def push(self, entry: HeapEntry) -> None:
        heappush(self, entry)

    def pop_top(self) -> HeapEntry:
        return heappop(self)


class ReportingHeap(MinHeap):
    """The heap for changes of d. It calls `on_event("push" or "pop", d, entry, heap)`."""

    def __init__(self, d: int, on_event: EventHook) -> None:
        self.d, self.on_event = d, on_event

    def push(self, entry: HeapEntry) -> None:
        super().push(entry)
        self.on_event("push", self.d, entry, tuple(self))

    def pop_top(self) -> HeapEntry:
        entry = super().pop_top()
        self.on_event("pop", self.d, entry, tuple(self))
        return entry


MinHeaps = dict[int, MinHeap]  # DO_d under d, and UNDO_d under -d


def empty_heaps(m: int, on_event: EventHook) -> MinHeaps:
    """One heap for each change from -m to m but 0. They report only if a hook listens."""
    changes = [d for d in range(-m, m + 1) if d != 0]
    return {d: MinHeap() if on_event is ignore else ReportingHeap(d, on_event) for d in changes}
