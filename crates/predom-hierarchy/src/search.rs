//! The parametric search: split parts until each cluster's breakpoint is known.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use predom_flow::internal::{Capacity, Groups, Network};
use predom_graph::internal::{NONE, Ratio, parallel};
use predom_graph::{Cancelled, Graph};
use predom_sweep::internal::{Job, Nested, Workers, run_nested};

use crate::part::{Part, Piece};
use crate::tuning::{Shortcut, Tuning};

/// A cluster of two or more vertices. Its `id` depends on timing, so no output may show it.
#[derive(Debug)]
pub(crate) struct Merge {
    pub(crate) id: u32,
    pub(crate) source: u32,
    pub(crate) cut: u128,
    /// The cluster forms just below this α.
    pub(crate) breakpoint: Ratio,
}

/// The clusters in no particular order.
#[derive(Debug)]
pub(crate) struct Found {
    pub(crate) merges: Vec<Merge>,
    /// The id of the parent of each id.
    pub(crate) parents: Vec<AtomicU32>,
}

struct Search<'a, C> {
    graph: &'a Graph,
    tuning: Tuning,
    workers: Workers<'a, C>,
    next_id: AtomicU32,
    parents: Vec<AtomicU32>,
}

/// Finds every cluster. `job` advances by one for each vertex, in all.
pub(crate) fn search<C: Capacity>(graph: &Graph, tuning: Tuning, job: &Job<'_>) -> Result<Found, Cancelled> {
    let count = graph.vertex_count();
    let search = Search::<C> {
        graph,
        tuning,
        workers: Workers::new(job),
        next_id: AtomicU32::new(count as u32),
        parents: (0..2 * count).map(|_| AtomicU32::new(NONE)).collect(),
    };
    let components = Groups::components(graph.rows());
    job.progress.advance(components.len());
    let large = Vec::from_iter((0..components.len() as u32).filter(|&at| components.members(at).len() > 1));
    let parts = job.build(large.len(), |at| search.component(&components, large[at as usize]));
    drop(components);
    let merges = run_nested(&search, parts, job)?.into_iter().flatten().collect();
    Ok(Found { merges, parents: search.parents })
}

impl<C: Capacity> Search<'_, C> {
    fn new_ids(&self, count: u32) -> u32 {
        self.next_id.fetch_add(count, Relaxed)
    }

    fn component(&self, components: &Groups, component: u32) -> Part<C> {
        let members = components.members(component);
        let network = Network::<C>::of_component(self.graph.rows(), components, component);
        let lots = network.arcs().chunks(parallel::ITEMS_A_TASK);
        let heaviest = parallel::map(lots, |arcs| arcs.iter().map(|arc| arc.capacity).max());
        let heaviest = heaviest.into_iter().flatten().max().unwrap_or(C::ZERO);
        // Each vertex of a component is a source of it. The best-connected one names it best.
        let source = members[network.heaviest_node() as usize];
        let whole = Piece { id: self.new_ids(1), source, size: members.len() as u32, outside: C::ZERO };
        let pieces = self.workers.map(members.len(), |at| {
            let id = members[at as usize];
            Piece { id, source: id, size: 1, outside: C::ZERO }
        });
        let cuts = Vec::from_iter((0..members.len() as u32).map(|node| network.degree(node)));
        Part::new(whole, pieces, cuts, Ratio { numerator: heaviest.units(), denominator: 1 }, || network)
    }

    /// The α at which to sweep. Any at which the cluster has not formed, up to the ceiling, splits it correctly. On
    /// a chain the crossing peels off one level a round, and the geometric mean halves it instead.
    fn probe(&self, part: &Part<C>, network: &Network<C>) -> Result<Ratio, Cancelled> {
        let tuning = &self.tuning;
        if part.stalls >= tuning.stalls
            && part.pieces.len() >= tuning.stall_pieces
            && self.workers.take(Shortcut::GeometricMean)
        {
            Ok(part.crossing.geometric_mean(part.ceiling, self.graph).max(part.crossing))
        } else if part.pieces.len() >= tuning.lookahead_pieces && self.workers.allows(Shortcut::Lookahead) {
            part.look_ahead(network, tuning.lookahead_flows, &self.workers)
        } else {
            Ok(part.crossing)
        }
    }
}

impl<C: Capacity> Nested for Search<'_, C> {
    type Task = Part<C>;
    type Findings = Vec<Merge>;

    fn arcs(part: &Part<C>) -> usize {
        part.network.as_ref().map_or(part.pieces.len(), |network| network.arcs().len())
    }

    fn run(&self, mut part: Part<C>, merges: &mut Vec<Merge>) -> Result<Vec<Part<C>>, Cancelled> {
        if let Some(network) = part.network.take() {
            let alpha = self.probe(&part, &network)?;
            let sources = part.sweep(&network, alpha).maximal_sources(&self.workers)?;
            if sources.iter().zip(0..).any(|(&source, node)| source != node) {
                let (before, stalls) = (part.pieces.len(), part.stalls.saturating_add(1));
                let mut parts =
                    part.split(&network, alpha, sources, |count| self.new_ids(count), &self.workers);
                let has_stalled =
                    |part: &&mut Part<C>| (before - part.pieces.len()) * self.tuning.stall_share < before;
                parts.iter_mut().filter(has_stalled).for_each(|part| part.stalls = stalls);
                return Ok(parts);
            }
            if alpha > part.crossing {
                return Ok(vec![Part { network: Some(network), ceiling: alpha, stalls: 0, ..part }]);
            }
        }
        let Piece { id, source, outside, .. } = part.whole;
        part.pieces.iter().for_each(|piece| self.parents[piece.id as usize].store(id, Relaxed));
        merges.push(Merge { id, source, cut: outside.units(), breakpoint: part.crossing });
        self.workers.progress.advance(part.pieces.len() - 1);
        Ok(Vec::new())
    }
}
