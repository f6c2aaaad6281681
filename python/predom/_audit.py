"""Which clusters of any clustering can be defended."""

from __future__ import annotations

import os
import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from . import _native
from ._check import Check, CheckParts, sources_and_witnesses
from ._clustering import Clustering
from ._columns import Items
from ._display import Shown, Table, cell, counted, name
from ._edges import Node
from ._graph import GraphLike, Path, as_graph
from ._job import SERIAL, Job, Progress
from ._labels import ClusteringLike, Labels, as_labels
from ._optional import require

# A cluster's tests, its min cut with the side that falls off, and whether it is well connected.
ClusterParts: TypeAlias = tuple[CheckParts, tuple[str, list[int]] | None, bool | None]

_COLUMNS = [
    "label",
    "size",
    "cut",
    "min_cut",
    "well_connected",
    "web_community",
    "source_community",
    "extreme_set",
]
_EVIDENCE = [
    "sources",
    "min_cut_side",
    *(f"{test}_{part}" for test in ("web", "source", "extreme") for part in ("witness", "inside", "outside")),
]
# A name that needs no quotes in a list.
_BARE_NAME = re.compile(r'(?![\s@])[^,"\r\n]+(?<!\s)')
# Excel's cells hold 32,767 characters.
_LONGEST_CELL = 32_000


def audit(
    graph: GraphLike,
    clustering: ClusteringLike,
    *,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Audit:
    """Tests each cluster of `clustering`, exactly, and gives a witness for each failure.

    `clustering` is a list of sets, a sequence of labels, a dict, a pandas Series, an igraph
    `VertexClustering` or a `Clustering`. A string names an attribute of the nodes, or else a file. A node
    that is missing, or labelled None, NaN or −1, is unclustered.

    >>> instructor, officer = predom.audit(nx.karate_club_graph(), "club", weight=None)
    >>> instructor.label, instructor.web_community
    ('Mr. Hi', False)
    >>> instructor.witnesses["web_community"]
    <Witness: 8 would rather leave (ties: 2 inside, 3 outside)>
    """
    job, converted = Job(threads, progress), as_graph(graph, weight, threads)
    given = as_labels(converted, clustering, graph)
    parts, clusters, tallies = _native.audit((converted._compiled, given.codes), job)
    return Audit(Clustering(converted, parts), given, clusters, tallies)


@dataclass(frozen=True, repr=False)
class ClusterAudit(Check):
    """The `Check` of the cluster with this `label`, and its own connectivity.

    `min_cut` is the least that it costs to split it, by its inner edges, and `min_cut_side` then falls
    off. `well_connected` says whether that cost is above log10 of the size. These are None for a single
    node, and the last is also if a weight is no integer.
    """

    _saved = (*Check._saved, "label", "min_cut", "min_cut_side", "well_connected")
    label: Any
    min_cut: Fraction | None
    min_cut_side: set[Node] | None
    well_connected: bool | None

    def _headline(self) -> str:
        min_cut = "" if self.min_cut is None else f", min cut {cell(self.min_cut)}"
        return f"label {name(self.label)}{min_cut}, {super()._headline()}"


class Audit(Shown):
    """A sequence with a `ClusterAudit` for each label, largest cluster first."""

    _saved = ("clustering", "summary", "_positions", "_labels", "_clusters")
    clustering: Clustering
    """The clustering that was tested, with each unclustered node alone."""
    summary: dict[str, tuple[int, int]]
    """How many clusters of two or more were "tested", and how many have each guarantee or are
    "well_connected". Each count comes with that of their nodes."""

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

    def to_pandas(self) -> Any:
        """A table with a row for each cluster.

        It has the `label`, `size`, `cut`, `min_cut`, `well_connected`, `web_community`, `source_community`
        and `extreme_set`.
        """
        types = ["int64", "float64", "float64", "boolean", "bool", "bool", "bool"]
        table = require("pandas").DataFrame(self._rows(), columns=_COLUMNS)
        return table.astype(dict(zip(_COLUMNS[1:], types, strict=True)))

    def save(self, path: Path) -> None:
        """Writes that table as a .csv file, with exact numbers, the sources and the witnesses.

        If that fails, an older file stays whole.
        """
        if os.path.splitext(path)[1].lower() != ".csv":
            raise ValueError(f"an audit is a table; give {os.fspath(path)} the extension .csv")
        names = self.clustering.graph._compiled.names()
        lines = [",".join([*_COLUMNS, *_EVIDENCE])]
        for (label, *values), parts in zip(self._rows(), self._clusters, strict=True):
            cells = ("" if value is None else str(value).lower() for value in values)
            lines.append(",".join([_native.csv_cell(str(label)), *cells, *_evidence(parts, names)]))
        _native.write_file(path, "".join(f"{line}\n" for line in lines).encode(), SERIAL)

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
        return ClusterAudit(members, cut, sources, witnesses, self._labels[at], value, side, well_connected)

    def _rows(self) -> Iterator[list[Any]]:
        """The values of `_COLUMNS`, with exact numbers as their text."""
        sizes, cuts = self.clustering.sizes.tolist(), self.clustering._cuts.words
        for label, position, parts in zip(self._labels, self._positions, self._clusters, strict=True):
            (_, (web, extreme, source)), min_cut, well_connected = parts
            passed = [witness is None for witness in (web, source, extreme)]
            yield [label, sizes[position], cuts[position], min_cut and min_cut[0], well_connected, *passed]

    def _headline(self) -> str:
        (_, (tested, _)), *tests = self.summary.items()
        passed = ", ".join(f"{count:,} {test.replace('_', ' ')}" for test, (count, _) in tests)
        return f"{counted(tested, 'cluster')}, modularity {self.modularity:.4f}; {passed}"

    def _table(self) -> Table:
        rows = (
            [name(label), size, Fraction(cut), min_cut and Fraction(min_cut), *tests]
            for label, size, cut, min_cut, *tests in self._rows()
        )
        return Table(
            ["<label", "size", "cut", "min cut", "well connected", "web", "source", "extreme"],
            rows,
            len(self),
        )


def _evidence(parts: ClusterParts, names: list[str]) -> Iterator[str]:
    """The cells of `_EVIDENCE`."""
    (sources, (web, extreme, source)), min_cut, _ = parts
    yield _list_cell(sources, names)
    yield _list_cell(min_cut[1] if min_cut else [], names)
    for witness in (web, source, extreme):
        yield from (_list_cell(witness[0], names), *witness[1:3]) if witness else ("", "", "")


def _list_cell(positions: list[int], names: list[str]) -> str:
    """One CSV record of names, in one cell."""
    fields, length = list[str](), 0
    for text in map(names.__getitem__, positions):
        field = text if _BARE_NAME.fullmatch(text) else '"' + text.replace('"', '""') + '"'
        if (length := length + len(field) + 1) > _LONGEST_CELL:
            return _native.csv_cell(f"{','.join(fields)} and {len(positions) - len(fields)} more")
        fields.append(field)
    return _native.csv_cell(",".join(fields)) if fields else ""
