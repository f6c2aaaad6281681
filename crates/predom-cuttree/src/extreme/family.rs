//! The extreme sets as a forest.

use predom_graph::Nesting;
use predom_graph::internal::{NONE, Rows};

use super::merges::Merges;
use crate::shape::Shape;

pub(super) struct Family {
    pub(super) nesting: Nesting,
    pub(super) cuts: Vec<u128>,
}

impl Family {
    /// Picks the maximal components whose cut is below that of each component within them.
    pub(super) fn new(rows: &Rows, shape: &Shape) -> Family {
        let (count, merges) = (rows.len(), Merges::new(shape));
        let cuts = merges.cuts(rows);
        let mut above = vec![NONE; cuts.len()];
        for (children, node) in merges.children.iter().zip(count as u32..) {
            children.iter().for_each(|&child| above[child as usize] = node);
        }

        // Merges of equal weight count as one, so only the last of them makes a component.
        let weight = |node: usize| merges.weights.get(node - count);
        let (mut sets, mut set_cuts) = (Vec::from_iter(0..count as u32), cuts[..count].to_vec());
        let mut cheapest = set_cuts.clone();
        for (children, node) in merges.children.iter().zip(count..) {
            let within = cheapest[children[0] as usize].min(cheapest[children[1] as usize]);
            let is_extreme = cuts[node] < within && weight(above[node] as usize) != weight(node);
            sets.push(if is_extreme { set_cuts.len() as u32 } else { NONE });
            set_cuts.extend(is_extreme.then_some(cuts[node]));
            cheapest.push(if is_extreme { cuts[node] } else { within });
        }

        // From the top down, a node that is no set stands for the least set around it.
        let mut parents = vec![NONE; set_cuts.len()];
        for node in (0..above.len()).rev() {
            let around = sets.get(above[node] as usize).copied().unwrap_or(NONE);
            match sets[node] {
                NONE => sets[node] = around,
                set => parents[set as usize] = around,
            }
        }
        Family { nesting: Nesting::new(parents, count), cuts: set_cuts }
    }
}
