//! The local engine: excess runs downhill, and searches only for a way out of a hollow.
//!
//! Nodes are taken highest first, so that excess merges on its way down and each node is taken once.
//! What a node cannot hand to lower neighbours leaves by a search tree that ends at lower
//! nodes, sinks and drains. It grows downhill where it can, and else breadth first.
//!
//! Two passes over the tree serve all of those exits, at any depth. So a flow that
//! fills the drains along a chain takes one search, where shortest-path phases would take one for
//! each distance. On flat ground this is Edmonds and Karp's method, with many paths at a time.

use std::collections::{BinaryHeap, VecDeque};

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, Progress};

use crate::capacity::Capacity;
use crate::engine::Engine;
use crate::network::Network;
use crate::preflow::Preflow;
use crate::sinks::Sinks;

#[derive(Clone, Copy, Debug)]
struct Visit<C> {
    node: u32,
    /// The visit that this one was reached from, and the place of the arc among its own.
    parent: u32,
    arc: u32,
    role: Role,
    /// The bottleneck on the way here. When flow is handed down, what is left for the children.
    supply: C,
    /// What this node and its descendants can absorb.
    demand: C,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    /// A sink, or a node below the root. It takes all that arrives, and may be a leaf many times.
    Exit,
    Drain,
    Passage,
}

/// Which arcs of a node a search follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Arcs {
    /// Those to lower nodes. They are few, and mostly lead to an exit.
    Downhill,
    /// The others, once no way downhill is left.
    Uphill,
    /// On flat ground.
    All,
}

enum Outcome {
    Found,
    Trapped,
    NeedsSmallDrains,
}

/// The nodes with excess, highest first.
#[derive(Debug, Default)]
struct Waiting {
    /// The height and the number of each.
    heap: BinaryHeap<u64>,
    /// The latest ones. Their arcs are asked for once the place of those has had time to load.
    latest: [u32; 4],
}

impl Waiting {
    /// Adds `amount` to the excess of `node`.
    #[inline]
    fn deliver<C: Capacity>(
        &mut self,
        preflow: &mut Preflow<C>,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        node: u32,
        amount: C,
    ) {
        if preflow.receive(node, amount) && !sinks.contains(node) {
            self.heap.push(key(sinks, node));
            network.prefetch_range(node);
            preflow.prefetch_room(sinks, node);
            let [oldest, a, b, c] = self.latest;
            self.latest = [a, b, c, node];
            network.prefetch(oldest);
        }
    }
}

/// The local engine's work arrays.
#[derive(Debug, Default)]
pub(crate) struct Descent<C> {
    waiting: Waiting,
    visits: Vec<Visit<C>>,
    /// The visits that have arcs to scan, the next one first.
    unscanned: VecDeque<(u32, Arcs)>,
    /// A drain is used if this times its room is at least what arrives.
    small_drain: C,
    /// The arcs that the last run scanned, and the most in one search.
    pub(crate) scanned: usize,
    pub(crate) widest: usize,
}

