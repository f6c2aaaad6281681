//! The scales of graphs whose right answer is known, and what holds for any graph.

use std::collections::HashSet;

use predom_leiden::internal::Random;
use predom_scales::{Clustering, Graph, Resolution, ScaleSearch, Scales, Verdict};
use predom_testkit::{
    Family, Weights, assert_observable, config, karate, lesmis, medium_graphs, small_graphs,
};
use proptest::prelude::*;

/// Groups of `size` vertices. Each vertex starts so many edges `inside` its group, and so many to anywhere.
fn planted(count: usize, size: usize, inside: usize, anywhere: usize, seed: u64) -> Graph {
    let (mut random, mut edges) = (Random::new(seed), HashSet::new());
    for (vertex, turn) in (0..count).flat_map(|vertex| (0..inside + anywhere).map(move |turn| (vertex, turn)))
    {
        let other =
            if turn < inside { vertex / size * size + random.below(size) } else { random.below(count) };
        edges.insert((vertex.min(other), vertex.max(other), 1));
    }
    Graph::from_edges(count, edges).unwrap()
}

fn clique(count: usize) -> Graph {
    Graph::from_edges(count, (0..count).flat_map(|to| (0..to).map(move |from| (from, to, 1)))).unwrap()
}

fn sizes(clustering: &Clustering) -> Vec<usize> {
    clustering.clusters().map(|cluster| cluster.size()).collect()
}

fn lies_within(fine: &Clustering, coarse: &Clustering) -> bool {
    HashSet::<_>::from_iter(fine.labels().iter().zip(coarse.labels())).len() == fine.cluster_count()
}

/// The share of the vertices that are in the cluster that most of their group is in, and that is mostly that group.
fn recovered(clustering: &Clustering, size: usize) -> f64 {
    let right = clustering.clusters().map(|cluster| {
        let groups = cluster.members().chunk_by(|one, other| one.index() / size == other.index() / size);
        groups.map(<[_]>::len).find(|&shared| 2 * shared > size.max(cluster.size())).unwrap_or(0)
    });
    right.sum::<usize>() as f64 / clustering.graph().vertex_count() as f64
}

fn assert_sound(graph: &Graph, most: usize) {
    let (free, capped) =
        (Scales::new(graph), ScaleSearch::new(graph).max_size(most.try_into().unwrap()).run());
    assert!((1..=5).contains(&free.levels().len()) && capped.levels().ends_with(free.levels()));
    assert_eq!(capped.best(), free.best());
    assert!(free.levels().iter().all(|level| level.clustering().unclustered_count() == 0));
    assert!(sizes(capped.levels()[0].clustering()).iter().all(|&size| size <= most));
    for pair in capped.levels().windows(2) {
        let (fine, coarse) = (pair[0].clustering(), pair[1].clustering());
        assert!(lies_within(fine, coarse) && fine != coarse);
    }
    for clustering in capped.levels().iter().map(|level| level.clustering()) {
        assert_eq!(graph.rows().pieces(clustering.labels()).1, clustering.cluster_count());
    }
    let resolutions = Vec::from_iter(free.ladder().map(|rung| rung.resolution().to_f64()));
    assert!(resolutions.contains(&1.0) && resolutions.windows(2).all(|pair| pair[0] == 2.0 * pair[1]));
    assert!(free.ladder().all(|rung| rung.stability().abs() <= 1.0 && rung.modularity().abs() <= 1.0));
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn levels_are_nested_connected_and_capped(sample in prop_oneof![small_graphs(), medium_graphs()], most in 1..9usize) {
        assert_sound(&sample.graph, most);
    }
}

#[test]
fn graphs_with_no_edge_and_weights_far_apart_work() {
    for count in [0, 1, 5] {
        let graph = Graph::from_edges::<u32>(count, []).unwrap();
        assert_sound(&graph, 1);
        assert_eq!(Scales::new(&graph).verdict(), Verdict::Untested);
    }
    let weight = |vertex| if vertex < 10 { "1" } else { "1e-30" };
    assert_sound(
        &Graph::from_edges(40, (1..40).map(|vertex| (vertex - 1, vertex, weight(vertex)))).unwrap(),
        2,
    );
}

#[test]
fn many_small_groups_are_not_lumped() {
    let scales = Scales::new(&planted(6000, 20, 5, 2, 1));
    assert_eq!(scales.verdict(), Verdict::Clear);
    assert!(recovered(scales.best().clustering(), 20) > 0.98);
}

/// The pieces of the run at resolution 1 straddle these groups, so the fine rungs have to start again.
#[test]
fn tiny_groups_in_much_noise_are_found() {
    let scales = Scales::new(&planted(5000, 5, 4, 3, 1));
    assert!(recovered(scales.best().clustering(), 5) > 0.95, "{:?}", Vec::from_iter(scales.ladder()));
}

