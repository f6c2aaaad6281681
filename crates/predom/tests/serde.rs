//! Serialized graphs, clusterings and hierarchies: they come back whole, or not at all.
#![cfg(feature = "serde")]

use predom::{Check, Clustering, Community, Graph, Hierarchy};
use predom_testkit::{karate, lesmis};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

type Saved = (Graph, Clustering, Hierarchy);

/// Saved by the first release that could. Never write these two again.
const VERSION_1_JSON: &str = include_str!("saved/version-1.json");
const VERSION_1_BINCODE: &[u8] = include_bytes!("saved/version-1.bincode");

fn through_bincode<T: Serialize + DeserializeOwned>(value: &T) -> T {
    let bytes = bincode::serde::encode_to_vec(value, bincode::config::standard()).unwrap();
    bincode::serde::decode_from_slice(&bytes, bincode::config::standard()).unwrap().0
}

#[test]
fn values_come_back_whole() {
    let rounded = Graph::from_edges(3, [(0, 1, "1"), (1, 2, "1e-60")]).unwrap();
    let halves = Graph::from_edges(3, [(0, 1, 0.5), (1, 0, 0.5)]).unwrap();
    let huge = Graph::from_edges(2, [(0, 1, "9e1000"), (0, 1, "9e1000")]).unwrap();
    for graph in [lesmis(), karate(), rounded, halves, huge, Graph::from_edges(0, [(0, 0, 1); 0]).unwrap()] {
        let hierarchy = Hierarchy::new(&graph);
        let saved = (graph, hierarchy.best_level().clustering(), hierarchy);
        let from_json: Saved = serde_json::from_str(&serde_json::to_string(&saved).unwrap()).unwrap();
        for (graph, clustering, hierarchy) in [from_json, through_bincode(&saved)] {
            assert_eq!((&graph, graph.rounded_to(), &clustering), (&saved.0, saved.0.rounded_to(), &saved.1));
            assert_eq!(format!("{hierarchy:?}"), format!("{:?}", saved.2));
            assert!(
                hierarchy
                    .nodes()
                    .map(|node| node.community())
                    .eq(saved.2.nodes().map(|node| node.community()))
            );
        }
    }
}

#[test]
fn version_1_opens() {
    let from_json: Saved = serde_json::from_str(VERSION_1_JSON).unwrap();
    let from_bincode =
        bincode::serde::decode_from_slice(VERSION_1_BINCODE, bincode::config::standard()).unwrap();
    for (graph, clustering, hierarchy) in [from_json, from_bincode.0] {
        assert_eq!(graph.total_weight().to_string(), "8.5");
        assert!(clustering.cluster(0).unwrap().names().eq(["a", "b", "c"]));
        assert_eq!(hierarchy.best_level().alpha().to_string(), "1/6");
        assert_eq!(hierarchy.best_level().clustering(), clustering);
    }
}

#[test]
fn a_later_version_is_refused() {
    let error = serde_json::from_str::<Saved>(&VERSION_1_JSON.replace("v1", "v2")).unwrap_err();
    assert!(error.to_string().contains("v2"), "{error}");
}

fn numbers(value: &Value, path: String, found: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(at, item)| numbers(item, format!("{path}/{at}"), found));
        }
        Value::Object(items) => {
            items.iter().for_each(|(key, item)| numbers(item, format!("{path}/{key}"), found))
        }
        _ => found.push(path),
    }
}

#[test]
fn no_altered_value_carries_a_false_proof() {
    let original: Value = serde_json::from_str(VERSION_1_JSON).unwrap();
    let mut paths = Vec::new();
    numbers(&original, String::new(), &mut paths);
    let odd = [json!(null), json!("a"), json!("1/7"), json!(i32::MIN), json!(i32::MAX), json!(u32::MAX)];
    let (mut refused, mut other_sources) = (0, 0);
    for (path, value) in paths
        .iter()
        .flat_map(|path| (0..12).map(Value::from).chain(odd.clone()).map(move |value| (path, value)))
    {
        let mut altered = original.clone();
        *altered.pointer_mut(path).unwrap() = value;
        let is_altered = altered != original;
        let Ok((_, clustering, hierarchy)) = serde_json::from_value::<Saved>(altered) else {
            refused += 1;
            continue;
        };
        other_sources += usize::from(is_altered && path.contains("/nodes/"));
        let truth = Hierarchy::new(hierarchy.graph());
        assert!(
            hierarchy
                .levels()
                .map(|level| level.clustering())
                .eq(truth.levels().map(|level| level.clustering()))
        );
        let clusters = clustering.clusters().filter_map(|cluster| Community::try_from(cluster).ok());
        for community in hierarchy.nodes().map(|node| node.community()).chain(clusters) {
            let check =
                Check::new(community.graph(), &community.members().iter().copied().collect()).unwrap();
            assert!(check.sources().contains(&community.source()), "{path}");
        }
    }
    assert!(refused > 500 && other_sources > 0, "{refused} {other_sources}");
}
