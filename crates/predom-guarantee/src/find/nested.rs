//! The best clustering that can be made from a family of nested or disjoint sets.

use predom_cuttree::ExtremeSet;
use predom_graph::internal::{NONE, Rows, renumber};
use predom_graph::{Cancelled, Weight};
use predom_hierarchy::{Hierarchy, Node};
use predom_leiden::internal::{Scale, Terms};

use super::lane::Lane;
use super::step::Pipeline;
use crate::partition::Partition;

impl Pipeline<'_> {
    /// The best choice among the clusters of all levels, and the best level extended.
    pub(super) fn best_of_hierarchy(
        &self,
        known: &Partition,
        lane: &mut Lane<'_>,
    ) -> Result<Vec<u32>, Cancelled> {
        let hierarchy = Hierarchy::with_observer(&self.repairer.graph, self.observer)?;
        let set = |node: Node<'_>| (node.parent().map_or(NONE, |parent| parent.index() as u32), node.cut());
        let chosen = self.score(self.family(hierarchy.nodes().map(set)).best(), lane)?;
        let level = self.score(hierarchy.best_level().clustering().labels().to_vec(), lane)?;
        let pooled = level.groups().into_iter().map(|label| label.min(level.clusters.len() as u32)).collect();
        let extended =
            self.repair(if self.repairer.has_conditions() { known } else { &level }, pooled, lane)?;
        Ok(self.overlay(&chosen, &extended, lane)?.labels)
    }

    /// With no further condition, the first choice is the optimum. With one, sets that a repair splits are ruled
    /// out, and the choice is made again.
    pub(super) fn best_extreme_sets(&self) -> Result<Vec<u32>, Cancelled> {
        let entry =
            |set: ExtremeSet<'_>| (set.parent().map_or(NONE, |parent| parent.index() as u32), set.cut());
        let mut family =
            self.family(self.repairer.extreme_sets.iter().flat_map(|sets| sets.sets()).map(entry));
        for _ in 1..if self.repairer.has_conditions() { self.tuning.most_choices } else { 0 } {
            let mut chosen = family.best();
            renumber(&mut chosen);
            let mut repaired = self.repairer.repair(&chosen, self.observer)?.labels;
            renumber(&mut repaired);
            if !family.rule_out_split(&chosen, &repaired) {
                break;
            }
        }
        Ok(family.best())
    }

    fn family(&self, sets: impl Iterator<Item = (u32, Weight)>) -> Nested<'_> {
        Nested::new(self.rows, &self.scale, sets.collect(), self.repairer.requirement.min_size())
    }
}

/// A forest of sets. The first are the single vertices, and each other one comes after its children.
struct Nested<'a> {
    scale: &'a Scale,
    vertices: usize,
    parents: Vec<u32>,
    /// Each set's terms, unless it may not be chosen.
    shares: Vec<Option<Terms>>,
}

impl<'a> Nested<'a> {
    /// Takes each set's parent, or `NONE`, and its cut.
    fn new(rows: &Rows, scale: &'a Scale, sets: Vec<(u32, Weight)>, min_size: usize) -> Nested<'a> {
        let single = |vertex| [rows.volume(vertex), scale.mass(rows, vertex), 1];
        let mut sums = Vec::from_iter((0..rows.len() as u32).map(single));
        sums.resize(sets.len(), [0; 3]);
        let share = |(set, &(parent, cut)): (usize, &(u32, Weight))| {
            let own @ [volume, mass, size] = sums[set];
            if let Some(above) = sums.get_mut(parent as usize) {
                *above = std::array::from_fn(|at| above[at] + own[at]);
            }
            (size == 1 || size >= min_size as u128).then(|| scale.terms(volume - rows.units(cut), mass))
        };
        let shares = sets.iter().enumerate().map(share).collect();
        Nested { scale, vertices: rows.len(), parents: sets.iter().map(|set| set.0).collect(), shares }
    }

    /// For each vertex, its set in the best clustering. The objective is a sum over clusters, so a set
    /// is worth choosing exactly if it beats the best choices within its children.
    fn best(&self) -> Vec<u32> {
        let mut below = vec![Terms::default(); self.parents.len()];
        let mut choices = vec![NONE; self.parents.len()];
        for (set, (&parent, &share)) in self.parents.iter().zip(&self.shares).enumerate() {
            let is_better =
                |&share: &Terms| set < self.vertices || self.scale.score(share - below[set]).is_positive();
            if let Some(share) = share.filter(is_better) {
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
    fn rule_out_split(&mut self, before: &[u32], after: &[u32]) -> bool {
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
