//! The sweep.

mod dominant;
mod driver;
mod heights;
mod job;
mod pass;
mod pivot;
mod schedule;
mod settle;
mod sweep;
mod tasks;
mod trials;
mod tuning;

/// What the other Predom crates build on. It is no part of the public interface, and changes in
/// any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::driver::{Commit, Pass, drive};
    pub use crate::heights::Heights;
    pub use crate::job::{Job, LentSolver, Shortcut, Workers};
    pub use crate::pivot::{PivotSweep, Side, Sides};
    pub use crate::schedule::Schedule;
    pub use crate::settle::ends_in_two_hops;
    pub use crate::sweep::Sweep;
    pub use crate::tasks::{Nested, run_nested};
    pub use crate::trials::Trials;
    pub use crate::tuning::Tuning;
}
