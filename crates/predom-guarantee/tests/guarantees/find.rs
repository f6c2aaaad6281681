use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use predom_community::extend;
use predom_guarantee::{
    Clustering, Graph, Guarantee, GuaranteeError, LeastCut, NumberError, Observer, Requirement, Resolution,
    Search, find, repair,
};
use predom_hierarchy::Hierarchy;
use predom_testkit::{
    Exhaustive, Mask, Sample, config, karate, lesmis, mask_of, medium_graphs, members_of, small_graphs,
};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::definitions::{has, min_cut};

/// Wide enough for the square of any sample's weight.
type Score = bnum::types::I256;

/// A set's share of the modularity at the resolution p/q, times a constant.
fn share(truth: &Exhaustive, set: Mask, (p, q): (u64, u64)) -> Score {
    let volume = |set| Score::from(members_of(set).map(|member| truth.cut(1 << member)).sum::<i128>());
    let inside = volume(set) - Score::from(truth.cut(set));
    Score::from(q) * volume(truth.all) * inside - Score::from(p) * volume(set) * volume(set)
}

fn score(truth: &Exhaustive, clustering: &Clustering, resolution: (u64, u64)) -> Score {
    clustering.clusters().map(|cluster| share(truth, mask_of(cluster.members()), resolution)).sum()
}

/// The highest score of a partition into sets that are `allowed`.
fn optimum(truth: &Exhaustive, resolution: (u64, u64), allowed: impl Fn(Mask) -> bool) -> Score {
    let sets = truth.subsets(truth.all).filter(|&set| allowed(set));
    let shares = Vec::from_iter(sets.map(|set| (set, share(truth, set, resolution))));
    let mut best = vec![Score::ZERO];
    for rest in 1..=truth.all {
        let within = shares.iter().filter(|(set, _)| set & !rest == 0);
        best.push(within.map(|&(set, share)| share + best[rest & !set]).max().unwrap());
    }
    best[truth.all]
}

fn resolutions() -> impl Strategy<Value = (u64, u64)> {
    proptest::sample::select(vec![(1, 1), (1, 1), (0, 1), (1, 3), (5, 2), (40, 1)])
}

fn found(graph: &Graph, requirement: impl Into<Requirement>, (p, q): (u64, u64)) -> Clustering {
    find(graph, requirement, Resolution::new(p, q).unwrap()).unwrap()
}

/// Each guarantee alone, and with each of `cuts`.
fn requirements(cuts: &[LeastCut]) -> Vec<Requirement> {
    let cuts = || cuts.iter().copied().map(Some).chain([None]);
    let with_cuts = |&guarantee| cuts().map(move |cut| Requirement::new(guarantee).with_min_cut(cut));
    Guarantee::ALL.iter().flat_map(with_cuts).collect()
}

/// The min cut of some subset, so that ties with it are common.
fn some_cut(truth: &Exhaustive, pick: usize) -> i128 {
    min_cut(truth, pick % truth.all + 1).unwrap_or(1).max(1)
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn each_cluster_meets_the_requirement(sample in small_graphs(), resolution in resolutions(), pick: usize) {
        let truth = sample.exhaustive();
        let least = some_cut(&truth, pick);
        for requirement in requirements(&[sample.weight(least).into()]) {
            let clustering = found(&sample.graph, requirement, resolution);
            for cluster in clustering.clusters().filter(|cluster| cluster.size() > 1) {
                let set = mask_of(cluster.members());
                prop_assert!(has(&truth, set, requirement.guarantee()), "{}", requirement);
                prop_assert!(requirement.min_cut().is_none() || min_cut(&truth, set) >= Some(least));
                let has_source = matches!(requirement.guarantee(), Guarantee::Source | Guarantee::Extreme);
                let is_source = cluster.source().map(|source| truth.sources(set) >> source.index() & 1);
                prop_assert_eq!(is_source, has_source.then_some(1));
            }
        }
    }

    #[test]
    fn extreme_is_the_optimum(sample in small_graphs(), resolution in resolutions(), pick: usize) {
        let truth = sample.exhaustive();
        for least in [0, some_cut(&truth, pick)] {
            let cut = (least > 0).then(|| LeastCut::from(sample.weight(least)));
            let clustering = found(&sample.graph, Requirement::new(Guarantee::Extreme).with_min_cut(cut), resolution);
            let allowed = |set| has(&truth, set, Guarantee::Extreme) && min_cut(&truth, set).is_none_or(|cut| cut >= least);
            prop_assert_eq!(score(&truth, &clustering, resolution), optimum(&truth, resolution, allowed));
        }
    }

    #[test]
    fn source_is_no_worse_than_any_level(sample in small_graphs(), resolution in resolutions()) {
        let (truth, hierarchy) = (sample.exhaustive(), Hierarchy::new(&sample.graph));
        let ours = score(&truth, &found(&sample.graph, Guarantee::Source, resolution), resolution);
        let extended = extend(&hierarchy.best_level().clustering());
        for rival in hierarchy.levels().map(|level| level.clustering()).chain([extended]) {
            prop_assert!(ours >= score(&truth, &rival, resolution));
        }
    }
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn larger_graphs_keep_the_promises(sample in medium_graphs()) {
        let level = Hierarchy::new(&sample.graph).best_level().clustering();
        let ours = found(&sample.graph, Guarantee::Source, (1, 1)).modularity();
        prop_assert!(ours >= level.modularity() && ours >= extend(&level).modularity());
        for requirement in requirements(&[sample.weight(2).into()]) {
            let clustering = found(&sample.graph, requirement, (1, 1));
            prop_assert!(repair(&clustering, requirement).unwrap().changes().is_empty());
        }
    }
}

