//! What all the sweeps of one job share.

use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use predom_flow::internal::{Capacity, Solver};
use predom_graph::internal::Progress;
use rayon::prelude::*;

use crate::tuning::Tuning;

/// A way through the code that only some graphs take. Tests make sure that each is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortcut {
    /// A node needed no flow.
    TwoHops,
    /// A flow went on after some of its sinks proved too cheap.
    Resumed,
    /// Dominant edges were contracted.
    Contraction,
    /// A thin network was solved by tables.
    Elimination,
    /// Several flows ran against the same settled nodes.
    Batch,
    /// A chunk of a batch stopped early.
    ShortChunk,
    /// A flow of a batch was overtaken by another.
    Overtaken,
    /// A random node was taken out of turn.
    Interjection,
    /// The nodes were put in a new order by a rehearsal.
    Rehearsal,
    /// Flows ran ahead of a first one, and were kept.
    RanAhead,
    /// They had to start again.
    Restart,
    /// A first flow ran backwards.
    Backwards,
    /// It did so on a chain.
    Chain,
    /// The heights were updated in parallel.
    WideFrontier,
    /// Some nodes were beyond the greatest height.
    SaturatedHeights,
    /// The pivot changed.
    NewPivot,
    /// The hierarchy swept at a geometric mean.
    GeometricMean,
    /// It swept below the crossing.
    Lookahead,
    /// The tree had found the largest side of a child.
    Widened,
    /// A flow above a parent was the same as an earlier one.
    SameAnswer,
    /// Tasks went to other threads.
    Spawned,
    /// Push-relabel ran in a flow with drains.
    PushToDrains,
    /// A solver ran out of numbers for its searches.
    StampWrap,
}

impl Shortcut {
    pub(crate) fn bit(self) -> u32 {
        1 << self as u32
    }
}

/// The tuning, the progress and the counts of one job.
#[derive(Debug)]
pub struct Job<'a> {
    /// The thresholds.
    pub tuning: Tuning,
    /// Sweeps ask it whether to stop. They advance it only where they say so.
    pub progress: &'a Progress<'a>,
    flows: AtomicUsize,
    discarded: AtomicUsize,
    shortcuts: AtomicU32,
}

impl<'a> Job<'a> {
    /// A job with the default tuning.
    pub fn new(progress: &'a Progress<'a>) -> Job<'a> {
        Job::tuned(progress, Tuning::default())
    }

    /// A job with any tuning.
    pub(crate) fn tuned(progress: &'a Progress<'a>, tuning: Tuning) -> Job<'a> {
        Job { tuning, progress, flows: 0.into(), discarded: 0.into(), shortcuts: 0.into() }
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

    /// Notes that the job takes `shortcut`.
    #[inline]
    pub fn take(&self, shortcut: Shortcut) {
        if self.shortcuts() & shortcut.bit() == 0 {
            self.shortcuts.fetch_or(shortcut.bit(), Relaxed);
        }
    }

    /// The bits of the shortcuts that the job has taken.
    #[inline]
    pub(crate) fn shortcuts(&self) -> u32 {
        self.shortcuts.load(Relaxed)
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
            self.job.take(Shortcut::PushToDrains);
        }
        if self.has_wrapped() {
            self.job.take(Shortcut::StampWrap);
        }
        *self.home.lock().unwrap_or_else(PoisonError::into_inner) = self.solver.take();
    }
}
