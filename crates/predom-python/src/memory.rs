//! A `MemoryError` where Rust would end the interpreter for lack of memory.
//!
//! An allocator must not unwind. So a job's thread that gets no memory says so, and sleeps for good with
//! what it holds. The caller, which only waits, gives up on the job.

use std::cell::OnceCell;
use std::collections::TryReserveError;
use std::hint::black_box;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use predom_cli::Allocator;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

/// A thread's stack, and as much again for what it allocates before [`Shortage::watch_this_thread`].
const THREAD_BYTES: usize = 4 << 20;

/// What is kept from a job, so that the interpreter can go on after one that took all else. It is never
/// written to, so it costs only addresses. glibc takes 64 MiB of those for the heap of the next new thread.
const SPARE_BYTES: usize = 96 << 20;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator { when_full: sleep_if_in_a_job };

/// Whether this process is the command, which has no caller to go on.
static IS_COMMAND: AtomicBool = AtomicBool::new(false);

thread_local! {
    static SHORTAGE: OnceCell<Shortage> = const { OnceCell::new() };
}

/// Whether one of a job's threads got no memory.
#[derive(Clone, Default)]
pub(crate) struct Shortage(Arc<AtomicBool>);

impl Shortage {
    pub(crate) fn watch_this_thread(&self) {
        SHORTAGE.with(|shortage| drop(shortage.set(self.clone())));
    }

    pub(crate) fn has_happened(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// From now on, a lack of memory on any thread ends the process with the command's error.
pub(crate) fn exit_when_full() {
    IS_COMMAND.store(true, Relaxed);
}

/// Tests that `threads` have room to start, and gives the block to hold while they run, if there is
/// room for that too.
pub(crate) fn set_aside(threads: usize) -> PyResult<Option<Vec<u8>>> {
    let claim = |bytes| {
        let mut block = Vec::new();
        block.try_reserve_exact(bytes).map(|()| black_box(block))
    };
    let stacks = threads.saturating_mul(THREAD_BYTES);
    let Ok(mut spare) = claim(stacks.saturating_add(SPARE_BYTES)) else {
        return claim(stacks).map(|_| None).map_err(refused);
    };
    spare.shrink_to(SPARE_BYTES);
    Ok(Some(spare))
}

pub(crate) fn refused(_: TryReserveError) -> PyErr {
    exhausted()
}

pub(crate) fn exhausted() -> PyErr {
    PyMemoryError::new_err(
        "there is not enough memory for this call; start again with a higher limit on memory, \
         with fewer threads=, or on a larger machine",
    )
}

#[cold]
fn sleep_if_in_a_job() {
    if IS_COMMAND.load(Relaxed) {
        predom_cli::exit_for_lack_of_memory();
    }
    let _ = SHORTAGE.try_with(|shortage| {
        if let Some(Shortage(has_happened)) = shortage.get() {
            has_happened.store(true, Relaxed);
            loop {
                thread::sleep(Duration::MAX);
            }
        }
    });
}
