"""Each kind of clustering goes in, and the neighbours take what comes out."""

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.cluster.hierarchy import dendrogram, fcluster, is_monotonic, is_valid_linkage
from sklearn.metrics import adjusted_rand_score

import predom

NODES = ["a", "b", "c", "d", "e", "f"]
PATH = nx.path_graph(NODES)


def reversed_igraph():
    graph = igraph.Graph.TupleList(nx.path_graph(NODES[::-1]).edges)
    return igraph.VertexClustering(graph, [None, 0, 0, 1, 1, 1])


KINDS = {
    "sets": lambda: [{"a", "b", "c"}, {"d", "e"}],
    "lists": lambda: [["d", "e"], [], ["a", "b", "c"]],
    "tuples": lambda: (("a", "b", "c"), ("d", "e")),
    "generator": lambda: (frozenset(word) for word in ("abc", "de")),
    "labels with None": lambda: ["x", "x", "x", 0, 0, None],
    "labels that are tuples": lambda: [(1, 2)] * 3 + [(1, 3)] * 2 + [None],
    "labels with −1": lambda: [5, 5, 5, -2, -2, -1],
    "integer array": lambda: np.array([5, 5, 5, 0, 0, -1], np.int8),
    "float array": lambda: np.array([0.5, 0.5, 0.5, 0, 0, np.nan]),
    "masked array": lambda: np.ma.masked_equal([1, 1, 1, 2, 2, 9], 9),
    "dict": lambda: {"e": 1, "d": 1, "a": "1", "b": "1", "c": "1"},
    "dict with NaN": lambda: dict(zip(NODES, [1, 1, 1, 2, 2, np.nan], strict=True)),
    "Series": lambda: pd.Series([-1, 2, 2, 1, 1, 1], index=NODES[::-1]),
    "Series with NA": lambda: pd.Series([1, 1, 1, 2, 2, None], index=NODES, dtype="Int64"),
    "Series with no index": lambda: pd.Series(["x", "x", "x", "y", "y", None], dtype="category"),
    "igraph": lambda: igraph.VertexClustering(igraph.Graph(6), [0, 0, 0, 1, 1, None]),
    "igraph in another order": reversed_igraph,
}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_goes_in(kind):
    audit = predom.audit(PATH, KINDS[kind]())
    assert [cluster.members for cluster in audit] == [{"a", "b", "c"}, {"d", "e"}]
    assert predom.repair(PATH, KINDS[kind](), "connected").labels.tolist() == [0, 0, 0, 1, 1, 2]


def test_ours_goes_in_by_its_nodes(lesmis):
    best = predom.hierarchy(lesmis).best
    reordered = nx.Graph(list(lesmis.edges(data=True))[::-1])
    assert predom.repair(reordered, best, "source").communities[:3] == best.communities[:3]
    with pytest.raises(KeyError):
        predom.audit(PATH, best)


@pytest.mark.parametrize(
    ("clustering", "words"),
    [
        ([{"a", "b"}, {"b"}], "'b' is in two clusters, 0 and 1"),
        (pd.Series([1, 2], index=["a", "a"]), "two clusters"),
        ([0, 1], "2 labels for 6 nodes"),
        (np.zeros((6, 2)), "shape"),
        ({"a": [1, 2]}, "cannot overlap"),
    ],
)
def test_bad_clusterings(clustering, words):
    with pytest.raises(ValueError, match=words):
        predom.audit(PATH, clustering)


def test_what_is_no_clustering():
    with pytest.raises(TypeError, match="one of its levels"):
        predom.audit(PATH, predom.hierarchy(PATH))
    with pytest.raises(FileNotFoundError, match="nor an attribute"):
        predom.audit(PATH, "club")


def test_the_neighbours_agree_on_modularity(lesmis):
    for clustering in (predom.hierarchy(lesmis).best, predom.find(lesmis), predom.find(lesmis, "source")):
        expected = pytest.approx(clustering.modularity)
        assert nx.community.modularity(lesmis, clustering.communities) == expected
        assert clustering.to_igraph().modularity == expected
        assert clustering.to_igraph(igraph.Graph.from_networkx(lesmis)).modularity == expected


def test_the_views_of_a_clustering_agree(lesmis):
    best = predom.hierarchy(lesmis).best
    assert all(node in best.communities[label] for node, label in zip(lesmis, best.labels, strict=True))
    assert best.sizes.tolist() == sorted(map(len, best), reverse=True)
    assert best.cuts == [nx.cut_size(lesmis, community, weight="weight") for community in best]
    assert best.unclustered == {
        node for node, label in zip(lesmis, best.noise_labels, strict=True) if label < 0
    }
    assert best.to_pandas()["cluster"].to_dict() == best.to_dict()
    assert best.to_pandas().loc["Myriel"].tolist() == [2, 3, 19.0]
    with pytest.raises(ValueError, match="read-only"):
        best.labels[0] = 1


def test_a_linkage_gives_each_level(lesmis):
    graph = lesmis
    nx.add_star(graph, range(1500), weight=1)
    hierarchy = predom.hierarchy(graph)
    linkage = hierarchy.to_linkage()
    assert is_valid_linkage(linkage, throw=True) and is_monotonic(linkage)
    assert linkage[-1, 2:].tolist() == [len(hierarchy.levels), len(graph)]
    for level in hierarchy.levels:
        assert adjusted_rand_score(fcluster(linkage, level.index, "distance"), level.labels) == 1
    assert sorted(dendrogram(linkage, no_plot=True)["leaves"]) == list(range(len(graph)))
