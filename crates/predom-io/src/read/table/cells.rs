//! Splitting a table into rows and cells.
//!
//! This is RFC 4180 with what hand-made files add: spaces before a quote, runs of spaces as the
//! delimiter, comments. The `csv` crate knows none of these, and lets an unclosed quote swallow the
//! rest of the file without a word.

use std::borrow::Cow;

use super::vertices::split_number;
use crate::choices::Delimiter;
use crate::error::{Fault, ReadErrorKind};
use crate::limits::MOST_COLUMNS;
use crate::read::text::split_line;

/// A cell without its quotes and the spaces round it.
#[derive(Clone, Copy)]
pub(crate) struct Cell<'a> {
    /// A slice of the file, in which a quote may still be doubled.
    pub(crate) raw: &'a str,
    pub(crate) quoted: bool,
}

impl<'a> Cell<'a> {
    #[inline]
    pub(crate) fn text(self) -> Cow<'a, str> {
        if self.quoted && self.raw.contains('"') {
            self.raw.replace("\"\"", "\"").into()
        } else {
            self.raw.into()
        }
    }
}

/// Where a dictionary may start: after two names, which may have spaces in them by mistake.
const DICTIONARY_COLUMNS: std::ops::Range<usize> = 2..16;

/// The signs that start a comment.
pub(crate) const MARKERS: [u8; 2] = *b"#%";

/// Whether `text` starts like `#rust`: with a marker that may as well be part of a name.
pub(crate) fn is_tagged(text: &str) -> bool {
    matches!(text.as_bytes(), [b'#' | b'%', next, ..] if next.is_ascii_alphanumeric() || *next == b'_' || !next.is_ascii())
}

/// A cursor over the rows of a table, which passes over comments and empty rows.
#[derive(Clone)]
pub(crate) struct Rows<'a> {
    rest: &'a str,
    pub(crate) delimiter: Delimiter,
    /// For each of the `MARKERS`, whether names start with it.
    pub(crate) tags_are_names: [bool; 2],
    /// The lines like `#a,b` that were passed over before the first row, and since.
    pub(crate) commented_edges: [usize; 2],
    started: bool,
}

impl<'a> Rows<'a> {
    /// How many rows the guesses rest on.
    pub(crate) const SAMPLE_SIZE: usize = 100;

    pub(crate) fn new(text: &'a str, delimiter: Delimiter) -> Rows<'a> {
        Rows { rest: text, delimiter, tags_are_names: [false; 2], commented_edges: [0; 2], started: false }
    }

    /// Puts the next row into `cells`. False at the end.
    #[inline]
    pub(crate) fn next(&mut self, cells: &mut Vec<Cell<'a>>) -> Result<bool, Fault> {
        cells.clear();
        while cells.is_empty() {
            self.skip_spaces();
            match self.rest.as_bytes().first() {
                None => return Ok(false),
                Some(&marker @ (b'#' | b'%')) if !self.starts_name(marker) => self.skip_comment(),
                Some(_) => self.split_row(cells)?,
            }
        }
        self.started = true;
        Ok(true)
    }

    /// The next row, if it is as plain as `12 7` or, if `weighted`, as `12 7 0.5`. The largest files
    /// hold little else, and this reads each of their bytes once.
    #[inline]
    pub(crate) fn next_plain(&mut self, weighted: bool) -> Option<([usize; 2], &'a str)> {
        let past = |text: &'a str| (text.as_bytes().first() == Some(&self.delimiter.0)).then(|| &text[1..]);
        let (source, rest) = split_number(self.rest)?;
        let (target, mut rest) = split_number(past(rest)?)?;
        let mut weight = "";
        if weighted {
            rest = past(rest)?;
            let is_digit_or_point =
                |&byte: &u8| byte.is_ascii_digit() || byte == b'.' && self.delimiter.0 != b'.';
            (weight, rest) = rest
                .split_at(rest.bytes().position(|byte| !is_digit_or_point(&byte)).filter(|&end| end > 0)?);
        }
        self.rest = rest.strip_prefix('\n').or_else(|| rest.strip_prefix("\r\n"))?;
        self.started = true;
        Some(([source, target], weight))
    }

    fn starts_name(&self, marker: u8) -> bool {
        self.tags_are_names[usize::from(marker == MARKERS[1])] && is_tagged(self.rest)
    }

    fn skip_comment(&mut self) {
        let line;
        (line, self.rest) = split_line(self.rest);
        let has_cells = match self.delimiter {
            Delimiter::SPACE => (2..=3).contains(&line.split_ascii_whitespace().count()),
            Delimiter(byte) => line.as_bytes().contains(&byte),
        };
        self.commented_edges[usize::from(self.started)] += usize::from(is_tagged(line) && has_cells);
    }

    #[inline]
    fn skip_spaces(&mut self) {
        let is_space = |&&byte: &&u8| byte == b' ' || byte == b'\t' && self.delimiter != Delimiter::TAB;
        self.rest = &self.rest[self.rest.as_bytes().iter().take_while(is_space).count()..];
    }

    #[inline]
    fn split_row(&mut self, cells: &mut Vec<Cell<'a>>) -> Result<(), Fault> {
        loop {
            let cell = match self.rest.as_bytes() {
                [b'"', ..] => self.quoted_cell()?,
                [b'{', b'\'' | b'"' | b'}', ..] if DICTIONARY_COLUMNS.contains(&cells.len()) => {
                    self.dictionary_cell()
                }
                [b'#', ..] if cells.len() >= 2 && self.delimiter == Delimiter::SPACE => {
                    self.rest = split_line(self.rest).1;
                    break;
                }
                _ => self.bare_cell(),
            };
            cells.push(cell);
            let Some(&end) = self.rest.as_bytes().first() else { break };
            self.rest = &self.rest[1..];
            if end == b'\n' || end == b'\r' {
                break;
            }
            if cells.len() == MOST_COLUMNS {
                let message = format!(
                    "the row has over {MOST_COLUMNS} cells; write an edge a line, or name another --format"
                );
                return Err(Fault::new(ReadErrorKind::TooLarge, message).at(cells[0].raw));
            }
            self.skip_spaces();
        }
        if self.delimiter == Delimiter::SPACE {
            cells.pop_if(|cell| cell.raw.is_empty() && !cell.quoted);
        }
        if cells.iter().all(|cell| cell.raw.is_empty()) {
            cells.clear();
        }
        Ok(())
    }

    #[inline]
    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.delimiter.0
            || byte <= b'\r'
                && (byte == b'\n' || byte == b'\r' || byte == b'\t' && self.delimiter == Delimiter::SPACE)
    }

