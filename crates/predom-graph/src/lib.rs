//! Undirected graphs with named vertices and exact weights.
//!
//! A [`GraphBuilder`] collects edges and makes an immutable [`Graph`]. Weights are exact decimals
//! ([`Weight`]), so `0.1 + 0.2` ties with `0.3`. A [`Clustering`] partitions a graph, and knows its
//! cut costs, its modularity and its cohesion, which is a [`Share`].
//!
//! ```
//! use predom_graph::{Clustering, GraphBuilder};
//!
//! let mut builder = GraphBuilder::new();
//! builder.add_edge("a", "b", 3)?;
//! builder.add_edge("b", "c", "0.1")?;
//! builder.add_edge("b", "c", 0.2)?; // Repeated edges add up.
//! let graph = builder.build()?;
//! assert_eq!(graph.total_weight().to_string(), "3.3");
//!
//! let clustering = Clustering::from_labels(&graph, |vertex| graph.name(vertex) == "c");
//! assert_eq!(clustering.cluster_of(graph.vertex("a")?).cut().to_string(), "0.3");
//! assert_eq!(clustering.unclustered_count(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The `serde` feature makes [`Graph`] and [`Clustering`] serializable.
//!
//! The `files` feature adds `write_atomically`, with which the other crates save their files.

mod alpha;
mod arrays;
#[cfg(feature = "files")]
mod atomic;
mod builder;
mod clustering;
mod column;
mod components;
mod edges;
mod graph;
mod grid;
mod labels;
mod modularity;
mod names;
mod natural;
mod nesting;
mod observer;
mod parallel;
mod pieces;
mod rows;
mod share;
#[cfg(feature = "serde")]
mod stored;
mod unions;
mod vertex;
mod weight;

pub use alpha::Alpha;
pub use arrays::ArrayError;
#[cfg(feature = "files")]
pub use atomic::{check_writable, is_same_file, remove_temporary_files, write_atomically};
pub use builder::{BuildError, GraphBuilder};
pub use clustering::{Cluster, Clustering};
pub use graph::Graph;
pub use names::UnknownVertex;
pub use natural::Natural;
pub use nesting::Nesting;
pub use observer::{Cancelled, Observer};
pub use share::Share;
pub use vertex::{VertexId, VertexSet};
pub use weight::{NumberError, ToWeight, Weight};

/// What the other Predom crates build on. It is no part of the public interface, and changes in
/// any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::alpha::Ratio;
    pub use crate::clustering::clustering_with_sources;
    pub use crate::column::WeightColumn;
    pub use crate::edges::{EdgeList, MOST_ELEMENTS, Merge, Merged, graph_from_arcs, graph_from_lists};
    pub use crate::labels::{NONE, group_by_label, renumber};
    pub use crate::modularity::Modularity;
    pub use crate::names::{Names, Spelling};
    pub use crate::observer::{Progress, Quiet};
    pub use crate::pieces::{bounds, filled, joined};
    pub use crate::rows::{Rows, Units};
    pub use crate::share::{share_in_units, share_of};
    pub use crate::unions::Unions;
    pub use crate::vertex::vertex_id;

    /// Tasks on the threads of the current rayon pool.
    pub mod parallel {
        pub use crate::parallel::*;
    }
}
