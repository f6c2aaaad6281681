"""Clusterings in which every cluster has a guarantee: found, or repaired from any other."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np

from . import _native
from ._clustering import Clustering, Parts
from ._display import counted
from ._edges import Node
from ._graph import Graph, GraphLike, as_graph
from ._job import Job, Progress
from ._labels import ClusteringLike, Labels, as_labels
from ._numbers import Exact

Guarantee: TypeAlias = Literal["connected", "web", "source", "extreme"]


def find(
    graph: GraphLike,
    guarantee: Guarantee = "web",
    *,
    min_cut: Exact | None = None,
    resolution: Exact = 1,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Clustering:
    """Searches for the clustering of highest modularity in which every cluster has `guarantee`.

    A cluster is "connected"; or a connected "web" community, where each member is tied more strongly
    inside than outside; or a "source" community, where that holds for each subgroup without one member;
    or an "extreme" set, where it holds for each subgroup. It also costs `min_cut` or more to split, where
    "log10" means more than log10 of its size. A larger `resolution` gives smaller clusters.

    The guarantee is tested exactly. The modularity is the best that a search finds, the same on each run.

    >>> predom.find(nx.barbell_graph(4, 0), "web").communities
    [{0, 1, 2, 3}, {4, 5, 6, 7}]
    """
    job, graph = Job(threads, progress), as_graph(graph, weight, threads)
    return Clustering(graph, _native.find(graph._compiled, guarantee, _text(min_cut), str(resolution), job))


def repair(
    graph: GraphLike,
    clustering: ClusteringLike,
    guarantee: Guarantee = "web",
    *,
    min_cut: Exact | None = None,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Repair:
    """Keeps the largest parts of each cluster that have `guarantee` and `min_cut`, as `find` defines them.

    Clusters are split and trimmed, and never merged. The result is exact, and unique unless `min_cut` is
    "log10".

    >>> repaired = predom.repair(nx.barbell_graph(3, 1), ["all"] * 7, "connected", min_cut=2)
    >>> repaired.communities
    [{0, 1, 2}, {4, 5, 6}, {3}]
    >>> repaired.changes, repaired.let_go
    ({'all': [0, 1]}, {3})
    """
    job, converted = Job(threads, progress), as_graph(graph, weight, threads)
    given = as_labels(converted, clustering, graph)
    parts, changes = _native.repair((converted._compiled, given.codes), guarantee, _text(min_cut), job)
    return Repair(
        converted, parts, given, {given.labels[given.codes[member]]: kept for member, kept in changes}
    )


def _text(min_cut: Exact | None) -> str | None:
    return None if min_cut is None else str(min_cut)


class Repair(Clustering):
    """A repaired clustering, and how it differs from the one that was given."""

    _saved = (*Clustering._saved, "changes", "_given_codes", "_given_labels")
    changes: dict[Any, list[int]]
    """For the label of each cluster that was not kept whole, the positions of its parts of two or more."""

    def __init__(self, graph: Graph, parts: Parts, given: Labels, changes: dict[Any, list[int]]) -> None:
        super().__init__(graph, parts)
        self._given_codes, self._given_labels = given
        self.changes = changes

    @cached_property
    def origins(self) -> list[Any]:
        """For each cluster, the label of the one that it came from, or None for a node that had none."""
        codes = np.empty(len(self), np.int64)
        codes[self.labels] = self._given_codes
        return [None if code < 0 else self._given_labels[code] for code in codes.tolist()]

    @property
    def let_go(self) -> set[Node]:
        """The nodes that were in a cluster of two or more, and are now alone."""
        codes = self._given_codes
        had_company = (codes >= 0) & (np.bincount(codes + 1)[codes + 1] > 1)
        return set(self.graph._at(np.flatnonzero(had_company & (self.noise_labels < 0))))

    def to_pandas(self) -> Any:
        """The table of a `Clustering`, with each node's earlier label as `origin`."""
        return super().to_pandas().assign(origin=[self.origins[label] for label in self.labels.tolist()])

    def _headline(self) -> str:
        changed = (
            f"changed {counted(len(self.changes), 'cluster')} and let {counted(len(self.let_go), 'node')} go"
        )
        return f"{super()._headline()}; {changed}"
