"""Sets of nodes that are nested or disjoint: a hierarchy's clusters, or the extreme sets."""

from __future__ import annotations

from collections import deque

import numpy as np

from ._columns import Decimals, Floats, Integers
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
    def _row(self) -> tuple[Integers, Integers]:
        """The nodes in an order in which each set is a run, and where each run starts."""
        parents, sizes = self.parents.tolist(), self.sizes.tolist()
        # The roots fill the last place, at −1.
        starts, filled = [0] * len(self), [0] * (len(self) + 1)
        for at in reversed(range(len(self))):
            starts[at] = filled[at] = filled[parents[at]]
            filled[parents[at]] += sizes[at]
        return np.argsort(starts[: filled[-1]]), np.array(starts)

    def members(self, at: int) -> Integers:
        order, starts = self._row
        return np.sort(order[starts[at] : starts[at] + self.sizes[at]])

    def chain(self, at: int) -> list[int]:
        """A set and all that hold it, smallest first."""
        chain = []
        while at >= 0:
            chain.append(at)
            at = int(self.parents[at])
        return chain

    def largest_among(self, count: int) -> Integers:
        """For each of the first `count` sets, the largest of those that holds it."""
        parents = self.parents[:count]
        above = np.where((parents >= 0) & (parents < count), parents, np.arange(count))
        while not np.array_equal(further := above[above], above):
            above = further
        return above

    def to_linkage(self, heights: Integers, root_height: int) -> Floats:
        """SciPy's form, for sets whose `heights` rise. Several roots are joined at `root_height`."""
        merges: list[tuple[int, int, int, int]] = []
        node_count = int((self.sizes == 1).sum())
        # For each set, and last for the roots, the number and the size of each child that is complete.
        children: dict[int, deque[tuple[int, int]]] = {}

        def join(parts: deque[tuple[int, int]], height: int) -> tuple[int, int]:
            # In pairs, not in a chain, because SciPy draws a dendrogram by recursion.
            while len(parts) > 1:
                (one, one_size), (other, other_size) = parts.popleft(), parts.popleft()
                parts.append((node_count + len(merges), one_size + other_size))
                merges.append((one, other, height, one_size + other_size))
            return parts[0]

        for at, (parent, height) in enumerate(zip(self.parents.tolist(), heights.tolist(), strict=True)):
            whole = (at, 1) if at < node_count else join(children.pop(at), height)
            children.setdefault(parent, deque()).append(whole)
        if children:
            join(children[-1], root_height)
        return np.array(merges, dtype=np.float64).reshape(-1, 4)
