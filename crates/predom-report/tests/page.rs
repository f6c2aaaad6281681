//! What can be told from the page's bytes. `cargo xtask browser` checks what it shows.

use std::io;

use predom_report::{
    Audit, Clustering, Graph, GraphBuilder, Hierarchy, Index, Report, ReportError, Scales, Verdict,
};
use predom_testkit::{Family, Weights, karate, lesmis};
use serde_json::{Value, json};

fn page(graph: &Graph, title: &str) -> String {
    Report::new(&Hierarchy::new(graph), &Index::new(graph)).unwrap().title(title).to_html()
}

/// The data, up to the first `<` after its start.
fn data(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"id="data">"#).unwrap();
    serde_json::from_str(rest.split_once('<').unwrap().0).unwrap()
}

#[test]
fn levels_are_exact() {
    let data = data(&page(&lesmis(), ""));
    let best = data["levels"]["best"].as_u64().unwrap() as usize;
    assert_eq!(data["levels"]["alpha"][best], "7/3");
    assert_eq!(data["levels"]["modularity"][best], 0.2734);
    assert_eq!(data["edges"]["from"].as_array().unwrap().len(), 254);
}

#[test]
fn it_opens_on_the_scales_unless_it_is_told_otherwise() {
    let graph = lesmis();
    let (hierarchy, index, scales) = (Hierarchy::new(&graph), Index::new(&graph), Scales::new(&graph));
    let report = Report::new(&hierarchy, &index).unwrap();
    let page = report.to_html();
    assert!(page == report.clone().scales(&scales).unwrap().to_html());
    let (shown, plain) = (data(&page), data(&report.on_hierarchy().to_html()));
    let levels = Vec::from_iter(shown["given"].as_array().unwrap().iter().map(|level| &level["cluster"]));
    assert_eq!(
        json!(levels),
        json!(Vec::from_iter(scales.levels().iter().map(|level| level.clustering().labels())))
    );
    assert_eq!(
        (&shown["scales"]["best"], &shown["verdict"]["name"]),
        (&json!(scales.best_index()), &json!(scales.verdict().name()))
    );
    assert_eq!((&plain["given"], &plain["scales"]), (&json!([]), &Value::Null));
}

#[test]
fn clusters_that_chance_explains_are_not_drawn_together() {
    let graph = karate();
    let (hierarchy, index) = (Hierarchy::new(&graph), Index::new(&graph));
    let places = |parts: usize, verdict| {
        let audit = Audit::new(&Clustering::from_labels(&graph, |vertex| vertex.index() % parts));
        let report = Report::new(&hierarchy, &index).unwrap().audit(&audit).unwrap();
        data(&report.verdict(verdict).to_html())["vertices"].take()
    };
    assert!(places(2, Verdict::None) == places(5, Verdict::None));
    assert!(places(2, Verdict::Diffuse) != places(5, Verdict::Diffuse));
}

#[test]
fn scales_of_another_graph_are_refused() {
    let (hierarchy, index) = (Hierarchy::new(&karate()), Index::new(&karate()));
    let report = Report::new(&hierarchy, &index).unwrap().scales(&Scales::new(&lesmis()));
    assert!(matches!(report, Err(ReportError::OtherGraphScaled)));
}

#[test]
fn names_and_title_stay_text() {
    let names = ["</script><b>", "<!--", "\"a\" & \\b", "{{style}}"];
    let mut builder = GraphBuilder::new();
    names.windows(2).for_each(|ends| builder.add_edge(ends[0], ends[1], 1).unwrap());
    let page = page(&builder.build().unwrap(), "</title>&{{data}}");
    assert_eq!(data(&page)["vertices"]["name"], json!(names));
    assert!(page.contains("<title>&lt;/title&gt;&amp;{{data}}</title>"));
}

