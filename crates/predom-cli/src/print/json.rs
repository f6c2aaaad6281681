//! JSON that is streamed from the results, with no copy of them.

use std::fmt::Display;
use std::io::{self, Write};

use predom::{Graph, VertexId, Weight};
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

use super::text::is_hazard;
use crate::messages;

#[derive(Serialize)]
struct Noted<T> {
    #[serde(flatten)]
    result: T,
    notes: Vec<String>,
}

/// Writes the object `result` on one line, with the notes as its last key.
pub fn write(out: &mut impl Write, result: &impl Serialize) -> io::Result<()> {
    Noted { result, notes: messages::notes() }
        .serialize(&mut serde_json::Serializer::with_formatter(&mut *out, Harmless))?;
    out.write_all(b"\n")
}

/// Also escapes what JSON allows in a string but a terminal acts on.
struct Harmless;

impl Formatter for Harmless {
    #[inline]
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        if fragment.bytes().all(|byte| byte < 0x7f) {
            out.write_all(fragment.as_bytes())
        } else {
            escape(out, fragment)
        }
    }
}

fn escape<W: ?Sized + Write>(out: &mut W, fragment: &str) -> io::Result<()> {
    fragment.chars().try_for_each(|character| match character {
        _ if is_hazard(character) => write!(out, "\\u{:04x}", u32::from(character)),
        _ => out.write_all(character.encode_utf8(&mut [0; 4]).as_bytes()),
    })
}

/// An array of the items that a function yields.
pub struct Array<F>(pub F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Array<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// An array of the names of some vertices.
pub struct Names<'a>(pub &'a Graph, pub &'a [VertexId]);

impl Serialize for Names<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.1.iter().map(|&vertex| self.0.name(vertex)))
    }
}

/// A string of what a value prints as.
pub struct Printed<T>(pub T);

impl<T: Display> Serialize for Printed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// A weight as a string in lowest terms.
pub struct Exact(pub Weight);

impl Serialize for Exact {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0.fraction())
    }
}
