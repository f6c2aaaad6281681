//! The best clustering that can be made from a family of nested or disjoint sets.

use predom_cuttree::ExtremeSet;
use predom_graph::internal::renumber;
use predom_graph::{Cancelled, Nesting, Weight};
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
        let chosen =
            self.score(self.choice(hierarchy.nesting(), hierarchy.nodes().map(Node::cut)).best(), lane)?;
        let level = self.score(hierarchy.best_level().clustering().labels().to_vec(), lane)?;
        let pooled = level.groups().into_iter().map(|label| label.min(level.clusters.len() as u32)).collect();
        let extended =
            self.repair(if self.repairer.has_conditions() { known } else { &level }, pooled, lane)?;
        Ok(self.overlay(&chosen, &extended, lane)?.labels)
    }

    /// With no further condition, the first choice is the optimum. With one, sets that a repair splits are ruled
    /// out, and the choice is made again.
    pub(super) fn best_extreme_sets(&self) -> Result<Vec<u32>, Cancelled> {
        let sets = self.repairer.extreme_sets.as_ref().expect("the repairer for extreme sets has them");
        let mut family = self.choice(sets.nesting(), sets.sets().map(ExtremeSet::cut));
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

    /// Takes the cut of each set of the `nesting`.
    fn choice<'a>(&'a self, nesting: &'a Nesting, cuts: impl Iterator<Item = Weight>) -> Choice<'a> {
        let (rows, scale, min_size) = (self.rows, &self.scale, self.repairer.requirement.min_size());
        let mut sums = Vec::from_iter(
            (0..rows.len() as u32).map(|vertex| (rows.volume(vertex), scale.mass(rows, vertex))),
        );
        sums.resize(nesting.parents().len(), (0, 0));
        let share = |(set, cut)| {
            let ((volume, mass), size) = (sums[set], nesting.members(set).len());
            if let Some(parent) = nesting.parent(set) {
                sums[parent] = (sums[parent].0 + volume, sums[parent].1 + mass);
            }
            (size == 1 || size >= min_size).then(|| scale.terms(volume - rows.units(cut), mass))
        };
        Choice { scale, nesting, shares: cuts.enumerate().map(share).collect() }
    }
}

/// Nested sets to choose from.
struct Choice<'a> {
    scale: &'a Scale,
    nesting: &'a Nesting,
    /// Each set's terms, unless it may not be chosen.
    shares: Vec<Option<Terms>>,
}

impl Choice<'_> {
    /// For each vertex, its set in the best clustering. The objective is a sum over clusters, so a set
    /// is worth choosing exactly if it beats the best choices within its children.
    fn best(&self) -> Vec<u32> {
        let mut below = vec![Terms::default(); self.shares.len()];
        let mut is_chosen = vec![false; self.shares.len()];
        for (set, &share) in self.shares.iter().enumerate() {
            let is_single = self.nesting.members(set).len() == 1;
            let is_better = |&share: &Terms| is_single || self.scale.score(share - below[set]).is_positive();
            if let Some(share) = share.filter(is_better) {
                (below[set], is_chosen[set]) = (share, true);
            }
            if let Some(parent) = self.nesting.parent(set) {
                below[parent] = below[parent] + below[set];
            }
        }
        self.nesting.largest(|set| is_chosen[set])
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
        let label = |set| labels[self.nesting.members(set)[0] as usize];
        let mut enclosed = vec![true; self.shares.len()];
        for set in 0..enclosed.len() {
            if let Some(parent) = self.nesting.parent(set) {
                enclosed[parent] &= enclosed[set] && label(parent) == label(set);
            }
        }
        enclosed
    }
}
