"""Long lists whose items are made when they are asked for."""

import gc
import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar, overload

from . import _native

Item = TypeVar("Item")

PIECE = 4096


@contextmanager
def collection_paused() -> Iterator[None]:
    """Keep the garbage collector from searching new values for cycles, which takes a third of the time."""
    # The program, or another thread, may have paused it already, and will end that itself.
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


class LazyTuple(Sequence[Item]):
    """It is compared, added, hashed and pickled as the tuple of its items."""

    def __init__(self, items: _native.Items, make: Callable[[Any], Item]) -> None:
        self._items = items
        self._make = make
        self._pieces: dict[int, list[Item]] = {}

    def _piece(self, number: int) -> list[Item]:
        if number not in self._pieces:
            text = self._items.json(number * PIECE, (number + 1) * PIECE)
            with collection_paused():
                self._pieces.setdefault(number, list(map(self._make, json.loads(text))))
        return self._pieces[number]

    def __len__(self) -> int:
        return self._items.count

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Item, ...]: ...
    def __getitem__(self, index: int | slice) -> Item | tuple[Item, ...]:
        places = range(len(self))[index]
        if isinstance(places, range):
            return tuple(self[place] for place in places)
        return self._piece(places // PIECE)[places % PIECE]

    def __iter__(self) -> Iterator[Item]:
        for start in range(0, len(self), PIECE):
            yield from self._piece(start // PIECE)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple | LazyTuple) and len(self) == len(other) and (*self,) == (*other,)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __add__(self, other: Sequence[Item]) -> tuple[Item, ...]:
        return (*self, *other)

    def __radd__(self, other: Sequence[Item]) -> tuple[Item, ...]:
        return (*other, *self)

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (list(self),)

    def __repr__(self) -> str:
        return repr(tuple(self))
