//! Clusterings in rows and cells: a vertex a row, a label a row, or a cluster a row.

use super::columns::Columns;
use super::labels::Labels;
use super::members::Members;
use crate::choices::Delimiter;
use crate::error::Fault;
use crate::formula::without_guard;
use crate::labelled::as_label;
use crate::read::draft::Draft;
use crate::read::table::cells::{Cell, MARKERS, Rows};
use crate::read::table::decimal::looks_numeric;
use crate::read::table::dialect;

pub(super) fn parse(labels: &mut Labels<'_>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let (mut rows, known) = (dialect::rows(labels.text, None), labels.known);
    let starts_a_name =
        |marker: u8| known.graph.names().iter().any(|name| name.starts_with(char::from(marker)));
    rows.tags_are_names = MARKERS.map(starts_a_name);
    let sample = rows.sample();
    if sample.is_empty() {
        return rows.next(&mut Vec::new()).map(drop);
    }
    let is_one_row = matches!(&sample[..], [row] if row.len() == known.graph.vertex_count().max(3)
        && row.iter().all(|cell| looks_numeric(cell.raw)));
    match Members::find(&sample, known) {
        Some(members) => {
            draft.guess("the members of one cluster on each line");
            members.read(&rows, labels)
        }
        None if !known.has_picks() && (is_one_row || sample.iter().all(|row| row.len() == 1)) => {
            read_labels(rows, labels, draft)
        }
        None => {
            draft.guess(format!("a table split at each {}", rows.delimiter));
            let columns = Columns::find(&sample, &rows, labels, draft)?;
            read_pairs(rows.skipping(columns.skipped_rows)?, &columns, labels)
        }
    }
}

fn read_labels<'a>(mut rows: Rows<'a>, labels: &mut Labels<'a>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let (mut list, mut cells) = (Vec::<Cell<'_>>::new(), Vec::new());
    while rows.next(&mut cells)? {
        if cells.len() > 1 && !list.is_empty() {
            let message =
                "a partition has one label on each line, since clusters cannot overlap; mend this one";
            return Err(Fault::malformed(cells[0].raw, message));
        }
        list.try_reserve(cells.len())?;
        list.extend(&cells);
    }
    let is_word = |label: &str| !looks_numeric(label) && as_label(label).is_some();
    let count = labels.known.graph.vertex_count();
    if let [first, rest @ ..] = &list[..]
        && (rest.len() == count || rest.len() > count && rest.iter().all(|cell| !is_word(cell.raw)))
        && is_word(first.raw)
        && rest.iter().all(|cell| cell.raw != first.raw)
    {
        draft.guess("a header");
        list.remove(0);
    }
    list.into_iter().try_for_each(|cell| labels.push(None, cell.text(), cell.raw))
}

fn read_pairs<'a>(mut rows: Rows<'a>, columns: &Columns<'_>, labels: &mut Labels<'a>) -> Result<(), Fault> {
    let mut cells = Vec::new();
    while rows.next(&mut cells)? {
        // Between spaces an empty cell leaves no trace, so only the last can be left out.
        let has_gap = rows.delimiter == Delimiter::SPACE && columns.width > 2 && cells.len() < columns.width;
        if has_gap || cells.iter().skip(columns.width).any(|cell| !cell.raw.is_empty()) {
            let message = format!(
                "split at each {} this row has {} cells where {} are expected; \
                 put quotes round a name with that sign in it, and give one label, since clusters cannot overlap",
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
        let name = match columns.is_export() && without_guard(vertex.raw).len() < vertex.raw.len() {
            true => Cell { raw: without_guard(vertex.raw), ..*vertex }.text(),
            false => labels.known.spelling(vertex.text()),
        };
        let text = |column: usize| cells.get(column).map(|cell| cell.text()).unwrap_or_default();
        labels.push(Some(name), text(columns.cluster), vertex.raw)?;
        labels.rivals.iter_mut().try_for_each(|rival| rival.labels.push(&text(rival.column)))?;
    }
    Ok(())
}
