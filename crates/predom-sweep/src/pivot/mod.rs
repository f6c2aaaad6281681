//! The sweep towards one node, the *pivot*, which always cuts off the smaller community.
//!
//! For a node v and the pivot p, that is SC(v,p) or SC(p,v). If it is the pivot's, v becomes the pivot.
//! Such sides never cross, and the cost of a settled node stays its connectivity to the pivot.

mod decision;
mod pass;
mod thin;

use std::ops::Range;

use predom_flow::internal::{Capacity, Network};
use predom_graph::Cancelled;
use predom_graph::internal::NONE;
use prefetch_index::prefetch_index;

use self::decision::Decision;
use self::pass::{PivotPass, Standings};
use crate::contraction::{Contraction, Twins};
use crate::job::Workers;
use crate::thin::Bags;

/// A sweep of one connected network towards a pivot.
#[derive(Debug)]
pub struct PivotSweep<'a, C: Capacity> {
    /// The network.
    pub network: &'a Network<C>,
    /// The first pivot.
    pub pivot: u32,
    /// The number of vertices that each node stands for.
    pub sizes: &'a [u32],
    /// For a node that is settled from the start, its connectivity to the pivot. 0 for the others.
    pub costs: &'a [C],
    /// Whether to begin with a random node, since the order by degree has proved bad.
    pub starts_at_random: bool,
    /// Whether to find out [`Sides::widenings`], for which no node may be settled from the start.
    pub widens: bool,
}

/// A side that a [`PivotSweep`] has cut off.
#[derive(Clone, Debug)]
pub struct Side<C> {
    /// The node whose flow found it.
    pub finder: u32,
    /// Its source: the finder, or else the pivot that the finder replaced.
    pub source: u32,
    /// Its cut.
    pub cost: C,
    /// Whether [`Sides::widenings`] has all that it can take in.
    pub is_widened: bool,
    opposite: u32,
    members: Range<usize>,
}

/// The result of a [`PivotSweep`].
#[derive(Debug)]
pub struct Sides<C> {
    /// The sides, each after those within it.
    pub list: Vec<Side<C>>,
    /// The largest side around each node. `NONE` for the pivot, and for a node that was settled from
    /// the start and is in no side.
    pub largest: Vec<u32>,
    /// The last pivot.
    pub pivot: u32,
    /// The sides from this one on were cut off against the last pivot.
    pub first_of_pivot: usize,
    /// A side, and a node that it can take in at its cost, without taking in an earlier side of that cost.
    /// Of the maximal sides that share one largest side, one has a node of each side within that, or
    /// one is not widened.
    pub widenings: Vec<(u32, u32)>,
    members: Vec<(u32, u32)>,
}

impl<C: Capacity> Sides<C> {
    /// The nodes of `side`, each with the largest earlier side around it or `NONE`. Empty if the side
    /// is its source alone.
    pub fn members(&self, side: &Side<C>) -> &[(u32, u32)] {
        &self.members[side.members.clone()]
    }

    /// Adds what was decided for a `group` of a `contraction` of the sweep's network.
    fn add_group(&mut self, group: u32, decision: &Decision<C>, contraction: &Contraction<C>) {
        let Contraction { groups, heads, twins, .. } = contraction;
        if decision.is_parted {
            return groups.members(group).iter().for_each(|twin| self.add(*twin, decision, [twin], []));
        }
        let members = decision.members(&group).iter().flat_map(|&group| groups.members(group));
        // Only twins can end up in several sides.
        let widening = decision.widening().iter().flat_map(|&group| match Twins(twins).alone(group) {
            Some(_) => groups.members(group),
            None => std::slice::from_ref(&heads[group as usize]),
        });
        self.add(heads[group as usize], decision, members, widening);
    }

