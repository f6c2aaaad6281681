"""The resolutions at which a graph has communities."""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from . import _native
from ._clustering import Clustering, Parts, ScaleParts, Verdict
from ._display import Shown, Table, counted
from ._graph import Graph, GraphLike, Path, as_graph
from ._job import Job, Progress
from ._notes import errors_of
from ._numbers import as_count, as_size
from ._optional import require
from ._overwriting import refuse_inputs

# The levels with their names, the position of the best, and the ladder.
ScalesParts: TypeAlias = tuple[list[tuple[str, Parts, ScaleParts]], int, list[tuple[str, float, float, int]]]


def scales(
    graph: GraphLike,
    *,
    max_size: int | None = None,
    seed: int | None = None,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Scales:
    """Runs Leiden on a ladder of resolutions, and gives up to five nested levels and a verdict on the best.

    `find` gives that best level alone. With `max_size`, finer levels are added until no cluster of the
    finest is larger. `seed` draws other random numbers. All of it comes from a search, the same on each run.

    >>> found = predom.scales(nx.ring_of_cliques(60, 5))
    >>> found.verdict, len(found.best)
    ('clear', 60)
    >>> max(predom.scales(nx.complete_graph(10), max_size=4).levels[0].sizes.tolist())
    4
    """
    settings, job = (as_size("max_size", max_size), as_count("seed", seed)), Job(threads, progress)
    converted = as_graph(graph, weight, threads)
    return Scales(converted, _native.scales(converted._compiled, *settings, job), settings)


class Rung(NamedTuple):
    """What Leiden finds at one `resolution`. `clusters` counts those of two or more."""

    resolution: Fraction
    stability: float
    modularity: float
    clusters: int


class Scales(Shown):
    """A few nested clusterings of a graph, the ladder that they were chosen from, and a verdict."""

    _saved = ("levels", "_names", "_best", "_ladder", "_settings")
    levels: list[Clustering]
    """The levels, finest first. Each cluster lies within one of each later level."""

    def __init__(self, graph: Graph, parts: ScalesParts, settings: tuple[int | None, int]) -> None:
        # The largest size and the seed, from which the report finds the same scales again.
        self._settings = settings
        levels, self._best, self._ladder = parts
        self._names = [name for name, _, _ in levels]
        self.levels = [Clustering(graph, clusters, scale) for _, clusters, scale in levels]

    @property
    def best(self) -> Clustering:
        """The level to take, if it has to be one."""
        return self.levels[self._best]

    @property
    def verdict(self) -> Verdict | None:
        """The `Clustering.verdict` of the best level."""
        return self.best.verdict

    @property
    def ladder(self) -> list[Rung]:
        """Each `resolution` that was tried, finest first, with `stability`, `modularity` and `clusters`."""
        return [Rung(Fraction(rung[0]), *rung[1:]) for rung in self._ladder]

    def to_pandas(self) -> Any:
        """A table with a row for each node and a column for each level, as in `Clustering.to_series`."""
        columns = {name: level._categories() for name, level in zip(self._names, self.levels, strict=True)}
        return require("pandas").DataFrame(columns, index=self.best._node_index())

    def save(self, path: Path) -> None:
        """Writes a .csv or .tsv file with a column for each level. A failure leaves an older file whole."""
        refuse_inputs(path, self.best.graph._inputs)
        levels = [(name, level._compiled) for name, level in zip(self._names, self.levels, strict=True)]
        with errors_of("Scales.save"):
            _native.write_levels(levels, path, Job())

    def plot(self, ax: Any = None) -> Any:
        """Draws stability and modularity against the resolution, with the levels marked.

        It draws on the matplotlib `Axes` `ax`, or on a new one, and returns that.
        """
        ax = require("matplotlib.pyplot").subplots()[1] if ax is None else ax
        resolutions = [float(rung.resolution) for rung in self.ladder]
        ax.plot(resolutions, [rung.stability for rung in self.ladder], marker="o", label="stability")
        ax.plot(resolutions, [rung.modularity for rung in self.ladder], marker="s", label="modularity")
        for at, level in enumerate(self.levels):
            # The components, and the levels for a largest size, are on no rung.
            if level.resolution and level.stability is not None:
                place, is_best = float(level.resolution), level is self.best
                ax.axvline(place, color="grey", linestyle="-" if is_best else ":", zorder=0)
                text = f"level {at}{', best' if is_best else ''}"
                corner = {
                    "ha": "right",
                    "va": "bottom",
                    "rotation": 90,
                    "transform": ax.get_xaxis_transform(),
                }
                ax.text(place, 0.02, text, **corner)
        ax.set_xscale("log", base=2)
        ax.set(xlabel="resolution", title=f"verdict: {self.verdict}")
        ax.set_ylim(min(0, ax.get_ylim()[0]), 1.05)
        ax.legend()
        return ax

    def _headline(self) -> str:
        return f"{counted(len(self.levels), 'level')}; the best has {self.best._headline()}"

    def _remarks(self) -> list[str]:
        return self.best._remarks()

    def _table(self) -> Table:
        rows = (
            [
                f"* {at}" if level is self.best else at,
                str(level.resolution),
                level.stability,
                level._group_count,
                len(level) - level._group_count,
                int(level.sizes.max(initial=0)),
                level.modularity,
            ]
            for at, level in enumerate(self.levels)
        )
        columns = ["level", "resolution", "stability", "clusters", "single nodes", "largest", "modularity"]
        return Table(columns, rows, len(self.levels))
