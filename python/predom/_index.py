"""All maximal source communities, and the clusterings around chosen ones."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from . import _native
from ._check import Community, refusing_sets
from ._clustering import Clustering
from ._columns import Decimals, Integers, Items
from ._display import Shown, Table, counted, name
from ._edges import Node
from ._errors import ReadError
from ._files import read
from ._graph import Graph, GraphLike, Path, as_graph
from ._job import SERIAL, Job, Progress
from ._lazy import cached_property
from ._optional import require
from ._overwriting import refuse_inputs
from ._tree import CutTree


def index(
    graph: GraphLike,
    *,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Index:
    """The index of all maximal source communities.

    >>> G = nx.les_miserables_graph()
    >>> largest = predom.hierarchy(G).best.communities[0]
    >>> len(predom.index(G).maximal_clustering(largest).unclustered)
    18
    """
    job, graph = Job(threads, progress), as_graph(graph, weight, threads)
    return Index(graph, graph._index or _native.Index.build(graph._compiled, job))


def load_index(path: Path, graph: GraphLike | None = None, *, weight: Hashable | None = "weight") -> Index:
    """The index that `Index.save` or the `predom` command wrote.

    A file holds only the text of each node. Pass the `graph` that it was built for to get your own back.
    """
    saved = read(path)
    if saved._index is None:
        raise ReadError(f"{path} is a graph, but no saved index; build one with predom.index")
    graph = saved if graph is None else as_graph(graph, weight, None)
    if not graph._compiled.equals(saved._compiled, SERIAL):
        raise ValueError(f"{path} is the index of another graph, or of other weights")
    return Index(graph, saved._index)


def refined_overlay(
    graph: GraphLike,
    communities: Iterable[Iterable[Node]],
    *,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Clustering:
    """The one maximal clustering of source communities that holds the given, disjoint ones.

    It needs no index. A set that is no source community raises `NotACommunity`.

    >>> G = nx.les_miserables_graph()
    >>> int(predom.refined_overlay(G, predom.hierarchy(G).best.communities[:2]).sizes[0])
    34
    """
    job, graph = Job(threads, progress), as_graph(graph, weight, threads)
    sets = [graph._locate_all(members) for members in communities]
    with refusing_sets(graph):
        return Clustering(graph, _native.refined_overlay(graph._compiled, sets, job))


class Index(Shown):
    """The cut tree with the opposite community of each edge. It gives any two nodes' communities."""

    _saved = ("graph", "_compiled")
    graph: Graph
    """The graph that is indexed."""

    def __init__(self, graph: Graph, compiled: _native.Index) -> None:
        self.graph, self._compiled = graph, compiled

    @cached_property
    def tree(self) -> CutTree:
        """The cut tree."""
        return CutTree(self.graph, self._compiled.tree())

    def community(self, source: Node, opponent: Node) -> Community:
        """The least side of `source` among the minimum cuts between it and `opponent`, with no flow."""
        ends = self.graph._locate(source), self.graph._locate(opponent)
        return Community._from_parts(self.graph, self._compiled.community(*ends))

    @property
    def communities(self) -> Sequence[Community]:
        """Each distinct `community` of two nodes once, in the order of `to_pandas`."""
        sources, opponents, _, _ = self._maximal
        nodes = self.graph.nodes
        return Items(
            "communities", len(sources), lambda at: self.community(nodes[sources[at]], nodes[opponents[at]])
        )

    def maximal_clustering(self, community: Iterable[Node], *, threads: int | None = None) -> Clustering:
        """The clustering that holds `community`, in which each other source community is as large as can be.

        A set that is no source community raises `NotACommunity`.
        """
        return self.overlay([community], threads=threads)

    def overlay(
        self, communities: Iterable[Iterable[Node]], *, refine: bool = False, threads: int | None = None
    ) -> Clustering:
        """The common refinement of the maximal clusterings of disjoint `communities`.

        A cluster of it need not be a source community. `refine` splits those that are none.
        """
        if refine:
            return refined_overlay(self.graph, communities, threads=threads)
        sets = [self.graph._locate_all(members) for members in communities]
        with refusing_sets(self.graph):
            return Clustering(self.graph, self._compiled.overlay(sets, Job(threads)))

    def to_pandas(self) -> Any:
        """A table with a row for each of `communities`: its `source`, an `opponent`, `size` and `cut`."""
        sources, opponents, sizes, cuts = self._maximal
        ends = {"source": self.graph._at(sources), "opponent": self.graph._at(opponents)}
        return require("pandas").DataFrame({**ends, "size": sizes, "cut": cuts.floats()})

    def save(self, path: Path) -> None:
        """Writes the index with its graph, for `load_index` and the command. Name it .predom."""
        refuse_inputs(path, self.graph._inputs)
        self._compiled.save(path, Job())

    @cached_property
    def _maximal(self) -> tuple[Integers, Integers, Integers, Decimals]:
        sources, opponents, sizes, cuts = self._compiled.maximal_communities(SERIAL)
        return sources, opponents, sizes, Decimals(cuts)

    def _headline(self) -> str:
        communities = counted(len(self.communities), "maximal community", "maximal communities")
        return f"{communities} of {counted(len(self.graph), 'node')}"

    def _table(self) -> Table:
        (sources, opponents, sizes, cuts), nodes = self._maximal, self.graph.nodes
        rows = (
            [name(nodes[sources[at]]), name(nodes[opponents[at]]), sizes[at], cuts[at]]
            for at in np.argsort(-sizes, kind="stable")
        )
        return Table(["<source", "<opponent", "size", "cut"], rows, len(sizes))
