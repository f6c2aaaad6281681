"""Long columns of results, whose items become Python objects only when asked for."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from ._lazy import cached_property
from ._pickles import Saved

Integers: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float64]
T = TypeVar("T")


def read_only(array: Integers) -> Integers:
    view = array.view()
    view.flags.writeable = False
    return view


class Decimals(Saved):
    """Exact numbers, from their text with spaces between."""

    _saved = ("_text",)

    def __init__(self, text: str) -> None:
        self._text = text

    @cached_property
    def words(self) -> list[str]:
        return self._text.split()

    def __getitem__(self, position: int) -> Fraction:
        return Fraction(self.words[position])

    def fractions(self) -> list[Fraction]:
        distinct = {word: Fraction(word) for word in set(self.words)}
        return [distinct[word] for word in self.words]

    def floats(self) -> Floats:
        return np.array(self.words, dtype=np.float64)


class Items(Sequence[T]):
    """A sequence that makes each item when it is asked for, since all at once could fill the memory."""

    def __init__(self, noun: str, length: int, item: Callable[[int], T]) -> None:
        self._noun, self._length, self._item = noun, length, item

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[T]:
        return map(self._item, range(self._length))

    @overload
    def __getitem__(self, position: int) -> T: ...
    @overload
    def __getitem__(self, position: slice) -> list[T]: ...
    def __getitem__(self, position: int | slice) -> T | list[T]:
        if isinstance(position, slice):
            return [self._item(at) for at in range(self._length)[position]]
        if not -self._length <= operator.index(position) < self._length:
            raise IndexError(f"there are {self._length} {self._noun}, so none is at {position}")
        return self._item(operator.index(position) % self._length)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Items | list):
            return NotImplemented
        return len(self) == len(other) and all(map(operator.eq, self, other))

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)

    def __repr__(self) -> str:
        return f"<{self._length:,} {self._noun}>"
