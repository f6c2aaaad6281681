"""The community around a few nodes."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from . import _native
from ._display import Shown, Table, cell, counted, grade, name, names, share
from ._edges import Node
from ._graph import Graph, GraphLike, as_graph
from ._job import Job, Progress
from ._numbers import Exact, as_size
from ._optional import require

# The members with their shares and cohesions, the cut, the conductance, the other sizes, and the stray and
# the loose seeds.
AroundParts: TypeAlias = tuple[
    list[int], list[str], list[str], str, str | None, list[int], list[int], list[int]
]


def around(
    graph: GraphLike,
    seeds: Node | Iterable[Node],
    *,
    size: int | None = None,
    cohesion: Exact | None = None,
    guarantee: Literal["source"] | None = None,
    weight: Hashable | None = "weight",
    threads: int | None = None,
) -> Around:
    """The community around one or a few `seeds`. The set comes from a search, and its grades are exact.

    The nodes are ranked by a personalised PageRank, and the ranking is cut at the best size, or at `size`.
    `cohesion` trims the set until each member has that share of its ties inside, and `guarantee="source"`
    trims it to the seeds' source community.

    A query costs what it touches. For many, convert the graph once with `Graph`, or use `around_each`.

    >>> found = predom.around(nx.ring_of_cliques(10, 5), [12, 13])
    >>> sorted(found), found.cut
    ([10, 11, 12, 13, 14], Fraction(2, 1))
    """
    return around_each(
        graph, [seeds], size=size, cohesion=cohesion, guarantee=guarantee, weight=weight, threads=threads
    )[0]


def around_each(
    graph: GraphLike,
    seed_sets: Iterable[Node | Iterable[Node]],
    *,
    size: int | None = None,
    cohesion: Exact | None = None,
    guarantee: Literal["source"] | None = None,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> list[Around]:
    """What `around` gives for each of the `seed_sets`, found in parallel.

    >>> [len(found) for found in predom.around_each(nx.ring_of_cliques(10, 5), [[2, 3], [12, 13]])]
    [5, 5]
    """
    if guarantee not in (None, "source"):
        raise ValueError(f'guarantee={guarantee!r} does not apply here; use "source", or give a cohesion')
    settings = as_size("size", size), None if cohesion is None else str(cohesion), guarantee is not None
    job, converted = Job(threads, progress), as_graph(graph, weight, threads)
    queries = [converted._locate_all(seeds) for seeds in seed_sets]
    return [
        Around._from_parts(converted, parts)
        for parts in _native.around(converted._compiled, queries, settings, job)
    ]


class Around(Shown, frozenset[Node]):
    """The community around some seeds, as a frozen set. `check` and `report` take it as it is."""

    _saved = ("ranking", "cut", "conductance", "sizes", "stray_seeds", "loose_seeds", "_shares", "_cohesions")
    ranking: list[Node]
    """The seeds and then the other members, the best first."""
    cut: Fraction
    """The weight of the edges that leave the set."""
    conductance: Fraction | None
    """The cut over the members' degrees, or over all others' if those are less. None if either sum is 0."""
    sizes: list[int]
    """Up to two other good sizes, the better first."""
    stray_seeds: list[Node]
    """The seeds that the others do not reach, or rank far outside. They may belong elsewhere."""
    loose_seeds: list[Node]
    """The seeds that a cohesion let go, or that have at most half of their ties in a source community."""
    _shares: list[str]
    _cohesions: list[str]

    @classmethod
    def _from_parts(cls, graph: Graph, parts: AroundParts) -> Around:
        members, shares, cohesions, cut, conductance, sizes, strays, loose = parts
        figures = Fraction(cut), None if conductance is None else Fraction(conductance), sizes
        values = graph._at(members), *figures, graph._at(strays), graph._at(loose), shares, cohesions
        return cls._from_state(dict(zip(cls._saved, values, strict=True)))

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> Around:
        found = cls(state["ranking"])
        vars(found).update(state)
        return found

    @property
    def shares(self) -> list[Fraction]:
        """For each member of the `ranking`, the part of its ties that lie inside."""
        return list(map(Fraction, self._shares))

    @property
    def cohesions(self) -> list[Fraction]:
        """For each member of the `ranking`, the highest `cohesion=` that keeps it."""
        return list(map(Fraction, self._cohesions))

    def to_pandas(self) -> Any:
        """A table with a row for each member, the best first: its `rank`, `share` and `cohesion`."""
        pandas = require("pandas")
        grades = {"share": list(map(float, self.shares)), "cohesion": list(map(float, self.cohesions))}
        index = pandas.Index(self.ranking, name="node", tupleize_cols=False)
        return pandas.DataFrame({"rank": range(1, len(self) + 1), **grades}, index=index)

    def _headline(self) -> str:
        headline = f"{counted(len(self), 'node')}, cut {cell(self.cut)}"
        headline += "" if self.conductance is None else f", conductance {share(self.conductance)}"
        for what, seeds in (("stray", self.stray_seeds), ("loose", self.loose_seeds)):
            headline += f"; {counted(len(seeds), f'{what} seed')}" if seeds else ""
        return headline

    def _remarks(self) -> list[str]:
        remarks = {
            "Other good sizes": ", ".join(map(str, self.sizes)),
            "Seeds far from the others": names(self.stray_seeds),
            "Seeds that do not hold": names(self.loose_seeds),
        }
        lines = (f"{title}: {remark}" for title, remark in remarks.items() if remark)
        return ["The set comes from a search, and its grades are exact.", *lines]

    def _table(self) -> Table:
        grades = zip(self.ranking, self._shares, self._cohesions, strict=True)
        rows = ([name(node), grade(Fraction(own)), grade(Fraction(held))] for node, own, held in grades)
        return Table(["<member", "share", "cohesion"], rows, len(self))
