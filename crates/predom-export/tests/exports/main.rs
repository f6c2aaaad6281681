//! The exports, through the public interface.

mod attributes;
mod formats;
#[allow(dead_code, reason = "the tests of the readers use the rest")]
#[path = "../../../predom-io/tests/files/support.rs"]
mod support;

use std::path::Path;

use predom_export::WriteError;
use predom_graph::{Graph, GraphBuilder};

fn graph_of(edges: &[(&str, &str, &str)]) -> Graph {
    let mut builder = GraphBuilder::new();
    edges.iter().for_each(|(from, to, weight)| builder.add_edge(from, to, weight).unwrap());
    builder.build().unwrap()
}

/// The text that `write` leaves in a file with this `extension`, and what it returns.
fn saved<T>(
    extension: &str,
    write: impl FnOnce(&Path) -> Result<T, WriteError>,
) -> Result<(String, T), WriteError> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("export").with_extension(extension);
    write(&path).map(|outcome| (std::fs::read_to_string(&path).unwrap(), outcome))
}

fn written<T>(extension: &str, write: impl FnOnce(&Path) -> Result<T, WriteError>) -> String {
    saved(extension, write).unwrap().0
}