#[test]
fn an_empty_graph_has_a_page() {
    let data = data(&page(&GraphBuilder::new().build().unwrap(), ""));
    assert_eq!((&data["vertices"]["name"], &data["levels"]["alpha"]), (&json!([]), &json!(["0"])));
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let graph = Family::Road.generate(2500, Weights::UpTo(9)).graph();
    let [one, three] = [1, 3].map(|threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| page(&graph, ""))
    });
    assert!(one == three);
}

#[test]
fn an_index_of_another_graph_is_refused() {
    let (hierarchy, index) = (Hierarchy::new(&karate()), Index::new(&lesmis()));
    assert!(matches!(Report::new(&hierarchy, &index), Err(ReportError::OtherGraph)));
}

#[test]
fn an_audit_of_another_graph_is_refused() {
    let (hierarchy, index, audit) =
        (Hierarchy::new(&karate()), Index::new(&karate()), Audit::new(&lesmis().components()));
    assert!(matches!(
        Report::new(&hierarchy, &index).unwrap().audit(&audit),
        Err(ReportError::OtherGraphAudited)
    ));
}

#[test]
fn an_audit_is_on_the_page_and_its_labels_stay_text() {
    let path = Graph::from_edges(4, [(0, 1, 5), (1, 2, 1), (2, 3, 2)]).unwrap();
    let audit = Audit::new(&Clustering::from_labels(&path, |vertex| vertex.index() < 3));
    let (hierarchy, index) = (Hierarchy::new(&path), Index::new(&path));
    let report = Report::new(&hierarchy, &index).unwrap().audit(&audit).unwrap();
    let page = report.clustering_name("<!--").cluster_labels([Some("</script>"), None]).to_html();
    let given = &data(&page)["given"][0];
    assert_eq!((&given["name"], &given["label"]), (&json!("<!--"), &json!(["</script>", null])));
    assert_eq!((&given["cluster"], &given["source"]), (&json!([0, 0, 0, 1]), &json!([2, 3])));
    assert_eq!(
        given["audits"][0]["web"],
        json!({"members": [2], "inside": "1", "outside": "2", "candidate": -1})
    );
}

#[test]
fn saving_replaces_the_file_and_leaves_no_other() {
    let (graph, folder) = (karate(), tempfile::tempdir().unwrap());
    let path = folder.path().join("report.html");
    std::fs::write(&path, "old").unwrap();
    Report::new(&Hierarchy::new(&graph), &Index::new(&graph)).unwrap().title("Club").save(&path).unwrap();
    assert!(std::fs::read_to_string(&path).unwrap() == page(&graph, "Club"));
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_failure_at_the_last_byte_is_reported() {
    let graph = karate();
    let mut room = vec![0; page(&graph, "").len() - 1];
    let outcome =
        Report::new(&Hierarchy::new(&graph), &Index::new(&graph)).unwrap().title("").write(&mut room[..]);
    assert_eq!(outcome.unwrap_err().kind(), io::ErrorKind::WriteZero);
}

#[test]
fn given_positions_keep_their_shape_on_any_scale() {
    let path = Graph::from_edges(3, [(0, 1, 1), (1, 2, 1)]).unwrap();
    let (hierarchy, index) = (Hierarchy::new(&path), Index::new(&path));
    let report =
        |positions: &[[f64; 2]]| Report::new(&hierarchy, &index).unwrap().positions(positions.to_vec());
    for unit in [1e-300, 1.0, 1e308] {
        let data = data(&report(&[[-unit, 0.0], [0.0, 0.0], [0.0, unit]]).unwrap().to_html());
        assert_eq!(
            (&data["vertices"]["x"], &data["vertices"]["y"]),
            (&json!([0, 20, 20]), &json!([20, 20, 0]))
        );
    }
    assert_eq!(data(&report(&[[7.0; 2]; 3]).unwrap().to_html())["vertices"]["x"], json!([0, 0, 0]));
    for wrong in [&[[0.0; 2]; 2][..], &[[f64::NAN; 2]; 3]] {
        assert!(matches!(report(wrong), Err(ReportError::Positions)));
    }
}
