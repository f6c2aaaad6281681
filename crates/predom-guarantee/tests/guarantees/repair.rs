use std::collections::BTreeSet;

use predom_guarantee::{Guarantee, LeastCut, Repair, Requirement, repair};
use predom_testkit::{Mask, config, mask_of};
use proptest::prelude::*;

use crate::definitions::{clustered_graphs, has, maximal, min_cut};

fn assert_account_is_true(repaired: &Repair) {
    let (original, parts) = (repaired.original(), repaired.clustering());
    let mut changes = repaired.changes().iter();
    let mut let_go = 0;
    for cluster in original.clusters() {
        let within = parts.clusters().filter(|part| cluster.members().contains(&part.members()[0]));
        assert!(within.clone().all(|part| repaired.origin(part).index() == cluster.index()));
        if within.clone().count() > 1 {
            let change = changes.next().unwrap();
            let (large, single): (Vec<_>, Vec<_>) = within.partition(|part| part.size() > 1);
            assert_eq!((change.original(), change.let_go_count()), (cluster.index(), single.len()));
            assert!(large.iter().map(|part| part.index()).eq(change.parts().iter().copied()));
            let_go += single.len();
        }
    }
    assert_eq!((changes.next(), repaired.let_go_count()), (None, let_go));
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn a_repair_is_the_maximal_subsets((sample, clustering) in clustered_graphs(), pick: (usize, usize)) {
        let truth = sample.exhaustive();
        // Some subset's own min cut, and the fractions just beside it. Half a unit counts as a whole one.
        let cuts: BTreeSet<i128> = truth.subsets(truth.all).filter_map(|set| min_cut(&truth, set)).collect();
        let tie = cuts.iter().nth(pick.0 % cuts.len().max(1)).map_or(1, |&cut| cut.max(1));
        let halves = 2 * tie - 1 + (pick.1 % 3) as i128;
        for &guarantee in Guarantee::ALL {
            for halves in [None, Some(halves)] {
                let least = halves.map(|halves| LeastCut::from(sample.alpha((halves, 2))));
                let repaired = repair(&clustering, Requirement::new(guarantee).with_min_cut(least)).unwrap();
                let meets = |set| {
                    min_cut(&truth, set).zip(halves).is_none_or(|(cut, halves)| 2 * cut >= halves)
                        && has(&truth, set, guarantee)
                };
                let parts = repaired.clustering().clusters();
                let found: BTreeSet<Mask> = parts.clone().map(|part| mask_of(part.members())).collect();
                prop_assert_eq!(found, maximal(&truth, &clustering, meets), "{}", repaired.requirement());
                for part in parts.filter(|part| part.size() > 1) {
                    let sources = truth.sources(mask_of(part.members()));
                    let has_source = matches!(guarantee, Guarantee::Source | Guarantee::Extreme);
                    prop_assert_eq!(part.source().map(|s| sources >> s.index() & 1), has_source.then_some(1));
                }
                assert_account_is_true(&repaired);
            }
        }
    }
}
