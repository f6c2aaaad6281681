"""Each kind of graph gives the same answers, about the user's own nodes."""

import re
import warnings
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import predom


def read_only(array):
    array.flags.writeable = False
    return array


def strided(array):
    return np.repeat(array, 2, axis=-1)[..., ::2]


def from_arrays(graph, change=lambda array: array):
    entries = scipy.sparse.triu(nx.to_scipy_sparse_array(graph))
    return predom.Graph.from_edges(*map(change, (entries.row, entries.col, entries.data)))


NUMBERED = {
    "igraph": igraph.Graph.from_networkx,
    **{
        form: lambda graph, form=form: nx.to_scipy_sparse_array(graph, format=form)
        for form in ["csr", "csc", "coo", "lil", "dok", "bsr"]
    },
    "spmatrix": lambda graph: scipy.sparse.csr_matrix(nx.to_numpy_array(graph)),
    "triangle": lambda graph: np.triu(nx.to_numpy_array(graph)),
    **{
        f"dense {dtype}": lambda graph, dtype=dtype: nx.to_numpy_array(graph).astype(dtype)
        for dtype in ["f2", "f4", "f8", ">f8", "g", "u1", "u8", ">i4", "O"]
    },
    "dense read-only": lambda graph: read_only(nx.to_numpy_array(graph)),
    "dense strided": lambda graph: strided(nx.to_numpy_array(graph)),
    "dense masked": lambda graph: np.ma.masked_invalid(nx.to_numpy_array(graph, nonedge=np.nan)),
    "np.matrix": lambda graph: scipy.sparse.csr_matrix(nx.to_numpy_array(graph)).todense(),
    "arrays": from_arrays,
    "arrays read-only": lambda graph: from_arrays(graph, read_only),
    "arrays strided": lambda graph: from_arrays(graph, strided),
    "arrays of floats": lambda graph: from_arrays(graph, np.float64),
    "lists": lambda graph: from_arrays(graph, np.ndarray.tolist),
    "series": lambda graph: from_arrays(graph, pd.Series),
}
NAMED = {
    "multigraph": nx.MultiGraph,
    "view": lambda graph: graph.subgraph(graph),
    "table": nx.to_pandas_edgelist,
    "Gephi's table": lambda graph: nx.to_pandas_edgelist(graph).rename(columns=str.title),
    "table of other names": lambda graph: nx.to_pandas_edgelist(graph, "a", "b")[["weight", "a", "b"]],
    "nullable table": lambda graph: nx.to_pandas_edgelist(graph).convert_dtypes(),
    "categories": lambda graph: nx.to_pandas_edgelist(graph).astype("category"),
    "labelled matrix": nx.to_pandas_adjacency,
    "converted": predom.Graph,
    "names": lambda graph: predom.Graph.from_edges(*zip(*graph.edges(data="weight"), strict=True)),
}


@pytest.mark.parametrize("kind", NUMBERED)
def test_nodes_that_are_indices(lesmis, kind):
    best = predom.hierarchy(NUMBERED[kind](lesmis)).best
    assert best.alpha == Fraction(7, 3)
    assert best.labels.tolist() == predom.hierarchy(lesmis).best.labels.tolist()
    assert {type(node) for community in best for node in community} == {int}


@pytest.mark.parametrize("kind", NAMED)
def test_nodes_that_are_objects(lesmis, kind):
    best = predom.hierarchy(NAMED[kind](lesmis)).best
    assert best.alpha == Fraction(7, 3)
    assert best.communities[:3] == predom.hierarchy(lesmis).best.communities[:3]


def test_nodes_stay_the_users_objects():
    class Alike:
        def __repr__(self):
            return "alike"

    nodes = [1, "1", (1, "1"), frozenset([1]), Alike(), Alike(), "\ud800", 2.5]
    cycle = nx.cycle_graph(nodes)
    for data in (
        cycle,
        predom.Graph.from_edges(*zip(*cycle.edges, strict=True)),
    ):
        assert predom.hierarchy(data).levels[-1].communities == [set(nodes)]
    assert set(predom.Graph(nx.to_pandas_edgelist(cycle))) == set(nodes) - {"1"}
    assert all(ours is theirs for ours, theirs in zip(predom.Graph(cycle).nodes, nodes, strict=True))
    assert predom.min_cut(cycle, (1, "1"), 2.5).side == {(1, "1")}
    assert predom.min_cut(cycle, [1, "1"], 2.5).side == {1, "1"}


@pytest.mark.parametrize(
    ("weights", "total"),
    [
        ([0.1, 0.2], "0.3"),
        (np.float32([0.1, 0.2]), "0.3"),
        (np.float16([0.1, 0.2]), "0.3"),
        (pd.Series([0.1, 0.2], dtype="Float32"), "0.3"),
        ([np.float32(0.1), np.float32(0.2)], "0.3"),
        ([np.float32(0.1), 0.2], "0.3"),
        ([Decimal("0.1"), Fraction(1, 8)], "0.225"),
        (["0.1", " 2e1"], "20.1"),
        ([True, np.True_], "2"),
        ([2**53 + 1, 0.5], f"{2**53 + 1}.5"),
        ([2**70, 1], str(2**70 + 1)),
        (np.uint64([2**64 - 1, 1]), str(2**64)),
    ],
)
def test_a_weight_is_exact(weights, total):
    assert predom.Graph.from_edges([0, 1], [1, 2], weights).total_weight == Fraction(total)
    table = pd.DataFrame({"source": [0, 1], "target": [1, 2]})
    table["weight"] = weights if hasattr(weights, "dtype") else pd.Series(weights, dtype=object)
    assert predom.Graph(table).total_weight == Fraction(total)


