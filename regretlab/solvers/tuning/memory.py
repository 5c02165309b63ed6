"""Keep the management of memory from slowing a large solve. Each saves about a quarter."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np


@contextmanager
def collector_paused(wanted: bool) -> Iterator[None]:
    """Pause Python's search for cyclic garbage, which walks every heap again and again.

    A solver makes no cycles, so memory is still freed. A user's hook might, so it gets no pause.
    """
    pausing = wanted and gc.isenabled()
    if pausing:
        gc.disable()
    try:
        yield
    finally:
        if pausing:
            gc.enable()


def keep_freed_memory(cells: int) -> None:
    """Have the C library reuse freed arrays, and not fetch fresh pages from the system for each.

    glibc does so for arrays up to the largest that it has yet freed, if that was under 32 MB. The
    second array then lands on its heap, where NumPy asks for large pages. Neither is written to,
    so on other systems this costs next to nothing. `cells` is the size of the table.
    """
    for _ in range(2):
        np.empty(min(16 * cells, 4_000_000))
