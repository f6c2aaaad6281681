//! Push-relabel in waves, with global relabelling and the gap heuristic.
//!
//! It works within a region around the active nodes, so that a flow of middling reach does not pay
//! for the whole network. The caller widens the region for as long as excess is left.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, Progress};
use prefetch_index::prefetch_index;

use crate::capacity::Capacity;
use crate::network::Network;
use crate::preflow::Preflow;
use crate::sinks::Sinks;

/// The label of a node beyond the region.
const OUTSIDE: u32 = u32::MAX;
/// The label of a node of the region that reaches no sink within it.
const CUT_OFF: u32 = u32::MAX - 1;

#[derive(Clone, Copy, Debug, Default)]
struct Cursor {
    /// No arc before this place is admissible.
    arc: u32,
    /// The next active node with the same label.
    next: u32,
}

#[derive(Clone, Copy, Debug)]
struct Layer {
    first_active: u32,
    population: u32,
    /// The latest entry in the history of the nodes that were given this label.
    latest: u32,
}

const EMPTY: Layer = Layer { first_active: NONE, population: 0, latest: NONE };

/// When a layer has its turn: a wave, and a label. The greater turn comes first.
type Turn = (Reverse<u32>, u32);

/// The push-relabel engine's work arrays.
#[derive(Debug, Default)]
pub(crate) struct PushRelabel {
    /// A lower bound on the arcs to a sink, counting a drain as one. `OUTSIDE` between rounds.
    labels: Vec<u32>,
    cursors: Vec<Cursor>,
    /// One for each label in use.
    layers: Vec<Layer>,
    /// The turns of the layers with active nodes. On a chain, those are few among many.
    turns: BinaryHeap<Turn>,
    /// A node that entered a layer, and the entry before it in that layer.
    history: Vec<(u32, u32)>,
    region: Vec<u32>,
    sinks: Vec<u32>,
    /// The nodes of the region that may still have a way straight into a sink or a drain.
    outlets: Vec<u32>,
    /// About the arcs that the last round scanned.
    pub(crate) scanned: usize,
}

impl PushRelabel {
    /// Moves all the excess that can reach a sink within a region of about `volume` arcs, or proves
    /// that none can reach a sink at all. Returns the region's true volume.
    pub(crate) fn round<C: Capacity>(
        &mut self,
        preflow: &mut Preflow<C>,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        volume: usize,
        progress: &Progress<'_>,
    ) -> Result<usize, Cancelled> {
        self.make_room(network.len());
        preflow.mirror(network);
        let volume = self.explore(preflow, network, sinks, volume);
        self.empty_region(preflow, network, sinks, volume, progress).map(|()| volume)
    }

    /// A round in the whole network, whose one sink is `sink`.
    pub(crate) fn round_to<C: Capacity>(
        &mut self,
        preflow: &mut Preflow<C>,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        sink: u32,
        progress: &Progress<'_>,
    ) -> Result<(), Cancelled> {
        self.make_room(network.len());
        self.region = Vec::from_iter((0..network.len() as u32).filter(|&node| node != sink));
        self.outlets = Vec::from_iter(network.arcs_of(sink).iter().map(|arc| arc.head));
        (self.sinks, self.labels[sink as usize]) = (vec![sink], 0);
        self.empty_region(preflow, network, sinks, network.arcs().len(), progress)
    }

    fn make_room(&mut self, count: usize) {
        if self.labels.len() < count {
            self.labels.resize(count, OUTSIDE);
            self.cursors.resize(count, Cursor::default());
        }
    }

