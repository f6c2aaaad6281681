//! Reads graphs and clusterings from files.
//!
//! [`read`] takes an edge list, or a METIS, Matrix Market, GML, GraphML, GEXF, node-link JSON or
//! Pajek file, compressed or not, and finds out which it is. It gives the right graph, or a
//! [`ReadError`] that names the line, the cause and the mend. [`ReadOptions`] settles what
//! the file leaves open, reads from any [`Read`](std::io::Read), keeps the nodes' [`Attributes`], and returns a
//! [`Note`] on how it was read and on each rule applied.
//!
//! [`read_clustering`] takes the clustering that another tool found for such a graph, and checks against the
//! edges that each label is on the right vertex.
//!
//! ```
//! use predom_io::{Note, ReadOptions};
//!
//! let table = "From;To;Weight\nAda;Bo;0,1\nBo;Ada;0,2\nBo;Cy;2\n";
//! let (graph, notes) = ReadOptions::new().read(table.as_bytes(), "friends.csv")?;
//! assert_eq!(graph.total_weight().to_string(), "2.3");
//! assert!(notes.contains(&Note::RepeatsSummed(1)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The `petgraph` feature adds `from_petgraph` and `to_petgraph`, and makes petgraph 0.8 a public
//! dependency. A later petgraph would come as a new feature.

#[allow(missing_docs, missing_debug_implementations, reason = "its tables are for `internal`")]
mod attributes;
mod choices;
mod clustering_options;
mod error;
mod formula;
mod labelled;
mod limits;
mod matching;
mod message;
mod note;
mod numbered;
mod options;
#[cfg(feature = "petgraph")]
mod petgraph;
mod quoted;
mod read;
mod remedy;

pub use attributes::{Attributes, UnknownAttribute};
pub use choices::{DecimalMark, Delimiter, Encoding, GraphFormat, Matching, Naming, Repeats, UnknownChoice};
pub use clustering_options::{ClusteringOptions, read_clustering};
pub use error::{ReadError, ReadErrorKind};
pub use labelled::LabelledClustering;
pub use matching::{Entries, Mismatch};
pub use message::{Message, Phrase};
pub use note::Note;
pub use options::{ReadOptions, read};
#[cfg(feature = "petgraph")]
pub use petgraph::{PetgraphError, from_petgraph, to_petgraph};
#[doc(no_inline)]
pub use predom_graph::{
    BuildError, Cluster, Clustering, Graph, GraphBuilder, NumberError, ToWeight, UnknownVertex, VertexId,
    VertexSet, Weight,
};
pub use read::arrays::{Origin, TableLayout};
pub use remedy::{Remedy, Setting};

/// What `predom-export` shares with the readers. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::attributes::{Kind, Table, Tables};
    pub use crate::formula::{TREE_COLUMNS, needs_guard};
    pub use crate::message::Writer;
    pub use crate::numbered::{by_number, has_no_gaps};
    pub use crate::quoted::Quoted;
    pub use crate::read::rule::is_changed_among_numbers;
    pub use crate::read::text::is_digits;
}
