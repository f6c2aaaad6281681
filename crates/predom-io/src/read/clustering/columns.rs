//! Which column of a table holds the vertices, and which their clusters.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::Labels;
use crate::clustering_options::ClusteringOptions;
use crate::error::{Fault, ReadErrorKind};
use crate::formula::without_guard;
use crate::labelled::as_label;
use crate::quoted::quoted_list;
use crate::read::draft::Draft;
use crate::read::table::cells::{Cell, Row, Rows};
use crate::read::table::decimal::looks_numeric;
use crate::read::table::head::{column_title, picked_column, usual_width};
use crate::read::table::header::{MOST_TITLE_ROWS, last_comment};
use crate::read::table::vocabulary::{column_named, is_index, normalized};
use crate::read::text::is_digits;

const VERTEX_NAMES: &str = "vertex node id name label vertexid nodeid vertexname nodename sharedname";

/// Names of the column of clusters, which may end in `id` or `label`. The first set counts for more.
const CLUSTER_NAMES: [&str; 2] = [
    "cluster clusters community communities comm module modularityclass partition membership leiden louvain infomap",
    "class group part block",
];

pub(super) struct Columns<'a> {
    pub(super) skipped_rows: usize,
    header: Row<'a>,
    pub(super) width: usize,
    pub(super) vertex: usize,
    pub(super) cluster: usize,
}

impl<'a> Columns<'a> {
    pub(super) fn find(
        sample: &[Row<'a>],
        rows: &Rows<'a>,
        labels: &Labels<'a>,
        options: &ClusteringOptions,
        draft: &mut Draft<'_>,
    ) -> Result<Columns<'a>, Fault> {
        let (skipped_rows, mut header) = match header_row(sample, labels, options, draft) {
            Some(at) => (at + 1, sample[at].clone()),
            None => (0, commented_header(rows, sample[0].len())),
        };
        let body = &sample[skipped_rows..];
        if !header.is_empty() && !body.is_empty() && body.iter().all(|row| row.len() == header.len() + 1) {
            // R's `write.table` has no cell for the names of the rows.
            header.insert(0, header[0].emptied());
        }
        let width = if header.is_empty() { usual_width(body).unwrap_or(0).max(2) } else { header.len() };
        let mut columns = Columns { skipped_rows, header, width, vertex: 0, cluster: 1 };
        columns.choose(body, labels, options, draft).map_err(|fault| fault.at(sample[0][0].raw))?;
        Ok(columns)
    }

    fn choose(
        &mut self,
        body: &[Row<'a>],
        labels: &Labels<'a>,
        options: &ClusteringOptions,
        draft: &mut Draft<'_>,
    ) -> Result<(), Fault> {
        let pick = |option| picked_column(&self.header, self.width, option);
        let (vertex, cluster) = (pick(&options.vertex_column)?, pick(&options.cluster_column)?);
        let mut named = CLUSTER_NAMES.iter().map(|names| {
            let is_named =
                |&column: &usize| Some(column) != vertex && is_among(self.header[column].raw, names);
            (0..self.header.len()).filter(is_named).collect::<Vec<_>>()
        });
        let named = cluster.map(|column| vec![column]).or_else(|| named.find(|columns| !columns.is_empty()));
        let is_free = |column: &usize| named.as_ref().is_none_or(|named| !named.contains(column));
        self.vertex = vertex
            .unwrap_or_else(|| self.vertices_among((0..self.width).filter(is_free), body, labels, draft));
        let others =
            named.unwrap_or_else(|| (0..self.width).filter(|&column| self.may_label(column, body)).collect());
        self.cluster = match others[..] {
            [only] if only == self.vertex => {
                let message = "one column is picked twice; the vertices and the clusters each need their own";
                return Err(Fault::new(ReadErrorKind::Malformed, message));
            }
            [only] => only,
            _ => {
                let choices = if others.is_empty() { (0..self.width).collect() } else { others };
                let choices: Vec<_> = choices.iter().take(8).map(|&column| self.name(column)).collect();
                let message = format!(
                    "it is not clear which column holds the clusters; pick one of {} with --cluster-column",
                    choices.join(", ")
                );
                return Err(Fault::new(ReadErrorKind::Ambiguous, message));
            }
        };
        Ok(())
    }

    /// Of the columns in which most cells are vertices, one that is named for them, else the first.
    /// An index of the rows may consist of vertices by chance, so an unnamed column comes last.
    fn vertices_among(
        &self,
        candidates: impl Iterator<Item = usize>,
        body: &[Row<'a>],
        labels: &Labels<'a>,
        draft: &mut Draft<'_>,
    ) -> usize {
        let mut ranked: Vec<_> = candidates
            .map(|column| {
                let known = cells(body, column).filter_map(|cell| vertex_in(cell, labels));
                let known = known.collect::<HashSet<_>>().len();
                let fits = known > 0 && 2 * known >= body.len();
                let name = self.header.get(column).map(|cell| cell.raw);
                let is_named = name.is_some_and(|name| is_among(name, VERTEX_NAMES));
                let count = if fits && !is_named { 0 } else { known };
                (Reverse((fits, is_named, !name.is_some_and(is_index), count)), column)
            })
            .collect();
        ranked.sort_unstable();
        if let [(best @ Reverse((true, true, ..)), one), (next, other), ..] = ranked[..]
            && best == next
            && !cells(body, one).map(|cell| cell.raw).eq(cells(body, other).map(|cell| cell.raw))
        {
            draft.suspect(Some(format!(
                "took the vertices from {}, but {} holds vertices too; say which with --vertex-column",
                self.name(one),
                self.name(other)
            )));
        }
        ranked.first().map_or(0, |&(_, column)| column)
    }

    /// Whether `column` is neither the vertices, nor an index, nor fractions such as Infomap's flows.
    fn may_label(&self, column: usize, body: &[Row<'a>]) -> bool {
        let is_fraction = |raw: &str| looks_numeric(raw) && !is_digits(raw.strip_suffix(".0").unwrap_or(raw));
        let mut labels = cells(body, column).filter_map(|cell| as_label(cell.raw)).peekable();
        column != self.vertex
            && (self.width == 2
                || !self.header.get(column).is_some_and(|cell| is_index(cell.raw))
                    && labels.peek().is_some()
                    && !labels.any(is_fraction))
    }

    fn name(&self, column: usize) -> String {
        column_title(&self.header, column)
    }

    /// Whether Predom wrote this, with a guard on names that look like formulas.
    pub(super) fn is_export(&self) -> bool {
        matches!(self.header[..], [vertex, next, ..] if vertex.raw == "vertex" && ["cluster", "level_0"].contains(&next.raw))
    }

    pub(super) fn describe(&self) -> String {
        format!("vertices in {}, clusters in {}", self.name(self.vertex), self.name(self.cluster))
    }
}

fn cells<'a>(rows: &[Row<'a>], column: usize) -> impl Iterator<Item = Cell<'a>> {
    rows.iter().filter_map(move |row| row.get(column).copied())
}

