"""Cut clusterings: one, or the hierarchy of all."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from . import _native
from ._check import Community
from ._clustering import Clustering, Parts, with_sources
from ._columns import Floats, Items
from ._display import MOST_ROWS, Shown, Table, counted, fraction
from ._edges import Node
from ._graph import Graph, GraphLike, Path, as_graph
from ._job import SERIAL, Job, Progress
from ._lazy import cached_property
from ._nesting import Nesting
from ._notes import errors_of
from ._numbers import Exact, as_float, as_fraction
from ._optional import require
from ._overwriting import refuse_inputs

# Each level that has been looked into holds arrays as long as the graph, so only a few are kept.
_LEVELS_KEPT = 8


def hierarchy(
    graph: GraphLike,
    *,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Hierarchy:
    """Every cut clustering of `graph`, exactly. Each of their clusters is a source community.

    >>> h = predom.hierarchy(nx.les_miserables_graph())
    >>> len(h.levels), h.best.alpha
    (11, Fraction(7, 3))
    >>> [len(community) for community in h.best.communities[:4]]
    [34, 8, 3, 1]
    """
    job, graph = Job(threads, progress), as_graph(graph, weight, threads)
    return Hierarchy(graph, _native.Hierarchy.build(graph._compiled, job))


def cut_clustering(
    graph: GraphLike,
    alpha: Exact,
    *,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Clustering:
    """The cut clustering for one `alpha`, which is faster than the hierarchy. A larger one splits more.

    >>> predom.cut_clustering(nx.les_miserables_graph(), 3).sources[:2]
    ['Fantine', 'Myriel']
    """
    job, graph = Job(threads, progress), as_graph(graph, weight, threads)
    return Clustering(graph, _native.cut_clustering(graph._compiled, str(alpha), job))


class Level(Clustering):
    """The clustering that each α from `alpha` up to, but not including, `alpha_limit` gives."""

    _saved = (*Clustering._saved, "index", "alpha", "alpha_limit", "_count", "_modularity")
    _guarantee = "source"
    index: int
    """The position in `Hierarchy.levels`."""
    alpha: Fraction
    """The least α that gives this level."""
    alpha_limit: Fraction | None
    """The least larger α that no longer gives it. The finest level has None."""

    def __init__(self, hierarchy: Hierarchy, index: int) -> None:
        self.graph, self.index, self._hierarchy = hierarchy.graph, index, hierarchy
        alpha, self._count, _, self._modularity = hierarchy._levels[index]
        self.alpha = Fraction(alpha)
        self.alpha_limit = Fraction(hierarchy._levels[index - 1][0]) if index else None

    @cached_property
    def _parts(self) -> Parts:  # type: ignore[override]
        return self._hierarchy._parts_of(self.index)

    @property
    def modularity(self) -> float:
        """Newman's modularity at resolution 1, computed exactly and then rounded."""
        return self._modularity

    def __len__(self) -> int:
        return self._count

    def _headline(self) -> str:
        return f"number {self.index}, alpha {fraction(self.alpha)}, {super()._headline()}"


