//! Adjacency and similarity matrices in a table, with or without names, whole or as one triangle.
//!
//! Each entry off the diagonal is an edge, unless it is zero or blank. In a symmetric matrix the
//! policy finds the mirror images.

mod frame;
mod grid;

use predom_graph::Weight;
use predom_graph::internal::Names;

use self::frame::Frame;
use self::grid::{Form, Likelihood, as_number, is_blank, is_word, trimmed};
use super::cells::{Cell, Row, Rows};
use super::decimal::{Decimals, looks_numeric};
use super::layout::SIDES;
use super::vocabulary::is_placeholder;
use super::{describe_cells, dialect};
use crate::error::{Fault, ReadErrorKind};
use crate::message;
use crate::note::Note;
use crate::quoted::Quoted;
use crate::read::draft::{Direction, Draft};
use crate::read::totals;
use crate::remedy::Remedy;

/// Reads a text that is said to be a matrix.
pub(in crate::read) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let options = draft.options;
    let rows = dialect::rows(text, options.delimiter);
    let sample = rows.checked_sample()?;
    let Some(first) = sample.first() else { return Ok(()) };
    if let Some(plain) = totals::strip(text, &rows, &sample, draft)? {
        return parse(&plain, draft).map_err(|fault| fault.locate(&plain));
    }
    let frame = match options.two_mode {
        Some(true) => Frame::rectangle(&sample, options),
        _ => Frame::square(&rows, &sample, options).ok_or_else(|| {
            let message = message!("this is no square of numbers; mend it, or pass {} if its rows and columns are different things", Remedy::TWO_MODE);
            Fault::malformed(first[0].raw, message)
        })?,
    };
    read(&rows, &frame, draft)
}

/// Reads the table of `rows` if it is clearly a matrix, and tells whether it was.
pub(in crate::read) fn parse_if_found<'a>(
    text: &str,
    rows: &Rows<'a>,
    sample: &[Row<'a>],
    draft: &mut Draft<'_>,
) -> Result<bool, Fault> {
    if let Some(plain) = totals::strip(text, rows, sample, draft)? {
        return parse(&plain, draft).map(|()| true).map_err(|fault| fault.locate(&plain));
    }
    let Some(frame) = Frame::square(rows, sample, draft.options) else { return Ok(false) };
    match frame.likelihood {
        Likelihood::High => read(rows, &frame, draft)?,
        Likelihood::Even => draft.suspect(Some(message!(
            "read an edge list, but the numbers form a square; pass {} if it is one, or else {}",
            Remedy::FORMAT.to("matrix"),
            Remedy::FORMAT.to("edgelist")
        ))),
        Likelihood::Low => {}
    }
    Ok(frame.likelihood == Likelihood::High)
}

fn read<'a>(rows: &Rows<'a>, frame: &Frame<'a>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    draft.refuse_weight_name("matrix")?;
    let (body, is_two_mode) = (rows.skipping(frame.skipped_rows)?, draft.options.two_mode == Some(true));
    let first_entry = usize::from(frame.has_row_names);
    let decimals = Decimals::new(draft.options.decimal_mark, body.clone(), first_entry..usize::MAX);
    let Placed { names, row_vertices } = place_vertices(body.clone(), frame, is_two_mode)?;
    let (mut rows, mut cells, mut loops) = (body, Vec::new(), 0);
    for from in row_vertices {
        rows.next(&mut cells)?;
        let entries = &cells[first_entry..];
        let start =
            if frame.form == Form::Upper { frame.column_count.saturating_sub(entries.len()) } else { 0 };
        if trimmed(entries).len() > frame.column_count
            || frame.form == Form::Full && entries.len() < frame.column_count
        {
            let message = format!(
                "the row has {} entries, and the matrix {} columns; mend it",
                entries.len(),
                frame.column_count
            );
            return Err(Fault::malformed(cells[0].raw, message));
        }
        for (to, cell) in (start as u32..).zip(entries).filter(|(_, cell)| !is_nothing(cell.raw)) {
            if from == to {
                loops += 1;
            } else if is_word(cell) {
                let message = format!(
                    "the entry {} is not a number; mend it, or leave it empty for no edge",
                    Quoted(cell.raw)
                );
                return Err(Fault::new(ReadErrorKind::Weight, message).at(cell.raw));
            } else {
                draft.add_edge(
                    from,
                    to,
                    (!draft.options.unweighted).then(|| decimals.weight(as_number(cell.raw))).transpose()?,
                );
            }
        }
    }
    draft.guess(format!("a matrix split at each {}", rows.delimiter));
    draft.guess(match (frame.has_row_names, frame.column_names.is_empty()) {
        (true, false) => "names in its first row and column",
        (true, true) => "names in its first column",
        (false, false) => "names in its first row",
        (false, true) => "vertices numbered from 1",
    });
    describe_cells(&decimals, is_two_mode, draft);
    draft.count(Note::SelfLoops, loops);
    draft.direction = Direction::ByEntries;
    draft.names = names;
    Ok(())
}

