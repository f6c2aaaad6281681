//! The nodes that no cheap set parts from an anchor, against exhaustive search.

use predom_flow::internal::Network;
use predom_sweep::internal::{Sweep, Trials, Workers};
use predom_testkit::{Mask, config, members_of, small_graphs};
use proptest::prelude::*;

proptest! {
    #![proptest_config(config(1000))]

    /// The last vertex is the sink, and its edges are the drains.
    #[test]
    fn under_each_tuning_they_are_in_no_cheap_set(sample in small_graphs(), anchor: usize, pick: Mask, less in 0..2i128) {
        prop_assume!(sample.n > 1);
        let (truth, sink) = (sample.exhaustive(), sample.n - 1);
        let (anchor, nodes) = (anchor % sink, truth.all >> 1);
        let bound = (truth.cut(pick & nodes) - less).max(0);
        let cheap = truth.subsets(nodes & !(1 << anchor)).filter(|&set| truth.cut(set) <= bound);
        let expected = members_of(cheap.fold(nodes, |rest, set| rest & !set));
        let expected = Vec::from_iter(expected.map(|node| node as u32));

        let edges = sample.edges.iter().filter(|&&(u, v, weight)| u != v && u.max(v) < sink && weight > 0);
        let edges = Vec::from_iter(edges.map(|&(u, v, weight)| (u as u32, v as u32, weight)));
        let network = Network::from_edges(sink, &edges);
        let drains = (0..sink).map(|node| truth.between(1 << node, 1 << sink));
        let results = Trials::default().each(0, |job| {
            Sweep::new(&network, 1, drains.clone()).bound_to(anchor as u32, bound, &Workers::new(job)).unwrap()
        });
        for found in results {
            prop_assert_eq!(&found, &expected);
        }
    }
}
