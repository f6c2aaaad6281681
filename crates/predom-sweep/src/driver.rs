//! The loop of every sweep: run a batch of flows, commit them in order, update the heights.
//!
//! Nothing here depends on the number of threads, so neither does any result or reported count.

use predom_flow::internal::{Capacity, Network, Solver};
use predom_graph::Cancelled;
use predom_graph::internal::parallel;

use crate::heights::Heights;
use crate::job::Workers;
use crate::patience::{Patience, Remedy, Work};
use crate::schedule::Schedule;
use crate::shortcut::{Event, Shortcut};

/// What one kind of sweep does with a node.
pub trait Pass<C: Capacity>: Sync {
    /// The result of one node's flow.
    type Found: Send;

    /// Runs the flow from the open `node`. The settled nodes are those of height 0.
    fn flow(&self, solver: &mut Solver<C>, heights: &Heights, node: u32) -> Result<Self::Found, Cancelled>;

    /// Takes over what the flow from `node` found, and [settles](Heights::settle) the nodes that need no
    /// flow any more. Other flows of its batch may have been committed since it ran.
    fn commit(&mut self, heights: &mut Heights, node: u32, found: Self::Found) -> Commit;

    /// A better order than `schedule`, under which too many flows had to be resumed.
    fn reorder(
        &self,
        schedule: Schedule,
        _heights: &Heights,
        _workers: &Workers<'_, C>,
    ) -> Result<Schedule, Cancelled> {
        Ok(schedule)
    }

    /// Settles whole regions at a time, since the flows from single nodes have got long.
    fn settle_regions(&mut self, _heights: &mut Heights, _workers: &Workers<'_, C>) -> Result<(), Cancelled> {
        Ok(())
    }

    /// Whether to stop with some nodes still open.
    fn is_futile(&self) -> bool {
        false
    }

    /// Ends a batch.
    fn end_batch(&mut self) {}
}

/// What became of a flow.
#[derive(Clone, Copy, Debug)]
pub enum Commit {
    /// It found a side of so many nodes.
    Side(usize),
    /// Another flow of its batch has made it useless. Its node runs again if it is still open.
    Overtaken,
}

/// Settles the nodes of `schedule`.
#[inline(never)]
pub fn drive<C: Capacity, P: Pass<C>>(
    pass: &mut P,
    network: &Network<C>,
    mut schedule: Schedule,
    heights: &mut Heights,
    workers: &Workers<'_, C>,
) -> Result<(), Cancelled> {
    let tuning = &workers.tuning;
    let is_serial = schedule.len() < tuning.batch_nodes || !workers.allows(Shortcut::Batch);
    let most = if is_serial { 1 } else { tuning.chunks * tuning.chunk_nodes };
    let (mut batch, mut taken, mut fresh_arcs) = (Vec::new(), 0, 0);
    let mut patience = Patience::new(network);
    loop {
        match patience.remedy(network, heights.open_count(), workers) {
            Some(Remedy::Regions) => pass.settle_regions(heights, workers)?,
            Some(Remedy::Rehearsal) if !is_serial => schedule = pass.reorder(schedule, heights, workers)?,
            _ => {}
        }
        batch.clear();
        let open = schedule.by_ref().filter(|&node| heights.is_open(node));
        batch.extend(open.take((taken / tuning.batch_share).clamp(1, most)));
        if batch.is_empty() || pass.is_futile() {
            return Ok(());
        }
        workers.progress.check()?;
        heights.update(network, std::mem::take(&mut fresh_arcs), workers);
        let mut spend = |work: Work| {
            fresh_arcs += work.arcs;
            patience.spend(work);
        };
        if let [node] = batch[..] {
            let (found, work) =
                workers.with_solver(|solver| (pass.flow(solver, heights, node), Work::of(solver)));
            commit(pass, &mut schedule, heights, workers, node, found?);
            spend(work);
            taken += 1;
        } else {
            workers.take(Shortcut::Batch);
            let chunks = batch.chunks(batch.len().div_ceil(tuning.chunks));
            let results =
                parallel::try_map(chunks.clone(), |chunk| run_chunk(pass, heights, workers, chunk))?;
            for (chunk, (found, _)) in chunks.clone().zip(&results).rev() {
                chunk[found.len()..].iter().rev().for_each(|&node| schedule.put_back(node));
            }
            for (chunk, (found, work)) in chunks.zip(results) {
                spend(work);
                taken += found.len();
                for (&node, found) in chunk.iter().zip(found) {
                    commit(pass, &mut schedule, heights, workers, node, found);
                }
            }
        }
        pass.end_batch();
    }
}

/// The flows of the first nodes of `chunk`, and their work.
fn run_chunk<C: Capacity, P: Pass<C>>(
    pass: &P,
    heights: &Heights,
    workers: &Workers<'_, C>,
    chunk: &[u32],
) -> Result<(Vec<P::Found>, Work), Cancelled> {
    workers.with_solver(|solver| {
        let mut found = Vec::with_capacity(chunk.len());
        for &node in chunk {
            if solver.work > workers.tuning.chunk_arcs && workers.take(Shortcut::ShortChunk) {
                break;
            }
            found.push(pass.flow(solver, heights, node)?);
        }
        Ok((found, Work::of(solver)))
    })
}

fn commit<C: Capacity, P: Pass<C>>(
    pass: &mut P,
    schedule: &mut Schedule,
    heights: &mut Heights,
    workers: &Workers<'_, C>,
    node: u32,
    found: P::Found,
) {
    let (tuning, before) = (&workers.tuning, heights.open_count());
    match pass.commit(heights, node, found) {
        Commit::Overtaken => {
            workers.take(Event::Overtaken);
            schedule.put_back(node);
        }
        Commit::Side(size) => {
            if size > tuning.creep_factor * (before - heights.open_count()) + tuning.creep_nodes {
                schedule.interject(heights, workers);
            }
        }
    }
}