    #[inline]
    fn bare_cell(&mut self) -> Cell<'a> {
        let bytes = self.rest.as_bytes();
        let mut raw;
        (raw, self.rest) =
            self.rest.split_at(bytes.iter().position(|&byte| self.ends_cell(byte)).unwrap_or(bytes.len()));
        if !(raw.as_bytes().first().is_some_and(u8::is_ascii_graphic)
            && raw.as_bytes()[raw.len() - 1].is_ascii_graphic())
        {
            // Files that were joined have byte-order marks inside, and web pages leave zero-width spaces.
            raw = raw.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}');
        }
        Cell { raw, quoted: false }
    }

    /// networkx writes an edge's attributes last, and unquoted whatever they hold.
    fn dictionary_cell(&mut self) -> Cell<'a> {
        let line = split_line(self.rest).0;
        if !line.trim_end().ends_with('}') {
            return self.bare_cell();
        }
        self.rest = &self.rest[line.len()..];
        Cell { raw: line.trim_end(), quoted: false }
    }

    fn quoted_cell(&mut self) -> Result<Cell<'a>, Fault> {
        let start = self.rest;
        let unclosed = || {
            Fault::malformed(
                start,
                "a quote is not closed where its cell ends; close it, and double any quote inside a name",
            )
        };
        let mut end = 1;
        loop {
            end += memchr::memchr(b'"', &start.as_bytes()[end..]).ok_or_else(unclosed)?;
            if start.as_bytes().get(end + 1) != Some(&b'"') {
                break;
            }
            end += 2;
        }
        let raw = &start[1..end];
        self.rest = &start[end + 1..];
        if self.delimiter != Delimiter::SPACE {
            self.skip_spaces();
        }
        if self.rest.bytes().next().is_none_or(|byte| self.ends_cell(byte)) {
            Ok(Cell { raw, quoted: true })
        } else if raw.bytes().any(|byte| self.ends_cell(byte)) {
            Err(unclosed())
        } else {
            // The quotes are part of a bare name, as in `"Weird Al" Yankovic`.
            self.rest = start;
            Ok(self.bare_cell())
        }
    }

    /// The first rows, up to the first that cannot be split.
    pub(crate) fn sample(mut self) -> Vec<Vec<Cell<'a>>> {
        let next = || {
            let mut cells = Vec::new();
            self.next(&mut cells).ok()?.then_some(cells)
        };
        std::iter::from_fn(next).take(Self::SAMPLE_SIZE).collect()
    }
}
