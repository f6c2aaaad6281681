//! Which column of a table holds the vertices, and which their clusters.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::known::Known;
use super::labels::{Column, Labels};
use crate::choices::Delimiter;
use crate::error::{Fault, ReadErrorKind};
use crate::labelled::as_label;
use crate::matching::Judge;
use crate::quoted::quoted_list;
use crate::read::as_integer;
use crate::read::draft::Draft;
use crate::read::table::cells::{Cell, Row, Rows};
use crate::read::table::decimal::looks_numeric;
use crate::read::table::head::{column_title, picked_column, usual_width};
use crate::read::table::header::{MOST_TITLE_ROWS, last_comment};
use crate::read::table::vocabulary::{column_named, is_index, normalized, words};
use crate::read::text::is_digits;
use crate::remedy::Remedy;
use crate::{Message, message};

const VERTEX_NAMES: &str = "vertex node id name label vertexid nodeid vertexname nodename sharedname";

/// Names of the column of clusters, which may end in `id` or `label`. The first set counts for more.
const CLUSTER_NAMES: [&str; 2] = [
    "cluster clusters community communities comm module modularityclass partition membership leiden louvain infomap",
    "class group part block",
];

/// So many other columns are weighed against that of the clusters.
const MOST_RIVALS: usize = 64;

pub(super) struct Columns<'a> {
    pub(super) skipped_rows: usize,
    header: Row<'a>,
    pub(super) width: usize,
    pub(super) vertex: usize,
    pub(super) cluster: usize,
}

impl<'a> Columns<'a> {
    /// The columns of a table, whose rivals go to `labels`.
    pub(super) fn find(
        sample: &[Row<'a>],
        rows: &Rows<'a>,
        labels: &mut Labels<'_>,
        draft: &mut Draft<'_>,
    ) -> Result<Columns<'a>, Fault> {
        let (skipped_rows, mut header) = match header_row(sample, labels.known, draft) {
            Some(at) => (at + 1, sample[at].clone()),
            None => (0, commented_header(rows, sample[0].len(), labels.known)),
        };
        let body = &sample[skipped_rows..];
        if !header.is_empty() && !body.is_empty() && body.iter().all(|row| row.len() == header.len() + 1) {
            // R's `write.table` has no cell for the names of the rows.
            header.insert(0, header[0].emptied());
        }
        let columns =
            Columns::under(header, body, labels, draft).map_err(|fault| fault.at(sample[0][0].raw))?;
        Ok(Columns { skipped_rows, ..columns })
    }

    /// The same where the `header` is known, or is known to be empty.
    pub(super) fn under(
        header: Row<'a>,
        body: &[Row<'a>],
        labels: &mut Labels<'_>,
        draft: &mut Draft<'_>,
    ) -> Result<Columns<'a>, Fault> {
        let width = if header.is_empty() { usual_width(body).unwrap_or(0).max(2) } else { header.len() };
        let mut columns = Columns { skipped_rows: 0, header, width, vertex: 0, cluster: 1 };
        columns.choose(body, labels.known, draft)?;
        draft.guess(format!(
            "vertices in {}, clusters in {}",
            columns.name(columns.vertex),
            columns.name(columns.cluster)
        ));
        if labels.known.options.cluster_column.is_none() && !columns.is_export() {
            let others = (0..columns.header.len())
                .filter(|&other| other != columns.cluster && columns.may_label(other, body));
            labels.rivals = others.take(MOST_RIVALS).map(|other| Rival::new(&columns, other)).collect();
        }
        Ok(columns)
    }

