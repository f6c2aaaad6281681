//! Local moves: each node goes to the cluster where it gains most.
//!
//! The nodes of a sub-round choose in parallel, against a frozen state. One thread then commits their wishes in
//! order, and works out each gain again from what has changed since. So each move gains, exactly, and the
//! threads have no say in the result.

use std::hint::select_unpredictable;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, group_by_label, parallel};

use crate::level::Level;
use crate::multilevel::Run;
use crate::scratch::Tally;
use crate::tuning::{LEAST_PARALLEL_NODES, MOST_PASSES, SAMPLED_NODES, SUB_ROUND_BITS};
use crate::width::{Gains, Integer, Units};

/// A move that would gain.
#[derive(Clone, Copy)]
struct Wish<U> {
    node: u32,
    /// A label, or `NONE` for a new cluster.
    to: u32,
    /// The node's weight to that cluster, less that to its own.
    lead: U,
}

/// An arc from a node with a wish to an earlier one of its sub-round, which may move first.
struct Conflict<U> {
    node: u32,
    head: u32,
    /// The head's label when the wish was made.
    label: u32,
    weight: U,
}

struct Moves<'a, U: Units> {
    level: &'a Level<'a, U>,
    gains: Gains<U>,
    may_found: bool,
    labels: &'a mut [u32],
    /// By label.
    masses: Vec<U>,
    /// Labels that have been empty. Some may be in use again.
    vacated: Vec<u32>,
    /// Whether something has changed around a node since it last chose.
    is_active: Vec<AtomicBool>,
    /// Half of what the moves have gained.
    gained: U::Gain,
}

/// Moves the nodes until little more is gained. The `labels` are below the number of nodes.
pub(crate) fn move_nodes<U: Units>(
    level: &Level<'_, U>,
    labels: &mut [u32],
    run: &mut Run<'_, U>,
) -> Result<(), Cancelled> {
    let (count, gains) = (level.len(), run.gains);
    let score = |labels: &[u32]| level.score(&gains, |node| labels[node as usize], count);
    let before = cfg!(debug_assertions).then(|| score(labels));
    let masses = level.masses_of(labels.iter().copied(), count);
    let vacated = Vec::from_iter((0..count as u32).filter(|&label| masses[label as usize] == U::ZERO));
    let is_active = (0..count).map(|_| AtomicBool::new(true)).collect();
    let may_found = run.may_found;
    let mut moves =
        Moves { level, gains, may_found, labels, masses, vacated, is_active, gained: U::Gain::ZERO };
    if count < LEAST_PARALLEL_NODES { moves.one_by_one(run) } else { moves.in_sub_rounds(run) }?;
    debug_assert_eq!(before.map(|before| before + moves.gained + moves.gained), Some(score(moves.labels)));
    Ok(())
}

/// The share of a sample of the nodes that would gain by joining another cluster. `masses` are those of the clusters.
pub(crate) fn unrest<U: Units>(level: &Level<'_, U>, labels: &[u32], masses: &[U], gains: &Gains<U>) -> f64 {
    let sample = (0..level.len() as u32).step_by(level.len().div_ceil(SAMPLED_NODES).max(1));
    let (mut tally, size) = (Tally::new(masses.len()), sample.len().max(1));
    let would_move = |&node: &u32| {
        let (own, mass) = (labels[node as usize], level.masses[node as usize]);
        level.scan(node, |head, weight| tally.add(labels[head as usize], weight));
        let (staying, mut is_beaten) =
            (gains.union(tally.get(own), mass, masses[own as usize] - mass), false);
        tally.drain(|label, weight| is_beaten |= gains.union(weight, mass, masses[label as usize]) > staying);
        is_beaten
    };
    sample.filter(would_move).count() as f64 / size as f64
}

