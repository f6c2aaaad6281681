//! The search for source communities.

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, Progress};
use predom_hierarchy::{Hierarchy, Node};

use super::scored::Scored;
use super::{Mending, RESOLUTIONS};
use crate::find::STEPS;
use crate::find::lane::Lane;
use crate::find::nested::Nested;
use crate::find::rounds::{Effort, Rounds};
use crate::find::width::Units;

const EFFORT: Effort = Effort { passes: 60, least_work: 60_000_000, patience: 40 };

impl<U: Units> Mending<'_, U> {
    pub(in crate::find) fn search_sources(&self, progress: &Progress<'_>) -> Result<Vec<u32>, Cancelled> {
        let mut rounds = Rounds::new(progress, STEPS, EFFORT, self.graph.size());
        let mix = |one: Scored<U>, other, _: &mut Lane<'_>| Ok(one.overlay(&other));
        let begin = |side, lane: &mut Lane<'_>| match side {
            0 => self.best_of_hierarchy(lane),
            _ => self.reshape(&self.original.rows().components().0, lane),
        };
        let first = rounds.play(begin, mix)?;
        Ok(rounds
            .finish(first, Scored::total, |_| false, |best, _, lane| self.improve(best, lane), mix)?
            .labels)
    }

    /// The best choice among the clusters of all levels, and the best level extended.
    fn best_of_hierarchy(&self, lane: &mut Lane<'_>) -> Result<Scored<U>, Cancelled> {
        let hierarchy = Hierarchy::with_observer(self.original, lane)?;
        let rows = self.original.rows();
        let set = |node: Node<'_>| (node.parent().map_or(NONE, |parent| parent.index() as u32), node.cut());
        let chosen =
            self.admit(Nested::new(rows, hierarchy.nodes().map(set), self.objective).best(), lane)?;
        let level = self.admit(hierarchy.best_level().clustering().labels().to_vec(), lane)?;
        let sizes = level.sizes();
        let pooled = level
            .labels
            .iter()
            .map(|&label| if sizes[label as usize] > 1 { label } else { level.len() as u32 });
        let extended = self.mend_beside(&level, pooled.collect(), lane)?;
        Ok(chosen.overlay(&level).overlay(&extended))
    }

    /// For source communities, which need a repair only for a min cut.
    fn admit(&self, labels: Vec<u32>, lane: &mut Lane<'_>) -> Result<Scored<U>, Cancelled> {
        if self.repairer.demands.is_empty() { self.score(labels, lane) } else { self.mend(labels, lane) }
    }

    /// One step of a random kind.
    fn improve(&self, best: &Scored<U>, lane: &mut Lane<'_>) -> Result<Scored<U>, Cancelled> {
        let parts = lane.pick(&RESOLUTIONS);
        let donor = match lane.pick(&[0, 1, 2, 3]) {
            0 => self.gather(&self.mend_beside(best, self.propose(parts, lane)?, lane)?, lane)?,
            1 => self.reshape(&self.regroup(best, parts / 4, lane)?, lane)?,
            2 => self.reshape(&self.propose(parts / 4, lane)?, lane)?,
            _ => {
                let regions = self.regroup(best, parts / 4, lane)?;
                let merged = self.mend_beside(best, regions.clone(), lane)?;
                merged.overlay(&self.form_cores(&regions, best, lane)?)
            }
        };
        let best = best.overlay(&donor);
        Ok(best.overlay(&self.graft(&best, &donor, lane)?))
    }
}
