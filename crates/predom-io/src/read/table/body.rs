//! Reading the edges of a table on all threads.
//!
//! Each task starts at a line break and takes it for the end of a row. Inside quotes that is wrong,
//! which shows when the part before ends elsewhere; such a part is read again from there.

use predom_graph::Weight;
use predom_graph::internal::{WeightColumn, parallel};

use super::cells::{Line, Rows};
use super::comments::is_edge_within;
use super::decimal::looks_numeric;
use super::header::is_same_row;
use super::layout::RowReader;
use crate::error::Fault;
use crate::read::draft::Tally;
use crate::read::text::{chunks, offset_in};
use crate::read::vertices::{Mentions, Vertices};

/// The edges of one run of rows.
#[derive(Default)]
pub(super) struct Part<'a> {
    /// The [keys](Vertices) of the ends.
    pub(super) ends: Vec<[u32; 2]>,
    pub(super) weights: WeightColumn,
    pub(super) tally: Tally,
    pub(super) repeated_headers: usize,
    pub(super) commented_edges: usize,
    /// The first text that may be the rest of a name.
    pub(super) unread_text: Option<&'a str>,
    /// The length of the text that is left after it.
    left: usize,
}

/// Reads all that is left of `rows`.
pub(super) fn read<'a>(
    rows: &Rows<'a>,
    reader: &RowReader<'_>,
    vertices: &Vertices,
) -> Result<Vec<Part<'a>>, Fault> {
    let text = rows.rest();
    let spans: Vec<_> =
        chunks(text).into_iter().map(|chunk| text.len() - offset_in(text, chunk)).chain([0]).collect();
    let read = |left: usize, until| Part::read(rows.on(&text[text.len() - left..]), until, reader, vertices);
    let guessed = parallel::map(spans.windows(2), |span| read(span[0], span[1]));
    let (mut parts, mut left) = (Vec::new(), text.len());
    for (span, part) in spans.windows(2).zip(guessed) {
        let part = if left == span[0] { part } else { read(left, span[1]) }?;
        left = part.left;
        parts.push(part);
    }
    Ok(parts)
}

impl<'a> Part<'a> {
    /// Reads `rows` until no more than `until` bytes are left.
    fn read(
        mut rows: Rows<'a>,
        until: usize,
        reader: &RowReader<'_>,
        vertices: &Vertices,
    ) -> Result<Part<'a>, Fault> {
        let (mut part, mut mentions, mut cells) = (Part::default(), Mentions::new(vertices)?, Vec::new());
        let layout = &reader.layout;
        let (is_plain, has_third) = (reader.is_plain(), layout.head.width == 3);
        let reads_third = has_third && layout.roles.weight.is_some();
        // Files that were joined repeat their header, but a row of numbers is an edge.
        let header =
            Some(layout.head.header()).filter(|names| !names.iter().all(|name| looks_numeric(name.raw)));
        while rows.rest().len() > until {
            if is_plain && let Some((numbers, third)) = rows.next_plain(has_third) {
                mentions.push_numbers(numbers)?;
                let weight = if reads_third { Some(layout.decimals.weight(third)?) } else { None };
                part.push_weight(numbers[0] == numbers[1], weight)?;
                continue;
            }
            match rows.next_line(&mut cells)? {
                Line::Empty => {}
                Line::Comment(line) => {
                    part.commented_edges += usize::from(is_edge_within(line, layout.head, layout.delimiter));
                }
                Line::Row if header.is_some_and(|header| is_same_row(&cells, header)) => {
                    part.repeated_headers += 1
                }
                Line::Row => {
                    let names = [reader.name(&cells, 0)?, reader.name(&cells, 1)?];
                    part.push_weight(names[0] == names[1], reader.weight(&cells)?)?;
                    part.unread_text = part.unread_text.or_else(|| reader.unread_text(&cells));
                    mentions.push_names(names)?;
                }
            }
        }
        part.weights.shrink_to_fit();
        Ok(Part { ends: mentions.into_keys()?, left: rows.rest().len(), ..part })
    }

    #[inline]
    fn push_weight(&mut self, is_loop: bool, weight: Option<Weight>) -> Result<(), Fault> {
        Ok(self.weights.push(self.tally.count(is_loop, weight))?)
    }
}
