//! Lines that start with `#` or `%`, and are comments, but have the shape of an edge.

use super::cells::{Cell, Row, Rows, is_tagged};
use super::decimal::looks_numeric;
use super::head::Head;
use crate::choices::Delimiter;

/// Whether `line` is like `#a,b`.
pub(super) fn is_tagged_row(line: &str, delimiter: Delimiter) -> bool {
    is_tagged(line)
        && match delimiter {
            Delimiter::SPACE => (2..=3).contains(&line.split_ascii_whitespace().count()),
            Delimiter(byte) => line.as_bytes().contains(&byte),
        }
}

/// Whether a comment among the edges could be one of them.
pub(super) fn is_edge_within(line: &str, head: &Head<'_>, delimiter: Delimiter) -> bool {
    is_tagged_row(line, delimiter)
        || has_shape(line, head, delimiter)
        || is_struck_out(line.trim_start_matches(['#', '%']), head, delimiter)
}

/// Whether what follows a marker is a whole edge, between numbers or at a name that the edges have too.
fn is_struck_out(rest: &str, head: &Head<'_>, delimiter: Delimiter) -> bool {
    let (row, Some(edge)) = (Rows::cells_of(rest, delimiter), head.edges.first()) else { return false };
    let is_known = |name: &Cell<'_>| {
        looks_numeric(name.raw)
            || head.edges.iter().any(|edge| edge.iter().take(2).any(|cell| cell.raw == name.raw))
    };
    row.len() >= 2 && row.iter().map(kind).eq(edge.iter().map(kind)) && row[..2].iter().any(is_known)
}

/// Whether `cell` is a number, and whether it is a dictionary.
fn kind(cell: &Cell<'_>) -> (bool, bool) {
    let raw = cell.raw.trim_start_matches(['#', '%', ' ']);
    (looks_numeric(raw), raw.starts_with('{'))
}

/// The same for a comment above them, where `#a b` is more likely prose, and `# 34,78` counts.
pub(super) fn is_edge_above(line: &str, head: &Head<'_>, delimiter: Delimiter) -> bool {
    let is_numbered = head.edges.first().is_some_and(|edge| looks_numeric(edge[0].raw));
    head.names.is_empty()
        && (delimiter != Delimiter::SPACE && is_tagged_row(line, delimiter)
            || (is_tagged(line) || !is_numbered) && has_shape(line, head, delimiter))
}

/// Whether `line` has the cells of the first edge, with numbers in the same places. With a space
/// after its marker it needs more: a weight, or a name that the edges have too.
fn has_shape(line: &str, head: &Head<'_>, delimiter: Delimiter) -> bool {
    let (row, Some(edge)) = (Rows::cells_of(line, delimiter), head.edges.first()) else { return false };
    let has_name = |edge: &Row<'_>| edge.iter().take(2).any(|cell| cell.raw == row[1].raw);
    row.len() >= 2
        && row.iter().map(kind).eq(edge.iter().map(kind))
        && (is_tagged(line)
            || head.edges.iter().any(has_name)
            || delimiter != Delimiter::SPACE && row[2..].iter().any(|cell| looks_numeric(cell.raw)))
}
