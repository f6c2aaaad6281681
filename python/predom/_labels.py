"""A clustering of any kind, as a number for each node."""

from __future__ import annotations

import os
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._around import Around
from ._clustering import Clustering
from ._columns import Integers
from ._edges import Node, column, is_missing
from ._files import labels_by_node, labels_in_file
from ._frames import is_frame
from ._graph import Graph, GraphLike, Path
from ._hierarchy import Hierarchy
from ._job import SERIAL
from ._matching import Matching, bare, igraph_names
from ._optional import is_instance
from ._scales import Scales

# A list of sets, a sequence of labels, a dict, a Series, a `VertexClustering`, a path or a `Clustering`.
ClusteringLike: TypeAlias = Any

# NetworKit's mark for no cluster is −1 in 64 bits.
# A set, since `==` on a label of any type need not give a truth value.
_NOISE = {-1, "-1", 2**64 - 1}


class Labels(NamedTuple):
    """`codes` has each node's position in `labels`, or −1 if it is unclustered."""

    codes: Integers
    labels: list[Any]


def as_labels(graph: Graph, given: ClusteringLike, original: GraphLike, matching: Matching) -> Labels:
    """`original` is what `graph` was converted from, whose node attributes `given` may name."""
    if isinstance(given, Clustering):
        if graph._has_nodes_of(given.graph) and matching.way is None:
            return Labels(np.array(given.labels), list(range(len(given))))
        return _from_pairs(graph, given.graph.nodes, given.labels.tolist(), matching)
    if isinstance(given, str | os.PathLike):
        found = _attribute(graph, original, given) or _file(graph, original, given, matching)
        return _placed(
            graph, np.array([graph._locate(node) for node in found], np.int64), _coded(found, found.values())
        )
    if isinstance(given, Mapping):
        return _from_mapping(graph, given, matching)
    if isinstance(given, Around):
        return _from_groups(graph, [given], matching)
    if is_instance(given, "pandas", "Series"):
        return _from_series(graph, given, matching)
    if is_instance(given, "igraph", "VertexClustering"):
        return _from_igraph(graph, given, original, matching)
    if isinstance(given, Hierarchy | Scales):
        raise TypeError(
            f"a {type(given).__name__} is no clustering; give one of its levels, such as its best"
        )
    if is_frame(given) or not isinstance(given, Iterable):
        raise TypeError(
            f"a {type(given).__name__} is no clustering; give a list of sets, a sequence of labels, a dict, "
            "a pandas Series or an igraph VertexClustering"
        )
    items = column(given, "the array of labels")
    if _are_pairs(graph, items):
        return _from_pairs(graph, [node for node, _ in items], (label for _, label in items), matching)
    return (_from_groups if _are_groups(graph, items) else _from_sequence)(graph, items, matching)


def _attribute(graph: Graph, original: GraphLike, name: Path) -> dict[Node, Any] | None:
    if isinstance(name, str) and name in graph.node_attributes:
        values = [graph.node_attributes[name].get(node) for node in graph]
        return labels_by_node(graph, _native.from_values(graph._compiled, values, SERIAL))
    if is_instance(original, "networkx", "Graph"):
        return {node: data[name] for node, data in original.nodes.items() if name in data}
    if is_instance(original, "igraph", "Graph") and name in original.vertex_attributes():
        return dict(enumerate(original.vs[name]))
    if is_instance(original, "anndata", "AnnData") and name in original.obs:
        return dict(zip(graph.nodes, original.obs[name].tolist(), strict=True))
    if (
        isinstance(name, str)
        and graph._attributes is not None
        and any(values := graph._attributes.values(name))
    ):
        return labels_by_node(graph, _native.from_values(graph._compiled, values, SERIAL))
    return None


def _file(graph: Graph, original: GraphLike, path: Path, matching: Matching) -> dict[Node, str]:
    if isinstance(path, str) and not os.path.exists(path):
        columns = f"; obs has {list(original.obs)}" if is_instance(original, "anndata", "AnnData") else ""
        raise FileNotFoundError(f"{path!r} is neither a file nor an attribute of the nodes{columns}")
    return labels_in_file(graph, path, (None, None, None), matching)


def _is_collection(value: Any) -> bool:
    return isinstance(value, Collection) and not isinstance(value, str | bytes)


def _from_mapping(graph: Graph, given: Mapping[Any, Any], matching: Matching) -> Labels:
    """A label for each node, a list with that label as CDlib has it, or the members of each cluster."""
    values = list(given.values())
    if not values or not all(map(_is_collection, values)):
        return _from_pairs(graph, list(given), values, matching)
    members = [member for value in values for member in value]
    distinct = {member for member in members if isinstance(member, Hashable)}
    # There are more members than clusters, but fewer labels than nodes.
    known = sum(member in graph for member in distinct)
    are_keys_nodes = all(key in graph for key in given)
    if 2 * known > len(distinct) > len(values) if are_keys_nodes else known and len(distinct) >= len(values):
        labels = (label for label, value in given.items() for _ in value)
        return _from_pairs(graph, members, labels, matching, are_rows=False)
    single = (
        next(iter(value), None) if not isinstance(value, Hashable) and len(value) < 2 else value
        for value in values
    )
    return _from_pairs(graph, list(given), single, matching)


