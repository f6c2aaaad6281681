//! Tables: edge lists and matrices, by the [rule](super::rule).
//!
//! The [`dialect`] says how rows split into [`cells`], the [`head`] where the edges start, and the [`roles`] which
//! columns they are in. The [`body`] is held to that, and the [`checks`] then see all the edges. What the rule
//! leaves open is refused, with [`advice`] that has been tried.

mod advice;
mod body;
pub(super) mod cells;
pub(super) mod checks;
pub(super) mod column;
pub(crate) mod decimal;
pub(super) mod dialect;
mod dictionary;
mod head;
mod matrix;
pub(super) mod names;
mod reshape;
mod roles;
mod totals;

use predom_graph::internal::EdgeList;

use self::body::Body;
use self::cells::{Rows, is_tagged};
use self::checks::Edges;
use self::decimal::{Decimals, looks_numeric};
use self::head::Head;
use super::arrays::TableLayout;
use super::draft::{Direction, Draft};
use super::rule::{MOST_TITLE_ROWS, marks_no_end};
use super::text::{Words, line_of, offset_in, split_line};
use super::vertices::Vertices;
use super::weights::offering;
use crate::choices::{Delimiter, GraphFormat};
use crate::error::{Fault, ReadErrorKind};
use crate::options::ReadOptions;
use crate::quoted::counted;

/// Reads an edge list or a matrix.
pub(super) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let read = |text: &str, draft: &mut Draft<'_>| read(text, draft, false).map(drop);
    let plain = reshape::as_rows(text, draft);
    let (text, options) = (plain.as_deref().unwrap_or(text), draft.options);
    read(text, draft).map_err(|fault| advice::complete(fault, text, options, &read).locate(text))
}

/// The layout of a table of which `text` has some rows. Its weights and entries are left unread.
pub(super) fn layout(text: &str, draft: &mut Draft<'_>) -> Result<TableLayout, Fault> {
    let options = draft.options;
    read(text, draft, true).map_err(|fault| {
        advice::complete(fault, text, options, &|text, draft| read(text, draft, true).map(drop))
    })
}

/// KONECT files start with `% sym`, `% asym` or `% bip`, and the kind of their weights.
pub(super) fn konect_kind(text: &str) -> Option<[&str; 2]> {
    let mut words = Words(split_line(text).0.strip_prefix('%')?);
    Some([
        words.next().filter(|kind| ["sym", "asym", "bip"].contains(kind))?,
        words.next().unwrap_or_default(),
    ])
}

/// Whether a table with commas has a header with listed names for the ends.
pub(super) fn names_its_ends(text: &str) -> bool {
    let top = Rows::new(text, Delimiter::COMMA).sample();
    top.iter().take(MOST_TITLE_ROWS).any(|row| {
        names::pairs(row).iter().any(|pair| pair.words[0].len() > 1 || row[pair.ends[0]].raw.len() > 2)
    })
}

fn read(text: &str, draft: &mut Draft<'_>, is_sample: bool) -> Result<TableLayout, Fault> {
    let (options, konect) = (draft.options, konect_kind(text));
    if konect.is_some_and(|[_, weights]| weights == "dynamic") {
        let message =
            "this is a dynamic KONECT file, in which -1 removes an edge; list the edges of one time";
        return Err(Fault::new(ReadErrorKind::Unsupported, message).at(text));
    }
    let rows = dialect::rows(text, options.delimiter);
    let tagged = rows.keeping(|cells| cells.len() > 1 && is_tagged(cells[0].raw));
    let rows = if options.comments == Some(false) { tagged.clone() } else { rows };
    let top = rows.checked_sample()?;
    if top.is_empty() {
        if let ([first, _, ..], None) = (&tagged.sample()[..], options.comments) {
            return Err(checks::comment_doubt(split_line(&text[offset_in(text, first[0].raw)..]).0));
        }
        draft.guess("an edge list with no row");
        return Ok(TableLayout::Edges { ends: [0, 1], weight: None, spare_weights: Vec::new() });
    }
    let is_edge_list =
        options.format == Some(GraphFormat::EdgeList) || options.picks_ends() || konect.is_some();
    if (!is_edge_list || options.format == Some(GraphFormat::Matrix))
        && let Some(frame) = matrix::find(&rows, &top, options)?
    {
        if !is_sample {
            matrix::read(&frame, draft)?;
        }
        return Ok(TableLayout::Matrix { has_totals: frame.has_totals });
    }
    let mut options = options.clone();
    if konect.is_some() {
        (options.header, options.comments) = (Some(false), Some(true));
    }
    Reading { text, rows, options, konect: konect.map(|[kind, _]| kind), is_sample, may_be_numbered: true }
        .read(draft)
}

/// An edge list, and what is known of it so far.
struct Reading<'a> {
    text: &'a str,
    rows: Rows<'a>,
    options: ReadOptions,
    konect: Option<&'a str>,
    is_sample: bool,
    may_be_numbered: bool,
}

