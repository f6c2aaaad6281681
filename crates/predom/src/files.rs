//! What reads and writes files.

#[cfg(feature = "guarantee")]
pub use predom_io::AuditTable;
pub use predom_io::{Attributes, Naming, PartOrder, UnknownAttribute, WriteOptions};
pub use predom_io::{
    ClusteringFormat, DecimalMark, Delimiter, Encoding, GraphFormat, HierarchyFormat, Note, ReadError,
    ReadErrorKind, ReadOptions, Repeats, TreeFormat, UnknownChoice, WritableHierarchy, WritableTree,
    WriteError, WriteErrorKind, read, write_clustering, write_hierarchy, write_tree,
};
pub use predom_io::{ClusteringOptions, Entries, LabelledClustering, Matching, Mismatch, read_clustering};
// What the command and the Python package need for files and tables of their own.
#[doc(hidden)]
pub use predom_io::{CsvCell, Origin, TableLayout, check_writable, remove_temporary_files, write_atomically};
pub use predom_io::{Message, Phrase, Remedy, Setting};
#[cfg(feature = "petgraph")]
pub use predom_io::{PetgraphError, from_petgraph, to_petgraph};
