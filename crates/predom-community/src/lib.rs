//! Source communities: groups in which every subgroup is tied more strongly to the rest of the
//! group than to the outside, except for subgroups that hold one chosen member, the *source*.
//!
//! A [`Community`] is a set that is known to be one. [`Separation`] finds the community of a source
//! against some opponents, and [`Check`] tests any set. [`refined_overlay`] and [`extend`] fill the
//! space around given communities with the largest ones that fit.
//!
//! ```
//! use predom_community::{Check, GraphBuilder, Separation};
//!
//! let mut builder = GraphBuilder::new();
//! for (from, to, weight) in [("a", "b", 5), ("b", "c", 2), ("c", "d", 2)] {
//!     builder.add_edge(from, to, weight)?;
//! }
//! let graph = builder.build()?;
//!
//! let separation = Separation::new(&graph, graph.vertex("a")?, &graph.vertex_set(["d"])?)?;
//! assert!(separation.community().names().eq(["a", "b"]));
//! assert_eq!(separation.indecisive(), [graph.vertex("c")?]);
//!
//! // `c` is tied no more strongly to `a` and `b` than to `d`, so only `c` can be the source here.
//! let check = Check::new(&graph, &graph.vertex_set(["a", "b", "c"])?)?;
//! assert_eq!(check.sources(), [graph.vertex("c")?]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod community;
mod refine;
mod separation;
mod within;
mod witness;

pub use check::Check;
pub use community::{Community, CommunityError};
#[doc(no_inline)]
pub use predom_graph::{
    BuildError, Cancelled, Cluster, Clustering, Graph, GraphBuilder, NumberError, Observer, Share, ToWeight,
    UnknownVertex, VertexId, VertexSet, Weight,
};
pub use refine::{extend, extend_with_observer, refined_overlay, refined_overlay_with_observer};
pub use separation::Separation;
pub use witness::Witness;

/// What the other Predom crates build on. It is no part of the public interface, and changes in
/// any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::community::{disjoint_labels, proven_community, with_source};
    pub use crate::within::Subgraph;
}
