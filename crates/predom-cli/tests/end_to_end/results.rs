//! Known results, and the shape of the JSON.

use serde_json::json;

use crate::sandbox::{KARATE, LESMIS, Sandbox, group_sizes, items, names};

#[test]
fn one_edge_gives_the_documented_json() {
    let sandbox = Sandbox::with("ab.csv", "source,target,weight\na,b,0.5\n");
    let ask = |command: &[&str]| sandbox.json(&[command, &["ab.csv"]].concat());
    assert_eq!(ask(&["info"]), json!({"vertices": 2, "edges": 1, "weight": "1/2", "components": 1}));

    let hierarchy = ask(&["hierarchy"]);
    let source = &hierarchy["clusters"][2]["source"];
    assert!(source == "a" || source == "b");
    let expected = json!({
        "vertices": ["a", "b"],
        "levels": [{"alpha": "1/2", "clusters": 2, "unclustered": 2, "modularity": -0.5},
                   {"alpha": "0", "clusters": 1, "unclustered": 0, "modularity": 0.0}],
        "best": 1,
        "clusters": [{"level": 0, "parent": 2, "size": 1, "cut": "1/2", "source": "a"},
                     {"level": 0, "parent": 2, "size": 1, "cut": "1/2", "source": "b"},
                     {"level": 1, "parent": null, "size": 2, "cut": "0", "source": source}]});
    assert_eq!(hierarchy, expected);
    assert_eq!(
        ask(&["cluster", "--best"]),
        json!({"level": 1, "alpha": "0", "modularity": 0.0, "unclustered": 0,
               "clusters": [{"source": source, "cut": "0", "members": ["a", "b"]}]})
    );
    let tree = ask(&["tree"]);
    let child = if tree["root"] == "a" { "b" } else { "a" };
    assert_eq!(tree["edges"], json!([{"parent": tree["root"], "child": child, "weight": "1/2"}]));
    let communities = ask(&["communities"]);
    let single = json!({"source": "a", "opponent": "b", "size": 1, "cut": "1/2"});
    assert!(items(&communities["communities"]).contains(&single));
}

#[test]
fn the_karate_club_splits_with_two_indecisive() {
    let split = Sandbox::new().json(&["community", KARATE, "--source", "1", "--against", "34"]);
    assert_eq!(split["cut"], "10");
    assert_eq!([&split["community"], &split["opposite"]].map(|side| items(side).len()), [15, 17]);
    assert_eq!(names(&split["indecisive"]), ["3", "10"]);
}

#[test]
fn lesmis_has_eleven_levels_and_three_ways_to_the_best() {
    let sandbox = Sandbox::new();
    let hierarchy = sandbox.json(&["hierarchy", LESMIS]);
    assert_eq!(items(&hierarchy["levels"]).len(), 11);
    assert_eq!((&hierarchy["best"], &hierarchy["levels"][4]["alpha"]), (&json!(4), &json!("7/3")));
    for choice in ["--best", "--level=4", "--alpha=7/3", "--alpha=2.5"] {
        let best = sandbox.json(&["cluster", LESMIS, choice]);
        assert_eq!(format!("{:.4}", best["modularity"].as_f64().unwrap()), "0.2734");
        assert_eq!(group_sizes(&best), [34, 8, 3]);
    }
    let just_below = sandbox.json(&["cluster", LESMIS, "--alpha", "2.3333333333333333333"]);
    assert_eq!(group_sizes(&just_below), [40, 8, 3]);
}

#[test]
fn lesmis_has_the_papers_maximal_clustering() {
    let sandbox = Sandbox::new();
    assert_eq!(items(&sandbox.json(&["communities", LESMIS])["communities"]).len(), 151);
    let best = sandbox.json(&["cluster", LESMIS, "--best"]);
    let around =
        sandbox.json(&["maximal", LESMIS, "--set", &names(&best["clusters"][0]["members"]).join(",")]);
    assert_eq!((items(&around["clusters"]).len(), &around["unclustered"]), (24, &json!(18)));
}

