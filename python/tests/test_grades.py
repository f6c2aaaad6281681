"""Cohesion and size, and the settings of the search."""

import pickle
import warnings
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import predom


def test_the_grades_are_those_that_networkx_adds_up(lesmis):
    louvain = nx.community.louvain_communities(lesmis, seed=1)
    labels = {node: f"c{at}" for at, cluster in enumerate(louvain) for node in cluster if node != "Gavroche"}
    audit = predom.audit(lesmis, labels)
    table = audit.nodes_to_pandas()
    assert list(table.index) == list(lesmis)
    assert list(table) == ["label", "share", "cohesion", "rival", "rival_share"]
    for node, row in table.iterrows():
        ties = pd.Series({other: data["weight"] for other, data in lesmis[node].items()})
        shares = ties.groupby(labels.get).sum() / ties.sum()
        others = shares[shares.index != labels.get(node)]
        assert row.share == pytest.approx(shares.get(labels.get(node), 0))
        assert row.rival_share == pytest.approx(max(others, default=0))
        assert others[row.rival] == others.max() if len(others) else pd.isna(row.rival)
    assert pd.isna(table.label["Gavroche"])

    for rung in audit.ladder:
        repaired = predom.repair(lesmis, labels, cohesion=rung.cohesion)
        assert list(repaired.noise_labels >= 0) == list(table.cohesion >= float(rung.cohesion))
        assert (rung.nodes, rung.modularity) == ((repaired.noise_labels >= 0).sum(), repaired.modularity)
    for label, rows in table.groupby("label", observed=True):
        cluster = audit.by_label(label)
        assert cluster.cohesion == predom.check(lesmis, cluster.members).cohesion
        assert (float(cluster.cohesion), cluster.web_members) == (
            rows.share.min(),
            (rows.cohesion > 0.5).sum(),
        )
        assert float(cluster.conductance) == pytest.approx(
            nx.conductance(lesmis, cluster.members, weight="weight")
        )
    with pytest.raises(KeyError, match="no cluster has the label 0"):
        audit.by_label(0)
    assert predom.audit(lesmis, labels, min_size=12).summary["tested"] == (2, 39)


@pytest.mark.parametrize(
    ("first", "second", "further"),
    [
        (3, 7, 8),
        ("3", "7", "8"),
        (0.5, 2.0, 3.0),
        ("a", "a (2)", "a (3)"),
        (("a",), ("b",), ("a", 2)),
        (3, 2**64, 2**64 + 1),
        (("a",), ("a", 2), (("a", 2), 2)),
    ],
)
def test_kept_labels_keep_their_type(first, second, further):
    graph = nx.Graph([(0, 1), (1, 2), (3, 4), (5, 6)])
    graph.add_nodes_from([7, 8])
    given = dict(enumerate([first] * 5 + [second] * 3))
    kept = predom.repair(graph, given, "connected").kept_labels
    assert kept == [first] * 3 + [further] * 2 + [second] * 2 + [None, None]
    assert type(kept[3]) is type(first)


def test_auto_states_its_cohesion(lesmis):
    found = predom.find(lesmis, cohesion="auto")
    assert found.cohesion == min(cluster.cohesion for cluster in predom.audit(lesmis, found.noise_labels))
    assert f"at least {found.cohesion} of its ties" in repr(pickle.loads(pickle.dumps(found)))
    assert found.modularity >= 0.95 * predom.find(lesmis, "connected").modularity
    assert predom.repair(lesmis, found, cohesion=1).cohesion is None


def test_costly_web_communities_name_the_remedy():
    ring = nx.cycle_graph(60)
    with pytest.warns(predom.ResultNote, match='cohesion="auto"') as told:
        predom.find(ring, "web")
        predom.repair(ring, [node // 6 for node in ring], "web")
    assert [note.filename for note in told] == [__file__] * 2
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert predom.find(ring, cohesion="auto", resolution=1).cohesion == Fraction(1, 2)


def test_the_search_follows_its_keywords(lesmis):
    louvain = nx.community.louvain_communities(lesmis, seed=1)
    settings = {"min_cut": "log10", "min_size": 11, "seed": 1, "effort": "quick"}
    found = predom.find(lesmis, "connected", objective="cpm", resolution=0.01, start=louvain, **settings)
    assert all(cluster.well_connected for cluster in predom.audit(lesmis, found.noise_labels))
    assert found.sizes[found.sizes > 1].min() >= 11
    assert len(predom.find(lesmis, "connected", objective="cpm", resolution=40)) == len(lesmis)
    for keywords, words in [
        ({"objective": "cpm"}, "needs a resolution"),
        ({"objective": "map"}, "no objective"),
        ({"effort": "much"}, "thorough"),
        ({"cohesion": 2}, "from 0 to 1"),
        ({"min_size": -1}, "min_size"),
    ]:
        with pytest.raises(ValueError, match=words):
            predom.find(lesmis, **keywords)


def test_tables_have_the_grades_and_the_noise(lesmis, tmp_path):
    found = predom.find(lesmis, cohesion="2/3")
    found.save(tmp_path / "found.tsv", noise=True)
    assert np.array_equal(pd.read_table(tmp_path / "found.tsv").cluster, found.noise_labels)
    audit = predom.audit(lesmis, found.noise_labels)
    pickle.loads(pickle.dumps(audit)).save(tmp_path / "nodes.csv", vertices=True)
    saved = pd.read_csv(tmp_path / "nodes.csv", index_col=0, float_precision="round_trip")
    assert saved.cohesion.tolist() == audit.nodes_to_pandas().cohesion.tolist()
    assert [float(Fraction(text)) for text in saved.cohesion_exact] == saved.cohesion.tolist()


def test_weights_show_as_decimals():
    graph = nx.Graph([(0, 1, {"weight": 3.96}), (1, 2, {"weight": 4.5})])
    assert "3.96 inside, 4.5 outside" in str(predom.check(graph, [0, 1]))


def test_results_of_version_1_gain_what_their_graph_gives():
    saved = pickle.loads((Path(__file__).parent / "version-1.pickle").read_bytes())
    by_kind = {type(result).__name__: result for result in saved}
    audit = by_kind["Audit"]
    assert audit.ladder == predom.audit(audit.clustering.graph, audit.clustering).ladder
    assert by_kind["Clustering"].cohesion == Fraction(8, 9)
    assert by_kind["Repair"].kept_labels == [None] * 6 and by_kind["Check"].cohesion is None
