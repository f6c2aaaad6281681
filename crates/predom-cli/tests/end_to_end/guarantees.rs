//! `find`, `audit`, `repair`, `extreme`, `components` and `mincut`, held against `check` and each other.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::sandbox::{CLUBS, KARATE, LESMIS, Sandbox, group_sizes, items, names};

/// Two heavy triangles on one light edge, a leaf `g` on the second, and a separate pair.
const BARBELL: &str = "source,target,weight\na,b,2\nb,c,2\nc,a,2\nc,d,1\nd,e,2\ne,f,2\nf,d,2\nf,g,1\nx,y,3\n";

/// Each cluster as the letters of its members, sorted.
fn letters(clustering: &Value) -> Vec<String> {
    let word = |cluster: &Value| BTreeSet::from_iter(names(&cluster["members"])).into_iter().collect();
    BTreeSet::from_iter(items(&clustering["clusters"]).iter().map(word)).into_iter().collect()
}

fn check(sandbox: &Sandbox, graph: &str, members: &[&str]) -> Value {
    sandbox.json(&["check", graph, "--set", &members.join(",")])
}

#[test]
fn each_found_or_repaired_cluster_passes_check() {
    let sandbox = Sandbox::with("g.csv", BARBELL);
    for guarantee in ["web", "source", "extreme"] {
        let mut checked = 0;
        for call in [&["find", LESMIS][..], &["find", "g.csv"], &["repair", KARATE, "--clusters", CLUBS]] {
            let clustering = sandbox.json(&[call, &["--guarantee", guarantee]].concat());
            let groups = items(&clustering["clusters"]).iter().take(group_sizes(&clustering).len());
            for cluster in groups {
                let tests = check(&sandbox, call[1], &names(&cluster["members"]));
                let passed = match guarantee {
                    "web" => tests["web_community"] == true,
                    "source" => items(&tests["sources"]).contains(&cluster["source"]),
                    _ => tests["extreme_set"] == true,
                };
                assert!(passed, "{call:?}, {guarantee}: {cluster}");
                checked += 1;
            }
        }
        assert!(checked > 1, "{guarantee}");
    }
}

#[test]
fn find_takes_connected_unless_told_and_follows_its_flags() {
    let sandbox = Sandbox::with("g.csv", BARBELL);
    let find = |flags: &[&str]| letters(&sandbox.json(&[&["find", "g.csv"], flags].concat()));
    assert_eq!(find(&[]), ["abc", "defg", "xy"]);
    assert_eq!(find(&["--min-cut", "3/2"]), ["abc", "def", "g", "xy"]);
    assert_eq!(find(&["--min-cut", "3.5"]), ["abc", "def", "g", "x", "y"]);
    assert_eq!(find(&["--resolution", "0"]), ["abcdefg", "xy"]);
    assert_eq!(sandbox.json(&["find", LESMIS]), sandbox.json(&["find", LESMIS, "--guarantee", "connected"]));
}

#[test]
fn an_audit_has_an_entry_for_each_label() {
    let sandbox = Sandbox::with("g.csv", BARBELL);
    sandbox.write("c.csv", "vertex,cluster\na,long\nb,long\nc,long\nd,long\ne,torn\ng,torn\nf,one\nx,NA\n");
    let outcome = sandbox.run(&["audit", "g.csv", "--clusters", "c.csv", "--json"]);
    let audit: Value = serde_json::from_str(&outcome.text()).unwrap();
    let keys = ["label", "size", "cut", "min_cut", "well_connected"];
    let rows = Vec::from_iter(items(&audit["clusters"]).iter().map(|entry| keys.map(|key| &entry[key])));
    let expected = [
        json!(["long", 4, "4", "1", true]),
        json!(["torn", 2, "5", "0", false]),
        json!(["one", 1, "5", null, null]),
    ];
    assert_eq!(json!(rows), json!(expected));
    assert_eq!(audit["clusters"][0]["min_cut_side"], json!(["d"]));
    assert_eq!(audit["unclustered"], 3);
    assert_eq!(audit["summary"]["tested"], json!({"clusters": 2, "vertices": 6}));
    assert_eq!(audit["summary"]["connected"], json!({"clusters": 1, "vertices": 4}));
    assert!(outcome.messages().contains("unclustered"), "{}", outcome.messages());

    for (entry, members) in items(&audit["clusters"]).iter().zip(["a,b,c,d", "e,g", "f"]) {
        for (key, value) in check(&sandbox, "g.csv", &[members]).as_object().unwrap() {
            assert_eq!(entry[key], *value, "{key} of {members}");
        }
    }
}