#[test]
fn many_lone_edges_hide_no_groups() {
    let groups = planted(1000, 50, 5, 2, 1);
    let edges = groups.edges().map(|(from, to, _)| (from.index(), to.index(), 1));
    let graph =
        Graph::from_edges(11_000, edges.chain((500..5500).map(|at| (2 * at, 2 * at + 1, 1)))).unwrap();
    assert_eq!(Scales::new(&graph).verdict(), Verdict::Clear);
}

#[test]
fn weights_of_many_digits_give_the_scales_of_their_first_few() {
    let plain = planted(900, 30, 5, 2, 1);
    let long =
        plain.edges().map(|(from, to, _)| (from.index(), to.index(), 10u64.pow(18) + to.index() as u64));
    let scales = Scales::new(&Graph::from_edges(900, long).unwrap());
    assert_eq!(scales.best().clustering().labels(), Scales::new(&plain).best().clustering().labels());
    let top = scales.ladder().map(|rung| rung.modularity()).fold(0.0, f64::max);
    assert!(
        scales.verdict() == Verdict::Clear && (top - scales.best().clustering().modularity()).abs() < 1e-3
    );
}

#[test]
fn a_few_large_groups_survive_the_contraction() {
    let scales = Scales::new(&planted(24_000, 3000, 4, 2, 1));
    assert!(recovered(scales.best().clustering(), 3000) > 0.95, "{:?}", Vec::from_iter(scales.ladder()));
}

#[test]
fn separate_groups_are_clear() {
    let graph = planted(600, 200, 5, 0, 1);
    let scales = Scales::new(&graph);
    assert_eq!((scales.verdict(), scales.best().clustering()), (Verdict::Clear, &graph.components()));
}

#[test]
fn a_random_graph_has_no_communities() {
    let mut random = Random::new(1);
    let plain = planted(500, 1, 0, 3, 4);
    let weighted = plain.edges().map(|(from, to, _)| (from.index(), to.index(), 1u64 << random.below(40)));
    let sparse = planted(900, 1, 0, 1, 5);
    let sparse = sparse.edges().step_by(2).map(|(from, to, weight)| (from.index(), to.index(), weight));
    let odd =
        [Graph::from_edges(500, weighted).unwrap(), Graph::from_edges(900, sparse).unwrap(), clique(20)];
    for (at, graph) in [(200, 3), (2000, 2), (300, 20)]
        .map(|(count, degree)| planted(count, 1, 0, degree, 2))
        .iter()
        .chain(&odd)
        .enumerate()
    {
        let scales = Scales::new(graph);
        assert_eq!((scales.verdict(), scales.levels().len()), (Verdict::None, 1), "graph {at}");
        assert_eq!(
            (scales.best().resolution(), scales.best().clustering()),
            (Resolution::ZERO, &graph.components())
        );
    }
    assert_eq!(Scales::new(&clique(6)).verdict(), Verdict::Untested);
}

#[test]
fn small_and_dense_graphs_keep_their_communities() {
    let weight = |from: usize, to: usize| if from / 30 == to / 30 { 10 } else { 7 };
    let blocks =
        Graph::from_edges(60, (0..60).flat_map(|to| (0..to).map(move |from| (from, to, weight(from, to)))))
            .unwrap();
    assert_eq!(sizes(Scales::new(&blocks).best().clustering()), [30, 30]);
    for graph in [karate(), lesmis(), blocks] {
        assert!(matches!(Scales::new(&graph).verdict(), Verdict::Clear | Verdict::Diffuse));
    }
}

/// With the weights shuffled, a copy would fall into its few heavy edges, and so have the higher modularity.
#[test]
fn hubs_that_share_the_heavy_edges_hide_no_groups() {
    let plain = planted(900, 90, 6, 3, 1);
    let ends = plain.edges().map(|(from, to, _)| (from.index(), to.index()));
    let graph =
        Graph::from_edges(900, ends.map(|(from, to)| (from, to, 1 << (from % 10 + to % 10)))).unwrap();
    assert_ne!(Scales::new(&graph).verdict(), Verdict::None);
}

#[test]
fn a_clique_and_a_star_are_capped_without_dust() {
    let finest = |graph: &Graph| {
        sizes(ScaleSearch::new(graph).max_size(30.try_into().unwrap()).run().levels()[0].clustering())
    };
    assert_eq!(finest(&clique(100)), [30, 30, 30, 10]);
    let star = finest(&Graph::from_edges(200, (1..200).map(|leaf| (0, leaf, 1))).unwrap());
    assert_eq!((star[0], star.len()), (30, 171));
}

#[test]
fn the_seed_changes_the_result_and_the_threads_do_not() {
    for graph in [Family::Social.generate(6000, Weights::UpTo(3)).graph(), planted(2500, 1, 0, 3, 1)] {
        let on = |threads, seed| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| ScaleSearch::new(&graph).max_size(20.try_into().unwrap()).seed(seed).run())
        };
        assert!(on(1, 0) == on(3, 0) && on(3, 0) != on(3, 1));
    }
}

#[test]
fn it_reports_and_can_be_cancelled() {
    let graph = lesmis();
    assert_observable(|observer| ScaleSearch::new(&graph).run_with_observer(observer).is_ok());
}
