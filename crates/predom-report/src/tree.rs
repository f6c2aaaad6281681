//! The cut tree as the page has it: in preorder, with each edge's opposite community.

use foldhash::HashMap;
use predom_query::{Index, MaximalCommunity};
use serde::Serialize;

#[derive(Default, Serialize)]
pub(crate) struct Tree {
    vertex: Vec<usize>,
    parent: Vec<i64>,
    weight: Vec<String>,
    row: Vec<i64>,
    rows: Vec<Vec<usize>>,
}

impl Tree {
    pub(crate) fn new(index: &Index) -> Tree {
        let Some(root) = index.tree().root() else { return Tree::default() };
        let mut tree = Tree::default();
        let mut positions = vec![0; index.graph().vertex_count()];
        #[allow(clippy::mutable_key_type, reason = "the hash ignores the graph's lazy table of names")]
        let mut numbers = HashMap::default();
        let components = index.graph().components();
        tree.push(root.index(), -1, "0".to_owned(), -1);
        for edge in index.tree().edges() {
            let (parent, child) = (edge.parent(), edge.child());
            positions[child.index()] = tree.vertex.len() as i64;
            let opposite = index.maximal_community(parent, child).expect("an edge has two ends");
            // Most are all of the component but the subtree, which the page works out itself.
            let component = components.cluster_of(child);
            let is_usual = component.index() == components.cluster_of(parent).index()
                && opposite.size() + edge.subtree_size() == component.size();
            let number = || {
                tree.rows.push(lengths(opposite));
                tree.rows.len() as i64 - 1
            };
            let row = if is_usual { -1 } else { *numbers.entry(opposite).or_insert_with(number) };
            tree.push(child.index(), positions[parent.index()], edge.weight().to_string(), row);
        }
        tree
    }

    fn push(&mut self, vertex: usize, parent: i64, weight: String, row: i64) {
        self.vertex.push(vertex);
        self.parent.push(parent);
        self.weight.push(weight);
        self.row.push(row);
    }
}

/// The lengths of gaps and runs in turn, which have fewer digits than their bounds.
fn lengths(community: MaximalCommunity<'_>) -> Vec<usize> {
    let bounds = community.preorder_ranges().flat_map(|run| [run.start, run.end]);
    bounds.scan(0, |last, bound| Some(bound - std::mem::replace(last, bound))).collect()
}
