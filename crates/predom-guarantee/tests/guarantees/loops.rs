//! Self-loops count in the objectives, and in nothing else.

use predom_guarantee::{
    Clustering, Effort, Grades, Graph, Guarantee, LeastCohesion, Objective, Requirement, Search, Verdict,
    Weight, repair,
};
use predom_testkit::{config, medium_graphs};
use proptest::prelude::*;

/// The graph with a vertex for each `width` in a row, whose inner edges become its loop.
fn merged(graph: &Graph, width: usize) -> Graph {
    let edges = graph.edges().map(|(from, to, weight)| (from.index() / width, to.index() / width, weight));
    Graph::from_edges(graph.vertex_count().div_ceil(width), edges).unwrap()
}

fn by_thirds(graph: &Graph, width: usize) -> Clustering {
    Clustering::from_labels(graph, |vertex| vertex.index() / width / 3)
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn merging_groups_keeps_the_modularity_and_loops_change_no_grade(sample in medium_graphs(), width in 2..5usize) {
        let small = merged(&sample.graph, width);
        let (whole, with_loops) = (by_thirds(&sample.graph, width), by_thirds(&small, 1));
        prop_assert!((with_loops.modularity() - whole.modularity()).abs() < 1e-12);
        prop_assert!((Objective::default().value(&with_loops) - whole.modularity()).abs() < 1e-12);
        let inside = Objective::Cpm("0".parse().unwrap());
        prop_assert_eq!(inside.value(&with_loops), inside.value(&whole));

        for level in predom_hierarchy::Hierarchy::new(&small).levels() {
            prop_assert_eq!(level.modularity(), level.clustering().modularity());
        }

        let bare = merged(&small, 1);
        prop_assert_eq!((bare.self_loops().count(), bare.total_weight()), (0, small.total_weight()));
        prop_assert_eq!(small == bare, small.self_loops().count() == 0);
        let grades = Grades::new(&with_loops);
        prop_assert_eq!(format!("{grades:?}"), format!("{:?}", Grades::new(&by_thirds(&bare, 1))));
        for rung in grades.ladder(2) {
            let repaired = repair(&with_loops, rung.cohesion()).unwrap();
            prop_assert!((rung.modularity() - repaired.clustering().modularity()).abs() < 1e-12);
        }
    }

    /// A debug build works each gain out again, so this also tests the search's sums.
    #[test]
    fn any_search_meets_its_requirement(sample in medium_graphs(), guarantee in proptest::sample::select(Guarantee::ALL), min_size in 2..4usize) {
        let graph = merged(&sample.graph, 2);
        let requirement = Requirement::new(guarantee).with_min_size(min_size).with_cohesion(LeastCohesion::AUTO);
        let found = Search::new(&graph).requirement(requirement).effort(Effort::Quick).run().unwrap();
        prop_assert_eq!(repair(found.clustering(), found.requirement()).unwrap().changes().len(), 0);
    }
}

/// Each vertex stands for a group that is best left alone.
#[test]
fn heavy_loops_keep_their_vertices_apart() {
    let ring = (0..12)
        .flat_map(|vertex| [(vertex, (vertex + 1) % 12, Weight::ONE), (vertex, vertex, Weight::from(45u32))]);
    let found = Search::new(&Graph::from_edges(12, ring).unwrap()).run().unwrap();
    assert_eq!((found.clustering().cluster_count(), found.verdict()), (12, Some(Verdict::Untested)));
}