impl<U: Units> Moves<'_, U> {
    fn one_by_one(&mut self, run: &mut Run<'_, U>) -> Result<(), Cancelled> {
        let (order, mut tally) = (run.random.order(self.level.len()), Tally::new(self.level.len()));
        for _ in 0..MOST_PASSES {
            run.progress.check()?;
            let before = self.gained;
            for &node in &order {
                let is_active = std::mem::take(self.is_active[node as usize].get_mut());
                if is_active && self.choose(node, &mut tally).is_some_and(|wish| self.commit(wish)) {
                    let own = self.labels[node as usize];
                    for &head in self.level.heads(node) {
                        *self.is_active[head as usize].get_mut() |= self.labels[head as usize] != own;
                    }
                }
            }
            if self.gained == before {
                break;
            }
        }
        Ok(())
    }

    fn in_sub_rounds(&mut self, run: &mut Run<'_, U>) -> Result<(), Cancelled> {
        let (count, task_nodes, salt) = (self.level.len(), self.level.task_nodes(), run.random.word() as u32);
        let sub_round =
            move |node: u32| (node ^ salt).wrapping_mul(0x9e37_79b1) >> (u32::BITS - SUB_ROUND_BITS);
        let (first, nodes) =
            group_by_label(&Vec::from_iter((0..count as u32).map(sub_round)), 1 << SUB_ROUND_BITS);
        let least_gain = self.gains.weight * U::Gain::of(run.least_gain);
        let (tallies, mut active) = (parallel::PerThread::new(), Vec::new());
        for _ in 0..MOST_PASSES {
            let before = self.gained;
            for ends in first.windows(2) {
                run.progress.check()?;
                self.take_active(&nodes[ends[0] as usize..ends[1] as usize], &mut active);
                let choose =
                    |lot| tallies.with(|| Tally::new(count), |tally| self.wishes(lot, sub_round, tally));
                for (wishes, conflicts) in parallel::map(active.chunks(task_nodes), choose) {
                    self.commit_all(&wishes, &conflicts);
                }
            }
            if self.gained - before <= least_gain {
                break;
            }
        }
        Ok(())
    }

    /// Lists those of the `nodes` that are active, and leaves none so.
    fn take_active(&mut self, nodes: &[u32], active: &mut Vec<u32>) {
        active.resize(nodes.len(), 0);
        let mut count = 0;
        for &node in nodes {
            active[count] = node;
            count += usize::from(std::mem::take(self.is_active[node as usize].get_mut()));
        }
        active.truncate(count);
    }

    /// The wishes of the nodes of `lot`, and their conflicts in the same order. Most wishes are granted, so this wakes
    /// their neighbours while it has those at hand.
    fn wishes(
        &self,
        lot: &[u32],
        sub_round: impl Fn(u32) -> u32,
        tally: &mut Tally<U>,
    ) -> (Vec<Wish<U>>, Vec<Conflict<U>>) {
        let (mut wishes, mut conflicts) = (Vec::with_capacity(lot.len()), Vec::new());
        let (labels, flags, spare) =
            (&*self.labels, &self.is_active[..self.labels.len()], AtomicBool::new(false));
        for (at, &node) in lot.iter().enumerate() {
            self.level.prefetch(&lot[at..]);
            self.level.prefetch_labels(&lot[at..], labels, |label| {
                tally.prefetch(label);
                prefetch_index::prefetch_index(&self.masses, label as usize);
            });
            let Some(wish) = self.choose(node, tally) else { continue };
            wishes.push(wish);
            let own = sub_round(node);
            self.level.scan(node, |head, weight| {
                let (label, flag) = (labels[head as usize], &flags[head as usize]);
                // A needless store would take the cache line from the other threads.
                select_unpredictable(flag.load(Relaxed) | (label == wish.to), &spare, flag)
                    .store(true, Relaxed);
                if select_unpredictable(head < node, sub_round(head), NONE) == own {
                    conflicts.push(Conflict { node, head, label, weight });
                }
            });
        }
        (wishes, conflicts)
    }

    /// Grants the `wishes` that still gain, and lets the nodes of the others choose again.
    fn commit_all(&mut self, wishes: &[Wish<U>], conflicts: &[Conflict<U>]) {
        let mut conflicts = conflicts.iter().peekable();
        for &(mut wish) in wishes {
            let own = self.labels[wish.node as usize];
            while let Some(&Conflict { head, label, weight, .. }) =
                conflicts.next_if(|one| one.node == wish.node)
            {
                let pull = |label: u32| match label {
                    _ if label == wish.to => weight,
                    _ if label == own => U::ZERO - weight,
                    _ => U::ZERO,
                };
                wish.lead = wish.lead - pull(label) + pull(self.labels[head as usize]);
            }
            if !self.commit(wish) {
                *self.is_active[wish.node as usize].get_mut() = true;
            }
        }
    }

    #[inline]
    fn choose(&self, node: u32, tally: &mut Tally<U>) -> Option<Wish<U>> {
        let (labels, masses) = (&*self.labels, &self.masses[..]);
        let (own, mass) = (labels[node as usize], self.level.masses[node as usize]);
        self.level.scan(node, |head, weight| tally.add(labels[head as usize], weight));
        let inside = tally.get(own);
        let mut best = (self.gains.union(inside, mass, masses[own as usize] - mass), own, inside);
        if self.may_found && best.0 < U::Gain::ZERO {
            best = (U::Gain::ZERO, NONE, U::ZERO);
        }
        // The node's own cluster comes up with the node's mass in it, and so cannot win.
        tally.drain(|label, weight| {
            let gain = self.gains.union(weight, mass, masses[label as usize]);
            let is_better = gain > best.0;
            best.0 = select_unpredictable(is_better, gain, best.0);
            best.1 = select_unpredictable(is_better, label, best.1);
            best.2 = select_unpredictable(is_better, weight, best.2);
        });
        (best.1 != own).then(|| Wish { node, to: best.1, lead: best.2 - inside })
    }

    /// Makes the move if it gains.
    #[inline]
    fn commit(&mut self, Wish { node, to, lead }: Wish<U>) -> bool {
        let (own, mass) = (self.labels[node as usize], self.level.masses[node as usize]);
        let (left, joined) = (self.masses[own as usize] - mass, self.masses.get(to as usize).copied());
        let gain = self.gains.union(lead, mass, joined.unwrap_or(U::ZERO) - left);
        if gain <= U::Gain::ZERO {
            return false;
        }
        let mut vacated = std::iter::from_fn(|| self.vacated.pop());
        let to = joined.map(|_| to).or_else(|| vacated.find(|&label| self.masses[label as usize] == U::ZERO));
        let Some(to) = to else { return false };
        self.labels[node as usize] = to;
        self.masses[to as usize] += mass;
        self.masses[own as usize] = left;
        self.vacated.extend((left == U::ZERO).then_some(own));
        self.gained += gain;
        true
    }
}
