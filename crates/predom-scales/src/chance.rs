//! The comparison with rewired copies.

use predom_graph::internal::{Rows, parallel};
use predom_graph::{Cancelled, Graph};
use predom_leiden::Objective;
use predom_leiden::internal::Start;

use crate::ladder::Step;
use crate::rewire::{Mixing, miniature, shuffled, swapped};
use crate::runner::Runner;
use crate::tuning::{COPIED_EDGES, FAITHFUL, MARGIN, MINIATURE_EDGES, MOST_COPIES, WIDE_MARGIN};

/// Whether the objective of the rung `step` beats what Leiden reaches on each copy, at the same resolution.
pub(crate) fn is_beyond_chance(runner: &Runner<'_>, step: &Step) -> Result<bool, Cancelled> {
    let _span = tracing::info_span!("chance").entered();
    let (graph, rows) = (runner.graph, runner.rows());
    let random = |copy: usize| runner.random(u64::MAX - copy as u64);
    let reached = |copy: &Graph, height| {
        let runner = runner.on(copy);
        let terms = runner.descend(height, Start::Singles, &[], None)?[0].terms;
        Ok::<_, Cancelled>(runner.scale(height).relative(terms, copy.rows()))
    };

    // The modularity of a random graph depends on its degrees, and hardly on its size.
    if let Objective::Modularity(_) = runner.kind {
        let shrinkage = graph.edge_count().div_ceil(MINIATURE_EDGES).max(1);
        // It has no self-loops, so the most that those can add is left out.
        let in_loops =
            (rows.total_with_loops() - rows.total()) as f64 / rows.total_with_loops().max(1) as f64;
        let lead =
            step.quality - in_loops - reached(&miniature(graph, shrinkage, &mut random(MOST_COPIES)), 0)?;
        tracing::info!("the graph leads a miniature by {lead:.4}");
        if lead > WIDE_MARGIN + spread(rows) * (shrinkage as f64).sqrt() {
            return Ok(true);
        }
    }

    let (own, may_shuffle) = (runner.scale(step.height).relative(step.terms, rows), may_shuffle(rows));
    let beats_all = |mixing: Mixing| {
        // The first copy that does as well ends the others, as an error would.
        let compare = |at: usize| {
            let copy = match may_shuffle && mixing == Mixing::All {
                true => shuffled(graph, &mut random(at)),
                false => swapped(graph, mixing, &mut random(at), &runner.progress())?,
            };
            let lead = own - reached(&copy, step.height)?;
            tracing::info!("the graph leads a copy by {lead:.4}");
            if lead < MARGIN { Err(None) } else { Ok(()) }
        };
        let ended =
            parallel::try_map(0..(COPIED_EDGES / graph.edge_count().max(1)).clamp(1, MOST_COPIES), compare);
        ended.map_or_else(|end: Option<Cancelled>| end.map_or(Ok(false), Err), |_| Ok(true))
    };
    // Where hubs share the heavy edges, as airports do, to scatter those edges makes clusters that the graph lacks.
    let classes = || rows.edges().map(|edge| edge.2.ilog2());
    Ok(beats_all(Mixing::All)? || (classes().min() < classes().max() && beats_all(Mixing::LikeWeights)?))
}

/// Whether shuffled ends make few loops and repeats. There are about ν/2 + ν²/4, where ν is the mean number of further
/// edges at the end of an edge.
fn may_shuffle(rows: &Rows) -> bool {
    let pairs =
        rows.sum_vertices(|vertex| (rows.heads(vertex).len() as u64).pow(2)) - rows.arc_count() as u64;
    let further = pairs as f64 / rows.arc_count().max(1) as f64;
    (further / 2.0 + further * further / 4.0) * FAITHFUL <= rows.arc_count() as f64 / 2.0
}

/// About five standard deviations of the copies' modularity. It is 1/√m for m edges of equal weight.
fn spread(rows: &Rows) -> f64 {
    let square = |(_, units): (u32, u128)| units as f64 * units as f64;
    let squares = rows.sum_vertices(|vertex| rows.arcs(vertex).map(square).sum::<f64>());
    (squares / 2.0).sqrt() / rows.total().max(1) as f64
}
