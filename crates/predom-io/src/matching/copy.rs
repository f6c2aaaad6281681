//! The clustering of another graph, which may be a copy. The edges of the two say more than the fit of the clusters can.

use foldhash::HashSet;
use predom_graph::Graph;

use super::Mismatch;
use super::readings::{Reader, Reading};
use crate::choices::Matching;
use crate::message;
use crate::remedy::Remedy;

pub(super) enum Likeness {
    /// The edges coincide under this reading.
    Same(Reading),
    /// They do not, although the degrees are the same.
    Permuted,
    Other,
}

/// The entries go by their names if those are all the graph's, or hold all of the graph's, or some if it `skips` others.
pub(super) fn usual_way(reader: &Reader<'_>, skips: bool) -> Matching {
    let Some(names) = &reader.entries.names else { return Matching::Order };
    let are_distinct = HashSet::from_iter(names.iter()).len() == names.len();
    let fits = |reading: &Reading| {
        let found = names.len().saturating_sub(reading.unknown_count);
        found > 0 && (skips || found == names.len() || found == reader.graph.vertex_count())
    };
    let ways =
        [Matching::Names].into_iter().chain(reader.ids.map(|_| Matching::Ids)).filter(|_| are_distinct);
    ways.filter_map(|way| reader.literally(way)).find(fits).map_or(Matching::Order, |reading| reading.way)
}

pub(super) fn compare(reader: &Reader<'_>, source: &Graph, usual: Matching) -> Likeness {
    let (rows, other) = (reader.graph.rows(), source.rows());
    let degrees = [rows, other].map(|rows| {
        let mut degrees = rows.map_vertices(|vertex| rows.heads(vertex).len());
        degrees.sort_unstable();
        degrees
    });
    let coincides = |reading: &Reading| {
        other.edges().all(|(from, to, _)| {
            let ends = reading.vertices[from as usize].zip(reading.vertices[to as usize]);
            ends.is_some_and(|(from, to)| rows.heads(from).binary_search(&to).is_ok())
        })
    };
    match reader.literally(usual).filter(|reading| reading.unknown_count == 0 && degrees[0] == degrees[1]) {
        None => Likeness::Other,
        // The names may be those of other vertices by chance.
        Some(reading) => [reading]
            .into_iter()
            .chain(reader.literally(Matching::Order))
            .find(coincides)
            .map_or(Likeness::Permuted, Likeness::Same),
    }
}

pub(super) fn refusal(way: Matching) -> Mismatch {
    let message = message!(
        "the two graphs seem to be the same with the vertices in another order, which was not undone; give the vertices of \
         both a `name`, or to keep this order pass {}",
        Remedy::MATCH.to(way)
    );
    Mismatch { unknown: None, is_doubt: true, message }
}
