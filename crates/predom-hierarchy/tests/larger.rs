//! The hierarchy on graphs beyond the reach of exhaustive search.

use std::collections::BTreeSet;

use predom_hierarchy::{Alpha, Clustering, GraphBuilder, Hierarchy, cut_clustering};
use predom_testkit::{PlainFlow, Sample, config, large_graphs, lesmis, medium_graphs};
use proptest::prelude::*;

/// The paper's Algorithm 1, word for word, for α = p/q.
fn algorithm_1(sample: &Sample, (p, q): (i128, i128)) -> BTreeSet<Vec<usize>> {
    let sink = sample.n;
    let scaled = sample.edges.iter().map(|&(u, v, weight)| (u, v, weight * q));
    let network = PlainFlow::new(sink + 1, scaled.chain((0..sink).map(|vertex| (vertex, sink, p))));
    let mut clusters: Vec<(usize, Vec<usize>)> = Vec::new();
    for vertex in 0..sink {
        if !clusters.iter().any(|(_, cluster)| cluster.contains(&vertex)) {
            let (_, community) = network.least_side(vertex, sink);
            clusters.retain(|(representative, _)| !community.contains(representative));
            clusters.push((vertex, community));
        }
    }
    clusters.into_iter().map(|(_, cluster)| cluster).collect()
}

fn sets(clustering: &Clustering) -> BTreeSet<Vec<usize>> {
    clustering
        .clusters()
        .map(|cluster| cluster.members().iter().map(|member| member.index()).collect())
        .collect()
}

/// The breakpoint of `level` in the sample's integer weights, from a cluster that ends there.
fn breakpoint(sample: &Sample, hierarchy: &Hierarchy, level: usize) -> (i128, i128) {
    let cut = |node: predom_hierarchy::Node<'_>| {
        let community = node.community();
        let holds = |vertex| community.contains(sample.vertex(vertex));
        sample.edges.iter().filter(|&&(u, v, _)| holds(u) != holds(v)).map(|edge| edge.2).sum::<i128>()
    };
    let pairs = hierarchy.nodes().filter_map(|child| Some((child, child.parent()?)));
    let ending = pairs.filter(|(_, parent)| parent.first_level().index() == level + 1);
    let ratios =
        ending.map(|(child, parent)| (cut(child) - cut(parent), (parent.size() - child.size()) as i128));
    ratios.max_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1))).unwrap_or((0, 1))
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn levels_agree_with_the_papers_algorithm(sample in medium_graphs(), picks: [usize; 3]) {
        let hierarchy = Hierarchy::new(&sample.graph);
        for level in picks.map(|pick| hierarchy.level(pick % hierarchy.level_count()).unwrap()) {
            let (p, q) = breakpoint(&sample, &hierarchy, level.index());
            prop_assert_eq!(level.alpha(), sample.alpha((p, q)));
            prop_assert_eq!(sets(&level.clustering()), algorithm_1(&sample, (p, q)));
            prop_assert_eq!(level.clustering(), cut_clustering(&sample.graph, level.alpha()));
            if let Some(coarser) = hierarchy.level(level.index() + 1) {
                prop_assert_eq!(sets(&coarser.clustering()), algorithm_1(&sample, (p * 1000 - 1, q * 1000)));
            }
        }
    }
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn batches_change_nothing(sample in large_graphs(), pick: usize) {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| Hierarchy::new(&sample.graph))
        };
        let facts = |hierarchy: &Hierarchy| {
            let nodes = hierarchy.nodes().map(|node| (node.source(), node.parent().map(|parent| parent.index())));
            (Vec::from_iter(nodes), format!("{hierarchy:?}"), hierarchy.flow_count())
        };
        let hierarchy = on(3);
        prop_assert_eq!(facts(&on(1)), facts(&hierarchy));

        // Each picked vertex's own community lies in its cluster, and that of some member is the cluster.
        let level = hierarchy.level(pick % hierarchy.level_count().div_ceil(2)).unwrap();
        let (p, q) = breakpoint(&sample, &hierarchy, level.index());
        let scaled = sample.edges.iter().map(|&(u, v, weight)| (u, v, weight * q));
        let network = PlainFlow::new(sample.n + 1, scaled.chain((0..sample.n).map(|vertex| (vertex, sample.n, p))));
        for vertex in (0..sample.n).step_by(97) {
            let community = level.community_of(sample.vertex(vertex));
            let members = Vec::from_iter(community.members().iter().map(|member| member.index()));
            let mut candidates = [community.source().index()].into_iter().chain(members.iter().copied());
            prop_assert!(candidates.any(|member| network.least_side(member, sample.n).1 == members));
            prop_assert!(network.least_side(vertex, sample.n).1.iter().all(|other| members.contains(other)));
        }
        prop_assert_eq!(level.clustering(), cut_clustering(&sample.graph, level.alpha()));
    }
}

#[test]
fn les_miserables_has_eleven_levels() {
    let hierarchy = Hierarchy::new(&lesmis());
    let best = hierarchy.best_level();
    assert_eq!(hierarchy.level_count(), 11);
    assert_eq!(best.alpha(), Alpha::new(7, 3).unwrap());
    assert_eq!(format!("{:.4}", best.modularity()), "0.2734");
    assert_eq!(
        Vec::from_iter(best.clustering().clusters().map(|cluster| cluster.size()).take(4)),
        [34, 8, 3, 1]
    );
    assert_eq!(hierarchy.level_at("1e900".parse().unwrap()).index(), 0);
    assert_eq!(hierarchy.level_at("1e-900".parse().unwrap()).index(), 10);
}

#[test]
fn a_path_peels_off_from_both_ends() {
    let sample = Sample::new(5000, (1..5000).map(|vertex| (vertex - 1, vertex, 1)).collect(), 0);
    let hierarchy = Hierarchy::new(&sample.graph);
    assert_eq!(hierarchy.level_count(), 2501);
    assert!(
        hierarchy.levels().take(2500).zip(1..).all(|(level, k)| level.alpha() == Alpha::new(1, k).unwrap())
    );
    assert_eq!(hierarchy.chain(sample.vertex(0)).count(), 2501);
}

#[test]
fn the_empty_graph_has_one_empty_level() {
    let graph = GraphBuilder::new().build().unwrap();
    let hierarchy = Hierarchy::new(&graph);
    assert_eq!((hierarchy.level_count(), hierarchy.nodes().len()), (1, 0));
    assert_eq!(hierarchy.best_level().clustering(), cut_clustering(&graph, Alpha::ZERO));
}
