"""A progress bar that appears only when a solve turns out to be long."""

import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")

PATIENCE = 2.0  # seconds before the bar appears

_wanted: ContextVar[bool | None] = ContextVar("progress", default=None)


@contextmanager
def showing(wanted: bool | None) -> Iterator[None]:
    """Turn the bar on or off for a block. None means: in a terminal or a notebook."""
    token = _wanted.set(wanted)
    try:
        yield
    finally:
        _wanted.reset(token)


def watched(items: Sequence[T], label: str) -> Iterator[T]:
    """Yield the items, showing a bar on standard error once that has taken a while."""
    deadline, rest = time.monotonic() + PATIENCE, iter(items)
    for done, item in enumerate(rest, start=1):
        yield item
        if time.monotonic() > deadline and _someone_watches():
            from tqdm import tqdm

            yield from tqdm(rest, label, total=len(items), initial=done, leave=False, unit="step")


def _someone_watches() -> bool:
    if (wanted := _wanted.get()) is not None:
        return wanted
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
