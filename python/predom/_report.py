"""The interactive page."""

from __future__ import annotations

import html
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _native
from ._clustering import Clustering
from ._display import Shown
from ._graph import Graph, GraphLike, Path, as_graph
from ._hierarchy import Hierarchy
from ._hierarchy import hierarchy as hierarchy_of
from ._index import index
from ._job import SERIAL, Job, Progress
from ._labels import ClusteringLike, as_labels
from ._matching import Match, Matching
from ._overwriting import inputs, refuse_inputs
from ._positions import as_positions
from ._scales import Scales


def report(
    graph: GraphLike | Hierarchy,
    clustering: ClusteringLike | Scales | None = None,
    *,
    hierarchy: bool | None = None,
    positions: Any = None,
    title: str | None = None,
    height: int = 720,
    match: Match | None = None,
    skip_unknown: bool = False,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Report:
    """An interactive page on a graph. It opens on what `find` gives, with a slider through the `scales`.

    With a `clustering`, or `Scales` of your own, the page opens on that. It shows each cluster's audit and
    each node's cohesion, and has a switch to the hierarchy. With `hierarchy=True` it has the hierarchy and
    the cut tree alone, as it does by default if you give a `Hierarchy` in place of the graph.
    `hierarchy=False` leaves both out, for a page that is smaller and sooner written.

    `match` and `skip_unknown` are as in `audit`. A notebook shows the page inline, `height` pixels high.

    `positions` takes the place of our layout. It is an array with an x and a y for each node, a dict as
    networkx's layouts give, a key of an AnnData's `obsm`, or the path of a table.

    >>> G = nx.les_miserables_graph()
    >>> "Valjean" in predom.report(G).html
    True
    """
    if hierarchy and clustering is not None:
        raise ValueError("hierarchy=True gives a page with no clustering; leave out the one or the other")
    converted = graph.graph if isinstance(graph, Hierarchy) else as_graph(graph, weight, threads)
    places = None if positions is None else as_positions(converted, positions, graph).ravel()
    opening: _native._Opening | None = None
    notes = list(converted.notes)
    if isinstance(clustering, Scales):
        if clustering.best.graph != converted:
            raise ValueError("the scales belong to another graph; find them for this one")
        opening = clustering._settings
    elif clustering is not None:
        opening = _given(converted, clustering, graph, Matching(match, skip_unknown, threads))
        notes += filter(None, [clustering._advice if isinstance(clustering, Clustering) else None])
    elif not (isinstance(graph, Hierarchy) if hierarchy is None else hierarchy):
        opening = None, 0
    nested = None
    if hierarchy or hierarchy is None:
        levels = (
            graph
            if isinstance(graph, Hierarchy)
            else hierarchy_of(converted, threads=threads, progress=progress)
        )
        nested = levels._compiled, index(converted, threads=threads, progress=progress)._compiled
    page = _native.report(converted._compiled, nested, opening, places, title, notes, Job(threads, progress))
    return Report(page, height, converted._inputs + inputs(clustering, positions))


def _given(
    graph: Graph, clustering: ClusteringLike, original: GraphLike, matching: Matching
) -> _native._Opening:
    """The clustering with the text of its labels, and what it was found for."""
    codes, labels = as_labels(graph, clustering, original, matching)
    if not isinstance(clustering, Clustering):
        return (graph._compiled, codes), list(map(str, labels)), None, None
    # Its single nodes have numbers, but are unclustered.
    codes = np.where(np.bincount(codes + 1)[codes + 1] > 1, codes, -1)
    return (graph._compiled, codes), list(map(str, labels)), clustering._guarantee, clustering.verdict


@dataclass(frozen=True, repr=False)
class Report(Shown):
    """The text of one page that works offline, as `html`, and its `height` in a notebook."""

    _saved = ("html", "height")
    html: str
    height: int
    _inputs: tuple[str, ...] = field(default=(), compare=False)

    def save(self, path: Path) -> None:
        """Writes the page. If that fails, an older file stays whole."""
        refuse_inputs(path, self._inputs)
        _native.write_file(path, self.html.encode(), SERIAL)

    def _headline(self) -> str:
        return f"a page of {len(self.html) / 1000:,.0f} kB; save it, or show it in a notebook"

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and script apart from the notebook's.
        style = f"box-sizing:border-box;width:100%;height:{int(self.height)}px;border:1px solid #8884"
        frame = f'title="Predom report" sandbox="allow-scripts allow-downloads" style="{style}"'
        return f'<iframe {frame} srcdoc="{html.escape(self.html)}"></iframe>'
