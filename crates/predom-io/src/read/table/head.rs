//! The top of a table: its titles, the names of its columns, and where its rows start.

use super::cells::{Cell, MARKERS, Row, Rows, counts_from, filled, is_tagged, usual_width};
use super::column::Column;
use super::decimal::looks_numeric;
use super::names::{column_named, column_title, is_placeholder, pairs, weight_rank};
use crate::choices::Delimiter;
use crate::error::Fault;
use crate::options::ReadOptions;
use crate::quoted::{Quoted, quoted_list};
use crate::read::rule::{FEWEST_ROWS, JUDGED_COLUMNS, MISSING_VALUES, MOST_TITLE_ROWS};
use crate::read::text::is_digits;
use crate::remedy::Remedy;

/// How much of a table a message shows.
const SHOWN_COLUMNS: usize = 12;
const SHOWN_ROWS: usize = 3;

pub(super) struct Head<'a> {
    pub(super) title_rows: usize,
    /// The header, or nothing.
    pub(super) names: Row<'a>,
    /// The rows below it, and some of them from all over.
    pub(super) body: Rows<'a>,
    pub(super) sample: Vec<Row<'a>>,
    /// The number of cells in the header, or else in most rows.
    pub(super) width: usize,
    /// Whether the weights are in networkx's dictionaries.
    pub(super) has_dictionaries: bool,
    /// Whether the first row is text that occurs nowhere else, so that only all the edges tell if it is a header.
    pub(super) starts_apart: bool,
    columns: Vec<Column<'a>>,
}

impl<'a> Head<'a> {
    /// The head of the table of `rows`, which has one at least.
    pub(super) fn find(rows: &Rows<'a>, options: &ReadOptions) -> Result<Head<'a>, Fault> {
        // A header may have nothing but hashtags below it.
        let start = rows.past_comments().keeping(|cells| cells.len() > 1 && is_tagged(cells[0].raw));
        let top = start.checked_sample()?;
        let has_dictionaries = matches!(&top[0][..], [_, _, .., last] if last.raw.starts_with('{') && !last.quoted)
            && top[0].iter().rev().skip(1).all(|cell| !cell.raw.starts_with('{'));
        let is_open = options.header != Some(false) && !has_dictionaries;
        let (title_rows, mut has_header) = (if has_dictionaries { 0 } else { count_titles(&top) }, false);
        let (mut first, mut starts_apart) = (title_rows, false);
        for at in (0..top.len().min(MOST_TITLE_ROWS)).filter(|&at| is_open && at >= title_rows) {
            let below = Vec::from_iter(top[at + 1..].iter().filter(|row| !is_same_row(row, &top[at])));
            let candidate = Candidate { row: &top[at], below, rest: start.skipping(at + 1)? };
            // Below rows that are shaped like it, it is one of them.
            let above =
                Vec::from_iter(top[title_rows..at].iter().filter(|row| filled(row) == filled(&top[at])));
            let may_be_header = above.is_empty() || above.len() == 1 && at + 1 < top.len();
            let is_below_prose = above.iter().all(|row| row.iter().all(is_text));
            if has_picked_names(&top[at], options)
                || may_be_header
                    && (candidate.is_listed() || is_below_prose && candidate.differs_from_the_rest())
            {
                (first, has_header) = (at, true);
                break;
            } else if at == title_rows {
                has_header = options.header == Some(true);
                starts_apart = !has_header && candidate.stands_apart()?;
            }
        }
        let mut body = if has_header || first > 0 {
            start.skipping(first + usize::from(has_header))?
        } else {
            rows.clone()
        };
        let below = rows.on(body.rest()).sample();
        let mut names = if has_header { top[first].clone() } else { Vec::new() };
        if has_header && leaves_row_names_out(&names, &below) {
            names.insert(0, names[0].emptied());
        } else if is_open && !has_header {
            names = commented_names(rows, &below, options).unwrap_or_default();
            body = if names.is_empty() { body } else { body.past_comments() };
        }
        let width = if names.is_empty() { usual_width(&below) } else { names.len() };
        body = rows.on(body.rest());
        if options.comments.map_or(!names.is_empty(), |are_comments| !are_comments) {
            let is_spaced = rows.delimiter == Delimiter::SPACE;
            let is_marker = |cell: &Cell<'_>| cell.raw.bytes().all(|byte| MARKERS.contains(&byte));
            body = body.keeping(move |cells| cells.len() == width && !(is_spaced && is_marker(&cells[0])));
        }
        let sample = body.spread_sample();
        let columns = (0..=width.min(JUDGED_COLUMNS)).map(|column| Column::new(&sample, column)).collect();
        let starts_apart = starts_apart && names.is_empty();
        Ok(Head { title_rows: first, names, body, sample, width, has_dictionaries, starts_apart, columns })
    }

    /// The name of `column`, which is empty if it has none, or one that was made up.
    pub(super) fn name(&self, column: usize) -> &'a str {
        self.names.get(column).map(|cell| cell.raw).filter(|name| !is_placeholder(name)).unwrap_or_default()
    }

