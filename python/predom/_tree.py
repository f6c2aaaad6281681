"""The cut tree."""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction
from typing import Any

import numpy as np

from . import _native
from ._clustering import Clustering
from ._columns import Decimals
from ._cuts import Cut
from ._display import Shown, Table, counted, name
from ._edges import Node
from ._graph import Graph, GraphLike, Path, as_graph
from ._job import SERIAL, Job, Progress
from ._lazy import cached_property
from ._notes import errors_of, tell
from ._numbers import Exact
from ._optional import require
from ._overwriting import refuse_inputs


def cut_tree(
    graph: GraphLike,
    *,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> CutTree:
    """The Gomory-Hu tree, which holds a minimum cut between any two nodes.

    >>> predom.cut_tree(nx.les_miserables_graph()).min_cut_value("Marius", "Valjean")
    Fraction(81, 1)
    """
    job, graph = Job(threads, progress), as_graph(graph, weight, threads)
    if graph._index is not None:
        return CutTree(graph, graph._index.tree())
    return CutTree(graph, _native.CutTree.build(graph._compiled, job))


def components(
    graph: GraphLike,
    k: Exact | None = None,
    *,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Clustering:
    """The maximal sets in which it costs `k` or more to part any two nodes, or else the connected ones.

    For several values of `k`, build one `cut_tree` and ask that.

    >>> [len(predom.components(nx.barbell_graph(4, 0), k)) for k in (None, 2, 4)]
    [1, 2, 8]
    """
    if k is not None:
        return cut_tree(graph, weight=weight, threads=threads, progress=progress).components(k)
    graph = as_graph(graph, weight, threads)
    return Clustering(graph, graph._compiled.components(Job(threads)))


class CutTree(Shown):
    """A rooted Gomory-Hu tree. The lightest edge between two nodes stands for a minimum cut between them.

    Components hang off the root by edges of weight 0.
    """

    _saved = ("graph", "_parents", "_children", "_weights")
    graph: Graph
    """The graph whose cuts these are."""

    def __init__(self, graph: Graph, compiled: _native.CutTree) -> None:
        self.graph, self._compiled = graph, compiled
        self._parents, self._children, weights = compiled.edges(SERIAL)
        self._weights = Decimals(weights)

    @cached_property
    def _compiled(self) -> _native.CutTree:
        """A pickle leaves this out, since only flows could confirm it."""
        return _native.CutTree.build(self.graph._compiled, Job())

    @property
    def root(self) -> Node | None:
        """The root, or None if the graph has no node."""
        return self.graph.nodes[self._parents[0]] if len(self._parents) else next(iter(self.graph), None)

    @property
    def edges(self) -> list[tuple[Node, Node, Fraction]]:
        """The parent, the child and the weight of each edge, parents first."""
        ends = self.graph._at(self._parents), self.graph._at(self._children)
        return list(zip(*ends, self._weights.fractions(), strict=True))

    def min_cut_value(self, one: Node, other: Node) -> Fraction:
        """The cost of a minimum cut between two nodes, in logarithmic time."""
        return Fraction(self._compiled.min_cut_value(self.graph._locate(one), self.graph._locate(other)))

    def min_cut(self, one: Node, other: Node) -> Cut:
        """A minimum cut between two nodes, with `one` in its `side`."""
        subtree, _, value = self._compiled.min_cut(self.graph._locate(one), self.graph._locate(other))
        cut = Cut._from_side(self.graph, value, subtree)
        return cut if one in cut.side else Cut(cut.value, cut.rest, cut.side)

    def components(self, k: Exact) -> Clustering:
        """The maximal sets in which it costs `k` or more to part any two nodes.

        >>> predom.cut_tree(nx.barbell_graph(4, 0)).components(2).communities
        [{0, 1, 2, 3}, {4, 5, 6, 7}]
        """
        return Clustering(self.graph, self._compiled.components(str(k), SERIAL))

    def to_networkx(self) -> Any:
        """The tree as an undirected networkx graph, with a `Fraction` as each edge's `weight`."""
        tree = require("networkx").Graph()
        tree.add_nodes_from(self.graph.nodes)
        tree.add_weighted_edges_from(self.edges)
        return tree

    def to_pandas(self) -> Any:
        """A table with a row for each edge: `parent`, `child` and `weight`."""
        ends = {"parent": self.graph._at(self._parents), "child": self.graph._at(self._children)}
        return require("pandas").DataFrame({**ends, "weight": self._weights.floats()})

    def save(self, path: Path) -> None:
        """Writes a .csv, .tsv, .graphml or .dot file. If that fails, an older file stays whole."""
        refuse_inputs(path, self.graph._inputs)
        with errors_of("CutTree.save"):
            tell(self._compiled.save(path, (self.graph._attributes, None), Job()), "CutTree.save")

    def _headline(self) -> str:
        return counted(len(self.graph), "node") + (f", root {name(self.root)}" if len(self.graph) else "")

    def _table(self) -> Table:
        nodes, heaviest_first = self.graph.nodes, np.argsort(-self._weights.floats(), kind="stable")
        rows = (
            [name(nodes[self._parents[at]]), name(nodes[self._children[at]]), self._weights[at]]
            for at in heaviest_first
        )
        return Table(["<parent", "<child", "weight"], rows, len(heaviest_first))
