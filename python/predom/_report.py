"""The interactive page."""

from __future__ import annotations

import html
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _native
from ._clustering import Clustering
from ._display import Shown
from ._graph import GraphLike, Path, as_graph
from ._hierarchy import Hierarchy, hierarchy
from ._index import index
from ._job import SERIAL, Job, Progress
from ._labels import ClusteringLike, as_labels
from ._matching import Match, Matching
from ._positions import as_positions


def report(
    graph: GraphLike | Hierarchy,
    clustering: ClusteringLike | None = None,
    *,
    positions: Any = None,
    title: str | None = None,
    height: int = 720,
    match: Match | None = None,
    skip_unknown: bool = False,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Report:
    """An interactive page on a graph, or on its `Hierarchy` if you have that already.

    With a `clustering`, the page opens on it, and shows each cluster's audit and each node's cohesion.
    `match` and `skip_unknown` are as in `audit`. A notebook shows the page inline, `height` pixels high.

    `positions` takes the place of our layout. It is an array with an x and a y for each node, a dict as
    networkx's layouts give, a key of an AnnData's `obsm`, or the path of a table.

    >>> G = nx.les_miserables_graph()
    >>> "Valjean" in predom.report(G, predom.find(G)).html
    True
    """
    converted = graph.graph if isinstance(graph, Hierarchy) else as_graph(graph, weight, threads)
    given, places = None, None if positions is None else as_positions(converted, positions, graph).ravel()
    if clustering is not None:
        codes, labels = as_labels(converted, clustering, graph, Matching(match, skip_unknown, threads))
        guarantee = clustering._guarantee if isinstance(clustering, Clustering) else None
        if isinstance(clustering, Clustering):
            # Its single nodes have numbers, but are unclustered.
            codes = np.where(np.bincount(codes + 1)[codes + 1] > 1, codes, -1)
        given = (converted._compiled, codes), list(map(str, labels)), guarantee
    levels = (
        graph if isinstance(graph, Hierarchy) else hierarchy(converted, threads=threads, progress=progress)
    )
    communities = index(converted, threads=threads, progress=progress)
    page = _native.report(
        levels._compiled, communities._compiled, given, places, title, Job(threads, progress)
    )
    return Report(page, height)


@dataclass(frozen=True, repr=False)
class Report(Shown):
    """The text of one page that works offline, as `html`, and its `height` in a notebook."""

    _saved = ("html", "height")
    html: str
    height: int

    def save(self, path: Path) -> None:
        """Writes the page. If that fails, an older file stays whole."""
        _native.write_file(path, self.html.encode(), SERIAL)

    def _headline(self) -> str:
        return f"a page of {len(self.html) / 1000:,.0f} kB; save it, or show it in a notebook"

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and script apart from the notebook's.
        style = f"box-sizing:border-box;width:100%;height:{int(self.height)}px;border:1px solid #8884"
        frame = f'title="Predom report" sandbox="allow-scripts allow-downloads" style="{style}"'
        return f'<iframe {frame} srcdoc="{html.escape(self.html)}"></iframe>'