    /// Moves the excess of the region, which has `volume` arcs, into its sinks.
    #[inline(never)]
    fn empty_region<C: Capacity>(
        &mut self,
        preflow: &mut Preflow<C>,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        volume: usize,
        progress: &Progress<'_>,
    ) -> Result<(), Cancelled> {
        self.scanned = volume;
        if self.outlets.is_empty() {
            self.region.iter().for_each(|&node| preflow.join_source_side(node));
            preflow.active.clear();
            self.sinks.iter().for_each(|&sink| self.labels[sink as usize] = OUTSIDE);
            return Ok(());
        }
        let (mut outcome, mut relabels) = (progress.check(), 0usize);
        while outcome.is_ok() {
            relabels += 1;
            if relabels >= preflow.tuning.flush_relabels && relabels.is_power_of_two() {
                self.flush(preflow, network, sinks);
            }
            preflow.mirror(network);
            let scanned = self.relabel_globally(preflow, network, sinks);
            self.scanned += scanned;
            let budget = scanned + preflow.tuning.relabel_arcs * self.region.len();
            if self.discharge_all(preflow, network, sinks, budget) {
                break;
            }
            outcome = progress.check();
        }
        self.region.iter().chain(&self.sinks).for_each(|&node| self.labels[node as usize] = OUTSIDE);
        preflow.active.clear();
        let excess = &preflow.excess;
        preflow.active.extend(self.region.iter().filter(|&&node| excess[node as usize] > C::ZERO));
        outcome
    }

    /// Grows the region from the active nodes until it has `wanted` arcs and an outlet.
    fn explore<C: Capacity>(
        &mut self,
        preflow: &mut Preflow<C>,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        wanted: usize,
    ) -> usize {
        let stamp = preflow.fresh_stamp();
        self.region.clone_from(&preflow.active);
        self.region.iter().for_each(|&node| preflow.stamps[node as usize] = stamp);
        self.sinks.clear();
        self.outlets.clear();
        let (mut volume, mut next) = (0, 0);
        while next < self.region.len()
            && (volume < wanted || self.outlets.is_empty() || next < preflow.active.len())
        {
            let node = self.region[next];
            next += 1;
            if let Some(&soon) = self.region.get(next + 8) {
                preflow.prefetch(network, soon);
            }
            volume += network.range(node).len();
            let mut is_outlet = preflow.room(sinks, node) > C::ZERO;
            let row = preflow.flows.row(node);
            for (place, arc) in network.arcs_of(node).iter().enumerate() {
                if preflow.stamps[arc.head as usize] >= stamp
                    || arc.capacity * sinks.scale() == preflow.flows.on(row, place)
                {
                    continue;
                }
                if !sinks.contains(arc.head) {
                    preflow.stamps[arc.head as usize] = stamp;
                    self.region.push(arc.head);
                    continue;
                }
                is_outlet = true;
                if std::mem::replace(&mut self.labels[arc.head as usize], 0) != 0 {
                    self.sinks.push(arc.head);
                }
            }
            if is_outlet {
                self.outlets.push(node);
            }
        }
        self.region.truncate(next);
        volume
    }

    /// Ranks the region backwards from the outlets, by the widest residual arc first, and moves all excess down
    /// that order as far as it goes.
    ///
    /// Labels count hops, so a hub with narrow arcs to all of a chain is just above the nearest node that it
    /// can still reach. It would fill one arc for each relabelling. Here it ranks last, and fills all at once.
    #[inline(never)]
    fn flush<C: Capacity>(&mut self, preflow: &mut Preflow<C>, network: &Network<C>, sinks: &Sinks<'_, C>) {
        let PushRelabel { labels, region, outlets, .. } = self;
        preflow.mirror(network);
        region.iter().for_each(|&node| labels[node as usize] = CUT_OFF);
        let width = |node: u32| {
            let exits = preflow.arcs(network, node).filter(|(arc, _)| labels[arc.head as usize] == 0);
            exits.map(|(arc, flow)| arc.capacity * sinks.scale() - flow).sum::<C>()
                + preflow.room(sinks, node)
        };
        let (mut heap, mut order) =
            (BinaryHeap::from_iter(outlets.iter().map(|&node| (width(node), node))), Vec::new());
        while let Some((_, node)) = heap.pop().filter(|&(width, _)| width > C::ZERO) {
            if labels[node as usize] == CUT_OFF {
                order.push(node);
                labels[node as usize] = order.len() as u32;
                let arcs =
                    preflow.arcs(network, node).filter(|(arc, _)| labels[arc.head as usize] == CUT_OFF);
                heap.extend(arcs.map(|(arc, flow)| (arc.capacity * sinks.scale() + flow, arc.head)));
            }
        }
        for &node in order.iter().rev() {
            let mut excess = preflow.excess[node as usize];
            if sinks.has_drains() {
                let drained = preflow.room(sinks, node).min(excess);
                preflow.drained[node as usize] += drained;
                excess -= drained;
            }
            let row = preflow.flows.row(node);
            for (place, arc) in network.arcs_of(node).iter().enumerate() {
                let amount = (arc.capacity * sinks.scale() - preflow.flows.on(row, place)).min(excess);
                if amount > C::ZERO && labels[arc.head as usize] < labels[node as usize] {
                    preflow.send(network, node, place, amount, labels[arc.head as usize] == 0);
                    preflow.receive(arc.head, amount);
                    excess -= amount;
                }
            }
            preflow.excess[node as usize] = excess;
        }
    }

