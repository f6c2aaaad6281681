//! Clusterings in rows and cells: a vertex a row, a label a row, or a cluster a row.

use std::collections::HashSet;

use super::columns::Columns;
use super::{Given, Labels, partition};
use crate::choices::Delimiter;
use crate::clustering_options::ClusteringOptions;
use crate::error::Fault;
use crate::formula::without_guard;
use crate::labelled::as_label;
use crate::read::draft::Draft;
use crate::read::table::cells::{Cell, MARKERS, Rows};
use crate::read::table::decimal::looks_numeric;
use crate::read::table::dialect;

pub(super) fn parse<'a>(
    labels: &mut Labels<'a>,
    options: &ClusteringOptions,
    draft: &mut Draft<'_>,
) -> Result<(), Fault> {
    let mut rows = dialect::rows(labels.text, None);
    let starts_a_name =
        |marker: u8| labels.graph.names().iter().any(|name| name.starts_with(char::from(marker)));
    rows.tags_are_names = MARKERS.map(starts_a_name);
    let sample = rows.sample();
    let is_picked = options.vertex_column.is_some() || options.cluster_column.is_some();
    if sample.is_empty() {
        rows.next(&mut Vec::new()).map(drop)
    } else if !is_picked && lists_labels(&sample, labels) {
        read_labels(rows, labels, draft)
    } else if !is_picked && lists_members(&sample, labels) {
        draft.guess("the members of one cluster on each line");
        read_members(rows, labels)
    } else {
        let columns = Columns::find(&sample, &rows, labels, options, draft)?;
        draft.guess(format!("a table split at each {}", rows.delimiter));
        draft.guess(columns.describe());
        read_pairs(rows, &columns, labels)
    }
}

/// Whether there is one column, or one row of numbers with a cell for each vertex.
fn lists_labels(sample: &[Vec<Cell<'_>>], labels: &Labels<'_>) -> bool {
    sample.iter().all(|row| row.len() == 1)
        || matches!(sample, [row] if row.len() == labels.graph.vertex_count().max(3)
            && row.iter().all(|cell| looks_numeric(cell.raw))
            && !lists_members(sample, labels))
}

/// Whether the cells are distinct vertices, as MCL and SNAP write clusters. Two numbers a row are
/// more likely a vertex and its label, and an unknown member is for the reader to report.
fn lists_members(sample: &[Vec<Cell<'_>>], labels: &Labels<'_>) -> bool {
    let cells = || sample.iter().flatten();
    let known: HashSet<_> = cells().filter_map(|cell| labels.find(&cell.text())).collect();
    let is_ragged = sample.iter().any(|row| row.len() != sample[0].len());
    sample.iter().any(|row| row.len() > 2)
        && (known.len() == cells().count() || is_ragged && 4 * known.len() > 3 * cells().count())
}

fn read_labels<'a>(mut rows: Rows<'a>, labels: &mut Labels<'a>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let (mut list, mut cells) = (Vec::new(), Vec::new());
    while rows.next(&mut cells)? {
        if cells.len() > 1 && !list.is_empty() {
            return Err(Fault::malformed(
                cells[0].raw,
                "a partition has one label on each line; mend this one",
            ));
        }
        list.extend(cells.iter().map(|cell| Given { label: cell.text(), place: cell.raw }));
    }
    let is_word = |label: &str| !looks_numeric(label) && as_label(label).is_some();
    if let [first, rest @ ..] = &list[..]
        && rest.len() == labels.graph.vertex_count()
        && is_word(&first.label)
        && rest.iter().all(|given| given.label != first.label)
    {
        draft.guess("a header");
        list.remove(0);
    }
    partition::assign(list, labels, draft)
}

fn read_members<'a>(mut rows: Rows<'a>, labels: &mut Labels<'a>) -> Result<(), Fault> {
    let (mut cells, mut position) = (Vec::new(), 0);
    while rows.next(&mut cells)? {
        for cell in cells.iter().filter(|cell| !cell.raw.is_empty()) {
            labels.give(&cell.text(), Given { label: position.to_string().into(), place: cell.raw })?;
        }
        position += 1;
    }
    Ok(())
}

fn read_pairs<'a>(mut rows: Rows<'a>, columns: &Columns<'a>, labels: &mut Labels<'a>) -> Result<(), Fault> {
    let mut cells = Vec::new();
    for _ in 0..columns.skipped_rows {
        rows.next(&mut cells)?;
    }
    while rows.next(&mut cells)? {
        // Between spaces an empty cell leaves no trace, so only the last can be left out.
        let has_gap = rows.delimiter == Delimiter::SPACE && columns.width > 2 && cells.len() < columns.width;
        if has_gap || cells.iter().skip(columns.width).any(|cell| !cell.raw.is_empty()) {
            let message = format!(
                "split at each {} this row has {} cells where {} are expected; put quotes round a name with that sign in it",
                rows.delimiter,
                cells.len(),
                columns.width
            );
            return Err(Fault::malformed(cells[0].raw, message));
        }
        let Some(vertex) = cells.get(columns.vertex).filter(|cell| cell.quoted || !cell.raw.is_empty())
        else {
            let message =
                format!("the row has no vertex in column {}; mend or remove it", columns.vertex + 1);
            return Err(Fault::malformed(cells[0].raw, message));
        };
        let name = vertex.text();
        let unguarded = without_guard(&name);
        let is_guarded =
            unguarded.len() < name.len() && (columns.is_export() || labels.find(&name).is_none());
        let label = cells.get(columns.cluster).map(|cell| cell.text()).unwrap_or_default();
        labels.give(if is_guarded { unguarded } else { &name }, Given { label, place: vertex.raw })?;
    }
    Ok(())
}
