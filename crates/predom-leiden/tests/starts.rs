//! What each start of an iteration promises.

use predom_graph::internal::{NONE, Progress};
use predom_leiden::internal::{LEAST_GAIN_PARTS, Multilevel, Scale, Start};
use predom_leiden::{Clustering, Graph, Objective};
use predom_testkit::{config, medium_graphs};
use proptest::prelude::*;

fn run(graph: &Graph, start: Start<'_>, seed: u64) -> Vec<u32> {
    let (rows, scale) = (graph.rows(), Scale::new(Objective::default(), graph.rows()));
    let task = Multilevel { rows, scale, start, iterations: 2, least_gain_parts: LEAST_GAIN_PARTS, seed };
    task.run(&Progress::new(&(), 2)).unwrap()
}

/// Whether any two vertices that share a `fine` label share a `coarse` one, which is not `NONE`.
fn lies_within(fine: &[u32], coarse: &[u32]) -> bool {
    let fits = |u: usize, v: usize| fine[u] != fine[v] || coarse[u] == coarse[v] && coarse[u] != NONE;
    (0..fine.len()).all(|v| (0..v).all(|u| fits(u, v)))
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn each_start_keeps_its_promise(sample in medium_graphs(), count in 2..6u32, seed: u64) {
        let graph = &sample.graph;
        let labels = Vec::from_iter((0..sample.n as u32).map(|vertex| vertex % count));
        let modularity = |labels: &[u32]| Clustering::from_labels(graph, |vertex| labels[vertex.index()]).modularity();

        prop_assert!(lies_within(&labels, &run(graph, Start::Pieces(&labels), seed)));

        let regions = Vec::from_iter(labels.iter().map(|&label| label.checked_sub(1).unwrap_or(NONE)));
        prop_assert!(lies_within(&run(graph, Start::Within(&regions), seed), &regions));

        let groups = run(graph, Start::Groups(&labels), seed);
        prop_assert!(groups.iter().all(|&group| group < count) && modularity(&groups) >= modularity(&labels));

        let clusters = run(graph, Start::Singles, seed);
        let gathered = run(graph, Start::Gathered(&clusters, count as usize), seed);
        // A cluster that is a whole component joins no group.
        prop_assert!(gathered.iter().all(|&group| group < count + graph.component_count() as u32));
    }
}