    /// Sets labels to the true distances, by a search backwards from the outlets, and returns the arcs
    /// that it scanned. Once it has met all excess, the other nodes get the next label as a lower bound.
    fn relabel_globally<C: Capacity>(
        &mut self,
        preflow: &Preflow<C>,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
    ) -> usize {
        let PushRelabel { labels, cursors, layers, region, outlets, history, .. } = self;
        region.iter().for_each(|&node| labels[node as usize] = CUT_OFF);
        let mut unmet = region.iter().filter(|&&node| preflow.excess[node as usize] > C::ZERO).count();
        let arcs = |node: u32| preflow.arcs(network, node);
        outlets.retain(|&node| {
            preflow.room(sinks, node) > C::ZERO
                || arcs(node)
                    .any(|(arc, flow)| labels[arc.head as usize] == 0 && arc.capacity * sinks.scale() > flow)
        });
        outlets.iter().for_each(|&node| labels[node as usize] = 1);
        history.clear();
        history.extend(outlets.iter().map(|&node| (node, NONE)));
        layers.clear();
        layers.push(EMPTY);
        let (mut next, mut scanned) = (0, 0);
        while let Some(&(node, _)) = history.get(next) {
            if let Some(&(later, _)) = history.get(next + 16) {
                network.prefetch_range(later);
                prefetch_index(&preflow.excess, later as usize);
                prefetch_index(&*cursors, later as usize);
            }
            if let Some(&(soon, _)) = history.get(next + 8).filter(|_| unmet > 0) {
                preflow.prefetch(network, soon);
            }
            let label = labels[node as usize];
            if layers.len() == label as usize {
                layers.push(EMPTY);
            }
            let layer = &mut layers[label as usize];
            layer.population += 1;
            history[next].1 = std::mem::replace(&mut layer.latest, next as u32);
            next += 1;
            cursors[node as usize] = Cursor { arc: 0, next: layer.first_active };
            if preflow.excess[node as usize] > C::ZERO {
                layer.first_active = node;
                unmet -= 1;
                for &other in if unmet == 0 { &region[..] } else { &[] } {
                    if labels[other as usize] == CUT_OFF {
                        labels[other as usize] = label + 1;
                        history.push((other, NONE));
                    }
                }
            }
            if unmet == 0 {
                continue;
            }
            scanned += network.range(node).len();
            for (arc, flow) in arcs(node) {
                if labels[arc.head as usize] == CUT_OFF && arc.capacity * sinks.scale() + flow > C::ZERO {
                    labels[arc.head as usize] = label + 1;
                    history.push((arc.head, NONE));
                }
            }
        }
        scanned
    }

