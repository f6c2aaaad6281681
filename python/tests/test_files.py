"""Reading, exporting, and the saved index."""

import csv
import inspect
import io
import re

import networkx as nx
import pandas as pd
import pytest

import predom


def test_a_path_or_an_open_file(testdata):
    path = testdata / "lesmis.csv"
    graph = predom.read(path)
    with path.open("rb") as binary, path.open() as text:
        assert graph == predom.Graph(str(path)) == predom.read(binary) == predom.read(text)
    assert (len(graph), graph.total_weight, len(graph.notes)) == (77, 820, 1)


def test_each_flag_for_reading_is_a_keyword(repository):
    section = (repository / "docs/cli.md").read_text().split("## Reading the graph")[1].split("\n## ")[0]
    flags = set(re.findall(r"`(--[a-z-]+)", section))
    assert "--weight" in flags
    switches = {
        "allow_rounding": "rounding",
        "no_comments": "comments",
        "no_header": "header",
        "no_rounding": "rounding",
        "one_mode": "two_mode",
        "unweighted": "weight",
    }
    for keyword in (flag[2:].replace("-", "_") for flag in flags):
        assert switches.get(keyword, keyword) in inspect.signature(predom.read).parameters


def test_the_user_s_words_are_no_flags(tmp_path):
    (tmp_path / "run--header.csv").write_text("source,target,weight\na,b,--two-mode\n")
    with pytest.raises(predom.ReadError, match=r'run--header\.csv, line 2.*"--two-mode".*weight=None'):
        predom.read(tmp_path / "run--header.csv")


@pytest.mark.parametrize(
    ("content", "options", "nodes", "total"),
    [
        (b"a|b|1,234", {"delimiter": "|", "decimal_mark": "comma"}, ("a", "b"), "617/500"),
        (b"a b\tc", {"delimiter": "\t"}, ("a b", "c"), "1"),
        (b"x y\ny z", {"header": True}, ("y", "z"), "1"),
        (b"\xe6 b", {"encoding": "windows-1251"}, ("ж", "b"), "1"),
        (b"7 a b", {"source_column": 2, "target_column": 3, "weight": 1}, ("a", "b"), "7"),
        (b"#a b\nb c", {"comments": False}, ("#a", "b", "c"), "2"),
        (b"a b -3", {"weight": None}, ("a", "b"), "1"),
        (b"1,1\n1,2", {"two_mode": True}, ("L1", "R1", "R2"), "2"),
        (b",a,b\na,0,3\nb,3,0", {"format": "matrix"}, ("a", "b"), "3"),
        (b'graph [node [id 1 label "a"] node [id 2 label "b"]]', {"names": "id"}, ("1", "2"), "0"),
        (b"2 1\n2\n1\n", {"format": "metis"}, ("1", "2"), "1"),
    ],
)
@pytest.mark.filterwarnings("ignore::predom.InputNote")
def test_options(content, options, nodes, total):
    graph = predom.read(io.BytesIO(content), **options)
    assert (graph.nodes, str(graph.total_weight)) == (nodes, total)


def test_a_sheet_is_picked(tmp_path):
    with pd.ExcelWriter(tmp_path / "ties.xlsx") as book:
        for sheet, target in (("kin", "b"), ("work", "c")):
            pd.DataFrame({"source": ["a"], "target": [target]}).to_excel(book, sheet_name=sheet, index=False)
    for sheet in ("work", 2):
        assert predom.read(tmp_path / "ties.xlsx", sheet=sheet).nodes == ("a", "c")


def test_an_error_has_the_line_and_speaks_of_keywords(tmp_path):
    (tmp_path / "bad.txt").write_text("a b 1\nb c -2\n")
    with pytest.raises(predom.ReadError, match=r"bad.txt.*weight=None \[see predom.read\]") as raised:
        predom.hierarchy(tmp_path / "bad.txt")
    assert raised.value.line == 2
    with pytest.raises(FileNotFoundError, match=r"absent\.txt"):
        predom.read(tmp_path / "absent.txt")