    /// The values of a column. Those past the judged ones count as empty.
    pub(super) fn column(&self, column: usize) -> &Column<'a> {
        &self.columns[column.min(self.columns.len() - 1)]
    }

    /// What messages call some `columns`.
    pub(super) fn titles(&self, columns: &[usize]) -> String {
        let titles = columns.iter().take(SHOWN_COLUMNS).map(|&column| column_title(&self.names, column));
        Vec::from_iter(titles).join(if columns.len() == 2 { " and " } else { ", " })
    }

    /// The first rows by numbered columns, on one line.
    pub(super) fn excerpt(&self) -> String {
        let show = |column: usize| {
            let cells = self.sample.iter().take(SHOWN_ROWS).filter_map(|row| row.get(column));
            let name = self.names.get(column).filter(|name| !name.raw.is_empty());
            let name = name.map(|name| format!(" {} =", Quoted(name.raw))).unwrap_or_default();
            format!("[{}]{name} {}", column + 1, quoted_list(cells.map(|cell| cell.text())))
        };
        let more = (self.width > SHOWN_COLUMNS).then(|| "…".to_owned());
        format!(
            "the columns start {}",
            Vec::from_iter((0..self.width.min(SHOWN_COLUMNS)).map(show).chain(more)).join("  ")
        )
    }
}

/// The rows with one cell that are no edge with a missing end, and rows of too many words above numbers.
fn count_titles(top: &[Row<'_>]) -> usize {
    let (width, is_numbered) = (usual_width(top), top.last().is_some_and(|row| looks_numeric(row[0].raw)));
    let is_title = |row: &Row<'_>| {
        filled(row) < 2 && !(row.len() == width && (row[0].raw.is_empty() || looks_numeric(row[0].raw)))
            || is_numbered && filled(row) > width && !row.iter().take(2).any(|cell| looks_numeric(cell.raw))
    };
    top.iter().take(MOST_TITLE_ROWS).position(|row| !is_title(row)).unwrap_or(0)
}

/// Whether the two rows have the same cells, but for a marker before the first.
#[inline]
pub(super) fn is_same_row(one: &[Cell<'_>], other: &[Cell<'_>]) -> bool {
    let ([first, rest @ ..], [other_first, other_rest @ ..]) = (one, other) else { return false };
    rest.len() == other_rest.len()
        && rest.iter().zip(other_rest).all(|(one, other)| one.raw == other.raw)
        && first.raw.trim_start_matches(['#', '%', ' '])
            == other_first.raw.trim_start_matches(['#', '%', ' '])
}

