//! What all formats write to, and what several of them write.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use predom_cuttree::CutTree;
use predom_graph::{VertexId, Weight, write_atomically};

use crate::WriteError;

/// The parent, the child and the weight of each edge.
pub(crate) fn tree_edges(tree: &CutTree) -> impl Iterator<Item = (VertexId, VertexId, Weight)> {
    tree.edges().map(|edge| (edge.parent(), edge.child(), edge.weight()))
}

/// What the formats write to.
pub(crate) type Out<'a> = BufWriter<&'a mut dyn Write>;

pub(crate) fn buffered(
    writer: &mut dyn Write,
    write: impl FnOnce(&mut Out<'_>) -> io::Result<()>,
) -> Result<(), WriteError> {
    let mut out = BufWriter::with_capacity(1 << 16, writer);
    write(&mut out).and_then(|()| out.flush()).map_err(WriteError::from_io)
}

pub(crate) fn to_file<T: Default>(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<T, WriteError>,
) -> Result<T, WriteError> {
    let mut outcome = T::default();
    write_atomically(path, |file| write(file).map(|value| outcome = value).map_err(io::Error::other))
        .map_err(|error| error.downcast().unwrap_or_else(WriteError::from_io).in_file(path))?;
    Ok(outcome)
}
