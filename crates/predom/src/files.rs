//! What reads and writes files.

#[cfg(feature = "guarantee")]
pub use predom_export::{AroundFormat, AuditTable};
pub use predom_export::{
    ClusteringFormat, HierarchyFormat, LevelsFormat, PartOrder, TreeFormat, WriteError, WriteErrorKind,
    WriteOptions, write_clustering, write_hierarchy, write_levels, write_tree,
};
// What the command and the Python package need for files and tables of their own.
#[doc(hidden)]
pub use predom_export::{CsvCell, check_writable, is_same_file, remove_temporary_files, write_atomically};
pub use predom_io::{Attributes, Naming, UnknownAttribute};
pub use predom_io::{ClusteringOptions, Entries, LabelledClustering, Matching, Mismatch, read_clustering};
pub use predom_io::{
    DecimalMark, Delimiter, Encoding, GraphFormat, Note, ReadError, ReadErrorKind, ReadOptions, Repeats,
    UnknownChoice, read,
};
pub use predom_io::{Message, Phrase, Remedy, Setting};
#[doc(hidden)]
pub use predom_io::{Origin, TableLayout};
#[cfg(feature = "petgraph")]
pub use predom_io::{PetgraphError, from_petgraph, to_petgraph};
