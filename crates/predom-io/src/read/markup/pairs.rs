//! GML's syntax: nested lists of keys and values.
//!
//! A value is a number, a list in brackets, or a string in double quotes in which HTML entities
//! stand for `"`, `&` and what is not ASCII. A `#` between tokens starts a comment.

use super::too_deep;
use crate::error::Fault;
use crate::limits::MOST_NESTING;
use crate::message;
use crate::quoted::Quoted;
use crate::read::text::split_line;
use crate::remedy::Remedy;

#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    /// A number, or another word with no quotes.
    Word(&'a str),
    /// A string without its quotes.
    Text(&'a str),
    /// The pairs that come next belong to this list.
    List,
}

/// A cursor over the keys and values of a file.
pub(super) struct Pairs<'a> {
    rest: &'a str,
    /// The key of each list that the cursor is in.
    open: Vec<&'a str>,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(text: &'a str) -> Pairs<'a> {
        Pairs { rest: text, open: Vec::new() }
    }

    /// The text that is still to be read.
    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    /// The next pair of the innermost list. `None` leaves that list, or is the end of the file.
    pub(super) fn next(&mut self) -> Result<Option<(&'a str, Value<'a>)>, Fault> {
        let key = self.token()?;
        match (key, self.open.last()) {
            ("", None) => return Ok(None),
            ("", Some(list)) => {
                return Err(Fault::malformed(
                    list,
                    format!("the list {} has no closing ]; is the file cut off?", Quoted(list)),
                ));
            }
            ("]", Some(_)) => {
                self.open.pop();
                return Ok(None);
            }
            _ if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => {}
            _ => {
                return Err(Fault::malformed(
                    key,
                    message!(
                        "expected a GML key, not {}; mend it, or name another {}",
                        Quoted(key),
                        Remedy::FORMAT
                    ),
                ));
            }
        }
        let value = match self.token()? {
            "" | "]" => {
                return Err(Fault::malformed(
                    key,
                    format!("the key {} has no value; add one, and put quotes round text", Quoted(key)),
                ));
            }
            "[" if self.open.len() == MOST_NESTING => return Err(too_deep(key)),
            "[" => {
                self.open.push(key);
                Value::List
            }
            string if string.starts_with('"') => Value::Text(&string[1..string.len() - 1]),
            word => Value::Word(word),
        };
        Ok(Some((key, value)))
    }

    /// Leaves the list that was just entered.
    pub(super) fn skip_list(&mut self) -> Result<(), Fault> {
        let depth = self.open.len();
        while self.open.len() >= depth {
            self.next()?;
        }
        Ok(())
    }

    /// A bracket, a word or a string with its quotes. It is empty at the end of the file.
    fn token(&mut self) -> Result<&'a str, Fault> {
        let mut text = self.rest.trim_ascii_start();
        while text.starts_with('#') {
            text = split_line(text).1.trim_ascii_start();
        }
        let ends_word = |byte: &u8| byte.is_ascii_whitespace() || matches!(byte, b'[' | b']');
        let length = match text.as_bytes() {
            [b'[' | b']', ..] => 1,
            [b'"', inside @ ..] => {
                let end =
                    memchr::memchr(b'"', inside).filter(|end| inside.get(end + 1).is_none_or(ends_word));
                2 + end.ok_or_else(|| Fault::malformed(text, "a string does not end with its quote; close it, and write a quote inside it as &quot;"))?
            }
            bytes => bytes.iter().position(|byte| ends_word(byte) || *byte == b'"').unwrap_or(bytes.len()),
        };
        let token;
        (token, self.rest) = text.split_at(length);
        Ok(token)
    }
}
