//! The algorithm against the definitions. In a debug build, each level also checks its gains against a fresh sum.

use predom_leiden::{Clustering, Graph, Leiden, Objective, Resolution};
use predom_testkit::{
    Family, Sample, Weights, assert_observable, config, karate, large_graphs, medium_graphs, small_graphs,
};
use proptest::prelude::*;

/// The objective of `labels` from the list of edges, where the CPM's resolution is in the sample's own integers.
fn value(sample: &Sample, labels: &[u32], is_cpm: bool, resolution: f64) -> f64 {
    let (mut masses, mut inner, mut total) = (vec![0.0; sample.n], 0.0, 0.0);
    for &(u, v, weight) in &sample.edges {
        total += weight as f64;
        inner += if labels[u] == labels[v] { weight as f64 } else { 0.0 };
        [u, v].iter().for_each(|&end| masses[labels[end] as usize] += weight as f64);
    }
    if is_cpm {
        let pairs = (0..sample.n).map(|v| (0..v).filter(|&u| labels[u] == labels[v]).count()).sum::<usize>();
        return (inner - resolution * pairs as f64) * sample.weight(1).to_f64();
    }
    if total == 0.0 {
        0.0
    } else {
        inner / total - resolution * masses.iter().map(|mass| (mass / total / 2.0).powi(2)).sum::<f64>()
    }
}

fn objective(sample: &Sample, is_cpm: bool, quarters: u64) -> Objective {
    match is_cpm {
        true => Objective::Cpm(format!("{}/4", sample.weight(quarters.into())).parse().unwrap()),
        false => Resolution::new(quarters, 4).unwrap().into(),
    }
}

fn is_connected(clustering: &Clustering) -> bool {
    let graph = clustering.graph();
    let inner =
        graph.edges().filter(|(u, v, _)| clustering.labels()[u.index()] == clustering.labels()[v.index()]);
    let within =
        Graph::from_edges(graph.vertex_count(), inner.map(|(u, v, _)| (u.index(), v.index(), 1))).unwrap();
    within.component_count() == clustering.cluster_count()
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn no_single_move_gains_in_the_end(sample in small_graphs(), is_cpm: bool, quarters in 0..9u64, seed: u64) {
        let objective = objective(&sample, is_cpm, quarters);
        let clustering = Leiden::new(&sample.graph).objective(objective).iterations(8).seed(seed).run();
        let of = |labels: &[u32]| value(&sample, labels, is_cpm, quarters as f64 / 4.0);
        let ours = of(clustering.labels());
        let slack = 1e-9 * ours.abs().max(1.0);
        prop_assert!((objective.value(&clustering) - ours).abs() <= slack && is_connected(&clustering));
        for (vertex, label) in (0..sample.n).flat_map(|vertex| (0..sample.n as u32).map(move |label| (vertex, label))) {
            let mut labels = clustering.labels().to_vec();
            labels[vertex] = label;
            prop_assert!(of(&labels) <= ours + slack);
        }
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn a_start_is_never_made_worse(sample in prop_oneof![medium_graphs(), large_graphs()], is_cpm: bool, width in 1..50usize, seed: u64) {
        let objective = objective(&sample, is_cpm, 1);
        let mut start = Clustering::from_labels(&sample.graph, |vertex| vertex.index() / width);
        for _ in 0..2 {
            let next = Leiden::improving(&start).objective(objective).iterations(1).seed(seed).run();
            let before = objective.value(&start);
            prop_assert!(objective.value(&next) >= before - 1e-12 * before.abs() && is_connected(&next));
            start = next;
        }
    }
}

#[test]
fn the_seed_changes_the_result_and_the_threads_do_not() {
    for weights in [Weights::Ones, Weights::Decimals] {
        let graph = Family::Social.generate(20_000, weights).graph();
        let on = |threads, seed| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| Leiden::new(&graph).seed(seed).run())
        };
        let one = on(1, 0);
        assert!(one == on(5, 0) && one != on(2, 1));
    }
}

#[test]
fn known_graphs_keep_their_modularity() {
    assert!((0..5).all(|seed| Leiden::new(&karate()).seed(seed).run().modularity() > 0.415));
    assert!(Leiden::new(&Family::Planted.generate(30_000, Weights::Ones).graph()).run().modularity() > 0.47);
}

#[test]
fn the_cpm_compares_exactly_at_any_scale_of_the_weights() {
    for (weight, resolution, count) in [
        ("0.3", "0.29999999999999999999999999", 1),
        ("0.3", "0.30000000000000000000000001", 2),
        ("1e-300", "0.01", 2),
        ("1e-300", "0", 1),
        ("1e300", "1e30", 1),
    ] {
        let graph = Graph::from_edges(2, [(0, 1, weight)]).unwrap();
        let clustering = Leiden::new(&graph).objective(Objective::Cpm(resolution.parse().unwrap())).run();
        assert_eq!(clustering.cluster_count(), count, "{weight} at {resolution}");
    }
}

#[test]
fn graphs_with_no_edge_work() {
    for count in [0, 1, 3000] {
        assert_eq!(Leiden::new(&Sample::new(count, Vec::new(), 0).graph).run().cluster_count(), count);
    }
}

#[test]
fn it_reports_and_can_be_cancelled() {
    let graph = karate();
    assert_observable(|observer| Leiden::new(&graph).run_with_observer(observer).is_ok());
}