#[test]
fn each_form_of_a_clustering_gives_the_same_audit() {
    let sandbox = Sandbox::new();
    sandbox.write("c.json", sandbox.text(&["find", LESMIS, "--json"]));
    for file in ["c.csv", "c.part", "c.graphml"] {
        sandbox.text(&["find", LESMIS, "-o", file]);
    }
    sandbox.text(&["index", LESMIS, "-o", "g.predom"]);
    let expected = sandbox.text(&["audit", LESMIS, "--clusters", "c.json"]);
    assert!(expected.contains("first failure"), "{expected}");
    for call in [
        &[LESMIS, "--clusters", "c.csv"][..],
        &[LESMIS, "--clusters", "c.csv", "--vertex-column", "vertex", "--cluster-column", "2"],
        &[LESMIS, "--clusters", "c.part"],
        &[LESMIS, "--clusters", "-"],
        &["g.predom", "--clusters", "c.csv"],
        &["c.graphml", "--attribute", "cluster"],
    ] {
        assert_eq!(sandbox.feed("c.json", &[&["audit"], call].concat()).text(), expected, "{call:?}");
    }
}

#[test]
fn a_repair_keeps_the_labels_and_says_what_it_did() {
    let sandbox = Sandbox::with("g.csv", BARBELL);
    let rows = String::from_iter("abcdefg".chars().map(|name| format!("{name},big\n")));
    sandbox.write("c.csv", format!("vertex,cluster\n{rows}x,pair\ny,pair\n"));
    let call = ["repair", "g.csv", "--clusters", "c.csv", "--guarantee", "connected", "--min-cut", "2"];
    let repaired = sandbox.json(&call);
    assert_eq!(letters(&repaired), ["abc", "def", "g", "xy"]);
    let labels = Vec::from_iter(items(&repaired["clusters"]).iter().map(|cluster| &cluster["label"]));
    assert_eq!(labels, ["big", "big", "pair", "big"]);

    let summary = "kept 1 of 2 clusters whole, split 1, and let 1 vertex go";
    let printed = sandbox.text(&call);
    assert!(printed.contains(summary) && printed.contains("2  pair      2    0  x,y"), "{printed}");
    assert!(sandbox.run(&[&call[..], &["-o", "out.csv"]].concat()).messages().contains(summary));
    let again = sandbox.text(&["repair", "g.csv", "--clusters", "out.csv", "--min-cut", "2"]);
    assert!(again.starts_with("Repair kept 3 of 3 clusters whole\n"), "{again}");
}

#[test]
fn extreme_sets_nest_and_each_passes_check() {
    let sandbox = Sandbox::new();
    let extreme = sandbox.json(&["extreme", LESMIS]);
    let (vertices, sets) = (names(&extreme["vertices"]), items(&extreme["sets"]));
    let mut members = Vec::from_iter(vertices.iter().map(|&name| vec![name]));
    members.resize(sets.len(), Vec::new());
    for (at, set) in sets.iter().enumerate() {
        let own = members[at].clone();
        assert_eq!(set["size"], own.len());
        if own.len() > 1 {
            let printed = sandbox.text(&["check", LESMIS, "--set", &own.join(",")]);
            assert!(printed.contains(&format!("cut {},", set["cut"].as_str().unwrap())), "{printed}");
            assert!(printed.contains("extreme set       yes"), "{printed}");
        }
        if let Some(parent) = set["parent"].as_u64() {
            assert!(parent as usize > at);
            members[parent as usize].extend(own);
        }
    }
    assert!(sets.len() > vertices.len() + 1);
    assert_eq!(sets[sets.len() - 1], json!({"parent": null, "size": 77, "cut": "0"}));
}

#[test]
fn components_part_at_each_cheaper_cut() {
    let sandbox = Sandbox::with("g.csv", BARBELL);
    let at = |least| letters(&sandbox.json(&["components", "g.csv", "--connectivity", least]));
    assert_eq!(letters(&sandbox.json(&["components", "g.csv"])), ["abcdefg", "xy"]);
    assert_eq!(at("0"), ["abcdefgxy"]);
    assert_eq!(at("1"), ["abcdefg", "xy"]);
    assert_eq!(at("4/3"), ["abc", "def", "g", "xy"]);
    assert_eq!(at("4"), ["abc", "def", "g", "x", "y"]);
    assert_eq!(at("4.01").len(), 9);
}

