//! The lines of the vertices, read on all threads.

use std::ops::Range;

use predom_graph::Weight;
use predom_graph::internal::{WeightColumn, bounds, joined, parallel};

use super::Header;
use crate::error::{Fault, ReadErrorKind};
use crate::limits::MOST_ELEMENTS;
use crate::message;
use crate::quoted::Quoted;
use crate::read::draft::{Arcs, Draft, missing_weight};
use crate::read::text::{Words, chunks, uncommented_lines};
use crate::remedy::Remedy;

/// The sorted rows of the vertices that have a line.
pub(super) struct Listed {
    pub(super) arcs: Arcs,
    /// Whether there is a self-loop, a repeat or a zero, which the policy has to deal with.
    pub(super) irregular: bool,
}

pub(super) fn row(arcs: &Arcs, vertex: u32) -> Range<usize> {
    arcs.first[vertex as usize] as usize..arcs.first[vertex as usize + 1] as usize
}

/// The tail, the head and the index of each arc.
pub(super) fn each_arc(arcs: &Arcs) -> impl Iterator<Item = (u32, u32, usize)> {
    (0..arcs.first.len() as u32 - 1)
        .flat_map(move |tail| row(arcs, tail).map(move |arc| (tail, arcs.heads[arc], arc)))
}

/// Reads the `body` that follows the `header`.
pub(super) fn read(header: &Header<'_>, body: &str, draft: &Draft<'_>) -> Result<Listed, Fault> {
    let chunks = chunks(body);
    let line_counts = parallel::map(&chunks, |chunk| uncommented_lines(chunk).count());
    let parts = parallel::map(chunks.iter().zip(bounds(line_counts)), |(chunk, first_vertex)| {
        Part::read(header, chunk, first_vertex, draft)
    });
    let parts = parts.into_iter().collect::<Result<Vec<_>, _>>()?;
    let starts = bounds(parts.iter().map(|part| part.heads.len()));
    if starts[parts.len()] / 2 > MOST_ELEMENTS {
        let message = format!("there are over {MOST_ELEMENTS} edges");
        return Err(Fault::new(ReadErrorKind::TooLarge, message).at(header.line));
    }
    let heads = joined(&starts, |at, heads| heads.copy_from_slice(&parts[at].heads));
    let ends =
        parts.iter().zip(starts).flat_map(|(part, start)| part.ends.iter().map(move |end| start + end));
    let first = Vec::from_iter([0].into_iter().chain(ends).map(|end| end as u32));
    let irregular = parts.iter().any(|part| part.irregular);
    let weights = WeightColumn::concat(parts.into_iter().map(|part| part.weights).collect());
    Ok(Listed { arcs: Arcs { first, heads, weights }, irregular })
}

/// The rows of one run of lines.
#[derive(Default)]
struct Part {
    ends: Vec<usize>,
    heads: Vec<u32>,
    weights: WeightColumn,
    irregular: bool,
}

impl Part {
    fn read(header: &Header<'_>, text: &str, first_vertex: usize, draft: &Draft<'_>) -> Result<Part, Fault> {
        let (mut part, mut row) = (Part::default(), Vec::new());
        for (vertex, line) in (first_vertex..).zip(uncommented_lines(text)) {
            if vertex < header.vertex_count {
                let start = part.heads.len();
                part.read_row(header, line, &mut row, draft)?;
                let heads = &part.heads[start..];
                part.irregular |= heads.contains(&(vertex as u32)) || !heads.is_sorted_by(|a, b| a < b);
                part.ends.push(part.heads.len());
            } else if !line.is_empty() {
                let message = message!(
                    "the header declares {} vertices, and this line is one too many (an empty line is a vertex too); \
                     mend the file, or name another {}",
                    header.vertex_count,
                    Remedy::FORMAT
                );
                return Err(Fault::malformed(line, message));
            }
        }
        part.heads.shrink_to_fit();
        part.weights.shrink_to_fit();
        Ok(part)
    }

    /// Appends the arcs on `line`, sorted. `row` is scratch space.
    fn read_row(
        &mut self,
        header: &Header<'_>,
        line: &str,
        row: &mut Vec<(u32, Weight)>,
        draft: &Draft<'_>,
    ) -> Result<(), Fault> {
        let &Header { vertex_count, vertex_fields, weighted, .. } = header;
        let mut words = Words(line);
        let numbers = words.by_ref().take(vertex_fields).filter(|word| word.parse::<f64>().is_ok());
        if !line.is_empty() && numbers.count() < vertex_fields {
            let message = format!(
                "by the header's fmt each line starts with {vertex_fields} numbers about its vertex, not as {} does",
                Quoted(line)
            );
            return Err(Fault::malformed(line, message));
        }
        if weighted {
            row.clear();
            while let Some(head) = words.next_vertex(vertex_count)? {
                let weight = draft.weight(words.next().ok_or_else(|| missing_weight(line))?)?;
                row.push((head, weight.unwrap_or(Weight::ONE)));
            }
            row.sort_unstable();
            for &(head, weight) in &*row {
                self.irregular |= weight == Weight::ZERO;
                self.heads.push(head);
                self.weights.push(weight);
            }
        } else {
            let start = self.heads.len();
            while let Some(head) = words.next_vertex(vertex_count)? {
                self.heads.push(head);
                self.weights.push(Weight::ONE);
            }
            self.heads[start..].sort_unstable();
        }
        Ok(())
    }
}
