//! Whether a table is a matrix, and where its names and its entries stand.

use std::collections::HashSet;

use super::grid::{Form, Grid, Likelihood, is_word, trimmed};
use crate::limits::MOST_COLUMNS;
use crate::options::ReadOptions;
use crate::read::table::cells::{Cell, Row, Rows};
use crate::read::table::decimal::looks_numeric;
use crate::read::table::vocabulary::{is_placeholder, usual_pairs, usual_weights};

/// A bare square of numbers of this size is a matrix, whatever the numbers.
const EVIDENT_SIZE: usize = 8;

const MOST_TITLE_ROWS: usize = 3;

pub(super) struct Frame<'a> {
    /// The rows of title and header.
    pub(super) skipped_rows: usize,
    /// The names of the columns of entries, or none.
    pub(super) column_names: Row<'a>,
    pub(super) has_row_names: bool,
    /// Whether the rows bear the names of the columns, in any order.
    pub(super) is_named_alike: bool,
    pub(super) form: Form,
    /// Whether the first rows have entries on one side of the diagonal only.
    pub(super) is_triangle: bool,
    pub(super) column_count: usize,
    pub(super) likelihood: Likelihood,
}

impl<'a> Frame<'a> {
    /// The likeliest way in which the table of `rows`, which starts with `sample`, is a square matrix.
    pub(super) fn square(rows: &Rows<'a>, sample: &[Row<'a>], options: &ReadOptions) -> Option<Frame<'a>> {
        // Some programs put the size first.
        let is_size = |cell: &Cell<'_>| {
            cell.raw
                .parse()
                .is_ok_and(|size| sample.get(1).is_some_and(|row| (3..=row.len()).contains(&size)))
        };
        let is_title = |row: &&Row<'_>| matches!(trimmed(row), [cell] if is_word(cell) || is_size(cell));
        let titles = sample.iter().take(MOST_TITLE_ROWS).take_while(is_title).count();
        let widest = sample.iter().map(Vec::len).max()?;
        // Only a triangle has more rows than its first ones have cells.
        let most_rows =
            if sample[sample.len() - 1].len() + titles + 2 > sample.len() { MOST_COLUMNS } else { widest };
        let row_count = rows.count_up_to(most_rows + titles + 2);
        let ways =
            (0..=titles).flat_map(|title_rows| [true, false].map(|has_header| (title_rows, has_header)));
        ways.filter(|&(_, has_header)| options.header.is_none_or(|stated| stated == has_header))
            .flat_map(|way| [(way, true), (way, false)])
            .filter_map(|((title_rows, has_header), has_row_names)| {
                let skipped_rows = title_rows + usize::from(has_header);
                let body = sample.get(skipped_rows..).filter(|body| !body.is_empty())?;
                let header = has_header.then(|| &sample[title_rows][..]);
                Frame::fit(header, &Grid::new(body, has_row_names, row_count - skipped_rows)?, skipped_rows)
            })
            .min_by_key(|frame| std::cmp::Reverse(frame.likelihood))
    }

    /// The frame of a two-mode matrix, which may have any number of rows.
    pub(super) fn rectangle(sample: &[Row<'a>], options: &ReadOptions) -> Frame<'a> {
        let first = trimmed(&sample[0]);
        let is_short = sample.len() > 1 && sample[1..].iter().all(|row| row.len() == first.len() + 1);
        let has_corner = first[0].raw.is_empty();
        let has_header = options.header.unwrap_or(is_short || has_corner || first[1..].iter().any(is_word));
        let body = &sample[usize::from(has_header)..];
        let has_row_names = has_header && (is_short || has_corner) || body.iter().any(|row| is_word(&row[0]));
        let entries = &first[usize::from(has_row_names && !(has_header && is_short))..];
        Frame {
            skipped_rows: usize::from(has_header),
            column_names: if has_header { entries.to_vec() } else { Vec::new() },
            has_row_names,
            is_named_alike: false,
            form: Form::Full,
            is_triangle: false,
            column_count: entries.len(),
            likelihood: Likelihood::High,
        }
    }

    fn fit(header: Option<&[Cell<'a>]>, grid: &Grid<'_, 'a>, skipped_rows: usize) -> Option<Frame<'a>> {
        let (form, mut column_count) = grid.form()?;
        let (has_row_names, is_triangle) = (!grid.names.is_empty(), grid.is_triangle());
        let (mut column_names, mut is_named_alike) = (&[][..], false);
        if let Some(header) = header.map(trimmed) {
            let has_corner = has_row_names && (header[0].raw.is_empty() || header.len() > column_count);
            column_names = &header[usize::from(has_corner)..];
            let names: HashSet<_> = column_names.iter().map(|cell| cell.raw).collect();
            // A triangle with no diagonal needs no last column, and no first row.
            let strangers = grid.names.iter().filter(|name| !names.contains(*name)).count();
            is_named_alike = has_row_names && strangers <= usize::from(is_triangle);
            let counts =
                |start| column_names.iter().zip(start..).all(|(cell, at)| cell.raw.parse() == Ok(at));
            let is_header = match header.iter().any(|cell| cell.quoted || !looks_numeric(cell.raw)) {
                _ if has_corner && looks_numeric(header[0].raw) => false,
                true => {
                    is_named_alike
                        || header[0].raw.is_empty()
                        || !header.iter().any(|cell| looks_numeric(cell.raw))
                        || counts(0)
                        || counts(1)
                }
                false if has_corner || column_count < 3 => false,
                false => {
                    is_named_alike
                        || counts(0)
                        || counts(1)
                        || column_count > 3 && form == Form::Full && grid.is_symmetric()
                }
            };
            if is_named_alike && form != Form::Full && names.len() == column_count + 1 {
                column_count += 1;
            }
            let is_sound =
                names.len() == column_names.len() && names.len() == column_count && !names.contains("");
            if !is_header || !is_sound || !is_named_alike && heads_edges(header, column_count, has_row_names)
            {
                return None;
            }
        } else if has_row_names && is_triangle && !may_name_triangle(&grid.names) {
            return None;
        }
        // It takes names along both sides, or some size, to show that a word is a slip.
        let is_sure = is_named_alike && column_count > 2 && form == Form::Full;
        if !is_sure && grid.word_count > usize::from(column_count > 3 && form == Form::Full) {
            return None;
        }
        let likelihood = match form {
            _ if is_named_alike && grid.row_count > 1 => Likelihood::High,
            _ if column_count < 3 || grid.row_count < 2 => Likelihood::Low,
            Form::Full if header.is_none() && column_count >= EVIDENT_SIZE => Likelihood::High,
            Form::Full => grid.likelihood(),
            _ if grid.row_count < 3 || grid.lists_neighbors() => Likelihood::Low,
            _ => Likelihood::High,
        };
        let column_names = column_names.to_vec();
        Some(Frame {
            skipped_rows,
            column_names,
            has_row_names,
            is_named_alike,
            form,
            is_triangle,
            column_count,
            likelihood,
        })
    }
}

/// Whether `header` is that of a few edges that happen to form a square. Vertices may be called
/// `node1` to `node4`, and R calls the columns of a matrix `V1` and so on.
fn heads_edges(header: &[Cell<'_>], column_count: usize, has_row_names: bool) -> bool {
    let is_named = |&[source, _]: &[usize; 2]| !(has_row_names && is_placeholder(header[source].raw));
    let (ends, has_weight) = (usual_pairs(header), !usual_weights(header).is_empty());
    if column_count < 4 {
        has_weight || ends.first().is_some_and(is_named)
    } else {
        has_weight && !ends.is_empty()
    }
}

/// Whether the first cells of a triangle with no header are names rather than entries.
fn may_name_triangle(firsts: &[&str]) -> bool {
    let counts = |start: usize| firsts.iter().zip(start..).all(|(name, at)| name.parse() == Ok(at));
    !firsts.iter().all(|name| looks_numeric(name)) || firsts.len() > 4 && (counts(0) || counts(1))
}