def _are_pairs(graph: Graph, items: NDArray[Any]) -> bool:
    """Whether each item is a node and its label. Clusters of two would have no member twice."""
    if items.dtype != object or not all(isinstance(item, tuple | list) and len(item) == 2 for item in items):
        return False
    nodes, labels = [item[0] for item in items], [item[1] for item in items]
    if not all(isinstance(value, Hashable) for value in (*nodes, *labels)) or len(set(nodes)) < len(nodes):
        return False
    are_clusters = len({*nodes, *labels}) == 2 * len(items) and all(label in graph for label in labels)
    return not are_clusters and any(node in graph for node in nodes)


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


def _from_groups(graph: Graph, groups: Iterable[Iterable[Node]], matching: Matching) -> Labels:
    pairs = [(node, label) for label, group in enumerate(groups) for node in graph._members(group)]
    return _from_pairs(
        graph, [node for node, _ in pairs], (label for _, label in pairs), matching, are_rows=False
    )


def _from_sequence(graph: Graph, labels: NDArray[Any], matching: Matching) -> Labels:
    if labels.dtype == object:
        coded = _coded(graph.nodes if len(labels) == len(graph) else range(len(labels)), labels.tolist())
    else:
        codes, known = np.full(len(labels), -1, np.int64), (labels == labels) & (labels != -1)
        if labels.dtype == np.uint64:
            known &= labels != np.iinfo(np.uint64).max
        distinct, codes[known] = np.unique(labels[known], return_inverse=True)
        coded = Labels(codes, distinct.tolist())
    return _placed(graph, matching.in_order(graph, coded.codes), coded)


def _from_series(graph: Graph, series: Any, matching: Matching) -> Labels:
    if (
        series.dtype == object
        and series.index.is_unique
        and len(series) < len(graph)
        and all(map(_is_collection, series))
    ):
        return _from_mapping(graph, series.to_dict(), matching)
    # The default index names no nodes, unless the nodes are numbers.
    if is_instance(series.index, "pandas", "RangeIndex") and not any(at in graph for at in series.index):
        return as_labels(graph, series.tolist(), None, matching)
    return _from_pairs(graph, series.index.tolist(), series.tolist(), matching)


def _from_igraph(graph: Graph, clustering: Any, original: GraphLike, matching: Matching) -> Labels:
    membership, other = column(clustering.membership, "the membership"), clustering.graph
    if other is original:
        return _from_sequence(graph, membership, matching._replace(way=matching.way or "order"))
    coded = _coded(range(len(membership)), membership.tolist())
    return _placed(
        graph, matching.between(graph, original, bare(other), igraph_names(other), coded.codes), coded
    )


def _from_pairs(
    graph: Graph, nodes: Sequence[Node], labels: Iterable[Any], matching: Matching, are_rows: bool = True
) -> Labels:
    coded = _coded(nodes, labels)
    return _placed(graph, matching.by_nodes(graph, nodes, coded.codes, are_rows), coded)


def _coded(nodes: Iterable[Node], labels: Iterable[Any]) -> Labels:
    """The code of each of the `labels`, in their own order."""
    codes, code_of = [], dict[Any, int]()
    for node, label in zip(nodes, labels, strict=True):
        if not isinstance(label, Hashable):
            mend = "; clusters cannot overlap, so give one" if isinstance(label, list | set) else ""
            raise ValueError(
                f"the label of {node!r} is a {type(label).__name__}, which cannot be hashed{mend}"
            )
        is_none = label not in code_of and (is_missing(label) or label in _NOISE)
        codes.append(-1 if is_none else code_of.setdefault(label, len(code_of)))
    return Labels(np.array(codes, np.int64), list(code_of))


def _placed(graph: Graph, positions: Integers, entries: Labels) -> Labels:
    """The labels of the nodes, given those of some `entries` and the `positions` of their nodes."""
    kept = (positions >= 0) & (entries.codes >= 0)
    positions, given, codes = positions[kept], entries.codes[kept], np.full(len(graph), -1, np.int64)
    codes[positions] = given
    for entry in np.flatnonzero(codes[positions] != given)[:1]:
        node, first, second = graph.nodes[positions[entry]], given[entry], codes[positions[entry]]
        both = f"{entries.labels[first]!r} and {entries.labels[second]!r}"
        raise ValueError(
            f"the node {node!r} is in two clusters, {both}; clusters cannot overlap, so keep one"
        )
    return Labels(codes, entries.labels)
