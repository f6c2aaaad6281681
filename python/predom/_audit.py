"""Which clusters of any clustering can be defended."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from . import _native
from ._check import Check, CheckParts, sources_and_witnesses
from ._clustering import Clustering
from ._columns import Integers, Items
from ._display import Shown, Table, cell, counted, grade, name
from ._edges import Node
from ._graph import GraphLike, Path, as_graph
from ._job import Job, Progress
from ._labels import ClusteringLike, Labels, as_labels
from ._lazy import cached_property
from ._matching import Match, Matching
from ._notes import errors_of
from ._numbers import as_count, as_float
from ._optional import require
from ._overwriting import inputs, refuse_inputs

# A cluster's tests, its min cut with the side that falls off, and whether it is well connected.
ClusterParts: TypeAlias = tuple[CheckParts, tuple[str, list[int]] | None, bool | None]
# Each cluster's cohesion, conductance and web members, and the rungs of the ladder.
GradeParts: TypeAlias = tuple[list[tuple[str, str | None, int]], list[tuple[str, int, float]]]

# The columns after the label, with their types.
_COLUMNS = {
    "size": "int64",
    "cut": "float64",
    "min_cut": "float64",
    "well_connected": "boolean",
    "web_community": "bool",
    "source_community": "bool",
    "extreme_set": "bool",
    "cohesion": "float64",
    "conductance": "float64",
    "web_members": "int64",
}


def audit(
    graph: GraphLike,
    clustering: ClusteringLike,
    *,
    min_size: int | None = None,
    match: Match | None = None,
    skip_unknown: bool = False,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Audit:
    """Grades and tests each cluster of `clustering`, exactly, and gives a witness for each failure.

    `clustering` is a list of sets, a sequence of labels or of pairs of node and label, a dict of either
    kind, a pandas Series, an igraph `VertexClustering` or a `Clustering`.
    A string names an attribute of the nodes, or else a file. A node
    that is missing, or labelled None, NaN or −1, is unclustered. Clusters of fewer than `min_size` are
    left out of the summary and the ladder.

    `match` says how the entries find their nodes: by "names" or "ids", or in the graph's "order" or that of
    the nodes' "numbers". Without it, it is an error if another way fits the edges clearly better.
    `skip_unknown` passes over nodes that the graph lacks.

    >>> instructor, officer = predom.audit(nx.karate_club_graph(), "club", weight=None)
    >>> instructor.label, instructor.web_community
    ('Mr. Hi', False)
    >>> instructor.witnesses["web_community"]
    <Witness: 8 would rather leave (ties: 2 inside, 3 outside)>
    """
    job, converted = Job(threads, progress), as_graph(graph, weight, threads)
    given = as_labels(converted, clustering, graph, Matching(match, skip_unknown, threads))
    audited, parts, clusters, tallies, grades = _native.audit(
        (converted._compiled, given.codes), as_count("min_size", min_size), job
    )
    result = Audit(Clustering(converted, parts), given, clusters, tallies)
    result.clustering._inputs = inputs(clustering)
    result._audited, result._grades, result._threads = audited, grades, threads
    return result


class Rung(NamedTuple):
    """The number of `nodes` and the `modularity` that a repair for one `cohesion` keeps."""

    cohesion: Fraction
    nodes: int
    modularity: float


@dataclass(frozen=True, repr=False)
class ClusterAudit(Check):
    """The `Check` of the cluster with this `label`, and its own connectivity.

    `min_cut` is the least that it costs to split it, by its inner edges, and `min_cut_side` then falls
    off. `well_connected` says whether that cost is above log10 of the size. These are None for a single
    node, and the last is also if a weight is no integer. `conductance` is the cut over the members' degrees,
    or over all others' if those are less, and None if either sum is 0. A repair for "web" keeps
    `web_members`.
    """

    _saved = (
        *Check._saved,
        "label",
        "min_cut",
        "min_cut_side",
        "well_connected",
        "conductance",
        "web_members",
    )
    label: Any
    min_cut: Fraction | None
    min_cut_side: set[Node] | None
    well_connected: bool | None
    conductance: Fraction | None = field(default=None, kw_only=True, compare=False)
    web_members: int | None = field(default=None, kw_only=True, compare=False)

    def _headline(self) -> str:
        min_cut = "" if self.min_cut is None else f", min cut {cell(self.min_cut)}"
        return f"label {name(self.label)}{min_cut}, {super()._headline()}"


class Audit(Shown):
    """A sequence with a `ClusterAudit` for each label, largest cluster first. `by_label` looks one up."""

    _saved = ("clustering", "summary", "_positions", "_labels", "_clusters", "_grades")
    _threads: int | None = None
    clustering: Clustering
    """The clustering that was tested, with each unclustered node alone."""
    summary: dict[str, tuple[int, int]]
    """How many clusters of two or more, or of `min_size`, were "tested", and how many have each
    guarantee or are "well_connected". Each count comes with that of their nodes."""

    def __init__(
        self,
        clustering: Clustering,
        given: Labels,
        clusters: list[ClusterParts],
        tallies: list[tuple[str, int, int]],
    ) -> None:
        self.clustering, self._clusters = clustering, clusters
        self.summary = {test: (cluster_count, node_count) for test, cluster_count, node_count in tallies}
        codes = np.empty(len(clustering), np.int64)
        codes[clustering.labels] = given.codes
        self._positions: list[int] = np.flatnonzero(codes >= 0).tolist()
        self._labels = [given.labels[code] for code in codes[self._positions].tolist()]

    @property
    def modularity(self) -> float:
        """The modularity of the clustering."""
        return self.clustering.modularity

    @property
    def clusters(self) -> Sequence[ClusterAudit]:
        """The audit of each cluster."""
        return Items("clusters", len(self), self._cluster)

    @property
    def ladder(self) -> list[Rung]:
        """At a `cohesion` of 1/4, 1/3, 1/2, 2/3 and 3/4, the `nodes` and `modularity` that a repair keeps."""
        return [
            Rung(Fraction(cohesion), nodes, modularity) for cohesion, nodes, modularity in self._grades[1]
        ]

    def by_label(self, label: Any) -> ClusterAudit:
        """The audit of the cluster with this label.

        >>> predom.audit(nx.karate_club_graph(), "club", weight=None).by_label("Officer").cohesion
        Fraction(1, 2)
        """
        if label not in self._places:
            raise KeyError(f"no cluster has the label {label!r}; the first are {self._labels[:5]}")
        return self._cluster(self._places[label])

    def to_pandas(self) -> Any:
        """A table with a row for each cluster.

        It has the `label`, `size`, `cut`, `min_cut`, `well_connected`, `web_community`, `source_community`,
        `extreme_set`, `cohesion`, `conductance` and `web_members`.
        """
        rows = (
            [as_float(value) if isinstance(value, Fraction) else value for value in row]
            for row in self._rows()
        )
        return require("pandas").DataFrame(rows, columns=["label", *_COLUMNS]).astype(_COLUMNS)

    def nodes_to_pandas(self, prefix: str = "") -> Any:
        """A table with a row for each node: its `label`, `share`, `cohesion`, `rival` and `rival_share`.

        The share is the part of its ties that lie inside its cluster, and the cohesion is the highest at
        which a repair keeps it. The rival is the label of the other cluster to which it is tied most.
        `prefix` goes before the name of each column, so that several such tables can be joined.
        """
        return self.clustering._grades_table(self._given[1], self._labels, self._threads).add_prefix(prefix)

    def save(self, path: Path, *, vertices: bool = False) -> None:
        """Writes a .csv or .tsv file with each cluster and its witnesses, or with `vertices` each node.

        If that fails, an older file stays whole.
        """
        refuse_inputs(path, self.clustering.graph._inputs, self.clustering._inputs)
        texts: list[str | None] = [None] * len(self.clustering)
        for position, label in zip(self._positions, self._labels, strict=True):
            texts[position] = str(label)
        with errors_of("Audit.save"):
            self._audited.save(path, texts, vertices, Job(self._threads))

    @property
    def _given(self) -> tuple[_native.Graph, Integers]:
        """The graph, and each node's position in `_labels` or −1."""
        codes = np.full(len(self.clustering), -1, np.int64)
        codes[self._positions] = np.arange(len(self._positions))
        return self.clustering.graph._compiled, codes[self.clustering.labels]

    @cached_property
    def _audited(self) -> _native.Audited:
        """A pickle leaves this out."""
        return _native.audit(self._given, 0, Job())[0]

    @cached_property
    def _grades(self) -> GradeParts:
        """A pickle of version 1 lacks these."""
        return _native.grade_clusters(self._given, Job())

    @cached_property
    def _places(self) -> dict[Any, int]:
        return {label: at for at, label in enumerate(self._labels)}

    def __len__(self) -> int:
        return len(self._clusters)

    def __iter__(self) -> Iterator[ClusterAudit]:
        return iter(self.clusters)

    def __getitem__(self, position: int) -> ClusterAudit:
        return self.clusters[position]

    def _cluster(self, at: int) -> ClusterAudit:
        clustering, position = self.clustering, self._positions[at]
        check, min_cut, well_connected = self._clusters[at]
        sources, witnesses = sources_and_witnesses(clustering.graph, check)
        value, side = (
            (Fraction(min_cut[0]), set(clustering.graph._at(min_cut[1]))) if min_cut else (None, None)
        )
        members, cut = clustering.communities[position], clustering._cuts[position]
        *_, cohesion, conductance, web_members = self._row(at)
        tests = members, cut, sources, witnesses, self._labels[at], value, side, well_connected
        return ClusterAudit(*tests, cohesion=cohesion, conductance=conductance, web_members=web_members)

    def _row(self, at: int) -> list[Any]:
        """The label, and the values of `_COLUMNS`."""
        (_, (web, extreme, source)), min_cut, well_connected = self._clusters[at]
        (cohesion, conductance, web_members), position = self._grades[0][at], self._positions[at]
        cuts = self.clustering._cuts[position], min_cut and Fraction(min_cut[0])
        passed = (witness is None for witness in (web, source, extreme))
        grades = Fraction(cohesion), conductance and Fraction(conductance), web_members
        return [
            self._labels[at],
            int(self.clustering.sizes[position]),
            *cuts,
            well_connected,
            *passed,
            *grades,
        ]

    def _rows(self) -> Iterator[list[Any]]:
        return map(self._row, range(len(self)))

    def _headline(self) -> str:
        (_, (tested, _)), *tests = self.summary.items()
        passed = ", ".join(f"{count:,} {test.replace('_', ' ')}" for test, (count, _) in tests)
        return f"{counted(tested, 'cluster')}, modularity {self.modularity:.4f}; {passed}"

    def _remarks(self) -> list[str]:
        whole, count = self.modularity, max(len(self.clustering.graph), 1)
        cohesions, nodes, modularities = zip(*self.ladder, strict=True)
        kept = (f"{max(value, 0) / whole:.0%}" if whole > 0 else f"{value:.4f}" for value in modularities)
        rows = {
            "at a cohesion of": map(str, cohesions),
            "nodes kept": (f"{number / count:.0%}" for number in nodes),
            "modularity kept": kept,
        }
        return [f"{title:16}{''.join(f'{text:>8}' for text in texts)}" for title, texts in rows.items()]

    def _table(self) -> Table:
        rows = (
            [
                name(label),
                size,
                grade(cohesion),
                web_members,
                None if conductance is None else grade(conductance),
                min_cut,
                *tests,
            ]
            for label, size, _, min_cut, *tests, cohesion, conductance, web_members in self._rows()
        )
        grades = ["cohesion", "web keeps", "conductance", "min cut"]
        return Table(
            ["<label", "size", *grades, "well connected", "web", "source", "extreme"], rows, len(self)
        )
