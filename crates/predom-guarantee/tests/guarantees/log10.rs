//! Repairs to well-connected clusters.

use predom_guarantee::{
    Audit, Clustering, Graph, Guarantee, GuaranteeError, LeastCut, Repair, Requirement, repair,
};
use predom_testkit::{Sample, config, medium_graphs};
use proptest::prelude::*;

fn repair_whole(graph: &Graph, guarantee: Guarantee) -> Result<Repair, GuaranteeError> {
    repair(&Clustering::from_labels(graph, |_| ()), Requirement::new(guarantee).with_min_cut(LeastCut::LOG10))
}

fn sizes(n: usize, edges: impl Iterator<Item = (usize, usize, u32)>) -> Vec<usize> {
    let repaired = repair_whole(&Graph::from_edges(n, edges).unwrap(), Guarantee::Connected).unwrap();
    repaired.clustering().clusters().map(|cluster| cluster.size()).collect()
}

fn ring(start: usize, size: usize, weight: u32) -> impl Iterator<Item = (usize, usize, u32)> {
    (0..size).map(move |at| (start + at, start + (at + 1) % size, weight))
}

#[test]
fn the_cheapest_cuts_are_taken_first() {
    // The whole needs a cut of 3, which no vertex has. Each ring alone needs only 2.
    assert_eq!(sizes(120, ring(0, 60, 1).chain(ring(60, 60, 1)).chain([(0, 60, 1)])), [60, 60]);
}

#[test]
fn cutting_stops_when_the_rest_is_small_enough() {
    assert_eq!(sizes(12, (1..12).map(|leaf| (0, leaf, 1))), [9, 1, 1, 1]);
    assert_eq!(sizes(101, (1..101).map(|leaf| (0, leaf, 2))), [99, 1, 1]);
}

#[test]
fn small_groups_that_are_let_go_get_a_second_repair() {
    // A clique of 12 with a tail of 4. The tail is peeled one by one, and is well connected on its own.
    let clique = (0..12).flat_map(|one| (0..one).map(move |other| (other, one, 1)));
    assert_eq!(sizes(16, clique.chain((12..16).map(|vertex| (vertex - 1, vertex, 1)))), [12, 4]);
}

#[test]
fn weights_count() {
    assert_eq!(sizes(500, ring(0, 500, 2)), [500]);
    assert_eq!(sizes(500, (1..500).map(|v| (v - 1, v, 10))), [500]);
}

#[test]
fn a_weight_that_is_no_integer_is_refused_by_name() {
    let graph = Graph::from_edges(3, [(0, 1, "2.0"), (1, 2, "2.5")]).unwrap();
    let message = repair_whole(&graph, Guarantee::Web).unwrap_err().to_string();
    assert!(message.contains(r#"between "1" and "2" weighs 2.5"#), "{message}");
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn each_part_is_well_connected_and_stays_so(sample in medium_graphs(), most in 1..4i128) {
        let edges = sample.edges.iter().map(|&(u, v, weight)| (u, v, 1 + weight % most));
        let sample = Sample::new(sample.n, edges.collect(), 0);
        for &guarantee in Guarantee::ALL {
            let repaired = repair_whole(&sample.graph, guarantee).unwrap();
            for part in Audit::new(repaired.clustering()).clusters() {
                prop_assert!(part.has(guarantee) && part.is_well_connected() != Some(false), "{:?}", part);
            }
            let again = repair(repaired.clustering(), repaired.requirement()).unwrap();
            prop_assert_eq!(again.changes(), []);
        }
    }
}
