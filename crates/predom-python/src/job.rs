//! Running a job away from the interpreter.
//!
//! Each job gets a rayon pool of its own, and nothing may run on the global one. So a forked child
//! inherits no dead pool, and concurrent calls do not queue behind each other.

use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use predom::Observer;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::failure::Outcome;
use crate::memory::{self, Shortage};

/// How often the caller looks for Ctrl-C and reports progress: too fast for a person to notice.
const HEARTBEAT: Duration = Duration::from_millis(50);

/// How a call is to run. `predom._job.Job` has the same fields.
#[derive(FromPyObject)]
pub(crate) struct Job<'py> {
    /// 0 leaves the choice to rayon, which takes one for each core.
    threads: usize,
    /// `None`, or what to call with the steps that are done and their total.
    progress: Bound<'py, PyAny>,
}

#[derive(Default)]
struct Watch {
    steps: Mutex<(u64, u64)>,
    cancelled: AtomicBool,
    shortage: Shortage,
}

impl Watch {
    fn steps(&self) -> (u64, u64) {
        *self.steps.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Observer for Watch {
    fn progress(&self, done: u64, total: u64) {
        let mut steps = self.steps.lock().unwrap_or_else(PoisonError::into_inner);
        // Calls arrive out of order.
        if total != steps.1 || done > steps.0 {
            *steps = (done, total);
        }
    }

    fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }
}

impl Job<'_> {
    /// Waits for `work` without the GIL. If a signal handler or the progress function raises, this
    /// returns at once, and the work, which owns all that it needs, ends at its next check.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&dyn Observer) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        let spare = memory::set_aside(if self.threads == 0 { cores() } else { self.threads })?;
        let (watch, (sender, mut receiver)) = (Arc::new(Watch::default()), mpsc::channel());
        let shortage = watch.shortage.clone();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads);
        let pool = pool.start_handler(move |_| shortage.watch_this_thread()).build().map_err(|error| {
            let message = format!("cannot start the threads ({error}); pass fewer as threads=");
            if spare.is_some() { PyRuntimeError::new_err(message) } else { memory::exhausted() }
        })?;
        let observer = Arc::clone(&watch);
        pool.spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| work(&*observer))))));
        let mut shown = (0, 0);
        loop {
            let waiting = &mut receiver;
            let received = self.progress.py().detach(move || waiting.recv_timeout(HEARTBEAT));
            if watch.shortage.has_happened() {
                watch.cancelled.store(true, Relaxed);
                drop(spare);
                return Err(memory::exhausted());
            }
            if let Err(error) = self.heartbeat(watch.steps(), &mut shown) {
                watch.cancelled.store(true, Relaxed);
                return Err(error);
            }
            match received {
                Ok(Ok(outcome)) => return Ok(outcome?),
                Err(RecvTimeoutError::Timeout) => {}
                _ => {
                    return Err(PyRuntimeError::new_err(
                        "predom failed in a way that is a bug; please report it",
                    ));
                }
            }
        }
    }

    fn heartbeat(&self, steps: (u64, u64), shown: &mut (u64, u64)) -> PyResult<()> {
        self.progress.py().check_signals()?;
        if !self.progress.is_none() && std::mem::replace(shown, steps) != steps {
            self.progress.call1(steps)?;
        }
        Ok(())
    }
}
