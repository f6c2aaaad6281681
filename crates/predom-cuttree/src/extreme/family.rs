//! The extreme sets as a forest, with the vertices in an order that makes each set an interval.

use std::ops::Range;

use predom_graph::internal::{NONE, Rows};

use super::merges::Merges;
use crate::shape::Shape;

/// The first n sets are the single vertices. Each other one comes after all that lie in it.
#[derive(Default)]
pub(super) struct Family {
    pub(super) parents: Vec<u32>,
    pub(super) cuts: Vec<u128>,
    /// Where each set's members stand in `vertices`.
    pub(super) ranges: Vec<Range<u32>>,
    pub(super) vertices: Vec<u32>,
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
        let mut family = Family { cuts: cuts[..count].to_vec(), ..Family::default() };
        let mut sets = Vec::from_iter(0..count as u32);
        let (mut cheapest, mut sizes) = (family.cuts.clone(), vec![1; count]);
        for (children, node) in merges.children.iter().zip(count..) {
            let [first, second] = children.map(|child| child as usize);
            let within = cheapest[first].min(cheapest[second]);
            let is_extreme = cuts[node] < within && weight(above[node] as usize) != weight(node);
            sets.push(if is_extreme { family.cuts.len() as u32 } else { NONE });
            family.cuts.extend(is_extreme.then_some(cuts[node]));
            cheapest.push(if is_extreme { cuts[node] } else { within });
            sizes.push(sizes[first] + sizes[second]);
        }
        family.arrange(&above, sets, &sizes);
        family.vertices = vec![0; count];
        (0..count).for_each(|vertex| family.vertices[family.ranges[vertex].start as usize] = vertex as u32);
        family
    }

    /// Gives each set its parent and its range, from the top down. `sets` has the set that each node
    /// of the merges is, or `NONE`.
    fn arrange(&mut self, above: &[u32], mut sets: Vec<u32>, sizes: &[u32]) {
        self.parents = vec![NONE; self.cuts.len()];
        self.ranges = vec![0..0; self.cuts.len()];
        // The next free place within each node, and outside them all.
        let (mut places, mut outside) = (vec![0; above.len()], 0);
        for node in (0..above.len()).rev() {
            let place = places.get_mut(above[node] as usize).unwrap_or(&mut outside);
            let start = std::mem::replace(place, *place + sizes[node]);
            places[node] = start;
            let around = sets.get(above[node] as usize).copied().unwrap_or(NONE);
            match sets[node] {
                NONE => sets[node] = around,
                set => {
                    self.parents[set as usize] = around;
                    self.ranges[set as usize] = start..start + sizes[node];
                }
            }
        }
    }

    /// The maximal sets within `vertices`, which they partition.
    pub(super) fn maximal_within(&self, vertices: impl Iterator<Item = usize>) -> Vec<u32> {
        let mut places: Vec<u32> = vertices.map(|vertex| self.ranges[vertex].start).collect();
        places.sort_unstable();
        places.dedup();
        let mut sets = Vec::new();
        for run in places.chunk_by(|a, b| a + 1 == *b) {
            let (mut start, end) = (run[0], run[0] + run.len() as u32);
            while start < end {
                let mut set = self.vertices[start as usize] as usize;
                let fits = |range: &Range<u32>| range.start == start && range.end <= end;
                while self.ranges.get(self.parents[set] as usize).is_some_and(fits) {
                    set = self.parents[set] as usize;
                }
                sets.push(set as u32);
                start = self.ranges[set].end;
            }
        }
        sets
    }
}
