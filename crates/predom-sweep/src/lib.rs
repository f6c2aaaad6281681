//! The *sweep*: the communities of all vertices against one sink, for the cost of a few passes over
//! the graph.
//!
//! One flow for each vertex would do, but each would cross the graph. A sweep *settles* the members
//! of each community that it finds, and later flows may end at settled vertices, so most of them end
//! within two hops. `docs/algorithms.md` has the proof and a worked example.
//!
//! [`maximal_sides`] is a sweep at its plainest.
//!
//! ```
//! use predom_sweep::{GraphBuilder, maximal_sides};
//!
//! let mut builder = GraphBuilder::new();
//! for (from, to, weight) in [("t", "a", 2), ("a", "b", 5), ("b", "c", 1), ("c", "t", 4)] {
//!     builder.add_edge(from, to, weight)?;
//! }
//! let graph = builder.build()?;
//!
//! let sides = maximal_sides(&graph, graph.vertex("t")?);
//! assert!(sides.cluster_of(graph.vertex("a")?).names().eq(["a", "b"]));
//! assert!(sides.cluster_of(graph.vertex("c")?).names().eq(["c"]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # How the other crates use it
//!
//! The hierarchy, the cut tree and the tests of a set are sweeps too. They share the items of the
//! module `internal`, which is documented in the source and changes in any release:
//!
//! | item | its job |
//! | --- | --- |
//! | `Sweep` | sweeps a network towards a sink that is tied to each node by its *drain* |
//! | `PivotSweep` | sweeps towards one node, and cuts off the smaller side of each cut |
//! | `Pass`, `drive` | A pass says what one flow does. The driver runs batches of them, commits those in order, and updates the `Heights` that steer them. |
//! | `Schedule` | the order of the nodes |
//! | `Bags`, `Tables` | all communities of a thin network, such as a chain, with no flow |
//! | `Nested`, `run_nested` | runs tasks that give rise to tasks, on all threads |
//! | `Job`, `Workers` | the progress and the counts of a job, and a solver for each thread |
//! | `Tuning` | the thresholds of a sweep, and the choice of engine |
//! | `Trials` | runs a test under tiny thresholds, and tells which shortcuts it took |

mod contraction;
mod driver;
mod heights;
mod job;
mod pass;
mod patience;
mod pivot;
mod regions;
mod rehearsal;
mod schedule;
mod settle;
mod shortcut;
mod sides;
mod sweep;
mod tasks;
mod thin;
mod trials;
mod tuning;

#[doc(no_inline)]
pub use predom_graph::{
    BuildError, Cluster, Clustering, Graph, GraphBuilder, NumberError, ToWeight, UnknownVertex, VertexId,
    Weight,
};
pub use sides::maximal_sides;

/// What the other Predom crates build on. It is no part of the public interface, and changes in
/// any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::driver::{Commit, Pass, drive};
    pub use crate::heights::Heights;
    pub use crate::job::{Job, Workers};
    pub use crate::pivot::{PivotSweep, Side, Sides};
    pub use crate::schedule::Schedule;
    pub use crate::settle::ends_in_two_hops;
    pub use crate::shortcut::{Event, FIRST_FREE_BIT, Shortcut, Way};
    pub use crate::shortcuts;
    pub use crate::sweep::Sweep;
    pub use crate::tasks::{Nested, run_nested};
    pub use crate::thin::{Bags, Lister, Score, Tables};
    pub use crate::trials::Trials;
    pub use crate::tuning::Tuning;
}