class Hierarchy(Shown):
    """All cut clusterings of a graph, from the single nodes to the connected components."""

    _saved = ("graph", "_levels", "_best", "_nesting", "_first_levels", "_sources", "_is_poor")
    graph: Graph
    """The graph that is clustered."""

    def __init__(self, graph: Graph, compiled: _native.Hierarchy) -> None:
        self.graph, self._compiled = graph, compiled
        self._levels, self._best = compiled.levels()
        parents, sizes, self._first_levels, self._sources, cuts = compiled.nodes(SERIAL)
        self._nesting = Nesting(parents, sizes, cuts)

    @cached_property
    def _compiled(self) -> _native.Hierarchy:
        """A pickle leaves this out, and only files and the report need it."""
        return _native.Hierarchy.build(self.graph._compiled, Job())

    @cached_property
    def _is_poor(self) -> bool:
        """A pickle before version 3 lacks this."""
        return self._compiled.is_poor()

    @cached_property
    def levels(self) -> Sequence[Level]:
        """The levels, finest first."""
        return Items("levels", len(self._levels), lru_cache(_LEVELS_KEPT)(lambda index: Level(self, index)))

    @cached_property
    def best(self) -> Level:
        """The level of the highest modularity, compared exactly. Of several, it is the finest."""
        return self.levels[self._best]

    def level_at(self, alpha: Exact) -> Level:
        """The level that `alpha` gives.

        >>> predom.hierarchy(nx.les_miserables_graph()).level_at(2.5).alpha
        Fraction(7, 3)
        """
        wanted = as_fraction("alpha", alpha)
        return self.levels[bisect_left(self._levels, -wanted, key=lambda level: -Fraction(level[0]))]

    def chain(self, node: Node) -> Sequence[Community]:
        """The clusters around `node`, from the node alone up to its component. Each is made when asked for.

        >>> [len(cluster) for cluster in predom.hierarchy(nx.les_miserables_graph()).chain("Fantine")]
        [1, 8, 51, 56, 58, 62, 77]
        """
        graph, nesting = self.graph, self._nesting
        chain = nesting.compiled.chain(graph._locate(node))

        def community(step: int) -> Community:
            at = chain[step]
            return Community(graph._at(nesting.members(at)), graph.nodes[self._sources[at]], nesting.cuts[at])

        return Items("clusters", len(chain), community)

    def to_linkage(self) -> Floats:
        """A SciPy linkage matrix, whose leaves are in the graph's order and whose heights are levels.

        So `fcluster(Z, k, "distance")` gives level k. Several components join above the last level.

        >>> from scipy.cluster.hierarchy import fcluster
        >>> h = predom.hierarchy(nx.les_miserables_graph())
        >>> len(set(fcluster(h.to_linkage(), h.best.index, "distance"))) == len(h.best)
        True
        """
        merges = self._nesting.compiled.merges(SERIAL).reshape(-1, 4)
        merges[:, 2] = np.append(self._first_levels, len(self._levels))[merges[:, 2]]
        return merges.astype(np.float64)

    def to_pandas(self) -> Any:
        """A table with a row for each level: `alpha`, `clusters`, `unclustered` and `modularity`."""
        rows = [(as_float(Fraction(alpha)), *figures) for alpha, *figures in self._levels]
        columns = ["alpha", "clusters", "unclustered", "modularity"]
        return require("pandas").DataFrame(rows, columns=columns).rename_axis("level")

    def save(self, path: Path) -> None:
        """Writes a Newick dendrogram (.nwk), or each node's cluster at each level (.csv, .tsv)."""
        refuse_inputs(path, self.graph._inputs)
        with errors_of("Hierarchy.save"):
            self._compiled.save(path, Job())

    def __len__(self) -> int:
        return len(self._levels)

    def __iter__(self) -> Iterator[Level]:
        return iter(self.levels)

    def __getitem__(self, index: int) -> Level:
        return self.levels[index]

    def _parts_of(self, level: int) -> Parts:
        formed = int(np.searchsorted(self._first_levels, level, side="right"))
        clusters = self._nesting.compiled.largest_among(formed, SERIAL)
        return with_sources(
            _native.from_labels((self.graph._compiled, clusters), SERIAL), self._sources[clusters]
        )

    def _headline(self) -> str:
        best = f"the best is number {self._best}, with modularity {self.best.modularity:.4f}"
        advice = "; it shows little, so try predom.find" if self._is_poor else ""
        return f"{counted(len(self), 'level')} of {counted(len(self.graph), 'node')}; {best}{advice}"

    def _table(self) -> Table:
        spread = np.linspace(0, len(self) - 1, MOST_ROWS - 1).round().astype(int).tolist()
        shown = range(len(self)) if len(self) <= MOST_ROWS else sorted({*spread, self._best})
        isolated = self._levels[0][1] - self._levels[0][2]
        rows = (
            [
                f"* {at}" if at == self._best else at,
                fraction(Fraction(self._levels[at][0])),
                self._levels[at][1] - self._levels[at][2] - isolated,
                *self._levels[at][2:],
            ]
            for at in shown
        )
        return Table(["level", "alpha", "clusters", "unclustered", "modularity"], rows, len(self))