impl Reading<'_> {
    /// All the edges may show that the first row is a header, that comments are edges, or that a name is no number.
    /// The table is then read again.
    fn read(mut self, draft: &mut Draft<'_>) -> Result<TableLayout, Fault> {
        loop {
            let head = Head::find(&self.rows, &self.options)?;
            let first = head
                .names
                .first()
                .or(head.sample.first().map(|row| &row[0]))
                .map_or(self.text, |cell| cell.raw);
            match self.attempt(&head, draft) {
                Ok(Some(layout)) => return Ok(layout),
                Ok(None) => {}
                Err(fault) => return Err(fault.showing(head.excerpt(), first)),
            }
        }
    }

    fn attempt(&mut self, head: &Head<'_>, draft: &mut Draft<'_>) -> Result<Option<TableLayout>, Fault> {
        let options = &mut self.options;
        let roles = roles::assign(head, options, self.konect.is_some())?;
        let without_totals = totals::without_last_row(&head.body);
        let rows = without_totals.as_ref().unwrap_or(&head.body);
        let decimals = Decimals::new(
            options.decimal_mark,
            rows.clone(),
            roles.weight.map_or(0..0, |column| column..column + 1),
        );
        let sampled = &head.sample[..head.sample.len() - usize::from(without_totals.is_some())];
        let ends = sampled.iter().flat_map(|row| roles.ends.iter().filter_map(|&end| row.get(end)));
        let ends = ends.filter(|cell| !cell.raw.is_empty() && (cell.quoted || !marks_no_end(cell.raw)));
        let has_names = ends.clone().next().is_some();
        let mut scratch = Draft::new(draft.options);
        let body = Body {
            head,
            roles: &roles,
            decimals: (!self.is_sample).then_some(&decimals),
            attribute: if head.has_dictionaries {
                dictionary::weight_key(rows.clone(), &mut scratch)?
            } else {
                None
            },
            is_konect: self.konect.is_some(),
            is_two_mode: options.two_mode.unwrap_or(self.konect == Some("bip")),
            is_numbered: self.may_be_numbered
                && has_names
                && ends.clone().all(|cell| looks_numeric(cell.raw) || marks_no_end(cell.raw)),
            is_quoted: has_names && ends.clone().all(|cell| cell.quoted),
        };
        let vertices = Vertices::for_text(self.text);
        let mut parts = body.read(rows, &vertices)?;
        if parts.iter().any(|part| part.has_word) && parts.iter().any(|part| part.has_respelled) {
            self.may_be_numbered = false;
            return Ok(None);
        }
        let names = vertices.number(parts.iter_mut().map(|part| part.ends.as_flattened_mut()).collect())?;
        let edges = Edges { head, roles: &roles, parts: &parts, names: &names };
        edges.refuse_lack_of_edges()?;
        if head.names.is_empty()
            && !head.has_dictionaries
            && options.header.is_none()
            && edges.starts_with_header()?
        {
            options.header = Some(true);
            return Ok(None);
        } else if options.comments.is_none() && edges.has_marked_edges()? {
            options.comments = Some(false);
            return Ok(None);
        } else if options.two_mode.is_none() {
            if !options.picks_ends() {
                edges.refuse_vertex_table()?;
            }
            checks::refuse_two_kinds(edges.columns(), edges.ends(), &names)?;
        }

        parts.iter().for_each(|part| draft.add_tally(part.tally));
        draft.guess(format!("an edge list split at each {}", rows.delimiter));
        draft.guess_if(head.title_rows > 0, counted(head.title_rows, "title row", "title rows"));
        draft.guess(head.names.first().map_or("no header".to_owned(), |cell| {
            format!("header on line {}", line_of(self.text, cell.raw))
        }));
        draft.guess(format!(
            "edges from {} to {}",
            head.titles(&roles.ends[..1]),
            head.titles(&roles.ends[1..])
        ));
        let weights = match roles.weight {
            _ if !draft.has_weights() => "unweighted".to_owned(),
            Some(column) => format!("weights in {}", head.titles(&[column])),
            None => "weights in dictionaries".to_owned(),
        };
        let offers = !options.unweighted && options.weight.is_none() && !roles.spare.is_empty();
        draft.guess(offering(weights, if offers { head.titles(&roles.spare) } else { String::new() }));
        draft.take_guesses(scratch);
        decimals.describe(body.is_two_mode, draft);
        let repeats = parts.iter().map(|part| part.repeated_headers).sum();
        draft.guess_if(repeats > 0, counted(repeats, "repeat of the header", "repeats of the header"));
        draft.guess_if(without_totals.is_some(), "a last row of totals");
        (draft.names, draft.direction) = (names, Direction::of(self.konect == Some("asym")));
        parts.into_iter().for_each(|part| draft.add_edges(EdgeList::new(part.ends, part.weights)));
        let weight = roles.weight.filter(|&column| column < head.width);
        Ok(Some(TableLayout::Edges { ends: roles.ends, weight, spare_weights: roles.spare }))
    }
}
