"""Inputs that could give a wrong result or lose data under default settings."""

import pickle

import anndata
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import predom
from predom.sklearn import GuaranteedClustering

EDGES = "source,target\na,b\nb,c\nc,a\nc,d\n"


@pytest.fixture
def karate():
    return nx.karate_club_graph()


@pytest.mark.parametrize("job", ["find", "scales", "hierarchy", "cut_tree", "index", "report"])
def test_no_result_replaces_its_graph(job, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.csv").write_text(EDGES)
    (tmp_path / "link.csv").symlink_to("g.csv")
    result = getattr(predom, job)("g.csv")
    monkeypatch.chdir(tmp_path.parent)
    for name in ("g.csv", "link.csv"):
        with pytest.raises(ValueError, match="also an input"):
            result.save(tmp_path / name)
    assert (tmp_path / "g.csv").read_text() == EDGES


@pytest.mark.parametrize("job", ["audit", "repair", "report"])
def test_no_result_replaces_its_clustering(job, tmp_path):
    (path := tmp_path / "c.csv").write_text("vertex,cluster\n0,x\n1,x\n2,y\n3,y\n")
    with pytest.raises(ValueError, match="also an input"):
        getattr(predom, job)(nx.path_graph(4), path).save(path)


def test_an_extended_repair_does_not_replace_its_clustering(tmp_path):
    (path := tmp_path / "c.csv").write_text("vertex,cluster\n0,x\n1,x\n2,y\n3,y\n")
    with pytest.raises(ValueError, match="also an input"):
        predom.repair(nx.path_graph(4), path).extend().save(path)


def test_only_the_pickle_of_a_graph_has_its_attributes(tmp_path):
    graph = nx.path_graph(4)
    nx.set_node_attributes(graph, "12 Secret Lane", "address")
    nx.write_graphml(graph, tmp_path / "g.graphml")
    read = predom.read(tmp_path / "g.graphml")
    jobs = predom.find, predom.scales, predom.hierarchy, predom.cut_tree, predom.index, predom.extreme_sets
    results = [job(read) for job in jobs]
    results += [job(read, [{"0", "1"}]) for job in (predom.audit, predom.repair)]
    content = pickle.dumps(results)
    assert b"Secret" not in content and str(tmp_path).encode() not in content
    assert pickle.loads(content)[0] == results[0]
    assert pickle.loads(pickle.dumps(read)).node_attributes["address"]["0"] == "12 Secret Lane"


def test_loops_count_as_in_networkx_and_a_diagonal_does_not(karate):
    plain, clubs = predom.audit(karate, "club"), dict(karate.nodes(data="club"))
    karate.add_weighted_edges_from([(0, 0, 30), (5, 5, 0.5), (33, 33, 12)])
    graph, audit = predom.Graph(karate), predom.audit(karate, clubs)
    assert audit.modularity == pytest.approx(nx.community.modularity(karate, audit.clustering))
    assert audit.modularity != plain.modularity and audit.nodes_to_pandas().equals(plain.nodes_to_pandas())
    assert (graph.edge_count, graph.total_weight) == (78, 231)
    assert graph == pickle.loads(pickle.dumps(graph)) == predom.Graph(graph.to_networkx())
    assert predom.audit(nx.to_scipy_sparse_array(karate), clubs).modularity == plain.modularity


def test_rounding_never_turns_a_verdict():
    graph = nx.Graph([(0, 1, {"weight": 1.0}), (2, 3, {"weight": 1.0})])
    graph.add_weighted_edges_from([(4, 0, 8e-44), (4, 2, 1e-129)])
    with pytest.raises(ValueError, match="rounding=True"):
        predom.find(graph)
    assert predom.Graph(graph, rounding=True).rounded_to is not None


def test_ends_in_the_index_and_mixed_names():
    rows = pd.DataFrame({"source": list("aabc"), "target": list("bbca"), "amount": [1, 2, 3, 4]})
    grouped = rows.groupby(["source", "target"]).agg(weight=("amount", "sum"), most=("amount", "max"))
    graph = predom.Graph(grouped)
    assert (graph.nodes, graph.total_weight) == (("a", "b", "c"), 10)
    assert predom.Graph(rows.groupby(["source", "target"])["amount"].sum()) == graph
    mixed = predom.Graph(pd.DataFrame({"source": [7, 8, "x"], "target": ["x", "7", 9]}))
    assert (mixed.nodes, mixed.edge_count) == ((7, "x", 8, 9), 3)


@pytest.mark.parametrize("bad", [np.nan, -1, "much"])
@pytest.mark.parametrize("rows", [5, 50_000])
def test_one_bad_value_is_an_error(bad, rows):
    values = [1 + at % 3 for at in range(rows)]
    values[rows // 2 + 1] = bad
    table = pd.DataFrame({"source": range(rows), "target": range(1, rows + 1), "value": values})
    with pytest.raises(ValueError, match="weight=None"):
        predom.Graph(table)


@pytest.mark.parametrize("name", ["value", "Weight", "weights"])
def test_an_attribute_is_a_weight_by_the_names_for_files(name):
    graph = nx.Graph([(0, 1, {name: 2, "since": 1990}), (1, 2, {name: 3, "since": 2001})])
    assert (
        predom.Graph(graph).total_weight == predom.Graph(igraph.Graph.from_networkx(graph)).total_weight == 5
    )
    with pytest.raises(ValueError, match='weight="count"'):
        predom.Graph(nx.Graph([(0, 1, {"value": 2, "count": 3})]))


@pytest.mark.filterwarnings("ignore::predom.InputNote")
@pytest.mark.parametrize("job", [predom.min_cut, predom.community])
def test_a_directed_cut_is_refused(job):
    arcs = nx.DiGraph([(0, 1), (2, 1)])
    for given in (arcs, igraph.Graph.from_networkx(arcs), nx.to_scipy_sparse_array(arcs)):
        with pytest.raises(ValueError, match=r"predom\.Graph\(graph\)"):
            job(given, 0, 2)
        assert job(predom.Graph(given), 0, 2) == job(arcs.to_undirected(), 0, 2)


def test_the_neighbours_of_an_anndata_go_by_their_key():
    adata = anndata.AnnData(np.zeros((3, 1)))
    adata.obsp["scvi_connectivities"] = nx.to_scipy_sparse_array(nx.path_graph(3), format="csr")
    assert predom.Graph(adata).edge_count == 2
    adata.obsp["pca_connectivities"] = nx.to_scipy_sparse_array(nx.cycle_graph(3), format="csr")
    for key in (None, "umap"):
        with pytest.raises(ValueError, match=r"'scvi', 'pca'.*neighbors_key"):
            predom.Graph(adata, neighbors_key=key)
    assert predom.Graph(adata, neighbors_key="pca").edge_count == 3


def test_positions_go_by_the_names_of_rows_and_columns():
    graph, places = nx.path_graph("abc"), {"a": (0.5, 1.5), "b": (2.5, 0.5), "c": (3.5, 4.5)}
    table = pd.DataFrame(places, index=["x", "y"]).T.iloc[::-1][["y", "x"]]
    pages = {predom.report(graph, positions=one).html for one in (places, table, table.reset_index())}
    assert len(pages) == 1
    with pytest.raises(ValueError, match="no position"):
        predom.report(graph, positions=table.rename(index=str.upper))


def test_the_estimator_ignores_whatever_is_on_the_diagonal():
    matrix = nx.to_numpy_array(nx.barbell_graph(3, 0))
    np.fill_diagonal(matrix, [np.nan, np.inf, -1, 0, 1, 2])
    for given in (matrix, scipy.sparse.csr_array(matrix)):
        assert GuaranteedClustering().fit_predict(given).tolist() == [0, 0, 0, 1, 1, 1]
        assert predom.Graph(given).edge_count == 7
    matrix[0, 1] = np.nan
    with pytest.raises(ValueError, match="NaN"):
        GuaranteedClustering().fit(matrix)


@pytest.mark.parametrize("label", [str, lambda club: int(club == "Officer")])
def test_each_shape_of_a_clustering_gives_the_same(karate, label):
    labels = {node: label(club) for node, club in karate.nodes(data="club")}
    nx.set_node_attributes(karate, labels, "label")
    members = {one: [node for node in karate if labels[node] == one] for one in set(labels.values())}
    shapes = (
        karate.nodes(data="label"),
        labels.items(),
        members,
        pd.Series(members),
        pd.Series(labels).groupby(labels).groups,
        {node: [one] for node, one in labels.items()},
    )
    expected = predom.audit(karate, labels)
    for shape in shapes:
        audit = predom.audit(karate, shape)
        assert audit.clustering == expected.clustering and {one.label for one in audit} == set(members)


def test_a_stranger_among_the_members_of_numbered_clusters_is_named():
    with pytest.raises(predom.UnknownNode, match="9"):
        predom.audit(nx.path_graph(5), {0: (0, 1, 2), 1: (3, 4, 9)})


def test_clusters_of_two_are_no_pairs_and_overlaps_are_refused():
    assert predom.audit(nx.path_graph(4), [(0, 1), (2, 3)]).clustering.communities == [{0, 1}, {2, 3}]
    with pytest.raises(ValueError, match="overlap"):
        predom.audit(nx.path_graph(4), {0: [0], 1: [0, 1], 2: [1], 3: [1]})


def test_minus_one_as_text_is_no_cluster():
    assert predom.audit(nx.path_graph(4), ["0", "0", "-1", "-1"]).clustering.unclustered == {2, 3}


def test_an_array_of_labels_is_matched_as_a_file_is(tmp_path):
    ring = nx.ring_of_cliques(8, 5)
    graph = nx.Graph()
    graph.add_nodes_from(np.random.default_rng(1).permutation(40).tolist())
    graph.add_edges_from(ring.edges)
    for labels in (np.arange(40) // 5, np.array(list(graph)) // 5):
        np.savetxt(tmp_path / "labels.txt", labels, "%d")
        assert (
            predom.audit(graph, labels).modularity
            == predom.audit(graph, tmp_path / "labels.txt").modularity
            > 0.7
        )


def test_two_tables_of_grades_can_be_joined(karate):
    table = predom.audit(karate, "club").nodes_to_pandas().join(predom.find(karate).nodes_to_pandas("found_"))
    assert {"share", "found_share"} <= set(table)


@pytest.mark.filterwarnings("error")
def test_clean_input_raises_no_warning(karate):
    karate.add_edge(0, 0, weight=1)
    kernel = np.exp(-(np.subtract.outer(np.arange(30.0), np.arange(30.0)) ** 2) / 90)
    noisy = (kernel * (1 + 1e-7 * np.tri(30))).astype(np.float32)
    table = nx.to_pandas_edgelist(karate)
    for given in (karate, karate.to_directed(), igraph.Graph.Famous("Zachary"), kernel, noisy, table):
        predom.audit(given, predom.find(given))
    assert "self-loop" in predom.Graph(karate).notes[0]


def test_check_and_report_take_the_community_around_some_seeds(lesmis):
    found = predom.around(lesmis, ["Enjolras", "Courfeyrac"])
    assert predom.check(lesmis, found).cut == found.cut == predom.audit(lesmis, found)[0].cut
    assert predom.report(lesmis, found).html == predom.report(lesmis, [set(found)]).html
    assert found.ranking[:2] == list(found.to_pandas().index[:2]) and min(found.shares) == min(
        found.cohesions
    )
    assert predom.around_each(lesmis, [["Enjolras", "Courfeyrac"], "Myriel"]) == [
        found,
        predom.around(lesmis, "Myriel"),
    ]
    trimmed = predom.around(lesmis, ["Myriel", "Javert"], size=11, cohesion=0.5)
    assert trimmed.loose_seeds == ["Javert"] and "Javert" not in trimmed
    with pytest.raises(predom.UnknownNode, match="Cosette"):
        predom.around(lesmis, ["Cosete"])


def test_labels_that_were_read_keep_their_file_safe(tmp_path):
    graph, path = nx.path_graph(3), tmp_path / "clubs.csv"
    path.write_text("node,club\n0,chess\n1,chess\n2,golf\n")
    labels = predom.read_clustering(graph, path)
    with pytest.raises(ValueError, match="also an input"):
        predom.repair(graph, labels, "connected").save(path)
    assert type(pickle.loads(pickle.dumps(labels))) is dict and "chess" in path.read_text()
