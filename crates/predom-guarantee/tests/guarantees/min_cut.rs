use predom_guarantee::GlobalMinCut;
use predom_testkit::{config, small_graphs};
use proptest::prelude::*;

use crate::definitions::min_cut;

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn it_is_the_cheapest_of_all_splits(sample in small_graphs()) {
        let truth = sample.exhaustive();
        let found = GlobalMinCut::new(&sample.graph);
        prop_assert_eq!(found.as_ref().map(|cut| cut.value()), min_cut(&truth, truth.all).map(|cut| sample.weight(cut)));
        if let Some(cut) = found {
            prop_assert!(!cut.side().is_empty() && 2 * cut.side().len() <= sample.n);
            prop_assert_eq!(sample.graph.cut(&cut.side().iter().copied().collect()), cut.value());
        }
    }
}
