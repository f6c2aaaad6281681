//! An interactive report of a graph's communities, as one HTML file that works offline.
//!
//! A [`Report`] opens on the graph's [`Scales`], or on a clustering if it is given an [`Audit`]. One switch away are the
//! levels of a [`Hierarchy`], and the cut tree of an [`Index`] with the maximal clustering around any community that
//! the reader chooses. A page [without those](Report::without_hierarchy) is smaller, and sooner written. The layout is
//! computed here or given, so the page opens at once.
//!
//! Work runs on the current rayon pool, and the bytes do not depend on its size.
//!
//! ```
//! use predom_report::{GraphBuilder, Hierarchy, Index, Report};
//!
//! // Two triangles, joined by one edge.
//! let mut builder = GraphBuilder::new();
//! for edge in ["ab", "bc", "ca", "cd", "de", "ef", "fd"] {
//!     builder.add_edge(&edge[..1], &edge[1..], 1)?;
//! }
//! let graph = builder.build()?;
//!
//! let (hierarchy, index) = (Hierarchy::new(&graph), Index::new(&graph));
//! let mut page = Vec::new();
//! Report::new(&hierarchy, &index)?.title("Two triangles").write(&mut page)?;
//! assert!(String::from_utf8(page)?.contains("<title>Two triangles</title>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod data;
mod given;
mod grades;
mod html;
mod layout;
mod report;
mod scales;
mod tree;

#[doc(no_inline)]
pub use predom_graph::{
    Alpha, BuildError, Cancelled, Cluster, Clustering, Graph, GraphBuilder, NumberError, Observer, ToWeight,
    UnknownVertex, VertexId, VertexSet, Weight,
};
#[doc(no_inline)]
pub use predom_guarantee::{Audit, Guarantee};
#[doc(no_inline)]
pub use predom_hierarchy::{Hierarchy, Level, Node};
#[doc(no_inline)]
pub use predom_query::{
    Community, CommunityError, CutTree, Index, LoadError, MaximalCommunity, TreeEdge, Witness,
};
#[doc(no_inline)]
pub use predom_scales::{ScaleSearch, Scales, Verdict};
pub use report::{Report, ReportError};
