//! The rule that each edge stands at both its ends, with one weight.

use predom_graph::Weight;
use predom_graph::internal::parallel;
use prefetch_index::prefetch_index;

use super::rows::row;
use crate::error::{Fault, ReadErrorKind};
use crate::message;
use crate::read::draft::Arcs;
use crate::read::text::{line_of, uncommented_lines};
use crate::remedy::Remedy;

/// How many arcs ahead the start of a head's row is fetched. The row itself is fetched half as far.
const LOOKAHEAD: usize = 32;

/// Fewer rows than this are not worth a task.
const ROWS_A_TASK: usize = 1 << 10;

/// An arc with no equal arc back.
pub(super) struct Asymmetry {
    tail: u32,
    head: u32,
    /// Its weight and that of the arc back, if there is one.
    weights: Option<[Weight; 2]>,
}

/// Finds the first arc that has no twin. Rows are sorted by head and weight, so the k-th of some
/// parallel arcs has to match the k-th arc back.
pub(super) fn check(arcs: &Arcs) -> Result<(), Asymmetry> {
    let lots =
        parallel::lots(arcs.first.len() - 1, ROWS_A_TASK).map(|tails| tails.start as u32..tails.end as u32);
    // If each rising arc has a twin, and as many fall as rise, the falling ones need no search.
    let surplus = |tail| {
        check_row(arcs, tail, tail).ok()?;
        Some(arcs.heads[row(arcs, tail)].iter().map(|head| head.cmp(&tail) as i64).sum::<i64>())
    };
    if parallel::map(lots.clone(), |tails| tails.map(surplus).sum::<Option<i64>>())
        .into_iter()
        .sum::<Option<i64>>()
        == Some(0)
    {
        return Ok(());
    }
    parallel::map(lots, |mut tails| tails.try_for_each(|tail| check_row(arcs, tail, 0))).into_iter().collect()
}

/// Checks the arcs from `tail` whose heads are `least` or more.
fn check_row(arcs: &Arcs, tail: u32, least: u32) -> Result<(), Asymmetry> {
    let Arcs { first, heads, weights } = arcs;
    let own = row(arcs, tail);
    let mut earlier_parallels = 0;
    for arc in own.clone() {
        if let Some(&far) = heads.get(arc + LOOKAHEAD) {
            prefetch_index(first, far as usize);
            prefetch_index(heads, first[heads[arc + LOOKAHEAD / 2] as usize] as usize);
        }
        let head = heads[arc];
        if head < least {
            continue;
        }
        earlier_parallels = if arc > own.start && heads[arc - 1] == head { earlier_parallels + 1 } else { 0 };
        let back = row(arcs, head);
        let twin =
            back.start + heads[back.clone()].partition_point(|&other| other < tail) + earlier_parallels;
        if twin >= back.end || heads[twin] != tail {
            return Err(Asymmetry { tail, head, weights: None });
        }
        if !weights.all_ones() && weights.get(arc) != weights.get(twin) {
            // The later of the two lines is blamed.
            let [(tail, here), (head, there)] =
                if head < tail { [(tail, arc), (head, twin)] } else { [(head, twin), (tail, arc)] };
            return Err(Asymmetry { tail, head, weights: Some([weights.get(here), weights.get(there)]) });
        }
    }
    Ok(())
}

impl Asymmetry {
    /// `body` is the `text` after the header.
    pub(super) fn explain(self, text: &str, body: &str) -> Fault {
        let line = |vertex: u32| uncommented_lines(body).nth(vertex as usize).unwrap_or(&text[text.len()..]);
        let (tail, head, other) = (self.tail + 1, self.head + 1, line_of(text, line(self.head)));
        let (kind, message) = match self.weights {
            Some([here, there]) => (
                ReadErrorKind::Weight,
                message!(
                    "the edge from {tail} to {head} weighs {here} here, but {there} on line {other}; \
                     make them agree, or ignore all weights with {}",
                    Remedy::UNWEIGHTED
                ),
            ),
            None => (
                ReadErrorKind::Malformed,
                message!(
                    "vertex {tail} lists {head}, but {head} (line {other}) does not list it back; \
                     METIS needs each edge at both ends, and {} reads an edge a line",
                    Remedy::FORMAT.to("edgelist")
                ),
            ),
        };
        Fault::new(kind, message).at(line(self.tail))
    }
}
