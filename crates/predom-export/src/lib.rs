//! Results as files for other tools.
//!
//! [`write_clustering`], [`write_levels`], [`write_hierarchy`] and [`write_tree`] write a file in the format that
//! its extension names. [`WriteOptions`] carries the attributes of the input into it, and returns notes.
//!
//! ```
//! use predom_export::{Clustering, ClusteringFormat, Graph};
//!
//! let path = Graph::from_edges(3, [(0, 1, 1), (1, 2, 3)])?;
//! let clustering = Clustering::from_labels(&path, |vertex| vertex.index() == 0);
//! let mut csv = Vec::new();
//! ClusteringFormat::Csv.write(&clustering, &mut csv)?;
//! assert_eq!(csv, b"vertex,cluster\n0,1\n1,0\n2,0\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The `guarantee` feature adds `AuditTable`, which exports an audit, and the export of an `Around`.

#[cfg(feature = "guarantee")]
mod around;
#[cfg(feature = "guarantee")]
mod audit;
mod csv;
mod dot;
mod error;
mod formats;
mod graphml;
mod newick;
mod options;
mod output;
mod partition;

#[doc(no_inline)]
pub use predom_graph::{
    Clustering, Graph, check_writable, is_same_file, remove_temporary_files, write_atomically,
};

#[cfg(feature = "guarantee")]
pub use crate::around::AroundFormat;
#[cfg(feature = "guarantee")]
pub use crate::audit::AuditTable;
pub use crate::error::{WriteError, WriteErrorKind};
pub use crate::formats::{
    ClusteringFormat, HierarchyFormat, LevelsFormat, TreeFormat, write_clustering, write_hierarchy,
    write_levels, write_tree,
};
pub use crate::options::WriteOptions;
pub use crate::partition::PartOrder;
