"""The edges of networkx and igraph graphs, and of matrices."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import chain, compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._edges import Edges, encodable, is_missing
from ._notes import errors_of

DEFAULT_WEIGHT = "weight"
# What stands before the names of the two sides of a two-mode network, as in files.
SIDES = "L", "R"


def networkx_edges(graph: Any) -> tuple[Edges, Iterable[Mapping[Any, Any]]]:
    """The edges without their weights, and the attributes of each."""
    nodes = tuple(graph)
    position = {node: at for at, node in enumerate(nodes)}.__getitem__
    rows = dict(graph.adjacency())
    degrees = np.fromiter(map(len, rows.values()), np.int64, len(rows))
    tails = np.repeat(np.fromiter(map(position, rows), np.uint32, len(rows)), degrees)
    heads = np.fromiter(map(position, chain.from_iterable(rows.values())), np.uint32, len(tails))
    attributes: Iterable[Any] = chain.from_iterable(row.values() for row in rows.values())
    if not graph.is_directed():
        once = tails <= heads
        tails, heads, attributes = tails[once], heads[once], compress(attributes, once.tolist())
    if graph.is_multigraph():
        parallels = list(attributes)
        counts = np.fromiter(map(len, parallels), np.int64, len(parallels))
        tails, heads = np.repeat(tails, counts), np.repeat(heads, counts)
        attributes = chain.from_iterable(edges.values() for edges in parallels)
    return Edges(nodes, tails, heads, origin="directed" if graph.is_directed() else "undirected"), attributes


def from_networkx(graph: Any, weight: Any) -> Edges:
    edges, attributes = networkx_edges(graph)
    if weight is not None:
        attributes = list(attributes)
        values = [edge.get(weight) for edge in attributes]
        if weight == DEFAULT_WEIGHT and all(value is None for value in values):
            name = _listed_weight(edges, chain.from_iterable(attributes))
            values = values if name is None else [edge.get(name) for edge in attributes]
        _weigh(edges, values, weight)
    return edges


def from_igraph(graph: Any, weight: Any) -> Edges:
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.uint32, 2 * graph.ecount())
    names = graph.vs["name"] if "name" in graph.vertex_attributes() else None
    edges = Edges(range(graph.vcount()), ends[0::2], ends[1::2], names=names)
    edges.origin = "directed" if graph.is_directed() else "undirected"
    if weight is not None:
        attributes = graph.edge_attributes()
        name = _listed_weight(edges, attributes) if weight == DEFAULT_WEIGHT else weight
        _weigh(edges, graph.es[name] if name in attributes else [], weight)
    return edges


def _listed_weight(edges: Edges, attributes: Iterable[Any]) -> str | None:
    """The attribute that a file's edges would be weighted by."""
    with errors_of("predom.Graph"):
        name, told = _native.weight_attribute(
            encodable(sorted(name for name in set(attributes) if isinstance(name, str)))
        )
    edges.notes += told
    return name


def _weigh(edges: Edges, values: list[Any], attribute: Any) -> None:
    """Gives `edges` the `values` of their `attribute`, where None stands for an edge that lacks it."""
    types = set(map(type, values))
    if types <= {type(None)}:
        if attribute != DEFAULT_WEIGHT and len(edges.tails):
            raise ValueError(f"no edge has the attribute {attribute!r}; name another, or pass weight=None")
        return
    if type(None) in types:
        edges.unweighted = [edge for edge, value in enumerate(values) if value is None]
        values = [1 if value is None else value for value in values]
    edges.weights = values


def from_sparse(matrix: Any, weight: Any, two_mode: bool | None = None) -> Edges:
    _check_shape(matrix.shape, two_mode)
    rows = matrix.tocsr()
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    entries = rows.tocoo(copy=False)
    kept = slice(None) if entries.data.all() else entries.data != 0
    places = entries.row[kept], entries.col[kept]
    return _from_entries(matrix.shape, places, entries.data[kept], weight, two_mode)


def from_dense(matrix: NDArray[Any], weight: Any, two_mode: bool | None = None) -> Edges:
    _check_shape(matrix.shape, two_mode)
    if matrix.dtype.kind not in "biufO":
        raise ValueError(f"a matrix of {matrix.dtype} holds no real numbers")
    cells = np.asarray(np.ma.filled(matrix, 0))
    is_entry = np.vectorize(lambda cell: is_missing(cell) or cell != 0, otypes=[bool])
    places = np.nonzero(is_entry(cells) if cells.dtype == object else cells != 0)
    return _from_entries(cells.shape, places, cells[places], weight, two_mode)


def _check_shape(shape: tuple[int, ...], two_mode: bool | None) -> None:
    if len(shape) != 2 or (shape[0] != shape[1] and not two_mode):
        raise ValueError(
            f"a matrix has to be square, and this has the shape {shape}; for arrays of ends, call "
            "predom.Graph.from_edges, and if its rows and columns are different things, predom.Graph with "
            "two_mode=True"
        )


def _from_entries(
    shape: tuple[int, ...],
    places: tuple[NDArray[Any], ...],
    values: NDArray[Any],
    weight: Any,
    two_mode: bool | None,
) -> Edges:
    if weight not in (None, DEFAULT_WEIGHT):
        raise ValueError(f"a matrix has no attribute {weight!r}; leave out weight=, or pass None")
    (rows, columns), weights = places, None if weight is None else values
    if not two_mode:
        # The diagonal is ignored, whatever it holds.
        if weights is not None and (on_diagonal := rows == columns).any():
            weights = weights.copy()
            weights[on_diagonal] = 1
        return Edges(range(shape[0]), rows, columns, weights, origin="matrix")
    nodes = tuple(f"{side}{at}" for side, count in zip(SIDES, shape, strict=True) for at in range(count))
    return Edges(nodes, rows, columns.astype(np.int64) + shape[0], weights)
