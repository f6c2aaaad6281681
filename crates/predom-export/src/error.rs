//! Why an export was not written.

use std::path::Path;
use std::{fmt, io};

use predom_graph::Graph;
use predom_io::internal::Quoted;
use predom_io::{Message, message};

/// Why an export was not written. It prints as one line with the file, the cause and the mend.
#[derive(Debug)]
pub struct WriteError {
    file: Option<String>,
    kind: WriteErrorKind,
    message: Message,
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

    /// All that it prints, with the remedies as values.
    pub fn message(&self) -> Message {
        let file = self.file.as_ref().map(|file| format!("cannot write {file}: ")).unwrap_or_default();
        message!("{file}{}", self.message.clone()).printable()
    }

    pub(crate) fn new(kind: WriteErrorKind, message: impl Into<Message>) -> WriteError {
        WriteError { file: None, kind, message: message.into() }
    }

    pub(crate) fn from_io(error: io::Error) -> WriteError {
        WriteError::new(WriteErrorKind::Io(error.kind()), error.to_string())
    }

    pub(crate) fn in_file(self, path: &Path) -> WriteError {
        WriteError { file: Some(path.to_string_lossy().into_owned()), ..self }
    }
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message().with_calls())
    }
}

impl std::error::Error for WriteError {}

/// Whether XML has no way to spell `c`. Graphviz copies such a character into its SVG.
pub(crate) fn is_control(c: char) -> bool {
    matches!(c, ..' ' | '\u{fffe}' | '\u{ffff}') && !matches!(c, '\t' | '\n' | '\r')
}

/// To replace them could give two vertices one name.
pub(crate) fn refuse_control_characters(graph: &Graph) -> Result<(), WriteError> {
    refuse_control_characters_in(graph.vertices().map(|vertex| graph.name(vertex)))
}

pub(crate) fn refuse_control_characters_in<'a>(
    mut names: impl Iterator<Item = &'a str>,
) -> Result<(), WriteError> {
    let Some(name) = names.find(|name| name.contains(is_control)) else { return Ok(()) };
    let message = format!(
        "the name {} has a control character that this format cannot hold; write a .csv file",
        Quoted(name)
    );
    Err(WriteError::new(WriteErrorKind::Unsupported, message))
}
