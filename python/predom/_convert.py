"""The edges of networkx and igraph graphs, and of matrices."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import chain, compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._edges import Edges

DEFAULT_WEIGHT = "weight"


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
    return Edges(nodes, tails, heads), attributes


def from_networkx(graph: Any, weight: Any) -> Edges:
    edges, attributes = networkx_edges(graph)
    if weight is not None:
        _weigh(edges, [edge.get(weight) for edge in attributes], weight)
    return edges


def from_igraph(graph: Any, weight: Any) -> Edges:
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.uint32, 2 * graph.ecount())
    names = graph.vs["name"] if "name" in graph.vertex_attributes() else None
    edges = Edges(range(graph.vcount()), ends[0::2], ends[1::2], names=names)
    if weight is not None:
        _weigh(edges, graph.es[weight] if weight in graph.edge_attributes() else [], weight)
    return edges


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


def from_sparse(matrix: Any, weight: Any) -> Edges:
    _check_square(matrix.shape)
    rows = matrix.tocsr()
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    entries = rows.tocoo(copy=False)
    kept = slice(None) if entries.data.all() else entries.data != 0
    return _from_entries(matrix.shape[0], entries.row[kept], entries.col[kept], entries.data[kept], weight)


def from_dense(matrix: NDArray[Any], weight: Any) -> Edges:
    _check_square(matrix.shape)
    if matrix.dtype.kind not in "biufO":
        raise ValueError(f"a matrix of {matrix.dtype} holds no real numbers")
    cells = np.asarray(np.ma.filled(matrix, 0))
    rows, columns = np.nonzero(cells != 0)
    return _from_entries(len(cells), rows, columns, cells[rows, columns], weight)


def _check_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(
            f"a matrix has to be square, and this has the shape {shape}; "
            "for arrays of ends, call predom.Graph.from_edges"
        )


def _from_entries(
    size: int, rows: NDArray[Any], columns: NDArray[Any], values: NDArray[Any], weight: Any
) -> Edges:
    if weight not in (None, DEFAULT_WEIGHT):
        raise ValueError(f"a matrix has no attribute {weight!r}; leave out weight=, or pass None")
    return Edges(range(size), rows, columns, None if weight is None else values, is_matrix=True)
