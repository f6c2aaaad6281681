//! What the shape and the values of a table of numbers say for its being a square matrix.

use std::collections::HashSet;

use predom_graph::Weight;

use crate::read::table::cells::{Cell, Row, Rows};
use crate::read::table::column::{is_fraction, is_missing};
use crate::read::table::decimal::looks_numeric;

/// Whether `cell` stands for no entry.
pub(super) fn is_blank(cell: &str) -> bool {
    is_missing(cell) || [".", "x", "X", "–", "—"].contains(&cell) || cell.eq_ignore_ascii_case("false")
}

/// `cell`, with `1` for the `True` of a matrix of truth values.
pub(super) fn as_number(cell: &str) -> &str {
    if cell.eq_ignore_ascii_case("true") { "1" } else { cell }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// Each row has a cell in each column.
    Full,
    /// Each row stops at the diagonal, or just before it.
    Lower,
    /// The same with the first row left out, since it would be empty.
    LowerFromSecond,
    /// Each row starts at the diagonal, or just after it.
    Upper,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likelihood {
    /// It has the shape of a matrix, and nothing more.
    Low,
    /// It is as good an edge list as a matrix.
    Even,
    High,
}

/// `cells` without the empty ones at the end.
pub(super) fn trimmed<'r, 'a>(cells: &'r [Cell<'a>]) -> &'r [Cell<'a>] {
    &cells[..cells.iter().rposition(|cell| !cell.raw.is_empty()).map_or(0, |last| last + 1)]
}

pub(super) fn is_word(cell: &Cell<'_>) -> bool {
    !looks_numeric(as_number(cell.raw)) && !is_blank(cell.raw)
}

/// The first rows of a table whose cells are numbers or blanks, but for a few words.
pub(super) struct Grid<'r, 'a> {
    /// The name of each row, or none.
    pub(super) names: Vec<&'a str>,
    entries: Vec<&'r [Cell<'a>]>,
    /// The number of rows of the whole table.
    pub(super) row_count: usize,
    pub(super) word_count: usize,
}

impl<'r, 'a> Grid<'r, 'a> {
    pub(super) fn new(body: &'r [Row<'a>], has_names: bool, row_count: usize) -> Option<Self> {
        let entries: Vec<_> = body.iter().map(|row| &row[usize::from(has_names)..]).collect();
        let names: Vec<_> = body.iter().filter(|_| has_names).map(|row| row[0].raw).collect();
        let words =
            entries.iter().flat_map(|row| row.iter().take(Rows::SAMPLE_SIZE)).filter(|cell| is_word(cell));
        let word_count = words.take(entries.len() + 1).count();
        let is_grid = !names.contains(&"")
            && names.iter().collect::<HashSet<_>>().len() == names.len()
            && word_count <= entries.len();
        is_grid.then_some(Grid { names, entries, row_count, word_count })
    }

    fn each_row(&self, test: impl Fn(usize, &[Cell<'_>]) -> bool) -> bool {
        self.entries.iter().enumerate().all(|(at, row)| test(at, row))
    }

    /// The form of a square matrix that the lengths of the rows fit, and its size.
    pub(super) fn form(&self) -> Option<(Form, usize)> {
        let (count, has_names) = (self.row_count, !self.names.is_empty());
        // With no names, only its being constant shows that a triangle has a diagonal.
        let has_diagonal = |entry: fn(usize) -> usize| {
            has_names || self.each_row(|at, row| row[entry(at)].raw == self.entries[0][0].raw)
        };
        let starts_past_diagonal = |at: usize, row: &[Cell<'_>]| trimmed(&row[..=at]).is_empty();
        if self.each_row(|at, row| trimmed(row).len() == at + 1) && count > 1 {
            let is_whole =
                has_diagonal(|at| at) && self.entries[0].len() <= count || self.entries[0].len() == count;
            Some(if is_whole || has_names {
                (Form::Lower, count)
            } else {
                (Form::LowerFromSecond, count + 1)
            })
        } else if self
            .each_row(|_, row| (count..=count + 1).contains(&row.len()) && trimmed(row).len() <= count)
        {
            Some((Form::Full, count))
        } else if self.each_row(|at, row| row.len() == count + 1 && starts_past_diagonal(at, row))
            && !has_names
        {
            Some((Form::Full, count + 1))
        } else if has_names && self.each_row(|at, row| row.len() == at) {
            Some((Form::Lower, count))
        } else if self.each_row(|at, row| at + row.len() == count) {
            Some((Form::Upper, count + usize::from(!has_diagonal(|_| 0))))
        } else {
            (has_names && self.each_row(|at, row| at + row.len() + 1 == count))
                .then_some((Form::Upper, count))
        }
    }

    /// The entries in as many columns as there are rows here, with the row and the column of each.
    fn square(&self) -> impl Iterator<Item = (usize, usize, &'a str)> + Clone {
        let size = self.entries.len();
        (0..size).flat_map(move |row| (0..size).map(move |column| (row, column, self.entry(row, column))))
    }

    fn entry(&self, row: usize, column: usize) -> &'a str {
        let raw = self.entries[row].get(column).filter(|cell| !is_word(cell)).map_or("", |cell| cell.raw);
        if is_blank(raw) || raw.parse() == Ok(Weight::ZERO) { "0" } else { as_number(raw) }
    }

    pub(super) fn is_triangle(&self) -> bool {
        let filled = self.square().filter(|&(.., entry)| entry != "0");
        !self.each_row(|_, row| row.len() == self.entries[0].len())
            || filled.clone().all(|(row, column, _)| row <= column)
            || filled.clone().all(|(row, column, _)| row >= column)
    }

    pub(super) fn is_symmetric(&self) -> bool {
        self.square().all(|(row, column, entry)| entry == self.entry(column, row))
    }

    /// What the entries of a full square say. Three rows of three numbers are usually weighted edges.
    pub(super) fn likelihood(&self) -> Likelihood {
        let mut diagonal = (0..self.entries.len()).map(|at| self.entry(at, at));
        let is_constant = diagonal.all(|entry| entry == self.entry(0, 0));
        let is_symmetric = self.is_symmetric();
        let is_evident = is_constant && self.entry(0, 0) == "0"
            || self.square().all(|(.., entry)| ["0", "1"].contains(&entry))
            || self.square().any(|(_, column, entry)| column < 2 && is_fraction(entry))
                && (is_symmetric || is_constant);
        let is_roomy = self.row_count > 3 || !self.names.is_empty();
        if is_evident || is_roomy && (is_symmetric || self.is_triangle()) || is_constant && self.row_count > 4
        {
            Likelihood::High
        } else if is_symmetric && (is_constant || self.square().any(|(.., entry)| entry == "0"))
            || is_constant && self.row_count > 3
            || self.row_count > 4 && self.names.is_empty()
        {
            Likelihood::Even
        } else {
            Likelihood::Low
        }
    }

    /// Whether this is like `1 2 3`, `2 3` and `3`: the adjacency list of a complete graph.
    pub(super) fn lists_neighbors(&self) -> bool {
        let firsts = self.entries.iter().filter_map(|row| row.first()).map(|cell| cell.raw);
        let vertices: HashSet<_> =
            if self.names.is_empty() { firsts.collect() } else { self.names.iter().copied().collect() };
        let is_list =
            |row: &[Cell<'_>]| row.iter().map(|cell| cell.raw).collect::<HashSet<_>>().len() == row.len();
        vertices.len() == self.entries.len()
            && self.each_row(|_, row| is_list(row) && row.iter().all(|cell| vertices.contains(cell.raw)))
    }
}
