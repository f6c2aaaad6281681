"""A clustering of any kind, as a number for each node."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._clustering import Clustering
from ._columns import Integers
from ._edges import Node, column, is_missing
from ._files import labels_by_node, read_clustering
from ._graph import Graph, GraphLike, Path
from ._hierarchy import Hierarchy
from ._job import SERIAL
from ._optional import is_instance

# A list of sets, a sequence of labels, a dict, a Series, a `VertexClustering`, a path or a `Clustering`.
ClusteringLike: TypeAlias = Any

# A set, since `==` on a label of any type need not give a truth value.
_NOISE = {-1}


class Labels(NamedTuple):
    """`codes` has each node's position in `labels`, or −1 if it is unclustered."""

    codes: Integers
    labels: list[Any]


def as_labels(graph: Graph, given: ClusteringLike, original: GraphLike = None) -> Labels:
    """`original` is what `graph` was converted from, whose node attributes `given` may name."""
    if isinstance(given, Clustering):
        if graph._has_nodes_of(given.graph):
            return Labels(np.array(given.labels), list(range(len(given))))
        return _from_pairs(graph, zip(given.graph.nodes, given.labels.tolist(), strict=True))
    if isinstance(given, str | os.PathLike):
        given = _attribute(graph, original, given) or _file(graph, given)
    if isinstance(given, Mapping):
        return _from_pairs(graph, given.items())
    if is_instance(given, "pandas", "Series"):
        return _from_series(graph, given)
    if is_instance(given, "igraph", "VertexClustering"):
        return _from_igraph(graph, given)
    if isinstance(given, Hierarchy):
        raise TypeError("a Hierarchy is no clustering; give one of its levels, such as its best")
    if is_instance(given, "pandas", "DataFrame") or not isinstance(given, Iterable):
        raise TypeError(
            f"a {type(given).__name__} is no clustering; give a list of sets, a sequence of labels, a dict, "
            "a pandas Series or an igraph VertexClustering"
        )
    if np.ma.isMaskedArray(given):
        given = given.tolist()
    items = column(given, "the array of labels")
    return _from_groups(graph, items) if _are_groups(graph, items) else _from_sequence(graph, items)


def _attribute(graph: Graph, original: GraphLike, name: Path) -> dict[Node, Any] | None:
    if isinstance(name, str) and name in graph.node_attributes:
        values = [graph.node_attributes[name].get(node) for node in graph]
        return labels_by_node(graph, _native.from_values(graph._compiled, values, SERIAL))
    if is_instance(original, "networkx", "Graph"):
        return {node: data[name] for node, data in original.nodes.items() if name in data}
    if is_instance(original, "igraph", "Graph") and name in original.vertex_attributes():
        return dict(enumerate(original.vs[name]))
    return None


def _file(graph: Graph, path: Path) -> dict[Node, str]:
    if isinstance(path, str) and not os.path.exists(path):
        raise FileNotFoundError(f"{path!r} is neither a file nor an attribute of the nodes")
    return read_clustering(graph, path)


def _are_groups(graph: Graph, items: NDArray[Any]) -> bool:
    if len(items) == 0:
        return True
    if items.dtype != object or any(
        isinstance(item, str | bytes) or not isinstance(item, Iterable) for item in items
    ):
        return False
    # Tuples and frozen sets can be labels too. Disjoint groups, one for each node, are single nodes.
    if len(items) == len(graph) and all(isinstance(item, tuple | frozenset) for item in items):
        return sum(map(len, items)) <= len(graph)
    return True


def _from_groups(graph: Graph, groups: Iterable[Iterable[Node]]) -> Labels:
    return _from_pairs(graph, ((node, label) for label, group in enumerate(groups) for node in group))


def _from_sequence(graph: Graph, labels: NDArray[Any]) -> Labels:
    if len(labels) != len(graph):
        raise ValueError(f"there are {len(labels)} labels for {len(graph)} nodes; give one for each")
    if labels.dtype == object:
        return _from_pairs(graph, zip(graph.nodes, labels.tolist(), strict=True))
    codes, known = np.full(len(labels), -1, np.int64), (labels == labels) & (labels != -1)
    distinct, codes[known] = np.unique(labels[known], return_inverse=True)
    return Labels(codes, distinct.tolist())


def _from_series(graph: Graph, series: Any) -> Labels:
    # The default index names no nodes, unless the nodes are numbers.
    if is_instance(series.index, "pandas", "RangeIndex") and not any(at in graph for at in series.index):
        return as_labels(graph, series.tolist())
    return _from_pairs(graph, zip(series.index.tolist(), series.tolist(), strict=True))


def _from_igraph(graph: Graph, clustering: Any) -> Labels:
    """By the vertices' names where those are the nodes, since their order may differ."""
    vertices = clustering.graph.vs
    for attribute in () if isinstance(graph.nodes, range) else ("_nx_name", "name"):
        if attribute in vertices.attributes() and all(name in graph for name in vertices[attribute]):
            return _from_pairs(graph, zip(vertices[attribute], clustering.membership, strict=True))
    return _from_sequence(graph, column(clustering.membership, "the membership"))


def _from_pairs(graph: Graph, pairs: Iterable[tuple[Node, Any]]) -> Labels:
    codes, code_of = [-1] * len(graph), dict[Any, int]()
    for node, label in pairs:
        position = graph._locate(node)
        if not isinstance(label, Hashable):
            raise ValueError(f"the label of {node!r} is a {type(label).__name__}, which cannot be hashed")
        if label not in code_of and (is_missing(label) or label in _NOISE):
            continue
        code = code_of.setdefault(label, len(code_of))
        if codes[position] not in (-1, code):
            first = list(code_of)[codes[position]]
            raise ValueError(f"the node {node!r} is in two clusters, {first!r} and {label!r}")
        codes[position] = code
    return Labels(np.array(codes, np.int64), list(code_of))
