"""Clusterings in which every cluster has a guarantee: found, or repaired from any other."""

from __future__ import annotations

import math
from collections.abc import Hashable
from numbers import Real
from typing import Any, Literal, TypeAlias

import numpy as np

from . import _native
from ._clustering import Clustering, Parts
from ._display import counted
from ._edges import Node, encodable
from ._graph import Graph, GraphLike, as_graph
from ._job import SERIAL, Job, Progress
from ._labels import ClusteringLike, Labels, as_labels
from ._lazy import cached_property
from ._matching import Match, Matching
from ._notes import advise
from ._numbers import Exact, as_count, as_size
from ._overwriting import inputs

Guarantee: TypeAlias = Literal["connected", "web", "source", "extreme"]
Objective: TypeAlias = Literal["modularity", "cpm"]
Effort: TypeAlias = Literal["quick", "normal", "thorough"]
# The guarantee, whether a cohesion was asked for, and any advice.
Promise: TypeAlias = tuple[str, bool, str | None]


def find(
    graph: GraphLike,
    guarantee: Guarantee | None = None,
    *,
    cohesion: Exact | None = None,
    min_cut: Exact | None = None,
    min_size: int | None = None,
    max_size: int | None = None,
    objective: Objective = "modularity",
    resolution: Exact | None = None,
    effort: Effort = "normal",
    seed: int | None = None,
    start: ClusteringLike | None = None,
    match: Match | None = None,
    skip_unknown: bool = False,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Clustering:
    """Finds communities at the best scale, and says whether there are any.

    With no keyword, it chooses the resolution and gives each node a connected cluster. The result has the
    `resolution`, its `stability`, a `verdict`, and each node's grades in `nodes_to_pandas()`.

    The `guarantee` of a cluster is "connected", the default; or a connected "web" community, where each
    member is tied more strongly inside than outside; or a "source" community, where that holds for each
    subgroup without one member; or an "extreme" set, where it holds for each subgroup.

    Each member also has the share `cohesion` or more of its ties inside, where "auto" is the highest that
    keeps 95% of the objective. A cluster costs `min_cut` or more to split, where "log10" means more than
    log10 of its size, and has `min_size` members or more. One of over `max_size` is split at ever higher
    resolutions, until its parts fit.

    The `objective` is "modularity", or "cpm", the Constant Potts Model, which needs a `resolution`. A larger
    one gives smaller clusters, and "auto" takes the best of the `scales`. That is the default for
    "connected" with no `start`, and otherwise it is 1.

    `effort` is "quick", "normal" or "thorough", and `seed` draws other random numbers. With a clustering as
    the `start`, the result is never worse than its repair, before `max_size` or an automatic cohesion
    trades any of it. `match` and `skip_unknown` apply to it, as in `audit`.

    The guarantee is tested exactly. The objective is the best that a search finds, the same on each run.

    >>> predom.find(nx.barbell_graph(4, 0)).communities
    [{0, 1, 2, 3}, {4, 5, 6, 7}]
    >>> predom.find(nx.barbell_graph(4, 0), cohesion="auto").cohesion
    Fraction(3, 4)
    """
    if objective not in ("modularity", "cpm"):
        raise ValueError(f'objective={objective!r} is no objective; use "modularity" or "cpm"')
    if objective == "cpm" and resolution is None:
        raise ValueError('objective="cpm" needs a resolution, such as resolution=0.01')
    conditions = _conditions(guarantee, cohesion, min_cut, min_size)
    settings = (
        objective == "cpm",
        None if resolution is None else str(resolution),
        as_size("max_size", max_size),
        effort,
        as_count("seed", seed),
    )
    job, converted = Job(threads, progress), as_graph(graph, weight, threads)
    first = (
        None
        if start is None
        else (
            converted._compiled,
            as_labels(converted, start, graph, Matching(match, skip_unknown, threads)).codes,
        )
    )
    parts, scale, promise = _native.find(converted._compiled, conditions, settings, first, job)
    found = Clustering(converted, parts, scale)
    found._inputs = inputs(start)
    _remember(found, promise)
    return found


def repair(
    graph: GraphLike,
    clustering: ClusteringLike,
    guarantee: Guarantee | None = None,
    *,
    cohesion: Exact | None = None,
    min_cut: Exact | None = None,
    min_size: int | None = None,
    match: Match | None = None,
    skip_unknown: bool = False,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Repair:
    """Keeps the largest parts of each cluster that have `guarantee` and the conditions that `find` defines.

    With no condition at all, it takes `cohesion="auto"`. Clusters are split and trimmed, and never merged.
    The result is exact, and unique unless `min_cut` is "log10". `clustering`, `match` and `skip_unknown`
    are as in `audit`.

    >>> repaired = predom.repair(nx.barbell_graph(3, 1), ["all"] * 7, min_cut=2)
    >>> repaired.communities
    [{0, 1, 2}, {4, 5, 6}, {3}]
    >>> repaired.changes, repaired.let_go
    ({'all': [0, 1]}, {3})
    >>> dict(zip(repaired.graph, repaired.kept_labels))
    {0: 'all', 1: 'all', 2: 'all', 4: 'all (2)', 5: 'all (2)', 6: 'all (2)', 3: None}
    """
    conditions = _conditions(guarantee, cohesion, min_cut, min_size)
    job, converted = Job(threads, progress), as_graph(graph, weight, threads)
    given = as_labels(converted, clustering, graph, Matching(match, skip_unknown, threads))
    parts, changes, promise = _native.repair((converted._compiled, given.codes), conditions, job)
    by_label = {given.labels[given.codes[member]]: kept for member, kept in changes}
    repaired = Repair(converted, parts, given, by_label)
    repaired._inputs = inputs(clustering)
    _remember(repaired, promise)
    return repaired


def _remember(result: Clustering, promise: Promise) -> None:
    result._guarantee, result._is_graded, result._advice = promise
    advise(result._advice)


def _conditions(
    guarantee: Guarantee | None, cohesion: Exact | None, min_cut: Exact | None, min_size: int | None
) -> tuple[str | None, str | None, str | None, int | None]:
    share, cut = (None if number is None else str(number) for number in (cohesion, min_cut))
    return guarantee, share, cut, None if min_size is None else as_count("min_size", min_size)


def _text(label: Any) -> str:
    """The text by which the library knows a label. A number's is whole, so that its parts get numbers."""
    if isinstance(label, Real):
        number: Any = label
        return str(int(number)) if abs(number) < math.inf else "0"
    return label.decode("latin-1") if isinstance(label, bytes) else str(label)


def _like(label: Any, text: str) -> Any:
    """The label of a further part, from its `text`, in the type of the `label` of its cluster."""
    if isinstance(label, str | bytes):
        return text if isinstance(label, str) else text.encode("latin-1")
    if isinstance(label, Real) and text.isdecimal():
        kind: Any = int if isinstance(label, bool) else type(label)
        return kind(int(text))
    return (*(label if isinstance(label, tuple) else [label]), int(text.rstrip(")").rpartition("(")[2]))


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

    @property
    def kept_labels(self) -> list[Any]:
        """For each node, in the graph's order, its label from before the repair, or None if it was let go.

        A cluster that was split keeps its label on its largest part. The others get the next free numbers if
        the labels are numbers, and else labels such as "red (2)".
        """
        given, texts = (self.graph._compiled, self._given_codes), list(map(_text, self._given_labels))
        kept = _native.kept_labels(given, encodable(texts), self._compiled, SERIAL)
        labels = [None if text is None else origin for origin, text in zip(self.origins, kept, strict=True)]
        taken = set(self._given_labels)
        for part in (part for parts in self.changes.values() for part in parts[1:]):
            labels[part] = _like(labels[part], kept[part] or "")
            # Distinct texts can still give equal tuples.
            while labels[part] in taken:
                labels[part] = (labels[part], 2)
            taken.add(labels[part])
        return [labels[cluster] for cluster in self.labels.tolist()]

    def to_pandas(self) -> Any:
        """The table of a `Clustering`, with each node's earlier label as `origin`."""
        return super().to_pandas().assign(origin=[self.origins[label] for label in self.labels.tolist()])

    def _headline(self) -> str:
        changed = (
            f"changed {counted(len(self.changes), 'cluster')} and let {counted(len(self.let_go), 'node')} go"
        )
        return f"{super()._headline()}; {changed}"
