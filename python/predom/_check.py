"""Single sets of nodes: source communities, and the three tests."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, ClassVar, TypeAlias

from . import _native
from ._display import Shown, Table, cell, counted, name, names, share
from ._edges import Node
from ._errors import NoSource, NotACommunity
from ._graph import Graph, GraphLike, as_graph
from ._job import Job, Progress

CommunityParts: TypeAlias = tuple[list[int], int, str]
WitnessParts: TypeAlias = tuple[list[int], str, str, int | None]
CheckParts: TypeAlias = tuple[list[int], list[WitnessParts | None]]

TESTS = ("web_community", "extreme_set", "source_community")


class Community(Shown, frozenset[Node]):
    """A source community, as a frozen set of its members.

    Each subgroup without `source` is tied more strongly to the rest of the community than to the outside.
    """

    _saved = ("_members", "source", "cut")
    source: Node
    """One member that can serve as the source."""
    cut: Fraction
    """The weight of the edges that leave the community."""

    def __new__(cls, members: Iterable[Node], source: Node, cut: Fraction) -> Community:
        community = super().__new__(cls, members)
        community.source, community.cut = source, cut
        return community

    @classmethod
    def _from_parts(cls, graph: Graph, parts: CommunityParts) -> Community:
        members, source, cut = parts
        return cls(graph._at(members), graph.nodes[source], Fraction(cut))

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> Community:
        return cls(state["_members"], state["source"], state["cut"])

    @property
    def _members(self) -> list[Node]:
        return list(self)

    def _headline(self) -> str:
        return f"source {name(self.source)}, cut {cell(self.cut)}, members {names(self)}"


@dataclass(frozen=True, repr=False)
class Witness(Shown):
    """A subgroup that would rather leave its set: its ties `inside` weigh no more than those `outside`.

    For a set with no source, `candidate` is the member that comes closest to being one, and the subgroup
    is all that it fails to hold. Otherwise it is None.
    """

    _saved = ("subgroup", "inside", "outside", "candidate")
    subgroup: set[Node]
    inside: Fraction
    outside: Fraction
    candidate: Node | None

    @classmethod
    def _from_parts(cls, graph: Graph, parts: WitnessParts) -> Witness:
        subgroup, inside, outside, candidate = parts
        closest = None if candidate is None else graph.nodes[candidate]
        return cls(set(graph._at(subgroup)), Fraction(inside), Fraction(outside), closest)

    def _headline(self) -> str:
        ties = f"{cell(self.inside)} inside, {cell(self.outside)} outside"
        return f"{names(self.subgroup)} would rather leave (ties: {ties})"


@dataclass(frozen=True, repr=False)
class Check(Shown):
    """How a set of `members` fares in the three tests.

    `cut` is the weight of the edges that leave it, and `sources` has each member that can serve as its
    source. `witnesses` has a `Witness` under the name of each test that it fails. `cohesion` is the
    least share that a member has of its ties inside, and is above 1/2 for a web community. It is None only
    in a pickle of version 1.
    """

    _saved: ClassVar[tuple[str, ...]] = ("members", "cut", "sources", "witnesses", "cohesion")
    members: set[Node]
    cut: Fraction
    sources: list[Node]
    witnesses: dict[str, Witness]
    cohesion: Fraction | None = field(default=None, kw_only=True, compare=False)

    @property
    def web_community(self) -> bool:
        """Whether each member is tied more strongly inside than outside. A single node is not."""
        return "web_community" not in self.witnesses

    @property
    def extreme_set(self) -> bool:
        """Whether that holds for each proper subgroup."""
        return "extreme_set" not in self.witnesses

    @property
    def source_community(self) -> bool:
        """Whether it holds for each subgroup without one member, the source."""
        return "source_community" not in self.witnesses

    def _headline(self) -> str:
        passed = [test.replace("_", " ") for test in TESTS if test not in self.witnesses]
        figures = f"{counted(len(self.members), 'node')}, cut {cell(self.cut)}"
        figures += "" if self.cohesion is None else f", cohesion {share(self.cohesion)}"
        return f"{figures}, {', '.join(passed) or 'no test passed'}"

    def _table(self) -> Table:
        reasons = {"source_community": f"sources: {names(self.sources)}"}
        reasons |= {test: witness._headline() for test, witness in self.witnesses.items()}
        rows = [[test.replace("_", " "), test not in self.witnesses, reasons.get(test)] for test in TESTS]
        return Table(["<test", "<passed", "<why"], rows, len(rows))


def sources_and_witnesses(graph: Graph, parts: CheckParts) -> tuple[list[Node], dict[str, Witness]]:
    sources, witnesses = parts
    failed = ((test, witness) for test, witness in zip(TESTS, witnesses, strict=True) if witness is not None)
    return graph._at(sources), {test: Witness._from_parts(graph, witness) for test, witness in failed}


def check(
    graph: GraphLike,
    members: Iterable[Node],
    *,
    weight: Hashable | None = "weight",
    threads: int | None = None,
    progress: Progress = None,
) -> Check:
    """Tests whether `members` are a web community, an extreme set and a source community.

    >>> result = predom.check(nx.les_miserables_graph(), ["Myriel", "MlleBaptistine", "Valjean"])
    >>> result.source_community, result.web_community
    (False, False)
    >>> result.witnesses["web_community"].inside <= result.witnesses["web_community"].outside
    True
    """
    job, graph = Job(threads, progress), as_graph(graph, weight, threads)
    positions = graph._locate_all(members)
    parts, cut, cohesion = _native.check(graph._compiled, positions, job)
    return Check(
        set(graph._at(positions)),
        Fraction(cut),
        *sources_and_witnesses(graph, parts),
        cohesion=Fraction(cohesion),
    )


@contextmanager
def refusing_sets(graph: Graph) -> Iterator[None]:
    """Raises `NotACommunity` where the compiled part finds that a set has no source."""
    try:
        yield
    except NoSource as error:
        position, parts = error.args
        witness = Witness._from_parts(graph, parts)
        raise NotACommunity(
            f"set {position} is no source community: {witness._headline()}", witness
        ) from None