    fn choose(&mut self, body: &[Row<'a>], known: Known<'_>, draft: &mut Draft<'_>) -> Result<(), Fault> {
        let options = known.options;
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
            .unwrap_or_else(|| self.vertices_among((0..self.width).filter(is_free), body, known, draft));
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
                let message = message!(
                    "it is not clear which column holds the clusters; pick one of {} with {}",
                    choices.join(", "),
                    Remedy::CLUSTER_COLUMN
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
        known: Known<'_>,
        draft: &mut Draft<'_>,
    ) -> usize {
        let mut ranked: Vec<_> = candidates
            .map(|column| {
                let distinct = HashSet::<_>::from_iter(cells(body, column).map(Cell::text));
                let known = distinct.iter().filter(|word| known.has(word)).count();
                let is_key = distinct.len() == body.len() && !distinct.iter().any(|word| is_fraction(word));
                let fits = known > 0 && 2 * known >= body.len();
                let name = self.header.get(column).map(|cell| cell.raw);
                let is_named = name.is_some_and(|name| is_among(name, VERTEX_NAMES));
                let count = if fits && !is_named { 0 } else { known };
                (Reverse((fits, is_named, !name.is_some_and(is_index), fits || is_key, count)), column)
            })
            .collect();
        ranked.sort_unstable();
        if let [(best @ Reverse((true, true, ..)), one), (next, other), ..] = ranked[..]
            && best == next
            && !cells(body, one).map(|cell| cell.raw).eq(cells(body, other).map(|cell| cell.raw))
        {
            draft.suspect(Some(message!(
                "took the vertices from {}, but {} holds vertices too; say which with {}",
                self.name(one),
                self.name(other),
                Remedy::VERTEX_COLUMN
            )));
        }
        ranked.first().map_or(0, |&(_, column)| column)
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

    fn name(&self, column: usize) -> String {
        column_title(&self.header, column)
    }

    /// Whether Predom wrote this, with a guard on names that look like formulas.
    pub(super) fn is_export(&self) -> bool {
        matches!(self.header[..], [vertex, next, ..] if vertex.raw == "vertex" && ["cluster", "level_0"].contains(&next.raw))
    }
}

/// A column that was not taken for the clusters, and could hold them.
pub(super) struct Rival {
    pub(super) column: usize,
    pub(super) labels: Column,
    /// Whether a word in its name tells of clusters, and whether the name of the one that was taken says less.
    is_named: bool,
    is_against_weak_name: bool,
    /// The title and the position of the one that was taken, and its own title.
    taken: (String, usize),
    title: String,
}

impl Rival {
    fn new(columns: &Columns<'_>, column: usize) -> Rival {
        Rival {
            column,
            labels: Column::default(),
            is_named: words(columns.header[column].raw).iter().any(|word| is_among(word, CLUSTER_NAMES[0])),
            is_against_weak_name: !is_among(columns.header[columns.cluster].raw, CLUSTER_NAMES[0]),
            taken: (columns.name(columns.cluster), columns.cluster),
            title: columns.name(column),
        }
    }

    /// What to say if it may be meant in place of the `taken` one. `vertices` has that of each entry, among `count`.
    pub(super) fn doubt(
        &self,
        taken: &Column,
        vertices: &[Option<u32>],
        count: usize,
        judge: &Judge<'_>,
    ) -> Option<Message> {
        // A cluster's size or colour is no other clustering.
        if self.labels.follows_from(taken) {
            return None;
        }
        let [own, other] = [&self.labels, taken].map(|labels| judge.fit(&labels.by_vertex(vertices, count)));
        let is_as_good = judge.is_beyond_chance(own) && !judge.is_clearly_better(other, own);
        let may_be_meant = match (self.is_named, self.is_against_weak_name) {
            (true, true) => true,
            (false, false) => judge.is_clearly_better(own, other),
            _ => is_as_good,
        };
        may_be_meant.then(|| {
            message!(
                "took the clusters from {}, for a modularity of {}, but {} could hold them too, for {}; pass {} for that, or else {}",
                self.taken.0.as_str(),
                other.shown(),
                self.title.as_str(),
                own.shown(),
                Remedy::CLUSTER_COLUMN.at(self.column),
                Remedy::CLUSTER_COLUMN.at(self.taken.1)
            )
        })
    }
}

fn cells<'a>(rows: &[Row<'a>], column: usize) -> impl Iterator<Item = Cell<'a>> {
    rows.iter().filter_map(move |row| row.get(column).copied())
}

fn is_fraction(word: &str) -> bool {
    looks_numeric(word) && !is_digits(word) && as_integer(word).is_none()
}

fn is_among(name: &str, names: &str) -> bool {
    let name = normalized(name);
    let bare = ["id", "label"].iter().find_map(|ending| name.strip_suffix(ending)).unwrap_or(&name);
    names.split(' ').any(|usual| usual == name || usual == bare)
}

pub(super) fn names_clusters(row: &[Cell<'_>]) -> bool {
    row.iter().any(|cell| CLUSTER_NAMES.iter().any(|names| is_among(cell.raw, names)))
}

/// The row with the names of the columns. It has the usual ones, or else is first and has no vertex.
fn header_row(sample: &[Row<'_>], known: Known<'_>, draft: &mut Draft<'_>) -> Option<usize> {
    let options = known.options;
    let has_vertex = |row: &Row<'_>| row.iter().any(|cell| known.has(&cell.text()));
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

/// The names of the columns in the last comment above the rows, where Infomap and STRING put them. Prose has
/// spaces, so between those only the usual names count.
fn commented_header<'a>(rows: &Rows<'a>, width: usize, known: Known<'_>) -> Row<'a> {
    let is_header = |(row, delimiter): &(Row<'_>, Delimiter)| {
        names_clusters(row) && row.iter().any(|cell| is_among(cell.raw, VERTEX_NAMES))
            || *delimiter != Delimiter::SPACE && width > 2 && !row.iter().any(|cell| known.has(cell.raw))
    };
    last_comment(rows, width).find(is_header).map(|(names, _)| names).unwrap_or_default()
}
