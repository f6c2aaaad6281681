//! The documented panics at a vertex that is beyond the graph.
#![cfg(feature = "index")]

use std::panic::{AssertUnwindSafe, catch_unwind};

use predom::{Check, Community, GraphBuilder, Hierarchy, Index, MaxFlow, Separation, VertexSet, Weight};

macro_rules! assert_each_panics {
    ($($call:expr),+ $(,)?) => {$(
        assert!(catch_unwind(AssertUnwindSafe(|| { let _ = $call; })).is_err(), stringify!($call));
    )+};
}

#[test]
fn a_vertex_beyond_the_graph_panics() {
    let mut builder = GraphBuilder::new();
    builder.add_edge("a", "b", 1).unwrap();
    let (own, foreign) = (builder.add_vertex("a"), builder.clone().add_vertex("c"));
    let [owns, foreigns] = [own, foreign].map(|vertex| VertexSet::from_iter([vertex]));
    let graph = builder.clone().build().unwrap();
    let (hierarchy, index) = (Hierarchy::new(&graph), Index::new(&graph));
    let tree = index.tree();
    assert_each_panics!(
        builder.connect(own, foreign, Weight::ONE),
        graph.name(foreign),
        graph.neighbors(foreign),
        graph.weighted_degree(foreign),
        graph.cut(&foreigns),
        MaxFlow::new(&graph).min_cut([own], [foreign]),
        MaxFlow::new(&graph).min_cut([foreign], [own]),
        Check::new(&graph, &foreigns),
        Community::new(&graph, &foreigns),
        Separation::new(&graph, own, &foreigns),
        Separation::new(&graph, foreign, &owns),
        hierarchy.chain(foreign),
        hierarchy.best_level().community_of(foreign),
        hierarchy.best_level().clustering().cluster_of(foreign),
        tree.min_cut(own, foreign),
        tree.connectivity(foreign, own),
        tree.edges().any(|edge| edge.subtree_contains(foreign)),
        index.community(own, foreign),
    );
}
