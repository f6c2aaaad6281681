//! The state that the engines share: flow on arcs, excess on nodes, and the journal that undoes both.

use prefetch_index::prefetch_index;

use crate::arc_flows::ArcFlows;
use crate::capacity::Capacity;
use crate::network::{FlowArc, Network};
use crate::sinks::Sinks;
use crate::tuning::FlowTuning;

/// The stamp of a node on the source side. Every search counts it as seen.
pub(crate) const SOURCE_SIDE: u32 = u32::MAX;

/// A preflow. Between flows every array is blank, so one `Preflow` serves networks of any shape,
/// and a flow costs only what it touches.
#[derive(Debug, Default)]
pub(crate) struct Preflow<C> {
    pub(crate) tuning: FlowTuning,
    /// An arc and its reverse sum to zero, once [`Preflow::mirror`] has run.
    pub(crate) flows: ArcFlows<C>,
    /// Flow that has arrived and not left. On a sink, this is what it absorbed.
    pub(crate) excess: Vec<C>,
    /// What each drain has taken. It stays empty until a flow has drains.
    pub(crate) drained: Vec<C>,
    /// For each 64 nodes, those that are touched and those on the source side. Most flows need no
    /// stamp but these, which fit into a cache.
    marks: Vec<(u64, u64)>,
    /// The latest search that saw each node.
    pub(crate) stamps: Vec<u32>,
    stamp: u32,
    pub(crate) has_wrapped: bool,
    /// The sources and all that stranded excess reaches. No residual arc leaves this set and its
    /// drains are full, so it lies in the source side of every minimum cut.
    pub(crate) source_side: Vec<u32>,
    /// The nodes outside `source_side` that are no sinks and hold excess.
    pub(crate) active: Vec<u32>,
    pub(crate) touched_nodes: Vec<u32>,
    /// The tail, the head and the amount of each send that its reverse arc does not show yet.
    unmirrored: Vec<(u32, u32, C)>,
    /// The same for sends into a sink. Their reverse arcs matter only once a search starts from the
    /// sink, or it stops being one.
    absorbed: Vec<(u32, u32, C)>,
    /// All that the sources sent out.
    pub(crate) sent: C,
}

impl<C: Capacity> Preflow<C> {
    /// Undoes the last flow, and makes room for `network`.
    #[inline(never)]
    pub(crate) fn reset(&mut self, network: &Network<C>, has_drains: bool) {
        self.flows.reset(network.len(), self.tuning.kept_entries.max(network.len()));
        self.unmirrored.clear();
        self.absorbed.clear();
        for node in self.touched_nodes.drain(..).map(|node| node as usize) {
            (self.excess[node], self.marks[node / 64].0) = (C::ZERO, 0);
            if let Some(drained) = self.drained.get_mut(node) {
                *drained = C::ZERO;
            }
        }
        self.clear_source_side();
        self.absorbed.shrink_to(self.tuning.kept_entries);
        self.unmirrored.shrink_to(self.tuning.kept_entries);
        self.touched_nodes.shrink_to(self.tuning.kept_entries);
        self.active.shrink_to(self.tuning.kept_entries);
        self.sent = C::ZERO;
        if self.stamps.len() < network.len() {
            self.stamps = vec![0; network.len()];
            self.excess = vec![C::ZERO; network.len()];
            self.marks = vec![(0, 0); network.len().div_ceil(64)];
        }
        if has_drains && self.drained.len() < network.len() {
            self.drained = vec![C::ZERO; network.len()];
        }
    }

    /// Fills the drains of the distinct `sources` and every arc that leaves them.
    pub(crate) fn saturate(&mut self, network: &Network<C>, sinks: &Sinks<'_, C>, sources: &[u32]) {
        sources.iter().for_each(|&source| self.join_source_side(source));
        for &source in sources {
            self.sent += sinks.drain(source);
            for arc in network.arcs_of(source) {
                if !self.is_on_source_side(arc.head) {
                    // No search enters the source side, so the arc's flow need not be written.
                    let amount = arc.capacity * sinks.scale();
                    self.receive(arc.head, amount);
                    self.sent += amount;
                }
            }
        }
    }

    #[inline]
    pub(crate) fn join_source_side(&mut self, node: u32) {
        self.stamps[node as usize] = SOURCE_SIDE;
        self.marks[node as usize / 64].1 |= 1 << (node % 64);
        self.source_side.push(node);
    }

    #[inline]
    pub(crate) fn is_on_source_side(&self, node: u32) -> bool {
        self.marks[node as usize / 64].1 >> (node % 64) & 1 == 1
    }

