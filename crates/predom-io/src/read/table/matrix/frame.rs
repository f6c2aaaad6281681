//! Where the names and the entries of a matrix stand.

use foldhash::HashSet;
use predom_graph::Weight;

use crate::read::rule::{MISSING_VALUES, TOP_ROWS};
use crate::read::table::cells::{Cell, Row, Rows, counts_from, trimmed};
use crate::read::table::decimal::looks_numeric;
use crate::read::table::names::normalized;
use crate::read::table::totals;

/// The number that `entry` stands for, which is `0` for any kind of blank.
#[inline]
pub(super) fn as_number(entry: &str) -> &str {
    let is_blank = entry.bytes().all(|byte| matches!(byte, b'0' | b'.' | b','))
        || MISSING_VALUES.contains(&entry)
        || ["-", "x", "X", "–", "—"].contains(&entry)
        || entry.eq_ignore_ascii_case("false")
        || entry.parse() == Ok(Weight::ZERO);
    if is_blank {
        "0"
    } else if entry.eq_ignore_ascii_case("true") {
        "1"
    } else {
        entry
    }
}

pub(super) fn is_word(cell: &Cell<'_>) -> bool {
    !looks_numeric(as_number(cell.raw))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// Each row starts in the first column.
    Full,
    /// The same, and each row is one longer than the last.
    Lower,
    /// Each row is one shorter than the last, and ends in the last column.
    Upper,
}

pub(in crate::read::table) struct Frame<'a> {
    /// The rows of entries, and their number.
    pub(super) body: Rows<'a>,
    pub(super) row_count: usize,
    /// The names of the columns of entries, or none.
    pub(super) columns: Row<'a>,
    pub(super) has_row_names: bool,
    /// Whether most rows bear the name of a column.
    pub(super) is_named_alike: bool,
    pub(super) form: Form,
    /// The number of columns of entries. After them there may be one of totals.
    pub(super) size: usize,
    pub(in crate::read::table) has_totals: bool,
    /// The first rows, without any totals.
    pub(super) top: Vec<Row<'a>>,
}

pub(super) fn is_numbering<'w>(names: impl Iterator<Item = &'w str> + Clone) -> bool {
    counts_from(0, names.clone()) || counts_from(1, names)
}