#[test]
fn the_min_cut_comes_with_its_smaller_side() {
    let sandbox = Sandbox::with("apart.csv", BARBELL);
    sandbox.write("g.txt", "a b 2\nb c 2\nc a 2\nc d 0.5\nd e 2\n");
    assert_eq!(sandbox.json(&["mincut", "g.txt"]), json!({"cut": "1/2", "side": ["d", "e"]}));
    assert_eq!(sandbox.json(&["mincut", "apart.csv"]), json!({"cut": "0", "side": ["x", "y"]}));
}

#[test]
fn graphs_with_no_vertex_one_vertex_or_no_edge_work() {
    for count in [0, 1, 3] {
        let sandbox = Sandbox::with("g.graph", format!("{count} 0\n{}", "\n".repeat(count)));
        sandbox.write("c.json", sandbox.text(&["components", "g.graph", "--json"]));
        for guarantee in ["connected", "web", "source", "extreme"] {
            for command in [&["find"][..], &["repair", "--clusters", "c.json"]] {
                let call = [command, &["g.graph", "--guarantee", guarantee, "--min-cut", "log10"]].concat();
                assert_eq!(items(&sandbox.json(&call)["clusters"]).len(), count, "{call:?}");
                assert!(sandbox.text(&call).contains("modularity 0.0000"), "{call:?}");
            }
        }
        assert!(sandbox.text(&["audit", "g.graph", "--clusters", "c.json"]).starts_with("0 clusters"));
        assert_eq!(items(&sandbox.json(&["extreme", "g.graph"])["sets"]).len(), count);
        assert_eq!(sandbox.json(&["mincut", "g.graph"])["cut"], json!((count > 1).then_some("0")));
        assert!(sandbox.text(&["report", "g.graph", "--find", "-o", "-"]).contains("Connected clusters"));
    }
}

#[test]
fn a_bad_clustering_is_refused_with_its_line() {
    let sandbox = Sandbox::with("unknown.csv", "vertex,cluster\nValjean,1\nCosete,1\n");
    sandbox.write("twice.csv", "vertex,cluster\nValjean,1\nJavert,1\nValjean,2\n");
    sandbox.write("short.part", "0\n1\n0\n");
    sandbox.write("cut.json", "{\"clusters\": [\n{\"members\": [\"Valjean\"");
    sandbox.write("old.csv", "old");
    for command in [&["audit", "-o", "old.csv"][..], &["repair", "-o", "old.csv"], &["report", "-o", "-"]] {
        for (file, words) in [
            ("unknown.csv", "unknown.csv, line 3"),
            ("unknown.csv", "\"Cosette\""),
            ("twice.csv", "twice.csv, line 4"),
            ("short.part", "77"),
            ("cut.json", "cut.json, line 2"),
            ("missing.csv", "cannot read missing.csv"),
        ] {
            sandbox.run(&[command, &[LESMIS, "--clusters", file]].concat()).assert_fails(1, words);
        }
    }
    assert_eq!(sandbox.read("old.csv"), b"old");
}

#[test]
fn a_wrong_call_exits_with_2() {
    let sandbox = Sandbox::new();
    for (call, words) in [
        (&["audit", KARATE][..], "--clusters"),
        (&["repair", KARATE, "--clusters", CLUBS, "--attribute", "club"], "cannot be used with"),
        (&["audit", "-", "--clusters", "-"], "only once"),
        (&["audit", KARATE, "--clusters", CLUBS, "-o", "a.dot"], ".csv"),
        (&["audit", KARATE, "--clusters", CLUBS, "-o", CLUBS], "also an input"),
        (&["repair", KARATE, "--clusters", CLUBS, "-o", CLUBS], "also an input"),
        (&["find", KARATE, "--guarantee", "strong"], "extreme"),
        (&["find", KARATE, "--min-cut", "-1"], "log10"),
        (&["find", KARATE, "--min-cut", "log2"], "log10"),
        (&["find", KARATE, "--resolution", "-1"], "negative"),
        (&["components", KARATE, "--connectivity", "many"], "7/3"),
        (&["report", KARATE, "-o", "-", "--guarantee", "web"], "add --find"),
        (&["report", KARATE, "-o", "-", "--find", "--clusters", CLUBS], "cannot be used with"),
    ] {
        sandbox.run(call).assert_fails(2, words);
    }
}

