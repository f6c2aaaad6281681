"""AnnData, the user's own positions, and what the page opens on."""

import json

import anndata
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import predom


def data(report):
    return json.loads(report.html.split('id="data">')[1].split("<")[0])


@pytest.fixture
def cells():
    graph = nx.barbell_graph(3, 0)
    obs = pd.DataFrame({"leiden": pd.Categorical([*"11100", None])}, index=[f"cell{at}" for at in range(6)])
    cells = anndata.AnnData(obs=obs, obsp={"connectivities": nx.to_scipy_sparse_array(graph, dtype="f4")})
    cells.obsm["X_pca"] = np.arange(18.0).reshape(6, 3) ** 2
    return cells


def test_an_anndata_is_its_graph_and_stays_as_it_is(cells):
    before = cells.copy()
    table = predom.audit(cells, "leiden").nodes_to_pandas()
    named = predom.Graph(cells.obsp["connectivities"], nodes=cells.obs_names)
    assert table.equals(predom.audit(named, cells.obs.leiden[::-1]).nodes_to_pandas())
    assert table.index.equals(cells.obs_names) and table["share"].iloc[2] == 2 / 3
    assert predom.repair(cells, "leiden", "connected").kept_labels == [*"11100", None]
    assert cells.obs.equals(before.obs)


def test_what_an_anndata_lacks_is_named(cells):
    with pytest.raises(predom.UnknownNode, match='match="order"'):
        predom.audit(cells.obsp["connectivities"], cells.obs.leiden)
    with pytest.raises(FileNotFoundError, match="'leiden'"):
        predom.audit(cells, "louvain")
    with pytest.raises(ValueError, match="X_pca"):
        predom.report(cells, positions="X_umap")
    with pytest.raises(ValueError, match="neighbors"):
        predom.find(anndata.AnnData(obs=cells.obs))


def test_positions_of_each_kind_give_one_picture(cells, tmp_path):
    array = cells.obsm["X_pca"][:, :2]
    frame = pd.DataFrame(array, cells.obs_names)[::-1]
    frame.to_csv(tmp_path / "xy.csv")
    kinds = "X_pca", array, dict(zip(cells.obs_names, array, strict=True)), frame, tmp_path / "xy.csv"
    first, *others = (data(predom.report(cells, "leiden", positions=kind))["vertices"] for kind in kinds)
    assert first["arePlaced"] and first["x"] == sorted(first["x"]) and others == [first] * 4
    for wrong, words in ((array[1:], "shape"), (array * np.nan, "finite"), ({"cell0": (0, 0)}, "cell1")):
        with pytest.raises(ValueError, match=words):
            predom.report(cells, positions=wrong)


def test_the_page_knows_what_a_clustering_was_found_for(lesmis):
    given = data(predom.report(lesmis, predom.find(lesmis, "source")))["given"][0]
    assert given["guarantee"] == "source"
    assert sum(label is not None for label in given["label"]) == len(given["audits"])


def test_the_page_opens_on_the_scales(lesmis):
    own = predom.scales(lesmis, max_size=5, seed=3)
    for page, scales in ((predom.report(lesmis), predom.scales(lesmis)), (predom.report(lesmis, own), own)):
        assert [level["cluster"] for level in data(page)["given"]] == [
            one.labels.tolist() for one in scales.levels
        ]
        assert data(page)["verdict"]["name"] == scales.verdict
    with pytest.raises(ValueError, match="another graph"):
        predom.report(nx.path_graph(3), own)


def test_the_hierarchy_alone_is_there_on_request(lesmis):
    levels = predom.hierarchy(lesmis)
    assert data(predom.report(lesmis, hierarchy=True))["given"] == data(predom.report(levels))["given"] == []
    plain, full = data(predom.report(levels, hierarchy=False)), data(predom.report(lesmis))
    assert plain["given"] == full["given"] and full["tree"]["vertex"] and not plain["tree"]["vertex"]
    with pytest.raises(ValueError, match="hierarchy=True"):
        predom.report(lesmis, levels.best, hierarchy=True)


def test_the_page_has_the_verdict_and_the_notes_of_a_search():
    random = nx.gnm_random_graph(300, 1500, seed=1)
    random.add_edge(0, 0)
    graph = predom.Graph(random)
    assert data(predom.report(graph, predom.find(graph)))["verdict"]["name"] == "none"
    with pytest.warns(predom.ResultNote) as advice:
        web = predom.find(graph, "web")
    assert data(predom.report(graph, web))["notes"] == [*graph.notes, str(advice[0].message)]
