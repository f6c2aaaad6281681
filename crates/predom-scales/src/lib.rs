//! Chooses the resolution for Leiden's algorithm, and tells whether a graph has communities at all.
//!
//! [`Scales`] runs Leiden on a *ladder* of resolutions, and prefers a [`Rung`] whose neighbours agree with it. That
//! rung and up to four others become nested [`Level`]s. The [`Verdict`] says whether the best one stands out, and
//! whether rewired copies of the graph do as well. [`ScaleSearch`] has the settings.
//!
//! All of it comes from a seeded search. Work runs on the current rayon pool, and no result depends on its size.
//!
//! ```
//! use predom_scales::{Graph, Scales, Verdict};
//!
//! // A ring of 60 cliques of five. At resolution 1, modularity would pair them up.
//! let cliques = (0..300).flat_map(|vertex| (vertex / 5 * 5..vertex).map(move |other| (vertex, other, 1)));
//! let ring = (0..300).step_by(5).map(|vertex| (vertex, (vertex + 6) % 300, 1));
//! let graph = Graph::from_edges(300, cliques.chain(ring))?;
//!
//! let scales = Scales::new(&graph);
//! assert_eq!((scales.verdict(), scales.best().clustering().cluster_count()), (Verdict::Clear, 60));
//! # Ok::<(), predom_scales::ArrayError>(())
//! ```

mod agreement;
mod cap;
mod chance;
#[doc(hidden)]
mod choice;
mod ladder;
mod levels;
mod rewire;
#[doc(hidden)]
mod runner;
mod scales;
mod singles;
mod tuning;
mod verdict;

#[doc(no_inline)]
pub use predom_graph::{
    ArrayError, BuildError, Cancelled, Cluster, Clustering, Graph, GraphBuilder, Observer, VertexId,
};
#[doc(no_inline)]
pub use predom_leiden::Resolution;
pub use scales::{Level, Rung, ScaleSearch, Scales};
pub use verdict::Verdict;

/// What the other Predom crates build on. It is no part of the public interface, and changes in
/// any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::choice::Choice;
    pub use crate::runner::Runner;
    pub use crate::tuning::{FINE_END, STEPS};
}
