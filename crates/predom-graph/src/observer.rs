//! Progress and cancellation of long jobs.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Watches a long job, from any of its threads. `()` is the observer that does nothing.
///
/// The functions whose names end in `with_observer` take one.
pub trait Observer: Sync {
    /// `done` of `total` steps are finished. Steps differ in cost, and calls from different
    /// threads may arrive out of order.
    fn progress(&self, done: u64, total: u64) {
        let _ = (done, total);
    }

    /// Asked between flows. Once it is true, the job ends with [`Cancelled`].
    fn is_cancelled(&self) -> bool {
        false
    }
}

impl Observer for () {}

/// The observer for the inner jobs of a larger one. It passes a cancellation on, and keeps progress to itself.
#[derive(Clone, Copy)]
#[doc(hidden)]
#[expect(missing_debug_implementations, reason = "an observer has none")]
pub struct Quiet<'a>(pub &'a dyn Observer);

impl Observer for Quiet<'_> {
    fn is_cancelled(&self) -> bool {
        self.0.is_cancelled()
    }
}

/// An [`Observer`] stopped the job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the job was cancelled")]
#[non_exhaustive]
pub struct Cancelled;

/// Counts a job's steps on behalf of an [`Observer`].
#[doc(hidden)]
pub struct Progress<'a> {
    observer: &'a dyn Observer,
    total: u64,
    done: AtomicU64,
}

impl<'a> Progress<'a> {
    pub fn new(observer: &'a dyn Observer, total: usize) -> Progress<'a> {
        Progress { observer, total: total as u64, done: AtomicU64::new(0) }
    }

    /// Runs a job that nobody can cancel.
    pub fn unobserved<T>(job: impl FnOnce(&dyn Observer) -> Result<T, Cancelled>) -> T {
        job(&()).expect("the idle observer never cancels")
    }

    pub fn advance(&self, steps: usize) {
        let done = self.done.fetch_add(steps as u64, Relaxed) + steps as u64;
        self.observer.progress(done, self.total);
    }

    /// For a job whose tasks just stop when they are cancelled: an error unless every step is done.
    pub fn finished(&self) -> Result<(), Cancelled> {
        if self.done.load(Relaxed) == self.total { Ok(()) } else { Err(Cancelled) }
    }

    pub fn check(&self) -> Result<(), Cancelled> {
        if self.observer.is_cancelled() { Err(Cancelled) } else { Ok(()) }
    }
}

impl std::fmt::Debug for Progress<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} of {}", self.done.load(Relaxed), self.total)
    }
}
