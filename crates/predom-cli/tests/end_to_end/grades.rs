//! Cohesion and size in `audit`, `repair` and `find`, and the settings of the search.

use serde_json::{Value, json};

use crate::sandbox::{CLUBS, KARATE, LESMIS, Sandbox, group_sizes, items};

/// Two triangles with `c` and `d` between them, a leaf `g` that has no label, and a separate pair.
const GRAPH: &str = "source,target,weight\na,b,2\nb,c,2\nc,a,2\nc,d,1.5\nd,e,2\ne,f,2\nf,d,2\nf,g,1\nx,y,3\n";
const CLUSTERS: &str = "vertex,cluster\na,=red\nb,=red\nc,=red\nd,=red\ne,blue\nf,blue\nx,=red\ny,=red\n";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::with("g.csv", GRAPH);
    sandbox.write("c.csv", CLUSTERS);
    sandbox
}

fn lines(sandbox: &Sandbox, file: &str) -> Vec<String> {
    String::from_utf8(sandbox.read(file)).unwrap().lines().map(str::to_owned).collect()
}

#[test]
fn an_audit_grades_clusters_and_vertices() {
    let (sandbox, call) = (sandbox(), ["audit", "g.csv", "--clusters", "c.csv"]);
    assert!(sandbox.json(&call).get("vertices").is_none());
    let audit = sandbox.json(&[&call[..], &["--vertices"]].concat());
    let grades = |entry: &Value| json!(["cohesion", "conductance", "web_members"].map(|key| &entry[key]));
    assert_eq!(
        Vec::from_iter(items(&audit["clusters"]).iter().map(grades)),
        [json!(["3/11", "2/5", 5]), json!(["2/5", "5/9", 0])]
    );
    assert_eq!(
        [&audit["vertices"][0], &audit["vertices"][3], &audit["vertices"][6]].map(Value::clone),
        [
            json!({"name": "a", "label": "=red", "share": "1", "cohesion": "8/11", "rival": null, "rival_share": "0"}),
            json!({"name": "d", "label": "=red", "share": "3/11", "cohesion": "3/11", "rival": "blue", "rival_share": "8/11"}),
            json!({"name": "g", "label": null, "share": "0", "cohesion": "0", "rival": "blue", "rival_share": "1"}),
        ]
    );
    let kept =
        |audit: &Value| Vec::from_iter(items(&audit["ladder"]).iter().map(|rung| rung["vertices"].clone()));
    assert_eq!(kept(&audit), [8, 7, 5, 5, 2]);
    let large = sandbox.json(&[&call[..], &["--min-size", "3"]].concat());
    assert_eq!(
        (kept(&large), &large["summary"]["tested"]["clusters"]),
        ([4, 3, 3, 3, 0].map(Value::from).into(), &json!(1))
    );

    sandbox.text(&[&call[..], &["--vertices", "-o", "v.tsv"]].concat());
    let rows = lines(&sandbox, "v.tsv");
    assert!(rows[0].starts_with("name\tlabel\tshare\tcohesion\trival\trival_share\t") && rows.len() == 10);
    assert_eq!(rows[6], "f\tblue\t0.4\t0.4\t\"'=red\"\t0.4\t2/5\t2/5\t2/5");
}

#[test]
fn a_repair_can_keep_the_labels_or_mark_the_noise() {
    let sandbox = sandbox();
    let column = |flag: &str| {
        sandbox.text(&["repair", "g.csv", "--clusters", "c.csv", "--cohesion", "1/3", flag, "-o", "out.tsv"]);
        Vec::from_iter(lines(&sandbox, "out.tsv")[1..].iter().map(|line| line[2..].replace(['"', '\''], "")))
            .join(",")
    };
    assert_eq!(column("--noise"), "0,0,0,-1,1,1,-1,2,2");
    assert_eq!(column("--keep-labels"), "=red,=red,=red,,blue,blue,,=red (2),=red (2)");
    sandbox.write("c.csv", CLUSTERS.replace("=red", "7").replace("blue", "3"));
    assert_eq!(column("--keep-labels"), "7,7,7,,3,3,,8,8");
    assert_eq!(
        sandbox.json(&["audit", "g.csv", "--clusters", "out.tsv"])["summary"]["tested"]["vertices"],
        7
    );
}

