//! Clusterings in which every cluster has a guarantee.
//!
//! A [`Requirement`] is a [`Guarantee`] and, if wanted, a [`LeastCut`].

mod error;
mod guarantee;
mod least_cut;
mod requirement;

pub use error::GuaranteeError;
pub use guarantee::Guarantee;
pub use least_cut::LeastCut;
#[doc(no_inline)]
pub use predom_graph::{
    Alpha, BuildError, Cancelled, Cluster, Clustering, Graph, GraphBuilder, NumberError, Observer, ToWeight,
    UnknownVertex, VertexId, VertexSet, Weight,
};
pub use requirement::Requirement;
