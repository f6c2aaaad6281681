//! How a search spends its effort: in rounds, each of which runs two lanes and mixes their results.

use predom_graph::Cancelled;
use predom_graph::internal::Progress;

use super::lane::Lane;

/// When a search ends. Work is counted in scanned arcs, so no result depends on a clock.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// No round starts after the work of this many passes over the graph,
    pub(super) passes: u64,
    /// or after this work, if that is more. Small graphs thus get many rounds.
    pub(super) least_work: u64,
    /// Nor does one start after this many in a row that gained nothing.
    pub(super) patience: u32,
}

/// Overtime makes the budget this many times as large,
const OVERTIME: u64 = 4;
/// on a graph that is small enough to have this many passes already.
const SMALL_GRAPH_PASSES: u64 = 256;

impl Effort {
    /// The work for a graph on which one pass is `size` work.
    pub(super) fn budget(self, size: usize) -> u64 {
        (self.passes * size as u64).max(self.least_work)
    }
}

pub(super) struct Rounds<'a> {
    progress: &'a Progress<'a>,
    /// This search's share of the progress, and how much of that is reported.
    steps: usize,
    reported: usize,
    budget: u64,
    overtime: u64,
    patience: u32,
    work: u64,
    played: u64,
}

impl<'a> Rounds<'a> {
    /// For a graph on which one pass is `size` work.
    pub(super) fn new(progress: &'a Progress<'a>, steps: usize, effort: Effort, size: usize) -> Rounds<'a> {
        let budget = effort.budget(size);
        let overtime = if budget >= SMALL_GRAPH_PASSES * size as u64 { OVERTIME * budget } else { budget };
        Rounds {
            progress,
            steps,
            reported: 0,
            budget,
            overtime,
            patience: effort.patience,
            work: 0,
            played: 0,
        }
    }

    /// One round. `run` is called for the sides 0 and 1, each with random numbers of its own.
    pub(super) fn play<S: Send>(
        &mut self,
        run: impl Fn(u32, &mut Lane<'_>) -> Result<S, Cancelled> + Sync,
        mix: impl Fn(S, S, &mut Lane<'_>) -> Result<S, Cancelled>,
    ) -> Result<S, Cancelled> {
        let [mut first, mut second] = [0, 1].map(|side| Lane::new(self.progress, 2 * self.played + side));
        let (one, other) = rayon::join(|| run(0, &mut first), || run(1, &mut second));
        let mixed = mix(one?, other?, &mut first)?;
        self.played += 1;
        self.work += first.work() + second.work();
        // The last step is left for the end, which may be in overtime.
        self.report(((self.steps - 1) as u64 * self.work.min(self.budget) / self.budget) as usize);
        Ok(mixed)
    }

    /// Plays rounds that start from the best so far, until the effort is spent. While that `is_poor`, much
    /// is at stake, and a small graph gets overtime.
    pub(super) fn finish<S: Send + Sync, G: Ord>(
        mut self,
        mut best: S,
        score: impl Fn(&S) -> G,
        is_poor: impl Fn(&S) -> bool,
        improve: impl Fn(&S, u32, &mut Lane<'_>) -> Result<S, Cancelled> + Sync,
        mix: impl Fn(S, S, &mut Lane<'_>) -> Result<S, Cancelled>,
    ) -> Result<S, Cancelled> {
        let mut idle = 0;
        while idle < self.patience && self.work < if is_poor(&best) { self.overtime } else { self.budget } {
            let next = self.play(|side, lane| improve(&best, side, lane), &mix)?;
            idle = if score(&next) > score(&best) { 0 } else { idle + 1 };
            best = next;
        }
        self.report(self.steps);
        Ok(best)
    }

    fn report(&mut self, done: usize) {
        self.progress.advance(done - self.reported);
        self.reported = done;
    }
}
