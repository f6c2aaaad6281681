//! The totals that a spreadsheet has after its rows or its columns.

use predom_graph::Weight;

use super::cells::{Cell, Row, Rows};
use super::decimal::looks_numeric;
use crate::read::rule::{PARTS_OF_ROUNDING, TOTALLED_COLUMNS};
use crate::read::text::offset_in;

fn number(cell: &Cell<'_>) -> Option<f64> {
    if cell.raw.is_empty() { Some(0.0) } else { cell.raw.replace(',', ".").parse().ok().map(Weight::to_f64) }
}

/// A sum, and how many of its terms are not zero.
#[derive(Clone, Copy, Default)]
struct Sum(f64, usize);

impl Sum {
    fn with(self, cell: &Cell<'_>) -> Sum {
        let term = number(cell).unwrap_or(0.0);
        Sum(self.0 + term, self.1 + usize::from(term > 0.0))
    }

    fn is(self, total: f64) -> bool {
        (self.0 - total).abs() <= total / PARTS_OF_ROUNDING
    }
}

/// The `rows` without the last, if that has a word and then the sums of their columns.
pub(super) fn without_last_row<'a>(rows: &Rows<'a>) -> Option<Rows<'a>> {
    let text = rows.rest().trim_end_matches(|c: char| c.is_whitespace() || c == char::from(rows.delimiter.0));
    let line = &text[text.rfind(['\n', '\r'])? + 1..];
    let last = Rows::cells_of(line, rows.delimiter);
    let totals = last
        .get(1..)?
        .iter()
        .take(TOTALLED_COLUMNS)
        .map(|cell| Some((!cell.raw.is_empty()).then_some(number(cell)?)));
    let totals = totals
        .collect::<Option<Vec<_>>>()
        .filter(|totals| totals.len() > 1 && !looks_numeric(last[0].raw))?;
    let kept = rows.on(&text[..offset_in(text, line)]);
    let (mut rest, mut cells, mut sums) = (kept.clone(), Vec::new(), vec![Sum::default(); totals.len()]);
    while rest.next(&mut cells).ok()? {
        for ((sum, total), cell) in sums.iter_mut().zip(&totals).zip(&cells[1..]) {
            *sum = sum.with(cell);
            total.is_none_or(|total| sum.0 <= total || sum.is(total)).then_some(())?;
        }
    }
    let mut given = sums.iter().zip(&totals).filter_map(|(sum, total)| Some((sum, (*total)?)));
    (given.clone().all(|(sum, total)| sum.is(total)) && given.any(|(sum, _)| sum.1 > 1)).then_some(kept)
}

/// Whether each of these `rows` has a name, and in column `last` the sum of the entries before it, of which one
/// row has some `fewest_terms` that are not zero.
pub(super) fn are_in_column(rows: &[Row<'_>], last: usize, fewest_terms: usize) -> bool {
    let sum = |row: &Row<'_>| {
        let sum = row.get(1..last)?.iter().fold(Sum::default(), Sum::with);
        sum.is(number(row.get(last)?)?).then_some(sum.1)
    };
    rows.iter()
        .map(sum)
        .collect::<Option<Vec<_>>>()
        .is_some_and(|terms| terms.iter().any(|&terms| terms >= fewest_terms))
}