impl<C: Capacity> Descent<C> {
    /// Moves or strands the excess of the active nodes. If push-relabel may take over, some may
    /// stay active.
    pub(crate) fn run(
        &mut self,
        preflow: &mut Preflow<C>,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        progress: &Progress<'_>,
    ) -> Result<(), Cancelled> {
        let tuning = preflow.tuning;
        let budget = network.arcs().len() / tuning.local_share + tuning.local_arcs;
        let mut next_check = tuning.check_arcs;
        (self.scanned, self.widest, self.small_drain) = (0, 0, C::of(tuning.small_drain));
        self.waiting.heap.clear();
        self.waiting.latest.fill(0);
        for &node in &preflow.active {
            preflow.prefetch(network, node);
            preflow.prefetch_room(sinks, node);
        }
        self.waiting.heap.extend(preflow.active.drain(..).map(|node| key(sinks, node)));
        while let Some(top) = self.waiting.heap.pop() {
            let node = top as u32;
            self.waiting.heap.peek().inspect(|&&next| network.prefetch(next as u32));
            if preflow.is_on_source_side(node) {
                continue;
            }
            self.slide(preflow, network, sinks, node);
            let mut searches = 0;
            while preflow.excess[node as usize] > C::ZERO {
                if self.scanned >= next_check {
                    next_check = self.scanned + tuning.check_arcs;
                    progress.check()?;
                }
                let is_spent = searches == tuning.node_searches
                    || self.scanned > budget + tuning.wide_searches * self.widest;
                if is_spent && tuning.engine == Engine::Automatic {
                    preflow.active.push(node);
                    break;
                }
                searches += 1;
                match self.search(preflow, network, sinks, node) {
                    Outcome::Found => self.augment(preflow, network, sinks),
                    Outcome::NeedsSmallDrains => self.small_drain = C::MAX,
                    Outcome::Trapped => {
                        self.visits.iter().for_each(|visit| preflow.join_source_side(visit.node));
                        break;
                    }
                }
            }
        }
        self.visits.clear();
        self.visits.shrink_to(tuning.kept_entries);
        self.unscanned.clear();
        self.unscanned.shrink_to(tuning.kept_entries);
        let mut active = std::mem::take(&mut preflow.active);
        active.retain(|&node| !preflow.is_on_source_side(node));
        preflow.active = active;
        Ok(())
    }

    /// Whether to use a drain with so much `room`, if `supply` arrives.
    #[inline]
    fn takes(&self, room: C, supply: C) -> bool {
        room > C::ZERO && room.saturating_mul(self.small_drain) >= supply
    }

    /// Hands the excess of `node` to its drain and its lower neighbours, as far as they take it.
    #[inline]
    fn slide(&mut self, preflow: &mut Preflow<C>, network: &Network<C>, sinks: &Sinks<'_, C>, node: u32) {
        let mut excess = preflow.excess[node as usize];
        let room = preflow.room(sinks, node).min(excess);
        if self.takes(room, excess) {
            preflow.drained[node as usize] += room;
            excess -= room;
        }
        let height = sinks.height(node);
        let row = preflow.flows.row(node);
        for (place, arc) in network.arcs_of(node).iter().enumerate() {
            if excess == C::ZERO {
                break;
            }
            self.scanned += 1;
            if is_below(sinks, arc.head, height) {
                let amount = (arc.capacity * sinks.scale() - preflow.flows.on(row, place)).min(excess);
                if amount > C::ZERO && !preflow.is_on_source_side(arc.head) {
                    preflow.send(network, node, place, amount, sinks.contains(arc.head));
                    self.waiting.deliver(preflow, network, sinks, arc.head, amount);
                    excess -= amount;
                }
            }
        }
        preflow.excess[node as usize] = excess;
    }

