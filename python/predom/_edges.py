"""Edges in arrays, the form that each kind of graph takes on its way in."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import BadWeight
from ._job import Job
from ._notes import Told
from ._weights import NativeWeights, Weights, native_weights

Node: TypeAlias = Any
# The kind of graph, or the names of a table's columns of ends.
Origin: TypeAlias = Literal["undirected", "directed", "matrix"] | tuple[str, str]

# The compiled part has the exact limit, which is lower. This one lets positions fit 32 bits.
_MOST_NODES = 2**32 - 1


class NativeEdges(NamedTuple):
    vertex_count: int
    tails: NDArray[np.uint32]
    heads: NDArray[np.uint32]
    weights: NativeWeights | None
    unweighted: list[int]
    origin: Origin


@dataclass
class Edges:
    """`tails` and `heads` are positions in `nodes`."""

    nodes: Sequence[Node]
    tails: NDArray[Any]
    heads: NDArray[Any]
    weights: Weights | None = None
    # The positions of the edges whose entry in `weights` only holds a place.
    unweighted: list[int] = field(default_factory=list)
    # What files and the report call the nodes, if not by their own text.
    names: Sequence[Any] | None = None
    notes: Told = field(default_factory=list)
    origin: Origin = "undirected"

    def build(self, options: dict[str, object], job: Job) -> tuple[_native.Graph, Told]:
        """The graph under the policy for files, and its notes."""
        if len(self.nodes) > _MOST_NODES:
            raise ValueError(f"{len(self.nodes):,} nodes are more than a graph can have")
        tails, heads = (np.require(ends, np.uint32, ["C", "A"]) for ends in (self.tails, self.heads))
        names = self.nodes if self.names is None else self.names
        try:
            weights = None if self.weights is None else native_weights(self.weights)
            edges = NativeEdges(len(self.nodes), tails, heads, weights, self.unweighted, self.origin)
            graph, told = _native.from_arrays(edges, distinct_names(names), options, job)
        except BadWeight as error:
            raise self._refusal(*error.args) from None
        return graph, self.notes + told

    def _refusal(self, edge: int, reason: str) -> ValueError:
        assert self.weights is not None
        weight, tail, head = self.weights[edge], self.nodes[self.tails[edge]], self.nodes[self.heads[edge]]
        shown = str(weight) if isinstance(weight, np.number) else repr(weight)
        return ValueError(
            f"the weight {shown} of the edge between {tail!r} and {head!r} is {reason}; "
            "mend it, or ignore all weights with weight=None"
        )


def distinct_names(nodes: Sequence[Node]) -> list[str]:
    """A text for each node, unless they are their positions. Where `str` is ambiguous, `repr` serves."""
    if isinstance(nodes, range):
        return []
    names = list(map(str, nodes))
    if len(set(names)) < len(names):
        names = list(map(repr, nodes))
    names = encodable(names)
    if len(set(names)) < len(names):
        names = [f"{name} #{position}" for position, name in enumerate(names)]
    return names


def encodable(texts: list[str]) -> list[str]:
    """The `texts`, with any lone surrogate spelled out."""
    if "".join(texts).isascii():
        return texts
    return [text.encode(errors="backslashreplace").decode() for text in texts]


def from_ends(tails: Iterable[Any], heads: Iterable[Any], nodes: int | Iterable[Node] | None) -> Edges:
    """Integers are positions among the nodes. Any other ends are the nodes themselves."""
    tails, heads = column(tails, "tails"), column(heads, "heads")
    if len(tails) != len(heads):
        raise ValueError(
            f"there are {len(tails)} tails and {len(heads)} heads; give one of each for each edge"
        )
    listed = None if nodes is None else listed_nodes(nodes)
    if tails.dtype == object or heads.dtype == object:
        return from_objects(tails.tolist(), heads.tolist(), listed)
    for ends in (tails, heads):
        wrong = ~((ends >= 0) & (ends < (_MOST_NODES if listed is None else len(listed))))
        if ends.dtype.kind == "f":
            wrong |= ends != np.floor(ends)
        if wrong.any():
            among = "a node" if listed is None else f"one of {len(listed)} nodes"
            edge = wrong.argmax()
            raise ValueError(
                f"edge {edge} ends at {ends[edge]}, which is not the position of {among}, from 0"
            )
    if listed is None:
        listed = range(int(max(tails.max(), heads.max())) + 1 if len(tails) else 0)
    return Edges(listed, tails, heads)


def listed_nodes(nodes: int | Iterable[Node]) -> Sequence[Node]:
    if not isinstance(nodes, Iterable):
        if not 0 <= nodes <= _MOST_NODES:
            raise ValueError(f"nodes={nodes} is no number of nodes that a graph can have")
        return range(nodes)
    listed = tuple(nodes.tolist() if isinstance(nodes, np.ndarray) else nodes)
    if len(set(listed)) < len(listed):
        raise ValueError("a node is listed twice; give each its own name")
    return listed


def from_objects(tails: list[Node], heads: list[Node], listed: Sequence[Node] | None) -> Edges:
    if listed is None:
        listed = tuple(dict.fromkeys(end for edge in zip(tails, heads, strict=True) for end in edge))
        if any(map(is_missing, listed)):
            raise ValueError("an edge lacks an end: None and NaN are no nodes")
    position = {node: at for at, node in enumerate(listed)}.__getitem__
    first, second = (np.fromiter(map(position, ends), np.uint32, len(ends)) for ends in (tails, heads))
    return Edges(listed, first, second)


def column(values: Iterable[Any], name: str) -> NDArray[Any]:
    """`values` as an array of numbers, or else of the objects themselves. A masked one is None."""
    if not hasattr(values, "__array__"):
        items = list(values)
        is_integral = all(issubclass(kind, int | np.integer) for kind in set(map(type, items)))
        # Integers from 2**63 on become floats beside others.
        if not is_integral or (items and np.asarray(items).dtype.kind == "f"):
            return np.fromiter(items, object, len(items))
        values = items
    array = np.asarray(values)
    if array.ndim != 1:
        raise ValueError(f"{name} has the shape {array.shape}, and needs to have one dimension")
    if np.ma.is_masked(values):
        return np.where(np.ma.getmaskarray(values), None, array.astype(object))  # type: ignore[call-overload, no-any-return]
    # So do the integers of a data frame's column that has a gap.
    if array.dtype.kind == "f" and hasattr(values, "to_list") and np.isnan(array).any():
        return np.fromiter(values.to_list(), object, len(array))
    return array if array.dtype.kind in "iuf" else array.astype(object)


def is_missing(value: Any) -> bool:
    """Whether `value` is None, a NaN, or one of pandas's marks for a missing value."""
    try:
        return value is None or bool(value != value)
    except TypeError:
        return True
