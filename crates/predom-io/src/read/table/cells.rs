//! Splitting a table into rows and cells.
//!
//! This is RFC 4180 with what hand-made files add: spaces before a quote, runs of spaces as the
//! delimiter, comments. The `csv` crate knows none of these: it reads `a, "b, c"` as three cells, and lets an
//! unclosed quote swallow the rest of the file without a word.

use std::borrow::Cow;
use std::sync::Arc;

use super::dictionary;
use crate::choices::Delimiter;
use crate::error::{Fault, ReadErrorKind};
use crate::limits::MOST_COLUMNS;
use crate::message;
use crate::read::rule::{JUDGED_COLUMNS, SPREAD, TOP_ROWS};
use crate::read::text::{offset_in, split_line, split_number};
use crate::remedy::Remedy;

/// A cell without its quotes and the spaces round it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell<'a> {
    /// A slice of the file, in which a quote may still be doubled.
    pub(crate) raw: &'a str,
    pub(crate) quoted: bool,
}

pub(crate) type Row<'a> = Vec<Cell<'a>>;

impl<'a> Cell<'a> {
    pub(crate) fn bare(raw: &'a str) -> Cell<'a> {
        Cell { raw, quoted: false }
    }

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

/// `cells` without the empty ones at the end.
pub(crate) fn trimmed<'r, 'a>(cells: &'r [Cell<'a>]) -> &'r [Cell<'a>] {
    &cells[..cells.iter().rposition(|cell| !cell.raw.is_empty()).map_or(0, |last| last + 1)]
}

pub(crate) fn filled(cells: &[Cell<'_>]) -> usize {
    cells.iter().filter(|cell| !cell.raw.is_empty()).count()
}

/// The commonest number of cells in a row; in a tie, that of the first row.
pub(crate) fn usual_width(rows: &[Row<'_>]) -> usize {
    let count = |width: &usize| rows.iter().filter(|row| row.len() == *width).count();
    rows.iter().rev().map(Vec::len).max_by_key(count).unwrap_or(0)
}

/// Whether the `words` are the numbers from `start` on.
pub(crate) fn counts_from<'w>(start: usize, words: impl Iterator<Item = &'w str>) -> bool {
    words.zip(start..).all(|(word, number)| word.parse() == Ok(number))
}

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
    pub(crate) most_cells: usize,
    /// Which lines that start with a marker are rows all the same.
    keeps: Option<Arc<Keeps<'a>>>,
}

type Keeps<'a> = dyn Fn(&[Cell<'_>]) -> bool + Send + Sync + 'a;

impl<'a> Rows<'a> {
    pub(crate) fn new(text: &'a str, delimiter: Delimiter) -> Rows<'a> {
        Rows { rest: text, delimiter, most_cells: MOST_COLUMNS, keeps: None }
    }

    /// The same cursor, to which a line that starts with a marker is a row if it `is_row`.
    pub(crate) fn keeping(&self, is_row: impl Fn(&[Cell<'_>]) -> bool + Send + Sync + 'a) -> Rows<'a> {
        Rows { keeps: Some(Arc::new(is_row)), ..self.clone() }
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
        let start = self.rest;
        match start.as_bytes().first() {
            Some(b'\n' | b'\r') => {
                self.rest = &start
                    [start.bytes().position(|byte| !matches!(byte, b'\n' | b'\r')).unwrap_or(start.len())..];
                return Ok(Line::Empty);
            }
            Some(marker) if MARKERS.contains(marker) => {
                if self.keeps.is_some()
                    && self.split_row(cells).is_ok()
                    && self.keeps.as_ref().is_some_and(|keeps| !cells.is_empty() && keeps(cells))
                {
                    return Ok(Line::Row);
                }
                let line;
                (line, self.rest) = split_line(start);
                return Ok(Line::Comment(line));
            }
            _ => self.split_row(cells)?,
        }
        Ok(if cells.is_empty() { Line::Empty } else { Line::Row })
    }

    /// The last comment before the next row, and a cursor past it.
    fn leading_comments(&self) -> (&'a str, Rows<'a>) {
        let (mut rows, mut cells, mut last) = (self.clone(), Vec::new(), ("", self.rest));
        while !rows.rest.is_empty() {
            match rows.next_line(&mut cells) {
                Ok(Line::Comment(line)) => last = (line, rows.rest),
                Ok(Line::Empty) => {}
                _ => break,
            }
        }
        (last.0, self.on(last.1))
    }

    pub(crate) fn past_comments(&self) -> Rows<'a> {
        self.leading_comments().1
    }

    /// The ways to split the last comment before the next row into `width` names, each with its delimiter.
    pub(crate) fn last_comment(&self, width: usize) -> impl Iterator<Item = (Row<'a>, Delimiter)> + use<'a> {
        let names = self.leading_comments().0.trim_start_matches(['#', '%', ' ']);
        let ways =
            [self.delimiter, Delimiter::SPACE].map(|delimiter| (Rows::cells_of(names, delimiter), delimiter));
        ways.into_iter().filter(move |(names, _)| names.len() == width)
    }

    /// Whether some row that is left has a cell with this `name`, other than a repeat of the row `own`.
    pub(crate) fn has_cell(&self, name: &str, own: &[Cell<'_>]) -> bool {
        let (text, mut from) = (self.rest, 0);
        let finder = memchr::memmem::Finder::new(name);
        while let Some(at) =
            finder.find(&text.as_bytes()[from..]).filter(|_| !name.is_empty()).map(|at| from + at)
        {
            let line = split_line(&text[text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1)..]).0;
            let row = Rows::cells_of(line, self.delimiter);
            if row.iter().any(|cell| cell.raw == name)
                && !row.iter().map(|cell| cell.raw).eq(own.iter().map(|cell| cell.raw))
            {
                return true;
            }
            from = (offset_in(text, line) + line.len()).max(at + name.len());
        }
        false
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
            if cells.len() == self.most_cells {
                let message = message!(
                    "the row has over {} cells; break it up, or name another {}",
                    self.most_cells,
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
        self.each().take(TOP_ROWS).map_while(Result::ok).collect()
    }

    /// The first rows, or the fault of one of them.
    pub(crate) fn checked_sample(&self) -> Result<Vec<Row<'a>>, Fault> {
        self.each().take(TOP_ROWS).collect()
    }

    /// The number of rows that can be split, but no more than `most`.
    pub(crate) fn count_up_to(&self, most: usize) -> usize {
        let (mut rows, mut cells) = (self.clone(), Vec::new());
        (0..most).take_while(|_| matches!(rows.next(&mut cells), Ok(true))).count()
    }

    /// Rows from all over the table, in order. The top of a sorted one says little about the rest.
    pub(crate) fn spread_sample(&self) -> Vec<Row<'a>> {
        let (first, runs, run_length) = SPREAD;
        let (mut rows, mut sample, mut cells) = (self.clone(), Vec::new(), Vec::new());
        for run in 0..=runs {
            for _ in 0..if run == 0 { first } else { run_length } {
                let Ok(true) = rows.next(&mut cells) else { break };
                sample.push(cells.iter().take(JUDGED_COLUMNS).copied().collect());
            }
            let gap = rows.rest.len() / (runs + 1 - run);
            let end = memchr::memchr2(b'\n', b'\r', &rows.rest.as_bytes()[gap..]);
            rows.rest = end.map_or("", |end| &rows.rest[gap + end..]);
        }
        sample
    }
}
