//! Saving and loading an index.

use predom_query::{GraphBuilder, Index, LoadError};
use predom_testkit::{config, lesmis, medium_graphs, small_graphs};
use proptest::collection::vec;
use proptest::prelude::*;

const HEADER: usize = 28;

fn bytes(index: &Index) -> Vec<u8> {
    let mut bytes = Vec::new();
    index.write(&mut bytes).unwrap();
    bytes
}

/// The results of every kind of query.
fn answers(index: &Index) -> String {
    let communities = Vec::from_iter(index.maximal_communities().map(|entry| entry.community()));
    let clusterings = communities.iter().map(|community| index.maximal_clustering(community).unwrap());
    let clusterings = Vec::from_iter(clusterings.map(|clustering| (clustering.modularity(), clustering)));
    let pairs = index.graph().vertices().zip(index.graph().vertices().rev());
    let pairs = Vec::from_iter(pairs.map(|(u, v)| index.community(u, v)));
    let overlay = index.overlay(communities.iter().step_by(7).take(2)).ok();
    format!("{:?} {communities:?} {clusterings:?} {pairs:?} {overlay:?} {}", index.tree(), index.flow_count())
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn an_index_comes_back_whole(sample in prop_oneof![small_graphs(), medium_graphs()]) {
        let index = Index::new(&sample.graph);
        let loaded = Index::read(&bytes(&index)[..]).unwrap();
        prop_assert_eq!(loaded.graph(), &sample.graph);
        prop_assert_eq!(answers(&loaded), answers(&index));
        prop_assert_eq!(bytes(&loaded), bytes(&index));
    }
}

proptest! {
    #![proptest_config(config(400))]

    /// With the checksum mended, only the checks of structure stand between the bytes and the queries.
    #[test]
    fn mutations_are_refused_or_harmless(sample in small_graphs(), changes in vec(vec(any::<(usize, u8)>(), 1..3), 50)) {
        let whole = bytes(&Index::new(&sample.graph));
        for changes in changes {
            let mut file = whole.clone();
            for (at, byte) in changes {
                file[at % whole.len()] = if byte < 200 { byte % 10 } else { byte | 0xf8 };
            }
            prop_assert_eq!(Index::read(&file[..]).is_ok(), file == whole);
            let checksum = xxhash_rust::xxh3::xxh3_64(&file[HEADER..]);
            file[HEADER - 8..HEADER].copy_from_slice(&checksum.to_le_bytes());
            if let Ok(index) = Index::read(&file[..]) {
                answers(&index);
            }
        }
    }
}

#[test]
fn each_fault_has_its_error() {
    let whole = bytes(&Index::new(&lesmis()));
    for length in 1..whole.len() {
        assert!(matches!(Index::read(&whole[..length]), Err(LoadError::CutOff)), "{length}");
    }
    assert!(matches!(Index::read(&b"a,b\n"[..]), Err(LoadError::NotAnIndex)));
    let changed = |at: usize, byte: u8| {
        let mut file = whole.clone();
        file[at] = byte;
        Index::read(&file[..])
    };
    assert!(matches!(changed(8, 3), Err(LoadError::Newer { version: 3, .. })));
    assert!(matches!(changed(19, 0xff), Err(LoadError::CutOff)));
    assert!(matches!(changed(100, 0), Err(LoadError::Damaged { .. })));
}

#[test]
fn a_file_of_version_1_opens() {
    let index = Index::load(concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata/lesmis-v1.predom")).unwrap();
    assert_eq!(index.graph(), &lesmis());
    assert_eq!(index.maximal_communities().count(), 151);
    let fresh = Index::new(index.graph());
    for (u, v) in index.graph().vertices().flat_map(|u| index.graph().vertices().map(move |v| (u, v))) {
        assert_eq!(index.community(u, v), fresh.community(u, v));
    }
}

#[test]
fn self_loops_are_saved_in_version_2() {
    let mut builder = GraphBuilder::new();
    [("a", "b", "1"), ("b", "c", "2"), ("b", "b", "0.5")]
        .iter()
        .for_each(|(from, to, weight)| builder.add_edge(from, to, *weight).unwrap());
    let graph = builder.build().unwrap();
    let saved = include_bytes!("loops-v2.predom");
    for file in [&bytes(&Index::new(&graph))[..], saved] {
        let index = Index::read(file).unwrap();
        assert_eq!((file[8], index.graph(), index.graph().self_loops().count()), (2, &graph, 1));
    }
}

#[test]
fn empty_and_rounded_graphs_are_saved_as_they_are() {
    let mut builder = GraphBuilder::new();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("index");
    for weight in ["1", "1e-60", "1"] {
        let graph = builder.clone().build().unwrap();
        Index::new(&graph).save(&path).unwrap();
        let loaded = Index::load(&path).unwrap();
        assert_eq!((loaded.graph(), loaded.graph().rounded_to()), (&graph, graph.rounded_to()));
        builder.add_edge("a", weight, weight).unwrap();
    }
}
