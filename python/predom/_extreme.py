"""All extreme sets of a graph."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from ._columns import Integers, Items, read_only
from ._display import Shown, Table, counted, names
from ._edges import Node
from ._graph import Graph, GraphLike
from ._job import Job, Progress
from ._nesting import Nesting
from ._optional import require
from ._tree import cut_tree


def extreme_sets(
    graph: GraphLike,
    *,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> ExtremeSets:
    """All sets of nodes whose every proper subset has a larger cut.

    >>> [members for members in predom.extreme_sets(nx.barbell_graph(3, 0)) if len(members) > 1]
    [{0, 1, 2}, {3, 4, 5}, {0, 1, 2, 3, 4, 5}]
    """
    tree = cut_tree(graph, weight=weight, threads=threads, progress=progress)
    return ExtremeSets(tree.graph, Nesting(*tree._compiled.extreme_sets(Job(threads))))


class ExtremeSets(Shown):
    """A sequence of the extreme sets, which are nested or disjoint.

    The single nodes come first, in the graph's order, and each other set after all that lie in it.
    """

    _saved = ("graph", "_nesting")
    graph: Graph
    """The graph whose sets these are."""

    def __init__(self, graph: Graph, nesting: Nesting) -> None:
        self.graph, self._nesting = graph, nesting

    @property
    def sets(self) -> Sequence[set[Node]]:
        """The members of each set."""
        return Items("sets", len(self), lambda at: set(self.graph._at(self._nesting.members(at))))

    @property
    def parents(self) -> Integers:
        """For each set, the position of the least one around it, or −1 for a connected component."""
        return read_only(self._nesting.parents)

    @property
    def cuts(self) -> list[Fraction]:
        """For each set, the weight of the edges that leave it."""
        return self._nesting.cuts.fractions()

    def chain(self, node: Node) -> Sequence[set[Node]]:
        """The sets around `node`, from the node alone up to its component. Each is made when asked for."""
        chain = self._nesting.compiled.chain(self.graph._locate(node))
        return Items("sets", len(chain), lambda step: self.sets[chain[step]])

    def to_pandas(self) -> Any:
        """A table with a row for each set: `parent`, `size` and `cut`."""
        columns = {"parent": self.parents, "size": self._nesting.sizes, "cut": self._nesting.cuts.floats()}
        return require("pandas").DataFrame(columns).rename_axis("set")

    def __len__(self) -> int:
        return len(self._nesting)

    def __iter__(self) -> Iterator[set[Node]]:
        return iter(self.sets)

    def __getitem__(self, position: int) -> set[Node]:
        return self.sets[position]

    def _headline(self) -> str:
        larger = counted(len(self) - len(self.graph), "set")
        return f"{larger} of two or more, and {counted(len(self.graph), 'single node')}"

    def _table(self) -> Table:
        nesting = self._nesting
        larger = np.argsort(-nesting.sizes, kind="stable")[: len(self) - len(self.graph)]
        rows = (
            [at, nesting.sizes[at], nesting.cuts[at], names(self.graph._at(nesting.members(at)))]
            for at in larger
        )
        return Table(["set", "size", "cut", "<members"], rows, len(larger))
