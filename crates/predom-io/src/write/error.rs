//! Why an export was not written.

use std::path::Path;
use std::{fmt, io};

use predom_graph::Graph;

use crate::quoted::{Printable, Quoted};

/// Why an export was not written. It prints as one line with the file, the cause and the mend.
#[derive(Debug)]
pub struct WriteError {
    file: Option<String>,
    kind: WriteErrorKind,
    message: String,
}

/// The kinds of [`WriteError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WriteErrorKind {
    /// The bytes could not be written.
    Io(io::ErrorKind),
    /// The file's extension names no format for this result.
    UnknownExtension,
    /// The format cannot hold the name of a vertex.
    Unsupported,
    /// The file would be past the limit on its size.
    TooLarge,
    /// The attributes were read with another graph than that of the result.
    OtherGraph,
}

impl WriteError {
    /// What kind of fault this is.
    pub fn kind(&self) -> WriteErrorKind {
        self.kind
    }

    pub(super) fn new(kind: WriteErrorKind, message: String) -> WriteError {
        WriteError { file: None, kind, message }
    }

    pub(super) fn from_io(error: io::Error) -> WriteError {
        WriteError::new(WriteErrorKind::Io(error.kind()), error.to_string())
    }

    pub(super) fn in_file(self, path: &Path) -> WriteError {
        WriteError { file: Some(path.to_string_lossy().into_owned()), ..self }
    }
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "cannot write {}: ", Printable(file))?;
        }
        Printable(&self.message).fmt(f)
    }
}

impl std::error::Error for WriteError {}

/// Whether XML has no way to spell `c`. Graphviz copies such a character into its SVG.
pub(super) fn is_control(c: char) -> bool {
    matches!(c, ..' ' | '\u{fffe}' | '\u{ffff}') && !matches!(c, '\t' | '\n' | '\r')
}

/// To replace them could give two vertices one name.
pub(super) fn refuse_control_characters(graph: &Graph) -> Result<(), WriteError> {
    refuse_control_characters_in(graph.vertices().map(|vertex| graph.name(vertex)))
}

pub(super) fn refuse_control_characters_in<'a>(
    mut names: impl Iterator<Item = &'a str>,
) -> Result<(), WriteError> {
    let Some(name) = names.find(|name| name.contains(is_control)) else { return Ok(()) };
    let message = format!(
        "the name {} has a control character that this format cannot hold; write a .csv file",
        Quoted(name)
    );
    Err(WriteError::new(WriteErrorKind::Unsupported, message))
}