/// The search promises no optimum, but it would be broken if it often missed that of a small graph.
#[test]
fn the_search_nearly_always_finds_a_small_optimum() {
    let mut runner = TestRunner::deterministic();
    let cases = (small_graphs(), resolutions());
    let cases = Vec::from_iter((0..200).map(|_| cases.new_tree(&mut runner).unwrap().current()));
    for guarantee in [Guarantee::Connected, Guarantee::Web, Guarantee::Source] {
        let is_missed = |(sample, resolution): &&(Sample, (u64, u64))| {
            let truth = sample.exhaustive();
            let allowed = |set: Mask| set.count_ones() == 1 || has(&truth, set, guarantee);
            score(&truth, &found(&sample.graph, guarantee, *resolution), *resolution)
                != optimum(&truth, *resolution, allowed)
        };
        let missed = cases.iter().filter(is_missed).count();
        assert!(missed <= 6, "{guarantee} misses {missed} of 200");
    }
}

/// A complete graph on a ring of eight groups of six, with the weight 6 within a group, 2 to the groups beside
/// it and 1 to the others. Modularity alone wants pairs of groups, but a web community takes three or more.
#[test]
fn a_dense_core_is_halved() {
    let edge = |one: usize, other: usize| (one, other, [6, 2, 1, 1, 1, 1, 1, 2][other / 6 - one / 6]);
    let edges = (0..48).flat_map(|other| (0..other).map(move |one| edge(one, other)));
    let graph = Graph::from_edges(48, edges).unwrap();
    let free = found(&graph, Guarantee::Connected, (1, 1));
    assert_eq!(repair(&free, Guarantee::Web).unwrap().clustering().unclustered_count(), 48);
    let web = found(&graph, Guarantee::Web, (1, 1));
    assert_eq!(Vec::from_iter(web.clusters().map(|cluster| cluster.size())), [24, 24]);
    assert!((web.modularity() - 5.0 / 28.0).abs() < 1e-12);
}

#[test]
fn empty_lone_and_disconnected_graphs_work() {
    let pairs = [(0, 1, 2), (2, 3, 2)];
    for requirement in requirements(&[2.into(), LeastCut::LOG10]) {
        for (count, edges, labels) in
            [(0, 0, &[][..]), (1, 0, &[0]), (3, 0, &[0, 1, 2]), (5, 2, &[0, 0, 1, 1, 2])]
        {
            let graph = Graph::from_edges(count, pairs.into_iter().take(edges)).unwrap();
            assert_eq!(found(&graph, requirement, (1, 1)).labels(), labels, "{requirement}");
        }
    }
}

/// A ring of six cliques of four. The weights are `unit`, but for one that keeps them from being scaled down.
fn ring(unit: u128) -> Graph {
    let cliques = (0..24).flat_map(|vertex| (vertex / 4 * 4..vertex).map(move |other| (other, vertex, unit)));
    let links = (0..6).map(|clique| (4 * clique + 3, (4 * clique + 4) % 24, unit + u128::from(clique == 0)));
    Graph::from_edges(24, cliques.chain(links)).unwrap()
}