/// Whether `entry` is zero or blank, as most are.
#[inline]
fn is_nothing(entry: &str) -> bool {
    entry.bytes().all(|byte| matches!(byte, b'0' | b'.' | b','))
        || is_blank(entry)
        || entry.parse() == Ok(Weight::ZERO)
}

/// The vertices, of which the first are those of the columns.
struct Placed {
    names: Names,
    row_vertices: Vec<u32>,
}

fn place_vertices<'a>(mut rows: Rows<'a>, frame: &Frame<'a>, is_two_mode: bool) -> Result<Placed, Fault> {
    let (mut firsts, mut cells) = (Vec::new(), Vec::new());
    while rows.next(&mut cells)? {
        firsts.try_reserve(1)?;
        firsts.push(cells[0]);
    }
    let row_names = if frame.has_row_names { &firsts[..] } else { &[] };
    let mut names = Names::default();
    let row_vertices = if is_two_mode {
        add_names(&mut names, SIDES[1], &frame.column_names, frame.column_count)?;
        add_names(&mut names, SIDES[0], row_names, firsts.len())?;
        (frame.column_count as u32..names.len() as u32).collect()
    } else if frame.is_named_alike {
        add_names(&mut names, "", &frame.column_names, frame.column_count)?;
        add_names(&mut Names::default(), "", row_names, row_names.len())?;
        let mut vertices = Vec::new();
        for name in row_names {
            vertices.push(names.try_intern(&name.text())?);
            if names.len() > frame.column_count + 1 || names.len() > frame.column_count && !frame.is_triangle
            {
                let message =
                    format!("no column has the name {} of this row; mend one of them", Quoted(name.raw));
                return Err(Fault::malformed(name.raw, message));
            }
        }
        vertices
    } else {
        // Rows that are only numbered leave the naming to the columns, unless those are too.
        let is_numbered = row_names.iter().all(|name| looks_numeric(name.raw));
        let has_better = !frame.column_names.iter().all(|name| is_placeholder(name.raw));
        let given =
            if row_names.is_empty() || is_numbered && has_better { &frame.column_names } else { row_names };
        add_names(&mut names, "", given, frame.column_count)?;
        let start = u32::from(frame.form == Form::LowerFromSecond);
        (start..names.len() as u32).take(firsts.len()).collect::<Vec<_>>()
    };
    match firsts.get(row_vertices.len()) {
        Some(extra) => Err(Fault::malformed(extra.raw, "the matrix has more rows than columns; mend it")),
        None => Ok(Placed { names, row_vertices }),
    }
}

/// Adds `count` vertices with the `given` names, or else with numbers from 1, behind a `prefix`.
fn add_names(names: &mut Names, prefix: &str, given: &[Cell<'_>], count: usize) -> Result<(), Fault> {
    for at in 0..count {
        let name = given.get(at).map_or_else(|| (at + 1).to_string().into(), |cell| cell.text());
        let next = names.len();
        if names.try_intern(&[prefix, &name].concat())? as usize != next {
            let message = format!("{} names two rows or two columns; give each its own name", Quoted(&name));
            return Err(Fault::malformed(given.get(at).map_or("", |cell| cell.raw), message));
        }
    }
    Ok(())
}