    /// The `members` and the `widening` are those of the decision, as nodes of the sweep's network.
    fn add<'m>(
        &mut self,
        finder: u32,
        decision: &Decision<C>,
        members: impl IntoIterator<Item = &'m u32>,
        widening: impl IntoIterator<Item = &'m u32>,
    ) {
        let source = if decision.takes_over { std::mem::replace(&mut self.pivot, finder) } else { finder };
        let (start, index) = (self.members.len(), self.list.len() as u32);
        let earlier = |&node: &u32| (node, std::mem::replace(&mut self.largest[node as usize], index));
        self.members.extend(members.into_iter().map(earlier));
        if self.members.len() == start + 1 {
            self.members.pop();
        }
        let members = start..self.members.len();
        let Decision { cost, opposite, .. } = *decision;
        self.widenings.extend(widening.into_iter().map(|&node| (index, node)));
        self.list.push(Side {
            finder,
            source,
            cost,
            is_widened: decision.widening.is_some(),
            opposite,
            members,
        });
        if decision.takes_over {
            self.first_of_pivot = self.list.len();
        }
    }
}

impl<C: Capacity> PivotSweep<'_, C> {
    /// Settles every node. The job advances by one step for each side.
    pub fn run(self, workers: &Workers<'_, C>) -> Result<Sides<C>, Cancelled> {
        let PivotSweep { network, pivot, sizes, costs, .. } = self;
        let largest = vec![NONE; network.len()];
        let mut sides = Sides {
            list: Vec::with_capacity(network.len()),
            largest,
            pivot,
            first_of_pivot: 0,
            widenings: Vec::new(),
            members: Vec::new(),
        };
        // Where all degrees are small, so are the flows, and their many ties come in random order.
        let small = C::of(2 * workers.tuning.thin_width as u32);
        let is_heavy = |node: u32| costs[node as usize] == C::ZERO && network.degree(node) > small;
        if (0..network.len() as u32).any(is_heavy)
            && let Some(bags) = Bags::new(network, workers)
        {
            self.by_tables(&bags, &mut sides, workers)?;
            return Ok(sides);
        }

        // A group is on one side of every minimum cut between the heads of two others. So the heads
        // come first, in the small network, and that leaves only the pivot's group open.
        let is_open = |node: u32| (costs[node as usize] == C::ZERO).then_some(C::ZERO);
        if let Some(contraction) = Contraction::new(network, C::ONE, &is_open, Some(pivot), workers) {
            let Contraction { network, groups, heads, twins } = &contraction;
            let size = |group| groups.members(group).iter().map(|&member| sizes[member as usize]).sum();
            let sizes = Vec::from_iter((0..groups.len() as u32).map(size));
            let standings = Standings::of(heads.iter().map(|&head| (costs[head as usize], 1)));
            let mut cut_off = |batch: &[(u32, Decision<C>)]| {
                for (at, (group, decision)) in batch.iter().enumerate() {
                    // The groups are scattered, and this thread works alone.
                    if let (Some((soon, _)), Some((later, _))) = (batch.get(at + 8), batch.get(at + 16)) {
                        groups.prefetch(*later);
                        prefetch_index(heads, *later as usize);
                        prefetch_index(groups.members(*soon), 0);
                        prefetch_index(&sides.largest, heads[*soon as usize] as usize);
                    }
                    sides.add_group(*group, decision, &contraction);
                }
            };
            let small = PivotSweep { network, pivot: groups.of(pivot), sizes: &sizes, costs: &[], ..self };
            PivotPass::run(&small, standings, Twins(twins), workers, &mut cut_off)?;
            if groups.members(groups.of(sides.pivot)).len() == 1 {
                return Ok(sides);
            }
        }
        let standing = |(&side, &cost): (&u32, &C)| {
            sides.list.get(side as usize).map_or((cost, 1), |side| (side.cost, side.opposite))
        };
        let (standings, pivot) = (Standings::of(sides.largest.iter().zip(costs).map(standing)), sides.pivot);
        let mut cut_off = |batch: &[(u32, Decision<C>)]| {
            for (node, decision) in batch {
                sides.add(*node, decision, decision.members(node), decision.widening());
            }
        };
        PivotPass::run(&PivotSweep { pivot, ..self }, standings, Twins(&[]), workers, &mut cut_off)?;
        Ok(sides)
    }
}
