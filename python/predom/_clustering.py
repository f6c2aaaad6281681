"""Partitions of a graph's nodes."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Any, ClassVar, Literal, TypeAlias

import numpy as np

from . import _native
from ._columns import Decimals, Integers, read_only
from ._display import Shown, Table, counted, name, names, share
from ._edges import Node
from ._graph import Graph, Path
from ._job import SERIAL, Job, Progress
from ._lazy import cached_property
from ._matching import Match, Matching, bare
from ._notes import errors_of, tell
from ._numbers import as_count
from ._optional import require
from ._overwriting import refuse_inputs

# The cluster of each node, the source and the cut of each cluster, and the modularity.
Parts: TypeAlias = tuple[Integers, Integers, str, float]
Verdict: TypeAlias = Literal["clear", "diffuse", "none", "untested"]
# The resolution, the stability, and the verdict with its sentence.
ScaleParts: TypeAlias = tuple[str | None, float | None, tuple[Verdict, str] | None]
_NO_SCALE: ScaleParts = (None, None, None)
# The most doubtful nodes that the long form names.
_DOUBTFUL = 5


class Clustering(Shown):
    """A partition of all of a graph's nodes. A node that belongs nowhere is a cluster of its own.

    It is a sequence of its `communities`, so networkx takes it as it is.

    >>> G = nx.les_miserables_graph()
    >>> clustering = predom.cut_clustering(G, "7/3")
    >>> clustering
    <Clustering: 3 clusters and 32 single nodes, modularity 0.2734>
    >>> sorted(clustering.community_of("Myriel"))
    ['MlleBaptistine', 'MmeMagloire', 'Myriel']
    >>> round(nx.community.modularity(G, clustering), 4)
    0.2734
    """

    _saved: ClassVar[tuple[str, ...]] = ("graph", "_parts", "_is_graded", "_guarantee", "_advice", "_scale")
    # Whether a cohesion was asked for, so that the short form states it.
    _is_graded = False
    # What it was found or repaired for, so that the report opens on that.
    _guarantee: str | None = None
    # The library's advice on it, which the report repeats.
    _advice: str | None = None
    _scale = _NO_SCALE
    # The file of a clustering that it was made from.
    _inputs: tuple[str, ...] = ()
    graph: Graph
    """The graph that is partitioned."""

    def __init__(self, graph: Graph, parts: Parts, scale: ScaleParts = _NO_SCALE) -> None:
        self.graph, self._parts, self._scale = graph, parts, scale

    @property
    def labels(self) -> Integers:
        """For each node, in the graph's order, the position of its set in `communities`."""
        return read_only(self._parts[0])

    @property
    def noise_labels(self) -> Integers:
        """`labels` with −1 for each node that is alone, as scikit-learn marks noise."""
        return np.where(self.sizes[self.labels] > 1, self.labels, -1)

    @cached_property
    def communities(self) -> list[set[Node]]:
        """All clusters, largest first, single nodes too."""
        members = self.graph._at(np.argsort(self.labels, kind="stable"))
        return [set(members[start:end]) for start, end in pairwise([0, *self.sizes.cumsum().tolist()])]

    @cached_property
    def sizes(self) -> Integers:
        """The size of each cluster."""
        return read_only(np.bincount(self.labels).astype(np.int64))

    @cached_property
    def cuts(self) -> list[Fraction]:
        """For each cluster, the weight of the edges that leave it."""
        return self._cuts.fractions()

    @cached_property
    def sources(self) -> list[Node | None]:
        """For each cluster a source, or None if it is not known to be a source community."""
        return [None if source < 0 else self.graph.nodes[source] for source in self._parts[1].tolist()]

    @property
    def modularity(self) -> float:
        """Newman's modularity at resolution 1, computed exactly and then rounded."""
        return self._parts[3]

    @property
    def resolution(self) -> Fraction | None:
        """The resolution that `find` or `scales` found it at. That of the connected components is 0."""
        return None if self._scale[0] is None else Fraction(self._scale[0])

    @property
    def stability(self) -> float | None:
        """If the resolution was chosen: how far halving and doubling it give the same clusters, up to 1."""
        return self._scale[1]

    @property
    def verdict(self) -> Verdict | None:
        """If this is the best scale: whether the graph has communities.

        "clear" clusters persist when the resolution is halved or doubled. "diffuse" ones are beyond chance,
        but no scale stands out. With "none", rewired copies of the graph do as well, and the clusters are the
        connected components. "untested" is the same on a graph that is too small to tell.
        """
        return None if self._scale[2] is None else self._scale[2][0]

    @cached_property
    def cohesion(self) -> Fraction | None:
        """The least share that a clustered node has of its ties inside, or None if each is alone."""
        least = _native.cohesion(self._compiled, SERIAL)
        return None if least is None else Fraction(least)

    @property
    def unclustered(self) -> set[Node]:
        """The nodes that are alone although they have an edge."""
        has_cut = np.array([cut != "0" for cut in self._cuts.words], dtype=bool)
        return set(self.graph._at(self._parts[1][(self.sizes == 1) & has_cut]))

    def community_of(self, node: Node) -> set[Node]:
        """The cluster that holds `node`."""
        return self.communities[int(self.labels[self.graph._locate(node)])]

    def most_doubtful(self, count: int = 10) -> list[Node]:
        """The `count` clustered nodes of the least cohesion, and among equals of the least share."""
        return self.graph._at(_native.most_doubtful(self._compiled, as_count("count", count), Job()))

    def extend(self, *, threads: int | None = None, progress: Progress = None) -> Clustering:
        """Keeps the clusters, and gathers single nodes into the largest source communities between them.

        >>> best = predom.hierarchy(nx.karate_club_graph(), weight=None).best
        >>> len(best.unclustered), len(best.extend().unclustered)
        (27, 10)
        """
        parts = _native.extend(self._compiled, Job(threads, progress))
        kept = self._parts[1][(self.sizes > 1) & (self._parts[1] >= 0)]
        extended = Clustering(self.graph, with_sources(parts, kept))
        extended._inputs = self._inputs
        return extended

    def to_dict(self) -> dict[Node, int]:
        """The label of each node, as `networkx.set_node_attributes` takes it."""
        return dict(zip(self.graph.nodes, self.labels.tolist(), strict=True))

    def to_pandas(self) -> Any:
        """A table with a row for each node: its `cluster`, and that cluster's `size` and `cut`."""
        pandas, labels = require("pandas"), self.labels
        columns = {"cluster": labels, "size": self.sizes[labels], "cut": self._cuts.floats()[labels]}
        return pandas.DataFrame(columns, index=self._node_index())

    def to_series(self) -> Any:
        """Each node's cluster as scanpy has it: a category "0", "1" and so on, or missing if it is alone."""
        return require("pandas").Series(self._categories(), index=self._node_index(), name="cluster")

    def nodes_to_pandas(self, prefix: str = "") -> Any:
        """A table of each node's `label` and grades, as `Audit.nodes_to_pandas` describes it."""
        return self._grades_table(
            self.noise_labels, [str(label) for label in range(self._group_count)], None
        ).add_prefix(prefix)

    def to_igraph(self, graph: Any = None, *, match: Match | None = None) -> Any:
        """A `VertexClustering` of the igraph `graph`, or else of a new one.

        The nodes go to the vertices that have their names, or else in order, unless `match` says otherwise.
        Its modularity is by the attribute `weight`, if the graph has that.
        """
        labels = np.array(self.labels)
        if graph is None:
            graph = self.graph.to_igraph()
        elif graph.vcount() != len(self.graph):
            raise ValueError(f"the graph has {graph.vcount()} vertices, and the clustering {len(self.graph)}")
        else:
            names = self.graph._compiled.names()
            labels[Matching(match).between(bare(graph), graph, self.graph, names, self.labels)] = self.labels
        weights = {"weights": "weight"} if "weight" in graph.edge_attributes() else None
        return require("igraph").VertexClustering(graph, labels.tolist(), modularity_params=weights)

    def save(
        self, path: Path, *, part_order: Literal["graph", "numbers"] | None = None, noise: bool = False
    ) -> None:
        """Writes a .csv, .tsv, .graphml, .dot or .part file. If that fails, an older file stays whole.

        `part_order` puts the lines of a .part file in the graph's order, or in that of the nodes' numbers.
        With `noise`, a table has the `noise_labels`.
        """
        refuse_inputs(path, self.graph._inputs, self._inputs)
        export = self.graph._attributes, part_order
        with errors_of("Clustering.save"):
            tell(_native.write_clustering(self._compiled, path, export, noise, Job()), "Clustering.save")

    @property
    def _group_count(self) -> int:
        return int((self.sizes > 1).sum())

    def _categories(self) -> Any:
        return require("pandas").Categorical.from_codes(
            self.noise_labels, list(map(str, range(self._group_count)))
        )

    def _grades_table(self, codes: Integers, labels: list[Any], threads: int | None) -> Any:
        """The grades of the nodes. `codes` has the position of each one's label in `labels`, or −1."""
        pandas = require("pandas")
        shares, cohesions, rivals, rival_shares = _native.grade_vertices(
            (self.graph._compiled, codes), Job(threads)
        )
        categories = pandas.Index(labels, tupleize_cols=False)
        own, rival = (pandas.Categorical.from_codes(column, categories) for column in (codes, rivals))
        columns = {
            "label": own,
            "share": shares,
            "cohesion": cohesions,
            "rival": rival,
            "rival_share": rival_shares,
        }
        return pandas.DataFrame(columns, index=self._node_index())

    def _node_index(self) -> Any:
        return require("pandas").Index(self.graph.nodes, name="node", tupleize_cols=False)

    @cached_property
    def _cuts(self) -> Decimals:
        return Decimals(self._parts[2])

    @property
    def _compiled(self) -> tuple[_native.Graph, Integers]:
        return self.graph._compiled, self._parts[0]

    def __len__(self) -> int:
        return len(self.sizes)

    def __iter__(self) -> Iterator[set[Node]]:
        return iter(self.communities)

    def __getitem__(self, position: int) -> set[Node]:
        return self.communities[position]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Clustering):
            return NotImplemented
        return np.array_equal(self.labels, other.labels) and self.graph == other.graph

    def __hash__(self) -> int:
        return hash((self.graph, len(self)))

    def _headline(self) -> str:
        headline = counted(self._group_count, "cluster")
        if singles := len(self) - self._group_count:
            headline += f" and {counted(singles, 'single node')}"
        headline += f", modularity {self.modularity:.4f}"
        if self.verdict == "none":
            headline += "; no communities beyond chance (resolution=1 splits anyway)"
        elif self.verdict is not None:
            headline += f"; {self.verdict} at resolution {self.resolution}"
        if self._is_graded and self.cohesion is not None:
            headline += f"; each member has at least {share(self.cohesion)} of its ties inside"
        return headline

    def _remarks(self) -> list[str]:
        if self.resolution is None:
            return []
        verdict, statement = self._scale[2], _native.statement(self._compiled, SERIAL)
        remarks = {
            "Verdict": verdict and verdict[1],
            "Grades": statement and statement.replace("vertices", "nodes"),
            "Most doubtful": self.cohesion != 1 and names(self.most_doubtful(_DOUBTFUL)),
        }
        return [f"{title}: {remark}" for title, remark in remarks.items() if remark]

    def _table(self) -> Table:
        cuts, sources, count = self._cuts, self._parts[1], self._group_count
        has_sources = bool((sources[:count] >= 0).any())

        def row(cluster: int) -> list[object]:
            source = name(self.graph.nodes[sources[cluster]]) if sources[cluster] >= 0 else None
            members = names(self.graph._at(np.flatnonzero(self.labels == cluster)))
            return [cluster, self.sizes[cluster], cuts[cluster], *[source] * has_sources, members]

        columns = ["cluster", "size", "cut", *["<source"] * has_sources, "<members"]
        return Table(columns, map(row, range(count)), count)


def with_sources(parts: Parts, sources: Integers) -> Parts:
    """`parts`, where each of `sources` is known to be a source of its cluster."""
    parts[1][parts[0][sources]] = sources
    return parts
