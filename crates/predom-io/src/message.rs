//! Words with remedies among them.

use std::cell::RefCell;
use std::fmt;

use crate::choices::Delimiter;
use crate::quoted::{Printable, Quoted};
use crate::remedy::Remedy;

/// The words of a note or an error, with each [`Remedy`] as a value, for a front end to spell in its own way.
///
/// ```
/// use predom_io::ReadOptions;
///
/// let error = ReadOptions::new().read("a b -1".as_bytes(), "signs.txt").unwrap_err();
/// let words = error.message().spelled(|remedies| format!("the box \"{}\"", remedies[0].option()));
/// assert!(words.ends_with("ignore all weights with the box \"unweighted\""));
/// ```
// It has no `Display`, so that `format!` cannot turn its remedies into text by mistake.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message(Vec<Phrase>);

/// A part of a [`Message`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Phrase {
    /// Words, which may quote the user's.
    Text(String),
    /// Options that are to be given together.
    Remedies(Vec<Remedy>),
}

impl Message {
    /// Its parts, in order.
    pub fn phrases(&self) -> &[Phrase] {
        &self.0
    }

    /// The words, with what `spell` makes of each set of remedies.
    pub fn spelled(&self, mut spell: impl FnMut(&[Remedy]) -> String) -> String {
        let words = self.0.iter().map(|phrase| match phrase {
            Phrase::Text(text) => text.clone(),
            Phrase::Remedies(remedies) => spell(remedies),
        });
        words.collect()
    }

    /// The words, with each remedy as a call of the method that sets it. Notes and errors print so.
    pub fn with_calls(&self) -> String {
        self.spelled(|remedies| Vec::from_iter(remedies.iter().map(Remedy::to_string)).join("."))
    }

    /// The same with nothing that could steer a terminal.
    #[doc(hidden)]
    pub fn printable(mut self) -> Message {
        for phrase in &mut self.0 {
            if let Phrase::Text(text) = phrase {
                *text = Printable(text).to_string();
            }
        }
        self
    }

    #[inline(never)]
    pub(crate) fn append(&mut self, other: impl Into<Message>) {
        for phrase in other.into().0 {
            match (self.0.last_mut(), phrase) {
                (Some(Phrase::Text(text)), Phrase::Text(more)) => text.push_str(&more),
                (_, phrase) => self.0.push(phrase),
            }
        }
    }
}

macro_rules! texts {
    ($($source:ty),+) => {$(
        impl From<$source> for Message {
            #[inline(never)]
            fn from(source: $source) -> Message {
                Message(vec![Phrase::Text(source.to_string())])
            }
        }
    )+};
}
texts!(String, &str, usize, u64, Quoted<'_>, Delimiter);

impl From<Vec<Remedy>> for Message {
    #[inline(never)]
    fn from(remedies: Vec<Remedy>) -> Message {
        Message(vec![Phrase::Remedies(remedies)])
    }
}

impl From<Remedy> for Message {
    #[inline(never)]
    fn from(remedy: Remedy) -> Message {
        vec![remedy].into()
    }
}

/// As `format!`, but makes a [`Message`]. The arguments after the template may be remedies and messages.
#[doc(hidden)]
#[macro_export]
macro_rules! message {
    ($template:literal $(, $piece:expr)* $(,)?) => {{
        let writer = $crate::internal::Writer::default();
        writer.write(format_args!($template $(, writer.slot($piece))*))
    }};
}

/// What `message!` writes to.
#[derive(Debug, Default)]
pub struct Writer(RefCell<Message>);

impl Writer {
    /// An argument that, when its turn comes, goes into the message as it is.
    #[inline(never)]
    pub fn slot(&self, piece: impl Into<Message>) -> Slot<'_> {
        Slot(self, piece.into())
    }

    /// The message that the `arguments` make.
    #[cold]
    #[inline(never)]
    pub fn write(&self, arguments: fmt::Arguments<'_>) -> Message {
        let _ = fmt::write(&mut { self }, arguments);
        self.0.take()
    }
}

impl fmt::Write for &Writer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.borrow_mut().append(text);
        Ok(())
    }
}

#[derive(Debug)]
pub struct Slot<'w>(&'w Writer, Message);

impl fmt::Display for Slot<'_> {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.0.borrow_mut().append(self.1.clone());
        Ok(())
    }
}
