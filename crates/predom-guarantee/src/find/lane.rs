//! What one step of the search owns: its random numbers and its count of work.

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, Progress, Rows};
use predom_leiden::internal::Random;

/// The observer is asked again after this much work, which takes about a millisecond.
const CHECK_EVERY: u64 = 1 << 16;

/// What a visit to a vertex counts for, beside its arcs.
const VISIT: usize = 4;

/// The work of one pass over the graph.
pub(super) fn pass(rows: &Rows) -> u64 {
    (rows.arc_count() + VISIT * rows.len()) as u64
}

/// The work of a pass over the vertices that have a label.
pub(super) fn pass_over(rows: &Rows, labels: &[u32]) -> u64 {
    let members = (0..labels.len() as u32).filter(|&vertex| labels[vertex as usize] != NONE);
    (labels.len() + members.map(|member| rows.heads(member).len()).sum::<usize>()) as u64
}

pub(super) struct Lane<'a> {
    /// It cancels the step, and ignores its progress.
    pub(super) progress: &'a Progress<'a>,
    pub(super) random: Random,
    /// In scanned arcs.
    pub(super) work: u64,
    next_check: u64,
}

impl<'a> Lane<'a> {
    pub(super) fn new(progress: &'a Progress<'a>, seed: u64) -> Lane<'a> {
        Lane { progress, random: Random::new(seed), work: 0, next_check: 0 }
    }

    /// Counts one visit that scans so many `arcs`.
    #[inline]
    pub(super) fn visit(&mut self, arcs: usize) -> Result<(), Cancelled> {
        self.spend((arcs + VISIT) as u64)
    }

    #[inline]
    pub(super) fn spend(&mut self, work: u64) -> Result<(), Cancelled> {
        self.work += work;
        if self.work < self.next_check {
            return Ok(());
        }
        self.next_check = self.work + CHECK_EVERY;
        self.progress.check()
    }
}
