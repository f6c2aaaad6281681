//! Why a file gave no graph.

use std::collections::TryReserveError;
use std::{fmt, io};

use predom_graph::BuildError;

use crate::read::line_number;
use crate::remedy::Remedy;
use crate::{Message, message};

/// Why a file gave no graph. It prints as one line with the file, the line, the cause and the mend.
///
/// It prints an option as a flag of the `predom` command, such as `--unweighted`. Its
/// [`message`](ReadError::message) has each as a value.
#[derive(Debug)]
pub struct ReadError {
    file: String,
    line: Option<usize>,
    kind: ReadErrorKind,
    message: Message,
}

/// The kinds of [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The bytes could not be read.
    Io(io::ErrorKind),
    /// The file breaks the rules of its format, or lacks what the options ask for.
    Malformed,
    /// The file can be understood in two ways, and an option has to choose.
    Ambiguous,
    /// A weight is missing, negative or not a finite number, or would be rounded against the options.
    Weight,
    /// The file is of a kind that is not read.
    Unsupported,
    /// The file is past one of the limits.
    TooLarge,
    /// The file or its graph needs more memory than the process can get.
    OutOfMemory,
}

impl ReadError {
    /// What kind of fault this is.
    pub fn kind(&self) -> ReadErrorKind {
        self.kind
    }

    /// The line at fault, counted from 1, if there is one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// All that it prints, with the remedies as values.
    pub fn message(&self) -> Message {
        let line = self.line.map(|line| format!(", line {line}")).unwrap_or_default();
        message!("{}{line}: {}", self.file.as_str(), self.message.clone()).printable()
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message().with_flags())
    }
}

impl std::error::Error for ReadError {}

/// A [`ReadError`] that does not know its file yet.
///
/// Readers count no lines. A fault notes the address of the slice that it is about, and the line is
/// worked out from that.
///
/// A lack of memory is `None`, since there may be no room for a message until the text is freed.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Option<Box<(ReadErrorKind, Place, Message)>>);

#[derive(Clone, Debug)]
enum Place {
    Nowhere,
    Address(usize),
    Line(usize),
}

impl Fault {
    #[cold]
    #[inline(never)]
    pub(crate) fn new(kind: ReadErrorKind, message: impl Into<Message>) -> Fault {
        Fault(Some(Box::new((kind, Place::Nowhere, message.into()))))
    }

    /// A broken rule at `place`, which is a slice of the file's text.
    #[cold]
    #[inline(never)]
    pub(crate) fn malformed(place: &str, message: impl Into<Message>) -> Fault {
        Fault::new(ReadErrorKind::Malformed, message).at(place)
    }

    pub(crate) fn kind(&self) -> ReadErrorKind {
        self.0.as_ref().map_or(ReadErrorKind::OutOfMemory, |fault| fault.0)
    }

    /// The line, once it is [worked out](Fault::locate).
    pub(crate) fn line(&self) -> Option<usize> {
        if let Place::Line(line) = self.0.as_ref()?.1 { Some(line) } else { None }
    }

    pub(crate) fn at(self, place: &str) -> Fault {
        self.placed(Place::Address(place.as_ptr().addr()))
    }

    pub(crate) fn on_line(self, line: usize) -> Fault {
        self.placed(Place::Line(line))
    }

    fn placed(mut self, place: Place) -> Fault {
        if let Some(fault) = &mut self.0 {
            fault.1 = place;
        }
        self
    }

    /// Works out the line, while the `text` that was read is still there.
    #[inline(never)]
    pub(crate) fn locate(self, text: &str) -> Fault {
        let Some(&(_, Place::Address(address), _)) = self.0.as_deref() else { return self };
        match address.checked_sub(text.as_ptr().addr()).and_then(|offset| text.as_bytes().get(..offset)) {
            Some(before) => self.on_line(line_number(before)),
            None => self,
        }
    }

    #[inline(never)]
    pub(crate) fn in_file(self, file: &str) -> ReadError {
        let lack =
            || (ReadErrorKind::OutOfMemory, Place::Nowhere, BuildError::OutOfMemory.to_string().into());
        let line = self.line();
        let (kind, _, message) = self.0.map_or_else(lack, |fault| *fault);
        ReadError { file: file.to_owned(), line, kind, message }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        match error.kind() {
            io::ErrorKind::OutOfMemory => BuildError::OutOfMemory.into(),
            kind => Fault::new(ReadErrorKind::Io(kind), error.to_string()),
        }
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Fault {
        BuildError::OutOfMemory.into()
    }
}

impl From<BuildError> for Fault {
    fn from(error: BuildError) -> Fault {
        match error {
            BuildError::WouldRound => Fault::new(
                ReadErrorKind::Weight,
                message!(
                    "the weights span too many digits to be held exactly; round them, or leave out {}",
                    Remedy::NO_ROUNDING
                ),
            ),
            BuildError::OutOfMemory => Fault(None),
            _ => Fault::new(ReadErrorKind::TooLarge, error.to_string()),
        }
    }
}
