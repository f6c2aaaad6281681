"""Which node each entry of a clustering is for. The compiled part weighs the ways against the edges."""

from __future__ import annotations

from collections.abc import Sequence
from numbers import Integral
from typing import Any, Literal, NamedTuple, TypeAlias

from . import _native
from ._columns import Integers
from ._convert import from_igraph
from ._edges import Node, encodable
from ._errors import Unmatched
from ._graph import Graph
from ._job import Job
from ._notes import keywords, remedies_in, spelled, tell

Match: TypeAlias = Literal["names", "ids", "order", "numbers"]
NativeMatching: TypeAlias = tuple[str | None, bool, "_native.Attributes | list[str] | None"]


class Matching(NamedTuple):
    """The keywords `match` and `skip_unknown`. Each method gives the position of each entry's node, or −1."""

    way: Match | None = None
    skip_unknown: bool = False
    threads: int | None = None

    def native(self, graph: Graph, ids: list[str] | None = None) -> NativeMatching:
        return self.way, self.skip_unknown, graph._attributes if ids is None else ids

    def in_order(self, graph: Graph, codes: Integers) -> Integers:
        return self._find(graph, None, codes, None)

    def by_nodes(self, graph: Graph, nodes: Sequence[Node], codes: Integers, are_rows: bool) -> Integers:
        """A node that the graph lacks may still be the text of one that it has."""
        if not isinstance(graph.nodes, range):
            names, places = graph._compiled.names(), map(graph._find, nodes)
            texts = [str(node) if at is None else names[at] for node, at in zip(nodes, places, strict=True)]
            return self._find(graph, (nodes, texts, are_rows), codes, "names")
        # The nodes are positions, and an igraph graph may have names beside them.
        are_positions = all(isinstance(node, Integral) or node in graph for node in nodes)
        texts = [str(int(node) if are_positions else node) for node in nodes]
        usual, ids = "ids" if are_positions else "names", list(map(str, graph.nodes))
        return self._find(graph, (nodes, texts, are_rows), codes, usual, ids)

    def between(
        self, graph: Graph, original: Any, other: Graph, names: Sequence[Any] | None, codes: Integers
    ) -> Integers:
        """For the clustering of an `other` graph, whose vertices may have `names`.

        Those count if they are the `graph`'s own, or those of the igraph graph that was its `original`.
        """
        if names is None:
            return self._find(graph, None, codes, "order", None, other)
        own, kept = graph._compiled.names(), igraph_names(original)
        is_numbered = isinstance(graph.nodes, range)
        places = (None if is_numbered else graph._find(name) for name in names)
        texts = [str(name) if at is None else own[at] for name, at in zip(names, places, strict=True)]
        usual = "order" if is_numbered and kept is None and own == list(map(str, graph.nodes)) else None
        return self._find(graph, (names, texts, True), codes, usual, kept and list(map(str, kept)), other)

    def _find(
        self,
        graph: Graph,
        named: tuple[Sequence[Node], list[str], bool] | None,
        codes: Integers,
        usual: str | None,
        ids: list[str] | None = None,
        source: Graph | None = None,
    ) -> Integers:
        nodes, texts, are_rows = named or ((), None, True)
        entries, matching = (
            (texts and encodable(texts), codes, are_rows, None if source is None else source._compiled),
            self.native(graph, ids and encodable(ids)),
        )
        try:
            positions, told = _native.find_vertices(
                graph._compiled, entries, usual, matching, Job(self.threads)
            )
        except Unmatched as error:
            phrases, entry, is_doubt = error.args
            if is_doubt:
                raise ValueError(spelled(phrases, "")) from None
            advice = "".join(f"; {_advice(keywords(remedies))}" for remedies in remedies_in(phrases))
            if entry is not None:
                raise graph._unknown(nodes[entry], advice) from None
            if len(codes) == len(graph):
                raise ValueError(f"the clustering cannot be matched by match={self.way!r}{advice}") from None
            counts = f"there are {len(codes)} labels for {len(graph)} nodes"
            raise ValueError(f"{counts}; give one for each{advice}") from None
        tell(told, "")
        return positions


def _advice(arguments: str) -> str:
    return (
        f"the clustering fits with {arguments}" if "match" in arguments else f"{arguments} passes over such"
    )


def igraph_names(graph: Any) -> list[Any] | None:
    """What an igraph graph calls its vertices: the networkx nodes that they were, or their names."""
    attributes = graph.vertex_attributes() if hasattr(graph, "vertex_attributes") else ()
    return next((graph.vs[name] for name in ("_nx_name", "name") if name in attributes), None)


def bare(graph: Any) -> Graph:
    """An igraph graph's edges, with no weights and no notes."""
    converted, edges = Graph.__new__(Graph), from_igraph(graph, None)
    converted._compiled, converted.nodes = edges.build({"unweighted": True}, Job(1))[0], edges.nodes
    return converted
