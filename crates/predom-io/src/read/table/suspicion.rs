//! Signs of a misread table that show only once all of it is read.

use predom_graph::internal::Names;

use super::cells::Cell;
use super::decimal::looks_numeric;
use super::head::Head;
use super::layout::Layout;
use super::vocabulary::are_twins;
use crate::quoted::{Quoted, quoted_list};
use crate::read::suspicion::pick_names;

/// How MySQL's dumps and BioGRID write a missing id.
const MISSING_IDS: [&str; 2] = ["\\N", "-"];

/// The two names of the first edge, quoted, if its row may be a header: they are twins, or it holds no number.
pub(super) fn names_among_words(head: &Head<'_>, ends: [usize; 2]) -> Option<String> {
    let row = head.edges.first()?;
    let names = [row.get(ends[0])?.text(), row.get(ends[1])?.text()];
    let has_number = |cells: &[Cell<'_>]| cells.iter().any(|cell| looks_numeric(cell.raw));
    let are_titles =
        names[0].len() > 2 && are_twins([&names[0], &names[1]]) && !has_number(&ends.map(|end| row[end]));
    (names[0] != names[1] && (are_titles || !has_number(row))).then(|| quoted_list(names))
}

/// Whether the first of `edge_count` rows could as well be the numbers of vertices and of edges.
pub(super) fn starts_with_counts(head: &Head<'_>, edge_count: usize, vertex_count: usize) -> bool {
    let Some([vertices, edges]) = head.edges.first().map(Vec::as_slice) else { return false };
    let (Ok(vertices), Ok(edges)) = (vertices.raw.parse::<usize>(), edges.raw.parse::<usize>()) else {
        return false;
    };
    // Read as an edge, the row has added up to two vertices.
    edges > 0 && edges == edge_count - 1 && vertices.saturating_add(2) >= vertex_count
}

/// What to say if the mark of a missing id has become a vertex, in a table that has other columns to offer.
pub(super) fn missing_ids(layout: &Layout<'_>, names: &Names) -> Option<String> {
    if layout.head.width <= 3 {
        return None;
    }
    let mark = pick_names(names, |name| MISSING_IDS.contains(&name).then_some(name)).next()?;
    Some(format!(
        "{} is a vertex, but may stand for missing ids; remove those rows, or pick columns with no gaps",
        Quoted(mark)
    ))
}
