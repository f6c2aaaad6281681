//! Why a file gave no graph.

use std::{fmt, io};

use predom_graph::BuildError;

use crate::read::line_number;
use crate::remedy::Remedy;
use crate::{Message, message};

/// Why a file gave no graph. It prints as one line with the file, the line, the cause and the mend.
///
/// It prints an option as a call of its method, such as `unweighted(true)`. Its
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
        f.write_str(&self.message().with_calls())
    }
}

impl std::error::Error for ReadError {}

/// A [`ReadError`] that does not know its file yet.
///
/// Readers count no lines. A fault notes the address of the slice that it is about, and the line is
/// worked out from that.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ReadErrorKind,
    place: Place,
    message: Message,
    /// For a doubt: the sets of options that settle it, and what the message shows of the file.
    choices: Vec<Vec<Remedy>>,
    excerpt: String,
}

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
        let (place, message) = (Place::Nowhere, message.into());
        Fault(Box::new(Details { kind, place, message, choices: Vec::new(), excerpt: String::new() }))
    }

    /// A broken rule at `place`, which is a slice of the file's text.
    #[cold]
    #[inline(never)]
    pub(crate) fn malformed(place: &str, message: impl Into<Message>) -> Fault {
        Fault::new(ReadErrorKind::Malformed, message).at(place)
    }

    /// The refusal of what can be read in several ways, each of which one of the `choices` takes.
    #[cold]
    pub(crate) fn doubt(cause: impl Into<Message>, choices: impl IntoIterator<Item = Vec<Remedy>>) -> Fault {
        Fault::new(ReadErrorKind::Ambiguous, "").with_doubt(vec![cause.into()], choices.into_iter().collect())
    }

    /// The cause and the choices, if this is a doubt.
    pub(crate) fn take_doubt(&mut self) -> Option<(Message, Vec<Vec<Remedy>>)> {
        let is_doubt = !self.0.choices.is_empty();
        is_doubt.then(|| (std::mem::take(&mut self.0.message), std::mem::take(&mut self.0.choices)))
    }

    pub(crate) fn with_doubt(mut self, causes: Vec<Message>, choices: Vec<Vec<Remedy>>) -> Fault {
        self.0.message =
            causes.into_iter().reduce(|all, next| message!("{}, and {}", all, next)).unwrap_or_default();
        self.0.choices = choices;
        self
    }

    /// Gives a doubt this `excerpt`, and any fault that has no place this one.
    pub(crate) fn showing(mut self, excerpt: String, place: &str) -> Fault {
        if !self.0.choices.is_empty() {
            self.0.excerpt = format!("; {excerpt}");
        }
        if matches!(self.0.place, Place::Nowhere) { self.at(place) } else { self }
    }

    /// The same with some words before its own.
    pub(crate) fn after(mut self, words: &str) -> Fault {
        self.0.message = message!("{words}{}", self.0.message.clone());
        self
    }

    pub(crate) fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The line, once it is [worked out](Fault::locate).
    pub(crate) fn line(&self) -> Option<usize> {
        if let Place::Line(line) = self.0.place { Some(line) } else { None }
    }

    pub(crate) fn at(self, place: &str) -> Fault {
        self.placed(Place::Address(place.as_ptr().addr()))
    }

    pub(crate) fn on_line(self, line: usize) -> Fault {
        self.placed(Place::Line(line))
    }

    fn placed(mut self, place: Place) -> Fault {
        self.0.place = place;
        self
    }

    /// Works out the line, while the `text` that was read is still there.
    #[inline(never)]
    pub(crate) fn locate(self, text: &str) -> Fault {
        let Place::Address(address) = self.0.place else { return self };
        match address.checked_sub(text.as_ptr().addr()).and_then(|offset| text.as_bytes().get(..offset)) {
            Some(before) => self.on_line(line_number(before)),
            None => self,
        }
    }

    #[inline(never)]
    pub(crate) fn in_file(self, file: &str) -> ReadError {
        let (file, line, kind) = (file.to_owned(), self.line(), self.kind());
        let Details { message, choices, excerpt, .. } = *self.0;
        let advice =
            choices.into_iter().map(Message::from).reduce(|all, next| message!("{}, or {}", all, next));
        let advice = advice.map(|advice| message!("; pass {}", advice)).unwrap_or_default();
        let message = message!("{}{}{}", message, advice, excerpt);
        ReadError { file, line, kind, message }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        match error.downcast::<ReadError>() {
            Ok(ReadError { kind, message, .. }) => Fault::new(kind, message),
            Err(error) => Fault::new(ReadErrorKind::Io(error.kind()), error.to_string()),
        }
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
            _ => Fault::new(ReadErrorKind::TooLarge, error.to_string()),
        }
    }
}