#[test]
fn weights_and_resolutions_of_any_width_work() {
    let near_one = format!("{}/{}", 10u128.pow(36) + 1, 10u128.pow(36));
    let cliques = Vec::from_iter((0..24).map(|vertex| vertex / 4));
    // These widths lie on both sides of each change of integer type.
    for bits in [10, 21, 22, 23, 24, 53, 54, 55, 56, 64, 101, 112] {
        let graph = ring(1 << bits);
        assert_eq!(graph.rounded_to(), None);
        for resolution in ["1", &near_one] {
            for &guarantee in Guarantee::ALL {
                let clustering = find(&graph, guarantee, resolution.parse().unwrap()).unwrap();
                assert_eq!(clustering.labels(), cliques, "{guarantee} at {bits} bits");
            }
        }
    }
}

#[test]
fn gains_are_compared_exactly() {
    // One edge is worth keeping exactly below the resolution 2.
    let graph = Graph::from_edges(2, [(0, 1, 1)]).unwrap();
    for (resolution, count) in
        [("1.999999999999999999999999999999", 1), ("2.000000000000000000000000000001", 2)]
    {
        for &guarantee in Guarantee::ALL {
            assert_eq!(find(&graph, guarantee, resolution.parse().unwrap()).unwrap().cluster_count(), count);
        }
    }
}

#[test]
fn a_higher_resolution_gives_smaller_clusters() {
    for &guarantee in Guarantee::ALL {
        let counts = [(0, 1), (1, 1), (100, 1)].map(|at| found(&ring(1000), guarantee, at).cluster_count());
        assert_eq!(counts, [1, 6, 24], "{guarantee}");
    }
}

#[test]
fn a_bad_resolution_is_refused() {
    let errors = ["-1", "x", "1/0", "1e-50"].map(|text| text.parse::<Resolution>().unwrap_err());
    assert_eq!(
        errors,
        [NumberError::Negative, NumberError::Malformed, NumberError::NotFinite, NumberError::OutOfRange]
    );
}

#[test]
fn log10_needs_integer_weights() {
    let graph = Graph::from_edges(2, [(0, 1, 0.5)]).unwrap();
    let result = find(&graph, Requirement::default().with_min_cut(LeastCut::LOG10), Resolution::ONE);
    assert!(matches!(result, Err(GuaranteeError::FractionalWeight { .. })));
}

#[test]
fn known_graphs_keep_their_modularity() {
    let guarantees = [Guarantee::Connected, Guarantee::Web, Guarantee::Source];
    for (graph, floors) in [(karate(), [0.419, 0.376, 0.361]), (lesmis(), [0.566, 0.556, 0.52])] {
        for (guarantee, floor) in guarantees.into_iter().zip(floors) {
            let modularity = found(&graph, guarantee, (1, 1)).modularity();
            assert!(modularity >= floor, "{guarantee} has {modularity}");
        }
    }
}

#[test]
fn the_thread_count_changes_nothing() {
    let graph = lesmis();
    for requirement in requirements(&[3.into(), LeastCut::LOG10]) {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let clustering = pool.install(|| found(&graph, requirement, (1, 1)));
            (
                clustering.labels().to_vec(),
                Vec::from_iter(clustering.clusters().map(|cluster| cluster.source())),
            )
        });
        assert_eq!(one, three, "{requirement}");
    }
}

/// Cancels once it has been asked `patience` times.
#[derive(Default)]
struct Watcher {
    patience: usize,
    asked: AtomicUsize,
    reports: Mutex<Vec<(u64, u64)>>,
}

impl Observer for Watcher {
    fn progress(&self, done: u64, total: u64) {
        self.reports.lock().unwrap().push((done, total));
    }

    fn is_cancelled(&self) -> bool {
        self.asked.fetch_add(1, Relaxed) >= self.patience
    }
}

#[test]
fn an_observer_sees_the_end_and_can_cancel() {
    let graph = karate();
    for requirement in requirements(&[2.into()]) {
        let watcher = Watcher { patience: usize::MAX, ..Watcher::default() };
        Search::new(&graph).requirement(requirement).run_with_observer(&watcher).unwrap();
        let reports = watcher.reports.into_inner().unwrap();
        let &(done, total) = reports.iter().max().unwrap();
        assert!(done == total && reports.iter().all(|report| report.1 == total), "{requirement}");

        let asked = watcher.asked.into_inner();
        for patience in [0, asked / 4, asked / 2] {
            let watcher = Watcher { patience, ..Watcher::default() };
            let result = Search::new(&graph).requirement(requirement).run_with_observer(&watcher);
            assert!(matches!(result, Err(GuaranteeError::Cancelled(_))), "{requirement}");
        }
    }
}
