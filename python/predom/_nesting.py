"""Sets of nodes that are nested or disjoint: a hierarchy's clusters, or the extreme sets."""

from __future__ import annotations

import numpy as np

from . import _native
from ._columns import Decimals, Integers
from ._job import SERIAL
from ._lazy import cached_property
from ._pickles import Saved


class Nesting(Saved):
    """The single nodes come first, and each other set after its children. A root's parent is −1."""

    _saved = ("parents", "sizes", "cuts")

    def __init__(self, parents: Integers, sizes: Integers, cuts: str) -> None:
        self.parents, self.sizes, self.cuts = parents, sizes, Decimals(cuts)

    def __len__(self) -> int:
        return len(self.parents)

    @cached_property
    def compiled(self) -> _native.Nesting:
        return _native.Nesting.build(self.parents, int((self.sizes == 1).sum()), SERIAL)

    def members(self, at: int) -> Integers:
        return np.sort(self.compiled.members(at))
