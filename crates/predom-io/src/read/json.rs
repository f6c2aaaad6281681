//! JSON values as slices of their text, so that numbers stay exact and a fault has its line.
//!
//! Python writes `NaN` and `Infinity` where an attribute has them, so these count as numbers. A
//! list or an object is checked when it is walked; of one that is passed over, only the brackets are.
//!
//! `serde_json` refuses those numbers, and with its raw values a node-link file takes half as long again.

use std::borrow::Cow;

use super::markup::too_deep;
use crate::error::Fault;
use crate::limits::MOST_NESTING;
use crate::quoted::Quoted;

/// Whether `text` starts as an object with a key, or as a list of such objects.
pub(super) fn opens_object(text: &str) -> bool {
    let text = text.trim_ascii_start();
    let object = text.strip_prefix('[').unwrap_or(text).trim_ascii_start();
    let key = object.strip_prefix('{').map(str::trim_ascii_start).filter(|key| key.starts_with('"'));
    key.and_then(|key| key.get(string_length(key).ok()?..))
        .is_some_and(|rest| rest.trim_ascii_start().starts_with(':'))
}

/// The text of one value, which is never empty.
#[derive(Clone, Copy)]
pub(super) struct Json<'a>(&'a str);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Null,
    Boolean,
    Number,
    Text,
    List,
    Object,
}

impl<'a> Json<'a> {
    /// The one value that `text` holds.
    pub(super) fn of(mut text: &'a str) -> Result<Json<'a>, Fault> {
        let value = take_value(&mut text)?;
        match text.trim_ascii_start() {
            "" => Ok(value),
            rest => Err(Fault::malformed(rest, "more follows the JSON value; save it as one object")),
        }
    }

    pub(super) fn place(self) -> &'a str {
        self.0
    }

    pub(super) fn shape(self) -> Shape {
        match self.0.as_bytes()[0] {
            b'n' => Shape::Null,
            b't' | b'f' => Shape::Boolean,
            b'"' => Shape::Text,
            b'[' => Shape::List,
            b'{' => Shape::Object,
            _ => Shape::Number,
        }
    }

    /// What a string says, a list or an object without the white space between its parts, or any other value as it is
    /// written.
    pub(super) fn text(self) -> Result<Cow<'a, str>, Fault> {
        match self.shape() {
            Shape::Text if self.0.contains('\\') => {
                serde_json::from_str(self.0).map(Cow::Owned).map_err(|_| {
                    Fault::malformed(
                        self.0,
                        format!("the string {} has an escape that JSON lacks; mend it", Quoted(self.0)),
                    )
                })
            }
            Shape::Text => Ok(self.0[1..self.0.len() - 1].into()),
            Shape::List | Shape::Object => self.compact().map(Cow::Owned),
            _ => Ok(self.0.into()),
        }
    }

    fn compact(self) -> Result<String, Fault> {
        let (mut compact, mut rest) = (String::new(), self.0);
        while let Some(quote) = rest.find('"') {
            let (before, string) = rest.split_at(quote);
            let length = string_length(string)?;
            compact.extend(before.split_ascii_whitespace().chain([&string[..length]]));
            rest = &string[length..];
        }
        compact.extend(rest.split_ascii_whitespace());
        Ok(compact)
    }

    /// Calls `visit` with each item of a list.
    pub(super) fn each_item(self, mut visit: impl FnMut(Json<'a>) -> Result<(), Fault>) -> Result<(), Fault> {
        self.each_part(|rest| visit(take_value(rest)?))
    }

    /// Calls `visit` with each key of an object and its value.
    pub(super) fn each_member(
        self,
        mut visit: impl FnMut(Cow<'a, str>, Json<'a>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        self.each_part(|rest| {
            if !rest.trim_ascii_start().starts_with('"') {
                return Err(unexpected(rest, "a key in double quotes"));
            }
            let key = take_value(rest)?.text()?;
            *rest = rest.trim_ascii_start().strip_prefix(':').ok_or_else(|| unexpected(rest, "a colon"))?;
            visit(key, take_value(rest)?)
        })
    }

    /// Lets `take` read each of the parts between the commas.
    fn each_part(self, mut take: impl FnMut(&mut &'a str) -> Result<(), Fault>) -> Result<(), Fault> {
        let mut rest = self.0[1..].trim_ascii_start();
        // The closing bracket is the last byte.
        while rest.len() > 1 {
            take(&mut rest)?;
            rest = rest.trim_ascii_start();
            if rest.len() > 1 {
                rest = rest.strip_prefix(',').ok_or_else(|| unexpected(rest, "a comma"))?.trim_ascii_start();
            }
        }
        Ok(())
    }
}

/// Takes the value at the start of `text` off it.
fn take_value<'a>(text: &mut &'a str) -> Result<Json<'a>, Fault> {
    let start = text.trim_ascii_start();
    let length = match start.as_bytes().first() {
        Some(b'"') => string_length(start)?,
        Some(b'[' | b'{') => bracketed_length(start)?,
        _ => word_length(start)?,
    };
    let value;
    (value, *text) = start.split_at(length);
    Ok(Json(value))
}

fn word_length(text: &str) -> Result<usize, Fault> {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.');
    let word = &text[..text.bytes().take_while(is_in_word).count()];
    let unsigned = word.strip_prefix('-').unwrap_or(word);
    let is_value = matches!(word, "null" | "true" | "false" | "NaN")
        || unsigned == "Infinity"
        || unsigned.starts_with(|c: char| c.is_ascii_digit());
    if is_value { Ok(word.len()) } else { Err(unexpected(text, "a value")) }
}

fn string_length(text: &str) -> Result<usize, Fault> {
    let mut at = 1;
    while let Some(found) = text.as_bytes().get(at..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest)) {
        if text.as_bytes()[at + found] == b'"' {
            return Ok(at + found + 1);
        }
        at += found + 2;
    }
    Err(Fault::malformed(text, "this string has no closing quote; is the file cut off?"))
}

fn bracketed_length(text: &str) -> Result<usize, Fault> {
    let (mut closers, mut at) = (Vec::new(), 0);
    while let Some(&byte) = text.as_bytes().get(at) {
        match byte {
            b'"' => at += string_length(&text[at..])? - 1,
            b'[' | b'{' if closers.len() == MOST_NESTING => return Err(too_deep(&text[at..])),
            b'[' => closers.push(b']'),
            b'{' => closers.push(b'}'),
            b']' | b'}' if closers.pop() != Some(byte) => {
                return Err(unexpected(&text[at..], "the other kind of closing bracket"));
            }
            b']' | b'}' if closers.is_empty() => return Ok(at + 1),
            _ => {}
        }
        at += 1;
    }
    Err(Fault::malformed(&text[text.trim_end().len()..], "a bracket is not closed; is the file cut off?"))
}

#[cold]
fn unexpected(text: &str, expected: &str) -> Fault {
    let text = text.trim_ascii_start();
    let found = text.split_ascii_whitespace().next().unwrap_or_default();
    Fault::malformed(text, format!("JSON needs {expected} here, not {}; mend it", Quoted(found)))
}
