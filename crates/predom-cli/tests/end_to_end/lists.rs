//! The ways to name vertices.

use crate::sandbox::{LESMIS, Sandbox, names};

/// A star of awkward names, and one vertex that is loosely tied to it.
const STAR: &str = "source,target,weight\n@hub,\"c, d\",5\n@hub,\"say \"\"hi\"\"\",5\n@hub,-1,5\n\
                    @hub,\"two\nlines\",5\n@hub,Zoë,5\n@hub,far,1\n";

fn members(sandbox: &Sandbox, graph: &str, list: &str) -> Vec<String> {
    let split = sandbox.json(&["community", graph, "--source", "far", "--against", list]);
    names(&split["opposite"]).into_iter().map(str::to_owned).collect()
}

#[test]
fn what_community_prints_is_a_list() {
    let sandbox = Sandbox::with("g.csv", STAR);
    let ask = ["community", "g.csv", "--source", "@hub", "--against", "far"];
    let community = sandbox.json(&ask)["community"].clone();
    assert_eq!(names(&community).len(), 6);
    let (table, json) = (sandbox.text(&ask), sandbox.text(&[&ask[..], &["--json"]].concat()));
    sandbox.write("table.txt", &table);
    sandbox.write("crlf.txt", table.replace('\n', "\r\n"));
    sandbox.write("c.json", &json);
    let record = table.lines().nth(1).unwrap().rsplit("  ").next().unwrap();
    for list in [record, &table, &json, "@table.txt", "@crlf.txt", "@c.json"] {
        assert_eq!(sandbox.json(&["maximal", "g.csv", "--set", list])["clusters"][0]["members"], community);
    }
    assert!(
        sandbox
            .feed("table.txt", &["check", "g.csv", "--set", "@-"])
            .text()
            .starts_with("6 vertices, cut 1,")
    );
}

#[test]
fn records_and_files_name_the_same_vertices() {
    let edges = "source,target,weight\nfar,-1,1\nfar,\"c, d\",1\nfar,Zoë,1\nfar,other,1\n";
    let sandbox = Sandbox::with("g.csv", edges);
    let lines = "-1\r\n\r\nc, d\r\n Zoë \r\n";
    sandbox.write("marked.txt", format!("\u{feff}{lines}"));
    sandbox.write(
        "utf-16.txt",
        Vec::from_iter(format!("\u{feff}{lines}").encode_utf16().flat_map(u16::to_le_bytes)),
    );
    sandbox.write("windows.txt", b"-1\nc, d\nZo\xeb");
    for list in ["-1,\"c, d\",Zoë", "\"c, d\", Zoë, -1, Zoë,", "@marked.txt", "@utf-16.txt", "@windows.txt"]
    {
        assert_eq!(members(&sandbox, "g.csv", list), ["-1", "c, d", "Zoë"], "{list}");
    }
}

#[test]
fn spaces_count_where_the_graph_has_them() {
    let sandbox = Sandbox::with("g.csv", "source,target\nfar,a\nfar,\" a\"\n");
    assert_eq!(members(&sandbox, "g.csv", " a"), [" a"]);
    assert_eq!(members(&sandbox, "g.csv", "a "), ["a"]);
}

#[test]
fn an_unknown_name_gets_a_hint_and_a_place() {
    let sandbox = Sandbox::with("set.txt", "Valjean\n\nCosete\n");
    let hint = "set.txt, line 3: no vertex is named \"Cosete\"; did you mean \"Cosette\"";
    sandbox.run(&["check", LESMIS, "--set", "@set.txt"]).assert_fails(1, hint);
    let call = ["community", LESMIS, "--source", "valjean", "--against", "Javert"];
    sandbox.run(&call).assert_fails(1, "--source: no vertex is named \"valjean\"; did you mean \"Valjean\"");
}

#[test]
fn sets_that_do_not_fit_are_refused_with_the_reason() {
    let sandbox = Sandbox::with("blank.txt", "\n \n");
    sandbox.run(&["maximal", LESMIS, "--set", "Marius,Cosette"]).assert_fails(1, "would rather leave");
    for refine in [&[][..], &["--refine"]] {
        let overlay = |second| {
            sandbox.run(&[&["overlay", LESMIS, "--set", "Myriel,Napoleon", "--set", second], refine].concat())
        };
        overlay("Marius,Cosette").assert_fails(1, "--set number 2: the set is no source community");
        overlay("Napoleon").assert_fails(1, "\"Napoleon\" is in both --set number 1 and --set number 2");
        overlay("@blank.txt").assert_fails(1, "blank.txt: the list is empty");
    }
    let call = ["community", LESMIS, "--source", "Javert", "--against", "Valjean,Javert"];
    sandbox.run(&call).assert_fails(1, "its own opponent");
}