impl<'a> Frame<'a> {
    pub(super) fn new(body: Rows<'a>, top: &[Row<'a>], row_count: usize, has_row_names: bool) -> Frame<'a> {
        let (columns, top) = (Vec::new(), top[..top.len().min(row_count)].to_vec());
        Frame {
            body,
            row_count,
            columns,
            has_row_names,
            is_named_alike: false,
            form: Form::Full,
            size: 0,
            has_totals: false,
            top,
        }
    }

    /// The same without a last row or column of totals, if it has names on both sides and such totals.
    pub(super) fn without_totals<'h>(&self, header: &'h [Cell<'a>]) -> Option<(Frame<'a>, &'h [Cell<'a>])> {
        let last = trimmed(header).len().checked_sub(1).filter(|&last| self.has_row_names && last > 1)?;
        let body = totals::without_last_row(&self.body);
        let (count, has_row) = (self.row_count - usize::from(body.is_some()), body.is_some());
        let mut frame = Frame {
            has_totals: true,
            ..Frame::new(body.unwrap_or(self.body.clone()), &self.top, count, true)
        };
        let has_column =
            is_word(&header[last]) && totals::are_in_column(&frame.top, last, if has_row { 1 } else { 2 });
        frame.top.iter_mut().filter(|_| has_column).for_each(|row| row.truncate(last));
        (has_row || has_column).then_some((frame, if has_column { &header[..last] } else { header }))
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = &[Cell<'a>]> + Clone {
        self.top.iter().map(|row| &row[usize::from(self.has_row_names)..])
    }

    pub(super) fn row_names(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.top.iter().filter(|_| self.has_row_names).map(|row| row[0].raw)
    }

    /// Whether each row has a name of its own, if any, and at most so many of the entries are words.
    pub(super) fn is_grid(&self, most_words: usize) -> bool {
        let names = HashSet::from_iter(self.row_names().filter(|name| !name.is_empty()));
        names.len() == self.row_names().count()
            && self
                .entries()
                .flat_map(|row| row.iter().take(TOP_ROWS))
                .filter(|cell| is_word(cell))
                .nth(most_words)
                .is_none()
    }

    /// The form of a square matrix that the lengths of the rows fit, its size, and whether it has a diagonal.
    fn shape(&self) -> Option<(Form, usize, bool)> {
        let (count, has_names, first) = (self.row_count, self.has_row_names, self.entries().next()?);
        let all = |test: &dyn Fn(usize, &[Cell<'_>]) -> bool| {
            self.entries().enumerate().all(|(at, row)| test(at, row))
        };
        // With no names, only its being constant shows that a triangle has a diagonal.
        if count > 1 && all(&|at, row| trimmed(row).len() == at + 1) {
            let has_diagonal =
                first.len() == count || first.len() < count && all(&|at, row| row[at].raw == first[0].raw);
            Some((Form::Lower, count + usize::from(!has_names && !has_diagonal), has_diagonal))
        } else if count > 1 && has_names && all(&|at, row| row.len() == at) {
            Some((Form::Lower, count, true))
        } else if count > 1 && all(&|at, row| at + row.len() == count) {
            let has_diagonal = has_names || all(&|_, row| row[0].raw == first[0].raw);
            Some((Form::Upper, count + usize::from(!has_diagonal), true))
        } else if count > 1 && has_names && all(&|at, row| at + row.len() + 1 == count) {
            Some((Form::Upper, count, true))
        } else if all(&|_, row| row.len() >= count && trimmed(row).len() <= count) {
            Some((Form::Full, count, true))
        } else {
            // The last row of an upper triangle is blank, and is passed over as any blank row is.
            let is_upper =
                !has_names && all(&|at, row| row.len() == count + 1 && trimmed(&row[..=at]).is_empty());
            is_upper.then_some((Form::Full, count + 1, true))
        }
    }

    /// The frame with its form, its size and its names, if the rows and the `header` make a square.
    pub(super) fn square(mut self, header: &[Cell<'a>]) -> Option<Frame<'a>> {
        let has_diagonal;
        (self.form, self.size, has_diagonal) = self.shape()?;
        if let header @ [corner, ..] = trimmed(header) {
            // Above a lower triangle with no diagonal, the first name is that of a column with no row.
            let has_corner = corner.raw.is_empty()
                || header.len() > self.size + usize::from(!has_diagonal && self.top[0].len() == 2);
            self.columns = header[usize::from(self.has_row_names && has_corner)..].to_vec();
            let names = HashSet::from_iter(self.columns.iter().map(|cell| normalized(cell.raw)));
            self.is_named_alike =
                2 * self.row_names().filter(|name| names.contains(&normalized(name))).count()
                    > self.top.len();
            self.size += usize::from(
                self.is_named_alike && self.form != Form::Full && self.columns.len() == self.size + 1,
            );
            (self.columns.len() == self.size).then_some(())?;
        }
        // It takes names along both sides, or some size, to show that a word is a slip.
        let most_words =
            if self.is_named_alike && self.size > 2 { self.top.len() } else { usize::from(self.size > 3) };
        self.is_grid(most_words).then_some(self)
    }

    /// An entry of the first rows. A word counts as zero.
    pub(super) fn entry(&self, row: usize, column: usize) -> &str {
        let cell = self.top[row].get(column + usize::from(self.has_row_names));
        cell.filter(|cell| !is_word(cell)).map_or("0", |cell| as_number(cell.raw))
    }

    /// Whether `test` holds for each entry of the first rows, in as many columns.
    pub(super) fn each(&self, test: impl Fn(usize, usize, &str) -> bool) -> bool {
        (0..self.top.len())
            .all(|row| (0..self.top.len()).all(|column| test(row, column, self.entry(row, column))))
    }

    pub(super) fn is_triangle(&self) -> bool {
        self.form != Form::Full
            || self.each(|row, column, entry| entry == "0" || row <= column)
            || self.each(|row, column, entry| entry == "0" || row >= column)
    }
}
