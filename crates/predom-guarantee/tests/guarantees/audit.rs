use predom_guarantee::{Audit, Check, Clustering, Graph, Guarantee};
use predom_testkit::{config, mask_of};
use proptest::prelude::*;

use crate::definitions::{clustered_graphs, has, min_cut};

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn each_cluster_fares_as_the_definitions_say((sample, clustering) in clustered_graphs()) {
        let (truth, audit) = (sample.exhaustive(), Audit::new(&clustering));
        prop_assert_eq!(audit.clusters().len(), clustering.cluster_count());
        for tested in audit.clusters() {
            let members = tested.cluster().members();
            let set = mask_of(members);
            let expected = min_cut(&truth, set);
            prop_assert_eq!(tested.min_cut().map(|cut| cut.value()), expected.map(|cut| sample.weight(cut)));
            if let Some(cut) = tested.min_cut() {
                let side = mask_of(cut.side());
                prop_assert!(side != 0 && side & !set == 0 && 2 * cut.side().len() <= members.len());
                prop_assert_eq!(Some(truth.between(side, set & !side)), expected);
            }
            for &guarantee in Guarantee::ALL {
                prop_assert_eq!(tested.has(guarantee), has(&truth, set, guarantee), "{}", guarantee);
            }
            prop_assert_eq!(mask_of(tested.check().sources()), truth.sources(set));
            let alone = Check::new(&sample.graph, &members.iter().copied().collect()).unwrap();
            prop_assert_eq!(format!("{:?}", tested.check()), format!("{alone:?}"));
        }

        let summary = audit.summary(2);
        let tallies = [summary.connected(), summary.web(), summary.source(), summary.extreme()];
        for (&guarantee, tally) in Guarantee::ALL.iter().zip(tallies) {
            let passing = clustering.clusters().filter(|c| c.size() > 1 && has(&truth, mask_of(c.members()), guarantee));
            let sizes: Vec<usize> = passing.map(|cluster| cluster.size()).collect();
            prop_assert_eq!((tally.clusters(), tally.vertices()), (sizes.len(), sizes.iter().sum()));
            prop_assert_eq!(tally.share(), tally.vertices() as f64 / sample.n as f64);
        }
    }
}

#[test]
fn the_log10_test_is_strict_and_honours_weights() {
    let is_well_connected = |size: u32, weight: &str| {
        let path = Graph::from_edges(size as usize, (1..size as usize).map(|v| (v - 1, v, weight))).unwrap();
        let audit = Audit::new(&Clustering::from_labels(&path, |_| ()));
        let verdict = audit.cluster(0).unwrap().is_well_connected();
        if size > 1 {
            assert_eq!(audit.summary(2).well_connected().map(|tally| tally.clusters() == 1), verdict);
        }
        verdict
    };
    for (size, weight) in [(2, "1"), (9, "1"), (10, "2"), (99, "2.0"), (100, "3"), (1000, "10")] {
        assert_eq!(is_well_connected(size, weight), Some(true), "{size} {weight}");
    }
    for (size, weight) in [(10, "1"), (100, "2"), (1000, "3")] {
        assert_eq!(is_well_connected(size, weight), Some(false), "{size} {weight}");
    }
    assert_eq!(
        [is_well_connected(5, "2.5"), is_well_connected(5, "1e-50"), is_well_connected(1, "1")],
        [None; 3]
    );
}
