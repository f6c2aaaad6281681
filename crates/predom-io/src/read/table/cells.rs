//! Splitting a table into rows and cells.
//!
//! This is RFC 4180 with what hand-made files add: spaces before a quote, runs of spaces as the
//! delimiter, comments. The `csv` crate knows none of these, and lets an unclosed quote swallow the
//! rest of the file without a word.

use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::Arc;

use super::dictionary;
use crate::choices::Delimiter;
use crate::error::{Fault, ReadErrorKind};
use crate::limits::MOST_COLUMNS;
use crate::message;
use crate::read::text::{lines, offset_in, split_line, split_number};
use crate::remedy::Remedy;

/// A cell without its quotes and the spaces round it.
#[derive(Clone, Copy)]
pub(crate) struct Cell<'a> {
    /// A slice of the file, in which a quote may still be doubled.
    pub(crate) raw: &'a str,
    pub(crate) quoted: bool,
}

pub(crate) type Row<'a> = Vec<Cell<'a>>;

impl<'a> Cell<'a> {
    /// An empty cell in the same place.
    pub(crate) fn emptied(self) -> Cell<'a> {
        Cell { raw: &self.raw[..0], quoted: false }
    }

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

/// A spread sample has the first so many rows, and then so many runs of so many from the rest.
const SPREAD: (usize, usize, usize) = (1000, 20, 50);

/// It keeps so many cells of a row.
pub(super) const MOST_SAMPLED_CELLS: usize = 256;

/// What a line turned out to be. Quotes may carry a row over several.
pub(crate) enum Line<'a> {
    Row,
    Comment(&'a str),
    Empty,
}

/// A cursor over the rows of a table.
#[derive(Clone)]
pub(crate) struct Rows<'a> {
    rest: &'a str,
    pub(crate) delimiter: Delimiter,
    /// For each of the `MARKERS`, whether names like `#rust` start with it.
    pub(crate) tags_are_names: [bool; 2],
    /// Other names that start with a marker, each with the number of cells in its row.
    pub(crate) marked_names: Arc<HashSet<(&'a str, usize)>>,
}

impl<'a> Rows<'a> {
    /// How many rows the guesses about a table's form rest on.
    pub(crate) const SAMPLE_SIZE: usize = 100;

    pub(crate) fn new(text: &'a str, delimiter: Delimiter) -> Rows<'a> {
        Rows { rest: text, delimiter, tags_are_names: [false; 2], marked_names: Arc::default() }
    }

    /// A cursor over `text` in the same dialect.
    pub(crate) fn on(&self, text: &'a str) -> Rows<'a> {
        Rows { rest: text, ..self.clone() }
    }

    /// The cells of `line`, whatever it starts with. It has none if it cannot be split.
    pub(crate) fn cells_of(line: &'a str, delimiter: Delimiter) -> Row<'a> {
        let (mut rows, mut cells) = (Rows::new(line, delimiter), Vec::new());
        rows.skip_spaces();
        rows.split_row(&mut cells).map_or(Vec::new(), |()| cells)
    }

    pub(crate) fn rest(&self) -> &'a str {
        self.rest
    }

    /// A cursor that is `count` rows further on.
    pub(crate) fn skipping(&self, count: usize) -> Result<Rows<'a>, Fault> {
        let (mut rows, mut cells) = (self.clone(), Vec::new());
        (0..count).try_for_each(|_| rows.next(&mut cells).map(drop))?;
        Ok(rows)
    }

    /// Puts the next row into `cells`, past any comments and empty rows. False at the end.
    #[inline]
    pub(crate) fn next(&mut self, cells: &mut Row<'a>) -> Result<bool, Fault> {
        while !self.rest.is_empty() {
            if let Line::Row = self.next_line(cells)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves on by one line, and puts it into `cells` if it is a row.
    #[inline]
    pub(crate) fn next_line(&mut self, cells: &mut Row<'a>) -> Result<Line<'a>, Fault> {
        cells.clear();
        self.skip_spaces();
        if self.starts_comment(self.rest) {
            let line;
            (line, self.rest) = split_line(self.rest);
            return Ok(Line::Comment(line));
        }
        self.split_row(cells)?;
        Ok(if cells.is_empty() { Line::Empty } else { Line::Row })
    }

    /// The comments before the next row.
    pub(crate) fn leading_comments(&self) -> impl Iterator<Item = &'a str> {
        let content = lines(self.rest).map(str::trim).filter(|line| !line.is_empty());
        content.take_while(|line| self.starts_comment(line))
    }

    /// A cursor past the [`leading_comments`](Self::leading_comments).
    pub(crate) fn past_comments(&self) -> Rows<'a> {
        let end = self.leading_comments().last().map_or(0, |line| offset_in(self.rest, line) + line.len());
        self.on(&self.rest[end..])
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
        Some(([source, target], weight))
    }

    #[inline]
    fn starts_comment(&self, text: &'a str) -> bool {
        let Some(marker) = MARKERS.iter().position(|marker| text.as_bytes().first() == Some(marker)) else {
            return false;
        };
        if is_tagged(text) {
            return !self.tags_are_names[marker];
        }
        self.marked_names.is_empty() || {
            let row = Rows::cells_of(split_line(text).0, self.delimiter);
            row.first().is_none_or(|name| !self.marked_names.contains(&(name.raw, row.len())))
        }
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
                let message = message!(
                    "the row has over {MOST_COLUMNS} cells; write an edge a line, or name another {}",
                    Remedy::FORMAT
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
        // In `{},3,{}` the first brace closes early.
        let is_whole = |body: &str| !body.contains('}') || dictionary::entries(line.trim_end()).is_some();
        if !line.trim_end().strip_suffix('}').is_some_and(is_whole) {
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

    /// The rows from here on, up to the first that cannot be split, and that one's fault.
    fn each(&self) -> impl Iterator<Item = Result<Row<'a>, Fault>> + use<'a> {
        let mut rows = Some(self.clone());
        std::iter::from_fn(move || {
            let mut cells = Vec::new();
            let found = rows.as_mut()?.next(&mut cells).inspect_err(|_| rows = None);
            found.map(|found| found.then_some(cells)).transpose()
        })
    }

    /// The first rows, up to the first that cannot be split.
    pub(crate) fn sample(&self) -> Vec<Row<'a>> {
        self.each().take(Self::SAMPLE_SIZE).map_while(Result::ok).collect()
    }

    /// The first rows, or the fault of one of them.
    pub(crate) fn checked_sample(&self) -> Result<Vec<Row<'a>>, Fault> {
        self.each().take(Self::SAMPLE_SIZE).collect()
    }

    /// The number of rows that can be split, but no more than `most`.
    pub(crate) fn count_up_to(&self, most: usize) -> usize {
        self.each().take(most).map_while(Result::ok).count()
    }

    /// Rows from all over the table, in order. The top of a sorted one says little about the rest.
    pub(crate) fn spread_sample(&self) -> Vec<Row<'a>> {
        let (first, runs, run_length) = SPREAD;
        let (mut rows, mut sample, mut cells) = (self.clone(), Vec::new(), Vec::new());
        for run in 0..=runs {
            for _ in 0..if run == 0 { first } else { run_length } {
                let Ok(true) = rows.next(&mut cells) else { break };
                sample.push(cells.iter().take(MOST_SAMPLED_CELLS).copied().collect());
            }
            let gap = rows.rest.len() / (runs + 1 - run);
            let end = memchr::memchr2(b'\n', b'\r', &rows.rest.as_bytes()[gap..]);
            rows.rest = end.map_or("", |end| &rows.rest[gap + end..]);
        }
        sample
    }
}
