//! Whether a table is a matrix.

use foldhash::HashSet;

use super::frame::{Form, Frame, as_number, is_numbering, is_word};
use crate::choices::GraphFormat;
use crate::error::Fault;
use crate::limits::MOST_COLUMNS;
use crate::message;
use crate::options::ReadOptions;
use crate::read::rule::{EVIDENT_SIZE, MOST_TITLE_ROWS, TOP_ROWS};
use crate::read::table::cells::{Cell, Row, Rows, filled, trimmed};
use crate::read::table::decimal::looks_numeric;
use crate::read::table::names::{is_placeholder, pairs, weight_rank};
use crate::read::text::is_digits;
use crate::remedy::Remedy;

/// The frame of the table of `rows`, which starts with `top`, if it is said to be a matrix or evidently is one.
pub(in crate::read::table) fn find<'a>(
    rows: &Rows<'a>,
    top: &[Row<'a>],
    options: &ReadOptions,
) -> Result<Option<Frame<'a>>, Fault> {
    let titles =
        top.iter().take(MOST_TITLE_ROWS.min(top.len() - 1)).take_while(|row| filled(row) == 1).count();
    if options.two_mode == Some(true) {
        return rectangle(&rows.skipping(titles)?, &top[titles..], options);
    }
    // Only a triangle has more rows than its first ones have cells. A header and totals come on top.
    let widest = top.iter().map(Vec::len).max().unwrap_or(0) + titles + 2;
    let most_rows = if widest >= TOP_ROWS { MOST_COLUMNS + widest } else { widest };
    let (count, mut fallback) = (rows.count_up_to(most_rows + 1), None);
    // A row with one cell may be a title, or the top of a triangle.
    let ways =
        (0..=titles).filter(|_| count <= most_rows).flat_map(|titles| [(titles, true), (titles, false)]);
    for (titles, has_header) in ways.filter(|way| options.header.is_none_or(|stated| stated == way.1)) {
        let (skipped, header) = if has_header { (titles + 1, &top[titles][..]) } else { (titles, &[][..]) };
        let body = rows.skipping(skipped)?;
        let [named, bare] = [true, false]
            .map(|has_names| Frame::new(body.clone(), &top[skipped..], count - skipped, has_names));
        let frames = named.without_totals(header).into_iter().chain([(named, header), (bare, header)]);
        for frame in frames.filter_map(|(frame, header)| frame.square(header)) {
            if is_evident(&frame, header, options)? {
                return Ok(Some(frame));
            } else if !has_header || header.iter().any(is_word) || options.header.is_some() {
                fallback.get_or_insert(frame);
            }
        }
    }
    if options.format != Some(GraphFormat::Matrix) {
        return Ok(None);
    }
    let message = message!(
        "this is no square matrix of numbers; mend it, or pass {} if its rows and columns are different things",
        Remedy::TWO_MODE
    );
    fallback.map(Some).ok_or_else(|| Fault::malformed(top[0][0].raw, message))
}

/// A matrix of two modes has any number of rows. Unless it is stated, it needs names on both sides.
fn rectangle<'a>(
    rows: &Rows<'a>,
    top: &[Row<'a>],
    options: &ReadOptions,
) -> Result<Option<Frame<'a>>, Fault> {
    let first = trimmed(&top[0]);
    let is_short = top.len() > 1 && top[1..].iter().all(|row| row.len() == top[0].len() + 1);
    let has_corner = is_short || first[0].raw.is_empty();
    let has_header = options.header.unwrap_or(has_corner || first[1..].iter().any(is_word));
    let (rows, top) = (rows.skipping(has_header.into())?, &top[usize::from(has_header)..]);
    let has_row_names = has_header && has_corner || top.iter().any(|row| is_word(&row[0]));
    let mut frame = Frame::new(rows, top, top.len(), has_row_names);
    let is_named =
        has_header && first.len() > 2 && !heads_edges(first) && top.iter().all(|row| is_word(&row[0]));
    if options.format != Some(GraphFormat::Matrix) && !(is_named && frame.is_grid(0)) {
        return Ok(None);
    }
    frame.row_count = frame.body.count_up_to(usize::MAX);
    let (mut frame, first) = frame.without_totals(first).filter(|_| has_header).unwrap_or((frame, first));
    let entries = &first[usize::from(has_row_names && !(has_header && is_short))..];
    (frame.columns, frame.size) = (if has_header { entries.to_vec() } else { Vec::new() }, entries.len());
    Ok(Some(frame))
}

