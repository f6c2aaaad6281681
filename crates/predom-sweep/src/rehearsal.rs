//! A quick sweep that is not exact, to find a better order for the exact one.
//!
//! Where weights differ much, as among near points, a node's degree says little: it often lies in a
//! tight group that costs far less. Once such groups are settled, a dearer node has to pass them by and
//! go far for its sinks. Here every settled node is a sink, so each flow is short, and its value is an
//! upper bound on the cost that is mostly exact.

use predom_flow::internal::{Capacity, Drains, Network, Sinks, Solver};
use predom_graph::Cancelled;

use crate::driver::{Commit, Pass, drive};
use crate::heights::Heights;
use crate::job::{Job, Workers};
use crate::schedule::Schedule;
use crate::shortcut::Shortcut;

struct Rehearsal<'a, C: Capacity> {
    network: &'a Network<C>,
    drains: Drains<'a, C>,
    job: &'a Job<'a>,
    /// The value of each node's flow. 0 for a node that another's side has covered.
    values: Vec<C>,
}

/// The open nodes of `schedule`, by their falling values.
#[inline(never)]
pub(crate) fn rehearse<C: Capacity>(
    network: &Network<C>,
    drains: Drains<'_, C>,
    schedule: Schedule,
    heights: &Heights,
    workers: &Workers<'_, C>,
) -> Result<Schedule, Cancelled> {
    workers.take(Shortcut::Rehearsal);
    let mut pass = Rehearsal { network, drains, job: workers, values: vec![C::ZERO; network.len()] };
    drive(&mut pass, network, schedule.clone(), &mut heights.clone(), &Workers::new(&workers.aside()))?;
    let open = schedule.filter(|&node| heights.is_open(node));
    Ok(Schedule::new(open.map(|node| (node, pass.values[node as usize])), workers))
}

impl<C: Capacity> Pass<C> for Rehearsal<'_, C> {
    type Found = (C, Box<[u32]>);

    fn flow(&self, solver: &mut Solver<C>, heights: &Heights, node: u32) -> Result<Self::Found, Cancelled> {
        let sinks = Sinks::lowest(heights.all()).and(self.drains);
        let value = solver.run(self.network, &sinks, &[node], self.job.progress)?;
        Ok((value, solver.source_side().into()))
    }

    fn commit(&mut self, heights: &mut Heights, node: u32, (value, side): Self::Found) -> Commit {
        self.values[node as usize] = value;
        side.iter().for_each(|&member| heights.settle(member));
        Commit::Side(0)
    }
}
