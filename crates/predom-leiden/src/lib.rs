//! The Leiden algorithm of Traag, Waltman and van Eck: parallel, exact in its gains, and repeatable.
//!
//! [`Leiden`] finds connected clusters for an [`Objective`], which is modularity or the Constant Potts Model at
//! a [`Resolution`]. Moves, refinement and contraction run on the current rayon pool, and no result depends on
//! its size. Gains are integers, so no move loses, and no float takes part.
//!
//! ```
//! use predom_leiden::{Graph, Leiden, Objective};
//!
//! // A ring of ten triangles.
//! let triangles = (0..30).map(|vertex| (vertex, vertex / 3 * 3 + (vertex + 1) % 3, 2));
//! let ring = (0..30).step_by(3).map(|vertex| (vertex, (vertex + 4) % 30, 1));
//! let graph = Graph::from_edges(30, triangles.chain(ring))?;
//!
//! let objective = Objective::Cpm("0.5".parse()?);
//! let clustering = Leiden::new(&graph).objective(objective).run();
//! assert_eq!((clustering.cluster_count(), objective.value(&clustering)), (10, 45.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The refinement is greedy where the original's is random, and does not test that a part is well connected.
//! So it promises connected clusters, and not that each is optimal against its subsets in the limit.

mod gather;
mod leiden;
#[doc(hidden)]
mod level;
mod moves;
#[doc(hidden)]
mod multilevel;
mod objective;
#[doc(hidden)]
mod random;
mod refine;
mod resolution;
#[doc(hidden)]
mod scale;
#[doc(hidden)]
mod scratch;
#[doc(hidden)]
mod tower;
mod tuning;
#[doc(hidden)]
mod width;

pub use leiden::Leiden;
pub use objective::Objective;
#[doc(no_inline)]
pub use predom_graph::{
    BuildError, Cancelled, Cluster, Clustering, Graph, GraphBuilder, NumberError, Observer, Share, ToWeight,
    UnknownVertex, VertexId, VertexSet, Weight,
};
pub use resolution::Resolution;

/// What the other Predom crates build on. It is no part of the public interface, and changes in
/// any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::in_width;
    pub use crate::level::Level;
    pub use crate::multilevel::{Multilevel, Stage, Start};
    pub use crate::random::Random;
    pub use crate::scale::{Scale, Score, Terms};
    pub use crate::scratch::Tally;
    pub use crate::tower::Tower;
    pub use crate::tuning::LEAST_GAIN_PARTS;
    pub use crate::width::{Gains, Integer, Units, Width};
}
