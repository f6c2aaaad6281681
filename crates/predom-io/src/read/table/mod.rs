//! Edge lists: tables with an edge a row.
//!
//! The [`dialect`] says how rows split into [`cells`], the [`head`] where the edges start, and the
//! [`roles`] which columns they are in. The [`body`] is then held to that [`layout`], so that a wrong
//! guess, or a name with a delimiter in it, is an error and not another graph.

mod body;
mod brackets;
pub(super) mod cells;
mod column;
mod comments;
pub(super) mod decimal;
pub(super) mod dialect;
mod dictionary;
pub(super) mod evidence;
pub(super) mod head;
pub(super) mod header;
mod layout;
pub(super) mod matrix;
mod places;
pub(super) mod roles;
mod suspicion;
pub(super) mod vocabulary;

use predom_graph::internal::EdgeList;

use self::body::Part;
use self::cells::Rows;
use self::decimal::Decimals;
use self::evidence::Evidence;
use self::head::Head;
use self::layout::{Layout, RowReader, SIDES, SPLIT_NAME_MEND};
use super::attributes::offering;
use super::draft::{Direction, Draft};
use super::suspicion::{numbers_spelled_twice, sides_collide};
use super::text::{Words, line_of, split_line};
use super::vertices::Vertices;
use crate::choices::{DecimalMark, Delimiter, GraphFormat};
use crate::error::{Fault, ReadErrorKind};
use crate::message;
use crate::note::Note;
use crate::quoted::{Quoted, counted};
use crate::remedy::Remedy;

/// In a list no longer than this, the first edge often happens to count the others.
const MOST_EDGES_BY_CHANCE: usize = 12;

/// Reads an edge list, or a matrix if the table is one and the options leave that open.
pub(super) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    if let Some(plain) = brackets::strip(text)? {
        draft.guess("rows in brackets");
        return parse_plain(&plain, draft).map_err(|fault| fault.locate(&plain));
    }
    parse_plain(text, draft)
}

fn parse_plain(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let options = draft.options;
    let rows = dialect::rows(text, options.delimiter);
    let sample = rows.checked_sample()?;
    if sample.is_empty() {
        draft.guess("an edge list with no row");
        let comments = rows.leading_comments().filter(|line| comments::is_tagged_row(line, rows.delimiter));
        draft.count(Note::CommentedEdges, comments.count());
        return Ok(());
    }
    let is_edge_list = options.format == Some(GraphFormat::EdgeList)
        || options.source_column.is_some()
        || options.target_column.is_some()
        || konect_kind(text).is_some();
    if !is_edge_list && matrix::parse_if_found(text, &rows, &sample, draft)? {
        return Ok(());
    }
    if sample.len() == 1 {
        // A header with nothing but comments below it shows that those are edges.
        let mut tagged = rows.past_comments();
        tagged.tags_are_names = [true; 2];
        let head = Head::new(&tagged, tagged.checked_sample().unwrap_or(sample.clone()), options);
        if head.has_header && !head.edges.is_empty() && head.width == head.names.len() {
            return read_edges(text, &tagged, &head, draft);
        }
    }
    let head = Head::new(&rows, sample, options);
    read_edges(text, &rows, &head, draft)
}

/// KONECT files start with `% sym`, `% asym` or `% bip`, and the kind of their weights.
pub(super) fn konect_kind(text: &str) -> Option<&str> {
    Words(split_line(text).0.strip_prefix('%')?).next().filter(|kind| ["sym", "asym", "bip"].contains(kind))
}

/// Whether a table has a header with usual names for the ends.
pub(super) fn names_its_ends(text: &str, delimiter: Delimiter) -> bool {
    let top = Rows::new(text, delimiter).sample();
    top.iter().take(header::MOST_TITLE_ROWS).any(|row| !vocabulary::usual_pairs(row).is_empty())
}

