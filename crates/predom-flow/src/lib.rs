//! Exact maximum flows and minimum cuts in undirected graphs.
//!
//! A [`MaxFlow`] owns the work arrays for one graph and is reused for many flows. Each run gives a
//! [`MinCut`]: its value, the *least* source side and the *least* sink side. Two engines sit behind
//! it, and by default it picks between them as a flow unfolds (see [`Engine`]).
//!
//! ```
//! use predom_flow::{GraphBuilder, MaxFlow};
//!
//! let mut builder = GraphBuilder::new();
//! for (from, to, weight) in [("a", "b", 5), ("b", "c", 2), ("c", "d", 2)] {
//!     builder.add_edge(from, to, weight)?;
//! }
//! let graph = builder.build()?;
//! let [a, b, d] = [graph.vertex("a")?, graph.vertex("b")?, graph.vertex("d")?];
//!
//! let mut flow = MaxFlow::new(&graph);
//! let mut cut = flow.min_cut([a], [d])?;
//! assert_eq!(cut.value().to_string(), "2");
//! assert_eq!(cut.source_side(), [a, b]);
//! assert_eq!(cut.sink_side(), [d]); // `c` could go either way.
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arc_flows;
mod capacity;
mod descent;
mod engine;
mod groups;
mod max_flow;
mod network;
mod preflow;
mod push_relabel;
mod sides;
mod sinks;
mod tuning;

pub use engine::Engine;
pub use max_flow::{MaxFlow, MinCut, TerminalError};
#[doc(no_inline)]
pub use predom_graph::{
    BuildError, Cancelled, Graph, GraphBuilder, NumberError, Observer, ToWeight, UnknownVertex, VertexId,
    VertexSet, Weight,
};

/// What the other Predom crates build on. It is no part of the public interface, and changes in
/// any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::capacity::{Capacity, Width};
    pub use crate::engine::Solver;
    pub use crate::groups::Groups;
    pub use crate::narrowest;
    pub use crate::network::{FlowArc, Network, NewRow};
    pub use crate::sinks::{Drains, Sinks};
    pub use crate::tuning::FlowTuning;
}
