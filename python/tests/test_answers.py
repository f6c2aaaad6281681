"""The results, against their definitions and against networkx."""

import random
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

import predom


@pytest.fixture(params=range(12))
def graph(request):
    """Eight nodes that are no positions, in one component or several."""
    draw = random.Random(request.param)
    graph = nx.relabel_nodes(nx.gnm_random_graph(8, draw.randint(6, 14), seed=draw), lambda node: (9 - node,))
    nx.set_edge_attributes(graph, {edge: draw.randint(1, 6) for edge in graph.edges}, "weight")
    return graph


def cut(graph, side, rest=None):
    return nx.cut_size(graph, side, rest, weight="weight")


def subgroups(members):
    return [set(group) for size in range(1, len(members)) for group in combinations(members, size)]


def stays(graph, group, members):
    return cut(graph, group, members - group) > cut(graph, group, set(graph) - members)


def sources(graph, members):
    leaving = [group for group in subgroups(members) if not stays(graph, group, members)]
    return {member for member in members if all(member in group for group in leaving)}


def least_split(graph, members):
    return min((cut(graph, group, members - group) for group in subgroups(members)), default=None)


def has_guarantee(graph, members, guarantee):
    return {
        "connected": lambda: True,
        "web": lambda: all(stays(graph, {member}, members) for member in members),
        "source": lambda: bool(sources(graph, members)),
        "extreme": lambda: sources(graph, members) == members,
    }[guarantee]() and nx.is_connected(graph.subgraph(members))


def test_levels(graph):
    hierarchy = predom.hierarchy(graph)
    assert hierarchy.best.modularity == max(level.modularity for level in hierarchy.levels)
    for level in hierarchy.levels:
        assert level == predom.cut_clustering(graph, level.alpha)
        assert hierarchy.level_at(level.alpha).index == level.index
        assert (len(level), level.modularity) == (
            len(level.communities),
            predom.audit(graph, level).modularity,
        )
        assert level.alpha_limit is None or hierarchy.level_at(level.alpha_limit).index == level.index - 1
        for clustering in (level, level.extend()):
            assert all(
                source in sources(graph, members)
                for source, members in zip(clustering.sources, clustering, strict=True)
            )
    for node in graph:
        around = dict.fromkeys(frozenset(level.community_of(node)) for level in hierarchy.levels)
        assert hierarchy.chain(node) == list(around)


def test_cuts_between_two_nodes(graph):
    index = predom.index(graph)
    tree = index.tree.to_networkx()
    assert nx.is_tree(tree) and index.tree.edges == predom.cut_tree(graph).edges
    communities = set()
    for one, other in combinations(graph, 2):
        value, (_, least_side) = nx.minimum_cut(graph, other, one, capacity="weight")
        path = nx.utils.pairwise(nx.shortest_path(tree, one, other))
        assert (
            index.tree.min_cut_value(one, other) == value == min(tree.edges[edge]["weight"] for edge in path)
        )
        split = index.tree.min_cut(one, other)
        assert one in split.side and other in split.rest and cut(graph, split.side) == split.value == value
        separation = predom.community(graph, one, other)
        assert (
            separation.community
            == index.community(one, other)
            == predom.min_cut(graph, one, other).side
            == least_side
        )
        assert separation.opposite == index.community(other, one)
        communities |= {separation.community, frozenset(separation.opposite)}
    assert set(index.communities) == communities


def test_the_global_min_cut(graph):
    split = predom.global_min_cut(graph)
    assert (
        split.side and split.rest and cut(graph, split.side) == split.value == least_split(graph, set(graph))
    )


def test_components(graph):
    assert sorted(map(sorted, predom.components(graph))) == sorted(
        map(sorted, nx.connected_components(graph))
    )
    labels = predom.components(graph, "9/2").to_dict()
    for one, other in combinations(graph, 2):
        assert (labels[one] == labels[other]) == (nx.minimum_cut_value(graph, one, other, "weight") > 4)


def test_extreme_sets(graph):
    extreme = predom.extreme_sets(graph)
    expected = [
        members for members in [*subgroups(graph), set(graph)] if has_guarantee(graph, members, "extreme")
    ]
    assert sorted(map(sorted, extreme)) == sorted(map(sorted, expected))
    table = extreme.to_pandas()
    assert table["cut"].tolist() == [cut(graph, members) for members in extreme]
    assert all(parent < 0 or extreme[at] < extreme[parent] for at, parent in table["parent"].items())


def test_an_audit_and_a_check(graph):
    labels = dict(zip(graph, "xxxxyyyz", strict=True))
    for cluster in predom.audit(graph, labels):
        members = {node for node in graph if labels[node] == cluster.label}
        assert (cluster.members, cluster.cut) == (members, cut(graph, members))
        assert cluster.min_cut == least_split(graph, members)
        if cluster.min_cut is not None:
            assert cut(graph, cluster.min_cut_side, members - cluster.min_cut_side) == cluster.min_cut
        for tested in (cluster, predom.check(graph, members)):
            assert set(tested.sources) == sources(graph, members)
            assert tested.source_community == bool(tested.sources)
            assert tested.extreme_set == (set(tested.sources) == members)
            assert tested.web_community == all(stays(graph, {member}, members) for member in members)
            assert not any(stays(graph, witness.subgroup, members) for witness in tested.witnesses.values())


@pytest.mark.parametrize("guarantee", ["connected", "web", "source", "extreme"])
@pytest.mark.parametrize("min_cut", [None, Fraction(7, 2)])
def test_find_and_repair(graph, guarantee, min_cut):
    def holds(members):
        if len(members) == 1:
            return True
        return has_guarantee(graph, members, guarantee) and least_split(graph, members) >= (min_cut or 0)

    assert all(map(holds, predom.find(graph, guarantee, min_cut=min_cut)))
    given = set(list(graph)[:6])
    repaired = predom.repair(graph, dict.fromkeys(given, "x"), guarantee, min_cut=min_cut)
    assert all(map(holds, repaired))
    assert all(
        any(group <= kept for kept in repaired) for group in [*subgroups(given), given] if holds(group)
    )
    assert repaired.origins == ["x" if members <= given else None for members in repaired]


def test_the_resolution_counts(lesmis):
    assert (
        predom.find(lesmis, "connected", resolution=0.1).sizes[0] > predom.find(lesmis, "connected").sizes[0]
    )


def test_overlays(lesmis):
    index, chosen = predom.index(lesmis), predom.hierarchy(lesmis).best.communities[:2]
    overlay, refined = index.overlay(chosen), index.overlay(chosen, refine=True)
    assert all(members in overlay.communities and members in refined.communities for members in chosen)
    assert all(predom.check(lesmis, members).source_community for members in refined)


def test_the_number_of_threads_changes_nothing():
    graph = predom.Graph(nx.powerlaw_cluster_graph(2000, 3, 0.5, seed=1))
    assert predom.find(graph, threads=1) == predom.find(graph, threads=3)
    assert predom.cut_tree(graph, threads=1).edges == predom.cut_tree(graph, threads=3).edges