fn read_edges<'a>(
    text: &'a str,
    rows: &Rows<'a>,
    head: &'a Head<'a>,
    draft: &mut Draft<'_>,
) -> Result<(), Fault> {
    let (options, konect) = (draft.options, konect_kind(text));
    let edges = if head.skipped_rows == 0 { rows.past_comments() } else { rows.skipping(head.skipped_rows)? };
    let roles = roles::assign(&Evidence::new(head, edges.clone()), options, konect.is_some())
        .map_err(|fault| fault.at(head.first_row[0].raw))?;
    let weights = roles.weight.map_or(0..0, |column| column..column + 1);
    let decimals = &Decimals::new(options.decimal_mark, edges.clone(), weights);
    let reader = RowReader::new(Layout {
        head,
        roles: &roles,
        options,
        delimiter: rows.delimiter,
        decimals,
        attribute: if head.has_dictionaries { dictionary::weight_key(edges.clone(), draft)? } else { None },
        is_konect: konect.is_some(),
        is_two_mode: options.two_mode.unwrap_or(konect == Some("bip")),
    });
    let vertices = Vertices::for_text(text);
    let mut parts = body::read(&edges, &reader, &vertices)?;
    draft.names = vertices.number(parts.iter_mut().map(|part| part.ends.as_flattened_mut()).collect())?;

    draft.direction = Direction::of(konect == Some("asym"));
    parts.iter().for_each(|part| draft.add_tally(part.tally));
    describe(text, &reader.layout, &parts, draft);
    warn(text, &reader.layout, &parts, draft)?;
    let above = rows.leading_comments().filter(|line| comments::is_edge_above(line, head, rows.delimiter));
    let within: usize = parts.iter().map(|part| part.commented_edges).sum();
    draft.count(Note::CommentedEdges, above.count() + within);
    parts.into_iter().for_each(|part| draft.add_edges(EdgeList::new(part.ends, part.weights)));
    Ok(())
}

/// Notes what was guessed about rows and columns.
fn describe(text: &str, layout: &Layout<'_>, parts: &[Part<'_>], draft: &mut Draft<'_>) {
    let Layout { head, roles, delimiter, .. } = layout;
    draft.guess(format!("an edge list split at each {delimiter}"));
    if head.title_rows > 0 {
        draft.guess(counted(head.title_rows, "title row", "title rows"));
    }
    draft.guess(match head.names.first() {
        Some(cell) => format!("header on line {}", line_of(text, cell.raw)),
        None => "no header".to_owned(),
    });
    draft.guess(format!("edges from {} to {}", head.title(roles.ends[0]), head.title(roles.ends[1])));
    let weights = match roles.weight {
        _ if !draft.has_weights() => "unweighted".to_owned(),
        Some(column) => format!("weights in {}", head.title(column)),
        None => "weights in dictionaries".to_owned(),
    };
    draft.guess(offering(weights, roles.spare_weights.iter().map(|&column| head.title(column))));
    describe_cells(layout.decimals, layout.is_two_mode, draft);
    let repeats = parts.iter().map(|part| part.repeated_headers).sum();
    if repeats > 0 {
        draft.guess(counted(repeats, "repeat of the header", "repeats of the header"));
    }
}

fn describe_cells(decimals: &Decimals<'_>, is_two_mode: bool, draft: &mut Draft<'_>) {
    if decimals.mark() == Some(DecimalMark::Comma) {
        draft.guess("decimal commas");
    }
    if is_two_mode {
        draft.guess(format!("two-mode, with {} before the names of the two sides", SIDES.join(" and ")));
    }
}

/// Notes each doubt about the reading.
fn warn(text: &str, layout: &Layout<'_>, parts: &[Part<'_>], draft: &mut Draft<'_>) -> Result<(), Fault> {
    let Layout { head, roles, options, .. } = layout;
    let unread = parts.iter().find_map(|part| part.unread_text).map(|word| {
        message!(
            "left text after the two names unread, first {} on line {}; {SPLIT_NAME_MEND}; if the names are whole, pass {}",
            Quoted(word),
            line_of(text, word),
            Remedy::ends(roles.ends, true)
        )
    });
    draft.suspect(roles.doubt.clone().or(unread));
    draft.suspect(numbers_spelled_twice(&draft.names));
    draft.suspect(suspicion::missing_ids(layout, &draft.names));
    if options.two_mode.is_none() {
        let (columns, ends) =
            (roles.ends.map(|end| head.name(end)), parts.iter().flat_map(|part| &part.ends));
        draft.suspect(sides_collide(columns, ends, draft.has_loops(), &draft.names)?);
    }
    if head.has_header || head.has_dictionaries || options.header.is_some() {
        return Ok(());
    }
    draft.possible_header = suspicion::names_among_words(head, roles.ends).filter(|_| head.names.is_empty());
    let edge_count = parts.iter().map(|part| part.ends.len()).sum();
    if suspicion::starts_with_counts(head, edge_count, draft.names.len()) {
        if edge_count > MOST_EDGES_BY_CHANCE {
            let message = message!(
                "this row may be an edge, or the numbers of vertices and edges; say which with {} or {}",
                Remedy::NO_HEADER,
                Remedy::HEADER
            );
            return Err(Fault::new(ReadErrorKind::Ambiguous, message).at(head.first_row[0].raw));
        }
        draft.guess(message!(
            "the first row as an edge ({} skips it, if it counts the vertices and edges)",
            Remedy::HEADER
        ));
    }
    Ok(())
}
