"""The networkx backend: five of its functions on undirected graphs, with its own meanings.

What it cannot do exactly it declines with `NotImplementedError`, and networkx then runs its own code.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from fractions import Fraction
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np

from ._convert import networkx_edges
from ._cuts import Cut, global_min_cut, min_cut
from ._edges import Node
from ._graph import Graph
from ._numbers import as_float
from ._tree import cut_tree

# These all find a maximum flow, so which of them is asked for changes no result.
_FLOW_FUNCTIONS = (
    None,
    nx.flow.boykov_kolmogorov,
    nx.flow.dinitz,
    nx.flow.edmonds_karp,
    nx.flow.preflow_push,
    nx.flow.shortest_augmenting_path,
)


_NO_ATTRIBUTE = object()


class _Network:
    """A graph under one attribute. As in networkx's flows, an edge that is not positive is none."""

    def __init__(self, original: Any, attribute: Hashable, default: float) -> None:
        edges, attributes = networkx_edges(original)
        values = [edge.get(attribute, default) for edge in attributes]
        is_loop = edges.tails == edges.heads
        for edge in np.flatnonzero(is_loop):
            values[edge] = 0
        if not all(issubclass(kind, Integral | float | np.floating) for kind in set(map(type, values))):
            raise NotImplementedError("predom takes only integers and floats as weights")
        self.has_negative = any(value < 0 for value in values)
        self.has_nan = any(value != value for value in values)
        kept = np.fromiter((value > 0 for value in values), bool, len(values))
        values = [value for value in values if value > 0]
        finite = [value for value in values if value != math.inf]
        self.is_integral = all(issubclass(kind, Integral) for kind in set(map(type, finite)))
        self.has_infinite = len(finite) < len(values)
        # A power of ten above the sum of all finite weights stands for an infinite one.
        self.infinity = 10 ** len(str(len(finite) * math.ceil(max(finite, default=0))))
        if self.has_infinite:
            values = [self.infinity if value == math.inf else value for value in values]
        try:
            ends = edges.tails[kept], edges.heads[kept]
            self.graph = Graph.from_edges(*ends, values, nodes=edges.nodes, rounding=False)
        except ValueError as error:
            raise NotImplementedError(f"predom cannot hold these weights exactly: {error}") from error

    def number(self, value: Fraction) -> int | float:
        """The cost of a cut, in the type of the weights."""
        if value >= self.infinity:
            raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
        return int(value) if self.is_integral else as_float(value)


class BackendGraph:
    """A networkx graph as it is. Each call reads its edges, since a weight may have changed in place."""

    __networkx_backend__ = "predom"

    def __init__(self, original: Any) -> None:
        self.original = original

    def network(self, attribute: Hashable, default: float) -> _Network:
        # networkx has put this object in the graph's cache, and would warn at the next call that it is stale.
        (self.original.__networkx_cache__ or {}).get("backends", {}).pop("predom", None)
        if self.is_directed() or self.is_multigraph():
            raise NotImplementedError("predom takes only undirected graphs with no parallel edges")
        if callable(attribute):
            raise NotImplementedError("predom takes no function as the weight")
        return _Network(self.original, attribute, default)

    def is_directed(self) -> bool:
        return bool(self.original.is_directed())

    def is_multigraph(self) -> bool:
        return bool(self.original.is_multigraph())


def convert_from_nx(graph: Any, **_: Any) -> BackendGraph:
    return BackendGraph(graph)


def convert_to_nx(result: Any, **_: Any) -> Any:
    return result.original if isinstance(result, BackendGraph) else result


def _capacities(graph: BackendGraph, capacity: Hashable, flow_func: Any, options: dict[str, Any]) -> _Network:
    network = graph.network(capacity, math.inf)
    if options or flow_func not in _FLOW_FUNCTIONS:
        raise NotImplementedError("predom runs its own flows, and takes no options for another")
    return network


def _largest_source_side(network: _Network, source: Node, sink: Node) -> Cut:
    for node in (source, sink):
        if node not in network.graph:
            raise nx.NetworkXError(f"node {node} not in graph")
    if source == sink:
        raise nx.NetworkXError("source and sink are the same node")
    cut = min_cut(network.graph, [sink], [source], threads=1)
    return Cut(cut.value, cut.rest, cut.side)


def minimum_cut(
    flowG: BackendGraph,
    _s: Node,
    _t: Node,
    capacity: Hashable = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[int | float, tuple[set[Node], set[Node]]]:
    network = _capacities(flowG, capacity, flow_func, kwargs)
    cut = _largest_source_side(network, _s, _t)
    return network.number(cut.value), (cut.side, cut.rest)


def minimum_cut_value(
    flowG: BackendGraph,
    _s: Node,
    _t: Node,
    capacity: Hashable = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> int | float:
    return minimum_cut(flowG, _s, _t, capacity, flow_func, **kwargs)[0]


def gomory_hu_tree(G: BackendGraph, capacity: Hashable = "capacity", flow_func: Any = None) -> Any:
    network = _capacities(G, capacity, flow_func, {})
    if len(network.graph) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    tree = nx.Graph()
    tree.add_nodes_from(network.graph)
    edges = cut_tree(network.graph).edges
    tree.add_weighted_edges_from((parent, child, network.number(value)) for parent, child, value in edges)
    return tree


def stoer_wagner(
    G: BackendGraph, weight: Hashable = "weight", heap: Any = None
) -> tuple[int | float, tuple[list[Node], list[Node]]]:
    network = G.network(weight, 1)
    graph = network.graph
    if len(graph) < 2:
        raise nx.NetworkXError("graph has less than two nodes.")
    # An edge of weight zero connects too.
    if graph.component_count > 1 and not nx.is_connected(G.original):
        raise nx.NetworkXError("graph is not connected.")
    if network.has_negative:
        raise nx.NetworkXError("graph has a negative-weighted edge.")
    if network.has_nan or network.has_infinite:
        raise NotImplementedError("predom takes only finite weights here")
    cut = global_min_cut(graph)
    sides = [node for node in graph if node in cut.side], [node for node in graph if node in cut.rest]
    return network.number(cut.value), sides


def k_edge_components(G: BackendGraph, k: float) -> Iterator[set[Node]]:
    # No edge has this attribute, so each weighs 1.
    graph = G.network(_NO_ATTRIBUTE, 1).graph
    if k < 1:
        raise ValueError("k cannot be less than 1")
    return iter(cut_tree(graph).components(min(k, len(graph))))
