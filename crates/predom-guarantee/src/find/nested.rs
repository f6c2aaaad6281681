//! The best clustering that can be made from a family of nested or disjoint sets.

use predom_graph::Weight;
use predom_graph::internal::{NONE, Rows};

use super::objective::Objective;
use super::width::{Integer, Units};

/// A forest of sets. The first are the single vertices, and each other one comes after its children.
pub(super) struct Nested<U: Units> {
    vertices: usize,
    parents: Vec<u32>,
    /// Each set's share of the objective, unless it may not be chosen.
    shares: Vec<Option<U::Gain>>,
}

impl<U: Units> Nested<U> {
    /// Takes each set's parent, or `NONE`, and its cut.
    pub(super) fn new(
        rows: &Rows,
        sets: impl Iterator<Item = (u32, Weight)>,
        objective: &Objective<U>,
    ) -> Self {
        let (parents, cuts): (Vec<u32>, Vec<u128>) =
            sets.map(|(parent, cut)| (parent, rows.units(cut))).unzip();
        let mut volumes = cuts[..rows.len()].to_vec();
        volumes.resize(cuts.len(), 0);
        for (set, &parent) in parents.iter().enumerate().filter(|(_, parent)| **parent != NONE) {
            volumes[parent as usize] += volumes[set];
        }
        let share = |(volume, cut)| Some(objective.cluster(U::of(volume - cut), U::of(volume)));
        Nested { vertices: rows.len(), parents, shares: volumes.into_iter().zip(cuts).map(share).collect() }
    }

    /// For each vertex, its set in the best clustering. The objective is a sum over clusters, so a set
    /// is worth choosing exactly if it beats the best choices within its children.
    pub(super) fn best(&self) -> Vec<u32> {
        let mut below = vec![U::Gain::ZERO; self.parents.len()];
        let mut choices = vec![NONE; self.parents.len()];
        for (set, (&parent, &share)) in self.parents.iter().zip(&self.shares).enumerate() {
            if let Some(share) = share.filter(|&share| set < self.vertices || share > below[set]) {
                (below[set], choices[set]) = (share, set as u32);
            }
            if parent != NONE {
                below[parent as usize] = below[parent as usize] + below[set];
            }
        }
        for (set, &parent) in self.parents.iter().enumerate().rev() {
            if parent != NONE && choices[parent as usize] != NONE {
                choices[set] = choices[parent as usize];
            }
        }
        choices.truncate(self.vertices);
        choices
    }

    /// Rules out each set that lies within one cluster of `before`, but not within one of `after`.
    /// Says whether there is such a set.
    pub(super) fn rule_out_split(&mut self, before: &[u32], after: &[u32]) -> bool {
        let (before, after) = (self.enclosed(before), self.enclosed(after));
        let mut any = false;
        for set in (0..self.shares.len()).filter(|&set| before[set] && !after[set]) {
            any |= self.shares[set].take().is_some();
        }
        any
    }

    /// For each set, whether its members all have one label.
    fn enclosed(&self, labels: &[u32]) -> Vec<bool> {
        let (mut labels, mut enclosed) = (labels.to_vec(), vec![true; self.parents.len()]);
        labels.resize(self.parents.len(), NONE);
        for (set, &parent) in self.parents.iter().enumerate().filter(|(_, parent)| **parent != NONE) {
            let parent = parent as usize;
            if labels[parent] == NONE {
                labels[parent] = labels[set];
            }
            enclosed[parent] &= enclosed[set] && labels[parent] == labels[set];
        }
        enclosed
    }
}