def test_a_number_beyond_the_floats_is_infinite_in_a_table():
    graph = predom.Graph.from_edges([0], [1], [10**400])
    assert predom.hierarchy(graph).to_pandas()["alpha"].tolist() == [np.inf, 0]


def test_weights_are_named_or_ignored(lesmis, testdata):
    nx.set_edge_attributes(lesmis, 2, "double")
    for data in (lesmis, igraph.Graph.from_networkx(lesmis), nx.to_pandas_edgelist(lesmis)):
        totals = [predom.Graph(data, weight=weight).total_weight for weight in ("weight", "double", None)]
        assert totals == [820, 508, 254]
    for data in (nx.to_numpy_array(lesmis), predom.Graph(lesmis), testdata / "lesmis-v1.predom"):
        assert predom.Graph(data, weight=None).total_weight == 254
    for data in (lesmis, nx.to_pandas_edgelist(lesmis), nx.to_numpy_array(lesmis), testdata / "lesmis.csv"):
        with pytest.raises(ValueError, match="wieght"):
            predom.hierarchy(data, weight="wieght")


@pytest.mark.parametrize(
    ("graph", "note", "total"),
    [
        (nx.Graph([(0, 0), (0, 1)]), "1 self-loop", 1),
        (nx.MultiGraph([(0, 1), (1, 0)]), 'added up 1 .*repeats="max"', 2),
        (nx.DiGraph([(0, 1), (1, 0)]), 'both ways.*repeats="sum"', 1),
        (nx.DiGraph([(0, 1), (1, 0), (1, 2)]), "added up 1", 3),
        (np.array([[0, 1], [2, 0]]), "added up 1", 3),
        (nx.Graph([(0, 1, {"weight": 5}), (1, 2)]), "weight 1 to 1 edge", 6),
        (nx.Graph([(0, 1, {"weight": 5}), (1, 2, {"weight": 0})]), "weight zero", 5),
        (pd.DataFrame({"from": [0], "to": [1], "miles": [9]}), "weight= picks one of 'miles'", 1),
    ],
)
def test_the_policy_for_files_holds_and_is_told(graph, note, total):
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        converted = predom.hierarchy(graph).graph
    assert converted.total_weight == total and re.search(note, *converted.notes)
    changes_weights = "added up" in note or "weight 1" in note
    assert [(str(one.message), one.filename) for one in told] == [
        (*converted.notes, __file__)
    ] * changes_weights


def test_rounding_is_a_note_or_an_error():
    for weights, rounding in (([1, 1e-60], True), ([1, 1e-25 / 3], None)):
        graph = predom.Graph.from_edges([0, 1], [1, 2], weights, rounding=rounding)
        assert graph.rounded_to > 0 and "rounding=False" in graph.notes[0]
    with pytest.raises(ValueError, match="rounding=True"):
        predom.Graph.from_edges([0, 1], [1, 2], [1, 1e-60])
    with pytest.raises(ValueError, match="too many digits"):
        predom.Graph.from_edges([0, 1], [1, 2], [1, 1e-25 / 3], rounding=False)


def test_a_sparse_matrix_means_what_scipy_says_and_is_not_changed():
    matrix = scipy.sparse.csr_array(([1, 2, 0, 3, 0], [1, 1, 2, 0, 0], [0, 3, 4, 5]), shape=(3, 3))
    for weight, total in (("weight", 3), (None, 1)):
        graph = predom.Graph(matrix, weight=weight)
        assert (graph.edge_count, graph.total_weight, graph.component_count) == (1, total, 2)
    assert matrix.nnz == 5


def test_the_ends_of_a_table_are_not_guessed_in_silence():
    table = pd.DataFrame({"kind": ["kin", "foe"], "who": ["x", "y"], "whom": ["y", "z"]})
    assert predom.Graph(table).nodes == ("x", "y", "z")
    with pytest.raises(ValueError, match="source_column='who', target_column='whom'"):
        predom.Graph(table.assign(other=["foe", "kin"]))
    assert predom.Graph(table, source_column="whom", target_column="who").nodes == ("y", "x", "z")


def test_graphs_go_back_out(lesmis):
    graph = predom.Graph(lesmis)
    assert nx.utils.graphs_equal(graph.to_networkx(), lesmis)
    assert predom.Graph.from_edges(*graph.to_arrays(), nodes=graph.nodes) == graph
    assert graph.to_igraph().vs["name"] == list(lesmis)
    assert graph != predom.Graph(lesmis, weight=None)