#[test]
fn lesmis_has_the_papers_tree_and_overlay() {
    let sandbox = Sandbox::new();
    let tree = sandbox.json(&["tree", LESMIS]);
    assert_eq!(tree["root"], "Valjean");
    let side = |source, against: &str| {
        names(&sandbox.json(&["community", LESMIS, "--source", source, "--against", against])["community"])
            .join(",")
    };
    let children = items(&tree["edges"]).iter().filter(|edge| edge["parent"] == "Valjean");
    let subtrees = children.map(|edge| side(edge["child"].as_str().unwrap(), "Valjean"));
    let groups = Vec::from_iter(subtrees.filter(|list| list.contains(',')));
    assert_eq!(side("Valjean", &groups.join(",")).split(',').count(), 14);

    let mut call = vec!["overlay", LESMIS];
    call.extend(groups.iter().flat_map(|group| ["--set", group]));
    let overlay = sandbox.json(&call);
    assert_eq!(group_sizes(&overlay), [25, 17, 10, 10, 9, 3, 2]);
    assert!(overlay["clusters"][1]["source"].is_null());
    call.push("--refine");
    let refined = sandbox.json(&call);
    assert_eq!(group_sizes(&refined), [25, 14, 10, 10, 9, 3, 2]);
    assert_eq!(refined["clusters"][1]["source"], "Valjean");
}

#[test]
fn extending_keeps_the_clusters_and_adds_communities() {
    let sandbox = Sandbox::new();
    let plain = sandbox.json(&["cluster", KARATE, "--best"]);
    let extended = sandbox.json(&["cluster", KARATE, "--best", "--extend"]);
    assert_eq!((group_sizes(&plain), group_sizes(&extended)), (vec![7], vec![17, 7]));
    assert_eq!(extended["clusters"][1], plain["clusters"][0]);
    let new = &extended["clusters"][0];
    let check = sandbox.json(&["check", KARATE, "--set", &names(&new["members"]).join(",")]);
    assert!(items(&check["sources"]).contains(&new["source"]));
}

#[test]
fn a_failed_test_has_a_witness() {
    let sandbox = Sandbox::with("path.csv", "source,target,weight\na,b,5\nb,c,1\nc,d,2\nd,e,7\n");
    let check = |set| sandbox.json(&["check", "path.csv", "--set", set]);
    let none = json!({"web_community": null, "extreme_set": null, "source_community": null});
    assert_eq!(
        check("a,b"),
        json!({"web_community": true, "extreme_set": true, "sources": ["a", "b"], "witnesses": none, "cohesion": "5/6"})
    );
    let weak = check("a,b,c");
    assert_eq!((&weak["web_community"], &weak["extreme_set"]), (&json!(false), &json!(false)));
    assert_eq!(weak["sources"], json!(["c"]));
    assert_eq!(weak["witnesses"]["web_community"], json!({"subgroup": ["c"], "inside": "1", "outside": "2"}));
    let apart = check("a,b,d");
    assert_eq!(apart["sources"], json!([]));
    assert_eq!(apart["witnesses"]["source_community"]["subgroup"], json!(["d"]));
    assert!(
        sandbox.text(&["check", "path.csv", "--set", "a,b,d"]).contains("d would rather leave, even with")
    );
}

#[test]
fn graphs_with_no_edge_just_work() {
    for (vertices, content) in [(0, ""), (1, "1 0\n\n"), (3, "3 0\n\n\n\n")] {
        let sandbox = Sandbox::with("g.graph", content);
        sandbox.text(&["index", "g.graph", "-o", "g.predom"]);
        for graph in ["g.graph", "g.predom"] {
            assert_eq!(sandbox.json(&["info", graph])["components"], vertices);
            assert_eq!(items(&sandbox.json(&["hierarchy", graph])["levels"]).len(), 1);
            assert_eq!(sandbox.json(&["tree", graph])["root"].is_null(), vertices == 0);
            for choice in ["--best", "--alpha=1", "--level=0"] {
                let clustering = sandbox.json(&["cluster", graph, choice, "--extend"]);
                assert_eq!(
                    (items(&clustering["clusters"]).len(), &clustering["unclustered"]),
                    (vertices, &json!(0))
                );
            }
            for command in ["info", "hierarchy", "tree", "communities"] {
                assert!(sandbox.text(&[command, graph]).ends_with('\n'));
            }
            assert!(sandbox.text(&["report", graph, "-o", "-"]).contains("<title>"));
        }
    }
}