    /// Grows a tree from `root` until it has met enough exits and drains for the root's excess, or
    /// until it has twice the size that it had at its first exit.
    fn search(
        &mut self,
        preflow: &mut Preflow<C>,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        root: u32,
    ) -> Outcome {
        preflow.mirror(network);
        let (stamp, height) = (preflow.fresh_stamp(), sinks.height(root));
        let excess = preflow.excess[root as usize];
        let (mut missing, mut passed_by) = (excess, C::ZERO);
        self.visits.clear();
        preflow.stamps[root as usize] = stamp;
        let room = preflow.room(sinks, root).min(excess);
        let (role, demand) = self.role(room, excess, &mut passed_by);
        self.visits.push(Visit { node: root, parent: NONE, arc: NONE, role, supply: excess, demand });
        missing -= demand;

        self.unscanned.clear();
        self.unscanned.push_back((0, if height > 0 { Arcs::Downhill } else { Arcs::All }));
        let (mut next, mut last, mut scanned) = (0, usize::MAX, 0);
        while missing > C::ZERO
            && next < last
            && let Some((parent, arcs)) = self.unscanned.pop_front()
        {
            let Visit { node, supply, demand, .. } = self.visits[parent as usize];
            next += 1;
            if let Some(&(soon, _)) = self.unscanned.get(2) {
                preflow.prefetch(network, self.visits[soon as usize].node);
            }
            if sinks.has_drains() && missing == excess && passed_by >= excess + excess {
                break;
            }
            let (mut spare, own_height) = (supply - demand, sinks.height(node));
            let (range, row) = (network.range(node), preflow.flows.row(node));
            if arcs == Arcs::Downhill {
                self.unscanned.push_back((parent, Arcs::Uphill));
                scanned += 1 + range.len() / preflow.tuning.glance_share;
            } else {
                scanned += range.len();
            }
            for (place, arc) in network.arcs_of(node).iter().enumerate() {
                if arcs != Arcs::All && (sinks.height(arc.head) < own_height) != (arcs == Arcs::Downhill) {
                    continue;
                }
                if preflow.stamps[arc.head as usize] >= stamp {
                    continue;
                }
                let supply = (arc.capacity * sinks.scale() - preflow.flows.on(row, place)).min(spare);
                if supply == C::ZERO {
                    continue;
                }
                let (role, demand) = if is_below(sinks, arc.head, height) {
                    last = last.min(2 * next + preflow.tuning.search_slack);
                    (Role::Exit, supply)
                } else {
                    preflow.stamps[arc.head as usize] = stamp;
                    match arcs {
                        Arcs::All => self.unscanned.push_back((self.visits.len() as u32, Arcs::All)),
                        _ => self.unscanned.push_front((self.visits.len() as u32, Arcs::Downhill)),
                    }
                    self.role(preflow.room(sinks, arc.head).min(supply), supply, &mut passed_by)
                };
                self.visits.push(Visit { node: arc.head, parent, arc: place as u32, role, supply, demand });
                spare -= demand;
                missing -= demand;
                if missing <= C::ZERO || spare == C::ZERO {
                    break;
                }
            }
        }
        self.scanned += scanned;
        self.widest = self.widest.max(scanned);
        match (missing < excess, passed_by > C::ZERO) {
            (true, _) => Outcome::Found,
            (false, true) => Outcome::NeedsSmallDrains,
            (false, false) => Outcome::Trapped,
        }
    }

    /// The role and the demand of a node that is no exit.
    #[inline]
    fn role(&self, room: C, supply: C, passed_by: &mut C) -> (Role, C) {
        if self.takes(room, supply) {
            return (Role::Drain, room);
        }
        *passed_by += room;
        (Role::Passage, C::ZERO)
    }

    /// Sums the demands up the tree, and hands the flow down.
    fn augment(&mut self, preflow: &mut Preflow<C>, network: &Network<C>, sinks: &Sinks<'_, C>) {
        let visits = &mut self.visits[..];
        for at in (1..visits.len()).rev() {
            let Visit { parent, demand, .. } = visits[at];
            if demand > C::ZERO {
                let parent = &mut visits[parent as usize];
                parent.demand = (parent.demand + demand).min(parent.supply);
            }
        }
        for at in 0..visits.len() {
            let Visit { node, parent, arc, role, demand: mut amount, .. } = visits[at];
            if amount == C::ZERO {
                continue;
            }
            if parent == NONE {
                preflow.excess[node as usize] -= amount;
            } else {
                amount = amount.min(visits[parent as usize].supply);
                if amount == C::ZERO {
                    visits[at].supply = C::ZERO;
                    continue;
                }
                visits[parent as usize].supply -= amount;
                preflow.send(
                    network,
                    visits[parent as usize].node,
                    arc as usize,
                    amount,
                    sinks.contains(node),
                );
            }
            match role {
                Role::Exit => self.waiting.deliver(preflow, network, sinks, node, amount),
                Role::Drain => {
                    let drained = preflow.room(sinks, node).min(amount);
                    preflow.touch(node);
                    preflow.drained[node as usize] += drained;
                    amount -= drained;
                }
                Role::Passage => {}
            }
            visits[at].supply = amount;
        }
    }
}

/// Whether `node` is a sink or lies below `height`.
#[inline]
fn is_below<C: Capacity>(sinks: &Sinks<'_, C>, node: u32, height: u16) -> bool {
    if height > 0 { sinks.height(node) < height } else { sinks.contains(node) }
}

#[inline]
fn key<C: Capacity>(sinks: &Sinks<'_, C>, node: u32) -> u64 {
    u64::from(sinks.height(node)) << 32 | u64::from(node)
}