/// Whether `header` is that of a few edges that happen to form a square.
fn heads_edges(header: &[Cell<'_>]) -> bool {
    pairs(header).iter().any(|pair| pair.words[0] != "a" && !is_placeholder(header[pair.ends[0]].raw))
        || header.len() < EVIDENT_SIZE
            && header.iter().any(|cell| cell.raw.len() > 1 && weight_rank(cell.raw).is_some())
}

/// Whether the names, the size or the entries of a square show that it is no edge list, and of one mode.
fn is_evident(frame: &Frame<'_>, header: &[Cell<'_>], options: &ReadOptions) -> Result<bool, Fault> {
    let is_all_quoted = frame.entries().flatten().all(|cell| cell.quoted);
    let is_like_entries =
        header.iter().all(|cell| (is_all_quoted || !cell.quoted) && looks_numeric(cell.raw));
    if frame.is_named_alike && is_like_entries && header.len() > frame.size {
        return if options.header.is_some() { Ok(frame.size > 3) } else { has_numbers_for_names(frame) };
    } else if frame.is_named_alike && frame.row_count > 1 {
        return Ok(true);
    }
    let (size, columns) = (frame.size, frame.columns.iter().map(|cell| cell.raw));
    let is_symmetric = frame.each(|row, column, entry| entry == frame.entry(column, row));
    let is_constant = frame.each(|row, column, entry| row != column || entry == frame.entry(0, 0));
    let has_no_loop = is_constant && frame.entry(0, 0) == "0";
    let (has_header, has_text_rows) = (!header.is_empty(), !frame.row_names().all(looks_numeric));
    let is_numbered = has_header && is_numbering(columns.clone());
    let has_sound_names = match (has_header, frame.has_row_names) {
        _ if heads_edges(header) => false,
        // Different names on the two sides are two modes.
        (true, true) => {
            !is_like_entries && (is_numbering(frame.row_names()) || columns.clone().all(is_placeholder))
        }
        (true, false) => !columns.clone().any(looks_numeric) || is_numbered || is_symmetric && size > 3,
        (false, true) => has_text_rows || size > 4 && is_numbering(frame.row_names()),
        (false, false) => true,
    };
    let has_sound_entries = match size {
        _ if frame.form != Form::Full => frame.row_count > 2 && !lists_neighbors(&frame.top),
        ..=1 => false,
        2 => has_no_loop && is_symmetric && has_header && (options.header.is_some() || !is_like_entries),
        // Three rows of three numbers are usually weighted edges.
        3 if !frame.has_row_names => {
            let is_binary = !has_header && frame.each(|_, _, entry| ["0", "1"].contains(&entry));
            has_no_loop || is_binary || is_symmetric && (is_constant || is_numbered)
        }
        _ => {
            let is_large =
                size > 3 && is_numbered || size > 4 && is_constant || size >= EVIDENT_SIZE && !has_text_rows;
            has_no_loop || is_symmetric || is_large || frame.is_triangle()
        }
    };
    Ok(has_sound_names && has_sound_entries)
}

/// Whether the first row and column are names although all are numbers. Any symmetric matrix has them alike.
fn has_numbers_for_names(frame: &Frame<'_>) -> Result<bool, Fault> {
    let (names, count) = (frame.columns.iter().map(|cell| cell.raw), frame.top.len() * frame.size);
    let zeros = frame.entries().flatten().filter(|cell| as_number(cell.raw) == "0").count();
    let may_be_names = frame.size > 3
        && HashSet::from_iter(names.clone().filter(|name| is_digits(name))).len() == frame.size;
    let is_sparse = (count / 2..count).contains(&zeros);
    if may_be_names && !is_sparse && is_numbering(names) {
        let choices =
            [Remedy::HEADER, Remedy::NO_HEADER].map(|remedy| vec![Remedy::FORMAT.to("matrix"), remedy]);
        return Err(Fault::doubt("the first row and column of this matrix may be names or entries", choices)
            .at(frame.columns[0].raw));
    }
    Ok(may_be_names && is_sparse)
}

/// In an adjacency list, each row starts with a vertex of its own and goes on with those of others.
fn lists_neighbors(rows: &[Row<'_>]) -> bool {
    let firsts = HashSet::from_iter(rows.iter().map(|row| row[0].raw));
    firsts.len() == rows.len()
        && rows.iter().flat_map(|row| trimmed(row)).all(|cell| firsts.contains(cell.raw))
}
