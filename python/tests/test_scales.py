"""The defaults of `find` and `repair`, and the scales."""

import pickle
from fractions import Fraction

import anndata
import matplotlib.figure
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import predom


@pytest.fixture
def ring():
    return nx.ring_of_cliques(60, 5)


def test_find_gives_the_best_level(ring):
    found, scales = predom.find(ring), predom.scales(ring)
    assert found == scales.best and found.sizes.tolist() == [5] * 60
    assert (found.verdict, scales.verdict, found.resolution) == ("clear", "clear", scales.best.resolution)
    assert [rung.stability for rung in scales.ladder if rung.resolution == found.resolution] == [
        found.stability
    ]
    given = predom.find(ring, resolution=1)
    assert (given.resolution, given.stability, given.verdict) == (Fraction(1), None, None) and len(given) < 45
    assert predom.find(ring, "web", resolution="auto").verdict == "clear"
    back = pickle.loads(pickle.dumps(found))
    assert (back.resolution, back.stability, back.verdict) == (found.resolution, found.stability, "clear")


def test_a_random_graph_is_one_cluster_and_says_why():
    graph = nx.gnm_random_graph(200, 1200, seed=1)
    for found in (predom.find(graph), predom.find(graph, cohesion="auto")):
        assert (found.verdict, len(found)) == ("none", 1) and "resolution=1" in repr(found)


def test_a_repair_is_graded_unless_a_condition_is_named():
    graph = nx.karate_club_graph()
    assert predom.repair(graph, "club") == predom.repair(graph, "club", cohesion="auto")
    assert predom.repair(graph, "club", min_size=3) == predom.repair(graph, "club", "connected")
    assert predom.repair(graph, "club") != predom.repair(graph, "club", min_size=3)


def test_a_largest_size(ring):
    assert (
        predom.find(ring, max_size=3).sizes.max()
        == predom.scales(ring, max_size=3).levels[0].sizes.max()
        == 3
    )
    with pytest.raises(ValueError, match="max_size=0"):
        predom.scales(ring, max_size=0)
    with pytest.raises(ValueError, match="above the largest size 3"):
        predom.find(ring, max_size=3, min_size=4)
    with pytest.raises(ValueError, match="or auto"):
        predom.find(ring, resolution="best")


def test_the_grades_are_those_of_an_audit(lesmis):
    found = predom.find(lesmis)
    grades = found.nodes_to_pandas()
    assert grades.equals(predom.audit(lesmis, found.to_series()).nodes_to_pandas())
    assert found.most_doubtful(3) == list(grades.sort_values(["cohesion", "share"]).index[:3])


def test_columns_are_as_scanpy_has_them(ring, tmp_path):
    ring.add_node("alone")
    names = [f"cell {node}" for node in ring]
    adata = anndata.AnnData(np.zeros((len(ring), 1)), pd.DataFrame(index=names))
    adata.obsp["connectivities"] = nx.to_scipy_sparse_array(ring, format="csr")
    scales = predom.scales(adata)
    adata.obs["cluster"] = predom.find(adata).to_series()
    adata.obs = adata.obs.join(scales.to_pandas())
    assert list(adata.obs["cluster"].cat.categories) == [str(label) for label in range(60)]
    assert list(adata.obs.index[adata.obs["cluster"].isna()]) == ["cell alone"]
    assert adata.obs["cluster"].equals(adata.obs[f"level_{scales.levels.index(scales.best)}"])
    scales.save(tmp_path / "levels.csv")
    saved = pd.read_csv(tmp_path / "levels.csv", index_col="vertex", dtype=str)
    assert saved[:-1].to_numpy().tolist() == scales.to_pandas()[:-1].to_numpy().tolist()


def test_the_plot_has_the_ladder_and_marks_each_level(lesmis):
    scales, axes = predom.scales(lesmis), matplotlib.figure.Figure().subplots()
    assert scales.plot(axes) is axes
    stability, modularity, *marks = axes.lines
    assert list(stability.get_ydata()) == [rung.stability for rung in scales.ladder]
    assert list(modularity.get_ydata()) == [rung.modularity for rung in scales.ladder]
    assert [mark.get_xdata()[0] for mark in marks] == [level.resolution for level in scales.levels]