fn vertex_in(cell: Cell<'_>, labels: &Labels<'_>) -> Option<u32> {
    let name = cell.text();
    labels.find(&name).or_else(|| labels.find(without_guard(&name)))
}

fn is_among(name: &str, names: &str) -> bool {
    let name = normalized(name);
    let bare = ["id", "label"].iter().find_map(|ending| name.strip_suffix(ending)).unwrap_or(&name);
    names.split(' ').any(|usual| usual == name || usual == bare)
}

fn names_clusters(row: &[Cell<'_>]) -> bool {
    row.iter().any(|cell| CLUSTER_NAMES.iter().any(|names| is_among(cell.raw, names)))
}

/// The row with the names of the columns. It has the usual ones, or else is first and has no vertex.
fn header_row(
    sample: &[Row<'_>],
    labels: &Labels<'_>,
    options: &ClusteringOptions,
    draft: &mut Draft<'_>,
) -> Option<usize> {
    let has_vertex = |row: &Row<'_>| row.iter().any(|&cell| vertex_in(cell, labels).is_some());
    let has_number = |row: &Row<'_>| row.iter().any(|cell| looks_numeric(cell.raw));
    let names_vertices = |row: &Row<'_>| row.iter().any(|cell| is_among(cell.raw, VERTEX_NAMES));
    let is_usual = |row: &Row<'_>| {
        let mut picks = [&options.vertex_column, &options.cluster_column].into_iter().flatten();
        picks.any(|name| !is_digits(name) && column_named(row, name).is_some())
            || names_vertices(row) && names_clusters(row)
    };
    let titles = sample.iter().take(MOST_TITLE_ROWS).take_while(|row| !has_vertex(row)).count();
    if let Some(at) = sample.iter().take(titles + 1).position(is_usual) {
        return Some(at);
    }
    let [first, below @ ..] = sample else { return None };
    // pandas leaves its index unnamed, and numbers the columns that have no name.
    let is_numbered = first.iter().enumerate().all(|(at, cell)| cell.raw.parse() == Ok(at));
    if first[0].raw.is_empty() && !first[0].quoted
        || is_numbered && !has_vertex(first) && !below.iter().any(|row| is_digits(row[0].raw))
    {
        return Some(0);
    }
    let recurs = |(column, cell): (usize, &Cell<'_>)| cells(below, column).any(|other| other.raw == cell.raw);
    if has_vertex(first) || has_number(first) || first.iter().enumerate().any(recurs) {
        return None;
    }
    let is_numeric = |column: usize| cells(below, column).all(|cell| looks_numeric(cell.raw));
    let is_clear = names_vertices(first)
        || names_clusters(first)
        || first[0].raw.is_empty()
        || below.iter().all(|row| row.len() > first.len())
        || (0..first.len()).any(|column| is_numeric(column) && as_label(first[column].raw).is_some());
    draft.suspect((!is_clear).then(|| {
        let names = quoted_list(first.iter().map(|cell| cell.text()));
        format!(
            "took the first row ({names}) for a header, since it has no vertex; mend it if it is meant as one"
        )
    }));
    Some(0)
}

/// The names of the columns in the last comment above the rows, where Infomap puts them.
fn commented_header<'a>(rows: &Rows<'a>, width: usize) -> Row<'a> {
    let is_header =
        |row: &Row<'_>| names_clusters(row) && row.iter().any(|cell| is_among(cell.raw, VERTEX_NAMES));
    last_comment(rows, width).map(|(names, _)| names).find(is_header).unwrap_or_default()
}
