"""The right label on the right node, and tables that read as their files do."""

import io
import os
import re
import threading
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse

import predom

KARATE = nx.karate_club_graph()
EDGES = sorted(KARATE.edges, key=lambda edge: (edge[0] * 7 + edge[1] * 11) % 34)
CLUBS = [int(KARATE.nodes[node]["club"] == "Officer") for node in range(34)]
RIGHT = {frozenset(node for node in range(34) if CLUBS[node] == club) for club in (0, 1)}
SHUFFLE = np.random.default_rng(1).permutation(34).tolist()


def clusters(graph, clustering, node=int, **options):
    audit = predom.audit(graph, clustering, **options)
    return {frozenset(map(node, cluster.members)) for cluster in audit}


def advice(call):
    """The keywords that the error of `call` names first."""
    with pytest.raises((ValueError, KeyError)) as raised:
        call()
    return eval(f"dict({re.search(r'[a-z_]+=[^ ,;]+(, [a-z_]+=[^ ,;]+)*', str(raised.value))[0]})")


def from_one():
    return nx.Graph((one + 1, other + 1) for one, other in EDGES)


@pytest.mark.parametrize(
    ("graph", "clustering", "node"),
    [
        (nx.Graph(EDGES), igraph.VertexClustering(igraph.Graph(EDGES), CLUBS), int),
        (from_one(), [2, *CLUBS], lambda node: node - 1),
        (from_one(), dict(enumerate(CLUBS)), lambda node: node - 1),
        (nx.Graph(EDGES), pd.Series([CLUBS[node] for node in nx.Graph(EDGES)]), int),
        (nx.Graph(EDGES), {**dict(enumerate(CLUBS)), "lone": 5}, int),
        (igraph.Graph.TupleList(EDGES), dict(enumerate(CLUBS)), list(nx.Graph(EDGES)).__getitem__),
        (nx.to_scipy_sparse_array(KARATE), pd.Series(CLUBS, [f"cell {at}" for at in range(34)]), int),
    ],
)
def test_the_advice_on_a_doubtful_match_leads_to_the_right_one(graph, clustering, node):
    options = advice(lambda: predom.audit(graph, clustering))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "passed over 1 vertex")
        assert clusters(graph, clustering, node, **options) == RIGHT


@pytest.mark.parametrize("name", [int, str])
def test_igraph_s_names_find_their_nodes(name):
    named = igraph.Graph(EDGES, vertex_attrs={"name": list(map(name, range(34)))})
    copy = named.permute_vertices(SHUFFLE)
    clustering = igraph.VertexClustering(copy, [CLUBS[int(name)] for name in copy.vs["name"]])
    for graph in (named, nx.Graph(EDGES), nx.relabel_nodes(nx.Graph(EDGES), str)):
        assert clusters(graph, clustering) == RIGHT
        back = predom.audit(graph, clustering).clustering.to_igraph(copy)
        assert igraph.compare_communities(back, clustering) == 0


def test_a_permuted_copy_with_no_names_is_refused():
    graph = igraph.Graph(EDGES)
    copy = graph.permute_vertices(SHUFFLE)
    with pytest.raises(ValueError, match="another order"):
        predom.audit(graph, copy.community_fastgreedy().as_clustering())
    with pytest.raises(ValueError, match="another order"):
        predom.find(graph).to_igraph(copy)
    found = predom.find(nx.Graph(EDGES))
    options = advice(lambda: found.to_igraph(graph))
    assert found.to_igraph(graph, **options).modularity == pytest.approx(found.modularity)


def test_a_mask_marks_nodes():
    matrix, mask = nx.to_numpy_array(KARATE), np.array(CLUBS) == 0
    for given in (mask, mask.tolist(), pd.Series(mask)[::-1]):
        assert frozenset(predom.check(matrix, given).members) in RIGHT
    assert clusters(matrix, [mask, ~mask]) == RIGHT
    with pytest.raises(ValueError, match="3 truth values"):
        predom.check(matrix, mask[:3])


