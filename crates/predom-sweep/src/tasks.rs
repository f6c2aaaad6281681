//! The runner for tasks that give rise to more tasks.

use std::sync::{Mutex, PoisonError};

use predom_graph::Cancelled;
use rayon::Scope;

use crate::job::Job;
use crate::shortcut::Shortcut;

/// Work that falls into independent tasks, nested to any depth.
pub trait Nested: Sync {
    /// One piece of the work.
    type Task: Send;
    /// What some tasks have found out.
    type Findings: Default + Send;

    /// About the cost of `task` and all within it, in arcs.
    fn arcs(task: &Self::Task) -> usize;

    /// Does `task`, and returns the tasks within it.
    fn run(&self, task: Self::Task, findings: &mut Self::Findings) -> Result<Vec<Self::Task>, Cancelled>;
}

/// Runs `tasks` and all within them, without recursion. Which findings come together, and in what
/// order, depends on timing.
pub fn run_nested<N: Nested>(
    work: &N,
    tasks: Vec<N::Task>,
    job: &Job<'_>,
) -> Result<Vec<N::Findings>, Cancelled> {
    let runner = Runner { work, job, outcomes: Mutex::default() };
    rayon::scope(|scope| runner.finish(scope, runner.share_out(scope, tasks)));
    runner.outcomes.into_inner().unwrap_or_else(PoisonError::into_inner).into_iter().collect()
}

struct Runner<'a, N: Nested> {
    work: &'a N,
    job: &'a Job<'a>,
    outcomes: Mutex<Vec<Result<N::Findings, Cancelled>>>,
}

impl<N: Nested> Runner<'_, N> {
    /// Hands full lots of `tasks` to other threads, and returns the last lot.
    fn share_out<'s>(&'s self, scope: &Scope<'s>, tasks: Vec<N::Task>) -> Vec<N::Task> {
        let most = self.job.tuning.task_arcs;
        if tasks.len() < 2 || tasks.iter().map(N::arcs).sum::<usize>() <= most {
            return tasks;
        }
        let (mut lot, mut arcs) = (Vec::new(), 0);
        for task in tasks {
            if arcs >= most && self.job.take(Shortcut::Spawned) {
                let full = std::mem::take(&mut lot);
                scope.spawn(move |scope| self.finish(scope, full));
                arcs = 0;
            }
            arcs += N::arcs(&task);
            lot.push(task);
        }
        lot
    }

    fn finish<'s>(&'s self, scope: &Scope<'s>, mut waiting: Vec<N::Task>) {
        let (mut findings, mut outcome) = (N::Findings::default(), self.job.progress.check());
        while let (Ok(()), Some(task)) = (outcome, waiting.pop()) {
            outcome = self
                .work
                .run(task, &mut findings)
                .map(|inner| waiting.append(&mut self.share_out(scope, inner)));
        }
        self.outcomes.lock().unwrap_or_else(PoisonError::into_inner).push(outcome.map(|()| findings));
    }
}
