//! A cut tree of smallest community cuts, and the opposite community of each of its edges.
//!
//! A [`CutTree`] is a true Gomory-Hu tree: each [`TreeEdge`] gives a minimum cut between its ends,
//! and not only that cut's value. Its subtrees are source communities. The [`OppositeMatrix`] adds
//! the community on the other side of each edge; the tree alone does not pay for it. The tree
//! also gives all [`ExtremeSets`].
//!
//! Work runs on the current rayon pool, and no result depends on its size.
//!
//! ```
//! use predom_cuttree::{CutTree, GraphBuilder, Weight};
//!
//! // A clique of four and a triangle, joined by one edge.
//! let mut builder = GraphBuilder::new();
//! for edge in ["ab", "ac", "ad", "bc", "bd", "cd", "de", "ef", "fg", "ge"] {
//!     builder.add_edge(&edge[..1], &edge[1..], 1)?;
//! }
//! let graph = builder.build()?;
//!
//! let tree = CutTree::new(&graph);
//! let cut = tree.min_cut(graph.vertex("a")?, graph.vertex("g")?).unwrap();
//! assert_eq!(cut.weight().to_string(), "1");
//! assert!(cut.community().names().eq(["e", "f", "g"]));
//! assert_eq!(tree.components(Weight::from(2u32)).cluster_count(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ancestors;
mod build;
mod cut_tree;
mod extreme;
mod opposites;
mod shape;
#[cfg(test)]
mod tests;
mod tuning;

pub use cut_tree::{CutTree, TreeEdge};
pub use extreme::{ExtremeSet, ExtremeSets};
pub use opposites::OppositeMatrix;
#[doc(no_inline)]
pub use predom_community::{Community, CommunityError, Witness};
#[doc(no_inline)]
pub use predom_graph::{
    BuildError, Cancelled, Cluster, Clustering, Graph, GraphBuilder, NumberError, Observer, ToWeight,
    UnknownVertex, VertexId, VertexSet, Weight,
};

/// What the other Predom crates build on. It is no part of the public interface, and changes in
/// any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::opposites::{Row, Run, tree_with_opposites, tree_with_opposites_by};
    pub use crate::shape::Shape;
    pub use crate::tuning::{Shortcut, Tuning};
}
