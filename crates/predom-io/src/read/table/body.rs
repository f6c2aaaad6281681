//! Reading the edges of a table on all threads, and holding each row to what the first ones showed.
//!
//! Each task starts at a line break and takes it for the end of a row. Inside quotes that is wrong,
//! which shows when the part before ends elsewhere; such a part is read again from there.

use std::borrow::Cow;

use predom_graph::Weight;
use predom_graph::internal::{WeightColumn, parallel};

use super::cells::{Cell, Line, Rows};
use super::decimal::{Decimals, looks_numeric};
use super::dictionary;
use super::head::{Head, is_same_row};
use super::roles::{Roles, weight_doubt};
use crate::choices::Delimiter;
use crate::error::Fault;
use crate::formula::{TREE_COLUMNS, without_guard};
use crate::message;
use crate::quoted::Quoted;
use crate::read::draft::{SIDES, Tally, bad_weight, missing_weight};
use crate::read::rule::{MISSING_VALUES, marks_no_end};
use crate::read::text::{as_integer, chunks, offset_in};
use crate::read::vertices::{Mentions, Vertices};
use crate::remedy::Remedy;

/// The edges of one run of rows. A row with one end is a loop of weight zero, which no graph keeps.
#[derive(Default)]
pub(super) struct Part<'a> {
    /// The [keys](Vertices) of the ends.
    pub(super) ends: Vec<[u32; 2]>,
    pub(super) weights: WeightColumn,
    pub(super) tally: Tally,
    pub(super) repeated_headers: usize,
    pub(super) comments: Vec<&'a str>,
    /// Whether the names were taken for numbers and one is none, and whether that has changed or dropped any.
    pub(super) has_word: bool,
    pub(super) has_respelled: bool,
    /// The length of the text that is left after it.
    left: usize,
}

/// How the rows of a table are read as edges.
pub(super) struct Body<'a> {
    pub(super) head: &'a Head<'a>,
    pub(super) roles: &'a Roles,
    /// There are none where the weights are left to the caller.
    pub(super) decimals: Option<&'a Decimals<'a>>,
    /// The key of the weights in networkx's dictionaries.
    pub(super) attribute: Option<String>,
    /// KONECT's rows may have further cells or not.
    pub(super) is_konect: bool,
    pub(super) is_two_mode: bool,
    /// Whether the names are all numbers, and whether they are all in quotes.
    pub(super) is_numbered: bool,
    pub(super) is_quoted: bool,
}

