//! Tables with a cluster in each row, whose members have a cell each or share one.

use std::borrow::Cow;
use std::collections::HashSet;

use super::columns::names_clusters;
use super::known::Known;
use super::labels::Labels;
use crate::error::Fault;
use crate::read::table::cells::{Cell, Row, Rows};
use crate::read::table::decimal::looks_numeric;
use crate::read::table::head::{picked_column, usual_width};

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

fn is_most(part: usize, whole: usize) -> bool {
    4 * part > 3 * whole
}

/// The words of a `cell` that lists several.
fn listed(cell: &str) -> impl Iterator<Item = &str> {
    let separator = [',', ';', '|'].into_iter().find(|&sign| cell.contains(sign)).unwrap_or(' ');
    let words = cell.trim_matches(['[', ']', '{', '}']).split(separator);
    words.map(|word| word.trim().trim_matches(['\'', '"'])).filter(|word| !word.is_empty())
}

impl Members {
    pub(super) fn find(sample: &[Row<'_>], known: Known<'_>) -> Option<Members> {
        (!known.has_picks())
            .then(|| Members::in_cells(sample, known))
            .flatten()
            .or_else(|| Members::in_one_cell(sample, known))
    }

    /// As MCL and SNAP write clusters. Two numbers a row are more likely a vertex and its label.
    fn in_cells(sample: &[Row<'_>], known: Known<'_>) -> Option<Members> {
        let filled = |row: &Row<'_>| row.iter().filter(|cell| !cell.raw.is_empty()).count();
        let is_ragged = sample.iter().any(|row| filled(row) != filled(&sample[0]));
        let [rows, known_firsts, _] = tally(sample.iter().map(|row| row[0].text()), known);
        let firsts = HashSet::<_>::from_iter(sample.iter().map(|row| row[0].raw));
        let counts_rows = |start| sample.iter().zip(start..).all(|(row, at)| row[0].raw.parse() == Ok(at));
        let is_numbered = is_ragged && (counts_rows(0usize) || counts_rows(1));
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
        let column = if are_distinct(0) {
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
            let overlaps = usual_width(sample) != Some(2) && known_firsts == rows && are_vertices(0);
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
            listed(cell.raw).count() > 1 && !looks_numeric(cell.raw) && !known.has(&cell.text())
        };
        let lists = |&column: &usize| {
            let words = cells(column).skip(1).flat_map(|cell| listed(cell.raw)).map(Cow::from);
            let [all, vertices, distinct] =
                if cells(column).any(is_list) { tally(words, known) } else { [0; 3] };
            distinct >= sample.len() && is_most(vertices, all)
        };
        let column = (0..width).filter(|&column| picked.is_none_or(|picked| picked == column)).find(lists)?;
        let has_header = !listed(header[column].raw).any(|word| known.may_have(word));
        let is_unique = |&other: &usize| {
            other != column
                && HashSet::<_>::from_iter(cells(other).map(|cell| cell.raw)).len() == sample.len()
        };
        let named =
            (0..width).filter(is_unique).find(|&other| has_header && names_clusters(&header[other..=other]));
        let label = label.or(named).or(Some(0).filter(is_unique));
        Some(Members { has_header, label, column, share_a_cell: true })
    }

    pub(super) fn read<'a>(&self, rows: &Rows<'a>, labels: &mut Labels<'a>) -> Result<(), Fault> {
        let (mut rows, mut cells, mut position) = (rows.skipping(self.has_header.into())?, Vec::new(), 0);
        labels.are_members = true;
        while rows.next(&mut cells)? {
            let label = self.label.and_then(|column| cells.get(column)).map(|cell| cell.text());
            let label =
                label.map_or_else(|| position.to_string(), |label| label.trim_end_matches(':').to_owned());
            let count = if self.share_a_cell { 1 } else { usize::MAX };
            for cell in cells.iter().skip(self.column).take(count).filter(|cell| !cell.raw.is_empty()) {
                if self.share_a_cell && !labels.known.has(&cell.text()) {
                    listed(cell.raw)
                        .try_for_each(|name| labels.push(Some(name.into()), label.as_str().into(), name))?;
                } else {
                    labels.push(Some(cell.text()), label.as_str().into(), cell.raw)?;
                }
            }
            position += 1;
        }
        Ok(())
    }
}
