//! The guarantees, decided by trying every subset.

use std::collections::BTreeSet;

use predom_guarantee::{Clustering, Guarantee, LeastCut, Requirement};
use predom_testkit::{Exhaustive, Mask, Sample, mask_of, members_of, small_graphs};
use proptest::prelude::*;

/// A small graph, with a clustering into at most three clusters. Often one has all or nearly all.
pub fn clustered_graphs() -> impl Strategy<Value = (Sample, Clustering)> {
    (small_graphs(), any::<[u8; 9]>(), 0..4usize).prop_map(|(sample, words, kind)| {
        let label = |word: u8| [0, word % 2, word % 3, u8::from(word < 40)][kind];
        let clustering = Clustering::from_labels(&sample.graph, |vertex| label(words[vertex.index()]));
        (sample, clustering)
    })
}

/// The cheapest split of `set`, unless it is a single vertex.
pub fn min_cut(truth: &Exhaustive, set: Mask) -> Option<i128> {
    truth.subsets(set).filter(|&side| side != set).map(|side| truth.between(side, set & !side)).min()
}

pub fn has(truth: &Exhaustive, set: Mask, guarantee: Guarantee) -> bool {
    let Some(min_cut) = min_cut(truth, set) else { return true };
    match guarantee {
        Guarantee::Connected => min_cut > 0,
        Guarantee::Web => min_cut > 0 && members_of(set).all(|member| truth.stays(1 << member, set)),
        Guarantee::Source => truth.sources(set) != 0,
        Guarantee::Extreme => truth.subsets(set).all(|group| group == set || truth.stays(group, set)),
        _ => unreachable!(),
    }
}

/// Each guarantee with each of these least min cuts.
pub fn requirements(min_cuts: &[Option<LeastCut>]) -> impl Iterator<Item = Requirement> {
    let with_each =
        |&guarantee| min_cuts.iter().map(move |&cut| Requirement::new(guarantee).with_min_cut(cut));
    Guarantee::ALL.iter().flat_map(with_each)
}

/// The subsets of the clusters that meet the condition, and lie in no other one that does.
pub fn maximal(truth: &Exhaustive, clustering: &Clustering, meets: impl Fn(Mask) -> bool) -> BTreeSet<Mask> {
    let subsets = clustering.clusters().flat_map(|cluster| truth.subsets(mask_of(cluster.members())));
    let good: Vec<Mask> = subsets.filter(|&set| meets(set)).collect();
    good.iter().copied().filter(|&set| good.iter().all(|&other| other == set || set & !other != 0)).collect()
}
