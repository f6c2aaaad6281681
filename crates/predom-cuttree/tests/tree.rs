//! The tree and the opposite communities, through the public interface.

use predom_cuttree::{Community, CutTree, GraphBuilder, OppositeMatrix, TreeEdge};
use predom_testkit::{PlainFlow, Sample, config, large_graphs, mask_of, medium_graphs, small_graphs};
use proptest::prelude::*;

fn numbers(community: &Community) -> Vec<usize> {
    community.members().iter().map(|member| member.index()).collect()
}

fn check_edge(sample: &Sample, plain: &PlainFlow, matrix: &OppositeMatrix, edge: TreeEdge<'_>) {
    let (child, parent) = (edge.child().index(), edge.parent().index());
    let ((value, side), (_, opposite)) = (plain.least_side(child, parent), plain.least_side(parent, child));
    assert_eq!(edge.weight(), sample.weight(value));
    assert_eq!(numbers(&edge.community()), side);
    assert_eq!(numbers(&matrix.community(edge)), opposite);
    assert_eq!((edge.subtree_size(), matrix.size(edge)), (side.len(), opposite.len()));
    assert!(side.len() <= opposite.len());
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn any_pair_gets_a_minimum_cut(sample in small_graphs(), bound: usize) {
        let (truth, tree) = (sample.exhaustive(), CutTree::new(&sample.graph));
        let bound = truth.cut(bound & truth.all);
        let components = tree.components(sample.weight(bound));
        for (u, v) in sample.graph.vertices().flat_map(|u| sample.graph.vertices().map(move |v| (u, v))) {
            let Some(edge) = tree.min_cut(u, v) else {
                prop_assert_eq!(u, v);
                continue;
            };
            let (value, _) = truth.least_side(mask_of(&[u]), mask_of(&[v]));
            prop_assert_eq!(tree.connectivity(u, v), Some(sample.weight(value)));
            prop_assert_eq!(truth.cut(mask_of(edge.community().members())), value);
            prop_assert_ne!(edge.subtree_contains(u), edge.subtree_contains(v));
            prop_assert_eq!(components.cluster_of(u).index() == components.cluster_of(v).index(), value >= bound);
        }
    }

    #[test]
    fn edges_agree_with_textbook_flows(sample in medium_graphs()) {
        let (plain, tree) = (sample.plain_flow(), CutTree::new(&sample.graph));
        let matrix = OppositeMatrix::new(&tree);
        tree.edges().for_each(|edge| check_edge(&sample, &plain, &matrix, edge));
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn batches_change_nothing(sample in large_graphs()) {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| OppositeMatrix::new(&CutTree::new(&sample.graph)))
        };
        let facts = |matrix: &OppositeMatrix| (format!("{:?}", matrix.tree()), matrix.tree().flow_count(), matrix.flow_count());
        let (matrix, plain) = (on(3), sample.plain_flow());
        prop_assert_eq!(facts(&on(1)), facts(&matrix));
        matrix.tree().edges().step_by(23).for_each(|edge| check_edge(&sample, &plain, &matrix, edge));
    }
}

#[test]
fn a_path_of_rising_weights_gives_a_deep_tree() {
    let sample =
        Sample::new(20_000, (1..20_000).map(|vertex| (vertex - 1, vertex, vertex as i128)).collect(), 0);
    let tree = CutTree::new(&sample.graph);
    assert!(tree.edges().all(|edge| edge.parent().index().abs_diff(edge.child().index()) == 1));
    assert_eq!(tree.edges().map(|edge| edge.subtree_size()).max(), Some(10_000));
    assert_eq!(tree.connectivity(sample.vertex(19_999), sample.vertex(6)), Some(7u32.into()));
}

#[test]
fn the_empty_graph_has_no_root() {
    let tree = CutTree::new(&GraphBuilder::new().build().unwrap());
    assert_eq!((tree.root(), tree.edges().len(), OppositeMatrix::new(&tree).flow_count()), (None, 0, 0));
}
