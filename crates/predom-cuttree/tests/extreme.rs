//! The extreme sets, against their definition.

use std::collections::BTreeSet;

use predom_community::Check;
use predom_cuttree::{CutTree, ExtremeSet, ExtremeSets};
use predom_testkit::{Mask, Sample, config, mask_of, medium_graphs, small_graphs};
use proptest::prelude::*;

fn mask(set: ExtremeSet<'_>) -> Mask {
    mask_of(&set.members())
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn each_stands_once_below_the_least_one_around_it(sample in small_graphs(), within: Mask) {
        let truth = sample.exhaustive();
        let is_extreme = |&set: &Mask| truth.subsets(set).all(|group| group == set || truth.stays(group, set));
        let expected: BTreeSet<Mask> = truth.subsets(truth.all).filter(is_extreme).collect();
        let around = |set: Mask| expected.iter().copied().filter(move |&other| other != set && set & !other == 0);

        let extreme = ExtremeSets::new(&sample.graph);
        prop_assert_eq!(extreme.set_count(), expected.len());
        prop_assert_eq!(&extreme.sets().map(mask).collect::<BTreeSet<_>>(), &expected);
        prop_assert!(extreme.sets().take(sample.n).all(|set| mask(set) == 1 << set.index()));
        for set in extreme.sets() {
            prop_assert_eq!(set.cut(), sample.weight(truth.cut(mask(set))));
            prop_assert_eq!(set.size(), set.members().len());
            prop_assert_eq!(set.parent().map(mask), around(mask(set)).min());
            prop_assert!(set.parent().is_none_or(|parent| parent.index() > set.index()));
        }

        let fits = |set: Mask| set & !within == 0;
        let mut found: Vec<Mask> =
            extreme.maximal_within(sample.vertices(within & truth.all)).into_iter().map(mask).collect();
        found.sort_unstable();
        prop_assert!(expected.iter().copied().filter(|&set| fits(set) && !around(set).any(fits)).eq(found));
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn in_larger_graphs_they_are_the_maximal_components_that_pass_the_check(sample in medium_graphs()) {
        let tree = CutTree::new(&sample.graph);
        let mut components = BTreeSet::new();
        for weight in tree.edges().map(|edge| edge.weight()).collect::<BTreeSet<_>>() {
            let classes = tree.components(weight);
            components.extend(classes.clusters().filter(|class| class.size() > 1).map(|class| class.members().to_vec()));
        }
        components.retain(|set| Check::new(&sample.graph, &set.iter().copied().collect()).unwrap().extreme_set().is_ok());
        let extreme = ExtremeSets::from_tree(&tree);
        prop_assert_eq!(extreme.sets().skip(sample.n).map(ExtremeSet::members).collect::<BTreeSet<_>>(), components);
    }
}

#[test]
fn a_graph_with_no_edge_has_only_its_vertices() {
    for n in 0..4 {
        let extreme = ExtremeSets::new(&Sample::new(n, Vec::new(), 0).graph);
        assert!(extreme.sets().map(|set| (set.size(), set.parent().is_none())).eq(vec![(1, true); n]));
    }
}
