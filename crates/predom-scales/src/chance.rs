//! The comparison with rewired copies.

use predom_graph::internal::parallel;
use predom_graph::{Cancelled, Graph};
use predom_leiden::internal::Start;

use crate::ladder::Step;
use crate::rewire::{Mixing, shuffled, swapped};
use crate::runner::Runner;
use crate::tuning::{COPIED_EDGES, FAITHFUL, MARGIN, MOST_COPIES, WIDE_MARGIN};

/// Whether the objective of the rung `step` beats what Leiden reaches on each copy, at the same resolution.
pub(crate) fn is_beyond_chance(runner: &Runner<'_>, step: &Step) -> Result<bool, Cancelled> {
    let _span = tracing::info_span!("chance").entered();
    let (graph, edges) = (runner.graph, runner.graph.edge_count());
    let own = runner.scale(step.height).relative(step.terms, graph.rows());
    let lead = |copy: &Graph| {
        let runner = runner.on(copy);
        let terms = runner.descend(step.height, Start::Singles, &[])?[0].terms;
        let lead = own - runner.scale(step.height).relative(terms, copy.rows());
        tracing::info!("the graph leads a copy of {} edges by {lead:.4}", copy.edge_count());
        Ok(lead)
    };
    let random = |copy: usize| runner.random(u64::MAX - copy as u64);

    let rough = shuffled(graph, &mut random(0));
    let (rough_lead, is_faithful) = (lead(&rough)?, (edges - rough.edge_count()) * FAITHFUL <= edges);
    drop(rough);
    if rough_lead > WIDE_MARGIN + spread(graph) {
        return Ok(true);
    }
    let beats_all = |mixing: Mixing| {
        let lead = |at: usize| match is_faithful && mixing == Mixing::All {
            true if at == 0 => Ok(rough_lead),
            true => lead(&shuffled(graph, &mut random(at))),
            false => lead(&swapped(graph, mixing, &mut random(at), &runner.progress())?),
        };
        // The first copy that does as well ends the others, as an error would.
        let compare = |at| if lead(at).map_err(Some)? < MARGIN { Err(None) } else { Ok(()) };
        let ended = parallel::try_map(0..(COPIED_EDGES / edges.max(1)).clamp(1, MOST_COPIES), compare);
        ended.map_or_else(|end: Option<Cancelled>| end.map_or(Ok(false), Err), |_| Ok(true))
    };
    // Where hubs share the heavy edges, as airports do, to scatter those edges makes clusters that the graph lacks.
    let classes = || graph.rows().edges().map(|edge| edge.2.ilog2());
    Ok(beats_all(Mixing::All)? || (classes().min() < classes().max() && beats_all(Mixing::LikeWeights)?))
}

/// About five standard deviations of the copies' modularity. It is 1/√m for m edges of equal weight.
fn spread(graph: &Graph) -> f64 {
    let rows = graph.rows();
    let squares = rows
        .sum_vertices(|vertex| rows.arcs(vertex).map(|(_, units)| units as f64 * units as f64).sum::<f64>());
    (squares / 2.0).sqrt() / rows.total().max(1) as f64
}
