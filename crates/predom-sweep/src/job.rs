//! What all the sweeps of one job share.

use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use predom_flow::internal::{Capacity, Solver};
use predom_graph::internal::Progress;
use rayon::prelude::*;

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
    pub fn map<T: Send>(&self, count: usize, make: impl Fn(u32) -> T + Sync + Send) -> Vec<T> {
        if count <= self.tuning.task_items {
            return (0..count as u32).map(make).collect();
        }
        (0..count as u32).into_par_iter().with_max_len(self.tuning.task_items).map(make).collect()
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
    solvers: Vec<Mutex<Option<Box<Solver<C>>>>>,
}

impl<'a, C: Capacity> Workers<'a, C> {
    /// Workers that have no work arrays yet.
    pub fn new(job: &'a Job<'a>) -> Workers<'a, C> {
        Workers { job, solvers: (0..rayon::current_num_threads()).map(|_| Mutex::default()).collect() }
    }

    /// Lends the calling thread's solver, or a new one if that is in use.
    pub fn solver(&self) -> LentSolver<'_, C> {
        let home = &self.solvers[rayon::current_thread_index().unwrap_or(0) % self.solvers.len()];
        let kept = home.lock().unwrap_or_else(PoisonError::into_inner).take();
        let solver = kept.unwrap_or_else(|| Box::new(Solver::new(self.job.tuning.flow)));
        LentSolver { job: self.job, home, solver: Some(solver) }
    }
}

impl<'a, C> Deref for Workers<'a, C> {
    type Target = Job<'a>;

    fn deref(&self) -> &Job<'a> {
        self.job
    }
}

/// A solver that goes back to its [`Workers`] when it is dropped, and adds its flows to the job's.
#[derive(Debug)]
pub struct LentSolver<'a, C: Capacity> {
    job: &'a Job<'a>,
    home: &'a Mutex<Option<Box<Solver<C>>>>,
    solver: Option<Box<Solver<C>>>,
}

impl<C: Capacity> Deref for LentSolver<'_, C> {
    type Target = Solver<C>;

    fn deref(&self) -> &Solver<C> {
        self.solver.as_ref().expect("the solver leaves only on drop")
    }
}

impl<C: Capacity> DerefMut for LentSolver<'_, C> {
    fn deref_mut(&mut self) -> &mut Solver<C> {
        self.solver.as_mut().expect("the solver leaves only on drop")
    }
}

impl<C: Capacity> Drop for LentSolver<'_, C> {
    fn drop(&mut self) {
        if self.flows > 0 {
            self.job.flows.fetch_add(std::mem::take(&mut self.flows), Relaxed);
        }
        if self.has_pushed_to_drains {
            self.job.take(Event::PushToDrains);
        }
        if self.has_wrapped() {
            self.job.take(Event::StampWrap);
        }
        *self.home.lock().unwrap_or_else(PoisonError::into_inner) = self.solver.take();
    }
}
