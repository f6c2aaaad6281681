"""What all results have in common: they pickle, and they have a short form."""

import copy
import html
import pickle
from pathlib import Path

import networkx as nx
import pytest

import predom
from predom import _pickles

MARKUP = "<img src=x onerror=alert(1)>"


def results(graph):
    first, *_, last = graph
    hierarchy, halves = predom.hierarchy(graph), [at % 2 for at in range(len(graph))]
    audit, separation = predom.audit(graph, halves), predom.community(graph, first, last)
    check = predom.check(graph, [first, last])
    return [
        *(predom.Graph(graph), hierarchy, hierarchy.best, predom.find(graph), predom.repair(graph, halves)),
        *(audit, audit[0], check, check.witnesses["web_community"], separation, separation.community),
        *(
            predom.cut_tree(graph),
            predom.index(graph),
            predom.extreme_sets(graph),
            predom.global_min_cut(graph),
        ),
        predom.report(graph),
        predom.scales(graph),
        predom.around(graph, first),
    ]


def triangles():
    graph = nx.relabel_nodes(nx.barbell_graph(3, 0), {0: MARKUP, 1: (1, 2), 4: "2"})
    graph.edges[2, 3]["weight"] = 0.5
    nx.set_edge_attributes(graph, {edge: 2 for edge in graph.edges if edge != (2, 3)}, "weight")
    return graph


def test_each_public_result_is_covered():
    classes = (getattr(predom, name) for name in predom.__all__)
    saved = {kind for kind in classes if isinstance(kind, type) and issubclass(kind, _pickles.Saved)}
    assert saved == set(map(type, results(triangles())))


def test_results_come_back_whole(lesmis):
    for result in results(lesmis):
        for back in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
            assert (type(back), str(back)) == (type(result), str(result))
            assert not hasattr(result, "to_pandas") or back.to_pandas().equals(result.to_pandas())


def test_sequences_of_results_come_back_as_lists(lesmis):
    audit, index = predom.audit(lesmis, predom.find(lesmis)), predom.index(lesmis)
    levels, sets = predom.hierarchy(lesmis).levels, predom.extreme_sets(lesmis).sets
    for items in (levels, sets, audit.clusters, index.communities):
        back = pickle.loads(pickle.dumps(items))
        assert type(back) is list and back == items != back[1:]


def test_version_1_opens(tmp_path):
    """The first release that could wrote this file, from `results(triangles())`. Never write it again."""
    saved = pickle.loads((Path(__file__).parent / "version-1.pickle").read_bytes())
    assert all(str(result) for result in saved)
    by_kind = {type(result).__name__: result for result in saved}
    sides = [{MARKUP, (1, 2), 2}, {3, "2", 5}]
    assert by_kind["Graph"] == predom.Graph(triangles())
    assert by_kind["Hierarchy"].best.communities == by_kind["Level"].communities == sides
    assert by_kind["Clustering"].extend().communities == sides
    assert by_kind["CutTree"].min_cut_value(2, 3) == by_kind["Cut"].value == 0.5
    assert by_kind["Index"].community(2, 3) == by_kind["Community"] == sides[0]
    assert by_kind["Audit"].to_pandas()["size"].tolist() == [3, 3]
    assert sides[0] in by_kind["ExtremeSets"]
    by_kind["Hierarchy"].save(tmp_path / "tree.nwk")
    assert (tmp_path / "tree.nwk").read_text().endswith(";\n")


@pytest.mark.parametrize("writer", ["numpy-1", "numpy-2"])
def test_version_2_opens_whichever_numpy_wrote_it(writer):
    """Each file holds `results(triangles())` but the report, by protocols 4 and 5. Never write one again."""
    contents = pickle.loads((Path(__file__).parent / f"version-2-{writer}.pickle").read_bytes())
    assert len(contents) == 2
    for content in contents:
        assert (b"numpy._core" in content) == (writer == "numpy-2")
        by_kind = {type(result).__name__: result for result in pickle.loads(content)}
        assert len(by_kind) == 15 and all(str(result) for result in by_kind.values())
        assert by_kind["Clustering"].labels.tolist() == [0, 0, 0, 1, 1, 1]
        assert by_kind["Hierarchy"].best.communities == by_kind["Clustering"].communities
        assert by_kind["Audit"].to_pandas()["size"].tolist() == [3, 3]


def test_a_later_version_is_refused(lesmis, monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(_pickles, "VERSION", _pickles.VERSION + 1)
        content = pickle.dumps(predom.find(lesmis))
    with pytest.raises(ValueError, match="upgrade predom"):
        pickle.loads(content)


def test_a_damaged_graph_is_refused(lesmis):
    content = pickle.dumps(predom.Graph(lesmis))
    with pytest.raises(ValueError, match="damaged"):
        pickle.loads(content.replace(b"\x06Marius", b"\x06Javert"))


def test_the_short_forms_are_short():
    for result in results(nx.connected_caveman_graph(60, 5)):
        assert len(repr(result)) < 200 and "\n" not in repr(result)
        assert len(str(result).splitlines()) < 25


def test_names_stay_text():
    pages = [result._repr_html_() for result in results(triangles())]
    assert not any("<img" in page for page in pages)
    assert sum(html.escape(MARKUP) in page for page in pages) > 5
    assert "\\x1b" in str(predom.find(nx.Graph([("\x1b[2J", "b")])))
