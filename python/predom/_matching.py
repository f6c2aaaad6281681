"""Which node each entry of a clustering is for. The compiled part weighs the ways against the edges."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from numbers import Integral
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from . import _native
from ._columns import Integers
from ._convert import from_igraph
from ._edges import Node, encodable
from ._errors import Unmatched
from ._graph import Graph
from ._job import Job
from ._notes import Told, keywords, remedies_in, spelled, tell

Match: TypeAlias = Literal["names", "ids", "order", "numbers"]
NativeMatching: TypeAlias = tuple[str | None, bool, "_native.Attributes | list[str] | None"]

_PERMUTED = (
    "the two graphs seem to be the same with the vertices in another order, which was not undone; give the "
    "vertices of both a `name`, or to keep this order pass "
)


class Matching(NamedTuple):
    """The keywords `match` and `skip_unknown`. Each method gives the position of each entry's node, or −1."""

    way: Match | None = None
    skip_unknown: bool = False
    threads: int | None = None

    def native(self, graph: Graph, ids: list[str] | None = None) -> NativeMatching:
        return self.way, self.skip_unknown, graph._attributes if ids is None else ids

    def in_order(self, graph: Graph, codes: Integers) -> Integers:
        return self._told(*self._find(graph, None, codes, None))

    def by_nodes(self, graph: Graph, nodes: Sequence[Node], codes: Integers, are_rows: bool) -> Integers:
        """A node that the graph lacks may still be the text of one that it has."""
        if not isinstance(graph.nodes, range):
            names, places = graph._compiled.names(), map(graph._find, nodes)
            texts = [str(node) if at is None else names[at] for node, at in zip(nodes, places, strict=True)]
            return self._told(*self._find(graph, (nodes, texts, are_rows), codes, "names"))
        # The nodes are positions, and an igraph graph may have names beside them.
        are_positions = all(isinstance(node, Integral) or node in graph for node in nodes)
        texts = [str(int(node) if are_positions else node) for node in nodes]
        usual, ids = "ids" if are_positions else "names", list(map(str, graph.nodes))
        return self._told(*self._find(graph, (nodes, texts, are_rows), codes, usual, ids))

    def between(
        self, graph: Graph, original: Any, other: Graph, names: Sequence[Any] | None, codes: Integers
    ) -> Integers:
        """For the clustering of an `other` graph, whose vertices may have `names`.

        Those count if they are the `graph`'s own, or those of the igraph graph that was its `original`.
        """
        usual: Match = "order"
        entries, ids = None, None
        if names is not None:
            own, kept = graph._compiled.names(), igraph_names(original)
            is_named = (
                not isinstance(graph.nodes, range) or kept is not None or own != list(map(str, graph.nodes))
            )
            places = [None if isinstance(graph.nodes, range) else graph._find(name) for name in names]
            texts = [str(name) if at is None else own[at] for name, at in zip(names, places, strict=True)]
            entries, ids = (names, texts, True), None if kept is None else list(map(str, kept))
            ways: dict[Match, list[str] | None] = {"ids": ids, "names": own}
            for way, known in ways.items():
                if is_named and known is not None and _overlap(texts, known, self.skip_unknown):
                    usual = way
        if self.way is not None:
            return self._told(*self._find(graph, entries, codes, usual, ids))
        # The edges of the two graphs say more than the fit of the clusters can.
        likeness = None
        with suppress(ValueError, KeyError):
            positions = self._replace(way=usual)._find(graph, entries, np.full(len(codes), -1), usual, ids)[0]
            likeness = _likeness(graph, other, positions)
        if likeness == "same":
            return positions
        if likeness == "permuted" and _likeness(graph, other, np.arange(len(graph))) == "same":
            # The names are those of the positions by chance.
            return np.arange(len(graph))
        found = self._find(graph, entries, codes, usual, ids)
        if likeness == "permuted":
            raise ValueError(_PERMUTED + keywords([("matching", usual)]))
        return self._told(*found)

    def _find(
        self,
        graph: Graph,
        named: tuple[Sequence[Node], list[str], bool] | None,
        codes: Integers,
        usual: str | None,
        ids: list[str] | None = None,
    ) -> tuple[Integers, Told]:
        nodes, texts, are_rows = named or ((), None, True)
        entries, matching = (
            (texts and encodable(texts), codes, are_rows),
            self.native(graph, ids and encodable(ids)),
        )
        try:
            return _native.find_vertices(graph._compiled, entries, usual, matching, Job(self.threads))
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

    @staticmethod
    def _told(positions: Integers, told: Told) -> Integers:
        tell(told, "")
        return positions


def _advice(arguments: str) -> str:
    return (
        f"the clustering fits with {arguments}" if "match" in arguments else f"{arguments} passes over such"
    )


def _overlap(texts: list[str], known: list[str], in_part: bool) -> bool:
    """Whether the `texts` are all `known`, or hold all of those."""
    given, own = set(texts), set(known)
    return len(given) == len(texts) and (
        given <= own or own <= given or (in_part and not given.isdisjoint(own))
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


def _likeness(graph: Graph, other: Graph, positions: Integers) -> str | None:
    """Whether the edges of `other` are those of `graph` at these `positions`, or seem to be at others."""
    if (len(graph), graph.edge_count) != (len(other), other.edge_count) or (positions < 0).any():
        return None
    edges, degrees = [], []
    for ends in (np.array(graph.to_arrays()[:2]), positions[np.array(other.to_arrays()[:2])]):
        edges.append(np.sort(ends.min(axis=0) * len(graph) + ends.max(axis=0)))
        degrees.append(np.sort(np.bincount(ends.ravel(), minlength=len(graph))))
    if np.array_equal(edges[0], edges[1]):
        return "same"
    return "permuted" if np.array_equal(degrees[0], degrees[1]) else None