#[test]
fn the_stated_cohesion_is_the_least_and_gives_the_same_repair() {
    let sandbox = Sandbox::new();
    let call = ["repair", KARATE, "--clusters", CLUBS, "--cohesion"];
    let auto = sandbox.json(&[&call[..], &["auto"]].concat());
    let cohesion = auto["cohesion"].as_str().unwrap();
    assert_eq!(sandbox.json(&[&call[..], &[cohesion]].concat()), auto);
    let sentence = format!("each member has at least {cohesion} of its ties inside");
    assert!(sandbox.text(&[&call[..], &["auto"]].concat()).contains(&sentence));
    assert!(sandbox.run(&[&call[..], &["auto", "--json"]].concat()).messages().contains(&sentence));
    assert_eq!(sandbox.json(&[&call[..], &["1"]].concat()).get("cohesion"), Some(&Value::Null));
}

#[test]
fn costly_web_communities_name_the_remedy_once() {
    let sandbox =
        Sandbox::with("ring.txt", String::from_iter((0..60).map(|at| format!("{at} {}\n", (at + 1) % 60))));
    sandbox.text(&["find", "ring.txt", "--resolution", "1", "-o", "c.csv"]);
    for call in [&["find", "ring.txt"][..], &["repair", "ring.txt", "--clusters", "c.csv"]] {
        let told = |flags: &[&str]| {
            sandbox
                .run(&[call, &["--guarantee", "web"], flags].concat())
                .messages()
                .matches("--cohesion auto")
                .count()
        };
        assert_eq!(
            [told(&[]), told(&["--json"]), told(&["-q"]), told(&["--cohesion", "auto"])],
            [1, 1, 0, 0]
        );
    }
    assert!(!sandbox.run(&["find", LESMIS]).messages().contains("--cohesion"));
    let one = sandbox.run(&["find", "ring.txt", "--cohesion", "auto", "--resolution", "1000"]);
    assert!(one.messages().contains("not positive"), "{}", one.messages());
}

#[test]
fn the_search_follows_its_flags() {
    let sandbox = sandbox();
    let sizes = |flags: &[&str]| {
        group_sizes(&sandbox.json(&[&["find", "g.csv", "--guarantee", "connected"], flags].concat()))
    };
    assert_eq!(sizes(&["--objective", "cpm", "--resolution", "1"]), [3, 3, 2]);
    assert_eq!(sizes(&["--objective", "cpm", "--resolution", "2.5"]), [2]);
    assert_eq!(sizes(&["--min-size", "3", "--effort", "thorough", "--seed", "5"]), [4, 3]);
    assert_eq!(sizes(&["--start", "c.csv", "--cluster-column", "2", "--effort", "quick"]), [4, 3, 2]);
    assert!(
        sandbox.run(&["find", "g.csv", "--guarantee", "web", "-v"]).messages().contains("the best gains")
    );
    assert!(
        sandbox
            .text(&["report", "g.csv", "--find", "--cohesion", "auto", "--start", "c.csv", "-o", "-"])
            .contains("of cohesion")
    );
    for (flags, words) in [
        (&["--objective", "cpm"][..], "--resolution"),
        (&["--cohesion", "1.5"], "from 0 to 1"),
        (&["--cluster-column", "2"], "--start"),
        (&["--effort", "much"], "thorough"),
        (&["--start", "c.csv", "-o", "c.csv"], "also an input"),
        (&["--noise", "-o", "c.dot"], ".csv or .tsv"),
    ] {
        sandbox.run(&[&["find", "g.csv"], flags].concat()).assert_fails(2, words);
    }
}

#[test]
fn a_report_takes_positions_and_a_clustering_of_more_vertices() {
    let sandbox = sandbox();
    let rows = "abcdefgxy".chars().zip(0..).map(|(name, at)| format!("{name},{at},{}\n", at % 3));
    sandbox.write("umap.csv", format!("cell,x,y\n{}", String::from_iter(rows)));
    sandbox.write("more.csv", format!("{CLUSTERS}z,blue\n"));
    let call = ["report", "g.csv", "--clusters", "more.csv", "--positions", "umap.csv", "-o", "-"];
    sandbox.run(&call).assert_fails(1, "--skip-unknown");
    let call = [&call[..], &["--skip-unknown", "--match", "names"]].concat();
    assert!(sandbox.text(&call).contains(r#""arePlaced":true"#));
    sandbox.write("umap.csv", "cell,x,y\na,0,0\n");
    sandbox.run(&call).assert_fails(1, "8 vertices have no position");
}
