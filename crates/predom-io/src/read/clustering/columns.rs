//! Which column of a table holds the vertices, and which their clusters.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::known::Known;
use crate::choices::Delimiter;
use crate::error::{Fault, ReadErrorKind};
use crate::labelled::as_label;
use crate::read::draft::Draft;
use crate::read::rule::{self, CLUSTER_NAMES, GROUP_NAMES, MOST_TITLE_ROWS, VERTEX_NAMES};
use crate::read::table::cells::{Cell, Row, Rows, counts_from, filled, usual_width};
use crate::read::table::column::is_fraction;
use crate::read::table::decimal::looks_numeric;
use crate::read::table::names::{column_named, column_title, is_index, normalized, picked_column, words};
use crate::read::text::is_digits;
use crate::remedy::Remedy;

/// A refusal offers so many columns.
const OFFERED_COLUMNS: usize = 8;

pub(super) struct Columns<'a> {
    pub(super) skipped_rows: usize,
    header: Row<'a>,
    pub(super) width: usize,
    pub(super) vertex: usize,
    pub(super) cluster: usize,
}

impl<'a> Columns<'a> {
    /// The columns of the table of `rows`, which starts with `top`.
    pub(super) fn find(
        top: &[Row<'a>],
        rows: &Rows<'a>,
        known: Known<'_>,
        draft: &mut Draft<'_>,
    ) -> Result<Columns<'a>, Fault> {
        let titles = top
            .iter()
            .take(top.len() - 1)
            .take_while(|row| filled(row) == 1 && !known.has(row[0].raw))
            .count();
        let (skipped_rows, mut header) = match header_row(top, titles, rows, known) {
            Some(at) => (at + 1, top[at].clone()),
            None => (0, commented_header(rows, top[0].len(), known)),
        };
        let body = &top[skipped_rows..];
        if !header.is_empty() && !body.is_empty() && body.iter().all(|row| row.len() == header.len() + 1) {
            // R's `write.table` has no cell for the names of the rows.
            header.insert(0, header[0].emptied());
        }
        let columns = Columns::under(header, body, known, draft).map_err(|fault| fault.at(top[0][0].raw))?;
        Ok(Columns { skipped_rows, ..columns })
    }

    /// The same where the `header` is known, or is known to be empty.
    pub(super) fn under(
        header: Row<'a>,
        body: &[Row<'a>],
        known: Known<'_>,
        draft: &mut Draft<'_>,
    ) -> Result<Columns<'a>, Fault> {
        let width = if header.is_empty() { usual_width(body).max(2) } else { header.len() };
        let pick = |option| picked_column(&header, width, option);
        let (vertex, cluster) = (pick(&known.options.vertex_column)?, pick(&known.options.cluster_column)?);
        let mut columns = Columns { skipped_rows: 0, header, width, vertex: width, cluster: 0 };
        let rank = |column: usize| {
            cluster_rank(columns.header.get(column)?.raw)
                .filter(|&rank| Some(column) != vertex && (rank == 0 || columns.may_label(column, body)))
        };
        let best = (0..width).filter_map(rank).min();
        let named = cluster
            .map(|column| vec![column])
            .or(best.map(|_| (0..width).filter(|&column| rank(column) == best).collect()));
        let free = (0..width).filter(|column| named.as_ref().is_none_or(|named| !named.contains(column)));
        columns.vertex = vertex.map_or_else(|| columns.vertices_among(free, body, known), Ok)?;
        let others =
            named.unwrap_or_else(|| (0..width).filter(|&column| columns.may_label(column, body)).collect());
        columns.cluster = match others[..] {
            [only] if only == columns.vertex => {
                let message = "one column is picked twice; the vertices and the clusters each need their own";
                return Err(Fault::new(ReadErrorKind::Malformed, message));
            }
            [only] => only,
            [] => {
                return Err(columns.doubt(
                    "clusters",
                    &Remedy::CLUSTER_COLUMN,
                    (0..width).filter(|&column| column != columns.vertex).collect(),
                ));
            }
            _ => return Err(columns.doubt("clusters", &Remedy::CLUSTER_COLUMN, others)),
        };
        draft.guess(format!(
            "vertices in {}, clusters in {}",
            columns.title(columns.vertex),
            columns.title(columns.cluster)
        ));
        Ok(columns)
    }

    fn doubt(&self, things: &str, remedy: &Remedy, mut choices: Vec<usize>) -> Fault {
        choices.truncate(OFFERED_COLUMNS);
        let titles = Vec::from_iter(choices.iter().map(|&column| self.title(column))).join(", ");
        Fault::doubt(
            format!("it is not clear which of {titles} holds the {things}"),
            choices.into_iter().map(|column| vec![remedy.clone().at(column)]),
        )
    }

