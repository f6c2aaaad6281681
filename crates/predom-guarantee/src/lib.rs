//! Clusterings in which every cluster has a guarantee.
//!
//! A [`Requirement`] is a [`Guarantee`] and, if wanted, a [`LeastCohesion`], a [`LeastCut`] and a least size.
//!
//! - A [`Search`] finds a good clustering that meets one, at a resolution that it chooses itself. [`find`] is short
//!   for one at a given resolution.
//! - [`repair`] keeps the largest parts of any clustering that meet one.
//! - An [`Audit`] tells which clusters have which guarantee, and its [`Grades`] how firmly each vertex is held.
//! - An [`AroundSearch`] finds the one community around a few vertices.
//! - [`GlobalMinCut`] is the cheapest way to split a whole graph.
//!
//! Work runs on the current rayon pool, and no result depends on its size.
//!
//! ```
//! use predom_guarantee::{Audit, Clustering, Graph, Guarantee, LeastCut, Requirement, Resolution, find, repair};
//!
//! // Two triangles that hang together by one edge.
//! let edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)];
//! let graph = Graph::from_edges(6, edges.map(|(from, to)| (from, to, 1)))?;
//! assert_eq!(find(&graph, Guarantee::Web, Resolution::ONE)?.labels(), [0, 0, 0, 1, 1, 1]);
//!
//! // Another method took them for one cluster.
//! let clustering = Clustering::from_labels(&graph, |_| "all");
//! let audit = Audit::new(&clustering);
//! let min_cut = audit.cluster(0).and_then(|cluster| cluster.min_cut()).unwrap();
//! assert_eq!((min_cut.value().to_string().as_str(), min_cut.side().len()), ("1", 3));
//!
//! let repaired = repair(&clustering, Requirement::new(Guarantee::Web).with_min_cut(LeastCut::from(2)))?;
//! assert_eq!(repaired.clustering().labels(), [0, 0, 0, 1, 1, 1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod advice;
mod around;
mod audit;
mod cohesion;
mod error;
mod find;
mod grades;
mod guarantee;
mod least_cut;
mod min_cut;
mod partition;
mod repair;
mod requirement;

pub use advice::Advice;
pub use around::{Around, AroundSearch, Member};
pub use audit::{Audit, AuditSummary, ClusterAudit, Tally};
pub use cohesion::LeastCohesion;
pub use error::GuaranteeError;
#[doc(hidden)]
pub use find::Heuristic;
pub use find::{Effort, Found, Scaling, Search, find};
pub use grades::{Grades, Rung};
pub use guarantee::Guarantee;
pub use least_cut::LeastCut;
pub use min_cut::GlobalMinCut;
#[doc(no_inline)]
pub use predom_community::{Check, Witness};
#[doc(no_inline)]
pub use predom_graph::{
    Alpha, BuildError, Cancelled, Cluster, Clustering, Graph, GraphBuilder, NumberError, Observer, Share,
    ToWeight, UnknownVertex, VertexId, VertexSet, Weight,
};
pub use predom_leiden::{Objective, Resolution};
#[doc(no_inline)]
pub use predom_scales::Verdict;
pub use repair::{Change, Repair, repair, repair_with_observer};
pub use requirement::Requirement;
