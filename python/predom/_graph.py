"""Graphs, and the user's objects that their vertices stand for."""

from __future__ import annotations

import io
import os
from collections.abc import Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import compress
from numbers import Integral
from typing import IO, Any, Literal, TypeAlias

import numpy as np

from . import _native
from ._columns import Floats, Integers
from ._convert import DEFAULT_WEIGHT, from_dense, from_igraph, from_networkx, from_sparse
from ._display import Shown, Table, counted
from ._edges import Edges, Node, column, from_ends, listed_nodes
from ._errors import UnknownNode
from ._frames import Frame, is_frame
from ._job import SERIAL, Job
from ._lazy import cached_property
from ._notes import errors_of, tell
from ._optional import is_instance, require
from ._overwriting import inputs
from ._tables import MatrixText, from_table

# A networkx or igraph graph, a matrix, a pandas or Polars table, an AnnData, a path, or a `Graph`.
GraphLike: TypeAlias = Any
Path: TypeAlias = str | os.PathLike[str]
Repeats: TypeAlias = Literal["auto", "sum", "max"]


class Graph(Shown):
    """An undirected graph with exact weights, converted once for many calls.

    `data` is a networkx or igraph graph, a SciPy or NumPy matrix, a pandas or Polars table, a path, or an
    AnnData, which stands for its only graph of neighbours, or for the one with the `neighbors_key`. The graph
    is a copy: later changes to `data` do not reach it.

    `weight` names the attribute or column of the weights, and None ignores them. A float means its
    shortest decimal spelling. `repeats` says what becomes of repeated and opposite edges: "sum" adds
    them, "max" keeps the heaviest, and "auto" adds them unless the edges are there both ways.
    Weights that span too many digits to be held exactly are rounded if each keeps nine;
    `rounding=True` rounds them in any case, and `rounding=False` in none. `source_column` and
    `target_column` pick a table's ends, and `format` says whether it is an "edgelist" or a "matrix".
    `two_mode=True` takes the two ends, or the rows and the columns, as different kinds of thing, whose nodes
    are then their names behind "L" and "R". `nodes` names the rows of a SciPy or NumPy matrix.

    >>> graph = predom.Graph(nx.les_miserables_graph())
    >>> graph
    <Graph: 77 nodes, 254 edges, total weight 820>
    >>> graph.nodes[:2]
    ('Napoleon', 'Myriel')
    """

    _saved = ("_compiled", "nodes", "notes", "node_attributes")
    _compiled: _native.Graph
    nodes: Sequence[Node]
    """The nodes, in the order that arrays of labels follow."""
    notes: tuple[str, ...]
    """What was guessed about the input, and which rules changed it."""
    # The index that came with the graph, if its file was a saved one.
    _index: _native.Index | None = None
    # All that its file says of the nodes, for an export to keep.
    _attributes: _native.Attributes | None = None
    # The file that it was read from, which no result may replace.
    _inputs: tuple[str, ...] = ()
    # Whether its edges had directions that do not pair off.
    _was_directed = False

    def __init__(
        self,
        data: GraphLike,
        *,
        weight: Hashable | None = "weight",
        repeats: Repeats = "auto",
        rounding: bool | None = None,
        source_column: Hashable | None = None,
        target_column: Hashable | None = None,
        format: str | None = None,
        two_mode: bool | None = None,
        nodes: Iterable[Node] | None = None,
        neighbors_key: str | None = None,
        threads: int | None = None,
    ) -> None:
        options = policy(repeats, rounding)
        if is_instance(data, "pandas", "Series") and data.index.nlevels == 2:
            # One figure for each pair of ends, as a `groupby` leaves it.
            data = data.to_frame("weight")
        job, is_path = Job(threads), isinstance(data, str | os.PathLike)
        layout: dict[str, Any] = {
            "source_column": source_column,
            "target_column": target_column,
            "format": format,
        }
        if not (is_path or is_frame(data)) and any(value is not None for value in layout.values()):
            raise TypeError("source_column= and target_column= are for tables and files, and so is format=")
        layout["two_mode"] = two_mode
        if is_instance(data, "anndata", "AnnData"):
            data, nodes = _connectivities(data, neighbors_key), data.obs_names if nodes is None else nodes
        elif neighbors_key is not None:
            raise TypeError("neighbors_key= is for an AnnData")
        if _is_matrix(data):
            self._build(_from_matrix(data, weight, two_mode, nodes), options, job)
        elif nodes is not None:
            raise TypeError("nodes= is for SciPy and NumPy matrices")
        elif is_path:
            self._read(data, weight, options | layout, job)
        elif is_frame(data):
            self._read_table(Frame(data), weight, options, layout, job)
        elif two_mode is not None:
            raise TypeError("two_mode= is for tables, matrices and files")
        elif isinstance(data, Graph):
            self._copy(data, weight, job)
        else:
            self._build(_edges_of(data, weight), options, job)

    @classmethod
    def from_edges(
        cls,
        tails: Iterable[Any],
        heads: Iterable[Any],
        weights: Iterable[Any] | None = None,
        *,
        nodes: int | Iterable[Node] | None = None,
        repeats: Repeats = "auto",
        rounding: bool | None = None,
        threads: int | None = None,
    ) -> Graph:
        """The graph with an edge from each of `tails` to the same place in `heads`.

        Integer ends are positions in `nodes`, which is a sequence or a count, and by default runs from
        0 to the largest end. Any other ends are the nodes themselves.

        >>> predom.Graph.from_edges([0, 1], [1, 2], [0.1, 0.2]).total_weight
        Fraction(3, 10)
        >>> predom.Graph.from_edges(["a", "b"], ["b", "c"]).nodes
        ('a', 'b', 'c')
        """
        edges = from_ends(tails, heads, nodes)
        if weights is not None:
            edges.weights = column(weights, "weights") if hasattr(weights, "__array__") else list(weights)
            if len(edges.weights) != len(edges.tails):
                raise ValueError(f"there are {len(edges.weights)} weights for {len(edges.tails)} edges")
        graph = cls.__new__(cls)
        graph._build(edges, policy(repeats, rounding), Job(threads))
        return graph

    def _build(self, edges: Edges, options: dict[str, object], job: Job) -> None:
        with errors_of("predom.Graph"):
            self._compiled, told = edges.build(options, job)
        self.nodes, self.notes = edges.nodes, tell(told, "predom.Graph")
        is_lopsided = edges.origin == "matrix" and any(kind == "rule" for kind, _ in told)
        self._was_directed = edges.origin == "directed" or is_lopsided

    def _read_table(
        self, frame: Frame, weight: object, options: dict[str, object], layout: dict[str, Any], job: Job
    ) -> None:
        found = from_table(frame, weight, layout)
        options = options | {"two_mode": layout["two_mode"]}
        if isinstance(found, MatrixText):
            options |= {"format": "matrix", "header": True, "delimiter": "comma"}
            file = io.BytesIO(found.content)
            file.name = "the table"
            self._read(file, weight, options, job, is_table=True)
            self.nodes = tuple(found.nodes.get(name, name) for name in self.nodes)
        else:
            self._build(found, options, job)

    def _read(
        self,
        file: Path | IO[Any],
        weight: object,
        options: dict[str, object],
        job: Job,
        is_table: bool = False,
    ) -> None:
        options = options | {
            "unweighted": weight is None,
            "weight": None if weight == DEFAULT_WEIGHT else weight,
        }
        function = "predom.Graph" if is_table else "predom.read"
        with errors_of(function):
            read = _native.read_graph(*path_and_content(file), options, job)
        self._compiled, told, self._attributes, self._index = read
        self._inputs = inputs(file if isinstance(file, str | os.PathLike) else getattr(file, "name", None))
        # In a table that is a matrix, it goes without saying that each edge is there both ways.
        if is_table:
            told = [note for note in told if note[0] != "mirrored"]
        if self._index is not None:
            _check_options_of_index(self._compiled, options)
        self.nodes, self.notes = tuple(self._compiled.names()), tell(told, function)
        if self._index is not None:
            self._copy(self, weight, job)

    def _copy(self, other: Graph, weight: object, job: Job) -> None:
        if weight == DEFAULT_WEIGHT:
            vars(self).update(vars(other))
        elif weight is None:
            self._index, self.node_attributes, self._inputs = None, other.node_attributes, other._inputs
            self._build(Edges(other.nodes, *other.to_arrays()[:2], names=other._compiled.names()), {}, job)
        else:
            raise ValueError(f"the graph is converted already, and has no attribute {weight!r}")

    @cached_property
    def _as_part(self) -> Graph:
        """A result needs none of the attributes of the graph's file, which may be private."""
        part = Graph.__new__(Graph)
        part._compiled, part.nodes, part.notes = self._compiled, self.nodes, self.notes
        return part

    @cached_property
    def node_attributes(self) -> dict[str, dict[Node, str]]:
        """For each attribute in a GraphML, GML, GEXF or node-link file, the text that each node has.

        Where labels name the nodes, their ids are the attribute "id".
        """
        if self._attributes is None:
            return {}
        columns = self._attributes.columns()
        if ids := self._attributes.ids():
            columns.insert(0, ("id", list(ids)))
        return {
            name: {node: value for node, value in zip(self.nodes, values, strict=True) if value is not None}
            for name, values in columns
        }

    @property
    def edge_count(self) -> int:
        """The number of edges."""
        return self._compiled.edge_count()

    @property
    def component_count(self) -> int:
        """The number of connected components."""
        return self._compiled.component_count(SERIAL)

    @property
    def total_weight(self) -> Fraction:
        """The sum of the edges' weights."""
        return Fraction(self._compiled.total_weight())

    @property
    def rounded_to(self) -> Fraction | None:
        """The step to which the weights were rounded, or None if they are exact."""
        step = self._compiled.rounded_to()
        return None if step is None else Fraction(step)

    def to_arrays(self) -> tuple[Integers, Integers, Floats]:
        """The two ends of each edge and self-loop, as positions in `nodes`, and its weight."""
        return self._compiled.edges(SERIAL)

    def to_networkx(self) -> Any:
        """A networkx graph of the same nodes, with floats as `weight`."""
        tails, heads, weights = self.to_arrays()
        graph = require("networkx").Graph()
        graph.add_nodes_from(self.nodes)
        graph.add_weighted_edges_from(zip(self._at(tails), self._at(heads), weights.tolist(), strict=True))
        return graph

    def to_igraph(self) -> Any:
        """An igraph graph in the same order, with each node's text as `name` and floats as `weight`."""
        tails, heads, weights = self.to_arrays()
        return require("igraph").Graph(
            len(self),
            list(zip(tails.tolist(), heads.tolist(), strict=True)),
            vertex_attrs={"name": self._compiled.names()},
            edge_attrs={"weight": weights.tolist()},
        )

    def __len__(self) -> int:
        return len(self.nodes)

    def __iter__(self) -> Iterator[Node]:
        return iter(self.nodes)

    def __contains__(self, node: object) -> bool:
        return self._find(node) is not None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Graph):
            return NotImplemented
        return self._has_nodes_of(other) and self._compiled.equals(other._compiled, SERIAL)

    def __hash__(self) -> int:
        return hash((len(self), self.edge_count))

    def _has_nodes_of(self, other: Graph) -> bool:
        """Whether both graphs have the same nodes in the same order."""
        return self.nodes is other.nodes or tuple(self.nodes) == tuple(other.nodes)

    @cached_property
    def _positions(self) -> dict[Node, int]:
        return {node: position for position, node in enumerate(self.nodes)}

    def _find(self, node: Node) -> int | None:
        if isinstance(self.nodes, range) and isinstance(node, Integral):
            return int(node) if 0 <= int(node) < len(self) else None
        try:
            return self._positions.get(node)
        except TypeError:
            return None

    def _locate(self, node: Node) -> int:
        position = self._find(node)
        if position is None:
            raise self._unknown(node)
        return position

    def _unknown(self, node: Node, advice: str = "") -> UnknownNode:
        nearest = self._at(self._compiled.nearest(str(node).encode(errors="replace").decode(), SERIAL))
        return UnknownNode(node, () if isinstance(self.nodes, range) else tuple(nearest), advice)

    def _members(self, nodes: Iterable[Node]) -> Iterable[Node]:
        """`nodes`, or those that it marks if it is a mask of truth values."""
        items = list(nodes.to_list() if hasattr(nodes, "to_list") else nodes)
        is_mask = bool(items) and all(isinstance(item, bool | np.bool_) for item in items)
        if not is_mask or any(isinstance(node, bool) for node in self.nodes[:2]):
            return items
        if is_instance(nodes, "pandas", "Series"):
            series: Any = nodes
            if all(node in self for node in series.index):
                return list(compress(series.index, items))
        if len(items) != len(self):
            raise ValueError(
                f"the mask has {len(items)} truth values for {len(self)} nodes; give one for each"
            )
        return list(compress(self.nodes, items))

    def _locate_all(self, nodes: Node | Iterable[Node]) -> list[int]:
        """The positions of several nodes, of those that a mask marks, or of one that is given alone."""
        is_node = isinstance(nodes, str | bytes) or not isinstance(nodes, Iterable)
        if is_node or (isinstance(nodes, tuple | frozenset) and nodes in self):
            return [self._locate(nodes)]
        return [self._locate(node) for node in self._members(nodes)]

    def _at(self, positions: Integers | Iterable[int]) -> list[Node]:
        listed = positions.tolist() if isinstance(positions, np.ndarray) else positions
        return list(map(self.nodes.__getitem__, listed))

    def _headline(self) -> str:
        sizes = f"{counted(len(self), 'node')}, {counted(self.edge_count, 'edge')}"
        return f"{sizes}, total weight {self._compiled.total_weight()}"

    def _table(self) -> Table:
        return Table(["<notes"], ([note] for note in self.notes), len(self.notes))


