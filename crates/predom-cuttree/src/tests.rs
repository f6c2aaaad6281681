//! The tree and the opposite communities against exhaustive search and textbook flows, under each tuning.

use predom_sweep::internal::{Event, Job, Shortcut, Trials};
use predom_testkit::{
    Sample, assert_observable, bounding_graphs, config, lesmis, medium_graphs, members_of, small_graphs,
    twin_graphs,
};
use proptest::prelude::*;

use crate::tuning::{self, Tuning};
use crate::{Community, CutTree, OppositeMatrix};

fn numbers(community: &Community) -> Vec<usize> {
    community.members().iter().map(|member| member.index()).collect()
}

/// `least_side` gives λ(u,v) and SC(u,v).
fn check(trials: &Trials, sample: &Sample, least_side: impl Fn(usize, usize) -> (i128, Vec<usize>)) {
    let tuning = if sample.edges.len().is_multiple_of(4) {
        Tuning::default()
    } else {
        Tuning { family_items: 4, ..Tuning::default() }
    };
    let both = |widens, job: &Job<'_>| {
        let (tree, widened) = CutTree::by(&sample.graph, widens, tuning, job).unwrap();
        OppositeMatrix::by(&tree, &widened, tuning, job).unwrap()
    };
    let [apart, together] = [false, true].map(|widens| trials.each(3 * sample.n, |job| both(widens, job)));
    for (apart, together) in apart.iter().zip(&together) {
        assert!(apart.tree().is_like(together.tree()));
        assert_eq!(apart.tree().flow_count(), together.tree().flow_count());
        assert!(together.tree().edges().all(|edge| apart.community(edge) == together.community(edge)));
    }
    for matrix in together {
        let tree = matrix.tree();
        assert_eq!(tree.edges().len(), sample.n - 1);
        for edge in tree.edges() {
            let (child, parent) = (edge.child().index(), edge.parent().index());
            let ((cut, side), (_, opposite)) = (least_side(child, parent), least_side(parent, child));
            assert_eq!(edge.weight(), sample.weight(cut));
            assert_eq!((edge.subtree_size(), matrix.size(edge)), (side.len(), opposite.len()));
            assert!(side.len() <= opposite.len());
            assert_eq!((numbers(&edge.community()), numbers(&matrix.community(edge))), (side, opposite));
        }
    }
}

#[test]
fn each_edge_is_the_smaller_community_cut() {
    use {Event::*, Shortcut::*};
    let trials = Trials::default();
    proptest!(config(2600), |(sample in prop_oneof![5 => small_graphs(), 1 => bounding_graphs(), 2 => twin_graphs(9)])| {
        let truth = sample.exhaustive();
        check(&trials, &sample, |source, sink| {
            let (cut, side) = truth.least_side(1 << source, 1 << sink);
            (cut, members_of(side).collect())
        });
    });
    // These need drains.
    assert_eq!(trials.missed(Shortcut::ALL), [Regions, RanAhead, Backwards]);
    assert_eq!(trials.missed(&[Resumed, Overtaken, SaturatedHeights, NewPivot, StampWrap]), []);
    assert_eq!(trials.missed(tuning::Shortcut::ALL), []);
}

#[test]
fn edges_agree_with_textbook_flows() {
    proptest!(config(200), |(sample in prop_oneof![medium_graphs(), twin_graphs(30)])| {
        let plain = sample.plain_flow();
        check(&Trials::default(), &sample, |source, sink| plain.least_side(source, sink));
    });
}

#[test]
#[should_panic(expected = "the edge is from another tree")]
fn an_edge_of_another_tree_of_the_same_graph_is_refused() {
    let cycle = Sample::new(9, (0..9).map(|vertex| (vertex, (vertex + 1) % 9, 1)).collect(), 0);
    let tree = CutTree::new(&cycle.graph);
    // Any vertex of a cycle can be the centre of its tree.
    let mut vertices = tree.shape().vertices.clone();
    vertices.reverse();
    let shape = crate::shape::Shape::from_preorder(
        vertices,
        tree.shape().parents.clone(),
        tree.shape().weights.clone(),
    );
    let other = CutTree::from_shape(&cycle.graph, shape.unwrap(), 0);
    OppositeMatrix::new(&tree).community(other.edges().next().unwrap());
}

#[test]
fn each_job_reports_and_can_be_cancelled() {
    let tree = CutTree::new(&lesmis());
    assert_observable(|observer| CutTree::with_observer(tree.graph(), observer).is_ok());
    assert_observable(|observer| OppositeMatrix::with_observer(&tree, observer).is_ok());
}