    pub(crate) fn clear_source_side(&mut self) {
        for node in self.source_side.drain(..).map(|node| node as usize) {
            (self.stamps[node], self.marks[node / 64].1) = (0, 0);
        }
    }

    /// A stamp above that of every node outside the source side.
    #[inline]
    pub(crate) fn fresh_stamp(&mut self) -> u32 {
        if self.stamp == self.tuning.last_stamp {
            self.stamps.iter_mut().filter(|stamp| **stamp != SOURCE_SIDE).for_each(|stamp| *stamp = 0);
            (self.stamp, self.has_wrapped) = (0, true);
        }
        self.stamp += 1;
        self.stamp
    }

    /// Enters `node` in the journal, before its excess or its drain changes, and tells whether it is new there.
    #[inline]
    pub(crate) fn touch(&mut self, node: u32) -> bool {
        let (touched, bit) = (&mut self.marks[node as usize / 64].0, 1 << (node % 64));
        let is_new = *touched & bit == 0;
        if is_new {
            *touched |= bit;
            self.touched_nodes.push(node);
        }
        is_new
    }

    /// Adds to the excess of `node`, and tells whether it had none.
    #[inline]
    pub(crate) fn receive(&mut self, node: u32, amount: C) -> bool {
        // The excess of a node that is new to this flow is not in the cache, and need not be waited for.
        let before = if self.touch(node) { C::ZERO } else { self.excess[node as usize] };
        self.excess[node as usize] = before + amount;
        before == C::ZERO
    }

    /// What the drain of `node` can still take.
    #[inline]
    pub(crate) fn room(&self, sinks: &Sinks<'_, C>, node: u32) -> C {
        if sinks.has_drains() { sinks.drain(node) - self.drained[node as usize] } else { C::ZERO }
    }

    /// The arcs of `node`, each with its flow.
    #[inline]
    pub(crate) fn arcs<'a>(
        &'a self,
        network: &'a Network<C>,
        node: u32,
    ) -> impl Iterator<Item = (&'a FlowArc<C>, C)> {
        let row = self.flows.row(node);
        network.arcs_of(node).iter().enumerate().map(move |(place, arc)| (arc, self.flows.on(row, place)))
    }

    /// Adds `amount` to the flow on the arc with this `place` among those of `tail`. The caller moves the excess.
    #[inline(always)]
    pub(crate) fn send(&mut self, network: &Network<C>, tail: u32, place: usize, amount: C, is_sink: bool) {
        let head = network.arcs_of(tail)[place].head;
        self.flows.add(network, tail, place, amount);
        if is_sink { &mut self.absorbed } else { &mut self.unmirrored }.push((tail, head, amount));
    }

    /// Makes the next [`Preflow::mirror`] open the arcs out of the sinks too.
    pub(crate) fn open_sinks(&mut self) {
        self.unmirrored.append(&mut self.absorbed);
    }

    /// Opens the reverse arcs of all that was sent, but for those out of sinks. Until then a flow sees less
    /// room than there is, which will do for moving excess but not for proving it stranded.
    #[inline]
    pub(crate) fn mirror(&mut self, network: &Network<C>) {
        while let Some((tail, head, amount)) = self.unmirrored.pop() {
            if let Some(&(_, soon, _)) = self.unmirrored.get(self.unmirrored.len().wrapping_sub(8)) {
                self.prefetch(network, soon);
            }
            self.flows.add(network, head, network.place(head, tail), C::ZERO - amount);
        }
    }

    /// Starts to load what [`Preflow::room`] reads.
    #[inline]
    pub(crate) fn prefetch_room(&self, sinks: &Sinks<'_, C>, node: u32) {
        if sinks.has_drains() {
            sinks.prefetch(node);
            prefetch_index(&self.drained, node as usize);
        }
    }

    /// Starts to load the arcs of `node` and their flows.
    #[inline]
    pub(crate) fn prefetch(&self, network: &Network<C>, node: u32) {
        network.prefetch(node);
        self.flows.prefetch(node);
    }

    /// The value of a finished flow.
    pub(crate) fn value(&self) -> C {
        self.sent - self.source_side.iter().map(|&node| self.excess[node as usize]).sum()
    }

    /// Finds the active nodes anew.
    pub(crate) fn collect_active(&mut self, sinks: &Sinks<'_, C>) {
        self.active.clear();
        for &node in &self.touched_nodes {
            if !sinks.contains(node) && self.excess[node as usize] > C::ZERO && !self.is_on_source_side(node)
            {
                self.active.push(node);
            }
        }
    }
}
