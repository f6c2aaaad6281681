//! Tables with a cluster in each row, whose members have a cell each or share one.

use std::borrow::Cow;
use std::collections::HashSet;

use super::columns::cluster_rank;
use super::known::Known;
use super::labels::Labels;
use crate::error::{Fault, ReadErrorKind};
use crate::read::table::cells::{Cell, Row, Rows, counts_from, filled, usual_width};
use crate::read::table::decimal::looks_numeric;
use crate::read::table::names::picked_column;

/// A GMT file has a name and a description before the members.
const MOST_LEADING_CELLS: usize = 2;

/// Where the members stand.
pub(super) struct Members {
    has_header: bool,
    /// The column of the labels. With none, a cluster's label is its position.
    label: Option<usize>,
    /// The column of the first member, or of them all.
    column: usize,
    share_a_cell: bool,
}

/// How many of some words there are, how many of them are vertices, and how many distinct ones.
fn tally<'w>(words: impl Iterator<Item = Cow<'w, str>>, known: Known<'_>) -> [usize; 3] {
    let words = Vec::from_iter(words);
    let vertices = Vec::from_iter(words.iter().filter(|word| known.may_have(word)));
    [words.len(), vertices.len(), HashSet::<_>::from_iter(vertices).len()]
}

/// Whether no cell of `row` stands in the `others`.
fn are_new(row: &Row<'_>, others: &[Row<'_>]) -> bool {
    let cells = HashSet::<_>::from_iter(row.iter().map(|cell| cell.raw));
    !others.iter().flatten().any(|cell| cells.contains(cell.raw))
}

fn is_most(part: usize, whole: usize) -> bool {
    4 * part > 3 * whole
}

/// The words of a `cell` that lists several.
pub(super) fn listed<'a>(cell: &'a str, known: Known<'_>) -> impl Iterator<Item = &'a str> + use<'a> {
    let bare = cell.trim_matches(['[', ']', '{', '}']);
    let separator = [',', ';', '|', '\t']
        .into_iter()
        .find(|&sign| cell.contains(sign))
        .unwrap_or(if known.has(bare) { ',' } else { ' ' });
    bare.split(separator).map(|word| word.trim().trim_matches(['\'', '"'])).filter(|word| !word.is_empty())
}

impl Members {
    pub(super) fn find(sample: &[Row<'_>], known: Known<'_>, is_gmt: bool) -> Result<Option<Members>, Fault> {
        if known.has_picks() {
            return Ok(Members::in_one_cell(sample, known));
        } else if is_gmt {
            return Ok(Some(Members {
                has_header: false,
                label: Some(0),
                column: MOST_LEADING_CELLS,
                share_a_cell: false,
            }));
        }
        let [all, _, distinct] = tally(
            sample[1..].iter().flatten().filter(|cell| !cell.raw.is_empty()).map(|cell| cell.text()),
            known,
        );
        let is_header = |row: &Row<'_>| {
            row.iter().all(|cell| !known.has(cell.raw))
                || counts_from(0, row.iter().map(|cell| cell.raw)) && !are_new(row, &sample[1..])
        };
        if distinct == all
            && all >= sample.len()
            && sample[0].len() > 1
            && sample.iter().skip(1).flatten().all(|cell| cell.raw.is_empty() || known.has(&cell.text()))
            && filled(&sample[0]) == usual_width(sample)
            && is_header(&sample[0])
        {
            let message = "below its header, each column or each row may be a cluster; write a table of vertex and cluster";
            return Err(Fault::new(ReadErrorKind::Ambiguous, message).at(sample[0][0].raw));
        }
        Ok(Members::in_cells(sample, known).or_else(|| Members::in_one_cell(sample, known)))
    }

