//! What each job owes its observer.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use predom_graph::Observer;

/// Cancels a job once it has asked so many times, and keeps its furthest report.
struct Countdown {
    allowed: usize,
    asked: AtomicUsize,
    furthest: Mutex<(u64, u64)>,
}

impl Observer for Countdown {
    fn progress(&self, done: u64, total: u64) {
        assert!(done <= total, "{done} of {total} steps");
        let mut furthest = self.furthest.lock().unwrap();
        *furthest = (done, total).max(*furthest);
    }

    fn is_cancelled(&self) -> bool {
        self.asked.fetch_add(1, Relaxed) >= self.allowed
    }
}

/// Asserts that `job` reports all its steps, and can be cancelled both before it starts and under way.
/// It has to return whether it ran to its end.
pub fn assert_observable(job: impl Fn(&dyn Observer) -> bool) {
    let run = |allowed| {
        let observer = Countdown { allowed, asked: AtomicUsize::new(0), furthest: Mutex::default() };
        (job(&observer), observer)
    };
    let (has_ended, observer) = run(usize::MAX);
    let (done, total) = observer.furthest.into_inner().unwrap();
    assert!(has_ended && done == total && total > 0, "it stopped at {done} of {total} steps");
    let asked = observer.asked.into_inner();
    assert!(asked > 1, "it never asks under way");
    for allowed in [0, 1, asked / 3] {
        assert!(!run(allowed).0, "it went on after {allowed} of {asked} questions");
    }
}