impl<'a> Body<'a> {
    pub(super) fn read(&self, rows: &Rows<'a>, vertices: &Vertices) -> Result<Vec<Part<'a>>, Fault> {
        let text = rows.rest();
        let spans = Vec::from_iter(
            chunks(text).into_iter().map(|chunk| text.len() - offset_in(text, chunk)).chain([0]),
        );
        let read = |left: usize, until| self.read_part(rows.on(&text[text.len() - left..]), until, vertices);
        let guessed = parallel::map(spans.windows(2), |span| read(span[0], span[1]));
        let (mut parts, mut left) = (Vec::new(), text.len());
        for (span, part) in spans.windows(2).zip(guessed) {
            let part = if left == span[0] { part } else { read(left, span[1]) }?;
            left = part.left;
            parts.push(part);
        }
        Ok(parts)
    }

    /// Reads `rows` for as long as more than `until` bytes are left.
    fn read_part(&self, mut rows: Rows<'a>, until: usize, vertices: &Vertices) -> Result<Part<'a>, Fault> {
        let (mut part, mut mentions, mut cells) = (Part::default(), Mentions::new(vertices), Vec::new());
        let (head, roles) = (self.head, self.roles);
        let is_filled = |column: usize| {
            head.sample.iter().any(|row| row.get(column).is_some_and(|cell| !cell.raw.is_empty()))
        };
        // A column that is empty from the start is unused, and a plain list may leave a 1 out.
        // Elsewhere an empty cell is how a data frame writes NaN.
        let has_weights = roles.weight.is_some_and(is_filled);
        let needs_weights = has_weights && !(head.names.is_empty() && rows.delimiter == Delimiter::SPACE);
        let has_third = head.width == 3;
        let is_plain = roles.ends == [0, 1]
            && (head.width == 2 && !has_weights || has_third && roles.constants.is_empty())
            && !head.has_dictionaries
            && !self.is_two_mode;
        let thirds = self.decimals.filter(|_| has_third && roles.weight.is_some());
        // Files that were joined repeat their header, but a row of numbers is an edge.
        let may_repeat = !head.names.iter().all(|name| looks_numeric(name.raw));
        let is_exported_tree = head.names.iter().map(|cell| cell.raw).eq(TREE_COLUMNS);
        while rows.rest().len() > until {
            if is_plain && let Some((numbers, third)) = rows.next_plain(has_third) {
                mentions.push_numbers(numbers);
                let weight = thirds.map(|decimals| decimals.weight(third)).transpose()?;
                part.weights.push(part.tally.count(numbers[0] == numbers[1], weight));
                continue;
            }
            match rows.next_line(&mut cells)? {
                Line::Comment(line) if head.names.is_empty() => part.comments.push(line),
                Line::Empty | Line::Comment(_) => {}
                Line::Row if may_repeat && is_same_row(&cells, &head.names) => part.repeated_headers += 1,
                Line::Row => {
                    if cells.len() != head.width.max(2) || !roles.constants.is_empty() {
                        self.check(&cells)?;
                    }
                    let source = self.name(&cells, 0, is_exported_tree, &mut part);
                    match [source, self.name(&cells, 1, is_exported_tree, &mut part)] {
                        [Some(source), Some(target)] => {
                            part.weights.push(
                                part.tally.count(source == target, self.weight(&cells, needs_weights)?),
                            );
                            mentions.push_names([source, target]);
                        }
                        [Some(name), None] | [None, Some(name)] => {
                            part.tally.lone_ends += 1;
                            part.weights.push(Weight::ZERO);
                            mentions.push_names([name.clone(), name]);
                        }
                        [None, None] => part.tally.endless_rows += 1,
                    }
                }
            }
        }
        part.weights.shrink_to_fit();
        Ok(Part { ends: mentions.into_keys()?, left: rows.rest().len(), ..part })
    }

    /// The name of the source, or for `end` 1 of the target, unless it is missing.
    #[inline(always)]
    fn name(
        &self,
        cells: &[Cell<'a>],
        end: usize,
        is_guarded: bool,
        part: &mut Part<'_>,
    ) -> Option<Cow<'a, str>> {
        let cell = *cells.get(self.roles.ends[end]).filter(|cell| !cell.raw.is_empty())?;
        if !(cell.quoted || is_guarded || self.is_quoted || self.is_numbered || self.is_two_mode) {
            return Some(cell.raw.into());
        }
        let mut name = if is_guarded { Cell { raw: without_guard(cell.raw), ..cell } } else { cell }.text();
        if self.is_quoted && !cell.quoted && marks_no_end(cell.raw) {
            return None;
        } else if is_guarded && cell.quoted {
            // An export has put it in quotes so that it stays as it is.
        } else if self.is_numbered && !cell.raw.bytes().all(|byte| byte.is_ascii_digit()) {
            if marks_no_end(cell.raw) {
                part.has_respelled = true;
                return None;
            } else if let Some(integer) = as_integer(cell.raw) {
                (name, part.has_respelled) = (integer.into(), true);
            } else {
                part.has_word |= !looks_numeric(cell.raw);
            }
        }
        Some(if self.is_two_mode { [SIDES[end], &name].concat().into() } else { name })
    }

    /// A row of another width than the rest may have a delimiter inside a name or a number, or be cut off.
    fn check(&self, cells: &[Cell<'_>]) -> Result<(), Fault> {
        let (Body { head, roles, .. }, delimiter) = (self, self.head.body.delimiter);
        for &column in &roles.constants {
            if let Some(cell) = cells.get(column).filter(|cell| !MISSING_VALUES.contains(&cell.raw))
                && !head.column(column).values.contains(cell.raw)
            {
                return Err(weight_doubt(head, &[column], "may or may not hold the weights").at(cell.raw));
            }
        }
        let (count, past_ends) = (cells.len(), roles.ends[0].max(roles.ends[1]) + 1);
        let is_spaced = delimiter == Delimiter::SPACE;
        let fault = if count < 2 || is_spaced && count < past_ends {
            message!(
                "an edge needs two names, but split at each {delimiter} this row has too few; mend or remove it"
            )
        } else if count == head.width
            || self.is_konect
            || head.has_dictionaries
            || cells.get(head.width..).is_some_and(|extra| extra.iter().all(|cell| cell.raw.is_empty()))
            || count < head.width && !(is_spaced && head.names.is_empty())
            // With no header to go by, a weight right after the ends may come and go.
            || head.names.is_empty()
                && count.max(head.width) == past_ends + 1
                && cells.get(past_ends).is_none_or(|cell| looks_numeric(cell.raw))
        {
            return Ok(());
        } else {
            message!(
                "split at each {delimiter} this row has {count} cells where {} are expected; \
                 a name or number with that sign in it needs quotes",
                head.width
            )
        };
        Err(Fault::malformed(
            cells[0].raw,
            message!("{}, or name another {} or {}", fault, Remedy::DELIMITER, Remedy::FORMAT),
        ))
    }

    #[inline]
    fn weight(&self, cells: &[Cell<'_>], is_needed: bool) -> Result<Option<Weight>, Fault> {
        if self.head.has_dictionaries {
            return self.weight_in_dictionary(cells);
        }
        let Some((column, decimals)) = self.roles.weight.zip(self.decimals) else { return Ok(None) };
        match cells.get(column).filter(|cell| !cell.raw.is_empty()) {
            Some(cell) => decimals.weight(cell.raw).map(Some),
            None if is_needed => Err(missing_weight(cells[0].raw)),
            None => Ok(None),
        }
    }

    fn weight_in_dictionary(&self, cells: &[Cell<'_>]) -> Result<Option<Weight>, Fault> {
        let Some(cell) = cells.get(2) else { return Ok(None) };
        let entries = dictionary::entries(cell.raw).filter(|_| cells.len() == 3).ok_or_else(|| {
            let message = format!(
                "expected attributes like {{'weight': 1}}, not {}; a name with a space needs quotes",
                Quoted(cell.raw)
            );
            Fault::malformed(cell.raw, message)
        })?;
        let entry = entries.into_iter().find(|&(key, _)| Some(key) == self.attribute.as_deref());
        entry.map(|(_, word)| word.parse().map_err(|error| bad_weight(word, error).at(word))).transpose()
    }
}
