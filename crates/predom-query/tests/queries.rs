//! The index's queries against exhaustive search, and against textbook flows.

use std::collections::BTreeSet;

use predom_community::{Separation, refined_overlay};
use predom_hierarchy::Hierarchy;
use predom_query::{Clustering, Community, CommunityError, Index};
use predom_testkit::{
    Exhaustive, Mask, Sample, config, karate, lesmis, mask_of, medium_graphs, small_graphs,
};
use proptest::prelude::*;

fn community(sample: &Sample, set: Mask) -> Community {
    Community::new(&sample.graph, &sample.vertices(set).into_iter().collect()).unwrap()
}

/// The clusters, after a check of each source that is claimed.
fn masks(truth: &Exhaustive, clustering: &Clustering) -> BTreeSet<Mask> {
    let mask = |cluster: predom_query::Cluster<'_>| {
        let set = mask_of(cluster.members());
        assert_eq!(mask_of(&cluster.source()) & !truth.sources(set), 0);
        set
    };
    clustering.clusters().map(mask).collect()
}

fn maximal_around(truth: &Exhaustive, sets: &[Mask]) -> BTreeSet<Mask> {
    let mut clusters = truth.maximal_communities_in(truth.all - sets.iter().sum::<Mask>());
    clusters.extend(sets);
    clusters
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn maximal_communities_are_equal_and_have_ranges_as_their_members_say(sample in small_graphs()) {
        let index = Index::new(&sample.graph);
        let preorder = Vec::from_iter(index.tree().root().into_iter().chain(index.tree().edges().map(|edge| edge.child())));
        let pairs = sample.graph.vertices().flat_map(|u| sample.graph.vertices().map(move |v| (u, v)));
        let sets = pairs.filter_map(|(u, v)| index.maximal_community(u, v));
        let sets = Vec::from_iter(sets.map(|set| (set, mask_of(set.community().members()))));
        for &(set, members) in &sets {
            prop_assert_eq!(mask_of(set.preorder_ranges().flat_map(|range| &preorder[range])), members);
            prop_assert!(sets.iter().all(|other| (other.0 == set) == (other.1 == members)));
        }
    }

    #[test]
    fn all_pairs_make_up_the_maximal_communities(sample in small_graphs()) {
        let (truth, index) = (sample.exhaustive(), Index::new(&sample.graph));
        let mut wanted = BTreeSet::new();
        for (u, v) in (0..sample.n).flat_map(|u| (0..sample.n).map(move |v| (u, v))).filter(|(u, v)| u != v) {
            let (cut, side) = truth.least_side(1 << u, 1 << v);
            let found = index.community(sample.vertex(u), sample.vertex(v)).unwrap();
            prop_assert_eq!((mask_of(found.members()), found.cut(), found.source().index()), (side, sample.weight(cut), u));
            wanted.insert(side);
        }
        let mut listed = Vec::new();
        for entry in index.maximal_communities() {
            let (cut, side) = truth.least_side(mask_of(&[entry.source()]), mask_of(&[entry.opponent()]));
            prop_assert_eq!((entry.size(), entry.cut()), (side.count_ones() as usize, sample.weight(cut)));
            listed.push(mask_of(entry.community().members()));
            prop_assert_eq!(listed.last(), Some(&side));
        }
        listed.sort_unstable();
        prop_assert_eq!(&listed, &Vec::from_iter(wanted));
        prop_assert!(sample.n == 1 || (sample.n..=2 * (sample.n - 1)).contains(&listed.len()));
        prop_assert!(index.flow_count() <= 2 * (sample.n - 1));
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn each_community_has_its_maximal_clustering(sample in small_graphs()) {
        let (truth, index) = (sample.exhaustive(), Index::new(&sample.graph));
        for set in truth.communities() {
            let clustering = index.maximal_clustering(&community(&sample, set)).unwrap();
            prop_assert_eq!(masks(&truth, &clustering), maximal_around(&truth, &[set]));
            prop_assert!(clustering.clusters().all(|cluster| cluster.source().is_some()));
        }
    }

    #[test]
    fn overlays_intersect_and_refine(sample in small_graphs(), rounds: [[usize; 4]; 4]) {
        let (truth, index) = (sample.exhaustive(), Index::new(&sample.graph));
        let all = truth.communities();
        for (count, picks) in rounds.iter().enumerate() {
            let mut sets: Vec<Mask> = Vec::new();
            for set in picks[..count + usize::from(count > 0)].iter().map(|pick| all[pick % all.len()]) {
                sets.extend(sets.iter().all(|other| other & set == 0).then_some(set));
            }
            let wanted = sets.iter().fold(maximal_around(&truth, &[]), |overlay, &set| {
                let next = maximal_around(&truth, &[set]);
                overlay.iter().flat_map(|a| next.iter().map(move |b| a & b)).filter(|&meet| meet != 0).collect()
            });
            let communities = Vec::from_iter(sets.iter().map(|&set| community(&sample, set)));
            prop_assert_eq!(&masks(&truth, &index.overlay(&communities).unwrap()), &wanted);

            let refined = masks(&truth, &refined_overlay(&sample.graph, &communities).unwrap());
            prop_assert_eq!(&refined, &maximal_around(&truth, &sets));
            prop_assert_eq!(refined, wanted.iter().flat_map(|&cluster| truth.maximal_communities_in(cluster)).collect());
        }
    }

    #[test]
    fn queries_agree_with_direct_flows(sample in medium_graphs(), pairs: [[usize; 2]; 12]) {
        let (plain, index) = (sample.plain_flow(), Index::new(&sample.graph));
        for [u, v] in pairs.map(|pair| pair.map(|vertex| vertex % sample.n)).into_iter().filter(|[u, v]| u != v) {
            let found = index.community(sample.vertex(u), sample.vertex(v)).unwrap();
            prop_assert_eq!(Vec::from_iter(found.members().iter().map(|member| member.index())), plain.least_side(u, v).1);
            prop_assert_eq!(index.maximal_clustering(&found).unwrap(), refined_overlay(&sample.graph, [&found]).unwrap());
        }
        let sets: BTreeSet<_> = index.maximal_communities().map(|entry| entry.community().members().to_vec()).collect();
        prop_assert_eq!(sets.len(), index.maximal_communities().count());
    }
}

#[test]
fn the_papers_example() {
    let graph = lesmis();
    let (index, valjean) = (Index::new(&graph), graph.vertex("Valjean").unwrap());
    assert_eq!(index.tree().root(), Some(valjean));
    let subtrees = Vec::from_iter(
        index.tree().edges().filter(|edge| edge.parent() == valjean && edge.subtree_size() > 1),
    );
    let mut sizes = Vec::from_iter(subtrees.iter().map(|edge| edge.subtree_size()));
    sizes.sort_unstable();
    assert_eq!(sizes, [2, 3, 9, 10, 10, 25]);
    assert_eq!(index.maximal_communities().count(), 151);

    let largest = Hierarchy::new(&graph).best_level().community_of(valjean);
    let around = index.maximal_clustering(&largest).unwrap();
    assert_eq!((largest.size(), around.cluster_count(), around.unclustered_count()), (34, 24, 18));

    let opponents = subtrees.iter().flat_map(|edge| edge.community().members().to_vec()).collect();
    assert_eq!(Separation::new(&graph, valjean, &opponents).unwrap().community().size(), 14);
}

#[test]
fn overlapping_and_foreign_communities_are_refused() {
    let graph = lesmis();
    let index = Index::new(&graph);
    let named = |graph, names: &[&str]| {
        Community::new(graph, &predom_query::Graph::vertex_set(graph, names).unwrap()).unwrap()
    };
    let overlapping =
        [named(&graph, &["Javert"]), named(&graph, &["Myriel", "Napoleon"]), named(&graph, &["Napoleon"])];
    for result in [index.overlay(&overlapping), refined_overlay(&graph, &overlapping)] {
        assert!(
            matches!(result, Err(CommunityError::Overlap { name, first: 1, second: 2, .. }) if name == "Napoleon")
        );
    }
    let (other, same) = (karate(), lesmis());
    let foreign = named(&other, &["1"]);
    for result in
        [index.maximal_clustering(&foreign), index.overlay([&foreign]), refined_overlay(&graph, [&foreign])]
    {
        assert!(matches!(result, Err(CommunityError::OtherGraph)));
    }
    assert!(index.maximal_clustering(&named(&same, &["Javert"])).is_ok());
}
