//! Graph files in, clusterings out.
//!
//! [`read`] takes an edge list, or a METIS, Matrix Market, GML, GraphML, GEXF, node-link JSON or
//! Pajek file, compressed or not, and finds out which it is. It gives the right graph, or a
//! [`ReadError`] that names the line, the cause and the mend. [`ReadOptions`] overrides each
//! guess, reads from any [`Read`](std::io::Read), keeps the nodes' [`Attributes`], and returns a
//! [`Note`] for each guess made and each rule applied.
//!
//! [`read_clustering`] takes the clustering that another tool found for such a graph, and checks against the
//! edges that each label is on the right vertex.
//!
//! [`write_clustering`], [`write_hierarchy`] and [`write_tree`] export results for other tools, in
//! the format that the file's extension names. [`WriteOptions`] carries the attributes into them.
//!
//! ```
//! use predom_io::{Clustering, ClusteringFormat, Note, ReadOptions};
//!
//! let table = "From;To;Weight\nAda;Bo;0,1\nBo;Ada;0,2\nBo;Cy;2\n";
//! let (graph, notes) = ReadOptions::new().read(table.as_bytes(), "friends.csv")?;
//! assert_eq!(graph.total_weight().to_string(), "2.3");
//! assert!(notes.contains(&Note::RepeatsSummed(1)));
//!
//! let clustering = Clustering::from_labels(&graph, |vertex| graph.name(vertex) == "Ada");
//! let mut csv = Vec::new();
//! ClusteringFormat::Csv.write(&clustering, &mut csv)?;
//! assert_eq!(csv, b"vertex,cluster\nAda,1\nBo,0\nCy,0\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The `guarantee` feature adds `AuditTable`, which exports an audit.
//!
//! The `petgraph` feature adds `from_petgraph` and `to_petgraph`, and makes petgraph 0.8 a public
//! dependency. A later petgraph would come as a new feature.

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
mod write;

pub use attributes::{Attributes, UnknownAttribute};
pub use choices::{
    DecimalMark, Delimiter, Encoding, GraphFormat, Matching, Naming, PartOrder, Repeats, UnknownChoice,
};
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
    VertexSet, Weight, check_writable, remove_temporary_files, write_atomically,
};
pub use read::arrays::Origin;
pub use read::layout::TableLayout;
pub use remedy::{Remedy, Setting};
#[cfg(feature = "guarantee")]
pub use write::AuditTable;
pub use write::{
    ClusteringFormat, CsvCell, HierarchyFormat, TreeFormat, WritableHierarchy, WritableTree, WriteError,
    WriteErrorKind, WriteOptions, write_clustering, write_hierarchy, write_tree,
};
