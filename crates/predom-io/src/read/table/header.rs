//! Telling a table's header from its title and its edges.

use super::cells::{Cell, Row, Rows};
use super::decimal::looks_numeric;
use super::vocabulary::{
    are_twins, column_named, heads_vertex_table, is_kind_of_vertex, normalized, usual_pairs, usual_weights,
};
use crate::choices::Delimiter;
use crate::options::ReadOptions;
use crate::read::text::is_digits;

/// How far down a header may stand.
pub(crate) const MOST_TITLE_ROWS: usize = 20;

/// Whether the `options` pick some columns by name, and `row` has them all.
fn has_picked_names(row: &[Cell<'_>], options: &ReadOptions) -> bool {
    let picks = [&options.source_column, &options.target_column, &options.weight];
    let mut picked = picks.into_iter().flatten().filter(|name| !is_digits(name)).peekable();
    picked.peek().is_some() && picked.all(|name| column_named(row, name).is_some())
}

fn filled(row: &[Cell<'_>]) -> usize {
    row.iter().filter(|cell| !cell.raw.is_empty()).count()
}

/// Where the table starts among the `sample` rows, and whether it starts with a header.
pub(super) fn find_start(sample: &[Row<'_>], options: &ReadOptions) -> (usize, bool) {
    let top = &sample[..sample.len().min(MOST_TITLE_ROWS)];
    let first = top.iter().position(|row| filled(row) >= 2).unwrap_or(0);
    if options.header == Some(false) {
        return (0, false);
    }
    let is_header =
        |&at: &usize| has_picked_names(&top[at], options) || is_usual_header(sample, at, at == first);
    match (first..top.len()).find(is_header) {
        Some(at) => (at, true),
        None => (first, options.header == Some(true) || differs_from_edges(&sample[first..])),
    }
}

/// Whether row `at` has the usual names, and is no edge between vertices that happen to bear them.
fn is_usual_header(sample: &[Row<'_>], at: usize, is_first: bool) -> bool {
    let row = &sample[at];
    let Some(&ends) = usual_pairs(row).first() else { return false };
    if row.iter().any(|cell| looks_numeric(cell.raw) || cell.raw.starts_with('{')) {
        return false;
    }
    let is_standard = [["source", "target"], ["from", "to"]]
        .iter()
        .any(|&names| names == ends.map(|end| normalized(row[end].raw)));
    if !usual_weights(row).is_empty() || is_first && is_standard {
        return true;
    }
    // `node1,node2` is an edge if there is a `node1` or a `node7` elsewhere.
    let stem = |name: &'_ str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let stems = ends.map(|end| stem(row[end].raw));
    let mut others = sample.iter().filter(|other| !is_same_row(other, row));
    let recurs = others.any(|other| {
        ends.iter().filter_map(|&end| other.get(end)).any(|cell| stems.contains(&stem(cell.raw)))
    });
    // Below a run of rows that are shaped like it, it is one of them.
    let below_edges = !is_first
        && (at >= 2 || at + 1 == sample.len())
        && sample[..at].iter().all(|above| above.len() == row.len() && filled(above) >= 2);
    !recurs && !below_edges
}

pub(super) fn is_same_row(one: &[Cell<'_>], other: &[Cell<'_>]) -> bool {
    one.len() == other.len() && one.iter().zip(other).all(|(one, other)| one.raw == other.raw)
}

/// Whether the first of these rows is a header of unknown names: it leaves an index column
/// unnamed, or has words above a column of numbers, or names two kinds of vertex.
fn differs_from_edges(rows: &[Row<'_>]) -> bool {
    let [first, below @ ..] = rows else { return false };
    let column = |column: usize| below.iter().filter_map(move |row| row.get(column));
    if first.len() >= 3
        && first[0].raw.is_empty()
        && !below.is_empty()
        && column(0).all(|cell| !cell.raw.is_empty())
    {
        return true;
    }
    // pandas numbers the columns that have no name.
    if first.iter().enumerate().all(|(at, cell)| cell.raw.parse() == Ok(at))
        && column(0).chain(column(1)).all(|cell| !looks_numeric(cell.raw))
        && !below.is_empty()
    {
        return true;
    }
    let is_numeric =
        |at: usize| column(at).next().is_some() && column(at).all(|cell| looks_numeric(cell.raw));
    let recurs = |name: &Cell<'_>| column(0).chain(column(1)).any(|cell| cell.raw == name.raw);
    first.iter().all(|cell| !looks_numeric(cell.raw))
        && (!usual_weights(first).iter().all(|&at| at < 2)
            || ((0..first.len()).any(|at| is_numeric(at) && !first[at].raw.is_empty())
                || !below.is_empty() && first.iter().take(2).all(|cell| is_kind_of_vertex(cell.raw)))
                && !first.iter().take(2).any(recurs))
}

/// Whether `column` numbers the rows from 0 or from 1.
pub(super) fn counts_rows(rows: &[Row<'_>], column: usize) -> bool {
    let number =
        |row: &Row<'_>| row.get(column).filter(|cell| is_digits(cell.raw))?.raw.parse::<usize>().ok();
    (0..=1).any(|start| rows.iter().enumerate().all(|(at, row)| number(row) == Some(start + at)))
}

/// R's `write.table` starts each row with its name, and has no cell for that in the header.
pub(super) fn leaves_row_names_out(header: &[Cell<'_>], edges: &[Row<'_>]) -> bool {
    let is_quoted_number = |cell: &Cell<'_>| cell.quoted && is_digits(cell.raw);
    // Numbered vertices with an unnamed weight look the same, unless something shows R's hand.
    let by_r = edges.iter().all(|row| is_quoted_number(&row[0]))
        || counts_rows(edges, 0)
            && (edges.len() > 3
                || edges.iter().all(|row| row.get(2).is_some_and(|cell| !looks_numeric(cell.raw))));
    !edges.is_empty() && edges.iter().all(|row| row.len() == header.len() + 1) && by_r
}

/// The ways to split the last comment above `rows` into `width` names, each with its delimiter.
pub(crate) fn last_comment<'a>(
    rows: &Rows<'a>,
    width: usize,
) -> impl Iterator<Item = (Row<'a>, Delimiter)> + use<'a> {
    let names =
        rows.leading_comments().last().unwrap_or_default().trim_start_matches(['#', '%']).trim_start();
    let ways =
        [rows.delimiter, Delimiter::SPACE].map(|delimiter| (Rows::cells_of(names, delimiter), delimiter));
    ways.into_iter()
        .filter(move |(names, _)| names.len() == width && !names.iter().any(|name| looks_numeric(name.raw)))
}

/// The names of the columns in the last comment above the `edges`, where SNAP, numpy and BioGRID put
/// them, and whether they are the usual ones. Others have to show that they are no prose and no edge.
pub(super) fn commented_names<'a>(
    rows: &Rows<'a>,
    edges: &[Row<'a>],
    options: &ReadOptions,
) -> (Row<'a>, bool) {
    let Some(edge) = edges.first().filter(|edge| !edge[0].raw.starts_with(['#', '%'])) else {
        return (Vec::new(), false);
    };
    // Prose such as `# from A to B` has the usual names too, but not side by side.
    let is_usual =
        |names: &Row<'_>| usual_pairs(names).first().is_some_and(|[one, other]| one.abs_diff(*other) == 1);
    let recurs =
        |name: &Cell<'_>| edges.iter().any(|edge| edge.iter().take(2).any(|cell| cell.raw == name.raw));
    let names_ends = |pair: &[Cell<'_>]| {
        are_twins([pair[0].raw, pair[1].raw]) || pair.iter().all(|name| is_kind_of_vertex(name.raw))
    };
    let is_credible = |(names, delimiter): &(Row<'_>, Delimiter)| {
        has_picked_names(names, options)
            || !names.iter().any(recurs)
                && (names.windows(2).any(names_ends)
                    || heads_vertex_table(names)
                    || *delimiter != Delimiter::SPACE
                        && (edge.len() > 3 || edge.iter().any(|cell| looks_numeric(cell.raw))))
    };
    let ways = || last_comment(rows, edge.len());
    let usual = ways().find(|(names, _)| is_usual(names)).map(|(names, _)| (names, true));
    usual.or_else(|| ways().find(is_credible).map(|(names, _)| (names, false))).unwrap_or_default()
}
