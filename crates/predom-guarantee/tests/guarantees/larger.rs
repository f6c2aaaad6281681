//! Graphs that are too large to search, against textbook flows and one step at a time.

use std::collections::BTreeSet;

use predom_guarantee::{Audit, Clustering, GlobalMinCut, Guarantee, LeastCut, Requirement, repair};
use predom_testkit::{PlainFlow, Sample, config, medium_graphs};
use proptest::collection::vec;
use proptest::prelude::*;

/// A minimum cut among `members` by a flow from the first to each other one.
fn plain_min_cut(sample: &Sample, members: &[usize]) -> Option<(i128, Vec<usize>)> {
    let node = |vertex| members.binary_search(&vertex).ok();
    let edges = sample.edges.iter().filter_map(|&(u, v, weight)| Some((node(u)?, node(v)?, weight)));
    let flow = PlainFlow::new(members.len(), edges);
    let (cost, side) = (1..members.len()).map(|sink| flow.least_side(0, sink)).min()?;
    Some((cost, side.into_iter().map(|node| members[node]).collect()))
}

fn sets(clustering: &Clustering) -> BTreeSet<Vec<usize>> {
    clustering.clusters().map(|cluster| cluster.members().iter().map(|v| v.index()).collect()).collect()
}

/// Applies the guarantee alone, and takes one cheap cut in each cluster, until nothing changes.
fn repair_by_turns(
    sample: &Sample,
    mut clustering: Clustering,
    guarantee: Guarantee,
    least: i128,
) -> Clustering {
    loop {
        let guaranteed = repair(&clustering, guarantee).unwrap().clustering().clone();
        let cuts = sets(&guaranteed).into_iter().filter_map(|members| plain_min_cut(sample, &members));
        let fallen: BTreeSet<usize> = cuts.filter(|cut| cut.0 < least).flat_map(|cut| cut.1).collect();
        if fallen.is_empty() {
            return guaranteed;
        }
        let label = |v| (guaranteed.cluster_of(v).index(), fallen.contains(&v.index()));
        clustering = Clustering::from_labels(&sample.graph, label);
    }
}

/// Rings in which each vertex has the same degree, with a few edges between them. Contraction stalls on those.
fn linked_rings() -> impl Strategy<Value = Sample> {
    (1..4usize, 20..40usize, 2..4usize, vec(any::<(usize, usize)>(), 0..12)).prop_map(
        |(rings, size, reach, links)| {
            let n = rings * size;
            let around =
                (0..n).flat_map(|v| (1..=reach).map(move |step| (v, v / size * size + (v + step) % size, 1)));
            Sample::new(n, around.chain(links.iter().map(|(u, v)| (u % n, v % n, 1))).collect(), 0)
        },
    )
}

/// Small cliques in a row, each tied to the next and to a near one. They fall in long cascades.
fn braids() -> impl Strategy<Value = Sample> {
    vec((1..5usize, any::<[usize; 4]>(), 0..12), 20..36).prop_map(|cliques| {
        let n = 5 * cliques.len();
        let mut edges = Vec::from_iter((0..n).flat_map(|v| (v / 5 * 5..v).map(move |u| (u, v, 1))));
        for (at, (reach, ends, luck)) in cliques.into_iter().enumerate() {
            let [a, b, c, d] = ends.map(|end| 5 * at + end % 5);
            edges.extend([(a, b + 5, 1), (c, d + 5 * reach, 1 + i128::from(luck == 0))]);
        }
        edges.retain(|edge| edge.1 < n);
        Sample::new(n, edges, 0)
    })
}

fn assert_turns_agree(sample: &Sample, outside: usize, least: i128) {
    let clustering = Clustering::from_labels(&sample.graph, |vertex| vertex.index() < outside);
    for &guarantee in Guarantee::ALL {
        let requirement = Requirement::new(guarantee).with_min_cut(LeastCut::from(sample.weight(least)));
        let repaired = repair(&clustering, requirement).unwrap();
        let expected = repair_by_turns(sample, clustering.clone(), guarantee, least);
        assert_eq!(sets(repaired.clustering()), sets(&expected), "{requirement}");
    }
}

fn graphs() -> impl Strategy<Value = Sample> {
    prop_oneof![medium_graphs().prop_filter("quick for plain flows", |sample| sample.n < 100), linked_rings()]
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn the_min_cut_is_the_least_flow(sample in prop_oneof![medium_graphs(), linked_rings()]) {
        let cut = GlobalMinCut::new(&sample.graph).unwrap();
        let (expected, _) = plain_min_cut(&sample, &Vec::from_iter(0..sample.n)).unwrap();
        prop_assert_eq!(cut.value(), sample.weight(expected));
        prop_assert!(!cut.side().is_empty() && 2 * cut.side().len() <= sample.n);
        prop_assert_eq!(sample.graph.cut(&cut.side().iter().copied().collect()), cut.value());
    }

    #[test]
    fn many_cuts_at_once_give_what_one_at_a_time_does(sample in graphs(), edge: usize, times in 1..7i128, outside in 0..3usize) {
        let least = times * sample.edges.get(edge % sample.edges.len().max(1)).map_or(1, |edge| edge.2);
        assert_turns_agree(&sample, outside, least);
    }

    #[test]
    fn the_sources_are_the_members_whose_flow_holds_all(sample in graphs(), outside in 1..4usize) {
        let clustering = Clustering::from_labels(&sample.graph, |vertex| vertex.index() < outside);
        let audit = Audit::new(repair(&clustering, Guarantee::Source).unwrap().clustering());
        let largest = audit.cluster(0).unwrap();
        let members = largest.cluster().members();
        let node = |vertex| members.binary_search(&sample.vertex(vertex)).unwrap_or(members.len());
        let edges = sample.edges.iter().map(|&(u, v, weight)| (node(u), node(v), weight));
        let flow = PlainFlow::new(members.len() + 1, edges.filter(|edge| edge.0 != edge.1));
        let sources = (0..members.len()).filter(|&at| flow.least_side(at, members.len()).1.len() == members.len());
        prop_assert_eq!(largest.check().sources().to_vec(), Vec::from_iter(sources.map(|at| members[at])));
    }
}

proptest! {
    #![proptest_config(config(20))]

    #[test]
    fn a_cascade_of_groups_gives_what_one_cut_at_a_time_does(sample in braids(), outside in 0..3usize) {
        assert_turns_agree(&sample, outside, 3);
    }
}
