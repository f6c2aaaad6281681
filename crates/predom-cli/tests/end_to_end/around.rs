//! The community around a few vertices.

use serde_json::json;

use crate::sandbox::{LESMIS, Sandbox, group_sizes, items};

const CALL: [&str; 4] = ["around", LESMIS, "--set", "Enjolras,Courfeyrac"];

#[test]
fn check_and_report_take_the_result_as_it_is() {
    let sandbox = Sandbox::new();
    let around = sandbox.json(&CALL);
    sandbox.write("a.json", sandbox.text(&[&CALL[..], &["--json"]].concat()));
    for file in ["a.csv", "a.tsv"] {
        sandbox.text(&[&CALL[..], &["-o", file]].concat());
    }
    let (size, cut) = (items(&around["members"]).len(), around["cut"].as_str().unwrap());
    for file in ["a.json", "a.csv", "a.tsv"] {
        let checked = sandbox.text(&["check", LESMIS, "--set", &format!("@{file}")]);
        assert!(checked.starts_with(&format!("{size} vertices, cut {cut},")), "{file}: {checked}");
        let kept = sandbox.json(&["repair", LESMIS, "--clusters", file, "--guarantee", "connected"]);
        assert_eq!(group_sizes(&kept), [size]);
        sandbox.text(&["report", LESMIS, "--clusters", file, "-o", "a.html"]);
    }
}

#[test]
fn graphml_has_the_subgraph_with_its_grades() {
    let sandbox = Sandbox::new();
    sandbox.text(&[
        "around",
        LESMIS,
        "--set",
        "Myriel,MmeMagloire,MlleBaptistine",
        "--size",
        "3",
        "-o",
        "a.graphml",
    ]);
    assert_eq!(
        sandbox.json(&["info", "a.graphml"]),
        json!({"vertices": 3, "edges": 3, "weight": "24", "components": 1})
    );
    assert!(
        String::from_utf8(sandbox.read("a.graphml"))
            .unwrap()
            .contains(r#"<data key="rank">3</data><data key="share">0."#)
    );
}

#[test]
fn odd_seeds_are_named_and_wrong_calls_refused() {
    let sandbox = Sandbox::with("g.txt", "a b\nb c\nc a\nx y\ny z\nz x\np q\nq r\nr s\ns p\n");
    let outcome = sandbox.run(&["around", "g.txt", "--set", "a,b,x", "--json"]);
    assert!(outcome.json()["stray_seeds"] == json!(["x"]) && outcome.messages().contains("elsewhere: x"));
    let loose = sandbox.json(&["around", "g.txt", "--set", "a,b,x", "--size", "3", "--cohesion", "0.5"]);
    assert_eq!((&loose["loose_seeds"], items(&loose["members"]).len()), (&json!(["x"]), 2));
    sandbox.run(&["around", "g.txt", "--set", "a,nobody"]).assert_fails(1, "no vertex is named");
    sandbox.run(&["around", "g.txt", "--set", "a,b", "--size", "1"]).assert_fails(2, "2 or more");
    sandbox.run(&["around", "g.txt", "--set", "a", "--guarantee", "web"]).assert_fails(2, "source");
    sandbox.run(&["around", "g.txt", "--set", "a", "-o", "a.dot"]).assert_fails(2, ".graphml");
}
