//! The defaults of `find` and `repair`, and `scales`.

use serde_json::{Value, json};

use crate::sandbox::{CLUBS, KARATE, LESMIS, Sandbox, group_sizes, items, names};

/// A ring of 60 cliques of five.
fn ring() -> Sandbox {
    let cliques = (0..300).flat_map(|vertex| (vertex / 5 * 5..vertex).map(move |other| (other, vertex)));
    let edges = cliques.chain((0..300).step_by(5).map(|vertex| (vertex, (vertex + 6) % 300)));
    Sandbox::with("g.txt", String::from_iter(edges.map(|(from, to)| format!("{from} {to}\n"))))
}

fn clique() -> Sandbox {
    Sandbox::with(
        "g.txt",
        String::from_iter((0..20).flat_map(|to| (0..to).map(move |from| format!("{from} {to}\n")))),
    )
}

#[test]
fn find_gives_the_best_level_of_scales() {
    let sandbox = ring();
    let (found, scales) = (sandbox.json(&["find", "g.txt"]), sandbox.json(&["scales", "g.txt"]));
    let best = &scales["levels"][scales["best"].as_u64().unwrap() as usize];
    assert_eq!(
        (group_sizes(&found), &found["verdict"], &scales["verdict"]),
        (vec![5; 60], &json!("clear"), &json!("clear"))
    );
    for key in ["resolution", "stability", "modularity"] {
        assert_eq!(found[key], best[key]);
    }
    for (name, label) in names(&scales["vertices"]).into_iter().zip(items(&best["labels"])) {
        assert!(names(&found["clusters"][label.as_u64().unwrap() as usize]["members"]).contains(&name));
    }
    assert!(items(&scales["ladder"]).iter().any(|rung| rung["resolution"] == "1"));

    let given = sandbox.json(&["find", "g.txt", "--resolution", "1"]);
    assert_eq!(
        [&given["resolution"], &given["stability"], &given["verdict"]],
        [&json!("1"), &Value::Null, &Value::Null]
    );
    assert!(group_sizes(&given).len() < 45);
    assert_eq!(
        sandbox.json(&["find", "g.txt", "--guarantee", "web", "--resolution", "auto"])["verdict"],
        "clear"
    );
}

#[test]
fn no_communities_means_the_components_and_a_remedy() {
    let sandbox = clique();
    for flags in [&[][..], &["--cohesion", "auto"]] {
        let call = [&["find", "g.txt"], flags].concat();
        let found = sandbox.json(&call);
        assert_eq!((group_sizes(&found), &found["verdict"]), (vec![20], &json!("none")));
        assert!(sandbox.text(&call).contains("--resolution 1"));
        assert!(sandbox.run(&[&call[..], &["-o", "c.csv"]].concat()).messages().contains("--resolution 1"));
    }
}

#[test]
fn a_largest_size_holds_in_both_commands() {
    let sandbox = clique();
    assert_eq!(group_sizes(&sandbox.json(&["find", "g.txt", "--max-size", "8"])), [8, 8, 4]);
    sandbox.text(&["scales", "g.txt", "--max-size", "8", "-o", "levels.csv"]);
    let table = String::from_utf8(sandbox.read("levels.csv")).unwrap();
    assert!(table.starts_with("vertex,level_0,level_1\n0,0,0\n") && table.ends_with("19,2,0\n"), "{table}");
    sandbox.run(&["find", "g.txt", "--max-size", "3", "--min-size", "4"]).assert_fails(2, "--max-size 3");
    sandbox.run(&["scales", "g.txt", "--max-size", "0"]).assert_fails(2, "--max-size");
    sandbox.run(&["scales", "g.txt", "-o", "levels.dot"]).assert_fails(2, ".csv");
}

#[test]
fn find_has_the_grades_that_an_audit_gives() {
    let sandbox = Sandbox::new();
    let found = sandbox.json(&["find", LESMIS, "--vertices", "-o", "found.csv"]);
    sandbox.write("c.json", sandbox.text(&["find", LESMIS, "--vertices", "--json"]));
    let audit = sandbox.json(&["audit", LESMIS, "--clusters", "c.json", "--vertices", "-o", "audited.csv"]);
    assert_eq!((&found["vertices"], items(&found["vertices"]).len()), (&audit["vertices"], 77));
    assert_eq!(sandbox.read("found.csv"), sandbox.read("audited.csv"));
}

#[test]
fn a_repair_is_graded_unless_a_condition_is_named() {
    let sandbox = Sandbox::new();
    let repair = |flags: &[&str]| sandbox.json(&[&["repair", KARATE, "--clusters", CLUBS], flags].concat());
    assert_eq!(repair(&[]), repair(&["--cohesion", "auto"]));
    assert_eq!(repair(&["--min-size", "3"]), repair(&["--guarantee", "connected"]));
    assert_ne!(repair(&[]), repair(&["--min-size", "3"]));
}

#[test]
fn quiet_json_has_the_notes_too() {
    let sandbox = Sandbox::new();
    let (loud, quiet) =
        (sandbox.run(&["find", LESMIS, "--json"]), sandbox.run(&["find", LESMIS, "--json", "-q"]));
    assert!(
        loud.text() == quiet.text()
            && quiet.messages().is_empty()
            && quiet.text().contains("verdict: diffuse")
    );
}
