"""The inputs of a student's function: fresh copies, and long lists that limit how much is read."""

from collections.abc import Sequence
from typing import Any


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


def copied(thing: Any, rationed: bool = True) -> Any:
    """A copy of nested lists, tuples and dicts. Unless `rationed`, long lists lose their limit."""
    if type(thing) in (list, tuple):
        return type(thing)([copied(item, rationed) for item in thing])
    if type(thing) is dict:
        return {key: copied(item, rationed) for key, item in thing.items()}
    if type(thing) is Rationed:
        return Rationed(thing.values, thing.most, thing.why) if rationed else thing.values
    return thing
