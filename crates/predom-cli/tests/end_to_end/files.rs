//! What `-o` writes, and what it refuses to.

use crate::sandbox::{LESMIS, Sandbox};

#[test]
fn the_extension_chooses_the_export() {
    let sandbox = Sandbox::new();
    for (command, file, words) in [
        (&["cluster", "--best"][..], "c.csv", "\nValjean,0\n"),
        (&["cluster", "--best"], "c.GraphML", "<graphml"),
        (&["cluster", "--best"], "c.part", "3\n2\n2\n2\n"),
        (&["maximal", "--set", "Valjean"], "m.dot", "subgraph"),
        (&["overlay", "--set", "Valjean"], "o.csv", "vertex,cluster\n"),
        (&["hierarchy"], "h.nwk", ";"),
        (&["hierarchy"], "h.csv", "\nValjean,"),
        (&["tree"], "t.csv", "\nValjean,Myriel,11\n"),
        (&["tree"], "t.graphml", "<graphml"),
        (&["tree"], "t.dot", "digraph"),
        (&["report"], "r.html", "<title>lesmis.csv"),
        (&["report", "--title", "Hugo"], "r.html", "<title>Hugo"),
    ] {
        assert_eq!(sandbox.text(&[command, &[LESMIS, "-o", file]].concat()), "");
        assert!(String::from_utf8(sandbox.read(file)).unwrap().contains(words), "{file}");
    }
    assert_eq!(sandbox.json(&["tree", LESMIS, "-o", "again.csv"])["root"], "Valjean");
    assert_eq!(sandbox.read("again.csv"), sandbox.read("t.csv"));
}

#[test]
fn the_output_is_checked_before_the_graph_is_read() {
    let sandbox = Sandbox::new();
    for (command, file, code, words) in [
        (&["cluster", "--best"][..], "c.nwk", 2, ".graphml"),
        (&["hierarchy"], "h.dot", 2, ".nwk"),
        (&["tree"], "t", 2, ".csv"),
        (&["report"], "r.png", 2, ".html"),
        (&["index"], "testdata", 2, "is a folder"),
        (&["index"], "new/", 2, "is a folder"),
        (&["index"], "nowhere/i", 1, "there is no folder nowhere"),
    ] {
        sandbox.run(&[command, &["missing.csv", "-o", file]].concat()).assert_fails(code, words);
    }
}

#[test]
fn no_input_is_overwritten() {
    let sandbox = Sandbox::with("set.csv", "Valjean\n");
    let graph = sandbox.read(LESMIS);
    std::fs::hard_link(sandbox.path(LESMIS), sandbox.path("link.csv")).unwrap();
    for file in [LESMIS, "./testdata/../testdata/lesmis.csv", "link.csv"] {
        for command in [&["cluster", "--best"][..], &["hierarchy"], &["tree"], &["index"]] {
            sandbox.run(&[command, &[LESMIS, "-o", file]].concat()).assert_fails(2, "also an input");
        }
    }
    sandbox.feed(LESMIS, &["tree", "-", "-o", LESMIS]).assert_fails(2, "also an input");
    sandbox.run(&["maximal", LESMIS, "--set", "@set.csv", "-o", "set.csv"]).assert_fails(2, "also an input");
    assert_eq!((sandbox.read(LESMIS), sandbox.read("set.csv")), (graph, b"Valjean\n".to_vec()));
}

#[test]
fn a_failure_leaves_the_old_file() {
    let sandbox = Sandbox::with("old.csv", "old");
    sandbox.run(&["cluster", LESMIS, "--level", "11", "-o", "old.csv"]).assert_fails(1, "levels 0 to 10");
    assert_eq!(sandbox.read("old.csv"), b"old");
}

#[test]
fn an_index_replaces_only_an_index() {
    let sandbox = Sandbox::with("graph", "a b\n");
    sandbox.run(&["index", LESMIS, "-o", "graph"]).assert_fails(2, "is no index");
    assert_eq!(sandbox.read("graph"), b"a b\n");
    sandbox.run(&["index", LESMIS, "-o", "new.CSV"]).assert_fails(2, "new.predom");
    sandbox.write("saved", "");
    sandbox.text(&["index", LESMIS, "-o", "saved"]);
    sandbox.text(&["index", "graph", "-o", "saved"]);
    assert_eq!(sandbox.json(&["info", "saved"])["edges"], 1);
}

#[test]
fn a_graphml_export_keeps_the_ids_and_attributes_of_the_nodes() {
    let gml =
        r#"graph [ node [ id 1 label "2" town "Rome" ] node [ id 2 label "1" ] edge [ source 1 target 2 ] ]"#;
    let sandbox = Sandbox::with("g.gml", gml);
    for command in
        [&["cluster", "--best"][..], &["tree"], &["components"], &["repair", "--attribute", "town"]]
    {
        let outcome = sandbox.run(&[command, &["g.gml", "-o", "out.graphml"]].concat());
        assert!(outcome.messages().contains("--names id"), "{}", outcome.messages());
        let export = String::from_utf8(sandbox.read("out.graphml")).unwrap();
        let first = export.lines().find(|line| line.contains(r#"<node id="1">"#)).unwrap();
        assert!(first.contains(">2</data>") && first.contains(">Rome</data>"), "{export}");
    }
    assert_eq!(sandbox.json(&["hierarchy", "g.gml"])["vertices"][0], "2");
    assert_eq!(sandbox.json(&["hierarchy", "g.gml", "--names", "id"])["vertices"][0], "1");
}

#[test]
fn a_partition_has_line_i_for_vertex_i() {
    let sandbox = Sandbox::with("g.txt", "3 4\n4 5\n1 2\n");
    let export = |flags: &[&str]| {
        sandbox.text(&[&["components", "g.txt", "-o", "g.part"], flags].concat());
        sandbox.read("g.part")
    };
    assert_eq!(export(&[]), b"1\n1\n0\n0\n0\n");
    assert_eq!(export(&["--part-order", "graph"]), b"0\n0\n0\n1\n1\n");
    assert_eq!(export(&["--part-order", "numbers"]), b"1\n1\n0\n0\n0\n");
    sandbox.run(&["components", "g.txt", "-o", "g.csv", "--part-order", "numbers"]).assert_fails(2, ".part");
}
