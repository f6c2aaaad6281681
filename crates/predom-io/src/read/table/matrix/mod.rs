//! Matrices. An entry is an edge from its row to its column, so in a symmetric one the policy finds the mirror images.

mod find;
mod frame;

use predom_graph::internal::Names;

pub(super) use self::find::find;
use self::frame::{Form, Frame, as_number, is_numbering, is_word};
use super::cells::{Cell, trimmed};
use super::decimal::{Decimals, looks_numeric};
use super::names::{is_placeholder, normalized};
use crate::error::{Fault, ReadErrorKind};
use crate::note::Note;
use crate::quoted::Quoted;
use crate::read::draft::{Direction, Draft, SIDES};
use crate::read::text::as_integer;

pub(super) fn read(frame: &Frame<'_>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    draft.refuse_weight_name("matrix")?;
    let (first_entry, is_two_mode) = (usize::from(frame.has_row_names), draft.options.two_mode == Some(true));
    let decimals = Decimals::new(draft.options.decimal_mark, frame.body.clone(), first_entry..usize::MAX);
    let (mut rows, mut cells, mut loops) = (frame.body.clone(), Vec::new(), 0);
    for from in place_vertices(frame, is_two_mode, &mut draft.names)? {
        rows.next(&mut cells)?;
        let entries = &cells[first_entry..];
        let start = if frame.form == Form::Upper { frame.size.saturating_sub(entries.len()) } else { 0 };
        if trimmed(entries).len() > frame.size + usize::from(frame.has_totals)
            || frame.form == Form::Full && entries.len() < frame.size && trimmed(&cells).len() == cells.len()
        {
            let message = format!(
                "the row has {} entries, and the matrix {} columns; mend it",
                entries.len(),
                frame.size
            );
            return Err(Fault::malformed(cells[0].raw, message));
        }
        for (to, cell) in (start as u32..frame.size as u32).zip(entries) {
            match as_number(cell.raw) {
                "0" => {}
                _ if from == to => loops += 1,
                _ if is_word(cell) => {
                    let message = format!(
                        "the entry {} is not a number; mend it, or leave it empty for no edge",
                        Quoted(cell.raw)
                    );
                    return Err(Fault::new(ReadErrorKind::Weight, message).at(cell.raw));
                }
                entry => draft.add_edge(
                    from,
                    to,
                    (!draft.options.unweighted).then(|| decimals.weight(entry)).transpose()?,
                ),
            }
        }
    }
    draft.guess(format!("a matrix split at each {}", rows.delimiter));
    draft.guess(match (frame.has_row_names, frame.columns.is_empty()) {
        (true, false) => "names in its first row and column",
        (true, true) => "names in its first column",
        (false, false) => "names in its first row",
        (false, true) => "vertices numbered from 1",
    });
    draft.guess_if(frame.has_totals, "its totals left out");
    decimals.describe(is_two_mode, draft);
    draft.count(Note::Diagonal, loops);
    draft.direction = Direction::ByEntries;
    Ok(())
}

/// Fills in the `names`, of which the first are those of the columns, and gives the vertex of each row.
fn place_vertices(frame: &Frame<'_>, is_two_mode: bool, names: &mut Names) -> Result<Vec<u32>, Fault> {
    let (mut rows, mut cells, mut firsts) = (frame.body.clone(), Vec::new(), Vec::new());
    while frame.has_row_names && rows.next(&mut cells)? {
        firsts.push(cells[0]);
    }
    let (rows, columns, size) = (&firsts[..], &frame.columns[..], frame.size);
    let is_numbered = rows.iter().chain(columns).all(|name| looks_numeric(name.raw));
    let spelled = |name: &Cell<'_>| {
        as_integer(name.raw).filter(|_| is_numbered).unwrap_or_else(|| name.text().into_owned())
    };
    let add = |names: &mut Names, prefix: &str, given: &[Cell<'_>], count: usize| {
        (0..count).try_for_each(|at| {
            let (name, next) = (given.get(at).map_or_else(|| (at + 1).to_string(), spelled), names.len());
            if names.intern(&[prefix, &name].concat()) as usize == next && !name.is_empty() {
                return Ok(());
            }
            let message = format!(
                "{} is no name of its own for a row or column of this matrix; mend it",
                Quoted(&name)
            );
            Err(Fault::malformed(given.get(at).map_or("", |cell| cell.raw), message))
        })
    };
    if is_two_mode {
        add(names, SIDES[1], columns, size)?;
        add(names, SIDES[0], rows, frame.row_count)?;
        return Ok((size as u32..names.len() as u32).collect());
    }
    let is_same = |(row, column): (&Cell<'_>, &Cell<'_>)| spelled(row) == spelled(column);
    // R makes `Bo.Li` of a column's name `Bo Li`.
    let is_like = |(row, column): (&Cell<'_>, &Cell<'_>)| {
        normalized(row.raw) == normalized(column.raw) && !normalized(row.raw).is_empty()
    };
    if !frame.is_named_alike
        || rows.len() == size && rows.iter().zip(columns).all(|pair| is_same(pair) || is_like(pair))
    {
        // Rows that are only numbered leave the naming to the columns, unless those are too.
        let are_numbers = is_numbering(rows.iter().map(|name| name.raw))
            && !columns.iter().all(|name| is_placeholder(name.raw));
        add(names, "", if rows.is_empty() || are_numbers { columns } else { rows }, size)?;
        let first = if frame.form == Form::Lower { size - frame.row_count } else { 0 };
        return Ok((first as u32..).take(frame.row_count).collect());
    }
    add(names, "", columns, size)?;
    add(&mut Names::default(), "", rows, rows.len())?;
    // A triangle with no diagonal needs no last column, and no first row.
    let is_shifted = frame.is_triangle()
        && (rows.iter().zip(&columns[1..]).all(is_same) || rows[1..].iter().zip(columns).all(is_same));
    let vertex = |row: &Cell<'_>| match (names.find(&spelled(row)), spelled(row)) {
        (Some(vertex), _) => Ok(vertex),
        (None, name) if is_shifted => Ok(names.intern(&name)),
        (None, name) => Err(Fault::malformed(
            row.raw,
            format!("no column of this matrix has the name {} of this row; mend one of them", Quoted(&name)),
        )),
    };
    rows.iter().map(vertex).collect()
}
