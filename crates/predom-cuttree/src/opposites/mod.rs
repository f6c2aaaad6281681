//! The opposite community of each tree edge.
//!
//! For an edge from t to s, SC(t,s) is the component less the *largest* cheapest side of s. For most
//! edges that side is just the subtree, and nothing is stored.

mod assembly;
mod families;
mod indecisive;
mod row;
mod widening;

use std::fmt;

use predom_community::Community;
use predom_flow::internal::narrowest;
use predom_graph::internal::{NONE, Progress};
use predom_graph::{Cancelled, Graph, Observer};
use predom_sweep::internal::Job;
use tracing::field::Empty;

use self::assembly::fill;
use self::row::without;
pub use self::row::{Row, Run};
use crate::build::Widened;
use crate::cut_tree::{CutTree, TreeEdge};
use crate::tuning::{Shortcut, Tuning};

/// The opposite community SC(parent, child) of each edge of a [`CutTree`].
///
/// Each distinct row is stored once, as runs or as a window of bits. The common row, all of the
/// component but the child's subtree, takes no space.
#[derive(Clone)]
pub struct OppositeMatrix {
    tree: CutTree,
    /// For each position, an index into `rows`, or `NONE` for the common row.
    row_indices: Vec<u32>,
    rows: Vec<Row>,
    sizes: Vec<u32>,
    flows: usize,
}

/// The matrix of [`CutTree::new`], for less than the two in turn: each flow of the tree shows its
/// largest side too.
pub fn tree_with_opposites(graph: &Graph, observer: &dyn Observer) -> Result<OppositeMatrix, Cancelled> {
    let progress = Progress::new(observer, 3 * graph.vertex_count());
    tree_with_opposites_by(graph, Tuning::default(), [&Job::new(&progress), &Job::new(&progress)])
}

/// [`tree_with_opposites`], with a job for the tree and one for the opposites.
pub fn tree_with_opposites_by(
    graph: &Graph,
    tuning: Tuning,
    [first, second]: [&Job<'_>; 2],
) -> Result<OppositeMatrix, Cancelled> {
    let (tree, widened) = CutTree::by(graph, first.allows(Shortcut::Widened), tuning, first)?;
    OppositeMatrix::by(&tree, &widened, tuning, second)
}

impl OppositeMatrix {
    /// Finds the opposite communities with at most one flow for each edge.
    pub fn new(tree: &CutTree) -> OppositeMatrix {
        Progress::unobserved(|observer| OppositeMatrix::with_observer(tree, observer))
    }

    /// [`OppositeMatrix::new`], which reports to `observer` and may be cancelled by it.
    pub fn with_observer(tree: &CutTree, observer: &dyn Observer) -> Result<OppositeMatrix, Cancelled> {
        OppositeMatrix::by(
            tree,
            &Widened::default(),
            Tuning::default(),
            &Job::new(&Progress::new(observer, 2 * tree.graph().vertex_count())),
        )
    }

    /// `job` advances by two for each vertex.
    pub(crate) fn by(
        tree: &CutTree,
        widened: &Widened,
        tuning: Tuning,
        job: &Job<'_>,
    ) -> Result<OppositeMatrix, Cancelled> {
        let span =
            tracing::info_span!("opposites", flows = Empty, carried_on = Empty, rows = Empty).entered();
        let row_indices = vec![NONE; tree.graph().vertex_count()];
        let mut matrix =
            OppositeMatrix { tree: tree.clone(), row_indices, rows: Vec::new(), sizes: Vec::new(), flows: 0 };
        let carried_on = narrowest!(tree.graph().rows(), 1, fill)(&mut matrix, widened, tuning, job)?;
        span.record("flows", matrix.flows).record("carried_on", carried_on).record("rows", matrix.rows.len());
        Ok(matrix)
    }

    /// The tree whose edges these are.
    pub fn tree(&self) -> &CutTree {
        &self.tree
    }

    /// The number of edges that needed a flow.
    pub fn flow_count(&self) -> usize {
        self.flows
    }

    /// SC(parent, child) for an edge of this matrix's tree.
    ///
    /// # Panics
    ///
    /// If `edge` is from a tree that differs from this matrix's.
    pub fn community(&self, edge: TreeEdge<'_>) -> Community {
        self.tree.community(
            edge.parent(),
            self.position(edge),
            self.runs(edge.position).into_iter().flatten(),
        )
    }

    /// The number of vertices in [`OppositeMatrix::community`], without listing them.
    ///
    /// # Panics
    ///
    /// If `edge` is from a tree that differs from this matrix's.
    pub fn size(&self, edge: TreeEdge<'_>) -> usize {
        match self.sizes.get(self.row_indices[self.position(edge) as usize] as usize) {
            Some(&size) => size as usize,
            None => self.tree.shape().component(edge.position).len() - edge.subtree_size(),
        }
    }

    fn position(&self, edge: TreeEdge<'_>) -> u32 {
        assert!(edge.tree.is_like(&self.tree), "the edge is from another tree");
        edge.position
    }

    fn row(&self, edge: u32) -> Option<&Row> {
        self.rows.get(self.row_indices[edge as usize] as usize)
    }

    /// The first position of the opposite community of `edge`, which is its top in the tree.
    fn top(&self, edge: u32) -> u32 {
        self.row(edge).map_or_else(|| self.tree.shape().component(edge).start, |row| row.span().start)
    }
}

/// Not public interface: see [`crate::internal`].
#[doc(hidden)]
impl OppositeMatrix {
    /// The matrix with these parts, or what is wrong with them.
    pub fn from_parts(
        tree: CutTree,
        row_indices: Vec<u32>,
        rows: Vec<Row>,
        flows: usize,
    ) -> Result<Self, &'static str> {
        let sizes = rows.iter().map(Row::size).collect();
        let matrix = OppositeMatrix { tree, row_indices, rows, sizes, flows };
        let shape = matrix.tree.shape();
        let fits = |edge: u32| match matrix.row(edge) {
            Some(row) => {
                row.span().end <= shape.len()
                    && row.contains(shape.parent(edge))
                    && !row.meets(shape.subtree(edge))
            }
            None => matrix.row_indices[edge as usize] == NONE && shape.weight(edge) > 0,
        };
        if matrix.row_indices.len() == shape.len() as usize && (1..shape.len()).all(fits) {
            Ok(matrix)
        } else {
            Err("an opposite community does not fit its edge")
        }
    }

    /// The index of each position's row, and the stored rows.
    pub fn parts(&self) -> (&[u32], &[Row]) {
        (&self.row_indices, &self.rows)
    }

    /// The positions in the opposite community of `edge`.
    pub fn runs(&self, edge: u32) -> Vec<Run> {
        let shape = self.tree.shape();
        self.row(edge).map_or_else(|| without(shape.component(edge), vec![shape.subtree(edge)]), Row::runs)
    }
}

impl fmt::Debug for OppositeMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OppositeMatrix").field("rows", &self.rows.len()).finish_non_exhaustive()
    }
}