def outcome(read):
    """The edges and the nodes, or else None for a refusal."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", predom.InputNote)
        try:
            graph = read().to_networkx()
        except predom.ReadError:
            return None
    edges = {(frozenset(map(str, ends)), weight) for *ends, weight in graph.edges(data="weight")}
    return edges, set(map(str, graph))


@pytest.mark.parametrize(
    ("text", "options", "is_read"),
    [
        ("user_id,movie_id\n1,1\n1,2\n2,1", {}, False),
        ("user_id,movie_id\n1,1\n1,2\n2,1", {"two_mode": True}, True),
        ("dept,from_emp,to_emp\n7,1,2\n9,2,3", {}, False),
        ("dept,from_emp,to_emp\n7,1,2\n9,2,3", {"weight": None}, True),
        ("Var1,Var2,Freq\na,b,2\nb,c,0", {}, True),
        ("row,col,data\n0,1,4\n1,2,5", {}, False),
        ("name,group\nAda,red\nBo,red", {}, False),
        ("from,to,weight\n1,2,5\n3,,\n,4,", {}, True),
        ("from,to\n1,2\n3,\n,3", {"two_mode": True}, True),
        ("date,Von,Nach,value\n2024-01-01,a,b,2\n2024-01-02,b,c,3", {}, True),
        ("a,b,c,d\n0,2,1,0\n2,0,3,0\n1,3,0,5\n0,0,5,0", {}, True),
        ("x,a,b,c\na,-,2,1\nb,2,n/a,3\nc,1,3,self", {}, True),
        ("x,a,b,c,All\na,0,2,1,3\nb,2,0,3,5\nc,1,3,0,4\nAll,3,5,4,12", {}, True),
        ("p,q,r\n1,0,1\n0,0,1\n1,1,0\n0,1,1\n0,1,0\n1,0,0", {}, False),
        ("who,p,q,r\na,1,0,1\nb,0,0,1", {}, False),
        ("who,p,q,r\na,1,0,1\nb,0,0,1", {"two_mode": True}, True),
    ],
)
def test_a_table_reads_as_its_file_does(text, options, is_read):
    expected = outcome(lambda: predom.read(io.StringIO(text), **options))
    assert (expected is not None) == is_read
    frames = [pd.read_csv(io.StringIO(text)), pl.read_csv(io.StringIO(text))]
    if text.startswith(("x,", "who,")):
        frames.append(pd.read_csv(io.StringIO(text), index_col=0))
    for frame in frames:
        assert outcome(lambda frame=frame: predom.Graph(frame, **options)) == expected


@pytest.mark.parametrize("size", [2, 3, 4, 250])
def test_a_square_table_is_a_matrix_with_any_labels(size):
    cells = nx.to_numpy_array(nx.path_graph(size)) * 5
    names = [f"v{at}" for at in range(size)]
    named = pd.DataFrame(cells, names, names)
    totalled = named.assign(All=named.sum(axis=1))
    totalled.loc["All"] = totalled.sum()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", predom.InputNote)
        for table in (pd.DataFrame(cells), named, totalled, pl.DataFrame(cells, names)):
            graph = predom.Graph(table)
            assert (len(graph), graph.total_weight) == (size, 5 * (size - 1))


def test_a_column_that_varies_in_one_row_of_many_is_not_constant():
    table = pd.DataFrame({"from": range(50_000), "to": range(1, 50_001), "calls": 1})
    table.loc[123, "calls"] = 9
    assert predom.Graph(table, **advice(lambda: predom.Graph(table))).total_weight == 50_008


def test_matrices_keep_their_nodes_and_their_weights():
    cells = np.array([[0, 0.1, 0.2], [0.1, 0, 0], [0.2, 0, 0]], np.float32)
    frame = pd.DataFrame(cells, [7, 8, 9], [7, 8, 9])
    for table in (frame, frame.astype("Float32").replace(0, pd.NA), frame.rename(columns=str)):
        graph = predom.Graph(table)
        assert (graph.nodes, str(graph.total_weight)) == ((7, 8, 9), "3/10")
    assert predom.Graph(scipy.sparse.csr_array(cells), nodes="abc").nodes == ("a", "b", "c")
    assert predom.Graph(cells[:1], two_mode=True).nodes == ("L0", "R0", "R1", "R2")
    nearly = predom.Graph(np.array([[0, 0.3], [0.1 + 0.2, 0]]))
    assert str(nearly.total_weight) == "3/10" and "symmetric" in nearly.notes[0]


def test_what_is_left_unread_is_told():
    for graph in (nx.DiGraph([(0, 1)]), igraph.Graph([(0, 1)], directed=True), np.roll(np.eye(3), 1, 0)):
        with pytest.warns(predom.InputNote, match="directions"):
            predom.Graph(graph)
    for name in ("Weight", "value"):
        graph = nx.Graph([(0, 1, {name: 5})])
        for given in (graph, igraph.Graph.from_networkx(graph)):
            assert predom.Graph(given).total_weight == 5
    with pytest.raises(ValueError, match="weight=None"):
        predom.Graph(pd.DataFrame({"from": [0], "to": [1], "value": ["foe"]}))


def test_gaps_and_large_labels():
    with pytest.raises(ValueError, match="masked"):
        predom.Graph.from_edges([0, 1], [1, 2], np.ma.array([1, 2], mask=[0, 1]))
    with pytest.raises(ValueError, match="<NA>"):
        predom.Graph(np.array([[0, pd.NA], [pd.NA, 0]], object))
    assert len(predom.audit(nx.path_graph(3), np.array([0, 0, 2**64 - 1], np.uint64))) == 1
    for labels in ([2**63, 2**63 + 1, -1], pd.Series([2**63, 2**63 + 1, None], dtype="UInt64")):
        assert len(predom.audit(nx.path_graph(3), labels)) == 2


def test_a_chain_makes_its_sets_when_asked(lesmis):
    for nested in (predom.hierarchy(lesmis), predom.extreme_sets(lesmis)):
        chain = nested.chain("Fantine")
        assert not isinstance(chain, list) and chain == list(chain)
        assert len(chain) > 1 and chain[0] == {"Fantine"} and chain[-1] == set(lesmis)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_child_forked_during_a_call_does_not_wait_for_it():
    entered, leave = threading.Event(), threading.Event()

    class Slow(str):
        def __hash__(self):
            if threading.current_thread() is thread:
                entered.set()
                leave.wait()
            return 0

    thread = threading.Thread(target=lambda: "b" in busy)
    busy, idle = (predom.Graph.from_edges([node], ["b"]) for node in (Slow("a"), "a"))
    thread.start()
    entered.wait()
    if (child := os.fork()) == 0:
        threading.Timer(20, os._exit, [1]).start()
        os._exit(0 if "a" in idle else 1)
    leave.set()
    assert os.waitpid(child, 0)[1] == 0
