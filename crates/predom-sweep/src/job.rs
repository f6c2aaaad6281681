//! What all the sweeps of one job share.

use std::ops::{Deref, Range};
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use predom_flow::internal::{Capacity, Solver};
use predom_graph::internal::Progress;
use predom_graph::internal::parallel::{self, PerThread};

use crate::shortcut::{Event, Way};
use crate::tuning::Tuning;

/// The tuning, the progress and the counts of one job.
#[derive(Debug)]
pub struct Job<'a> {
    /// The thresholds.
    pub tuning: Tuning,
    /// Sweeps ask it whether to stop. They advance it only where they say so.
    pub progress: &'a Progress<'a>,
    flows: AtomicUsize,
    discarded: AtomicUsize,
    /// The bits of the ways that were taken, and of those that may not be.
    taken: AtomicU32,
    barred: u32,
}

impl<'a> Job<'a> {
    /// A job with the default tuning.
    pub fn new(progress: &'a Progress<'a>) -> Job<'a> {
        Job::tuned(progress, Tuning::default())
    }

    /// A job with any tuning.
    pub(crate) fn tuned(progress: &'a Progress<'a>, tuning: Tuning) -> Job<'a> {
        Job { tuning, progress, flows: 0.into(), discarded: 0.into(), taken: 0.into(), barred: 0 }
    }

    /// This job, but it never takes `shortcut`.
    pub fn without(self, shortcut: impl Way) -> Job<'a> {
        Job { barred: self.barred | shortcut.bit(), ..self }
    }

    /// A job like this one, whose flows are no part of this one's counts.
    pub(crate) fn aside(&self) -> Job<'a> {
        Job { barred: self.barred, ..Job::tuned(self.progress, self.tuning) }
    }

    /// The flows that were run, less the discarded ones.
    pub fn flows(&self) -> usize {
        self.flows.load(Relaxed) - self.discarded()
    }

    /// Takes some `flows` out of the count, because their results were not used.
    pub(crate) fn discard(&self, flows: usize) {
        self.discarded.fetch_add(flows, Relaxed);
    }

    /// The flows that were taken out of the count.
    pub fn discarded(&self) -> usize {
        self.discarded.load(Relaxed)
    }

    /// `make` of each number below `count`, in parallel if those are many.
    pub fn map<T: Clone + Default + Send>(&self, count: usize, make: impl Fn(u32) -> T + Sync) -> Vec<T> {
        parallel::tabulate(count, self.tuning.task_items, |at| make(at as u32))
    }

    /// [`Job::map`] for values that have no blank.
    pub fn build<T: Send>(&self, count: usize, make: impl Fn(u32) -> T + Sync) -> Vec<T> {
        let lot = |lot: Range<usize>| Vec::from_iter(lot.map(|at| make(at as u32)));
        let mut lots = parallel::map(parallel::lots(count, self.tuning.task_items), lot).into_iter();
        let mut all = lots.next().unwrap_or_default();
        all.extend(lots.flatten());
        all
    }

    /// Whether the job may take `shortcut`.
    #[inline]
    pub fn allows(&self, shortcut: impl Way) -> bool {
        self.barred & shortcut.bit() == 0
    }

    /// Notes that the job takes `way`, if it may, and tells whether it may.
    #[inline]
    pub fn take(&self, way: impl Way) -> bool {
        if (self.taken() | self.barred) & way.bit() == 0 {
            self.taken.fetch_or(way.bit(), Relaxed);
        }
        self.allows(way)
    }

    /// Whether the job has taken `way`.
    pub fn has_taken(&self, way: impl Way) -> bool {
        self.taken() & way.bit() != 0
    }

    #[inline]
    pub(crate) fn taken(&self) -> u32 {
        self.taken.load(Relaxed)
    }
}

/// A [`Job`], with a solver for each thread of the current rayon pool.
#[derive(Debug)]
pub struct Workers<'a, C> {
    job: &'a Job<'a>,
    solvers: PerThread<Box<Solver<C>>>,
}

impl<'a, C: Capacity> Workers<'a, C> {
    /// Workers that have no work arrays yet.
    pub fn new(job: &'a Job<'a>) -> Workers<'a, C> {
        Workers { job, solvers: PerThread::new() }
    }

    /// Lends the calling thread's solver to `work`, with its counts at 0, and adds its flows to the job's.
    pub fn with_solver<T>(&self, work: impl FnOnce(&mut Solver<C>) -> T) -> T {
        let new = || Box::new(Solver::new(self.job.tuning.flow));
        self.solvers.with(new, |solver| {
            let result = work(solver);
            self.take_counts(solver);
            result
        })
    }

    fn take_counts(&self, solver: &mut Solver<C>) {
        if solver.flows > 0 {
            self.job.flows.fetch_add(solver.flows, Relaxed);
        }
        (solver.flows, solver.work, solver.resumed_work) = (0, 0, 0);
        if solver.has_pushed_to_drains {
            self.job.take(Event::PushToDrains);
        }
        if solver.has_wrapped() {
            self.job.take(Event::StampWrap);
        }
    }
}

impl<'a, C> Deref for Workers<'a, C> {
    type Target = Job<'a>;

    fn deref(&self) -> &Job<'a> {
        self.job
    }
}