    /// Discharges active nodes in waves, each from the highest label down. False if that used up
    /// `budget` before the end.
    fn discharge_all<C: Capacity>(
        &mut self,
        preflow: &mut Preflow<C>,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        budget: usize,
    ) -> bool {
        let active = self.layers.iter().zip(0..).filter(|(layer, _)| layer.first_active != NONE);
        self.turns.clear();
        self.turns.extend(active.map(|(_, label)| (Reverse(0), label)));
        let mut work = 0;
        while let Some(turn @ (_, label)) = self.turns.pop() {
            // A gap may have closed the layer.
            while let Some(layer) = self.layers.get_mut(label as usize)
                && layer.first_active != NONE
            {
                if work > budget {
                    return false;
                }
                let node = layer.first_active;
                layer.first_active = self.cursors[node as usize].next;
                if layer.first_active != NONE {
                    preflow.prefetch(network, layer.first_active);
                }
                work += 2;
                while !self.push_excess(preflow, network, sinks, node, turn) {
                    work += network.range(node).len() + preflow.tuning.relabel_arcs;
                    preflow.mirror(network);
                    if !self.relabel(preflow, network, sinks, node) {
                        break;
                    }
                }
            }
        }
        true
    }

    /// Pushes along admissible arcs, and tells whether all the excess of `node` is gone.
    #[inline]
    fn push_excess<C: Capacity>(
        &mut self,
        preflow: &mut Preflow<C>,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        node: u32,
        (Reverse(wave), current): Turn,
    ) -> bool {
        let below = self.labels[node as usize] - 1;
        let mut excess = preflow.excess[node as usize];
        if sinks.has_drains() && below == 0 {
            let drained = preflow.room(sinks, node).min(excess);
            preflow.drained[node as usize] += drained;
            excess -= drained;
        }
        let (mut index, row) = (self.cursors[node as usize].arc, preflow.flows.row(node));
        while excess > C::ZERO
            && let Some(&arc) = network.arcs_of(node).get(index as usize)
        {
            if self.labels[arc.head as usize] == below {
                let amount =
                    (arc.capacity * sinks.scale() - preflow.flows.on(row, index as usize)).min(excess);
                if amount > C::ZERO {
                    preflow.send(network, node, index as usize, amount, below == 0);
                    if preflow.receive(arc.head, amount) && below > 0 {
                        let first = &mut self.layers[below as usize].first_active;
                        if *first == NONE {
                            self.turns.push((Reverse(wave + u32::from(below > current)), below));
                        }
                        self.cursors[arc.head as usize].next = std::mem::replace(first, arc.head);
                    }
                    excess -= amount;
                }
            }
            index += u32::from(excess > C::ZERO);
        }
        self.cursors[node as usize].arc = index;
        preflow.excess[node as usize] = excess;
        excess == C::ZERO
    }

    /// Lifts `node` just above its lowest residual neighbour. False if it is cut off.
    #[inline]
    fn relabel<C: Capacity>(
        &mut self,
        preflow: &Preflow<C>,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        node: u32,
    ) -> bool {
        let old = std::mem::replace(&mut self.labels[node as usize], CUT_OFF) as usize;
        self.layers[old].population -= 1;
        if self.layers[old].population == 0 {
            self.close_gap(old);
            return false;
        }
        let (mut lowest, mut first) = (CUT_OFF, 0);
        for (index, (arc, flow)) in preflow.arcs(network, node).enumerate() {
            let label = self.labels[arc.head as usize];
            if label < lowest && arc.capacity * sinks.scale() > flow {
                (lowest, first) = (label, index);
            }
        }
        if lowest as usize >= self.layers.len() {
            return false;
        }
        if lowest as usize + 1 == self.layers.len() {
            self.layers.push(EMPTY);
        }
        let layer = &mut self.layers[lowest as usize + 1];
        layer.population += 1;
        let before = std::mem::replace(&mut layer.latest, self.history.len() as u32);
        self.history.push((node, before));
        self.labels[node as usize] = lowest + 1;
        self.cursors[node as usize].arc = first as u32;
        true
    }

    /// No node has the label `gap`, so none above it reaches a sink.
    fn close_gap(&mut self, gap: usize) {
        for layer in self.layers.drain(gap..) {
            let mut entry = layer.latest;
            while let Some(&(node, before)) = self.history.get(entry as usize) {
                self.labels[node as usize] = CUT_OFF;
                entry = before;
            }
        }
    }
}
