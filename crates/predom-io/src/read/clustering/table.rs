//! Clusterings in rows and cells: a vertex a row, a label a row, or a cluster a row.

use super::columns::Columns;
use super::labels::Labels;
use super::members::Members;
use crate::choices::Delimiter;
use crate::error::Fault;
use crate::formula::without_guard;
use crate::labelled::as_label;
use crate::read::draft::Draft;
use crate::read::table::cells::{Cell, Rows};
use crate::read::table::decimal::looks_numeric;

pub(super) fn parse(labels: &mut Labels<'_>, is_gmt: bool, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let (mut rows, known) = (labels.known.rows(labels.text), labels.known);
    let sample = rows.sample();
    if sample.is_empty() {
        return rows.next(&mut Vec::new()).map(drop);
    }
    let is_one_row = matches!(&sample[..], [row] if row.len() == known.graph.vertex_count().max(3)
        && row.iter().all(|cell| looks_numeric(cell.raw)));
    match Members::find(&sample, known, is_gmt)? {
        Some(members) => {
            draft.guess("the members of one cluster on each line");
            members.read(&rows, labels)
        }
        None if !known.has_picks() && (is_one_row || sample.iter().all(|row| row.len() == 1)) => {
            read_labels(rows, labels, draft)
        }
        None => {
            draft.guess(format!("a table split at each {}", rows.delimiter));
            let columns = Columns::find(&sample, &rows, known, draft)?;
            read_pairs(rows.skipping(columns.skipped_rows)?, &columns, labels)
        }
    }
}

fn read_labels<'a>(mut rows: Rows<'a>, labels: &mut Labels<'a>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let is_word = |label: &str| !looks_numeric(label) && as_label(label).is_some();
    let (mut cells, count, top) = (Vec::new(), labels.known.graph.vertex_count(), rows.sample());
    let (first, rest) = (top[0][0], rows.skipping(1)?);
    let rest_count = rest.count_up_to(count + 1);
    if is_word(first.raw)
        && (rest_count == count || rest_count > count && top[1..].iter().all(|row| !is_word(row[0].raw)))
        && !rest.has_cell(first.raw, &[])
    {
        draft.guess("a header");
        rows = rest;
    }
    labels.may_have_header = first.raw == "0" && rest_count >= count;
    while rows.next(&mut cells)? {
        if cells.len() > 1 && rest_count > 0 {
            let message =
                "a partition has one label on each line, since clusters cannot overlap; mend this one";
            return Err(Fault::malformed(cells[0].raw, message));
        }
        cells.iter().try_for_each(|cell| labels.push(None, &cell.text(), cell.raw))?;
    }
    Ok(())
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
        let name =
            if columns.is_export() { Cell { raw: without_guard(vertex.raw), ..*vertex } } else { *vertex };
        let label = cells.get(columns.cluster).map(|cell| cell.text()).unwrap_or_default();
        labels.push(Some(name.text()), &label, vertex.raw)?;
    }
    Ok(())
}
