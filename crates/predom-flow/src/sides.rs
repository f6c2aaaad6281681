//! Searches in the residual network of a finished flow. They do not look at drains.

use std::ops::ControlFlow;

use predom_graph::internal::NONE;

use crate::capacity::Capacity;
use crate::engine::Solver;
use crate::network::Network;
use crate::preflow::SOURCE_SIDE;
use crate::sinks::Sinks;

impl<C: Capacity> Solver<C> {
    /// Visits each node that reaches one of `sinks`, those included, until `visit` breaks. Given
    /// every sink that the flow used, that is the least sink side.
    pub fn visit_sink_side(
        &mut self,
        network: &Network<C>,
        sinks: &[u32],
        mut visit: impl FnMut(u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Solver { preflow, queue, .. } = self;
        preflow.open_sinks();
        preflow.mirror(network);
        let stamp = preflow.fresh_stamp();
        queue.clear();
        for &sink in sinks {
            if std::mem::replace(&mut preflow.stamps[sink as usize], stamp) != stamp {
                visit(sink)?;
                queue.push((sink, NONE));
            }
        }
        let mut next = 0;
        while let Some(&(node, _)) = queue.get(next) {
            next += 1;
            let row = preflow.flows.row(node);
            for (place, arc) in network.arcs_of(node).iter().enumerate() {
                if preflow.stamps[arc.head as usize] < stamp
                    && arc.capacity + preflow.flows.on(row, place) > C::ZERO
                {
                    preflow.stamps[arc.head as usize] = stamp;
                    visit(arc.head)?;
                    queue.push((arc.head, NONE));
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Makes the source side the nodes that reach `sink`, after a flow that ran backwards.
    pub(crate) fn turn_around(&mut self, network: &Network<C>, scale: C, sink: u32) {
        let preflow = &mut self.preflow;
        preflow.open_sinks();
        preflow.mirror(network);
        preflow.clear_source_side();
        preflow.join_source_side(sink);
        let mut next = 0;
        while let Some(&node) = preflow.source_side.get(next) {
            next += 1;
            let row = preflow.flows.row(node);
            for (place, arc) in network.arcs_of(node).iter().enumerate() {
                if preflow.stamps[arc.head as usize] != SOURCE_SIDE
                    && arc.capacity * scale + preflow.flows.on(row, place) > C::ZERO
                {
                    preflow.join_source_side(arc.head);
                }
            }
        }
    }

    /// Grows the source side from the least to the largest, within the sources' components. A
    /// neighbour joins, with all that it reaches, if it reaches no sink. The flow cannot be resumed.
    pub fn widen_source_side(&mut self, network: &Network<C>, sinks: &Sinks<'_, C>) {
        self.widen(network, sinks, usize::MAX);
    }

    /// The nodes that [`Solver::widen_source_side`] adds, unless they are more than `most`. This does not
    /// count as work.
    pub fn widening(&mut self, network: &Network<C>, sinks: &Sinks<'_, C>, most: usize) -> Option<&[u32]> {
        let (least, work) = (self.preflow.source_side.len(), self.work);
        self.widen(network, sinks, least + most);
        self.work = work;
        Some(&self.preflow.source_side[least..]).filter(|added| added.len() <= most)
    }

    /// Grows the source side until it is the largest, or has more than `most` nodes.
    #[inline(never)]
    fn widen(&mut self, network: &Network<C>, sinks: &Sinks<'_, C>, most: usize) {
        self.preflow.mirror(network);
        // Each probe has a stamp of its own, and one stamp marks the nodes known to reach a sink.
        let mut escapes = self.preflow.fresh_stamp();
        let mut next = 0;
        while let Some(&member) = self.preflow.source_side.get(next) {
            next += 1;
            let others = network.arcs_of(member).iter().filter(|arc| !sinks.contains(arc.head));
            others.for_each(|arc| self.preflow.prefetch(network, arc.head));
            for arc in network.arcs_of(member) {
                let seen = self.preflow.stamps[arc.head as usize];
                if seen != SOURCE_SIDE && seen != escapes && !sinks.contains(arc.head) {
                    let stamp = self.preflow.fresh_stamp();
                    if stamp <= escapes {
                        // The stamps wrapped around, and the marks are gone.
                        escapes = self.preflow.fresh_stamp();
                    }
                    self.probe(network, sinks, arc.head, stamp, escapes);
                    if self.preflow.source_side.len() > most {
                        return;
                    }
                }
            }
        }
    }

    /// Searches from `start`, downhill first. It marks the way to a sink, or adds all it saw to the side.
    fn probe(&mut self, network: &Network<C>, sinks: &Sinks<'_, C>, start: u32, stamp: u32, escapes: u32) {
        let Solver { preflow, queue, unexplored, work, .. } = self;
        preflow.stamps[start as usize] = stamp;
        queue.clear();
        queue.push((start, NONE));
        unexplored.clear();
        unexplored.push_back(0);
        while let Some(mut at) = unexplored.pop_front() {
            let node = queue[at as usize].0;
            let height = sinks.height(node);
            *work += network.range(node).len();
            let row = preflow.flows.row(node);
            for (place, arc) in network.arcs_of(node).iter().enumerate() {
                let seen = preflow.stamps[arc.head as usize];
                if seen == stamp || seen == SOURCE_SIDE || preflow.flows.on(row, place) == { arc.capacity } {
                    continue;
                }
                if seen == escapes || sinks.contains(arc.head) {
                    while let Some(&(node, parent)) = queue.get(at as usize) {
                        preflow.stamps[node as usize] = escapes;
                        at = parent;
                    }
                    return;
                }
                preflow.stamps[arc.head as usize] = stamp;
                if sinks.height(arc.head) < height {
                    preflow.prefetch(network, arc.head);
                    unexplored.push_front(queue.len() as u32);
                } else {
                    unexplored.push_back(queue.len() as u32);
                }
                queue.push((arc.head, at));
            }
        }
        queue.iter().for_each(|&(node, _)| preflow.join_source_side(node));
    }
}
