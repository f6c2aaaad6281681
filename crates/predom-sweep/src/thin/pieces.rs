//! The thin pieces of a network that is not thin, such as a chain that hangs on a dense part.
//!
//! A piece meets the *core* in a few nodes. What a set costs beyond those is not known, but a lower bound will do:
//! if the best set still stays clear of the core, it is the true one.

use predom_flow::internal::Capacity;
use predom_graph::Cancelled;

use super::{Bags, Score, Tables};

/// The size of a set that reaches into the core.
pub(crate) const IN_CORE: i64 = 1 << 32;

/// For each node of the core, its `cost` if it borders on a piece of at least `least` nodes, and else 0.
pub(crate) fn core_costs<C: Capacity>(
    bags: &Bags,
    least: usize,
    mut cost: impl FnMut(u32) -> Result<C, Cancelled>,
) -> Result<Vec<C>, Cancelled> {
    let (mut sizes, mut costs) = (vec![1; bags.list.len()], vec![None; bags.core.len()]);
    for (at, bag) in bags.list.iter().enumerate() {
        if let Some(parent) = bags.parent(bag) {
            sizes[parent] += sizes[at];
        } else if sizes[at] >= least {
            for place in bag.later().iter().map(|&rank| rank as usize - bags.list.len()) {
                if costs[place].is_none() {
                    costs[place] = Some(cost(bags.core[place])?);
                }
            }
        }
    }
    Ok(costs.into_iter().map(Option::unwrap_or_default).collect())
}

impl<C: Capacity> Tables<'_, C> {
    /// Turns the best scores within the root `at` into lower bounds on those outside it. The two parts make a set
    /// around each chosen neighbour, so together they cost at least as much as that neighbour's community.
    pub(super) fn bound_outside(&mut self, at: usize, core_costs: &[C]) {
        let (later, first) = (self.bags.list[at].later(), self.bags.list.len());
        for (subset, entry) in self.entries[self.starts[at]..][..1 << later.len()].iter_mut().enumerate() {
            let chosen = later.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
            let whole = chosen.map(|(_, &rank)| core_costs[rank as usize - first]).max();
            entry.score = whole
                .map_or_else(Score::default, |whole| Score((whole - entry.score.0).max(C::ZERO), IN_CORE));
        }
    }
}