def _is_matrix(data: GraphLike) -> bool:
    return isinstance(data, np.ndarray) or any(
        is_instance(data, "scipy.sparse", kind) for kind in ("sparray", "spmatrix")
    )


def _from_matrix(
    matrix: Any, weight: Hashable | None, two_mode: bool | None, nodes: Iterable[Node] | None
) -> Edges:
    edges = (from_dense if isinstance(matrix, np.ndarray) else from_sparse)(matrix, weight, two_mode)
    if nodes is not None:
        count, edges.nodes = len(edges.nodes), listed_nodes(nodes)
        if len(edges.nodes) != count:
            raise ValueError(f"nodes= has {len(edges.nodes)} names for {count} nodes; give one for each")
    return edges


def _connectivities(data: Any, key: str | None) -> Any:
    """scanpy keeps the graph of `neighbors(key_added=key)` as `obsp[f"{key}_connectivities"]`."""
    suffix = "_connectivities"
    graphs = {name.removesuffix(suffix): name for name in data.obsp if name.endswith(suffix)}
    if "connectivities" in data.obsp:
        graphs, key = graphs | {"neighbors": "connectivities"}, key or "neighbors"
    if not graphs:
        raise ValueError('the AnnData has no obsp["connectivities"]; run scanpy.pp.neighbors first')
    if key is None and len(graphs) == 1:
        key = next(iter(graphs))
    if key not in graphs:
        keys = ", ".join(map(repr, graphs))
        raise ValueError(
            f"the AnnData has the neighbours {keys}; pick one with predom.Graph(adata, neighbors_key=...)"
        )
    if not data.obs_names.is_unique:
        raise ValueError("some cells of the AnnData share a name; call its obs_names_make_unique()")
    return data.obsp[graphs[key]]


