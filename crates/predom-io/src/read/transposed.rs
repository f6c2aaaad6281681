//! Edge lists with an edge in each column, as PyTorch's `edge_index` is saved: a row of sources, a row of targets,
//! and perhaps a row of weights.

use std::collections::HashSet;

use super::suspicion::as_integer;
use super::text::{is_digits, lines};
use crate::error::Fault;

/// Rows of this many cells are too long for one edge with its attributes.
const EVIDENT_WIDTH: usize = 8;

/// The same edges with one on each line, if `text` is such a list.
pub(super) fn straighten(text: &str) -> Result<Option<String>, Fault> {
    let content = lines(text).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']));
    let content = Vec::from_iter(content.take(4));
    if !(2..=3).contains(&content.len()) || content.iter().any(|line| line.contains(['"', '{'])) {
        return Ok(None);
    }
    let delimiter = ['\t', ';', ','].into_iter().find(|&sign| content[0].contains(sign)).unwrap_or(' ');
    let mut rows = Vec::new();
    for line in content {
        let mut cells = Vec::new();
        cells.try_reserve(line.matches(delimiter).count() + 1)?;
        cells.extend(line.split(delimiter).map(str::trim).filter(|cell| !cell.is_empty()));
        rows.push(cells);
    }
    if rows.iter().any(|row| row.len() != rows[0].len()) || !are_ends(&rows[0], &rows[1], rows.len() > 2) {
        return Ok(None);
    }
    let mut plain = String::new();
    plain.try_reserve(2 * text.len())?;
    for column in 0..rows[0].len() {
        plain.push_str(&Vec::from_iter(rows.iter().map(|row| row[column])).join("\t"));
        plain.push('\n');
    }
    Ok(Some(plain))
}

/// Two edges with their attributes agree within a column, if at all. Rows of ends share values across columns.
fn are_ends(sources: &[&str], targets: &[&str], has_third_row: bool) -> bool {
    let [one, other] = [sources, targets].map(|row| HashSet::<_>::from_iter(row.iter()));
    let (width, shared) = (sources.len(), one.intersection(&other).count());
    let loops = sources.iter().zip(targets).filter(|(source, target)| source == target).count();
    let are_numbers = || one.union(&other).all(|cell| is_digits(cell) || as_integer(cell).is_some());
    match width {
        EVIDENT_WIDTH.. if 2 * loops <= width => {
            3 * shared >= one.len().min(other.len()) && shared > loops || !has_third_row && are_numbers()
        }
        _ if has_third_row || loops > 0 => false,
        5.. => 2 * shared >= one.len().max(other.len()),
        4 => one == other,
        _ => false,
    }
}