    /// As MCL and SNAP write clusters. Two numbers a row are more likely a vertex and its label.
    fn in_cells(sample: &[Row<'_>], known: Known<'_>) -> Option<Members> {
        let is_ragged = sample.iter().any(|row| filled(row) != filled(&sample[0]));
        let [rows, known_firsts, _] = tally(sample.iter().map(|row| row[0].text()), known);
        let firsts = HashSet::<_>::from_iter(sample.iter().map(|row| row[0].raw));
        let counts_rows = |start: usize| counts_from(start, sample.iter().map(|row| row[0].raw));
        let is_numbered = is_ragged && (counts_rows(0) || counts_rows(1));
        let after = |lead: usize| {
            let cells =
                sample.iter().flat_map(|row| row.iter().skip(lead)).filter(|cell| !cell.raw.is_empty());
            Some(tally(cells.map(|cell| cell.text()), known))
                .filter(|_| sample.iter().any(|row| row.len() > 2.max(lead + 1)))
        };
        let are_distinct = |lead| after(lead).is_some_and(|[all, _, distinct]| distinct == all);
        let are_vertices = |lead| after(lead).is_some_and(|[all, vertices, _]| is_most(vertices, all));
        // Each of these has members where a table of vertices would repeat its labels.
        let has_no_vertex_first = firsts.len() == rows && known_firsts == 0;
        // A GMT file's sets may be numbered as the vertices are, but its descriptions are no vertices.
        let is_described = sample.iter().all(|row| row.len() > 2 && !known.may_have(row[1].raw))
            && sample.iter().any(|row| row.len() > 3);
        let column = if is_described && firsts.len() == rows && are_distinct(MOST_LEADING_CELLS) {
            MOST_LEADING_CELLS
        } else if are_distinct(0) {
            0
        } else if is_numbered && are_distinct(1) {
            1
        } else if has_no_vertex_first {
            let leads = || 1..=MOST_LEADING_CELLS;
            let is_whole = |lead: &usize| {
                sample.iter().all(|row| row.get(*lead).is_none_or(|cell| known.may_have(&cell.text())))
            };
            let lead = leads().find(is_whole).or_else(|| leads().rfind(|_| is_ragged))?;
            (are_distinct(lead) || is_ragged && are_vertices(lead)).then_some(lead)?
        } else {
            let [all, _, distinct] = after(0).filter(|_| is_ragged)?;
            let overlaps = usual_width(sample) != 2 && known_firsts == rows && are_vertices(0);
            (is_most(distinct, all) || overlaps && sample.iter().any(|row| row.len() > 3)).then_some(0)?
        };
        Some(Members { has_header: false, label: (column > 0).then_some(0), column, share_a_cell: false })
    }

    /// As ClusterONE writes them: one column has more vertices than the table has rows.
    fn in_one_cell(sample: &[Row<'_>], known: Known<'_>) -> Option<Members> {
        let (header, width) = (&sample[0], sample[0].len());
        let pick = |option| picked_column(header, width, option).ok();
        let (picked, label) = (pick(&known.options.vertex_column)?, pick(&known.options.cluster_column)?);
        let cells = |column: usize| sample.iter().filter_map(move |row| row.get(column));
        let is_list = |cell: &Cell<'_>| {
            listed(cell.raw, known).count() > 1 && !looks_numeric(cell.raw) && !known.has(&cell.text())
        };
        let lists = |&column: &usize| {
            let words = cells(column).skip(1).flat_map(|cell| listed(cell.raw, known)).map(Cow::from);
            let [all, vertices, distinct] =
                if cells(column).any(is_list) { tally(words, known) } else { [0; 3] };
            distinct >= sample.len() && is_most(vertices, all)
        };
        let column = (0..width).filter(|&column| picked.is_none_or(|picked| picked == column)).find(lists)?;
        let has_header = !listed(header[column].raw, known).any(|word| known.may_have(word));
        let is_unique = |&other: &usize| {
            other != column
                && HashSet::<_>::from_iter(cells(other).map(|cell| cell.raw)).len() == sample.len()
        };
        let named = (0..width)
            .filter(is_unique)
            .find(|&other| has_header && cluster_rank(header[other].raw).is_some());
        let label = label.or(named).or(Some(0).filter(is_unique));
        Some(Members { has_header, label, column, share_a_cell: true })
    }

    pub(super) fn read<'a>(&self, rows: &Rows<'a>, labels: &mut Labels<'a>) -> Result<(), Fault> {
        let (mut rows, mut cells, mut position) = (rows.skipping(self.has_header.into())?, Vec::new(), 0);
        let known = labels.known;
        labels.are_members = true;
        while rows.next(&mut cells)? {
            let label = self.label.and_then(|column| cells.get(column)).map(|cell| cell.text());
            let label =
                label.map_or_else(|| position.to_string(), |label| label.trim_end_matches(':').to_owned());
            let count = if self.share_a_cell { 1 } else { usize::MAX };
            for cell in cells.iter().skip(self.column).take(count).filter(|cell| !cell.raw.is_empty()) {
                if self.share_a_cell && !labels.known.has(&cell.text()) {
                    listed(cell.raw, known)
                        .try_for_each(|name| labels.push(Some(name.into()), &label, name))?;
                } else {
                    labels.push(Some(cell.text()), &label, cell.raw)?;
                }
            }
            position += 1;
        }
        Ok(())
    }
}
