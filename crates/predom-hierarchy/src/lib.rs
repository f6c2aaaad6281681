//! Cut clustering, and the complete hierarchy of its results.
//!
//! [`cut_clustering`] is the paper's CutC for one resolution α. A [`Hierarchy`] has every clustering
//! that any α gives, as nested [`Level`]s with exact breakpoints, and every cluster as a [`Node`] of
//! a dendrogram. Each cluster is a source community.
//!
//! Work runs on the current rayon pool, and no result depends on its size.
//!
//! ```
//! use predom_hierarchy::{GraphBuilder, Hierarchy};
//!
//! // Two triangles, joined by one edge.
//! let mut builder = GraphBuilder::new();
//! for edge in ["ab", "bc", "ca", "cd", "de", "ef", "fd"] {
//!     builder.add_edge(&edge[..1], &edge[1..], 1)?;
//! }
//! let graph = builder.build()?;
//!
//! let hierarchy = Hierarchy::new(&graph);
//! let breakpoints: Vec<_> = hierarchy.levels().map(|level| level.alpha().to_string()).collect();
//! assert_eq!(breakpoints, ["1", "1/3", "0"]);
//! assert!(hierarchy.best_level().community_of(graph.vertex("a")?).names().eq(["a", "b", "c"]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cut_clustering;
mod dendrogram;
mod hierarchy;
mod level;
mod lookahead;
mod node;
mod part;
mod search;
#[cfg(feature = "serde")]
mod stored;
#[cfg(test)]
mod tests;
mod tuning;

pub use cut_clustering::{cut_clustering, cut_clustering_with_observer};
pub use hierarchy::Hierarchy;
pub use level::{Level, Shortfall};
pub use node::Node;
#[doc(no_inline)]
pub use predom_community::{Community, CommunityError, Witness};
#[doc(no_inline)]
pub use predom_graph::{
    Alpha, BuildError, Cancelled, Cluster, Clustering, Graph, GraphBuilder, NumberError, Observer, ToWeight,
    UnknownVertex, VertexId, VertexSet, Weight,
};

/// What the benchmark builds on. It is no part of the public interface, and changes in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::tuning::{Shortcut, Tuning};
}
