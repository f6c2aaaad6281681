"""Single minimum cuts, which need no cut tree."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from fractions import Fraction

from . import _native
from ._check import Community
from ._display import Shown, Table, cell, names
from ._edges import Node
from ._graph import Graph, GraphLike, as_graph
from ._job import Job, Progress


@dataclass(frozen=True, repr=False)
class Cut(Shown):
    """A split of nodes into `side` and `rest`. The edges between them weigh `value`."""

    _saved = ("value", "side", "rest")
    value: Fraction
    side: set[Node]
    rest: set[Node]

    @classmethod
    def _from_side(cls, graph: Graph, value: str, side: list[int]) -> Cut:
        members = set(graph._at(side))
        return cls(Fraction(value), members, set(graph.nodes) - members)

    def _headline(self) -> str:
        return f"value {cell(self.value)}, sides of {len(self.side):,} and {len(self.rest):,} nodes"

    def _table(self) -> Table:
        return _parts_table(side=self.side, rest=self.rest)


@dataclass(frozen=True, repr=False)
class Separation(Shown):
    """The three parts into which the minimum cuts between a source and its opponents divide a graph.

    Every such cut puts `community` with the source and `opposite` with the opponents. The `indecisive`
    nodes are on either side in some.
    """

    _saved = ("community", "opposite", "indecisive")
    community: Community
    opposite: set[Node]
    indecisive: set[Node]

    @property
    def cut(self) -> Fraction:
        """The cost of each of those cuts."""
        return self.community.cut

    def _headline(self) -> str:
        sizes = f"{len(self.community):,} nodes against {len(self.opposite):,}"
        return f"cut {cell(self.cut)}, {sizes}, {len(self.indecisive):,} indecisive"

    def _table(self) -> Table:
        return _parts_table(community=self.community, opposite=self.opposite, indecisive=self.indecisive)


def _parts_table(**parts: set[Node] | Community) -> Table:
    rows = [[part, len(nodes), names(nodes)] for part, nodes in parts.items()]
    return Table(["<part", "size", "<members"], rows, len(rows))


def _undirected(given: GraphLike, weight: Hashable | None, threads: int | None) -> Graph:
    """A cut from one vertex to another has its own meaning in a directed graph, which is not ours."""
    graph = as_graph(given, weight, threads)
    if graph._was_directed and not isinstance(given, Graph):
        raise ValueError(
            "the graph is directed, and this cut would count the edges of both directions; if that is meant, "
            "pass predom.Graph(graph), and for a directed cut use networkx.minimum_cut"
        )
    return graph


def community(
    graph: GraphLike,
    source: Node,
    against: Node | Iterable[Node],
    *,
    weight: Hashable | None = "weight",
    threads: int | None = None,
) -> Separation:
    """Who follows `source` against one opponent or several, who opposes it, and who is indecisive.

    >>> predom.community(nx.karate_club_graph(), 0, against=33, weight=None)
    <Separation: cut 10, 15 nodes against 17, 2 indecisive>
    """
    job, graph = Job(threads), _undirected(graph, weight, threads)
    parts, *others = _native.separate(graph._compiled, graph._locate(source), graph._locate_all(against), job)
    return Separation(Community._from_parts(graph, parts), *(set(graph._at(nodes)) for nodes in others))


def min_cut(
    graph: GraphLike,
    sources: Node | Iterable[Node],
    sinks: Node | Iterable[Node],
    *,
    weight: Hashable | None = "weight",
    threads: int | None = None,
) -> Cut:
    """A cheapest cut between `sources` and `sinks`, each one node or several.

    Its `side` is the least that any such cut gives to the sources.

    >>> predom.min_cut(nx.karate_club_graph(), 0, [32, 33], weight=None)
    <Cut: value 10, sides of 15 and 19 nodes>
    """
    job, graph = Job(threads), _undirected(graph, weight, threads)
    ends = graph._locate_all(sources), graph._locate_all(sinks)
    return Cut._from_side(graph, *_native.min_cut(graph._compiled, *ends, job))


def global_min_cut(
    graph: GraphLike,
    *,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Cut:
    """A cheapest way to split `graph` in two. Its `side` is the smaller.

    >>> predom.global_min_cut(nx.lollipop_graph(4, 1))
    <Cut: value 1, sides of 1 and 4 nodes>
    """
    job, graph = Job(threads, progress), as_graph(graph, weight, threads)
    return Cut._from_side(graph, *_native.global_min_cut(graph._compiled, job))
