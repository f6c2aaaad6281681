//! The row and the column of totals that a cross table has after its entries.

use predom_graph::Weight;

use super::draft::Draft;
use super::table::cells::{Cell, Row, Rows};
use super::table::decimal::looks_numeric;
use super::text::{lines, offset_in};
use crate::choices::GraphFormat;
use crate::error::Fault;
use crate::quoted::Quoted;

/// How many totals on a side are checked.
const CHECKED: usize = 20;

/// `text` without the totals, line for line, if its `rows` are a matrix with names that has some.
pub(super) fn strip<'a>(
    text: &str,
    rows: &Rows<'a>,
    sample: &[Row<'a>],
    draft: &mut Draft<'_>,
) -> Result<Option<String>, Fault> {
    let is_rectangle =
        draft.options.format == Some(GraphFormat::Matrix) && draft.options.two_mode == Some(true);
    let [header, first, _, ..] = sample else { return Ok(None) };
    let names_a_column = |row: &Row<'_>| header.iter().any(|name| name.raw == row[0].raw);
    if first.len() < 3
        || !is_rectangle
            && (!names_a_column(first) || rows.count_up_to(first.len() + 3).abs_diff(first.len()) > 1)
    {
        return Ok(None);
    }
    let Some(Margins { columns, first_rows, last_row }) = Margins::of(rows.skipping(1)?, first.len())? else {
        return Ok(None);
    };
    let has_row = are_totalled(&columns);
    let has_column = are_totalled(&first_rows) && header.last().is_some_and(|name| !looks_numeric(name.raw));
    let has_row = has_row && !looks_numeric(last_row.raw);
    let (row_count, column_count) =
        (columns[0].len() - usize::from(has_row), first.len() - 1 - usize::from(has_column));
    if !has_row && !has_column || !is_rectangle && row_count != column_count {
        return Ok(None);
    }
    let name = if has_row { last_row } else { header[header.len() - 1] };
    draft.guess(format!("a cross table without its totals {}", Quoted(name.raw)));
    let end = if has_row {
        text[..offset_in(text, last_row.raw)].rfind(['\n', '\r']).unwrap_or(0)
    } else {
        text.len()
    };
    let mut plain = String::new();
    plain.try_reserve(end + 1)?;
    for line in lines(&text[..end]) {
        let cells = if has_column { Rows::cells_of(line, rows.delimiter) } else { Vec::new() };
        let cut =
            |[kept, _]: &[Cell<'_>; 2]| offset_in(line, kept.raw) + kept.raw.len() + usize::from(kept.quoted);
        plain.extend([&line[..cells.last_chunk().map_or(line.len(), cut)], "\n"]);
    }
    Ok(Some(plain))
}

/// The entries of the first columns and of the first rows, and the name of the last row.
struct Margins<'a> {
    columns: Vec<Vec<&'a str>>,
    first_rows: Vec<Vec<&'a str>>,
    last_row: Cell<'a>,
}

impl<'a> Margins<'a> {
    /// It is `None` unless each of the `rows` has `width` cells.
    fn of(mut rows: Rows<'a>, width: usize) -> Result<Option<Margins<'a>>, Fault> {
        let (mut columns, mut first_rows) = (vec![Vec::new(); CHECKED.min(width - 1)], Vec::new());
        let (mut cells, mut last_row) = (Vec::new(), None);
        while rows.next(&mut cells)? {
            if cells.len() != width {
                return Ok(None);
            }
            for (column, cell) in columns.iter_mut().zip(&cells[1..]) {
                column.try_reserve(1)?;
                column.push(cell.raw);
            }
            if first_rows.len() < CHECKED {
                first_rows.push(cells[1..].iter().map(|cell| cell.raw).collect());
            }
            last_row = Some(cells[0]);
        }
        Ok(last_row.map(|last_row| Margins { columns, first_rows, last_row }))
    }
}

/// Whether the last entry of each of these `runs` is the sum of the others, and some sum has two terms.
fn are_totalled(runs: &[Vec<&str>]) -> bool {
    let terms = |run: &[&str]| -> Option<Vec<Weight>> {
        let weights =
            run.iter().map(|entry| if entry.is_empty() { Some(Weight::ZERO) } else { entry.parse().ok() });
        weights.collect()
    };
    let Some(runs) = runs.iter().map(|run| terms(run)).collect::<Option<Vec<_>>>() else { return false };
    runs.iter().any(|run| run.iter().filter(|&&term| term != Weight::ZERO).count() > 2)
        && runs
            .iter()
            .all(|run| run.split_last().is_some_and(|(total, terms)| total.is_about_the_sum_of(terms)))
}
