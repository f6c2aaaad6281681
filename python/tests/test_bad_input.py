"""Bad input raises an ordinary exception that says what is wrong."""

import pickle
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import predom


@pytest.mark.parametrize(
    "weight",
    [np.nan, np.inf, -1, -0.5, -(2**80), "heavy", "\ud800", 1j, [1], Fraction(1, 3), "1e999999", pd.NA],
)
def test_a_bad_weight_names_its_edge(weight):
    graph = nx.Graph([("a", "b", {"weight": 1}), ("b", "c", {"weight": weight})])
    table = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"]})
    for data in (graph, table.assign(weight=pd.Series([1, weight], dtype=object))):
        with pytest.raises(ValueError, match="between 'b' and 'c'"):
            predom.hierarchy(data)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (np.ones((2, 3)), "square"),
        (np.ones(4), "square"),
        (np.ones((2, 2, 2)), "square"),
        (scipy.sparse.csr_array((2, 3)), "square"),
        (np.array([[0, np.nan], [np.nan, 0]]), "between 0 and 1"),
        (scipy.sparse.csr_array([[0, -1], [-1, 0]]), "negative"),
        (scipy.sparse.csr_array([[0, 1j], [1j, 0]]), "real numbers"),
        (np.array([["a", "b"], ["c", "d"]]), "real numbers"),
        (pd.DataFrame({"source": ["a"]}), "ends of the edges"),
        (pd.DataFrame([[1, 2]], columns=["a", "a"]), "distinct"),
    ],
)
def test_bad_graphs(data, words):
    with pytest.raises(ValueError, match=words):
        predom.Graph(data)


@pytest.mark.parametrize(
    ("arguments", "nodes"),
    [
        (([0], [1, 2]), None),
        (([0], [1], [1, 2]), None),
        (([-1], [1]), None),
        (([2**32], [1]), None),
        ((np.array([0.5]), [1]), None),
        ((np.array([np.nan]), [1]), None),
        (([None], ["a"]), None),
        ((np.zeros((2, 2)), [0, 1]), None),
        (([0], [2]), 2),
        (([0], [1]), -2),
        (([0], [1]), 2**32 - 1),
        (([0], [1]), 2**64),
        (([0], [1]), ["a", "a"]),
    ],
)
def test_bad_arrays(arguments, nodes):
    with pytest.raises(ValueError):
        predom.Graph.from_edges(*arguments, nodes=nodes)


@pytest.mark.parametrize("data", [None, 7, [[0, 1], [1, 0]], {"a": "b"}])
def test_what_is_no_graph(data):
    with pytest.raises(TypeError, match="no graph"):
        predom.find(data)


@pytest.mark.parametrize(
    "call",
    [
        lambda graph: predom.cut_clustering(graph, -1),
        lambda graph: predom.cut_clustering(graph, np.nan),
        lambda graph: predom.cut_clustering(graph, "1/0"),
        lambda graph: predom.hierarchy(graph).level_at(-1),
        lambda graph: predom.hierarchy(graph, threads=0),
        lambda graph: predom.hierarchy(graph, threads=10**9),
        lambda graph: predom.find(graph, guarantee="best"),
        lambda graph: predom.find(graph, resolution=-1),
        lambda graph: predom.find(graph, min_cut="log2"),
        lambda graph: predom.check(graph, []),
        lambda graph: predom.community(graph, "Marius", []),
        lambda graph: predom.community(graph, "Marius", "Marius"),
        lambda graph: predom.min_cut(graph, "Marius", ["Marius"]),
        lambda graph: predom.cut_tree(graph).min_cut("Marius", "Marius"),
        lambda graph: predom.index(graph).community("Marius", "Marius"),
        lambda graph: predom.index(graph).overlay([["Marius"], ["Marius"]]),
        lambda graph: predom.Graph(graph, repeats="min"),
    ],
)
def test_bad_arguments(lesmis, call):
    with pytest.raises(ValueError):
        call(lesmis)


@pytest.mark.parametrize("node", ["Cosete", 77, -1, 2**70, None, 0.5])
def test_an_unknown_node(lesmis, node):
    for graph in map(predom.Graph, (lesmis, nx.to_numpy_array(lesmis))):
        known = graph.nodes[0]
        for call in (
            lambda graph, known: predom.check(graph, [known, node]),
            lambda graph, known: predom.community(graph, node, known),
            lambda graph, known: predom.cut_tree(graph).min_cut_value(known, node),
            lambda graph, known: predom.index(graph).maximal_clustering({node}),
            lambda graph, known: predom.hierarchy(graph).chain(node),
            lambda graph, known: predom.audit(graph, [{known, node}]),
            lambda graph, known: predom.repair(graph, {node: 1}),
        ):
            with pytest.raises(KeyError) as raised:
                call(graph, known)
            assert raised.value.args == (node,)


def test_an_unknown_node_gets_a_hint(lesmis, testdata):
    with pytest.raises(predom.UnknownNode, match="did you mean 'Cosette'"):
        predom.check(lesmis, ["Cosete"])
    with pytest.raises(predom.UnknownNode, match="no node 1; did you mean '1'"):
        predom.check(testdata / "karate.csv", [1])


def test_a_refused_set_carries_its_witness(lesmis):
    members = {"Myriel", "Napoleon", "Javert"}
    for call in (predom.index(lesmis).maximal_clustering, lambda one: predom.refined_overlay(lesmis, [one])):
        with pytest.raises(predom.NotACommunity, match="would rather leave") as raised:
            call(members)
        witness = pickle.loads(pickle.dumps(raised.value)).witness
        assert witness.inside == nx.cut_size(lesmis, witness.subgroup, members - witness.subgroup, "weight")
        assert witness.outside == nx.cut_size(lesmis, witness.subgroup, set(lesmis) - members, "weight")
        assert witness.inside <= witness.outside


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(1), nx.empty_graph(3), nx.path_graph(2)])
def test_the_smallest_graphs(graph):
    hierarchy = predom.hierarchy(graph)
    clusterings = [hierarchy.best, hierarchy.best.extend(), predom.find(graph), predom.repair(graph, [graph])]
    assert all(nx.community.is_partition(graph, clustering) for clustering in clusterings)
    assert hierarchy.to_linkage().shape == (max(len(graph) - 1, 0), 4)
    others = [hierarchy, predom.cut_tree(graph), predom.index(graph), predom.extreme_sets(graph)]
    for result in [*clusterings, *others, predom.audit(graph, hierarchy.best)]:
        assert str(result) and result._repr_html_() and result.to_pandas() is not None
    assert "<html" in predom.report(graph).html