    /// Of the columns in which most cells are vertices, one that is named for them, else the first.
    /// An index of the rows may consist of vertices by chance, so an unnamed column comes last.
    fn vertices_among(
        &self,
        candidates: impl Iterator<Item = usize>,
        body: &[Row<'a>],
        known: Known<'_>,
    ) -> Result<usize, Fault> {
        let mut ranked = Vec::from_iter(candidates.map(|column| {
            let distinct = HashSet::<_>::from_iter(cells(body, column).map(Cell::text));
            let known = distinct.iter().filter(|word| known.has(word)).count();
            let is_key = distinct.len() == body.len() && !distinct.iter().any(|word| is_fraction(word));
            let fits = known > 0 && 2 * known >= body.len();
            let name = self.header.get(column).map(|cell| cell.raw);
            let is_named = name.is_some_and(|name| is_among(name, VERTEX_NAMES));
            let count = if fits && !is_named { 0 } else { known };
            (Reverse((fits, is_named, !name.is_some_and(is_index), fits || is_key, count)), column)
        }));
        ranked.sort_unstable();
        match ranked[..] {
            [(best @ Reverse((true, true, ..)), one), (next, other), ..]
                if best == next
                    && !cells(body, one).map(|cell| cell.raw).eq(cells(body, other).map(|cell| cell.raw)) =>
            {
                Err(self.doubt("vertices", &Remedy::VERTEX_COLUMN, vec![one, other]))
            }
            _ => Ok(ranked.first().map_or(0, |&(_, column)| column)),
        }
    }

    /// Whether `column` is neither the vertices, nor an index, nor fractions such as Infomap's flows.
    fn may_label(&self, column: usize, body: &[Row<'a>]) -> bool {
        let mut labels = cells(body, column).filter_map(|cell| as_label(cell.raw)).peekable();
        column != self.vertex
            && (self.width == 2
                || !self.header.get(column).is_some_and(|cell| is_index(cell.raw))
                    && labels.peek().is_some()
                    && !labels.any(is_fraction))
    }

    fn title(&self, column: usize) -> String {
        column_title(&self.header, column)
    }

    /// Whether Predom wrote this, with a guard on names that look like formulas.
    pub(super) fn is_export(&self) -> bool {
        matches!(self.header[..], [vertex, next, ..] if vertex.raw == "vertex" && ["cluster", "level_0"].contains(&next.raw))
    }
}

fn cells<'a>(rows: &[Row<'a>], column: usize) -> impl Iterator<Item = Cell<'a>> {
    rows.iter().filter_map(move |row| row.get(column).copied())
}

fn is_among(name: &str, names: &str) -> bool {
    let name = normalized(name);
    rule::is_among(&name, names)
        || ["id", "label"]
            .iter()
            .filter_map(|ending| name.strip_suffix(ending))
            .any(|bare| rule::is_among(bare, names))
}

/// How surely `name` is that of the clusters, the surest being 0: as `cluster`, `seurat_clusters`, `RNA_snn_res.0.5`
/// and `group` are, in that order.
pub(super) fn cluster_rank(name: &str) -> Option<usize> {
    let mut words = words(name);
    words.retain(|word| !is_digits(word) && !rule::is_among(word, "id label number no"));
    let last = words.last().map_or("", String::as_str);
    [
        is_among(name, CLUSTER_NAMES),
        rule::is_among(last, CLUSTER_NAMES),
        last == "res",
        is_among(name, GROUP_NAMES),
    ]
    .iter()
    .position(|&is| is)
}

/// The row with the names of the columns. It has the listed ones, or else is first below the `titles`, and has no
/// vertex. A vertex that is mistyped is told from a header by the rest: they have no row for the one that is meant.
fn header_row(top: &[Row<'_>], titles: usize, rows: &Rows<'_>, known: Known<'_>) -> Option<usize> {
    let has_vertex = |row: &Row<'_>| row.iter().any(|cell| known.has(&cell.text()));
    let names_vertices = |row: &Row<'_>| row.iter().any(|cell| is_among(cell.raw, VERTEX_NAMES));
    let names_clusters = |row: &Row<'_>| {
        row.iter().any(|cell| cluster_rank(cell.raw).is_some() && !cell.raw.ends_with(char::is_numeric))
    };
    let is_listed = |row: &Row<'_>| {
        let mut picks = [&known.options.vertex_column, &known.options.cluster_column].into_iter().flatten();
        picks.any(|name| !is_digits(name) && column_named(row, name).is_some())
            || names_vertices(row) && names_clusters(row)
    };
    let above = top.iter().take(MOST_TITLE_ROWS).take_while(|row| !has_vertex(row)).count();
    let is_header = |&at: &usize| {
        let (first, below) = (&top[at], &top[at + 1..]);
        // pandas leaves its index unnamed, and numbers the columns that have no name.
        let is_numbered = counts_from(0, first.iter().map(|cell| cell.raw))
            && !below.iter().any(|row| is_digits(row[0].raw));
        let recurs = |(column, cell): (usize, &Cell<'_>)| {
            !cell.raw.is_empty()
                && (looks_numeric(cell.raw) || cells(below, column).any(|other| other.raw == cell.raw))
        };
        let is_above_numbers = |column: usize| {
            as_label(first[column].raw).is_some() && cells(below, column).all(|cell| looks_numeric(cell.raw))
        };
        first[0].raw.is_empty()
            || !has_vertex(first)
                && (is_numbered
                    || !first.iter().enumerate().any(recurs)
                        && (names_vertices(first)
                            || names_clusters(first)
                            || below.iter().all(|row| row.len() > first.len())
                            || (0..first.len()).any(is_above_numbers)
                            || rows.count_up_to(known.graph.vertex_count() + at + 1)
                                > known.graph.vertex_count() + at))
    };
    top.iter()
        .take(above + 1)
        .position(is_listed)
        .or(Some(titles).filter(is_header))
        .or(titles.checked_sub(1).filter(is_header))
}

/// The names of the columns in the last comment above the rows, where Infomap and STRING put them. Prose has
/// spaces, so between those only the listed names count.
fn commented_header<'a>(rows: &Rows<'a>, width: usize, known: Known<'_>) -> Row<'a> {
    let is_header = |(row, delimiter): &(Row<'_>, Delimiter)| {
        row.iter().any(|cell| cluster_rank(cell.raw).is_some())
            && row.iter().any(|cell| is_among(cell.raw, VERTEX_NAMES))
            || *delimiter != Delimiter::SPACE
                && width > 2
                && !row.iter().any(|cell| known.has(cell.raw) || looks_numeric(cell.raw))
    };
    rows.last_comment(width).find(is_header).map(|(names, _)| names).unwrap_or_default()
}