#[test]
fn log10_needs_integer_weights() {
    let sandbox = Sandbox::with("g.txt", "a b 1\nb c 0.5\n");
    sandbox.write("c.csv", "vertex,cluster\na,1\nb,1\nc,1\n");
    for command in [&["find"][..], &["repair", "--clusters", "c.csv"]] {
        let call = [command, &["g.txt", "--min-cut", "log10"]].concat();
        sandbox.run(&call).assert_fails(1, "--unweighted");
        assert_eq!(letters(&sandbox.json(&[&call[..], &["--unweighted"]].concat())), ["abc"]);
    }
    let audit = sandbox.json(&["audit", "g.txt", "--clusters", "c.csv"]);
    assert_eq!(audit["clusters"][0]["min_cut"], "1/2");
    assert!(audit["clusters"][0]["well_connected"].is_null() && audit["summary"]["well_connected"].is_null());
}

#[test]
fn an_audit_in_csv_holds_no_formula() {
    let sandbox = Sandbox::with("g.csv", "source,target,weight\n=A1,b,1\nb,\"c, d\",5\n=A1,e,3\n");
    sandbox.write("c.csv", "vertex,cluster\n=A1,+x\nb,+x\n\"c, d\",+x\ne,\"@\"\"y\"\"\nz\"\n");
    let summary = sandbox.text(&["audit", "g.csv", "--clusters", "c.csv", "-o", "audit.csv"]);
    assert!(summary.starts_with("1 cluster of two or more, with 75%") && !summary.contains("label"));
    let mut table = csv::Reader::from_path(sandbox.path("audit.csv")).unwrap();
    let header = table.headers().unwrap().clone();
    let rows = Vec::from_iter(table.records().map(Result::unwrap));
    let cell = |row: usize, name| &rows[row][header.iter().position(|title| title == name).unwrap()];
    assert_eq!([cell(0, "label"), cell(1, "label")], ["'+x", "'@\"y\"\nz"]);
    let witness = ["min_cut_side", "web_witness", "web_inside", "web_outside"].map(|name| cell(0, name));
    assert_eq!(witness, ["'=A1", "'=A1", "1", "3"]);
    assert!(rows.iter().flatten().all(|cell| !cell.starts_with(['=', '+', '-', '@'])), "{rows:?}");
}

#[test]
fn a_best_level_of_little_use_names_find() {
    let edges = (0..12).flat_map(|from| [1, 2].map(|step| format!("{from} {}\n", (from + step) % 12)));
    let sandbox = Sandbox::with("ring.txt", String::from_iter(edges));
    let messages = |call: &[&str]| sandbox.run(call).messages();
    let hint = messages(&["hierarchy", "ring.txt"]);
    assert!(
        hint.lines().any(|line| line.contains("one cluster of everything") && line.contains("predom find"))
    );
    assert!(messages(&["report", "ring.txt", "-o", "-", "--hierarchy"]).contains("try `predom report`"));
    assert!(!messages(&["report", "ring.txt", "-o", "-"]).contains("best level"));
    assert!(!messages(&["hierarchy", "ring.txt", "-q"]).contains("best level"));
    assert!(!messages(&["hierarchy", LESMIS]).contains("best level"));
}

#[test]
fn a_report_holds_the_clustering_that_it_was_given_or_found() {
    let sandbox = Sandbox::new();
    let given = |flags: &[&str]| {
        let page = sandbox.text(&[&["report", KARATE, "-o", "-"], flags].concat());
        let data = page.split_once(r#"id="data">"#).unwrap().1.split_once('<').unwrap().0;
        serde_json::from_str::<Value>(data).unwrap()["given"].get(0).cloned().unwrap_or_default()
    };
    assert!(given(&["--hierarchy"]).is_null());
    let clubs = given(&["--clusters", CLUBS]);
    assert_eq!(
        (&clubs["name"], &clubs["label"]),
        (&json!("karate-clubs.csv"), &json!(["Mr. Hi", "Officer"]))
    );
    let found = sandbox.json(&["find", KARATE, "--guarantee", "source"]);
    let cuts = Vec::from_iter(items(&found["clusters"]).iter().map(|cluster| &cluster["cut"]));
    assert_eq!(given(&["--find", "--guarantee", "source"])["cut"], json!(cuts));
}