def _edges_of(data: GraphLike, weight: Hashable | None) -> Edges:
    if is_instance(data, "networkx", "Graph"):
        return from_networkx(data, weight)
    if is_instance(data, "igraph", "Graph"):
        return from_igraph(data, weight)
    raise TypeError(
        f"a {type(data).__name__} is no graph; give a networkx or igraph graph, a SciPy or NumPy matrix, "
        "a table, an AnnData or a path, or call predom.Graph.from_edges"
    )


def _check_options_of_index(graph: _native.Graph, options: dict[str, object]) -> None:
    """A saved index holds its graph as it was read, so what would read it otherwise is refused."""
    if options["forbid_rounding"] and graph.rounded_to() is not None:
        raise ValueError("the weights of this saved index were rounded; leave out rounding=False")
    for option, value in options.items():
        if option not in ("allow_rounding", "forbid_rounding", "unweighted", "weight") and value not in (
            None,
            "auto",
        ):
            raise ValueError(f"a saved index holds a graph that is read already; leave out {option}=")


def policy(repeats: Repeats, rounding: bool | None) -> dict[str, object]:
    """The library's options for these two keywords."""
    return {
        "repeats": repeats,
        "allow_rounding": rounding,
        "forbid_rounding": rounding is not None and not rounding,
    }


def as_graph(data: GraphLike, weight: Hashable | None, threads: int | None) -> Graph:
    if isinstance(data, Graph) and weight == DEFAULT_WEIGHT:
        return data
    return Graph(data, weight=weight, threads=threads)


def path_and_content(file: Path | IO[Any]) -> tuple[Path, bytes | None]:
    """A path, or else the name of an open file and all that is left in it."""
    if isinstance(file, str | os.PathLike):
        return file, None
    content, name = file.read(), getattr(file, "name", None)
    content = content.encode(errors="surrogateescape") if isinstance(content, str) else bytes(content)
    return name if isinstance(name, str) else "the file", content