def test_exports_read_back(lesmis, tmp_path):
    hierarchy, tree = predom.hierarchy(lesmis), predom.cut_tree(lesmis)
    best = hierarchy.best
    for name in ("best.csv", "best.part"):
        best.save(tmp_path / name)
        assert predom.repair(lesmis, tmp_path / name, "source") == best
    best.save(tmp_path / "best.graphml")
    read = nx.read_graphml(tmp_path / "best.graphml")
    assert {data["label"]: data["cluster"] for data in read.nodes.values()} == best.to_dict()
    hierarchy.save(tmp_path / "levels.csv")
    assert pd.read_csv(tmp_path / "levels.csv").nunique().tolist()[1:] == list(map(len, hierarchy.levels))
    tree.save(tmp_path / "tree.csv")
    assert pd.read_csv(tmp_path / "tree.csv").to_numpy().tolist() == tree.to_pandas().to_numpy().tolist()
    predom.report(hierarchy, title="A & B").save(tmp_path / "page.html")
    assert "A &amp; B" in (tmp_path / "page.html").read_text()


def test_a_failed_export_leaves_nothing(lesmis, tmp_path):
    with pytest.raises(ValueError, match=r"\.csv"):
        predom.find(lesmis).save(tmp_path / "clusters.xyz")
    with pytest.raises(ValueError, match="leave out part_order="):
        predom.find(lesmis).save(tmp_path / "clusters.part", part_order="numbers")
    for result in (predom.find(lesmis), predom.index(lesmis), predom.report(lesmis)):
        with pytest.raises(FileNotFoundError, match="absent"):
            result.save(tmp_path / "absent" / "result.csv")
    assert not list(tmp_path.iterdir())


def test_a_saved_index(testdata, tmp_path):
    karate, path = nx.karate_club_graph(), tmp_path / "karate.predom"
    predom.index(karate).save(path)
    assert predom.load_index(path, karate).tree.edges == predom.cut_tree(karate).edges
    assert predom.load_index(path).tree.min_cut_value("0", "33") == 22
    with pytest.raises(ValueError, match="another graph"):
        predom.load_index(path, karate, weight=None)
    with pytest.raises(predom.ReadError, match="no saved index"):
        predom.load_index(testdata / "karate.csv")
    with pytest.raises(ValueError, match="leave out repeats="):
        predom.read(path, repeats="max")
    path.write_bytes(path.read_bytes()[:-9])
    with pytest.raises(predom.ReadError, match=r"karate\.predom"):
        predom.load_index(path)
    assert predom.index(testdata / "lesmis-v1.predom").tree.min_cut_value("Marius", "Valjean") == 81


def test_a_saved_index_tells_of_its_rounding(tmp_path):
    graph = predom.Graph.from_edges([0, 1], [1, 2], [1, 1e-60], rounding=True)
    predom.index(graph).save(tmp_path / "wide.predom")
    assert "rounded" in predom.load_index(tmp_path / "wide.predom").graph.notes[0]
    with pytest.raises(ValueError, match="were rounded"):
        predom.read(tmp_path / "wide.predom", rounding=False)


def test_a_file_keeps_its_attributes(tmp_path):
    karate = nx.karate_club_graph()
    nx.write_graphml(karate, tmp_path / "karate.graphml")
    graph = predom.read(tmp_path / "karate.graphml")
    assert graph.node_attributes["club"] == {str(node): club for node, club in karate.nodes(data="club")}
    assert predom.audit(graph, "club").to_pandas().equals(predom.audit(karate, "club").to_pandas())
    predom.find(graph).save(tmp_path / "found.graphml")
    assert nx.read_graphml(tmp_path / "found.graphml").nodes["33"]["club"] == "Officer"


def test_an_audit_is_saved_as_text(lesmis, tmp_path):
    audit = predom.audit(lesmis, {"Myriel": "=1+1", "Napoleon": "=1+1", "Marius": 'a,"b"'})
    audit.save(tmp_path / "audit.csv")
    table = pd.read_csv(tmp_path / "audit.csv")
    assert table["label"].tolist() == ["'=1+1", 'a,"b"']
    assert table["cut"].tolist() == [cluster.cut for cluster in audit]
    witness = audit[0].witnesses["web_community"]
    written = table.loc[0, ["web_witness", "web_inside", "web_outside"]].tolist()
    assert written == [*witness.subgroup, witness.inside, witness.outside]
    with pytest.raises(ValueError, match=r"one of \.csv, \.tsv"):
        audit.save(tmp_path / "audit.html")


def test_an_audits_lists_are_records_that_fit_a_cell(tmp_path):
    odd = ["a,b", 'c"', " d"]
    graph = nx.union(nx.complete_graph(odd), nx.complete_graph([f"{at:03000}" for at in range(12)]))
    predom.audit(graph, nx.connected_components(graph)).save(tmp_path / "audit.csv")
    long, short = pd.read_csv(tmp_path / "audit.csv")["sources"]
    assert len(long) < 32_767 and long.endswith(" and 2 more") and next(csv.reader([short])) == odd
