"""The interactive page."""

from __future__ import annotations

import html
from collections.abc import Hashable
from dataclasses import dataclass

from . import _native
from ._display import Shown
from ._graph import GraphLike, Path
from ._hierarchy import Hierarchy, hierarchy
from ._index import index
from ._job import SERIAL, Job, Progress
from ._labels import ClusteringLike, as_labels
from ._matching import Match, Matching


def report(
    graph: GraphLike | Hierarchy,
    clustering: ClusteringLike | None = None,
    *,
    title: str | None = None,
    height: int = 720,
    match: Match | None = None,
    skip_unknown: bool = False,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Report:
    """An interactive page on a graph, or on its `Hierarchy` if you have that already.

    With a `clustering`, the page opens on it, and shows each cluster's audit. A notebook shows the page
    inline, `height` pixels high.

    >>> G = nx.les_miserables_graph()
    >>> "Valjean" in predom.report(G, predom.find(G)).html
    True
    """
    levels = (
        graph
        if isinstance(graph, Hierarchy)
        else hierarchy(graph, weight=weight, threads=threads, progress=progress)
    )
    converted, given = levels.graph, None
    if clustering is not None:
        codes, labels = as_labels(converted, clustering, graph, Matching(match, skip_unknown, threads))
        given = (converted._compiled, codes), list(map(str, labels))
    communities = index(converted, threads=threads, progress=progress)
    page = _native.report(levels._compiled, communities._compiled, given, title, Job(threads, progress))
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
        frame = f'title="Predom report" sandbox="allow-scripts" style="{style}"'
        return f'<iframe {frame} srcdoc="{html.escape(self.html)}"></iframe>'