/// Whether the `options` pick some columns by name, and `row` has them all.
fn has_picked_names(row: &[Cell<'_>], options: &ReadOptions) -> bool {
    let picks = [&options.source_column, &options.target_column, &options.weight];
    let mut picked = picks.into_iter().flatten().filter(|name| !is_digits(name)).peekable();
    picked.peek().is_some() && picked.all(|name| column_named(row, name).is_some())
}

fn is_text(cell: &Cell<'_>) -> bool {
    !looks_numeric(cell.raw) && !cell.raw.starts_with('{')
}

/// The columns of a pair of names that would be odd for two vertices, as `a` and `b`, or `n1` and `n2`, are not.
fn listed_ends(row: &[Cell<'_>]) -> Option<[usize; 2]> {
    let is_odd =
        |[one, _]: [&str; 2], name: &str| name.len() > 2 || ["u", "i"].contains(&one) || is_placeholder(name);
    pairs(row).into_iter().find(|pair| is_odd(pair.words, row[pair.ends[0]].raw)).map(|pair| pair.ends)
}

/// What the names of a series share: `n` for `n7`, `Team ` for `Team B`, and nothing for a single letter.
fn stem(name: &str) -> &str {
    match name.trim_end_matches(|c: char| c.is_ascii_digit()) {
        stem if stem.len() < name.len() => stem,
        _ if name.chars().count() == 1 => "",
        _ if name.contains(char::is_lowercase) => name.trim_end_matches(|c: char| c.is_ascii_uppercase()),
        _ => name,
    }
}

/// A row that may be the header, with the first rows below it, and all of them.
struct Candidate<'r, 'a> {
    row: &'r [Cell<'a>],
    below: Vec<&'r Row<'a>>,
    rest: Rows<'a>,
}

impl Candidate<'_, '_> {
    fn column(&self, column: usize) -> impl Iterator<Item = &str> {
        self.below.iter().filter_map(move |row| Some(row.get(column)?.raw))
    }

    /// Whether the name in `column` is a vertex: it occurs again, or it is one of a series such as `n1`, `n2`, `n3`.
    fn is_vertex(&self, column: usize, ends: [usize; 2]) -> bool {
        let own = stem(self.row[column].raw);
        ends.iter().any(|&end| self.column(end).any(|cell| is_text(&Cell::bare(cell)) && stem(cell) == own))
            || self.rest.has_cell(self.row[column].raw, self.row)
    }

    /// Whether it has the listed names for the ends, and is no edge between vertices that happen to bear them.
    fn is_listed(&self) -> bool {
        let Some(ends) = self.row.iter().all(is_text).then(|| listed_ends(self.row)).flatten() else {
            return false;
        };
        let is_standard =
            pairs(self.row).iter().any(|pair| pair.is_bare && ["source", "from"].contains(&pair.words[0]));
        is_standard
            || self.row.iter().any(|cell| weight_rank(cell.raw).is_some_and(|_| cell.raw.len() > 1))
            || !self.below.is_empty() && !ends.iter().any(|&end| self.is_vertex(end, ends))
    }

    /// Whether it has words above numbers, or is how pandas heads an index or columns with no name.
    fn differs_from_the_rest(&self) -> bool {
        let row = self.row;
        let has_index = row.len() > 2 && row[0].raw.is_empty() && self.column(0).all(|cell| !cell.is_empty());
        let is_numbered = counts_from(0, row[usize::from(has_index)..].iter().map(|cell| cell.raw));
        let is_above_numbers = |column: usize| {
            let mut values = self.column(column).filter(|cell| !MISSING_VALUES.contains(cell)).peekable();
            !MISSING_VALUES.contains(&row[column].raw) && values.peek().is_some() && values.all(looks_numeric)
        };
        let recurs = |name: &Cell<'_>| self.column(0).chain(self.column(1)).any(|cell| cell == name.raw);
        !self.below.is_empty()
            && (is_numbered && (has_index || !self.column(0).chain(self.column(1)).any(looks_numeric))
                || row.iter().all(is_text)
                    && (has_index
                        || row
                            .iter()
                            .skip(2)
                            .any(|cell| cell.raw.len() > 1 && weight_rank(cell.raw).is_some())
                        || (0..row.len().min(JUDGED_COLUMNS)).any(is_above_numbers)
                            && !row.iter().take(2).any(recurs)))
    }

    /// Whether it is text that occurs nowhere else. With a number beside listed names, or with pandas's `0`
    /// for the values of a series, it may be either.
    fn stands_apart(&self) -> Result<bool, Fault> {
        let listed = listed_ends(self.row).filter(|ends| self.row[ends[0]].raw.len() > 2);
        let ends = listed.unwrap_or([0, 1]);
        let is_all_text = self.row.iter().all(is_text);
        let is_of_pandas = matches!(self.row, [one, other, last] if is_text(one) && is_text(other) && last.raw == "0" && one.raw.len() > 2);
        if self.below.is_empty()
            || self.row.len() < 2
            || !is_all_text && listed.is_none() && !is_of_pandas
            || ends
                .iter()
                .any(|&end| MISSING_VALUES.contains(&self.row[end].raw) || self.is_vertex(end, ends))
        {
            return Ok(false);
        }
        if is_all_text { Ok(true) } else { Err(header_doubt(self.row)) }
    }
}

pub(super) fn header_doubt(row: &[Cell<'_>]) -> Fault {
    let cause = format!(
        "the first row ({}) may be a header or an edge",
        quoted_list(row.iter().map(|cell| cell.text()))
    );
    Fault::doubt(cause, [Remedy::HEADER, Remedy::NO_HEADER].map(|remedy| vec![remedy])).at(row[0].raw)
}

/// R's `write.table` starts each row with its name, and has no cell for that in the header.
fn leaves_row_names_out(header: &[Cell<'_>], rows: &[Row<'_>]) -> bool {
    // Numbered vertices with an unnamed weight look the same, unless something shows R's hand.
    let is_by_r = rows.iter().all(|row| row[0].quoted && is_digits(row[0].raw))
        || counts_from(1, rows.iter().map(|row| row[0].raw))
            && (rows.len() > FEWEST_ROWS || rows.iter().all(|row| row.get(2).is_some_and(is_text)));
    !rows.is_empty() && rows.iter().all(|row| row.len() == header.len() + 1) && is_by_r
}

/// The names in the last comment above the `rows`, where SNAP, numpy and BioGRID put them. It has a name for each
/// column, and has to show that it is no prose: by listed names side by side, or by three cells between delimiters.
fn commented_names<'a>(rows: &Rows<'a>, below: &[Row<'a>], options: &ReadOptions) -> Option<Row<'a>> {
    let recurs = |name: &Cell<'_>| below.iter().flatten().any(|cell| cell.raw == name.raw);
    let is_header = |(names, delimiter): &(Row<'_>, Delimiter)| {
        has_picked_names(names, options)
            || !names.iter().any(recurs)
                && (listed_ends(names).is_some_and(|[one, other]| one.abs_diff(other) == 1)
                    || *delimiter != Delimiter::SPACE && names.len() > 2)
    };
    rows.last_comment(usual_width(below))
        .filter(|(names, _)| names.iter().all(is_text))
        .find(is_header)
        .map(|way| way.0)
}
