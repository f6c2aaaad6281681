//! A vertex set behaves as any ordered set does.

use std::collections::BTreeSet;

use predom_graph::{Graph, VertexSet};

#[test]
fn it_keeps_the_order_across_words() {
    let graph = Graph::from_edges(1000, [(0, 1, 1)]).unwrap();
    let vertices = [999, 64, 0, 63, 127, 64, 128, 1].map(|index| graph.vertex_at(index).unwrap());
    let (mut set, mut expected) = (VertexSet::new(), BTreeSet::new());
    assert!(set.is_empty());
    for vertex in vertices {
        assert_eq!(set.insert(vertex), expected.insert(vertex));
    }
    assert_eq!((set.len(), set.is_empty()), (7, false));
    assert!(set.iter().eq(expected.iter().copied()));
    assert!(graph.vertices().all(|vertex| set.contains(vertex) == expected.contains(&vertex)));
    assert_eq!(set, expected.iter().copied().collect());
    assert_ne!(set, expected.into_iter().skip(1).collect());
}
